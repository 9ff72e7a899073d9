"""The margin that can really be spent: below a reducing valve, only what its setting leaves."""

from dataclasses import replace

import numpy as np

from thuyluc.base.graphs import reached_nodes
from thuyluc.calculation.supply import Operating
from thuyluc.model.flow_paths import NO_FLOW, Streams
from thuyluc.model.network import Element
from thuyluc.model.state import Demand, Outlets, State
from thuyluc.solver.convergence import NotConverged, Unreachable
from thuyluc.solver.network_solver import NetworkSolver


def usable_margin(margin: float, demand: Demand, operating: Operating) -> float:
    """The least of the supply's `margin` and the pressure to spare below each reducing valve."""
    network = demand.network
    # The margin already allows for a valve upstream of the demand node.
    valves = [
        device
        for device, flow in zip(network.devices, demand.state.passed, strict=False)
        if device.curve.setting < np.inf and flow > NO_FLOW and demand.downstream[device.start]
    ]
    return min([margin, *(_below(valve, demand, operating) for valve in valves)])


def _below(valve: Element, demand: Demand, operating: Operating) -> float:
    """The further loss that the sinks below one valve could stand, in Pa."""
    network, state = demand.network, demand.state
    streams = Streams.of(network, state)
    onward = np.column_stack([streams.up, streams.down])[streams.flow > NO_FLOW]
    fed = reached_nodes(network.nodes.size, np.concatenate([[[-1, valve.end]], onward]))

    def spare(outlets: Outlets, solved: State) -> float:
        left = (solved.normal_pressure[outlets.node] - outlets.need)[fed[outlets.node]]
        return float(np.fmin.reduce(left, initial=np.inf))

    at_demand = spare(demand.outlets, state)
    headroom = valve.curve.setting - float(state.pressure[valve.end])
    if at_demand < 1.0 or at_demand == np.inf:
        # The sink that governs the demand is below this valve, or no sink there has a minimum.
        return max(headroom + at_demand, spare(operating.outlets, operating.state))
    solver = NetworkSolver(replace(network, demand_node=valve.end))
    outlets = demand.outlets.take(fed[demand.outlets.node])
    if solver.downstream[outlets.node].all():
        try:
            return valve.curve.setting - solver.demand(outlets).pressure
        except (NotConverged, Unreachable):
            pass
    # Valves side by side share their sinks. Each figure is then on the safe side of the true one.
    return max(headroom + at_demand, spare(operating.outlets, operating.state))
