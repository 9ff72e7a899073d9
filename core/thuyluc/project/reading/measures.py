"""Convert a number to SI units, and check it against its field's limits."""

import math
from typing import Any

from thuyluc.base.errors import Place, Problem, Refusal
from thuyluc.base.text import Text, _
from thuyluc.base.units import DIMENSIONS, SPEED, Dimension, Measure
from thuyluc.model.fields import Field

# Far past anything real, yet small enough that no power of it overflows.
_LARGEST = 1e12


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


def doubt_unit(
    field: Field, dimension: Dimension, number: float, units: str, place: Place
) -> Problem | None:
    """A warning if a bare number is unusual in the project's units, with the likely unit."""
    if field.typical is None or number <= 0:
        return None
    low, high = field.typical
    if low <= number * dimension.factor(units) <= high:
        return None
    cause = _(
        "{name}: {value} is unusual.",
        name=field.name,
        value=Measure(number * dimension.factor(units), dimension, units),
    )
    likely = [
        f"{number:g} {unit.symbol}" + (f" ({system})" if system in ("us", "metric", "tcvn") else "")
        for unit in dimension.units[:4]
        for system in [unit.spellings.partition(" ")[0]]
        if low <= number * dimension.factor(unit.symbol) <= high
    ]
    mend = _("Write the unit after the number to confirm it.")
    if likely:
        mend = _("Is it {likely}? Write the unit after the number.", likely=likely)
    return Problem(cause, mend, place)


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
    raise Refusal(_("{value} is out of range.", value=Measure(value, dimension)), mend)
