"""The pumps that are tried for a demand where no maker's are offered."""

from math import ceil

from thuyluc.api import FLOW, PRESSURE, read_data
from thuyluc_plugins.pumps.curve import OVERLOAD_FLOW, PumpCurve

_FIGURES = read_data(__file__, "figures.toml")


def standard_pumps(flow: float, net: float, units: str) -> list[tuple[str, PumpCurve]]:
    """NFPA 20's ratings that can give `flow` (m³/s), up to the first rated at or above it.

    Each gets the lowest rated pressure that gives `net` (Pa), but not less than the minimum rating.
    They are named in a unit system.
    """
    ratings, pumps = _FIGURES["ratings"], []
    least = ratings["least_pressure_psi"] * PRESSURE.factor("psi")
    unit = "m³/h" if units == "tcvn" else FLOW.unit(units).symbol
    for gpm in ratings["flows_gpm"]:
        rated = gpm * FLOW.factor("gpm")
        if flow <= OVERLOAD_FLOW * rated * (1 + 1e-9):
            pressure = max(net / assured(PumpCurve(rated, 1.0, ()), flow), least)
            pumps.append(
                (f"{rated / FLOW.factor(unit):.0f} {unit}", PumpCurve(rated, pressure, ()))
            )
        if rated >= flow:
            break
    return pumps


def pump_by_duty(flow: float, net: float) -> tuple[str, PumpCurve]:
    """A pump rated at the duty itself, rounded up in m³/h and metres, as is usual under QCVN 02."""
    steps, hourly, metre = _FIGURES["estimate"], FLOW.factor("m³/h"), PRESSURE.factor("mH2O")
    # A small pump is rounded more finely, to stay within the range of its duty.
    step = steps["flow_step"] if flow >= 10 * steps["flow_step"] * hourly else 1
    rated = step * ceil(flow / hourly / step - 1e-9)
    head = steps["head_step"] * ceil(net / metre / steps["head_step"] - 1e-9)
    return f"{rated} m³/h, {head} m", PumpCurve(rated * hourly, head * metre, ())


def assured(pump: PumpCurve, flow: float) -> float:
    """The net pressure that the pump is sure to give at `flow`, in Pa.

    With no maker's curve it is at most the rated pressure: 140% at churn is only an upper limit.
    """
    pressure = pump.line.at(flow)
    return min(pressure, pump.rated_pressure) if pump.provisional else pressure
