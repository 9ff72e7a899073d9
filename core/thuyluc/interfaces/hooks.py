"""The hooks. A plugin implements those it needs, and marks each with `@hookimpl`."""

from collections.abc import Iterable
from pathlib import Path

import pluggy

from thuyluc.interfaces import components, formats, kinds
from thuyluc.interfaces.command import Command
from thuyluc.interfaces.search import Search
from thuyluc.interfaces.standard import Standard
from thuyluc.interfaces.starter import Starter

#: A plugin may state the version it was written for, as its own `API_VERSION`.
API_VERSION = 1

#: The decorator that marks a plugin's hook.
hookimpl = pluggy.HookimplMarker("thuyluc")
_hookspec = pluggy.HookspecMarker("thuyluc")


@_hookspec
def register_methods() -> Iterable[kinds.Method]:
    """Friction laws, for `method`."""
    return ()


@_hookspec
def register_materials() -> Iterable[kinds.Material | kinds.Fitting]:
    """Pipe materials and fittings."""
    return ()


@_hookspec
def register_components() -> Iterable[
    components.SinkType | components.SourceType | components.DeviceType
]:
    """Types of sink, source and device, for the `type` of those tables."""
    return ()


@_hookspec
def register_solvers() -> Iterable[kinds.Solver]:
    """Other ways to find a demand, for `--solver`."""
    return ()


@_hookspec
def register_standards() -> Iterable[Standard | kinds.Inspector | Search]:
    """Design standards, the searches that they name, and checks that apply under any standard."""
    return ()


@_hookspec
def register_calculators() -> Iterable[kinds.Calculator]:
    """Calculators, for `calculations` and `thuyluc tool`."""
    return ()


@_hookspec
def register_formats() -> Iterable[formats.ProjectFormat | formats.DocumentFormat]:
    """File formats for projects and for reports."""
    return ()


@_hookspec
def register_starters() -> Iterable[Starter]:
    """Ways to begin a project, for `thuyluc new`."""
    return ()


@_hookspec
def register_commands() -> Iterable[Command]:
    """Commands of the program, as `thuyluc NAME`."""
    return ()


@_hookspec
def register_catalogues() -> Iterable[Path]:
    """Folders with translations, as `vi/*.po` or `vi/LC_MESSAGES/*.po`."""
    return ()


HOOKS = tuple(name for name in tuple(globals()) if name.startswith("register_"))
