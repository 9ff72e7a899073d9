"""A flow that does not depend on pressure, such as a hose allowance."""

from thuyluc.api import FLOW, Context, Discharge, Field, SinkType, Table, _
from thuyluc_plugins.outlets.fields import MIN_PRESSURE


class FixedFlow(SinkType):
    """An outlet that draws `flow` at any pressure. It may also require a `min_pressure`."""

    name = "fixed-flow"
    label = _("Fixed flow")
    fields = (Field("flow", FLOW, _("Flow"), required=True, minimum=0, maximum=100), MIN_PRESSURE)

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        return Discharge(sinks["flow"], 0.0, sinks["min_pressure"])
