"""The loss in a control unit: TCVN 7336:2021, clause B.3.12."""

from math import isfinite

from thuyluc.api import (
    FLOW,
    LENGTH,
    NUMBER,
    PRESSURE,
    Characteristic,
    DeviceType,
    Element,
    Field,
    Floats,
    Measure,
    Refusal,
    ScenarioResult,
    Values,
    Working,
    _,
)

#: γ, the density of water, in kg/m³.
_WATER = 1000.0
#: This ξ loses 10 m at 10 m³/h. A larger value must belong to another formula, so it is refused.
_LARGEST_XI = 1e-4
_COEFFICIENTS = ("xi", "alarm_valve_xi", "gate_valve_xi")


def lost_head(xi: float, flow: Floats) -> Floats:
    """The head lost in a control unit, in m, by clause B.3.12.

        h = ξ·γ·Q²

    γ is 1000 kg/m³. `xi` is the ξ for Q in m³/h. `flow` is in m³/s, and is converted here.

    >>> round(lost_head(4.6296e-8, 0.03), 2)
    0.54
    """
    return xi * _WATER * (flow * 3600) ** 2


class ControlValve(DeviceType):
    """An alarm or deluge valve with its gate valves. Water passes from `from` to `to` only."""

    name = "control-valve"
    label = _("Control unit")
    aliases = (
        "van báo động",
        "cụm van báo động",
        "van tràn ngập",
        "alarm valve",
        "deluge valve",
        "van",
        "valve",
    )
    role = "control"
    fields = (
        Field(
            "xi",
            NUMBER,
            _("Loss coefficient ξ of the whole unit"),
            minimum=0,
            rivals=("alarm_valve_xi", "gate_valve_xi", "loss"),
            note=_("Of h = ξ·γ·Q², with h in m, γ = 1000 kg/m³ and Q in m³/h."),
        ),
        Field(
            "alarm_valve_xi", NUMBER, _("ξ of the alarm valve"), minimum=0, rivals=("xi", "loss")
        ),
        Field("gate_valve_xi", NUMBER, _("ξ of one gate valve"), minimum=0, rivals=("xi", "loss")),
        Field(
            "loss",
            PRESSURE,
            _("Loss when open"),
            minimum=0,
            rivals=_COEFFICIENTS,
            note=_("The whole loss at at_flow."),
        ),
        Field("at_flow", FLOW, _("Flow that the loss holds at"), above=0, rivals=_COEFFICIENTS),
        Field(
            "drencher",
            "flag",
            _("Control unit of a drencher system"),
            default=False,
            note=_("Counts gate_valve_xi twice."),
        ),
    )

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        xi = _coefficient(values, weight)
        return Characteristic(lambda flow: -weight * lost_head(xi, flow))

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        working, values, network = Working(), element.values, scenario.network
        at = network.number_of(element)
        flow = float(scenario.state.passed[at])
        if not (isfinite(flow) and flow > 0):
            return working
        xi = working.results["xi"] = _coefficient(values, network.weight)
        if values["loss"] is not None:
            working.step(
                None,
                _("Loss coefficient ξ of the whole unit"),
                "xi = h_1 / (gamma * Q_1**2)",
                NUMBER,
                h_1=Measure(values["loss"] / network.weight, LENGTH, "m"),
                gamma=_WATER,
                Q_1=Measure(values["at_flow"], FLOW, "m³/h"),
            )
        elif values["xi"] is None:
            working.step(
                None,
                _("Loss coefficient ξ of the whole unit"),
                "xi = xi_VTH + 2 * xi_K" if values["drencher"] else "xi = xi_VTH + xi_K",
                NUMBER,
                xi_VTH=values["alarm_valve_xi"],
                xi_K=values["gate_valve_xi"],
            )
        head = working.step(
            None,
            _("Head lost in the control unit (B.3.12)"),
            "h = xi * gamma * Q**2",
            LENGTH,
            "m",
            xi=xi,
            gamma=_WATER,
            Q=Measure(flow, FLOW, "m³/h"),
        )
        working.results["flow"] = Measure(flow, FLOW)
        working.results["loss"] = Measure(head.value * network.weight, PRESSURE)
        return working


def _coefficient(values: Values, weight: float) -> float:
    whole, alarm, gate = (values[name] for name in _COEFFICIENTS)
    loss, at_flow = values["loss"], values["at_flow"]
    mend = _(
        "Give loss and at_flow, or xi, or both alarm_valve_xi and gate_valve_xi, from the maker's "
        "data."
    )
    if (loss is None) != (at_flow is None):
        lacking = "loss" if loss is None else "at_flow"
        raise Refusal(_("Only one of loss and at_flow is given."), mend, lacking)
    if loss is not None:
        if (whole, alarm, gate) != (None, None, None):
            raise Refusal(_("The loss is given, and ξ too."), mend, "loss")
        return float(loss / weight / lost_head(1.0, at_flow))
    if whole is not None and (alarm is not None or gate is not None):
        raise Refusal(_("ξ is given for the whole unit and for its valves too."), mend, "xi")
    if whole is None and (alarm is None or gate is None):
        raise Refusal(_("A loss coefficient is missing."), mend)
    xi = float(alarm + gate * (2 if values["drencher"] else 1) if whole is None else whole)
    if xi > _LARGEST_XI:
        raise Refusal(
            _("ξ = {xi} is far too large for a control unit.", xi=xi),
            _("Give the ξ of h = ξ·γ·Q² with Q in m³/h, which is of the order of 1e-7."),
            "alarm_valve_xi" if whole is None else "xi",
        )
    return xi
