"""The two steps of the hand method: add the loss along a link, and balance the flows at a node."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import isnan, sqrt

import numpy as np

from thuyluc.api import PRESSURE, Measure, Refusal, _
from thuyluc_plugins.hand.layout import Layout, Link, use_network_solver

_MOST_TRIALS = 300


def raised_flow(flow: float, pressure: float, higher: float) -> float:
    """The flow of a branch when its pressure is raised, as in TCVN 7336:2021 Annex B.

        Q2 = Q1·√(P2/P1)

    `flow` is Q1, `pressure` is P1 (above zero) and `higher` is P2. Any consistent units work.

    >>> round(raised_flow(30.52, 10.13, 11.70), 2)
    32.8
    """
    return flow * sqrt(max(higher, 0.0) / pressure)


@dataclass(frozen=True)
class Stream:
    """The total flow downstream of a point (m³/s), and the pressure needed at that point (Pa)."""

    pressure: float
    #: The flow that grows with pressure, and the flow that does not.
    varying: float
    fixed: float
    #: The outlet that sets the pressure. `None` if no outlet has a minimum, so the pressure is
    #: assumed.
    governing: int | None

    @property
    def flow(self) -> float:
        """The whole flow."""
        return self.varying + self.fixed

    def share(self, share: float) -> "Stream":
        """A part of the flow, at the same pressure."""
        return replace(self, varying=share * self.varying, fixed=share * self.fixed)


@dataclass(frozen=True)
class Passage:
    """A stream at the downstream end of a link, with the link's loss and elevation pressure."""

    link: Link
    stream: Stream
    loss: float
    height: float

    @property
    def pressure(self) -> float:
        """The pressure needed at the upstream end, in Pa."""
        return self.stream.pressure + self.loss + self.height


@dataclass(frozen=True)
class Branch:
    """The stream that leaves a node through one link, or through both halves of the ring."""

    passages: tuple[Passage, ...]
    stream: Stream
    #: Whether it leaves by a side outlet, and whether it carries flow straight on through the run.
    sideways: bool
    onward: bool


@dataclass(frozen=True)
class Junction:
    """A node after balancing: its branches, its outlets and their total."""

    node: int
    branches: Sequence[Branch]
    #: The pressure that each branch gets, and the factor on its varying flow.
    given: Sequence[float]
    factors: Sequence[float]
    #: The flow of each outlet at the node.
    discharges: dict[int, float]
    velocity_pressure: float
    total: Stream


class Paper:
    """Does the single steps of the hand method on one layout."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.network = layout.network
        self.outlets = layout.exact.outlets
        needs = self.outlets.need[self.outlets.need > 0]
        #: The starting pressure of a branch with no minimum. Its flow is scaled later, at its
        #: junction.
        self.assumed = float(needs.min()) if len(needs) else self.network.weight

    def loss(self, link: Link, flow: float) -> float:
        """The pressure lost along a link. A pump's is negative."""
        if link.device:
            return -link.sign * link.device.curve.at(link.sign * flow)
        pipe = self.network.pipes.take(np.array([link.row]))
        return float(self.network.method.loss(np.array([flow]), pipe)[0])

    def height(self, link: Link) -> float:
        """The pressure needed for the rise in elevation along a link, in Pa."""
        elevation = self.network.nodes["elevation"]
        return float(self.network.weight * (elevation[link.down] - elevation[link.up]))

    def back_along(self, link: Link, stream: Stream) -> Branch:
        """Carry `stream` to the upstream end of `link`, adding the loss and the elevation."""
        passage = Passage(link, stream, self.loss(link, stream.flow), self.height(link))
        sideways = not link.device and bool(self.network.pipes["side_outlet"][link.row])
        near = replace(stream, pressure=passage.pressure)
        return Branch((passage,), near, sideways, not sideways and stream.flow > 0)

    def balance(self, node: int, branches: Sequence[Branch], feeder: Link | None) -> Junction:
        """Balance a node: take the highest pressure needed, and raise the other flows to match.

        The velocity pressure, if used, is that in the pipe `feeder`. It is found by iteration.
        """
        junction = self._trial(node, branches, 0.0)
        affected = node in self.layout.outlets or any(branch.sideways for branch in branches)
        carries_on = any(branch.onward for branch in branches)
        factor = self.network.velocity_pressure
        if not (factor and affected and carries_on and feeder and not feeder.device):
            return junction
        per_flow = factor / float(self.network.pipes["bore"][feeder.row]) ** 4
        for _attempt in range(_MOST_TRIALS):
            guess, found = junction.velocity_pressure, per_flow * junction.total.flow**2
            if abs(found - guess) <= 1e-10 * found:
                return junction
            if found > 1e12:
                break
            junction = self._trial(node, branches, (guess + found) / 2)
        cause = _(
            "The trials for the velocity pressure at node {node} do not settle.",
            node=self.network.node_id(node),
        )
        raise Refusal(cause, use_network_solver())

    def _trial(self, node: int, branches: Sequence[Branch], velocity: float) -> Junction:
        here = self.layout.outlets.get(node, [])
        lost = [velocity * branch.sideways for branch in branches]
        asked = [
            (branch.stream.pressure + less, branch.stream.governing)
            for branch, less in zip(branches, lost, strict=True)
        ]
        asked += [(float(self.outlets.need[outlet]) + velocity, outlet) for outlet in here]
        binding = [ask for ask in asked if ask[1] is not None and not isnan(ask[0])]
        assumed = [(self.assumed + velocity, None)]
        pressure, governing = max(binding or assumed, key=lambda ask: ask[0])
        if not binding and branches:
            pressure = max(ask[0] for ask in asked[: len(branches)])
        given = [pressure - less for less in lost]
        factors = [self._factor(node, *pair) for pair in zip(branches, given, strict=True)]
        normal = max(pressure - velocity, 0.0)
        there = self.outlets.take(np.array(here, np.intp))
        most = there.column(self.network, "most_flow", np.inf)
        flows = np.minimum(there.k * normal**there.exponent, most).tolist()
        discharges = dict(zip(here, flows, strict=True))
        varying = sum(f * b.stream.varying for f, b in zip(factors, branches, strict=True))
        fixed = sum(branch.stream.fixed for branch in branches)
        varying += sum(q for outlet, q in discharges.items() if self.outlets.exponent[outlet])
        fixed += sum(q for outlet, q in discharges.items() if not self.outlets.exponent[outlet])
        total = Stream(pressure, float(varying), float(fixed), governing)
        return Junction(node, branches, given, factors, discharges, velocity, total)

    def _factor(self, node: int, branch: Branch, given: float) -> float:
        needed = branch.stream.pressure
        if not branch.stream.varying or abs(given - needed) <= 1e-9 * abs(needed):
            return 1.0
        if needed <= 0:
            cause = _(
                "The branch through {link} needs {pressure} at node {node}. "
                "Balancing by Q2 = Q1·√(P2/P1) takes only a pressure above zero.",
                link=[passage.link.id for passage in branch.passages],
                pressure=Measure(needed, PRESSURE),
                node=self.network.node_id(node),
            )
            raise Refusal(cause, use_network_solver())
        return raised_flow(1.0, needed, given)
