"""Sort the heads into floors, and each floor into rows along its branch lines."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from thuyluc.base.arrays import Array, Flags, Floats, Ints, Points, sum_at
from thuyluc.base.errors import Refusal
from thuyluc.base.graphs import connected_groups
from thuyluc.base.text import _
from thuyluc.model.network import Network
from thuyluc.sprinklers.branch_lines import SAME_POINT, Direction, directions, neighbours
from thuyluc.sprinklers.neighbours import nearest

# In metres: a step in height that starts a new level, and the most that one floor's roof steps.
_NEW_LEVEL = 1.5
_LARGEST_STEP = 5.0
#: Heads of two levels this close in plan lie over one another.
_OVERLAP = 1.4
_MOST_STACKED = 16
#: No head protects further than this along its line.
_LONGEST_REACH = 3.1
_LONE_WIDTH = 3.0


@dataclass(frozen=True)
class Rows:
    """The heads of one floor in rows, with coordinates `u` along the lines and `v` across them.

    They are sorted by row, and then by `u`.
    """

    sinks: Ints
    u: Floats
    v: Floats
    #: Each head's row. Lines that carry on from one another across a main are one row.
    row: Ints
    #: The length of line that each head protects runs from `left` to `right`.
    left: Floats
    right: Floats
    #: The heads whose own lines run this way, and each one's line.
    owns: Flags
    line: Ints
    along: complex

    @property
    def row_v(self) -> Floats:
        """The mean `v` of each row."""
        return sum_at(self.row, self.v, 0) / np.bincount(self.row)

    def mirrored(self) -> "Rows":
        """The same rows rotated by 180°, and so in the opposite order."""
        row = self.row[-1] - self.row
        columns: tuple[Array, ...] = (
            self.sinks,
            -self.u,
            -self.v,
            row,
            -self.right,
            -self.left,
            self.owns,
            self.line,
        )
        sinks, u, v, row, left, right, owns, line = (column[::-1] for column in columns)
        return Rows(sinks, u, v, row, left, right, owns, line, -self.along)


def plan_rows(network: Network, sinks: Ints) -> list[Rows]:
    """The rows of every floor; a floor whose lines run several ways has rows for each."""
    nodes = network.sinks["node"][sinks]
    spot = network.nodes["x"][nodes] + 1j * network.nodes["y"][nodes]
    pairs, found = neighbours(network, nodes), []
    for floor in _floors(network, sinks, spot):
        number = np.full(len(sinks), -1)
        number[floor] = np.arange(len(floor))
        local = number[pairs]
        ways = directions(spot[floor], local[(local >= 0).all(axis=1)])
        for way in ways:
            turned = _turned(spot[floor] / way.along, network.nodes["id"][nodes[floor]])
            square = [w.owns for w in ways if abs(((w.along / way.along) ** 2).imag) < 0.05]
            found.append(_rows(sinks[floor], turned, way, np.any(square, axis=0)))
    return found


def largest_spacing(floors: list[Rows], sinks: Ints) -> float | None:
    """The widest gap between some heads: along a piped line, or between rows that face."""
    gaps = []
    for rows in floors:
        at = np.flatnonzero(np.isin(rows.sinks, sinks) & rows.owns)
        follows = (np.diff(at) == 1) & (np.diff(rows.line[at]) == 0)
        gaps += np.diff(rows.u[at])[follows].tolist()
        row_v = rows.row_v
        for row in np.unique(rows.row[at]).tolist():
            here, beyond = (at[rows.row[at] == number] for number in (row, row + 1))
            if len(beyond) and (
                rows.left[here[0]] < rows.right[beyond[-1]]
                and rows.left[beyond[0]] < rows.right[here[-1]]
            ):
                gaps.append(float(row_v[row + 1] - row_v[row]))
    return max(gaps, default=None)


def _floors(network: Network, sinks: Ints, spot: Points) -> Iterator[Ints]:
    """Group the heads into floors. Levels side by side, as under a stepped roof, are one floor."""
    height = network.nodes["elevation"][network.sinks["node"][sinks]]
    order = np.argsort(height, kind="stable")
    levels = np.split(order, np.flatnonzero(np.diff(height[order]) > _NEW_LEVEL) + 1)
    for level in levels:
        _refuse_stacked(network, sinks[level], spot[level], height[level])
    floor = levels[0]
    for level in levels[1:]:
        near = height[level[0]] - height[floor[-1]] <= _LARGEST_STEP
        if near and not _overlap(spot[floor], spot[level]):
            floor = np.concatenate([floor, level])
        else:
            yield floor
            floor = level
    yield floor


def _overlap(lower: Points, upper: Points) -> bool:
    return bool(nearest(lower, upper, 1)[0].min() < _OVERLAP)


def _refuse_stacked(network: Network, sinks: Ints, spot: Points, height: Floats) -> None:
    if np.ptp(height) <= 2:
        return
    apart, others = nearest(spot, spot, min(len(spot), _MOST_STACKED))
    stacked = np.argwhere((apart <= _OVERLAP / 2) & (height[others] - height[:, None] > 2))
    if len(stacked):
        below, rank = stacked[0]
        lower, upper = (network.sink_id(sink) for sink in sinks[[below, others[below, rank]]])
        raise Refusal(
            _(
                'The heads "{lower}" and "{upper}" lie over one another, but heads at heights in '
                "between join their floors.",
                lower=lower,
                upper=upper,
            ),
            _("Give each floor's heads a zone, and each zone a scenario."),
        )


def _turned(spot: Points, ids: Array) -> Points:
    """Flip the axes by a rule on the heads' ids, so that a rotated plan gives the same answer."""

    def flipped(along: Floats) -> Floats:
        offset = along - along.mean()
        aside = np.flatnonzero(np.abs(offset) > SAME_POINT)
        return -along if len(aside) and offset[aside[ids[aside].argmin()]] > 0 else along

    return flipped(spot.real) + 1j * flipped(spot.imag)


def _rows(sinks: Ints, turned: Points, way: Direction, included: Flags) -> Rows:
    line = connected_groups(len(sinks), *way.pairs.T)
    line_v = sum_at(line, turned.imag, 0) / np.bincount(line)
    steps = np.abs(np.diff(turned.real[way.pairs])).ravel()
    usual = float(np.median(steps)) if len(steps) else _LONE_WIDTH
    at = np.flatnonzero(included)
    at = at[np.argsort(line_v[line[at]], kind="stable")]
    row: Array = np.cumsum(
        np.diff(line_v[line[at]], prepend=line_v[line[at[0]]]) > 0.3 * min(usual, 3.0)
    )
    order = np.lexsort((turned.real[at], row))
    at, row = at[order], row[order]
    u = turned.real[at]
    # A head protects half way to the next; at the end of a row, as far as on its other side.
    gap = np.where(np.diff(row) == 0, np.diff(u), np.nan) / 2
    gap[gap > max(_LONGEST_REACH, usual)] = np.nan
    before, after = np.append(np.nan, gap), np.append(gap, np.nan)
    reach = np.fmax(before, after)
    reach = np.where(reach > SAME_POINT, reach, usual / 2)
    left = u - np.where(np.isnan(before), reach, before)
    right = u + np.where(np.isnan(after), reach, after)
    return Rows(sinks[at], u, turned.imag[at], row, left, right, way.owns[at], line[at], way.along)
