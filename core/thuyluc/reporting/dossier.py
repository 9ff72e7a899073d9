"""The dossier that a firm signs: every section, in the order that a reviewer reads them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from thuyluc.base.statements import as_statement
from thuyluc.base.text import Text, _
from thuyluc.base.units import Measure
from thuyluc.calculation.result import Result
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.blocks import Block, Document, Facts, Heading, Paragraph, Sheet
from thuyluc.interfaces.plugin_faults import checked_blocks
from thuyluc.reporting.charts.supply_demand import supply_graph
from thuyluc.reporting.layout import Layout
from thuyluc.reporting.printout import assumptions, calculation
from thuyluc.reporting.sections.basis import closing, design_basis
from thuyluc.reporting.sections.bill_of_materials import bill_blocks
from thuyluc.reporting.sections.comparison import comparison
from thuyluc.reporting.sections.compliance import compliance
from thuyluc.reporting.sections.cover import cover
from thuyluc.reporting.sections.criteria import criteria, remote_area, worked_areas
from thuyluc.reporting.sections.findings import equipment, findings, project_findings, reviews
from thuyluc.reporting.sections.formulas import formulas
from thuyluc.reporting.sections.hydraulics import hydraulics
from thuyluc.reporting.sections.left_to_engineer import left_to_engineer
from thuyluc.reporting.sections.provenance import provenance
from thuyluc.reporting.sections.standards import least_spare
from thuyluc.reporting.sections.summary import summary_page
from thuyluc.reporting.sections.supply import supply_analysis


def dossier(
    result: Result, units: str, second_units: str | None, dry_pipes: bool, full: bool = False
) -> Document:
    """The whole report. `second_units` stand beside the headline figures."""
    project, layout = result.project, Layout(units, dry_pipes, paged=True, short=not full)
    worked = result.scenarios if full else governing(result.scenarios)
    blocks: list[Block] = [Heading(_("Summary"), 1)]
    blocks += [_beside(block, units, second_units) for block in summary_page(result)]
    body = _chapter(_("Design basis and the system"), design_basis(result, worked))
    body += _chapter(_("Method and formulas"), formulas(result, units))
    for scenario in worked:
        body += _chapter(_("Calculation: {name}", name=scenario.name), _scenario(scenario, layout))
    body += _chapter(_("Pumps, valves and supply"), [] if full else equipment(result.scenarios))
    shown = replace(result, scenarios=worked)
    for inspector, working in result.findings:
        more = checked_blocks(inspector.chapter(shown, units), inspector, project.registry)
        found = project_findings(project, inspector, working, with_checks=False)
        body += _chapter(inspector.label, [*found, *more])
    body += comparison(result, 1)
    steps = (block for done in project.calculations for block in calculation(done, False))
    body += _chapter(_("Other calculations"), steps)
    body += _chapter(_("Checks"), compliance(result, layout.short))
    if result.bill and full:
        body += [
            replace(b, level=1) if isinstance(b, Heading) else b
            for b in bill_blocks(result.bill, units)
        ]
    body += _chapter(_("Left to the engineer"), left_to_engineer(result))
    body += _chapter(_("Warnings and assumptions"), _caveats(result))
    body += _chapter(_("How this report was made"), provenance(result, units, layout.short))
    body += _chapter(_("Conclusion"), closing(result))
    assert isinstance(body[0], Heading)
    body[0] = replace(body[0], new_page=True)
    details = project.details
    footer = " · ".join(filter(None, [details["name"] or project.title, details["number"]]))
    return Document(project.title, list(map(_stated, blocks + body)), cover(project), footer)


def _stated(block: Block) -> Block:
    """What the user should do is for the terminal, and not for a document that is signed."""
    if isinstance(block, Paragraph) and isinstance(said := as_statement(block.text), Text):
        return replace(block, text=said)
    return block


def _chapter(title: Text, blocks: Iterable[Block]) -> list[Block]:
    """A heading and its blocks, or nothing if there are none."""
    return [Heading(title, 1), *listed] if (listed := list(blocks)) else []


def governing(scenarios: Sequence[ScenarioResult]) -> tuple[ScenarioResult, ...]:
    """Every scenario that fails; and of each kind of the rest, that with the least to spare."""

    def kind(one: ScenarioResult) -> tuple[object, ...]:
        basis, roles = one.basis, frozenset(one.outlets.column(one.network, "role", "").tolist())
        asked = basis and (basis.standard.name, basis.criteria.density, basis.criteria.area)
        return one.network.method.name, asked, roles

    def spare(one: ScenarioResult) -> float:
        if one.demand:
            return one.supply.usable_margin if one.supply else -one.demand.pressure
        return (one.operating and least_spare(one.operating)) or 0.0

    worst = {kind(one): one for one in sorted(scenarios, key=spare)[::-1] if one.ok}
    return tuple(s for s in scenarios if not s.ok or any(s is own for own in worst.values()))


def _scenario(scenario: ScenarioResult, layout: Layout) -> Iterator[Block]:
    yield from criteria(scenario)
    yield Heading(_("Supply analysis"))
    yield from supply_analysis(scenario, layout.short)
    yield from supply_graph(scenario)
    yield from hydraulics(scenario, layout)
    yield from worked_areas(scenario, layout)
    yield from remote_area(scenario, layout)
    yield from findings(scenario)
    yield from () if layout.short else reviews(scenario)


def _caveats(result: Result) -> Iterator[Block]:
    yield from (Paragraph(text, "warn") for text in result.warnings())
    if not result.warnings():
        yield Paragraph(_("There are no warnings."))
    yield from (block for block in assumptions(result) if not isinstance(block, Heading))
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
