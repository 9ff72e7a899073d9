"""Supplies whose pressure is given directly: one value, or the points of a curve."""

import numpy as np

from thuyluc.api import (
    FLOW,
    PRESSURE,
    Characteristic,
    Element,
    Field,
    Measure,
    Paragraph,
    PointCurve,
    Refusal,
    ScenarioResult,
    SourceType,
    Values,
    Working,
    _,
)
from thuyluc_plugins.mains.figures import EXPONENT


class FixedPressure(SourceType):
    """A supply with the same pressure at any flow."""

    name = "fixed-pressure"
    label = _("Fixed pressure")
    aliases = ("áp lực cố định",)
    fields = (
        Field("pressure", PRESSURE, _("Pressure"), required=True, minimum=0, typical=(1e4, 2.5e6)),
    )

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        return Characteristic(lambda flow: np.full_like(flow, values["pressure"], float))


class FreeCurve(SourceType):
    """A supply given by points of flow and pressure, interpolated linearly in Q^1.85."""

    name = "curve"
    label = _("Supply curve")
    fields = (
        Field(
            "curve",
            "curve",
            _("Points of flow and pressure"),
            required=True,
            note=_("No flow is credited past the last point."),
        ),
    )

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        points = list(values["curve"])
        (first_flow, first_pressure), last_flow = points[0], points[-1][0]
        if last_flow == 0:
            mend = _("Add a point at the greatest flow that the supply can give.")
            raise Refusal(_("The curve has no point with any flow."), mend, "curve")
        carried = PointCurve(points, EXPONENT).at(0.0) if len(points) > 1 else first_pressure
        highest = max(carried, *(pressure for _flow, pressure in points))
        warnings = []
        if first_flow > 0:
            # At zero flow, the lower estimate is safe for the supply check. The higher one,
            # `highest`, is safe for the pressure ratings.
            points.insert(0, (0.0, min(carried, first_pressure)))
            warnings.append(
                _(
                    "The curve starts at {flow}. At lower flows no more than {pressure} is "
                    "credited, and the highest pressure at no flow is estimated as {highest}. "
                    "Add the point at zero flow.",
                    flow=Measure(first_flow, FLOW),
                    pressure=Measure(first_pressure, PRESSURE),
                    highest=Measure(highest, PRESSURE),
                )
            )
        return Characteristic(
            PointCurve(points, EXPONENT),
            max_flow=last_flow,
            highest=highest,
            warnings=tuple(warnings),
        )

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        last = Measure(element.curve.max_flow, FLOW)
        said = _(
            "The points are joined by straight lines on the Q^1.85 axis. No flow is credited "
            "past {flow}.",
            flow=last,
        )
        return Working({"max_flow": last}, [Paragraph(said)])
