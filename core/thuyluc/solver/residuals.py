"""Measure how far a state is from satisfying the equations of the whole, unreduced network."""

from collections.abc import Sequence

import numpy as np

from thuyluc.base.arrays import Flags, Floats, sum_at
from thuyluc.model.flow_paths import NO_FLOW
from thuyluc.model.network import Network
from thuyluc.model.state import Outlets, State


def flow_residual(network: Network, outlets: Outlets, state: State, nodes: Flags) -> float:
    """The largest error in the flow balance at any of the marked nodes, in m³/s."""
    pipes, count = network.pipes, network.nodes.size
    wet = np.flatnonzero(state.flow != 0)
    surplus = sum_at(pipes["to"][wet], state.flow[wet], count)
    surplus -= sum_at(pipes["from"][wet], state.flow[wet], count)
    surplus -= sum_at(outlets.node, state.discharge, count)
    for element, flow in zip(network.elements, state.passed, strict=True):
        surplus[element.end] += flow
        if element.start >= 0:
            surplus[element.start] -= flow
    return _largest(surplus * nodes)


def pressure_residual(
    network: Network, outlets: Outlets, state: State, elements: Sequence[int]
) -> float:
    """The largest error in the pressure law of any pipe, outlet or given element, in Pa."""
    pipes, taken = network.pipes, state.velocity_pressure
    head = state.pressure + network.weight * network.nodes["elevation"]
    along = head[pipes["from"]] - head[pipes["to"]] - state.loss
    if network.velocity_pressure:
        ahead, back = (taken[pipes[end]] * pipes["side_outlet"] for end in ("from", "to"))
        least = np.where(state.flow > NO_FLOW, ahead, -back)
        along -= np.clip(along, least, np.where(state.flow < -NO_FLOW, -back, ahead))
    opened = (outlets.exponent > 0) & (outlets.k > 0)
    spent = (np.abs(state.discharge[opened]) / outlets.k[opened]) ** (1 / outlets.exponent[opened])
    at_outlets = np.maximum(state.normal_pressure[outlets.node[opened]], 0) - spent
    is_held = state.discharge >= outlets.column(network, "most_flow", np.inf) - NO_FLOW
    at_outlets = np.where(is_held[opened], np.minimum(at_outlets, 0.0), at_outlets)
    across = []
    for number in elements:
        element, flow = network.elements[number], float(state.passed[number])
        curve, pressure = element.curve, state.pressure[element.end]
        behind = head[element.start] - head[element.end] if element.start >= 0 else -pressure
        spare = min(behind + curve.at(flow), curve.setting - pressure)
        if curve.inlet_setting > -np.inf and element.start >= 0:
            spare = np.fmin(spare, state.pressure[element.start] - curve.inlet_setting)
        if not curve.two_way and flow <= NO_FLOW:
            spare = max(spare, 0.0)
        if flow >= curve.max_flow - NO_FLOW:
            spare = 0.0 if curve.forced else min(spare, 0.0)
        across.append(spare)
    if pipes["closed"].any():
        along[pipes["closed"]] = 0.0
    return max(map(_largest, (along, at_outlets, np.array(across))))


def _largest(values: Floats) -> float:
    return float(np.fmax.reduce(np.abs(values, out=values), initial=0.0))
