"""`thuyluc calc`."""

from typing import Any

import click

from thuyluc.base.text import _
from thuyluc.cli.batch import Job, run_batch
from thuyluc.cli.console import Console, typed_values
from thuyluc.cli.patterns import expanded
from thuyluc.cli.usage import Command


def command(console: Console) -> click.Command:
    """Calculate a project and print the result."""

    def run(
        project: tuple[str, ...],
        as_json: bool,
        summary: bool,
        method: str | None,
        solver: str,
        compare: str | None,
        units: str | None,
        dry_pipes: bool,
        **typed: Any,
    ) -> int:
        if len(paths := expanded(project)) > 1:
            options = typed_values(console.reader_fields(), typed)
            job = Job(console.language, method, solver, compare, units, as_json, options)
            return run_batch(console, paths, job)
        result = console.calculate(console.load(paths[0], method, typed), solver, compare)
        return console.show_result(result, units, as_json, brief=summary, dry_pipes=dry_pipes)

    params = [
        click.Argument(["project"], nargs=-1, required=True),
        console.json_option(),
        console.option("--summary", _("Print the summary alone."), is_flag=True),
        *console.result_options(),
        *console.reader_options(),
    ]
    return Command(
        console,
        "calc",
        _("Calculate a project and print its sheet; or many, and one table."),
        params,
        run,
    )
