"""The equations of a reduced network: nodes with a head, and links with a loss law.

A head here is pressure plus ρ·g·z, in Pa. Sources and outlets are links to one extra node, the
ground, whose head is zero. Each link obeys `head[start] - head[end] = loss(flow)`, unless its flow
is at a bound or it regulates its outlet or its inlet to a setting.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints
from thuyluc.model.network import Network
from thuyluc.model.state import Outlets
from thuyluc.solver.reduction import Reduction, reduce
from thuyluc.solver.tree import DEMAND_PLACE, PipeTree

#: `demand` is the sinks' side of the demand node, `supply` the sources' side. `suction` is
#: the whole network too, but with fixed flows drawn even below the atmosphere's pressure.
Scope: TypeAlias = Literal["demand", "supply", "whole", "suction"]

#: Away from the operating point a fixed flow is drawn whatever the pressure, down to this one.
DEEPEST_SUCTION = -1e8
_TYPICAL_LOSS = 3e3
_TYPICAL_PRESSURE = 1e5


@dataclass(frozen=True)
class Layout:
    """A network indexed for solving: its tree, and the resistance of each pipe."""

    network: Network
    tree: PipeTree
    #: ρ·g·z at each place of the tree.
    datum: Floats
    #: Loss = resistance × flow**exponent for the pipe above each place; a guess if no power law.
    resistance: Floats
    exponent: float
    #: The total resistance from the root down to each place, as a coarse and a fine part. `None` if
    #: runs of pipe may not be merged.
    resistance_above: tuple[Floats, Floats] | None

    @classmethod
    def of(cls, network: Network, known: Floats | None = None) -> "Layout":
        """Index a network. `known` gives the pipes' resistances in place of the method."""
        tree, method, pipes = PipeTree(network), network.method, network.pipes
        exponent = method.exponent or 2.0
        if known is None and method.exponent:
            known = method.loss(np.ones(pipes.size), pipes)
        elif known is None:
            brisk = pipes["bore"] ** 2
            known = method.loss(brisk, pipes) / brisk**exponent
        resistance = np.append(known, 0.0)[tree.pipe]
        datum = network.weight * np.append(network.nodes["elevation"], 0.0)[tree.node]
        layout = cls(network, tree, datum, resistance, exponent, None)
        # A whole state needs the velocity pressure at every node, which a merged run hides.
        return layout if network.velocity_pressure else layout.merging

    @cached_property
    def merging(self) -> "Layout":
        """This layout with its runs of pipe merged, if the method is a power law."""
        if self.resistance_above is not None or not self.network.method.exponent:
            return self
        # A main's share may be one part in 1e12. The coarse parts add up with no rounding.
        total = 2 * self.resistance.sum()
        coarse = self.resistance + total - total
        above = self.tree.down_sums(coarse), self.tree.down_sums(self.resistance - coarse)
        return replace(self, resistance_above=above)

    def resistances(self, cut: Reduction) -> Floats:
        """The resistance of each run of pipe."""
        if self.resistance_above is None:
            return self.resistance[cut.bottom]
        coarse, fine = (above[cut.bottom] - above[cut.top] for above in self.resistance_above)
        return np.maximum(coarse + fine, 0)

    def side(self, scope: Scope) -> Flags:
        """Which places of the tree lie in a scope. The demand node is in every scope."""
        upstream = self.tree.upstream
        if scope in ("whole", "suction"):
            return np.ones(len(upstream), bool)
        side = ~upstream if scope == "demand" else upstream.copy()
        side[DEMAND_PLACE] = True
        return side

    def elements(self, scope: Scope) -> list[int]:
        """Which of the network's elements lie in a scope."""
        upstream, place = self.tree.upstream, self.tree.place
        return [
            number
            for number, e in enumerate(self.network.elements)
            if scope in ("whole", "suction")
            or (e.start < 0 or upstream[place[e.start]] or upstream[place[e.end]])
            == (scope == "supply")
        ]


class Circuit:
    """The equations of several cases, as one block-diagonal system.

    The links are in this order: runs of pipe, outlets, elements, and for a demand each case's feed.
    A feed is a link that holds the demand node at the head that is being sought.
    """

    def __init__(self, layout: Layout, scope: Scope, outlets: Outlets, case: Ints) -> None:
        self.layout, self.scope, self.outlets, self.outlet_case = layout, scope, outlets, case
        network, tree = layout.network, layout.tree
        self.cases = cases = int(case[-1]) + 1
        places, every = tree.place[outlets.node], np.arange(cases)
        merge = layout.resistance_above is not None
        self.reduction = cut = reduce(tree, layout.side(scope), cases, case, places, merge)
        self.ground = ground = len(cut.node_case)
        self.element_numbers = layout.elements(scope)
        elements = [network.elements[number] for number in self.element_numbers]
        self.demand_nodes = cut.number(every, DEMAND_PLACE)

        def at(node: int) -> Ints:
            return cut.number(every, int(tree.place[node])) if node >= 0 else every * 0 + ground

        feeds = [(at(-1), self.demand_nodes)] if scope == "demand" else []
        groups = [
            (cut.start, cut.end),
            (cut.number(case, places), np.full(len(case), ground)),
            *((at(e.start), at(e.end)) for e in elements),
            *feeds,
        ]
        self.start, self.end = (np.concatenate(ends) for ends in zip(*groups, strict=True))
        self.size = len(self.start)
        self.case: Ints = cut.node_case[np.minimum(self.start, self.end)]
        stops = np.cumsum([0, *(len(start) for start, _end in groups)]).tolist()
        self.runs, self.openings, *self.element_links = map(slice, stops, stops[1:])
        self.feeds = self.element_links.pop() if feeds else slice(0, 0)
        self.low, self.high = np.full(self.size, -np.inf), np.full(self.size, np.inf)
        #: The head that a link holds its end to, at most.
        self.setting = np.full(self.size, np.inf)
        #: The head that a link holds its start to, at least. `None` if no link has one.
        self.inlet_setting: Floats | None = None
        self._prepare_runs()
        self._prepare_outlets(layout.datum[places])
        self._curves = [element.curve for element in elements]
        self._elements = slice(self.openings.stop, self.openings.stop + len(elements) * cases)
        #: Each element's gain at no flow, and the head of the ground that a source stands on.
        self._still, self._base = np.zeros((2, len(elements), 1))
        for row, (links, element) in enumerate(zip(self.element_links, elements, strict=True)):
            curve, datum = element.curve, float(layout.datum[tree.place[element.end]])
            self.low[links] = curve.max_flow if curve.forced else -np.inf if curve.two_way else 0
            self.high[links], self.setting[links] = curve.max_flow, curve.setting + datum
            self._still[row], self._base[row] = curve.still, datum if element.start < 0 else 0.0
            if curve.inlet_setting > -np.inf and element.start >= 0:
                if self.inlet_setting is None:
                    self.inlet_setting = np.full(self.size, -np.inf)
                inlet = tree.place[element.start]
                self.inlet_setting[links] = curve.inlet_setting + layout.datum[inlet]

    def _prepare_runs(self) -> None:
        layout, cut = self.layout, self.reduction
        self.resistance, self._pipes = layout.resistances(cut), None
        if not layout.network.method.exponent:
            self._pipes = layout.network.pipes.take(layout.tree.pipe[cut.bottom])

    def _prepare_outlets(self, datum: Floats) -> None:
        outlets, links = self.outlets, self.openings
        self.fixed: Flags = (outlets.exponent == 0) | (outlets.k == 0)
        #: The head at which each outlet starts to flow, and the head that it needs.
        self.threshold = datum + DEEPEST_SUCTION * (self.fixed & (self.scope != "whole"))
        self.wanted = datum + outlets.need
        self._power = 1 / np.where(self.fixed, 1.0, outlets.exponent)
        self._outlet_resistance = np.where(self.fixed, np.inf, outlets.k) ** -self._power
        # An outlet that must reach a pressure ends up flowing, so it needs no bound on the way.
        self.low[links] = np.where((outlets.need > 0) & ~self.fixed & self.seeks, -np.inf, 0)
        most = outlets.column(self.layout.network, "most_flow", np.inf)
        self.high[links] = np.where(self.fixed, outlets.k, most)

    @cached_property
    def end_pipes(self) -> tuple[Ints, Ints]:
        """The pipe at the start of each run, and the pipe at its end."""
        tree, cut = self.layout.tree, self.reduction
        return tree.pipe[tree.child_towards(cut.top, cut.bottom)], tree.pipe[cut.bottom]

    @property
    def seeks(self) -> bool:
        """Whether this is a demand, in which the head at the demand node is one more unknown."""
        return self.scope == "demand"

    def laws(self, flow: Floats) -> tuple[Floats, Floats]:
        """Each link's loss at a flow, and its derivative. Both are zero for a feed."""
        loss, slope = np.zeros(self.size), np.zeros(self.size)
        size = np.abs(flow)
        runs, openings, exponent = self.runs, self.openings, self.layout.exponent
        if self._pipes is None:
            secant = self.resistance * size[runs] ** (exponent - 1)
            loss[runs], slope[runs] = secant * flow[runs], exponent * secant
        else:
            method = self.layout.network.method
            loss[runs] = np.copysign(method.loss(size[runs], self._pipes), flow[runs])
            slope[runs] = method.slope(size[runs], self._pipes)
        secant = self._outlet_resistance * np.maximum(size[openings], 1e-30) ** (self._power - 1)
        loss[openings] = self.threshold + secant * flow[openings]
        slope[openings] = self._power * secant
        if self._curves:
            loss[self._elements], slope[self._elements] = self._element_laws(flow[self._elements])
        return loss, slope

    def _element_laws(self, flow: Floats) -> tuple[Floats, Floats]:
        flow = flow.reshape(-1, self.cases)
        size = np.abs(flow)
        step = 1e-6 * size + 1e-10
        gains = np.concatenate([size, size + step], axis=1)
        for row, curve in zip(gains, self._curves, strict=True):
            row[:] = curve.gain(row)
        here, further = gains[:, : self.cases], gains[:, self.cases :]
        loss = -self._base - np.where(flow < 0, 2 * self._still - here, here)
        falling = (here - further) / step
        # Where a loss falls as flow rises, Newton's step would climb: take a short one down.
        return loss.ravel(), np.maximum(falling, -0.3 * falling).ravel()

    def first_guess(self) -> tuple[Floats, Floats]:
        """Starting values: the outlets' likely flows, and each other link's linear resistance."""
        outlets, exponent = self.outlets, self.layout.exponent
        likely = np.where(outlets.need > 0, outlets.need, _TYPICAL_PRESSURE)
        draws = outlets.k * likely**outlets.exponent
        slope = np.zeros(self.size)
        slope[self.runs] = (self.resistance / _TYPICAL_LOSS) ** (1 / exponent) * _TYPICAL_LOSS
        total = max(draws.sum() / self.cases, 1e-3)
        for links, curve in zip(self.element_links, self._curves, strict=True):
            slope[links] = max(abs(curve.still - curve.at(total)), _TYPICAL_LOSS) / total
        return draws, slope
