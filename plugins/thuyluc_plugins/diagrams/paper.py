"""A figure to draw on in points, which keeps labels off what has been drawn."""

from typing import Any

import numpy as np

from thuyluc.api import Text, Wording, _
from thuyluc_plugins.diagrams.labels import Labels
from thuyluc_plugins.diagrams.points import Points, xy
from thuyluc_plugins.diagrams.symbols import AREA, LINES, MARKS, mark_style

#: The most labels of one kind that are tried. No page has room for more.
MOST_LABELS = 400


def titled(picture: Text, name: Text | str, to_scale: bool = True) -> Text:
    """A caption, with the name of its scenario if that is given."""
    picture = picture if to_scale else _("{picture} (not to scale)", picture=picture)
    return _("{picture}: {scenario}", picture=picture, scenario=name) if name else picture


class Paper:
    """The part of a figure above its `foot`, which the legend takes."""

    def __init__(self, figure: Any, foot: float) -> None:
        self.width, whole = map(float, figure.get_size_inches() * 72)
        self.height = whole - foot
        self.axes = figure.add_axes((0, foot / whole, 1, self.height / whole))
        self.axes.set(xlim=(0, self.width), ylim=(0, self.height))
        self.axes.set_axis_off()
        self.labels = Labels(self.axes, self.width, self.height)

    def area(self, patches: Points) -> None:
        """Shade the design area."""
        from matplotlib.collections import PolyCollection

        self.labels.know_shade(patches, AREA)
        # Draw the patches in black, then fill them in colour, so that only the outer outline
        # remains.
        for colour, width in (("black", 1.5), (AREA, 0.5)):
            self.axes.add_collection(
                PolyCollection(list(xy(patches)), color=colour, lw=width, zorder=1)
            )

    def lines(self, kind: str, lines: Points, weight: float = 1.0, avoided: bool = True) -> None:
        """Draw pipes of one kind. Each row of `lines` has the points of one."""
        from matplotlib.collections import LineCollection

        style = LINES[kind] | {"linewidth": LINES[kind]["linewidth"] * weight}
        self.axes.add_collection(LineCollection(list(xy(lines)), zorder=2, gid=kind, **style))
        if avoided:
            self.labels.avoid_lines(lines[:, :-1].ravel(), lines[:, 1:].ravel())

    def arrows(self, kind: str, legs: Points) -> None:
        """Draw an arrow on each leg, a start and an end, that is long enough for one."""
        from matplotlib.collections import PolyCollection

        start, end = legs[abs(legs[:, 1] - legs[:, 0]) > 11].T
        middle, way = (start + end) / 2, (end - start) / abs(end - start)
        shape = np.array([3.2, -2.4 + 2j, -2.4 - 2j]) * (1.25 if kind == "route" else 1)
        arrows = list(xy(middle[:, None] + way[:, None] * shape))
        colour = LINES[kind]["color"]
        self.axes.add_collection(
            PolyCollection(arrows, color=colour, linewidth=0, zorder=3, gid="arrows")
        )
        self.labels.avoid_symbols(middle, 1.2)

    def mark(
        self, name: str, spots: Points, way: complex = 1, scale: float = 1.0, avoided: bool = True
    ) -> None:
        """Draw a symbol at each spot."""
        self.axes.plot(spots.real, spots.imag, zorder=4, gid=name, **mark_style(name, way, scale))
        if avoided:
            self.labels.avoid_symbols(spots, min(MARKS[name][1], 8) * scale / 2)

    def confess(self, missing: int, wording: Wording) -> None:
        """Say at the top, where 10 points must be free, that some labels found no room."""
        if missing:
            note = _("Labels left out for lack of room: {count}", count=missing)
            self.axes.text(
                2, self.height - 0.5, wording.line(note), size=7, va="top", style="italic"
            )
