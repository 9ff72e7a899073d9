"""The pump's pressure term by term: TCVN 7336:2021, clause B.3.9."""

from math import isfinite

from thuyluc.api import (
    FLOW,
    PRESSURE,
    Block,
    Budget,
    Column,
    Facts,
    Heading,
    Measure,
    Paragraph,
    ScenarioResult,
    Sheet,
    Text,
    Working,
    _,
)

_LONGEST_ROUTE = 60


def pump_pressure(scenario: ScenarioResult) -> list[Block]:
    """The report's section on clause B.3.9, for the route to the governing head.

    It shows each pressure term, their sum and the pump's duty. It is empty if the scenario has no
    pressure budget.
    """
    budget, network = scenario.budget, scenario.network
    if budget is None:
        return []
    route = [network.node_id(node) for node in budget.route]
    if len(route) > _LONGEST_ROUTE:
        route[_LONGEST_ROUTE // 2 : -_LONGEST_ROUTE // 2] = ["…"]
    terms = _terms(budget)
    working = Working()
    needed = working.step(
        None,
        _("Pressure needed at node {node}", node=route[0]),
        "P_CT = " + " + ".join(terms),
        PRESSURE,
        **{symbol: Measure(value, PRESSURE) for symbol, (_label, value) in terms.items()},
    )
    terms["P_CT"] = (_("Pressure needed at node {node}", node=route[0]), needed.value)
    if network.supply_known and budget.pump is None:
        cause = _("No pump of the supply feeds this route, so the supply must give this pressure.")
        working.blocks.append(Paragraph(cause))
    elif not isfinite(budget.inlet):
        cause = _("The pressure at the pump's inlet is not known at this flow, nor is its duty.")
        working.blocks.append(Paragraph(cause, "warn"))
    else:
        terms["P_H"] = (_("Pressure at the pump's inlet"), budget.inlet)
        label, inlet = _("Pressure needed of the pump"), Measure(budget.inlet, PRESSURE)
        pump = working.step(None, label, "P_B = P_CT - P_H", PRESSURE, P_CT=needed, P_H=inlet)
        terms["P_B"] = (label, pump.value)
        if not network.supply_known:
            cause = _(
                "The supply is not known: the pump is taken to stand at node {node}, and the "
                "pressure at its inlet is taken as zero.",
                node=route[0],
            )
            working.blocks.append(Paragraph(cause))
        working.blocks.append(_duty(budget.flow, pump.value))
    columns = [
        Column(_("Term"), [label for label, _value in terms.values()]),
        Column(_("Symbol"), [symbol.replace("_", "") for symbol in terms]),
        Column(_("Pressure"), [value for _label, value in terms.values()], PRESSURE),
    ]
    return [
        Heading(_("Pump pressure (B.3.9)"), 3),
        Paragraph(_("Route to the governing head: {route}.", route=" → ".join(route))),
        Sheet(columns),
        *working.blocks,
    ]


def _terms(budget: Budget) -> dict[str, tuple[Text, float]]:
    """The label and the pressure (Pa) of each term, by its symbol in the formula."""
    others = {"P_TB": (_("Loss in other devices, less any pump's gain"), budget.devices)}
    balancing = {"P_CN": (_("Added by balancing at the nodes"), budget.balancing)}
    return {
        "P_DĐ1": (_("Friction in horizontal pipe"), budget.horizontal),
        "P_DĐ2": (_("Friction in vertical pipe"), budget.vertical),
        "P_CB1": (_("Local losses"), budget.local),
        "P_CB2": (_("Loss in the control unit"), budget.control),
        **(others if budget.devices else {}),
        **(balancing if budget.balancing else {}),
        "P_ĐP": (_("Pressure at the governing head"), budget.head),
        "Z": (_("Pressure for elevation"), budget.elevation),
    }


def _duty(flow: float, pressure: float) -> Block:
    if pressure <= 0:
        return Paragraph(_("The pressure at the inlet is enough: the pump need add none."))

    def also(value: Measure, unit: str) -> Text:
        other = Measure(value.value, value.dimension, unit)
        return Text("{value} = {other}", {"value": value, "other": other})

    return Facts(
        [
            (_("Duty flow of the pump"), also(Measure(flow, FLOW), "m³/h")),
            (_("Duty head of the pump"), also(Measure(pressure, PRESSURE), "mH2O")),
        ]
    )
