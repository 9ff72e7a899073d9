"""The checks of the hydrants' number and flow: H.1.1.2, H.1.2, H.2.1, H.2.7, Tables H.5 and H.6."""

from collections.abc import Iterator

import numpy as np

from thuyluc.api import (
    FLOW,
    LENGTH,
    NUMBER,
    PRESSURE,
    Check,
    Measure,
    Network,
    ScenarioResult,
    Working,
    _,
    some,
)
from thuyluc_plugins.qcvn10.building import Building
from thuyluc_plugins.qcvn10.hydrants import OUTDOOR, are_jets, least_flows
from thuyluc_plugins.qcvn10.nozzles import jet_at, nozzle_of
from thuyluc_plugins.qcvn10.tables import DATA, LITRE, METRE_OF_WATER, clause

#: The tolerance of a check of a flow, in m³/s, and of a pressure, in Pa.
_FLOW_SLACK, PRESSURE_SLACK = 1e-7, 0.5
LEAST_OUTDOOR = Measure(DATA["outdoor"]["least_metres"] * METRE_OF_WATER, PRESSURE)


def indoor_checks(scenario: ScenarioResult, building: Building) -> Iterator[Check]:
    """The number of jets that a scenario opens, and what they give on the real supply."""
    network, point = scenario.network, scenario.operating or scenario.demand
    assert point is not None
    sinks, outlets, is_jet = network.sinks, point.outlets, are_jets(network.sinks)
    opened = (outlets.sink >= 0) & is_jet[outlets.sink.clip(0)]
    zones = set(sinks["zone"][outlets.sink[opened]]) or {scenario.definition.values["zone"]}
    asked = [jets for zone in zones if (jets := building.jets_of(zone))]
    if not (asked and is_jet.any()):
        return
    jets, rule = max(asked, key=lambda one: one.total), clause("H.2.1")
    advice = _("Draw more hydrants. Under open: auto they are then opened; else list them.")
    count = Measure(int(opened.sum()), NUMBER)
    yield Check(
        "qcvn10-jets", _("Jets open"), count, ">=", Measure(jets.count, NUMBER), rule, "", advice
    )
    flow, total = (
        Measure(float(point.state.discharge[opened].sum()), FLOW),
        Measure(jets.total, FLOW),
    )
    advice = _("Open more hydrants, or give them more pressure.")
    label = _("Flow of the indoor hydrants")
    yield Check("qcvn10-indoor-flow", label, flow, ">=", total, rule, "", advice, _FLOW_SLACK)


def outdoor_checks(scenario: ScenarioResult, building: Building) -> Iterator[Check]:
    """The flow of the open outdoor hydrants, and the least pressure at them."""
    network, point = scenario.network, scenario.operating or scenario.demand
    assert point is not None
    is_pumped = building.values["outdoor_supply"] == "pumps" or OUTDOOR in network.sinks["role"]
    if not (is_pumped and building.outdoor and building.outdoor.flow):
        return
    opened = point.outlets.column(network, "role", "") == OUTDOOR
    flow = Measure(float(point.state.discharge[opened].sum()), FLOW)
    yield Check(
        "qcvn10-outdoor-flow",
        _("Flow of the outdoor hydrants"),
        flow,
        ">=",
        Measure(building.outdoor.flow, FLOW),
        clause("H.1.2"),
        advice=_("Draw outdoor hydrants whose flows add up to this, and open them."),
        tolerance=_FLOW_SLACK,
    )
    if len(nodes := point.outlets.node[opened]):
        pressure = np.nan_to_num(point.state.pressure[nodes])
        yield Check(
            "qcvn10-outdoor-pressure",
            _("Pressure at an outdoor hydrant"),
            Measure(float(pressure.min()), PRESSURE),
            ">=",
            LEAST_OUTDOOR,
            clause("H.1.1.2"),
            network.node_id(nodes[pressure.argmin()]),
            _("Take larger pipe, or a stronger supply."),
            PRESSURE_SLACK,
        )


def review_nozzles(working: Working, network: Network, building: Building) -> None:
    """Check that each hydrant, at its own minimum, gives the flow and the compact jet asked."""
    sinks, flows = network.sinks, least_flows(network.sinks)
    rows = [
        row
        for row in np.flatnonzero(are_jets(sinks)).tolist()
        if building.jets_of(sinks["zone"][row])
    ]
    # Low-flow hydrants make up the total in greater numbers (H.2.18).
    is_low = all(flows[row] <= DATA["indoor"]["low_flow"] * LITRE * 1.001 for row in rows)
    found: dict[str, list[Check]] = {"flow": [], "jet": []}
    advice = _("Take a larger valve and tip, or leave out the hydrant's own figures.")
    nozzles: dict[float, str | None] = {}
    for row in rows:
        jets, name = building.jets_of(sinks["zone"][row]), network.sink_id(row)
        assert jets is not None
        if not is_low:
            sides = Measure(float(flows[row]), FLOW), Measure(jets.least_flow, FLOW)
            label, rule = _("Flow of one jet"), clause("H.2.2")
            found["flow"].append(
                Check("qcvn10-jet-flow", label, sides[0], ">=", sides[1], rule, name, advice)
            )
        if jets.height:
            k = sinks["k"][row] / np.sqrt(sinks["pressure_share"][row])
            k = float(k) if sinks["exponent"][row] else 0.0
            if k not in nozzles:
                nozzles[k] = nozzle_of(k, building.values["hose_length"])
            nozzle = nozzles[k]
            height = Measure(jet_at(nozzle, flows[row]), LENGTH) if nozzle else None
            limit, rule = Measure(jets.height, LENGTH), clause("H.2.7")
            found["jet"].append(
                Check(
                    "qcvn10-jet-height", _("Compact jet"), height, ">=", limit, rule, name, advice
                )
            )
    if unknown := [check.subject for check in found["jet"] if check.ok is None]:
        working.warnings.append(
            _(
                "These hydrants are like no nozzle of Table H.7, so their compact jet is not "
                "checked: {ids}.",
                ids=some(unknown),
            )
        )
    working.checks += [min(checks, key=_spare) for checks in found.values() if checks]


def _spare(check: Check) -> float:
    return check.value.value / check.limit.value - 1 + 1e-6 if check.value and check.limit else 0.0
