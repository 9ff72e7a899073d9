"""Flows that do not depend on pressure: a hose allowance, or an outdoor hydrant's share."""

from dataclasses import replace

import numpy as np

from thuyluc.api import (
    FLOW,
    PRESSURE,
    TIME,
    Context,
    Discharge,
    Field,
    Measure,
    SinkType,
    Table,
    _,
    read_data,
)
from thuyluc_plugins.outlets.fields import FIRE_WATER, MIN_PRESSURE, building_figures

_OUTDOOR = read_data(__file__, "figures.toml")["outdoor_hydrant"]
_USUAL_TIME = _OUTDOOR["hours"] * TIME.factor("h")


class FixedFlow(SinkType):
    """An outlet that draws `flow` at any pressure. It may also require a `min_pressure`."""

    name = "fixed-flow"
    label = _("Fixed flow")
    fields = (
        Field("flow", FLOW, _("Flow"), required=True, minimum=0, maximum=100),
        MIN_PRESSURE,
        Field(
            "hose",
            "flag",
            _("Hose stream"),
            default=False,
            note=_("It then counts as a hydrant, and towards the hose allowance."),
        ),
    )

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        role = np.where(sinks["hose"], "hose", "other").astype(object)
        return Discharge(sinks["flow"], 0.0, sinks["min_pressure"], role=role)


class OutdoorHydrant(SinkType):
    """A hydrant on the site's main. It draws its share of the outdoor `flow`."""

    name = "outdoor-hydrant"
    label = _("Outdoor hydrant")
    aliases = ("trụ nước", "trụ chữa cháy", "trụ nước chữa cháy", "trụ cứu hỏa", "trụ ngoài nhà")
    asks = (FIRE_WATER,)
    fields = (
        Field(
            "flow",
            FLOW,
            _("Flow"),
            above=0,
            maximum=100,
            typical=(2e-3, 0.1),
            note=_("By default the building's outdoor flow, or half of it from 25 L/s."),
        ),
        replace(MIN_PRESSURE, default=_OUTDOOR["metres"] * PRESSURE.factor("mH2O")),
    )

    def takes_defaults(self, context: Context) -> bool:
        return False

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        figures = building_figures(context)
        each, duration = ((figures or {}).get(f"outdoor_{name}") for name in ("each", "duration"))
        # A building that has no outdoor figure is reported at its own place.
        if figures is None or each == 0:
            cause, mend = (
                _("The outdoor hydrant has no flow."),
                _("Give flow, or state the building."),
            )
            mend = mend if figures is None else _("Add {name}.", name="flow")
            context.refuse(np.isnan(sinks["flow"]), cause, mend)
        if figures is None and np.isnan(sinks.get("duration", np.nan)).any():
            said = _(
                "Outdoor hydrants with no duration run for {time} (QCVN 10:2025/BCA, H.1.3.3).",
                time=Measure(_USUAL_TIME, TIME, "h"),
            )
            context.assume(said)
        flow = np.where(np.isnan(sinks["flow"]), each or 0.0, sinks["flow"])
        duration = duration or _USUAL_TIME
        return Discharge(flow, 0.0, sinks["min_pressure"], role="outdoor", duration=duration)
