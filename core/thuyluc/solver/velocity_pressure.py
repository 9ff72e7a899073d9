"""Find the outlets and side pipes that get the normal pressure, Pn = Pt - Pv, and not Pt."""

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints
from thuyluc.model.flow_paths import NO_FLOW
from thuyluc.solver.newton import NEAR_ENOUGH, Deductions, Newton


def through_feeders(newton: Newton) -> Ints:
    """For each node that water runs through from one pipe alone, that pipe's link; else -1."""
    circuit, flow = newton.circuit, newton.flow
    wet = np.abs(flow) > NO_FLOW
    wet[circuit.openings] = False
    links = np.flatnonzero(wet)
    forward = flow[links] > 0
    up = np.where(forward, circuit.start[links], circuit.end[links])
    down = np.where(forward, circuit.end[links], circuit.start[links])
    feeder = np.full(circuit.ground + 1, -1)
    feeder[down] = np.where(links < circuit.runs.stop, links, -1)
    carries_on = np.zeros(len(feeder), bool)
    carries_on[up[~_leaves_sideways(newton, links, forward)]] = True
    return np.where(carries_on & (np.bincount(down, minlength=len(feeder)) == 1), feeder, -1)


def factors(newton: Newton, feeders: Ints) -> Floats:
    """Pv / Q² for some links that are pipes."""
    network, (first, last) = newton.circuit.layout.network, newton.circuit.end_pipes
    pipes = np.where(newton.flow[feeders] > 0, last[feeders], first[feeders])
    factor: Floats = network.velocity_pressure / network.pipes["bore"][pipes] ** 4
    return factor


def find_deductions(newton: Newton) -> Deductions:
    """The outlets and side pipes that lose velocity pressure, at the present flows."""
    circuit, flow, head = newton.circuit, newton.flow, newton.head
    sign = np.zeros(circuit.size)
    # A side pipe stands still while the head across it is from zero to the velocity pressure.
    before = newton.deductions
    across = head[circuit.start[before.links]] - head[circuit.end[before.links]]
    sign[before.links] = before.sign * (before.sign * across > -NEAR_ENOUGH)
    wet = np.flatnonzero(np.abs(flow[circuit.runs]) > NO_FLOW)
    sign[wet] = np.sign(flow[wet]) * _leaves_sideways(newton, wet, flow[wet] > 0)
    sign[circuit.openings] = 1.0
    feeders = through_feeders(newton)[np.where(sign > 0, circuit.start, circuit.end)]
    links = np.flatnonzero((sign != 0) & (feeders >= 0))
    return Deductions(links, feeders[links], factors(newton, feeders[links]), sign[links])


def _leaves_sideways(newton: Newton, links: Ints, forward: Flags) -> Flags:
    """Which of some links are runs that the water enters through a side outlet."""
    circuit = newton.circuit
    marked = np.zeros((2, circuit.size), bool)
    for row, pipes in zip(marked, circuit.end_pipes, strict=True):
        row[circuit.runs] = circuit.layout.network.pipes["side_outlet"][pipes]
    sideways: Flags = np.where(forward, marked[0, links], marked[1, links])
    return sideways
