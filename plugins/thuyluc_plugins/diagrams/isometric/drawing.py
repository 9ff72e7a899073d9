"""Draw some or all of a network on a figure. Lengths on the paper are in points."""

from itertools import product
from typing import Any

import numpy as np

from thuyluc.api import (
    BORE,
    Element,
    Flags,
    Floats,
    Ints,
    Measure,
    ScenarioResult,
    Wording,
    connected_groups,
    size_name,
)
from thuyluc_plugins.diagrams.isometric.auto_layout import link_ends
from thuyluc_plugins.diagrams.isometric.labels import Labels
from thuyluc_plugins.diagrams.isometric.projection import View
from thuyluc_plugins.diagrams.isometric.symbols import (
    AREA,
    LINES,
    MARKS,
    WET,
    add_legend,
    mark_style,
    symbol_of,
)
from thuyluc_plugins.diagrams.points import Points

#: A flow below this, in m³/s, is the solver's rounding.
_NO_FLOW = 1e-8
_MARGIN = 22.0
#: The most labels of one kind that are tried. No page has room for more.
_MOST_LABELS = 400
#: If most pipes are drawn shorter than this, in points, there is no room to label the heads.
_CROWDED = 13.0
#: With pipes longer than this, every node may be named.
_SPACIOUS = 24.0


def open_heads(scenario: ScenarioResult) -> Ints:
    """The nodes of the open heads."""
    return np.unique(scenario.outlets.node[scenario.outlets.are_heads(scenario.network)])


class Drawing:
    """One picture of the nodes marked in `shown`. The heads in `named` get labels first."""

    def __init__(self, scenario: ScenarioResult, view: View, shown: Flags, named: Ints) -> None:
        self.network = network = scenario.network
        self.view, self.shown, self.named = view, shown, named
        state, pipes = scenario.state, network.pipes
        flow = np.nan_to_num(np.append(state.flow, state.passed[: len(network.devices)]))
        ends = np.where(flow[:, None] < 0, link_ends(network)[:, ::-1], link_ends(network))
        self.up, self.down, self.wet = ends[:, 0], ends[:, 1], np.abs(flow) > _NO_FLOW
        self.links = shown[self.up] & shown[self.down]
        self.spot = view.paper()
        self.elbow = view.elbows(self.spot, ends, np.isnan(network.nodes["x"]))
        area, sinks = open_heads(scenario), network.sinks["node"]
        heads = np.unique(sinks[network.heads])
        opened = np.isin(heads, area) & shown[heads]
        self.patches = view.patches(heads, opened) if opened.any() else np.zeros((0, 4), complex)
        self.faded = ~np.isin(view.floor, view.floor[area]) & bool(len(area))
        shut = np.append(pipes["closed"], np.zeros(len(network.devices), bool))
        pale = self.faded[self.up] & self.faded[self.down]
        self.kind = np.select([self.wet, shut, pale], ["wet", "shut", "faded"], "dry")
        demand, outlets = scenario.demand, scenario.outlets
        marks = {
            "head": np.setdiff1d(heads[~self.faded[heads]], area),
            "outlet": np.setdiff1d(sinks[~network.heads], outlets.node),
            "running": np.setdiff1d(outlets.node[outlets.sink >= 0], area),
            "open": area,
            "governing": outlets.node[[demand.governing] if demand else []],
        }
        self.marks = {name: nodes[shown[nodes]] for name, nodes in marks.items()}
        self.elements = [e for e in network.elements if shown[e.end] and shown[_inlet(e)]]

    def draw(self, figure: Any, wording: Wording) -> None:
        """Fill the figure."""
        used = {name for name, nodes in self.marks.items() if len(nodes)}
        used |= {*self.kind[self.links].tolist(), *map(symbol_of, self.elements)}
        foot = add_legend(figure, wording, used | ({"area"} if len(self.patches) else set()))
        width, whole = figure.get_size_inches() * 72
        height = whole - foot
        self.axes = figure.add_axes((0, foot / whole, 1, height / whole))
        self.axes.set(xlim=(0, width), ylim=(0, height))
        self.axes.set_axis_off()
        self.labels = Labels(self.axes, width, height)
        self._fit(complex(width, height))
        self.labels.know_nodes(self.spot[self.shown & ~self.faded])
        start, end = self.spot[self.up], self.spot[self.down]
        first = abs(self.elbow - start) > abs(end - self.elbow)
        #: The longer leg of each link, which carries its arrow and its size.
        self.start, self.end = np.where(first, start, self.elbow), np.where(first, self.elbow, end)
        self.lengths = abs(self.end - self.start)
        self.pitch = float(np.quantile(self.lengths[self.links], 0.7)) if self.links.any() else 99.0
        self._area()
        self._pipes()
        self._arrows()
        self._symbols()
        self._words(wording)

    def _fit(self, paper: complex) -> None:
        points = np.concatenate([self.spot[self.shown], self.elbow[self.links], *self.patches])
        low = complex(points.real.min(), points.imag.min())
        span = complex(np.ptp(points.real), np.ptp(points.imag))
        room = paper - 2 * _MARGIN * (1 + 0.7j)
        scale = min(room.real / max(span.real, 1e-9), room.imag / max(span.imag, 1e-9), 40.0)
        self.spot = (self.spot - low - span / 2) * scale + paper / 2
        self.elbow = (self.elbow - low - span / 2) * scale + paper / 2
        self.patches = (self.patches - low - span / 2) * scale + paper / 2

    def _area(self) -> None:
        from matplotlib.collections import PolyCollection

        # Draw the patches in black, then fill them in colour, so that only the outer outline
        # remains.
        for colour, width in (("black", 1.7), (AREA, 0.5)):
            patches = list(_xy(self.patches))
            self.axes.add_collection(PolyCollection(patches, color=colour, lw=width, zorder=1))
        if len(self.patches) <= _MOST_LABELS:
            self.labels.avoid_outline(self.patches)

    def _pipes(self) -> None:
        from matplotlib.collections import LineCollection

        ends = np.column_stack([self.spot[self.up], self.elbow, self.spot[self.down]])
        for kind, style in LINES.items():
            lines = ends[self.links & (self.kind == kind)]
            weight = {"linewidth": style["linewidth"] * np.clip(self.pitch / 10, 0.4, 1)}
            self.axes.add_collection(LineCollection(list(_xy(lines)), zorder=2, **style | weight))
            self.labels.avoid_lines(lines[:, :2].ravel(), lines[:, 1:].ravel())

    def _arrows(self) -> None:
        """Draw an arrow on each flowing pipe. Where arrows would crowd, the longest pipe wins."""
        from matplotlib.collections import PolyCollection

        count = self.network.pipes.size
        pipes = np.flatnonzero(
            (self.links & self.wet & (self.lengths > min(9, self.pitch / 2)))[:count]
        )
        pipes = pipes[np.argsort(-self.lengths[pipes].round(3), kind="stable")]
        start, end = self.start[pipes], self.end[pipes]
        middle, way = (start + end) / 2, (end - start) / self.lengths[pipes]
        cell = 6 if self.pitch > _CROWDED else 20
        kept = np.unique(np.round(middle / cell), return_index=True)[1]
        shape = np.array([2.8, -2.2 + 1.8j, -2.2 - 1.8j]) * np.clip(self.pitch / 14, 0.75, 1)
        arrows = list(_xy(middle[kept, None] + way[kept, None] * shape))
        self.axes.add_collection(PolyCollection(arrows, color=WET, linewidth=0, zorder=3))
        self.labels.avoid_symbols(middle[kept], 1.2)

    def _symbols(self) -> None:
        for name, nodes in self.marks.items():
            scale = float(np.clip(self.pitch / 16, 0.75 if name == "governing" else 0.35, 1))
            if name != "head" or self.pitch > 3:
                self._mark(name, self.spot[nodes], 1, scale)
        for element in self.elements:
            start, end = self.spot[[_inlet(element), element.end]]
            way = (end - start) / abs(end - start) if end != start else 1
            self._mark(symbol_of(element), np.array([(start + end) / 2]), way, 1.0)

    def _mark(self, name: str, spots: Points, way: complex, scale: float) -> None:
        self.axes.plot(spots.real, spots.imag, zorder=4, **mark_style(name, way, scale))
        if name != "head" or self.pitch > _CROWDED:
            self.labels.avoid_symbols(spots, min(MARKS[name][1], 10) * scale / 2)

    def _words(self, wording: Wording) -> None:
        """Add the labels, the most important first."""
        network, done = self.network, set[int]()

        def name(nodes: Ints, needed: bool = False, bold: bool = False) -> None:
            for node in nodes[self.shown[nodes]][:_MOST_LABELS].tolist():
                text, spot = network.node_id(node), self.spot[node]
                if node not in done and self.labels.name(text, spot, needed=needed, bold=bold):
                    done.add(node)

        name(self.marks["governing"], needed=True, bold=True)
        for element in sorted(self.elements, key=lambda e: e.start >= 0)[:_MOST_LABELS]:
            text, spot = element.id, self.spot[[_inlet(element), element.end]].mean()
            if element.start < 0 and element.end not in done:
                done.add(element.end)
                node = network.node_id(element.end)
                text = text if text == node else f"{text} ({node})"
            elif element.start < 0 and text == network.node_id(element.end):
                continue
            self.labels.name(text, spot, needed=True, bold=True)
        name(self.named, needed=True)
        name(self.marks["running"], needed=True)
        run = self._runs()
        links = np.flatnonzero(self.wet)
        ends = np.unique(
            [np.append(self.up[links], self.down[links]), np.tile(run[links], 2)], axis=1
        )
        turns = np.flatnonzero(np.bincount(ends[0], minlength=len(self.spot)) > 1)
        roomy = self.pitch > _CROWDED
        if not roomy:
            # In a crowded picture, label only the nodes on long pipes, where it is clear which node
            # is meant.
            long = np.flatnonzero(self.lengths > _CROWDED)
            turns = np.intersect1d(turns, np.append(self.up[long], self.down[long]))
        if self.pitch <= _SPACIOUS:
            turns = np.setdiff1d(turns, self.marks["open"])
        name(turns, needed=roomy and len(turns) < 30)
        self._sizes(run, self.wet, wording)
        if self.pitch > _SPACIOUS:
            name(self.down[links])
        self._sizes(run, ~self.wet & (self.kind != "faded"), wording)
        if self.pitch > _SPACIOUS:
            name(np.flatnonzero(~self.faded))

    def _runs(self) -> Ints:
        """The run number of each link. A run is a straight line of pipes of one size."""
        count, pipes = len(self.up), self.network.pipes
        devices = -1 - np.arange(count - pipes.size)
        bearing = np.degrees(np.angle(self.end - self.start))
        same = [
            np.append(np.where(pipes["nominal"], pipes["nominal"], pipes["bore"]), devices),
            np.round(bearing / 10) % 18,
            self.wet,
        ]
        keys = np.vstack([np.append(self.up, self.down), np.tile(same, 2)])
        joint = count + np.unique(keys, axis=1, return_inverse=True)[1].ravel()
        links = np.tile(np.arange(count), 2)
        return connected_groups(3 * count, links, joint)[:count]

    def _sizes(self, run: Ints, which: Flags, wording: Wording) -> None:
        """Label each run with its size once, starting with the largest pipes."""
        nominal, bore = self.network.pipes["nominal"], self.network.pipes["bore"]
        pipes = np.flatnonzero((which & self.links)[: len(nominal)])
        runs: dict[int, list[int]] = {}
        for pipe in pipes[np.lexsort((-self.lengths[pipes].round(3), -bore[pipes]))].tolist():
            runs.setdefault(run[pipe], []).append(pipe)
        for rank, members in enumerate(list(runs.values())[:_MOST_LABELS]):
            text = size_name(int(nominal[members[0]]), wording.units)
            if not nominal[members[0]]:
                text = "d = " + wording.measure(Measure(float(bore[members[0]]), BORE))
            spots = np.append(self.start[members], self.end[members])
            first = spots[abs(spots - spots[0]).argmax()]
            places = [(self.start[pipe], self.end[pipe]) for pipe in members[:6]]
            places.append((first, spots[abs(spots - first).argmax()]))
            # The largest flowing mains are labelled even if the label covers other lines.
            insist = (False, True) if rank < 8 and self.wet[members[0]] else (False,)
            for needed, (start, end) in product(insist, places):
                if self.labels.along(text, start, end, needed, color=WET):
                    break


def _inlet(element: Element) -> int:
    return element.end if element.start < 0 else element.start


def _xy(points: Points) -> Floats:
    return np.stack([points.real, points.imag], axis=-1)
