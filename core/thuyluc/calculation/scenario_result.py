"""What was found for one scenario, in SI units and in no language."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints
from thuyluc.base.text import Text
from thuyluc.base.units import Measure
from thuyluc.calculation.pressure_breakdown import Budget, pressure_budget
from thuyluc.calculation.storage import check_storage, running_times
from thuyluc.calculation.supply import Operating, Supply
from thuyluc.document.check import Check
from thuyluc.document.working import Working
from thuyluc.interfaces.kinds import Inspector
from thuyluc.interfaces.standard import Basis
from thuyluc.model.flow_paths import NO_FLOW
from thuyluc.model.network import Element, Network
from thuyluc.model.state import Demand, Outlets, State
from thuyluc.project.project import Project, Scenario
from thuyluc.solver.convergence import NotConverged, Unreachable
from thuyluc.solver.network_solver import NetworkSolver
from thuyluc.sprinklers.apply_criteria import (
    are_governed,
    demand_fed_at,
    demand_for_flow,
    open_outlets,
    with_needs,
)
from thuyluc.sprinklers.extent import floor_under, listed_heads
from thuyluc.sprinklers.search_result import AreaSearch, Position


@dataclass(frozen=True)
class ScenarioResult:
    """The result of one scenario. It has a demand, an operating point, or both."""

    #: The scenario's name.
    name: Text | str
    #: The project that it belongs to, with the network and options of this scenario's method.
    project: Project
    _solver: NetworkSolver
    #: What the open sinks need. It is `None` if they have no minimum, or if no pressure at the
    #: demand node meets it; a warning then says why.
    demand: Demand | None
    #: What the supply offers at the demand flow, if both are known.
    supply: Supply | None
    #: What really flows, if the supply is known.
    operating: Operating | None
    #: The highest pressure that each node can see at no flow, if the supply is known.
    churn: Floats | None = None
    #: The scenario's standard and criteria, if it has any.
    basis: Basis | None = None
    #: What `open: auto` found; `None` if the open sinks are listed.
    search: AreaSearch | None = None
    #: The operating point of a search's most favourable set of sinks, if the supply is known.
    favourable: Operating | None = None
    #: The review of the standard, and then that of each inspector.
    findings: list[tuple[Inspector, Working]] = field(default_factory=list)
    #: The review of each device and source by its type.
    reviews: list[tuple[Element, Working]] = field(default_factory=list)
    #: Every check of this scenario: the core's and the plugins'.
    checks: list[Check] = field(default_factory=list)
    #: Every warning about this scenario.
    warnings: list[Text] = field(default_factory=list)
    #: The results of the search's `others`. A check that fails in one fails this scenario too.
    others: tuple["ScenarioResult", ...] = ()
    #: For one of `others`: the set of sinks that it is the result of. Its `search` is `None`.
    position: Position | None = None
    #: What each search that `joins` the scenario's own found, by the search's name.
    joined: Mapping[str, AreaSearch] = field(default_factory=dict)

    @property
    def network(self) -> Network:
        """The network that was solved."""
        return self._solver.network

    @property
    def definition(self) -> Scenario:
        """The scenario as the project defines it, with the values of the fields added to it."""
        return next(one for one in self.project.scenarios if one.name == self.name)

    def check_storage(
        self,
        working: Working,
        duration: float,
        *,
        at: Demand | Operating | None = None,
        id: str = "water-volume",
        clause: Text | str = "",
    ) -> Measure | None:
        """Check that each tank holds its share of the flow for a `duration`, in seconds.

        The flow is that `at` one state: by default the largest of the demands and operating points,
        with those of `others`. Each outlet runs for its `running_times`. Mains and a tank's refill
        are credited. The steps, and a check with this `id` and `clause` for each tank, are added to
        `working`. Returns the whole volume to store; `None` if all the sources are mains, or if a
        time is not known.
        """
        found = (self.heaviest, *(area.demand for area in (self, *self.others)))
        points: list[Demand | Operating] = [one for one in found if one]
        point = at or max(points, key=lambda one: one.flow)
        return check_storage(
            working, self.network, point.outlets, point.state, duration, id, clause
        )

    def running_times(self, outlets: Outlets, duration: float) -> Floats:
        """How long each outlet runs, in seconds: its sink's own `duration`, else the one given.

        No head runs for less than the one given.
        """
        return running_times(self.network, outlets, duration)

    def inlet_pressure(self, device: Element, flow: float) -> float:
        """The pressure at a device's inlet if it drew this flow; NaN if that is not known.

        This gives a pump's suction pressure at 150% flow. Devices of the same role on the same
        pipework draw more in proportion, and hose upstream keeps running.
        """
        network, tree = self.network, self._solver.layout.tree
        if not network.supply_known or device.start < 0:
            return np.nan
        device = network.elements[network.number_of(device)]
        passed = {id(e): float(q) for e, q in zip(network.elements, self.state.passed, strict=True)}
        scale = flow / passed[id(device)] if passed[id(device)] > NO_FLOW else 1.0
        part, place = tree.component, tree.place
        own = part[place[device.start]]
        beside = [
            other
            for other in network.devices
            if other is not device and other.role == device.role and part[place[other.start]] == own
        ]
        draws = Outlets.fixed(
            [device.start, *(other.start for other in beside)],
            [max(flow, NO_FLOW), *(max(scale, 1.0) * passed[id(other)] for other in beside)],
        )
        outlets = self.outlets
        hose = outlets.take((outlets.exponent == 0) & (part[place[outlets.node]] == own))
        return self._solver.pressure_when_drawn(draws + hose)

    def rerun(self, network: Network, sinks: Ints | None = None) -> "ScenarioResult | None":
        """The operating point on this network with some links changed, or with other `sinks` open.

        Use it to shut a pipe or to run another pump. The result has no demand and no checks. It is
        `None` if the supply is not known, or if no answer is found.
        """
        if self.operating is None:
            return None
        is_same, outlets = network is self.network, self.operating.outlets
        solver = self._solver if is_same else NetworkSolver(network)
        if sinks is not None:
            # The hose allowance flows with heads only.
            with_hose = network.heads[sinks].any()
            outlets = (open_outlets if with_hose else with_needs)(network, sinks, self.basis)
        try:
            state = solver.operating(outlets)
        except NotConverged:
            return None
        flow, pressure = state.discharge.sum(), state.pressure[network.demand_node]
        point = Operating(outlets, state, float(flow), float(pressure))
        churn = self.churn if is_same else solver.churn()
        return ScenarioResult(self.name, self.project, solver, None, None, point, churn, self.basis)

    @property
    def state(self) -> State:
        """The pressures and flows that reports show: the demand's, else the operating point's."""
        return self._shown.state

    @property
    def outlets(self) -> Outlets:
        """The open outlets of `state`."""
        return self._shown.outlets

    @property
    def heaviest(self) -> Operating | None:
        """The operating point with the most flow, which pumps and tanks must stand; if any."""
        points = filter(
            None, (self.operating, self.favourable, *(o.operating for o in self.others))
        )
        return max(points, key=lambda point: point.flow, default=None)

    @cached_property
    def governed(self) -> Flags:
        """Which of the `outlets` the criteria apply to: not the heads listed beside `auto`."""
        return are_governed(self.network, self.outlets, self.basis)

    @cached_property
    def heads(self) -> Ints:
        """The rows of the heads, open or shut, whose layout this scenario answers for.

        They are those searched. For listed heads they are all of the same floor and zone, unless
        another scenario has other criteria and so might answer for the rest.
        """
        if (searched := self.definition.searched) is not None:
            return searched
        return listed_heads(self.project, self.outlets.sink[self.governed])

    @cached_property
    def floor_area(self) -> float:
        """The real floor under the `governed` heads, in m²; NaN if it is not known.

        Heads on several floors or layers do not add up: the floor with the most counts.
        """
        return floor_under(self.network, self.outlets.sink[self.governed])

    @cached_property
    def spacing(self) -> float | None:
        """The widest gap beside an open head, in m; `None` if the plan does not show one."""
        widest = np.fmax.reduce(
            self.network.plan["spacing"][self.outlets.sink[self.governed]], initial=0
        )
        return float(widest) or None

    @cached_property
    def plan_areas(self) -> Floats:
        """The floor area in m² that the spacing gives each open head, or NaN; in outlet order."""
        outlets = self.outlets
        return self.network.plan["plan_area"][outlets.sink[outlets.are_heads(self.network)]]

    def demand_for_flow(self, flow: float) -> Demand | None:
        """The demand with the pressure raised until the open heads give this flow together.

        It is `None` if the scenario has no demand, or if no pressure gives that flow.
        """
        try:
            return self.demand and demand_for_flow(self._solver, self.demand, flow, self.basis)
        except Unreachable:
            return None

    def demand_at(self, node: int, sinks: Ints) -> Demand | None:
        """The demand of some sinks if all their water entered at a node, as from a fire engine.

        It is `None` if water from there does not reach them, or if no pressure serves them.
        """
        return demand_fed_at(self._solver, node, open_outlets(self.network, sinks, self.basis))

    @cached_property
    def budget(self) -> Budget | None:
        """The demand pressure broken down into its terms; `None` if there is no demand."""
        return pressure_budget(self.demand) if self.demand else None

    @cached_property
    def supply_points(self) -> tuple[Floats, Floats]:
        """Flows from zero to well past the demand, and the supply's pressure at each."""
        if not (self.demand and self.supply):
            return np.zeros(0), np.zeros(0)
        most = max(1.5 * self.demand.flow, 1.2 * self.operating.flow if self.operating else 0)
        flows = np.union1d(np.linspace(0, most, 21), [self.supply.delivered * (1 - 1e-7)])
        pressures = self.supply.curve(flows)
        return flows[~np.isnan(pressures)], pressures[~np.isnan(pressures)]

    @property
    def ok(self) -> bool:
        """Whether no check fails. A check that could not be made does not fail."""
        return all(check.ok is not False for check in self.checks)

    @property
    def _shown(self) -> Demand | Operating:
        shown = self.demand or self.operating
        assert shown is not None
        return shown
