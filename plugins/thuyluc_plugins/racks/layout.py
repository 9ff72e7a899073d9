"""Each rack's direction and levels, and the length of rack that each head stands for."""

from dataclasses import dataclass

import numpy as np

from thuyluc.api import Flags, Floats, Ints, Network, Refusal, _, some
from thuyluc_plugins.racks.design import Storage
from thuyluc_plugins.racks.head import ROLE

#: In m: heads within the first height share a level, and within the second stand side by side.
SAME_LEVEL, ABREAST = 0.6, 0.3
#: In m: the length of rack taken for a head with no other along its level.
_LONE = 1.5
#: In m: a roof head further than this in plan is not over a rack. So many are looked at.
_OVER, _LOOKED_AT = 6.0, 24


@dataclass(frozen=True)
class Level:
    """The heads at one height of a rack, in their order along it. Distances are in m."""

    sinks: Ints
    height: float
    along: Floats
    across: Floats
    #: Where each head's piece of the rack starts and stops, and how many heads share that piece.
    start: Floats
    stop: Floats
    abreast: Ints

    @property
    def length(self) -> float:
        """The length of rack that its heads stand for."""
        return float(self.stop[-1] - self.start[0])

    def areas(self, width: float) -> Floats:
        """Each head's share of the plan of a rack so wide, in m²."""
        areas: Floats = width * (self.stop - self.start) / self.abreast
        return areas


@dataclass(frozen=True)
class Rack:
    """One straight rack, with its levels from the lowest."""

    name: str
    levels: list[Level]

    def intensities(self, storage: Storage) -> tuple[float, ...]:
        """The intensity of each level. If the levels are not those stated, all take the highest."""
        stated = storage.intensities
        return stated if len(stated) == len(self.levels) else (max(stated),) * len(self.levels)


def racks_of(network: Network, rows: Ints) -> list[Rack]:
    """The racks that some in-rack heads stand in. Raises `Refusal` if a head has no position."""
    sinks, every = network.sinks, np.flatnonzero(network.of_role(ROLE))
    members: dict[str, list[int]] = {name: [] for name in sinks["rack"][rows]} if len(rows) else {}
    for row in every.tolist():
        members.get(sinks["rack"][row], []).append(row)
    return [_rack(network, name, np.array(own)) for name, own in members.items()]


def stretch(racks: list[Rack], storage: Storage) -> float:
    """The factor on the heads' flow that keeps the standard's total, where every rack is short."""
    longest = max(level.length for rack in racks for level in rack.levels)
    return max(storage.length / longest, 1.0)


def under_heads(network: Network, heads: Ints) -> Flags:
    """The in-rack heads of every rack that stands, if only in part, under some roof heads."""
    from scipy.spatial import KDTree

    marked, (x, y, z) = network.of_role(ROLE).copy(), _places(network)
    roof = np.flatnonzero(network.of_role("sprinkler") & ~np.isnan(x))
    rows = np.flatnonzero(marked & ~np.isnan(x))
    if not (len(roof) and len(rows)):
        return marked
    spots = np.column_stack([x, y])
    ranks = np.arange(1, min(len(roof), _LOOKED_AT) + 1)
    apart, near = map(np.asarray, KDTree(spots[roof]).query(spots[rows], ranks))
    rise = z[roof[near]] - z[rows, None]
    # Of two storeys over a rack, the lower one is its ceiling.
    distance = np.where((rise > 0) & (apart <= _OVER), apart + 0.5 * rise, np.inf)
    distance = np.where(apart <= apart.min(axis=1, keepdims=True) + 2.0, distance, distance + 1e3)
    ceiling = roof[near[np.arange(len(rows)), distance.argmin(axis=1)]]
    is_own = np.isin(ceiling, heads) | np.isinf(distance.min(axis=1))
    names = set(network.sinks["rack"][rows[is_own]])
    marked[rows] = [name in names for name in network.sinks["rack"][rows]]
    return marked


def _places(network: Network) -> tuple[Floats, ...]:
    return tuple(network.nodes[name][network.sinks["node"]] for name in ("x", "y", "elevation"))


def _rack(network: Network, name: str, rows: Ints) -> Rack:
    nodes = network.sinks["node"][rows]
    x, y, height = (network.nodes[column][nodes] for column in ("x", "y", "elevation"))
    if np.isnan(x).any():
        ids = some(network.nodes["id"][nodes[np.isnan(x)]])
        cause = _("These in-rack heads have no plan position: {ids}.", ids=ids)
        raise Refusal(cause, _("Give their nodes x and y."))
    spot = x - x.mean() + 1j * (y - y.mean())
    # Half the angle of the summed squares is the direction in which the heads spread most.
    turned = spot * np.exp(-0.5j * np.angle((spot**2).sum()))
    level = _runs(height, SAME_LEVEL)
    return Rack(
        name,
        [
            _level(rows[own], float(height[own].mean()), turned[own].real, turned[own].imag)
            for own in (level == number for number in range(level.max() + 1))
        ],
    )


def _level(sinks: Ints, height: float, along: Floats, across: Floats) -> Level:
    station = _runs(along, ABREAST)
    order, count = np.lexsort((across, station)), np.bincount(station)
    middle = np.bincount(station, along) / count
    gaps = np.diff(middle) if len(middle) > 1 else np.array([_LONE])
    edges = np.concatenate(
        [middle[:1] - gaps[0] / 2, middle[:-1] + gaps / 2, middle[-1:] + gaps[-1] / 2]
    )
    station = station[order]
    pieces = edges[station], edges[station + 1], count[station]
    return Level(sinks[order], height, along[order], across[order], *pieces)


def _runs(values: Floats, gap: float) -> Ints:
    """A rising number for each value, shared by those that no wider `gap` parts."""
    order, numbers = np.argsort(values), np.zeros(len(values), np.intp)
    numbers[order[1:]] = np.cumsum(np.diff(values[order]) > gap)
    return numbers
