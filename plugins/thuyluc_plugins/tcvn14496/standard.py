"""TCVN 14496:2025 as a design standard."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from thuyluc.api import (
    AREA,
    DENSITY,
    FLOW,
    LENGTH,
    TIME,
    Check,
    Clause,
    Criteria,
    Measure,
    Network,
    Outlets,
    Refusal,
    Result,
    Scenario,
    ScenarioResult,
    Setting,
    Standard,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.tcvn14496.checks import head_checks, hydrant_checks
from thuyluc_plugins.tcvn14496.fields import FIELDS
from thuyluc_plugins.tcvn14496.figures import (
    FIGURES,
    MPA,
    PRACTICE,
    RACKS,
    ROOF,
    clause,
    rounded,
)
from thuyluc_plugins.tcvn14496.in_rack import has_racks, intensities, roof_intensity, show_racks
from thuyluc_plugins.tcvn14496.roof import head_flow

#: The traits by which TCVN 7336 lends its checks of a scenario, and of the whole project.
_CHECKS, _PROJECT_CHECKS = "tcvn_checks", "tcvn_project_checks"
#: Those of its checks that hold the system to 1 MPa, which clause 5.11 lifts.
_ONE_MEGAPASCAL = ("tcvn-head-pressure", "tcvn-control-pressure", "tcvn-pipe-pressure")


def _storage(values: Values) -> dict[str, Any]:
    """The trait `storage`."""
    heights = {"height": values["storage_height"], "ceiling": values["room_height"]}
    figures = {**heights, "floor": values["floor_level"]}
    if not has_racks(values):
        return figures | {"clearance": ROOF["clearance"], "clearance_clause": clause("5.2")}
    least, most = (pressure * MPA for pressure in RACKS["pressure"])
    return figures | {
        "length": RACKS["length"][values["pallet"]],
        "width": values["rack_width"],
        "intensities": intensities(values),
        "barriers": values["barriers"],
        "clearance": 0.0,
        "pressure": least,
        "most_pressure": most,
        "head_area": RACKS["head_area"],
        "clause": clause("6.10"),
        "head_clause": clause("6.8"),
    }


class Tcvn14496(Standard):
    """The standard `tcvn14496`. What it does not change, it takes from TCVN 7336 (4.9)."""

    name = "tcvn14496"
    label = _("TCVN 14496:2025")
    fields = FIELDS
    traits = {
        "family": "TCVN",
        "pump_rules": "qcvn02",
        "foam_reserves": True,
        "rating_clause": "TCVN 7336:2021, 5.5.14, 5.6.5",
        "storage": _storage,
    }
    asks = (_CHECKS, _PROJECT_CHECKS, "annex_b", "fire_water")

    def criteria(self, values: Values, setting: Setting) -> Criteria:
        _check_heights(values)
        working, in_racks, density, flow = Working(), has_racks(values), 0.0, 0.0
        area = max((RACKS if in_racks else ROOF)["area"], values["area"] or 0.0)
        working.results.update(group=values["group"], section=6 if in_racks else 5)
        if in_racks:
            show_racks(values, working)
            density = roof_intensity(values, working)
            given = {"i": Measure(density, DENSITY), "S": Measure(area, AREA)}
            label = _("Least flow of the roof's heads")
            flow = working.step(None, label, "Q_m = i * S", FLOW, **given).value
        else:
            head_flow(values, working)
        return Criteria(
            density,
            area,
            max(flow, values["min_flow"] or 0.0),
            max(FIGURES["minutes"] * TIME.factor("min"), values["duration"] or 0.0),
            min_pressure=max(PRACTICE["head_pressure"] * MPA, values["min_pressure"] or 0.0),
            shape=PRACTICE["shape"],
            working=working,
        )

    def adjust_sinks(self, sinks: Outlets, scenario: Scenario, network: Network) -> Outlets | None:
        assert scenario.basis is not None
        if (flow := scenario.basis.criteria.working.results.get("head_flow")) is None:
            return None
        roof = network.heads.copy()
        roof[list(scenario.basis.beside)] = False
        need = sinks.need.copy()
        need[roof] = np.fmax(need[roof], (flow.value / sinks.k[roof]) ** (1 / sinks.exponent[roof]))
        return replace(sinks, need=need)

    def review(self, scenario: ScenarioResult) -> Working:
        assert scenario.basis is not None
        values, registry = scenario.basis.values, scenario.project.registry
        if lend := registry.trait(_CHECKS):
            switches, rules = (
                values["zone_flow_switches"],
                (clause("4.7, 4.8"), clause("4.19, 4.21")),
            )
            working: Working = lend(scenario, switches, *rules)
        else:
            advice = _("They need the plugin of TCVN 7336.")
            label = _("Checks of TCVN 7336")
            working = Working(checks=[Check("tcvn-checks", label, None, "<=", None, advice=advice)])
        ask = registry.trait("fire_water")
        has_building = bool(ask and ask(scenario.project.extras))
        working.checks[:] = [
            *head_checks(scenario, values),
            *hydrant_checks(scenario, has_building),
            *_as_amended(working.checks, [scenario]),
        ]
        if not scenario.network.method.traits.get("annex_b"):
            said = _(
                "{clause} asks for the friction of TCVN 7336, Annex B. Give this scenario "
                "method: tcvn7336.",
                clause=clause("4.9"),
            )
            working.warnings.append(said)
        return working

    def review_project(self, result: Result) -> Working:
        bases = [(one, one.basis.standard) for one in result.scenarios if one.basis]
        lend = result.project.registry.trait(_PROJECT_CHECKS)
        if not lend or any(_PROJECT_CHECKS in standard.traits for _one, standard in bases):
            return Working()
        own = tuple(one for one, standard in bases if standard is self)
        working: Working = lend(result, own)
        working.checks[:] = _as_amended(working.checks, own)
        return working

    def clauses(self, result: Result | None) -> Iterable[Clause]:
        from thuyluc_plugins.tcvn14496.clauses import ledger

        if result is None:
            return ledger({False, True})
        bases = (scenario.basis for scenario in result.scenarios)
        return ledger({has_racks(one.values) for one in bases if one and one.standard is self})


def _check_heights(values: Values) -> None:
    height, (low, _high) = rounded(values["storage_height"]), ROOF["storage_height"]
    if height > rounded(values["room_height"]):
        cause = _("The storage is higher than the room.")
        raise Refusal(cause, _("Check storage_height and room_height."), "storage_height")
    if not low <= height <= RACKS["storage_height"]:
        cause = _(
            "TCVN 14496 covers storage from {low} to {high} high.",
            low=Measure(low, LENGTH),
            high=Measure(RACKS["storage_height"], LENGTH),
        )
        mend = _("Take the standard tcvn7336.") if height < low else _("Check the value.")
        raise Refusal(cause, mend, "storage_height")


def _as_amended(checks: list[Check], scenarios: Iterable[ScenarioResult]) -> list[Check]:
    """TCVN 7336's checks, less those that section 5 replaces."""
    listed = list(scenarios)
    if any(one.basis and has_racks(one.basis.values) for one in listed):
        return list(checks)
    checks = [check for check in checks if check.id != "tcvn-least-spacing"]
    # The ratings are checked in their place, but only a stated one may lift the limit.
    if isinstance(listed[0].project.options.get("rating"), float):
        return [check for check in checks if not check.id.startswith(_ONE_MEGAPASCAL)]
    more = _(
        "Or state the option rating, if the equipment is made for more ({clause}).",
        clause=clause("5.11"),
    )
    return [
        replace(check, advice=Text("{cause} {mend}", {"cause": check.advice, "mend": more}))
        if check.ok is False and check.id.startswith(_ONE_MEGAPASCAL)
        else check
        for check in checks
    ]
