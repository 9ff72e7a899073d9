"""The duty of a pump in one scenario, and its checks."""

from dataclasses import replace
from math import isfinite

from thuyluc.api import (
    FLOW,
    PRESSURE,
    SHARE,
    Check,
    Element,
    Facts,
    Measure,
    Paragraph,
    ScenarioResult,
    State,
    Text,
    Working,
    _,
)
from thuyluc_plugins.pumps import suction
from thuyluc_plugins.pumps.curve import PumpCurve, running_curve, speed_ratio
from thuyluc_plugins.pumps.duty import judge_least_duty, passed, team
from thuyluc_plugins.pumps.figure import Mark, curve_figure
from thuyluc_plugins.pumps.power import power_steps
from thuyluc_plugins.pumps.rules import Rules, known, rules_of
from thuyluc_plugins.pumps.suction import TRICKLE
from thuyluc_plugins.pumps.verdicts import duty_checks, judge, stated_curve_checks

#: At its flow limit, a pump that gives this much less than its curve (Pa) is being held there by
#: the solver.
_HELD = 50.0


def review_pump(element: Element, scenario: ScenarioResult) -> Working:
    """The results, checks and chart of one pump in one scenario."""
    working, values = Working(), element.values
    name, rules = rules_of(element, scenario)
    pump, flow = running_curve(values), passed(element, scenario)
    status = _status(element, flow)
    working.results.update(status=status, provisional=pump.provisional, rules=name)
    working.blocks.append(Facts(_as_run(element, pump)))
    working.blocks += [Paragraph(warning, "warn") for warning in element.curve.warnings]
    if status != "running":
        working.blocks.append(Paragraph(_IDLE[status]))
    if status == "closed":
        return working
    marks: list[Mark] = []
    if status == "running":
        marks.append((_("Duty point"), flow, pump.line.at(flow)))
        _duty(working, element, scenario, pump, flow)
        _judge_duty(working, element, scenario, pump, rules)
    if scenario.heaviest and status != "standby":
        marks += _operating(working, element, scenario, scenario.heaviest.state, pump, rules)
    working.checks += stated_curve_checks(rules, pump, element.id)
    if status == "running":
        inlet = suction.pressure_check(element, scenario, pump, rules)
        working.checks.append(inlet)
        velocity = suction.velocity_check(element, scenario, flow, rules)
        judge(working, velocity, rules["suction_velocity"]["binding"])
        working.results.update(suction_at_overload=inlet.value, suction_velocity=velocity.value)
    working.blocks.append(curve_figure(pump, marks))
    return working


_IDLE = {
    "closed": _("The pump is closed."),
    "standby": _("It is credited with no flow, but counts towards the highest pressure."),
    "idle": _(
        "The pump passes no water here, so its duty is not judged: a stronger source holds it "
        "shut, or nothing draws on it."
    ),
    "unknown": _("The flow through the pump is not known, so its duty is not judged."),
}


def _status(element: Element, flow: float) -> str:
    for flag in ("closed", "standby"):
        if element.values[flag]:
            return flag
    return "running" if flow > TRICKLE else "idle" if isfinite(flow) else "unknown"


def _as_run(element: Element, pump: PumpCurve) -> list[tuple[Text | str, object]]:
    rows: list[tuple[Text | str, object]] = []
    if (ratio := speed_ratio(element.values)) != 1:
        rows.append((_("Share of rated speed, to which all is scaled"), Measure(ratio, SHARE)))
        if isfinite(pump.rated_flow):
            rows.append((_("Rated flow"), Measure(pump.rated_flow, FLOW)))
            rows.append((_("Rated net pressure"), Measure(pump.rated_pressure, PRESSURE)))
    return [*rows, (_("Most flow credited"), Measure(pump.max_flow, FLOW))]


def _duty(
    working: Working, element: Element, scenario: ScenarioResult, pump: PumpCurve, flow: float
) -> None:
    duty, net = Measure(flow, FLOW), Measure(pump.line.at(flow), PRESSURE)
    inlet = element.curve.inlet_pressure
    if element.start >= 0:
        inlet = float(scenario.state.pressure[element.start])
    working.keep("duty_flow", _("Duty flow of the pump"), duty)
    working.keep("duty_pressure", _("Net pressure at the duty flow"), net)
    working.keep("suction_pressure", _("Suction pressure"), known(inlet))
    working.blocks.append(Facts(working.headlines()))
    if isfinite(pump.rated_flow):
        label, rated = _("Duty as a share of rated flow"), Measure(pump.rated_flow, FLOW)
        working.step("share_of_rating", label, "s = Q / Q_r", SHARE, Q=duty, Q_r=rated)
    if element.values["efficiency"]:
        power_steps(working, duty, net, element.values["efficiency"])


def _judge_duty(
    working: Working, element: Element, scenario: ScenarioResult, pump: PumpCurve, rules: Rules
) -> None:
    limits, flow = rules["duty"], passed(element, scenario)
    sharing = team(element, scenario)
    carried = sum(own for own, _rated in sharing)
    if scenario.demand and scenario.supply and flow > pump.max_flow * (1 - 1e-5):
        # The solved flow stops at the pump's limit. Scale it up to check the flow that is required.
        flow *= 1 + (scenario.demand.flow - scenario.supply.delivered) / carried
    share = flow / pump.rated_flow
    if len(sharing) > 1:
        cause = _(
            "Pumps in parallel are held to the least duty together, and to the greatest each."
        )
        working.blocks.append(Paragraph(cause))
    working.checks.append(
        Check(
            "pump-capacity",
            _("Flow asked of the pump"),
            Measure(flow, FLOW),
            "<=",
            Measure(pump.max_flow, FLOW),
            limits["clause"],
            element.id,
            _("No pump is credited past its last point or 150% of its rating. Take a larger one."),
        )
    )
    # With several scenarios, the review of the station judges the least duty, on the largest.
    if len(scenario.project.scenarios) == 1 and not scenario.position:
        judge_least_duty(working, element, [scenario])
    judge(working, duty_checks(rules, share, element.id)[1], limits["binding"])


def _operating(
    working: Working,
    element: Element,
    scenario: ScenarioResult,
    state: State,
    pump: PumpCurve,
    rules: Rules,
) -> list[Mark]:
    flow, network = passed(element, scenario, state), scenario.network
    if not flow > TRICKLE:
        return []
    given = state.pressure[element.end]
    if element.start >= 0:
        height = network.nodes["elevation"]
        given += network.weight * (height[element.end] - height[element.start])
        given -= state.pressure[element.start]
    held = flow > pump.max_flow * (1 - 1e-6) and given < element.curve.at(flow) - _HELD
    check = Check(
        "pump-runout",
        _("Pump flow at the operating point"),
        Measure(flow, FLOW),
        "<=",
        Measure(pump.max_flow, FLOW),
        rules["duty"]["clause"],
        element.id,
        _("The open outlets would draw the pump past the end of its curve. Take a larger one."),
    )
    # The solver caps the flow at the limit. A negative tolerance makes a capped flow fail.
    working.checks.append(replace(check, tolerance=-1e-4 * flow) if held else check)
    working.results["operating_flow"] = Measure(flow, FLOW)
    working.results["operating_pressure"] = Measure(pump.line.at(flow), PRESSURE)
    return [(_("Operating point"), flow, pump.line.at(flow))]
