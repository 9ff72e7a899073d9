"""A device with a maker's curve of loss against flow, such as a backflow preventer or meter."""

import numpy as np

from thuyluc.api import (
    FLOW,
    Characteristic,
    DeviceType,
    Element,
    Field,
    Measure,
    Refusal,
    ScenarioResult,
    Values,
    Working,
    _,
)
from thuyluc_plugins.valves.passage import NO_FLOW, Passage, review_passage


class LossCurve(DeviceType):
    """The loss is interpolated linearly. This overestimates it where the real curve is convex."""

    name = "loss-curve"
    label = _("Device with a loss curve")
    fields = (
        Field(
            "points",
            "curve",
            _("Flows and losses"),
            required=True,
            note=_("Below the first flow the loss stays level. No more than the last flow passes."),
        ),
    )

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        flows, losses = np.array(values["points"], float).T
        if losses.min() < 0:
            mend = _("Give each loss as a positive pressure.")
            raise Refusal(_("A loss is negative."), mend, "points")
        if flows[-1] == 0:
            mend = _("Add a point at the largest flow that it may pass.")
            raise Refusal(_("The curve has no point at which water flows."), mend, "points")
        # NFPA 20, clause 4.7.7: the loss may be zero at churn, so it does not lower the highest
        # pressure.
        return Characteristic(
            lambda flow: -np.interp(flow, flows, losses), max_flow=float(flows[-1]), highest=0.0
        )

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        working, last = review_passage(element, scenario), element.curve.max_flow
        states = [shown.state for shown in (scenario.demand, scenario.operating) if shown]
        if any(Passage.of(element, scenario, state).flow >= last - NO_FLOW for state in states):
            working.warnings.append(
                _(
                    "The flow through {id} is held to {flow}, the last point of its loss curve. "
                    "Add the maker's points for larger flows.",
                    id=element.id,
                    flow=Measure(last, FLOW),
                )
            )
        return working
