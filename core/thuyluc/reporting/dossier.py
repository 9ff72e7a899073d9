"""The dossier that a firm signs: every section, in the order that a reviewer reads them."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from thuyluc.base.text import Text, _
from thuyluc.base.units import Measure
from thuyluc.calculation.result import Result
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.blocks import Block, Document, Facts, Heading, Paragraph, Sheet
from thuyluc.interfaces.plugin_faults import checked_blocks
from thuyluc.reporting.charts.supply_demand import supply_graph
from thuyluc.reporting.printout import assumptions, calculation
from thuyluc.reporting.sections.bill_of_materials import bill_blocks
from thuyluc.reporting.sections.checks import check_table, failures, overall
from thuyluc.reporting.sections.comparison import comparison
from thuyluc.reporting.sections.cover import cover
from thuyluc.reporting.sections.criteria import criteria, remote_area, worked_areas
from thuyluc.reporting.sections.findings import findings, project_findings, reviews
from thuyluc.reporting.sections.formulas import formulas
from thuyluc.reporting.sections.hydraulics import hydraulics
from thuyluc.reporting.sections.left_to_engineer import left_to_engineer
from thuyluc.reporting.sections.provenance import provenance
from thuyluc.reporting.sections.summary import summary_page
from thuyluc.reporting.sections.supply import supply_analysis


def dossier(result: Result, units: str, second_units: str | None, dry_pipes: bool) -> Document:
    """The whole report. `second_units` stand beside the headline figures."""
    project = result.project
    blocks: list[Block] = [Heading(_("Summary"), 1)]
    blocks += [_beside(block, units, second_units) for block in summary_page(result)]
    body: list[Block] = list(_chapter(_("Method and formulas"), formulas(result, units)))
    for scenario in result.scenarios:
        title = _("Calculation: {name}", name=scenario.name)
        body += _chapter(title, _scenario(scenario, units, dry_pipes))
    for inspector, working in result.findings:
        more = checked_blocks(inspector.chapter(result, units), inspector, project.registry)
        body += _chapter(inspector.label, [*project_findings(project, inspector, working), *more])
    body += comparison(result, 1)
    steps = (block for done in project.calculations for block in calculation(done))
    body += _chapter(_("Other calculations"), steps)
    if result.bill:
        body += [
            replace(b, level=1) if isinstance(b, Heading) else b
            for b in bill_blocks(result.bill, units)
        ]
    body += _chapter(_("Left to the engineer"), left_to_engineer(result))
    body += _chapter(_("Warnings and assumptions"), _caveats(result))
    body += _chapter(_("How this report was made"), provenance(result, units))
    assert isinstance(body[0], Heading)
    body[0] = replace(body[0], new_page=True)
    details = project.details
    footer = " · ".join(filter(None, [details["name"] or project.title, details["number"]]))
    return Document(project.title, blocks + body, cover(project), footer)


def _chapter(title: Text, blocks: Iterable[Block]) -> list[Block]:
    """A heading and its blocks, or nothing if there are none."""
    return [Heading(title, 1), *listed] if (listed := list(blocks)) else []


def _scenario(scenario: ScenarioResult, units: str, dry_pipes: bool) -> Iterator[Block]:
    yield from criteria(scenario)
    yield from (Heading(_("Checks")), check_table(scenario.checks), overall(scenario.checks))
    yield from failures(scenario.checks)
    yield Heading(_("Supply analysis"))
    yield from supply_graph(scenario)
    yield from supply_analysis(scenario)
    yield from hydraulics(scenario, units, dry_pipes)
    yield from remote_area(scenario)
    yield from worked_areas(scenario, units, dry_pipes)
    yield from findings(scenario)
    yield from reviews(scenario)


def _caveats(result: Result) -> Iterator[Block]:
    yield Heading(_("Warnings"))
    yield from (Paragraph(text, "warn") for text in result.warnings())
    if not result.warnings():
        yield Paragraph(_("There are none."))
    yield from assumptions(result)
    if notes := result.project.details["notes"]:
        yield from (Heading(_("Notes")), Paragraph(notes))


def _beside(block: Block, units: str, second: str | None) -> Block:
    """A block of headline figures, with each figure also shown in a second unit system."""

    def both(value: object) -> object:
        if isinstance(value, Text):
            return Text(value.message, {name: both(gap) for name, gap in value.values.items()})
        if not (second and isinstance(value, Measure) and value.unit is None):
            return value
        if value.dimension.unit(second) != value.dimension.unit(units):
            return Text("{a} ({b})", {"a": value, "b": replace(value, unit=second)})
        return value

    if isinstance(block, Facts):
        return Facts([(label, both(value)) for label, value in block.rows])
    if isinstance(block, Sheet):
        columns = [
            c if c.dimension else replace(c, values=list(map(both, c.values)))
            for c in block.columns
        ]
        return replace(block, columns=columns)
    return block
