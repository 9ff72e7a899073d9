"""The node table and the worksheet of a scenario."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import sum_at
from thuyluc.base.text import Text, _
from thuyluc.base.units import FLOW, K_FACTOR, LENGTH, PRESSURE
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.blocks import Block, Column, Heading, Paragraph, Sheet
from thuyluc.interfaces.plugin_faults import checked_blocks
from thuyluc.interfaces.worksheet import Worksheet
from thuyluc.model.state import shown_k
from thuyluc.reporting.layout import SHEET_ALONE, Layout
from thuyluc.reporting.sections.runs import merged


def hydraulics(scenario: ScenarioResult, layout: Layout) -> Iterator[Block]:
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
    sheet = Worksheet(network, outlets, state, first, fittings, layout.units, layout.dry_pipes)
    columns = network.method.worksheet(sheet) if len(sheet.links) else []
    kept = np.zeros(network.nodes.size, bool)
    kept[[*outlets.node, network.demand_node, *(source.end for source in network.sources)]] = True
    if layout.short and columns:
        columns = merged(sheet, columns, kept)
    if layout.paged:
        columns = [replace(column, stacked=False) for column in columns]
    said = [Paragraph(_state_shown(scenario, sheet))]
    if not (layout.short and columns and network.method.traits.get(SHEET_ALONE)):
        yield from (Heading(_("Node analysis")), said.pop())
        ends = next((c.values for c in columns if c.label == sheet["to"].label), None)
        yield _node_table(scenario, sheet, first, ends if layout.short else None)
    if columns:
        yield Heading(_("Worksheet"))
        yield from said
        yield Sheet(columns, _("Pipes"), compact=True)
    if not (layout.short and scenario.position):
        sections = network.method.sections(scenario)
        yield from checked_blocks(sections, network.method, scenario.project.registry)
    if demand:
        yield from demand.steps


def _state_shown(scenario: ScenarioResult, sheet: Worksheet) -> Text:
    if not scenario.demand:
        return _("The tables show the operating point.")
    if scenario.supply and sheet._is_pumped:
        return _(
            "The tables show the demand, from the governing head back to the source. A pump's row "
            "has the pressure that is needed of it, as a negative loss."
        )
    if scenario.supply and not scenario.demand.downstream.all():
        return _(
            "The tables show the demand. Upstream of node {node} they show what the supply gives "
            "at that flow, so the pressure steps there by the margin.",
            node=scenario.network.node_id(scenario.network.demand_node),
        )
    return _("The tables show the demand, from the governing head back to the source.")


def _node_table(
    scenario: ScenarioResult, sheet: Worksheet, first: int, only: Iterable[str] | None
) -> Sheet:
    """The worksheet's nodes; or `only` those with some ids, besides the outlets and sources."""
    network, outlets, state = scenario.network, scenario.outlets, scenario.state
    count, registry = network.nodes.size, scenario.project.registry
    sources = [source.end for source in network.sources]
    listed = [first, *sheet.down.tolist(), *outlets.node.tolist(), *sheet.up.tolist(), *sources]
    if only is not None:
        ids, ends = set(only), {*outlets.node.tolist(), *sources}
        listed = [node for node in listed if node in ends or network.node_id(node) in ids]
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
    pressure = sheet._pressure[nodes]
    normal = Column(_("Normal pressure"), pressure - state.velocity_pressure[nodes], PRESSURE)
    columns = [
        Column(_("Node"), network.nodes["id"][nodes]),
        Column(_("Elevation"), network.nodes["elevation"][nodes], LENGTH),
        Column(_("Type"), [kinds.get(node, "") for node in nodes.tolist()]),
        Column(_("K-factor"), np.where(k > 0, k, np.nan), K_FACTOR),
        Column(_("Pressure"), pressure, PRESSURE),
        *([normal] if network.velocity_pressure else []),
        Column(_("Least pressure"), need[nodes], PRESSURE),
        Column(_("Discharge"), at_outlets(state.discharge), FLOW),
    ]
    return Sheet(columns, _("Nodes"))
