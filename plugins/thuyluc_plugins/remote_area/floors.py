"""Sort the heads into floors: the sets of heads that one fire can open.

1. Neighbours at one height form a patch.
2. Two patches whose footprints overlap are different fires, unless one is only a few heads under a
   duct or in a skylight.
3. Patches side by side join, the smallest step first, unless that would join two that overlap.
"""

from dataclasses import dataclass

import numpy as np

from thuyluc.api import Flags, Floats, Ints, connected_groups
from thuyluc_plugins.remote_area.points import ROOM_GAP, SAME_POINT, Neighbours, Points, firsts

# All in metres.
#: The step in height between neighbours of one patch. One that lies over itself takes the next.
_STEPS = (0.35, 0.1, 0.02)
#: Neighbours of one patch are at most this far apart; or the second, where none are nearer.
_LINK, _WIDEST_LINK = 4.8, 6.5
#: Less height than this cannot hold a storey. A roof steps by at most the second.
_STOREY, _LARGEST_STEP = 2.0, 5.0
#: A head lies over another within this plan distance: at almost one height; in two layers; and
#: in two storeys, where most heads of the smaller must lie so.
_OVER, _OVER_LAYER, _OVER_STOREY = 0.6, 1.4, 2.4
#: The heads that surround another are sought this far: in two layers, and in two storeys.
_AROUND_LAYER, _AROUND_STOREY = 3.4, 6.5
#: At most so many heads are "a few"; more in a hole of the floor, or if its own lines feed them.
_FEW, _FEW_IN_HOLE, _FEW_FED = 4, 9, 12


@dataclass(frozen=True)
class Floors:
    """Each head's floor, and its place on it."""

    #: Its floor's number, from 0.
    floor: Ints
    #: The head whose floor area it shares, as one under a duct does; for most heads, itself.
    host: Ints
    #: If its floor cannot be told from another: a head that it lies over or under. Else -1.
    tangled: Ints


def find_floors(spot: Points, height: Floats, zone: Ints, role: Ints, fed_from: Floats) -> Floors:
    """The floors of some heads. `fed_from` is that of `Tees`; `zone` and `role` are numbers."""
    every, group = np.arange(len(spot)), zone * (role.max() + 1) + role
    patch, is_wide, pitch, tangled = _patches(spot, height, group)
    floor, host = patch, every.copy()
    if patch.any():
        pairs = _Pairs(spot, height, role, patch)
        over, mostly_over = pairs.overlaps()
        few = _few(pairs, over, is_wide, pitch, group, fed_from)
        size = np.bincount(patch)
        low, high = patch[pairs.head], patch[pairs.other]
        apart = pairs.count(over) > _FEW
        apart |= 2 * pairs.count(over | mostly_over) >= size[low]
        owner = np.full(len(size), -1)
        owner[low[few]] = high[few]
        # A few heads that belong to one floor are no part of any other, so only this is kept.
        apart &= (owner[low] < 0) & (owner[high] < 0)
        joins = (pairs.rise <= _LARGEST_STEP) & (owner[low] < 0) & (owner[high] < 0)
        order = np.lexsort((pairs.apart, pairs.rise.round(2), ~few))
        order = order[(joins | few)[order]]
        floor = _joined(len(size), low[order], high[order], low[apart], high[apart])[patch]
        riding = few & (pairs.apart < 0.75 * pitch[pairs.other])
        host[pairs.head[riding]] = pairs.other[riding]
    closest = Neighbours(spot, 1e6 * floor + 1e3 * (host != every)).of_own(4)
    together = (np.abs(spot[closest] - spot[:, None]) < SAME_POINT) & (host == every)[:, None]
    together &= (floor[closest] == floor[:, None]) & (host[closest] == closest)
    host = np.where(together.any(axis=1), np.where(together, closest, len(spot)).min(axis=1), host)
    while (host[host] != host).any():
        host = host[host]
    return Floors(floor, host, tangled)


def _patches(spot: Points, height: Floats, group: Ints) -> tuple[Ints, Flags, Floats, Ints]:
    """Each head's patch; whether each patch is more than one row; each head's pitch; `tangled`."""
    count, rows = len(spot), np.arange(len(spot))[:, None]
    near = Neighbours(spot, 12 * height, 1e6 * group).of_own(13)
    step, rise = spot[near] - spot[:, None], np.abs(height[near] - height[:, None])
    apart = np.abs(step)
    stacked = Neighbours(spot, 0.1 * height, 1e6 * group).of_own(9) if np.ptp(height) else near
    across, up = np.abs(spot[stacked] - spot[:, None]), np.abs(height[stacked] - height[:, None])
    allowed = np.full(count, _STEPS[0])
    for tighter in (*_STEPS[1:], 0.0):
        level = (rise <= allowed[:, None]) & (group[near] == group[:, None])
        pitch = np.where(level & (apart > _OVER), apart, np.inf).min(axis=1)
        links = level & (apart <= np.clip(1.25 * pitch, _LINK, _WIDEST_LINK)[:, None])
        patch = connected_groups(count, (rows + 0 * near)[links], near[links])
        own = patch[stacked] == patch[:, None]
        above = own & (across < _OVER_STOREY) & (up >= _STOREY)
        doubled = (own & (across < _OVER) & (up > tighter + 1e-6)).any(axis=1) & bool(tighter)
        mixed = np.bincount(patch, above.any(axis=1)) > 0
        mixed |= np.bincount(patch, doubled) >= np.maximum(np.bincount(patch) / 2, 2 * _FEW)
        if not mixed.any():
            break
        allowed[mixed[patch]] = tighter
    # Sums of doubled angles cancel unless all of a head's links lie along one row.
    ways = np.where(links & (apart > _OVER), (step / np.maximum(apart, _OVER)) ** 2, 0)
    spreads = np.abs(ways.sum(axis=1)) < 0.6 * np.abs(ways).sum(axis=1)
    is_wide = np.bincount(patch, spreads) > np.bincount(patch) / 2
    tangled = np.where(above.any(axis=1), stacked[rows[:, 0], above.argmax(axis=1)], -1)
    return patch, is_wide, np.minimum(pitch, _WIDEST_LINK), tangled


class _Pairs:
    """For each head and each other patch near it: the nearest head of that patch."""

    def __init__(self, spot: Points, height: Floats, role: Ints, patch: Ints) -> None:
        self.height, self.patch = height, patch
        near = Neighbours(spot, 0.6 * height).of_own(48)
        step = spot[near] - spot[:, None]
        head, rank = np.nonzero((patch[near] != patch[:, None]) & (np.abs(step) <= ROOM_GAP))
        self._heads, self._others, self._steps = head, near[head, rank], step[head, rank]
        keys = head * (patch.max() + 1) + patch[self._others]
        first = firsts(keys, np.abs(self._steps))
        self._pair = np.searchsorted(keys[first], keys)
        self.head, self.other = head[first], self._others[first]
        self.apart = np.abs(self._steps[first])
        self.rise = np.abs(height[self.head] - height[self.other])
        self.unlike = role[self.head] != role[self.other]
        self.keys = patch[self.head] * (patch.max() + 1) + patch[self.other]
        self.mirrored = patch[self.other] * (patch.max() + 1) + patch[self.head]
        self._patch_pair = np.unique(self.keys, return_inverse=True)[1]

    def count(self, marked: Flags) -> Ints:
        """For each pair, how many pairs between the same two patches are marked."""
        return np.bincount(self._patch_pair, marked)[self._patch_pair]

    def overlaps(self) -> tuple[Flags, Flags]:
        """Which heads lie in the other patch's footprint; and which nearly do, a storey apart."""
        storeys, layers = self.rise >= _STOREY, (self.rise > _STEPS[0]) | self.unlike
        inside = self._surrounded(np.where(storeys, _AROUND_STOREY, _AROUND_LAYER)) & layers
        # A ridge line lies between two lower lines, but they do not lie between ridge lines.
        inside &= storeys | np.isin(self.mirrored, self.keys[inside])
        reach = np.where(layers, _OVER_LAYER, np.where(self.rise > _STEPS[-1], _OVER, 0))
        return inside | (self.apart < reach), storeys & (self.apart < _OVER_STOREY)

    def _surrounded(self, radius: Floats) -> Flags:
        """Whether the other patch's heads within a radius lie on every side of the head."""
        within = np.abs(self._steps) <= radius[self._pair]
        pair, angle = self._pair[within], np.angle(self._steps[within])
        order = np.lexsort((angle, pair))
        pair, angle = pair[order], angle[order]
        is_last = np.append(np.diff(pair) != 0, True)[: len(pair)]
        following = np.roll(angle, -1)
        following[is_last] = angle[np.roll(is_last, 1)] + 2 * np.pi
        widest = np.zeros(len(self.head))
        np.maximum.at(widest, pair, following - angle)
        surrounded: Flags = (widest > 0) & (widest < np.radians(195))
        return surrounded


def _few(
    pairs: _Pairs, over: Flags, is_wide: Flags, pitch: Floats, group: Ints, fed_from: Floats
) -> Flags:
    """Mark the pairs that tie a few heads, or one row of them, to the floor that they belong to."""
    own, other = pairs.patch[pairs.head], pairs.patch[pairs.other]
    size, floor_height = np.bincount(pairs.patch), pairs.height[pairs.other]
    off_feed = np.abs(fed_from[pairs.head] - floor_height[:, None]).min(axis=1)
    is_fed = 2 * pairs.count(off_feed <= 1.0) >= size[own]
    in_hole = pairs.count(pairs.apart < 0.9 * pitch[pairs.other]) == 0
    small = (size[own] <= _FEW) | (~is_wide[own] & is_wide[other])
    belongs = (small & (pairs.rise < _STOREY)) | ((small | (size[own] <= _FEW_FED)) & is_fed)
    belongs |= (small | (size[own] <= _FEW_IN_HOLE)) & in_hole & (pairs.rise <= _LARGEST_STEP)
    belongs &= (2 * size[own] < size[other]) & (group[pairs.head] == group[pairs.other])
    within = over | (pairs.apart < _OVER_STOREY) & (pairs.rise > _STEPS[0]) & (size[own] <= _FEW)
    rows = np.flatnonzero(belongs & (2 * pairs.count(within) >= size[own]))
    # Between two storeys, they belong to the one whose pipes feed them.
    chosen = rows[firsts(own[rows], off_feed[rows].round(1), pairs.rise[rows])]
    return np.isin(pairs.keys, pairs.keys[chosen])


def _joined(count: int, first: Ints, second: Ints, one: Ints, other: Ints) -> Ints:
    """Join patches `first` and `second` in turn, but never a patch of `one` with its `other`."""
    members = {patch: [patch] for patch in range(count)}
    group, barred = list(range(count)), [set[int]() for _patch in range(count)]
    for a, b in set(zip(one.tolist(), other.tolist(), strict=True)):
        barred[a].add(b)
        barred[b].add(a)
    once = np.sort(np.unique(first * count + second, return_index=True)[1])
    for a, b in zip(first[once].tolist(), second[once].tolist(), strict=True):
        small, large = sorted((group[a], group[b]), key=lambda at: len(members[at]))
        if small != large and all(group[patch] != large for patch in barred[small]):
            for patch in members[small]:
                group[patch] = large
            members[large] += members.pop(small)
            barred[large] |= barred[small]
    return np.unique(group, return_inverse=True)[1]
