"""The outdoor main: dead ends, least size, and each section shut in turn (H.1.4)."""

from dataclasses import replace

import numpy as np

from thuyluc.api import (
    LENGTH,
    NUMBER,
    PRESSURE,
    Check,
    Column,
    Flags,
    Ints,
    Measure,
    Network,
    Paragraph,
    Result,
    ScenarioResult,
    Sheet,
    Working,
    _,
    connected_groups,
    links_in_loops,
    some,
)
from thuyluc_plugins.qcvn10.building import Building
from thuyluc_plugins.qcvn10.flows import LEAST_OUTDOOR, PRESSURE_SLACK
from thuyluc_plugins.qcvn10.hydrants import INDOOR, OUTDOOR, fewest, links, pipe_distances
from thuyluc_plugins.qcvn10.reducers import standing_pressures
from thuyluc_plugins.qcvn10.tables import DATA, METRE_OF_WATER, ROUNDING, clause

_RULES = DATA["outdoor"]
#: Up to so many hydrants are each opened with each section shut. Of more, those beside it are.
_FEW = 12


def review_main(working: Working, result: Result, building: Building) -> None:
    """Add the checks of the pipes that lead to outdoor hydrants."""
    network = result.scenarios[0].network
    pipes, hydrants = network.pipes, np.flatnonzero(network.sinks["role"] == OUTDOOR)
    if not (len(hydrants) and pipes.size):
        return
    start, end, length = links(network)
    # Two sources that feed one main close a ring between them.
    feeds = np.array([source.end for source in network.sources if source.role != "pump"], np.intp)
    tails, heads = np.append(start, feeds[:-1]), np.append(end, feeds[1:])
    looped = links_in_loops(network.nodes.size, tails, heads) & (tails != heads)
    loop = connected_groups(network.nodes.size, tails[looped], heads[looped])[start]
    looped, ways = looped[: len(start)], _ways_back(network, network.sinks["node"][hydrants])
    on_the_way = np.isin(np.arange(len(start)), np.concatenate(ways))
    ring = (looped & np.isin(loop, loop[looped & on_the_way]))[: pipes.size]
    on_the_way = on_the_way[: pipes.size]
    # The single feed of a ring is a dead end too.
    ends = [length[way[~looped[way]]].sum() for way in ways]
    working.checks.append(
        Check(
            "qcvn10-dead-end",
            _("Longest dead end to an outdoor hydrant"),
            Measure(float(max(ends)), LENGTH),
            "<=",
            Measure(_RULES["dead_end"], LENGTH),
            clause("H.1.4.2"),
            network.sink_id(hydrants[np.argmax(ends)]),
            _("Close the main into a ring. Our reading: its single feed is a dead end too."),
        )
    )
    if (main := ring | on_the_way).any():
        working.checks.append(_least_size(network, main, building))
    if building.values["shared_system"]:
        working.checks.append(_highest(result, hydrants))
    if ring.any():
        _shut_in_turn(working, result, _sections(network, ring), hydrants)


def _ways_back(network: Network, nodes: Ints) -> list[Ints]:
    """For each node, the `links` of the shortest way back to a source or a pump."""
    start, end, length = links(network)
    feeds = [one.end for one in network.elements if one.start < 0 or one.role == "pump"]
    far = pipe_distances(network, np.unique(feeds)).min(axis=0)
    lower, upper = np.where(far[start] < far[end], [start, end], [end, start])
    rows = np.flatnonzero(far[lower] < far[upper])
    rows = rows[np.argsort(-(far[lower] + length)[rows])]
    arriving = np.full(network.nodes.size, -1)
    arriving[upper[rows]] = rows
    ways = []
    for node in nodes.tolist():
        way = []
        while (pipe := int(arriving[node])) >= 0:
            way.append(pipe)
            node = lower[pipe]
        ways.append(np.array(way, np.intp))
    return ways


def _least_size(network: Network, main: Flags, building: Building) -> Check:
    pipes, rows = network.pipes, np.flatnonzero(main)
    sizes = np.where(pipes["fitting_size"] > 0, pipes["fitting_size"], pipes["bore"] * 1000)[rows]
    least = _RULES["least_size_rural" if building.values["rural"] else "least_size"]
    return Check(
        "qcvn10-main-size",
        _("Size of the outdoor main, DN"),
        Measure(round(float(sizes.min())), NUMBER),
        ">=",
        Measure(least, NUMBER),
        clause("H.1.4.5"),
        str(pipes["id"][rows[sizes.argmin()]]),
        _("Take larger pipe."),
    )


def _highest(result: Result, hydrants: Ints) -> Check:
    standing, nodes = (
        standing_pressures(result),
        result.scenarios[0].network.sinks["node"][hydrants],
    )
    return Check(
        "qcvn10-shared-main",
        _("Highest pressure in a shared outdoor main"),
        None if standing is None else Measure(float(np.fmax.reduce(standing[nodes])), PRESSURE),
        "<=",
        Measure(_RULES["most_metres_shared"] * METRE_OF_WATER, PRESSURE),
        clause("H.1.1.2"),
        advice=_("Lower the supply's pressure, or fit a reducing valve."),
    )


def _sections(network: Network, ring: Flags) -> list[Ints]:
    """The ring's pipes in runs. Nothing joins or leaves a run, so one pipe shut shuts it all."""
    pipes, count = network.pipes, network.nodes.size
    ends = np.concatenate([pipes["from"], pipes["to"]])
    is_plain = np.bincount(ends, minlength=count) == 2
    is_plain[network.sinks["node"]] = False
    is_plain[[node for e in network.elements for node in (e.start, e.end) if node >= 0]] = False
    rows = np.flatnonzero(ring)
    nodes, both = np.concatenate([pipes["from"][rows], pipes["to"][rows]]), np.tile(rows, 2)
    run = connected_groups(
        pipes.size + count, both[is_plain[nodes]], pipes.size + nodes[is_plain[nodes]]
    )
    return [rows[run[rows] == number] for number in dict.fromkeys(run[rows].tolist())]


def _shut_in_turn(working: Working, result: Result, sections: list[Ints], hydrants: Ints) -> None:
    network = result.scenarios[0].network
    label, rule = _("Pressure at a hydrant, with a section of the ring shut"), clause("H.1.4.5")
    scenarios = [s for s in result.scenarios if np.isin(s.outlets.sink, hydrants).any()]
    check = Check("qcvn10-ring", label, None, ">=", LEAST_OUTDOOR, rule, tolerance=PRESSURE_SLACK)
    found = [
        min((one for s in scenarios for one in _with_shut(s, section, hydrants, check)), key=_spare)
        for section in (sections if scenarios and network.supply_known else ())
    ]
    if not found:
        advice = _("It takes a known supply, and a scenario that opens outdoor hydrants.")
        working.checks.append(replace(check, advice=advice))
        return
    working.checks.append(min(found, key=_spare))
    said = _(
        "Each section of the ring was shut in turn, with the outdoor flow drawn where it is then "
        "worst served. The heads flow too, but need not keep their pressure (TCVN 7336, 5.5.3)."
    )
    columns = [
        Column(_("Section shut"), [some(network.pipes["id"][one], 3) for one in sections]),
        Column(_("Worst-served hydrant"), [one.subject for one in found]),
        Column(
            _("Pressure"), [one.value.value if one.value else np.nan for one in found], PRESSURE
        ),
        Column(_("Least pressure"), [one.limit and one.limit.value for one in found], PRESSURE),
    ]
    working.blocks += [Paragraph(said), Sheet(columns, _("Sections of the ring"))]


def _spare(check: Check) -> float:
    """A solve that gave no answer ranks after a failure, and before any pass."""
    return check.value.value - check.limit.value + 1 if check.value and check.limit else 0.0


def _with_shut(
    scenario: ScenarioResult, section: Ints, hydrants: Ints, blank: Check
) -> list[Check]:
    """The check of the worst-served hydrant, for each place that the outdoor flow is drawn at."""
    pipes, sinks = scenario.network.pipes, scenario.network.sinks
    closed = pipes["closed"] | (np.arange(pipes.size) == section[0])
    network = replace(scenario.network, pipes=pipes.adding({"closed": closed}))
    opened = scenario.outlets.sink[scenario.outlets.sink >= 0]
    own = np.intersect1d(opened, hydrants)
    total, flows, nodes = sinks["k"][own].sum(), sinks["k"][hydrants], sinks["node"][hydrants]
    sides = [pipes["from"][section[0]], pipes["to"][section[0]]]
    seeds = nodes if len(hydrants) <= _FEW else np.array(sides)
    sets = {own.tobytes(): own}
    for far in pipe_distances(network, seeds)[:, nodes]:
        near = hydrants[
            fewest(np.argsort(far), lambda at: flows[at].sum() >= total * (1 - ROUNDING))
        ]
        sets[near.tobytes()] = near
    advice = _("That is with pipe {id} shut. Take larger pipe.", id=pipes["id"][section[0]])
    checks, last = [], scenario
    for drawn in sets.values():
        trial = last.rerun(network, np.union1d(np.setdiff1d(opened, own), drawn))
        checks.append(replace(_served(trial, blank), advice=advice) if trial else blank)
        last = trial or last
    return checks


def _served(trial: ScenarioResult, blank: Check) -> Check:
    network, outlets, state = trial.network, trial.outlets, trial.state
    role = outlets.column(network, "role", "")
    need = np.where(role == OUTDOOR, np.fmax(outlets.need, LEAST_OUTDOOR.value), outlets.need)
    pressure = np.nan_to_num(state.normal_pressure[outlets.node])
    lack = np.nan_to_num(need) - pressure
    # An indoor hydrant is shown only if it falls short.
    counts = (role == OUTDOOR) | ((role == INDOOR) & (lack > PRESSURE_SLACK))
    lack = np.where(counts, lack, -np.inf)
    worst = int(lack.argmax())
    value, limit = (
        Measure(float(np.nan_to_num(side[worst])), PRESSURE) for side in (pressure, need)
    )
    return replace(blank, value=value, limit=limit, subject=network.node_id(outlets.node[worst]))
