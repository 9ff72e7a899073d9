"""The checks of the roof's heads, and of the hydrants that flow with them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import numpy as np

from thuyluc.api import (
    AREA,
    DENSITY,
    FLOW,
    K_FACTOR,
    LENGTH,
    TIME,
    Check,
    Floats,
    Ints,
    Measure,
    ScenarioResult,
    Text,
    Values,
    _,
    some,
)
from thuyluc_plugins.tcvn14496.figures import FIGURES, PRACTICE, RACKS, ROOF, clause, rounded
from thuyluc_plugins.tcvn14496.in_rack import has_racks

#: What plan positions that are rounded to a centimetre may change a gap by, in m.
_ROUNDED_GAP = 0.015
_NO_PLAN = _("It needs x and y at the open heads and their neighbours.")


def head_checks(scenario: ScenarioResult, values: Values) -> Iterator[Check]:
    """Check the area, the flow and the layout of the roof's heads."""
    assert scenario.basis is not None
    criteria, network, in_racks = scenario.basis.criteria, scenario.network, has_racks(values)
    opened, flows = (
        scenario.outlets.sink[scenario.governed],
        scenario.state.discharge[scenario.governed],
    )
    rule, covered = clause("6.6" if in_racks else "5.3"), scenario.floor_area
    yield Check(
        "tcvn14496-area",
        _("Area that the open heads cover"),
        None if np.isnan(covered) else Measure(covered, AREA),
        ">=",
        Measure(criteria.area, AREA),
        rule,
        advice=_("Give the heads coverage, or x and y.")
        if np.isnan(covered)
        else _("Open more heads."),
    )
    if criteria.min_flow:
        sides = Measure(float(flows.sum()), FLOW), Measure(criteria.min_flow, FLOW)
        label = _("Flow of the heads")
        yield Check(
            "tcvn14496-flow", label, sides[0], ">=", sides[1], rule, "", _("Open more heads.")
        )
    if not len(opened):
        return
    heads, plan = scenario.heads, network.plan
    if in_racks:
        given, least = flows / network.sinks["coverage"][opened], Measure(criteria.density, DENSITY)
        label = _("Intensity at the worst-served head")
        yield _worst(scenario, "intensity", label, opened, given, ">=", least, "6.6")
        yield _spacing_over_racks(scenario, values)
        return
    label, least = _("Flow of the worst-served head"), criteria.working.results["head_flow"]
    yield _worst(scenario, "head-flow", label, opened, flows, ">=", least, "5.6")
    label, least = _("Least K-factor"), Measure(ROOF["least_k"] * K_FACTOR.factor("tcvn"), K_FACTOR)
    yield _worst(scenario, "k", label, heads, network.sinks["k"][heads], ">=", least, "5.8")
    label, least = _("Least spacing of heads"), Measure(ROOF["least_spacing"], LENGTH)
    yield _worst(
        scenario, "least-spacing", label, heads, plan["nearest"][heads], ">=", least, "5.4"
    )
    widest = next(gap for up_to, gap in ROOF["spacing"] if rounded(values["room_height"]) <= up_to)
    label, most = _("Widest spacing of heads"), Measure(widest, LENGTH)
    yield _worst(scenario, "spacing", label, heads, plan["spacing"][heads], "<=", most, "5.4")


def _spacing_over_racks(scenario: ScenarioResult, values: Values) -> Check:
    heads, label = scenario.heads, _("Widest spacing of heads")
    most = Measure(
        RACKS["carrying_spacing"] if values["carries_roof"] else PRACTICE["spacing"], LENGTH
    )
    gaps = scenario.network.plan["spacing"][heads]
    check = _worst(scenario, "spacing", label, heads, gaps, "<=", most, "6.2")
    if values["carries_roof"]:
        return check
    if check.ok is False:
        advice = _(
            "The heads are up to {gap} apart. Check that against their listing.", gap=check.value
        )
        check = replace(check, value=None, advice=advice)
    return replace(check, clause=_("Common practice"))


def hydrant_checks(scenario: ScenarioResult, has_building: bool) -> Iterator[Check]:
    """Indoor hydrants flow with the heads (4.7), and for as long (4.8)."""
    network, outlets = scenario.network, scenario.outlets
    hydrants = outlets.take(outlets.column(network, "role", "") == "hose")
    if not has_building:
        advice = _("State the building, which sets the number and the flow of the hydrants.")
        label = _("Flow of the indoor hydrants")
        yield Check("tcvn14496-hydrants", label, None, ">=", None, clause("4.7, 4.11"), "", advice)
    assert scenario.basis is not None
    duration = scenario.basis.criteria.duration
    yield Check(
        "tcvn14496-duration",
        _("Duration of the heads and the indoor hydrants"),
        Measure(float(scenario.running_times(hydrants, duration).min(initial=duration)), TIME),
        ">=",
        Measure(FIGURES["minutes"] * TIME.factor("min"), TIME),
        clause("4.8"),
        advice=_("Leave out the hydrants' own duration."),
    )


def _worst(
    scenario: ScenarioResult,
    name: str,
    label: Text,
    rows: Ints,
    values: Floats,
    relation: Literal[">=", "<="],
    limit: Measure,
    number: str,
) -> Check:
    """Check a value for each of some heads, and name the worst. Unknown values are passed over."""
    network, is_gap = scenario.network, limit.dimension is LENGTH
    slack = _ROUNDED_GAP if is_gap else 0.0
    lack = limit.value - values if relation == ">=" else values - limit.value
    failing = lack > slack + 1e-6 * limit.value
    advice = _NO_PLAN if is_gap else _("Give the heads coverage, or x and y.")
    check = Check(
        f"tcvn14496-{name}", label, None, relation, limit, clause(number), "", advice, slack
    )
    is_known = np.isfinite(values).any() if is_gap else np.isfinite(values).all()
    if not (is_known or failing.any()):
        return check
    worst, ids = int(np.nanargmax(lack)), network.nodes["id"][network.sinks["node"][rows]]
    return replace(
        check,
        value=Measure(float(values[worst]), limit.dimension),
        subject=str(ids[worst]),
        advice=_("Heads that fail: {ids}.", ids=some(ids[failing])),
    )
