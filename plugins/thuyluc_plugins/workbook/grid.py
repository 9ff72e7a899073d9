"""The cells of a sheet or a CSV file, and the mistakes and warnings found while reading."""

import datetime
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NoReturn, TypeAlias

from thuyluc.api import InputError, Place, Problem, Text, _

MOST_ROWS = 251_000
MOST_ROWS_IN_ALL = 800_000
MOST_CELLS = 5_000_000
MOST_LETTERS = 60_000_000
MOST_COLUMNS = 500
_MOST_PROBLEMS = 1000


@dataclass(frozen=True)
class Dated:
    """A cell that the spreadsheet holds as a date; `day` is `None` for a time of day."""

    day: datetime.date | None
    shows_year: bool = True


@dataclass(frozen=True)
class Unread:
    """A formula with no stored value, or with the `error` that it gave."""

    error: str = ""


@dataclass(frozen=True)
class Shown:
    """A number whose format puts text beside it, as in `DN32` or `1.6 L/s`."""

    stored: int | float
    number: float
    before: str
    after: str


Cell: TypeAlias = str | int | float | Dated | Unread | Shown
Cells: TypeAlias = dict[int, Cell]


def letters(column: int) -> str:
    """The spreadsheet letters of a column number. Column 0 is A.

    >>> letters(0), letters(26)
    ('A', 'AA')
    """
    return (letters(column // 26 - 1) if column > 25 else "") + chr(65 + column % 26)


@dataclass
class Grid:
    """The non-empty cells of one sheet or file, by line and column."""

    file: str
    sheet: str | None = None
    rows: dict[int, Cells] = field(default_factory=dict)
    hidden: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    #: The cells with text that is struck through, each with the text that is not.
    struck: dict[tuple[int, int], str] = field(default_factory=dict)
    #: The last column of each merged cell, by its line and first column.
    spans: dict[tuple[int, int], int] = field(default_factory=dict)
    #: The cells that hold a single space. It means "empty text, do not use the default".
    spaces: set[tuple[int, int]] = field(default_factory=set)
    #: For a comma-separated file: the number of cells in each line, including empty ones.
    widths: dict[int, int] = field(default_factory=dict)

    def place(self, line: int | None = None, column: int | None = None) -> Place:
        """Where a row or a cell is."""
        return Place(self.file, line, self.sheet, None if column is None else letters(column))


@dataclass
class Findings:
    """The mistakes and warnings of one project, and how much of it has been read."""

    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    slips: list[Problem] = field(default_factory=list)
    #: The warnings about sheets and columns that are not read. They may explain a mistake.
    unread: list[Problem] = field(default_factory=list)
    #: Whether only the stored values count, and not how the sheets look.
    is_literal: bool = False
    #: Where the look of a sheet was followed, and the stored values alone would say otherwise.
    departures: list[Problem] = field(default_factory=list)
    rows: int = 0
    cells: int = 0
    letters: int = 0

    def refuse(self, cause: Text, mend: Text | None, place: Place) -> None:
        """Record a mistake. Raises `InputError` once there are too many."""
        self.problems.append(Problem(cause, mend, place))
        if len(self.problems) >= _MOST_PROBLEMS:
            cause = _("Reading stopped after {most} mistakes.", most=_MOST_PROBLEMS)
            last = Problem(cause, _("Mend these, and run it again."), Place(place.file))
            raise InputError(*self.problems, last)

    def warn(self, cause: Text, mend: Text | None, place: Place) -> None:
        """Record a warning. Once there are too many, each further one is recorded as a mistake."""
        if len(self.warnings) < _MOST_PROBLEMS:
            self.warnings.append(Problem(cause, mend, place))
        else:
            self.refuse(cause, mend, place)

    def doubt(self, cause: Text, mend: Text | None, place: Place) -> None:
        """Record a likely slip, which fails a check."""
        if len(self.slips) < _MOST_PROBLEMS:
            self.slips.append(Problem(cause, mend, place))

    def leave_out(self, cause: Text, place: Place) -> None:
        """Warn that a sheet or a column is not read."""
        self.warn(cause, None, place)
        self.unread.append(Problem(cause, None, place))

    def depart(self, cause: Text, mend: Text | None, place: Place) -> None:
        """Warn that a sheet's look was followed."""
        self.warn(cause, mend, place)
        self.departures.append(Problem(cause, mend, place))

    def depart_quietly(self, place: Place, cause: Text | None = None) -> None:
        """Note that a sheet's look was followed in a way that leaves nothing out."""
        usual = _("A unit or a size was taken from a format, a header or another column.")
        if not self.departures:
            self.departures.append(Problem(cause or usual, None, place))

    def keep(self, grid: Grid, line: int, cells: Cells) -> None:
        """Add a row to a grid. Raises `InputError` if a size limit is exceeded."""
        grid.rows[line] = cells
        self.rows += 1
        self.cells += len(cells)
        if len(grid.rows) > MOST_ROWS or self.rows > MOST_ROWS_IN_ALL:
            too_large(grid.place(line))
        if self.cells > MOST_CELLS or self.letters > MOST_LETTERS or len(cells) > MOST_COLUMNS:
            too_large(grid.place(line))


def fill_merged(grid: Grid, found: Findings, areas: Iterable[tuple[int, int, int, int]]) -> None:
    """Copy the value of a merged cell to each non-empty row that the cell spans.

    An area is its first line and column, and then its last.
    """
    rows, lines = grid.rows, list(grid.rows)
    for top, left, bottom, right in areas:
        if left not in rows.get(top, {}):
            continue
        for line in lines[bisect_left(lines, top) : bisect_right(lines, bottom)]:
            rows[line][left] = rows[top][left]
            found.cells += 1
            if (top, left) in grid.struck:
                grid.struck[line, left] = grid.struck[top, left]
            if right > left:
                grid.spans[line, left] = right
                found.cells += 3
        if found.cells > MOST_CELLS:
            too_large(grid.place(top))


def too_large(place: Place) -> NoReturn:
    """Raise the `InputError` for a project that exceeds the size limits."""
    cause = _(
        "There is too much to read: the limits are 250000 rows and {columns} columns in a table, "
        "and {rows} rows, {cells} cells and {letters} letters in all.",
        columns=MOST_COLUMNS,
        rows=MOST_ROWS_IN_ALL,
        cells=MOST_CELLS,
        letters=MOST_LETTERS,
    )
    raise InputError(Problem(cause, _("Split the project."), place))


def tidy(text: str) -> str:
    """Strip white space and zero-width characters from both ends of a cell's text."""
    return text.strip().strip("\u200b\ufeff").strip()
