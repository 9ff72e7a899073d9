"""Calculate many projects on all cores, going on past any that fail."""

import os
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import click

from thuyluc.base.errors import Problem, ThuylucError
from thuyluc.base.text import _
from thuyluc.base.wording import Wording
from thuyluc.calculation.calculate import calculate
from thuyluc.calculation.result import Result
from thuyluc.cli.console import CANNOT_CALCULATE, FAILS_A_CHECK, HOLDS, Console, unexpected
from thuyluc.cli.progress import progress_bar
from thuyluc.cli.workers import results
from thuyluc.document.blocks import Document, Paragraph, Sheet
from thuyluc.project.files import load
from thuyluc.project.project import FORMAT
from thuyluc.reporting.sections.checks import conclusion
from thuyluc.reporting.sections.summary import SCENARIO_LABELS, scenario_line


@dataclass(frozen=True)
class Job:
    """How every project of a batch is calculated and shown."""

    language: str
    method: str | None
    solver: str
    compare: str | None
    units: str | None
    as_json: bool
    #: What was typed for the readers' options.
    options: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class _Outcome:
    """The outcome of one project. It is plain text, since it comes from another process."""

    exit: int
    rows: list[list[str]] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    plain: dict[str, Any] = field(default_factory=dict)


def run_batch(console: Console, paths: Sequence[str], job: Job) -> int:
    """Print one table, or one JSON object, and return the worst exit code."""
    outcomes: dict[int, _Outcome] = {}
    with progress_bar(console.say(_("Calculating projects"))) as report:
        for number, outcome in _outcomes(paths, job):
            outcomes[number] = outcome
            report(len(outcomes), len(paths))
    done = [(path, outcomes[number]) for number, path in enumerate(paths)]
    for _path, outcome in done:
        for line in outcome.errors:
            click.echo(line, err=True)
    codes = [outcome.exit for _path, outcome in done]
    if job.as_json:
        projects = [
            {
                "file": path,
                "exit": one.exit,
                "ok": one.exit == HOLDS,
                "errors": one.errors,
                **one.plain,
            }
            for path, one in done
        ]
        console.show_json({"format": FORMAT, "ok": not any(codes), "projects": projects})
        return max(codes)
    failed: list[Any] = [*[""] * (len(SCENARIO_LABELS) - 1), _("Not calculated"), ""]
    rows = [[path, *row] for path, one in done for row in one.rows or [failed]]
    counts = _(
        "{holds} hold, {fail} fail a check, and {broken} could not be calculated.",
        holds=codes.count(HOLDS),
        fail=codes.count(FAILS_A_CHECK),
        broken=codes.count(CANNOT_CALCULATE),
    )
    table = Sheet.of_rows([_("File"), *SCENARIO_LABELS, _("Warnings")], rows)
    console.show(Document("", [table, Paragraph(counts)]))
    return max(codes)


def _outcomes(paths: Sequence[str], job: Job) -> Iterator[tuple[int, _Outcome]]:
    # Each process has a core to itself; Windows waits on at most 61.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    tasks, work = dict(enumerate(paths)), partial(_one, job=job)
    # A process may die for lack of memory, so its project gets a second try alone.
    for count in (min(os.cpu_count() or 1, 61), 1):
        with closing(results(work, dict(tasks), count)) as ended:
            for number, outcome in ended:
                if outcome:
                    del tasks[number]
                    yield number, outcome
    for number, path in tasks.items():
        cause = _("The calculation stopped without a result, perhaps for lack of memory.")
        problem = Problem(cause, _("Calculate this project alone."))
        yield number, _failure(path, ThuylucError(problem), job)


def _one(path: str, job: Job) -> _Outcome:
    try:
        project = load(path, method=job.method, **job.options)
        result = calculate(project, solver=job.solver, compare=job.compare)
        rows = _rows(result, result.project.wording(job.language, job.units))
        plain = result.to_dict(units=job.units, language=job.language) if job.as_json else {}
    except Exception as error:
        return _failure(path, error if isinstance(error, ThuylucError) else unexpected(error), job)
    return _Outcome(HOLDS if result.ok else FAILS_A_CHECK, rows, plain=plain)


def _failure(path: str, error: ThuylucError, job: Job) -> _Outcome:
    lines = Console(job.language).complaints(error)
    return _Outcome(CANNOT_CALCULATE, errors=[x if path in x else f"{path}: {x}" for x in lines])


def _rows(result: Result, wording: Wording) -> list[list[str]]:
    rows = []
    for found in filter(None, (result, result.compared)):
        for scenario in found.scenarios:
            name, *rest = scenario_line(scenario)
            rows.append([[name, scenario.network.method.name] if result.compared else name, *rest])
    for inspector, working in result.findings:
        if working.checks:
            rows.append([inspector.label, *[""] * 4, conclusion(working.checks)])
    for done in result.project.calculations:
        name = done.name or done.calculator.label
        rows.append([name, *[""] * 4, conclusion(done.working.checks)])
    said = [[cell.text if isinstance(cell, Paragraph) else cell for cell in row] for row in rows]
    return [
        [*("\n".join(wording.lines(c)) for c in row), str(len(result.warnings()))] for row in said
    ]
