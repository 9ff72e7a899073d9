"""The pump curve that the calculation uses: net pressure against flow."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from math import inf, isnan, nan
from typing import TypeAlias

from thuyluc.api import (
    FLOW,
    PRESSURE,
    Field,
    Measure,
    PointCurve,
    Refusal,
    Text,
    Values,
    _,
    read_data,
)
from thuyluc_plugins.pumps.rules import read_rules

Points: TypeAlias = tuple[tuple[float, float], ...]

EXPONENT = 1.85
_ENVELOPE = read_rules("nfpa20")["curve"]
#: Limits of the curve, as shares of the rated pressure or flow. NFPA 20 and QCVN 02 agree on them.
CHURN: float = _ENVELOPE["most_churn"]
OVERLOAD_FLOW: float = _ENVELOPE["overload_flow"]
OVERLOAD: float = _ENVELOPE["least_overload"]
#: The share by which a reading of flow may be out.
GAUGE_ACCURACY: float = read_data(__file__, "figures.toml")["test"]["gauge_accuracy"]
#: A curve read off a chart may miss its rated point by this share.
_MISREADING = 0.05

RATED_FLOW = Field("rated_flow", FLOW, _("Rated flow"), above=0, typical=(5e-4, 0.65))
RATED_PRESSURE = Field(
    "rated_pressure", PRESSURE, _("Rated net pressure"), above=0, typical=(1e5, 3e6)
)
CURVE = Field(
    "curve",
    "curve",
    _("Maker's curve"),
    note=_("Net pressure against flow, at the rated speed."),
)
MODEL = Field("model", "text", _("Pump model"))


@dataclass(frozen=True)
class PumpCurve:
    """A pump at one speed, in m³/s and Pa. The rating is NaN if only a curve is given."""

    rated_flow: float
    rated_pressure: float
    #: The maker's points, as (flow, net pressure). Empty if the curve is provisional.
    given: Points

    @property
    def provisional(self) -> bool:
        """Whether the curve is assumed from the rated point, because no curve is given."""
        return not self.given

    @property
    def nominal_flow(self) -> float:
        """The rated flow. A curve with no rating is taken to end at 150% of it."""
        return self.max_flow / OVERLOAD_FLOW if isnan(self.rated_flow) else self.rated_flow

    @cached_property
    def line(self) -> PointCurve:
        """The curve used in the calculation. It is flat before the first point, and never rises.

        With no maker's curve, it is 140%, 100% and 65% of the rated pressure at 0%, 100% and 150%
        of the rated flow.

        >>> PumpCurve(500, 60, ()).line.points
        ((0.0, 84.0), (500, 60), (750.0, 39.0))
        """
        flow, pressure = self.rated_flow, self.rated_pressure
        points = self.given or (
            (0.0, CHURN * pressure),
            (flow, pressure),
            (OVERLOAD_FLOW * flow, OVERLOAD * pressure),
        )
        if points[0][0] > 0:
            points = ((0.0, points[0][1]), *points)
        flows, pressures = zip(*points, strict=True)
        return PointCurve(list(zip(flows, accumulate(pressures, min), strict=True)), EXPONENT)

    @property
    def max_flow(self) -> float:
        """The flow limit: the last point's flow or 150% of the rated flow, whichever is less."""
        overload = inf if isnan(self.rated_flow) else OVERLOAD_FLOW * self.rated_flow
        return min(overload, self.given[-1][0] if self.given else inf)

    @property
    def credited(self) -> list[tuple[float, float]]:
        """The points of `line`, cut off at `max_flow`."""
        line, end = self.line, self.max_flow
        return [*(point for point in line.points if point[0] < end), (end, line.at(end))]

    @property
    def highest(self) -> float:
        """The highest net pressure that the pump may give, in Pa.

        If no point at zero flow is given, it is at least 140% of the rated pressure, which is the
        most that the rules allow.
        """
        pressures = [pressure for _flow, pressure in self.given]
        if self.provisional or self.given[0][0] > 0:
            pressures.append(CHURN * self.rated_pressure)
        return max(pressures)

    def stated(self, flow: float) -> float:
        """The pressure on the maker's own curve; NaN outside its points."""
        return within(self.given, flow)

    def at_speed(self, ratio: float) -> "PumpCurve":
        """The same pump at `ratio` times the speed: flow × ratio, and pressure × ratio²."""
        return replace(
            self,
            rated_flow=self.rated_flow * ratio,
            rated_pressure=self.rated_pressure * ratio**2,
            given=tuple((flow * ratio, pressure * ratio**2) for flow, pressure in self.given),
        )

    def warnings(self) -> list[Text]:
        """Warnings about an assumed curve, or about points that look wrong."""
        if self.provisional:
            return [
                _(
                    "The result is provisional: the pump's curve is taken as 140, 100 and 65% of "
                    "its rated pressure. A real pump may give less below its rated flow. Give "
                    "the maker's curve."
                )
            ]
        found = []
        if self.given[0][0] > 0:
            found.append(
                _(
                    "The curve has no point at no flow. Below {flow} the pump is credited with "
                    "{pressure} only, and its highest pressure is taken as {highest}.",
                    flow=Measure(self.given[0][0], FLOW),
                    pressure=Measure(self.given[0][1], PRESSURE),
                    highest=Measure(self.highest, PRESSURE),
                )
            )
        if not set(self.given) <= set(self.line.points):
            found.append(
                _("The curve rises with flow. The rise is not credited: check the points.")
            )
        if abs(self.stated(self.rated_flow) / self.rated_pressure - 1) > _MISREADING:
            found.append(
                _(
                    "The curve gives {pressure} at the rated flow, but the rating is {rated}. "
                    "The curve is used.",
                    pressure=Measure(self.stated(self.rated_flow), PRESSURE),
                    rated=Measure(self.rated_pressure, PRESSURE),
                )
            )
        return found


def within(points: Sequence[tuple[float, float]], flow: float) -> float:
    """Interpolate the pressure at `flow`, linearly in Q^1.85. NaN outside the points."""
    if not points or not points[0][0] * (1 - 1e-9) <= flow <= points[-1][0] * (1 + 1e-9):
        return nan
    return PointCurve(points, EXPONENT).at(flow) if len(points) > 1 else points[0][1]


def read_curve(values: Values) -> PumpCurve:
    """The pump that `rated_flow`, `rated_pressure` and `curve` describe, at its rated speed."""
    flow, pressure, given = values["rated_flow"], values["rated_pressure"], values["curve"] or ()
    if (flow is None) != (pressure is None) or (flow is None and (not given or given[0][0] > 0)):
        raise Refusal(
            _("The pump's rating is missing."),
            _("Give both rated_flow and rated_pressure, from the nameplate."),
        )
    if given and (given[0][1] <= 0 or any(point[1] < 0 for point in given)):
        raise Refusal(
            _("The pump's curve starts at no pressure, or falls below zero."),
            _("Give the net pressure: discharge less suction."),
            "curve",
        )
    if given and given[-1][0] == 0:
        raise Refusal(
            _("The pump's curve has no point with a flow."),
            _("Add the rated point and the point at 150% of the rated flow."),
            "curve",
        )
    return PumpCurve(flow or nan, pressure or nan, tuple(given))


def running_curve(values: Values) -> PumpCurve:
    """The pump at its `speed`."""
    return read_curve(values).at_speed(speed_ratio(values))


def speed_ratio(values: Values) -> float:
    """`speed` / `rated_speed`, or 1 if no `speed` is given."""
    if values["speed"] is None:
        return 1.0
    if values["rated_speed"] is None:
        raise Refusal(
            _("A speed is given, but not the rated speed."),
            _("Give rated_speed, from the nameplate."),
            "speed",
        )
    return float(values["speed"] / values["rated_speed"])
