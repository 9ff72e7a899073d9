"""Make Newton's method converge: full steps first, then damped steps, then bracketing."""

from collections.abc import Callable
from functools import cache

import numpy as np

from thuyluc.base.arrays import Flags, Floats
from thuyluc.base.graphs import reached_nodes
from thuyluc.solver.damped_newton import solve_damped
from thuyluc.solver.equations import Circuit
from thuyluc.solver.link_states import HIGH
from thuyluc.solver.newton import NEAR_ENOUGH, Deductions, Newton
from thuyluc.solver.tree import DEMAND_PLACE
from thuyluc.solver.velocity_pressure import find_deductions

#: The residual that each link is solved to, in Pa: exactly, for a supply curve, for ranking.
_EXACT = 1e-6
_FOR_CURVES = 1e-3
_FOR_RANKING = 1.0
#: The highest demand pressure that bracketing tries, in Pa.
HIGHEST_DEMAND = 1e8
_VELOCITY_ROUNDS = 30


class NotConverged(Exception):
    """The solver found no answer."""


class VelocityPressureCycles(NotConverged):
    """Deducting velocity pressure reverses a flow, and not deducting it reverses it again."""


class UnboundedFlow(NotConverged):
    """Water circulates without limit, since nothing resists it in some `elements`."""

    def __init__(self, elements: list[int]) -> None:
        self.elements = elements


class Unreachable(Exception):
    """Even the highest pressure tried at the demand node leaves `outlet` short of its minimum."""

    def __init__(self, newton: Newton) -> None:
        self.newton, self.outlet = newton, int(np.nanargmin(newton.spare_heads()))

    @property
    def held(self) -> bool:
        """Whether every path to the outlet passes a regulating valve or the end of a curve."""
        newton, circuit = self.newton, self.newton.circuit
        ways = np.column_stack([circuit.start, circuit.end])
        limited = (newton.mode == HIGH) | (newton.head[circuit.end] >= circuit.setting - 1.0)
        limited[circuit.runs] = False
        feed = np.array([[-1, circuit.demand_nodes[0]]])
        inner = (ways < circuit.ground).all(axis=1)
        ways = np.concatenate([feed, ways[inner & ~limited], ways[inner & (circuit.low < 0), ::-1]])
        return not reached_nodes(circuit.ground, ways)[circuit.start[circuit.openings][self.outlet]]


def solve_batch(circuit: Circuit, enough: float) -> tuple[Newton, Flags]:
    """Take full steps until the share `enough` of the cases has converged, and mark those."""
    # At the end of a pump's curve, the least flow left over would move a supply's pressure.
    newton = Newton(circuit, _FOR_CURVES if circuit.scope == "supply" else _FOR_RANKING)
    with np.errstate(all="ignore"):
        newton.begin()
        converged = newton.iterate(enough)
        for _round in range(6 if circuit.layout.network.velocity_pressure else 0):
            changed = _update_deductions(newton)
            if not changed.any():
                break
            converged = newton.iterate(enough)
        else:
            if circuit.layout.network.velocity_pressure:
                converged &= ~_update_deductions(newton)
    return newton, converged


def held_back(circuit: Circuit) -> tuple[Flags, Floats]:
    """The cases of a demand that even the highest pressure is shown to leave short.

    Each outlet's head to spare at that pressure is returned too. One solve finds them all, where
    bracketing would take dozens for each.
    """
    newton = Newton(circuit, _FOR_RANKING)
    newton.seeking, circuit.low[circuit.openings] = False, 0.0
    newton.deduct(Deductions())
    with np.errstate(all="ignore"):
        newton.begin()
        newton.feed_head[:] = circuit.layout.datum[DEMAND_PLACE] + HIGHEST_DEMAND
        converged = newton.iterate()
        spare = newton.spare_heads()
    short = np.bincount(circuit.outlet_case, spare < -10 * _FOR_RANKING, circuit.cases) > 0
    return converged & short, spare


def solve_circuit(circuit: Circuit) -> Newton:
    """Solve a single case exactly, with fallbacks. Raises `NotConverged` or `Unreachable`."""
    newton = Newton(circuit, _EXACT)
    with np.errstate(all="ignore"):
        newton.begin()
        if not _with_deductions(newton, lambda: bool(newton.iterate().all())):
            newton.coupled = True
            if circuit.seeks:
                return _bracket(newton)
            _fall_back(newton)
    return newton


def _with_deductions(newton: Newton, iterate: Callable[[], bool], last_try: bool = False) -> bool:
    """Solve repeatedly, until the places where velocity pressure is deducted stop changing.

    Returns whether that worked. On the `last_try`, a cycle raises `VelocityPressureCycles`.
    """
    for _round in range(_VELOCITY_ROUNDS):
        if not iterate():
            return False
        if not newton.circuit.layout.network.velocity_pressure:
            return True
        if not _update_deductions(newton).any():
            return True
    if last_try:
        raise VelocityPressureCycles
    return False


def _update_deductions(newton: Newton) -> Flags:
    """Deduct velocity pressure where the present flows call for it. Marks the cases changed."""
    circuit = newton.circuit

    def marks(deductions: Deductions) -> np.ndarray:
        marked = np.zeros(circuit.size)
        marked[deductions.links] = (deductions.feeders + 1) * deductions.sign
        return marked

    found = find_deductions(newton)
    changed = np.zeros(circuit.cases, bool)
    changed[circuit.case[marks(found) != marks(newton.deductions)]] = True
    if changed.any():
        newton.deduct(found)
    return changed


def _fall_back(newton: Newton) -> None:
    """Solve with full steps if they converge, else with damped ones; or raise `NotConverged`."""

    def iterate() -> bool:
        if newton.iterate().all():
            return True
        fed = newton.feed_head.copy()
        newton.begin()
        newton.feed_head[:] = fed
        return solve_damped(newton)

    if not _with_deductions(newton, iterate, last_try=True):
        circuit, endless = newton.circuit, newton.endless()
        links = zip(circuit.element_numbers, circuit.element_links, strict=True)
        runaway = [number for number, at in links if endless[at].any()]
        raise UnboundedFlow(runaway) if runaway else NotConverged


def _bracket(newton: Newton) -> Newton:
    """Find the demand by Brent's method on the pressure at the demand node.

    This is for a network where valves hide the outlets' response from Newton's step.
    """
    from scipy.optimize import brentq

    circuit, enough = newton.circuit, list[Newton]()
    highest = circuit.layout.datum[DEMAND_PLACE] + HIGHEST_DEMAND

    @cache
    def spare(head: float) -> float:
        # Velocity pressure can allow two states: take the one that total pressures lead to.
        newton.feed_head[:] = head
        newton.deduct(Deductions())
        _fall_back(newton)
        # The slack finds the start of a plateau, where a valve is set to just what is needed.
        left = float(np.nanmin(newton.spare_heads())) + 10 * NEAR_ENOUGH
        if left >= 0:
            enough.append(newton.snapshot())
        return left

    # A trial may be too low for an outlet, which must not then take water in.
    newton.seeking, circuit.low[circuit.openings] = False, 0.0
    newton.begin()
    low = high = float(np.nanmax(circuit.wanted))
    span = 1e5
    while spare(high) < 0:
        if high >= highest:
            raise Unreachable(newton)
        low, high, span = high, min(high + span, highest), span * 4
    while spare(low) >= 0:
        if span > HIGHEST_DEMAND:
            raise NotConverged
        low, span = low - span, span * 4
    brentq(spare, low, high, xtol=1e-5, rtol=1e-14, maxiter=300)
    least = min(enough, key=lambda found: float(found.feed_head[0]))
    if np.nanmin(least.spare_heads()) < 1.0:
        return least
    # The outlets jumped past their need, as when a valve's loss falls once it has opened.
    closer = least.snapshot()
    closer.seeking, closer.coupled = True, False
    return closer if _with_deductions(closer, lambda: bool(closer.iterate().all())) else least
