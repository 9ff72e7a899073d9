"""The standard `nfpa13`: the density/area method of NFPA 13 (2025)."""

from collections.abc import Iterable
from typing import Any

from thuyluc.api import (
    K_FACTOR,
    Clause,
    Criteria,
    Network,
    Outlets,
    Refusal,
    Result,
    Scenario,
    ScenarioResult,
    Setting,
    Standard,
    Table,
    Values,
    Working,
    _,
)
from thuyluc_plugins.nfpa13.criteria import design_criteria
from thuyluc_plugins.nfpa13.fields import FIELDS, HAZARDS, WET_PIPE
from thuyluc_plugins.nfpa13.figures import CLAUSES, FIGURES, us
from thuyluc_plugins.nfpa13.head_types import review_head_types, review_placing
from thuyluc_plugins.nfpa13.heads import review_heads
from thuyluc_plugins.nfpa13.limits import Limits, limits_of
from thuyluc_plugins.nfpa13.piping import review_piping
from thuyluc_plugins.nfpa13.system import review_system
from thuyluc_plugins.nfpa13.water import review_water


def _review(scenario: ScenarioResult, limits: Limits, is_sloped: bool) -> Working:
    working, basis = Working(), scenario.basis
    assert basis is not None
    review_system(working, scenario, basis)
    review_heads(working, scenario, basis, limits)
    review_placing(working, scenario, limits, is_sloped)
    review_piping(working, scenario, basis, limits)
    review_water(working, scenario, basis, limits)
    return working


def _lent_checks(scenario: ScenarioResult, is_sloped: bool, **limits: Any) -> Working:
    """The trait `nfpa13_checks`: the checks that hold for any design, within some `Limits`.

    The scenario's criteria must have the fields `system` and `corrosion_protection`.
    """
    return _review(scenario, Limits(**limits), is_sloped)


class Nfpa13(Standard):
    """Criteria for light, ordinary and extra hazard, by area, by room or for residential heads."""

    name = "nfpa13"
    label = _("NFPA 13 (2025)")
    fields = FIELDS
    traits = {
        "orifice_ban": CLAUSES["orifice"],
        "area_shape": CLAUSES["area"],
        "stores_demand": True,
        "family": "NFPA",
        "nfpa13_checks": _lent_checks,
    }
    table_fields = {"pipes": (WET_PIPE,)}

    def criteria(self, values: Values, setting: Setting) -> Criteria:
        criteria = design_criteria(values)
        _warn_of_esfr(criteria, values, setting.open_sinks)
        return criteria

    def adjust_sinks(self, sinks: Outlets, scenario: Scenario, network: Network) -> Outlets | None:
        assert scenario.basis is not None
        if scenario.basis.values["design"] == "area":
            return None
        from thuyluc_plugins.nfpa13.rooms import adjusted

        return adjusted(sinks, scenario, network)

    def review(self, scenario: ScenarioResult) -> Working:
        basis = scenario.basis
        assert basis is not None
        values, by_area = basis.values, basis.values["design"] == "area"
        is_sloped = values["sloped_ceiling"] or not (values["hazard"] and by_area)
        working = _review(scenario, limits_of(values, basis.criteria.density), is_sloped)
        review_head_types(working, scenario, basis)
        if not by_area:
            from thuyluc_plugins.nfpa13.rooms import review_rooms

            review_rooms(working, scenario, values)
        return working

    def clauses(self, result: Result | None) -> Iterable[Clause]:
        from thuyluc_plugins.nfpa13.clauses import ledger

        if result is None:
            return ledger(None)
        bases = (scenario.basis for scenario in result.scenarios)
        return ledger([basis.values for basis in bases if basis and basis.standard is self])

    def size_for_heads(self, heads: int, values: Values, pressure: float) -> int:
        hazard, mend = values["hazard"], _("Size the pipes by calculation instead.")
        if hazard is None:
            raise Refusal(_("The pipe schedule needs a hazard."), mend, "hazard")
        schedule = FIGURES["schedule"].get(FIGURES["hazards"][hazard]["class"])
        if schedule is None:
            cause = _(
                "{hazard} has no pipe schedule ({clause}).",
                hazard=HAZARDS[hazard],
                clause=CLAUSES["schedule"],
            )
            raise Refusal(cause, mend, "hazard")
        fitting = (size for size, most in schedule["sizes"] if heads <= most)
        return int(next(fitting, schedule["beyond"]))


def _warn_of_esfr(criteria: Criteria, values: Values, heads: Table | None) -> None:
    """Twelve large heads with no `lines` are most likely ESFR, whose pattern is another."""
    rule = FIGURES["esfr"]
    if values["heads"] != rule["heads"] or values["lines"] or not (heads and heads.size):
        return
    if heads["k"].min() >= 0.98 * us(rule["least_k"], K_FACTOR).value:
        said = _(
            "If these are ESFR heads, they flow as 4 on each of 3 lines. Take the standard "
            "nfpa13-storage, or give lines: 3."
        )
        criteria.working.warnings.append(said)
