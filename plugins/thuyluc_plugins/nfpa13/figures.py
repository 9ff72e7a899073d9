"""The numbers and clauses of the standard. The US values govern, and are converted exactly."""

from thuyluc.api import Dimension, Measure, Text, _, read_data

FIGURES = read_data(__file__, "criteria.toml")
CLAUSES: dict[str, Text | str] = {
    name: _("NFPA 13, Table {number}", number=clause.split()[-1]) if "Table" in clause else clause
    for name, clause in FIGURES["clauses"].items()
}


def us(number: float, dimension: Dimension) -> Measure:
    """Convert a number of the standard from US units to a `Measure` in SI.

    >>> from thuyluc.api import AREA
    >>> round(us(1500, AREA).value, 5)
    139.35456
    """
    return Measure(number * dimension.factor("us"), dimension)


def exceeds(value: float, limit: Measure) -> bool:
    """Whether `value` is above `limit` by more than the rounding error of a unit conversion."""
    return value > limit.value * (1 + 1e-9)
