"""What the worksheet of a scenario holds: its nodes, its runs of pipe, and the governing route."""

from dataclasses import dataclass

import numpy as np

from thuyluc.api import (
    BORE,
    FLOW,
    LENGTH,
    Element,
    Flags,
    Ints,
    Measure,
    Network,
    ScenarioResult,
    Wording,
    Worksheet,
    size_name,
)
from thuyluc_plugins.diagrams.auto_layout import link_ends
from thuyluc_plugins.diagrams.floors import head_nodes


@dataclass(frozen=True)
class Run:
    """One row of the short worksheet: a device, or pipes in series with one bore and flow."""

    #: Its links, along the flow.
    links: list[int]
    up: int
    down: int


class Trace:
    """The links of a scenario, directed along the flow: pipes first, then devices."""

    def __init__(self, scenario: ScenarioResult) -> None:
        self.network = network = scenario.network
        outlets, state, demand = scenario.outlets, scenario.state, scenario.demand
        lowest = np.argmin(np.nan_to_num(state.pressure[outlets.node]))
        #: The node that the worksheet starts from.
        self.first = int(outlets.node[demand.governing if demand else lowest])
        fittings = scenario.project.registry.fittings
        sheet = Worksheet(network, outlets, state, self.first, fittings, "metric")
        self.up, self.down = link_ends(network).T.copy()
        self.up[sheet.links], self.down[sheet.links] = sheet.up, sheet.down
        self.flow = np.zeros(len(self.up))
        self.flow[sheet.links] = sheet.flow
        self.wet = self.flow > 0
        self.route = self._route()
        #: The nodes that water reaches.
        self.reached: Flags = np.zeros(network.nodes.size, bool)
        self.reached[np.concatenate([sheet.up, sheet.down, outlets.node])] = True
        #: The nodes that the worksheet names.
        self.kept = self.reached & ~self._passed_through(outlets.node)
        self.runs = self._runs(sheet.links)
        #: The nodes of the open heads.
        self.area: Ints = np.unique(outlets.node[outlets.are_heads(network)])
        sinks = network.sinks["node"]
        #: The nodes that get each symbol.
        self.marks: dict[str, Ints] = {
            "node": np.flatnonzero(self.kept),
            "head": np.setdiff1d(head_nodes(network), self.area),
            "outlet": np.setdiff1d(sinks[~network.heads], outlets.node),
            "running": np.setdiff1d(outlets.node, self.area),
            "open": self.area,
            "governing": outlets.node[[demand.governing] if demand else []],
        }
        shut = np.append(network.pipes["closed"], np.zeros(len(network.devices), bool))
        #: The line that each link is drawn with.
        self.kind = np.select([self.route, self.wet, shut], ["route", "wet", "shut"], "dry")

    def device(self, run: Run) -> Element | None:
        """The device that a run is, if it is one."""
        at = run.links[0] - self.network.pipes.size
        return self.network.devices[at] if at >= 0 else None

    def passes(self, element: Element) -> bool:
        """Whether water passes a device, or reaches a source's node."""
        if element.start < 0:
            return bool(self.reached[element.end])
        return bool(self.wet[self.network.pipes.size + self.network.number_of(element)])

    def facts(self, run: Run, wording: Wording) -> tuple[str, str, str]:
        """The size, whole length and flow of a run of pipe, in the reader's units."""
        length = float(self.network.pipes["length"][run.links].sum())
        return (
            size_text(self.network, run.links[0], wording),
            wording.measure(Measure(length, LENGTH)),
            self.flow_text(run, wording),
        )

    def flow_text(self, run: Run, wording: Wording) -> str:
        """The flow of a run, in the reader's units."""
        return wording.measure(Measure(float(self.flow[run.links[0]]), FLOW))

    def _route(self) -> Flags:
        """The links from the first node back to a source, by the largest inflow each time."""
        route, node, seen = np.zeros(len(self.up), bool), self.first, {self.first}
        feeders: dict[int, list[int]] = {}
        # Single precision makes the equal flows of a symmetric loop tie, as in the worksheet.
        for link in np.argsort(-self.flow.astype(np.float32), kind="stable")[: self.wet.sum()]:
            feeders.setdefault(int(self.down[link]), []).append(int(link))
        while fresh := [link for link in feeders.get(node, ()) if self.up[link] not in seen]:
            route[fresh[0]] = True
            seen.add(node := int(self.up[fresh[0]]))
        return route

    def _passed_through(self, outlets: Ints) -> Flags:
        """The nodes inside a run: one pipe enters, a like one leaves, and nothing is drawn."""
        network, wet = self.network, np.flatnonzero(self.wet)
        count, ends = network.nodes.size, (self.down[wet], self.up[wet])
        inside: Flags = np.all([np.bincount(end, minlength=count) == 1 for end in ends], axis=0)
        # A worksheet that shows C starts a new row where C changes.
        for name in ("bore", "c") if "c" in network.pipes else ("bore",):
            values = np.append(np.nan_to_num(network.pipes[name]), [np.nan] * len(network.devices))
            before, after = (np.bincount(end, values[wet], count) for end in ends)
            inside &= before == after
        inside[outlets] = False
        inside[[network.demand_node, *(source.end for source in network.sources)]] = False
        return inside

    def _runs(self, order: Ints) -> list[Run]:
        entering = dict(zip(self.down[order].tolist(), order.tolist(), strict=True))
        runs = []
        for last in order[self.kept[self.down[order]]].tolist():
            links = [last]
            while not self.kept[self.up[links[-1]]]:
                links.append(entering[int(self.up[links[-1]])])
            runs.append(Run(links[::-1], int(self.up[links[-1]]), int(self.down[last])))
        return runs


def size_text(network: Network, pipe: int, wording: Wording) -> str:
    """A pipe's nominal size, or its bore if it has none."""
    pipes = network.pipes
    if not (nominal := int(pipes["nominal"][pipe])):
        return "d = " + wording.measure(Measure(float(pipes["bore"][pipe]), BORE))
    # Plastic pipe that is named by its outside diameter has no size in inches.
    name = size_name(nominal, wording.units * bool(nominal == pipes["fitting_size"][pipe]))
    return name if name.startswith("DN") else name + "″"
