"""Each pipe's specific resistance A, and where the figure comes from."""

from collections import Counter
from dataclasses import dataclass
from math import isclose, log, nan
from typing import Any, NamedTuple

import numpy as np

from thuyluc.api import SHARE, Array, Context, Flags, Measure, Refusal, Table, Text, _, read_data

ROUGHNESS = {"high": _("high"), "medium": _("medium"), "low": _("low")}
#: In Table B.1, A is proportional to 1 / bore**_BORE_POWER.
_BORE_POWER = 5.3
#: A bore of up to this ratio times a row's bore counts as that row's size.
_SAME_SIZE = 1.1
#: Below this share of a row's bore, a pipe loses over 10% more than the row gives.
_NARROW = 0.98
#: Even new plastic pipe has more than this share of the resistance of steel.
_SMOOTHEST = 0.25


@dataclass(frozen=True)
class Resistance:
    """A in the units of clause B.2.5, and whether the figure was stated as KT = 1/A."""

    a: float
    origin: Text
    as_kt: bool = False
    #: For a pipe narrower than the table's: how much more it may lose than `a` gives, as a share.
    excess: float = 0.0


class _Pipe(NamedTuple):
    """The columns that a pipe's resistance depends on. A missing number is 0."""

    a: float
    kt: float
    roughness: str | None
    material: str
    family: str
    nominal: int
    fitting_size: int
    bore: float
    outside: float


def bore_factor(table_bore: float, bore: float) -> float:
    """The factor that corrects Table B.1's A for another bore.

        factor = (table_bore / bore)^5.3

    Give both bores in the same unit. The formula is not in the standard: it is the power law that
    the table's own rows follow.

    >>> round(0.000187 * bore_factor(105, 155), 7)  # DN150 from DN100; the table has 0.0000238
    2.37e-05
    """
    return float((table_bore / bore) ** _BORE_POWER)


def resistances(pipes: Table, context: Context) -> dict[str, Array]:
    """Find A for each pipe. The first of these that applies is used.

        1. The pipe's own `a` or `kt`.
        2. Table B.1, if the pipe gives a `roughness`.
        3. Table B.2, if it lists the pipe's material and size.
        4. Table B.1, for steel, copper, iron and plastic. Any other family is refused.

    Returns the columns `specific_resistance`, `resistance_origin` and `stated_as_kt`.
    """
    columns = (np.nan_to_num(pipes[name]).tolist() for name in _Pipe._fields)
    numbers: dict[tuple[Any, ...], int] = {}
    # Many pipes are alike, so each different combination is looked up only once.
    sort = np.array(
        [numbers.setdefault(key, len(numbers)) for key in zip(*columns, strict=True)], np.intp
    )
    found, counts = [], np.bincount(sort).tolist()
    unlisted, narrow = Counter[str](), Counter[float]()
    for number, pipe in enumerate(map(_Pipe._make, numbers)):
        try:
            found.append(_resistance(pipe))
        except Refusal as refusal:
            found.append(Resistance(nan, refusal.cause))
            for row in np.flatnonzero(sort == number).tolist():
                context.refuse_row(row, refusal)
            continue
        if found[-1].excess:
            narrow[found[-1].excess] += counts[number]
        if not (pipe.a or pipe.roughness or found[-1].as_kt):
            unlisted[pipe.material] += counts[number]
    _explain(unlisted, narrow, context)
    return {
        "specific_resistance": np.array([one.a for one in found], float)[sort],
        "resistance_origin": np.array([one.origin for one in found], object)[sort],
        "stated_as_kt": np.array([one.as_kt for one in found], bool)[sort],
    }


def too_smooth(pipes: Table) -> Flags:
    """The pipes whose own `a` or `kt` is far below what Table B.1 has for steel of their bore."""
    row = read_data(__file__, "resistance.toml")["b1"][-1]
    usual = row["medium"] * (row["bore"] / 1000 / pipes["bore"]) ** _BORE_POWER
    is_own = ~(np.isnan(pipes["a"]) & np.isnan(pipes["kt"]))
    smooth: Flags = is_own & (pipes["specific_resistance"] < _SMOOTHEST * usual)
    return smooth


def _resistance(pipe: _Pipe) -> Resistance:
    if pipe.a and pipe.kt:
        raise Refusal(_("The pipe has both a and kt."), _("Give one of them."), "kt")
    if pipe.a:
        return Resistance(pipe.a, _("A as given"))
    if pipe.kt:
        return Resistance(1 / pipe.kt, _("KT as given"), as_kt=True)
    if pipe.roughness:
        return _from_table_b1(pipe)
    if listed := _from_table_b2(pipe):
        return listed
    if pipe.family not in ("steel", "copper", "iron", "lined-iron", "plastic"):
        raise Refusal(
            _("TCVN 7336 has no resistance for {material} pipe.", material=pipe.material),
            _("Give the maker's figure as a or kt, or give roughness to use Table B.1."),
            "material",
        )
    return _from_table_b1(pipe)


def _from_table_b2(pipe: _Pipe) -> Resistance | None:
    for row in read_data(__file__, "resistance.toml")["b2"].get(pipe.material, ()):
        outside, wall = float(row["outside"]), float(row["wall"])
        if isclose(outside, pipe.outside * 1000) and isclose(outside - 2 * wall, pipe.bore * 1000):
            origin = _("Table B.2, {outside}×{wall}", outside=outside, wall=wall)
            return Resistance(1 / row["kt"], origin, as_kt=True)
    return None


def _from_table_b1(pipe: _Pipe) -> Resistance:
    """A from Table B.1: the row of the pipe's DN, or else the row with the nearest bore.

    A is corrected by `bore_factor`, unless the pipe gives a `roughness` and its DN is in the table.
    """
    rows, bore = read_data(__file__, "resistance.toml")["b1"], pipe.bore * 1000
    # If a pipe is named by its outside diameter, its nominal size is not a DN of the table.
    dn = pipe.nominal if pipe.nominal == pipe.fitting_size else 0
    own_row = next((row for row in rows if row["dn"] == dn), None)
    row = own_row or min(rows, key=lambda row: abs(log(row["bore"] / bore)))
    roughness = pipe.roughness or _usual_roughness(pipe.family)
    if roughness not in row:
        raise Refusal(
            _("Table B.1 has no figure for low roughness from DN100 up."),
            _("Take medium roughness, or give a or kt."),
            "roughness",
        )
    origin = _("Table B.1, DN{dn}, {level} roughness", dn=row["dn"], level=ROUGHNESS[roughness])
    factor = bore_factor(row["bore"], bore)
    if own_row and pipe.roughness:
        excess = factor - 1 if bore < _NARROW * row["bore"] else 0.0
        return Resistance(row[roughness], origin, excess=excess)
    if own_row or bore <= row["bore"] * _SAME_SIZE:
        # A wider pipe of the row's size keeps the standard's A. Only a narrower one is corrected.
        factor = max(factor, 1.0)
    if not isclose(factor, 1):
        origin = _("{origin}, × {factor} for the bore", origin=origin, factor=factor)
    return Resistance(row[roughness] * factor, origin)


def _usual_roughness(family: str) -> str:
    """The default column of Table B.1. The table is for steel, and unlined iron is rougher."""
    return "high" if family == "iron" else "medium"


def _explain(unlisted: Counter[str], narrow: Counter[float], context: Context) -> None:
    for name, count in unlisted.items():
        material = context.registry.materials[name]
        context.assume(
            _(
                "{material}: pipes that are not in Table B.2 ({count}) take Table B.1 at {level} "
                "roughness, times (table's bore / real bore)^5.3 where the real bore is smaller or "
                "the table lacks the size.",
                level=ROUGHNESS[_usual_roughness(material.family)],
                material=material.label,
                count=count,
            )
        )
        if material.family != "steel":
            context.assume(
                _(
                    "{material}: TCVN 7336 tabulates steel only, so the figures for steel are "
                    "used. Give a or kt where the maker has one.",
                    material=material.label,
                )
            )
    if narrow:
        cause = _(
            "Pipes that give a roughness ({count}) are narrower than Table B.1's pipe of their "
            "DN, and may lose up to {excess} more than is calculated. Give a or kt for them, or "
            "leave roughness out so that the real bore counts.",
            count=narrow.total(),
            excess=Measure(round(max(narrow), 2), SHARE),
        )
        context.warn(cause)
