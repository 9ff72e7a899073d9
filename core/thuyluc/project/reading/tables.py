"""Read the rows of a table into columns, with the defaults applied."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from thuyluc.base.arrays import Array, Flags
from thuyluc.base.errors import Problem, Refusal
from thuyluc.base.table import Table
from thuyluc.base.text import _
from thuyluc.interfaces.schema import Section
from thuyluc.model.draft import Row
from thuyluc.model.fields import Field
from thuyluc.project.reading.values import ValueReader

_UNREAD = object()


@dataclass(frozen=True)
class Rows:
    """Rows of one type, as columns, with the rows that they came from and their mistakes."""

    table: Table
    rows: Sequence[Row]
    defaults: Row
    #: For each field that some row has a mistake in, those rows.
    faults: Mapping[str, Flags]
    #: The keys that some row, or the defaults, gives.
    given: frozenset[str]

    @cached_property
    def sound(self) -> Flags:
        """Which rows were read without a mistake."""
        return self.sound_but()

    def sound_but(self, *names: str) -> Flags:
        """Which rows have no mistake, other than in the named fields."""
        sound = np.ones(len(self.rows), bool)
        for name in self.faults.keys() - names:
            sound &= ~self.faults[name]
        return sound

    def holder(self, at: int, name: str | None) -> Row:
        """The row in which a value was typed: the row itself, or the table's defaults."""
        row = self.rows[at]
        return self.defaults if name not in row and name in self.defaults else row

    def only(self, kept: Flags) -> "Rows":
        """Only the marked rows, so that a later check does not repeat an earlier mistake."""
        if kept.all():
            return self
        rows = [row for row, keep in zip(self.rows, kept, strict=True) if keep]
        faults = {name: faulty[kept] for name, faulty in self.faults.items()}
        return Rows(self.table.take(kept), rows, self.defaults, faults, self.given)


def read_columns(
    reader: ValueReader, fields: Sequence[Field], rows: Sequence[Row], defaults: Row
) -> Rows:
    """Read rows that have the same fields."""
    known = {field.name for field in fields}
    used: set[str] = set().union(*rows)
    if not used <= known:
        for row in rows:
            reader.refuse_unknown_keys(row, [field.name for field in fields])
    columns, faults = {}, {}
    for field in fields:
        if field.name in used or field.name in defaults or field.required:
            values, faults[field.name] = _read_column(reader, field, rows, defaults)
            columns[field.name] = _as_array(field, values)
        else:
            columns[field.name] = np.broadcast_to(_as_array(field, [field.default]), len(rows))
    # A field whose key is misspelt is at fault, not merely left out.
    for name in known if not used <= known else ():
        slipped = np.array([reader.is_misspelt(name, row) and name not in row for row in rows])
        faults[name] = slipped | faults.get(name, False)
    return Rows(Table(len(rows), columns), rows, defaults, faults, frozenset({*used, *defaults}))


def read_by_kind(
    reader: ValueReader,
    section: Section,
    rows: Sequence[Row],
    defaults: Row,
    borrows: Callable[[str], bool] = lambda kind: True,
) -> dict[str | None, tuple[list[int], Rows]]:
    """Read a table whose rows have types: for each type, its rows' numbers and their columns.

    `borrows` tells whether a type takes the defaults that are meant for another.
    """
    selector = next(field for field in section.fields if field.name == section.selector)
    kinds, faulty = _read_column(reader, selector, rows, defaults)
    groups: dict[str | None, list[int]] = {}
    for at, kind in enumerate(kinds):
        if not faulty[at]:
            groups.setdefault(kind, []).append(at)
    # What all types share can be checked even where the type is not known.
    typeless = [rows[at] for at in np.flatnonzero(faulty).tolist()]
    for field in section.fields:
        if field is not selector:
            _read_column(reader, field, typeless, defaults)
    found = {}
    for kind, ats in groups.items():
        own, usual = [rows[at] for at in ats], defaults
        if kind and _is_for_another(reader, selector, kind, defaults):
            fields = (section.kinds or {})[kind]
            if borrows(kind):
                _warn_of_borrowing(reader, fields, kind, own, defaults, defaults[selector.name])
            else:
                usual = defaults.changed(dict.fromkeys(field.name for field in fields))
        found[kind] = ats, read_columns(reader, section.fields_of(kind), own, usual)
    return found


def row_values(rows: Rows, fields: Sequence[Field], at: int) -> dict[str, Any]:
    """One row as plain values, with `None` for what it lacks."""
    values = {}
    for field in fields:
        value = rows.table[field.name][at]
        value = value.item() if isinstance(value, np.generic) else value
        if field.is_number and value != value:
            value = None
        values[field.name] = int(value) if field.kind == "count" and value is not None else value
    return values


def _is_for_another(reader: ValueReader, selector: Field, kind: str, defaults: Row) -> bool:
    if not isinstance(usual := defaults.get(selector.name), str):
        return False
    with suppress(Refusal):
        return reader.registry.choice(selector, usual.strip()) != kind
    return True


def _warn_of_borrowing(
    reader: ValueReader,
    fields: Sequence[Field],
    kind: str,
    rows: Sequence[Row],
    defaults: Row,
    usual: str,
) -> None:
    """Warn if a row takes a default meant for another type, such as a sprinkler's K."""
    for field in fields:
        takers = (row for row in rows if row.keys().isdisjoint((field.name, *field.rivals)))
        if field.name in defaults and (row := next(takers, None)):
            cause = _(
                "This {type} takes {name} from the defaults, whose type is {usual}.",
                type=kind,
                name=field.name,
                usual=usual,
            )
            mend = _("Give it in the row to confirm or change it.")
            reader.warnings.append(Problem(cause, mend, row.place()))


def _read_column(
    reader: ValueReader, field: Field, rows: Sequence[Row], defaults: Row
) -> tuple[list[Any], Flags]:
    """A field's value in each row, and the rows where it is at fault."""
    name = field.name
    has_default = name in defaults
    default = _UNREAD
    faulty = np.zeros(len(rows), bool)
    # Most columns repeat a few spellings, and reading each once is what makes loading fast.
    seen: dict[Any, Any] = {}
    values = []
    for at, row in enumerate(rows):
        raw = row.get(name)
        if raw is not None:
            value = _read_once(reader, field, row, seen)
        elif has_default and not any(rival in row for rival in field.rivals):
            # Read only once a row takes it: it may be meant for the rows of another type.
            value = default = reader.read(field, defaults) if default is _UNREAD else default
        elif field.required:
            reader.refuse_missing(field, row)
            value = None
        else:
            values.append(field.default)
            continue
        if value is None:
            faulty[at] = True
        values.append(value)
    return values, faulty


def _read_once(reader: ValueReader, field: Field, row: Row, seen: dict[Any, Any]) -> Any:
    """Read a value, or take it from `seen` if the same spelling was read before."""
    raw = row[field.name]
    key: Any = (type(raw), raw)
    if type(raw) is list and all(isinstance(item, str) for item in raw):
        key = (list, *raw)
    elif not isinstance(raw, str | float | int):
        key = id(raw)
    value = seen.get(key, _UNREAD)
    if value is _UNREAD:
        noted = len(reader.problems), reader.doubts
        value = reader.read(field, row)
        if len(reader.problems) > noted[0]:
            return None
        if reader.doubts == noted[1]:
            seen[key] = value
    return value


def _as_array(field: Field, values: list[Any]) -> Array:
    if field.is_number:
        return np.array(values, np.float64)
    if field.kind == "flag":
        return np.array([bool(value) for value in values], bool)
    if field.kind == "node" and field.required and not field.many:
        return np.array([-1 if value is None else value for value in values], np.intp)
    return np.fromiter(values, object, len(values))
