"""The control units and what they serve: TCVN 7336:2021, clauses 5.2.3, 5.5.3 and B.3.6."""

import numpy as np

from thuyluc.api import (
    NUMBER,
    Check,
    Element,
    Flags,
    Ints,
    Measure,
    Network,
    ScenarioResult,
    Working,
    _,
    connected_groups,
    links_in_loops,
    some,
)
from thuyluc_plugins.tcvn7336.tables import DATA, clause


def review_sections(working: Working, scenario: ScenarioResult, flow_switches: bool) -> None:
    """Add the checks of each section, which is the part that one control unit serves.

    The number of sprinklers in a section is limited. In a drencher section that flows, every head
    must be open (B.3.6).
    """
    network = scenario.network
    part, role = network.parts(_is_control), network.sinks["role"]
    section = part[network.sinks["node"]]
    units = {int(part[d.end]): d.id for d in network.devices if d.role == "control"}
    if (sprinklers := network.of_role("sprinkler")).any():
        rule, counts = DATA["limits"]["section_heads"], np.bincount(section[sprinklers])
        most = rule["with_flow_switches" if flow_switches else "value"]
        advice = _(
            "Share the heads among more control units. With zone_flow_switches, one may serve "
            "{most}.",
            most=rule["with_flow_switches"],
        )
        working.checks.append(
            Check(
                "tcvn-section-heads",
                _("Sprinklers in one section"),
                Measure(int(counts.max()), NUMBER),
                "<=",
                Measure(most, NUMBER),
                clause(rule["clause"]),
                units.get(int(counts.argmax()), ""),
                advice,
            )
        )
    if sprinklers.all():
        return
    opened = np.isin(np.arange(len(role)), scenario.outlets.sink)
    # A curtain counts as part of a drencher section only if the control unit is drawn.
    # Behind a sprinkler unit, each curtain has a valve of its own.
    deluges = [unit for unit in units if not sprinklers[section == unit].any()]
    unsealed = (role == "drencher") | ((role == "curtain") & np.isin(section, deluges))
    flowing = unsealed & np.isin(section, section[opened & unsealed])
    if flowing.any():
        shut = network.nodes["id"][network.sinks["node"][flowing & ~opened]]
        advice = _(
            "A drencher section flows all its heads. Open these too, or draw the control unit "
            "that parts them: {ids}.",
            ids=some(shut),
        )
        working.checks.append(
            Check(
                "tcvn-drencher-section",
                _("Open heads of the drencher section"),
                Measure(int((flowing & opened).sum()), NUMBER),
                ">=",
                Measure(int(flowing.sum()), NUMBER),
                clause("B.3.6"),
                advice=advice,
            )
        )


def system_nodes(network: Network, heads: Ints) -> Flags:
    """The nodes of the mains and distribution pipes: those after a control unit.

    Where these head nodes have no control unit, their pipes reach back to a pump or reducing valve.
    """
    ends = [d.end for d in network.devices if d.role == "control"]
    section = network.parts(_is_control)
    zone = network.parts(lambda d: d.role in ("control", "pump") or d.curve.setting < np.inf)
    is_fed, has_heads = np.zeros((2, max(section.max(), zone.max()) + 1), bool)
    is_fed[section[ends]] = has_heads[zone[heads]] = True
    # A unit with a bypass parts nothing, and its section would take in the whole supply.
    is_fed[section[[source.end for source in network.sources]]] = False
    inside: Flags = is_fed.take(section) | has_heads.take(zone)
    return inside


def review_ring(working: Working, network: Network) -> None:
    """Check that a supply ring is no smaller than the pipes that lead on to the control units."""
    units, pipes = [d for d in network.devices if d.role == "control"], network.pipes
    if not units:
        return
    section = network.parts(_is_control)
    rows = np.flatnonzero(np.isin(section[pipes["from"]], section[[d.start for d in units]]))
    rows = rows[~np.isin(section[pipes["from"][rows]], section[[d.end for d in units]])]
    ends, size = np.column_stack([pipes["from"], pipes["to"]])[rows], pipes["fitting_size"][rows]
    looped = links_in_loops(network.nodes.size, *ends.T)
    spur = connected_groups(network.nodes.size, *ends[~looped].T)
    ring = connected_groups(network.nodes.size, *ends[looped].T)
    found = []
    for unit in units:
        feeds = size[~looped & (ends == unit.start).any(axis=1)]
        # The ring that the unit's own spur leaves. A ring of hydrants elsewhere is not its supply.
        tees = np.intersect1d(ends[looped], np.flatnonzero(spur == spur[unit.start]))
        is_direct = np.isin(
            spur[[e.end for e in network.elements if e.role != "control"]], spur[unit.start]
        )
        own = looped & np.isin(ring[ends[:, 0]], ring[tees]) & (size > 0)
        if len(feeds) and own.any() and not is_direct.any():
            smallest = np.flatnonzero(own)[size[own].argmin()]
            found.append((int(size[smallest]), int(feeds.max()), str(pipes["id"][rows[smallest]])))
    if found:
        least, feed, name = min(found, key=lambda one: one[0] - one[1])
        value, limit = Measure(least, NUMBER), Measure(feed, NUMBER)
        label = _("Size of the supply ring, against the feed to a control unit, DN")
        advice = _("Take larger pipe.")
        working.checks.append(
            Check("tcvn-ring-size", label, value, ">=", limit, clause("5.5.3"), name, advice)
        )


def _is_control(device: Element) -> bool:
    return device.role == "control"
