"""Group the pipes that must share a size, so that the result can be built."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise, repeat

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints, sum_at
from thuyluc.base.graphs import connected_groups
from thuyluc.base.table import Table
from thuyluc.model.network import Network
from thuyluc.solver.tree import PipeTree


@dataclass(frozen=True)
class Feeding:
    """What lies downstream of each pipe, when the network is walked from the first source."""

    #: Whether it is part of a loop, or lies between two sources. The counts then mean nothing.
    looped: Flags
    heads: Ints
    other_sinks: Ints
    #: Pairs of pipes, as rows. The first of each must be no smaller than the second.
    order: Ints
    #: Whether it leads to a pump's inlet.
    suction: Flags
    #: Marks the pipes that may carry water to some sinks.
    leading_to: Callable[[Ints], Flags]
    #: Counts, for each pipe, how many of some sinks it feeds.
    feeds: Callable[[Flags], Floats]

    @classmethod
    def of(cls, network: Network) -> "Feeding":
        """Walk a network, passing through its devices as if they were pipes."""
        pipes, devices = network.pipes, network.devices
        links = {
            "from": np.append(pipes["from"], [d.start for d in devices]).astype(np.intp),
            "to": np.append(pipes["to"], [d.end for d in devices]).astype(np.intp),
            "closed": np.append(pipes["closed"], np.zeros(len(devices), bool)),
        }
        table, root = Table(len(links["to"]), links), network.sources[0].end
        tree = PipeTree(replace(network, pipes=table, devices=(), demand_node=root))
        below = tree.below[: pipes.size]

        def beyond(places: Ints, amount: float = 1.0) -> Floats:
            sums = tree.subtree_sums(sum_at(places, np.full(len(places), amount), tree.size))
            return np.where(below > 0, sums[below], 0.0)

        sinks = tree.place[network.sinks["node"]]
        ways_in = np.append(tree.copies, tree.place[[source.end for source in network.sources]])
        ends = np.column_stack([pipes["from"], pipes["to"]])
        part = connected_groups(network.nodes.size, *ends[~pipes["closed"]].T)
        inlets = part[[device.start for device in devices if device.role == "pump"]]
        served = part[network.sinks["node"][network.heads]]
        looped = beyond(ways_in) + beyond(tree.real[tree.copies], -1.0) > 0.5
        is_pump = np.array([False] * pipes.size + [d.role == "pump" for d in devices] + [True])
        above = np.append(tree.pipe[tree.parent[tree.below]], -1)
        above[:-1][tree.below <= 0] = -1
        return cls(
            looped=looped,
            leading_to=lambda some: _leading_to(ends, looped, beyond(sinks[some]) > 0.5),
            feeds=lambda some: beyond(sinks[some]).round(),
            heads=beyond(sinks[network.heads]).round().astype(np.intp),
            other_sinks=beyond(sinks[~network.heads]).round().astype(np.intp),
            order=_order(pipes, ends, looped, above, is_pump),
            suction=np.isin(part[pipes["from"]], np.setdiff1d(inlets, served)),
        )


def _order(pipes: Table, ends: Ints, looped: Flags, above: Ints, is_pump: Flags) -> Ints:
    """Pair each pipe with its feed. `above` is the link before each link, pipe or device, or -1.

    The feed is found through valves but not through pumps, and that of a loop is outside the loop.
    Within a loop, where the flow has no fixed direction, the present sizes keep their order.
    """
    feed = above[: pipes.size].copy()
    in_loop = np.append(looped, np.zeros(len(above) - pipes.size, bool))
    while (going := ~is_pump[feed] & ((feed >= pipes.size) | looped & in_loop[feed])).any():
        feed[going] = above[feed[going]]
    fed = np.flatnonzero(~is_pump[feed])
    pairs = list(zip(feed[fed].tolist(), fed.tolist(), strict=True))
    rows = np.flatnonzero(looped)
    loops = connected_groups(int(ends.max()) + 1, *ends[rows].T)[ends[rows, 0]]
    by_size: dict[tuple[int, int], list[int]] = {}
    for row, loop in zip(rows.tolist(), loops.tolist(), strict=True):
        by_size.setdefault((loop, int(pipes["fitting_size"][row])), []).append(row)
    for small, large in pairwise(sorted(by_size)):
        if small[0] == large[0]:
            pairs += zip(by_size[large], repeat(by_size[small][0]))
            pairs += zip(repeat(by_size[large][0]), by_size[small])
    return np.array(pairs, np.intp).reshape(-1, 2)


def _leading_to(ends: Ints, looped: Flags, on_the_way: Flags) -> Flags:
    """The pipes on one way to the sinks, and all of any loops that the way passes."""
    loops = connected_groups(int(ends.max()) + 1, *ends[looped].T)[ends[:, 0]]
    return np.where(looped, np.isin(loops, loops[looped & on_the_way]), on_the_way)


def pipe_groups(
    network: Network, feeding: Feeding, free: Flags, alike: bool, used: Flags, original: Ints
) -> list[Ints]:
    """Split the `free` pipes into groups that take one size each.

    Looped pipes are grouped by their present size and by whether they carry heads. Each other pipe
    is a group of its own or, with `alike`, joins those that feed about as many heads. `used` marks
    the pipes of each scenario: those of different zones carry different flows, and stay apart.
    Pipes with the same `original` are copies of one row, and stay together.
    """
    pipes = network.pipes
    has_head = np.zeros(network.nodes.size, bool)
    has_head[network.sinks["node"][network.heads]] = True
    on_line = has_head[pipes["from"]] | has_head[pipes["to"]]
    found: dict[object, list[int]] = {}
    for pipe in np.flatnonzero(free).tolist():
        key: object = pipe
        if feeding.looped[pipe]:
            key = ("loop", pipes["nominal"][pipe], on_line[pipe])
        elif alike:
            # Past a few dozen heads a main carries the whole design area, so fewer steps will do.
            heads = int(feeding.heads[pipe])
            step = heads if heads <= 16 else 16 + int(3 * np.log2(heads / 16)) + 1
            key = ("tree", step, feeding.other_sinks[pipe] > 0)
        zone = None if feeding.looped[pipe] else used[:, pipe].tobytes()
        found.setdefault((pipes["material"][pipe], zone, key), []).append(pipe)
    groups = [np.array(members, np.intp) for members in found.values()]
    return _merged(joined_copies(groups, original), feeding)


def joined_copies(groups: list[Ints], original: Ints) -> list[Ints]:
    """Join the groups that hold copies of one row of the file, which has room for one size."""
    if not groups:
        return groups
    numbers = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    rows = len(groups) + original[np.concatenate(groups)]
    return _joined(groups, connected_groups(int(rows.max()) + 1, numbers, rows)[: len(groups)])


def group_order(groups: list[Ints], feeding: Feeding) -> Ints:
    """`feeding.order` as pairs of different groups."""
    number = np.full(len(feeding.heads), -1)
    for at, group in enumerate(groups):
        number[group] = at
    pairs = np.unique(number[feeding.order], axis=0)
    found: Ints = pairs[(pairs >= 0).all(axis=1) & (pairs[:, 0] != pairs[:, 1])]
    return found


def _merged(groups: list[Ints], feeding: Feeding) -> list[Ints]:
    """Join the groups that feed one another, as none of them can be the smaller."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    pairs = group_order(groups, feeding)
    if not len(pairs):
        return groups
    graph = coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(len(groups), len(groups)))
    return _joined(groups, connected_components(graph, connection="strong")[1].astype(np.intp))


def _joined(groups: list[Ints], parts: Ints) -> list[Ints]:
    joined: dict[int, list[Ints]] = {}
    for group, part in zip(groups, parts.tolist(), strict=True):
        joined.setdefault(part, []).append(group)
    return [np.concatenate(members) for members in joined.values()]
