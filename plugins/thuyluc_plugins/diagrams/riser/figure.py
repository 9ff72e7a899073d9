"""The riser diagram: levels, zones, valves, pumps and tanks. Lengths are in points."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from thuyluc.api import (
    FLOW,
    LENGTH,
    PRESSURE,
    VOLUME,
    Element,
    Figure,
    Measure,
    Network,
    ScenarioResult,
    Wording,
    _,
)
from thuyluc_plugins.diagrams.floors import head_nodes, spans_of
from thuyluc_plugins.diagrams.paper import Paper
from thuyluc_plugins.diagrams.points import CM, TALLEST, WIDTH
from thuyluc_plugins.diagrams.riser.layout import Branch, Layout, Level
from thuyluc_plugins.diagrams.symbols import WET, add_legend, symbol_of
from thuyluc_plugins.diagrams.trace import size_text

#: Where the first column stands, and the room that the last one needs for its branches.
_LEFT, _RIGHT = 105.0, 118.0
_LEGEND, _NOTE = 54.0, 10.0
#: With more columns than this, the symbols would touch.
_MOST_COLUMNS = 9
_OPEN = {"head": "open", "outlet": "running"}


def riser_diagram(network: Network, worked: Sequence[ScenarioResult]) -> Iterator[Figure]:
    """The diagram, in parts if it is taller than a page.

    One floor with no pump, no tank and at most one valve gets none: the isometric says it all.
    """
    floors = spans_of(network.nodes["elevation"][head_nodes(network)])
    has_plant = any(element.role in ("pump", "storage") for element in network.elements)
    if not (has_plant or len(floors) > 1 or len(network.devices) > 1):
        return
    layout = Layout(network, np.concatenate([area.outlets.sink for area in worked]))
    if max(layout.column.values()) >= _MOST_COLUMNS:
        return
    heights = np.array([_height(row) for row in layout.rows])
    page = heights.cumsum() // (TALLEST - _LEGEND - _NOTE - heights.max())
    for number in range(count := int(page[-1]) + 1):
        rows = np.flatnonzero(page == number).tolist()
        caption = _("Riser diagram")
        if count > 1:
            caption = _("Riser diagram: part {part} of {all}", part=number + 1, all=count)
        size = (WIDTH / CM, float(heights[rows].sum() + _LEGEND + _NOTE) / CM)
        yield Figure(caption, partial(_draw, layout, rows), size)


def _height(row: Level) -> float:
    return 29.0 if row.elements else 10.0


def _draw(layout: Layout, shown: list[int], figure: Any, wording: Wording) -> None:
    rows = {at: layout.rows[at] for at in shown}
    used = {symbol_of(element) for row in rows.values() for element in row.elements}
    used |= {m for row in rows.values() for b in row.branches.values() for m, _n in _marks(b)}
    meanings = {
        "head": _("Heads (count)"),
        "open": _("Heads, some open"),
        "outlet": _("Outlets (count)"),
        "running": _("Outlets, some open"),
    }
    paper = Paper(figure, add_legend(figure, wording, used, meanings))
    heights = np.array([_height(row) for row in rows.values()])
    heights *= (paper.height - _NOTE) / heights.sum()
    y = dict(zip(shown, (1j * (heights.cumsum() - heights / 2)).tolist(), strict=True))
    step = min((WIDTH - _LEFT - _RIGHT) / max(*layout.column.values(), 1), 115)
    x = {part: complex(_LEFT + step * column) for part, column in layout.column.items()}
    risers = {}
    for part, joints in layout.joints.items():
        if joints[0] <= shown[-1] and joints[-1] >= shown[0]:
            ends = [y.get(joints[0], 0j), y.get(joints[-1], 1j * (paper.height - _NOTE))]
            risers[part] = x[part] + np.array(ends)
            paper.lines("wet", risers[part][None], 1.5)
            paper.mark("node", np.array([x[part] + y[at] for at in joints if at in y], complex))
    placed, names = [], []
    for at, row in rows.items():
        number = wording.fixed(Measure(row.elevation, LENGTH).number(wording.units), 2)
        level = f"{number} {wording.symbol(LENGTH)}"
        placed.append(paper.labels.at("+" * (row.elevation > 0) + level, 46 + y[at], -1))
        paper.axes.plot([48, WIDTH - 4], [y[at].imag] * 2, color="0.85", linewidth=0.3, zorder=0)
        for part, branch in row.branches.items():
            placed += _branch(paper, branch, x[part] + y[at])
        if zones := sorted({zone for branch in row.branches.values() for zone in branch.zones}):
            text = wording.lines(_("Zone {zone}", zone=zones))[0]
            placed.append(paper.labels.at(text, WIDTH - 2 + y[at], -1))
        for element in row.elements:
            end = x[layout.part[element.end]] + y[at]
            start = end - 32 if element.start < 0 else x[layout.part[element.start]] + y[at]
            # A bypass joins a part to itself.
            end += 30 * (start == end)
            way: complex = 1 if end.real > start.real else -1
            spot = start if element.start < 0 else end - way * min(abs(end - start), step) / 2
            paper.lines("wet", np.array([[start, end]]), 1.5)
            paper.mark(symbol_of(element), np.array([spot]), way, 1.15)
            names.append((element, spot))
    for element, spot in names:
        for text, way, style in (
            (element.id, 1j, {"weight": "bold"}),
            (_rating(element, wording), -1j, {}),
        ):
            if text and not paper.labels.at(text, spot + 5.2 * way, way, **style):
                placed.append(paper.labels.name(text, spot, needed=True, bold=bool(style)))
    for part, (low, high) in risers.items():
        if sizes := [size_text(layout.network, pipe, wording) for pipe in layout.risers(part)]:
            paper.labels.along("–".join(dict.fromkeys(sizes)), low, high, WET)
    paper.confess(placed.count(False), wording)


def _marks(branch: Branch) -> list[tuple[str, int]]:
    """Each symbol of a branch, and how many sinks it stands for."""
    return [(_OPEN[m] if m in branch.opened else m, n) for m, n in sorted(branch.counts.items())]


def _branch(paper: Paper, branch: Branch, start: complex) -> list[bool]:
    placed = []
    paper.lines("wet", np.array([[start, start + 12]]))
    for at, (mark, count) in enumerate(_marks(branch)):
        spot = start + 12 + 29 * at
        paper.mark(mark, np.array([spot]), scale=1 if mark in _OPEN.values() else 1.4)
        placed.append(paper.labels.at(str(count), spot + 3.5, 1))
    return placed


def _rating(element: Element, wording: Wording) -> str:
    """A pump's rated point, a tank's volume, or a reducing valve's setting."""
    figures = (
        (element.values.get("rated_flow"), FLOW),
        (element.values.get("rated_pressure"), PRESSURE),
        (element.values.get("volume"), VOLUME),
        (element.curve.setting, PRESSURE),
    )
    known = [Measure(v, kind) for v, kind in figures if isinstance(v, float) and np.isfinite(v)]
    if element.role == "pump" and wording.units != "us":
        # Pumps are sold in m³/h and metres.
        known = [replace(m, unit="m³/h" if m.dimension is FLOW else "mH2O") for m in known]
    return " · ".join(wording.measure(measure).replace("mH2O", "m") for measure in known)
