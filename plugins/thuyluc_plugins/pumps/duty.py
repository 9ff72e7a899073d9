"""A pump's duty as a share of its rating."""

from collections.abc import Sequence
from math import isfinite

from thuyluc.api import Element, ScenarioResult, State, Working
from thuyluc_plugins.pumps.curve import CURVE, RATED_FLOW, running_curve
from thuyluc_plugins.pumps.rules import rules_of
from thuyluc_plugins.pumps.suction import TRICKLE
from thuyluc_plugins.pumps.verdicts import duty_checks, judge


def is_pump(element: Element) -> bool:
    """Whether the element's type has this plugin's fields `rated_flow` and `curve`."""
    return element.kind is not None and {RATED_FLOW, CURVE} <= set(element.kind.fields)


def passed(element: Element, scenario: ScenarioResult, state: State | None = None) -> float:
    """The flow through a pump in one state: by default, the one that the report shows."""
    at = next(at for at, other in enumerate(scenario.network.elements) if other is element)
    return float((state or scenario.state).passed[at])


def team(element: Element, scenario: ScenarioResult) -> list[tuple[float, float]]:
    """The flow and the rated flow of each pump that shares the load with this one, itself too.

    A pump shares the load if it carries only part of the total flow. If this pump does not, the
    list holds only this pump.
    """
    whole = float(scenario.state.passed[len(scenario.network.devices) :].sum()) * (1 - 1e-6)
    sharing = {
        id(other): (float(flow), running_curve(other.values).rated_flow)
        for other, flow in zip(scenario.network.elements, scenario.state.passed, strict=True)
        if is_pump(other) and TRICKLE < flow < whole
    }
    if id(element) in sharing:
        return list(sharing.values())
    return [(passed(element, scenario), running_curve(element.values).rated_flow)]


def judge_least_duty(
    working: Working, element: Element, scenarios: Sequence[ScenarioResult]
) -> None:
    """Hold the pump's largest duty, in any area of these scenarios, to the least share.

    A lighter duty elsewhere is no fault. Pumps in parallel reach the share together.
    """
    areas = [area for one in scenarios for area in (one, *one.others)]
    running = [area for area in areas if passed(element, area) > TRICKLE]
    if not running:
        return

    def share(area: ScenarioResult) -> float:
        flows, ratings = zip(*team(element, area), strict=True)
        return float(sum(flows) / sum(ratings))

    largest = max(running, key=lambda area: value if isfinite(value := share(area)) else 0.0)
    _name, rules = rules_of(element, largest)
    least, _most = duty_checks(rules, share(largest), element.id)
    judge(working, least, rules["duty"]["binding"])
