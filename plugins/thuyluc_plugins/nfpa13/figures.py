"""The numbers and clauses of the standard. The US values govern, and are converted exactly."""

from thuyluc.api import K_FACTOR, Dimension, Measure, Text, _, read_data

FIGURES = read_data(__file__, "criteria.toml")
CLAUSES: dict[str, Text | str] = {
    name: _("NFPA 13, Table {number}", number=clause.split()[-1]) if "Table" in clause else clause
    for name, clause in FIGURES["clauses"].items()
}
#: What plan positions that are rounded to a centimetre may add to a gap, in m.
ROUNDED_GAP = 0.015
#: K11.2. Its metric name, K160, is 1% less than its exact conversion.
LARGE_K = Measure(0.99 * FIGURES["extra_hazard_heads"]["large_k"] * K_FACTOR.factor("us"), K_FACTOR)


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
