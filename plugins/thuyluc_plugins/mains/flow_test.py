"""A hydrant flow test, as a source and as a calculator."""

from dataclasses import replace

from thuyluc.api import (
    FLOW,
    PRESSURE,
    Calculator,
    Characteristic,
    Check,
    Element,
    Field,
    Measure,
    Refusal,
    ScenarioResult,
    Setting,
    SourceType,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.mains.figures import FLOW_TEST, nfpa_weight, psi
from thuyluc_plugins.mains.line import MOVING_FIELDS, Line, credited_line
from thuyluc_plugins.mains.readings import READING_FIELDS, measured_flow

STATIC = Field("static", PRESSURE, _("Static pressure"), above=0, typical=(2e4, 2.5e6))
_QUESTIONS = (
    Field(
        "at_residual",
        PRESSURE,
        _("Residual pressure to find the flow at"),
        minimum=0,
        note=_("By default, 20 psi (1.38 bar)."),
    ),
    Field("at_flow", FLOW, _("Flow to find the pressure at"), minimum=0),
    Field("demand_pressure", PRESSURE, _("Pressure needed at that flow"), minimum=0),
)
#: A flow below this, in m³/s, is the solver's noise.
_NO_FLOW = 1e-9


class FlowTest(SourceType):
    """A main, given by its static pressure and its residual pressure at a test flow."""

    name = "flow-test"
    label = _("Flow test")
    role = "mains"
    fields = (replace(STATIC, required=True), *READING_FIELDS, *MOVING_FIELDS)

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        working = Working()
        line = credited_line(working, values, weight)
        return Characteristic(line, highest=line.highest, warnings=tuple(working.warnings))

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        working, network = Working(), scenario.network
        line = credited_line(working, element.values, network.weight)
        # The warnings about the readings were already given when the project was loaded.
        working.warnings.clear()
        at = network.number_of(element)
        draws = []
        for name, label, solved in (
            ("demand", _("Pressure of the main at its demand flow"), scenario.demand),
            ("operating", _("Pressure of the main at its operating flow"), scenario.operating),
        ):
            if solved and (flow := float(solved.state.passed[at])) > _NO_FLOW:
                pressure = line.show_pressure(working, f"pressure_at_{name}", label, flow)
                draws.append((flow, pressure.value))
        for caution in line.cautions(*max(draws)) if draws else ():
            working.warnings.append(Text("{name}: {cause}", {"name": element.id, "cause": caution}))
        return working


class FlowTestCalculator(Calculator):
    """The calculator `flow-test`: the test flow from pitot readings.

    With a static pressure, it also finds the flow at a residual pressure, and the reverse.
    """

    name = "flow-test"
    label = _("Flow test")
    fields = (STATIC, *READING_FIELDS, *_QUESTIONS, *MOVING_FIELDS)

    def calculate(self, values: Values, setting: Setting) -> Working:
        working = Working()
        if values["static"] is None:
            _refuse_what_needs_static(values)
            working.keep("flow", _("Test flow"), Measure(measured_flow(working, values), FLOW))
            return working
        weight = setting.method.weight(setting.options) if setting.method else nfpa_weight()
        line = credited_line(working, values, weight)
        _flow_at_residual(working, line, values["at_residual"])
        if values["at_flow"] is not None:
            judge(working, line, values["at_flow"], values["demand_pressure"])
        elif values["demand_pressure"] is not None:
            raise Refusal(_("The demand has no flow."), _("Add at_flow."), "demand_pressure")
        return working


def judge(working: Working, line: Line, flow: float, needed: float | None) -> None:
    """Add the available pressure at `flow` (m³/s), and check it against `needed` (Pa), if given."""
    label = _("Pressure available at {flow}", flow=Measure(flow, FLOW))
    available = line.show_pressure(working, "available_pressure", label, flow)
    working.warnings += line.cautions(flow, available.value)
    if needed is not None:
        limit = Measure(needed, PRESSURE)
        margin = working.step(
            "margin", _("Pressure to spare"), "M = P - P_d", PRESSURE, P=available, P_d=limit
        )
        advice = _("The supply is short by {lack}.", lack=Measure(-margin.value, PRESSURE))
        working.checks.append(Check("supply-margin", label, available, ">=", limit, advice=advice))


def _flow_at_residual(working: Working, line: Line, asked: float | None) -> None:
    residual = psi(FLOW_TEST["least_residual_psi"]) if asked is None else asked
    if residual < line.static:
        line.show_flow(working, "available_flow", residual)
        return
    left = Measure(residual, PRESSURE)
    working.keep(
        "available_flow", _("Flow available at {pressure}", pressure=left), Measure(0.0, FLOW)
    )
    working.warnings.append(
        _("Even at no flow the main gives no more than {pressure}.", pressure=left)
    )


def _refuse_what_needs_static(values: Values) -> None:
    moving = [field.name for field in (*_QUESTIONS, *MOVING_FIELDS) if field.kind != "text"]
    for name in ("residual", "readings", *moving):
        if values[name] is not None:
            cause = _('"{name}" needs the static pressure.', name=name)
            raise Refusal(cause, _("Add static."), name)
