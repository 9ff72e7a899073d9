"""The standard `nfpa13-storage`."""

from collections.abc import Iterable
from math import nan
from typing import Any

from thuyluc.api import (
    AREA,
    LENGTH,
    PRESSURE,
    Check,
    Clause,
    Criteria,
    Result,
    ScenarioResult,
    Setting,
    Standard,
    Values,
    Working,
    _,
)
from thuyluc_plugins.nfpa13_storage.criteria import (
    HOSE_TABLE,
    design_criteria,
    head_type,
    slope_allowed_for,
)
from thuyluc_plugins.nfpa13_storage.esfr import TABLE
from thuyluc_plugins.nfpa13_storage.fields import FIELDS
from thuyluc_plugins.nfpa13_storage.figures import (
    ESFR,
    FIGURES,
    SPRAY,
    at_least,
    at_most,
    clause,
    us,
)
from thuyluc_plugins.nfpa13_storage.heads import layout_limits, type_checks

#: The trait by which NFPA 13's plugin lends the checks that hold for any design.
_CHECKS = "nfpa13_checks"


def _storage(values: Values) -> dict[str, Any]:
    """The trait `storage`."""
    rules = SPRAY if head_type(values) == "spray" else ESFR
    return {
        "height": values["storage_height"],
        "ceiling": values["ceiling_height"],
        "floor": values["floor_level"],
        "clearance": at_least(rules["clearance"], LENGTH).value,
        "clearance_clause": clause("20.9.6"),
        "clause": clause("28.2.5.2"),
        "heads": values["rack_heads"],
        "levels": values["rack_levels"] or 1,
        "pressure": values["rack_pressure"] or nan,
        "flow": values["rack_flow"] or nan,
        "least_pressure": us(FIGURES["least_psi"], PRESSURE).value,
    }


class Nfpa13Storage(Standard):
    """Only the ESFR table is built in. Every other design is the engineer's, with its source."""

    name = "nfpa13-storage"
    label = _("NFPA 13 (2025), storage")
    fields = FIELDS
    traits = {
        "family": "NFPA",
        "orifice_ban": "NFPA 13 (28.2.4.9.1)",
        "area_shape": clause("28.2.4"),
        "stores_demand": True,
        "storage": _storage,
    }
    asks = (_CHECKS, "annex_b")

    def criteria(self, values: Values, setting: Setting) -> Criteria:
        return design_criteria(values, setting.open_sinks)

    def review(self, scenario: ScenarioResult) -> Working:
        assert scenario.basis is not None
        values, found = scenario.basis.values, scenario.basis.criteria.working.results
        if not (lend := scenario.project.registry.trait(_CHECKS)):
            label, advice = _("Checks of NFPA 13"), _("They need the plugin of NFPA 13.")
            return Working(checks=[Check("nfpa13-checks", label, None, "<=", None, advice=advice)])
        limits, clauses = layout_limits(found["head_type"], values)
        clauses |= {"hose": HOSE_TABLE, "adjustments": clause("20.9.1")}
        if "table" in found:
            clauses |= {"head_pressure": TABLE, "area": clause("23.2.2")}
        working: Working = lend(
            scenario,
            False,
            slope=slope_allowed_for(values),
            **limits,
            **found["hose_table"],
            system_area=at_most(FIGURES["system_area"], AREA),
            clauses=clauses,
            lacking=_("Give head_type, or listed_spacing and listed_coverage."),
            on_slope=_(
                "The heads rise more than the design allows for. Give the roof's real slope."
            ),
        )
        working.checks += type_checks(scenario, found["head_type"], values)
        if scenario.network.method.traits.get("annex_b"):
            said = _(
                "NFPA 13 asks for Hazen-Williams friction (28.2.2). Give this scenario "
                "method: nfpa13."
            )
            working.warnings.append(said)
        return working

    def clauses(self, result: Result | None) -> Iterable[Clause]:
        from thuyluc_plugins.nfpa13_storage.clauses import ledger

        if result is None:
            return ledger(None)
        bases = [one.basis for one in result.scenarios if one.basis and one.basis.standard is self]
        kinds = {basis.criteria.working.results["head_type"] for basis in bases}
        return ledger(kinds | {"racks" for basis in bases if basis.values["rack_heads"]})
