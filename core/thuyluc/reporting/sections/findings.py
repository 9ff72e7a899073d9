"""What the plugins have to say of a scenario, of its sources and devices, and of the project."""

from collections.abc import Iterator

from thuyluc.base.text import Text
from thuyluc.calculation.result import ScenarioResult
from thuyluc.document.blocks import Block, Facts, Heading
from thuyluc.document.working import Working
from thuyluc.interfaces.kinds import Inspector
from thuyluc.model.fields import Field
from thuyluc.project.project import Project
from thuyluc.reporting.sections.checks import check_table, failures
from thuyluc.reporting.sections.inputs import inputs


def working_blocks(working: Working) -> list[Block]:
    """A working's blocks. If it has none, its labelled results are shown instead."""
    return working.blocks or ([Facts(working.headlines())] if working.labels else [])


def findings(scenario: ScenarioResult) -> Iterator[Block]:
    """What the standard and each inspector show of one scenario."""
    for judge, working in scenario.findings:
        if blocks := working_blocks(working):
            yield Heading(judge.label)
            yield from blocks


def reviews(scenario: ScenarioResult) -> Iterator[Block]:
    """The inputs and the working of each source and device whose type has something to show."""
    for element, working in scenario.reviews:
        if element.kind and (blocks := working_blocks(working)):
            yield Heading(Text("{kind}: {id}", {"kind": element.kind.label, "id": element.id}))
            yield from inputs(element.kind.fields, element.values)
            yield from blocks


def project_findings(project: Project, inspector: Inspector, working: Working) -> Iterator[Block]:
    """One inspector's review of the whole project: its keys' values, its working, its checks."""
    for key, section in inspector.project_keys.items():
        if values := project.extras[key]:
            whole = Field(key, "record", section.label, many=True, fields=section.fields)
            fields, given = (
                ((whole,), {key: values}) if section.is_table else (section.fields, values)
            )
            yield from inputs(fields, given)
    yield from working_blocks(working)
    if working.checks:
        yield check_table(working.checks)
        yield from failures(working.checks)
