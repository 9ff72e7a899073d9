"""Get a project from a file, or from plain Python values, and save one."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from thuyluc.base.atomic_write import write_whole
from thuyluc.base.errors import InputError, Place, Problem, Refusal
from thuyluc.base.text import _
from thuyluc.interfaces.kinds import DocumentFormat, ProjectFormat
from thuyluc.interfaces.registry import Registry, default_registry
from thuyluc.model.draft import Draft, Row, as_rows
from thuyluc.project.content import content_of
from thuyluc.project.project import FORMAT, Project
from thuyluc.project.reading.validate import validate

_Format = TypeVar("_Format", ProjectFormat, DocumentFormat)


def load(
    path: str | PathLike[str], *, method: str | None = None, registry: Registry | None = None
) -> Project:
    """Read and check a project. `method` stands in for the file's own.

    Raises `InputError` with every mistake found.
    """
    registry = registry or default_registry()
    return validate(read_draft(Path(path), registry), registry, method)


def build(*, registry: Registry | None = None, **content: Any) -> Project:
    """Check a project given as the keys of a project file. Any value may be a pint quantity."""
    return validate(Draft(as_rows({"format": FORMAT, **content})), registry or default_registry())


def save(project: Project, path: str | PathLike[str], *, language: str | None = None) -> None:
    """Write a project's input in the format that the suffix names. Comments are not kept.

    Raises `InputError`, and changes nothing, if it cannot be written or `path` is its own input.
    """
    path, registry = Path(path), project.registry
    kind = format_of(path, registry.project_formats, registry)
    try:
        data = kind.write(content_of(project), project, project.wording(language))
    except Refusal as refusal:
        problem = Problem(refusal.cause, refusal.mend, Place(str(path)))
        raise InputError(problem, units=project.units) from refusal
    write_whole(path, data, protect=input_paths(project), owns=kind.owns)


def input_paths(project: Project) -> list[Path]:
    """The files and folders that a project was read from; none if it was built in code."""
    root = project.source
    parts = (part if isinstance(part, list) else [part] for part in (root, *root.values()))
    names = {row.origin.file for rows in parts for row in rows if isinstance(row, Row)}
    return [Path(name) for name in sorted(names) if name]


def read_draft(path: Path, registry: Registry) -> Draft:
    """A file's rows, unchecked."""
    try:
        path.stat()
        return format_of(path, registry.project_formats, registry).read(path, registry)
    except FileNotFoundError as error:
        problem = Problem(_("There is no such file."), _("Check the name."), Place(str(path)))
        raise InputError(problem) from error
    except OSError as error:
        cause = _("The file cannot be read: {reason}.", reason=error.strerror)
        mend = _("Close it in other programs, and check that you may open it.")
        raise InputError(Problem(cause, mend, Place(str(path)))) from error


def format_of(path: Path, formats: Mapping[str, _Format], registry: Registry) -> _Format:
    """The format that a path's suffix names. A path with no suffix is a folder."""
    suffix = "/" if path.is_dir() or not path.suffix else path.suffix.lower()
    by_suffix = {own: kind for kind in formats.values() for own in kind.suffixes}
    if suffix not in by_suffix:
        mend = registry.unknown(
            "", [s for s, kind in by_suffix.items() if getattr(kind, "offered", True)]
        )
        raise InputError(Problem(_("This kind of file is not known."), mend, Place(str(path))))
    return by_suffix[suffix]
