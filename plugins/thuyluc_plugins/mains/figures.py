"""The numbers from the standards, and their conversion from US units to SI."""

from thuyluc.api import GRADIENT, PRESSURE, read_data

FLOW_TEST = read_data(__file__, "figures.toml")["flow_test"]
PIPE_SCHEDULE = read_data(__file__, "figures.toml")["pipe_schedule"]
#: The loss in a main is proportional to the flow to this power.
EXPONENT = 1.85


def psi(number: float) -> float:
    """Convert a pressure from psi to Pa."""
    return number * PRESSURE.factor("psi")


def nfpa_weight() -> float:
    """The pressure of one metre of height, in Pa, from NFPA's rounded value in psi/ft."""
    return float(PIPE_SCHEDULE["psi_per_foot"] * GRADIENT.factor("psi/ft"))
