"""The checks and warnings that apply under any standard, and the reviews of the plugins."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from thuyluc.base.text import Text, _, some
from thuyluc.base.units import FLOW, PRESSURE, Measure
from thuyluc.calculation.criteria_checks import criteria_checks
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.calculation.suction import crest_check, suction_warning, vapour_check
from thuyluc.document.check import Check
from thuyluc.document.working import Working
from thuyluc.interfaces.plugin_faults import checked
from thuyluc.model.state import Demand

#: The tolerance of a pressure check, in Pa. Pressures are solved far closer than this.
_SLACK = 0.5


def review(scenario: ScenarioResult) -> ScenarioResult:
    """Fill in a solved scenario's checks, reviews and warnings: the core's, then the plugins'."""
    registry, basis = scenario.project.registry, scenario.basis
    scenario.checks.extend([*_supply_checks(scenario), *_minimum_checks(scenario)])
    scenario.checks.extend([*vapour_check(scenario), *crest_check(scenario)])
    scenario.warnings.extend(_warnings(scenario))
    for judge in (*([basis.standard] if basis else []), *registry.inspectors.values()):
        scenario.findings.append((judge, checked(judge.review(scenario), Working, judge, registry)))
    for element in scenario.network.elements:
        if kind := element.kind:
            working = checked(kind.review(element, scenario), Working, kind, registry)
            scenario.reviews.append((element, working))
    workings = [basis.criteria.working] if basis else []
    workings += [one.working for one in (scenario.search, *scenario.joined.values()) if one]
    for working in workings + [working for _by, working in (*scenario.findings, *scenario.reviews)]:
        scenario.checks.extend(working.checks)
        scenario.warnings.extend(working.warnings)
    if basis:
        scenario.checks.extend(criteria_checks(scenario, basis, scenario.findings[0][1].checks))
    scenario.checks.extend(_failed_elsewhere(scenario))
    return scenario


def _failed_elsewhere(scenario: ScenarioResult) -> list[Check]:
    """The checks that fail only with another of a search's sets open, each at its worst."""

    def excess(check: Check) -> float:
        assert check.value and check.limit
        return abs(check.value.value - check.limit.value)

    here = {(check.id, check.subject) for check in scenario.checks if check.ok is False}
    worst: dict[str, Check] = {}
    for other in scenario.others:
        assert other.position
        for check in other.checks:
            is_new = check.ok is False and (check.id, check.subject) not in here
            if is_new and excess(check) >= excess(worst.get(check.id, check)):
                label = Text(
                    "{name}: {cause}", {"name": other.position.label, "cause": check.label}
                )
                worst[check.id] = replace(check, label=label)
    return list(worst.values())


def _supply_checks(scenario: ScenarioResult) -> Iterator[Check]:
    """Whether the supply delivers the demand flow, and at the demand pressure."""
    demand, supply = scenario.demand, scenario.supply
    if not (demand and supply):
        return
    node = scenario.network.node_id(scenario.network.demand_node)
    if supply.delivered < demand.flow - 1e-9:
        yield Check(
            "supply-flow",
            _("Flow that the supply can deliver"),
            Measure(supply.delivered, FLOW),
            ">=",
            Measure(demand.flow, FLOW),
            subject=node,
            advice=_("No pressure is credited at a flow past the end of a curve."),
        )
    yield Check(
        "supply-margin",
        _("Pressure available at the demand flow"),
        Measure(supply.available, PRESSURE),
        ">=",
        Measure(demand.pressure, PRESSURE),
        subject=node,
        advice=_("The supply is short by {lack}.", lack=Measure(-supply.margin, PRESSURE)),
        tolerance=_SLACK,
    )


def _minimum_checks(scenario: ScenarioResult) -> Iterator[Check]:
    """Whether the worst-served outlet gets its minimum, on the real supply if that is known."""
    shown = scenario.operating or scenario.demand
    assert shown is not None
    network, outlets, state = scenario.network, shown.outlets, shown.state
    pressure = np.nan_to_num(state.normal_pressure[outlets.node])

    def name(outlet: int) -> str:
        return network.node_id(outlets.node[outlet])

    def check(id: str, label: Text, value: Measure, limit: Measure, lack: np.ndarray) -> Check:
        slack = _SLACK if value.dimension is PRESSURE else 1e-9
        short = some([name(outlet) for outlet in np.flatnonzero(lack > slack).tolist()])
        advice = _("Short of their minimum: {ids}.", ids=short)
        return Check(id, label, value, ">=", limit, "", name(worst), advice, slack)

    # An open head with no minimum must at least be reached by the water.
    need = np.where(np.isnan(outlets.need) & (outlets.exponent > 0), 0.0, outlets.need)
    if not np.isnan(need).all():
        worst = int(np.nanargmax(need - pressure))
        if scenario.demand and shown is scenario.demand and np.nanmax(need - pressure) < _SLACK:
            worst = scenario.demand.governing
        label = _("Pressure at the worst-served sink")
        values = Measure(float(pressure[worst]), PRESSURE), Measure(float(need[worst]), PRESSURE)
        yield check("sink-pressure", label, *values, need - pressure)
    lack = np.where(outlets.exponent == 0, outlets.k - state.discharge, 0.0)
    if lack.max() > 1e-9:
        worst = int(lack.argmax())
        values = (
            Measure(float(state.discharge[worst]), FLOW),
            Measure(float(outlets.k[worst]), FLOW),
        )
        yield check("sink-flow", _("Fixed flow delivered"), *values, lack)


def _jump_warning(demand: Demand) -> Iterator[Text]:
    """Warn if no sink is exactly at its minimum, because the demand lies at a discontinuity."""
    outlets = demand.outlets
    spare = np.nanmin(demand.state.normal_pressure[outlets.node] - outlets.need)
    if spare > 2 * _SLACK and not demand.steps:
        yield _(
            "At this demand every sink has at least {spare} more than it needs, yet just below it "
            "one falls short, because a flow turns round or a valve shuts.",
            spare=Measure(float(spare), PRESSURE),
        )


def _warnings(scenario: ScenarioResult) -> Iterator[Text]:
    """Warn of sinks with no minimum or coverage, of suction, and of a pump on the wrong side."""
    network, outlets, ids = scenario.network, scenario.outlets, scenario.network.nodes["id"]
    if len(free := outlets.node[np.isnan(outlets.need) & (outlets.exponent > 0)]):
        yield _("These open sinks have no minimum: {ids}.", ids=some(ids[free]))
    if (basis := scenario.basis) and (basis.criteria.density or not basis.search):
        heads = outlets.take(scenario.governed)
        if len(bare := heads.node[np.isnan(network.sinks["coverage"][heads.sink])]):
            yield _(
                "The design density is not applied to heads that have no coverage: {ids}.",
                ids=some(ids[bare]),
            )
    yield from suction_warning(scenario)
    if scenario.demand:
        yield from _jump_warning(scenario.demand)
        inside = scenario.demand.downstream
        pumps = [
            d.id for d in network.devices if d.role == "pump" and inside[[d.start, d.end]].all()
        ]
        if pumps:
            yield _(
                "Pump {ids} lies beyond the demand node, so the demand is that at its suction. "
                "Set demand_at to its outlet to set the pump against the demand.",
                ids=pumps,
            )
