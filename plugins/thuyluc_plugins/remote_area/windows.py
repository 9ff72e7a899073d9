"""Lay out the design area from a corner: a rectangle along the lines, with its left-over heads.

One set of open heads is a window. A corner gives a window for each place of the left-over heads.
"""

from dataclasses import dataclass

import numpy as np

from thuyluc.api import Flags, Floats, Ints
from thuyluc_plugins.remote_area.points import ROOM_GAP, Points, unit
from thuyluc_plugins.remote_area.room import Room, Size

#: Lengths within this many metres are equal.
_SLACK = 1e-3
#: Heads within this share of the gap between lines stand in one row; and within so many metres.
_SAME_ROW, _WIDEST_ROW = 0.45, 1.0
#: A line that turns by more than this at a head, in radians, is not followed round.
_SHARPEST = np.radians(35)
_CHUNK = 4000


@dataclass(frozen=True)
class Corners:
    """Where rectangles start. With a `side` of 0, the window is the heads nearest to `head`."""

    head: Ints
    #: The way along the line, as a unit vector.
    heading: Points
    #: +1 if the next lines are taken on the left of that way, and -1 if on the right.
    side: Ints

    @classmethod
    def of(cls, room: Room) -> "Corners":
        """Four rectangles for each direction of each head, and then one round window for each."""
        head, way = np.nonzero(room.along)
        heading = np.outer(room.along[head, way], [1, 1, -1, -1]).ravel()
        every, sides = np.arange(len(room)), np.tile([1, -1, 1, -1], len(head))
        return cls(
            np.append(head.repeat(4), every),
            np.append(heading, room.along[:, 0]),
            np.append(sides, 0 * every),
        )

    def take(self, rows: Ints) -> "Corners":
        """Some of the corners."""
        return Corners(self.head[rows], self.heading[rows], self.side[rows])

    def centres(self, room: Room, size: Size, added: Ints) -> Points:
        """About where the middle of each rectangle lies."""
        length = size.length(added)
        if size.per_line:
            length = size.per_line * room.gap[self.head, room.side(self.head, self.heading)]
        width = size.length(added) ** 2 / size.shape**2 / length
        middle = (length - room.pitch) / 2 + 1j * self.side * (width - room.pitch) / 2
        centres: Points = room.spot[self.head] + self.heading * middle * (self.side != 0)
        return centres


def windows(room: Room, size: Size, corners: Corners, added: Ints) -> tuple[Ints, list[Ints]]:
    """The windows of some corners, each grown by `added` heads; and the corner of each window.

    A corner has none if its rectangle would run off the heads while there are more behind it.
    """
    owners, found = [np.zeros(0, np.intp)], list[Ints]()
    for first in range(0, len(added), _CHUNK):
        rows = np.arange(first, min(first + _CHUNK, len(added)))
        for owner, near, taken in _lay_out(room, size, corners.take(rows), added[rows]):
            owners.append(rows[owner])
            if len(owner):
                heads = near[owner][taken]
                found += np.split(heads, np.cumsum(taken.sum(axis=1))[:-1])
    return np.concatenate(owners), found


def _lay_out(
    room: Room, size: Size, corners: Corners, added: Ints
) -> list[tuple[Ints, Ints, Flags]]:
    """Groups of windows: each one's corner, the heads near each corner, and those it takes."""
    need, head = size.need(added), corners.head
    heading, bend, start, stop, fits = _along_the_line(room, size, corners, size.length(added))
    count = int(4 * need.max() / np.quantile(size.weight, 0.2).clip(size.step / 3)) + 16
    near = room.neighbours.of(corners.centres(room, size, added), count)
    step = (room.spot[near] - room.spot[head, None]) / heading[:, None]
    u, weight = step.real, size.weight[near]
    v = (step.imag - bend[:, None] * u * (u - (start + stop)[:, None])) * corners.side[:, None]
    is_along = room.side(near, heading[:, None]) < 2
    gap_u, gap_v = (
        np.where(own, room.gap[:, :2].min(axis=1)[near], room.gap[:, 2:].min(axis=1)[near])
        for own in (is_along, ~is_along)
    )
    ahead, short = u > start[:, None] + 0.02, u <= stop[:, None] + 0.02
    if room.lines is not None:
        v = _by_lines(v, room.lines[near], ahead & short & is_along)
    behind = room.gap[head, room.side(head, -1j * heading * corners.side), None]
    first_row = v > -np.minimum(_SAME_ROW * behind, _WIDEST_ROW)
    fits &= corners.side != 0
    rows = _take_rows(ahead & short & first_row & fits[:, None], v, u, gap_v, weight, need)
    # Where the floor is too narrow for the rectangle, as a corridor is, it runs on along the lines.
    narrow = fits & ~np.isin(np.arange(len(head)), rows[0])
    narrow &= ~(ahead & short & ~first_row & (v > -ROOM_GAP)).any(axis=1)
    onward = ahead & (first_row | (~short & (v > -ROOM_GAP / 2)))
    columns = _take_rows(onward & narrow[:, None], u, v, gap_u, weight, need)
    round_ = np.flatnonzero(corners.side == 0)
    before = np.cumsum(weight[round_], axis=1) - weight[round_]
    groups = (rows, columns, (round_, before < need[round_, None]))
    return [(owner, near, taken) for owner, taken in groups]


def _by_lines(depth: Floats, line: Ints, inside: Flags) -> Floats:
    """Give the heads `inside` their line's mean depth, so that a slanting line is one row."""
    keys = (np.arange(len(depth))[:, None] * (line.max() + 1) + line)[inside]
    same = np.unique(keys, return_inverse=True)[1]
    depth = depth.copy()
    depth[inside] = (np.bincount(same, depth[inside]) / np.bincount(same))[same]
    return depth


def _along_the_line(
    room: Room, size: Size, corners: Corners, length: Floats
) -> tuple[Points, Floats, Floats, Floats, Flags]:
    """Walk each corner's line until it is long enough, with the heads rounded up.

    Returns the mean heading; half the curvature; where the rectangle starts and stops, from the
    corner's head; and whether it fits. On a line that is too short, it juts out.
    """
    first, at, heading = corners.head, corners.head.copy(), corners.heading.copy()
    behind = room.side(first, -heading)
    start, walked = -room.gap[first, behind] / 2, np.zeros(len(at))
    reach, enough, going = np.zeros(len(at)), np.zeros(len(at), bool), np.arange(len(at))
    for count in range(1, len(room) + 1):
        side = room.side(at[going], heading[going])
        reach[going] = room.gap[at[going], side] / 2
        covered = walked[going] + reach[going] - start[going]
        enough[going] = (
            count >= size.per_line if size.per_line else covered >= length[going] - _SLACK
        )
        following = room.neighbour[at[going], side]
        goes_on = ~enough[going] & (following >= 0)
        going, following = going[goes_on], following[goes_on]
        if not len(going):
            break
        walked[going] += 2 * reach[going]
        turn = (np.angle(room.along[following, 0] / heading[going]) + np.pi / 4) % (
            np.pi / 2
        ) - np.pi / 4
        heading[going] *= np.exp(1j * np.where(np.abs(turn) < _SHARPEST, turn, 0))
        at[going] = following
    mean = unit(heading + corners.heading)
    chord = ((room.spot[at] - room.spot[first]) / mean).real
    bend = np.angle(heading / corners.heading) / (2 * np.maximum(chord, 1.0))
    least = 2 * reach * size.per_line if size.per_line else length
    stop = np.where(enough, chord + reach, np.maximum(chord + reach, start + least))
    return mean, bend, start, stop, enough | (room.neighbour[first, behind] < 0)


def _take_rows(
    inside: Flags, depth: Floats, place: Floats, gap: Floats, weight: Floats, need: Floats
) -> tuple[Ints, Flags]:
    """Take the heads `inside` row by row, by `depth`, until their weights reach the `need`.

    Of the last row only some are needed, and they are tried at every `place` in it.
    Returns the corner of each window, and which heads it takes.
    """
    owner = np.flatnonzero((weight * inside).sum(axis=1) >= need)
    if not len(owner):
        return owner, inside[owner]
    depth = np.where(inside[owner], depth[owner], 1e9)
    place, gap, weight, need = place[owner], gap[owner], (weight * inside)[owner], need[owner]
    rows, order = np.arange(len(owner))[:, None], np.argsort(depth, axis=1)
    last = (np.cumsum(weight[rows, order], axis=1) >= need[:, None]).argmax(axis=1)[:, None]
    leaps = np.diff(depth[rows, order], axis=1, prepend=0.0) > ROOM_GAP
    in_one_room = ~(leaps & (np.arange(depth.shape[1]) <= last)).any(axis=1)
    last = order[rows, last]
    beyond = depth - depth[rows, last]
    slack = np.minimum(_SAME_ROW * np.minimum(gap, gap[rows, last]), _WIDEST_ROW)
    whole, in_row = beyond < -slack, np.abs(beyond) <= slack
    lacking = (need - (weight * whole).sum(axis=1))[:, None]
    count = in_row.sum(axis=1)[:, None]
    order = np.argsort(np.where(in_row, place, np.inf), axis=1)
    rank = np.argsort(order, axis=1)
    sums = np.cumsum((weight * in_row)[rows, order[:, : count.max()]], axis=1)
    sums = np.column_stack([np.zeros(len(owner)), sums])
    # enough[corner, first, stop]: whether that run of the last row is enough.
    enough = sums[:, None, :] - sums[:, :, None] >= lacking[:, :, None]
    enough &= (np.arange(sums.shape[1]) <= count)[:, None, :] & in_one_room[:, None, None]
    # A run is kept if it cannot lose its last head, or cannot lose its first.
    shortest = enough & ~(np.roll(enough, 1, axis=2) & np.roll(enough, -1, axis=1))
    corner, first, stop = np.nonzero(shortest)
    rank = rank[corner]
    return owner[corner], whole[corner] | ((rank >= first[:, None]) & (rank < stop[:, None]))
