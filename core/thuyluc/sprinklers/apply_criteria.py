"""Apply criteria to the outlets: each head's minimum, the hose, and flow that is made up."""

from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints, sum_at
from thuyluc.base.errors import Refusal
from thuyluc.base.text import _, some
from thuyluc.interfaces.standard import Criteria
from thuyluc.model.flow_paths import Streams
from thuyluc.model.network import Network
from thuyluc.model.state import HOSE, MAKE_UP, Demand, Outlets
from thuyluc.solver.network_solver import NetworkSolver

_ROUNDING = 1e-7


def sink_needs(network: Network, criteria: Criteria | None) -> Floats:
    """The least pressure of every sink. Criteria raise the file's minimum, and never lower it."""
    sinks = network.sinks
    if criteria is None:
        return sinks["need"]
    heads = network.heads
    need = np.array(sinks["need"])
    for_density = criteria.density * sinks["coverage"][heads] / sinks["k"][heads]
    asked = np.fmax(for_density ** (1 / sinks["exponent"][heads]), criteria.min_pressure or np.nan)
    need[heads] = np.fmax(need[heads], asked)
    return need


def open_outlets(network: Network, sinks: Ints, criteria: Criteria | None) -> Outlets:
    """Some sinks with their minimums, and the outside hose that flows with them."""
    outlets = Outlets.of_sinks(network, sinks, sink_needs(network, criteria))
    if criteria is None:
        return outlets
    hydrants = outlets.take(network.sinks["role"][sinks] == "hose")
    inside = (hydrants.k * np.nan_to_num(hydrants.need) ** hydrants.exponent).sum()
    if criteria.hose <= inside:
        return outlets
    mains = [source.end for source in network.sources if source.role == "mains"]
    node = [*mains, network.demand_node][0] if criteria.hose_node is None else criteria.hose_node
    return outlets + Outlets.fixed([node], [criteria.hose - inside], HOSE)


def in_demand(solver: NetworkSolver, outlets: Outlets) -> Flags:
    """The outlets that the demand is made of. Hose at the demand node loads the supply alone."""
    at_node = (outlets.sink == HOSE) & (outlets.node == solver.network.demand_node)
    return np.where(at_node, False, solver.downstream[outlets.node])


def head_flow(network: Network, outlets: Outlets, discharge: Floats) -> float:
    """What the sprinklers and drenchers give together."""
    return float(discharge[outlets.are_heads(network)].sum())


def is_short(flow: Floats | float, criteria: Criteria) -> Flags:
    """Whether the heads' flow is under the criteria's."""
    return np.asarray(flow < criteria.min_flow * (1 - _ROUNDING))


def designed_demand(solver: NetworkSolver, outlets: Outlets, criteria: Criteria | None) -> Demand:
    """The demand, with any shortfall made up at the heads' common connection if that is asked."""
    network, demand = solver.network, solver.demand(outlets)
    if criteria is None or criteria.shortfall != "make-up":
        return demand
    flow = head_flow(network, outlets, demand.state.discharge)
    if not (flow and is_short(flow, criteria)):
        return demand
    node = _common_connection(demand, flow)
    # Only where a hydrant governs does the added flow change the heads' own.
    for _round in range(20):
        added = Outlets.fixed([node], [max(criteria.min_flow - flow, 0.0)], MAKE_UP)
        demand, before = solver.demand(outlets + added), flow
        flow = head_flow(network, demand.outlets, demand.state.discharge)
        if abs(flow - before) < 1e-9 * before:
            break
    return demand


def _common_connection(demand: Demand, flow: float) -> int:
    """The last node that all the heads' water passes."""
    network, outlets = demand.network, demand.outlets
    streams = Streams.of(network, demand.state)
    arriving = sum_at(streams.down, streams.flow, network.nodes.size)
    head = int(outlets.node[outlets.are_heads(network)][0])
    route = [head, *streams.up[streams.route(head)].tolist()]
    carrying = (node for node in route if arriving[node] >= flow * (1 - _ROUNDING))
    return next(carrying, network.demand_node)


def demand_for_flow(solver: NetworkSolver, demand: Demand, flow: float) -> Demand:
    """The demand with the pressure raised until the heads give a flow together."""
    network = solver.network
    outlets = demand.outlets.take(in_demand(solver, demand.outlets))
    heads = np.flatnonzero(outlets.are_heads(network))
    head = heads[np.argmin(demand.state.normal_pressure[outlets.node[heads]])]
    for _round in range(40):
        ratio = flow / head_flow(network, demand.outlets, demand.state.discharge)
        if abs(ratio - 1) < _ROUNDING:
            break
        need = outlets.need.copy()
        need[head] = max(demand.state.normal_pressure[outlets.node[head]], 1.0) * ratio**2
        demand = solver.demand(replace(outlets, need=need))
    return demand


def outlets_bypassing(solver: NetworkSolver, outlets: Outlets) -> list[str]:
    """The outlets that a source reaches past the demand node. A plain draw, such as hose, may."""
    plain = (outlets.exponent == 0) & np.isnan(outlets.need)
    nodes = outlets.node[~solver.downstream[outlets.node] & ~plain]
    return [solver.network.node_id(node) for node in nodes]


class NoDemand(Refusal):
    """The scenario has no demand to find."""


def bypassed(network: Network, ids: list[str]) -> Refusal:
    """Why there is no demand, when the demand node does not part sources from sinks."""
    cause = _(
        'Water reaches {ids} without passing the demand node "{node}".',
        ids=some(ids),
        node=network.node_id(network.demand_node),
    )
    mend = _("Set demand_at to a node that all the water passes, or give the sources types.")
    return NoDemand(cause, mend)
