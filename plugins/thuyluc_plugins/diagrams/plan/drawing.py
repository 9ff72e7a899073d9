"""Draw the plan of one floor. Lengths on the paper are in points."""

import numpy as np

from thuyluc.api import Flags, Floats, Wording
from thuyluc_plugins.diagrams.annotate import annotate, is_level, longest_legs
from thuyluc_plugins.diagrams.floors import head_nodes, patches
from thuyluc_plugins.diagrams.paper import MOST_LABELS, Paper
from thuyluc_plugins.diagrams.plan.stretch import Stretch
from thuyluc_plugins.diagrams.points import WIDTH, Points
from thuyluc_plugins.diagrams.symbols import LINES
from thuyluc_plugins.diagrams.trace import Run, Trace

#: The room that the labels of a run and a node need, across and up.
_PITCH = 70 + 29j
#: The least room between two level pipes that still holds a label.
_TIGHT = 21.5
#: The step at which a vertical pipe is drawn, aslant.
_SLANT = 16 + 20j
#: The room that the labels of the last upright pipes need to their right, beyond the margin.
_LAST = 34.0
_MARGIN = 26 + 11j
#: The least and the most points to a metre for the part of the floor that is not calculated.
_SMALLEST, _LARGEST = 2.5, 30.0


class Floor:
    """The plan of the nodes marked in `shown`, with labels for the `runs`."""

    def __init__(self, trace: Trace, plan: Points, shown: Flags, runs: list[Run]) -> None:
        self.trace, self.shown, self.runs = trace, shown, runs
        self.links = shown[trace.up] & shown[trace.down]
        self.marks = {name: nodes[shown[nodes]] for name, nodes in trace.marks.items()}
        self.steps = self._stacked(plan)
        has_drops = (self.steps[self.marks["node"]] > 0).mean() > 0.2
        self._pitch = _PITCH + (34 + 36j) * has_drops
        self._last = _LAST + (30 + 32j) * has_drops
        across, up = (self._lay_out(plan * turn)[0].length(_SMALLEST) for turn in (1, 1j))
        #: Whether it is turned a quarter anticlockwise, to fit the width of the page.
        self.is_turned = across > 1.2 * (WIDTH - 2 * _MARGIN.real) and up < across
        self.x, self.y = self._lay_out(plan * (1j if self.is_turned else 1))

    @property
    def height(self) -> float:
        """The height that leaves room for every label."""
        squeeze = max(0.85 * self.x.length(_SMALLEST) / (WIDTH - 2 * _MARGIN.real), 1)
        return max(self.y.length(_SMALLEST) * squeeze**2, 110) + 2 * _MARGIN.imag

    @property
    def symbols(self) -> set[str]:
        """The lines and the marks that it uses."""
        used = {name for name, nodes in self.marks.items() if len(nodes)}
        return used | {*self.trace.kind[self.links].tolist(), *["area"][: len(self.patches)]}

    def draw(self, paper: Paper, low: float, high: float, wording: Wording) -> int:
        """Draw between two heights. Returns how many labels had no room."""
        trace, room = self.trace, complex(paper.width, high - low) - 2 * _MARGIN

        def placed(points: Points) -> Points:
            x = self.x.fitted(points.real, room.real, _LARGEST)
            y = self.y.fitted(points.imag, room.imag, _LARGEST)
            return x + 1j * (y + low) + _MARGIN

        spot = placed(self.plan)
        # A slant that would leave the paper goes the other way.
        slant = self.steps * _SLANT
        spot += np.where((spot + slant).real > paper.width - 4, -slant.real, slant.real)
        spot += 1j * np.where((spot + slant).imag > high - 4, -slant.imag, slant.imag)
        legs = np.column_stack([spot[trace.up], spot[trace.down]])
        paper.area(placed(self.patches))
        for kind in LINES:
            paper.lines(kind, legs[self.links & (trace.kind == kind)], avoided=kind != "dry")
        for run in self.runs[:MOST_LABELS]:
            paper.arrows(trace.kind[run.links[0]], longest_legs(run, legs)[:1])
        for name, nodes in self.marks.items():
            is_shut = name in ("head", "outlet")
            paper.mark(name, spot[nodes], scale=0.7 if is_shut else 1, avoided=not is_shut)
        paper.labels.know_nodes(spot[self.marks["node"]])
        return annotate(paper.labels, trace, self.marks["node"], self.runs, spot, legs, wording)

    def _lay_out(self, plan: Points) -> tuple[Stretch, Stretch]:
        heads = head_nodes(self.trace.network)
        heads = heads[self.shown[heads]]
        self.plan = plan
        self.patches = patches(plan[heads], 0 * heads, np.isin(heads, self.trace.area))
        named, everything = plan[self.marks["node"]], np.append(plan[self.shown], self.patches)
        legs = np.column_stack([plan[self.trace.up], plan[self.trace.down]])
        longest = (longest_legs(run, legs)[0] for run in self.runs[:MOST_LABELS])
        lanes = np.array([leg[0].imag for leg in longest if is_level(leg)])
        x, y = (
            Stretch(named.real, everything.real, self._pitch.real, lanes[:0], self._last.real),
            Stretch(named.imag, everything.imag, self._pitch.imag, lanes, self._last.imag),
        )
        y.favour(plan[self.marks["open"]].imag, _TIGHT)
        return x, y

    def _stacked(self, plan: Points) -> Floats:
        """How many of the worksheet's nodes come before each at its position, along the flow."""
        steps, seen = np.zeros(len(plan)), dict[complex, int]()
        ends = [node for run in self.trace.runs[::-1] for node in (run.up, run.down)]
        for node in dict.fromkeys(node for node in ends if self.shown[node]):
            cell = complex(np.round(plan[node] * 10))
            steps[node] = seen[cell] = seen.get(cell, -1) + 1
        return steps
