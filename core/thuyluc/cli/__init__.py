"""The `thuyluc` command, with one file for each subcommand.

Only this folder uses click. It may use every layer but `testing`.
"""

import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib.metadata import version

import click

from thuyluc.base.atomic_write import is_disk_full
from thuyluc.base.errors import Problem, ThuylucError
from thuyluc.base.text import _
from thuyluc.cli import (
    calc,
    convert,
    interrupt,
    new,
    plugin_command,
    plugins,
    report,
    schema,
    size,
    tool,
)
from thuyluc.cli.console import CANNOT_CALCULATE, Console, language_in, unexpected
from thuyluc.cli.interrupt import INTERRUPTED
from thuyluc.cli.usage import Group, usage_problem
from thuyluc.interfaces.plugin_faults import failing_plugin
from thuyluc.interfaces.registry import default_registry

_COMMANDS = (new, calc, report, size, tool, convert, schema, plugins)


def run_process() -> int:
    """`main`, for a process that does nothing else: it takes over Ctrl-C and the streams."""
    # Until the plugins are loaded, Ctrl-C still ends the process at once.
    default_registry()
    try:
        try:
            interrupt.watch()
            code = main()
        finally:
            interrupt.ignore()
    except KeyboardInterrupt:
        interrupt.ignore()
        code = INTERRUPTED
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            # Python would try again as it ends, and then change the exit code.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    return INTERRUPTED if interrupt.was_pressed() else code


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code."""
    try:
        return _run(list(sys.argv[1:] if arguments is None else arguments))
    except KeyboardInterrupt:
        return INTERRUPTED


def _run(arguments: list[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        # Windows would write a pipe in a code page that has no Vietnamese.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    console = Console(language_in(arguments))
    try:
        group = program(console)
        code = int(group.main(group.or_help(arguments), "thuyluc", standalone_mode=False))
        # What a plugin printed may still wait in the buffer, and find no room.
        if sys.stdout:
            sys.stdout.flush()
        return code
    except (Exception, SystemExit) as error:
        if isinstance(error, click.Abort) or interrupt.was_pressed():
            return INTERRUPTED
        if (plain := _explained(error, console)) is None:
            raise
    # The error stream may be on the full disk too.
    with suppress(OSError):
        console.complain(plain)
    # Exit 1 would say that the project was calculated.
    return CANNOT_CALCULATE


def _explained(error: BaseException, console: Console) -> ThuylucError | None:
    """What to tell the user of an error; `None` to let it through."""
    if isinstance(error, ThuylucError):
        return error
    if isinstance(error, click.UsageError):
        return ThuylucError(usage_problem(error))
    if is_disk_full(error):
        cause = _("The output cannot be written: the disk is full.")
        return ThuylucError(Problem(cause, _("Free some space, or choose another drive.")))
    # click exits so on a closed pipe. A plugin's `sys.exit()` must not look like a pass.
    if isinstance(error, SystemExit) and not failing_plugin(error, console.registry):
        return None
    return None if os.environ.get("THUYLUC_DEBUG") else unexpected(error)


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
