"""The heads that each control unit serves: TCVN 7336:2021, clauses 5.2.3 and B.3.6."""

import numpy as np

from thuyluc.api import (
    NUMBER,
    Check,
    Ints,
    Measure,
    Network,
    ScenarioResult,
    Working,
    _,
    connected_groups,
    some,
)
from thuyluc_plugins.tcvn7336.tables import DATA, clause


def review_sections(working: Working, scenario: ScenarioResult, flow_switches: bool) -> None:
    """Add the checks of each section, which is the part that one control unit serves.

    The number of sprinklers in a section is limited. In a drencher section that flows, every head
    must be open (B.3.6).
    """
    network = scenario.network
    part, role = _parts(network), network.sinks["role"]
    section = part[network.sinks["node"]]
    units = {int(part[d.end]): d.id for d in network.devices if d.role == "control"}
    if (sprinklers := role == "sprinkler").any():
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
    if not (network.heads & ~sprinklers).any():
        return
    opened = np.isin(np.arange(len(role)), scenario.outlets.sink)
    # A curtain counts as part of a drencher section only if the control unit is drawn.
    unsealed = (role == "drencher") | ((role == "curtain") & np.isin(section, list(units)))
    flowing = unsealed & np.isin(section, section[opened & (role == "drencher")])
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


def _parts(network: Network) -> Ints:
    """The section number of each node. The control units divide the network into sections."""
    size = network.nodes.size
    others = [(d.start, d.end) for d in network.devices if d.role != "control"]
    if len(others) == len(network.devices):
        return np.zeros(size, np.intp)
    pipes = np.column_stack([network.pipes["from"], network.pipes["to"]])[~network.pipes["closed"]]
    links = np.concatenate([pipes, np.array(others, np.intp).reshape(-1, 2)])
    return connected_groups(size, *links.T)
