"""Local losses added once, at the end, as a share of the friction on the governing route."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from thuyluc.api import (
    PRESSURE,
    SHARE,
    Block,
    Demand,
    Formula,
    Heading,
    Measure,
    Network,
    Paragraph,
    Table,
    _,
)
from thuyluc_plugins.hand.balance import Passage
from thuyluc_plugins.hand.route import Work


def has_share(network: Network) -> bool:
    """Whether any pipe takes a share for local losses."""
    return "allowance" in network.pipes and bool(network.pipes["allowance"].any())


def without_share(network: Network) -> Network:
    """The network with no share for local losses."""
    pipes = network.pipes
    length = pipes["total_length"] - pipes["allowance"] * pipes["length"]
    return replace(network, pipes=pipes.adding({"total_length": length}))


class _Route(NamedTuple):
    """The way from a node to one outlet. Pressures are in Pa."""

    #: What it needs at that node, without the share and then with it.
    bare: float
    pressure: float
    #: The friction that takes the share.
    friction: float
    outlet: int | None


def add_share(network: Network, work: Work, demand: Demand) -> Demand:
    """The demand with the share added on the route that then needs most. No flow is raised."""
    pipes, state, routes = network.pipes, demand.state, dict[int, _Route]()
    for junction in work.junctions:
        total, found = junction.total, list[_Route]()
        for branch, given in zip(junction.branches, junction.given, strict=True):
            for passage in branch.passages:
                link, beyond = passage.link, routes[passage.link.down]
                share, friction = _with_share(pipes, passage)
                if share:
                    state.loss[link.row] += np.sign(state.flow[link.row]) * share * friction
                step = passage.loss + passage.height + total.pressure - given
                bare, pressure = beyond.bare + step, beyond.pressure + step + share * friction
                found.append(_Route(bare, pressure, beyond.friction + friction, beyond.outlet))
        found = [route for route in found if route.outlet is not None]
        if total.governing in junction.discharges or not found:
            found.append(_Route(total.pressure, total.pressure, 0.0, total.governing))
        routes[junction.node] = best = max(found, key=lambda route: route.pressure)
        state.pressure[junction.node] += best.pressure - total.pressure
    local = Measure(best.pressure - best.bare, PRESSURE)
    terms = {"r": Measure(pipes["allowance"].max(), SHARE), "P_f": Measure(best.friction, PRESSURE)}
    parts = {"P_0": Measure(best.bare, PRESSURE), "P_l": local}
    said = _(
        "The sheet above leaves out the share for local losses. It is added here, on the friction "
        "of the governing route. It raises no flow, so the result is below the exact one."
    )
    steps: list[Block] = [
        Heading(_("Local losses, added at the end"), 3),
        Paragraph(said),
        Formula(_("Local losses"), "P_l = r * P_f", terms, local),
        Formula(_("Pressure needed"), "P = P_0 + P_l", parts, Measure(best.pressure, PRESSURE)),
    ]
    governing = demand.governing if best.outlet is None else best.outlet
    return replace(
        demand, pressure=best.pressure, governing=governing, steps=[*demand.steps, *steps]
    )


def _with_share(pipes: Table, passage: Passage) -> tuple[float, float]:
    """A link's share, and the friction of its own length that the share is taken of."""
    row = passage.link.row
    if passage.link.device or not (share := float(pipes["allowance"][row])):
        return 0.0, 0.0
    bare = pipes["total_length"][row] - share * pipes["length"][row]
    return share, float(passage.loss * pipes["length"][row] / bare) if bare else 0.0
