"""The generators that a scenario opens, against their calculation by NFPA 11."""

from collections.abc import Iterable

from thuyluc.api import FLOW, Check, Clause, Inspector, Measure, Result, ScenarioResult, Working, _
from thuyluc_plugins.nfpa11.calculator import CLAUSE, FoamRate, count_check

_UNSEEN = _("Figures of NFPA 11 that are not built in: the engineer gives them.")
_LEDGER = (
    Clause(
        CLAUSE,
        _("Total flooding"),
        _("Enough generators for the rate of foam, and water for them"),
        checks=("nfpa11-generators", "nfpa11-generator-flow", "nfpa11-water"),
    ),
    Clause(
        CLAUSE,
        _("Total flooding"),
        _("Depth of foam, foam broken by sprinklers, duration and reserve"),
        outside=_UNSEEN,
    ),
    Clause(
        "NFPA 13 (2025)",
        "20.12",
        _("Time to submerge stored goods"),
        checks=("nfpa11-time",),
        needs=_("The commodity"),
    ),
)


class GeneratorReview(Inspector):
    """Holds a scenario to the calculation of its own name, or to the only one."""

    name = "nfpa11-generators"
    label = _("High-expansion foam by NFPA 11")

    def review(self, scenario: ScenarioResult) -> Working:
        working, project = Working(), scenario.project
        if not (rooms := [c for c in project.calculations if isinstance(c.calculator, FoamRate)]):
            return working
        point, names = (
            scenario.operating or scenario.demand,
            [one.name for one in project.scenarios],
        )
        assert point is not None
        opened = point.outlets.column(scenario.network, "role", "") == "foam"
        own = [c for c in rooms if c.name == scenario.name] or [
            c for c in rooms if c.name not in names
        ]
        if not (opened.any() and own):
            return working
        label = _("Generators open")
        if len(own) > 1:
            advice = _("Give the scenario the name of its nfpa11-foam calculation.")
            working.checks.append(
                Check("nfpa11-generators", label, None, ">=", None, CLAUSE, "", advice)
            )
            return working
        values, flows = own[0].values, point.state.discharge[opened]
        working.checks.append(
            count_check(label, len(flows), own[0].working.results["generators_needed"])
        )
        rated = values["generator_flow"]
        working.checks.append(
            Check(
                "nfpa11-generator-flow",
                _("Flow of the worst-served generator"),
                Measure(float(flows.min()), FLOW),
                ">=",
                Measure(rated, FLOW) if rated else None,
                CLAUSE,
                scenario.network.node_id(point.outlets.node[opened][flows.argmin()]),
                _("Take larger pipe, or a stronger supply.")
                if rated
                else _("Add {name}.", name="generator_flow"),
            )
        )
        duration = values["duration"] or float("nan")
        scenario.check_storage(working, duration, id="nfpa11-water", clause=CLAUSE)
        return working

    def clauses(self, result: Result | None) -> Iterable[Clause]:
        calculations = result.project.calculations if result else ()
        is_used = any(isinstance(done.calculator, FoamRate) for done in calculations)
        return _LEDGER if result is None or is_used else ()
