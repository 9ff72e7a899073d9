"""Arrange the riser diagram. Pipework between devices is a column, and each level is a row."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from thuyluc.api import Element, Ints, Network
from thuyluc_plugins.diagrams.auto_layout import STOREY
from thuyluc_plugins.diagrams.floors import head_nodes, on_floor, spans_of


@dataclass
class Branch:
    """The sinks that one part of the pipework feeds on one level."""

    #: How many there are with each symbol: `head` or `outlet`.
    counts: Counter[str] = field(default_factory=Counter)
    #: The symbols of which some are open in a worked scenario.
    opened: set[str] = field(default_factory=set)
    zones: set[str] = field(default_factory=set)


@dataclass
class Level:
    """One row: a floor's sinks by their part, or some elements in series."""

    elevation: float
    branches: dict[int, Branch] = field(default_factory=dict)
    elements: list[Element] = field(default_factory=list)


class Layout:
    """The rows of a network, from the lowest up, and the column of each part."""

    def __init__(self, network: Network, opened: Ints) -> None:
        """`opened` are rows of the sinks."""
        self.network = network
        #: Each node's part: the pipework that it reaches without passing a device.
        self.part: list[int] = network.parts(lambda device: True).tolist()
        depth = self._depths()
        rows = self._plant(depth) + self._floors(opened)
        self.rows = sorted(rows, key=lambda row: round(row.elevation, 2))
        #: The rows at which something joins each part.
        self.joints: dict[int, list[int]] = {}
        for at, row in enumerate(self.rows):
            ends = (node for e in row.elements for node in (e.start, e.end) if node >= 0)
            for part in (*row.branches, *(self.part[node] for node in ends)):
                self.joints.setdefault(part, []).append(at)
        self.column = self._columns(depth)

    def risers(self, part: int) -> list[int]:
        """The smallest and the largest of a part's pipes that climb a storey, if any do."""
        pipes, height = self.network.pipes, self.network.nodes["elevation"]
        rise = abs(height[pipes["to"]] - height[pipes["from"]])
        own = np.flatnonzero((np.array(self.part)[pipes["from"]] == part) & (rise > STOREY))
        ordered: list[int] = own[pipes["bore"][own].argsort()].tolist()
        return ordered[:1] + ordered[-1:]

    def _depths(self) -> dict[int, int]:
        """How many devices lie between a source and each part."""
        depth = {self.part[source.end]: 0 for source in self.network.sources}
        links = [(self.part[d.start], self.part[d.end]) for d in self.network.devices]
        links += [link[::-1] for link in links]
        while found := {b: depth[a] + 1 for a, b in links if a in depth and b not in depth}:
            depth |= found
        return depth

    def _plant(self, depth: dict[int, int]) -> list[Level]:
        """The rows of the sources and devices. Those in series at one elevation share a row."""
        network, rows = self.network, list[Level]()
        ordered = sorted(network.devices, key=lambda d: depth.get(self.part[d.start], 0))
        for element in (*network.sources, *ordered):
            level = float(network.nodes["elevation"][element.end])
            for row in rows if element.start >= 0 else ():
                follows = self.part[row.elements[-1].end] == self.part[element.start]
                if follows and abs(row.elevation - level) < 0.005:
                    row.elements.append(element)
                    break
            else:
                rows.append(Level(level, elements=[element]))
        return rows

    def _floors(self, opened: Ints) -> list[Level]:
        """The rows of the sinks. Where there are storeys, a hydrant goes with its floor's heads."""
        network, sinks = self.network, self.network.sinks
        height = network.nodes["elevation"][sinks["node"]]
        level = np.full(sinks.size, np.nan)
        spans = spans_of(network.nodes["elevation"][head_nodes(network)])
        joins = network.heads | (len(spans) > 1)
        for span in spans:
            level[on_floor(height, span) & np.isnan(level) & joins] = span[0]
        level = np.where(np.isnan(level), height.round(2), level)
        is_open = np.isin(np.arange(sinks.size), opened)
        zones = sinks["zone"] if "zone" in sinks else [None] * sinks.size
        rows: dict[float, Level] = {}
        for sink, (at, node) in enumerate(zip(level.tolist(), sinks["node"].tolist(), strict=True)):
            branches = rows.setdefault(at, Level(at)).branches
            branch = branches.setdefault(self.part[node], Branch())
            symbol = "head" if network.heads[sink] else "outlet"
            branch.counts[symbol] += 1
            branch.opened |= {symbol} if is_open[sink] else set()
            branch.zones |= {str(zones[sink])} if zones[sink] else set()
        return list(rows.values())

    def _columns(self, depth: dict[int, int]) -> dict[int, int]:
        """Each part stands right of the one that feeds it, in a column that is free at its rows."""
        column: dict[int, int] = {}
        taken: set[tuple[int, int]] = set()
        links = [(self.part[d.start], self.part[d.end]) for d in self.network.devices]
        for part in sorted(self.joints, key=lambda part: depth.get(part, 0)):
            rows = range(self.joints[part][0], self.joints[part][-1] + 1)
            at = max((column[a] + 1 for a, b in links if b == part and a in column), default=0)
            while any((at, row) in taken for row in rows):
                at += 1
            column[part] = at
            taken |= {(at, row) for row in rows}
        return column
