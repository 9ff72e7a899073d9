"""Read the cells of an OpenDocument spreadsheet, with how they look.

The libraries that read it give the values alone, and not what is hidden or struck through.
"""

import datetime
import re
import unicodedata
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from openpyxl.utils.datetime import WINDOWS_EPOCH

from thuyluc.api import Draft, InputError, Place, Problem, Registry, _
from thuyluc_plugins.workbook.grid import (
    MOST_COLUMNS,
    MOST_LETTERS,
    MOST_ROWS,
    Cell,
    Cells,
    Dated,
    Findings,
    Grid,
    Unread,
    fill_merged,
    tidy,
    too_large,
)
from thuyluc_plugins.workbook.number_formats import NumberFormat, number_cell
from thuyluc_plugins.workbook.package import Attributes, Package, undamaged
from thuyluc_plugins.workbook.reading import read_sources
from thuyluc_plugins.workbook.sources import Source

_LAST_COLUMN = 1 << 14
#: A number as it is shown, with the text before and after it.
_SHOWN = re.compile(r"(.*?)(\d[\d\s.,/]*(?:E[+-]\d+)?)(.*)", re.S)
_LINES = ("text-line-through-style", "text-line-through-type")
_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")


def read_open_document(path: Path, registry: Registry, found: Findings) -> Draft:
    """The project in an `.ods` file."""
    with undamaged(Place(str(path))):
        package = Package(path)
    with package.zip, undamaged(package.place):
        package.check_size()
        if package.elements("META-INF/manifest.xml", "encryption-data"):
            cause, mend = (
                _("The workbook has a password."),
                _("Save it as .xlsx, with no password."),
            )
            raise InputError(Problem(cause, mend, package.place))
        book = _Book(package.place.file)
        for part in ("styles.xml", "content.xml"):
            if part in package.parts or part == "content.xml":
                package.scan(part, book.start, book.end, book.add)
    sources = [
        Source(one.grid.sheet or "", one.grid.place(), partial(one.filled, found), one.is_hidden)
        for one in book.sheets
    ]
    return read_sources(path, sources, registry, found)


@dataclass
class _Sheet:
    grid: Grid
    is_hidden: bool
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    #: The style of a cell that names none, by column.
    styles: list[str] = field(default_factory=list)

    def filled(self, found: Findings) -> Grid:
        fill_merged(self.grid, found, self.merged)
        return self.grid


class _Book:
    """Follows the tags of the styles and of the sheets, which all stand in one part."""

    def __init__(self, file: str) -> None:
        self.sheets: list[_Sheet] = []
        self._file, self._size = file, Findings()
        #: By style: its parent, and whether it strikes text through or hides a sheet.
        self._parents: dict[str, str] = {}
        self._strikes: dict[str, bool] = {}
        self._hidden: set[str] = set()
        self._style = ""
        self._line, self._column, self._skipped = 1, 0, 0
        self._row: Attributes = {}
        self._cell: Attributes | None = None
        self._cells: Cells = {}
        self._struck: dict[int, str] = {}
        #: The text of the open cell, in pieces; and the styles that the next piece lies within.
        self._pieces: list[tuple[str, bool]] = []
        self._within: list[bool] = []

    def start(self, tag: str, raw: Attributes) -> None:
        own = {name.rpartition(":")[2]: value for name, value in reversed(raw.items())}
        if self._skipped or tag in ("annotation", "frame", "shapes"):
            self._skipped += 1
        elif self._cell is not None:
            self._start_text(tag, own)
        elif tag in ("table-cell", "covered-table-cell"):
            self._cell, self._pieces = own if tag == "table-cell" else _repeats_of(own), []
            self._cell["kind"] = raw.get("calcext:value-type", own.get("value-type", ""))
        elif tag == "table-row":
            self._row, self._column, self._cells, self._struck = own, 0, {}, {}
        elif tag == "table-column":
            self._add_columns(own)
        elif tag == "table":
            grid = Grid(self._file, own["name"])
            self.sheets.append(_Sheet(grid, own.get("style-name") in self._hidden))
            self._line = 1
        elif tag == "style":
            self._style = own.get("name", "")
            self._parents[self._style] = own.get("parent-style-name", "")
        elif tag == "text-properties" and (lines := [own[name] for name in _LINES if name in own]):
            self._strikes[self._style] = "none" not in lines
        elif tag == "table-properties" and own.get("display") == "false":
            self._hidden.add(self._style)

    def end(self, tag: str) -> None:
        if self._skipped:
            self._skipped -= 1
        elif tag in ("p", "span") and self._within:
            self._within.pop()
        elif tag in ("table-cell", "covered-table-cell") and self._cell is not None:
            self._end_cell(self._cell)
            self._cell = None
        elif tag == "table-row":
            self._end_row()
        elif tag == "style":
            self._style = ""

    def add(self, text: str) -> None:
        if self._within and not self._skipped:
            self._pieces.append((text, self._within[-1]))
            self._size.letters += len(text)
            if self._size.letters > MOST_LETTERS:
                too_large(Place(self._file))

    def _is_struck(self, style: str, otherwise: bool = False) -> bool:
        for _depth in range(20):
            if style in self._strikes:
                return self._strikes[style] and bool(style)
            style = self._parents.get(style, "")
        return otherwise

    def _cell_is_struck(self, cell: Attributes) -> bool:
        styles = self.sheets[-1].styles[self._column : self._column + 1]
        usual = self._row.get("default-cell-style-name") or "".join(styles)
        return self._is_struck(cell.get("style-name", usual))

    def _start_text(self, tag: str, own: Attributes) -> None:
        if tag == "p":
            self._within.append(self._cell_is_struck(self._cell or {}))
            self.add("\n" * bool(self._pieces))
        elif tag == "span":
            self._within.append(self._is_struck(own.get("style-name", ""), any(self._within[-1:])))
        elif tag in ("s", "tab", "line-break"):
            self.add("\n" if tag == "line-break" else " " * min(int(own.get("c", 1)), 1000))

    def _add_columns(self, own: Attributes) -> None:
        sheet, first = self.sheets[-1], len(self.sheets[-1].styles)
        count = min(int(own.get("number-columns-repeated", 1)), _LAST_COLUMN - first)
        sheet.styles += [own.get("default-cell-style-name", "")] * count
        if own.get("visibility", "visible") != "visible":
            sheet.grid.hidden_columns.update(range(first, first + count))

    def _end_cell(self, cell: Attributes) -> None:
        sheet, count = self.sheets[-1], int(cell.get("number-columns-repeated", 1))
        text = unicodedata.normalize("NFC", "".join(piece for piece, _struck in self._pieces))
        if text == " ":
            sheet.grid.spaces.add((self._line, self._column))
        if (value := _value(cell, text)) != "":
            if len(self._cells) + count > MOST_COLUMNS or len(sheet.merged) > 2 * MOST_ROWS:
                too_large(sheet.grid.place(self._line))
            first, rest = self._column, "".join(p for p, struck in self._pieces if not struck)
            for self._column in range(first, first + count):
                self._cells[self._column] = value
                if rest != text and any(struck for _piece, struck in self._pieces):
                    self._struck[self._column] = tidy(unicodedata.normalize("NFC", rest))
            self._column = first
            down, across = (
                int(cell.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns")
            )
            if down * across > 1:
                sheet.merged.append((self._line, first, self._line + down - 1, first + across - 1))
        self._column += count

    def _end_row(self) -> None:
        grid, count = self.sheets[-1].grid, max(int(self._row.get("number-rows-repeated", 1)), 1)
        for line in range(self._line, self._line + count) if self._cells else ():
            self._size.keep(grid, line, dict(self._cells))
            grid.struck.update({(line, column): rest for column, rest in self._struck.items()})
            if self._row.get("visibility", "visible") != "visible":
                grid.hidden.add(line)
        self._line += count


def _repeats_of(own: Attributes) -> Attributes:
    """A cell under a merged one shows nothing, whatever it holds."""
    return {"number-columns-repeated": own.get("number-columns-repeated", "1"), "covered": ""}


def _value(cell: Attributes, text: str) -> Cell:
    kind = cell["kind"]
    if "covered" in cell:
        return ""
    if kind == "error" or ("formula" in cell and _ERROR.fullmatch(text)):
        return Unread(text or "#N/A")
    if "formula" in cell and not (kind or text):
        return Unread()
    if kind in ("float", "currency", "percentage"):
        return number_cell(float(cell["value"]), _format(kind, text), WINDOWS_EPOCH)
    if kind == "boolean":
        return cell["boolean-value"] == "true"
    if kind == "date":
        day = datetime.date.fromisoformat(cell["date-value"][:10])
        return Dated(day, len(re.findall(r"\w+", text)) > 2 or f"{day.day}" not in text)
    return Dated(None) if kind == "time" else tidy(text)


def _format(kind: str, text: str) -> NumberFormat | None:
    if kind == "percentage":
        return NumberFormat(is_percent=True)
    match = _SHOWN.fullmatch(text[:200])
    before, after = (match[1].lstrip(" +-−±(\xa0"), match[3].strip()) if match else ("", "")
    after = "" if after == ")" else after
    return NumberFormat(before=before, after=after) if before or after else None
