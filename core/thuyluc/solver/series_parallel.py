"""Replace the loops that feed no outlet by single pipes, with the series and parallel rules.

Both rules are exact when every pipe follows one power law. They remove all of a grid that lies
beyond its design area.
"""

from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import Flags, Ints
from thuyluc.base.table import Table
from thuyluc.model.network import Network
from thuyluc.solver.equations import Layout
from thuyluc.solver.reduction import reduce


def can_fold(layout: Layout) -> bool:
    """Whether there are loops, and runs of pipe may be merged."""
    return layout.resistance_above is not None and len(layout.tree.copies) > 0


def folded(layout: Layout, outlets: Ints) -> Layout:
    """An equivalent layout with fewer pipes. The `outlets`' nodes and all elements are kept."""
    network, tree = layout.network, layout.tree
    is_whole = _beside_deductions(network, outlets)
    nodes = [outlets, network.pipes["from"][is_whole], network.pipes["to"][is_whole]]
    places = np.unique(tree.place[np.concatenate(nodes)])
    places = places[places > 0]
    cut = reduce(tree, layout.side("whole"), 1, places * 0, places, merge=True)
    ends = (tree.node[cut.node_place[numbers]] for numbers in (cut.start, cut.end))
    runs, last = np.column_stack([*ends, layout.resistances(cut)]), tree.pipe[cut.bottom]
    graph = _Graph(layout.exponent)
    for start, end, resistance in runs[~is_whole[last]].tolist():
        graph.join(int(start), int(end), resistance)
    graph.fold({*tree.anchors.tolist(), *tree.node[places].tolist()})
    joined = [(a, b, r) for a, near in graph.near.items() for b, r in near.items() if a < b]
    pipes = np.concatenate([runs[is_whole[last]], np.reshape(joined, (-1, 3))])
    if not 0 < len(pipes) < 0.9 * len(cut.start):
        return layout
    starts, stops = pipes[:, :2].astype(np.intp).T
    columns = {"from": starts, "to": stops, "closed": np.zeros(len(pipes), bool)}
    if network.velocity_pressure:
        for name in ("bore", "side_outlet"):
            columns[name] = np.pad(network.pipes[name][last[is_whole[last]]], (0, len(joined)))
    return Layout.of(replace(network, pipes=Table(len(pipes), columns)), pipes[:, 2]).merging


def _beside_deductions(network: Network, outlets: Ints) -> Flags:
    """The pipes that meet where velocity pressure may be deducted. They are not folded."""
    pipes, deducts = network.pipes, np.zeros(network.nodes.size, bool)
    if network.velocity_pressure:
        deducts[outlets] = True
        for end in ("from", "to"):
            deducts[pipes[end][pipes["side_outlet"]]] = True
    meeting: Flags = (deducts[pipes["from"]] | deducts[pipes["to"]]) & ~pipes["closed"]
    return meeting


class _Graph:
    """For each node, the resistance to each of its neighbours."""

    def __init__(self, exponent: float) -> None:
        self._exponent = exponent
        self.near: dict[int, dict[int, float]] = {}

    def join(self, start: int, end: int, resistance: float) -> None:
        beside = self.near.setdefault(start, {}).get(end)
        if beside is not None:
            less, more = sorted((beside, resistance))
            resistance = (
                less and less / (1 + (less / more) ** (1 / self._exponent)) ** self._exponent
            )
        self.near[start][end] = self.near.setdefault(end, {})[start] = resistance

    def fold(self, kept: set[int]) -> None:
        waiting = [node for node, near in self.near.items() if len(near) <= 2]
        while waiting:
            node = waiting.pop()
            if node in kept or node not in self.near or len(self.near[node]) > 2:
                continue
            near = self.near.pop(node)
            for other in near:
                del self.near[other][node]
            if len(near) == 2:
                start, end = near
                self.join(start, end, near[start] + near[end])
            waiting += near
