"""A station needs two suction lines, and each must carry the whole flow when the other is shut."""

from collections.abc import Sequence
from dataclasses import replace
from math import pi

import numpy as np

from thuyluc.api import (
    NUMBER,
    VELOCITY,
    Check,
    Element,
    Flags,
    Floats,
    Ints,
    Measure,
    Network,
    Result,
    Working,
    _,
    connected_groups,
    links_in_loops,
)
from thuyluc_plugins.pumps.curve import running_curve
from thuyluc_plugins.pumps.duty import passed
from thuyluc_plugins.pumps.rules import Rules
from thuyluc_plugins.pumps.suction import TRICKLE, pressure_check
from thuyluc_plugins.pumps.verdicts import worst_of

#: A suction side with more links than this is a town's network, and not the station's pipework.
_MOST_LINKS = 60


def review_suction_lines(
    working: Working, station: Sequence[Element], result: Result, rules: Rules
) -> None:
    """Check the number of suction lines of pumps side by side, and their velocity with one shut."""
    if not (rule := rules.get("suction_lines")):
        return
    network = result.scenarios[0].network
    pumps = [pump for pump in station if pump.start >= 0]
    ends, rows = _suction_side(network, [pump.start for pump in pumps])
    if pumps and not len(ends):
        # Another pump feeds these, so they have no suction lines of their own.
        return
    # All the sources are one more node. A line leaves it, and leads to a pump.
    outside = network.nodes.size
    ends = np.where(np.isin(ends, [source.end for source in network.sources]), outside, ends)
    at_source = (ends == outside).any(axis=1)
    part = connected_groups(outside + 1, *ends[~at_source].T)
    pumped = {part[pump.start] for pump in pumps}
    lines = sum(one in pumped for one in part[ends[at_source].min(axis=1)])
    advice = _("Draw both suction lines, each as a pipe from the source.")
    value, limit = Measure(lines, NUMBER) if lines > 1 else None, Measure(rule["least"], NUMBER)
    label, clause = _("Suction lines"), rule["clause"]
    working.checks.append(
        Check("pump-suction-lines", label, value, ">=", limit, clause, station[0].id, advice)
    )
    if not 1 < len(ends) <= _MOST_LINKS:
        return
    if lines > 1:
        _judge_pressure(working, pumps, ends, rows, result, rules)
    areas = [area for one in result.scenarios for area in (one, *one.others)]
    draws = np.nan_to_num([[passed(pump, area) for pump in pumps] for area in areas])
    flows = _with_one_shut(ends, outside, [pump.start for pump in pumps], draws)[rows >= 0]
    pipes = rows[rows >= 0]
    speeds = flows / (pi / 4 * network.pipes["bore"][pipes] ** 2)
    if speeds.any():
        working.checks.append(
            Check(
                "pump-suction-line-velocity",
                _("Velocity in a suction pipe, with the other line shut"),
                Measure(float(speeds.max()), VELOCITY),
                "<=",
                Measure(rules["suction_velocity"]["most_m_s"], VELOCITY),
                clause,
                str(network.pipes["id"][pipes[speeds.argmax()]]),
                _("Widen the suction pipe."),
            )
        )


def _judge_pressure(
    working: Working, pumps: list[Element], ends: Ints, rows: Ints, result: Result, rules: Rules
) -> None:
    """Check the suction pressure of the duty pumps with each line shut, and any spare one open."""
    network, found = result.scenarios[0].network, []
    outside, pipes = network.nodes.size, network.pipes
    for line in np.flatnonzero((ends == outside).any(axis=1) & (rows >= 0)).tolist():
        part = connected_groups(outside + 1, *np.delete(ends, line, axis=0).T)
        closed = pipes["closed"].copy()
        closed[rows[rows >= 0]], closed[rows[line]] = False, True
        for scenario in result.scenarios:
            own = scenario.network
            changed = replace(own, pipes=own.pipes.adding({"closed": closed}))
            running = [pump for pump in pumps if passed(pump, scenario) > TRICKLE]
            # A pump with a line to itself stops with that line, and its standby is judged instead.
            is_fed = running and all(part[pump.start] == part[outside] for pump in running)
            if is_fed and (trial := scenario.rerun(changed)):
                found += [pressure_check(p, trial, running_curve(p.values), rules) for p in running]
    if found:
        label = _("Suction pressure at 150% of rated flow, with one line shut")
        clause = rules["suction_lines"]["clause"]
        working.checks.append(
            replace(worst_of(found), id="pump-suction-line-pressure", label=label, clause=clause)
        )


def _suction_side(network: Network, inlets: list[int]) -> tuple[Ints, Ints]:
    """The ends of the links that join some inlets to a source, and their rows; -1 for a device."""
    pipes = network.pipes
    others = [(d.start, d.end) for d in network.devices if d.role != "pump"]
    ends = [
        np.append(pipes[end], np.array([pair[at] for pair in others], np.intp))
        for at, end in enumerate(("from", "to"))
    ]
    # A spare line may be drawn closed, and `parts` leaves closed pipes out.
    if pipes["closed"].any():
        part = connected_groups(network.nodes.size, *ends)
    else:
        part = network.parts(lambda device: device.role == "pump")
    is_fed = np.zeros(part.max() + 1, bool)
    is_fed[np.intersect1d(part[inlets], part[[source.end for source in network.sources]])] = True
    links = np.flatnonzero(is_fed[part][ends[0]])
    return np.column_stack([end[links] for end in ends]), np.where(links < pipes.size, links, -1)


def _with_one_shut(ends: Ints, outside: int, inlets: list[int], draws: Floats) -> Floats:
    """The most that each link must carry with any other shut. `draws` has a row for each case."""
    nodes, local = np.unique(np.concatenate([ends.ravel(), inlets]), return_inverse=True)
    links, at = local[: ends.size].reshape(-1, 2), local[ends.size :]
    source, most = int(np.searchsorted(nodes, outside)), np.zeros(len(links))

    def fed(*shut: int) -> Flags:
        part = connected_groups(len(nodes), *np.delete(links, shut, axis=0).T)
        reached: Flags = part[at] == part[source]
        return reached

    for shut in np.flatnonzero(links_in_loops(len(nodes), *links.T)).tolist():
        still_fed = fed(shut)
        for link in range(len(links)):
            if link != shut:
                most[link] = max(most[link], draws[:, still_fed & ~fed(shut, link)].sum(1).max())
    return most
