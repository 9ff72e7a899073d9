"""Place labels without overlaps, in the order they are requested. Lengths are in points."""

import math
import textwrap
from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np

from thuyluc_plugins.diagrams.points import Points

SMALLEST_TYPE = 7.0
_WAYS = (1j, -1j, 1, -1, 0.7 + 0.7j, -0.7 + 0.7j, 0.7 - 0.7j, -0.7 - 0.7j)
_NEAR, _FAR = (4.0, 6.5), (11.0, 17.0, 25.0, 35.0, 48.0, 64.0, 85.0)
#: How far along a line its label may stand, the best first.
_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.25, 0.75)
_Cells = tuple[slice, slice]


class Labels:
    """Places labels, using a grid of 1-point cells that marks what is already drawn."""

    def __init__(self, axes: Any, width: float, height: float) -> None:
        from matplotlib.backends.backend_agg import RendererAgg

        self._axes, self._renderer = axes, RendererAgg(1, 1, 288)  # type: ignore[no-untyped-call]
        self._words, self._symbols, self._lines = np.zeros((3, int(width), int(height)), bool)
        self._nodes: Points = np.zeros(0, complex)
        self._shaded: Points = np.zeros((0, 4), complex)
        self._shade = "white"
        self._sizes: dict[tuple[str, float, bool], complex] = {}

    def know_nodes(self, spots: Points) -> None:
        """Record the nodes' positions, so that a label is not put close to the wrong node."""
        self._nodes = spots

    def know_shade(self, patches: Points, color: str) -> None:
        """Record some shaded convex polygons, given anticlockwise, for the labels' backing."""
        self._shaded, self._shade = patches, color

    def reserve(self, low: complex, high: complex) -> None:
        """Keep labels out of a box."""
        self._words[int(low.real) : int(high.real), int(low.imag) : int(high.imag)] = True

    def avoid_lines(self, starts: Points, ends: Points) -> None:
        """Keep labels off these lines where that can be done."""
        counts = np.ceil(np.minimum(abs(ends - starts), 900)).astype(np.intp) + 1
        line = np.repeat(np.arange(len(starts)), counts)
        share = (np.arange(len(line)) - (counts.cumsum() - counts)[line]) / counts[line]
        self._lines[self._cells_at(starts[line] + share * (ends - starts)[line])] = True

    def avoid_symbols(self, spots: Points, radius: float) -> None:
        """Keep labels off the symbols at `spots`, always."""
        steps = np.linspace(-radius, radius, 2 * math.ceil(radius) + 1)
        square = (steps[:, None] + 1j * steps).ravel()
        self._symbols[self._cells_at((spots[:, None] + square).ravel())] = True

    def name(
        self,
        text: str,
        spot: complex,
        *,
        needed: bool = False,
        bold: bool = False,
        color: str = "black",
        led: bool = False,
    ) -> bool:
        """Label a point, and return whether there was room.

        A `needed` label may be put further away with a leader line, or may cover a pipe.
        One that is `led` always has a leader line.
        """
        text = "\n".join(textwrap.fill(line, 28) for line in text.splitlines())
        size = SMALLEST_TYPE
        half, best = self._measure(text, size, bold) / 2, None
        apart = abs(self._nodes - spot)
        others = self._nodes[(apart > 1) & (apart < 2 * half.real + 20)]
        for gap in _FAR if led else _NEAR + _FAR * needed:
            if best and best[0] <= gap:
                break
            for way in _WAYS:
                middle = spot + way * gap + np.sign(way.real) * half.real
                middle += 1j * np.sign(way.imag) * half.imag
                if (cells := self._free(middle, half)) and not self._symbols[cells].any():
                    covered = int(self._lines[cells].sum())
                    unclear = gap in _NEAR and _any_within(others - middle, half, gap + 1)
                    cost = gap + min(covered, 30) + 6 * bool(covered) + 10 * unclear
                    if (needed or not (covered or unclear)) and (not best or cost < best[0]):
                        best = cost, middle, cells, way * gap
        if not best:
            return False
        _cost, middle, cells, leader = best
        if abs(leader) > _NEAR[-1] + 1:
            self._lead(spot, spot + leader)
        weight = "bold" if bold else "normal"
        self._write(text, middle, cells, size=size, weight=weight, color=color)
        return True

    def beside(self, texts: Sequence[str], legs: Points, color: str) -> bool:
        """Write one of `texts`, upright, next to one of the `legs`; return whether there was room.

        Each leg is a start and an end.
        """
        for text, (start, end), share in product(texts, legs.tolist(), _SHARES):
            half, way = self._measure(text, SMALLEST_TYPE, False) / 2, end - start
            if abs(way) < 8:
                continue
            # Above a level line, and to the right of an upright one, come first.
            across = 1j * way / abs(way)
            across *= 1 if across.real + 1.1 * across.imag > 0 else -1
            reach = abs(across.real) * half.real + abs(across.imag) * half.imag + 3
            for side in (across, -across):
                middle = start + share * way + side * reach
                cells = self._free(middle, half)
                if cells and not (self._symbols[cells].any() or self._lines[cells].any()):
                    self._write(text, middle, cells, size=SMALLEST_TYPE, color=color)
                    # Beside a slanting line, it is not plain which line a label belongs to.
                    if min(abs(across.real), abs(across.imag)) > 0.2:
                        self._lead(start + share * way, middle)
                    return True
        return False

    def at(self, text: str, spot: complex, way: complex, **style: Any) -> bool:
        """Write a label that touches `spot` and lies towards `way`, if there is room."""
        half = self._measure(text, SMALLEST_TYPE, "weight" in style) / 2
        middle = spot + complex(way.real * half.real, way.imag * half.imag)
        if cells := self._free(middle, half):
            self._write(text, middle, cells, size=SMALLEST_TYPE, **style)
        return bool(cells)

    def along(self, text: str, start: complex, end: complex, color: str) -> bool:
        """Write a label along a line, and return whether there was room."""
        half, run = self._measure(text, SMALLEST_TYPE, False) / 2, end - start
        if abs(run) < 1.5 * half.real:
            return False
        way = run / abs(run) * (-1 if (round(run.real, 6), run.imag) < (0, 0) else 1)
        cos, sin = abs(way.real), abs(way.imag)
        upright = complex(half.real * cos + half.imag * sin, half.real * sin + half.imag * cos)
        body = np.linspace(-half.real, half.real, 24)[:, None] + 0.6j * half.imag * np.arange(-1, 2)
        for share in (0.5, 0.35, 0.65):
            for side in (1j, -1j):
                middle = start + share * run + side * way * (half.imag + 2.2)
                if cells := self._free(middle, upright):
                    under = self._cells_at(middle + way * body.ravel())
                    if not (self._symbols[under].any() or self._lines[under].any()):
                        angle = math.degrees(np.angle(way))
                        self._write(
                            text, middle, cells, size=SMALLEST_TYPE, rotation=angle, color=color
                        )
                        return True
        return False

    def _lead(self, start: complex, end: complex) -> None:
        line = np.array([start, end])
        self._axes.plot(line.real, line.imag, color="0.3", linewidth=0.3, zorder=3)
        self.avoid_lines(line[:1], line[1:])

    def _write(self, text: str, middle: complex, cells: _Cells, **style: Any) -> None:
        self._words[cells] = True
        sides = np.roll(self._shaded, -1, axis=1) - self._shaded
        is_shaded = (((middle - self._shaded) * sides.conj()).imag > 0).all(axis=1).any()
        # The backing hides the shut heads and dry pipes that a label may lie on.
        style["bbox"] = {"fc": self._shade if is_shaded else "white", "lw": 0, "pad": 0.1}
        self._axes.text(
            middle.real,
            middle.imag,
            text,
            ha="center",
            va="center",
            zorder=9,
            linespacing=1.0,
            **style,
        )

    def _free(self, middle: complex, half: complex) -> _Cells | None:
        """The cells of a box, or `None` if it is off the paper or overlaps a label."""
        low, high = middle - half, middle + half
        width, height = self._words.shape
        if low.real < 0 or low.imag < 0 or high.real > width or high.imag > height:
            return None
        cells = (
            slice(int(low.real), math.ceil(high.real)),
            slice(int(low.imag), math.ceil(high.imag)),
        )
        return None if self._words[cells].any() else cells

    def _measure(self, text: str, size: float, bold: bool) -> complex:
        """The text's width + height·j, with a margin because sizes vary with the resolution."""
        from matplotlib.text import Text

        if (key := (text, size, bold)) not in self._sizes:
            probe = Text(text=text, size=size, weight="bold" if bold else "normal", linespacing=1.0)
            probe.set_figure(self._axes.figure)
            box = probe.get_window_extent(self._renderer, dpi=288)
            self._sizes[key] = complex(box.width / 4 * 1.03 + 1, box.height / 4 + 0.6)
        return self._sizes[key]

    def _cells_at(self, spots: Points) -> tuple[Any, Any]:
        width, height = self._words.shape
        inside = (spots.real >= 0) & (spots.real < width) & (spots.imag >= 0)
        spots = spots[inside & (spots.imag < height)]
        return spots.real.astype(np.intp), spots.imag.astype(np.intp)


def _any_within(spots: Points, half: complex, distance: float) -> bool:
    """Whether any point is within `distance` of the box of half-size `half` at the origin."""
    beyond = (abs(spots.real) - half.real).clip(0), (abs(spots.imag) - half.imag).clip(0)
    return bool((np.hypot(*beyond) < distance).any())
