"""List every position of the design area: a rectangle along the lines, with left-over heads."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints, spans
from thuyluc.sprinklers.floor_plan import Rows
from thuyluc.sprinklers.neighbours import nearest

#: Lengths within this many metres, and areas within this share, are equal.
_LENGTH_SLACK = 1e-3
_AREA_SLACK = 1e-9
#: Rows further apart than this, in metres, are not in one room.
_WIDEST_AISLE = 10.0
#: Added heads keep the area a rectangle, longer along the lines: distances are taken in this
#: proportion, and in a norm whose circles are nearly square.
_LONGER, _SQUARENESS = 1.44, 8


@dataclass(frozen=True)
class Windows:
    """Positions of the design area on one floor. Each is called a window.

    The heads of window `w` are `heads[starts[w]:starts[w + 1]]`, as indices of `rows`.
    """

    rows: Rows
    heads: Ints
    starts: Ints

    def __len__(self) -> int:
        return len(self.starts) - 1

    @property
    def sizes(self) -> Ints:
        """The number of heads in each window."""
        return np.diff(self.starts)

    @property
    def centres(self) -> Floats:
        """The mean `u` and `v` of each window's heads."""
        spots = np.column_stack([self.rows.u, self.rows.v])[self.heads]
        centres: Floats = np.add.reduceat(spots, self.starts[:-1]) / self.sizes[:, None]
        return centres

    @property
    def marks(self) -> Floats:
        """Each window's centre and two corners, as `u` and `v`: shape (3, windows, 2)."""
        spots = np.column_stack([self.rows.u, self.rows.v])[self.heads]
        corners = (way.reduceat(spots, self.starts[:-1]) for way in (np.minimum, np.maximum))
        return np.array([self.centres, *corners])

    def take(self, chosen: Ints) -> "Windows":
        """Some of the windows."""
        sizes = self.sizes[chosen]
        return Windows(self.rows, self.heads[spans(self.starts[chosen], sizes)], _starts(sizes))

    def distinct(self) -> tuple[Ints, Ints]:
        """The windows without repeats, and for each window the index of its equal among those."""
        marks = np.random.default_rng(0).integers(0, 2**63, len(self.rows.u), np.uint64)
        sums = np.add.reduceat(marks[self.heads], self.starts[:-1])
        _sums, firsts, same = np.unique(sums, return_index=True, return_inverse=True)
        order = np.argsort(np.minimum.reduceat(self.heads, self.starts[:-1])[firsts], kind="stable")
        return firsts[order], np.argsort(order)[same]

    def grown(self, sizes: Ints) -> "Windows":
        """Each window enlarged to a number of heads, by adding those nearest to its centre."""
        own, count = self.sizes, len(self.rows.u)
        extra = np.clip(sizes, own, count) - own
        if not extra.any():
            return self
        # Off centre, so that the row on one side fills before the other's is begun.
        u, v = (self.centres + np.array([3e-4, 0.3])).T
        centres, same = np.unique((u / _LONGER + 1j * v).round(9), return_inverse=True)
        spots = self.rows.u / _LONGER + 1j * self.rows.v
        near = nearest(spots, centres, int((own + extra).max()), _SQUARENESS)[1][same]
        every = np.arange(len(self))
        members = np.sort(np.repeat(every, own) * count + self.heads)
        offered = every[:, None] * count + near
        fresh = members.take(np.searchsorted(members, offered), mode="clip") != offered
        added = fresh & (np.cumsum(fresh, axis=1) <= extra[:, None])
        window = np.concatenate([np.repeat(every, own), np.nonzero(added)[0]])
        heads = np.concatenate([self.heads, near[added]])[np.argsort(window, kind="stable")]
        return Windows(self.rows, heads, _starts(own + extra))


def _starts(sizes: Ints) -> Ints:
    return np.concatenate([[0], np.cumsum(sizes)]).astype(np.intp)


def find_windows(rows: Rows, share: Floats, length: float) -> Windows:
    """Every window that covers the design area and is `length` long along the lines.

    `share` is the part of the design area that each head covers.
    """
    # Uneven spacing gives other rectangles when they are laid out from the lines' other end.
    mirrored = _laid_out(rows.mirrored(), share[::-1], length)
    back = [Windows(rows, len(share) - 1 - found.heads, found.starts) for found in mirrored]
    whole, narrow = (
        _distinct(pair) for pair in zip(_laid_out(rows, share, length), back, strict=True)
    )
    return _distinct([whole, _filled(narrow, share)]) if len(narrow) else whole


def _laid_out(rows: Rows, share: Floats, length: float) -> tuple[Windows, Windows]:
    """The complete windows; and the incomplete ones, where the floor is too narrow for them."""
    maker = _RectangleSweep(rows, share, length)
    (up, up_rows, up_ends), (down, down_rows, down_ends) = maker.sweep(1), maker.sweep(-1)
    first, stop = (np.hstack([a, b[:, 1:]]) for a, b in zip(up_rows, down_rows, strict=True))
    reach = (maker.covered[stop] - maker.covered[first]).sum(axis=1)
    narrow = ~up_ends & ~down_ends & (reach < 1 - _AREA_SLACK)
    whole = _distinct([maker.windows(*up), maker.windows(*down)])
    return whole, maker.windows(first[narrow], stop[narrow])


class _RectangleSweep:
    """Builds a rectangle from every head at once, by adding one row of heads at a time."""

    def __init__(self, rows: Rows, share: Floats, length: float) -> None:
        self.rows, self.length = rows, length - _LENGTH_SLACK
        self.covered = np.concatenate([[0.0], np.cumsum(share)])
        # With the rows laid end to end, one search finds a place in any of them.
        self._stride = float(np.ptp(rows.u)) + 4 * length + 100
        self._u, self._left = (rows.row * self._stride + at for at in (rows.u, rows.left))
        self._left = np.maximum.accumulate(self._left)
        self._row_v = rows.row_v
        last = np.append(rows.left[1:] > rows.right[:-1] + _LENGTH_SLACK, True)
        last[:-1] |= np.diff(rows.row) > 0
        first = np.roll(last, 1)
        run_end = rows.right[last][np.cumsum(first) - 1]
        # A rectangle starts at each head that leaves it room. On a short line it juts out.
        roomy = rows.left + self.length <= run_end
        starts = rows.owns & (roomy | first)
        self._row, self._start = rows.row[starts], rows.left[starts]
        self._slack = (rows.u - rows.left)[starts]

    def sweep(self, step: int) -> tuple[tuple[Ints, Ints], tuple[Ints, Ints], Flags]:
        """Take rows one way until the area is covered.

        Returns the runs of heads of each whole window; and for each rectangle, its runs of
        whole rows and whether it covered the area.
        """
        count = len(self._row)
        lacking, going = np.ones(count), np.ones(count, bool)
        finished = np.zeros(count, bool)
        firsts, stops, rests = [], [], np.zeros((2, count), np.intp)
        row, last_v = self._row.copy(), self._row_v[self._row]
        while going.any():
            inside = np.clip(row, 0, len(self._row_v) - 1)
            going &= (row == inside) & (np.abs(self._row_v[inside] - last_v) <= _WIDEST_AISLE)
            first, stop = self._run(inside)
            stop = np.where(going, stop, first)
            share = self.covered[stop] - self.covered[first]
            ends = going & (share >= lacking - _AREA_SLACK)
            rests[:, ends], finished[ends] = (first[ends], stop[ends]), True
            firsts.append(first)
            stops.append(np.where(ends, first, stop))
            lacking -= np.where(ends, 0, share)
            last_v = np.where(stop > first, self._row_v[inside], last_v)
            going &= ~ends
            row += step
        whole = np.column_stack(firsts), np.column_stack(stops)
        # The left-over heads stand at every place in the last row that has room for them.
        which = np.repeat(np.arange(count), rests[1] - rests[0])
        head, rest = spans(rests[0], rests[1] - rests[0]), lacking[which] - _AREA_SLACK
        onward = np.searchsorted(self.covered, self.covered[head] + rest)
        backward = np.searchsorted(self.covered, self.covered[head + 1] - rest, "right") - 1
        # Counted from either end, which differs only where the heads' areas do.
        other = onward[np.clip(np.arange(len(head)) + backward - head, 0, None)] != head + 1
        which = np.append(which, which[other])
        first, stop = np.append(head, backward[other]), np.append(onward, head[other] + 1)
        fits = (first >= rests[0][which]) & (stop <= rests[1][which])
        which, first, stop = which[fits], first[fits], stop[fits]
        runs = np.column_stack([whole[0][which], first]), np.column_stack([whole[1][which], stop])
        return runs, whole, finished

    def _run(self, row: Ints) -> tuple[Ints, Ints]:
        """For each rectangle, the range of heads in a row that makes up its length."""
        start = row * self._stride + self._start
        first = np.searchsorted(self._u, start + _LENGTH_SLACK)
        edge = np.minimum(np.append(self._left, np.inf)[first], start + self._slack)
        return first, np.maximum(np.searchsorted(self._left, edge + self.length), first)

    def windows(self, firsts: Ints, stops: Ints) -> Windows:
        """Windows from their runs of heads."""
        sizes = stops - firsts
        return Windows(self.rows, spans(firsts.ravel(), sizes.ravel()), _starts(sizes.sum(axis=1)))


def _filled(windows: Windows, share: Floats) -> Windows:
    """Add the nearest heads to each window until it covers the area, or the whole floor."""
    sizes, grown = windows.sizes, windows
    while True:
        lacking = 1 - _AREA_SLACK - np.add.reduceat(share[grown.heads], grown.starts[:-1])
        more = np.where(sizes < len(share), np.ceil(lacking.clip(0) / share.max()), 0)
        if not more.any():
            return grown
        sizes = sizes + more.astype(np.intp)
        grown = windows.grown(sizes)


def _distinct(found: Sequence[Windows]) -> Windows:
    """All the windows, each set of heads once."""
    rows = found[0].rows
    sizes = np.concatenate([windows.sizes for windows in found])
    joined = Windows(rows, np.concatenate([w.heads for w in found]), _starts(sizes[sizes > 0]))
    if not len(joined):
        return joined
    return joined.take(np.sort(joined.distinct()[0]))
