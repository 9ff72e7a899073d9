"""Convert a number to SI units, and check it against its field's limits."""

import math
from dataclasses import dataclass
from typing import Any

from thuyluc.base.errors import Refusal
from thuyluc.base.text import Text, _
from thuyluc.base.units import (
    DIMENSIONS,
    K_FACTOR,
    LENGTH,
    PRESSURE,
    SHARE,
    SPEED,
    UNIT_SYSTEMS,
    Dimension,
    Measure,
)
from thuyluc.model.fields import Field
from thuyluc.project.reading.numbers import Number

# Far past anything real, yet small enough that no power of it overflows.
_LARGEST = 1e12
#: A value this many times beyond its typical range is no longer merely unusual.
_FAR = 1.5
#: How many of a dimension's units, from the first, a bare number is likely to be meant in.
_USUAL_UNITS = {PRESSURE: 5}


def from_quantity(quantity: Any, dimension: Dimension) -> float:
    """The SI value of a pint quantity from any registry."""
    import pint

    try:
        value = float(quantity.to(dimension.si).magnitude)
    except (pint.PintError, TypeError, ValueError) as error:
        cause = _('"{typed}" is not {wanted}.', typed=str(quantity), wanted=dimension.label)
        raise Refusal(cause, _units_mend(dimension)) from error
    # To pint a revolution is 2π radians and a radian is 1, so 60 rpm would be 6.28 a second.
    if dimension is SPEED and "radian" in dict(quantity.to_root_units().unit_items()):
        return value / math.tau
    return value


def _units_mend(dimension: Dimension) -> Text:
    symbols = [unit.symbol for unit in dimension.units if unit.symbol]
    return _("Use one of: {names}.", names=symbols) if symbols else _("Leave the unit out.")


@dataclass(frozen=True)
class Doubt:
    """Why a number is unusual. It is a slip if another unit explains it, and it is far off."""

    cause: Text
    mend: Text
    is_slip: bool


def in_si(number: Number, dimension: Dimension, units: str, typed: str) -> float:
    """The SI value of a number: in its own unit, or else in the project's."""
    if number.unit:
        return number.value * typed_factor(dimension, number.unit, typed)
    return (
        bare_share(number.value) if dimension is SHARE else number.value * dimension.factor(units)
    )


def doubt_unit(field: Field, dimension: Dimension, number: Number, value: float) -> Doubt | None:
    """The doubt about a number that is unusual for its field, unless its unit was typed with it."""
    is_confirmed = bool(number.unit) and not number.is_labelled
    if field.typical is None or value <= 0 or is_confirmed or dimension is SHARE:
        return None
    low, high = field.typical
    if low <= value <= high:
        return None
    own = min(dimension.units, key=lambda u: abs(number.value * dimension.factor(u.symbol) - value))
    shown = Measure(value, dimension, own.symbol)
    cause = _("{name}: {value} is unusual.", name=field.name, value=shown)
    likely = [
        f"{number.value:g} {unit.symbol}" + (f" ({system})" if system in UNIT_SYSTEMS else "")
        for unit in dimension.units[: _USUAL_UNITS.get(dimension, 4)]
        for system in [unit.spellings.partition(" ")[0]]
        if low <= number.value * dimension.factor(unit.symbol) <= high
    ]
    is_far = not low / _FAR <= value <= high * _FAR
    if likely and dimension is K_FACTOR:
        mend = _(
            "It looks like another convention of K. Is it {likely}? "
            "Write the unit after the number.",
            likely=likely,
        )
        return Doubt(cause, mend, True)
    if likely:
        mend = _("Is it {likely}? Write the unit after the number.", likely=likely)
        return Doubt(cause, mend, is_far)
    if is_far and (low <= value * 1000 <= high or low <= value / 1000 <= high):
        mend = _("Is it off by 1000 times? If not, write the unit after the number.")
        return Doubt(cause, mend, True)
    return Doubt(cause, _("Write the unit after the number to confirm it."), False)


def typed_factor(dimension: Dimension, typed: str, raw: str) -> float:
    """The SI value of the unit that was typed after a number."""
    if unit := dimension.find(typed):
        return dimension.factor(unit.symbol)
    mend = _units_mend(dimension)
    for other in DIMENSIONS:
        if other.find(typed):
            cause = _(
                '"{typed}" is {found}, but {wanted} is expected.',
                typed=raw,
                found=other.label,
                wanted=dimension.label,
            )
            raise Refusal(cause, mend)
    raise Refusal(_('The unit of "{typed}" is not known.', typed=raw), mend)


def bare_share(number: float) -> float:
    """A share typed without its sign. Both 0.2, as a spreadsheet keeps it, and 20 are 20%."""
    if number == 1:
        raise Refusal(_("1 could be 1% or 100%."), _("Write the % sign."))
    return number / 100 if number > 1 else number


def check_range(field: Field, dimension: Dimension, value: float) -> None:
    """Refuse an SI value outside the field's limits."""
    if not math.isfinite(value) or abs(value) > _LARGEST:
        raise Refusal(_("The number is too large, or not a number."), _("Check the value."))
    slack = 1e-12 * abs(value)
    if field.above is not None and value <= field.above:
        mend = _("It must be more than {limit}.", limit=Measure(field.above, dimension))
    elif field.minimum is not None and value < field.minimum - slack:
        mend = _("It must be at least {limit}.", limit=Measure(field.minimum, dimension))
    elif field.maximum is not None and value > field.maximum + slack:
        mend = _("It must be at most {limit}.", limit=Measure(field.maximum, dimension))
    else:
        return
    if (
        dimension is LENGTH
        and field.maximum
        and 0.01 < abs(value) / 1000 <= field.maximum < abs(value)
    ):
        mend = _("{mend} Is it in mm, and so 1000 times too large?", mend=mend)
    raise Refusal(_("{value} is out of range.", value=Measure(value, dimension)), mend)
