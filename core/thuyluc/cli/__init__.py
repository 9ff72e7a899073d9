"""The `thuyluc` command, with one file for each subcommand.

Only this folder uses click. It may use every layer but `testing`.
"""

import io
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version

import click

from thuyluc.base.errors import ThuylucError
from thuyluc.base.text import _
from thuyluc.cli import calc, convert, new, plugin_command, plugins, report, schema, size, tool
from thuyluc.cli.console import CANNOT_CALCULATE, Console, language_in, unexpected
from thuyluc.cli.usage import Group, usage_problem
from thuyluc.interfaces.plugin_faults import failing_plugin

_COMMANDS = (new, calc, report, size, tool, convert, schema, plugins)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code."""
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        # Windows would write a pipe in a code page that has no Vietnamese.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    console = Console(language_in(arguments))
    try:
        group = program(console)
        return int(group.main(group.or_help(arguments), "thuyluc", standalone_mode=False))
    except ThuylucError as error:
        console.complain(error)
    except click.UsageError as error:
        console.complain(ThuylucError(usage_problem(error)))
    except click.Abort:
        return 130
    except (Exception, SystemExit) as error:
        # click exits so on a closed pipe. A plugin's `sys.exit()` must not look like a pass.
        if isinstance(error, SystemExit) and not failing_plugin(error, console.registry):
            raise
        # Exit 1 would say that the project was calculated.
        if os.environ.get("THUYLUC_DEBUG"):
            raise
        console.complain(unexpected(error))
    return CANNOT_CALCULATE


def program(console: Console) -> Group:
    """The group of all the commands, with help in the console's language."""

    def show_version(context: click.Context, _option: click.Parameter, wanted: bool) -> None:
        if wanted:
            click.echo(f"thuyluc {version('thuyluc')}")
            context.exit()

    option = console.option(
        "--version", _("Show the version."), is_flag=True, is_eager=True, callback=show_version
    )
    group = Group(
        console, "thuyluc", _("Fire-protection hydraulics to TCVN 7336 and NFPA."), [option]
    )
    for module in _COMMANDS:
        group.add_command(module.command(console))
    for kind in console.registry.commands.values():
        group.add_command(plugin_command.command(console, kind))
    return group
