"""`thuyluc report`."""

from pathlib import Path
from typing import Any

import click

from thuyluc.base.atomic_write import check_target
from thuyluc.base.text import _
from thuyluc.base.units import UNIT_SYSTEMS
from thuyluc.cli.console import Console
from thuyluc.cli.usage import Command
from thuyluc.project.files import format_of, input_paths, load
from thuyluc.reporting.report import report


def command(console: Console) -> click.Command:
    """Calculate a project and write its dossier."""
    formats = console.registry.document_formats
    fields = list(
        {field.name: field for kind in formats.values() for field in kind.fields}.values()
    )

    def run(
        project: str,
        output: str,
        method: str | None,
        solver: str,
        compare: str | None,
        units: str | None,
        second_units: str | None,
        dry_pipes: bool,
        as_json: bool,
        **typed: Any,
    ) -> int:
        loaded, target = load(project, method=method), Path(output)
        format_of(target, formats, console.registry)
        check_target(target, input_paths(loaded))
        read = console.read_fields(fields, typed, loaded.units)
        result = console.calculate(loaded, solver, compare)
        report(
            result,
            target,
            language=console.language,
            units=units,
            second_units=second_units,
            dry_pipes=dry_pipes,
            **{name: value for name, value in read.items() if typed[f"field_{name}"]},
        )
        code = console.show_result(result, units, as_json, brief=True)
        if not as_json:
            console.wrote(target)
        return code

    suffixes = [suffix for kind in formats.values() for suffix in kind.suffixes]
    where = _("The file to write: {suffixes}.", suffixes=suffixes)
    params = [
        click.Argument(["project"]),
        console.option("-o --output", where, metavar="FILE", required=True),
        *console.result_options(),
        console.choice(
            "--second-units", _("Units to show beside the headline figures."), UNIT_SYSTEMS
        ),
        *map(console.field_option, fields),
        console.json_option(),
    ]
    return Command(console, "report", _("Calculate a project and write its dossier."), params, run)
