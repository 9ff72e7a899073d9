"""The few figures that a reader looks for first."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from thuyluc.base.text import Text, _
from thuyluc.base.units import AREA, DENSITY, FLOW, PRESSURE, VOLUME, Measure
from thuyluc.calculation.result import Result
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.blocks import Block, Facts, Heading, Paragraph, Sheet
from thuyluc.document.check import Check
from thuyluc.model.field_help import duty
from thuyluc.reporting.sections.checks import conclusion, failures, overall
from thuyluc.reporting.sections.standards import least_spare, left_out, side_by_side

Rows: TypeAlias = list[tuple[Text | str, object]]
_MOST_FAILURES, _MOST_NOT_MADE = 6, 16
_HOSES = ("hose", "outdoor", "standpipe")
SCENARIO_LABELS = (
    _("Scenario"),
    _("Flow"),
    _("Pressure"),
    _("Governing outlet"),
    _("Margin"),
    _("Conclusion"),
)


def headlines(scenario: ScenarioResult) -> Rows:
    """Criteria, demand, governing sink, supply and operating point."""
    rows = _criteria(scenario)
    rows.append((_("Open sinks"), int((scenario.outlets.sink >= 0).sum())))
    water = water_headlines(scenario)
    if demand := scenario.demand:
        head, state = demand.outlets.node[demand.governing], demand.state
        serves = duty(state.discharge[demand.governing], state.normal_pressure[head])
        named = Text("{name}: {cause}", {"name": scenario.network.node_id(head), "cause": serves})
        sink = demand.outlets.sink[demand.governing]
        is_head = sink < 0 or scenario.network.sinks["role"][sink] not in _HOSES
        water.insert(1, (_("Governing head") if is_head else _("Governing hose outlet"), named))
    return rows + water + [row for _by, said in scenario.findings for row in said.headlines()]


def _criteria(scenario: ScenarioResult) -> Rows:
    rows: Rows = []
    if basis := scenario.basis:
        density, area = Measure(basis.criteria.density, DENSITY), Measure(basis.criteria.area, AREA)
        rows.append((_("Standard"), basis.standard.label))
        if density.value and area.value:
            asked = _("{density} over {area}", density=density, area=area)
            rows.append((_("Design criteria"), asked))
    return rows


def water_headlines(scenario: ScenarioResult) -> Rows:
    """The demand against the supply."""
    network, rows = scenario.network, Rows()
    node = network.node_id(network.demand_node)
    if demand := scenario.demand:
        rows.append((_("Demand at {node}", node=node), duty(demand.flow, demand.pressure)))
        if (total := float(demand.state.discharge.sum())) > demand.flow * (1 + 1e-9):
            rows.append((_("Total flow, with hose"), Measure(total, FLOW)))
    if supply := scenario.supply:
        rows.append((_("Pressure available"), Measure(supply.available, PRESSURE)))
        label = _("Margin")
        if supply.usable_margin < supply.margin - 1.0:
            label = _("Usable margin, in the worst area")
            if any(device.curve.setting < np.inf for device in scenario.network.devices):
                label = _("Usable margin, below a reducing valve")
            if any(device.curve.inlet_setting > -np.inf for device in scenario.network.devices):
                label = _("Usable margin, at a regulating valve")
        rows.append((label, Measure(supply.usable_margin, PRESSURE)))
    if (point := scenario.operating) and demand:
        rows.append((_("Operating point at {node}", node=node), duty(point.flow, point.pressure)))
    elif point:
        rows.append((_("Flow at the operating point"), Measure(point.flow, FLOW)))
        rows.append((_("Pressure at {node}", node=node), Measure(point.pressure, PRESSURE)))
        if (spare := least_spare(point)) is not None:
            rows.append((_("Margin at the worst-served sink"), Measure(spare, PRESSURE)))
    for other in scenario.others:
        if other.position and other.position.worked and other.demand:
            rows.append((other.position.label, duty(other.demand.flow, other.demand.pressure)))
    if point := scenario.favourable:
        rows.append((_("Most favourable area"), duty(point.flow, point.pressure)))
    if not network.supply_known:
        rows.append((_("Water supply"), _("Not given: only the demand is found")))
    return rows


def summary(result: Result) -> Iterator[Block]:
    """The method, each scenario's headlines and failed checks, and the verdict."""
    has_several = len({scenario.network.method.name for scenario in result.scenarios}) > 1
    if rows := _method(result)[has_several:]:
        yield Facts(rows)
    for scenario in result.scenarios:
        yield Heading(scenario.name, 3)
        own = [(_("Method"), scenario.network.method.label)] if has_several else []
        yield Facts([*own, *headlines(scenario)])
        yield from failures(scenario.checks)
    for inspector, working in result.findings:
        if (failed := failures(working.checks)) or working.labels:
            yield Heading(inspector.label, 3)
            yield Facts(working.headlines())
            yield from failed
    for done in result.project.calculations:
        yield Heading(done.name or done.calculator.label, 3)
        yield Facts(done.working.headlines())
        yield from failures(done.working.checks)
    yield from side_by_side(result)
    yield from left_out(result)
    if checks := list(result.checks()):
        yield overall(checks)


def named_checks(result: Result) -> list[Check]:
    """Every check. Where there are several scenarios, its label begins with its scenario's name."""
    named = [
        replace(check, label=Text("{name}: {cause}", {"name": one.name, "cause": check.label}))
        for one in (result.scenarios if len(result.scenarios) > 1 else ())
        for check in one.checks
    ]
    # The scenarios' checks come first.
    return named + list(result.checks())[len(named) :]


def _worst_of_each_rule(checks: list[Check]) -> list[Check]:
    """The failure of each rule that misses by most. Those of the supply and the tank come first."""

    def rank(check: Check) -> tuple[bool, float]:
        assert check.value and check.limit
        is_of_supply = check.id.startswith("supply-") or check.value.dimension is VOLUME
        miss = abs(check.value.value - check.limit.value) / (abs(check.limit.value) or 1.0)
        return not is_of_supply, -miss

    worst: dict[str, Check] = {}
    for check in sorted((one for one in checks if one.ok is False), key=rank):
        worst.setdefault(check.id, check)
    return list(worst.values())


def compared_failure(result: Result) -> Iterator[Block]:
    """Say so if a design that passes would fail by the method that it is compared with."""
    if (other := result.compared) and other.scenarios and result.ok and not other.ok:
        method, verdict = other.scenarios[0].network.method, overall(list(other.checks())).text
        yield Paragraph(_("By {method}: {verdict}", method=method.label, verdict=verdict), "warn")


def to_order(result: Result) -> Rows:
    """The pumps and the tank: the headlines of the reviews that conclude."""
    concluding = (working for _inspector, working in result.findings if working.conclusion)
    rows = [row for working in concluding for row in working.headlines()]
    water = result._conclusion()["water"]
    if water and water.value and not any(value is water for _label, value in rows):
        rows.append((_("Water to be stored, for the project"), water))
    sources = result.scenarios[0].network.sources if result.scenarios else ()
    if held := sum(one.values.get("volume") or 0.0 for one in sources if one.role == "storage"):
        rows.append((_("Useful volume of the tank"), Measure(held, VOLUME)))
    return rows


def summary_page(result: Result) -> Iterator[Block]:
    """The dossier's first page: the verdict, the pumps, the tank, and a row for each scenario."""
    if checks := named_checks(result):
        yield overall(checks)
    yield from failures(worst := _worst_of_each_rule(checks)[:_MOST_FAILURES])
    if sum(check.ok is False for check in checks) > len(worst):
        yield Paragraph(_("The other failed checks are in the tables of checks."), "bad")
    if unknown := list({str(c.label): c.label for c in result.checks() if c.ok is None}.values()):
        more = ["…"] * (len(unknown) > _MOST_NOT_MADE)
        said = _("Not checked: {labels}.", labels=[*unknown[:_MOST_NOT_MADE], *more])
        yield Paragraph(said, "warn")
    yield from compared_failure(result)
    if count := len(result.warnings()):
        yield Paragraph(
            _("There are warnings ({count}) near the end of the report.", count=count), "warn"
        )
    yield from left_out(result)
    if rows := to_order(result):
        yield Facts(rows)
    if result.scenarios:
        yield Sheet.of_rows(SCENARIO_LABELS, list(map(scenario_line, result.scenarios)))
    yield from (standards := list(side_by_side(result)))
    rows = [] if standards else _method(result)
    if len(result.scenarios) == 1:
        # A standard's own volume may be less than the project's, which stands above.
        has_water = result._conclusion()["water"] is not None
        rows += [
            (label, value)
            for label, value in headlines(result.scenarios[0])
            if not (has_water and isinstance(value, Measure) and value.dimension is VOLUME)
        ]
    elif not standards:
        rows += {str(row[1]): row for one in result.scenarios for row in _criteria(one)}.values()
    others = (working for _inspector, working in result.findings if not working.conclusion)
    rows += [row for working in others for row in working.headlines()]
    if result.bill and result.bill.volume:
        rows.append((_("Water volume of the system"), Measure(result.bill.volume, VOLUME)))
    for done in result.project.calculations:
        rows += [] if result.scenarios else done.working.headlines()
    yield Facts(rows)


def _method(result: Result) -> Rows:
    methods = list({scenario.network.method.label: 0 for scenario in result.scenarios})
    rows: Rows = [(_("Method"), methods if len(methods) > 1 else one) for one in methods[:1]]
    if methods and (solver := result.project.registry.solvers.get(result.solver)):
        rows.append((_("Solver"), solver.label))
    return rows


def scenario_line(scenario: ScenarioResult) -> tuple[object, ...]:
    """A scenario's demand, or else its operating point, in one row."""
    demand, shown = scenario.demand, scenario.demand or scenario.operating
    assert shown is not None
    return (
        scenario.name,
        Measure(shown.flow, FLOW),
        Measure(shown.pressure, PRESSURE),
        scenario.network.node_id(demand.outlets.node[demand.governing])
        if demand
        else _("(operating point)"),
        scenario.supply and Measure(scenario.supply.usable_margin, PRESSURE),
        conclusion(scenario.checks),
    )


def warnings(result: Result) -> list[Block]:
    """Every warning."""
    return [Paragraph(_("Warning: {text}", text=text), "warn") for text in result.warnings()]
