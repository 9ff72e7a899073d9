"""The heads of a room are alike, and not too close: TCVN 7336:2021, 5.1.9 and 5.2.22."""

import numpy as np

from thuyluc.api import (
    LENGTH,
    NUMBER,
    Check,
    Ints,
    Measure,
    Network,
    ScenarioResult,
    Working,
    _,
    some,
)
from thuyluc_plugins.tcvn7336.tables import DATA, ROUNDED_GAP, clause

#: K-factors this close are one head, named in two systems of units.
_SAME_K = 1.03


def review_layout(working: Working, scenario: ScenarioResult) -> None:
    """Add the checks over all the scenario's heads, open or shut."""
    network, heads = scenario.network, scenario.heads
    role, opened = network.sinks["role"], scenario.outlets.sink[scenario.outlets.sink >= 0]
    counts = np.zeros(len(role), bool)
    counts[heads] = counts[opened[role[opened] == "curtain"]] = True
    if len(alike := np.flatnonzero(counts)):
        working.checks.append(_one_type(network, alike))
    if len(sprinklers := heads[network.of_role("sprinkler")[heads]]):
        working.checks.append(_least_spacing(network, sprinklers))


def _one_type(network: Network, heads: Ints) -> Check:
    """Count the K-factors in each room. Heads that name no room share their floor's and zone's."""
    worst, kinds = "", [0]
    if np.ptp(network.sinks["k"][heads]):
        sinks = network.sinks.take(heads)
        named = sinks["room"] if "room" in sinks else [None] * len(heads)
        rooms: dict[object, list[int]] = {}
        keys = zip(
            network.plan["floor"][heads].tolist(), sinks["zone"], sinks["role"], named, strict=True
        )
        for at, key in enumerate(keys):
            rooms.setdefault(key, []).append(at)
        for members in rooms.values():
            order = np.array(members)[np.argsort(sinks["k"][members], kind="stable")]
            k = sinks["k"][order]
            firsts = order[np.append(True, k[1:] > _SAME_K * k[:-1])].tolist()
            kinds = max(kinds, firsts, key=len)
        worst = network.sink_id(heads[kinds[-1]]) if len(kinds) > 1 else ""
    advice = _(
        "These heads differ in K: {ids}. If they stand in different rooms, give each its room.",
        ids=some([network.sink_id(heads[at]) for at in kinds]),
    )
    value, limit = Measure(len(kinds), NUMBER), Measure(1, NUMBER)
    label = _("Types of head in one room")
    return Check("tcvn-head-type", label, value, "<=", limit, clause("5.1.9"), worst, advice)


def _least_spacing(network: Network, heads: Ints) -> Check:
    rule, gaps = DATA["limits"]["least_spacing"], network.plan["nearest"][heads]
    value, subject = None, ""
    advice = _("It needs x and y at heads that no wall or baffle parts.")
    if np.isfinite(least := np.fmin.reduce(gaps)):
        worst = int((gaps == least).argmax())
        value, subject = Measure(float(gaps[worst]), LENGTH), network.sink_id(heads[worst])
        close = heads[gaps < rule["value"] - ROUNDED_GAP]
        advice = _(
            "Too close: {ids}. If a wall or a baffle parts them, give room or baffled.",
            ids=some(network.nodes["id"][network.sinks["node"][close]]),
        )
    label, limit = _("Least spacing of heads"), Measure(rule["value"], LENGTH)
    source = clause(rule["clause"])
    return Check(
        "tcvn-least-spacing", label, value, ">=", limit, source, subject, advice, ROUNDED_GAP
    )
