"""Read the cells of an Excel 97-2003 workbook, with how they look."""

import io
import unicodedata
from functools import partial
from pathlib import Path
from typing import Any

import xlrd
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from xlrd.compdoc import CompDocError

from thuyluc.api import Draft, InputError, Place, Problem, Registry, _
from thuyluc_plugins.workbook.grid import Cell, Findings, Grid, Unread, fill_merged, tidy
from thuyluc_plugins.workbook.number_formats import BUILT_IN, NumberFormat, number_cell
from thuyluc_plugins.workbook.package import file_bytes, undamaged
from thuyluc_plugins.workbook.reading import read_sources
from thuyluc_plugins.workbook.sources import Source

#: xlrd checks much of a file with assertions, and the rest by failing.
_DAMAGE = (xlrd.XLRDError, CompDocError, AssertionError, TypeError, AttributeError)
#: A column narrower than this, in 1/256 of a letter, shows nothing.
_NARROWEST = 50


def read_old_workbook(path: Path, registry: Registry, found: Findings) -> Draft:
    """The project in an `.xls` file."""
    place, data = Place(str(path)), file_bytes(path)
    with undamaged(place, *_DAMAGE):
        try:
            book = xlrd.open_workbook(
                logfile=io.StringIO(), file_contents=data, formatting_info=True, ragged_rows=True
            )
        except xlrd.XLRDError as error:
            if "encrypted" not in str(error):
                raise
            cause = _("The workbook has a password.")
            mend = _("Save it as .xlsx, with no password.")
            raise InputError(Problem(cause, mend, place)) from error
    sources = []
    for sheet in book.sheets():
        own = Place(place.file, None, sheet.name)
        cells = partial(_grid, book, sheet, own, found)
        sources.append(Source(sheet.name, own, cells, bool(sheet.visibility)))
    return read_sources(path, sources, registry, found)


def _grid(book: Any, sheet: Any, place: Place, found: Findings) -> Grid:
    grid = Grid(place.file, place.sheet)
    with undamaged(place, *_DAMAGE):
        forms = [NumberFormat.of(_code(book, style.format_key)) for style in book.xf_list]
        for row in range(sheet.nrows):
            cells = {}
            for column, cell in enumerate(sheet.row(row)):
                if cell.value == " ":
                    grid.spaces.add((row + 1, column))
                if (value := _value(book, cell, forms[cell.xf_index])) == "":
                    continue
                cells[column] = value
                runs = sheet.rich_text_runlist_map.get((row, column), ())
                if (rest := _unstruck(book, cell, runs)) not in (None, value):
                    grid.struck[row + 1, column] = rest or ""
            if cells:
                found.keep(grid, row + 1, cells)
        grid.hidden = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
        columns = sheet.colinfo_map.items()
        grid.hidden_columns = {at for at, info in columns if info.hidden or info.width < _NARROWEST}
        areas = ((top + 1, left, end, right - 1) for top, end, left, right in sheet.merged_cells)
        fill_merged(grid, found, areas)
    return grid


def _code(book: Any, key: int) -> str:
    own = book.format_map.get(key)
    return str((own and own.format_str) or BUILT_IN.get(key, ""))


def _value(book: Any, cell: Any, form: NumberFormat | None) -> Cell:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return number_cell(float(cell.value), form, MAC_EPOCH if book.datemode else WINDOWS_EPOCH)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Unread(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    return _clean(cell.value)


def _unstruck(book: Any, cell: Any, runs: list[tuple[int, int]]) -> str | None:
    """The text of a cell that is not struck through; `None` if nothing is."""
    fonts = [(0, book.xf_list[cell.xf_index].font_index), *runs]
    if not any(book.font_list[font].struck_out for _start, font in fonts):
        return None
    text, stops = str(cell.value), [*(start for start, _font in runs), None]
    pieces = zip(fonts, stops, strict=True)
    return _clean(
        "".join(text[a:b] for (a, font), b in pieces if not book.font_list[font].struck_out)
    )


def _clean(text: str) -> str:
    return tidy(unicodedata.normalize("NFC", text.replace("\r\n", "\n")))
