"""Dimensions, the units each may be typed in, and the three unit systems.

pint supplies every factor, but never sees a user's text: it reads `1,5 m` as 15 m and `l/ph`
as litres per picohour. A typed unit is looked up in its dimension's list instead.
"""

import re
import sys
import unicodedata
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeGuard

from thuyluc.base.datafiles import read_data
from thuyluc.base.text import Text, _

if TYPE_CHECKING:
    from pint import Quantity

UNIT_SYSTEMS = ("us", "metric", "tcvn")


@cache
def _pint_units() -> Any:
    import pint

    return pint.UnitRegistry(str(Path(__file__).with_name("units.txt")))


def pint_factor(expression: str, si: str) -> float:
    """The SI value of one unit, as pint works it out."""
    one = _pint_units().Quantity(1.0, expression)
    # Fifteen digits drop the noise of pint's chain of products: a litre is exactly 0.001.
    return float(f"{one.to(si).magnitude:.15g}")


def is_quantity(value: object) -> "TypeGuard[Quantity[Any]]":
    """Whether a value is a pint quantity. It does not import pint to find out."""
    return "pint" in sys.modules and isinstance(value, sys.modules["pint"].Quantity)


def fold(text: str) -> str:
    """The text in lower case and without accents, for matching what people type."""
    letters = unicodedata.normalize("NFKD", text.lower().replace("đ", "d"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _spelling(unit: str) -> str:
    return re.sub(r"[\s.·*^()\[\]]", "", fold(unit))


@dataclass(frozen=True)
class Unit:
    """One unit of a `Dimension`."""

    #: How it is printed, such as `L/min`.
    symbol: str
    #: The same in pint's words, such as `liter/minute`.
    expression: str
    #: How many decimals a report shows.
    decimals: int = 2
    #: Other ways to type it, with spaces between them.
    spellings: str = ""


@dataclass(frozen=True, eq=False)
class Dimension:
    """What a number measures, such as a flow, with the units that it may be given in."""

    #: A short name, such as `flow`.
    name: str
    #: What messages call it, such as "a flow".
    label: Text
    #: Its SI unit, in pint's words.
    si: str
    #: The symbols of its units in the systems `us`, `metric` and `tcvn`, in that order.
    shown: tuple[str, str, str]
    #: Every unit that may be typed.
    units: tuple[Unit, ...]

    @cached_property
    def _by_spelling(self) -> dict[str, Unit]:
        return {
            _spelling(name): unit
            for unit in self.units
            for name in (unit.symbol, *unit.spellings.split())
        }

    def find(self, typed: str) -> Unit | None:
        """The unit that a user means by `typed`; `None` if it is not one of this dimension's."""
        return self._by_spelling.get(_spelling(typed))

    def unit(self, name: str) -> Unit:
        """The unit that has this symbol, or that of the unit system of this name."""
        if name in UNIT_SYSTEMS:
            name = self.shown[UNIT_SYSTEMS.index(name)]
        return self._by_spelling[_spelling(name)]

    def factor(self, name: str) -> float:
        """The SI value of one unit, named by its symbol or by a unit system.

        Multiply by it to get SI: `175 * PRESSURE.factor("psi")` is 175 psi in pascals.
        """
        return _factor(self, name)


@cache
def _factor(dimension: Dimension, name: str) -> float:
    # Importing pint takes a sixth of a small calculation, so its factors are kept in a file.
    expression, kept = dimension.unit(name).expression, read_data(__file__, "factors.toml")
    return kept.get(dimension.si, {}).get(expression) or pint_factor(expression, dimension.si)


@dataclass(frozen=True)
class Measure:
    """A number in SI units, with its dimension, so that it can be shown in the reader's units."""

    #: The number, in SI units.
    value: float
    #: What it measures.
    dimension: Dimension
    #: The symbol of a unit to show it in always, whatever the reader's units are.
    unit: str | None = None

    def number(self, units: str) -> float:
        """The value in its own `unit` if it has one, else in the unit system `units`."""
        return self.value / self.dimension.factor(self.unit or units)


def _single(name: str, label: Text, si: str, *units: Unit) -> Dimension:
    """A dimension that all three systems show in its first unit."""
    return Dimension(name, label, si, (units[0].symbol,) * 3, units)


def _per_root_kg(flows: str) -> str:
    """The spellings of each flow over the root of a pressure in kg/cm²."""
    roots = ("√kg/cm2", "√kgf/cm2", "√at", "kg/cm2^0.5", "kgf/cm2^0.5", "sqrtkg/cm2")
    return " ".join(
        flow + per + root for flow in flows.split() for per in ("/", "") for root in roots
    )


_LENGTHS = (
    Unit("m", "meter", 2, "met metres meters"),
    Unit("mm", "millimeter", 1, "milimet millimetres millimeters"),
    Unit("cm", "centimeter", 1),
    Unit("km", "kilometer", 3),
    Unit("ft", "foot", 2, "feet foot '"),
    Unit("in", "inch", 3, "inch inches \" ''"),
)
LENGTH = Dimension("length", _("a length"), "meter", ("ft", "m", "m"), _LENGTHS)
BORE = Dimension("bore", _("a length"), "meter", ("in", "mm", "mm"), _LENGTHS)
AREA = Dimension(
    "area",
    _("an area"),
    "meter**2",
    ("ft²", "m²", "m²"),
    (Unit("m²", "meter**2", 1, "sqm"), Unit("ft²", "foot**2", 0, "sqft")),
)
VOLUME = Dimension(
    "volume",
    _("a volume"),
    "meter**3",
    ("gal", "m³", "m³"),
    (
        Unit("m³", "meter**3", 2),
        Unit("L", "liter", 0, "lit"),
        Unit("gal", "gallon", 0),
        Unit("ft³", "foot**3", 0),
    ),
)
FLOW = Dimension(
    "flow",
    _("a flow"),
    "meter**3/second",
    ("gpm", "L/min", "L/s"),
    (
        Unit("gpm", "gallon/minute", 2, "usgpm gal/min"),
        Unit("L/min", "liter/minute", 1, "lpm l/ph l/phut lit/phut l/p"),
        Unit("L/s", "liter/second", 3, "lps lit/s lit/giay l/giay"),
        Unit("m³/h", "meter**3/hour", 1, "cmh m3/gio m3/hr"),
        Unit("m³/min", "meter**3/minute", 2, "m3/ph m3/phut"),
        Unit("m³/s", "meter**3/second", 5),
    ),
)
PRESSURE = Dimension(
    "pressure",
    _("a pressure"),
    "pascal",
    ("psi", "bar", "MPa"),
    (
        Unit("psi", "psi", 2, "psig"),
        Unit("bar", "bar", 3, "barg"),
        Unit("MPa", "megapascal", 4),
        Unit("mH2O", "meter_H2O", 2, "mcn mwc m met mcotnuoc metcotnuoc mnuoc mh20"),
        Unit("kPa", "kilopascal", 1),
        Unit("Pa", "pascal", 0),
        Unit("kg/cm²", "kgf/centimeter**2", 3, "kgf/cm2 at"),
        Unit("atm", "atm", 3),
        Unit("ftH2O", "foot_H2O", 1, "ft"),
    ),
)
K_FACTOR = Dimension(
    "k",
    _("a K-factor"),
    "meter**3/second/pascal**0.5",
    ("gpm/√psi", "L/min/√bar", "L/(s·√m)"),
    (
        Unit("gpm/√psi", "gallon/minute/psi**0.5", 2, "us gpm/psi^0.5"),
        Unit(
            "L/min/√bar",
            "liter/minute/bar**0.5",
            1,
            "metric lpm/√bar l/min/bar^0.5 l/ph/√bar l/phut/√bar l/min√bar",
        ),
        # The K of q = 10·K·√P, with q in L/s and P in MPa.
        Unit("L/(s·√m)", "decaliter/second/megapascal**0.5", 3, "tcvn l/s/√m"),
        Unit("L/s/√MPa", "liter/second/megapascal**0.5", 2, "l/s/mpa^0.5 l/(s·√mpa)"),
        Unit("L/s/√bar", "liter/second/bar**0.5", 3, "l/s/bar^0.5 l/(s·√bar)"),
        Unit(
            "L/min/√(kg/cm²)",
            "liter/minute/(kgf/centimeter**2)**0.5",
            1,
            _per_root_kg("l/min lpm l/ph l/phut"),
        ),
        Unit("L/s/√(kg/cm²)", "liter/second/(kgf/centimeter**2)**0.5", 3, _per_root_kg("l/s lps")),
    ),
)
DENSITY = Dimension(
    "density",
    _("a design density"),
    "meter/second",
    ("gpm/ft²", "mm/min", "L/(s·m²)"),
    (
        Unit("gpm/ft²", "gallon/minute/foot**2", 3, "gpm/sqft"),
        Unit("mm/min", "millimeter/minute", 2, "l/min/m2 lpm/m2 l/ph/m2 mm/ph"),
        Unit("L/(s·m²)", "liter/second/meter**2", 3, "l/s/m2 l/m2.s l/m2/s"),
    ),
)
FLOW_PER_LENGTH = Dimension(
    "flow_per_length",
    _("a flow per length"),
    "meter**2/second",
    ("gpm/ft", "L/min/m", "L/(s·m)"),
    (
        Unit("gpm/ft", "gallon/minute/foot"),
        Unit("L/min/m", "liter/minute/meter", 1),
        Unit("L/(s·m)", "liter/second/meter", 2, "l/s/m"),
    ),
)
VELOCITY = Dimension(
    "velocity",
    _("a velocity"),
    "meter/second",
    ("ft/s", "m/s", "m/s"),
    (Unit("m/s", "meter/second"), Unit("ft/s", "foot/second", 2, "fps")),
)
GRADIENT = Dimension(
    "gradient",
    _("a loss per length"),
    "pascal/meter",
    ("psi/ft", "bar/m", "MPa/m"),
    (
        Unit("psi/ft", "psi/foot", 4),
        Unit("bar/m", "bar/meter", 5),
        Unit("MPa/m", "megapascal/meter", 6),
    ),
)
POWER = Dimension(
    "power",
    _("a power"),
    "watt",
    ("hp", "kW", "kW"),
    (Unit("kW", "kilowatt", 1), Unit("hp", "horsepower", 1), Unit("W", "watt", 0)),
)
MASS = Dimension(
    "mass",
    _("a mass"),
    "kilogram",
    ("lb", "kg", "kg"),
    (Unit("kg", "kilogram", 1), Unit("lb", "pound", 1)),
)
MASS_DENSITY = Dimension(
    "mass_density",
    _("a mass per volume"),
    "kilogram/meter**3",
    ("lb/ft³", "kg/m³", "kg/m³"),
    (
        Unit("kg/m³", "kilogram/meter**3", 1),
        Unit("lb/ft³", "pound/foot**3"),
        Unit("kg/L", "kilogram/liter", 3, "g/cm3"),
    ),
)
VISCOSITY = _single(
    "viscosity",
    _("a dynamic viscosity"),
    "pascal*second",
    Unit("cP", "millipascal*second", 2, "mpa.s"),
    Unit("Pa·s", "pascal*second", 5),
)
TIME = _single(
    "duration",
    _("a time"),
    "second",
    Unit("min", "minute", 1, "ph phut minutes"),
    Unit("s", "second", 0, "giay"),
    Unit("h", "hour", 2, "gio hr hours"),
)
SPEED = _single(
    "speed", _("a speed of rotation"), "1/second", Unit("rpm", "1/minute", 0, "v/ph vong/phut")
)
FIRE_LOAD = _single(
    "fire_load", _("a fire load"), "joule/meter**2", Unit("MJ/m²", "megajoule/meter**2", 0)
)
SHARE = _single("share", _("a percentage"), "dimensionless", Unit("%", "percent", 1))
NUMBER = _single("number", _("a plain number"), "dimensionless", Unit("", "dimensionless"))

#: Every built-in `Dimension`.
DIMENSIONS = tuple(value for value in tuple(globals().values()) if isinstance(value, Dimension))


def comparable(one: Dimension, other: Dimension) -> bool:
    """Whether two dimensions measure the same thing, as a length and a bore do."""
    if one.si == other.si:
        # A design density is in metres a second too, but it is no velocity.
        return {one, other} != {DENSITY, VELOCITY}
    # A plugin's own dimension may spell the same unit in another way.
    return bool(_pint_units().Quantity(1.0, one.si).is_compatible_with(other.si))
