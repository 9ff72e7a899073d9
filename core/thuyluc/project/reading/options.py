"""Read the options of a reader, a writer or a command, given in code or on the command line."""

from collections.abc import Sequence
from typing import Any

from thuyluc.base.errors import InputError, Problem
from thuyluc.interfaces.registry import Registry
from thuyluc.model.draft import as_rows
from thuyluc.model.fields import Field, Values
from thuyluc.project.reading.values import ValueReader


def read_options(
    fields: Sequence[Field], given: Values, registry: Registry, units: str
) -> tuple[dict[str, Any], list[Problem]]:
    """The SI value of every field, and any warnings. Bare numbers are in `units`.

    Raises `InputError` with every mistake found.
    """
    reader = ValueReader(registry, units)
    values = reader.record(fields, as_rows(given))
    reader.refuse_doubtful_numbers()
    if reader.problems:
        raise InputError(*reader.problems, units=units)
    return values, reader.warnings + reader.slips
