"""The jockey pump and the pressure switches: by QCVN 02:2020/BCA, or by American practice."""

from thuyluc.api import FLOW, PRESSURE, TIME, VOLUME, Measure, Paragraph, Working, _, read_data
from thuyluc_plugins.pumps.rules import Rules

_MPA = PRESSURE.factor("MPa")
_FLOW, _PRESSURE = _("Least flow of the jockey pump"), _("Least net pressure of the jockey pump")


def jockey_pressure(working: Working, rules: Rules, rated: float) -> Measure:
    """Add and return the jockey pump's net pressure, for the fire pump's working pressure in Pa."""
    equation = f"P_j = max({rules['switches']['jockey_stop']} * P, P + Delta)"
    least = Measure(rules["jockey"]["above_design"][0] * _MPA, PRESSURE)
    given = {"P": Measure(rated, PRESSURE), "Delta": least}
    return working.step("pressure", _PRESSURE, equation, PRESSURE, **given)


def by_rules(
    working: Working, rules: Rules, flow: float | None, rated: float, suction: float
) -> None:
    """Add the steps of 2.2.5 and 2.3, for a fire pump's flow, working pressure and static suction.

    The results are `flow`, `pressure`, `stop`, `start`, `fire_pump_start`, `standby_start` and
    `relief`. With no `flow`, the first is left out.
    """
    jockey, steps = rules["jockey"], rules["switches"]

    def gap(value: float) -> Measure:
        return Measure(value * _MPA, PRESSURE)

    if flow:
        working.step(
            "flow", _FLOW, f"Q_j = {jockey['least_flow']} * Q", FLOW, Q=Measure(flow, FLOW)
        )
    least, most = (gap(value) for value in jockey["above_design"])
    head = jockey_pressure(working, rules, rated)
    label, given = _("The jockey pump stops at"), {"P_j": head, "P_s": Measure(suction, PRESSURE)}
    stop = last = working.step("stop", label, "P_1 = P_j + P_s", PRESSURE, **given)
    for n, (name, label, key) in enumerate(
        (
            ("start", _("The jockey pump starts at"), "jockey_start"),
            ("fire_pump_start", _("The fire pump starts at"), "duty_start"),
            ("standby_start", _("The standby pump starts at"), "standby_start"),
        ),
        1,
    ):
        given = {f"P_{n}": last, "Delta": gap(steps[key])}
        last = working.step(name, label, f"P_{n + 1} = P_{n} - Delta", PRESSURE, **given)
    label, above = _("The relief valve opens no higher than"), gap(steps["relief"][1])
    working.step("relief", label, "P_5 = P_1 + Delta", PRESSURE, P_1=stop, Delta=above)
    label, above = _("The relief valve opens no lower than"), gap(steps["relief"][0])
    working.step(None, label, "P_6 = P_1 + Delta", PRESSURE, P_1=stop, Delta=above)
    said = _(
        "The settings are those of QCVN 02:2020/BCA, 2.2.5, of which one copy was seen. Clause "
        "2.3.2 asks for a standing pressure of {least} to {most}. Our reading: the jockey pump "
        "must reach its stop pressure, even above that range.",
        least=Measure(rated + least.value, PRESSURE),
        most=Measure(rated + most.value, PRESSURE),
    )
    working.blocks.append(Paragraph(said))
    if last.value <= max(suction, 0.0):
        said = _(
            "The pump's pressure is too low for the steps of QCVN 02:2020/BCA, 2.2.5: the standby "
            "pump would never start. Choose the settings yourself."
        )
        working.warnings.append(said)


def by_practice(working: Working, churn: float, suction: float, leakage: float = 0.0) -> None:
    """Add the steps of NFPA 20's annex, for a churn pressure and a day's leakage in m³.

    The results are `flow`, `pressure`, `stop`, `start` and `fire_pump_start`.
    """
    advice = read_data(__file__, "figures.toml")["jockey"]

    def psi(name: str) -> Measure:
        return Measure(advice[name] * PRESSURE.factor("psi"), PRESSURE)

    working.step(
        "flow",
        _FLOW,
        "Q = max(V / t, Q_min)",
        FLOW,
        V=Measure(leakage, VOLUME),
        t=Measure(advice["refill_minutes"] * 60.0, TIME),
        Q_min=Measure(advice["least_flow_gpm"] * FLOW.factor("gpm"), FLOW),
    )
    working.keep("pressure", _PRESSURE, net := Measure(churn, PRESSURE))
    label, static = _("The jockey pump stops at"), Measure(suction, PRESSURE)
    stop = working.step("stop", label, "P_1 = P_0 + P_s", PRESSURE, P_0=net, P_s=static)
    label, gap = _("The jockey pump starts at"), psi("start_below_stop_psi")
    start = working.step("start", label, "P_2 = P_1 - Delta", PRESSURE, P_1=stop, Delta=gap)
    label, gap = _("The fire pump starts at"), psi("fire_pump_below_jockey_psi")
    working.step("fire_pump_start", label, "P_3 = P_2 - Delta", PRESSURE, P_2=start, Delta=gap)
    working.blocks.append(Paragraph(_("These settings are usual practice, not requirements.")))
