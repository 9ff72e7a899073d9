"""Make a click command from a plugin's `Command`, and give it a `Terminal`."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import click

from thuyluc.base.atomic_write import free_path, write_whole
from thuyluc.base.errors import InputError, Problem, Refusal
from thuyluc.base.text import Text, _
from thuyluc.base.units import UNIT_SYSTEMS
from thuyluc.cli import usage
from thuyluc.cli.console import Console, typed_values
from thuyluc.cli.progress import progress_bar
from thuyluc.document.blocks import Block
from thuyluc.interfaces.command import Command, Terminal, as_document, input_files
from thuyluc.interfaces.declarations import needs_units
from thuyluc.interfaces.plugin_faults import exit_code
from thuyluc.model.field_help import describe
from thuyluc.model.fields import Field, Values


def command(console: Console, kind: Command) -> click.Command:
    """The command, with an argument or an option for each of its fields."""
    fields = {field.name: field for field in kind.fields}

    def run(units: str = "metric", **typed: Any) -> int:
        values = console.read_fields(kind.fields, typed, units)
        given = {name: values[name] for name in typed_values(kind.fields, typed)}
        terminal = _Terminal(console, units, values, given)
        try:
            return exit_code(kind.run(values, terminal), kind, console.registry)
        except Refusal as refusal:
            raise InputError(Problem(refusal.cause, refusal.mend), units=units) from refusal

    params: list[click.Parameter] = [_argument(fields[name]) for name in kind.arguments]
    params += [console.field_option(f) for f in kind.fields if f.name not in kind.arguments]
    if needs_units(kind.fields):
        help = _("Units of bare numbers and of the output; metric by default.")
        params.append(console.choice("--units", help, UNIT_SYSTEMS, default="metric"))
    made = usage.Command(console, kind.name, kind.label, params, run)
    made.arguments = [(name.upper(), describe(fields[name])) for name in kind.arguments]
    return made


def _argument(field: Field) -> click.Argument:
    shown = field.name.upper() if field.required else f"[{field.name.upper()}]"
    return click.Argument(
        [f"field_{field.name}"],
        required=field.required,
        nargs=-1 if field.many else 1,
        metavar=shown + "..." * field.many,
    )


class _Terminal(Terminal):
    def __init__(self, console: Console, units: str, values: Values, given: Values) -> None:
        self.registry, self.wording = console.registry, console.wording(units)
        self._console, self._values, self._given = console, values, given
        #: The name that was taken for each of the command's own, so that it can write one twice.
        self._taken: dict[Path, Path] = {}

    def show(self, *blocks: Block | Text, units: str | None = None) -> None:
        self._console.show(as_document(blocks), units or self.wording.units)

    def warn(self, text: Text) -> None:
        self._console.warn([text], self.wording.units)

    def progress(self, label: Text) -> AbstractContextManager[Callable[[int, int], None]]:
        return progress_bar(self._console.say(label))

    def write(self, path: Path, data: bytes) -> None:
        if not self._is_typed(path := Path(path)):
            path = self._taken.setdefault(path, free_path(path))
        write_whole(path, data, protect=input_files(self._values))
        self._console.wrote(path)

    def _is_typed(self, path: Path) -> bool:
        """Whether the user chose this name. One that the command chose replaces nothing."""
        typed = [Path(text) for text in self._given.values() if isinstance(text, str)]
        named = {one.resolve() for one in (*typed, *input_files(self._values))}
        return "output" in self._given or path.resolve() in named
