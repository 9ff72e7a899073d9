"""The checks of one scenario: flow, residual pressure, sprinklers' flow and pipe sizes."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from thuyluc.api import (
    AREA,
    FLOW,
    HOSE,
    NUMBER,
    PRESSURE,
    Check,
    Column,
    Ints,
    Measure,
    Network,
    ScenarioResult,
    Sheet,
    Values,
    Working,
    _,
    some,
)
from thuyluc_plugins.nfpa14.figures import FIGURES, SLACK, VALVE_OF, clause, us
from thuyluc_plugins.nfpa14.sets import Case, most_outlets
from thuyluc_plugins.nfpa14.standpipes import SAME_FLOOR, Routes, Standpipe, Way
from thuyluc_plugins.nfpa14.valve import duty_of


def review_outlets(
    working: Working, scenario: ScenarioResult, values: Values, tried: list[Case]
) -> None:
    """Show each open valve, and check their flow together and the least pressure after one."""
    network, state, governed = scenario.network, scenario.state, scenario.governed
    opened, row = scenario.outlets.sink[governed], FIGURES["valves"][str(VALVE_OF[values["class"]])]
    nodes, flow = (
        network.sinks["node"][opened],
        Measure(float(state.discharge[governed].sum()), FLOW),
    )
    working.keep("standpipe_flow", _("Flow of the hose valves"), flow)
    least = len(opened)
    if scenario.definition.searched is None:
        # Listed valves are held to the calculation for the floor of the highest one.
        top = network.nodes["elevation"][nodes].max(initial=-np.inf)
        levels = [case.level for case in tried if case.level >= top - SAME_FLOOR]
        least = max(
            (len(case.sinks) for case in tried if case.level == min(levels, default=0)), default=0
        )
    limit = us(max(least, min(FIGURES["remote_outlets"], most_outlets(values))) * row["gpm"], FLOW)
    advice = _(
        "Open more valves, or use open: auto. If a lone valve must give it all, give it flow."
    )
    label = _("Flow of the hose valves")
    working.checks.append(
        Check("standpipe-flow", label, flow, ">=", limit, clause("7.10"), "", advice)
    )
    if not len(opened) or "valve_size" not in network.sinks:
        return
    valves = network.sinks.take(opened)
    duty, inlet = duty_of(valves, VALVE_OF[values["class"]]), np.nan_to_num(state.pressure[nodes])
    outlet = np.fmin(inlet - duty.loss, valves["valve_setting"])
    worst = int((outlet - duty.residual).argmin())
    working.checks.append(
        Check(
            "standpipe-pressure",
            _("Pressure at the outlet of a hose valve"),
            Measure(float(outlet[worst]), PRESSURE),
            ">=",
            Measure(float(duty.residual[worst]), PRESSURE),
            clause("7.8.1"),
            network.node_id(nodes[worst]),
            _("Take larger pipe, or a stronger supply."),
            SLACK,
        )
    )
    columns = [
        Column(_("Hose valve"), network.nodes["id"][nodes]),
        Column(_("Flow"), state.discharge[governed], FLOW),
        Column(_("At the inlet"), inlet, PRESSURE),
        Column(_("Loss in the valve"), duty.loss, PRESSURE),
        Column(_("At the outlet"), outlet, PRESSURE),
        Column(_("Least pressure"), duty.residual, PRESSURE),
    ]
    working.blocks.append(Sheet(columns))


def floor_check(values: Values, standpipes: list[Standpipe]) -> Iterator[Check]:
    """A large floor adds an outlet, which matters while the total is under its cap."""
    if values["floor_area"] is None and 1 < len(standpipes) < most_outlets(values) - 1:
        advice = _("Give floor_area: over this limit, the second standpipe gives two outlets.")
        label, limit = _("Largest floor"), us(FIGURES["large_floor"], AREA)
        yield Check("standpipe-floor", label, None, "<=", limit, clause("7.10.1.1.3.1"), "", advice)


def sprinkler_check(scenario: ScenarioResult, values: Values) -> Iterator[Check]:
    """In a partly sprinklered building, the sprinklers flow too (7.10.1.3.2)."""
    network, outlets = scenario.network, scenario.outlets
    if values["sprinklered"] or values["class"] == "II" or not network.heads.any():
        return
    heads = scenario.state.discharge[outlets.are_heads(network)].sum()
    added = Measure(float(heads + outlets.k[outlets.sink == HOSE].sum()), FLOW)
    assert scenario.basis is not None
    limit = Measure(scenario.basis.criteria.hose, FLOW) if scenario.basis.criteria.hose else None
    advice = _(
        "The building is partly sprinklered. Give sprinkler_hazard or sprinkler_flow, with "
        "sprinklers_at; or set sprinklered."
    )
    if not added.value:
        limit = us(min(FIGURES["sprinkler_gpm"].values()), FLOW)
    label = _("Flow added for the sprinklers")
    yield Check("standpipe-sprinklers", label, added, ">=", limit, clause("7.10.1.3.2"), "", advice)


def size_checks(network: Network, values: Values, standpipes: list[Standpipe]) -> Iterator[Check]:
    """Check the risers of a Class I or III system, and the branches to its valves (7.6)."""
    if values["class"] == "II" or not standpipes:
        return
    routes, pipes, sizes = Routes(network), network.pipes, FIGURES["sizes"]
    valves = np.concatenate([one.sinks for one in standpipes])
    ways = [routes.back(node) for node in network.sinks["node"][valves].tolist()]
    feeds = np.bincount(np.concatenate([way[1] for way in ways]), minlength=pipes.size)
    rises = np.zeros(pipes.size, bool)
    for way in ways:
        rises[_risers(network, way, feeds)] = True
    least = np.where((feeds > 1) | rises, sizes["riser"], sizes["branch"])
    if not values["sprinklered"]:
        starts = np.unique(network.sinks["node"][network.heads])
        shared = np.concatenate(
            [np.zeros(0, np.intp), *(routes.back(n)[1] for n in starts.tolist())]
        )
        least[shared[rises[shared]]] = sizes["shared"]
    if len(rows := np.flatnonzero(feeds)):
        yield _size(network, rows, least[rows])


def _risers(network: Network, way: Way, feeds: Ints) -> list[int]:
    """The pipes of a way that pass from floor to floor, in however many pieces they are drawn.

    A drop to a single valve is a branch.
    """
    pipes, height = network.pipes, network.nodes["elevation"]
    steep = np.abs(height[pipes["from"]] - height[pipes["to"]]) > pipes["length"] / 2
    found, place = [], {node: at for at, node in enumerate(way[0])}
    for is_steep, run in groupby(way[1].tolist(), steep.__getitem__):
        rows = list(run)
        ends = sorted((*pipes["from"][rows], *pipes["to"][rows]), key=place.__getitem__)
        rise = height[ends[0]] - height[ends[-1]]
        if is_steep and (abs(rise) if feeds[rows].max() > 1 else rise) > SAME_FLOOR:
            found += rows
    return found


def _size(network: Network, rows: Ints, least: Ints) -> Check:
    pipes = network.pipes.take(rows)
    # The bore of a size may be some 5% under its DN.
    size = np.where(
        pipes["fitting_size"] > 0, pipes["fitting_size"], (1050 * pipes["bore"]).round()
    )
    worst = int((size - least).argmin())
    return Check(
        "standpipe-size",
        _("Size of a standpipe or its branch, DN"),
        Measure(int(size[worst]), NUMBER),
        ">=",
        Measure(int(least[worst]), NUMBER),
        clause("7.6"),
        str(pipes["id"][worst]),
        _("Too small: {ids}.", ids=some(pipes["id"][size < least])),
    )
