"""What a pipe-schedule system needs at the base of its riser: NFPA 13, 19.2.2."""

from thuyluc.api import (
    AREA,
    FLOW,
    GRADIENT,
    LENGTH,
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
)
from thuyluc_plugins.mains.figures import PIPE_SCHEDULE, nfpa_weight, psi
from thuyluc_plugins.mains.flow_test import STATIC, judge
from thuyluc_plugins.mains.line import Line
from thuyluc_plugins.mains.readings import refuse_no_drop

_CLAUSE = PIPE_SCHEDULE["clause"]
_TEST = ("static", "residual", "test_flow")


class PipeSchedule(Calculator):
    """The calculator `pipe-schedule`: the flow and pressure needed at the base of the riser.

    The table gives the pressure at the highest sprinkler. The pressure for elevation and any
    backflow preventer's loss are added to it.
    """

    name = "pipe-schedule"
    label = _("Pipe-schedule demand")
    fields = (
        Field(
            "hazard",
            "choice",
            _("Hazard"),
            required=True,
            choices=tuple(PIPE_SCHEDULE["hazards"]),
            labels={"light": _("Light hazard"), "ordinary": _("Ordinary hazard")},
        ),
        Field(
            "height",
            LENGTH,
            _("Height of the highest sprinkler above the base of the riser"),
            required=True,
            minimum=0,
        ),
        Field("area", AREA, _("Area of the system"), above=0),
        Field("existing", "flag", _("Existing system, or an addition to one"), default=False),
        Field("monitored", "flag", _("Alarms are monitored"), default=False),
        Field(
            "flow",
            FLOW,
            _("Flow at the base of the riser"),
            above=0,
            note=_("By default, the top of the table's range."),
        ),
        Field("loss", PRESSURE, _("Loss in a backflow preventer"), minimum=0),
        STATIC,
        Field("residual", PRESSURE, _("Residual pressure"), minimum=0),
        Field(
            "test_flow",
            FLOW,
            _("Test flow"),
            above=0,
            note=_("With static and residual: the supply at the base of the riser."),
        ),
    )

    def calculate(self, values: Values, setting: Setting) -> Working:
        working, row = Working(), PIPE_SCHEDULE["hazards"][values["hazard"]]
        flow = _flow(working, values, row)
        terms = {"P_top": _top_pressure(working, values, row)}
        terms["P_e"] = working.step(
            None,
            _("Pressure for elevation"),
            "P_e = w * h",
            PRESSURE,
            w=Measure(nfpa_weight(), GRADIENT),
            h=Measure(values["height"], LENGTH),
        )
        if values["loss"]:
            terms["P_v"] = Measure(values["loss"], PRESSURE)
        label = _("Pressure needed at the base of the riser")
        needed = working.step("pressure", label, "P_d = " + " + ".join(terms), PRESSURE, **terms)
        duration = Measure(60.0 * row["minutes"][0 if values["monitored"] else 1], TIME)
        working.keep("duration", _("Duration"), duration)
        working.step("volume", _("Water needed"), "V = Q * t", VOLUME, Q=flow, t=duration)
        if any(values[name] is not None for name in _TEST):
            judge(working, _supply(values), flow.value, needed.value)
        return working


def _flow(working: Working, values: Values, row: Values) -> Measure:
    least, most = (Measure(gpm * FLOW.factor("gpm"), FLOW) for gpm in row["gpm"])
    flow, label = most, _("Flow at the base of the riser")
    said = _(
        "{clause} asks for {least} to {most}. The top of that range is taken unless a flow is "
        "given.",
        clause=_CLAUSE,
        least=least,
        most=most,
    )
    working.blocks.append(Paragraph(said))
    if values["flow"] is not None:
        flow = Measure(values["flow"], FLOW)
        advice = _("Take a flow within the table's range.")
        check = Check("schedule-flow", label, flow, ">=", least, _CLAUSE, advice=advice)
        working.checks.append(check)
    working.keep("flow", label, flow)
    return flow


def _top_pressure(working: Working, values: Values, row: Values) -> Measure:
    largest = Measure(PIPE_SCHEDULE["largest_new_square_feet"] * AREA.factor("ft²"), AREA)
    pressure = Measure(psi(row["psi"]), PRESSURE)
    raised = Measure(psi(PIPE_SCHEDULE["large_system_psi"]), PRESSURE)
    rule = _(
        "A new system of more than {area} needs {pressure} at its highest sprinkler.",
        area=largest,
        pressure=raised,
    )
    if not values["existing"]:
        if values["area"] is None:
            doubt = _("{rule} No area is given, so this one is taken to be smaller.", rule=rule)
            working.warnings.append(doubt)
        elif values["area"] > largest.value * (1 + 1e-9):
            pressure = raised
            working.blocks.append(Paragraph(rule))
    working.keep("top_pressure", _("Pressure at the highest sprinkler"), pressure)
    return pressure


def _supply(values: Values) -> Line:
    if missing := [name for name in _TEST if values[name] is None]:
        cause = _("The supply lacks: {names}.", names=missing)
        raise Refusal(cause, _("Give all of {names}, or none.", names=list(_TEST)))
    refuse_no_drop(values["static"], values["residual"])
    return Line(values["static"], values["residual"], values["test_flow"])
