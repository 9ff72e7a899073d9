"""The node table and the worksheet of a scenario."""

from collections.abc import Iterator

import numpy as np

from thuyluc.base.arrays import sum_at
from thuyluc.base.text import Text, _
from thuyluc.base.units import FLOW, K_FACTOR, LENGTH, PRESSURE
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.blocks import Block, Column, Heading, Paragraph, Sheet
from thuyluc.interfaces.plugin_faults import checked_blocks
from thuyluc.interfaces.worksheet import Worksheet
from thuyluc.model.state import shown_k


def hydraulics(scenario: ScenarioResult, units: str, dry_pipes: bool) -> Iterator[Block]:
    """Nodes, pipes, what the method adds, and a solver plugin's steps."""
    network, outlets, state, demand = (
        scenario.network,
        scenario.outlets,
        scenario.state,
        scenario.demand,
    )
    lowest = np.argmin(np.nan_to_num(state.pressure[outlets.node]))
    first = int(outlets.node[demand.governing if demand else lowest])
    fittings = scenario.project.registry.fittings
    sheet = Worksheet(network, outlets, state, first, fittings, units, dry_pipes)
    yield Heading(_("Node analysis"))
    yield Paragraph(_state_shown(scenario))
    yield _node_table(scenario, sheet, first)
    if len(sheet.links):
        yield Heading(_("Worksheet"))
        yield Sheet(network.method.worksheet(sheet), _("Pipes"), compact=True)
    yield from checked_blocks(
        network.method.sections(scenario), network.method, scenario.project.registry
    )
    if demand:
        yield from demand.steps


def _state_shown(scenario: ScenarioResult) -> Text:
    if not scenario.demand:
        return _("The tables show the operating point.")
    if scenario.supply and not scenario.demand.downstream.all():
        return _(
            "The tables show the demand. Upstream of node {node} they show what the supply gives "
            "at that flow, so the pressure steps there by the margin.",
            node=scenario.network.node_id(scenario.network.demand_node),
        )
    return _("The tables show the demand, from the governing head back to the source.")


def _node_table(scenario: ScenarioResult, sheet: Worksheet, first: int) -> Sheet:
    network, outlets, state = scenario.network, scenario.outlets, scenario.state
    count, registry = network.nodes.size, scenario.project.registry
    sources = [source.end for source in network.sources]
    listed = [first, *sheet.down.tolist(), *outlets.node.tolist(), *sheet.up.tolist(), *sources]
    nodes = np.array(list(dict.fromkeys(listed)), np.intp)
    kinds: dict[int, list[Text]] = {}
    for sink, node in zip(outlets.sink.tolist(), outlets.node.tolist(), strict=True):
        kind = registry.sinks[network.sinks["type"][sink]].label if sink >= 0 else _("Added flow")
        kinds.setdefault(node, []).append(kind)
    for source in network.sources:
        kinds.setdefault(source.end, []).append(source.kind.label if source.kind else _("Source"))

    def at_outlets(values: np.ndarray) -> np.ndarray:
        total = sum_at(outlets.node, values, count)[nodes]
        return np.where(np.isin(nodes, outlets.node), total, np.nan)

    k = at_outlets(shown_k(network, outlets, state))
    need = np.full(count, np.nan)
    np.fmax.at(need, outlets.node, outlets.need)
    normal = Column(_("Normal pressure"), state.normal_pressure[nodes], PRESSURE)
    columns = [
        Column(_("Node"), network.nodes["id"][nodes]),
        Column(_("Elevation"), network.nodes["elevation"][nodes], LENGTH),
        Column(_("Type"), [kinds.get(node, "") for node in nodes.tolist()]),
        Column(_("K-factor"), np.where(k > 0, k, np.nan), K_FACTOR),
        Column(_("Pressure"), state.pressure[nodes], PRESSURE),
        *([normal] if network.velocity_pressure else []),
        Column(_("Least pressure"), need[nodes], PRESSURE),
        Column(_("Discharge"), at_outlets(state.discharge), FLOW),
    ]
    return Sheet(columns, _("Nodes"))
