"""Plan positions for nodes that have none, as an engineer would sketch the pipework."""

import numpy as np
from scipy.sparse.csgraph import connected_components

from thuyluc.api import Ints, Network
from thuyluc_plugins.diagrams.loop_layout import (
    link_graph,
    rectangle,
    ring_main,
    stretched,
)
from thuyluc_plugins.diagrams.points import Points

#: A rise of this many metres or more counts as another floor.
STOREY = 2.0
#: A single head on a pipe shorter than this, in m, is drawn as an arm of its branch line.
_ARM = 1.2
_AHEAD, _LEFT, _RIGHT, _BACK = 1 + 0j, 1j, -1j, -1 + 0j


def link_ends(network: Network) -> Ints:
    """The two nodes of every pipe, then of every device."""
    devices = np.array([(d.start, d.end) for d in network.devices], np.intp).reshape(-1, 2)
    return np.vstack([np.column_stack([network.pipes["from"], network.pipes["to"]]), devices])


def plan_positions(network: Network) -> Points:
    """The plan position of every node. Missing positions are sketched to fit the given ones."""
    given: Points = network.nodes["x"] + 1j * network.nodes["y"]
    known = ~np.isnan(given)
    if known.all():
        return given
    sketch = _Sketch(network)
    spot = sketch.positions()
    if not known.any():
        return spot
    turned = [side * turn for side in (spot, spot.conj()) for turn in (1, 1j, -1, -1j)]
    spot = min(turned, key=lambda s: round(float(np.std((given - s)[known])), 6))
    spot = np.where(known, given, spot + stretched(sketch.graph, known, given - spot))
    # Rotate a part that is joined to only one placed node, such as the feed, away from the rest.
    free = np.flatnonzero(~known)
    count, part = connected_components(sketch.graph[free][:, free], directed=False)
    middle = given[known].mean()
    for nodes in np.split(free[np.argsort(part, kind="stable")], np.bincount(part).cumsum()[:-1]):
        beside = np.unique(sketch.graph[nodes].indices) if count < 200 else nodes
        if len(anchor := beside[known[beside]]) == 1:
            swung = [spot[anchor] + (spot[nodes] - spot[anchor]) * 1j**turn for turn in range(4)]
            spot[nodes] = max(swung, key=lambda s: round(abs(s.mean() - middle), 6))
    return spot


class _Sketch:
    """Sketches a plan. Each node is placed relative to its parent in a spanning tree.

    A looped part is placed as a whole. Subtrees are arranged from the leaves up, each in its own
    coordinates, in which water arrives along +x. A pipe can then be lengthened until its branches
    do not overlap.
    """

    def __init__(self, network: Network) -> None:
        count, pipes = network.nodes.size, network.pipes
        self.ends, self.height = link_ends(network), network.nodes["elevation"].tolist()
        lengths = np.concatenate([pipes["length"], np.zeros(len(network.devices))])
        rise = abs(np.diff(network.nodes["elevation"][self.ends], axis=1)[:, 0])
        upright = (rise > 0.05) & (rise >= 0.6 * lengths)
        level = lengths[~upright & (lengths > 0)]
        self.unit = float(np.clip(np.median(level), 2, 4)) if len(level) else 3.0
        drawn = np.clip(lengths, 0.6 * self.unit, 2.5 * self.unit)
        drawn[: pipes.size][lengths[: pipes.size] < _ARM] = 0.35 * self.unit
        self.graph = link_graph(count, self.ends, drawn)
        self.length, self.upright = drawn.tolist(), upright.tolist()
        self.short = (upright | (lengths < _ARM)).tolist()
        self.size = pipes["nominal"].tolist() + [0] * len(network.devices)
        self.head = np.isin(
            np.arange(count), network.sinks["node"][network.sinks["role"] != "hose"]
        )
        self.parent, self.link = [-1] * count, [-1] * count
        self.children: list[list[int]] = [[] for _ in range(count)]
        self.order: list[int] = []
        self.looped = self._span([source.end for source in network.sources])
        self.weight, self.line = [1] * count, [False] * count
        #: Each node's position and direction, in the coordinates of its `base` node.
        self.base, self.offset, self.turn = list(self.parent), [0j] * count, [_AHEAD] * count
        #: The corners of each subtree's bounding box, in its own coordinates.
        self.box = [[0j] for _ in range(count)]

    def positions(self) -> Points:
        """The sketch, with the mains along y and the branch lines along x."""
        entry = list(range(len(self.order)))
        loops: dict[int, list[int]] = {}
        for node in self.order:
            if self.looped[node]:
                entry[node] = entry[self.parent[node]]
                loops.setdefault(entry[node], [entry[node]]).append(node)
        for node in reversed(self.order):
            self._classify(node)
            if node in loops:
                self._arrange_loop(loops[node])
            elif not self.looped[node]:
                self._arrange(node)
        spot, facing, edge = [0j] * len(entry), [1j] * len(entry), 0.0
        for node in self.order:
            if (base := self.base[node]) < 0:
                low, high = _bounds([corner * 1j for corner in self.box[node]])
                spot[node], edge = edge - low.real, edge + (high - low).real + self.unit
            else:
                spot[node] = spot[base] + facing[base] * self.offset[node]
                facing[node] = facing[base] * self.turn[node]
        return np.array(spot, complex)

    def _span(self, roots: list[int]) -> list[bool]:
        """Build the spanning tree depth first. Returns whether each node's link is in a loop."""
        count = len(self.parent)
        around: list[dict[int, int]] = [{} for _ in range(count)]
        for link, (start, end) in enumerate(self.ends.tolist()):
            around[start][end] = around[end][start] = link
        rank = [-1] * count
        for root in (*roots, *range(count)):
            stack = [(root, -1)]
            while stack:
                node, parent = stack.pop()
                if rank[node] < 0:
                    rank[node] = len(self.order)
                    self.order.append(node)
                    if parent >= 0:
                        self.parent[node], self.link[node] = parent, around[node][parent]
                        self.children[parent].append(node)
                    stack += [(other, node) for other in reversed(around[node])]
        reach = list(rank)
        for node in reversed(self.order):
            back = (rank[other] for other in around[node] if other != self.parent[node])
            reach[node] = min([reach[node], *back, *(reach[c] for c in self.children[node])])
        return [reach[node] < rank[node] for node in range(count)]

    def _is_arm(self, node: int) -> bool:
        return bool(self.head[node]) and not self.children[node] and self.short[self.link[node]]

    def _classify(self, node: int) -> None:
        """Count the nodes in this node's subtree, and decide whether it is on a branch line."""
        children = self.children[node]
        self.weight[node] += sum(self.weight[child] for child in children)
        onward = [child for child in children if not self._is_arm(child)]
        self.line[node] = bool(self.head[node]) or len(onward) < len(children)
        if self.looped[node] or any(self.looped[child] for child in children):
            return
        if len(onward) > 1:
            self.line[node] = False
        elif onward and not self.line[node] and not self.upright[self.link[node]]:
            alike = self.size[self.link[node]] == self.size[self.link[onward[0]]]
            self.line[node] = alike and self.line[onward[0]]

    def _ways(self, node: int, level: list[int]) -> list[tuple[int, complex]]:
        """The direction of each horizontal pipe from a node: mains ahead, lines to the sides."""
        level = sorted(level, key=lambda child: -self.weight[child])
        mains = level[:1] if self.line[node] else [c for c in level if not self.line[c]]
        if self.line[node] and level and self._is_arm(level[0]):
            mains = []
        ways = [_AHEAD, _LEFT, _RIGHT] if mains else [_LEFT, _RIGHT, _AHEAD]
        if len(mains) > 1 and self.weight[mains[1]] > 0.5 * self.weight[mains[0]]:
            ways = [_LEFT, _RIGHT, _AHEAD] if len(mains) == 2 or len(level) > 3 else ways
        if self.parent[node] < 0 or self.upright[self.link[node]]:
            ways.append(_BACK)
        spare = max(len(level) - len(ways), 1)
        ways += [
            complex(np.exp(1j * np.pi * (0.5 + (n + 0.6) / (spare + 1)))) for n in range(spare)
        ]
        return list(zip(mains + [c for c in level if c not in mains], ways, strict=False))

    def _arrange(self, node: int) -> None:
        """Place a node's children so that no two subtrees on one floor overlap."""
        beside, others = [0j], list[complex]()
        level = self._level(node, self.children[node])
        for child in self.children[node]:
            if child not in level:
                far = abs(self.height[child] - self.height[node]) >= STOREY
                (others if far else beside).extend(self.box[child])
        for child, way in sorted(self._ways(node, level), key=lambda pair: pair[1] == _AHEAD):
            clear = max(corner.real for corner in beside) if way == _AHEAD else 0.0
            beside += self._hang(child, 0j, way, clear)
        self.box[node] = _box(beside + others)

    def _level(self, node: int, children: list[int]) -> list[int]:
        """The children to draw horizontally. Only one child can go straight up, and one down."""
        level, taken = [], set()
        for child in sorted(children, key=lambda child: -self.weight[child]):
            up = self.height[child] > self.height[node]
            if self.upright[self.link[child]] and up not in taken:
                taken.add(up)
            else:
                level.append(child)
        return level

    def _hang(self, child: int, start: complex, way: complex, clear: float = 0.0) -> list[complex]:
        """Place a subtree in direction `way`, over `clear` from `start`. Returns its box."""
        needed = clear - min(corner.real for corner in self.box[child])
        length = max(self.length[self.link[child]], needed + 0.6 * self.unit if needed > 0.1 else 0)
        self.offset[child], self.turn[child] = start + way * length, way
        return [self.offset[child] + way * corner for corner in self.box[child]]

    def _arrange_loop(self, nodes: list[int]) -> None:
        """Place a looped part from its first node, with the attached subtrees around it."""
        graph, on_line = self.graph[nodes][:, nodes], np.array([self.line[n] for n in nodes])
        lines = [
            [c for c in self.children[n] if self.line[c] and not self.looped[c]] for n in nodes
        ]
        tapped = np.array([bool(found) for found in lines]) & ~on_line
        plain = graph.nnz == 2 * len(nodes) and tapped.sum() > max(1, on_line.sum())
        if plain:
            # At a tee with two lines, one points into the ring, so the ring must be deep enough.
            inner = [min(self.weight[c] for c in found) for found in lines if len(found) > 1]
            spot = ring_main(graph, tapped, (2 + 2 * max(inner, default=0)) * self.unit)
        else:
            spot = rectangle(graph, on_line)
        spot -= spot[0]
        spot = spot.conj() if spot.imag.mean() < 0 else spot
        spot = -spot.conj() if spot.real.mean() < 0 else spot
        if turned := spot.real.min() < -1e-6 and spot.imag.min() > -1e-6:
            spot = spot * -1j  # Fed in the middle of a side: turn that side to the feed.
        low, high = _bounds(corners := spot.tolist())
        for node, at in zip(nodes, spot.tolist(), strict=True):
            gaps = (high - at).imag, (at - low).imag, (high - at).real, (at - low).real
            sides = zip((_LEFT, _RIGHT, _AHEAD, _BACK), gaps, strict=True)
            ways = [way for way, gap in sides if gap < 1e-6][:: -1 if turned else 1]
            if plain and len(ways) == 2:
                # At a corner, angle the inner line so that it does not lie on the ring.
                inward = -ways[0] - ways[1] * 0.4 / max(inner, default=1)
                ways = [ways[0], inward / abs(inward)]
            ways += [-way for way in ways if len(ways) == 1] + [0.8 + 0.6j, -0.8 - 0.6j]
            hanging = [child for child in self.children[node] if not self.looped[child]]
            level = self._level(node, hanging)
            for child in hanging:
                self.base[child], self.offset[child] = nodes[0], at
                if child in level:
                    corners += self._hang(child, at, ways[level.index(child) % len(ways)])
                else:
                    corners += [at + corner for corner in self.box[child]]
            if node != nodes[0]:
                self.base[node], self.offset[node] = nodes[0], at
        self.box[nodes[0]], self.line[nodes[0]] = _box(corners), False


def _bounds(points: list[complex]) -> tuple[complex, complex]:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def _box(points: list[complex]) -> list[complex]:
    low, high = _bounds(points)
    return [low, complex(low.real, high.imag), high, complex(high.real, low.imag)]
