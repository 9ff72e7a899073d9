"""Apply design criteria to the open sinks: each head's minimum, the hose, and make-up flow."""

from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints, sum_at
from thuyluc.base.errors import Refusal
from thuyluc.base.graphs import reached_nodes
from thuyluc.base.text import _, some
from thuyluc.interfaces.standard import Basis, Criteria
from thuyluc.model.flow_paths import Streams
from thuyluc.model.network import Network
from thuyluc.model.state import HOSE, MAKE_UP, Demand, Outlets
from thuyluc.solver.convergence import NotConverged, Unreachable
from thuyluc.solver.network_solver import NetworkSolver

_ROUNDING = 1e-7


def governed_sinks(network: Network, basis: Basis) -> Flags:
    """The sinks that the criteria apply to: heads not listed beside `auto`, or a named search's."""
    if basis.search:
        return np.isin(network.sinks["role"], basis.search.roles)
    governed = network.heads.copy()
    governed[list(basis.beside)] = False
    return governed


def are_governed(network: Network, outlets: Outlets, basis: Basis | None) -> Flags:
    """Which of the outlets are `governed_sinks`; with no criteria, which are heads."""
    if basis is None:
        return outlets.are_heads(network)
    return np.where(outlets.sink >= 0, governed_sinks(network, basis)[outlets.sink.clip(0)], False)


def with_needs(network: Network, rows: Ints, basis: Basis | None) -> Outlets:
    """Some sinks with their least pressures. Criteria raise the file's, and never lower it."""
    if basis is None:
        return Outlets.of_sinks(network, rows)
    outlets = basis._sinks.take(rows) if basis._sinks else Outlets.of_sinks(network, rows)
    criteria, governed, need = basis.criteria, are_governed(network, outlets, basis), outlets.need
    need = np.where(governed, np.fmax(need, criteria.min_pressure or np.nan), need)
    # No pressure makes a fixed flow give more.
    heads = governed & (outlets.exponent > 0)
    for_density = criteria.density * network.sinks["coverage"][rows[heads]] / outlets.k[heads]
    need[heads] = np.fmax(need[heads], for_density ** (1 / outlets.exponent[heads]))
    return replace(outlets, need=need)


def open_outlets(network: Network, sinks: Ints, basis: Basis | None) -> Outlets:
    """Some sinks with their minimums, and the outside hose that flows with them.

    Open hydrants count towards the hose allowance, each with the flow at its minimum.
    """
    outlets = with_needs(network, sinks, basis)
    if basis is None:
        return outlets
    criteria = basis.criteria
    hydrants = outlets.take(network.sinks["role"][sinks] == "hose")
    inside = (hydrants.k * np.nan_to_num(hydrants.need) ** hydrants.exponent).sum()
    if criteria.hose <= inside:
        return outlets
    mains = [source.end for source in network.sources if source.role == "mains"]
    node = [*mains, network.demand_node][0] if criteria.hose_node is None else criteria.hose_node
    return outlets + Outlets.fixed([node], [criteria.hose - inside], HOSE)


def in_demand(solver: NetworkSolver, outlets: Outlets) -> Flags:
    """Which outlets count in the demand flow. Hose at the demand node only loads the supply."""
    at_node = (outlets.sink == HOSE) & (outlets.node == solver.network.demand_node)
    return np.where(at_node, False, solver.downstream[outlets.node])


def is_short(flow: Floats | float, criteria: Criteria) -> Flags:
    """Whether the heads' flow is under the criteria's."""
    return np.asarray(flow < criteria.min_flow * (1 - _ROUNDING))


def governed_flow(demand: Demand, basis: Basis) -> float:
    """What the sinks that the criteria apply to give together."""
    return float(demand.state.discharge[are_governed(demand.network, demand.outlets, basis)].sum())


def designed_demand(solver: NetworkSolver, outlets: Outlets, basis: Basis | None) -> Demand:
    """The demand, with any flow that the heads lack met as the criteria's `shortfall` says."""
    demand = solver.demand(outlets)
    if basis is None or basis.criteria.shortfall == "add-heads":
        return demand
    criteria, flow = basis.criteria, governed_flow(demand, basis)
    if not (flow and is_short(flow, criteria)):
        return demand
    if criteria.shortfall == "raise-pressure":
        return demand_for_flow(solver, demand, criteria.min_flow, basis)
    head = int(outlets.node[are_governed(solver.network, outlets, basis)][0])
    node = _common_connection(demand, head, flow)
    # Only where a hydrant governs does the added flow change the heads' own.
    for _round in range(20):
        added = Outlets.fixed([node], [max(criteria.min_flow - flow, 0.0)], MAKE_UP)
        demand, before = solver.demand(outlets + added), flow
        flow = governed_flow(demand, basis)
        if abs(flow - before) < 1e-9 * before:
            break
    return demand


def _common_connection(demand: Demand, head: int, flow: float) -> int:
    """The first node on the way back from a head that carries the `flow` of all the heads."""
    network = demand.network
    streams = Streams.of(network, demand.state)
    arriving = sum_at(streams.down, streams.flow, network.nodes.size)
    route = [head, *streams.up[streams.route(head)].tolist()]
    carrying = (node for node in route if arriving[node] >= flow * (1 - _ROUNDING))
    return next(carrying, network.demand_node)


def demand_for_flow(
    solver: NetworkSolver, demand: Demand, flow: float, basis: Basis | None
) -> Demand:
    """The demand with the pressure raised until the heads give a flow together."""
    network = solver.network
    outlets = demand.outlets.take(in_demand(solver, demand.outlets))
    heads = np.flatnonzero(are_governed(network, outlets, basis))
    head = heads[np.argmin(demand.state.normal_pressure[outlets.node[heads]])]
    for _round in range(40):
        ratio = flow / demand.state.discharge[are_governed(network, demand.outlets, basis)].sum()
        if abs(ratio - 1) < _ROUNDING:
            break
        need = outlets.need.copy()
        need[head] = max(demand.state.normal_pressure[outlets.node[head]], 1.0) * ratio**2
        demand = solver.demand(replace(outlets, need=need))
    return demand


def demand_fed_at(solver: NetworkSolver, node: int, outlets: Outlets) -> Demand | None:
    """See `ScenarioResult.demand_at`."""
    network = solver.network
    ends = np.column_stack([network.pipes["from"], network.pipes["to"]])[~network.pipes["closed"]]
    ways = [(-1, node), *((one.start, one.end) for one in network.devices)]
    ways += [(one.end, one.start) for one in network.devices if one.curve.two_way]
    reached = reached_nodes(network.nodes.size, np.concatenate([ends, ends[:, ::-1], ways]))
    if not reached[outlets.node].all():
        return None
    try:
        return solver.fed_at(node).demand(outlets)
    except (NotConverged, Unreachable):
        return None


def outlets_bypassing(solver: NetworkSolver, outlets: Outlets) -> list[str]:
    """The ids of outlets that a source reaches without passing the demand node.

    A fixed flow with no minimum, such as outside hose, may do so, and is not listed.
    """
    plain = (outlets.exponent == 0) & np.isnan(outlets.need)
    nodes = outlets.node[~solver.downstream[outlets.node] & ~plain]
    return [solver.network.node_id(node) for node in nodes]


class NoDemand(Refusal):
    """The scenario has no demand. With a known supply, its operating point is still found."""


def bypassed(network: Network, ids: list[str]) -> Refusal:
    """The message for sinks that get water without it passing the demand node."""
    cause = _(
        'Water reaches {ids} without passing the demand node "{node}".',
        ids=some(ids),
        node=network.node_id(network.demand_node),
    )
    mend = _("Set demand_at to a node that all the water passes, or give the sources types.")
    return NoDemand(cause, mend)
