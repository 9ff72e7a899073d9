"""Tanks as sources. The supply pressure is that of an almost empty tank."""

import numpy as np

from thuyluc.api import (
    FLOW,
    GRADIENT,
    LENGTH,
    PRESSURE,
    TIME,
    VOLUME,
    Characteristic,
    Element,
    Field,
    Measure,
    Paragraph,
    Refusal,
    ScenarioResult,
    SourceType,
    Text,
    Values,
    Working,
    _,
)

VOLUME_FIELD = Field("volume", VOLUME, _("Usable volume"), above=0, typical=(0.05, 4000))
REFILL = Field(
    "refill",
    FLOW,
    _("Refill flow"),
    minimum=0,
    note=_("Only an automatic refill that can be relied on during a fire."),
)
_FILLING = Field(
    "filling",
    FLOW,
    _("Filling flow after a fire"),
    above=0,
    note=_("It is not credited during a fire. By default the refill flow."),
)
_TANKS = Field(
    "tanks",
    "count",
    _("Number of tanks"),
    minimum=1,
    note=_("Equal tanks, joined, that share the volume. Each can be shut off by itself."),
)
LOSS = Field("loss", PRESSURE, _("Friction loss from the tank"), minimum=0)
AT_FLOW = Field("at_flow", FLOW, _("Flow at which that loss holds"), above=0)
#: A tank that holds less than this many seconds of its flow lives on its refill.
_LEAST_BUFFER = 900.0
#: A flow below this, in m³/s, is the solver's noise.
_NO_FLOW = 1e-9


class GravityTank(SourceType):
    """A raised tank. `loss` at `at_flow` is the friction of its pipe, if that is not drawn."""

    name = "gravity-tank"
    label = _("Gravity tank")
    aliases = ("bể trên cao", "bể mái", "bể nước mái", "két nước", "đài nước", "tank")
    role = "storage"
    fields = (
        Field(
            "height",
            LENGTH,
            _("Height of the tank's bottom above the node"),
            required=True,
            minimum=0,
            maximum=1e4,
        ),
        LOSS,
        AT_FLOW,
        Field(
            "depth",
            LENGTH,
            _("Depth of water when full"),
            minimum=0,
            maximum=1e3,
            note=_("Counts only towards the highest pressure at no flow."),
        ),
        VOLUME_FIELD,
        REFILL,
        _FILLING,
        _TANKS,
    )

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        if (values["loss"] is None) != (values["at_flow"] is None) and values["loss"] != 0:
            given = "at_flow" if values["loss"] is None else "loss"
            mend = _("Give both loss and at_flow, or neither.")
            raise Refusal(_("A loss and the flow at which it holds go together."), mend, given)
        static = weight * values["height"]
        resistance = values["loss"] / values["at_flow"] ** 1.85 if values["loss"] else 0.0
        return Characteristic(
            lambda flow: static - resistance * flow**1.85,
            highest=static + weight * (values["depth"] or 0.0),
        )

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        working, values = Working(), element.values
        label = _("Pressure from the tank's bottom")
        static = _static(working, label, values["height"], scenario)
        flows = _flows(element, scenario)
        labels = {
            "demand": _("Pressure of the tank at its demand flow"),
            "operating": _("Pressure of the tank at its operating flow"),
        }
        for name, flow in flows.items():
            if values["loss"] and flow > _NO_FLOW:
                working.step(
                    f"pressure_at_{name}",
                    labels[name],
                    "P = P_s - P_f * (Q / Q_f)**1.85",
                    PRESSURE,
                    P_s=static,
                    P_f=Measure(values["loss"], PRESSURE),
                    Q=Measure(flow, FLOW),
                    Q_f=Measure(values["at_flow"], FLOW),
                )
        _endurance(working, values, flows)
        return working


class Reservoir(SourceType):
    """An open water surface, such as a pump's suction tank."""

    name = "reservoir"
    label = _("Reservoir or suction tank")
    aliases = (
        "bể nước",
        "hồ chứa hoặc bể hút",
        "bể nước PCCC",
        "bể chứa",
        "bể hút",
        "bể ngầm",
        "bể nước ngầm",
        "hồ chứa",
        "tank",
    )
    role = "storage"
    fields = (
        Field(
            "level",
            LENGTH,
            _("Lowest water level above the node"),
            required=True,
            minimum=-1e4,
            maximum=1e4,
            note=_("Negative if the water lies below the node."),
        ),
        Field(
            "highest_level",
            LENGTH,
            _("Highest water level above the node"),
            maximum=1e4,
            note=_("Counts only towards the highest pressure at no flow."),
        ),
        VOLUME_FIELD,
        REFILL,
        _FILLING,
        _TANKS,
        Field("two_way", "flag", _("Water may flow back into it"), default=False),
    )

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        lowest, highest = values["level"], values["highest_level"]
        if highest is not None and highest < lowest:
            cause = _(
                "The highest level, {highest}, is below the lowest, {lowest}.",
                highest=Measure(highest, LENGTH),
                lowest=Measure(lowest, LENGTH),
            )
            raise Refusal(cause, _("Measure both upwards from the node."), "highest_level")
        return Characteristic(
            lambda flow: np.full_like(flow, weight * lowest, float),
            two_way=values["two_way"],
            highest=None if highest is None else weight * highest,
        )

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        working = Working()
        _static(working, _("Pressure at the lowest level"), element.values["level"], scenario)
        _endurance(working, element.values, _flows(element, scenario))
        return working


def _static(working: Working, label: Text, height: float, scenario: ScenarioResult) -> Measure:
    weight = Measure(scenario.network.weight, GRADIENT)
    return working.step(
        "static", label, "P_s = w * h", PRESSURE, w=weight, h=Measure(height, LENGTH)
    )


def _flows(element: Element, scenario: ScenarioResult) -> dict[str, float]:
    """The tank's outflow in m³/s, under the keys `demand` and `operating`, where it is known."""
    at = scenario.network.number_of(element)
    solved = {"demand": scenario.demand, "operating": scenario.heaviest}
    flows = {name: float(found.state.passed[at]) for name, found in solved.items() if found}
    return {name: flow for name, flow in flows.items() if np.isfinite(flow)}


def _endurance(working: Working, values: Values, flows: dict[str, float]) -> None:
    if values["volume"] is None:
        return
    labels = {
        "demand": _("Time that the water lasts at the demand flow"),
        "operating": _("Time that the water lasts at the operating flow"),
    }
    refill = values["refill"] or 0.0
    if refill and values["volume"] < _LEAST_BUFFER * max(flows.values(), default=0.0):
        said = _(
            "Without its refill, the tank would be empty within {time}. Check that the refill "
            "can be relied on.",
            time=Measure(_LEAST_BUFFER, TIME),
        )
        working.warnings.append(said)
    for name, flow in flows.items():
        if flow <= refill + _NO_FLOW:
            said = _("{label}: no limit, since the level does not fall.", label=labels[name])
            working.blocks.append(Paragraph(said))
            continue
        working.step(
            f"duration_at_{name}",
            labels[name],
            "t = V / (Q - Q_r)" if refill else "t = V / Q",
            TIME,
            V=Measure(values["volume"], VOLUME),
            Q=Measure(flow, FLOW),
            Q_r=Measure(refill, FLOW),
        )
