"""Load a project from a file, build one from plain Python values, and save one."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from thuyluc.base.atomic_write import temporary_space, write_whole
from thuyluc.base.errors import InputError, Place, Problem, Refusal, suggest
from thuyluc.base.text import _
from thuyluc.interfaces.formats import DocumentFormat, ProjectFormat, takes_options
from thuyluc.interfaces.plugin_faults import checked
from thuyluc.interfaces.registry import Registry, default_registry
from thuyluc.interfaces.schema import sections
from thuyluc.model.draft import Draft, Row, as_rows, folder_of
from thuyluc.model.fields import Field, Values
from thuyluc.project.content import content_of
from thuyluc.project.project import FORMAT, Project
from thuyluc.project.reading.options import read_options
from thuyluc.project.reading.validate import validate

_Format = TypeVar("_Format", ProjectFormat, DocumentFormat)
#: A reader's options are read before the project's own units are known.
READER_UNITS = "metric"


def load(
    path: str | PathLike[str],
    *,
    method: str | None = None,
    registry: Registry | None = None,
    **options: Any,
) -> Project:
    """Read and check a project file. Raises `InputError` with every mistake found.

    `method` replaces the file's friction method. `registry` is by default the installed plugins.
    `options` are the `fields` of the file's format, with bare numbers in `metric` units.
    """
    registry = registry or default_registry()
    return validate(read_draft(Path(path), registry, options), registry, method)


def build(*, registry: Registry | None = None, **content: Any) -> Project:
    """Check a project given as the keys of a project file. Any value may be a pint quantity."""
    return validate(Draft(as_rows({"format": FORMAT, **content})), registry or default_registry())


def save(project: Project, path: str | PathLike[str], *, language: str | None = None) -> None:
    """Write a project's input in the format that the suffix names.

    A project that was read from YAML keeps its comments when it is saved as YAML. Raises
    `InputError`, and changes nothing, if it cannot be written, or if `path` is its own input or a
    file that it names.
    """
    path, registry = Path(path), project.registry
    kind = format_of(path, registry.project_formats, registry)
    folder = path if _is_folder(path) else path.parent
    try:
        with temporary_space(path):
            data = kind.write(content_of(project, folder), project, project.wording(language))
    except Refusal as refusal:
        problem = Problem(refusal.cause, refusal.mend, Place(str(path)))
        raise InputError(problem, units=project.units) from refusal
    # `owns` has no registry, so it cannot know the files of the keys that plugins add.
    suffixes = () if isinstance(data, bytes) else {Path(name).suffix for name in data}
    added = {key + suffix for key in project.extras for suffix in suffixes}
    write_whole(path, data, input_paths(project), lambda name: name in added or kind.owns(name))


def input_paths(project: Project) -> list[Path]:
    """The files and folders that a project was read from, and those that it names."""
    root = project.source
    parts = (part if isinstance(part, list) else [part] for part in (root, *root.values()))
    names = {row.origin.file for rows in parts for row in rows if isinstance(row, Row)}
    named = {project.details.get("logo")}
    for key, section in sections(project.registry).items():
        given = [root.get(key), root.get("defaults", {}).get(key)]
        named.update(_named_files(section.all_fields(), given))
    folder = folder_of(root)
    return [
        *(Path(name) for name in sorted(names) if name),
        *(folder / name.replace("\\", "/") for name in named if name),
    ]


def _named_files(fields: Iterable[Field], given: Any) -> Iterator[str]:
    """What is typed for the `path` fields of some rows, at any depth."""
    for field in fields:
        if field.kind == "path" or field.fields:
            values = [row.get(field.name) for row in _flat(given) if isinstance(row, Mapping)]
            if field.kind == "path":
                yield from (str(name) for name in _flat(values) if name)
            else:
                yield from _named_files(field.fields, values)


def _flat(value: Any) -> list[Any]:
    return [one for item in value for one in _flat(item)] if isinstance(value, list) else [value]


def reader_fields(kind: ProjectFormat) -> tuple[Field, ...]:
    """The options that a format's reader takes."""
    return kind.fields if kind.fields and takes_options(kind) else ()


def read_draft(path: Path, registry: Registry, options: Values) -> Draft:
    """A file's rows, not yet checked."""
    place = Place(str(path))
    try:
        path.stat()
        return _read(format_of(path, registry.project_formats, registry), path, registry, options)
    except Refusal as refusal:
        raise InputError(Problem(refusal.cause, refusal.mend, place)) from refusal
    except OSError as error:
        # A reader may open other files too, as a settings file names its drawing.
        place = Place(str(error.filename or path))
        if isinstance(error, FileNotFoundError):
            problem = Problem(_("There is no such file."), _("Check the name."), place)
            raise InputError(problem) from error
        cause = _("The file cannot be read: {reason}.", reason=error.strerror)
        mend = _("Close it in other programs, and check that you may open it.")
        raise InputError(Problem(cause, mend, place)) from error


def _read(kind: ProjectFormat, path: Path, registry: Registry, options: Values) -> Draft:
    fields = reader_fields(kind)
    given = given_options(kind, fields, options)
    values, warnings = read_options(fields, given, registry, READER_UNITS)
    read: Callable[..., Any] = kind.read
    found = read(path, registry, values) if takes_options(kind) else read(path, registry)
    draft = found if isinstance(found, Draft) else Draft(found)
    root = checked(as_rows(draft.root, str(path)), Row, kind, registry)
    if root is not draft.root:
        root.setdefault("format", FORMAT)
    # The file's name is what keeps the input from being written over.
    root.origin = replace(root.origin, file=root.origin.file or str(path))
    for problem in (*draft.problems, *draft.warnings, *draft.slips):
        checked(problem, Problem, kind, registry)
    return Draft(root, draft.problems, [*warnings, *draft.warnings], draft.slips)


def given_options(
    kind: ProjectFormat | DocumentFormat, fields: tuple[Field, ...], options: Values
) -> dict[str, Any]:
    """The options that have a value. Raises `Refusal` for one that the format does not take."""
    given = {name: value for name, value in options.items() if value is not None}
    known = [field.name for field in fields]
    for name in given:
        if name not in known:
            cause = _('{format} takes no option "{name}".', format=kind.label, name=name)
            raise Refusal(cause, suggest(name, known) if known else _("Leave it out."))
    return given


def format_of(path: Path, formats: Mapping[str, _Format], registry: Registry) -> _Format:
    """The format that a path's suffix names. A path with no suffix is a folder."""
    suffix = "/" if _is_folder(path) else path.suffix.lower()
    by_suffix = {own: kind for kind in formats.values() for own in kind.suffixes}
    if suffix not in by_suffix:
        mend = registry.unknown(
            "", [s for s, kind in by_suffix.items() if getattr(kind, "offered", True)]
        )
        raise InputError(Problem(_("This kind of file is not known."), mend, Place(str(path))))
    return by_suffix[suffix]


def _is_folder(path: Path) -> bool:
    return path.is_dir() or not path.suffix
