"""The plans of a scenario. Between them they have every node and run of its worksheet."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from thuyluc.api import LENGTH, Figure, Flags, Measure, ScenarioResult, Text, Wording, _
from thuyluc_plugins.diagrams.auto_layout import link_ends, plan_positions
from thuyluc_plugins.diagrams.floors import on_floor, spans_of, worked_floors
from thuyluc_plugins.diagrams.paper import Paper, titled
from thuyluc_plugins.diagrams.plan.drawing import Floor
from thuyluc_plugins.diagrams.plan.strips import Row, draw_rows, height_of, rows_of, symbols_in
from thuyluc_plugins.diagrams.points import CM, TALLEST, WIDTH, squared
from thuyluc_plugins.diagrams.symbols import add_legend
from thuyluc_plugins.diagrams.trace import Trace

#: The heights, in points, that the legend is expected to take, and that a note at the top takes.
_LEGEND, _NOTE = 40.0, 10.0


def plans(
    scenario: ScenarioResult, name: Text | str = "", explained: set[str] | None = None
) -> Iterator[Figure]:
    """A plan of each floor with open heads, or else hydrants; none if they have no x and y.

    The legend leaves out the symbols that earlier pictures have `explained`, and adds its own.
    """
    explained = set() if explained is None else explained
    network, opened = scenario.network, scenario.outlets.node[scenario.outlets.sink >= 0]
    given = network.nodes["x"] + network.nodes["y"]
    if not network.pipes.size or np.isnan(given).all():
        return
    trace, height = Trace(scenario), network.nodes["elevation"]
    if np.isnan(given[trace.area if len(trace.area) else opened]).any():
        return
    plan = squared(plan_positions(network), link_ends(network))
    supply, rest = _supply(trace), trace.runs
    tiers = height[network.sinks["node"][network.of_role("rack")]]
    floors = []
    for span in worked_floors(network, trace.area) or spans_of(height[opened]):
        # A tier of in-rack heads would lie on top of the roof's branch lines.
        is_tier = np.isin(height, tiers) & (height < span[0]) & bool(len(trace.area))
        shown = on_floor(height, span) & ~supply & ~is_tier
        inside = (
            shown[trace.up] & shown[trace.down] & (np.arange(len(trace.up)) < network.pipes.size)
        )
        if runs := [run for run in rest if inside[run.links].all()]:
            rest = [run for run in rest if not inside[run.links].all()]
            shown &= np.isin(np.arange(len(shown)), [trace.up[inside], trace.down[inside]])
            floors.append((span[0], Floor(trace, plan, shown, runs)))
    rows = rows_of(trace, rest)
    for level, floor in floors:
        subject = _("Plan at level {level}", level=Measure(level, LENGTH))
        if floor.is_turned:
            subject = _("{picture}, turned 90° anticlockwise", picture=subject)
        under: list[Row] = []
        # The plan may give up a little height, to save the rows a picture of their own.
        if min(0.85 * floor.height, 0.75 * TALLEST) + _height(trace, rows) <= TALLEST:
            under, rows = rows, []
        yield _figure(titled(subject, name, to_scale=False), trace, floor, under, explained)
    while rows:
        count = sum(_height(trace, rows[:n]) <= TALLEST for n in range(1, min(len(rows), 20) + 1))
        yield _figure(
            titled(_("Other pipes of the worksheet"), name), trace, None, rows[:count], explained
        )
        rows = rows[count:]


def _supply(trace: Trace) -> Flags:
    """The nodes of the pump room and the valve sets: those with no sink before the next device."""
    network = trace.network
    part = network.parts(lambda device: True)
    return ~np.isin(part, part[network.sinks["node"]])


def _height(trace: Trace, rows: list[Row]) -> float:
    return sum(height_of(trace, row) for row in rows) + _LEGEND + _NOTE


def _figure(
    caption: Text, trace: Trace, floor: Floor | None, rows: list[Row], explained: set[str]
) -> Figure:
    new = (symbols_in(trace, rows) | (floor.symbols if floor else set())) - explained
    explained |= new
    # With no plan to take the room from, the legend needs its height in two languages.
    legend = -(-len(new) // 4) * (10 if floor else 30)
    height = min(_height(trace, rows) - _LEGEND + legend + (floor.height if floor else 0), TALLEST)
    return Figure(caption, partial(_draw, trace, floor, rows, new), (WIDTH / CM, height / CM))


def _draw(
    trace: Trace, floor: Floor | None, rows: list[Row], new: set[str], figure: Any, wording: Wording
) -> None:
    paper = Paper(figure, add_legend(figure, wording, new))
    low, high = sum(height_of(trace, row) for row in rows), paper.height - _NOTE
    missing = draw_rows(paper, trace, rows, low, wording)
    if floor:
        paper.labels.reserve(0j, complex(paper.width, low))
        paper.labels.reserve(1j * high, complex(paper.width, paper.height))
        if rows:
            paper.axes.axhline(low, color="0.6", linewidth=0.4, linestyle="--")
        missing += floor.draw(paper, low, high, wording)
    paper.confess(missing, wording)
