"""Graph algorithms, for links given as two arrays of node numbers."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from thuyluc.base.arrays import Flags, Ints


def graph_of(count: int, tails: Ints, heads: Ints) -> "csr_array[np.float64]":
    """The sparse adjacency matrix of `count` nodes, with a link from each tail to its head."""
    # One sort is far quicker than scipy's own conversion, which checks and merges entries.
    keys = np.sort(tails.astype(np.int64) << 32 | heads, kind="stable")
    firsts = np.zeros(count + 1, np.int32)
    np.cumsum(np.bincount(tails, minlength=count), out=firsts[1:])
    return csr_array((np.ones(len(keys)), keys.astype(np.int32), firsts), shape=(count, count))


def connected_groups(count: int, tails: Ints, heads: Ints) -> Ints:
    """Label the connected components of a graph: a group number for each of `count` nodes.

    Link `i` joins the nodes `tails[i]` and `heads[i]`, in both directions. Groups count from 0.

    >>> connected_groups(4, np.array([0]), np.array([2])).tolist()
    [0, 1, 0, 2]
    """
    # Most pipes join nodes that were listed one after the other, and one pass merges all those.
    is_first = np.ones(count, bool)
    is_next = np.abs(tails - heads) == 1
    is_first[np.maximum(tails, heads)[is_next]] = False
    firsts, rest = np.flatnonzero(is_first), np.flatnonzero(~is_next)
    run = np.repeat(np.arange(len(firsts)), np.diff(firsts, append=count))
    tails, heads = run[tails[rest]], run[heads[rest]]
    # Each round hangs groups from their lowest neighbour. On a few links, scipy takes far longer.
    lowest = np.arange(runs := len(firsts))
    while (apart := tails != heads).any():
        tails, heads = tails[apart], heads[apart]
        np.minimum.at(lowest, np.maximum(tails, heads), np.minimum(tails, heads))
        lowest = ends_of_chains(lowest)
        tails, heads = lowest[tails], lowest[heads]
    numbers: Ints = (np.cumsum(lowest == np.arange(runs)) - 1)[lowest][run]
    return numbers


def ends_of_chains(onward: Ints) -> Ints:
    """Follow each node's pointer in `onward` to the end, where a node points to itself."""
    while ((further := onward[onward]) != onward).any():
        onward = further
    return onward


def reached_nodes(count: int, ways: Ints) -> Flags:
    """Which nodes water can reach. Each row of `ways` is a from and a to; from -1 is a source."""
    outside = count
    graph = graph_of(count + 1, *np.where(ways < 0, outside, ways).T)
    reached = np.zeros(count + 1, bool)
    reached[breadth_first_order(graph, outside, return_predecessors=False)] = True
    return reached[:-1]


def links_in_loops(count: int, tails: Ints, heads: Ints) -> Flags:
    """Which links lie in a loop, so that their ends stay joined without them.

    Link `i` joins the nodes `tails[i]` and `heads[i]`, of `count` nodes, in both directions.

    >>> links_in_loops(4, np.array([0, 1, 2, 2]), np.array([1, 2, 0, 3])).tolist()
    [True, True, True, False]
    """
    beside: list[list[tuple[int, int]]] = [[] for _node in range(count)]
    for link, (tail, head) in enumerate(zip(tails.tolist(), heads.tolist(), strict=True)):
        beside[tail].append((link, head))
        beside[head].append((link, tail))
    # Tarjan's search for bridges: `lowest` is the least depth that a node's subtree links back to.
    looped, depth, lowest = np.ones(len(tails), bool), [-1] * count, [0] * count
    for root in range(count):
        stack = [(root, -1, iter(beside[root]))] if depth[root] < 0 else []
        depth[root] = max(depth[root], 0)
        while stack:
            node, entered_by, onward = stack[-1]
            link, other = next(onward, (-1, -1))
            if link < 0:
                stack.pop()
                if stack:
                    looped[entered_by] = lowest[node] < depth[node]
                    lowest[stack[-1][0]] = min(lowest[stack[-1][0]], lowest[node])
            elif depth[other] < 0:
                depth[other] = lowest[other] = depth[node] + 1
                stack.append((other, link, iter(beside[other])))
            elif link != entered_by:
                lowest[node] = min(lowest[node], depth[other])
    return looped
