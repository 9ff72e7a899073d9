"""A flow that does not depend on pressure, such as a hose allowance."""

import numpy as np

from thuyluc.api import FLOW, Context, Discharge, Field, SinkType, Table, _
from thuyluc_plugins.outlets.fields import MIN_PRESSURE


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
