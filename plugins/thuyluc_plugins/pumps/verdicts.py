"""The checks that a pump in a network and the calculator `pump-choice` share."""

from collections.abc import Iterable
from math import isfinite, isnan, nan

from thuyluc.api import SHARE, Check, Measure, Working, _
from thuyluc_plugins.pumps.curve import GAUGE_ACCURACY, OVERLOAD_FLOW, PumpCurve
from thuyluc_plugins.pumps.rules import Rules, curve_checks


def duty_checks(rules: Rules, share: float, subject: str) -> list[Check]:
    """Check the duty, as a share of the rated flow, against the range in the rules."""
    limits = rules["duty"]
    smaller = _("A smaller pump would suit this duty better.")
    larger = _("A larger pump would suit this duty better.")
    return [
        Check(
            f"pump-duty-{key}",
            label,
            Measure(share, SHARE) if isfinite(share) else None,
            ">=" if key == "least" else "<=",
            Measure(limits[key], SHARE),
            limits["clause"],
            subject,
            advice if isfinite(share) else _("The pump's rating is missing."),
        )
        for key, label, advice in (
            ("least", _("Duty against the least share of rated flow"), smaller),
            ("most", _("Duty against the greatest share of rated flow"), larger),
        )
    ]


def stated_curve_checks(rules: Rules, pump: PumpCurve, subject: str) -> list[Check]:
    """Check the maker's curve at churn and at 150% of the rated flow.

    A curve that stops short of one of them is judged there only if it is already past the limit.
    """
    limits, rated = rules["curve"], pump.rated_pressure
    churn = pump.highest if isfinite(pump.stated(0.0)) else nan
    overload = pump.stated(OVERLOAD_FLOW * pump.rated_flow)
    if pump.given and pump.given[0][0] > 0 and pump.given[0][1] > limits["most_churn"] * rated:
        churn = pump.highest
    if pump.given and isnan(overload) and pump.given[0][0] < OVERLOAD_FLOW * pump.rated_flow:
        last_flow, last = pump.given[-1]
        if last < limits["least_overload"] * rated:
            overload = last
        elif last_flow >= (1 - GAUGE_ACCURACY) * OVERLOAD_FLOW * pump.rated_flow:
            # A last point that is typed rounded down stands for 150%.
            overload = pump.line.at(OVERLOAD_FLOW * pump.rated_flow)
    return curve_checks(rules, pump.rated_pressure, churn, overload, subject)


def judge(working: Working, check: Check, binding: bool) -> None:
    """Add `check` to `working`. If it fails and is not `binding`, add a warning instead."""
    if binding or check.ok is not False:
        working.checks.append(check)
        return
    gaps = ("subject", "label", "value", "limit", "clause", "advice")
    working.warnings.append(
        _(
            "{subject}: {label}: {value}, where {limit} is advised ({clause}). {advice}",
            **{gap: getattr(check, gap) for gap in gaps},
        )
    )


def worst_of(checks: Iterable[Check]) -> Check:
    """Of some checks of one lower limit: the worst failure, else one not made, else the closest."""

    def spare(check: Check) -> float:
        return check.value.value - check.limit.value if check.value and check.limit else -1e-9

    return min(checks, key=lambda check: (check.ok is not False, check.ok is True, spare(check)))
