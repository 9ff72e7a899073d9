"""The minimums of in-rack heads, and the report of each set of heads that flows."""

from dataclasses import replace

import numpy as np

from thuyluc.api import (
    FLOW,
    PRESSURE,
    Check,
    Column,
    Flags,
    Inspector,
    Ints,
    Measure,
    Network,
    Outlets,
    Refusal,
    Result,
    Scenario,
    ScenarioResult,
    Sheet,
    Text,
    Working,
    _,
    some,
)
from thuyluc_plugins.racks.checks import review_racks
from thuyluc_plugins.racks.clearance import review_clearance
from thuyluc_plugins.racks.design import STORAGE, storage_of
from thuyluc_plugins.racks.head import ROLE
from thuyluc_plugins.racks.layout import racks_of, stretch
from thuyluc_plugins.racks.search import RackSearch

_SETS = {
    "roof": _("Roof heads"),
    "rack": _("In-rack heads"),
    "listed": _("Heads listed beside the area"),
}


class RackReview(Inspector):
    """Applies what a storage standard declares in its trait `storage`."""

    name = "racks"
    label = _("Sets of heads")
    asks = (STORAGE,)

    def adjust_sinks(self, sinks: Outlets, scenario: Scenario, network: Network) -> Outlets | None:
        storage, rows = storage_of(scenario.basis), _rack_heads(scenario, network)
        if not (storage.opens_racks and len(rows)):
            return None
        flow, need = np.full(len(sinks), storage.flow), sinks.need.copy()
        if storage.length or scenario.joining.get(RackSearch.name) is not None:
            racks = racks_of(network, rows)
            factor = stretch(racks, storage)
            for rack in racks if storage.length else ():
                for level, i in zip(rack.levels, rack.intensities(storage), strict=True):
                    flow[level.sinks] = factor * i * level.areas(storage.width)
        need[rows] = np.fmax(
            np.fmax(need[rows], storage.pressure), (flow[rows] / sinks.k[rows]) ** 2
        )
        if len(bare := rows[np.isnan(need[rows])]):
            ids = some([network.sink_id(row) for row in bare.tolist()])
            cause = _("These in-rack heads have no minimum: {ids}.", ids=ids)
            raise Refusal(cause, _("Give rack_pressure or rack_flow, from the design's source."))
        need[rows] = np.fmax(need[rows], storage.least_pressure)
        return replace(sinks, need=need)

    def review(self, scenario: ScenarioResult) -> Working:
        working, network, basis = Working(), scenario.network, scenario.basis
        storage, rows = storage_of(basis), _rack_heads(scenario.definition, network)
        opened = scenario.outlets.sink[np.isin(scenario.outlets.sink, rows)] if len(rows) else rows
        if len(opened) or (basis and basis.beside):
            _show_sets(working, scenario)
        if storage.height or storage.ceiling:
            review_clearance(working, scenario, storage)
        if storage.opens_racks:
            review_racks(working, scenario, storage, rows, opened)
        elif len(rows) and storage.heads is None and not len(opened):
            said = _(
                "In-rack heads stand under these heads, but the criteria open none. They would "
                "take water from the roof's heads. State their design, or list them beside auto."
            )
            working.warnings.append(said)
            label = _("In-rack heads calculated")
            working.checks.append(Check("rack-design", label, None, ">=", None, advice=said))
        return working

    def review_project(self, result: Result) -> Working:
        working, network = Working(), result.scenarios[0].network
        if not (unused := network.of_role(ROLE).copy()).any():
            return working
        for scenario in result.project.scenarios:
            is_searched = storage_of(scenario.basis).opens_racks
            unused[_rack_heads(scenario, network) if is_searched else scenario.open] = False
        if unused.any():
            said = _(
                "No scenario opens or searches these heads ({count}), so nothing shows that they "
                "get enough water: {ids}.",
                count=int(unused.sum()),
                ids=some(network.nodes["id"][network.sinks["node"][unused]]),
            )
            working.warnings.append(said)
            label = _("Water for the heads that are in no scenario")
            working.checks.append(Check("heads-left-out", label, None, ">=", None, advice=said))
        return working


def _rack_heads(scenario: Scenario, network: Network) -> Ints:
    """The in-rack heads that a scenario lists or searches."""
    listed = scenario.open[network.of_role(ROLE)[scenario.open]]
    searched = scenario.joining.get(RackSearch.name)
    return listed if searched is None else np.union1d(listed, searched)


def _show_sets(working: Working, scenario: ScenarioResult) -> None:
    """Each set's flow, and the head that has least to spare in it."""
    network, outlets, state = scenario.network, scenario.outlets, scenario.state
    pressure = np.nan_to_num(state.normal_pressure[outlets.node])
    members: dict[str, Flags] = {
        "roof": scenario.governed & outlets.are_heads(network),
        "rack": outlets.column(network, "role", "") == ROLE,
        "listed": outlets.are_heads(network) & ~scenario.governed,
    }
    for name, own in members.items():
        if own.any():
            head = np.where(own, pressure - np.nan_to_num(outlets.need), np.inf).argmin()
            working.results[name] = {
                "heads": int(own.sum()),
                "flow": Measure(float(state.discharge[own].sum()), FLOW),
                "governing": network.node_id(outlets.node[head]),
                "head_flow": Measure(float(state.discharge[head]), FLOW),
                "pressure": Measure(float(pressure[head]), PRESSURE),
                "least_pressure": Measure(float(outlets.need[head]), PRESSURE),
            }
    sets = dict(working.results)
    titles: dict[str, Text] = {
        "heads": _("Heads"),
        "flow": _("Flow"),
        "governing": _("Governing head"),
        "head_flow": _("Its flow"),
        "pressure": _("Its pressure"),
        "least_pressure": _("Least pressure"),
    }
    columns = [Column(title, [one[key] for one in sets.values()]) for key, title in titles.items()]
    working.blocks.append(Sheet([Column(_("Set"), [_SETS[name] for name in sets]), *columns]))
    for name, one in sets.items():
        said = _("{heads} open, giving {flow}; {governing} governs, at {pressure}", **one)
        working.keep(f"{name}_summary", _SETS[name], said)
