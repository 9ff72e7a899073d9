"""Damped Newton steps, for a case on which full steps oscillate or converge too slowly."""

import numpy as np
from numpy.random import Generator

from thuyluc.base.arrays import Array, Floats, Ints, sum_at
from thuyluc.base.graphs import connected_groups
from thuyluc.solver.link_states import FREE, HIGH, HOLDING, LOW, SUSTAINING
from thuyluc.solver.newton import LEAK, NEAR_ENOUGH, Newton

_FARTHEST_DRIFT = 1e11
_TURN = 12


def solve_damped(newton: Newton, rounds: int = 120) -> bool:
    """Solve with the valve states fixed, switch a few of the wrong ones, and repeat.

    Returns whether it converged. Steps that may overshoot a flow's bounds suit reducing valves, and
    steps that stop at the bounds suit pumps at the ends of their curves, so the two alternate.
    """
    chance = np.random.default_rng(0)
    for round_ in range(rounds):
        converged = _descend(newton, chance if round_ // _TURN % 2 else None)
        switching, modes = newton.switches(NEAR_ENOUGH)
        if not len(switching):
            if converged:
                return True
            # Valves that hold against each other leave the equations with no answer.
            switching = np.flatnonzero(newton.mode[newton.bounded] >= HOLDING)
            if not len(switching) or np.abs(newton.residuals()).max() < 1.0:
                continue
            modes = chance.choice([FREE, LOW], len(switching))
        chosen = chance.random(len(switching)) < 0.4
        chosen[chance.integers(len(switching))] = True
        newton.switch(switching[chosen], modes[chosen])
    return False


def _descend(newton: Newton, chance: Generator | None) -> bool:
    """Take damped steps with the valve states fixed. Returns whether they converged.

    With a random generator as `chance`, each step stops at the first bound that a flow meets.
    """
    worst, share = np.inf, 1.0
    for _step in range(40 + 2 * len(newton.bounded)):
        newton.evaluate()
        pocket = _pockets(newton)
        if _drift(newton, pocket):
            worst, pocket = np.inf, _pockets(newton)
        elif newton.converged(NEAR_ENOUGH / 10).all():
            return True
        residual = float(np.abs(newton.residuals()).max())
        gaining = residual < max(0.99 * worst, NEAR_ENOUGH)
        share = min(1.0, 1.5 * share) if gaining else max(share / 3, 0.05)
        flow, head = newton.flow, newton.head
        newton.step(share)
        # While heads move, what pinned links leak in the matrix shows as a little flow elsewhere.
        noise = 1e-12 + 10 * LEAK * np.abs(newton.head - head).max()
        # A pocket's head is left to drift, which stops where a link gives way.
        risen = sum_at(pocket, newton.head - head, 0) / np.bincount(pocket)
        newton.head -= np.where(pocket == pocket[-1], 0.0, risen[pocket])
        stopped = chance is not None and _stop_at_bound(newton, flow, head, noise, chance)
        worst = np.inf if stopped else residual
    newton.evaluate()
    return bool(newton.converged(NEAR_ENOUGH).all())


def _stop_at_bound(
    newton: Newton, flow: Floats, head: Floats, noise: float, chance: Generator
) -> bool:
    """Shorten the last step to where a flow first met its bound, and fix that flow there."""
    before, after = flow[newton.bounded], newton.flow[newton.bounded]
    allowed = np.clip(after, newton.low, newton.high)
    beyond = np.flatnonzero(np.abs(after - allowed) > noise)
    if not len(beyond):
        return False
    shares = np.nan_to_num((allowed - before)[beyond] / (after - before)[beyond]).clip(0, 1)
    # Only one: to pin two links in series would leave a pocket between them.
    share = shares.min()
    first = chance.choice(beyond[shares <= share + 1e-6], 1)
    newton.flow = flow + share * (newton.flow - flow)
    newton.head = head + share * (newton.head - head)
    newton.switch(first, np.where(after[first] < allowed[first], LOW, HIGH))
    return True


def _pockets(newton: Newton) -> Ints:
    """Number the groups of nodes whose heads are linked by equations. The ground is the last node.

    A group without the ground is a pocket: every link around it is shut or at its greatest flow.
    """
    circuit, mode = newton.circuit, newton.mode
    # A regulating valve fixes the head at one of its ends, as a link to the ground would.
    start = np.where(mode == HOLDING, circuit.ground, circuit.start)
    end = np.where(mode == SUSTAINING, circuit.ground, circuit.end)
    tied = (mode == FREE) | (mode >= HOLDING)
    return connected_groups(circuit.ground + 1, start[tied], end[tied])


def _drift(newton: Newton, pocket: Ints) -> bool:
    """Raise or lower the head of an unbalanced pocket until a link at its edge changes state.

    No equation fixes a pocket's head, so Newton's step would move it only in proportion to the flow
    that is out of balance. Returns whether a link changed.
    """
    circuit, ground = newton.circuit, newton.circuit.ground
    filling = sum_at(pocket[:-1], newton.surplus(newton.flow), ground + 1)
    filling[pocket[ground]] = 0.0
    worst = np.abs(filling).argmax()
    if not abs(filling[worst]) > 1e-11:
        return False
    heads, inside = newton.head, pocket == worst
    at_edge = (inside[circuit.start] != inside[circuit.end])[newton.bounded]

    def giving_way(distance: float) -> tuple[Ints, Array]:
        newton.head = heads + np.sign(filling[worst]) * distance * inside
        newton.evaluate()
        switching, modes = newton.switches(NEAR_ENOUGH)
        return switching[at_edge[switching]], modes[at_edge[switching]]

    # Some links ask to switch now that would only fill the pocket faster.
    helpful = giving_way(_FARTHEST_DRIFT)[0]
    at_edge &= np.isin(np.arange(len(at_edge)), helpful)
    near, far = 0.0, 1.0 if len(helpful) else 0.0
    while far and not len(giving_way(far)[0]):
        near, far = far, min(4 * far, _FARTHEST_DRIFT)
    while far - near > 0.01:
        middle = (near + far) / 2
        near, far = (near, middle) if len(giving_way(middle)[0]) else (middle, far)
    newton.switch(*giving_way(far))
    return bool(len(helpful))
