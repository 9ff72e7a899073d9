"""Read the cells of an Excel workbook.

openpyxl's streaming mode shows neither merged cells, hidden rows nor a formula beside its value,
and its full mode has no bound on memory. So the sheets are streamed here, and openpyxl supplies
what number formats and dates mean.
"""

import datetime
import posixpath
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from thuyluc.api import Draft, Place, Registry
from thuyluc_plugins.workbook.grid import (
    MOST_CELLS,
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
from thuyluc_plugins.workbook.number_formats import BUILT_IN, NumberFormat, number_cell
from thuyluc_plugins.workbook.package import Attributes, Package, undamaged
from thuyluc_plugins.workbook.reading import read_sources
from thuyluc_plugins.workbook.sources import Source
from thuyluc_plugins.workbook.xlsx_text import Texts, is_on


def read_workbook(path: Path, registry: Registry, found: Findings) -> Draft:
    """The project in a workbook."""
    with undamaged(Place(str(path))):
        package = Package(path)
    with package.zip:
        with undamaged(package.place):
            package.check_size()
            sources = _Book(package, found).sources
        return read_sources(path, sources, registry, found)


class _Book:
    def __init__(self, package: Package, found: Findings) -> None:
        self.package, self.found = package, found
        self.strings: list[str] = []
        #: For each shared string in runs of its own fonts: what is not struck through.
        self.unstruck: dict[int, tuple[str, str]] = {}
        #: The styles whose format changes what a number means, and those that strike it through.
        self.formats: dict[str, NumberFormat] = {}
        self.struck_styles: set[str] = set()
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
            elif tag == "sheet":
                place = Place(package.place.file, None, own["name"])
                is_hidden = own.get("state", "visible") != "visible"
                cells = partial(self._grid, links[own["id"]][1], place)
                self.sources.append(Source(own["name"], place, cells, is_hidden))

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
        texts = Texts(self.found, self.package.place)

        def start(tag: str, attributes: Attributes) -> None:
            texts.is_open = tag == "t"
            texts.mark(tag, attributes)

        def end(tag: str) -> None:
            texts.is_open = False
            texts.is_guide &= tag != "rPh"
            if tag == "si":
                if texts.runs:
                    self.unstruck[len(self.strings)] = texts.unstruck()
                self.strings.append(texts.take())

        self.package.scan(part, start, end, texts.add, MOST_CELLS)

    def _read_formats(self, part: str) -> None:
        codes, struck_fonts, fonts, style = dict(BUILT_IN), set(), 0, None
        tags = ("numFmt", "font", "strike", "cellXfs", "xf", "dxfs")
        for tag, own in self.package.elements(part, *tags):
            if tag == "dxfs":
                break
            if tag == "numFmt":
                codes[int(own["numFmtId"])] = own.get("formatCode", "")
            elif tag == "font":
                fonts += 1
            elif tag == "strike" and is_on(own):
                struck_fonts.add(str(fonts - 1))
            elif tag == "cellXfs":
                style = 0
            elif tag == "xf" and style is not None:
                if form := NumberFormat.of(codes.get(int(own.get("numFmtId", 0)), "")):
                    self.formats[str(style)] = form
                if own.get("fontId") in struck_fonts:
                    self.struck_styles.add(str(style))
                style += 1

    def _grid(self, part: str, place: Place) -> Grid:
        sheet = _Sheet(self, Grid(place.file, place.sheet))
        with undamaged(place):
            self.package.scan(part, sheet.start, sheet.end, sheet.texts.add)
            fill_merged(sheet.grid, self.found, sheet.areas())
        return sheet.grid


class _Sheet:
    def __init__(self, book: _Book, grid: Grid) -> None:
        self.book, self.grid = book, grid
        self.texts = Texts(book.found, grid.place())
        self.line, self.column = 0, -1
        self.cells: Cells = {}
        self.cell: Attributes = {}
        self.is_formula = self.is_stored = False
        self.merged: list[str] = []
        self.rest: tuple[str, str] | None = None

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
        elif tag == "col":
            if attributes.get("hidden") in ("1", "true") or float(attributes.get("width", 9)) < 0.2:
                last = min(int(attributes["max"]), 1 << 14)
                self.grid.hidden_columns.update(range(max(int(attributes["min"]), 1) - 1, last))
        elif tag == "mergeCell":
            self.merged.append(attributes["ref"][:30])
            if len(self.merged) > 2 * MOST_ROWS:
                too_large(self.grid.place())
        else:
            self.texts.mark(tag, attributes)

    def end(self, tag: str) -> None:
        self.texts.is_open = False
        if tag == "c":
            if self.column > 1 << 14:
                too_large(self.grid.place(self.line))
            self.rest = self.texts.unstruck() if self.texts.runs else None
            if (self.is_stored or self.is_formula) and (value := self._value()) != "":
                self.cells[self.column] = value
                is_struck = self.cell.get("s", "0") in self.book.struck_styles
                if self.rest or is_struck:
                    rest = tidy(self.rest[is_struck]) if self.rest else ""
                    if rest != value:
                        self.grid.struck[self.line, self.column] = rest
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
            form = self.book.formats.get(self.cell.get("s", "0"))
            return number_cell(float(text), form, self.book.epoch)
        if kind == "b":
            return text in ("1", "true")
        if kind == "e":
            return Unread(text)
        if kind == "d":
            return Dated(datetime.date.fromisoformat(text[:10]) if "-" in text else None)
        if kind == "s":
            text, self.rest = self.book.strings[int(text)], self.book.unstruck.get(int(text))
        if text == " " and len(self.grid.spaces) < MOST_ROWS:
            self.grid.spaces.add((self.line, self.column))
        return tidy(text)

    def areas(self) -> Iterator[tuple[int, int, int, int]]:
        """The merged cells."""
        for left, top, right, bottom in map(range_boundaries, self.merged):
            if left and top and right and bottom:
                yield top, left - 1, bottom, right - 1
