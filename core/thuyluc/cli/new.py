"""`thuyluc new`: a command for each starter, with an option for each of its fields."""

from pathlib import Path
from typing import Any

import click

from thuyluc.base.atomic_write import free_path, unused_path
from thuyluc.base.errors import InputError, Problem, Refusal
from thuyluc.base.text import _
from thuyluc.base.units import UNIT_SYSTEMS
from thuyluc.base.wording import system_language
from thuyluc.cli import new_plugin
from thuyluc.cli.console import HOLDS, Console
from thuyluc.cli.usage import Command, Group
from thuyluc.interfaces.starter import Starter
from thuyluc.project.files import build, save
from thuyluc.project.setting import Setting


def command(console: Console) -> click.Command:
    """The starters."""
    return _Starters(console, "new", _("Write a ready-to-run project, as a workbook or as YAML."))


class _Starters(Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        for starter in self.console.registry.starters.values():
            self.add_command(_starter(self.console, starter))
        self.add_command(new_plugin.command(self.console))
        # `thuyluc new x.xlsx` needs no word for blank.
        if args and args[0] not in self.commands and any(Path(word).suffix for word in args[:2]):
            args = ["blank", *args]
        return super().parse_args(ctx, self.or_help(args))


def _starter(console: Console, starter: Starter) -> click.Command:
    registry = console.registry
    fields = starter.inputs(registry)

    def run(
        file: str | None, output: str | None, units: str | None, method: str | None, **typed: Any
    ) -> int:
        named = output or file
        target = unused_path(named) if named else free_path(Path("project.xlsx"))
        units = units or ("tcvn" if console.language.startswith("vi") else "metric")
        setting = Setting(registry, registry.methods.get(method or ""), units)
        try:
            values = console.read_fields(fields, typed, units)
            content = starter.content(values, setting, console.wording(units))
        except Refusal as refusal:
            raise InputError(Problem(refusal.cause, refusal.mend), units=units) from refusal
        project = build(registry=registry, **{"units": units, **content})
        save(project, target, language=console.language)
        console.warn(project.warnings, project.units)
        console.wrote(target)
        run_it = f'thuyluc calc "{target}"' if " " in str(target) else f"thuyluc calc {target}"
        if console.language != system_language():
            run_it += f" --lang {console.language}"
        advice = _(
            "Its hazard and sizes are only guesses. Set them, then run: {command}", command=run_it
        )
        click.echo(console.say(advice))
        return HOLDS

    where = _("The file to write, .xlsx or .yaml; by default project.xlsx.")
    units = _("Units of the project and of bare numbers: tcvn in Vietnamese, else metric.")
    params = [
        click.Argument(["file"], required=False),
        console.option("-o --output", where, metavar="FILE"),
        *console.field_options(starter, fields),
        console.choice("--units", units, UNIT_SYSTEMS),
        console.choice("--method", _("Friction method."), list(registry.methods)),
    ]
    return Command(console, starter.name, starter.label, params, run)
