"""The sets of in-rack heads that one fire would open."""

from collections.abc import Iterator

import numpy as np

from thuyluc.api import Ints, Network
from thuyluc_plugins.racks.layout import ABREAST, Level, Rack

#: In m: a head whose piece of rack overlaps the design length by less than this stays shut.
_SLACK = 1e-3


def along_length(rack: Rack, length: float) -> Iterator[Ints]:
    """Every level's heads along a length of the rack, for each place that it may start at."""
    for start in np.unique(np.concatenate([level.start for level in rack.levels]).round(3)):
        yield np.concatenate([_covering(level, start, length) for level in rack.levels])


def _covering(level: Level, start: float, length: float) -> Ints:
    start = max(min(start, level.stop[-1] - length), level.start[0])
    return level.sinks[(level.stop > start + _SLACK) & (level.start < start + length - _SLACK)]


def by_count(rack: Rack, heads: int, levels: int) -> Iterator[Ints]:
    """Adjacent heads on adjacent levels: across the whole rack, and along each line by itself.

    The upper levels take any odd heads. A set is short where the rack has too few.
    """
    levels = min(levels, len(rack.levels))
    counts = [len(part) for part in np.array_split(np.arange(heads), levels)]
    for top in range(len(rack.levels) - 1, levels - 2, -1):
        group = rack.levels[top::-1][:levels]
        lines = np.unique((group[0].across / ABREAST).round()) * ABREAST
        for line in (None, *lines.tolist() * (len(lines) > 1)):
            rows = [_on_line(level, line) for level in group]
            first = group[0].along[rows[0]]
            for at in range(max(len(first) - counts[0], 0) + 1):
                middle = first[at : at + counts[0]].mean()
                lower = (
                    level.sinks[
                        own[np.argsort(np.abs(level.along[own] - middle), kind="stable")[:n]]
                    ]
                    for level, own, n in zip(group[1:], rows[1:], counts[1:], strict=True)
                )
                yield np.concatenate([group[0].sinks[rows[0][at : at + counts[0]]], *lower])


def _on_line(level: Level, line: float | None) -> Ints:
    """The places in a level of the heads on one line; of all, with no line or none near it."""
    own = np.flatnonzero(np.abs(level.across - line) <= ABREAST) if line is not None else ()
    return np.asarray(own) if len(own) else np.arange(len(level.sinks))


def filled(network: Network, chosen: Ints, candidates: Ints, count: int) -> Ints:
    """A set that is short of `count`, made up with the nearest other heads."""
    if len(chosen) >= count:
        return chosen
    rest, nodes = np.setdiff1d(candidates, chosen), network.sinks["node"]
    places = np.column_stack([network.nodes[name][nodes] for name in ("x", "y", "elevation")])
    apart = np.linalg.norm(places[rest] - places[chosen].mean(axis=0), axis=1)
    return np.append(chosen, rest[np.argsort(apart, kind="stable")[: count - len(chosen)]])
