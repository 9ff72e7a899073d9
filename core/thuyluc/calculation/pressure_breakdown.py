"""Break the demand pressure down into its terms, along the route to the governing head."""

from dataclasses import dataclass

import numpy as np

from thuyluc.model.flow_paths import NO_FLOW, Streams
from thuyluc.model.network import Element
from thuyluc.model.state import Demand


@dataclass(frozen=True)
class Budget:
    """The pressure needed at the first node of a route, broken down into terms, in Pa."""

    #: The nodes from the pump's outlet, or else the demand node, to the governing head.
    route: tuple[int, ...]
    #: Friction in horizontal pipe. A sloping pipe counts as vertical by its rise over its length.
    horizontal: float
    #: Friction in vertical pipe.
    vertical: float
    #: Local losses: fittings, extra lengths, and velocity pressure lost at side outlets.
    local: float
    #: The loss in devices whose role is `control`, such as an alarm valve.
    control: float
    #: The loss in other devices. A pump beyond the demand node counts as negative.
    devices: float
    #: The pressure at the governing head.
    head: float
    #: The pressure for the height of that head above the first node.
    elevation: float
    #: The pump that feeds the route, if one does.
    pump: Element | None
    #: The pressure at that pump's inlet; zero if there is no pump.
    inlet: float
    #: The flow into the route's first node, in m³/s.
    flow: float
    #: What an approximate solver, such as a hand calculation, adds by balancing at the nodes.
    balancing: float = 0.0

    @property
    def total(self) -> float:
        """The sum of the terms: the pressure needed at the first node."""
        losses = self.horizontal + self.vertical + self.local + self.control + self.devices
        return losses + self.head + self.elevation + self.balancing


def pressure_budget(demand: Demand) -> Budget:
    """Break a demand down along the route of the largest flow to its governing head."""
    streams = Streams.of(demand.network, demand.state)
    head = int(demand.outlets.node[demand.governing])
    budget = _along(demand, streams, head, streams.route(head))
    if budget.balancing:
        # A ring worked by hand does not close, and the half that needs more is the one to show.
        other = _along(demand, streams, head, streams.route(head, by_largest=False))
        return min(budget, other, key=lambda one: abs(one.balancing))
    return budget


def along_same_route(first: Demand, second: Demand) -> Budget | None:
    """The second's terms along the first's route; `None` if its water does not take that route."""
    own, other = (Streams.of(demand.network, demand.state) for demand in (first, second))
    head = int(first.outlets.node[first.governing])
    links = own.route(head)
    is_taken = (other.flow[links] > NO_FLOW) & (other.down[links] == own.down[links])
    is_open = head in second.outlets.node
    return _along(second, other, head, links) if is_open and is_taken.all() else None


def _along(demand: Demand, streams: Streams, head: int, links: list[int]) -> Budget:
    """The terms along some links, which lead from a head back towards the source."""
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
    """The nearest pump of the supply, if any, and how many links lead to it or the demand node."""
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
