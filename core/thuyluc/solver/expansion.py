"""Expand the solution of a reduced network to every pipe and node of the real one."""

from collections.abc import Sequence

import numpy as np

from thuyluc.base.arrays import Floats, sum_at
from thuyluc.interfaces.kinds import signed_loss
from thuyluc.model.network import Element, Network
from thuyluc.model.state import State
from thuyluc.solver.equations import Layout
from thuyluc.solver.newton import Newton
from thuyluc.solver.velocity_pressure import factors, through_feeders

_ROUNDING = 1e-11
#: A sustaining valve is shut unless its inlet is more than this above its setting, in Pa.
_CRACKING = 0.01


def expand(newton: Newton) -> State:
    """The state of a single solved case. Outside its scope, flows are zero and pressures NaN."""
    circuit, layout = newton.circuit, newton.circuit.layout
    network, tree, cut = layout.network, layout.tree, circuit.reduction
    carried = np.where(np.abs(newton.flow) > _ROUNDING, newton.flow, 0.0)
    passed = np.zeros(len(network.elements))
    passed[circuit.element_numbers] = [carried[links][0] for links in circuit.element_links]
    # Flows follow from what leaves the tree; a copy hands its flow on to the node that it copies.
    is_copy = tree.real[cut.bottom] != cut.bottom
    copies, closing = cut.bottom[is_copy], carried[circuit.runs][is_copy]
    place, rest = np.append(cut.node_place, 0), slice(circuit.runs.stop, circuit.size)
    leaves = np.concatenate([copies, place[circuit.start[rest]]])
    enters = np.concatenate([tree.real[copies], place[circuit.end[rest]]])
    moved = np.concatenate([closing, carried[rest]])
    touched, side = np.append(leaves, enters), layout.side(circuit.scope)
    drawn = sum_at(touched, np.append(moved, -moved), tree.size)
    drawn[0] = 0.0
    down = tree.subtree_sums(drawn) * tree.sign
    flow = np.where(side & (np.abs(down) > _ROUNDING), down, 0.0)[tree.below]
    loss = _losses(network, flow)
    drop = np.append(loss, 0.0)[tree.pipe] * tree.sign
    taken = np.zeros(network.nodes.size)
    if network.velocity_pressure:
        _add_velocity_pressure(newton, drop, taken)
    heads = np.full(len(tree.roots), -np.inf)
    live = touched[(np.append(moved, moved) != 0) & (touched > 0)]
    if circuit.seeks:
        live = np.append(live, cut.node_place[circuit.demand_nodes])
    parts = np.flatnonzero(np.bincount(tree.component[live]))
    heads[parts] = newton.head[cut.number(parts * 0, tree.roots[parts])]
    elements = [network.elements[number] for number in circuit.element_numbers]
    pressure = still_pressures(layout, elements, heads, tree.down_sums(drop))
    pressure[~side[tree.place[:-1]]] = np.nan
    return State(pressure, taken, flow, loss, passed, carried[circuit.openings])


def _losses(network: Network, flow: Floats) -> Floats:
    wet = np.flatnonzero(flow != 0)
    if len(wet) > len(flow) / 100:
        return signed_loss(network.method, flow, network.pipes)
    loss = np.zeros(len(flow))
    loss[wet] = signed_loss(network.method, flow[wet], network.pipes.take(wet))
    return loss


def _add_velocity_pressure(newton: Newton, drop: Floats, taken: Floats) -> None:
    circuit = newton.circuit
    cut, feeders = circuit.reduction, through_feeders(newton)[:-1]
    fed = feeders[feeders >= 0]
    nodes = circuit.layout.tree.node[cut.node_place[feeders >= 0]]
    taken[nodes] = factors(newton, fed) * newton.flow[fed] ** 2
    # A side pipe that stands still takes as much of the velocity pressure as there is head for.
    full = newton.deducted()[circuit.runs]
    rest = newton.head[cut.start] - newton.head[cut.end] - drop[cut.bottom]
    drop[cut.bottom] += np.clip(rest, np.minimum(full, 0), np.maximum(full, 0))


def still_pressures(
    layout: Layout, elements: Sequence[Element], heads: Floats, lost: Floats, highest: bool = False
) -> Floats:
    """Each node's pressure, from the head at each root and the head `lost` below it.

    A root whose head is -inf holds still water. It gets the highest head that a source or device
    can pass to it: with `highest`, that of a full tank or a pump at churn. A shut sustaining valve
    passes none, except with `highest`: a pressure rating must not rely on its seat.
    """
    tree, still = layout.tree, heads == -np.inf
    part = tree.component
    for _round in range(int(still.sum())):
        before = heads.copy()
        for element in elements:
            curve, start, end = element.curve, tree.place[element.start], tree.place[element.end]
            gain = curve.highest if highest and curve.highest is not None else curve.still
            if element.start >= 0 and part[start] == part[end]:
                continue
            behind = layout.datum[end] if element.start < 0 else heads[part[start]] - lost[start]
            least = curve.inlet_setting + layout.datum[start] + _CRACKING
            is_shut = element.start >= 0 and behind < least and not highest
            if still[part[end]] and not (curve.forced or is_shut):
                offered = min(behind + gain, curve.setting + layout.datum[end])
                heads[part[end]] = max(heads[part[end]], offered)
            if curve.two_way and element.start >= 0 and still[part[start]]:
                offered = heads[part[end]] - lost[end] - gain
                heads[part[start]] = max(heads[part[start]], offered)
        if np.array_equal(before, heads):
            break
    at_places = np.where(heads > -np.inf, heads, np.nan)[part]
    at_places -= lost
    at_places -= layout.datum
    at_places[0] = np.nan
    pressure: Floats = at_places[tree.place[:-1]]
    return pressure
