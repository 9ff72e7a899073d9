"""A sprinkler inside a rack."""

from thuyluc.api import (
    FLOW,
    K_FACTOR,
    PRESSURE,
    Block,
    Context,
    Discharge,
    Field,
    Formula,
    SinkType,
    Table,
    _,
)

ROLE = "rack"
_K, _BAR = K_FACTOR.factor("metric"), PRESSURE.factor("bar")


class InRackHead(SinkType):
    """It follows Q = K·√P. It is no part of the roof's design area, and keeps its own minimum."""

    name = "in-rack"
    label = _("In-rack head")
    aliases = ("in-rack sprinkler", "đầu phun trong giá đỡ", "đầu phun trong kệ")
    fields = (
        Field(
            "k",
            K_FACTOR,
            _("K-factor"),
            required=True,
            minimum=0.01 * _K,
            typical=(36 * _K, 520 * _K),
        ),
        Field(
            "rack",
            "text",
            _("Rack"),
            required=True,
            note=_(
                "The name of one straight rack, single or double. Its levels are found by height."
            ),
        ),
        Field(
            "min_pressure",
            PRESSURE,
            _("Minimum pressure"),
            minimum=0,
            typical=(0.3 * _BAR, 6.95 * _BAR),
        ),
        Field("min_flow", FLOW, _("Minimum flow"), minimum=0, maximum=100),
        Field("model", "text", _("Make and model")),
    )

    def takes_defaults(self, context: Context) -> bool:
        # The defaults are most often those of the roof's heads, whose K is far larger.
        return False

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        return Discharge(sinks["k"], 0.5, sinks["min_pressure"], sinks["min_flow"], ROLE)

    def formulas(self, units: str) -> list[Block]:
        equation = "q = 10 * K * sqrt(P)" if units == "tcvn" else "q = K * sqrt(P)"
        return [Formula(_("Discharge of a head"), equation)]
