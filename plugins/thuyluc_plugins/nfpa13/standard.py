"""The standard `nfpa13`: the density/area method of NFPA 13 (2025)."""

from collections.abc import Iterable

from thuyluc.api import (
    Clause,
    Criteria,
    Refusal,
    Result,
    ScenarioResult,
    Setting,
    Standard,
    Values,
    Working,
    _,
)
from thuyluc_plugins.nfpa13.criteria import design_criteria
from thuyluc_plugins.nfpa13.fields import FIELDS, HAZARDS, WET_PIPE
from thuyluc_plugins.nfpa13.figures import CLAUSES, FIGURES
from thuyluc_plugins.nfpa13.head_types import review_head_types
from thuyluc_plugins.nfpa13.heads import review_heads
from thuyluc_plugins.nfpa13.piping import review_piping
from thuyluc_plugins.nfpa13.system import review_system
from thuyluc_plugins.nfpa13.water import review_water


class Nfpa13(Standard):
    """Criteria for light, ordinary and extra hazard. For storage, the engineer gives them."""

    name = "nfpa13"
    label = _("NFPA 13 (2025)")
    fields = FIELDS
    traits = {
        "orifice_ban": CLAUSES["orifice"],
        "area_shape": CLAUSES["area"],
        "stores_demand": True,
    }
    table_fields = {"pipes": (WET_PIPE,)}

    def criteria(self, values: Values, setting: Setting) -> Criteria:
        return design_criteria(values)

    def review(self, scenario: ScenarioResult) -> Working:
        working = Working()
        assert scenario.basis is not None
        for review in (review_system, review_heads, review_head_types, review_piping, review_water):
            review(working, scenario, scenario.basis)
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
