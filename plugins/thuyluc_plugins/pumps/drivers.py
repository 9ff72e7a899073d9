"""The motor or the diesel engine of a station's pump, and its fuel."""

from typing import Any

import numpy as np

from thuyluc.api import (
    FLOW,
    POWER,
    PRESSURE,
    SHARE,
    VOLUME,
    Check,
    Measure,
    Paragraph,
    Text,
    Values,
    Working,
    _,
    read_data,
)
from thuyluc_plugins.pumps.curve import PumpCurve
from thuyluc_plugins.pumps.rules import Rules

DRIVERS = {"electric": _("Electric motor"), "diesel": _("Diesel engine")}
_USUAL = read_data(__file__, "figures.toml")["estimate"]["efficiency"]
_LITRE = VOLUME.factor("L")


def size_driver(
    working: Working, name: Text | str, pump: PumpCurve, values: Values, rules: Rules
) -> dict[str, Any]:
    """Add the steps and the check of one pump's driver. Returns its `power`, and any `fuel`.

    The driver covers the greatest power on the curve, up to 150% of the rated flow. `values` may
    give the `driver`, the `efficiency` and the `motor_power`.
    """
    line, is_diesel = pump.line, values.get("driver") == "diesel"
    flows = np.linspace(0, pump.max_flow, 31)
    points = list(zip(flows.tolist(), line(flows).tolist(), strict=True))
    flow, pressure = max(points + pump.credited, key=lambda point: point[0] * point[1])
    efficiency = Measure(values.get("efficiency") or _USUAL, SHARE)
    given = {"Q": Measure(flow, FLOW), "P": Measure(pressure, PRESSURE), "eta": efficiency}
    label = _("Greatest shaft power of {pump}", pump=name)
    power = shaft = working.step(None, label, "N_max = Q * P / eta", POWER, **given)
    found: dict[str, Any] = {"driver": "diesel" if is_diesel else "electric", "fuel": None}
    rule = rules["diesel" if is_diesel else "motor"]
    if is_diesel:
        label = _("Least continuous power of its engine")
        power = working.step(None, label, f"N = {rule['power']} * N_max", POWER, N_max=shaft)
        equation = f"V = {rule['fuel_allowance']} * {rule['fuel']} * N_max"
        kilowatts = Measure(shaft.value, POWER, "kW")
        fuel = working.step(None, _("Its fuel tank"), equation, VOLUME, "L", N_max=kilowatts)
        found["fuel"] = fuel
        if fuel.value > rule.get("most_fuel", np.inf) * _LITRE:
            said = _(
                "The engine of {pump} needs {fuel} of fuel. TCVN 7336:2021, 5.8.18 allows {most} "
                "in a sprinkler station, so the rest must be kept elsewhere.",
                pump=name,
                fuel=Measure(fuel.value, VOLUME, "L"),
                most=Measure(rule["most_fuel"] * _LITRE, VOLUME, "L"),
            )
            working.warnings.append(said)
    is_estimate = not values.get("efficiency") or pump.provisional
    if not values.get("efficiency"):
        said = _("That power is an estimate, at an efficiency of {share}.", share=efficiency)
        working.blocks.append(Paragraph(said))
    if rated := values.get("motor_power"):
        advice = _("The motor cannot be judged without the pump's efficiency.")
        # No efficiency makes a motor do with less than the water power.
        water = Measure(flow * pressure, POWER)
        limit = power if values.get("efficiency") else water if rated < water.value else None
        advice = _("Take a larger motor.") if limit else advice
        label, own = _("Power of the motor or engine"), Measure(rated, POWER)
        working.checks.append(
            Check("pump-driver", label, own, ">=", limit, rule["clause"], str(name), advice)
        )
    return found | {"power": power, "power_is_estimate": is_estimate}
