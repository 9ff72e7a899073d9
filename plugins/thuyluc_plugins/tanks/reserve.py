"""One figure for a project's tanks: each demand for its own time, in the worst scenario."""

from dataclasses import dataclass

import numpy as np

from thuyluc.api import (
    FLOW,
    HOSE,
    TIME,
    VOLUME,
    Check,
    Demand,
    Element,
    Field,
    Inspector,
    Measure,
    Operating,
    Paragraph,
    Result,
    ScenarioResult,
    Sheet,
    Text,
    Values,
    Working,
    _,
    some,
)
from thuyluc_plugins.tanks.draws import USUAL, Draw, stored_volume
from thuyluc_plugins.tanks.rules import CLAUSE, slow_refill, two_tanks

#: The traits that give the building's figures, and that hold a tank to the demand alone.
_FIRE_WATER, _STORES_DEMAND = "fire_water", "stores_demand"
#: The trait that names the flag of a system which only the fire brigade supplies.
_BY_BRIGADE = "by_brigade"
_NO_FLOW, _LITRE = 1e-7, 1e-3
_USES = {
    "sprinkler": _("heads"),
    "drencher": _("heads"),
    "rack": _("in-rack heads"),
    "standpipe": _("hose valves"),
    "curtain": _("water curtains"),
    "hose": _("indoor hydrants"),
    "outdoor": _("outdoor hydrants"),
    "foam": _("foam generators"),
    "allowance": _("the hose allowance"),
}


@dataclass(frozen=True)
class _Need:
    """What one scenario needs stored, in m³, and the tanks that give it."""

    scenario: ScenarioResult
    volume: float
    steps: Working
    tanks: list[Element]
    #: The checks of each tank's own share, where no standard has made them.
    shares: list[Check]


class Reserve(Inspector):
    """Concludes with the volume to store. A building adds its outdoor water and its own rules."""

    name = "fire-reserve"
    label = _("Fire water reserve")
    asks = (_FIRE_WATER, _STORES_DEMAND, _BY_BRIGADE)
    table_fields = {
        "sinks": (
            Field(
                "duration",
                TIME,
                _("Duration"),
                above=0,
                typical=USUAL,
                note=_("Its water is stored for this long. By default, as long as the heads run."),
            ),
        )
    }

    def review_project(self, result: Result) -> Working:
        working, project = Working(), result.project
        ask = project.registry.trait(_FIRE_WATER)
        building = (ask(project.extras) if ask else None) or {}
        bound = [
            bool(building) and building["binds"](project, s.definition) for s in result.scenarios
        ]
        building, network = building if any(bound) else {}, result.scenarios[0].network
        drawn = _drawn_by_engines(building, "outdoor" in network.sinks["role"])
        if not drawn and all(source.role == "mains" for source in network.sources):
            working.conclusion["water"] = Measure(0.0, VOLUME)
            return working
        needs = [
            _need(scenario, building, drawn * is_bound)
            for scenario, is_bound in zip(result.scenarios, bound, strict=True)
        ]
        _warn_of_plain_flows(working, result)
        if not (known := [need for need in needs if need]):
            if asked := _asked_elsewhere(result):
                working.conclusion["water"] = Measure(asked, VOLUME)
            return working
        worst = max(known, key=lambda need: need.volume)
        _show(working, result, needs, worst)
        volume = Measure(max(worst.volume, _asked_elsewhere(result)), VOLUME)
        if volume.value > worst.volume + _LITRE:
            working.blocks.append(
                Paragraph(_("Another check asks for more: {volume}.", volume=volume))
            )
        if building:
            reserve, volume = volume, slow_refill(working, volume, worst.tanks, building)
            working.checks.append(_held(worst.tanks, volume))
            two_tanks(working, worst.tanks, reserve, building, "outdoor" in network.sinks["role"])
        shares = [check for need in known for check in need.shares]
        if shares and (not building or len(worst.tanks) > 1):
            working.checks.append(next((one for one in shares if one.ok is False), shares[0]))
        # A lone scenario's standard may have just shown the same figure.
        shown = [row[1] for _by, said in worst.scenario.findings for row in said.headlines()]
        is_shown = any(
            isinstance(one, Measure) and abs(one.value - volume.value) < _LITRE for one in shown
        )
        working.results["volume"] = working.conclusion["water"] = volume
        if building or len(needs) > 1 or not is_shown:
            working.labels = {"volume": _("Water to be stored, for the project"), **working.labels}
        elif not working.checks:
            working.blocks.clear()
        return working


def _drawn_by_engines(building: Values, has_outdoor_hydrants: bool) -> list[Draw]:
    """The outdoor water that is stored, but does not pass the network."""
    if building.get("outdoor_supply") != "tank" or has_outdoor_hydrants:
        return []
    label, flow = _("fire engines that draw from the tank"), building["outdoor_flow"]
    return [Draw(label, flow, building["outdoor_duration"])] if flow else []


def _point(scenario: ScenarioResult) -> Demand | Operating:
    """The state whose flow the scenario's standard stores: by default, the heaviest of all."""
    areas = (scenario, *scenario.others)
    points: list[Demand | Operating] = [area.demand for area in areas if area.demand]
    stores_demand = scenario.basis and scenario.basis.standard.traits.get(_STORES_DEMAND)
    if scenario.heaviest and not (stores_demand and points):
        points.insert(0, scenario.heaviest)
    return max(points, key=lambda point: point.flow)


def _need(scenario: ScenarioResult, building: Values, drawn: list[Draw]) -> _Need | None:
    """`None` if some outlet's time is not known."""
    network, point = scenario.network, _point(scenario)
    outlets, state = point.outlets, point.state
    duration = scenario.basis.criteria.duration if scenario.basis else np.nan
    if (basis := scenario.basis) and basis.values.get(basis.standard.traits.get(_BY_BRIGADE, "")):
        duration = 0.0
    if not (scenario.basis or outlets.are_heads(network).any()):
        duration = building.get("hydrants_alone", np.nan)
    if np.isnan(times := scenario.running_times(outlets, duration)).any():
        return None
    flows = np.where(outlets.sink == HOSE, outlets.k, state.discharge)
    given = np.nan_to_num(state.passed[len(network.devices) :]).clip(0)
    is_main = np.array([source.role == "mains" for source in network.sources])
    share = max(1 - given[is_main].sum() / max(flows.sum(), _NO_FLOW), 0.0)
    roles = np.where(
        outlets.sink == HOSE, "allowance", outlets.column(network, "role", "sprinkler")
    )
    totals: dict[tuple[Text, float], float] = {}
    for role, time, flow in zip(roles.tolist(), times.tolist(), flows.tolist(), strict=True):
        key = _USES.get(role, _("other outlets")), time
        totals[key] = totals.get(key, 0.0) + flow * share
    draws = [Draw(use, flow, time) for (use, time), flow in totals.items()] + drawn
    every = [source for source in network.sources if source.role == "storage"]
    tanks = [s for s, flow in zip(network.sources, given, strict=True) if flow > _NO_FLOW]
    tanks = [tank for tank in every if any(tank is other for other in tanks)] or every
    steps, own = Working(), Working()
    if share < 1:
        mains = Measure(float(given[is_main].sum()), FLOW)
        steps.blocks.append(Paragraph(_("The mains give {flow}, which is left out.", flow=mains)))
    volume = stored_volume(steps, draws, sum(tank.values.get("refill") or 0.0 for tank in tanks))
    # Each tank has only its own refill, so the tanks one by one may need more.
    singly = scenario.check_storage(own, duration, at=point, id="fire-reserve", clause=CLAUSE)
    most = max(volume.value, singly.value if singly else 0.0)
    return _Need(scenario, most, steps, tanks, [] if scenario.basis else own.checks)


def _asked_elsewhere(result: Result) -> float:
    """The most water that any one check asks of the tanks, as that of a foam system does."""
    lists = [one.checks for one in result.scenarios]
    lists += [said.checks for _by, said in result.findings]
    return max(_asked(checks, result.scenarios[0]) for checks in lists)


def _asked(checks: list[Check], scenario: ScenarioResult) -> float:
    ids = {source.id for source in scenario.network.sources if source.role == "storage"}
    totals: dict[str, float] = {}
    for check in checks:
        is_tank = ids.issuperset(check.subject.split(", "))
        if is_tank and check.limit and check.limit.dimension is VOLUME:
            totals[check.id] = totals.get(check.id, 0.0) + check.limit.value
    return max(totals.values(), default=0.0)


def _show(working: Working, result: Result, needs: list[_Need | None], worst: _Need) -> None:
    working.results["scenario"] = worst.scenario.name
    volumes = {
        one.name: need.volume if need else _asked(one.checks, one) or None
        for one, need in zip(result.scenarios, needs, strict=True)
    }
    if len(volumes) > 1:
        rows = [
            (name, _("The duration is not known.") if volume is None else Measure(volume, VOLUME))
            for name, volume in volumes.items()
        ]
        working.blocks.append(Sheet.of_rows((_("Scenario"), _("Water to be stored")), rows))
    said = _(
        "Each flow is stored for its own time. They are those of the scenario that needs most: "
        "{name}.",
        name=worst.scenario.name,
    )
    working.blocks += [Paragraph(said), *worst.steps.blocks]
    working.warnings += worst.steps.warnings
    if not worst.scenario.network.supply_known:
        said = _("The volume rests on the demand flow. A stronger supply will use more.")
        working.blocks.append(Paragraph(said))
    if unknown := [name for name, volume in volumes.items() if volume is None]:
        working.warnings.append(
            _(
                "The water to be stored leaves out scenarios with no duration: {names}.",
                names=unknown,
            )
        )


def _held(tanks: list[Element], volume: Measure) -> Check:
    volumes = [tank.values.get("volume") or np.nan for tank in tanks] or [np.nan]
    held, advice = None, _("Draw the tank as a source, and give its volume.")
    if not np.isnan(total := float(np.sum(volumes))):
        held = Measure(total, VOLUME)
        advice = _("The tank is short by {lack}.", lack=Measure(volume.value - total, VOLUME))
    subject, label = ", ".join(tank.id for tank in tanks), _("Fire water reserve")
    return Check("fire-reserve", label, held, ">=", volume, CLAUSE, subject, advice, _LITRE)


def _warn_of_plain_flows(working: Working, result: Result) -> None:
    """A fixed flow may stand for outdoor hydrants, which run for longer than the heads."""
    network = result.scenarios[0].network
    has_tank = any(source.role == "storage" for source in network.sources)
    sinks, opened = network.sinks, [s.outlets.sink for s in result.scenarios if s.basis or has_tank]
    rows = np.unique(np.concatenate([np.zeros(0, np.intp), *opened]))
    rows = rows[rows >= 0]
    is_plain = (sinks["exponent"][rows] == 0) & (sinks["role"][rows] == "other")
    if len(rows := rows[is_plain & np.isnan(sinks["duration"][rows]) & (sinks["k"][rows] > 0)]):
        said = _(
            "These fixed flows have no duration, so their water is stored only for as long as the "
            "heads run: {ids}. Give each its duration; outdoor hydrants most often take 3 h.",
            ids=some([network.sink_id(row) for row in rows]),
        )
        working.warnings.append(said)
