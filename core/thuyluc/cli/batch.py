"""Calculate many projects on all cores, going on past any that fail."""

import glob
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import click

from thuyluc.base.errors import ThuylucError
from thuyluc.base.text import _
from thuyluc.base.wording import Wording
from thuyluc.calculation.calculate import calculate
from thuyluc.calculation.result import Result
from thuyluc.cli.console import CANNOT_CALCULATE, FAILS_A_CHECK, HOLDS, Console, unexpected
from thuyluc.cli.progress import progress_bar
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


def expanded(names: Sequence[str]) -> list[str]:
    """The files that patterns such as `*.xlsx` match. Windows leaves that to the program."""
    found = []
    for name in names:
        matches = [] if os.path.lexists(name) else sorted(glob.glob(name))  # noqa: PTH207
        found += [match for match in matches if not Path(match).name.startswith("~$")] or [name]
    return found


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
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
    from multiprocessing import get_context

    def pool(workers: int) -> ProcessPoolExecutor:
        return ProcessPoolExecutor(workers, get_context("spawn"))

    # Each process has a core to itself; Windows waits on at most 61.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    lost = []
    with pool(min(len(paths), os.cpu_count() or 1, 61)) as workers:
        numbers = {workers.submit(_one, path, job): number for number, path in enumerate(paths)}
        try:
            for future in as_completed(numbers):
                if isinstance(future.exception(), BrokenExecutor):
                    lost.append(numbers[future])
                else:
                    yield numbers[future], future.result()
        finally:
            workers.shutdown(cancel_futures=True)
    # One process that dies takes the waiting jobs with it, so each gets a second try alone.
    for number in lost:
        with pool(1) as alone:
            try:
                yield number, alone.submit(_one, paths[number], job).result()
            except BrokenExecutor as error:
                yield number, _failure(paths[number], unexpected(error), job)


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
