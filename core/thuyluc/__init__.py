"""Fire-protection hydraulics: `thuyluc.calculate(thuyluc.load(path))`.

Plugins are written against `thuyluc.api`. Every other module is private.
"""

from thuyluc.base.gc_pause import collector_paused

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
