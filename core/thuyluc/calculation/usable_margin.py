"""The margin that can really be spent: below a reducing valve, only what its setting leaves."""

from contextlib import suppress

import numpy as np

from thuyluc.calculation.supply import Operating
from thuyluc.model.flow_paths import NO_FLOW, along_flow
from thuyluc.model.network import Element
from thuyluc.model.state import Demand, Outlets, State
from thuyluc.solver.convergence import NotConverged, Unreachable
from thuyluc.solver.network_solver import NetworkSolver


def usable_margin(
    solver: NetworkSolver, margin: float, demand: Demand, operating: Operating
) -> float:
    """The least of the supply's `margin` and the pressure to spare at each regulating valve."""
    network = demand.network
    # The margin already allows for a valve upstream of the demand node.
    valves = [
        device
        for device, flow in zip(network.devices, demand.state.passed, strict=False)
        if device.curve.setting < np.inf and flow > NO_FLOW and demand.downstream[device.start]
    ]
    # A sustaining valve on the supply's side throttles once its inlet falls to its setting.
    above_settings = [
        max(float(demand.state.pressure[device.start]) - device.curve.inlet_setting, 0.0)
        for device, flow in zip(network.devices, demand.state.passed, strict=False)
        if device.curve.inlet_setting > -np.inf
        and flow > NO_FLOW
        and not demand.downstream[device.start]
    ]
    return min(
        [margin, *above_settings, *(_below(solver, valve, demand, operating) for valve in valves)]
    )


def _below(solver: NetworkSolver, valve: Element, demand: Demand, operating: Operating) -> float:
    """The further loss that the sinks below one valve could stand, in Pa."""
    network, state = demand.network, demand.state
    fed = along_flow(network, state, [valve.end])

    def spare(outlets: Outlets, solved: State) -> float:
        left = (solved.normal_pressure[outlets.node] - outlets.need)[fed[outlets.node]]
        return float(np.fmin.reduce(left, initial=np.inf))

    at_demand = spare(demand.outlets, state)
    # There is no need to solve if the governing sink is below this valve, or none has a minimum.
    if 1.0 <= at_demand < np.inf:
        solver = solver.at_node(valve.end)
        outlets = demand.outlets.take(fed[demand.outlets.node])
        if solver.downstream[outlets.node].all():
            with suppress(NotConverged, Unreachable):
                return valve.curve.setting - solver.demand(outlets).pressure
    # Where valves side by side share their sinks, each figure is on the safe side of the true one.
    headroom = valve.curve.setting - float(state.pressure[valve.end])
    return max(headroom + at_demand, spare(operating.outlets, operating.state))
