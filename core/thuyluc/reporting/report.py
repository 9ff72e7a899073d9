"""Write a result as a dossier."""

from os import PathLike
from pathlib import Path
from typing import Any

from thuyluc.base.atomic_write import write_whole
from thuyluc.base.errors import InputError, Place, Problem, Refusal
from thuyluc.calculation.result import Result
from thuyluc.project.files import format_of, given_options, input_paths


def report(
    result: Result,
    path: str | PathLike[str],
    *,
    language: str | None = None,
    units: str | None = None,
    second_units: str | None = None,
    dry_pipes: bool = False,
    **options: Any,
) -> None:
    """Write the dossier in the format that the suffix names, whole or not at all.

    `language` is `vi`, `en`, `vi+en` or `en+vi`; by default the system's. `units` are by default
    the project's, and `second_units` stand beside the headline figures. `dry_pipes` also lists the
    pipes that carry no water. `options` are the format's own fields, such as Word's `template`.
    """
    from thuyluc.reporting.dossier import dossier

    project, path = result.project, Path(path)
    kind = format_of(path, project.registry.document_formats, project.registry)
    values = {field.name: field.default for field in kind.fields}
    wording = project.wording(language, units)
    try:
        given = given_options(kind, kind.fields, options)
        document = dossier(result, wording.units, second_units, dry_pipes)
        data = kind.write(document, wording, values | given)
    except Refusal as refusal:
        raise InputError(Problem(refusal.cause, refusal.mend, Place(str(path)))) from refusal
    named = [value for value in given.values() if isinstance(value, str | Path)]
    write_whole(path, data, protect=[*input_paths(project), *named])
