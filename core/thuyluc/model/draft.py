"""A project as a reader found it: not yet checked, and with the place of every value."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Any

from thuyluc.base.errors import Place, Problem

_SCALARS = (str, int, float)


@dataclass(frozen=True)
class Origin:
    """Where some rows come from. All the rows of one file or sheet share one."""

    #: The file's path.
    file: str = ""
    #: The sheet's name, in a workbook.
    sheet: str | None = None
    #: The column letter of each key, in a workbook.
    columns: Mapping[str, str] = field(default_factory=dict)


class Row(dict[str, Any]):
    """A dictionary that knows its line in the file, so that a message can point to it.

    Its values are strings as they were typed, numbers that the format stores as numbers, lists, and
    other rows.
    """

    __slots__ = ("line", "lines", "origin", "original")

    def __init__(self, origin: Origin, line: int | None = None) -> None:
        #: Its file and sheet.
        self.origin: Origin = origin
        #: The line that it starts on, counted from 1.
        self.line: int | None = line
        #: The line of each key that is not on the first line.
        self.lines: dict[str, int] | None = None
        #: For a row that was made by `repeated`: the row that the user typed.
        self.original: Row | None = None

    def put(self, key: str, value: Any, line: int | None) -> None:
        """Set a key's value, and remember the line that it stands on."""
        self[key] = value
        if line is not None and line != self.line:
            if self.lines is None:
                self.lines = {}
            self.lines[key] = line

    def place(self, key: str | None = None) -> Place:
        """The place of the row, or of one of its values."""
        line = (self.lines or {}).get(key or "", self.line)
        return Place(self.origin.file, line, self.origin.sheet, self.origin.columns.get(key or ""))

    def changed(self, changes: Mapping[str, Any]) -> "Row":
        """A copy with some values changed. `None` takes a key out."""
        copy = Row(self.origin, self.line)
        copy.lines = self.lines
        copy.update((key, value) for key, value in {**self, **changes}.items() if value is not None)
        return copy

    def repeated(self, changes: Mapping[str, Any]) -> "Row":
        """A changed copy that stands for this row. Sizing gives all copies of a pipe one size."""
        copy = self.changed(changes)
        copy.original = self if self.original is None else self.original
        return copy


class Literal(str):
    """A number, as text, from a format whose decimal mark is always the point.

    So `1.500` is one and a half, without question. Used as an id, it stays as it was typed. This is
    not `typing.Literal`.
    """

    __slots__ = ()


class TightList(list[Any]):
    """A list that was typed with no space after a comma between digits, as `[1,5]` is.

    That comma may have been meant as a decimal mark, so it is refused as a list of numbers.
    """


@dataclass
class Draft:
    """What a reader returns: a project's keys as they were typed, and what it noticed in them."""

    #: The top-level keys. Tables are lists of rows.
    root: Row
    #: Mistakes. They are reported together with those that the core finds.
    problems: list[Problem] = field(default_factory=list)
    #: Things that the engineer should look at.
    warnings: list[Problem] = field(default_factory=list)
    #: Likely mistakes with which the project still opens. They are warnings, and fail a check.
    slips: list[Problem] = field(default_factory=list)
    #: For `Inspector.review_input`: the values under the keys that plugins add.
    extras: Mapping[str, Any] = field(default_factory=dict)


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


def moved_path(typed: str, old: Path, new: Path) -> str:
    """A file's name that counts from the folder `old`, as it counts from the folder `new`."""
    if not typed or PureWindowsPath(typed).anchor or old.resolve() == new.resolve():
        return typed
    target = old.resolve() / typed.replace("\\", "/")
    try:
        return Path(os.path.relpath(target, new.resolve())).as_posix()
    except ValueError:
        # On Windows no relative path leads to another drive.
        return str(target)
