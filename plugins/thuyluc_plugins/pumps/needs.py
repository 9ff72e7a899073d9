"""What each scenario asks of a pump station, whether its pumps are given or not."""

from collections.abc import Sequence
from math import inf, isfinite
from typing import NamedTuple

from thuyluc.api import Element, ScenarioResult, Text
from thuyluc_plugins.pumps.curve import running_curve
from thuyluc_plugins.pumps.duty import passed
from thuyluc_plugins.pumps.suction import TRICKLE

#: A supply that is short by less than this, in Pa, needs no pump.
_SLACK = 0.5


class Need(NamedTuple):
    """The greatest flow and the greatest net pressure that any area of a scenario asks for."""

    scenario: Text | str
    flow: float
    pressure: float


def needs_of(scenarios: Sequence[ScenarioResult], pumps: Sequence[Element]) -> list[Need]:
    """What the scenarios ask of some pumps side by side. With none, of one at the demand node."""
    needs = []
    for scenario in scenarios:
        areas = (scenario, *scenario.others)
        found = [_of_pumps(area, pumps) if pumps else _of_supply(area) for area in areas]
        if points := [point for point in found if point]:
            flows, pressures = zip(*points, strict=True)
            needs.append(Need(scenario.name, max(flows), max(pressures)))
    # Where the supply is enough for every scenario, no pump is needed.
    return needs if pumps or any(need.pressure > _SLACK for need in needs) else []


def _of_supply(area: ScenarioResult) -> tuple[float, float] | None:
    if (demand := area.demand) is None:
        return None
    if area.supply is None:
        # The pump is taken to draw at no pressure, and to carry any outside hose too.
        return float(demand.state.discharge.sum()), demand.pressure
    is_delivered = area.supply.delivered >= demand.flow - 1e-9
    # A flow that the supply cannot give must come from a tank, at no pressure.
    return demand.flow, -area.supply.margin if is_delivered else demand.pressure


def _of_pumps(area: ScenarioResult, pumps: Sequence[Element]) -> tuple[float, float] | None:
    flows = [passed(pump, area) for pump in pumps]
    if not (flow := sum(flows)) > TRICKLE:
        return None
    busiest = max(range(len(pumps)), key=flows.__getitem__)
    net = running_curve(pumps[busiest].values).line.at(flows[busiest])
    if not (area.demand and area.supply):
        # An operating point that fails is no duty to buy a pump for.
        return (flow, net) if area.ok else None
    # The solved flow stops at the end of the curve, short of the flow that is asked.
    flow += (short := area.demand.flow - area.supply.delivered)
    # The margin misleads only past the curve's end, or behind a reducing valve of the supply.
    inside = area.demand.downstream
    is_reduced = any(d.curve.setting < inf and not inside[d.start] for d in area.network.devices)
    budget = area.budget if short > 1e-9 or is_reduced else None
    own = [area.network.elements[area.network.number_of(pump)] for pump in pumps]
    if budget and any(budget.pump is pump for pump in own) and isfinite(budget.inlet):
        pump, height = budget.pump, area.network.nodes["elevation"]
        assert pump is not None
        rise = height[pump.end] - height[pump.start] if pump.start >= 0 else 0.0
        return flow, budget.total - budget.inlet + area.network.weight * float(rise)
    return flow, net - area.supply.margin
