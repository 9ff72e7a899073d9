"""Where the pressure goes between the pump, or the demand node, and the governing head."""

from dataclasses import dataclass

import numpy as np

from thuyluc.model.flow_paths import Streams
from thuyluc.model.network import Element
from thuyluc.model.state import Demand


@dataclass(frozen=True)
class Budget:
    """The terms of the pressure needed at the first node of `route`. They add up to `total`."""

    #: The nodes from the pump's outlet, or else the demand node, to the governing head.
    route: tuple[int, ...]
    #: Friction in straight pipe. A sloping pipe is shared by its rise over its length.
    horizontal: float
    vertical: float
    #: Fittings, extra lengths, and velocity pressure lost at side outlets.
    local: float
    #: Devices whose role is `control`.
    control: float
    #: Other devices; a pump beyond the demand node counts as negative.
    devices: float
    head: float
    elevation: float
    #: The pump that feeds the route, if one does, and the pressure at its inlet.
    pump: Element | None
    inlet: float
    #: The flow into the route's first node.
    flow: float
    #: What a solver that only balances approximately adds on the way.
    balancing: float = 0.0

    @property
    def total(self) -> float:
        """The pressure needed at the first node."""
        losses = self.horizontal + self.vertical + self.local + self.control + self.devices
        return losses + self.head + self.elevation + self.balancing


def pressure_budget(demand: Demand) -> Budget:
    """Add up the terms along the main stream to the governing head."""
    streams = Streams.of(demand.network, demand.state)
    head = int(demand.outlets.node[demand.governing])
    budget = _along(demand, streams, head, streams.route(head))
    if budget.balancing:
        # A ring worked by hand does not close, and the half that needs more is the one to show.
        other = _along(demand, streams, head, streams.route(head, by_largest=False))
        return min(budget, other, key=lambda one: abs(one.balancing))
    return budget


def _along(demand: Demand, streams: Streams, head: int, links: list[int]) -> Budget:
    network, state, count = demand.network, demand.state, demand.network.pipes.size
    nodes = [head, *streams.up[links].tolist()]
    reach, pump = _reach_of_pump(demand, links, nodes)
    links, nodes = links[:reach], nodes[: reach + 1]
    height = network.nodes["elevation"]
    terms = dict.fromkeys(("horizontal", "vertical", "local", "control", "devices"), 0.0)
    unexplained = 0.0
    for link, down, up in zip(links, nodes, nodes[1:], strict=False):
        rise = height[down] - height[up]
        drop = state.pressure[up] - state.pressure[down] - network.weight * rise
        if link >= count:
            device = network.devices[link - count]
            # Upstream, a reducing valve throws away spare pressure, which the pump need not give.
            if not (demand.downstream[up] and demand.downstream[down]):
                drop = -device.curve.at(streams.flow[link])
            terms["control" if device.role == "control" else "devices"] += drop
            continue
        loss, length = abs(state.loss[link]), network.pipes["length"][link]
        straight = loss * (1 - network.pipes["local_share"][link])
        upright = min(abs(rise) / length, 1.0) if length else 0.0
        terms["vertical"] += straight * upright
        terms["horizontal"] += straight * (1 - upright)
        turned = network.pipes["side_outlet"][link]
        terms["local"] += loss - straight + turned * state.velocity_pressure[up]
        if demand.downstream[up] and demand.downstream[down]:
            unexplained += drop - loss - turned * state.velocity_pressure[up]
    terms["local"] += state.velocity_pressure[head]
    inlet, flow = 0.0, demand.flow
    if pump:
        inlet = state.pressure[pump.start] if pump.start >= 0 else pump.curve.inlet_pressure
        if pump.start >= 0:
            inlet += network.weight * (height[pump.start] - height[pump.end])
        flow = sum(
            q for e, q in zip(network.elements, state.passed, strict=True) if e.end == pump.end
        )
    return Budget(
        route=tuple(reversed(nodes)),
        **{name: float(value) for name, value in terms.items()},
        head=float(state.normal_pressure[head]),
        elevation=float(network.weight * (height[head] - height[nodes[-1]])),
        pump=pump,
        inlet=float(inlet),
        flow=float(flow),
        balancing=float(unexplained) if abs(unexplained) > 0.01 else 0.0,
    )


def _reach_of_pump(
    demand: Demand, links: list[int], nodes: list[int]
) -> tuple[int, Element | None]:
    """How many links lie between the head and the supply's nearest pump, or the demand node."""
    network = demand.network
    first = nodes.index(network.demand_node) if network.demand_node in nodes else len(links)
    for at in range(first, len(links)):
        device = links[at] - network.pipes.size
        if device >= 0 and network.devices[device].role == "pump":
            return at, network.devices[device]
    passed = np.nan_to_num(demand.state.passed[len(network.devices) :])
    for source, flow in zip(network.sources, passed, strict=True):
        if source.role == "pump" and source.end == nodes[-1] and flow > 0:
            return len(links), source
    return first, None
