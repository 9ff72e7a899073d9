"""Measure the gaps round each head, and from them its spacing and its share of the floor.

A head has four sides: behind and ahead on its line, then right and left of it.
"""

from dataclasses import dataclass

import numpy as np

from thuyluc.api import Floats, Ints
from thuyluc_plugins.remote_area.points import ROOM_GAP, SAME_POINT, Neighbours, Points

#: The way out of each side, as a factor of the line's direction.
SIDES = np.array([-1, 1, -1j, 1j])

# All in metres.
#: No standard lets heads stand further apart, so a wider gap may be a wall or a shaft.
_WIDEST_SPACING = 6.2
#: The most width that one head on a lone line is credited with, unless its spacing is wider.
_WIDEST_CORRIDOR = 4.6
#: How far a gap may differ from those beside it, and be taken for a head that is out of line.
_OUT_OF_LINE = 0.6
_MOST_SCATTER = 0.45
#: A gap up to this many times the one beside it lacks only one head or line.
_ONE_MISSING = 2.4
#: An outer head with this many times the coverage of its neighbours is of another kind.
_LARGER = 1.5


@dataclass(frozen=True)
class Gaps:
    """The surroundings of each head. The arrays with four columns have one for each side."""

    #: The next head on each side, or -1.
    neighbour: Ints
    #: The gap on each side. Where there is no neighbour, the floor is taken to end half a gap away.
    gap: Floats
    #: The larger gap along the line and across it, S and L; NaN where the plan shows none.
    larger: Floats
    #: The head's share of the floor: all that is nearer to it than to any other head.
    cell: Floats
    #: The widest gap beside the head that was taken for a wall, or NaN.
    walled: Floats


def side_facing(along: Points, heading: Points) -> Ints:
    """Which of its four sides faces a heading, for each head whose line runs `along`."""
    turned = heading / along
    is_across = np.abs(turned.imag) > np.abs(turned.real)
    side: Ints = np.where(is_across, 2 + (turned.imag > 0), turned.real > 0)
    return side


def measure_gaps(
    spot: Points, along: Points, floor: Ints, zone: Ints, coverage: Floats, wall_gap: float | None
) -> Gaps:
    """The gaps of some heads. `coverage` gives the width of a corridor with one line in it."""
    near = Neighbours(spot, 1e6 * floor).of_own(21)
    step = np.where(floor[near] == floor[:, None], spot[near] - spot[:, None], 0) / along[:, None]
    neighbour, gap = _neighbours(near, step)
    counted = _without_walls(gap, neighbour, wall_gap)
    walled = np.fmax.reduce(
        np.where(np.isnan(counted) & (zone[neighbour] == zone[:, None]), gap, np.nan), axis=1
    )
    # A wall may stand between two zones, so a gap between them counts only for want of another.
    foreign = zone[neighbour] != zone[:, None]
    has_own = (~np.isnan(counted) & ~foreign).reshape(-1, 2, 2).any(axis=2).repeat(2, axis=1)
    counted[foreign & (has_own | (counted > _WIDEST_CORRIDOR))] = np.nan
    evened, scatter = _evened(counted, neighbour, along)
    evened -= np.minimum(scatter, _MOST_SCATTER).repeat(2)
    larger = np.fmax(evened[:, ::2], evened[:, 1::2])
    reach = _mirrored(np.where(gap <= _WIDEST_SPACING, gap, counted), floor, coverage, scatter)
    is_open = np.isnan(counted) & ~(gap <= _WIDEST_SPACING)
    cell = _cells(step[:, :13], np.where(is_open, 0.5, 0.75) * reach)
    # Such a head, as a sidewall one in a hotel room, throws into floor that the plan does not show.
    beside = np.fmin.reduce(np.where(neighbour >= 0, coverage[neighbour], np.nan), axis=1)
    cell = np.where(is_open.any(axis=1) & (coverage > _LARGER * beside), coverage, cell)
    cell = _credited(cell, coverage, 1.5 * scatter.sum() / np.sqrt(cell))
    return Gaps(neighbour, reach, larger, cell, walled)


def _neighbours(near: Ints, step: Points) -> tuple[Ints, Floats]:
    """On each side, the head that a walk that way would first be nearest to, and the gap to it.

    The gap is measured square to the side, so that staggered lines have their true distance.
    """
    rows, neighbour, gap = np.arange(len(near)), list[Ints](), list[Floats]()
    for side, way in enumerate(SIDES):
        ahead, aside = (step / way).real, np.abs((step / way).imag)
        is_along = side < 2
        if is_along:
            within = aside <= np.minimum(0.7 * ahead, _WIDEST_CORRIDOR / 2)
        else:
            # A head faces only the stretch of the next line that it covers. At the inner corner
            # of an L, the line beyond ends sooner and is no neighbour.
            half = 0.6 * np.nan_to_num(np.fmax(gap[0], gap[1]), nan=_WIDEST_CORRIDOR)
            within = aside <= np.minimum(1.3 * ahead, half.clip(1.0, _WIDEST_SPACING / 2)[:, None])
        within &= (ahead > SAME_POINT) & (ahead <= ROOM_GAP)
        walk = (ahead**2 + (1 + is_along) * aside**2) / np.maximum(ahead, SAME_POINT)
        first = np.where(within, walk, np.inf).argmin(axis=1)
        neighbour.append(np.where(within.any(axis=1), near[rows, first], -1))
        gap.append(np.where(within.any(axis=1), ahead[rows, first], np.nan))
    return np.column_stack(neighbour), np.column_stack(gap)


def _without_walls(gap: Floats, neighbour: Ints, wall_gap: float | None) -> Floats:
    """The gaps that are spacing.

    One wider than any standard's counts if a head or a line is missing from it, or if the heads at
    both its ends have no closer neighbour that way.
    """
    if wall_gap:
        return np.where(gap <= wall_gap, gap, np.nan)
    usual = np.where(gap <= _WIDEST_SPACING, gap, np.nan)
    closest = np.fmin(usual[:, ::2], usual[:, 1::2]).repeat(2, axis=1)
    like = np.fmax(closest, closest[neighbour, np.arange(4)])
    return np.where((gap <= _WIDEST_SPACING) | ~(gap > _ONE_MISSING * like), gap, np.nan)


def _evened(gap: Floats, neighbour: Ints, along: Points) -> tuple[Floats, Floats]:
    """The gaps less what single heads out of line add; and how much all scatter each way.

    A gap is set against the same gap of the heads beside it, so a whole line that stands off keeps
    its gap, and so does every head of a neat plan.
    """
    evened, scatter = gap.copy(), np.zeros(2)
    for axis in (0, 2):
        seconds = []
        for side in (axis, axis + 1):
            own = gap[:, side]
            one, two = (neighbour[:, at] for at in (2 - axis, 3 - axis))
            before, after = (_same_gap(gap, along, side, heads) for heads in (one, two))
            seconds.append(np.abs(before - 2 * own + after))
            # At the edge, the trend of the next two stands in for the head that is not there.
            ends = []
            for inner, heads, at in ((after, two, 3 - axis), (before, one, 2 - axis)):
                turned = (along[heads] / along).real < 0
                further = np.where(heads >= 0, neighbour[heads, at ^ turned], -1)
                ends.append(2 * inner - _same_gap(gap, along, side, further))
            before, after = (
                np.where(np.isnan(a), b, a) for a, b in zip((before, after), ends, strict=True)
            )
            middle = np.clip(own, np.minimum(before, after), np.maximum(before, after))
            evened[:, side] = np.where(
                np.abs(middle - own) <= _OUT_OF_LINE, np.minimum(middle, own), own
            )
        known = np.concatenate(seconds)
        if len(known := known[~np.isnan(known)]):
            scatter[axis // 2] = 1.2 * np.median(known)
    return evened, scatter.round(3)


def _same_gap(gap: Floats, along: Points, side: int, heads: Ints) -> Floats:
    """For each head, the gap that another of the `heads` has on the same side; or NaN."""
    turn = (along[heads] / along).real
    found: Floats = np.where(
        (heads >= 0) & (np.abs(turn) > 0.8), gap[heads, side ^ (turn < 0)], np.nan
    )
    return found


def _mirrored(gap: Floats, floor: Ints, coverage: Floats, scatter: Floats) -> Floats:
    """The gaps, with one for each open side: the opposite side's, but no more than is usual.

    A gap that differs from the floor's usual one only by the `scatter` is the usual one.
    """
    doubt = np.minimum(2.5 * scatter, _OUT_OF_LINE) + 1e-9
    usual = np.full((floor.max() + 1, 2), np.nan)
    order = np.argsort(floor, kind="stable")
    for heads in np.split(order, np.flatnonzero(np.diff(floor[order])) + 1):
        for axis, gaps in enumerate((gap[heads, :2], gap[heads, 2:])):
            if len(known := gaps[~np.isnan(gaps)]):
                middle = np.quantile(known, 0.5, method="lower")
                usual[floor[heads[0]], axis] = known[np.abs(known - middle) <= doubt[axis]].mean()
    usual = usual[floor].repeat(2, axis=1)
    gap = np.where(np.abs(gap - usual) <= doubt.repeat(2), usual, gap)
    gap = np.where(np.isnan(gap), np.fmin(gap[:, [1, 0, 3, 2]], usual), gap)
    lengths = (gap[:, ::2] + gap[:, 1::2]) / 2
    known = np.fmax.reduce(lengths, axis=1)
    # With one line in a corridor, or one head in a room, only the coverage tells the width.
    width = np.minimum(coverage / known, np.maximum(known, _WIDEST_CORRIDOR))
    width = np.where(np.isnan(known), np.sqrt(coverage), width)
    return np.where(np.isnan(gap), width[:, None], gap)


def _credited(cell: Floats, coverage: Floats, doubt: Floats) -> Floats:
    """The floor that each head counts for in a design area.

    Where the heads scatter, a cell within the share `doubt` of the usual one is the usual one.
    No head counts for more than it is calculated to cover.
    """
    known = cell > 0
    if known.any():
        usual = np.where(np.isnan(coverage), np.median(cell[known]), coverage)
        share = float(np.median((cell / usual)[known]))
        usual = usual * (share if share < 0.97 else 1.0)
        cell = np.where(np.abs(cell - usual) <= np.minimum(doubt, 0.4) * usual, usual, cell)
    return np.where(cell > coverage, coverage, cell)


def _cells(step: Points, reach: Floats) -> Floats:
    """The area of each Voronoi cell, within a box that extends by `reach` on each side.

    A convex cell's area is half the sum of its edges' lengths times their distances from the head.
    """
    apart = np.abs(step)
    normal = np.where(apart > 0, step / np.maximum(apart, 1e-9), 1)
    normals = np.column_stack([normal, np.broadcast_to(SIDES, reach.shape)])
    # The tiny offsets keep two edges on one line from both counting.
    distances = np.column_stack([np.where(apart > 0, apart / 2, 1e3), np.nan_to_num(reach)])
    distances = distances + 1e-10 * np.arange(distances.shape[1])
    area = np.zeros(len(step))
    for normal, distance in zip(normals.T, distances.T, strict=True):
        turned = normals / normal[:, None]
        room, slope = distances - distance[:, None] * turned.real, turned.imag
        is_parallel = np.abs(slope) < 1e-7
        limit = room / np.where(is_parallel, 1, slope)
        high = np.where(slope >= 1e-7, limit, np.inf).min(axis=1)
        low = np.where(slope <= -1e-7, limit, -np.inf).max(axis=1)
        hidden = (is_parallel & (room < -1e-11)).any(axis=1)
        area += np.where(hidden, 0, np.maximum(high - low, 0)) * distance / 2
    return np.where(np.isnan(reach).any(axis=1), np.nan, area)
