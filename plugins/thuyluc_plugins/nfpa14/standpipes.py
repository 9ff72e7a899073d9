"""Find the standpipes among the pipes, and the hose valves on each."""

from dataclasses import dataclass

import numpy as np

from thuyluc.api import Array, Floats, Ints, Network

#: In m: a valve on a longer branch has a lateral, which counts as a standpipe (7.10.1.1.6).
STUB = 3.1
#: In m: valves within this height are on one floor, though they may be on its half landings.
SAME_FLOOR = 2.2
#: Where standpipes are joined at the top too, a way along the top counts so many times as long.
_ALONG_THE_TOP = 10.0
#: The nodes from one back to the supply; the pipes between, and how far each node is.
Way = tuple[list[int], Ints, Floats]


@dataclass(frozen=True)
class Standpipe:
    """The valves of one standpipe, from the highest down, and the furthest first on each floor."""

    name: str
    sinks: Ints
    heights: Floats
    #: The pipes that lead to it, from its far end back to the supply.
    pipes: Ints

    @property
    def top(self) -> float:
        """The elevation of its highest valve."""
        return float(self.heights.max())

    def below(self, level: float) -> Ints:
        """Its valves on the floor at a level and under it, the most remote first."""
        return self.sinks[self.heights <= level + SAME_FLOOR]


class Routes:
    """The way from each node back to the supply."""

    def __init__(self, network: Network) -> None:
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import dijkstra

        pipes, count, height = network.pipes, network.nodes.size, network.nodes["elevation"]
        rows = np.flatnonzero(~pipes["closed"])
        ends = [(int(pipes["from"][row]), int(pipes["to"][row]), row) for row in rows.tolist()]
        links = [
            *ends,
            *((b, a, row) for a, b, row in ends),
            *((d.start, d.end, -1) for d in network.devices),
        ]
        #: The pipe between two nodes, or -1 for a device.
        self._links = {(start, end): row for start, end, row in links}
        start, end = np.array(list(self._links), np.intp).reshape(-1, 2).T
        self._lengths = np.append(pipes["length"], 0.0)
        length = self._lengths[np.array(list(self._links.values()), np.intp)]
        feeds = [source.end for source in network.sources]
        away = np.abs(height[start] - height[network.demand_node]) / max(np.ptp(height), 1.0)
        is_level = np.abs(height[start] - height[end]) < length / 2
        cost = length * (1 + _ALONG_THE_TOP * away * is_level) + 1e-3
        graph = csr_array((cost, (start, end)), (count, count))
        found = dijkstra(graph, indices=feeds, min_only=True, return_predecessors=True)
        self._before: Ints = found[1].astype(np.intp)

    def back(self, node: int) -> Way:
        """The way from a node back to the supply."""
        nodes = [node]
        while self._before[nodes[-1]] >= 0:
            nodes.append(int(self._before[nodes[-1]]))
        rows = np.array(
            [self._links[pair] for pair in zip(nodes[1:], nodes, strict=False)], np.intp
        )
        return nodes, rows[rows >= 0], np.append(0.0, np.cumsum(self._lengths[rows]))


def find_standpipes(network: Network, valves: Ints) -> list[Standpipe]:
    """Sort some valves into standpipes. Those that name one keep it."""
    routes, nodes, named = Routes(network), network.sinks["node"], network.sinks["standpipe"]
    height = network.nodes["elevation"]
    ways = {row: routes.back(int(nodes[row])) for row in valves.tolist()}
    members: dict[str, list[int]] = {}
    for run in _runs(ways, height, named):
        for piece in _pieces(run, {row: float(height[nodes[row]]) for row in run}):
            name = next(filter(None, named[piece]), None) or network.sink_id(piece[-1])
            for row in piece:
                members.setdefault(named[row] or name, []).append(row)
    found = []
    for name, own in members.items():
        # A stable sort then keeps the furthest first on each floor.
        own.sort(key=lambda row: -ways[row][2][-1])
        heights = height[nodes[own]]
        order = np.argsort(-_floors(heights), kind="stable")
        found.append(Standpipe(name, np.array(own)[order], heights[order], ways[own[0]][1]))
    return found


def _runs(ways: dict[int, Way], height: Floats, named: Array) -> list[dict[int, float]]:
    """The valves along each run of pipe, with how far from the supply each one leaves it.

    The valve whose way climbs or falls most ends the first run. Each other valve belongs to a run
    that passes within a stub of it, or else ends another.
    """
    climbed = np.array([np.abs(np.diff(height[way[0]])).sum() for way in ways.values()])
    floors = dict(zip(ways, _floors(climbed).tolist(), strict=True))
    runs: dict[str | int, dict[int, float]] = {}
    on_the_way: dict[int, str | int] = {}
    for row in sorted(ways, key=lambda row: (not named[row], -floors[row], -ways[row][2][-1])):
        way, _pipes, far = ways[row]
        near = [
            (on_the_way[node], gap)
            for node, gap in zip(way, far.tolist(), strict=True)
            if gap <= STUB and node in on_the_way
        ]
        key, stub = near[0] if near else (row, 0.0)
        if (key := named[row] or key) not in runs:
            on_the_way = dict.fromkeys(way, key) | on_the_way
        runs.setdefault(key, {})[row] = far[-1] - stub
    return list(runs.values())


def _pieces(along: dict[int, float], heights: dict[int, float]) -> list[list[int]]:
    """Cut a run where a riser gives way to a lateral, or turns back as a second riser."""
    first, *rows = sorted(along, key=along.__getitem__)
    pieces = [[first]]
    for row in rows:
        start, last = pieces[-1][0], pieces[-1][-1]
        so_far, step = heights[last] - heights[start], heights[row] - heights[last]
        is_level = abs(step) <= SAME_FLOOR
        leaves = along[row] - along[last] - abs(step) > STUB if is_level else step * so_far < 0
        if leaves and abs(so_far) > SAME_FLOOR:
            pieces.append([])
        pieces[-1].append(row)
    return pieces


def _floors(heights: Floats) -> Ints:
    order, numbers = np.argsort(heights), np.zeros(len(heights), np.intp)
    numbers[order[1:]] = np.cumsum(np.diff(heights[order]) > 1.0)
    return numbers
