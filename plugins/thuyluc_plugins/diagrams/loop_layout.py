"""Lay looped pipework out as a rectangle: a ring on its sides, a grid's lines across it."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array, diags_array
from scipy.sparse.csgraph import depth_first_order, dijkstra
from scipy.sparse.linalg import spsolve

from thuyluc.api import Flags, Floats, Ints
from thuyluc_plugins.diagrams.points import Points

_MOST_TRIES = 12


def link_graph(count: int, ends: Ints, lengths: Floats) -> csr_array:
    """The symmetric matrix of link lengths. Parallel pipes count once."""
    pairs, first = np.unique(np.sort(ends, axis=1), axis=0, return_index=True)
    half = csr_array((lengths[first], (pairs[:, 0], pairs[:, 1])), shape=(count, count))
    return csr_array(half + half.T)


def stretched(graph: csr_array, held: Flags, values: Points) -> Points:
    """Interpolate `values` from the `held` nodes to the others, treating links as springs."""
    free, values = np.flatnonzero(~held), np.where(held, values, 0)
    if len(free):
        springs = graph.copy()
        springs.data = 1 / springs.data
        # The tiny extra term keeps the matrix solvable when a part has no held node.
        matrix = csr_array(diags_array(springs.sum(axis=1) + 1e-12) - springs)[free][:, free]
        pull = np.asarray(springs @ values)[free]
        solved = spsolve(matrix, np.column_stack([pull.real, pull.imag])).reshape(-1, 2)
        values[free] = solved[:, 0] + 1j * solved[:, 1]
    return values


def rectangle(graph: csr_array, on_line: Flags) -> Points:
    """Positions for one looped part that is fed at its node 0. Branch lines run along y."""
    count = len(on_line)
    if count < 4:
        return np.array(np.array([0, 1, 1j][:count]) * graph.data.mean(), complex)
    links = graph.tocoo()

    def ugliness(spot: Points) -> float:
        run = spot[links.row] - spot[links.col]
        slant = np.minimum(abs(run.real), abs(run.imag))
        misfit = (slant + abs(abs(run) - links.data)).sum() / links.data.sum()
        crowded = 1 - len(np.unique(np.round(spot / links.data.min() * 3))) / count
        sides = np.ptp(spot.real), np.ptp(spot.imag)
        return round(float(misfit + 4 * crowded - 0.05 * min(sides) / max(*sides, 1e-9)), 6)

    corners = _corners(graph, ~on_line if (~on_line).sum() >= 4 else np.ones(count, bool))
    spot = min((_pinned(graph, four) for four in corners), key=ugliness)
    run = (spot[links.row] - spot[links.col])[on_line[links.row]]
    return spot.conj() * 1j if abs(run.real).sum() > abs(run.imag).sum() else spot


def ring_main(graph: csr_array, tapped: Flags, depth: float) -> Points:
    """Positions for a plain ring: its longest row of `tapped` nodes along x, the rest opposite."""
    order = depth_first_order(graph, 0, return_predecessors=False)
    onward = np.asarray(graph[order, np.roll(order, -1)])
    joined = tapped[order] & np.roll(tapped[order], -1) & (onward < 1.9 * np.median(onward))
    if joined.all():
        joined[[len(order) // 2 - 1, -1]] = False
    firsts = np.flatnonzero(~np.roll(joined, 1))
    counts = np.diff(firsts, append=firsts[0] + len(order))
    order, onward = (np.roll(row, -firsts[counts.argmax()]) for row in (order, onward))
    count = max(int(counts.max()), 2)
    out, back = (np.append(0, part.cumsum()) for part in (onward[: count - 1], onward[count:-1]))
    width = max(out[-1], back[-1])
    spot = np.zeros(len(order), complex)
    spot[order[:count]] = out * width / out[-1]
    spot[order[count:]] = width * (1 - (back / back[-1] if back[-1] else 0.5)) + 1j * depth
    return spot


def _corners(graph: csr_array, allowed: Flags) -> Iterator[list[int]]:
    """Candidate sets of four corners, in order round the edge, with opposite ones far apart."""

    def farthest(start: int, *taken: int) -> int:
        distance = np.where(allowed, dijkstra(graph, indices=[start])[0], -1.0)
        distance[[start, *taken]] = -1
        return int(distance.round(6).argmax())

    first = farthest(0)
    third = farthest(first)
    others = np.setdiff1d(np.flatnonzero(allowed), [first, third])
    degree = np.diff(graph.indptr)[others]
    others = others[degree == degree.min()]
    for second in others[:: -(-len(others) // _MOST_TRIES)].tolist():
        yield [first, second, third, farthest(second, first, third)]


def _pinned(graph: csr_array, corners: list[int]) -> Points:
    """Positions with the paths between `corners` as the sides, and the rest interpolated."""
    distance, before = dijkstra(graph, indices=corners, return_predecessors=True)
    onward = [*corners[1:], corners[0]]
    sides = distance[range(4), onward]
    width, depth = max(sides[0], sides[2]), max(sides[1], sides[3])
    points = [0, width, width + 1j * depth, 1j * depth, 0]
    spot = np.full(graph.shape[0], np.nan, complex)
    spot[corners] = points[:4]
    for side, node in enumerate(onward):
        while (node := before[side, node]) >= 0:
            if np.isnan(spot[node]):
                share = distance[side, node] / sides[side]
                spot[node] = points[side] + share * (points[side + 1] - points[side])
    return stretched(graph, ~np.isnan(spot), spot)
