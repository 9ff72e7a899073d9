"""Write the worksheet's nodes and runs on a picture of the pipes."""

import numpy as np

from thuyluc.api import Ints, Wording
from thuyluc_plugins.diagrams.labels import Labels
from thuyluc_plugins.diagrams.paper import MOST_LABELS
from thuyluc_plugins.diagrams.points import Points
from thuyluc_plugins.diagrams.symbols import WET
from thuyluc_plugins.diagrams.trace import Run, Trace


def longest_legs(run: Run, legs: Points) -> Points:
    """A run's longest straight stretches, the longest first. `legs` has one for each link."""
    straight: list[list[complex]] = []
    for start, end in legs[run.links].tolist():
        if straight and straight[-1][1] == start:
            first = straight[-1][0]
            if abs(start - first) + abs(end - start) < abs(end - first) + 0.01:
                straight[-1][1] = end
                continue
        straight.append([start, end])
    return np.array(sorted(straight, key=lambda leg: -round(abs(leg[1] - leg[0]), 3))[:4])


def is_level(leg: Points) -> bool:
    """Whether a leg runs across the paper, or nearly so."""
    way = complex(leg[1] - leg[0])
    return abs(way.real) > 3 * abs(way.imag)


def annotate(
    labels: Labels,
    trace: Trace,
    nodes: Ints,
    runs: list[Run],
    spot: Points,
    legs: Points,
    wording: Wording,
) -> int:
    """Name the nodes, and give each run its size, length and flow. Returns how many had no room.

    Whatever fits in its natural place goes first, so that few labels need a leader line.
    """

    def name(node: int, needed: bool) -> bool:
        text = trace.network.node_id(node)
        return labels.name(text, spot[node], needed=needed, bold=node == trace.first)

    def describe(run: Run, needed: bool) -> bool:
        size, length, flow = trace.facts(run, wording)
        texts = (
            f"{size} · {length}\n{flow}",
            f"{size} · {length} · {flow}",
            f"{size}\n{length}\n{flow}",
        )
        places = longest_legs(run, legs)
        if not needed:
            return labels.beside(texts, places, WET)
        middle = complex(places[0].mean())
        return any(labels.name(text, middle, needed=True, color=WET, led=True) for text in texts)

    listed = sorted(nodes.tolist(), key=lambda node: node != trace.first)
    untried = len(listed[MOST_LABELS:]) + len(runs[MOST_LABELS:])
    # Those with the fewest places choose first: level pipes, then nodes, then other pipes.
    turns: dict[bool, list[Run]] = {True: [], False: []}
    for run in runs[:MOST_LABELS]:
        turns[is_level(longest_legs(run, legs)[0])].append(run)
    runs = [run for run in turns[True] if not describe(run, False)]
    listed = [node for node in listed[:MOST_LABELS] if not name(node, False)]
    runs += [run for run in turns[False] if not describe(run, False)]
    missing = sum(not name(node, True) for node in listed)
    return untried + missing + sum(not describe(run, True) for run in runs)
