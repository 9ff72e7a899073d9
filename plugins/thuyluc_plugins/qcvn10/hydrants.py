"""The hydrants of a network, and the sets of them that one fire would open."""

from collections.abc import Callable, Iterator

import numpy as np

from thuyluc.api import Flags, Floats, Ints, Network, Table
from thuyluc_plugins.qcvn10.tables import DATA, LITRE, ROUNDING

INDOOR, OUTDOOR = "hose", "outdoor"
#: A metre of height parts two hydrants as much as so many metres of floor: one fire has one floor.
_HEIGHT_WEIGHT = 30.0
#: Heads within this height of each other, in m, are under one ceiling.
_SAME_CEILING = 1.5


def least_flows(sinks: Table) -> Floats:
    """The flow of each sink at its least pressure, in m³/s."""
    flows: Floats = sinks["k"] * np.nan_to_num(sinks["need"]) ** sinks["exponent"]
    return flows


def are_jets(sinks: Table) -> Flags:
    """Which sinks are indoor hydrants. Hose reels count only where there are no others."""
    indoor: Flags = sinks["role"] == INDOOR
    full = indoor & (least_flows(sinks) > DATA["indoor"]["low_flow"] * LITRE * (1 + ROUNDING))
    return full if full.any() else indoor


def on_floors_of(network: Network, heads: Ints, hydrants: Flags) -> Flags:
    """The marked hydrants that one zone's fire would open, where none has that zone itself.

    A hydrant belongs to the heads next above it, or else to the highest. If that leaves the zone
    none, all the marked ones are returned.
    """
    sinks, zones = network.sinks, set(network.sinks["zone"][heads])
    if len(zones) > 1 or not any(zones) or (hydrants & (sinks["zone"] == zones.pop())).any():
        return hydrants
    height = network.nodes["elevation"][sinks["node"]]
    levels = np.unique(height[network.heads])
    if not len(levels):
        return hydrants
    above = levels[np.minimum(np.searchsorted(levels, height), len(levels) - 1)]
    own = np.unique(height[heads])
    nearest = own[np.minimum(np.searchsorted(own, above - _SAME_CEILING), len(own) - 1)]
    marked: Flags = hydrants & (np.abs(nearest - above) <= _SAME_CEILING)
    return marked if marked.any() else hydrants


def links(network: Network) -> tuple[Ints, Ints, Floats]:
    """The ends and lengths of the pipes, and then of the valves. A shut pipe joins nothing."""
    pipes, valves = network.pipes, [one for one in network.devices if one.role != "pump"]
    start = np.append(pipes["from"], [valve.start for valve in valves]).astype(np.intp)
    end = np.where(pipes["closed"], pipes["from"], pipes["to"])
    end = np.append(end, [valve.end for valve in valves]).astype(np.intp)
    return start, end, np.append(pipes["length"], np.zeros(len(valves)))


def pipe_distances(network: Network, nodes: Ints) -> Floats:
    """The length of pipe from each of some nodes to every node; infinite where none joins."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import dijkstra

    (start, end, length), count = links(network), network.nodes.size
    # A length of zero would be read as no link.
    graph = coo_array((length + 1e-3, (start, end)), (count, count))
    return np.asarray(dijkstra(graph.tocsr(), directed=False, indices=nodes))


def gaps(network: Network, sinks: Ints) -> Iterator[Floats]:
    """How far apart each pair of some sinks is: along the pipes, and then across the floor."""
    nodes = network.sinks["node"][sinks]
    along = pipe_distances(network, nodes)[:, nodes]
    yield along
    x, y, z = (network.nodes[name][nodes] for name in ("x", "y", "elevation"))
    across = np.hypot(x[:, None] - x, y[:, None] - y)
    # With no positions, hydrants of one level are still nearer than those of two.
    across = np.where(np.isnan(across), np.minimum(along, 1e3) / _HEIGHT_WEIGHT, across)
    yield across + _HEIGHT_WEIGHT * np.abs(z[:, None] - z)


def neighbours(gap: Floats, lack: Floats, is_enough: Callable[[Ints], bool]) -> list[Ints]:
    """For each sink, itself and its nearest, as few as are enough. All are places in `gap`.

    Of sinks that are equally near, those that `lack` most come first.
    """
    found = []
    for seed, row in enumerate(np.round(gap, 1)):
        order = np.lexsort((-lack, row, np.arange(len(row)) != seed))
        found.append(fewest(order, is_enough))
    return found


def fewest(order: Ints, is_enough: Callable[[Ints], bool]) -> Ints:
    """The shortest start of `order` that is enough; all of it, if none is."""
    count = next((n for n in range(1, len(order)) if is_enough(order[:n])), len(order))
    return np.sort(order[:count])
