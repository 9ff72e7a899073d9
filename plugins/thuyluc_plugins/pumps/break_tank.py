"""A suction tank that relies on its refill must still hold enough for the pump to draw on."""

from collections.abc import Sequence

import numpy as np

from thuyluc.api import FLOW, TIME, VOLUME, Check, Element, Ints, Measure, Result, Working, _
from thuyluc_plugins.pumps.curve import OVERLOAD_FLOW, running_curve
from thuyluc_plugins.pumps.duty import passed
from thuyluc_plugins.pumps.rules import Rules
from thuyluc_plugins.pumps.verdicts import judge


def review_break_tanks(
    working: Working, duty: Sequence[Element], parts: Ints, result: Result, rules: Rules
) -> None:
    """Check the tanks that some duty pumps draw from, if they are break tanks (NFPA 22, 4.1.7).

    `parts` gives each node's part of the network, between pumps.
    """
    network, rule = result.scenarios[0].network, rules["break_tank"]
    inlets = {parts[pump.start] for pump in duty if pump.start >= 0}
    tanks = [s for s in network.sources if s.role == "storage" and parts[s.end] in inlets]
    if not all(tank.values.get("volume") for tank in tanks):
        return
    if not any(_relies_on_refill(tank, result) for tank in tanks):
        return
    rated = sum(running_curve(pump.values).nominal_flow for pump in duty)
    needed = working.step(
        None,
        _("Least volume of a break tank"),
        f"V = {OVERLOAD_FLOW} * Q_r * t",
        VOLUME,
        Q_r=Measure(float(rated), FLOW),
        t=Measure(rule["minutes"] * TIME.factor("min"), TIME),
    )
    check = Check(
        "pump-break-tank",
        _("Volume of the break tank"),
        Measure(sum(tank.values["volume"] for tank in tanks), VOLUME),
        ">=",
        needed,
        rule["clause"],
        ", ".join(tank.id for tank in tanks),
        _("A tank that relies on its refill must hold this much, whatever the refill."),
    )
    judge(working, check, rule["binding"])


def _relies_on_refill(tank: Element, result: Result) -> bool:
    """Whether the tank would run dry without its refill, or the duration is not known."""
    if not tank.values.get("refill"):
        return False
    for scenario in result.scenarios:
        duration = scenario.basis.criteria.duration if scenario.basis else np.nan
        for area in (scenario, *scenario.others):
            if not passed(tank, area) * duration <= tank.values["volume"]:
                return True
    return False
