"""The key `building`, and the review of a project against QCVN 10:2025/BCA, Annex H."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from thuyluc.api import (
    Clause,
    Draft,
    Inspector,
    Network,
    Paragraph,
    Problem,
    Refusal,
    Result,
    ScenarioResult,
    Section,
    Values,
    Working,
    _,
    suggest,
)
from thuyluc_plugins.qcvn10.building import KEY, Building, building_of
from thuyluc_plugins.qcvn10.fields import CLASSES, OWN, SYSTEM
from thuyluc_plugins.qcvn10.flows import indoor_checks, outdoor_checks, review_nozzles
from thuyluc_plugins.qcvn10.gaps import review_gaps, taller_than_stated
from thuyluc_plugins.qcvn10.hydrants import INDOOR, OUTDOOR
from thuyluc_plugins.qcvn10.reducers import HYDRANT_LIMITS, PLATE_K, STANDING, review_pressures
from thuyluc_plugins.qcvn10.ring import review_main
from thuyluc_plugins.qcvn10.scope import binds

#: The outdoor supplies that are the project's own.
_OURS = ("pumps", "tank")
_ELSEWHERE = _(
    "The hydrants of QCVN 10 do not flow here, since this standard has hose of its own. They are "
    "calculated in the project's other scenarios."
)


def fire_water(extras: Values) -> dict[str, Any] | None:
    """What other plugins need of the building, in SI units; `None` if the project states none.

    It is empty if the building is refused, which this plugin reports.
    """
    if (building := building_of(extras)) is None:
        return {} if extras.get(KEY) else None
    water, values = building.outdoor, building.values
    return {
        "binds": binds,
        "hydrant_needs": building.hydrant_needs,
        "indoor_duration": values["indoor_duration"],
        "hydrants_alone": building.indoor_duration,
        "outdoor_flow": water and water.flow,
        "outdoor_each": water and water.flow / water.hydrants,
        "outdoor_duration": water and water.duration,
        "outdoor_supply": values["outdoor_supply"],
        "refill_time": building.refill_time,
        "stand_alone": values["stand_alone"],
    }


class BuildingReview(Inspector):
    """Looks the building up, and checks its hydrants. With no `building`, it does nothing."""

    name = "building"
    label = _("Hydrants of the building")
    project_keys = {KEY: Section(_("Building"), (*CLASSES, *SYSTEM, *OWN), is_table=False)}
    traits = {"fire_water": fire_water, "hydrant_limits": HYDRANT_LIMITS}
    asks = (PLATE_K, STANDING)

    def review_input(self, network: Network, options: Values, draft: Draft) -> None:
        if not (values := draft.extras.get(KEY)):
            return
        try:
            building = Building(values)
            is_supplied = OUTDOOR in network.sinks["role"] or values["outdoor_supply"] in _OURS
            if is_supplied and building.outdoor_refusal:
                raise building.outdoor_refusal
            _check_zones(building, network)
            if taller := taller_than_stated(network, values):
                mend = _("Check storeys, fire_height and the elevations.")
                draft.slips.append(Problem(taller, mend, draft.root[KEY].place("fire_height")))
        except Refusal as refusal:
            place = draft.root[KEY].place(refusal.field)
            draft.problems.append(Problem(refusal.cause, refusal.mend, place))

    def review(self, scenario: ScenarioResult) -> Working:
        if not (building := building_of(scenario.project.extras)):
            return Working()
        if not binds(scenario.project, scenario.definition):
            return Working(blocks=[Paragraph(_ELSEWHERE)])
        if _is_whole_fire(scenario):
            checks = [*indoor_checks(scenario, building), *outdoor_checks(scenario, building)]
            return Working(checks=checks)
        return Working()

    def review_project(self, result: Result) -> Working:
        if not (values := result.project.extras.get(KEY)):
            return Working()
        building, network, result = Building(values), result.project.network, _bound(result)
        if network and not result.scenarios:
            return Working(blocks=[Paragraph(_ELSEWHERE)])
        if network is None and building.outdoor_refusal:
            raise building.outdoor_refusal
        working = building.working()
        if network is None:
            return working
        if not any(map(_is_whole_fire, result.scenarios)):
            for checks in (indoor_checks, outdoor_checks):
                made = [list(checks(scenario, building)) for scenario in result.scenarios]
                working.checks += min(made, key=lambda own: sum(not one.ok for one in own))
        review_nozzles(working, network, building)
        review_pressures(working, result, building)
        review_main(working, result, building)
        review_gaps(working, result, building)
        return working

    def clauses(self, result: Result | None) -> Iterable[Clause]:
        if result is not None and not result.project.extras.get(KEY):
            return ()
        if result is not None and result.scenarios and not _bound(result).scenarios:
            return ()
        from thuyluc_plugins.qcvn10.clauses import ledger

        return ledger(result)


def _bound(result: Result) -> Result:
    """The result with only the scenarios that answer for the building."""
    own = tuple(one for one in result.scenarios if binds(result.project, one.definition))
    rest = (one for one in result.scenarios if all(one is not other for other in own))
    return replace(result, scenarios=own, left_out=(*result.left_out, *rest))


def _check_zones(building: Building, network: Network) -> None:
    """Refuse a car park whose hydrants cannot be told from the others."""
    zones = [zone.strip() for zone in building.values["car_park_zones"] or ()]
    known = [zone for zone in set(network.sinks["zone"][network.sinks["role"] == INDOOR]) if zone]
    if zones and not building.values["car_park_volume"]:
        cause = _("The car park's zones are given without its volume.")
        raise Refusal(cause, _("Add {name}.", name="car_park_volume"), "car_park_zones")
    if building.car_park and not zones and INDOOR in network.sinks["role"]:
        cause = _("The car park's hydrants cannot be told from the others.")
        raise Refusal(
            cause, _("Give them a zone, and name it in car_park_zones."), "car_park_volume"
        )
    for zone in zones:
        if zone not in known:
            cause = _('No hydrant has the zone "{zone}".', zone=zone)
            raise Refusal(cause, suggest(zone, known), "car_park_zones")


def _is_whole_fire(scenario: ScenarioResult) -> bool:
    """Whether all the systems must run together in it (H.2.1). Listed hydrants alone need not."""
    is_searched = scenario.definition.searched is not None
    return is_searched or bool(scenario.outlets.are_heads(scenario.network).any())
