"""A pump's duty as a share of its rating."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import isfinite

from thuyluc.api import Element, Network, ScenarioResult, State, Working, _
from thuyluc_plugins.pumps.curve import CURVE, RATED_FLOW, running_curve
from thuyluc_plugins.pumps.rules import rules_of
from thuyluc_plugins.pumps.suction import TRICKLE
from thuyluc_plugins.pumps.verdicts import duty_checks, judge


def is_pump(element: Element) -> bool:
    """Whether the element's type has this plugin's fields `rated_flow` and `curve`."""
    return element.kind is not None and {RATED_FLOW, CURVE} <= set(element.kind.fields)


def passed(element: Element, scenario: ScenarioResult, state: State | None = None) -> float:
    """The flow through a pump in one state: by default, the one that the report shows."""
    at = scenario.network.number_of(element)
    return float((state or scenario.state).passed[at])


def team(element: Element, scenario: ScenarioResult) -> list[tuple[float, float]]:
    """The flow and the rated flow of each pump that shares the load with this one, itself too.

    A pump shares the load if it carries only part of the total flow. If this pump does not, the
    list holds only this pump.
    """
    network, flows = scenario.network, scenario.state.passed
    whole = float(flows[len(network.devices) :].sum()) * (1 - 1e-6)
    sharing = {
        at: (float(flow), running_curve(other.values).rated_flow)
        for at, (other, flow) in enumerate(zip(network.elements, flows, strict=True))
        if is_pump(other) and TRICKLE < flow < whole
    }
    if network.number_of(element) in sharing:
        return list(sharing.values())
    return [(passed(element, scenario), running_curve(element.values).rated_flow)]


def with_elements(network: Network, changed: Iterable[Element]) -> Network:
    """The network with some of its devices or sources changed."""
    elements, count = list(network.elements), len(network.devices)
    for element in changed:
        elements[network.number_of(element)] = element
    return replace(network, devices=tuple(elements[:count]), sources=tuple(elements[count:]))


def judge_least_duty(
    working: Working,
    element: Element,
    scenarios: Sequence[ScenarioResult],
    left_out: Sequence[ScenarioResult] = (),
) -> None:
    """Hold the pump's largest duty, in any area of these scenarios, to the least share.

    A lighter duty elsewhere is no fault, so scenarios that a report has `left_out` count too.
    Pumps in parallel reach the share together.
    """

    def runs_in(listed: Sequence[ScenarioResult]) -> list[ScenarioResult]:
        areas = (area for one in listed for area in (one, *one.others))
        return [area for area in areas if passed(element, area) > TRICKLE]

    if not (running := runs_in(scenarios)):
        return

    def share(area: ScenarioResult) -> float:
        flows, ratings = zip(*team(element, area), strict=True)
        return float(sum(flows) / sum(ratings))

    largest = max(
        running + runs_in(left_out), key=lambda area: value if isfinite(value := share(area)) else 0
    )
    # The strictest rules of any scenario hold, whichever scenario loads the pump most.
    rules = max(
        (rules_of(element, area)[1] for area in running), key=lambda own: own["duty"]["binding"]
    )
    least, _most = duty_checks(rules, share(largest), element.id)
    if all(largest is not area for area in running):
        label = _("{label}, in the scenario left out: {name}", label=least.label, name=largest.name)
        least = replace(least, label=label)
    judge(working, least, rules["duty"]["binding"])
