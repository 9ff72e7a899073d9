"""The design criteria of a scenario, and what its search found."""

import math
from collections.abc import Iterator
from dataclasses import replace

from thuyluc.base.text import Text, _, some
from thuyluc.base.units import AREA, DENSITY, FLOW, LENGTH, PRESSURE, TIME, Measure
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.blocks import Block, Column, Facts, Heading, Paragraph, Sheet
from thuyluc.model.field_help import duty
from thuyluc.model.state import HOSE
from thuyluc.reporting.layout import Layout
from thuyluc.reporting.sections.findings import working_blocks
from thuyluc.reporting.sections.hydraulics import hydraulics
from thuyluc.reporting.sections.inputs import inputs
from thuyluc.reporting.sections.summary import SCENARIO_LABELS, headlines, scenario_line
from thuyluc.sprinklers.search_result import AreaSearch


def criteria(scenario: ScenarioResult) -> Iterator[Block]:
    """The inputs of the standard, how the criteria were found, and the flows that they add."""
    if not (basis := scenario.basis):
        return
    asked, outlets = basis.criteria, scenario.outlets
    yield Heading(_("Design criteria"))
    yield from inputs(basis.standard.fields, basis.values, (_("Standard"), basis.standard.label))
    yield from working_blocks(asked.working)
    figures = [
        (_("Design density"), Measure(asked.density, DENSITY)),
        (_("Design area"), Measure(asked.area, AREA)),
        (_("Least flow of the heads"), Measure(asked.min_flow, FLOW)),
        (_("Least pressure at an open sink"), Measure(asked.min_pressure or 0.0, PRESSURE)),
        (_("Duration"), Measure(asked.duration, TIME)),
    ]
    rows: list[tuple[Text | str, object]] = [row for row in figures if row[1].value > 0]
    for sink, node, flow in zip(outlets.sink, outlets.node, outlets.k, strict=True):
        if sink < 0:
            at = scenario.network.node_id(node)
            hose = _("Outside hose, drawn at {node}", node=at)
            if not scenario.network.heads[outlets.sink[outlets.sink >= 0]].any() and basis.search:
                hose = _("Added flow, drawn at {node}", node=at)
            label = hose if sink == HOSE else _("Shortfall, made up at {node}", node=at)
            rows.append((label, Measure(float(flow), FLOW)))
    yield Paragraph(_("The calculation is held to these figures:"))
    yield Facts(rows)


def remote_area(scenario: ScenarioResult, layout: Layout) -> Iterator[Block]:
    """What a search found: the worst set of sinks, those next to it, and the most favourable."""
    if not (search := scenario.search):
        return
    network, named = scenario.network, scenario.basis and scenario.basis.search
    yield Heading(named.label if named else _("Remote area and peaking"))
    is_area, most = not math.isnan(search.length), 2 if layout.short else 40
    if is_area:
        said = _(
            "{count} positions of the design area were tried, each at least {length} long along "
            "the branch lines where they allow it. The lines run at {angle}° to the x axis.",
            count=search.tried,
            length=Measure(search.length, LENGTH),
            angle=round(search.angle, 1),
        )
    else:
        said = _("Sets of open sinks that were tried: {count}.", count=search.tried)
    yield Paragraph(said)
    if search.added:
        said = _(
            "Neighbouring heads ({count}) were added to reach the least flow.", count=search.added
        )
        yield Paragraph(said)
    yield _positions(scenario, search, is_area)
    if is_area and len(search.peaking) < 4:
        yield Paragraph(_("A move that is not listed would take the area off the heads."))
    if scenario.others:
        yield Paragraph(_("These were also calculated, and checked in the same way:"))
        yield _others(scenario, most)
    ids = some([network.sink_id(sink) for sink in search.favourable.tolist()], most)
    rows: list[tuple[Text | str, object]] = [(_("Most favourable area"), ids)]
    if point := scenario.favourable:
        rows.append((_("Its operating point"), duty(point.flow, point.pressure)))
    yield Facts(rows)
    yield from working_blocks(search.working)
    for name, joined in scenario.joined.items():
        if len(joined.worst.sinks):
            yield Heading(scenario.project.registry.searches[name].label)
            yield Paragraph(_("Sets of open sinks that were tried: {count}.", count=joined.tried))
            yield _positions(scenario, joined, False)
            yield from working_blocks(joined.working)


def _positions(scenario: ScenarioResult, search: AreaSearch, is_area: bool) -> Sheet:
    """A row for each position shown. A moved area lists only the heads that it takes in."""
    network = scenario.network
    positions = [at for at in (search.worst, *search.peaking, search.highest) if at]
    worst = set(search.worst.sinks.tolist()) if is_area else set()
    listed = [[s for s in at.sinks.tolist() if s not in worst] or sorted(worst) for at in positions]
    ids = [some([network.sink_id(sink) for sink in sinks], 40) for sinks in listed]
    margin = _("Margin") if scenario.demand else _("Margin at the worst-served sink")
    columns = [
        Column(_("Position"), [at.label for at in positions]),
        Column(_("Heads") if is_area else _("Quantity"), [len(at.sinks) for at in positions]),
        Column(_("Heads taken in") if is_area else _("Open sinks"), ids),
        Column(_("Flow"), [at.flow for at in positions], FLOW),
        Column(_("Pressure"), [at.pressure for at in positions], PRESSURE),
        Column(margin, [at.margin for at in positions], PRESSURE),
    ]
    return Sheet(columns if network.supply_known else columns[:-1])


def _others(scenario: ScenarioResult, most: int) -> Sheet:
    rows = []
    for other in scenario.others:
        assert other.position
        ids = some([other.network.sink_id(sink) for sink in other.position.sinks.tolist()], most)
        rows.append((other.position.label, ids, *scenario_line(other)[1:]))
    return Sheet.of_rows((_("Position"), _("Open sinks"), *SCENARIO_LABELS[1:]), rows)


def worked_areas(scenario: ScenarioResult, layout: Layout) -> Iterator[Block]:
    """The headlines and tables of the other sets that a search wants worked through."""
    for other in scenario.others:
        if other.position and other.position.worked:
            yield Heading(other.position.label)
            yield from [] if layout.short else [Facts(headlines(other))]
            for block in hydraulics(other, layout):
                yield replace(block, level=3) if isinstance(block, Heading) else block
