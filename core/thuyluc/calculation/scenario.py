"""Solve one set of open outlets: the demand, the supply at that flow, the operating point."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import Ints
from thuyluc.base.errors import Refusal
from thuyluc.base.text import Text, _
from thuyluc.base.units import PRESSURE, Measure
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.calculation.suction import around_crests, over_crests
from thuyluc.calculation.supply import Operating, Supply
from thuyluc.calculation.usable_margin import usable_margin
from thuyluc.interfaces.kinds import Solver
from thuyluc.interfaces.standard import Basis
from thuyluc.model.state import Demand, Outlets, State
from thuyluc.project.project import Project, Scenario
from thuyluc.solver.convergence import HIGHEST_DEMAND, Unreachable
from thuyluc.solver.network_solver import NetworkSolver
from thuyluc.sprinklers.apply_criteria import (
    NoDemand,
    bypassed,
    designed_demand,
    in_demand,
    open_outlets,
    outlets_bypassing,
)


def solve_scenario(
    project: Project,
    scenario: Scenario,
    solver: NetworkSolver,
    sinks: Ints,
    plugin: Solver | None = None,
    searched: Ints | None = None,
) -> ScenarioResult:
    """Find a scenario's demand, supply and operating point with these sinks open. No checks.

    The demand must also clear the crests on the way to the sinks `searched`.
    """
    network, warnings = solver.network, list[Text]()
    outlets = open_outlets(network, sinks, scenario.basis)
    inside = in_demand(solver, outlets)
    demand = supply = operating = None
    try:
        demand = _demand(solver, outlets, scenario.basis, plugin, searched)
    except NoDemand as lack:
        if not network.supply_known:
            raise Refusal(lack.cause, lack.mend) from lack
        alone = _("{cause} The operating point alone is found and judged.", cause=lack.cause)
        warnings.append(alone)
    if demand:
        warnings += demand.warnings
        demand, supply = _with_supply(solver, demand, outlets.take(~inside))
    if network.supply_known:
        operating = operating_point(solver, outlets)
        if demand and supply:
            usable = usable_margin(solver, supply.margin, demand, operating)
            supply = replace(supply, usable_margin=usable)
    elif not solver.downstream.all():
        warnings.append(
            _("The supply is not known, so nothing is calculated upstream of the demand node.")
        )
    churn = solver.churn() if network.supply_known else None
    return ScenarioResult(
        scenario.name,
        project,
        solver,
        demand,
        supply,
        operating,
        churn,
        scenario.basis,
        warnings=warnings,
    )


def operating_point(solver: NetworkSolver, outlets: Outlets) -> Operating:
    """What flows when the outlets draw on the real supply."""
    state = solver.operating(outlets)
    counted = in_demand(solver, outlets)
    # With no demand, the node parts nothing, and the flow that matters is the total.
    counted |= bool(outlets_bypassing(solver, outlets)) or bool(
        np.isnan(outlets.need[counted]).all()
    )
    flow, pressure = state.discharge[counted].sum(), state.pressure[solver.network.demand_node]
    return Operating(outlets, state, float(flow), float(pressure))


def _demand(
    solver: NetworkSolver,
    outlets: Outlets,
    basis: Basis | None,
    plugin: Solver | None,
    searched: Ints | None,
) -> Demand:
    """The demand, by the exact solver or a plugin's. Raises `NoDemand` if there is none."""
    network = solver.network
    node = network.node_id(network.demand_node)
    if beyond := outlets_bypassing(solver, outlets):
        raise bypassed(network, beyond)
    outlets = outlets.take(in_demand(solver, outlets))
    if np.isnan(outlets.need).all():
        mend = _("Give the sinks a minimum, or the source a type.")
        raise NoDemand(_("No open sink needs any pressure."), mend)
    try:
        exact = designed_demand(solver, outlets, basis)
    except Unreachable as error:
        raise _out_of_reach(node, network.node_id(outlets.node[error.outlet]), error) from error
    plain, exact = exact, over_crests(solver, exact, searched)
    if exact is not plain and (around := around_crests(solver, plain)):
        with suppress(Unreachable):
            other = over_crests(around, designed_demand(around, outlets, basis), searched)
            if other.pressure < exact.pressure:
                solver, exact = around, replace(other, downstream=exact.downstream)
    if plugin is None:
        return exact
    other = plugin.demand(exact)
    return replace(other, state=solver.measured("demand", other.outlets, other.state))


def _out_of_reach(node: str, sink: str, error: Unreachable) -> Refusal:
    """The message for a sink that no pressure at the demand node can serve."""
    if error.held:
        cause = _(
            'No pressure at node "{node}" gives the sink at "{sink}" its minimum: a reducing valve '
            "or the end of a pump's curve holds it back.",
            node=node,
            sink=sink,
        )
        return NoDemand(cause, _("Raise the valve's setting, or take a larger pump."))
    cause = _(
        'Even {most} at node "{node}" does not give the sink at "{sink}" its minimum: friction '
        "and velocity pressure on the way use it up.",
        most=Measure(HIGHEST_DEMAND, PRESSURE),
        node=node,
        sink=sink,
    )
    return NoDemand(cause, _("Look for a pipe that is far too small for its flow."))


def _with_supply(
    solver: NetworkSolver, demand: Demand, others: Outlets
) -> tuple[Demand, Supply | None]:
    """Solve the supply side at the demand flow, and join its state to the demand's.

    `others` are the outlets upstream of the demand node, such as outside hose.
    """
    network, supply = solver.network, None
    if network.supply_known:
        feeding = solver.supply(demand.flow, others)
        delivered = float(feeding.discharge.sum() - others.k.sum())
        available = float(feeding.pressure[network.demand_node])
        if delivered < demand.flow - 1e-9:
            # Show the supply at the most that it can pass, and credit it with no pressure.
            available, delivered = 0.0, max(delivered, 0.0)
            feeding = solver.supply(
                delivered * (1 - 1e-7), replace(others, k=feeding.discharge[:-1])
            )
        supply = Supply(
            available,
            available - demand.pressure,
            min(delivered, demand.flow),
            lambda flows: solver.supply_curve(flows, others),
            lambda flows: solver.supply_curve(flows, others.take(slice(0))),
        )
    else:
        feeding = _unknown_side(solver, demand, others)
    own = demand.state
    state = State(
        np.where(solver.downstream, own.pressure, feeding.pressure),
        np.where(solver.downstream, own.velocity_pressure, feeding.velocity_pressure),
        own.flow + feeding.flow,
        own.loss + feeding.loss,
        own.passed + feeding.passed,
        np.concatenate([own.discharge, feeding.discharge[:-1]]),
        max(own.flow_imbalance, feeding.flow_imbalance),
        max(own.pressure_imbalance, feeding.pressure_imbalance),
    )
    return replace(demand, outlets=demand.outlets + others, state=state), supply


def _unknown_side(solver: NetworkSolver, demand: Demand, others: Outlets) -> State:
    """The supply side's state when the supply is not known: NaN for all of it."""
    network, inside = solver.network, solver.downstream
    flow = np.where(inside[network.pipes["from"]] & inside[network.pipes["to"]], 0.0, np.nan)
    passed = np.zeros(len(network.elements))
    passed[solver.layout.elements("supply")] = np.nan
    blank = np.zeros(network.nodes.size)
    return State(blank + np.nan, blank, flow, flow, passed, np.append(others.k, demand.flow))
