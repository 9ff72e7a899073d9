"""Standby pumps: enough of them, each a match for a duty pump, and able to take its place."""

from dataclasses import replace
from itertools import product

import numpy as np

from thuyluc.api import (
    FLOW,
    NUMBER,
    PRESSURE,
    Check,
    Element,
    Measure,
    Result,
    ScenarioResult,
    Text,
    Working,
    _,
)
from thuyluc_plugins.pumps.curve import running_curve
from thuyluc_plugins.pumps.duty import passed, with_elements
from thuyluc_plugins.pumps.rules import Rules
from thuyluc_plugins.pumps.suction import TRICKLE, pressure_check
from thuyluc_plugins.pumps.verdicts import judge, worst_of

#: A curve is read off a chart, and a rating is rounded, to about this share.
_ROUNDING = 0.01


def review_standby(
    working: Working, duty: list[Element], standby: list[Element], result: Result, rules: Rules
) -> None:
    """Check that enough standby pumps can each take the place of any duty pump."""
    rule = rules["standby"]
    needed = 2 if len(duty) >= rule.get("second_from", np.inf) else 1
    label, limit = _("Standby pumps"), Measure(needed, NUMBER)
    if rule["binding"]:
        count = Measure(len(standby), NUMBER) if standby else None
        advice = _("Draw each standby pump beside the duty pumps, and mark it as standby.")
        working.checks.append(
            Check("pump-standby", label, count, ">=", limit, rule["clause"], duty[0].id, advice)
        )

    def least_share(checks: list[Check]) -> float:
        return min(one.value.value / one.limit.value for one in checks if one.value and one.limit)

    # Each standby is judged against the duty pump that it matches worst. The best ones count.
    matches = [min((_match(one, p, rules) for p in duty), key=least_share) for one in standby]
    ranked = sorted(zip(standby, matches, strict=True), key=lambda pair: -least_share(pair[1]))
    for spare, checks in ranked[:needed]:
        for check in checks:
            judge(working, check, rule["binding"])
        _run_in_turn(working, spare, duty, result, rules)


def _run_in_turn(
    working: Working, spare: Element, duty: list[Element], result: Result, rules: Rules
) -> None:
    """Solve each scenario with the standby in place of each duty pump, on its own pipework."""
    served, drawn, rule = list[Check](), list[Check](), rules["standby"]
    for scenario, pump in product(result.scenarios, duty):
        if not passed(pump, scenario) > TRICKLE:
            continue
        weight = scenario.network.weight
        running = _switched(spare, weight, standby=False)
        swapped = running, _switched(pump, weight, closed=True)
        trial = scenario.rerun(with_elements(scenario.network, swapped))
        # Where the duty pump falls short too, the fault is not the standby's.
        if rule["binding"] or _served(scenario, pump.id, "").ok:
            served.append(_served(trial, spare.id, rule["clause"]))
        if trial and (spare.start >= 0 or spare.values["suction_pressure"] is not None):
            drawn.append(pressure_check(running, trial, running_curve(spare.values), rules))
    for checks, binding in ((served, rule["binding"]), (drawn, True)):
        if checks:
            judge(working, worst_of(checks), binding)


def _switched(pump: Element, weight: float, **flags: bool) -> Element:
    assert pump.kind is not None
    values = {**pump.values, **flags}
    return replace(pump, values=values, curve=pump.kind.characteristic(values, weight))


def _served(trial: ScenarioResult | None, name: str, clause: Text | str) -> Check:
    label = _("Pressure at the worst-served sink, with the standby pump running")
    advice = _("Check the standby pump's curve, and its own suction and discharge pipes.")
    check = Check("pump-standby-supply", label, None, ">=", None, clause, name, advice, 0.5)
    if trial is None or not len(outlets := trial.outlets):
        return check
    state, need = trial.state, np.nan_to_num(outlets.need)
    pressure = np.nan_to_num(state.normal_pressure[outlets.node])
    # A fixed flow that is cut short has no pressure to its credit.
    is_cut = (outlets.exponent == 0) & (state.discharge < outlets.k * (1 - 1e-6))
    pressure = np.where(is_cut, np.minimum(pressure, need - 1.0), pressure)
    worst = int((pressure - need).argmin())
    value, limit = (Measure(float(side[worst]), PRESSURE) for side in (pressure, need))
    return replace(check, value=value, limit=limit)


def _match(standby: Element, duty: Element, rules: Rules) -> list[Check]:
    """A standby's rated flow against the duty pump's, and its pressure at that flow."""
    spare, main = running_curve(standby.values), running_curve(duty.values)
    flow = main.nominal_flow
    pressure = float(np.fmin(main.rated_pressure, main.line.at(flow)))
    given = spare.line.at(flow) if flow <= spare.max_flow * (1 + _ROUNDING) else 0.0
    # An assumed curve is no proof of more than the rated pressure.
    given = min(given, spare.rated_pressure) if spare.provisional else given
    advice = _("A standby pump must be able to take the place of pump {id}.", id=duty.id)
    sides = (
        ("flow", _("Rated flow of the standby pump"), spare.nominal_flow, flow, FLOW),
        (
            "pressure",
            _("Pressure of the standby pump, at the duty pump's rated flow"),
            given,
            pressure,
            PRESSURE,
        ),
    )
    return [
        Check(
            f"pump-standby-{name}",
            label,
            Measure(value, dimension),
            ">=",
            Measure(max(limit, 1e-9), dimension),
            rules["standby"]["clause"],
            standby.id,
            advice,
            _ROUNDING * abs(limit),
        )
        for name, label, value, limit, dimension in sides
    ]
