"""Check a pump's acceptance or annual test against the shop curve and the limits.

The readings are first corrected to the rated speed.
"""

from dataclasses import replace
from math import isfinite, isnan, nan

from thuyluc.api import (
    FLOW,
    PRESSURE,
    SHARE,
    SPEED,
    Calculator,
    Check,
    Column,
    Field,
    Measure,
    Refusal,
    Setting,
    Sheet,
    Values,
    Working,
    _,
    read_data,
)
from thuyluc_plugins.pumps.curve import (
    CURVE,
    GAUGE_ACCURACY,
    OVERLOAD,
    OVERLOAD_FLOW,
    RATED_FLOW,
    RATED_PRESSURE,
    Points,
    PumpCurve,
    read_curve,
    speed_ratio,
    within,
)
from thuyluc_plugins.pumps.figure import curve_figure
from thuyluc_plugins.pumps.rules import RULES, calculator_rules, curve_checks, known, read_rules

_OVERSHOOT = 1.03
_READING = (
    Field("flow", FLOW, _("Flow"), required=True, minimum=0),
    Field("discharge", PRESSURE, _("Discharge pressure"), required=True),
    Field("suction", PRESSURE, _("Suction pressure"), required=True),
    Field("speed", SPEED, _("Running speed"), above=0),
)


class PumpTest(Calculator):
    """The calculator `pump-test`. A limit outside the tested flows is never reported as passed."""

    name = "pump-test"
    label = _("Pump test")
    fields = (
        replace(RATED_FLOW, required=True),
        replace(RATED_PRESSURE, required=True),
        Field("rated_speed", SPEED, _("Rated speed"), above=0),
        CURVE,
        Field(
            "readings",
            "record",
            _("Readings"),
            required=True,
            many=True,
            fields=_READING,
            note=_("Take them at no flow, and at 100% and 150% of the rated flow."),
        ),
        Field(
            "test",
            "choice",
            _("Kind of test"),
            default="acceptance",
            choices=("acceptance", "annual"),
            labels={"acceptance": _("Acceptance test"), "annual": _("Annual test")},
        ),
        RULES,
    )

    def calculate(self, values: Values, setting: Setting) -> Working:
        working, pump = Working(), read_curve(values)
        if not values["readings"]:
            raise Refusal(_("There are no readings."), _("Add it."), "readings")
        points = tuple(
            _corrected(working, number, reading, values["rated_speed"])
            for number, reading in enumerate(values["readings"], 1)
        )
        if any(reading["speed"] is None for reading in values["readings"]):
            working.warnings.append(_("A reading with no speed is taken to be at the rated speed."))
        test = read_data(__file__, "figures.toml")["test"][values["test"]]
        _against_shop_curve(working, pump, points, test)
        _against_rating(working, pump, points, test, calculator_rules(working, values, setting))
        working.blocks.append(curve_figure(pump, readings=tuple(sorted(points))))
        return working


def _corrected(
    working: Working, number: int, reading: Values, rated_speed: float | None
) -> tuple[float, float]:
    if reading["discharge"] <= reading["suction"]:
        cause = _(
            "Reading {number}: the discharge pressure is not above the suction's.", number=number
        )
        raise Refusal(cause, _("Check the value."), "readings")
    speed_ratio({"speed": reading["speed"], "rated_speed": rated_speed})
    flow = Measure(reading["flow"], FLOW)
    gauges = {
        "P_d": Measure(reading["discharge"], PRESSURE),
        "P_s": Measure(reading["suction"], PRESSURE),
    }
    label, equation = (
        _("Reading {number}: net pressure at rated speed", number=number),
        "P = P_d - P_s",
    )
    if reading["speed"] and rated_speed:
        speeds = {"n_r": Measure(rated_speed, SPEED), "n": Measure(reading["speed"], SPEED)}
        name = _("Reading {number}: flow at rated speed", number=number)
        flow = working.step(None, name, "Q = Q_t * n_r / n", FLOW, Q_t=flow, **speeds)
        gauges, equation = gauges | speeds, "P = (P_d - P_s) * (n_r / n)**2"
    return flow.value, working.step(None, label, equation, PRESSURE, **gauges).value


def _against_shop_curve(working: Working, pump: PumpCurve, points: Points, test: Values) -> None:
    shop = [_shop_pressure(pump, flow) for flow, _net in points]
    shares = [net / due if due > 0 else nan for (_q, net), due in zip(points, shop, strict=True)]
    working.results["readings"] = [
        {
            "flow": Measure(flow, FLOW),
            "pressure": Measure(net, PRESSURE),
            "shop_pressure": known(due),
            "share_of_shop_curve": Measure(share, SHARE) if isfinite(share) else None,
        }
        for (flow, net), due, share in zip(points, shop, shares, strict=True)
    ]
    label = _("Share of the maker's curve")
    columns = [
        Column(_("Flow at the rated speed"), [flow for flow, _net in points], FLOW),
        Column(_("Net pressure at the rated speed"), [net for _flow, net in points], PRESSURE),
    ]
    if pump.given:
        columns += [Column(_("Maker's curve"), shop, PRESSURE), Column(label, shares, SHARE)]
    working.blocks.append(Sheet(columns))
    least = Measure(test["least"], SHARE)
    for number, share in enumerate(shares if pump.given else [nan], 1):
        advice = _("The pump falls short of its curve: find the cause, and test it again.")
        if isnan(share):
            advice = _("It takes the maker's curve at this flow.")
        value = None if isnan(share) else Measure(share, SHARE)
        subject = str(number) if pump.given else ""
        working.checks.append(
            Check("pump-shop-curve", label, value, ">=", least, test["clause"], subject, advice)
        )


def _shop_pressure(pump: PumpCurve, flow: float) -> float:
    """The pressure on the maker's curve at `flow`, or NaN outside the curve.

    The curve is extended by 3% of its last flow, because the speed correction can move a reading
    just past the end.
    """
    if pump.given and 1 < flow / pump.given[-1][0] <= _OVERSHOOT:
        return pump.line.at(flow)
    return pump.stated(flow)


def _against_rating(
    working: Working, pump: PumpCurve, points: Points, test: Values, rules: str
) -> None:
    # If two readings have the same flow, use the lower pressure.
    tested = sorted(dict(sorted(points, reverse=True)).items())
    churn = max((net for flow, net in points if flow == 0), default=nan)

    def at(flow: float, least: float) -> float:
        """The tested pressure at `flow`, or NaN outside the readings.

        If the last reading is at a smaller flow and already below `least`, return its pressure: the
        pump would fail at `flow` too. A reading within the gauges' accuracy counts as at `flow`.
        """
        if isfinite(pressure := within(tested, flow)):
            return pressure
        read_at, nearest = min(tested, key=lambda point: abs(point[0] - flow))
        is_close = abs(read_at / flow - 1) <= GAUGE_ACCURACY + 1e-9
        return nearest if is_close or (read_at < flow and nearest < least) else nan

    least = test["least"] * pump.rated_pressure
    rated = at(pump.rated_flow, least)
    overload = at(OVERLOAD_FLOW * pump.rated_flow, OVERLOAD * pump.rated_pressure)
    label = _("Pump pressure at rated flow")
    working.keep("churn_pressure", _("Pump pressure at no flow"), known(churn))
    working.keep("rated_flow_pressure", label, known(rated))
    working.keep("overload_pressure", _("Pump pressure at 150% of rated flow"), known(overload))
    missing = _("Take them at no flow, and at 100% and 150% of the rated flow.")
    advice = _("The pump falls short of its curve: find the cause, and test it again.")
    limit = Measure(least, PRESSURE)
    checks = [
        Check("pump-rated", label, known(rated), ">=", limit, test["clause"], advice=advice),
        *curve_checks(read_rules(rules), pump.rated_pressure, churn, overload),
    ]
    incomplete = _("The readings do not cover the pump's range. {mend}", mend=missing)
    working.checks += [replace(c, advice=incomplete) if c.ok is None else c for c in checks]
    if isnan(churn + rated + overload):
        working.warnings.append(incomplete)
