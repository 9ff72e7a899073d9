"""Solve many positions of the design area, and say how hard each is on the supply."""

from collections.abc import Callable

import numpy as np

from thuyluc.base.arrays import Floats, Ints, sum_at
from thuyluc.interfaces.standard import Criteria
from thuyluc.model.state import Outlets
from thuyluc.solver.batches import Outcomes
from thuyluc.solver.equations import Scope
from thuyluc.solver.network_solver import NetworkSolver
from thuyluc.sprinklers.apply_criteria import (
    bypassed,
    designed_demand,
    in_demand,
    is_short,
    open_outlets,
    outlets_bypassing,
    sink_needs,
)
from thuyluc.sprinklers.remote_area.candidates import Windows

#: The columns of a trial. `SEVERITY` ranks the windows: the pressure lacking, or else needed.
SEVERITY, PRESSURE, FLOW, HEAD_FLOW = range(4)
#: The severity of a demand that the supply cannot deliver, for each m³/s of it.
_UNDELIVERED = 1e12


class Trials:
    """What all the positions share: the other open sinks, the hose and the supply."""

    def __init__(
        self,
        solver: NetworkSolver,
        criteria: Criteria,
        candidates: Ints,
        also: Ints,
        advance: Callable[[int], None],
    ) -> None:
        self.solver, self.criteria, self._advance = solver, criteria, advance
        network = solver.network
        every = np.arange(network.sinks.size)
        self._sinks = Outlets.of_sinks(network, every, sink_needs(network, criteria))
        self.extras = open_outlets(network, also, criteria)
        #: Whether the demand node parts the sources from all the heads.
        self.has_demand = not (
            beyond := outlets_bypassing(solver, self._sinks.take(candidates) + self.extras)
        )
        if beyond and not network.supply_known:
            raise bypassed(network, beyond)
        self._inside = in_demand(solver, self.extras)

    def supply(self, flows: Floats) -> Floats:
        """The pressure available at each flow."""
        return self.solver.supply_curve(flows, self.extras.take(~self._inside))

    def assess(self, windows: Windows) -> Floats:
        """A row for each window: at its demand, or else at its operating point."""
        return self._each_once(self._assess if self.has_demand else self._operate, windows)

    def operate(self, windows: Windows) -> Floats:
        """A row for each window, at its operating point."""
        return self._each_once(self._operate, windows)

    def _each_once(self, trial: Callable[[Windows], Floats], windows: Windows) -> Floats:
        """Windows that have grown may have become the same."""
        chosen, same = windows.distinct()
        rows = trial(windows.take(chosen))[same]
        self._advance(len(windows) - len(chosen))
        return rows

    def _assess(self, windows: Windows) -> Floats:
        outlets, case, found = self._solve("demand", windows, self.extras.take(self._inside))
        pressure, flow = found.pressure, sum_at(case, found.discharge, len(windows))
        heads = sum_at(case, found.discharge * outlets.are_heads(self.solver.network), len(flow))
        if self.criteria.shortfall == "make-up":
            for window in np.flatnonzero(is_short(heads, self.criteria) & (pressure < np.inf)):
                demand = designed_demand(self.solver, outlets.take(case == window), self.criteria)
                pressure[window], flow[window] = demand.pressure, demand.flow
        severity = pressure.copy()
        if self.solver.network.supply_known:
            available = self.supply(flow)
            severity -= np.where(np.isnan(available), -_UNDELIVERED * flow, available)
        return np.column_stack(
            [severity, pressure, flow, np.where(pressure < np.inf, heads, np.inf)]
        )

    def _operate(self, windows: Windows) -> Floats:
        outlets, case, found = self._solve("whole", windows, self.extras)
        lacking = np.full(len(windows), -np.inf)
        np.fmax.at(lacking, case, -found.spare)
        counted = in_demand(self.solver, outlets) | (not self.has_demand)
        flow, heads = (
            sum_at(case, found.discharge * which, len(windows))
            for which in (counted, outlets.are_heads(self.solver.network))
        )
        return np.column_stack([lacking, found.pressure, flow, heads])

    def _solve(
        self, scope: Scope, windows: Windows, extras: Outlets
    ) -> tuple[Outlets, Ints, Outcomes]:
        every = np.arange(len(windows))
        rows = np.tile(np.arange(len(extras)) + len(self._sinks), len(every))
        rows = np.concatenate([windows.rows.sinks[windows.heads], rows])
        case = np.concatenate([np.repeat(every, windows.sizes), np.repeat(every, len(extras))])
        order = np.argsort(case, kind="stable")
        outlets = (self._sinks + extras).take(rows[order])
        return outlets, case[order], self.solver.many(scope, outlets, case[order], self._advance)
