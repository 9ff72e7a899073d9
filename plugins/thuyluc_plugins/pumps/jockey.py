"""The jockey pump, which makes up for leaks, and the pressures at which the pumps start."""

from thuyluc.api import (
    FLOW,
    PRESSURE,
    TIME,
    VOLUME,
    Calculator,
    Check,
    Field,
    Measure,
    Paragraph,
    Refusal,
    Setting,
    Values,
    Working,
    _,
    read_data,
)


class JockeyPump(Calculator):
    """The calculator `jockey-pump`: its flow and pressure, and the start and stop settings.

    The jockey pump must reach the fire pump's churn pressure. Its flow must not be more than that
    of one sprinkler, so that one open sprinkler starts the fire pump.
    """

    name = "jockey-pump"
    label = _("Jockey pump")
    fields = (
        Field(
            "churn_pressure",
            PRESSURE,
            _("Fire pump's net pressure at no flow"),
            required=True,
            above=0,
        ),
        Field("suction_pressure", PRESSURE, _("Lowest static suction pressure"), default=0.0),
        Field("daily_leakage", VOLUME, _("Leakage allowed in a day"), default=0.0, minimum=0),
        Field("sprinkler_flow", FLOW, _("Flow of the smallest sprinkler, open alone"), above=0),
    )

    def calculate(self, values: Values, setting: Setting) -> Working:
        working, advice = Working(), read_data(__file__, "figures.toml")["jockey"]

        def psi(name: str) -> Measure:
            return Measure(advice[name] * PRESSURE.factor("psi"), PRESSURE)

        flow = working.step(
            "flow",
            _("Least flow of the jockey pump"),
            "Q = max(V / t, Q_min)",
            FLOW,
            V=Measure(values["daily_leakage"], VOLUME),
            t=Measure(advice["refill_minutes"] * 60.0, TIME),
            Q_min=Measure(advice["least_flow_gpm"] * FLOW.factor("gpm"), FLOW),
        )
        churn = Measure(values["churn_pressure"], PRESSURE)
        suction = Measure(values["suction_pressure"], PRESSURE)
        working.keep("pressure", _("Least net pressure of the jockey pump"), churn)
        label = _("The jockey pump stops at")
        stop = working.step("stop", label, "P_1 = P_0 + P_s", PRESSURE, P_0=churn, P_s=suction)
        label, gap = _("The jockey pump starts at"), psi("start_below_stop_psi")
        start = working.step("start", label, "P_2 = P_1 - Delta", PRESSURE, P_1=stop, Delta=gap)
        label, gap = _("The fire pump starts at"), psi("fire_pump_below_jockey_psi")
        fire = working.step(
            "fire_pump_start", label, "P_3 = P_2 - Delta", PRESSURE, P_2=start, Delta=gap
        )
        if fire.value <= max(suction.value, 0.0):
            raise Refusal(
                _("At so low a setting the fire pump would never start."),
                _("Check the value."),
                "churn_pressure",
            )
        one = values["sprinkler_flow"]
        working.checks.append(
            Check(
                "jockey-flow",
                _("Jockey pump's flow against one sprinkler's"),
                flow,
                "<=",
                Measure(one, FLOW) if one else None,
                advice=_("One open sprinkler must start the fire pump: mend the leaks.")
                if one
                else _("Give sprinkler_flow."),
            )
        )
        working.blocks.append(Paragraph(_("These settings are usual practice, not requirements.")))
        return working
