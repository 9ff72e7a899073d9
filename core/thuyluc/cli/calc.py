"""`thuyluc calc`."""

import click

from thuyluc.base.text import _
from thuyluc.cli.batch import Job, expanded, run_batch
from thuyluc.cli.console import Console
from thuyluc.cli.usage import Command
from thuyluc.project.files import load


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
    ) -> int:
        if len(paths := expanded(project)) > 1:
            job = Job(console.language, method, solver, compare, units, as_json)
            return run_batch(console, paths, job)
        result = console.calculate(load(paths[0], method=method), solver, compare)
        return console.show_result(result, units, as_json, brief=summary, dry_pipes=dry_pipes)

    params = [
        click.Argument(["project"], nargs=-1, required=True),
        console.json_option(),
        console.option("--summary", _("Print the summary alone."), is_flag=True),
        *console.result_options(),
    ]
    return Command(
        console,
        "calc",
        _("Calculate a project and print its sheet; or many, and one table."),
        params,
        run,
    )
