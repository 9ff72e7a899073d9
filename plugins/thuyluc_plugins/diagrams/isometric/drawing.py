"""Draw some or all of a network as an isometric. Lengths on the paper are in points."""

from typing import Any

import numpy as np

from thuyluc.api import Element, Flags, Wording
from thuyluc_plugins.diagrams.annotate import annotate, longest_legs
from thuyluc_plugins.diagrams.floors import head_nodes
from thuyluc_plugins.diagrams.isometric.projection import View
from thuyluc_plugins.diagrams.paper import MOST_LABELS, Paper
from thuyluc_plugins.diagrams.points import TALLEST, WIDTH, Points
from thuyluc_plugins.diagrams.symbols import LINES, WET, add_legend, symbol_of
from thuyluc_plugins.diagrams.trace import Trace, size_text

_MARGIN = 26 + 20j
#: The height that a legend is expected to take.
_LEGEND = 45.0
#: The most points to a metre.
_LARGEST = 40.0
#: If most pipes are drawn shorter than this, there is no room to label the heads.
_CROWDED = 20.0


class Drawing:
    """One picture of the nodes marked in `shown`. A `full` one has all the worksheet's labels."""

    def __init__(self, trace: Trace, view: View, shown: Flags, full: bool) -> None:
        network = trace.network
        self.trace, self.shown, self.full = trace, shown, full
        self.links = shown[trace.up] & shown[trace.down]
        self.spot = view.paper(shown)
        ends = np.column_stack([trace.up, trace.down])
        self.elbow = view.elbows(self.spot, ends, np.isnan(network.nodes["x"]))
        heads = head_nodes(network)
        heads = heads[view.context[heads]]
        self.patches = view.patches(heads, np.isin(heads, trace.area) & shown[heads])
        self.marks = {name: nodes[shown[nodes]] for name, nodes in trace.marks.items()}
        self.elements = [e for e in network.elements if shown[e.end] and shown[_inlet(e)]]
        points = np.concatenate([self.spot[shown], self.elbow[self.links], *self.patches])
        self.span = complex(max(np.ptp(points.real), 1e-9), max(np.ptp(points.imag), 1e-9))
        self.centre = complex(points.real.min(), points.imag.min()) + self.span / 2

    @property
    def height(self) -> float:
        """The height at which the picture fills the width of the page."""
        scale = min((WIDTH - 2 * _MARGIN.real) / self.span.real, _LARGEST)
        return min(max(self.span.imag * scale, 60) + 2 * _MARGIN.imag + _LEGEND, TALLEST)

    @property
    def symbols(self) -> set[str]:
        """The lines and the marks that it uses."""
        used = {name for name, nodes in self.marks.items() if len(nodes)}
        used |= {*self.trace.kind[self.links].tolist(), *map(symbol_of, self.elements)}
        return used | ({"area"} if len(self.patches) else set())

    def draw(self, figure: Any, wording: Wording) -> None:
        """Fill the figure."""
        trace, paper = self.trace, Paper(figure, add_legend(figure, wording, self.symbols))
        size = complex(paper.width, paper.height)
        room = size - 2 * _MARGIN
        scale = min(room.real / self.span.real, room.imag / self.span.imag, _LARGEST)
        spot, elbow, patches = (
            (points - self.centre) * scale + size / 2
            for points in (self.spot, self.elbow, self.patches)
        )
        lines = np.column_stack([spot[trace.up], elbow, spot[trace.down]])
        first = abs(elbow - lines[:, 0]) > abs(lines[:, 2] - elbow)
        # The longer leg of each link carries its arrow and its label.
        legs = np.where(first[:, None], lines[:, :2], lines[:, 1:])
        lengths = abs(legs[:, 1] - legs[:, 0])[self.links]
        pitch = float(np.quantile(lengths, 0.7)) if len(lengths) else 99.0
        paper.area(patches)
        for kind in LINES:
            chosen = lines[self.links & (trace.kind == kind)]
            paper.lines(kind, chosen, float(np.clip(pitch / 12, 0.5, 1)), avoided=kind != "dry")
        runs = [run for run in trace.runs if self.links[run.links].all() and not trace.device(run)]
        for run in runs[:MOST_LABELS]:
            paper.arrows(trace.kind[run.links[0]], longest_legs(run, legs)[:1])
        self._symbols(paper, spot, pitch)
        labels, nodes = paper.labels, self.marks["node"]
        labels.know_nodes(spot[nodes])
        labels.reserve(complex(0, paper.height - 10), size)
        for element in self.elements[:MOST_LABELS]:
            is_own = element.id != trace.network.node_id(element.end)
            if is_own and trace.passes(element):
                middle = spot[[_inlet(element), element.end]].mean()
                labels.name(element.id, middle, needed=True, bold=True)
        if self.full:
            paper.confess(annotate(labels, trace, nodes, runs, spot, legs, wording), wording)
            return
        outlets = dict.fromkeys(np.append(self.marks["governing"], self.marks["running"]).tolist())
        for node in list(outlets)[:MOST_LABELS]:
            labels.name(
                trace.network.node_id(node), spot[node], needed=True, bold=node == trace.first
            )
        for run in runs[::-1][:MOST_LABELS]:
            text = size_text(trace.network, run.links[0], wording)
            any(labels.along(text, a, b, WET) for a, b in longest_legs(run, legs))
        others = np.setdiff1d(nodes, list(outlets))
        if pitch < _CROWDED:
            others = np.setdiff1d(others, trace.area)
        for node in others[:MOST_LABELS]:
            labels.name(trace.network.node_id(node), spot[node])

    def _symbols(self, paper: Paper, spot: Points, pitch: float) -> None:
        for name, nodes in self.marks.items():
            scale = float(np.clip(pitch / 16, 0.75 if name == "governing" else 0.35, 1))
            if name != "head" or pitch > 3:
                paper.mark(name, spot[nodes], 1, scale, avoided=name != "head")
        for element in self.elements:
            start, end = spot[[_inlet(element), element.end]]
            way = (end - start) / abs(end - start) if end != start else 1
            paper.mark(symbol_of(element), np.array([(start + end) / 2]), way)


def _inlet(element: Element) -> int:
    return element.end if element.start < 0 else element.start
