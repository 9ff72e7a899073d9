"""The checks of a pump's suction side: pressure and velocity."""

from math import isfinite, nan, pi

import numpy as np

from thuyluc.api import (
    PRESSURE,
    VELOCITY,
    Check,
    Element,
    Flags,
    Measure,
    ScenarioResult,
    _,
)
from thuyluc_plugins.pumps.curve import OVERLOAD_FLOW, PumpCurve
from thuyluc_plugins.pumps.rules import Rules, known

#: A flow below this, in m³/s, counts as zero.
TRICKLE = 1e-7


def pressure_check(
    element: Element, scenario: ScenarioResult, pump: PumpCurve, rules: Rules
) -> Check:
    """Check the suction pressure when the pump draws 150% of its rated flow."""
    limits, overload = rules["suction_pressure"], OVERLOAD_FLOW * pump.rated_flow
    if element.start < 0:
        given, tank = element.values["suction_pressure"], element.values["from_tank"]
        pressure, lack = nan if given is None else given, _("Give suction_pressure.")
    else:
        pressure = scenario.inlet_pressure(element, overload) if isfinite(overload) else nan
        tank = _draws_from_tank(element, scenario)
        lack = _("It takes the rating, and a supply that can deliver 150% of the rated flow.")
    least = limits["least_from_tank_psi" if tank else "least_psi"] * PRESSURE.factor("psi")
    mend = _("Widen or shorten the suction pipe, or set the pump lower.")
    return Check(
        "pump-suction-pressure",
        _("Suction pressure at 150% of rated flow"),
        known(pressure),
        ">=",
        Measure(least, PRESSURE),
        limits["clause"],
        element.id,
        mend if isfinite(pressure) else lack,
        tolerance=0.5,
    )


def velocity_check(element: Element, scenario: ScenarioResult, flow: float, rules: Rules) -> Check:
    """Check the highest velocity in the suction pipes at the duty `flow`, in m³/s."""
    limits, network = rules["suction_velocity"], scenario.network
    speed, subject = nan, element.id
    if element.start < 0:
        advice = _("Give suction_bore.")
        if bore := element.values["suction_bore"]:
            speed = flow / (pi / 4 * bore**2)
    else:
        advice = _("No suction pipe is drawn.")
        pipes = np.flatnonzero(_upstream(element, scenario)[1])
        if len(pipes):
            speeds = network.velocity(scenario.state.flow)[pipes]
            speed, subject = float(speeds.max()), str(network.pipes["id"][pipes[speeds.argmax()]])
    return Check(
        "pump-suction-velocity",
        _("Velocity in the suction pipe"),
        Measure(speed, VELOCITY) if isfinite(speed) else None,
        "<=",
        Measure(limits["most_m_s"], VELOCITY),
        limits["clause"],
        subject,
        _("Widen the suction pipe.") if isfinite(speed) else advice,
    )


def _draws_from_tank(element: Element, scenario: ScenarioResult) -> bool:
    network, nodes = scenario.network, _upstream(element, scenario)[0]
    height = network.nodes["elevation"]
    feeders = [source for source in network.sources if nodes[source.end]]
    return bool(feeders) and all(
        source.role == "storage"
        and source.curve.at(0.0) >= 0
        and height[source.end] >= height[element.start]
        for source in feeders
    )


def _upstream(element: Element, scenario: ScenarioResult) -> tuple[Flags, Flags]:
    """The nodes and the pipes that feed a pump, back to the sources or to another pump."""
    network, state, pipes = scenario.network, scenario.state, scenario.network.pipes
    others = [
        at
        for at, device in enumerate(network.devices)
        if device.role != "pump" and abs(state.passed[at]) > TRICKLE
    ]
    part = network.parts(lambda device: device.role == "pump")
    wet = np.flatnonzero((part == part[element.start]).take(pipes["from"]))
    wet = wet[np.abs(state.flow[wet]) > TRICKLE]
    start = np.append(pipes["from"][wet], [network.devices[at].start for at in others])
    end = np.append(pipes["to"][wet], [network.devices[at].end for at in others])
    flow = np.append(state.flow[wet], state.passed[others])
    up, down = np.where(flow > 0, (start, end), (end, start)).astype(np.intp)
    nodes = np.zeros(network.nodes.size, bool)
    nodes[element.start] = True
    while not nodes[feeders := up[nodes[down]]].all():
        nodes[feeders] = True
    feeds = np.zeros(pipes.size, bool)
    feeds[wet] = nodes[down[: len(wet)]]
    return nodes, feeds
