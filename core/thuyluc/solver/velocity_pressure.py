"""Find the outlets and side pipes that get the normal pressure, Pn = Pt - Pv, and not Pt."""

import numpy as np

from thuyluc.base.arrays import Floats, Ints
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
    carries_on[up[~np.isin(links, _side_outlets(newton))]] = True
    return np.where(carries_on & (np.bincount(down, minlength=len(feeder)) == 1), feeder, -1)


def factors(newton: Newton, feeders: Ints) -> Floats:
    """Pv / Q² for some links that are pipes."""
    layout = newton.circuit.layout
    pipes = layout.tree.pipe[newton.circuit.reduction.bottom[feeders]]
    factor: Floats = layout.network.velocity_pressure / layout.network.pipes["bore"][pipes] ** 4
    return factor


def find_deductions(newton: Newton) -> Deductions:
    """The outlets and side pipes that lose velocity pressure, at the present flows."""
    circuit, flow, head = newton.circuit, newton.flow, newton.head
    sides = _side_outlets(newton)
    sign = np.zeros(circuit.size)
    # A side pipe stands still while the head across it is from zero to the velocity pressure.
    before = newton.deductions
    across = head[circuit.start[before.links]] - head[circuit.end[before.links]]
    sign[before.links] = before.sign * (before.sign * across > -NEAR_ENOUGH)
    sign[sides] = np.where(np.abs(flow[sides]) > NO_FLOW, np.sign(flow[sides]), sign[sides])
    sign[circuit.openings] = 1.0
    feeders = through_feeders(newton)[np.where(sign > 0, circuit.start, circuit.end)]
    links = np.flatnonzero((sign != 0) & (feeders >= 0))
    return Deductions(links, feeders[links], factors(newton, feeders[links]), sign[links])


def _side_outlets(newton: Newton) -> Ints:
    layout = newton.circuit.layout
    pipes = layout.tree.pipe[newton.circuit.reduction.bottom]
    return np.flatnonzero(layout.network.pipes["side_outlet"][pipes])
