"""Solve many sets of open sinks at once, and rank them. Every search works through this."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import TypeAlias

import numpy as np

from thuyluc.base.arguments import require
from thuyluc.base.arrays import Array, Flags, Floats, Ints, sum_at
from thuyluc.base.errors import Refusal
from thuyluc.base.table import Table
from thuyluc.base.text import Text, _, some
from thuyluc.interfaces.standard import Basis, Criteria
from thuyluc.model.network import Network
from thuyluc.model.state import Outlets
from thuyluc.project.project import Project, Scenario
from thuyluc.solver.batches import Outcomes
from thuyluc.solver.convergence import Unreachable
from thuyluc.solver.equations import Scope
from thuyluc.solver.network_solver import NetworkSolver
from thuyluc.sprinklers.apply_criteria import (
    are_governed,
    bypassed,
    designed_demand,
    in_demand,
    is_short,
    open_outlets,
    outlets_bypassing,
    with_needs,
)
from thuyluc.sprinklers.search_result import AreaSearch, Position

#: A function that is called with the work done so far, and about how much there will be.
Progress: TypeAlias = Callable[[int, int], None]

#: In pascals: a smaller difference does not show in a report.
NOTABLE = 100.0
#: The severity of a demand that the supply cannot deliver, for each m³/s of it.
_UNDELIVERED = 1e12
#: The severity of a demand that no pressure meets. What its worst sink lacks is added.
_OUT_OF_REACH = 1e13
#: How many sets are shown after the worst one.
_RUNNERS_UP = 4


class Trials:
    """What a `Search` is handed: the network, and a way to solve many sets of open sinks at once.

    A set is a sequence of rows of the sinks, taken from `candidates`. The criteria's minimums,
    the hose and the sinks listed beside `auto` apply to every set. For a search that `joins`
    another, the columns that describe heads describe its own sinks.
    """

    def __init__(
        self,
        _project: Project,
        _scenario: Scenario,
        _solver: NetworkSolver,
        _progress: Progress | None,
        _joining: str | None = None,
    ) -> None:
        basis, network = _scenario.basis, _solver.network
        candidates = _scenario.joining[_joining] if _joining else _scenario.searched
        assert basis is not None and candidates is not None
        #: The project, with its `options` and `extras`.
        self.project: Project = _project
        #: The scenario. Its `open` sinks include those that other searches have chosen.
        self.scenario: Scenario = _scenario
        #: The network that is searched.
        self.network: Network = network
        #: The scenario's standard, the values of its fields, and its criteria.
        self.basis: Basis = basis
        #: The sinks to choose among: those of the scenario's zone that have the search's `roles`.
        self.candidates: Ints = candidates
        #: What flows in every set: the listed sinks, the fixed flows and the outside hose.
        self.always_open: Outlets = open_outlets(network, _scenario.open, basis)
        #: Which nodes lie on the sinks' side of the demand node, that node included.
        self.downstream: Flags = _solver.downstream
        #: About how many sets will be solved. Set it first, and the progress bar can show a share.
        self.expected: int = 0
        self._solver, self._progress, self._done = _solver, _progress, 0
        self._counter, self._joining = self, _joining
        every = np.arange(network.sinks.size)
        self._sinks = with_needs(network, every, basis)
        self._inside = in_demand(_solver, self.always_open)
        beyond = outlets_bypassing(_solver, self._sinks.take(candidates) + self.always_open)
        #: Whether all the water passes the demand node. If not, `solve` gives operating points.
        self.has_demand: bool = not beyond
        if beyond and not network.supply_known:
            raise bypassed(network, beyond)

    def rank(self, sets: Iterable[Sequence[int] | Ints]) -> AreaSearch:
        """Solve every set, and pick the most demanding and the most favourable."""
        listed = [np.sort(np.asarray(one)) for one in sets]
        if not listed:
            cause = _("The search found no set of sinks to open.")
            raise Refusal(cause, _("Add more sinks of that kind, or list the open nodes."))
        supplied = self.network.supply_known
        self.expected = self._done + len(listed) * (1 + (supplied and self.has_demand))
        found = self.solve(listed)
        flow, pressure, margin = found["flow"], found["pressure"], found["margin"]

        def position(at: int, label: Text) -> Position:
            return Position(label, listed[at], flow[at], pressure[at], margin[at])

        worst, *others = np.argsort(-found["severity"], kind="stable")[: 1 + _RUNNERS_UP]
        highest = None
        if self.has_demand and pressure.max() > pressure[worst] + NOTABLE:
            highest = position(int(pressure.argmax()), _("Set that needs the highest pressure"))
        easiest = pressure.argmin()
        if supplied:
            easiest = (self.operate(listed) if self.has_demand else found)["flow"].argmax()
        return AreaSearch(
            tried=len(listed),
            length=np.nan,
            angle=np.nan,
            added=0,
            worst=position(worst, _("Most demanding set")),
            peaking=tuple(position(at, _("Next most demanding")) for at in others),
            favourable=listed[easiest],
            highest=highest,
        )

    def under(self, criteria: Criteria) -> "Trials":
        """The same trials with other criteria. A `Position` found so must name them."""
        basis = replace(self.basis, criteria=criteria)
        scenario = replace(self.scenario, basis=basis)
        return Trials(self.project, scenario, self._solver, None, self._joining)

    def rough(self) -> "Trials":
        """The same trials under a simple power law, for a first ranking of many sets.

        That is many times faster than a law such as Darcy's, and is within a few percent. Where
        the project's own law is a power law, it returns these trials.
        """
        if (solver := self._solver.rough()) is self._solver:
            return self
        other = Trials(self.project, self.scenario, solver, None, self._joining)
        other._counter = self
        return other

    def solve(
        self, sets: Iterable[Sequence[int] | Ints] | Ints, sizes: Ints | None = None
    ) -> Table:
        """The demand of each set, a row for each, solved closely enough to rank them.

        The columns are `flow` and `pressure` at the demand node; `head_flow`, the flow of the
        sinks that the criteria apply to; `weakest`, the row of the worst served of those, and
        `head_spare`, the pressure that it has to spare; `margin`; and `severity`, which is greatest
        for the worst set. Rank by `severity`: it also knows a flow that the supply cannot deliver.
        For speed, give all the sets end to end in one array, with their `sizes`.
        """
        if not self.has_demand:
            return self.operate(sets, sizes)
        outlets, case, found = self._many(
            "demand", self.always_open.take(self._inside), sets, sizes
        )
        count, criteria = len(found.pressure), self.basis.criteria
        pressure, flow = found.pressure, sum_at(case, found.discharge, count)
        heads = self._of_heads(outlets, case, found)
        if criteria.shortfall != "add-heads" and not self._joining:
            for at in np.flatnonzero(is_short(heads["head_flow"], criteria) & (pressure < np.inf)):
                try:
                    demand = designed_demand(self._solver, outlets.take(case == at), self.basis)
                    pressure[at], flow[at] = demand.pressure, demand.flow
                except Unreachable:
                    pressure[at] = np.inf
        severity, margin = pressure.copy(), np.full(count, np.nan)
        if self.network.supply_known:
            available = self.supply(flow)
            # A flow that cannot be delivered gets no pressure, and is worse than any that can.
            margin = np.nan_to_num(available) - pressure
            severity = np.where(np.isnan(available), _UNDELIVERED * flow, 0.0) - margin
        if (is_held := found.pressure == np.inf).any():
            lacking = np.zeros(count)
            np.fmax.at(lacking, case, -found.spare)
            severity = np.where(is_held, _OUT_OF_REACH + lacking, severity)
        return _table(severity, pressure, flow, margin, heads)

    def operate(
        self, sets: Iterable[Sequence[int] | Ints] | Ints, sizes: Ints | None = None
    ) -> Table:
        """What each set draws from the real supply, in the columns of `solve`.

        Here `margin` is the pressure to spare at the worst-served sink. The supply must be known.
        """
        require(self.network.supply_known, "Trials.operate needs network.supply_known")
        outlets, case, found = self._many("whole", self.always_open, sets, sizes)
        lacking = np.full(len(found.pressure), -np.inf)
        np.fmax.at(lacking, case, -found.spare)
        counted = in_demand(self._solver, outlets) | (not self.has_demand)
        flow = sum_at(case, found.discharge * counted, len(lacking))
        return _table(lacking, found.pressure, flow, -lacking, self._of_heads(outlets, case, found))

    def supply(self, flows: Floats) -> Floats:
        """The pressure available at the demand node at each flow; NaN if it cannot be delivered."""
        return self._solver.supply_curve(flows, self.always_open.take(~self._inside))

    def _of_heads(self, outlets: Outlets, case: Ints, found: Outcomes) -> dict[str, Array]:
        """The columns that describe the sinks under the criteria."""
        governed, count = are_governed(self.network, outlets, self.basis), len(found.pressure)
        if self._joining:
            governed = np.isin(outlets.sink, self.candidates)
        spare, weakest = np.full(count, np.inf), np.full(count, -1)
        np.fmin.at(spare, case[governed], found.spare[governed])
        is_weakest = governed & (found.spare == spare[case])
        weakest[case[is_weakest]] = outlets.sink[is_weakest]
        flow = np.where(
            found.pressure < np.inf, sum_at(case, found.discharge * governed, count), np.inf
        )
        return {"head_flow": flow, "weakest": weakest, "head_spare": spare}

    def _advance(self, solved: int) -> None:
        counter = self._counter
        counter._done += solved
        if counter._progress:
            counter._progress(counter._done, max(counter.expected, counter._done + 1))

    def _many(
        self,
        scope: Scope,
        others: Outlets,
        sets: Iterable[Sequence[int] | Ints] | Ints,
        sizes: Ints | None,
    ) -> tuple[Outlets, Ints, Outcomes]:
        """Each set's outlets with the `others`, the set that each belongs to, and the solution."""
        sinks, sizes = _joined(sets) if sizes is None else (np.asarray(sets), sizes)
        self._check(sinks, sizes, others)
        every = np.arange(len(sizes))
        rows = np.concatenate(
            [sinks, np.tile(np.arange(len(others)), len(every)) + len(self._sinks)]
        )
        case = np.concatenate([np.repeat(every, sizes), np.repeat(every, len(others))])
        order = np.argsort(case, kind="stable")
        outlets = (self._sinks + others).take(rows[order])
        return outlets, case[order], self._solver.many(scope, outlets, case[order], self._advance)

    def _check(self, sinks: Ints, sizes: Ints, others: Outlets) -> None:
        require(len(sizes) and sizes.all(), "a search must give at least one set, and none empty")
        require(sizes.sum() == len(sinks), "the sizes of the sets must add up to their sinks")
        allowed = sinks.dtype.kind in "iu" and np.isin(sinks, self.candidates).all()
        require(allowed, "a set may hold only rows of the sinks that are in Trials.candidates")
        bare = np.isnan(self._sinks.need[sinks])
        starts = np.cumsum(sizes) - sizes
        if np.isnan(others.need).all() and np.logical_and.reduceat(bare, starts).any():
            ids = [self.network.sink_id(sink) for sink in np.unique(sinks[bare])]
            cause = _("These open sinks have no minimum: {ids}.", ids=some(ids))
            raise Refusal(cause, _("Give them one, so that the worst served can be found."))


def _joined(sets: Iterable[Sequence[int] | Ints] | Ints) -> tuple[Ints, Ints]:
    """Sets end to end, and their sizes."""
    listed = [list(one) for one in sets]
    require(all(len(set(one)) == len(one) for one in listed), "a set may hold each sink only once")
    return np.array(list(chain.from_iterable(listed))), np.array(list(map(len, listed)), np.intp)


def _table(
    severity: Floats, pressure: Floats, flow: Floats, margin: Floats, heads: dict[str, Array]
) -> Table:
    columns = {"flow": flow, "pressure": pressure, "margin": margin, "severity": severity}
    return Table(len(flow), columns | heads)
