"""What the plugins have to say of a scenario, of its sources and devices, and of the project."""

from collections.abc import Iterable, Iterator, Sequence

from thuyluc.base.text import Text, _
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.blocks import Block, Facts, Heading
from thuyluc.document.working import Working
from thuyluc.interfaces.kinds import Inspector
from thuyluc.model.fields import Field, Values
from thuyluc.model.flow_paths import NO_FLOW
from thuyluc.model.network import Element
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
    return _elements(scenario.reviews)


def equipment(scenarios: Sequence[ScenarioResult]) -> Iterator[Block]:
    """Each source and device that carries water, once: in a failing scenario, or at most flow."""
    most: dict[int, tuple[tuple[bool, float], ScenarioResult, tuple[Element, Working]]] = {}
    for scenario in scenarios:
        for review in scenario.reviews:
            at = scenario.network.number_of(review[0])
            rank = not scenario.ok, abs(scenario.state.passed[at])
            if rank[1] > NO_FLOW and (at not in most or rank > most[at][0]):
                most[at] = rank, scenario, review
    for _rank, scenario, review in (most[at] for at in sorted(most)):
        blocks = list(_elements([review]))
        if blocks and len(scenarios) > 1:
            blocks.insert(1, Facts([(_("Scenario"), scenario.name)]))
        yield from blocks


def _elements(reviewed: Iterable[tuple[Element, Working]]) -> Iterator[Block]:
    for element, working in reviewed:
        if element.kind and (blocks := working_blocks(working)):
            yield Heading(Text("{kind}: {id}", {"kind": element.kind.label, "id": element.id}))
            yield from inputs(element.kind.fields, element.values)
            yield from blocks


def project_findings(
    project: Project, inspector: Inspector, working: Working, with_checks: bool = True
) -> Iterator[Block]:
    """One inspector's review of the whole project: its keys' values, its working, its checks."""
    for key, section in inspector.project_keys.items():
        if values := project.extras[key]:
            rows = values if section.is_table else [values]
            rows = [_with_ids(section.fields, row, project) for row in rows]
            whole = Field(key, "record", section.label, many=True, fields=section.fields)
            yield from (
                inputs((whole,), {key: rows})
                if section.is_table
                else inputs(section.fields, rows[0])
            )
    yield from working_blocks(working)
    if working.checks and with_checks:
        yield check_table(working.checks)
        yield from failures(working.checks)


def _with_ids(fields: Sequence[Field], values: Values, project: Project) -> Values:
    """The values, with the ids of the nodes in place of their rows."""
    named = dict(values)
    for field in fields:
        if field.kind == "node" and project.network and (value := values[field.name]) is not None:
            nodes = value if field.many else (value,)
            ids = (at if isinstance(at, str) else project.network.node_id(at) for at in nodes)
            named[field.name] = ", ".join(ids)
    return named
