"""The standard's figures, and references to its clauses."""

from thuyluc.api import DENSITY, FLOW, PRESSURE, read_data

TITLE = "TCVN 14496:2025"
FIGURES = read_data(__file__, "figures.toml")
ROOF, RACKS, PRACTICE = (FIGURES[name] for name in ("roof", "racks", "practice"))
LITRE, MPA, INTENSITY = (unit.factor("tcvn") for unit in (FLOW, PRESSURE, DENSITY))


def clause(number: str) -> str:
    """The full reference to a clause, for the report."""
    return f"{TITLE}, {number}"


def rounded(height: float) -> float:
    """A height that a change of units cannot have moved across a limit."""
    return round(height, 6)
