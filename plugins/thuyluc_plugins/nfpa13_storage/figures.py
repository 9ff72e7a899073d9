"""The standard's figures, and references to its clauses. Its US values govern."""

from collections.abc import Sequence

from thuyluc.api import LENGTH, Dimension, Measure, Text, _, read_data

FIGURES = read_data(__file__, "figures.toml")
ESFR, CMSA, SPRAY = (FIGURES[name] for name in ("esfr", "cmsa", "spray"))
#: A K within this share of a listed one is that head. K360 is 0.9% under K25.2.
SAME_K = 0.03


def clause(number: str) -> str:
    """The full reference to a clause, for the report."""
    return f"NFPA 13, {number}"


def table(number: str) -> Text:
    """The full reference to a table."""
    return _("NFPA 13, Table {number}", number=number)


def us(number: float, dimension: Dimension) -> Measure:
    """A number of the standard, in SI units."""
    return Measure(number * dimension.factor("us"), dimension)


def at_most(pair: Sequence[float], dimension: Dimension) -> Measure:
    """An upper limit that is printed in US and in metric units: the larger of the two."""
    return Measure(max(us(pair[0], dimension).value, pair[1]), dimension)


def at_least(pair: Sequence[float], dimension: Dimension) -> Measure:
    """A lower limit that is printed in US and in metric units: the smaller of the two."""
    return Measure(min(us(pair[0], dimension).value, pair[1]), dimension)


def is_within(height: float, feet: int) -> bool:
    """Whether a height in m is at most so many feet, or the metres that are printed for them.

    >>> is_within(12.2, 40), is_within(9.144, 30), is_within(12.21, 40)
    (True, True, False)
    """
    return height <= at_most((feet, FIGURES["metres"][str(feet)]), LENGTH).value + 1e-6
