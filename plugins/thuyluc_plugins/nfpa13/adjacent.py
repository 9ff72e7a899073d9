"""Which heads stand next to one another, and the sets of so many adjacent heads."""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np

from thuyluc.api import Floats, Ints, Network

#: For each head's row of the sinks, the rows of the heads next to it.
Graph: TypeAlias = dict[int, set[int]]
#: In m: no listing sets heads further apart. And so many of a head's nearest are looked at.
_FURTHEST, _LOOKED_AT = 9.0, 12


def places(network: Network, rows: Ints) -> Floats:
    """The plan position of each of some sinks, as x and y."""
    return np.column_stack([network.nodes[name][network.sinks["node"][rows]] for name in "xy"])


def neighbours(network: Network, rows: Ints) -> Graph:
    """Two heads of one floor are adjacent unless a third stands nearer to both of them."""
    from scipy.spatial import KDTree

    spots = np.column_stack([places(network, rows), 1e3 * network.plan["floor"][rows]])
    ranks = np.arange(1, min(len(rows), _LOOKED_AT) + 1)
    apart, near = map(np.asarray, KDTree(spots).query(spots, ranks))
    graph: Graph = {row: set() for row in rows.tolist()}
    for at, (gaps, others) in enumerate(zip(apart, near, strict=True)):
        between = np.linalg.norm(spots[others, None] - spots[others], axis=2)
        is_hidden = (np.maximum(gaps[:, None], between) < 0.99 * gaps).any(axis=0)
        for other in rows[others[~is_hidden & (gaps <= _FURTHEST) & (others != at)]].tolist():
            graph[int(rows[at])].add(other)
            graph[other].add(int(rows[at]))
    return graph


def grown(graph: Graph, sets: Iterable[frozenset[int]]) -> set[frozenset[int]]:
    """Each set with one more adjacent head, in every way. One with no head left stays as it is."""
    found: set[frozenset[int]] = set()
    for heads in sets:
        beside = set().union(*(graph[head] for head in heads)) - heads
        found.update([heads | {head} for head in beside] or [heads])
    return found


def adjacent_sets(graph: Graph, count: int) -> set[frozenset[int]]:
    """Every set of `count` adjacent heads, and every whole group of fewer."""
    sets = {frozenset([head]) for head in graph}
    for _size in range(count - 1):
        sets = grown(graph, sets)
    return sets


def is_one_row(network: Network, graph: Graph) -> bool:
    """Whether the heads stand in a row, which may turn and branch, and not in two."""
    turning = 0
    for head, others in graph.items():
        steps = places(network, np.array(list(others), np.intp)) - places(network, np.array([head]))
        angles = np.arctan2(steps[:, 1], steps[:, 0])
        turning += bool((np.abs(np.sin(angles[:, None] - angles)) > 0.5).any())
    return 2 * turning <= len(graph)
