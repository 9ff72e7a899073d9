"""Read a number as the engineer means it: `K80`, `±0.000`, `3.500 mm`, and 1.2 for 20%."""

import re
from dataclasses import replace
from decimal import Decimal
from numbers import Real
from typing import Any

from thuyluc.base.errors import Refusal
from thuyluc.base.text import Text, _
from thuyluc.base.units import BORE, K_FACTOR, LENGTH, SHARE, UNIT_SYSTEMS, Dimension, Measure
from thuyluc.interfaces.schema import LOCAL_LOSSES
from thuyluc.model.draft import Literal
from thuyluc.model.fields import Field
from thuyluc.project.reading.numbers import Number, read_number
from thuyluc.project.reading.text_values import as_text

_NAMED_K = re.compile(r"k\s*[=:-]?\s*(\d.*)", re.I)
_DATUM = re.compile(r"(?:±|\+/?-)\s*0(?:[.,]0*)?(?![\d.,])(.*)")


def typed_number(
    field: Field, dimension: Dimension, raw: Any, units: str
) -> tuple[Number, Text | None]:
    """A value's number and unit; and how it was read, if the engineer should be told."""
    if isinstance(raw, Real | Decimal) and not isinstance(raw, bool):
        try:
            return _as_meant(field, dimension, Number(float(raw)), units)
        except OverflowError:
            return Number(float("inf")), None
    text = as_text(raw)
    if dimension is K_FACTOR and (named := _NAMED_K.fullmatch(text)):
        return _of_named_k(field, read_number(named[1]), units), None
    if datum := _DATUM.fullmatch(text):
        return Number(0.0, datum[1].strip()), None
    number = read_number(text)
    if isinstance(raw, Literal):
        number = replace(number, mark="", doubtful=False)
    if number.doubtful and dimension is LENGTH:
        unit = dimension.find(number.unit) if number.unit else dimension.unit(units)
        if unit and unit.symbol in ("mm", "cm"):
            # No length of a building is given to a thousandth of a millimetre.
            return _grouped(number, dimension, unit.symbol, text)
        if text[0] in "+-−" and field.name not in ("x", "y"):
            # Drawings give levels with a sign and three decimals, whatever their decimal mark.
            return replace(number, mark="", doubtful=False), None
    return _as_meant(field, dimension, number, units, text)


def _as_meant(
    field: Field, dimension: Dimension, number: Number, units: str, text: str = ""
) -> tuple[Number, Text | None]:
    is_bare = not number.unit or number.is_labelled
    factor = number.value if is_bare and number.value < 2 else number.value / 100
    if field.name == LOCAL_LOSSES.name and dimension is SHARE and 1 < factor < 2:
        share = round(factor - 1, 12)
        said = _(
            "{value} is read as a multiplier, which adds {share}.",
            value=factor,
            share=Measure(share, SHARE),
        )
        return Number(round(share * 100, 10), "%"), said
    unit = dimension.find(number.unit) if number.unit else dimension.unit(units)
    # A bore of 1.049 is far more likely in inches than 1049 mm.
    if number.doubtful and field.typical and unit and dimension not in (K_FACTOR, BORE):
        low, high = field.typical
        value = number.value * dimension.factor(unit.symbol)
        if value < low <= value * 1000 <= high:
            return _grouped(number, dimension, unit.symbol, text)
    return number, None


def _grouped(number: Number, dimension: Dimension, unit: str, text: str) -> tuple[Number, Text]:
    whole = float(round(number.value * 1000))
    said = _(
        'Numbers such as "{typed}" are read as grouped thousands: {value}.',
        typed=text.partition("[")[0].strip(),
        value=Measure(whole * dimension.factor(unit), dimension, unit),
    )
    return Number(whole, number.unit), said


def _of_named_k(field: Field, number: Number, units: str) -> Number:
    """K80, K5.6 and K0.42 are the names of one head, in whatever units the project is."""
    if number.unit or not field.typical:
        return number
    low, high = field.typical
    systems = [own for own in UNIT_SYSTEMS if low <= number.value * K_FACTOR.factor(own) <= high]
    if len(systems) > 1 and units not in systems:
        typed, readings = f"K{number.value:g}", [f"{number.value:g} {own}" for own in systems]
        raise Refusal(
            _('"{header}" could mean several things.', header=typed),
            _("Use one of: {names}.", names=readings),
        )
    return number if units in systems or not systems else replace(number, unit=systems[0])
