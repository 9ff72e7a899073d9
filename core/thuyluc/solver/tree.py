"""The open pipes as one depth-first tree, so that sums along paths are array arithmetic."""

from functools import cached_property

import numpy as np
from scipy.sparse.csgraph import depth_first_order

from thuyluc.base.arrays import Array, Flags, Floats, Ints, sum_at
from thuyluc.base.graphs import connected_groups, ends_of_chains, graph_of
from thuyluc.model.network import Network

#: Place 0 holds the roots together, and stands for no node. The demand node comes next.
DEMAND_PLACE = 1
#: Where at most this share of the places has a value, sums skip the others.
_FEW = 0.02


class PipeTree:
    """A spanning tree of the open pipes. A node's place is its index in depth-first order.

    The subtree of place `t` is the places from `t` up to `end[t]`. A pipe that closes a loop hangs
    from its deeper node, and ends in a leaf that is a copy of the other node. Devices split the
    pipes into components, each with its own root.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        count, pipes = network.nodes.size, network.pipes
        ends = [node for e in network.elements for node in (e.start, e.end) if node >= 0]
        #: The demand node, and the ends of the sources and devices.
        self.anchors = anchors = np.array([network.demand_node, *ends], np.intp)
        opened, first, second = np.arange(pipes.size), pipes["from"], pipes["to"]
        if pipes["closed"].any():
            opened = opened[~pipes["closed"]]
            first, second = first[opened], second[opened]
        order, above = _depth_first(count, first, second, anchors)
        rank = np.zeros(count + 1, np.intp)
        rank[order] = np.arange(len(order))
        if len(order) <= count:
            reached = rank[first] > 0
            opened, first, second = opened[reached], first[reached], second[reached]
        deep = np.where(rank[second] > rank[first], second, first)
        shallow = first + second - deep
        stem = np.full(count + 1, -1)
        stem[np.where(above[deep] == shallow, deep, count)] = opened
        stem[count] = -1
        chords = np.flatnonzero(stem[deep] != opened)
        chords = chords[np.argsort(rank[deep[chords]], kind="stable")]
        hung = rank[deep[chords]]
        own = np.arange(len(order))
        own += np.repeat(np.arange(len(hung) + 1), np.diff(hung, prepend=-1, append=own[-1]))
        self.copies: Ints = hung + np.arange(1, len(chords) + 1)
        self.size = len(order) + len(chords)
        #: Each node's place; 0 if no pipe or device leads to it.
        self.place: Ints = own[rank]
        self.node, self.parent, self.pipe = (np.zeros(self.size, np.intp) for _ in range(3))
        self.node[own], self.node[self.copies] = order, shallow[chords]
        self.parent[own], self.parent[self.copies] = self.place[above[order]], own[hung]
        self.pipe[own], self.pipe[self.copies] = stem[order], opened[chords]
        #: +1 where the pipe above a place points away from the root, -1 where back, 0 at a root.
        leads_here = np.append(pipes["to"], -1)[self.pipe] == self.node
        self.sign: Floats = (2.0 * leads_here - 1) * (self.pipe >= 0)
        #: The place that hangs from each pipe; 0 if it is closed or out of reach.
        self.below: Ints = np.zeros(pipes.size + 1, np.intp)
        self.below[self.pipe] = np.arange(self.size)
        self.below = self.below[:-1]
        self.end = _subtree_ends(self.parent)
        #: The place of the node itself, which differs only for a copy.
        self.real: Ints = self.place[self.node]
        self.roots: Ints = np.flatnonzero(self.parent == 0)[1:]
        self.component: Ints = np.cumsum(self.parent == 0) - 2
        #: The places that no reduction may drop.
        self.permanent: Flags = np.zeros(self.size, bool)
        for places in (self.place[anchors], self.copies, self.real[self.copies]):
            self.permanent[places] = True

    def down_sums(self, values: Floats) -> Floats:
        """For each place, the sum of the values from its root down to it."""
        if np.count_nonzero(marked := values != 0) > self.size * _FEW:
            return np.cumsum(values - sum_at(self.end, values, self.size + 1)[:-1])
        at = np.flatnonzero(marked)
        return _running(np.append(at, self.end[at]), np.append(values[at], -values[at]), self.size)

    def subtree_sums(self, values: Floats) -> Floats:
        """For each place, the sum of the values at it and below it."""
        if np.count_nonzero(marked := values != 0) > self.size * _FEW:
            running = np.zeros(self.size + 1)
            np.cumsum(values, out=running[1:])
        else:
            at = np.flatnonzero(marked)
            running = _running(at + 1, values[at], self.size + 1)
        sums: Floats = running[self.end] - running[:-1]
        return sums

    def meeting(self, earlier: Ints, later: Ints) -> Ints:
        """The deepest common ancestor of each pair of different places."""
        if len(earlier) and (earlier[1:] == later[:-1]).all():
            return np.minimum.reduceat(self.parent[: later[-1] + 1], earlier + 1)
        level = np.frexp(later - earlier)[1].astype(np.intp) - 1
        least, row = self._least_parents, level * self.size
        met: Ints = np.minimum(least[row + earlier + 1], least[row + later + 1 - (1 << level)])
        return met

    def child_towards(self, top: Ints, bottom: Ints) -> Ints:
        """The first place on the way down from each `top` to the `bottom` in its subtree."""
        keys = self._by_parent
        return keys[np.searchsorted(keys, top * self.size + bottom, "right") - 1] % self.size

    @cached_property
    def _by_parent(self) -> Ints:
        return np.sort(self.parent * self.size + np.arange(self.size))

    @cached_property
    def _least_parents(self) -> Ints:
        """A sparse table: row k has the least parent among the 2**k places from each place on."""
        rows = np.tile(self.parent, (self.size.bit_length(), 1))
        for level in range(1, len(rows)):
            half = 1 << (level - 1)
            np.minimum(rows[level - 1, :-half], rows[level - 1, half:], out=rows[level, :-half])
        return rows.ravel()

    @cached_property
    def upstream(self) -> Flags:
        """The places that a source reaches without passing the demand node."""
        part: Array = np.cumsum(self.parent <= DEMAND_PLACE)
        network, at_demand = self.network, part[DEMAND_PLACE]
        pairs = [(part[self.place[d.start]], part[self.place[d.end]]) for d in network.devices]
        if joined := [pair for pair in pairs if at_demand not in pair]:
            part = connected_groups(part[-1] + 1, *np.array(joined).T)[part]
        fed = np.zeros(part.max() + 1, bool)
        fed[part[self.place[[source.end for source in network.sources]]]] = True
        fed[part[DEMAND_PLACE]] = False
        marks: Flags = fed[part]
        return marks


def _depth_first(count: int, first: Ints, second: Ints, anchors: Ints) -> tuple[Ints, Ints]:
    """The nodes in depth-first order and each one's parent, from a root joined to `anchors`."""
    # Neighbours are visited by number, so the first anchor changes numbers with node 0.
    swap = np.arange(count + 1)
    swap[[0, anchors[0]]] = anchors[0], 0
    tails = swap[np.concatenate([first, second, np.full(len(anchors), count)])]
    heads = swap[np.concatenate([second, first, anchors])]
    order, above = depth_first_order(graph_of(count + 1, tails, heads), count)
    return swap[order], swap[np.where(above < 0, count, above)][swap]


def _subtree_ends(parent: Ints) -> Ints:
    places = np.arange(len(parent))
    last = places.copy()
    np.maximum.at(last, parent, places)
    # Most places have the next one as their last child, so only the others' chains are followed.
    stops = np.flatnonzero(last != places + 1)
    stop = np.repeat(np.arange(len(stops)), np.diff(stops, prepend=-1))
    ends: Ints = (stops[ends_of_chains(stop[last[stops]])] + 1)[stop]
    return ends


def _running(places: Ints, amounts: Floats, size: int) -> Floats:
    """The running total over `size` places, of amounts that stand at a few of them."""
    order = np.argsort(places, kind="stable")
    edges = np.concatenate([[0], places[order], [size]])
    return np.repeat(np.append(0.0, np.cumsum(amounts[order])), edges[1:] - edges[:-1])
