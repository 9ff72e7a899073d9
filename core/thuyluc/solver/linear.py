"""Solve the linear system of one Newton step, for the changes of head."""

from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import lapack
from scipy.sparse import block_array, csc_array, csr_array, diags_array, eye_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from thuyluc.base.arrays import Floats, Ints, sum_at
from thuyluc.base.graphs import graph_of

_NARROW_BAND = 32
_WIDEST_BAND = 250
_LARGEST_BAND = 20_000_000


class Gearing(NamedTuple):
    """Links whose flow change is coupled to that of their `drivers`, by a `ratio`."""

    links: Ints
    drivers: Ints
    ratio: Floats


class HeadSystem:
    """The flow balances at `size` nodes, where a link's flow changes by a·dH_start - b·dH_end.

    A reduced sprinkler network is long and thin, so a banded solver is far faster than a general
    sparse one. Node number `size` is the ground.
    """

    def __init__(self, size: int, start: Ints, end: Ints) -> None:
        self._size, self._start, self._end = size, start, end
        self._inner = np.flatnonzero((start < size) & (end < size))
        first, second = start[self._inner], end[self._inner]
        self._order = np.arange(size)
        if size > _NARROW_BAND:
            graph = graph_of(size, np.append(first, second), np.append(second, first))
            self._order = reverse_cuthill_mckee(graph, symmetric_mode=True).astype(np.intp)
        self._rank = np.empty(size, np.intp)
        self._rank[self._order] = np.arange(size)
        self._first, self._second = self._rank[first], self._rank[second]
        gap = np.abs(self._first - self._second)
        self._width = width = int(gap.max(initial=0))
        meshed = len(first) > 1.5 * size and width <= _WIDEST_BAND
        self._banded = width <= _NARROW_BAND or (meshed and width * size <= _LARGEST_BAND)
        self._cells = np.minimum(self._first, self._second) * (width + 1) + gap

    def solve(self, a: Floats, b: Floats, surpluses: list[Floats]) -> list[Floats]:
        """For each array of surplus inflows at the nodes, the head changes that balance it."""
        size = self._size
        diagonal = (sum_at(self._start, a, size + 1) + sum_at(self._end, b, size + 1))[self._order]
        known = np.array([surplus[self._order] for surplus in surpluses]).T
        forward, backward = -a[self._inner], -b[self._inner]
        found = None
        if self._banded and a is b:
            found = self._cholesky(diagonal, forward, known)
        if found is None:
            factorise = self._band_lu if self._width <= _NARROW_BAND else self._sparse_lu
            # A touch more on the diagonal keeps a pocket of still water from being singular.
            entries = np.concatenate([diagonal * (1 + 1e-15), forward, backward])
            every = np.arange(size)
            rows = np.concatenate([every, self._second, self._first])
            columns = np.concatenate([every, self._first, self._second])
            found = factorise(entries, rows, columns, known)
        return [np.append(column[self._rank], 0.0) for column in found.T]

    def solve_geared(
        self, a: Floats, b: Floats, change: Floats, surplus: Floats, gearing: Gearing
    ) -> tuple[Floats, Floats]:
        """The same with coupled links: the head changes, and each link's extra change of flow."""
        from scipy.sparse.linalg import splu

        size, count = self._size, len(a)
        starts, ends = (
            csr_array((np.ones(count), (np.arange(count), nodes)), shape=(count, size + 1))[:, :-1]
            for nodes in (self._start, self._end)
        )
        gears = csr_array((gearing.ratio, (gearing.links, gearing.drivers)), shape=(count, count))
        leaving, by_heads = (starts - ends).T, diags_array(a) @ starts - diags_array(b) @ ends
        balances = leaving @ by_heads
        balances = balances + diags_array(1e-15 * balances.diagonal())
        blocks: Any = [[balances, leaving], [-gears @ by_heads, eye_array(count) - gears]]
        known = np.append(surplus, np.asarray(gears @ change))
        try:
            found = splu(block_array(blocks, format="csc")).solve(known)
        except RuntimeError:
            found = np.full(size + count, np.nan)
        return np.append(found[:size], 0.0), found[size:]

    def _cholesky(self, diagonal: Floats, coupling: Floats, known: Floats) -> Floats | None:
        height = self._width + 1
        band = sum_at(self._cells, coupling, self._size * height).reshape(-1, height)
        band[:, 0] = diagonal
        _factor, found, failed = lapack.dpbsv(band.T, known, lower=1, overwrite_ab=1)
        return None if failed else np.asarray(found)

    def _band_lu(self, entries: Floats, rows: Ints, columns: Ints, known: Floats) -> Floats:
        width = self._width
        height = 3 * width + 1
        cells = columns * height + 2 * width + rows - columns
        band = sum_at(cells, entries, self._size * height).reshape(-1, height)
        *_factor, found, failed = lapack.dgbsv(width, width, band.T, known, overwrite_ab=1)
        return known * np.nan if failed else np.asarray(found)

    def _sparse_lu(self, entries: Floats, rows: Ints, columns: Ints, known: Floats) -> Floats:
        from scipy.sparse.linalg import splu

        matrix = csc_array((entries, (rows, columns)), shape=(self._size, self._size))
        try:
            factor = splu(matrix, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
        except RuntimeError:
            return known * np.nan
        return np.asarray(factor.solve(known))
