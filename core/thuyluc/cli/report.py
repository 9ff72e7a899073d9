"""`thuyluc report`."""

from pathlib import Path
from typing import Any

import click

from thuyluc.base.errors import InputError, Problem
from thuyluc.base.text import _
from thuyluc.base.units import UNIT_SYSTEMS
from thuyluc.calculation.selection import select
from thuyluc.cli.console import FAILS_A_CHECK, HOLDS, Console
from thuyluc.cli.usage import Command
from thuyluc.interfaces.formats import DocumentFormat
from thuyluc.model.fields import Values
from thuyluc.project.files import format_of, reader_fields
from thuyluc.project.project import scenario_numbers
from thuyluc.reporting.printout import verdict_lines
from thuyluc.reporting.report import check_dossier_target, report


def command(console: Console) -> click.Command:
    """Calculate a project and write its dossier."""
    formats = console.registry.document_formats
    options = {
        option.name: option
        for kind in formats.values()
        for option in console.field_options(kind, kind.fields)
    }
    options |= {option.name: option for option in console.reader_options()}

    def run(
        project: str,
        output: str,
        method: str | None,
        solver: str,
        compare: str | None,
        units: str | None,
        second_units: str | None,
        dry_pipes: bool,
        full: bool,
        as_json: bool,
        scenario: tuple[str, ...],
        **typed: Any,
    ) -> int:
        target = Path(output)
        writer = format_of(target, formats, console.registry)
        loaded = console.load(project, method, _for_reader(console, project, writer, typed))
        read = console.read_fields(writer.fields, typed, loaded.units)
        check_dossier_target(target, writer, loaded, read.values())
        places = scenario_numbers(loaded, scenario) or range(len(loaded.scenarios))
        whole = console.calculate(loaded, solver, compare)
        result = select(whole, places)
        report(
            result,
            target,
            language=console.language,
            units=units,
            second_units=second_units,
            dry_pipes=dry_pipes,
            full=full,
            **{name: value for name, value in read.items() if typed.get(f"field_{name}")},
        )
        if as_json:
            console.show_result(result, units, as_json)
        else:
            console.show(verdict_lines(result), units or loaded.units)
        if result.ok and not whole.ok:
            said = _("A part that this report leaves out fails a check. See it with thuyluc calc.")
            console.warn([said], loaded.units)
        if not as_json:
            console.wrote(target)
        return HOLDS if result.ok else FAILS_A_CHECK

    suffixes = [suffix for kind in formats.values() for suffix in kind.suffixes]
    where = _("The file to write: {suffixes}.", suffixes=suffixes)
    which = _("Report only this scenario, by name or number. It may be given more than once.")
    params = [
        click.Argument(["project"]),
        console.option("-o --output", where, metavar="FILE", required=True),
        *console.result_options(),
        console.choice(
            "--second-units", _("Units to show beside the headline figures."), UNIT_SYSTEMS
        ),
        console.option("--scenario", which, metavar="NAME", multiple=True),
        console.option("--full", _("Work every scenario through, pipe by pipe."), is_flag=True),
        *options.values(),
        console.json_option(),
    ]
    return Command(console, "report", _("Calculate a project and write its dossier."), params, run)


def _for_reader(console: Console, project: str, writer: DocumentFormat, typed: Values) -> Values:
    """The typed options that are the reader's. One that neither format takes is refused."""
    registry, own = console.registry, {f"field_{field.name}" for field in writer.fields}
    others = {name for name, value in typed.items() if value} - own
    for name in sorted(others - {f"field_{field.name}" for field in console.reader_fields()}):
        cause = _(
            '{format} takes no option "{name}".',
            format=writer.label,
            name=name.removeprefix("field_"),
        )
        raise InputError(Problem(cause, _("Leave it out.")))
    if any(typed.get(name) for name in own):
        # Both formats may have an option of one name.
        reader = format_of(Path(project), registry.project_formats, registry)
        others |= own & {f"field_{field.name}" for field in reader_fields(reader)}
    return {name: typed.get(name) for name in others}
