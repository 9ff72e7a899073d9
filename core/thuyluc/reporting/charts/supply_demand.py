"""The supply and demand graph."""

from collections.abc import Iterator
from functools import partial
from itertools import cycle
from typing import Any

import numpy as np

from thuyluc.base.arrays import Floats
from thuyluc.base.text import Text, _
from thuyluc.base.units import FLOW, Measure
from thuyluc.base.wording import Wording
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.blocks import Figure
from thuyluc.model.network import Element
from thuyluc.model.state import Demand
from thuyluc.reporting.charts.flow_chart import FlowChart

_MOST_CURVES = 6
_SUPPLY, _DEMAND, _OPERATING = "#1565c0", "#c62828", "#2e7d32"
_OWN_STYLES = (("--", "0.35"), ("-.", "#6a1b9a"), (":", "#e65100"), ("--", "#00838f"))


def supply_graph(scenario: ScenarioResult) -> Iterator[Figure]:
    """The graph of the sources and pumps, the whole supply, the demand and the operating point."""
    height = 11.0 + 0.5 * len(_curves(scenario))
    yield Figure(_("Supply and demand"), partial(_draw, scenario), (16.0, height))


def _curves(scenario: ScenarioResult) -> list[Element]:
    """The sources and pumps, those that give most first."""
    network, passed = scenario.network, np.nan_to_num(scenario.state.passed)
    drawn = [
        (flow, element)
        for element, flow in zip(network.elements, passed, strict=True)
        if element.kind and (element.start < 0 or element.role == "pump") and element.curve.max_flow
    ]
    return [element for _flow, element in sorted(drawn, key=lambda pair: -pair[0])[:_MOST_CURVES]]


def _draw(scenario: ScenarioResult, figure: Any, wording: Wording) -> None:
    chart, demand, supply = FlowChart(figure, wording), scenario.demand, scenario.supply
    node = scenario.network.node_id(scenario.network.demand_node)
    total = float(scenario.state.discharge.sum())
    most = 1.3 * max(total, scenario.heaviest.flow if scenario.heaviest else 0.0, 1e-4)
    for element, (dashes, colour) in zip(_curves(scenario), cycle(_OWN_STYLES)):
        flows = np.linspace(0, min(most, element.curve.max_flow), 120)
        points = np.column_stack([flows, element.curve.gain(flows)])
        chart.line(points, _own_label(element), linestyle=dashes, color=colour, linewidth=1)
    lowest = 0.0
    if demand and supply:
        flows = np.union1d(np.linspace(0, most, 200), [supply.delivered * (1 - 1e-7)])
        label = _("Whole supply at {node}", node=node)
        if total > demand.flow * (1 + 1e-9):
            chart.line(
                _points(flows, supply.curve_without_hose(flows)),
                label,
                color=_SUPPLY,
                linewidth=0.8,
            )
            label = _("Whole supply at {node}, with the hose drawn off", node=node)
        chart.line(_points(flows, supply.curve(flows)), label, color=_SUPPLY, linewidth=2)
        chart.mark(
            _("Pressure available"), demand.flow, supply.available, marker="^", color=_SUPPLY
        )
        lowest = min(lowest, supply.available)
    if demand:
        lowest = min(lowest, _draw_demand(chart, demand, node, total))
    for point, label, marker in (
        (scenario.operating, _("Operating point"), "s"),
        (scenario.favourable, _("Most favourable area"), "D"),
    ):
        if point and np.isfinite(point.pressure):
            style = {"marker": marker, "color": _OPERATING, "fillstyle": "none", "markersize": 8}
            chart.mark(label, point.flow, point.pressure, **style)
            lowest = min(lowest, point.pressure)
    chart.finish(_("Pressure"), lowest)


def _draw_demand(chart: FlowChart, demand: Demand, node: str, total: float) -> float:
    """Draw the demand and its hose. Returns the lowest pressure drawn."""
    network, height = demand.network, demand.network.nodes["elevation"]
    lift = network.weight * (
        height[demand.outlets.node[demand.governing]] - height[network.demand_node]
    )
    label = _("From the governing head's height to the demand")
    chart.line([(0.0, lift), (demand.flow, demand.pressure)], label, color=_DEMAND)
    chart.mark(
        _("Demand at {node}", node=node), demand.flow, demand.pressure, marker="o", color=_DEMAND
    )
    if total > demand.flow * (1 + 1e-9):
        label = _("Hose, {flow}", flow=Measure(total - demand.flow, FLOW))
        ends = [(demand.flow, demand.pressure), (total, demand.pressure)]
        chart.line(ends, label, color=_DEMAND, linestyle="--", marker="|")
    return float(min(lift, demand.pressure))


def _points(flows: Floats, pressures: Floats) -> Floats:
    return np.column_stack([flows, pressures])


def _own_label(element: Element) -> Text:
    kind = element.kind and element.kind.label
    if element.start < 0:
        return _("{kind} {id}, at its own node", kind=kind, id=element.id)
    return _("{kind} {id}, net pressure", kind=kind, id=element.id)
