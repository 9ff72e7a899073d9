"""Which heads a hazard and a ceiling allow, and how close they may stand."""

from collections.abc import Iterator

import numpy as np

from thuyluc.api import (
    K_FACTOR,
    LENGTH,
    NUMBER,
    Basis,
    Check,
    Ints,
    Measure,
    Network,
    ScenarioResult,
    Working,
    _,
    some,
)
from thuyluc_plugins.nfpa13.figures import CLAUSES, FIGURES, LARGE_K, ROUNDED_GAP, exceeds, us
from thuyluc_plugins.nfpa13.limits import Limits

#: A slope is looked for among at most so many open heads.
_MOST_HEADS = 400


def review_placing(
    working: Working, scenario: ScenarioResult, limits: Limits, is_sloped: bool
) -> None:
    """Add the check of the least spacing, and look for a slope that the criteria do not state."""
    network, heads = scenario.network, scenario.heads
    if len(sprinklers := heads[network.of_role("sprinkler")[heads]]):
        working.checks.append(_least_spacing(network, sprinklers, limits))
    if not is_sloped:
        opened = scenario.outlets.sink[scenario.governed][:_MOST_HEADS]
        _look_for_slope(working, network, opened, limits)


def review_head_types(working: Working, scenario: ScenarioResult, basis: Basis) -> None:
    """Add the checks of the types that the hazard allows, over all the scenario's heads."""
    network, values, heads = scenario.network, basis.values, scenario.heads
    if not (len(heads) and (hazard := values["hazard"])):
        return
    if values["quick_response"] and FIGURES["hazards"][hazard]["class"] == "extra":
        label, clause = _("Quick-response heads in extra hazard"), CLAUSES["quick_response"]
        count, none = Measure(len(heads), NUMBER), Measure(0, NUMBER)
        advice = _("Take standard-response heads.")
        working.checks.append(Check("quick-response", label, count, "<=", none, clause, "", advice))
    height, over = values["ceiling_height"], us(FIGURES["high_ceiling"]["over"], LENGTH)
    if height and exceeds(height, over):
        working.checks += _under_high_ceiling(network, heads, hazard)
    if _has_sidewalls(network, heads) and not values["listed_spacing"]:
        label = _("Spacing and area of sidewall heads")
        advice = _(
            "Sidewall heads have smaller limits than those checked here. Check them by hand."
        )
        working.warnings.append(advice)
        working.checks.append(Check("sidewall", label, None, "<=", None, advice=advice))


def _has_sidewalls(network: Network, heads: Ints) -> bool:
    stated = network.sinks.get("orientation")
    # Counting the blanks is many times quicker than comparing each with a word.
    if stated is None or stated.tolist().count(None) == len(stated):
        return False
    return "sidewall" in stated[heads]


def _least_spacing(network: Network, heads: Ints, limits: Limits) -> Check:
    label, limit = _("Least spacing of heads"), limits.least_spacing
    gaps, clause = network.plan["nearest"][heads], limits.clause("least_spacing")
    if not np.isfinite(least := np.fmin.reduce(gaps)):
        advice = _("It needs x and y at heads that no wall or baffle parts.")
        return Check("least-spacing", label, None, ">=", limit, clause, advice=advice)
    worst = int((gaps == least).argmax())
    advice = _(
        "Too close: {ids}. If a wall or a baffle parts them, give room or baffled.",
        ids=_ids(network, heads[gaps < limit.value - ROUNDED_GAP]),
    )
    value, subject = Measure(float(gaps[worst]), LENGTH), network.sink_id(heads[worst])
    return Check("least-spacing", label, value, ">=", limit, clause, subject, advice, ROUNDED_GAP)


def _under_high_ceiling(network: Network, heads: Ints, hazard: str) -> Iterator[Check]:
    rule, clause, sinks = FIGURES["high_ceiling"], CLAUSES["high_ceiling"], network.sinks
    if hazard in rule["large_k"]:
        k, label = sinks["k"][heads], _("Least K-factor under a high ceiling")
        advice = _("Heads that fail: {ids}.", ids=_ids(network, heads[k < LARGE_K.value]))
        value, subject = Measure(float(k.min()), K_FACTOR), network.sink_id(heads[k.argmin()])
        yield Check("high-ceiling-k", label, value, ">=", LARGE_K, clause, subject, advice)
    if hazard in rule["no_sidewall"]:
        stated = sinks["orientation"][heads] if "orientation" in sinks else np.full(1, None)
        count: Measure | None = Measure(int((stated == "sidewall").sum()), NUMBER)
        advice = _("Take upright or pendent heads.")
        if not (stated == "sidewall").any() and not stated.astype(bool).all():
            count, advice = None, _("Give each head's orientation.")
        label, none = _("Sidewall heads under a high ceiling"), Measure(0, NUMBER)
        yield Check("high-ceiling-sidewall", label, count, "<=", none, clause, "", advice)


def _look_for_slope(working: Working, network: Network, heads: Ints, limits: Limits) -> None:
    """Say so if most open heads stand on a slope that would enlarge the design area."""
    heads = heads[network.plan["floor_area"][heads] > 0]
    nodes = network.nodes.take(network.sinks["node"][heads])
    if (
        len(heads) < 4
        or not np.ptp(nodes["elevation"])
        or np.isnan(network.plan["spacing"][heads]).all()
    ):
        return
    spot = nodes["x"] + 1j * nodes["y"]
    run = np.nan_to_num(np.abs(spot[:, None] - spot), nan=np.inf)
    rise = np.abs(nodes["elevation"][:, None] - nodes["elevation"])
    is_beside = (run > 1.0) & (run <= 1.1 * network.plan["spacing"][heads][:, None])
    steepest = np.where(is_beside, rise / np.maximum(run, 1.0), 0.0).max(axis=1)
    if np.quantile(steepest, 0.25) > 1.02 * limits.slope:
        advice = limits.on_slope
        working.warnings.append(advice)
        label, clause = _("Slope of the ceiling"), limits.clause("adjustments")
        working.checks.append(Check("ceiling-slope", label, None, "<=", None, clause, "", advice))


def _ids(network: Network, heads: Ints) -> object:
    return some(network.nodes["id"][network.sinks["node"][heads]])
