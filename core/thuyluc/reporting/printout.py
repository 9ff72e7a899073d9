"""What `thuyluc calc` prints."""

from collections.abc import Iterator

from thuyluc.base.text import _
from thuyluc.calculation.result import Result
from thuyluc.document.blocks import Block, Document, Heading, Paragraph
from thuyluc.project.project import Calculation
from thuyluc.reporting.layout import Layout
from thuyluc.reporting.sections.bill_of_materials import bill_blocks
from thuyluc.reporting.sections.checks import check_table, failures, not_made, overall
from thuyluc.reporting.sections.comparison import comparison
from thuyluc.reporting.sections.criteria import criteria, remote_area, worked_areas
from thuyluc.reporting.sections.findings import findings, project_findings, reviews, working_blocks
from thuyluc.reporting.sections.hydraulics import hydraulics
from thuyluc.reporting.sections.inputs import inputs
from thuyluc.reporting.sections.summary import compared_failure, named_checks, summary, warnings
from thuyluc.reporting.sections.supply import supply_curve


def printout(
    result: Result, units: str, *, brief: bool = False, dry_pipes: bool = False
) -> Document:
    """The summary and the warnings; and unless `brief`, all the tables and workings."""
    blocks = [*summary(result), *warnings(result), *comparison(result)]
    layout = Layout(units, dry_pipes)
    if not brief:
        for scenario in result.scenarios:
            named = [Heading(scenario.name, 1)] if len(result.scenarios) > 1 else []
            blocks += [
                *named,
                *criteria(scenario),
                *remote_area(scenario, layout),
                *hydraulics(scenario, layout),
                *worked_areas(scenario, layout),
                *findings(scenario),
                *supply_curve(scenario),
                *reviews(scenario),
            ]
            blocks += [Heading(_("Checks")), check_table(scenario.checks)]
        for inspector, working in result.findings:
            if found := list(project_findings(result.project, inspector, working)):
                blocks += [Heading(inspector.label, 1), *found]
        for done in result.project.calculations:
            blocks += calculation(done)
        blocks += bill_blocks(result.bill, units) if result.bill else []
        blocks += assumptions(result)
    return Document(result.project.title, blocks)


def verdict_lines(result: Result) -> Document:
    """What `thuyluc report` prints: what to mend or to add, and the verdict."""
    checks = named_checks(result)
    said = [*failures(checks), *not_made(checks), *warnings(result), *compared_failure(result)]
    return Document("", [*said, *([overall(checks)] if checks else [])])


def calculation(done: Calculation, with_checks: bool = True) -> Iterator[Block]:
    """The inputs, steps and checks of one calculation."""
    yield Heading(done.name or done.calculator.label)
    yield from inputs(done.fields, done.values)
    yield from working_blocks(done.working)
    if done.working.checks and with_checks:
        yield check_table(done.working.checks)


def assumptions(result: Result) -> Iterator[Block]:
    """The assumptions that were made where the file gives no value, but for those warned of."""
    warned = set(map(str, result.warnings()))
    if rest := [text for text in result.project.assumptions if str(text) not in warned]:
        yield Heading(_("Assumptions"))
        yield from map(Paragraph, rest)
