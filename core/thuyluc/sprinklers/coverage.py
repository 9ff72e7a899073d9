"""The floor area that the plan gives each head, to compare with its `coverage`."""

from collections.abc import Iterable

import numpy as np

from thuyluc.base.arrays import Floats, Ints
from thuyluc.sprinklers.branch_lines import SAME_POINT
from thuyluc.sprinklers.floor_plan import Rows

#: In metres. Heads or lines further apart than any spray reaches are not neighbours.
_WIDEST_GAP = 6.2


def implied_areas(floors: list[Rows], sinks: Ints) -> Floats:
    """For each head, the spacing along its line times that between lines; NaN if either is unknown.

    Each spacing is the least of the two nearest gaps on either side, so that an aisle, or a head
    that stands off at the end of a line, does not count as floor.
    """
    order, areas = np.argsort(sinks), np.full(len(sinks), np.nan)
    for rows in floors:
        at = np.flatnonzero(np.isin(rows.sinks, sinks) & rows.owns)
        if not len(at):
            continue
        starts, row_v = np.searchsorted(rows.row, np.arange(rows.row[-1] + 2)), rows.row_v
        for heads in np.split(at, np.flatnonzero(np.diff(rows.row[at])) + 1):
            row, u = int(rows.row[heads[0]]), rows.u[heads]
            along = _along(rows.u[starts[row] : starts[row + 1]], u)
            sides = (range(row - 1, -1, -1), range(row + 1, len(row_v)))
            across = np.fmin(*(_across(rows, starts, row_v, row, side, u) for side in sides))
            places = order[np.searchsorted(sinks, rows.sinks[heads], sorter=order)]
            areas[places] = np.fmin(areas[places], along * across)
    return areas


def _along(line: Floats, u: Floats) -> Floats:
    # Two heads at one point, as above and below a ceiling, each cover the whole of its floor.
    points = line[np.append(True, np.diff(line) > SAME_POINT)]
    gaps = np.concatenate([[np.nan] * 2, np.diff(points), [np.nan] * 2])
    gaps[gaps > _WIDEST_GAP] = np.nan
    at = np.searchsorted(points, u, "right")
    before, after = (
        np.where(gaps[far] < gaps[near], gaps[far], gaps[near])
        for near, far in ((at, at - 1), (at + 1, at + 2))
    )
    least: Floats = np.fmin(before, after)
    return least


def _across(
    rows: Rows, starts: Ints, row_v: Floats, row: int, side: Iterable[int], u: Floats
) -> Floats:
    """The lesser of the first two gaps between the rows that face each head on one side."""
    least, last, found = np.full(len(u), np.nan), np.full(len(u), row_v[row]), np.zeros(len(u))
    for other in side:
        gap = np.abs(row_v[other] - last)
        seeking = (found < 2) & (gap <= _WIDEST_GAP)
        if not seeking.any():
            break
        left, right = (end[starts[other] : starts[other + 1]] for end in (rows.left, rows.right))
        nearest = np.searchsorted(right[:-1], u - SAME_POINT)
        faces = seeking & (left[nearest] - SAME_POINT <= u) & (u <= right[nearest] + SAME_POINT)
        least[faces], last[faces] = np.fmin(least, gap)[faces], row_v[other]
        found += faces
    return least
