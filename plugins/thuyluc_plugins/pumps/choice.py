"""Choose a pump for a demand, from the makers' curves or from the standard ratings."""

from dataclasses import dataclass, replace
from math import isnan, nan

import numpy as np

from thuyluc.api import (
    FLOW,
    LENGTH,
    PRESSURE,
    SHARE,
    Calculator,
    Check,
    Column,
    Field,
    Measure,
    Paragraph,
    Refusal,
    Setting,
    Sheet,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.pumps.curve import (
    CURVE,
    MODEL,
    OVERLOAD_FLOW,
    RATED_FLOW,
    RATED_PRESSURE,
    PumpCurve,
    read_curve,
)
from thuyluc_plugins.pumps.figure import curve_figure
from thuyluc_plugins.pumps.power import EFFICIENCY, MOTOR, driver_steps
from thuyluc_plugins.pumps.ratings import assured, pump_by_duty, standard_pumps
from thuyluc_plugins.pumps.rules import RULES, Rules, calculator_rules, known, read_rules
from thuyluc_plugins.pumps.verdicts import duty_checks, judge, stated_curve_checks

#: The pressure of one metre of water, in Pa.
_WATER = 9806.65
_PUMP = (MODEL, replace(RATED_FLOW, required=True), replace(RATED_PRESSURE, required=True), CURVE)


@dataclass(frozen=True)
class _Candidate:
    """One pump, with its checks against the demand."""

    name: str
    pump: PumpCurve
    share: float
    #: The discharge pressure at the demand flow, in Pa. NaN if that flow is above `max_flow`.
    discharge: float
    verdict: Working

    @property
    def failed(self) -> list[Text]:
        return [check.label for check in self.verdict.checks if check.ok is False]


class PumpChoice(Calculator):
    """The calculator `pump-choice`. The demand is given at the pump's discharge flange."""

    name = "pump-choice"
    label = _("Choice of a pump")
    fields = (
        Field("flow", FLOW, _("Flow asked of the pump"), required=True, above=0),
        Field(
            "pressure", PRESSURE, _("Pressure needed at the pump's outlet"), required=True, above=0
        ),
        Field("suction_pressure", PRESSURE, _("Suction pressure at that flow"), default=0.0),
        Field(
            "pumps",
            "record",
            _("Pumps to choose from"),
            many=True,
            fields=_PUMP,
            note=_("Without them, the standard ratings are tried."),
        ),
        Field("max_suction_pressure", PRESSURE, _("Highest static suction pressure")),
        Field("pressure_rating", PRESSURE, _("Pressure rating of the components"), above=0),
        Field("height", LENGTH, _("Height of those components above the pump"), default=0.0),
        EFFICIENCY,
        *MOTOR,
        RULES,
    )

    def calculate(self, values: Values, setting: Setting) -> Working:
        working = Working()
        rules = read_rules(name := calculator_rules(working, values, setting))
        flow, suction = values["flow"], Measure(values["suction_pressure"], PRESSURE)
        needed, label = Measure(values["pressure"], PRESSURE), _("Net pressure needed")
        net = working.step(
            "net_pressure", label, "P = P_d - P_s", PRESSURE, P_d=needed, P_s=suction
        )
        if net.value <= 0:
            working.keep("choice", _("Pump chosen"), None)
            working.warnings.append(_("The suction pressure is enough: no pump is needed."))
            return working
        if values["pumps"]:
            pumps = _offered(values)
        elif name == "qcvn02":
            pumps = [pump_by_duty(flow, net.value)]
            said = _(
                "The pump is rated at the duty, rounded up. Give pumps to compare real models."
            )
            working.blocks.append(Paragraph(said))
        else:
            pumps = standard_pumps(flow, net.value, setting.units)
            said = _("The ratings tried are NFPA 20's. Give pumps to compare real models.")
            working.blocks.append(Paragraph(said))
        if not pumps:
            mend = _("Share the flow between pumps in parallel.")
            raise Refusal(_("No standard rating passes this flow."), mend, "flow")
        candidates = [_candidate(*pump, values, rules) for pump in pumps]
        _compare(working, candidates)
        best = min(candidates, key=lambda one: _rank(one, bool(values["pumps"])))
        _show(working, best, values)
        weight = setting.method.weight(setting.options) if setting.method else _WATER
        _highest(working, best.pump, values, weight)
        if known(best.discharge):
            _driver(working, best.pump, values, rules)
        working.blocks.append(curve_figure(best.pump, [(_("Duty point"), flow, net.value)]))
        return working


def _offered(values: Values) -> list[tuple[str, PumpCurve]]:
    pumps = []
    for number, pump in enumerate(values["pumps"], 1):
        name = pump["model"] or str(number)
        try:
            pumps.append((name, read_curve(pump)))
        except Refusal as refusal:
            raise Refusal(_named(name, refusal.cause), refusal.mend, "pumps") from refusal
    return pumps


def _candidate(name: str, pump: PumpCurve, values: Values, rules: Rules) -> _Candidate:
    flow, duty, verdict = values["flow"], rules["duty"], Working()
    asked, most = Measure(flow, FLOW), Measure(pump.max_flow, FLOW)
    larger = _("A larger pump would suit this duty better.")
    label = _("Flow asked of the pump")
    capacity = Check("pump-capacity", label, asked, "<=", most, duty["clause"], name, larger)
    discharge = assured(pump, flow) + values["suction_pressure"] if capacity.ok else nan
    label, needed = _("Discharge pressure"), Measure(values["pressure"], PRESSURE)
    verdict.checks += [
        capacity,
        Check("pump-pressure", label, known(discharge), ">=", needed, "", name, larger),
    ]
    share = flow / pump.rated_flow
    for check in duty_checks(rules, share, name):
        judge(verdict, check, duty["binding"])
    verdict.checks += stated_curve_checks(rules, pump, name)
    return _Candidate(name, pump, share, discharge, verdict)


def _rank(one: _Candidate, offered: bool) -> tuple[float, ...]:
    """The sort key, best first: pumps that pass, then the advised range, then the closest fit."""
    beyond = isnan(one.discharge)
    fit = abs(one.share - 1)
    if offered and not beyond:
        fit = -one.discharge if one.failed else one.discharge
    return beyond, len(one.failed), len(one.verdict.warnings), one.pump.provisional, fit


def _compare(working: Working, candidates: list[_Candidate]) -> None:
    working.results["candidates"] = [
        {
            "model": one.name,
            "rated_flow": Measure(one.pump.rated_flow, FLOW),
            "rated_pressure": Measure(one.pump.rated_pressure, PRESSURE),
            "share_of_rating": Measure(one.share, SHARE),
            "discharge_pressure": known(one.discharge),
            "serves": not one.failed,
        }
        for one in candidates
    ]
    columns = [
        Column(_("Pump model"), [one.name for one in candidates]),
        Column(_("Rated flow"), [one.pump.rated_flow for one in candidates], FLOW),
        Column(_("Rated net pressure"), [one.pump.rated_pressure for one in candidates], PRESSURE),
        Column(_("Duty as a share of rated flow"), [one.share for one in candidates], SHARE),
        Column(_("Discharge pressure"), [one.discharge for one in candidates], PRESSURE),
        Column(_("Conclusion"), [_conclusion(one) for one in candidates]),
    ]
    working.blocks.append(Sheet(columns))


def _conclusion(one: _Candidate) -> Paragraph:
    if one.failed:
        return Paragraph(_("Fails on: {checks}", checks=one.failed), "bad")
    if one.verdict.warnings:
        return Paragraph(_("Serves under NFPA 20, but fails QCVN 02's range"), "warn")
    return Paragraph(_("Serves"), "good")


def _show(working: Working, best: _Candidate, values: Values) -> None:
    pump = best.pump
    working.keep("choice", _("Pump chosen"), None if best.failed else best.name)
    if best.failed:
        working.warnings.append(_("No pump serves. The nearest, {name}, is shown.", name=best.name))
    rated = Measure(pump.rated_flow, FLOW)
    working.keep("rated_flow", _("Rated flow"), rated)
    working.keep("rated_pressure", _("Rated net pressure"), Measure(pump.rated_pressure, PRESSURE))
    working.results["provisional"] = pump.provisional
    label, flow = _("Duty as a share of rated flow"), Measure(values["flow"], FLOW)
    working.step("share_of_rating", label, "s = Q / Q_r", SHARE, Q=flow, Q_r=rated)
    if known(best.discharge):
        working.step(
            "discharge_pressure",
            _("Discharge pressure"),
            "P_a = P_n + P_s",
            PRESSURE,
            P_n=Measure(assured(pump, flow.value), PRESSURE),
            P_s=Measure(values["suction_pressure"], PRESSURE),
        )
    working.checks += best.verdict.checks
    working.warnings += best.verdict.warnings
    if best.verdict.warnings:
        cause = _("That range is advice in NFPA 20. With rules set to qcvn02, this pump fails.")
        working.warnings.append(cause)
    working.warnings += [_named(best.name, warning) for warning in pump.warnings()]


def _driver(working: Working, pump: PumpCurve, values: Values, rules: Rules) -> None:
    """Size the motor for the highest power on the curve, which may be between two points."""
    line, flow = pump.line, values["flow"]
    points = [(q, line.at(q)) for q in np.linspace(0, pump.max_flow, 151).tolist()]
    driver_steps(working, values, (flow, assured(pump, flow)), points + pump.credited, rules)
    if values["efficiency"] and isnan(pump.stated(OVERLOAD_FLOW * pump.rated_flow)):
        working.warnings.append(
            _(
                "A real pump may take more power than this. Size the motor on a maker's curve "
                "that reaches 150% of the rated flow."
            )
        )


def _highest(working: Working, pump: PumpCurve, values: Values, weight: float) -> None:
    """Check churn pressure plus the highest static suction against the components' rating."""
    static, rating = values["max_suction_pressure"], values["pressure_rating"]
    if static is None:
        if rating:
            cause = _("The highest pressure cannot be found without the highest static suction.")
            raise Refusal(cause, _("Give max_suction_pressure."), "pressure_rating")
        return
    if static < values["suction_pressure"]:
        cause = _("The highest static suction pressure is below the suction pressure.")
        raise Refusal(cause, _("Check the value."), "max_suction_pressure")
    highest = working.step(
        "highest_pressure",
        _("Highest pressure at the pump's outlet"),
        "P_max = P_0 + P_smax",
        PRESSURE,
        P_0=Measure(pump.highest, PRESSURE),
        P_smax=Measure(static, PRESSURE),
    )
    label = _("Highest pressure at the components")
    if values["height"]:
        rise = Measure(weight * values["height"], PRESSURE)
        highest = working.step(
            "component_pressure", label, "P_c = P_max - P_e", PRESSURE, P_max=highest, P_e=rise
        )
    if rating:
        advice = _("Take a pump of lower pressure, stronger components or a reducing valve.")
        limit, clause = Measure(rating, PRESSURE), "NFPA 20, 4.7.7"
        working.checks.append(
            Check("pump-highest", label, highest, "<=", limit, clause, "", advice)
        )


def _named(name: str, cause: Text) -> Text:
    return Text("{name}: {cause}", {"name": name, "cause": cause})
