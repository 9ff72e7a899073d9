"""Where the commands speak, in the user's language."""

import json
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

import click

from thuyluc.base.errors import InputError, Problem, ThuylucError
from thuyluc.base.text import Text, _
from thuyluc.base.units import UNIT_SYSTEMS
from thuyluc.base.wording import LANGUAGES, Wording, system_language
from thuyluc.calculation.calculate import calculate
from thuyluc.calculation.result import Result
from thuyluc.cli.progress import progress_bar
from thuyluc.document.blocks import Document
from thuyluc.document.text_writer import write_text
from thuyluc.interfaces.plugin_faults import failing_plugin
from thuyluc.interfaces.registry import default_registry
from thuyluc.model.draft import Origin, Row
from thuyluc.model.field_help import describe
from thuyluc.model.fields import Field, Values
from thuyluc.project.project import Project
from thuyluc.project.reading.values import ValueReader
from thuyluc.reporting.printout import printout

HOLDS, FAILS_A_CHECK, CANNOT_CALCULATE = range(3)
_MOST_PROBLEMS = 200


def language_in(arguments: Sequence[str]) -> str:
    """The language asked for, found early so that help and usage errors speak it too."""
    words = [word for argument in arguments for word in argument.split("=", 1)]
    asked = [value for name, value in pairwise(words) if name == "--lang" and value in LANGUAGES]
    return asked[-1] if asked else system_language()


def unexpected(error: BaseException) -> ThuylucError:
    """A fault of the program or of a plugin, told without a traceback."""
    cause = _("The program failed: {error}.", error=repr(error))
    if plugin := failing_plugin(error, default_registry()):
        cause = _('The plugin "{name}" failed: {error}.', name=plugin, error=repr(error))
    mend = _("Please report it. Set THUYLUC_DEBUG=1 to see where it happened.")
    return ThuylucError(Problem(cause, mend))


def typed_row(fields: Sequence[Field], typed: Values) -> Row:
    """What was typed for some fields' options, as a file's row would hold it."""
    row = Row(Origin())
    for field in fields:
        if value := typed[f"field_{field.name}"]:
            row[field.name] = ("|" if field.fields else ";").join(value) if field.many else value
    return row


class Console:
    """The terminal, the language and the plugins that a command works with."""

    def __init__(self, language: str) -> None:
        self.language, self.registry = language, default_registry()

    def wording(self, units: str = "metric") -> Wording:
        """Words in the user's language."""
        return Wording(self.language, units, self.registry.catalogues)

    def say(self, text: object) -> str:
        """A message on one line."""
        return self.wording().line(text)

    def calculate(self, project: Project, solver: str, compare: str | None) -> Result:
        """Calculate a project, showing the progress of a long search."""
        with progress_bar(self.say(_("Searching for the remote area"))) as report:
            return calculate(project, solver=solver, compare=compare, progress=report)

    def show(self, document: Document, units: str = "metric") -> None:
        """Print a document."""
        click.echo(write_text(document, self.wording(units)), nl=False)

    def show_json(self, value: object) -> None:
        """Print plain values."""
        click.echo(json.dumps(value, ensure_ascii=False, allow_nan=False))

    def show_result(self, result: Result, units: str | None, as_json: bool, **how: bool) -> int:
        """Print a result, and return the exit code that it earns."""
        units = units or result.project.units
        if as_json:
            self.show_json(result.to_dict(units=units, language=self.language))
        else:
            self.show(printout(result, units, **how), units)
        return HOLDS if result.ok else FAILS_A_CHECK

    def wrote(self, path: Path) -> None:
        """Say that a file was written."""
        click.echo(self.say(_("Wrote {path}", path=str(path))))

    def warn(self, warnings: Sequence[Text], units: str) -> None:
        """Print warnings to the error stream."""
        for text in warnings:
            said = self.wording(units).lines(_("Warning: {text}", text=text))
            click.echo("\n".join(said), err=True)

    def complaints(self, error: ThuylucError) -> list[str]:
        """Every problem, in words."""
        said = [problem.text() for problem in error.problems[:_MOST_PROBLEMS]]
        if len(error.problems) > len(said):
            said.append(_("There are {count} more.", count=len(error.problems) - len(said)))
        return ["\n".join(self.wording(error.units).lines(text)) for text in said]

    def complain(self, error: ThuylucError) -> None:
        """Print every problem to the error stream."""
        click.echo("\n".join(self.complaints(error)), err=True)

    def option(self, names: str, help: Text, /, **settings: Any) -> click.Option:
        """An option with translated help."""
        return click.Option(names.split(), help=self.say(help), **settings)

    def choice(self, names: str, help: Text, choices: Sequence[str], **more: Any) -> click.Option:
        """An option that takes one of some words."""
        return self.option(names, help, type=click.Choice(list(choices)), **more)

    def field_option(self, field: Field) -> click.Option:
        """The option that gives a field."""
        names = f"--{field.name.replace('_', '-')} field_{field.name}"
        if field.kind == "flag":
            return self.option(names, describe(field), is_flag=False, flag_value="true", metavar="")
        return self.option(names, describe(field), multiple=field.many, metavar="…")

    def read_fields(self, fields: Sequence[Field], typed: Values, units: str) -> dict[str, Any]:
        """The SI values of some fields' options."""
        reader = ValueReader(self.registry, units)
        values = reader.record(fields, typed_row(fields, typed))
        reader.refuse_doubtful_numbers()
        if reader.problems:
            raise InputError(*reader.problems, units=units)
        self.warn([warning.text() for warning in reader.warnings], units)
        return values

    def method_option(self) -> click.Option:
        """The option `--method`."""
        return self.option(
            "--method", _("Friction method, in place of the file's."), metavar="NAME"
        )

    def json_option(self) -> click.Option:
        """The flag `--json`."""
        return self.option(
            "--json as_json", _("Print the result as JSON, unrounded."), is_flag=True
        )

    def result_options(self) -> list[click.Parameter]:
        """How a project is calculated and shown."""
        return [
            self.method_option(),
            self.option(
                "--solver",
                _("network (exact, the default) or hand."),
                metavar="NAME",
                default="network",
            ),
            self.option(
                "--compare", _("A second method, to set beside the first."), metavar="NAME"
            ),
            self.choice("--units", _("Units of the output; by default the file's."), UNIT_SYSTEMS),
            self.option("--dry-pipes", _("List the pipes that carry no water too."), is_flag=True),
        ]
