"""The results for one device: its state, its flow and the pressure on each side."""

from dataclasses import dataclass
from math import isnan

import numpy as np

from thuyluc.api import (
    FLOW,
    PRESSURE,
    Element,
    Facts,
    Measure,
    ScenarioResult,
    Sheet,
    State,
    Text,
    Working,
    _,
)

#: A flow (m³/s) or a pressure difference (Pa) below these counts as zero.
NO_FLOW, _NO_PRESSURE = 1e-8, 5.0
_STATES = {"open": _("Open"), "shut": _("Shut"), "regulating": _("Regulating")}


@dataclass(frozen=True)
class Passage:
    """The flow (m³/s) and the pressures (Pa) at one device.

    The flow is NaN if the device is upstream of the demand node and the supply is not known.
    """

    element: Element
    flow: float
    inlet: float
    outlet: float
    #: The pressure drop in the direction of flow, without the part due to elevation.
    loss: float

    @classmethod
    def of(cls, element: Element, scenario: ScenarioResult, state: State) -> "Passage":
        """Read the device's flow and pressures from `state`, one of the scenario's states."""
        network = scenario.network
        at = network.number_of(element)
        flow, pressure = float(state.passed[at]), state.pressure
        ends = [element.start, element.end]
        inlet, outlet = pressure[ends].tolist()
        demand, supply = scenario.demand, scenario.supply
        if demand and supply and state is demand.state and not demand.downstream[ends].all():
            # The state has the required pressure at the demand node. This device is on the supply
            # side, so use the available pressure there.
            given = supply.available
            if supply.delivered < demand.flow - 1e-9:
                given = float(supply.curve(np.array([supply.delivered * (1 - 1e-7)]))[0])
            inlet, outlet = (
                given if end == network.demand_node else float(pressure[end]) for end in ends
            )
        low, high = network.nodes["elevation"][ends].tolist()
        drop = inlet - outlet - network.weight * (high - low)
        return cls(element, flow, inlet, outlet, abs(drop) if abs(flow) > NO_FLOW else 0.0)

    @property
    def state(self) -> str | None:
        """`open`, `shut` or `regulating`; `None` if it was not calculated."""
        if isnan(self.flow):
            return None
        if abs(self.flow) <= NO_FLOW:
            return "open" if self.element.curve.two_way else "shut"
        return "regulating" if self.outlet >= self.element.curve.setting - _NO_PRESSURE else "open"


def review_passage(element: Element, scenario: ScenarioResult) -> Working:
    """Report the device's state, flow and pressures.

    If the scenario has both a demand and an operating point, both are shown. The results at the
    operating point are then under the key `operating`.
    """
    working, shown = Working(), Passage.of(element, scenario, scenario.state)
    if shown.state is None:
        return working
    rows = _rows(shown)
    working.results.update({name: value for name, _label, value in rows}, state=shown.state)
    if not (scenario.demand and scenario.operating):
        working.blocks.append(Facts([(label, value) for _name, label, value in rows]))
        return working
    real = Passage.of(element, scenario, scenario.operating.state)
    real_rows = _rows(real)
    working.results["operating"] = {name: value for name, _label, value in real_rows}
    working.results["operating"]["state"] = real.state
    working.blocks.append(
        Sheet.of_rows(
            ["", _("At the demand"), _("At the operating point")],
            [(one[1], one[2], other[2]) for one, other in zip(rows, real_rows, strict=True)],
        )
    )
    return working


def _rows(passage: Passage) -> list[tuple[str, Text, object]]:
    return [
        ("state", _("State"), _STATES.get(passage.state or "", "")),
        ("flow", _("Flow"), Measure(passage.flow, FLOW)),
        ("inlet_pressure", _("Inlet pressure"), Measure(passage.inlet, PRESSURE)),
        ("outlet_pressure", _("Outlet pressure"), Measure(passage.outlet, PRESSURE)),
        ("loss", _("Pressure loss"), Measure(passage.loss, PRESSURE)),
    ]
