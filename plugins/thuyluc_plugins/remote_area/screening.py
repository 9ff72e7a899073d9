"""Try the corners of a room: all of them, or a sample and then all those near the worst.

Screening has no proof. It relies on the demand changing smoothly as the area moves over heads that
are alike, and on a wide band: the windows near the worst have all their neighbours solved.
"""

from collections.abc import Sequence

import numpy as np

from thuyluc.api import Floats, Ints
from thuyluc_plugins.remote_area.odd_heads import odd_heads
from thuyluc_plugins.remote_area.points import Neighbours, Points, firsts
from thuyluc_plugins.remote_area.ranking import Ranking

#: The step of the sample, as a share of √area: about every third head.
_STRIDE, _PASSES = 0.78, 4
#: With more heads than this, a coarse sample has twice that step.
_LARGE_ROOM = 800
#: The band: a window is near the worst if it is within this share of the way down to the median.
_BAND = 0.1
#: The search climbs from at least and at most so many windows of the sample, and of each step.
_FEWEST, _MOST = 4, 16
#: On a plateau the band has no end, so the climb stops after so many steps that gain nothing.
_PATIENCE = 3


def try_all(ranking: Ranking, is_primed: bool = False) -> None:
    """Solve every window. A ranking that `is_primed` knows already how far they usually grow."""
    rectangles = np.flatnonzero(ranking.corners.side != 0)
    if ranking.least_flow and not is_primed:
        # A few go first, to show how far the others must grow.
        ranking.add(rectangles[:: len(rectangles) // 12 + 1])
    ranking.add(rectangles)
    ranking.cover()


def screen(ranking: Ranking, figures: Sequence[int], coarse: bool = False) -> None:
    """Solve a sample, and climb from it to the greatest value of each figure.

    A `coarse` sample suits a figure that no single head can spoil, such as the greatest flow.
    """
    stride = _sample(ranking, coarse)
    sampled = len(ranking.number)
    centres = ranking.corners.centres(
        ranking.room, ranking.size, np.full(len(ranking.tried), ranking.usual)
    )
    ranking.add(_near_odd_heads(ranking, centres))
    for by in figures:
        scores = ranking.scores(by)[:sampled]
        depth = _BAND * _spread(scores) / (4 if coarse else 1)
        _climb(ranking, by, centres, _leading(ranking, scores, depth, _FEWEST), depth, stride)


def _sample(ranking: Ranking, coarse: bool) -> float:
    """Solve one window at each step of a lattice, and at each corner of the floor.

    The step is a little less than a window's width, and each head is in one. Returns that step.
    """
    room, corners, size = ranking.room, ranking.corners, ranking.size
    rectangles = np.flatnonzero(corners.side != 0)
    head, heading, side = (column[rectangles] for column in vars(corners).values())
    inwards = (room.spot.mean() - room.spot[head]) / heading
    facing = (inwards.real >= 0) & (inwards.imag * side >= 0)
    is_open = room.neighbour < 0
    at_corner = (is_open[:, 0] | is_open[:, 1]) & (is_open[:, 2] | is_open[:, 3])
    # These go first, and show how far the others must grow.
    ranking.add(rectangles[at_corner[head] & facing], one_each=True)
    stride = _STRIDE * float(size.length(np.array(ranking.usual))) / size.shape
    stride *= 2 if coarse and len(room) > _LARGE_ROOM else 1
    spot = room.spot[head] / room.along[0, 0] / stride
    column, row = np.floor(spot.real), np.floor(spot.imag)
    # In a mesh, the two directions take turns.
    turn = (column + row + (room.side(head, heading) > 1)) % 2
    wanted = np.ones(len(head), bool)
    # Each further pass takes a corner in each cell from among the heads that are still left out.
    for _pass in range(1 if coarse else _PASSES):
        rows = np.flatnonzero(wanted)
        order = (column * 1e6 + row, ~facing, turn, -np.abs(inwards))
        chosen = rows[firsts(*(key[rows] for key in order))]
        ranking.add(rectangles[chosen], one_each=True)
        wanted[chosen] = False
        wanted &= ranking.bare()[head]
    if not (coarse and len(ranking.number)):
        ranking.cover()
    return stride


def _near_odd_heads(ranking: Ranking, centres: Points) -> Ints:
    """The corners whose windows may hold an odd head. No sample can stand for those."""
    room = ranking.room
    if not len(odd := room.spot[odd_heads(room)]):
        return np.zeros(0, np.intp)
    nearest = odd[Neighbours(odd).of(centres, 1)[:, 0]]
    reach = 0.65 * ranking.size.length(np.array(ranking.usual)) + room.pitch / 2
    return np.flatnonzero((np.abs(nearest - centres) <= reach) & (ranking.corners.side != 0))


def _climb(
    ranking: Ranking, by: int, centres: Points, starts: Ints, depth: float, stride: float
) -> None:
    """Solve all round the best windows of the band, and go on from the best of those."""
    pitch, is_rectangle = ranking.room.pitch, ranking.corners.side != 0
    done, reach = np.zeros(len(centres), bool), min(0.55 * stride, 2 * pitch)
    idle = 0
    while idle < _PATIENCE and len(starts := starts[~done[starts]][:_MOST]):
        before = ranking.scores(by).max()
        near = np.zeros(len(centres), bool)
        for centre in centres[starts]:
            close = np.flatnonzero(np.abs(centres.real - centre.real) <= reach)
            apart = np.abs(centres[close] - centre)
            near[close[apart <= reach]] = done[close[apart <= 0.4 * pitch]] = True
        near &= is_rectangle
        near[starts] = True
        ranking.add(np.flatnonzero(near))
        starts, reach = _leading(ranking, ranking.scores(by), depth, 1), 1.3 * pitch
        idle = 0 if ranking.scores(by).max() > before + 0.02 * depth else idle + 1


def _spread(scores: Floats) -> float:
    finite = scores[np.isfinite(scores)]
    return float(finite.max() - np.median(finite)) if len(finite) else 0.0


def _leading(ranking: Ranking, scores: Floats, depth: float, fewest: int) -> Ints:
    """The corners of the windows within `depth` of the best, in order; at least `fewest`."""
    order = np.argsort(-scores, kind="stable")
    count = max(np.count_nonzero(scores > scores.max() - depth), fewest)
    best = order[:count]
    # Several corners may give the same window, and one of them will do.
    best = best[np.sort(np.unique(ranking.number[best], return_index=True)[1])]
    return ranking.corner[best]
