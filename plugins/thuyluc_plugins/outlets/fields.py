"""The fields that several outlets share."""

from thuyluc.api import FLOW, K_FACTOR, PRESSURE, Context, Field, Values, _

BAR = PRESSURE.factor("bar")
METRIC_K = K_FACTOR.factor("metric")

K = Field(
    "k",
    K_FACTOR,
    _("K-factor"),
    minimum=0.01 * METRIC_K,
    maximum=1e6 * METRIC_K,
    note=_("One sprinkler's K is 5.6 us, 80 metric or 0.42 tcvn."),
)
MIN_PRESSURE = Field(
    "min_pressure",
    PRESSURE,
    _("Minimum pressure"),
    minimum=0,
    maximum=1000 * BAR,
    typical=(0.3 * BAR, 12.5 * BAR),
)
MIN_FLOW = Field("min_flow", FLOW, _("Minimum flow"), minimum=0, maximum=100)
MODEL = Field("model", "text", _("Make and model"))
#: The trait that gives what the project's building asks of its hydrants.
FIRE_WATER = "fire_water"


def building_figures(context: Context) -> Values | None:
    """That trait's figures: `None` with no building, and empty for one that is refused."""
    ask = context.registry.trait(FIRE_WATER)
    figures: Values | None = ask(context.extras) if ask else None
    return figures
