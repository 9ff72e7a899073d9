"""The affinity laws of a centrifugal pump."""

from thuyluc.api import (
    FLOW,
    POWER,
    PRESSURE,
    SPEED,
    Calculator,
    Field,
    Measure,
    Refusal,
    Setting,
    Values,
    Working,
    _,
)

_LAWS = (
    ("flow", FLOW, _("Flow at the new speed"), "Q", "Q_2 = Q_1 * n_2 / n_1"),
    ("pressure", PRESSURE, _("Net pressure at the new speed"), "P", "P_2 = P_1 * (n_2 / n_1)**2"),
    ("power", POWER, _("Power at the new speed"), "N", "N_2 = N_1 * (n_2 / n_1)**3"),
)


class PumpSpeed(Calculator):
    """Convert to another speed n. Flow is proportional to n, pressure to n² and power to n³."""

    name = "pump-speed"
    label = _("Pump at another speed")
    fields = (
        Field("rated_speed", SPEED, _("Rated speed"), required=True, above=0),
        Field("speed", SPEED, _("Running speed"), required=True, above=0),
        Field("flow", FLOW, _("Flow at the rated speed"), minimum=0),
        Field("pressure", PRESSURE, _("Net pressure at the rated speed"), minimum=0),
        Field("power", POWER, _("Power at the rated speed"), minimum=0),
    )

    def calculate(self, values: Values, setting: Setting) -> Working:
        working = Working()
        old, new = Measure(values["rated_speed"], SPEED), Measure(values["speed"], SPEED)
        for name, dimension, label, symbol, equation in _LAWS:
            if values[name] is not None:
                given = {f"{symbol}_1": Measure(values[name], dimension)}
                working.step(name, label, equation, dimension, n_1=old, n_2=new, **given)
        if not working.results:
            raise Refusal(_("There is nothing to convert."), _("Give flow, pressure or power."))
        if new.value > old.value:
            cause = _("The pump runs above its rated speed. Check its driver and casing.")
            working.warnings.append(cause)
        return working
