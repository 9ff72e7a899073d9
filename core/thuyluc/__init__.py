"""Fire-protection hydraulics: `thuyluc.calculate(thuyluc.load(path))`.

Plugins are written against `thuyluc.api`. Every other module is private.
"""

import os
import signal
import sys

from thuyluc.base.gc_pause import collector_paused


def _exit_on_interrupt() -> None:
    """Let Ctrl-C end the command at once. While it starts, there is nothing to tidy up."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, lambda _number, _frame: os._exit(130))


def _is_the_command() -> bool:
    """Whether the process is `thuyluc` or `python -m thuyluc`, and not a program that uses it."""
    words = getattr(sys, "argv", None) or [""]
    if words[0] == "-m":
        return sys.orig_argv[-len(words) :][:1] in (["thuyluc"], ["-mthuyluc"])
    return os.path.basename(words[0]).lower() in ("thuyluc", "thuyluc.exe")  # noqa: PTH119


# The imports below are most of the start-up, and they run before any line of `__main__`.
if _is_the_command():
    _exit_on_interrupt()

with collector_paused():
    from thuyluc.base.errors import InputError, SolveError, ThuylucError
    from thuyluc.calculation.calculate import calculate, tool
    from thuyluc.calculation.result import Result
    from thuyluc.interfaces.registry import Registry, register
    from thuyluc.project.files import build, load, save
    from thuyluc.project.project import Project
    from thuyluc.reporting.report import report
    from thuyluc.sizing.size import Sizing, size

__all__ = [
    "InputError",
    "Project",
    "Registry",
    "Result",
    "Sizing",
    "SolveError",
    "ThuylucError",
    "build",
    "calculate",
    "load",
    "register",
    "report",
    "save",
    "size",
    "tool",
]
