"""The power that a pump takes, and the motor that drives it."""

from dataclasses import replace

from thuyluc.api import (
    FLOW,
    NUMBER,
    POWER,
    PRESSURE,
    SHARE,
    Calculator,
    Check,
    Field,
    Measure,
    Refusal,
    Setting,
    Values,
    Working,
    _,
)
from thuyluc_plugins.pumps.curve import OVERLOAD_FLOW
from thuyluc_plugins.pumps.rules import Rules, basis_of, read_rules, rules_name

EFFICIENCY = Field("efficiency", SHARE, _("Pump efficiency"), above=0, maximum=1)
MOTOR = (
    Field("motor_power", POWER, _("Rated power of the motor"), above=0),
    Field(
        "service_factor",
        NUMBER,
        _("Service factor of the motor"),
        default=1.0,
        minimum=1,
        maximum=2,
        note=_("No more than 1.15 is credited."),
    ),
)


def power_steps(
    working: Working, flow: Measure, pressure: Measure, efficiency: float | None
) -> Measure | None:
    """Add the water power and the brake power to `working`, and return the brake power.

        N_w = Q·P
        N = N_w / η

    Q is in m³/s, the net pressure P in Pa and the powers in W. In US units, N_w is gpm × psi / 1714
    hp. `efficiency` is η, from 0 to 1; without it, the result is `None`.
    """
    water = working.step("water_power", _("Water power"), "N_w = Q * P", POWER, Q=flow, P=pressure)
    if efficiency is None:
        return None
    eta = Measure(efficiency, SHARE)
    return working.step("brake_power", _("Brake power"), "N = N_w / eta", POWER, N_w=water, eta=eta)


def driver_steps(
    working: Working,
    values: Values,
    duty: tuple[float, float],
    others: list[tuple[float, float]],
    rules: Rules,
) -> None:
    """Add the power at `duty`, and size the motor for the highest power of all the points.

    `duty` and each of `others` is a flow in m³/s and a net pressure in Pa. The same efficiency is
    used at every point.
    """
    efficiency = values["efficiency"]
    most = power_steps(working, Measure(duty[0], FLOW), Measure(duty[1], PRESSURE), efficiency)
    if most is None:
        if values["motor_power"]:
            cause = _("The motor cannot be judged without the pump's efficiency.")
            raise Refusal(cause, _("Give efficiency."), "motor_power")
        return
    if others:
        flow, pressure = max([duty, *others], key=lambda point: point[0] * point[1])
        most = working.step(
            "max_brake_power",
            _("Greatest brake power"),
            "N_max = Q * P / eta",
            POWER,
            Q=Measure(flow, FLOW),
            P=Measure(pressure, PRESSURE),
            eta=Measure(efficiency, SHARE),
        )
    else:
        working.warnings.append(
            _("The power is that at one flow. A pump often takes more near 150% of its rated flow.")
        )
    factor, rule = values["service_factor"], rules["motor"]
    if factor > rule["most_service_factor"]:
        said = _(
            "A service factor of {given} is not credited: {most} is the most allowed ({clause}).",
            given=Measure(factor, NUMBER),
            most=Measure(factor := rule["most_service_factor"], NUMBER),
            clause=rule["clause"],
        )
        working.warnings.append(said)
    label = _("Least rated power of the motor")
    working.step("least_motor_power", label, "N_m = N_max / SF", POWER, N_max=most, SF=factor)
    if values["motor_power"]:
        label, motor = _("Power that the motor may give"), Measure(values["motor_power"], POWER)
        given = working.step("motor_capacity", label, "N_a = N_r * SF", POWER, N_r=motor, SF=factor)
        advice = _("Take a larger motor.")
        working.checks.append(
            Check("pump-motor", label, given, ">=", most, rule["clause"], "", advice)
        )


class PumpPower(Calculator):
    """The calculator `pump-power`: water power, brake power and motor size."""

    name = "pump-power"
    label = _("Pump power and motor")
    fields = (
        Field("flow", FLOW, _("Rated flow"), required=True, above=0),
        Field("pressure", PRESSURE, _("Rated net pressure"), required=True, above=0),
        replace(EFFICIENCY, note=_("Without it, only the water power is found.")),
        Field("overload_pressure", PRESSURE, _("Pump pressure at 150% of rated flow"), above=0),
        *MOTOR,
    )

    def calculate(self, values: Values, setting: Setting) -> Working:
        working, flow, overload = Working(), values["flow"], values["overload_pressure"]
        others = [(OVERLOAD_FLOW * flow, overload)] if overload else []
        rules = read_rules(rules_name({"rules": None}, basis_of(setting)))
        driver_steps(working, values, (flow, values["pressure"]), others, rules)
        return working
