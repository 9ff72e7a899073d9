"""Turn a calculated scenario into EPANET's nodes and links."""

from collections import Counter
from collections.abc import Callable
from math import isnan

import numpy as np

from thuyluc.api import FLOW, HOSE, PRESSURE, Measure, ScenarioResult, _, some
from thuyluc_plugins.epanet.writing.elements import add_element
from thuyluc_plugins.epanet.writing.model import STILL, STUB_LENGTH, Link, Model, Node
from thuyluc_plugins.epanet.writing.names import Names
from thuyluc_plugins.epanet.writing.scale import Scale

#: Maps a link's two rows of `nodes` to its EPANET nodes, or to `None` if the link is left out.
_Ends = Callable[[int, int], tuple[Node, Node] | None]


def build_model(scenario: ScenarioResult, scale: Scale) -> Model:
    """The network in the state that the scenario's tables show."""
    network, state, demand = scenario.network, scenario.state, scenario.demand
    ids = [str(id) for id in network.nodes["id"]]
    link_ids = [*map(str, network.pipes["id"]), *(element.id for element in network.elements)]
    model = Model(scale, Names(ids), Names(link_ids))
    heights = network.nodes["elevation"] * network.weight
    columns = (heights, state.pressure, network.nodes["x"], network.nodes["y"])
    nodes = [
        Node(model.node_names.own(id), height, pressure, x=x, y=y)
        for id, height, pressure, x, y in zip(ids, *(c.tolist() for c in columns), strict=True)
    ]
    model.nodes += nodes
    twin = _part_at_demand(model, scenario, nodes[network.demand_node])

    def ends(start: int, end: int) -> tuple[Node, Node] | None:
        if not demand or (start >= 0 and demand.downstream[start] and demand.downstream[end]):
            return nodes[start], nodes[end]
        if twin is None:
            return None
        first, last = (twin if at == network.demand_node else nodes[at] for at in (start, end))
        return first, last

    _add_outlets(model, scenario, nodes, twin)
    _add_pipes(model, scenario, ends)
    for element, flow in zip(network.elements, state.passed.tolist(), strict=True):
        if pair := ends(element.start, element.end):
            add_element(model, element, pair[0] if element.start >= 0 else None, pair[1], flow)
    _hold_loose_pieces(model)
    _drop_unreached(model)
    return model


def _part_at_demand(model: Model, scenario: ScenarioResult, node: Node) -> Node | None:
    """Split the network at the demand node, and hold that node at the demand pressure.

    Returns a new junction that ends the supply side. Returns `None` if there is no demand, or if
    the supply is not known.
    """
    demand, supply = scenario.demand, scenario.supply
    if not demand:
        model.notes.append(_("This is the whole network at its operating point on the supply."))
        return None
    model.hold(node)
    model.notes.append(
        _(
            "This is the demand: a reservoir holds node {node} at {pressure}, and EPANET should "
            "find that it gives {flow}.",
            node=node.id,
            pressure=Measure(demand.pressure, PRESSURE),
            flow=Measure(demand.flow, FLOW),
        )
    )
    if not supply:
        model.notes.append(_("The supply is not known, so its side of that node is left out."))
        return None
    twin = model.beside(node, node.id, "~supply")
    twin.demand, twin.pressure = supply.delivered, supply.available
    if supply.delivered < demand.flow - STILL:
        twin.demand *= 1 - 1e-7
        twin.pressure = float(supply.curve(np.array([twin.demand]))[0])
        model.notes.append(_("The supply cannot deliver that flow: it is shown at its greatest."))
    model.notes.append(
        _(
            "The supply's side stands apart and ends at node {node}, where {flow} is drawn. The "
            "pressure there is what the supply offers.",
            node=twin.id,
            flow=Measure(twin.demand, FLOW),
        )
    )
    return twin


def _add_outlets(
    model: Model, scenario: ScenarioResult, nodes: list[Node], twin: Node | None
) -> None:
    outlets, dry = scenario.outlets, []
    exponents = Counter(outlets.exponent[outlets.exponent > 0].tolist())
    if exponents:
        model.emitter_exponent = exponents.most_common(1)[0][0]
    if len(exponents) > 1:
        model.notes.append(
            _("EPANET has one emitter exponent: outlets with another match at their solved flow.")
        )
    columns = (outlets.node, outlets.sink, outlets.exponent, scenario.state.discharge)
    for at, sink, exponent, flow in zip(*(column.tolist() for column in columns), strict=True):
        node = nodes[at]
        if scenario.demand and sink == HOSE and at == scenario.network.demand_node:
            # Hose at the demand node is not part of the demand. It is drawn on the supply side
            # only.
            if twin:
                twin.demand += flow
                hose = Measure(flow, FLOW)
                model.notes.append(
                    _("Hose streams draw {flow} more at node {node}.", flow=hose, node=twin.id)
                )
        elif exponent > 0 and flow > STILL and node.pressure > 0:
            node.emitted += flow
        elif exponent == 0 or abs(flow) > STILL:
            node.demand += flow
        else:
            dry.append(node.id)
    if dry:
        model.notes.append(
            _(
                "No water reaches {ids}. An emitter would take water in, so none is written.",
                ids=some(dry),
            )
        )


def _add_pipes(model: Model, scenario: ScenarioResult, ends: _Ends) -> None:
    network, state, scale = scenario.network, scenario.state, model.scale
    pipes, wet = network.pipes, np.abs(state.flow) > STILL
    # A pipe with no flow gets the roughness that matches its loss at 1 m/s.
    flows = np.where(wet, np.abs(state.flow), np.pi / 4 * pipes["bore"] ** 2)
    losses = network.method.loss(flows, pipes)
    inlets = np.where(state.flow > 0, pipes["from"], pipes["to"])
    taken = np.where(wet & pipes["side_outlet"], state.velocity_pressure[inlets], 0.0)
    names = ("id", "from", "to", "total_length", "bore", "closed")
    columns = (*(pipes[name] for name in names), wet, flows, losses, taken)
    stalled = []
    for row in zip(*(column.tolist() for column in columns), strict=True):
        id, start, end, length, bore, closed, is_wet, flow, loss, minor = row
        if not (pair := ends(start, end)):
            continue
        link = Link(model.link_names.own(str(id)), *pair, bore=bore)
        if length > 0 and loss > 0:
            link.length = length
            link.roughness = scale.roughness(loss, flow, length, bore)
        else:
            link.length, minor = STUB_LENGTH / 100, minor + loss
        link.minor_loss = scale.minor_loss(minor, flow, bore)
        may_stall = network.velocity_pressure and not (closed or is_wet)
        if may_stall and abs(link.start.head - link.end.head) > 1:
            closed = True
            stalled.append(link.id)
        if closed:
            link.status, link.parts = "Closed", True
        model.links.append(link)
    if stalled:
        model.notes.append(
            _("Velocity pressure stops the flow in {ids}: written closed.", ids=some(stalled))
        )


def _hold_loose_pieces(model: Model) -> None:
    """Add a reservoir to each isolated part whose pressure EPANET could not determine."""
    held = []
    for piece in model.pieces([link for link in model.links if not link.parts]):
        known = [node for node in piece if not isnan(node.pressure)]
        if known and not any(node.reservoir or node.emitted for node in piece):
            model.hold(known[0])
            held.append(known[0].id)
    if held:
        model.notes.append(
            _(
                "Behind a shut or limiting link EPANET cannot find the pressure, so a reservoir "
                "that gives no water holds it as calculated at: {ids}.",
                ids=some(held),
            )
        )


def _drop_unreached(model: Model) -> None:
    """Remove the nodes that have no path to a reservoir, because EPANET refuses them."""
    lost = set[Node]()
    for piece in model.pieces(model.links):
        if any(node.reservoir for node in piece):
            continue
        if fed := [node for node in piece if node.emitted]:
            # This part is fed only by fixed flows, and EPANET needs one known head in it.
            model.hold(fed[0])
        else:
            lost.update(piece)
    if ids := [node.id for node in model.nodes if node in lost]:
        model.notes.append(_("Left out, as no known supply reaches them: {ids}.", ids=some(ids)))
    model.nodes = [node for node in model.nodes if node not in lost]
    model.links = [link for link in model.links if link.start not in lost]
