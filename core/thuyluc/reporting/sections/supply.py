"""The supply analysis: the sources, and the pressure available at the demand node."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from thuyluc.base.text import _
from thuyluc.base.units import FLOW, PRESSURE
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.blocks import Block, Column, Facts, Heading, Paragraph, Sheet
from thuyluc.reporting.sections.summary import water_headlines

_SHARES = np.array([0, 0.25, 0.5, 0.75, 1, 1.25, 1.5])


def supply_analysis(scenario: ScenarioResult, short: bool) -> Iterator[Block]:
    """Each source at no flow and at the flow asked of it; then the demand against the supply."""
    network, state = scenario.network, scenario.state
    if network.supply_known:
        sources, flows = network.sources, state.passed[len(network.devices) :]
        given = [s.curve.at(q) if q > 0 else np.nan for s, q in zip(sources, flows, strict=True)]
        yield Sheet(
            [
                Column(_("Node"), [network.node_id(source.end) for source in sources]),
                Column(_("Source"), [source.kind and source.kind.label for source in sources]),
                Column(_("Static pressure"), [s.curve.at(0.0) for s in sources], PRESSURE),
                Column(_("Flow drawn"), flows, FLOW),
                Column(_("Pressure at that flow"), given, PRESSURE),
            ]
        )
    # The graph and the summary have the same figures.
    if not short:
        yield Facts(water_headlines(scenario))
        for block in supply_curve(scenario):
            yield replace(block, level=3) if isinstance(block, Heading) else block


def supply_curve(scenario: ScenarioResult) -> Iterator[Block]:
    """The pressure available at shares of the demand flow."""
    if not (scenario.demand and scenario.supply):
        return
    flows = scenario.demand.flow * _SHARES
    pressures = scenario.supply.curve(flows)
    given = ~np.isnan(pressures)
    node = scenario.network.node_id(scenario.network.demand_node)
    yield Heading(_("Supply curve at {node}", node=node))
    yield Sheet(
        [
            Column(_("Flow"), flows[given], FLOW),
            Column(_("Pressure available"), pressures[given], PRESSURE),
        ]
    )
    if not given.all():
        yield Paragraph(_("No pressure is credited at a flow past the end of a curve."))
