"""Read the cells of an Excel workbook.

openpyxl's streaming mode shows neither merged cells, hidden rows nor a formula beside its value,
and its full mode has no bound on memory. So the sheets are streamed here, and openpyxl supplies
what number formats and dates mean.
"""

import datetime
import math
import posixpath
import re
import struct
import unicodedata
import zipfile
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from xml.parsers.expat import ExpatError

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from thuyluc.api import Draft, InputError, Literal, Place, Problem, Registry, _, number_text
from thuyluc_plugins.workbook.grid import (
    MOST_CELLS,
    MOST_LETTERS,
    MOST_ROWS,
    Cell,
    Cells,
    Dated,
    Findings,
    Grid,
    Unread,
    tidy,
    too_large,
)
from thuyluc_plugins.workbook.package import Attributes, Package
from thuyluc_plugins.workbook.reading import Source, read_sources

_DAMAGE = (
    zipfile.BadZipFile, zlib.error, struct.error, ExpatError, EOFError, LookupError, ValueError,
    OverflowError, RuntimeError,
)  # fmt: skip
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")
_QUOTED = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]')
# Built-in formats whose pattern depends on the country; all are dates.
_LOCAL_DATES = {*range(27, 37), *range(50, 59), *range(71, 82)}


def read_workbook(path: Path, registry: Registry) -> Draft:
    """The project in a workbook."""
    found = Findings()
    with _undamaged(Place(str(path))):
        package = Package(path)
    with package.zip:
        with _undamaged(package.place):
            package.check_size()
            sources = _Book(package, found).sources
        return read_sources(path, sources, registry, found)


@contextmanager
def _undamaged(place: Place) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        cause = _("This is not an Excel workbook, or it is damaged.")
        mend = _("Open it in Excel or LibreOffice, and save it as .xlsx.")
        raise InputError(Problem(cause, mend, place)) from error


class _Texts:
    """Collects the text of a cell or a shared string, without its phonetic guides."""

    def __init__(self, found: Findings, place: Place) -> None:
        self.found, self.place = found, place
        self.pieces: list[str] = []
        self.is_open = self.is_guide = False

    def add(self, text: str) -> None:
        if self.is_open and not self.is_guide:
            self.pieces.append(text)
            self.found.letters += len(text)
            if self.found.letters > MOST_LETTERS:
                too_large(self.place)

    def take(self) -> str:
        text = "".join(self.pieces)
        self.pieces.clear()
        if "_x" in text:
            text = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
        if "\r" in text:
            text = text.replace("\r\n", "\n")
        return text if text.isascii() else unicodedata.normalize("NFC", text)


class _Book:
    def __init__(self, package: Package, found: Findings) -> None:
        self.package, self.found = package, found
        self.strings: list[str] = []
        #: The styles that show a number as a percentage or a date, with their formats.
        self.formats: dict[str, str] = {}
        self.epoch = WINDOWS_EPOCH
        self.sources: list[Source] = []
        main = dict(self._links("").values())["officeDocument"]
        links = self._links(main)
        parts = dict(links.values())
        if "sharedStrings" in parts:
            self._read_strings(parts["sharedStrings"])
        if "styles" in parts:
            self._read_formats(parts["styles"])
        #: A program that cannot calculate stores 0 for each formula, and asks for a recalculation.
        self.is_uncalculated = False
        for tag, own in package.elements(main, "workbookPr", "calcPr", "sheet"):
            if tag == "workbookPr" and own.get("date1904") in ("1", "true"):
                self.epoch = MAC_EPOCH
            elif tag == "calcPr":
                self.is_uncalculated = own.get("fullCalcOnLoad") in ("1", "true")
            elif tag == "sheet" and own["name"] != "_lists":
                place = Place(package.place.file, None, own["name"])
                is_hidden = own.get("state", "visible") != "visible"
                cells = partial(self._grid, links[own["id"]][1], place, is_hidden)
                self.sources.append(Source(own["name"], place, cells))

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        folder, name = posixpath.split(part)
        links = self.package.elements(posixpath.join(folder, f"_rels/{name}.rels"), "Relationship")
        return {
            own["Id"]: (
                own["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, own["Target"])).lstrip("/"),
            )
            for _tag, own in links
        }

    def _read_strings(self, part: str) -> None:
        texts = _Texts(self.found, self.package.place)

        def start(tag: str, _attributes: Attributes) -> None:
            texts.is_open = tag == "t"
            texts.is_guide |= tag == "rPh"

        def end(tag: str) -> None:
            texts.is_open = False
            texts.is_guide &= tag != "rPh"
            if tag == "si":
                self.strings.append(texts.take())

        self.package.scan(part, start, end, texts.add, MOST_CELLS)

    def _read_formats(self, part: str) -> None:
        codes = {**dict.fromkeys(_LOCAL_DATES, "d/m"), **BUILTIN_FORMATS}
        style = None
        for tag, own in self.package.elements(part, "numFmt", "cellXfs", "xf", "dxfs"):
            if tag == "dxfs":
                break
            if tag == "numFmt":
                codes[int(own["numFmtId"])] = own.get("formatCode", "")[:255]
            elif tag == "cellXfs":
                style = 0
            elif style is not None:
                code = _QUOTED.sub("", codes.get(int(own.get("numFmtId", 0)), ""))
                if "%" in code or is_date_format(code):
                    self.formats[str(style)] = code.lower()
                style += 1

    def _grid(self, part: str, place: Place, is_hidden: bool) -> Grid:
        sheet = _Sheet(self, Grid(place.file, place.sheet))
        with _undamaged(place):
            self.package.scan(part, sheet.start, sheet.end, sheet.texts.add)
            sheet.fill_merged()
        if is_hidden and sheet.grid.rows:
            mend = _("Delete it if it is not part of the project.")
            self.found.warn(_("This hidden sheet is read too."), mend, place)
        return sheet.grid


class _Sheet:
    def __init__(self, book: _Book, grid: Grid) -> None:
        self.book, self.grid = book, grid
        self.texts = _Texts(book.found, grid.place())
        self.line, self.column = 0, -1
        self.cells: Cells = {}
        self.cell: Attributes = {}
        self.is_formula = self.is_stored = False
        self.merged: list[str] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self.cell, self.is_formula, self.is_stored = attributes, False, False
            name = attributes.get("r", "").rstrip("0123456789")
            self.column = column_index_from_string(name) - 1 if name else self.column + 1
        elif tag in ("v", "t"):
            self.texts.is_open = self.is_stored = True
        elif tag == "row":
            line = int(attributes.get("r", self.line + 1))
            if line <= self.line or line > 1 << 20:
                raise ValueError("the rows are out of order")
            self.line, self.column, self.cells = line, -1, {}
            if attributes.get("hidden") in ("1", "true"):
                self.grid.hidden.add(line)
        elif tag == "f":
            self.is_formula = True
        elif tag == "rPh":
            self.texts.is_guide = True
        elif tag == "mergeCell":
            self.merged.append(attributes["ref"][:30])
            if len(self.merged) > 2 * MOST_ROWS:
                too_large(self.grid.place())

    def end(self, tag: str) -> None:
        self.texts.is_open = False
        if tag == "c":
            if self.column > 1 << 14:
                too_large(self.grid.place(self.line))
            if (self.is_stored or self.is_formula) and (value := self._value()) != "":
                self.cells[self.column] = value
        elif tag == "row" and self.cells:
            self.book.found.keep(self.grid, self.line, self.cells)
        elif tag == "rPh":
            self.texts.is_guide = False

    def _value(self) -> Cell:
        text, kind = self.texts.take(), self.cell.get("t", "n")
        if self.is_formula:
            is_placeholder = text == "0" and self.book.is_uncalculated
            if not self.is_stored or (not text and kind != "str") or is_placeholder:
                return Unread()
        if not text:
            return ""
        if kind == "n":
            return self._number(float(text))
        if kind == "b":
            return text in ("1", "true")
        if kind == "e":
            return Unread(text)
        if kind == "d":
            return Dated(datetime.date.fromisoformat(text[:10]) if "-" in text else None)
        text = self.book.strings[int(text)] if kind == "s" else text
        if text == " " and len(self.grid.spaces) < MOST_ROWS:
            self.grid.spaces.add((self.line, self.column))
        return tidy(text)

    def _number(self, number: float) -> Cell:
        if not math.isfinite(number * 100):
            return Unread("#NUM!")
        code = self.book.formats.get(self.cell.get("s", "0"))
        if code is None:
            return int(number) if number.is_integer() and abs(number) < 1e15 else number
        if "%" in code:
            return Literal(number_text(float(f"{number * 100:.15g}")) + "%")
        moment = from_excel(number, self.book.epoch) if 1 <= number < 2_900_000 else None
        return Dated(moment.date() if isinstance(moment, datetime.datetime) else None, "y" in code)

    def fill_merged(self) -> None:
        """Copy the value of a merged cell to each non-empty row that the cell spans."""
        rows, found, lines = self.grid.rows, self.book.found, list(self.grid.rows)
        for name in self.merged:
            left, top, right, bottom = range_boundaries(name)
            if not (left and top and right and bottom) or left - 1 not in rows.get(top, {}):
                continue
            for line in lines[bisect_left(lines, top) : bisect_right(lines, bottom)]:
                rows[line][left - 1] = rows[top][left - 1]
                found.cells += 1
                if right > left:
                    self.grid.spans[line, left - 1] = right - 1
                    found.cells += 3
            if found.cells > MOST_CELLS:
                too_large(self.grid.place(top))
