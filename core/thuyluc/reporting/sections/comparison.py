"""The same network under two methods, side by side."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from thuyluc.base.text import Text, _
from thuyluc.base.units import FLOW, NUMBER, PRESSURE, SHARE, Dimension, Measure
from thuyluc.calculation.pressure_breakdown import along_same_route
from thuyluc.calculation.result import Result
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.blocks import Block, Column, Heading, Paragraph, Sheet
from thuyluc.reporting.sections.checks import failures, overall

_MOST_PIPES = 10
_TERMS = {
    "horizontal": _("Friction in horizontal pipe"),
    "vertical": _("Friction in vertical pipe"),
    "local": _("Local losses"),
    "control": _("Loss in the control unit"),
    "devices": _("Loss in other devices, less any pump's gain"),
    "balancing": _("Added by balancing at the nodes"),
    "head": _("Pressure at the governing head"),
    "elevation": _("Pressure for elevation"),
    "total": _("Sum of the terms"),
}


@dataclass(frozen=True)
class _Pair:
    key: str
    label: Text
    dimension: Dimension
    first: float
    second: float

    def measures(self) -> dict[str, Measure]:
        change = self.second - self.first
        values = {"first": self.first, "second": self.second, "difference": change}
        share = Measure(change / abs(self.first) if abs(self.first) > 1e-9 else np.nan, SHARE)
        return {name: Measure(v, self.dimension) for name, v in values.items()} | {"share": share}


def comparison_figures(result: Result, other: Result) -> list[dict[str, Any]]:
    """For JSON: each scenario's figures under both methods, and the second less the first."""
    return [
        {
            "name": one.name,
            **{pair.key: pair.measures() for pair in _headlines(one, two)},
            "terms": {pair.key: pair.measures() for pair in _terms(one, two)},
        }
        for one, two in zip(result.scenarios, other.scenarios, strict=True)
    ]


def comparison(result: Result, level: int = 2) -> Iterator[Block]:
    """The differences in demand and pump duty, and the terms and pipes that they arise in."""
    other = result.compared
    if other is None or not result.scenarios:
        return
    own = {scenario.network.method.name: scenario.network.method for scenario in result.scenarios}
    second = other.scenarios[0].network.method
    names = [", ".join(own), second.name]
    yield Heading(_("Comparison of methods"), level)
    yield Paragraph(
        _(
            "{one} is {first}, and {two} is {second}. A difference is the second less the first. "
            "The verdict of this calculation rests on {one} alone.",
            one=names[0],
            first=[method.label for method in own.values()],
            two=names[1],
            second=second.label,
        )
    )
    for one, two in zip(result.scenarios, other.scenarios, strict=True):
        names[0] = one.network.method.name
        if len(result.scenarios) > 1:
            yield Heading(one.name, 3)
        yield _table(_("Quantity compared"), names, _headlines(one, two))
        verdict = overall(two.checks)
        yield Paragraph(
            _("By {method}: {verdict}", method=names[1], verdict=verdict.text), verdict.tone
        )
        yield from (replace(said, tone="warn") for said in failures(two.checks))
        yield from _origins(one, two, names)
    if whole := [check for _inspector, working in other.findings for check in working.checks]:
        verdict = overall(whole)
        said = _(
            "By {method}, for the whole project: {verdict}", method=names[1], verdict=verdict.text
        )
        yield Paragraph(said, verdict.tone)
    known = set(map(str, result.warnings()))
    for text in (*other.warnings(), *other.project.assumptions):
        if str(text) not in known and text not in result.project.assumptions:
            known.add(str(text))
            yield Paragraph(_("By {method}: {verdict}", method=names[1], verdict=text))


def _origins(one: ScenarioResult, two: ScenarioResult, names: list[str]) -> Iterator[Block]:
    if not np.array_equal(one.outlets.sink, two.outlets.sink):
        yield Paragraph(_("Each method has its own most demanding area."), "warn")
    if one.budget and (terms := _terms(one, two)):
        route = " → ".join(one.network.node_id(one.budget.route[at]) for at in (0, -1))
        yield Paragraph(_("Where the difference arises, along {routes}:", routes=route))
        yield _table(_("Term"), names, terms)
    wet = np.nan_to_num(np.abs(one.state.loss)) > 0
    first, second = (scenario.network.pipes["local_share"][wet] for scenario in (one, two))
    if not np.allclose(first, second, atol=0.02):
        said = _("The methods allow differently for fittings, which is a part of the difference.")
        yield Paragraph(said, "warn")
    losses = [np.nan_to_num(np.abs(scenario.state.loss)) for scenario in (one, two)]
    # A pipe that is dry under one method, in another area, says nothing of friction.
    change = np.where((losses[0] > 0) & (losses[1] > 0), losses[1] - losses[0], 0.0)
    worst = np.argsort(-np.abs(change), kind="stable")[:_MOST_PIPES]
    if len(worst := worst[np.abs(change[worst]) > 1.0]):
        ratio = losses[1][worst] / np.where(losses[0][worst] > 1.0, losses[0][worst], np.nan)
        yield Paragraph(_("The pipes whose loss differs most:"))
        yield Sheet(
            [
                Column(_("Pipe"), one.network.pipes["id"][worst]),
                *(
                    Column(name, loss[worst], PRESSURE)
                    for name, loss in zip(names, losses, strict=True)
                ),
                Column(_("Difference"), change[worst], PRESSURE),
                Column(_("Ratio"), ratio, NUMBER),
            ]
        )


def _table(title: Text, names: list[str], pairs: list[_Pair]) -> Sheet:
    rows = [(pair.label, *pair.measures().values()) for pair in pairs]
    return Sheet.of_rows([title, *names, _("Difference"), "%"], rows)


def _headlines(one: ScenarioResult, two: ScenarioResult) -> list[_Pair]:
    first, second = _figures(one), _figures(two)
    return [_Pair(key, *first[key], second[key][2]) for key in first if key in second]


def _figures(scenario: ScenarioResult) -> dict[str, tuple[Text, Dimension, float]]:
    found = {}
    if demand := scenario.demand:
        found["flow"] = _("Demand flow"), FLOW, demand.flow
        found["pressure"] = _("Demand pressure"), PRESSURE, demand.pressure
    if (budget := scenario.budget) and (budget.pump or not scenario.network.supply_known):
        found["pump_flow"] = _("Duty flow of the pump"), FLOW, budget.flow
        found["pump_pressure"] = (
            _("Pressure needed of the pump"),
            PRESSURE,
            budget.total - budget.inlet,
        )
    if supply := scenario.supply:
        found["available"] = _("Pressure available"), PRESSURE, supply.available
        found["margin"] = _("Margin"), PRESSURE, supply.margin
    if point := scenario.operating:
        found["operating_flow"] = _("Flow at the operating point"), FLOW, point.flow
        found["operating_pressure"] = _("Pressure at the operating point"), PRESSURE, point.pressure
    return found


def _terms(one: ScenarioResult, two: ScenarioResult) -> list[_Pair]:
    if not (one.budget and two.budget and one.demand and two.demand):
        return []
    is_same = one.budget.route == two.budget.route
    if not (second := two.budget if is_same else along_same_route(one.demand, two.demand)):
        return []
    pairs = (
        _Pair(key, label, PRESSURE, getattr(one.budget, key), getattr(second, key))
        for key, label in _TERMS.items()
    )
    return [pair for pair in pairs if pair.first or pair.second]
