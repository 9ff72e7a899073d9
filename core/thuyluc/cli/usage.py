"""click's help and usage errors, in the user's language."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import click

from thuyluc.base.errors import InputError, Problem, suggest
from thuyluc.base.text import Text, _
from thuyluc.base.wording import LANGUAGES
from thuyluc.cli.console import Console


class Command(click.Command):
    """A command whose help is translated. Each takes `--lang`."""

    def __init__(
        self,
        console: Console,
        name: str,
        help: Text,
        params: Sequence[click.Parameter] = (),
        callback: Callable[..., int] | None = None,
    ) -> None:
        language = console.choice(
            "--lang", _("Language; by default the system's."), LANGUAGES, expose_value=False
        )
        super().__init__(
            name, params=[*params, language], callback=callback, help=console.say(help)
        )
        self.console = console
        #: The name and meaning of each argument, where the usage line does not say enough.
        self.arguments: list[tuple[str, Text]] = []

    def get_help_option(self, ctx: click.Context) -> click.Option | None:
        if option := super().get_help_option(ctx):
            option.help = self.console.say(_("Show this help."))
        return option

    def format_usage(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        pieces = " ".join(self.collect_usage_pieces(ctx))
        formatter.write_usage(ctx.command_path, pieces, self.console.say(_("Usage")) + ": ")

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        params = self.get_params(ctx)
        options = [one.get_help_record(ctx) for one in params if isinstance(one, click.Option)]
        for title, rows in (
            (_("Arguments"), [(name, self.console.say(said)) for name, said in self.arguments]),
            (_("Options"), [record for record in options if record]),
            (_("Commands"), self._listed()),
        ):
            if rows:
                with formatter.section(self.console.say(title)):
                    formatter.write_dl(rows)

    def _listed(self) -> list[tuple[str, str]]:
        return []


class Group(Command, click.Group):
    """Commands under one name."""

    def invoke(self, ctx: click.Context) -> Any:
        ctx.params.clear()
        return super().invoke(ctx)

    def or_help(self, args: list[str]) -> list[str]:
        """The arguments, with `--help` added if they name no command."""
        words = [word for before, word in pairwise(["", *args]) if before != "--lang"]
        return args if any(not word.startswith("-") for word in words) else [*args, "--help"]

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in self.commands:
            cause = _('There is no command "{name}".', name=args[0])
            raise InputError(Problem(cause, self.console.registry.unknown(args[0], self.commands)))
        return super().resolve_command(ctx, args)

    def _listed(self) -> list[tuple[str, str]]:
        return [(name, (c.help or "").split("\n")[0]) for name, c in self.commands.items()]


def usage_problem(error: click.UsageError) -> Problem:
    """The message for a mistake on the command line."""
    path = error.ctx.command_path if error.ctx else "thuyluc"
    see_help = _("See: {command} --help", command=path)
    if isinstance(error, click.NoSuchOption):
        cause = _('There is no option "{name}".', name=error.option_name)
        close = error.possibilities
        return Problem(cause, suggest(error.option_name, close) if close else see_help)
    if isinstance(error, click.BadParameter) and error.param:
        name = error.param.get_error_hint(error.ctx).strip("'.")
        if isinstance(error, click.MissingParameter):
            return Problem(_("{name} is missing.", name=name), see_help)
        if isinstance(error.param.type, click.Choice):
            see_help = _("Use one of: {names}.", names=list(error.param.type.choices))
        return Problem(_("{name} cannot take that value.", name=name), see_help)
    if isinstance(error, click.BadOptionUsage):
        return Problem(_("{name} cannot take that value.", name=error.option_name), see_help)
    return Problem(_("The command has too many or too few words."), see_help)
