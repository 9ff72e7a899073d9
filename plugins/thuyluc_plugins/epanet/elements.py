"""EPANET's emitters, water levels, inflows and valves."""

from math import inf

import numpy as np

from thuyluc.api import (
    BORE,
    FLOW,
    LENGTH,
    NUMBER,
    PRESSURE,
    Characteristic,
    Context,
    DeviceType,
    Discharge,
    Element,
    Field,
    Floats,
    Measure,
    Refusal,
    ScenarioResult,
    SinkType,
    SourceType,
    Table,
    Values,
    Working,
    _,
)
from thuyluc_plugins.epanet.friction import minor_resistance
from thuyluc_plugins.epanet.method import MINOR_LOSS
from thuyluc_plugins.epanet.valve_curve import NO_LOSS, head_loss, opening_loss

CLOSED = Field("closed", "flag", _("Closed"), default=False)
SHUT = Characteristic(np.zeros_like, max_flow=0.0, forced=True)


class Emitter(SinkType):
    """An outlet that follows Q = `flow` × (P / `at_pressure`)^`emitter_exponent`."""

    name = "epanet-emitter"
    label = _("EPANET emitter")
    fields = (
        Field("flow", FLOW, _("Flow"), required=True, minimum=0, maximum=100),
        Field(
            "at_pressure", PRESSURE, _("Pressure that the flow holds at"), required=True, minimum=1
        ),
        Field(
            "emitter_exponent", NUMBER, _("Emitter exponent"), default=0.5, minimum=0.1, maximum=3
        ),
    )

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        exponent = sinks["emitter_exponent"]
        return Discharge(sinks["flow"] / sinks["at_pressure"] ** exponent, exponent)


class WaterLevel(SourceType):
    """A reservoir or a tank: it gives or takes any flow at one level."""

    name = "epanet-level"
    label = _("EPANET reservoir or tank")
    fields = (Field("level", LENGTH, _("Water level above the node"), default=0.0),)

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        pressure = values["level"] * weight
        return Characteristic(lambda flow: np.full(np.shape(flow), pressure), two_way=True)


class Inflow(SourceType):
    """A negative demand in EPANET: a fixed flow that enters at any pressure."""

    name = "epanet-inflow"
    label = _("EPANET inflow")
    fields = (Field("flow", FLOW, _("Flow"), required=True, minimum=0, maximum=100),)

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        return Characteristic(np.zeros_like, max_flow=values["flow"], forced=True)


class Valve(DeviceType):
    """An EPANET valve. With no other field, it is only a minor loss.

    `one_way` makes it a check valve, and `setting` a pressure-reducing valve (PRV).
    `inlet_setting` makes it a pressure-sustaining valve (PSV), `flow_limit` a flow control valve
    (FCV), and a curve a general purpose valve (GPV).
    """

    name = "epanet-valve"
    label = _("EPANET valve")
    fields = (
        Field("diameter", BORE, _("Inside diameter"), required=True, minimum=1e-4),
        MINOR_LOSS,
        Field("setting", PRESSURE, _("Outlet pressure setting")),
        Field("inlet_setting", PRESSURE, _("Inlet pressure setting")),
        Field("flow_limit", FLOW, _("Most flow let through forwards"), minimum=0),
        Field("flows", FLOW, _("Flows of the curve"), many=True, minimum=0),
        Field("losses", LENGTH, _("Head losses of the curve"), many=True),
        Field("one_way", "flag", _("One way only"), default=False),
        CLOSED,
    )

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        if values["closed"]:
            return SHUT
        resistance = weight * minor_resistance(values["minor_loss"], values["diameter"])
        setting, limit = values["setting"], values["flow_limit"]
        inlet_setting = values["inlet_setting"]
        two_way = setting is None and inlet_setting is None and not values["one_way"]
        flows, losses = values["flows"] or (), values["losses"] or ()
        # A two-way curve is mirrored for reverse flow, so its loss at zero flow must be zero.
        if (flows or losses) and opening_loss(flows, losses) > NO_LOSS and two_way:
            raise Refusal(
                _("A valve that loses head at no flow can pass water one way only."),
                _("Set one_way, and add a second valve for the other way."),
                "losses",
            )

        def gain(flow: Floats) -> Floats:
            by_curve = np.maximum(head_loss(flow, flows, losses), 0) if flows else 0.0
            return -(resistance * flow**2 + weight * by_curve)

        return Characteristic(
            gain,
            two_way=two_way,
            highest=0.0 if flows else None,
            max_flow=inf if limit is None else limit,
            setting=inf if setting is None else setting,
            inlet_setting=-inf if inlet_setting is None else inlet_setting,
        )

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        working, values = Working(), element.values
        limit = values["flow_limit"] if values["minor_loss"] else None
        if values["closed"] or not (values["flows"] or limit):
            return working
        number = scenario.network.number_of(element)
        flow = np.abs(scenario.state.passed[[number]])
        if limit and 1e-9 < scenario.state.passed[number] < limit - 1e-9:
            working.warnings.append(
                _(
                    "Valve {id} is wide open, and passes less than its flow limit. EPANET 2.3 "
                    "agrees, but 2.2 may ignore its minor loss and pass the whole limit.",
                    id=element.id,
                )
            )
        curve = values["flows"], values["losses"]
        if values["flows"] and flow[0] > 1e-9 and head_loss(flow, *curve)[0] < -NO_LOSS:
            working.warnings.append(
                _(
                    "At {flow}, the curve of valve {id} runs below zero. It loses nothing here, "
                    "where EPANET would let it add head. Start the curve at no flow.",
                    id=element.id,
                    flow=Measure(float(flow[0]), FLOW),
                )
            )
        return working
