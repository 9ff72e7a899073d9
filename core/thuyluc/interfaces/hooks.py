"""The hooks. A plugin implements those it needs, and marks each with `@hookimpl`."""

from collections.abc import Iterable
from pathlib import Path

import pluggy

from thuyluc.interfaces import kinds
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
def register_components() -> Iterable[kinds.SinkType | kinds.SourceType | kinds.DeviceType]:
    """Types of sink, source and device."""
    return ()


@_hookspec
def register_solvers() -> Iterable[kinds.Solver]:
    """Other ways to find a demand, for `--solver`."""
    return ()


@_hookspec
def register_standards() -> Iterable[Standard | kinds.Inspector]:
    """Design standards for `criteria`, and checks that apply under any standard."""
    return ()


@_hookspec
def register_calculators() -> Iterable[kinds.Calculator]:
    """Calculators, for `calculations` and `thuyluc tool`."""
    return ()


@_hookspec
def register_formats() -> Iterable[kinds.ProjectFormat | kinds.DocumentFormat]:
    """File formats for projects and for reports."""
    return ()


@_hookspec
def register_starters() -> Iterable[Starter]:
    """Ways to begin a project, for `thuyluc new`."""
    return ()


@_hookspec
def register_catalogues() -> Iterable[Path]:
    """Folders with translations, as `vi/*.po` or `vi/LC_MESSAGES/*.po`."""
    return ()
