"""The standard's figures, and references to its clauses. Its US values govern."""

from thuyluc.api import Dimension, Measure, read_data

FIGURES = read_data(__file__, "figures.toml")
#: The role of a hose valve.
ROLE = "standpipe"
#: The DN of the valves of each class. A Class III system is calculated as Class I.
VALVE_OF = {"I": 65, "II": 40, "III": 65}
#: The tolerance of a check of a pressure, in Pa.
SLACK = 0.5


def clause(number: str) -> str:
    """The full reference to a clause, for the report."""
    return f"NFPA 14, {number}"


def us(number: float, dimension: Dimension) -> Measure:
    """A number of the standard, in SI units."""
    return Measure(number * dimension.factor("us"), dimension)
