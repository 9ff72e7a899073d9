"""Flows that do not depend on pressure: a hose allowance, or an outdoor hydrant's share."""

from dataclasses import replace

import numpy as np

from thuyluc.api import FLOW, PRESSURE, Context, Discharge, Field, SinkType, Table, _, read_data
from thuyluc_plugins.outlets.fields import MIN_PRESSURE

_OUTDOOR = read_data(__file__, "figures.toml")["outdoor_hydrant"]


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
    fields = (
        Field("flow", FLOW, _("Flow"), required=True, above=0, maximum=100, typical=(2e-3, 0.1)),
        replace(MIN_PRESSURE, default=_OUTDOOR["metres"] * PRESSURE.factor("mH2O")),
    )

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        context.warn(
            _(
                "The tank is checked for the criteria's duration alone, and outdoor hydrants most "
                "often run for longer. Find the whole volume with the calculator tank."
            )
        )
        return Discharge(sinks["flow"], 0.0, sinks["min_pressure"])
