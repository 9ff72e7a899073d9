"""What the commands share: printing in the user's language, and making options."""

import json
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

import click

from thuyluc.base.errors import Problem, ThuylucError
from thuyluc.base.text import Text, _
from thuyluc.base.units import UNIT_SYSTEMS
from thuyluc.base.wording import LANGUAGES, Wording, system_language
from thuyluc.calculation.calculate import calculate
from thuyluc.calculation.result import Result
from thuyluc.cli.progress import progress_bar
from thuyluc.document.blocks import Document
from thuyluc.document.text_writer import write_text
from thuyluc.interfaces.declarations import core_options
from thuyluc.interfaces.kinds import Kind
from thuyluc.interfaces.plugin_faults import failing_plugin
from thuyluc.interfaces.registry import default_registry
from thuyluc.model.field_help import describe
from thuyluc.model.fields import Field, Values
from thuyluc.project.files import READER_UNITS, load, reader_fields
from thuyluc.project.project import Project
from thuyluc.project.reading.options import read_options
from thuyluc.reporting.printout import printout

HOLDS, FAILS_A_CHECK, CANNOT_CALCULATE = range(3)
_MOST_PROBLEMS = 200


def language_in(arguments: Sequence[str]) -> str:
    """The language of `--lang`. It is found before parsing, so that help and errors use it."""
    words = [word for argument in arguments for word in argument.split("=", 1)]
    asked = [value for name, value in pairwise(words) if name == "--lang" and value in LANGUAGES]
    return asked[-1] if asked else system_language()


def unexpected(error: BaseException) -> ThuylucError:
    """The message for an exception in the program or in a plugin, without a traceback."""
    cause = _("The program failed: {error}.", error=repr(error))
    if plugin := failing_plugin(error, default_registry()):
        cause = _('The plugin "{name}" failed: {error}.', name=plugin, error=repr(error))
    mend = _("Please report it. Set THUYLUC_DEBUG=1 to see where it happened.")
    return ThuylucError(Problem(cause, mend))


def typed_values(fields: Sequence[Field], typed: Values) -> dict[str, Any]:
    """What was typed for some fields' options, by field name, as a file would hold it."""
    values = {}
    for field in fields:
        if value := typed.get(f"field_{field.name}"):
            values[field.name] = value
            if field.many:
                # One option may hold several items, but a file's name may hold any mark.
                mark = "|" if field.fields else ";"
                values[field.name] = list(value) if field.kind == "path" else mark.join(value)
    return values


class Console:
    """The terminal, the language and the plugins that a command works with."""

    def __init__(self, language: str) -> None:
        self.language, self.registry = language, default_registry()

    def wording(self, units: str = "metric") -> Wording:
        """Words in the user's language."""
        return Wording(self.language, units, self.registry.catalogues)

    def say(self, text: object) -> str:
        """A message as one line, in the user's language."""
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
        """Print a result as text or JSON, and return its exit code."""
        units = units or result.project.units
        if as_json:
            self.show_json(result.to_dict(units=units, language=self.language))
        else:
            self.show(printout(result, units, **how), units)
        return HOLDS if result.ok else FAILS_A_CHECK

    def wrote(self, path: Path, *, aside: bool = False) -> None:
        """Say that a file was written; `aside` on the error stream, to keep JSON clean."""
        click.echo(self.say(_("Wrote {path}", path=str(path))), err=aside)

    def warn(self, warnings: Sequence[Text], units: str) -> None:
        """Print warnings to the error stream."""
        for text in warnings:
            said = self.wording(units).lines(_("Warning: {text}", text=text))
            click.echo("\n".join(said), err=True)

    def complaints(self, error: ThuylucError) -> list[str]:
        """The message of each problem in an error."""
        said = [problem.text() for problem in error.problems[:_MOST_PROBLEMS]]
        if len(error.problems) > len(said):
            said.append(_("There are {count} more.", count=len(error.problems) - len(said)))
        return ["\n".join(self.wording(error.units).lines(text)) for text in said]

    def complain(self, error: ThuylucError) -> None:
        """Print every problem to the error stream, and then any faulty plugin.

        A key or a column may be refused only because its plugin is not in use.
        """
        said = "\n".join(self.complaints(error))
        click.echo(said, err=True)
        faults = (*self.registry.failures, *self.registry.warnings())
        self.warn([f.text() for f in faults if self.say(f.cause) not in said], error.units)

    def option(self, names: str, help: Text, /, **settings: Any) -> click.Option:
        """An option with translated help."""
        return click.Option(names.split(), help=self.say(help), **settings)

    def choice(self, names: str, help: Text, choices: Sequence[str], **more: Any) -> click.Option:
        """An option that takes one of some words."""
        return self.option(names, help, type=click.Choice(list(choices)), **more)

    def field_option(self, field: Field, units: str | None = None) -> click.Option:
        """The option that gives a field. Its help names the unit of `units`, or else every unit."""
        short = "-o " if field.name == "output" else ""
        names, help = (
            f"{short}--{field.name.replace('_', '-')} field_{field.name}",
            describe(field, units),
        )
        if field.kind == "flag":
            return self.option(names, help, is_flag=False, flag_value="true", metavar="")
        return self.option(names, help, multiple=field.many, metavar="…")

    def field_options(self, kind: Kind, fields: Sequence[Field]) -> list[click.Option]:
        """The options for a kind's fields, less any whose name the command has already."""
        return [self.field_option(f) for f in fields if f.name not in (core_options(kind) or ())]

    def reader_fields(self) -> list[Field]:
        """The options of every project format, each name once."""
        formats = self.registry.project_formats.values()
        usable = (
            f for k in formats for f in reader_fields(k) if f.name not in (core_options(k) or ())
        )
        return list({field.name: field for field in usable}.values())

    def reader_options(self) -> list[click.Option]:
        """The options that a command which reads a project passes on to its reader."""
        return [self.field_option(field, READER_UNITS) for field in self.reader_fields()]

    def load(self, path: str, method: str | None, typed: Values) -> Project:
        """Load a project, with what was typed for the readers' options."""
        return load(path, method=method, **typed_values(self.reader_fields(), typed))

    def read_fields(self, fields: Sequence[Field], typed: Values, units: str) -> dict[str, Any]:
        """The SI values of some fields' options."""
        values, warnings = read_options(fields, typed_values(fields, typed), self.registry, units)
        self.warn([warning.text() for warning in warnings], units)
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
                _("network (exact, the default), hand or hand-lumped."),
                metavar="NAME",
                default="network",
            ),
            self.option(
                "--compare", _("A second method, to set beside the first."), metavar="NAME"
            ),
            self.choice("--units", _("Units of the output; by default the file's."), UNIT_SYSTEMS),
            self.option("--dry-pipes", _("List the pipes that carry no water too."), is_flag=True),
        ]
