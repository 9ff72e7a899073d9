"""A pump in the network: between two nodes, or as a source with a stated suction pressure."""

from dataclasses import replace

import numpy as np

from thuyluc.api import (
    BORE,
    FLOW,
    PRESSURE,
    SPEED,
    Characteristic,
    DeviceType,
    Element,
    Field,
    Refusal,
    ScenarioResult,
    SourceType,
    Values,
    Working,
    _,
)
from thuyluc_plugins.pumps.curve import (
    CURVE,
    MODEL,
    RATED_FLOW,
    RATED_PRESSURE,
    running_curve,
    speed_ratio,
)
from thuyluc_plugins.pumps.drivers import DRIVERS
from thuyluc_plugins.pumps.pipe_sizes import least_sizes
from thuyluc_plugins.pumps.power import EFFICIENCY, MOTOR
from thuyluc_plugins.pumps.review import review_pump
from thuyluc_plugins.pumps.rules import RULES, RULES_TRAIT

#: No pump can draw more than a full vacuum, in pascals.
_VACUUM = -101_325.0
_FIELDS = (
    RATED_FLOW,
    RATED_PRESSURE,
    CURVE,
    Field("rated_speed", SPEED, _("Rated speed"), above=0),
    Field("speed", SPEED, _("Running speed"), above=0),
    Field(
        "standby",
        "flag",
        _("Standby pump"),
        default=False,
        note=_("It is credited with no flow, but counts towards the highest pressure."),
    ),
    Field("closed", "flag", _("Closed"), default=False),
    MODEL,
    EFFICIENCY,
    RULES,
    Field(
        "driver",
        "choice",
        _("Driver"),
        choices=tuple(DRIVERS),
        labels=DRIVERS,
        aliases={"electric": ("điện", "motor"), "diesel": ("dầu", "diezen")},
        note=_("By default an electric motor."),
    ),
    replace(MOTOR[0], label=_("Rated power of the motor or engine")),
    Field("jockey_flow", FLOW, _("Flow of its jockey pump"), above=0, typical=(3e-5, 0.01)),
    Field(
        "jockey_pressure",
        PRESSURE,
        _("Net pressure of its jockey pump"),
        above=0,
        typical=(1e5, 3e6),
    ),
)


class PumpDevice(DeviceType):
    """A pump that draws at `from` and delivers at `to`. No water passes back."""

    name = "pump"
    label = _("Fire pump")
    aliases = (
        "bơm",
        "máy bơm",
        "bơm chữa cháy",
        "bơm điện",
        "bơm điện chữa cháy",
        "bơm diesel",
        "bơm chính",
    )
    role = "pump"
    asks = (RULES_TRAIT,)
    fields = _FIELDS

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        return _characteristic(values, 0.0, 0.0)

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        return review_pump(element, scenario)


class PumpSource(SourceType):
    """A pump whose suction side is not drawn."""

    name = "pump"
    label = _("Fire pump")
    aliases = (
        "bơm",
        "máy bơm",
        "bơm chữa cháy",
        "bơm điện",
        "bơm điện chữa cháy",
        "bơm diesel",
        "bơm chính",
    )
    role = "pump"
    asks = (RULES_TRAIT,)
    fields = (
        *_FIELDS,
        Field(
            "suction_pressure",
            PRESSURE,
            _("Suction pressure"),
            above=_VACUUM,
            note=_("The lowest at the inlet, at 150% of the rated flow. Zero if not given."),
        ),
        Field(
            "max_suction_pressure",
            PRESSURE,
            _("Highest static suction pressure"),
            above=_VACUUM,
            note=_("With the tank full, or the main at its highest."),
        ),
        Field("from_tank", "flag", _("Draws from a tank at or above the pump"), default=False),
        Field("suction_bore", BORE, _("Bore of the suction pipe"), above=0),
    )

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        suction, static = values["suction_pressure"] or 0.0, values["max_suction_pressure"]
        if static is not None and static < suction:
            raise Refusal(
                _("The highest static suction pressure is below the suction pressure."),
                _("Check the value."),
                "max_suction_pressure",
            )
        # A suction lift may disappear when the water level rises. So by default a negative suction
        # pressure does not lower the churn pressure.
        return _characteristic(values, suction, max(suction, 0.0) if static is None else static)

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        return review_pump(element, scenario)


def _characteristic(values: Values, suction: float, static: float) -> Characteristic:
    pump = running_curve(values)
    line, warnings = pump.line, pump.warnings()
    if speed_ratio(values) > 1:
        warnings.append(_("The pump runs above its rated speed. Check its driver and casing."))
    idle = Characteristic(np.zeros_like, max_flow=0.0, inlet_pressure=suction)
    if values["closed"]:
        return idle
    rated = replace(idle, highest=static + pump.highest, warnings=tuple(warnings))
    rated = replace(rated, pipe_size=least_sizes(pump.rated_flow)[1])
    if values["standby"]:
        return rated
    return replace(rated, gain=lambda flow: suction + line(flow), max_flow=pump.max_flow)
