"""Draw the runs that are on no plan, such as the riser and the pump room, as straight lines."""

import textwrap

import numpy as np

from thuyluc.api import Wording
from thuyluc_plugins.diagrams.paper import Paper
from thuyluc_plugins.diagrams.points import WIDTH
from thuyluc_plugins.diagrams.symbols import WET, symbol_of
from thuyluc_plugins.diagrams.trace import Run, Trace

#: The nodes in a row, and the letters in a line of a node's name.
_SLOTS, _LETTERS = 7, 12
_STEP, _LINE = WIDTH / _SLOTS, 8.0
#: Each run of a row, with the slot of its upstream node.
Row = list[tuple[int, Run]]


def rows_of(trace: Trace, runs: list[Run]) -> list[Row]:
    """Chain the runs along the flow, the governing route first, and wrap the chains into rows."""
    waiting = sorted(runs, key=lambda run: bool(trace.route[run.links[0]]))
    waiting.reverse()
    leaving: dict[int, list[Run]] = {}
    for run in waiting:
        leaving.setdefault(run.up, []).append(run)
    rows: list[Row] = []
    slot = _SLOTS
    for first in waiting:
        node = first.up
        if first not in leaving[node]:
            continue
        while leaving.get(node):
            if slot >= _SLOTS - 1:
                rows.append([])
                slot = 0
            rows[-1].append((slot, run := leaving[node].pop(0)))
            slot, node = slot + 1, run.down
        slot += 1
    return rows


def height_of(trace: Trace, row: Row) -> float:
    """The height of a row, in points."""
    names = (trace.network.node_id(node) for _slot, run in row for node in (run.up, run.down))
    return 25 + _LINE * max(_wrapped(name).count("\n") + 1 for name in names)


def symbols_in(trace: Trace, rows: list[Row]) -> set[str]:
    """The lines and the marks that the rows use."""
    runs = [run for row in rows for _slot, run in row]
    used = {str(trace.kind[run.links[0]]) for run in runs}
    used |= {symbol_of(device) for run in runs if (device := trace.device(run))}
    return used | {_mark(trace, node) for run in runs for node in (run.up, run.down)}


def draw_rows(paper: Paper, trace: Trace, rows: list[Row], top: float, wording: Wording) -> int:
    """Draw the rows downwards from `top`. Returns how many labels had no room."""
    placed = []
    for row in rows:
        top -= height_of(trace, row)
        left = complex(_STEP / 2, top + 20)
        nodes = {slot + n: node for slot, run in row for n, node in enumerate((run.up, run.down))}
        for slot, node in nodes.items():
            spot = left + slot * _STEP
            paper.mark(_mark(trace, node), np.array([spot]))
            placed.append(paper.labels.at(_wrapped(trace.network.node_id(node)), spot + 4j, 1j))
        for slot, run in row:
            leg, kind = left + _STEP * np.array([[slot, slot + 1]]), trace.kind[run.links[0]]
            paper.lines(kind, leg)
            if device := trace.device(run):
                paper.mark(symbol_of(device), leg.mean(axis=1))
                name = " ".join(device.id.split())
                name = name if len(name) <= _LETTERS else name[: _LETTERS - 1] + "…"
                texts = [f"{name}\n{trace.flow_text(run, wording)}"]
            else:
                paper.arrows(kind, leg)
                size, length, flow = trace.facts(run, wording)
                texts = [f"{size} · {length}\n{flow}", f"{size}\n{length} · {flow}"]
                texts.sort(key=lambda text: max(15, *map(len, text.splitlines())))
            below = complex(leg.mean()) - (4.2j if device else 3j)
            placed.append(any(paper.labels.at(text, below, -1j, color=WET) for text in texts))
    return placed.count(False)


def _wrapped(name: str) -> str:
    return textwrap.fill(name, _LETTERS, max_lines=4, placeholder="…")


def _mark(trace: Trace, node: int) -> str:
    for source in trace.network.sources:
        if source.end == node:
            return symbol_of(source)
    return next(m for m in ("governing", "open", "running", "node") if node in trace.marks[m])
