"""Check the `protected_area` that lowers the flow: TCVN 7336:2021, Table 1, note."""

import numpy as np

from thuyluc.api import AREA, Check, Flags, Measure, ScenarioResult, Working, _, some
from thuyluc_plugins.tcvn7336.tables import DATA, table_clause


def review_protected_area(working: Working, scenario: ScenarioResult, area: float) -> None:
    """Check that all the heads of the room, open or shut, cover no more than `area`, in m².

    The limit has an allowance for rounding, since a room has a whole number of heads.
    """
    network, heads = scenario.network, _heads_of_room(scenario)
    coverage = network.sinks["coverage"][heads]
    known, limit = coverage[~np.isnan(coverage)], Measure(area, AREA)
    if len(known):
        limit = working.step(
            None,
            _("Most that the heads of the protected area may cover, allowing for rounding"),
            "S_max = max(k * S, ceil(S / Omega) * Omega)",
            AREA,
            k=DATA["practice"]["protected_area_slack"],
            S=limit,
            Omega=Measure(float(known.mean()), AREA),
        )
    value: Measure | None = Measure(float(known.sum()), AREA)
    advice = _(
        "The flow was lowered for a protected_area of {area}. Give the real area, or give the "
        "heads of this room a zone of their own.",
        area=Measure(area, AREA),
    )
    # If the known coverage is already over the limit, the check fails whatever is missing.
    if len(known) < len(coverage) and known.sum() <= limit.value:
        bare = network.nodes["id"][network.sinks["node"][heads][np.isnan(coverage)]]
        value, advice = None, _("These heads have no coverage: {ids}.", ids=some(bare))
    elif not len(coverage):
        value, advice = None, _("No sprinkler or drencher is open.")
    label = _("Area that all the heads of the protected area cover")
    working.checks.append(
        Check("tcvn-protected-area", label, value, "<=", limit, table_clause(1), advice=advice)
    )


def _heads_of_room(scenario: ScenarioResult) -> Flags:
    """Mark the heads that are in the same zones as the open or searched heads.

    If one of those has no zone, all the heads of the network are marked.
    """
    network, outlets = scenario.network, scenario.outlets
    zone = network.sinks["zone"]
    zones = set(zone[outlets.sink[scenario.governed]])
    if (searched := scenario.definition.searched) is not None:
        zones.update(zone[searched])
    if not all(zones):
        return network.heads
    heads: Flags = network.heads & np.array([name in zones for name in zone], bool)
    return heads
