"""The rules for a pump (NFPA 20 or QCVN 02), and the checks of its curve against them."""

from functools import cache
from math import isfinite
from typing import Any, TypeAlias

from thuyluc.api import (
    FLOW,
    PRESSURE,
    Check,
    Element,
    Field,
    Measure,
    Method,
    Paragraph,
    Refusal,
    ScenarioResult,
    Setting,
    Standard,
    Text,
    Values,
    Working,
    _,
    read_data,
    suggest,
)

Rules: TypeAlias = dict[str, dict[str, Any]]

RULES = Field(
    "rules",
    "choice",
    _("Rules for the pump"),
    choices=("nfpa20", "qcvn02"),
    note=_("By default qcvn02 under TCVN or in tcvn units, and else nfpa20."),
)
#: The trait by which a standard or a method names the rules that go with it.
RULES_TRAIT = "pump_rules"
_OF_THE_STATION = ("suction_velocity", "suction_lines", "standby", "break_tank")
_TITLES = {"nfpa20": "NFPA 20", "qcvn02": "QCVN 02:2020/BCA"}


def rules_name(values: Values, basis: Standard | Method | None) -> str:
    """The name of the rules: the field `rules`, else the trait of `basis`, else `nfpa20`."""
    name = values["rules"] or (basis and basis.traits.get(RULES_TRAIT)) or "nfpa20"
    if name not in RULES.choices:
        cause = _('There are no pump rules "{name}".', name=name)
        raise Refusal(cause, suggest(name, RULES.choices), "rules")
    return str(name)


def basis_of(setting: Setting) -> Standard | Method | None:
    """What a calculator follows: the standard, the method, or the usual method for the units."""
    method = setting.method or setting.registry.default_method(setting.units)
    return setting.registry.standards.get(setting.standard or "", method)


def duty_text(flow: float, pressure: float, name: str) -> Text:
    """A pump's flow and pressure as they are ordered under the rules `name`."""
    flow_unit, head_unit = ("m³/h", "mH2O") if name == "qcvn02" else (None, None)
    gaps = {"q": Measure(flow, FLOW, flow_unit), "h": Measure(pressure, PRESSURE, head_unit)}
    return _("Q = {q}, H = {h}", **gaps)


def calculator_rules(working: Working, values: Values, setting: Setting) -> str:
    """The name of a calculator's rules. Also notes them in `working`, with how to change them."""
    name = rules_name(values, basis_of(setting))
    other = next(key for key in _TITLES if key != name)
    working.results["rules"] = name
    said = _(
        "The pump is judged by {rules}. For {title}, set rules to {other} (--rules {other}).",
        rules=_TITLES[name],
        title=_TITLES[other],
        other=other,
    )
    working.keep("rules_title", RULES.label, _TITLES[name])
    working.blocks.append(Paragraph(said))
    return name


@cache
def read_rules(name: str) -> Rules:
    """Read the limits of the rules `name` from their data file."""
    rules = read_data(__file__, f"{name}.toml")
    return {key: {**rule, "clause": _cited(rule.get("clause"))} for key, rule in rules.items()}


def _cited(clause: str | None) -> Text | str:
    if clause is None:
        return _("Common practice")
    standard, _comma, part = clause.partition(", ")
    if part.startswith("Table "):
        return _("{standard}, Table {number}", standard=standard, number=part.split()[1])
    if part.startswith("Annex "):
        return _("{standard}, Annex {number}", standard=standard, number=part.split()[1])
    return clause


def rules_of(pump: Element | None, scenario: ScenarioResult) -> tuple[str, Rules]:
    """The name and the limits of a pump's rules in one scenario.

    The field `rules` chooses how the pump itself is judged. It does not lift what the scenario's
    standard asks of the station.
    """
    basis = scenario.basis.standard if scenario.basis else scenario.network.method
    name = rules_name(pump.values if pump else {"rules": None}, basis)
    rules = read_rules(name)
    if scenario.basis:
        station = read_rules(rules_name({"rules": None}, basis))
        rules = rules | {
            key: station[key]
            for key in _OF_THE_STATION
            if key in station and station[key].get("binding", True)
        }
    return name, rules


def known(pressure: float) -> Measure | None:
    """The pressure as a `Measure`, or `None` if it is not finite."""
    return Measure(pressure, PRESSURE) if isfinite(pressure) else None


def curve_checks(
    rules: Rules, rated: float, churn: float, overload: float, subject: str = ""
) -> list[Check]:
    """Check the net pressures at no flow (`churn`) and at 150% of the rated flow (`overload`).

    The limits are shares of the `rated` pressure. All are in Pa. NaN gives "not checked".
    """
    limits, checks = rules["curve"], []
    for id, label, value, key in (
        ("pump-churn", _("Highest pump pressure at no flow"), churn, "most_churn"),
        ("pump-churn-least", _("Lowest pump pressure at no flow"), churn, "least_churn"),
        ("pump-overload", _("Pump pressure at 150% of rated flow"), overload, "least_overload"),
    ):
        if key not in limits:
            continue
        advice = _("This is not the curve of a fire pump of this rating.")
        if not isfinite(value + rated):
            advice = _("It takes the rating, and a point of the pump's own curve at this flow.")
        checks.append(
            Check(
                id,
                label,
                known(value),
                "<=" if key == "most_churn" else ">=",
                known(limits[key] * rated),
                limits["clause"],
                subject,
                advice,
            )
        )
    return checks
