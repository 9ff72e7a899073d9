"""Apply each balancing factor to its whole branch, so that the flows add up at every node."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from thuyluc.api import Refusal, State, _
from thuyluc_plugins.hand.balance import Paper
from thuyluc_plugins.hand.layout import Layout, Link, use_network_solver
from thuyluc_plugins.hand.route import Work


def fill_state(layout: Layout, work: Work) -> State:
    """A copy of the exact state, with the hand results downstream of the demand node.

    A raised branch acts as one nozzle: its flows are multiplied by a factor, and its pressures by
    the square of it. A branch of fixed flows keeps its flows, and passes on the pressure it gets.
    """
    paper, exact = Paper(layout), layout.exact.state
    names = ("pressure", "velocity_pressure", "flow", "loss", "passed", "discharge")
    state = replace(exact, **{name: getattr(exact, name).copy() for name in names})
    # What arrives at a node by each feeding link: its varying flow, and the pressure left.
    arriving: dict[int, list[tuple[float, float]]] = defaultdict(list)
    links = []
    for junction in reversed(work.junctions):
        node, total = junction.node, junction.total
        factor, pressure = 1.0, total.pressure
        if arriving[node] and total.varying:
            factor = sum(flow for flow, _left in arriving[node]) / total.varying
            pressure *= factor**2
        elif arriving[node]:
            pressure = min(left for _flow, left in arriving[node])
        velocity = junction.velocity_pressure * factor**2
        state.pressure[node], state.velocity_pressure[node] = pressure, velocity
        for outlet, flow in junction.discharges.items():
            state.discharge[outlet] = flow * (factor if paper.outlets.exponent[outlet] else 1.0)
        for branch, own in zip(junction.branches, junction.factors, strict=True):
            for passage in branch.passages:
                link, varying = passage.link, passage.stream.varying * factor * own
                flow = varying + passage.stream.fixed
                loss = paper.loss(link, flow)
                left = pressure - velocity * branch.sideways - loss - passage.height
                arriving[link.down].append((varying, left))
                links.append(link)
                if link.device:
                    state.passed[link.row] = link.sign * flow
                else:
                    state.flow[link.row], state.loss[link.row] = link.sign * flow, link.sign * loss
    for link in layout.dry:
        state.pressure[link.down] += state.pressure[link.up] - exact.pressure[link.up]
    for link in links:
        _check_device(link, state)
    return state


def _check_device(link: Link, state: State) -> None:
    """Raise `Refusal` if the hand result is impossible for the link's device."""
    if not link.device:
        return
    curve, flow = link.device.curve, state.passed[link.row]
    if flow < 0 and not curve.two_way:
        cause = _("On paper, water would run backwards through {device}.", device=link.id)
    elif state.pressure[link.device.end] > curve.setting * (1 + 1e-6):
        cause = _("On paper, the pressure after {device} would pass its setting.", device=link.id)
    elif flow > 0 and state.pressure[link.device.start] < curve.inlet_setting - 1.0:
        cause = _(
            "On paper, the pressure before {device} would be below its setting.", device=link.id
        )
    elif curve.forced and not np.isclose(flow, curve.max_flow):
        cause = _("On paper, {device} would not pass its set flow.", device=link.id)
    else:
        return
    raise Refusal(cause, use_network_solver())
