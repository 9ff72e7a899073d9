"""Solve many cases of one network together, only closely enough to rank them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from thuyluc.base.arrays import Floats, Ints, spans
from thuyluc.model.state import Outlets
from thuyluc.solver.convergence import Unreachable, held_back, solve_batch, solve_circuit
from thuyluc.solver.equations import Circuit, Layout, Scope
from thuyluc.solver.newton import Newton
from thuyluc.solver.series_parallel import can_fold, folded
from thuyluc.solver.tree import DEMAND_PLACE

#: Batches of about this many links stay in the processor's cache.
_BATCH_LINKS = 30_000
#: At most and at least so many cases in a row share one folded network.
_GROUP, _WORTH_FOLDING = 600, 20
#: A batch stops once this share has converged. The slow cases go on in a batch of their own.
_MOST = 0.85


@dataclass(frozen=True)
class Outcomes:
    """The pressure at the demand node in each of many cases, and the flow of every outlet."""

    #: Infinite where no pressure meets a demand.
    pressure: Floats
    discharge: Floats
    #: How much more pressure each outlet has than it needs; NaN if it needs none.
    spare: Floats


def solve_many(
    layout: Layout, scope: Scope, outlets: Outlets, case: Ints, advance: Callable[[int], None]
) -> Outcomes:
    """Solve many cases. `case` gives each outlet's case number, in rising order.

    It is fastest when neighbouring cases have outlets that lie near each other. `advance` is called
    with the number of cases just solved.
    """
    cases, layout = _Cases(scope, outlets, case), layout.merging
    folds = scope != "supply" and cases.count >= _WORTH_FOLDING and can_fold(layout)
    for group in _parts(np.arange(cases.count), _GROUP if folds else cases.count):
        smaller = folded(layout, outlets.node[cases.rows(group)]) if folds else layout
        size = max(1, _BATCH_LINKS // cases.circuit(smaller, group[:1]).size)
        slow = []
        for batch in _parts(group, size):
            slow.append(cases.solve(smaller, batch, _MOST if len(group) > size else 1.0))
            advance(len(batch))
        for batch in _parts(np.concatenate(slow), size):
            left = cases.drop_held_back(smaller, cases.solve(smaller, batch, 1.0))
            for number in left.tolist():
                cases.solve_alone(smaller, np.array([number]))
    return cases.found


def _parts(cases: Ints, most: int) -> list[Ints]:
    return np.array_split(cases, -(-len(cases) // most)) if len(cases) else []


class _Cases:
    """The outlets of many cases, and their outcomes so far."""

    def __init__(self, scope: Scope, outlets: Outlets, case: Ints) -> None:
        self._scope, self._outlets, self._sizes = scope, outlets, np.bincount(case)
        self._firsts, self.count = np.cumsum(self._sizes) - self._sizes, len(self._sizes)
        self.found = Outcomes(np.empty(self.count), np.empty(len(case)), np.empty(len(case)))

    def rows(self, cases: Ints) -> Ints:
        return spans(self._firsts[cases], self._sizes[cases])

    def circuit(self, layout: Layout, cases: Ints) -> Circuit:
        case = np.repeat(np.arange(len(cases)), self._sizes[cases])
        return Circuit(layout, self._scope, self._outlets.take(self.rows(cases)), case)

    def solve(self, layout: Layout, cases: Ints, enough: float) -> Ints:
        """Solve some cases until the share `enough` has converged, and return the others."""
        newton, converged = solve_batch(self.circuit(layout, cases), enough)
        self._keep(newton, cases)
        return cases[~converged]

    def solve_alone(self, layout: Layout, case: Ints) -> None:
        """Solve one case with all the fallbacks. An unreachable demand gets infinite pressure."""
        try:
            self._keep(solve_circuit(self.circuit(layout, case)), case)
        except Unreachable as error:
            self.found.spare[self.rows(case)] = error.newton.spare_heads()
            self._keep_unreachable(case)

    def drop_held_back(self, layout: Layout, cases: Ints) -> Ints:
        """Settle the demands that a reducing valve puts out of reach, and return the others."""
        has_valves = any(device.curve.setting < np.inf for device in layout.network.devices)
        if not (self._scope == "demand" and has_valves and len(cases)):
            return cases
        held, self.found.spare[self.rows(cases)] = held_back(self.circuit(layout, cases))
        self._keep_unreachable(cases[held])
        return cases[~held]

    def _keep_unreachable(self, cases: Ints) -> None:
        self.found.pressure[cases], self.found.discharge[self.rows(cases)] = np.inf, 0

    def _keep(self, newton: Newton, cases: Ints) -> None:
        circuit, found, rows = newton.circuit, self.found, self.rows(cases)
        heads = newton.head[circuit.demand_nodes]
        found.pressure[cases] = heads - circuit.layout.datum[DEMAND_PLACE]
        found.discharge[rows], found.spare[rows] = (
            newton.flow[circuit.openings],
            newton.spare_heads(),
        )
