"""Pressure below the atmosphere's: a demand must clear every crest, and no water may boil."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints, sum_at
from thuyluc.base.graphs import reached_nodes
from thuyluc.base.text import Text, _, some
from thuyluc.base.units import PRESSURE, Measure
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.check import Check
from thuyluc.model.flow_paths import NO_FLOW, Streams, along_flow
from thuyluc.model.network import Network
from thuyluc.model.state import MAKE_UP, Demand, Outlets, State
from thuyluc.solver.convergence import Unreachable
from thuyluc.solver.network_solver import NetworkSolver

#: The gauge pressure at which water of 30 °C boils, at sea level, in Pa.
VAPOUR_PRESSURE = 4_247.0 - 101_325.0
#: Pressures are solved far closer than this, in Pa.
_SLACK = 0.5


def over_crests(solver: NetworkSolver, demand: Demand, searched: Ints | None = None) -> Demand:
    """The demand, raised until no crest on the water's way is below the atmosphere's pressure.

    A siphon that is full needs less, but nothing fills it. With `searched`, the crests on the way
    to those sinks count too, since the search ranked its areas without them.
    """
    network = solver.network
    if not (demand.state.pressure < -_SLACK).any():
        return demand
    crests = _crests(solver, demand, searched)
    if not (demand.state.pressure[crests] < -_SLACK).any():
        return demand
    blank = np.zeros(len(crests))
    probes = Outlets(np.full(len(crests), MAKE_UP), crests, blank, blank, blank)
    try:
        raised = solver.demand(demand.outlets + probes)
    except Unreachable:
        # A reducing valve holds the water back. The checks of the real supply then judge it.
        return demand
    outlets, state = demand.outlets, raised.state
    # The sink with least to spare now stands for the crest, so that any solver can follow.
    pressure, need = state.normal_pressure[outlets.node], outlets.need.copy()
    governing = int(np.nanargmin(pressure - need))
    need[governing] = pressure[governing]
    said = _(
        "The demand is raised from {plain} to {raised}, to get the water past node {node}. "
        "The open sinks then get more than they need.",
        plain=Measure(demand.pressure, PRESSURE),
        raised=Measure(raised.pressure, PRESSURE),
        node=network.node_id(int(crests[state.pressure[crests].argmin()])),
    )
    return replace(
        raised,
        outlets=replace(outlets, need=need),
        state=replace(state, discharge=state.discharge[: len(outlets)]),
        governing=governing,
        warnings=(said,),
    )


def around_crests(solver: NetworkSolver, demand: Demand) -> NetworkSolver | None:
    """A solver with the pipes at the dry crests shut; `None` if some outlet needs one of them.

    A tie between the tops of two risers is such a crest: water can reach both from below.
    """
    network, pipes = solver.network, solver.network.pipes
    if not (len(solver.layout.tree.copies) and (demand.state.pressure < -_SLACK).any()):
        return None
    crests = _crests(solver, demand, None)
    dry = crests[demand.state.pressure[crests] < -_SLACK]
    closed = pipes["closed"] | np.isin(pipes["from"], dry) | np.isin(pipes["to"], dry)
    cut = replace(network, pipes=pipes.adding({"closed": closed}))
    ends = np.column_stack([pipes["from"], pipes["to"]])[~closed]
    passes = [(one.start, one.end) for one in network.devices if one.curve.max_flow > 0]
    ways = np.concatenate([ends, ends[:, ::-1], [(-1, network.demand_node), *passes]])
    is_fed = reached_nodes(network.nodes.size, ways)[demand.outlets.node].all()
    return NetworkSolver(cut) if len(dry) and is_fed else None


def _crests(solver: NetworkSolver, demand: Demand, searched: Ints | None) -> Ints:
    """The nodes that the water must be pushed to: those that gravity does not fill."""
    network, state = solver.network, demand.state
    height, wet = network.nodes["elevation"], _wet(network, state)
    filled = height[network.demand_node]
    if _runs_by_gravity(network):
        levels = (height[s.end] + s.curve.still / network.weight for s in network.sources)
        crests = wet & (height > max(filled, min(levels)) + 1e-6)
    else:
        # The edge of a roof is no higher than the source, yet the fall beyond it cannot pull.
        boiling = state.pressure - min(demand.pressure, 0.0) < VAPOUR_PRESSURE
        crests = wet & ((height > filled + 1e-6) | boiling)
    if searched is not None:
        tree, ends = solver.layout.tree, network.sinks["node"][searched]
        fed = tree.subtree_sums(sum_at(tree.place[ends], np.ones(len(ends)), tree.size))
        crests |= (fed[tree.place[:-1]] > 0.5) & (height > max(filled, height[ends].max()) + 1e-6)
    return np.flatnonzero(crests & solver.downstream & ~_sucked(network, state))


def _sucked(network: Network, state: State) -> Flags:
    """The nodes that a pump draws its water through."""
    inlets = [device.start for device in network.devices if device.role == "pump"]
    return along_flow(network, state, inlets, backwards=True)


def _runs_by_gravity(network: Network) -> bool:
    is_pumped = any(device.role == "pump" for device in network.devices)
    return not is_pumped and all(source.role == "storage" for source in network.sources)


def _wet(network: Network, state: State) -> Flags:
    """The nodes that water flows through."""
    streams, wet = Streams.of(network, state), np.zeros(network.nodes.size, bool)
    flowing = streams.flow > NO_FLOW
    wet[streams.up[flowing]] = wet[streams.down[flowing]] = True
    return wet


def _lowest_pressures(scenario: ScenarioResult) -> Floats:
    """Each node's lowest pressure with water flowing through it; NaN if none does."""
    network, found = scenario.network, []
    for point in (scenario.operating, scenario.favourable):
        if point:
            found.append((point.state, point.state.pressure))
    if demand := scenario.demand:
        # Under a roof tank the demand is a vacuum that no real supply lets happen.
        spare = scenario.supply.margin if scenario.supply else -demand.pressure
        found.append((demand.state, demand.state.pressure + demand.downstream * max(spare, 0.0)))
    lowest = np.full(network.nodes.size, np.nan)
    for state, pressure in found:
        if (pressure < -_SLACK).any():
            lowest = np.fmin(lowest, np.where(_wet(network, state), pressure, np.nan))
    return lowest


def vapour_check(scenario: ScenarioResult) -> Iterator[Check]:
    """Check that the water does not boil, if it is under suction anywhere."""
    lowest, ids = _lowest_pressures(scenario), scenario.network.nodes["id"]
    if not (lowest < -_SLACK).any():
        return
    worst = int(np.nanargmin(lowest))
    yield Check(
        "vapour-pressure",
        _("Lowest pressure, against the vapour pressure of water"),
        Measure(float(lowest[worst]), PRESSURE),
        ">=",
        Measure(VAPOUR_PRESSURE, PRESSURE),
        subject=str(ids[worst]),
        advice=_(
            "The water would boil, and this flow cannot pass, at: {ids}. Widen or lower the pipe "
            "that leads there.",
            ids=some(ids[lowest < VAPOUR_PRESSURE]),
        ),
    )


def crest_check(scenario: ScenarioResult) -> Iterator[Check]:
    """Fail a crest that the supply cannot fill even at no flow, wherever the demand node is."""
    network, point, still = scenario.network, scenario.operating, scenario.churn
    if point is None or still is None or not (still < -_SLACK).any():
        return
    dry = (still < -_SLACK) & _wet(network, point.state) & ~_sucked(network, point.state)
    if dry.any():
        worst = int(np.where(dry, still, np.inf).argmin())
        yield Check(
            "crest",
            _("Pressure at a crest, at no flow"),
            Measure(float(still[worst]), PRESSURE),
            ">=",
            Measure(0.0, PRESSURE),
            subject=network.node_id(worst),
            advice=_("The supply cannot lift the water this high. Lower the pipe, or add a pump."),
        )


def suction_warning(scenario: ScenarioResult) -> Iterator[Text]:
    """Warn of any pressure below the atmosphere's, on the real supply if that is known."""
    network, state = scenario.network, (scenario.operating or scenario).state
    vacuum = state.pressure < -_SLACK
    if vacuum.any() and (vacuum := vacuum & _wet(network, state)).any():
        yield _(
            "The pressure is below the atmosphere's, down to {lowest}, at: {ids}.",
            lowest=Measure(float(state.pressure[vacuum].min()), PRESSURE),
            ids=some(network.nodes["id"][vacuum]),
        )
