"""Check the plan of the heads: their coverage, the shape of a listed area, and heads left out."""

import numpy as np

from thuyluc.api import AREA, Check, Inspector, Measure, Result, ScenarioResult, Working, _, some

#: How far the plan's area may pass a head's coverage, which is often rounded.
_COVERAGE_SLACK = 0.05


class PlanReview(Inspector):
    """Holds what the file states to what its plan shows."""

    name = "plan"
    label = _("Plan of the heads")
    asks = ("area_shape",)

    def review(self, scenario: ScenarioResult) -> Working:
        working = Working()
        if "host" not in scenario.network.plan:
            return working
        _check_coverage(working, scenario)
        if scenario.basis and scenario.definition.searched is None and not scenario.basis.search:
            from thuyluc_plugins.remote_area.shape import check_shape

            check_shape(working, scenario, scenario.basis)
        return working

    def review_project(self, result: Result) -> Working:
        working, network = Working(), result.project.network
        assert network is not None
        unused = network.heads.copy()
        for scenario in result.project.scenarios:
            unused[scenario.open] = False
            if scenario.searched is not None:
                unused[scenario.searched] = False
        if len(rows := np.flatnonzero(unused)):
            ids = [network.sink_id(row) for row in rows[:8].tolist()]
            said = _(
                "No scenario opens or searches these heads ({count}), so nothing shows that they "
                "get enough water: {ids}.",
                count=len(rows),
                ids=ids + ["…"] * (len(rows) > len(ids)),
            )
            working.warnings.append(said)
            label = _("Water for the heads that are in no scenario")
            working.checks.append(Check("heads-left-out", label, None, ">=", None, advice=said))
        return working


def _check_coverage(working: Working, scenario: ScenarioResult) -> None:
    """Fail where the plan gives a head more floor than its `coverage`: it flows too little."""
    network, sinks, heads = scenario.network, scenario.network.sinks, scenario.heads
    if not (scenario.basis and scenario.basis.criteria.density):
        own = sinks["density"][heads] > 0 if "density" in sinks else np.zeros(len(heads), bool)
        heads = heads[own]
    given, shown = sinks["coverage"][heads], network.plan["plan_area"][heads]
    ratio = (shown / given).round(6)
    if np.isnan(ratio).all():
        return
    worst = int(np.nanargmax(ratio))
    short = heads[ratio > 1 + _COVERAGE_SLACK]
    advice = _(
        "The plan gives these heads more floor than their coverage, so the demand is too low: "
        "{ids}. Correct coverage, or x and y; or leave coverage out, to take it from the plan.",
        ids=some(network.nodes["id"][sinks["node"][short]]),
    )
    working.checks.append(
        Check(
            "coverage",
            _("Floor of a head on the plan, against its coverage"),
            Measure(float(shown[worst]), AREA),
            "<=",
            Measure(float(given[worst]), AREA),
            subject=network.sink_id(heads[worst]),
            advice=advice,
            tolerance=_COVERAGE_SLACK * float(given[worst]),
        )
    )
