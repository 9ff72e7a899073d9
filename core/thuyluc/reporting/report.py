"""Write a result as a dossier."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from thuyluc.base.atomic_write import check_target, temporary_space, write_whole
from thuyluc.base.errors import InputError, Place, Problem, Refusal
from thuyluc.base.text import _
from thuyluc.calculation.result import Result
from thuyluc.calculation.selection import select
from thuyluc.interfaces.formats import DocumentFormat
from thuyluc.project.files import format_of, given_options, input_paths, read_draft
from thuyluc.project.project import Project, scenario_numbers

#: The trait of a format that shares its suffix with projects: a function that tells, from a path,
#: whether the file is one of its dossiers.
IS_DOSSIER = "is_dossier"


def report(
    result: Result,
    path: str | PathLike[str],
    *,
    language: str | None = None,
    units: str | None = None,
    second_units: str | None = None,
    dry_pipes: bool = False,
    scenarios: Iterable[str | int] | None = None,
    full: bool = False,
    **options: Any,
) -> None:
    """Write the dossier in the format that the suffix names, whole or not at all.

    `language` is `vi`, `en`, `vi+en` or `en+vi`; by default the system's. `units` are by default
    the project's, and `second_units` stand beside the headline figures. `dry_pipes` also lists the
    pipes that carry no water. `scenarios`, by name or by number from 1, limits the dossier and its
    verdict to those. With `full`, every scenario is worked through, pipe by pipe, and the bill of
    materials is added. `options` are the format's own fields, such as Word's `template`.

    An earlier dossier is replaced. Raises `InputError` if `path` is a file that the dossier is made
    from, or may hold a project.
    """
    from thuyluc.reporting.dossier import dossier

    project, path = result.project, Path(path)
    if scenarios:
        wanted = [scenarios] if isinstance(scenarios, str) else scenarios
        result = select(result, scenario_numbers(project, wanted))
    kind = format_of(path, project.registry.document_formats, project.registry)
    values = {field.name: field.default for field in kind.fields}
    wording = project.wording(language, units)
    try:
        given = given_options(kind, kind.fields, options)
        document = dossier(result, wording.units, second_units, dry_pipes, full)
        with temporary_space(path):
            data = kind.write(document, wording, values | given)
    except Refusal as refusal:
        raise InputError(Problem(refusal.cause, refusal.mend, Place(str(path)))) from refusal
    check_dossier_target(path, kind, project, given.values())
    write_whole(path, data)


def check_dossier_target(
    path: Path, kind: DocumentFormat, project: Project, options: Iterable[Any]
) -> None:
    """Raise `InputError` if a dossier may not be written there. `options` may name input files."""
    listed = [x for one in options for x in (one if isinstance(one, list | tuple) else [one])]
    named = [Path(one) for one in listed if isinstance(one, str | PathLike)]
    check_target(path, [*input_paths(project), *named])
    if _may_be_project(path, kind, project):
        cause = _("This file may hold a project or other work, and a dossier never replaces that.")
        mend = _("Choose another name, or delete the file if you do not need it.")
        raise InputError(Problem(cause, mend, Place(str(path))))


def _may_be_project(path: Path, kind: DocumentFormat, project: Project) -> bool:
    if not path.is_file() or not path.stat().st_size:
        return False
    # Through a link, it is the file behind it that would change.
    path, registry = path.resolve(), project.registry
    if not any(path.suffix.lower() in own.suffixes for own in registry.project_formats.values()):
        return False
    if is_dossier := kind.traits.get(IS_DOSSIER):
        return not is_dossier(path)
    # The format cannot tell its own files, so see whether the file reads as a project.
    try:
        root = read_draft(path, registry, {}).root
    except InputError:
        return True
    return not root.keys().isdisjoint(("nodes", "pipes", "sinks", "sources", "calculations"))
