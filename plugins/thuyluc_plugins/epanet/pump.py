"""A pump whose curve has the shape that EPANET gives it."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import log

import numpy as np

from thuyluc.api import (
    FLOW,
    LENGTH,
    NUMBER,
    POWER,
    Characteristic,
    DeviceType,
    Element,
    Field,
    Floats,
    Measure,
    Refusal,
    ScenarioResult,
    Values,
    Working,
    _,
)
from thuyluc_plugins.epanet.elements import CLOSED, SHUT
from thuyluc_plugins.epanet.friction import CFS, FOOT

Curve = Callable[[Floats], Floats]
#: Head × flow per watt, in m·m³/s. EPANET uses 8.814 ft·cfs per horsepower of 745.7 W.
_LIFT_PER_WATT = 8.814 * FOOT * CFS / 745.7
#: At constant power the head is infinite at zero flow. Above this head (m), the tangent is used.
_HIGHEST_HEAD = 2000.0


def head_curve(flows: Sequence[float], heads: Sequence[float]) -> Curve:
    """A pump's head (m) as a function of flow (m³/s), fitted as EPANET does.

    Three points that start at zero flow give H = A − B·Q^C. So does a single point, with two added:
    133% of its head at zero flow, and zero head at twice its flow. Other points are joined by
    straight lines.

    >>> head_curve([0.1], [30.0])(np.array([0.0, 0.1, 0.15])).round(2).tolist()
    [40.0, 30.0, 17.5]
    """
    if len(flows) == 1:
        flows, heads = [0.0, flows[0], 2 * flows[0]], [1.33334 * heads[0], heads[0], 0.0]
    rising = all(later - earlier > 1e-9 for earlier, later in pairwise(flows))
    if not (rising and all(earlier - later > 1e-9 for earlier, later in pairwise(heads))):
        raise _misshapen()
    if len(flows) == 3 and flows[0] == 0:
        drop = heads[0] - heads[1]
        power = log((heads[0] - heads[2]) / drop) / log(flows[2] / flows[1])
        if not 0 < power <= 20:
            raise _misshapen()
        return lambda flow: heads[0] - drop * (flow / flows[1]) ** power
    fall = (heads[-2] - heads[-1]) / (flows[-1] - flows[-2])
    # As in EPANET, the curve is flat before the first point, and the last segment is extended.
    return lambda flow: np.interp(flow, flows, heads) - fall * np.maximum(flow - flows[-1], 0)


def power_curve(power: float) -> Curve:
    """The head (m) of a constant-power pump as a function of flow (m³/s).

        H = P / (γ·Q)

    `power` is P, in W. γ is EPANET's specific weight of water, about 9,802 N/m³.

    >>> power_curve(9802.0)(np.array([0.1])).round(2).tolist()
    [10.0]
    """
    lift = _LIFT_PER_WATT * power
    least = lift / _HIGHEST_HEAD
    return lambda flow: lift / np.maximum(flow, least) * np.maximum(2 - flow / least, 1)


def _misshapen() -> Refusal:
    cause = _("EPANET cannot make a pump curve of these points.")
    return Refusal(cause, _("Give heads that fall as the flows rise."), "heads")


class Pump(DeviceType):
    """An EPANET pump. It may run anywhere on its curve, and the fire pump rules do not apply."""

    name = "epanet-pump"
    label = _("EPANET pump")
    fields = (
        Field("flows", FLOW, _("Flows of the curve"), many=True, minimum=0),
        Field("heads", LENGTH, _("Heads of the curve"), many=True),
        Field("water_power", POWER, _("Constant power"), above=0),
        Field("relative_speed", NUMBER, _("Relative speed"), default=1.0, minimum=1e-3),
        CLOSED,
    )

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        flows, heads, power = values["flows"] or (), values["heads"] or (), values["water_power"]
        if len(flows) != len(heads) or bool(flows) == bool(power):
            mend = _("Give as many flows as heads, or else water_power.")
            raise Refusal(_("The pump needs either a curve or a power."), mend)
        curve = power_curve(power) if power else head_curve(flows, heads)
        speed = values["relative_speed"]
        if values["closed"]:
            return SHUT
        return Characteristic(lambda flow: weight * speed**2 * curve(flow / speed))

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        working, network, values = Working(), scenario.network, element.values
        if values["closed"] or scenario.operating is None:
            return working
        number = network.number_of(element)
        flow = float(scenario.operating.state.passed[number])
        head, speed = element.curve.at(flow) / network.weight, values["relative_speed"]
        if flow > 1e-9:
            working.results["head"] = Measure(head, LENGTH)
        if values["water_power"]:
            outside = head > _HIGHEST_HEAD * speed**2
        else:
            flows = values["flows"]
            is_lines = len(flows) > 1 and (len(flows) != 3 or flows[0] > 0)
            outside = head < 0 or (is_lines and not flows[0] <= flow / speed <= flows[-1])
        if outside or flow <= 1e-9:
            working.warnings.append(
                _(
                    "Pump {id} runs outside its curve, at {flow}: do not rely on its head.",
                    id=element.id,
                    flow=Measure(flow, FLOW),
                )
            )
        return working
