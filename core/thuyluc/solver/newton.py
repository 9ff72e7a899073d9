"""Newton's method on flows and heads together (Todini's global gradient), with valve states."""

from copy import copy
from dataclasses import dataclass, field

import numpy as np

from thuyluc.base.arrays import Array, Flags, Floats, Ints, sum_at
from thuyluc.solver.equations import Circuit
from thuyluc.solver.linear import Gearing, HeadSystem
from thuyluc.solver.link_states import FREE, HIGH, HOLDING, LOW, SUSTAINING, wanted_states

#: The least slope of a law, in Pa per m³/s. It changes the steps, never the answer.
_FLATTEST = 0.1
#: What a shut link conducts in the matrix alone, so that a pocket behind it keeps a head.
LEAK = 1e-13
_LARGEST_FLOW = 1e4
_LARGEST_HEAD = 1e13
_RUNAWAY = 1e9
#: An outlet that gains less than this share of the feed's head cannot steer it.
_FAINTEST_RESPONSE = 1e-7
_HASTY_STEPS = 25
#: A looser residual, in Pa, for flows near zero, which converge slowly.
NEAR_ENOUGH = 1e-3


def _none() -> Ints:
    return np.zeros(0, np.intp)


def _within(values: Floats, most: float) -> Floats:
    return np.maximum(np.minimum(values, most), -most)


@dataclass(frozen=True)
class Deductions:
    """The links that lose velocity pressure at their node: `factor × flow[feeder]²` each.

    `sign` is +1 where the link's own direction leads away from that node, else -1.
    """

    links: Ints = field(default_factory=_none)
    feeders: Ints = field(default_factory=_none)
    factor: Floats = field(default_factory=lambda: np.zeros(0))
    sign: Floats = field(default_factory=lambda: np.zeros(0))


class Newton:
    """The unknowns of a circuit (flows, heads and link states), and the steps that solve them."""

    def __init__(self, circuit: Circuit, tolerance: float) -> None:
        self.circuit, self.tolerance = circuit, tolerance
        self.flow, self.head = np.zeros(circuit.size), np.zeros(circuit.ground + 1)
        self.mode: Array = np.zeros(circuit.size, np.int8)
        #: The head of each case's feed, and whether it moves to meet the outlets' needs.
        self.feed_head, self.seeking = np.zeros(circuit.cases), circuit.seeks
        #: Whether a step counts how each feeder's flow changes its velocity pressure.
        self.coupled = False
        self._system = HeadSystem(circuit.ground, circuit.start, circuit.end)
        self._needy = np.flatnonzero(~np.isnan(circuit.wanted))
        self.deduct(Deductions())

    def snapshot(self) -> "Newton":
        """A copy that later steps do not change."""
        other = copy(self)
        other.flow, other.head = self.flow.copy(), self.head.copy()
        other.mode, other.feed_head = self.mode.copy(), self.feed_head.copy()
        return other

    def deduct(self, deductions: Deductions) -> None:
        """Set the links that lose velocity pressure. Such a pipe may then flow one way only."""
        circuit, self.deductions = self.circuit, deductions
        low, high = circuit.low.copy(), circuit.high.copy()
        pipes = deductions.links < circuit.runs.stop
        low[deductions.links[pipes & (deductions.sign > 0)]] = 0.0
        high[deductions.links[pipes & (deductions.sign < 0)]] = 0.0
        self.mode[circuit.runs] = FREE
        self.bounded = np.flatnonzero((low > -np.inf) | (np.fmin(high, circuit.setting) < np.inf))
        #: The bounds of the `bounded` links.
        self.low, self.high = low[self.bounded], high[self.bounded]

    def begin(self) -> None:
        """Find starting flows: solve the outlets' likely flows with linear resistances."""
        circuit = self.circuit
        draws, slope = circuit.first_guess()
        forced = circuit.low == circuit.high
        self.flow[:], self.head[:], self.feed_head[:] = np.where(forced, circuit.high, 0), 0, 0
        self.mode[:] = np.where(forced, HIGH, FREE)
        self.flow[circuit.openings], self.mode[circuit.openings] = draws, HIGH
        self.evaluate()
        self._slope = slope
        self.step()
        self.mode[circuit.openings] = np.where(circuit.fixed, HIGH, FREE)

    def iterate(self, enough: float = 1.0) -> Flags:
        """Take full steps until the share `enough` of the cases has converged, and mark those.

        After each step, every link that is in the wrong state is switched.
        """
        for _step in range(_HASTY_STEPS):
            self.evaluate()
            switching, modes = self.switches(self.tolerance)
            if len(switching):
                self.switch(switching, modes)
            converged = self.converged(self.tolerance)
            converged[self.circuit.case[self.bounded[switching]]] = False
            if np.count_nonzero(converged) >= enough * len(converged):
                break
            self.step()
        else:
            self.evaluate()
            near = max(self.tolerance, NEAR_ENOUGH)
            converged = self.converged(near)
            converged[self.circuit.case[self.bounded[self.switches(near)[0]]]] = False
        return converged

    def endless(self) -> Flags:
        """The links whose flow grows without limit, because they have head but no resistance."""
        self.evaluate()
        unmet = np.abs(self.residuals()) > NEAR_ENOUGH / 10
        flat = (self.mode == FREE) & (self._slope < _FLATTEST)
        runaway: Flags = np.abs(self.flow) >= _LARGEST_FLOW / 2
        return runaway | unmet if flat[unmet].all() else runaway

    def spare_heads(self) -> Floats:
        """How much more head each outlet has than it needs; NaN if it needs none."""
        circuit = self.circuit
        heads = self.head[circuit.start[circuit.openings]]
        if len(self.deductions.links):
            heads -= self.deducted()[circuit.openings]
        spare: Floats = heads - circuit.wanted
        return spare

    def deducted(self) -> Floats:
        """The velocity pressure deducted from each link, with the sign of its loss."""
        taken = self.deductions
        amounts = taken.sign * taken.factor * self.flow[taken.feeders] ** 2
        return sum_at(taken.links, amounts, self.circuit.size)

    def evaluate(self) -> None:
        """Evaluate every link's loss and derivative at the present flows."""
        circuit, taken = self.circuit, self.deductions
        loss, self._slope = circuit.laws(self.flow)
        if circuit.seeks:
            loss[circuit.feeds] = -self.feed_head
        if len(taken.links):
            loss += self.deducted()
        if len(taken.links) and not self.coupled:
            # As if the feeder's flow changed only with the link's own: quick, but not Newton's.
            self._slope[taken.links] += 2 * taken.factor * np.abs(self.flow[taken.feeders])
        #: The head left over along each link: above zero, it would carry more.
        self._drive = self.head[circuit.start] - self.head[circuit.end] - loss

    def _rounding(self) -> float:
        return 1e-13 * min(float(np.abs(self.head).max()), 1e10)

    def switches(self, tolerance: float) -> tuple[Ints, Array]:
        """The bounded links that are in the wrong state, and the state that each should have."""
        links, slack = self.bounded, tolerance + self._rounding()
        circuit, mode, under = self.circuit, self.mode[links], None
        over = self.head[circuit.end[links]] - circuit.setting[links]
        if circuit.inlet_setting is not None:
            under = circuit.inlet_setting[links] - self.head[circuit.start[links]]
        flow, bounds = self.flow[links], (self.low, self.high)
        wanted = wanted_states(mode, flow, bounds, self._drive[links], over, under, slack)
        switching = np.flatnonzero(wanted != mode)
        return switching, wanted[switching]

    def switch(self, switching: Ints, modes: Array) -> None:
        """Put some of the bounded links in new states."""
        circuit, links = self.circuit, self.bounded[switching]
        outlet = links - circuit.openings.start
        reopened = (self.mode[links] == LOW) & (outlet >= 0) & (links < circuit.openings.stop)
        self.mode[links] = modes
        low, high = self.low[switching], self.high[switching]
        low, high = np.where(modes == HIGH, high, low), np.where(modes == LOW, low, high)
        self.flow[links] = np.clip(self.flow[links], low, high)
        # From no flow an outlet's law is flat, and the next step would far overshoot.
        outlets, drive = circuit.outlets.take(outlet[reopened]), self._drive[links[reopened]]
        self.flow[links[reopened]] = outlets.k * np.minimum(drive, 1e7) ** outlets.exponent
        # A pocket's head that ran away in the wrong state would take too long to leak back.
        self.head[np.abs(self.head) > _RUNAWAY] = 0.0
        self.evaluate()

    def residuals(self) -> Floats:
        """The residual of each link's equation in its present state, in Pa."""
        residual = np.where(self.mode == FREE, self._drive, 0.0)
        holding = self.bounded[self.mode[self.bounded] == HOLDING]
        residual[holding] = self.circuit.setting[holding] - self.head[self.circuit.end[holding]]
        if (least := self.circuit.inlet_setting) is not None:
            sustaining = self.mode == SUSTAINING
            residual[sustaining] = self.head[self.circuit.start[sustaining]] - least[sustaining]
        return residual

    def surplus(self, flow: Floats) -> Floats:
        """The flow into each node less the flow out of it."""
        circuit, size = self.circuit, self.circuit.ground + 1
        return (sum_at(circuit.end, flow, size) - sum_at(circuit.start, flow, size))[:-1]

    def converged(self, tolerance: float) -> Flags:
        """Which cases meet all their equations, to a tolerance in Pa."""
        circuit, slack = self.circuit, tolerance + self._rounding()
        converged = np.ones(circuit.cases, bool)
        converged[circuit.case[~(np.abs(self.residuals()) <= slack)]] = False
        if not converged.any():
            return converged
        leaking = ~(np.abs(self.surplus(self.flow)) <= 1e-11 + 1e-9 * tolerance)
        converged[circuit.reduction.node_case[leaking]] = False
        if self.seeking:
            least = np.full(circuit.cases, np.inf)
            np.minimum.at(least, circuit.outlet_case[self._needy], self.spare_heads()[self._needy])
            converged &= np.abs(least) <= slack
        return converged

    def step(self, share: float = 1.0) -> None:
        """Take one Newton step, or a `share` of it."""
        circuit = self.circuit
        regulating = self.bounded[self.mode[self.bounded] >= HOLDING]
        pinned = np.flatnonzero(self.mode != FREE)
        by_start = by_end = 1 / np.maximum(self._slope, _FLATTEST)
        by_start[pinned] = LEAK
        if len(regulating):
            # Such a valve's flow answers only to the head at the end that it holds.
            at_outlet = self.mode[regulating] == HOLDING
            holding, sustaining = regulating[at_outlet], regulating[~at_outlet]
            by_end = by_start.copy()
            by_end[holding] = by_start[sustaining] = 1 / _FLATTEST
        change = (np.maximum(by_start, by_end) if len(regulating) else by_end) * self.residuals()
        surpluses = [self.surplus(self.flow + change)]
        if self.seeking:
            feeding = np.zeros(circuit.ground)
            feeding[circuit.demand_nodes] = 1 / _FLATTEST
            surpluses.append(feeding)
        if self.coupled and len(self.deductions.links):
            rise, knock_on = self._coupled_rise(by_start, by_end, change, surpluses[0])
            change += knock_on
        else:
            rise, *response = self._system.solve(by_start, by_end, surpluses)
        if self.seeking:
            lift = self._lift(rise, response[0])
            rise[:-1] += lift[circuit.reduction.node_case] * response[0][:-1]
            change[circuit.feeds] += lift / _FLATTEST
            self.feed_head += share * lift
        by_start[pinned] = 0.0
        if len(regulating):
            by_end[pinned] = 0.0
            by_end[holding] = by_start[sustaining] = 1 / _FLATTEST
            change += by_start * rise[circuit.start] - by_end * rise[circuit.end]
        else:
            change += by_start * (rise[circuit.start] - rise[circuit.end])
        # A case that runs away must stay finite, or it would spoil those solved beside it.
        self.flow = _within(self.flow + share * change, _LARGEST_FLOW)
        self.head = _within(self.head + share * rise, _LARGEST_HEAD)

    def _coupled_rise(
        self, by_start: Floats, by_end: Floats, change: Floats, surplus: Floats
    ) -> tuple[Floats, Floats]:
        taken = self.deductions
        slope = 2 * taken.sign * taken.factor * self.flow[taken.feeders]
        gearing = -slope * np.where(self.mode == FREE, by_start, 0.0)[taken.links]
        geared = Gearing(taken.links, taken.feeders, gearing)
        return self._system.solve_geared(by_start, by_end, change, surplus, geared)

    def _lift(self, rise: Floats, response: Floats) -> Floats:
        """The change of each feed's head that brings the worst-served outlet to its minimum."""
        circuit, needy = self.circuit, self._needy
        nodes = circuit.start[circuit.openings][needy]
        lacking, felt = -self.spare_heads()[needy] - rise[nodes], response[nodes]
        steers = felt > _FAINTEST_RESPONSE
        lift = np.full(circuit.cases, -np.inf)
        np.maximum.at(lift, circuit.outlet_case[needy[steers]], lacking[steers] / felt[steers])
        return np.where(lift > -np.inf, _within(lift, _LARGEST_HEAD), 0.0)
