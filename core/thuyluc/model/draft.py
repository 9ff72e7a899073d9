"""A project as a reader found it: nothing checked yet, every value with its place."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from thuyluc.base.errors import Place, Problem

_SCALARS = (str, int, float)


@dataclass(frozen=True)
class Origin:
    """What the rows of one file or sheet share: its name, and the column letter of each key."""

    file: str = ""
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)


class Row(dict[str, Any]):
    """A mapping that knows its line, and the line of any key that stands on another.

    Values are strings as typed, numbers that a format stores as numbers, lists and rows.
    """

    __slots__ = ("line", "lines", "origin")

    def __init__(self, origin: Origin, line: int | None = None) -> None:
        self.origin = origin
        self.line = line
        self.lines: dict[str, int] | None = None

    def put(self, key: str, value: Any, line: int | None) -> None:
        """Add a value that stands on the given line."""
        self[key] = value
        if line is not None and line != self.line:
            if self.lines is None:
                self.lines = {}
            self.lines[key] = line

    def place(self, key: str | None = None) -> Place:
        """Where the row, or one of its values, stands."""
        line = (self.lines or {}).get(key or "", self.line)
        return Place(self.origin.file, line, self.origin.sheet, self.origin.columns.get(key or ""))

    def changed(self, changes: Mapping[str, Any]) -> "Row":
        """A copy with other values; `None` takes a key out."""
        copy = Row(self.origin, self.line)
        copy.lines = self.lines
        copy.update((key, value) for key, value in {**self, **changes}.items() if value is not None)
        return copy


class Literal(str):
    """A number in a format whose decimal mark is always the point. As an id it stays as typed."""

    __slots__ = ()


class TightList(list[Any]):
    """A list with a comma between two digits, which may have been meant as a decimal mark."""


@dataclass
class Draft:
    """What a reader returns: the top-level row, and what it noticed on the way."""

    root: Row
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)


def as_rows(value: Any, file: str = "", table: str | None = None, line: int | None = None) -> Any:
    """Turn plain mappings, at any depth, into rows whose place is their table and number.

    A `Row` keeps its own place, and is changed in place if it holds plain mappings.
    """
    if isinstance(value, Row):
        for key, item in value.items():
            if not isinstance(item, _SCALARS):
                value[key] = as_rows(item, file, table or key, line)
        return value
    if isinstance(value, Mapping):
        named = f"{file}, {table}" if file else table
        row = Row(Origin(sheet=named) if line else Origin(file), line)
        for key, item in value.items():
            if item is not None:
                row[str(key)] = as_rows(item, file, table or str(key), line)
        return row
    if isinstance(value, list | tuple) and not isinstance(value, TightList):
        return [
            item if isinstance(item, _SCALARS) else as_rows(item, file, table, line or at)
            for at, item in enumerate(value, 1)
        ]
    return value


def folder_of(root: Row) -> Path:
    """The folder that the files named in a project are looked for in."""
    source = Path(root.origin.file)
    return source if source.is_dir() else source.parent
