"""The heads of one floor that a search may open, and the size of the design area on it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from thuyluc.api import Criteria, Floats, Ints, Network, connected_groups
from thuyluc_plugins.remote_area.gaps import side_facing
from thuyluc_plugins.remote_area.points import Neighbours, Points, unit

#: The width given to a head that has no neighbour and no coverage, in metres.
_LONE_WIDTH = 3.0
#: As sines: lines within the first angle are parallel, and a step within the second is on a line.
_PARALLEL, _IN_LINE = 0.08, 0.35


class Room:
    """Some heads of one floor, numbered from 0. One that shares another's floor rides with it."""

    def __init__(self, network: Network, sinks: Ints) -> None:
        self.network, plan = network, network.plan
        #: The rows of all its sinks, and of those that stand for a piece of floor.
        self.all_sinks = sinks
        rides = (plan["host"][sinks] != sinks) & np.isin(plan["host"][sinks], sinks)
        self.sinks: Ints = sinks[~rides]
        number = np.full(network.sinks.size + 1, -1)
        number[self.sinks] = np.arange(len(self.sinks))
        self.spot: Points = plan["spot"][self.sinks]
        self.along: Points = plan["along"][self.sinks]
        self.neighbour: Ints = number[plan["neighbour"][self.sinks]]
        self.gap: Floats = np.nan_to_num(plan["gap"][self.sinks], nan=_LONE_WIDTH)
        drawn = (self.gap[:, :2].mean(axis=1)) * self.gap[:, 2:].mean(axis=1)
        area = plan["floor_area"][self.sinks]
        self.area: Floats = np.where(np.isnan(area), drawn, area)
        #: `hosts` has the head that each rider opens with.
        self._riders, self.hosts = sinks[rides], number[plan["host"][sinks[rides]]]
        #: The usual distance between heads, in metres.
        self.pitch = float(np.sqrt(max(np.median(self.area), 1.0)))

    def __len__(self) -> int:
        return len(self.sinks)

    @cached_property
    def neighbours(self) -> Neighbours:
        """Finds the heads nearest to a point."""
        return Neighbours(self.spot)

    @cached_property
    def lines(self) -> Ints | None:
        """A number for each head's line, where the lines fan out or splay; else `None`."""
        way = self.along[:, 0]
        if np.abs((way / way[0]).imag).max() < _PARALLEL:
            return None
        head, side = np.nonzero(self.neighbour[:, :2] >= 0)
        following = self.neighbour[head, side]
        step = unit(self.spot[following] - self.spot[head])
        in_line = (
            np.maximum(*(np.abs((step / way[at]).imag) for at in (head, following))) < _IN_LINE
        )
        return connected_groups(len(self), head[in_line], following[in_line])

    def opened(self, heads: Ints) -> Ints:
        """The rows of the sinks that open with some heads."""
        if not len(self._riders):
            return np.take(self.sinks, heads)
        return np.append(self.sinks[heads], self._riders[np.isin(self.hosts, heads)])

    def side(self, heads: Ints, heading: Points) -> Ints:
        """Which of each head's four sides faces a heading."""
        return side_facing(self.along[heads, 0], heading)


@dataclass(frozen=True)
class Size:
    """How large the design area is in one room, after it has grown by some number of heads."""

    #: What each head counts for: its floor area, or 1 where the criteria count heads.
    weight: Floats
    #: The sum of weights that the criteria ask for, and what each added head adds to it.
    asked: float
    step: float
    #: The floor area that they ask for, and `Criteria.shape`.
    area: float
    shape: float
    #: The number of heads on each line of a fixed pattern, or 0.
    per_line: int
    #: The growth past which the rectangle gets wider, but no longer.
    longest: float = np.inf

    @classmethod
    def of(cls, room: Room, criteria: Criteria) -> "Size":
        """The size that some criteria ask for."""
        if criteria.heads:
            count = max(criteria.heads, criteria.min_heads)
            area = criteria.area or count * float(room.area.mean())
            per_line = -(-criteria.heads // criteria.lines) if criteria.lines else 0
            return cls(np.ones(len(room)), count, 1.0, area, criteria.shape, int(per_line))
        weight = np.minimum(room.area, criteria.area / max(criteria.min_heads, 1))
        step = max(float(np.median(weight)), 0.1)
        return cls(weight, criteria.area, step, criteria.area, criteria.shape, 0)

    def need(self, added: Ints) -> Floats:
        """The sum of weights that a window must reach. A whole room is always enough."""
        need: Floats = np.minimum(self.asked + added * self.step, self.weight.sum()) * (1 - 1e-7)
        return need

    def length(self, added: Ints) -> Floats:
        """The least length along the lines: shape × √area."""
        grown = 1 + np.minimum(added, self.longest) * self.step / self.asked
        length: Floats = self.shape * np.sqrt(self.area * grown)
        return length

    @property
    def most_added(self) -> int:
        """The growth at which a window is the whole room."""
        return max(int(np.ceil((self.weight.sum() - self.asked) / self.step)), 0)
