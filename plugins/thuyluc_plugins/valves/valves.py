"""Check valves and pressure-reducing valves."""

from thuyluc.api import (
    FLOW,
    PRESSURE,
    Characteristic,
    DeviceType,
    Element,
    Field,
    Floats,
    Measure,
    Refusal,
    ScenarioResult,
    Values,
    Working,
    _,
)
from thuyluc_plugins.valves.passage import review_passage

_OPEN_LOSS = (
    Field("loss", PRESSURE, _("Loss when open"), minimum=0, note=_("The whole loss at at_flow.")),
    Field("at_flow", FLOW, _("Flow that the loss holds at"), above=0),
)


def open_loss(flow: Floats, loss: float, at_flow: float, opening: float = 0.0) -> Floats:
    """The pressure loss of an open valve in turbulent flow.

        ΔP = P_o + (ΔP_1 − P_o)·(Q/Q_1)²

    `flow` is Q. `loss` is the whole loss ΔP_1 at the flow `at_flow`, Q_1. `opening` is the opening
    pressure P_o. Any consistent units work; the program uses m³/s and Pa.

    >>> open_loss(1000.0, loss=3.0, at_flow=500.0, opening=1.0)
    9.0
    """
    return opening + (loss - opening) * (flow / at_flow) ** 2


class CheckValve(DeviceType):
    """Water passes from `from` to `to` only."""

    name = "check-valve"
    label = _("Check valve")
    aliases = ("van 1 chiều", "van", "valve")
    fields = (
        *_OPEN_LOSS,
        Field("opening_pressure", PRESSURE, _("Opening pressure"), default=0.0, minimum=0),
    )

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        opening = values["opening_pressure"]
        loss, at_flow = _loss_point(values) or (opening, 1.0)
        if loss < opening:
            raise Refusal(
                _(
                    "The loss, {loss}, is less than the opening pressure, {opening}.",
                    loss=Measure(loss, PRESSURE),
                    opening=Measure(opening, PRESSURE),
                ),
                _("Give the whole loss at that flow, with the opening pressure in it."),
                "loss",
            )
        # A valve seat may leak, so at no flow the full pressure is taken to pass.
        return Characteristic(lambda flow: -open_loss(flow, loss, at_flow, opening), highest=0.0)

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        return review_passage(element, scenario)


class ReducingValve(DeviceType):
    """A valve that limits its outlet pressure to `setting`. Water cannot flow back."""

    name = "prv"
    label = _("Pressure-reducing valve")
    aliases = ("reducing valve", "van", "valve")
    fields = (
        Field(
            "setting",
            PRESSURE,
            _("Outlet pressure setting"),
            required=True,
            above=0,
            typical=(1e5, 2.5e6),
        ),
        *_OPEN_LOSS,
    )

    def characteristic(self, values: Values, weight: float) -> Characteristic:
        loss, at_flow = _loss_point(values) or (0.0, 1.0)
        return Characteristic(
            lambda flow: -open_loss(flow, loss, at_flow), setting=values["setting"], highest=0.0
        )

    def review(self, element: Element, scenario: ScenarioResult) -> Working:
        working = review_passage(element, scenario)
        if working.results.get("state") == "open" and element.values["loss"] is None:
            working.warnings.append(
                _(
                    "The reducing valve {id} is wide open and is taken to lose nothing. "
                    "Give its loss and at_flow.",
                    id=element.id,
                )
            )
        return working


def _loss_point(values: Values) -> tuple[float, float] | None:
    loss, at_flow = values["loss"], values["at_flow"]
    if (loss is None) != (at_flow is None):
        raise Refusal(
            _("Only one of loss and at_flow is given."),
            _("Give both or neither."),
            "at_flow" if loss is None else "loss",
        )
    return None if loss is None else (loss, at_flow)
