"""Friction, velocity and equivalent length of one pipe, or the flow that gives a loss."""

from collections.abc import Callable, Iterator
from math import pi

from thuyluc.api import (
    BORE,
    FLOW,
    GRADIENT,
    LENGTH,
    PRESSURE,
    VELOCITY,
    Calculator,
    Facts,
    Field,
    Measure,
    Method,
    Paragraph,
    Refusal,
    Registry,
    Setting,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.pipecalc.steps import steps

#: The upper bound of the flow, in m³/s. It is more than any fire main carries.
_MOST_FLOW = 1000.0


def flow_for(loss: float, loss_at: Callable[[float], float]) -> float:
    """Find the flow, in m³/s, at which `loss_at(flow)` equals `loss`, by bisection.

    `loss_at` must rise with the flow. Raises `Refusal` if no flow up to `_MOST_FLOW` is enough.

    >>> round(flow_for(9.0, lambda flow: flow**2), 9)
    3.0
    """
    low, high = 0.0, _MOST_FLOW
    if not loss_at(high) >= loss:
        mend = _("Check the loss, the length and the size.")
        raise Refusal(_("No flow loses that much in this pipe."), mend, "loss")
    for _halving in range(70):
        middle = (low + high) / 2
        low, high = (middle, high) if loss_at(middle) < loss else (low, middle)
    return high


class Pipe(Calculator):
    """The calculator `pipe`: the loss at a `flow`, or the flow at a `loss`.

    With neither, it gives the bore and the equivalent length.
    """

    name = "pipe"
    label = _("One pipe")
    fields = (
        Field("flow", FLOW, _("Flow"), above=0, maximum=_MOST_FLOW, rivals=("loss",)),
        Field(
            "loss",
            PRESSURE,
            _("Pressure loss"),
            above=0,
            rivals=("flow",),
            note=_("In the pipe and its fittings, without elevation. The flow is then found."),
        ),
        Field(
            "rise",
            LENGTH,
            _("Rise in the direction of flow"),
            minimum=-1e4,
            maximum=1e4,
            note=_("Negative downhill."),
        ),
    )

    def inputs(self, registry: Registry) -> tuple[Field, ...]:
        method = Field(
            "method",
            "choice",
            _("Method"),
            choices=tuple(registry.methods),
            note=_("By default the project's, or else nfpa13."),
        )
        return (*self.fields, method, *Setting.pipe_fields(registry))

    def calculate(self, values: Values, setting: Setting) -> Working:
        if values["flow"] is not None and values["loss"] is not None:
            mend = _("Give one, and the other is found.")
            raise Refusal(_("Both flow and loss are given."), mend, "loss")
        method = _method(values, setting)
        pipe = setting.pipe(method, values)
        bore, total = (float(pipe.table[name][0]) for name in ("bore", "total_length"))
        flow = flow_for(values["loss"], pipe.loss) if values["loss"] else values["flow"]
        rise = values["rise"]

        working = Working({"method": method.name})
        working.warnings += [*pipe.warnings, *_doubts(values, method, setting.registry)]
        working.blocks.append(Facts([(_("Method"), method.label)]))
        working.blocks += method.formulas(pipe.options, setting.units)
        working.blocks += [Paragraph(one) for one in pipe.assumptions if one not in pipe.warnings]
        working.keep("diameter", _("Inside diameter"), Measure(bore, BORE))
        fittings = Measure(total - values["length"], LENGTH)
        working.keep("fitting_length", _("Equivalent length of local losses"), fittings)
        working.keep("total_length", _("Total length"), Measure(total, LENGTH))
        if values["loss"]:
            found = _("The flow that gives this loss is {flow}.", flow=Measure(flow, FLOW))
            working.blocks.append(Paragraph(found))
        unasked = {"P_e"} if rise is None else set()
        columns = [
            column
            for column in pipe.worksheet(flow or 0.0, rise or 0.0)
            if column.symbol not in unasked
            and (flow or column.symbol not in ("v", "p", "P_f", "Re"))
        ]
        working.blocks += steps(columns, setting.units)
        if flow:
            loss = Measure(pipe.loss(flow), PRESSURE)
            working.keep("flow", _("Flow"), Measure(flow, FLOW))
            working.keep("velocity", _("Velocity"), Measure(4 * flow / (pi * bore**2), VELOCITY))
            if total > 0:
                gradient = Measure(loss.value / total, GRADIENT)
                working.keep("loss_per_length", _("Loss per length"), gradient)
            working.keep("loss", _("Pressure loss"), loss)
        if rise is not None:
            lift = Measure(method.weight(pipe.options) * rise, PRESSURE)
            working.keep("elevation_pressure", _("Pressure for elevation"), lift)
            if flow:
                label = _("Fall in pressure from start to end")
                working.step("pressure_drop", label, "P = P_f + P_e", PRESSURE, P_f=loss, P_e=lift)
        return working


def _method(values: Values, setting: Setting) -> Method:
    methods = setting.registry.methods
    method = (
        methods.get(values["method"]) or setting.method or setting.registry.default_method("metric")
    )
    if method is None:
        mend = _("Use one of: {names}.", names=list(methods))
        raise Refusal(_("No method is given."), mend, "method")
    return method


def _doubts(values: Values, method: Method, registry: Registry) -> Iterator[Text]:
    own = {field.name for field in (*method.fields, *method.options)}
    unused = {
        field.name
        for other in registry.methods.values()
        for field in (*other.fields, *other.options)
        if field.name not in own and values[field.name] not in (None, False, field.default)
    }
    if unused:
        yield _(
            "The method {method} does not use: {names}.", method=method.name, names=sorted(unused)
        )
    if abs(values["rise"] or 0.0) > values["length"] + 0.005:
        yield _("The pipe is shorter than its rise.")
