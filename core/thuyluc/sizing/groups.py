"""Group the pipes that must share a size, so that the result can be built."""

from collections.abc import Callable
from dataclasses import dataclass, replace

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
    #: The pipe just upstream of it, or -1.
    feeder: Ints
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
        feeder = tree.pipe[tree.parent[below]]
        ends = np.column_stack([pipes["from"], pipes["to"]])
        part = connected_groups(network.nodes.size, *ends[~pipes["closed"]].T)
        inlets = part[[device.start for device in devices if device.role == "pump"]]
        served = part[network.sinks["node"][network.heads]]
        looped = beyond(ways_in) + beyond(tree.real[tree.copies], -1.0) > 0.5
        return cls(
            looped=looped,
            leading_to=lambda some: _leading_to(ends, looped, beyond(sinks[some]) > 0.5),
            feeds=lambda some: beyond(sinks[some]).round(),
            heads=beyond(sinks[network.heads]).round().astype(np.intp),
            other_sinks=beyond(sinks[~network.heads]).round().astype(np.intp),
            feeder=np.where(feeder < pipes.size, feeder, -1),
            suction=np.isin(part[pipes["from"]], np.setdiff1d(inlets, served)),
        )


def _leading_to(ends: Ints, looped: Flags, on_the_way: Flags) -> Flags:
    """The pipes on one way to the sinks, and all of any loops that the way passes."""
    loops = connected_groups(int(ends.max()) + 1, *ends[looped].T)[ends[:, 0]]
    return np.where(looped, np.isin(loops, loops[looped & on_the_way]), on_the_way)


def pipe_groups(network: Network, feeding: Feeding, free: Flags, alike: bool) -> list[Ints]:
    """Split the `free` pipes into groups that take one size each.

    Looped pipes are grouped by their present size and by whether they carry heads. Each other pipe
    is a group of its own or, with `alike`, joins those that feed about as many heads.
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
        found.setdefault((pipes["material"][pipe], key), []).append(pipe)
    return [np.array(members, np.intp) for members in found.values()]
