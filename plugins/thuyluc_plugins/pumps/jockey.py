"""The jockey pump, which makes up for leaks, and the pressures at which the pumps start."""

from thuyluc.api import (
    FLOW,
    PRESSURE,
    VOLUME,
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
from thuyluc_plugins.pumps.curve import RATED_FLOW, RATED_PRESSURE
from thuyluc_plugins.pumps.rules import RULES, Rules, calculator_rules, read_rules
from thuyluc_plugins.pumps.switches import by_practice, by_rules


class JockeyPump(Calculator):
    """The calculator `jockey-pump`: its flow and pressure, and the start and stop settings.

    Its flow must not be more than that of one sprinkler, so that one open sprinkler starts the
    fire pump.
    """

    name = "jockey-pump"
    label = _("Jockey pump")
    fields = (
        Field(
            "churn_pressure",
            PRESSURE,
            _("Fire pump's net pressure at no flow"),
            above=0,
            note=_("NFPA 20 starts from this, and QCVN 02 from the rated flow and pressure."),
        ),
        Field("suction_pressure", PRESSURE, _("Lowest static suction pressure"), default=0.0),
        Field("daily_leakage", VOLUME, _("Leakage allowed in a day"), default=0.0, minimum=0),
        Field("sprinkler_flow", FLOW, _("Flow of the smallest sprinkler, open alone"), above=0),
        RATED_FLOW,
        RATED_PRESSURE,
        RULES,
    )

    def calculate(self, values: Values, setting: Setting) -> Working:
        working, suction = Working(), values["suction_pressure"]
        rules = read_rules(calculator_rules(working, values, setting))
        if "switches" in rules:
            _by_rules(working, rules, values)
        else:
            if values["churn_pressure"] is None:
                cause = _("The pump's pressure at no flow is missing.")
                raise Refusal(cause, _("Add {name}.", name="churn_pressure"), "churn_pressure")
            by_practice(working, values["churn_pressure"], suction, values["daily_leakage"])
        if working.results["fire_pump_start"].value <= max(suction, 0.0):
            raise Refusal(
                _("At so low a setting the fire pump would never start."),
                _("Check the value."),
                "rated_pressure" if values["rated_pressure"] else "churn_pressure",
            )
        one = values["sprinkler_flow"]
        working.checks.append(
            Check(
                "jockey-flow",
                _("Jockey pump's flow against one sprinkler's"),
                working.results["flow"],
                "<=",
                Measure(one, FLOW) if one else None,
                advice=_("One open sprinkler must start the fire pump: mend the leaks.")
                if one
                else _("Give sprinkler_flow."),
            )
        )
        return working


def _by_rules(working: Working, rules: Rules, values: Values) -> None:
    pressure = values["rated_pressure"] or values["churn_pressure"]
    if pressure is None:
        cause = _("The pump's working pressure is missing.")
        raise Refusal(cause, _("Add {name}.", name="rated_pressure"), "rated_pressure")
    if values["rated_pressure"] is None:
        said = _(
            "With no rated pressure, the pressure at no flow is taken for the working pressure."
        )
        working.warnings.append(said)
    by_rules(working, rules, values["rated_flow"], pressure, values["suction_pressure"])
    # The leaks must be made up too, whatever the pump's size.
    leaks = Working()
    by_practice(leaks, pressure, 0.0, values["daily_leakage"])
    if values["rated_flow"] is None:
        said = _("QCVN 02 asks for 1% of the fire pump's flow. Give rated_flow to find that.")
        working.warnings.append(said)
    own, least = working.results.get("flow"), leaks.results["flow"]
    if own is None or (values["daily_leakage"] and least.value > own.value):
        working.blocks.append(leaks.blocks[0])
        working.keep("flow", leaks.labels["flow"], least)
