"""The chart of a pump's curve with its limits, on the Q^1.85 axis."""

from collections.abc import Sequence
from functools import partial
from math import isfinite
from typing import Any, TypeAlias

from thuyluc.api import Figure, FlowChart, Text, Wording, _
from thuyluc_plugins.pumps.curve import CHURN, EXPONENT, OVERLOAD, OVERLOAD_FLOW, Points, PumpCurve

#: A label, a flow and a net pressure.
Mark: TypeAlias = tuple[Text, float, float]

_MARKS: tuple[dict[str, Any], ...] = (
    {"marker": "o", "color": "#c62828"},
    {"marker": "s", "color": "#2e7d32", "markersize": 10, "fillstyle": "none"},
)


def curve_figure(pump: PumpCurve, marks: Sequence[Mark] = (), readings: Points = ()) -> Figure:
    """A chart of the curve, its rating and limits, up to two `marks`, and any test readings."""
    return Figure(_("Pump curve"), partial(_draw, pump, marks, readings), (16.0, 10.5))


def _draw(
    pump: PumpCurve, marks: Sequence[Mark], readings: Points, figure: Any, wording: Wording
) -> None:
    chart = FlowChart(figure, wording, EXPONENT)
    plot, mark = chart.line, chart.mark
    if pump.provisional:
        plot(pump.credited, _("Provisional curve"), color="#1565c0", linestyle="--")
    else:
        plot(pump.credited, _("Curve credited"), color="#1565c0")
        plot(pump.given, _("Maker's points"), color="#1565c0", linestyle="", marker=".")
    if isfinite(pump.rated_flow):
        flow, pressure = pump.rated_flow, pump.rated_pressure
        mark(_("Rated point"), flow, pressure, marker="D", color="black", markersize=5)
        mark(_("Upper limit"), 0.0, CHURN * pressure, marker="v", color="#e65100")
        overload = OVERLOAD_FLOW * flow, OVERLOAD * pressure
        mark(_("Lower limit"), *overload, marker="^", color="#e65100")
    for point, style in zip(marks, _MARKS, strict=False):
        mark(*point, **style)
    if readings:
        plot(readings, _("Readings at rated speed"), **_MARKS[0])
    chart.finish(_("Net pressure"), also=None if wording.units == "us" else ("m³/h", "mH2O"))
