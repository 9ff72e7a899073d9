"""Write a project as an Excel workbook for engineers to fill in."""

import io
import textwrap
from collections.abc import Sequence
from itertools import zip_longest
from tempfile import TemporaryDirectory
from typing import Any

from thuyluc.api import Dimension, Project, Text, Wording, _
from thuyluc_plugins.workbook.names import LISTS, Names
from thuyluc_plugins.workbook.writing.hints import (
    Offer,
    columns_note,
    heading,
    note,
    offer,
    short_heading,
)
from thuyluc_plugins.workbook.writing.page import LAST_ROW, Page, line_count
from thuyluc_plugins.workbook.writing.slots import Content, Part, Slot, parts_of

_ROWS_MEASURED = 500
_MOST_NOTE_LINES = 7
_SPARE_HEADERS, _SPARE_WIDTH = 6, 18
_KEY_WIDTH, _VALUE_WIDTH, _NOTE_WIDTH = 44, 40, 80
_BOXED = {"border": 1, "border_color": "#BFBFBF", "text_wrap": True, "valign": "vcenter"}
_HEAD = {**_BOXED, "align": "center"}
_STYLES: dict[str, dict[str, object]] = {
    "head": {**_HEAD, "bold": True, "font_color": "#FFFFFF", "bg_color": "#1F4E78"},
    "rare head": {**_HEAD, "bg_color": "#E7E6E6"},
    "key": {**_BOXED, "bg_color": "#DDEBF7"},
    "rare key": {**_BOXED, "bg_color": "#E7E6E6"},
    "note": {**_BOXED, "font_color": "#595959"},
    "text value": {**_BOXED, "num_format": "@", "align": "left"},
    "number value": {**_BOXED, "align": "left"},
    "text": {"num_format": "@"},
    "number": {"align": "right", "indent": 1},
}


def write_workbook(content: Content, project: Project, wording: Wording) -> bytes:
    """A sheet for every table, filled or not. Raises `Refusal` for what Excel cannot hold."""
    import xlsxwriter

    file = io.BytesIO()
    # In constant-memory mode each row is flushed when the next begins, so write from the top down.
    with (
        TemporaryDirectory() as scratch,
        xlsxwriter.Workbook(file, {"constant_memory": True, "tmpdir": scratch}) as book,
    ):
        _Book(book, project, wording).fill(parts_of(content, project, wording))
    return file.getvalue()


class _Book:
    def __init__(self, book: Any, project: Project, wording: Wording) -> None:
        self._book, self._project, self._wording = book, project, wording
        self._styles = {name: book.add_format(style) for name, style in _STYLES.items()}
        self._names = Names(project.registry)
        self._lists: dict[tuple[str, ...], int] = {}

    def fill(self, parts: Sequence[Part]) -> None:
        for part in parts:
            (self._table if part.section.is_table else self._values)(part)
        self._defaults([part for part in parts if part.section.is_table])
        lists = self._book.add_worksheet(LISTS)
        for row, items in enumerate(zip_longest(*self._lists)):
            for column, item in enumerate(items):
                if item is not None:
                    lists.write_string(row, column, item, self._styles["text"])
        lists.hide()

    def _page(self, part: Part) -> Page:
        return Page(self._book, self._names.sheet_name(part.name, self._wording))

    def _table(self, part: Part) -> None:
        page, lines = self._page(part), 1
        sample = [part.cells(row) for row in part.rows[:_ROWS_MEASURED]]
        shown = [slot for slot in part.slots.values() if slot.is_common]
        for column, slot in enumerate(shown):
            title = heading(slot, self._project, self._wording)
            width = _width(title, [str(cells.get(slot.name, "")) for cells in sample], slot)
            lines = max(lines, sum(len(textwrap.wrap(t, width - 2)) for t in title.split("\n")))
            page.sheet.set_column(column, column, width, self._styles[_holds(slot)])
            page.put(0, column, title, self._styles["head"])
            page.annotate(0, column, note(slot, self._project, self._wording))
            self._drop_down(page, (1, LAST_ROW), column, offer(slot, self._project))
        self._spare_headers(page, part, len(shown))
        page.fit_row(0, max(lines, 3))
        columns = {slot.name: column for column, slot in enumerate(shown)}
        for at, row in enumerate(part.rows, 1):
            for name, cell in part.cells(row).items():
                page.put(at, columns[name], cell)

    def _spare_headers(self, page: Page, part: Part, first: int) -> None:
        """Empty headers, whose drop-down list has the columns that no row needs yet."""
        others = (slot for slot in part.slots.values() if not slot.is_common)
        if not (items := [short_heading(slot, self._project, self._wording) for slot in others]):
            return
        last = first + min(len(items), _SPARE_HEADERS) - 1
        page.sheet.set_column(first, last, _SPARE_WIDTH)
        for column in range(first, last + 1):
            page.sheet.write_blank(0, column, None, self._styles["rare head"])
            self._drop_down(page, (0, 0), column, Offer(tuple(items), "allow"))
        page.annotate(0, first, columns_note(part, self._wording))

    def _values(self, part: Part) -> None:
        page, cells = self._page(part), part.cells(part.rows[0])
        self._head(page, {_("Key"): _KEY_WIDTH, _("Value"): _VALUE_WIDTH, _("Notes"): _NOTE_WIDTH})
        for row, slot in enumerate(part.slots.values(), 1):
            self._pair(page, row, 0, slot, cells.get(slot.name, ""))

    def _defaults(self, tables: Sequence[Part]) -> None:
        page = Page(self._book, self._wording.lines(_("Defaults"))[0])
        widths = {_("Key"): _KEY_WIDTH, _("Value"): _VALUE_WIDTH, _("Notes"): _NOTE_WIDTH}
        self._head(page, {_("Table"): 14, **widths})
        advice = _("A default fills every empty cell of its column in that table.")
        page.annotate(0, 0, "\n".join(self._wording.lines(advice)))
        row = 1
        for part in tables:
            for name, cell in part.default_cells().items():
                page.put(row, 0, self._table_name(part), self._styles["key"])
                self._pair(page, row, 1, part.slots[name], cell)
                row += 1
        slots = [slot for part in tables for slot in part.slots.values()]
        keys = tuple(sorted({slot.name for slot in slots}))
        if self._wording.languages[0] == "vi":
            headings = (short_heading(slot, self._project, self._wording) for slot in slots)
            keys = tuple(dict.fromkeys(headings))
        self._drop_down(
            page, (1, LAST_ROW), 0, Offer(tuple(map(self._table_name, tables)), "warning")
        )
        self._drop_down(page, (row, LAST_ROW), 1, Offer(keys, "warning"))

    def _table_name(self, part: Part) -> str:
        is_vietnamese = self._wording.languages[0] == "vi"
        return self._names.sheet_name(part.name, self._wording) if is_vietnamese else part.name

    def _head(self, page: Page, widths: dict[Text, int]) -> None:
        for column, (label, width) in enumerate(widths.items()):
            page.sheet.set_column(column, column, width, self._styles["text"])
            page.put(0, column, self._wording.lines(label)[0], self._styles["head"])
        page.fit_row(0, 1)
        page.sheet.fit_to_pages(1, 0)

    def _pair(self, page: Page, row: int, column: int, slot: Slot, cell: float | str) -> None:
        key = heading(slot, self._project, self._wording)
        said = note(slot, self._project, self._wording)
        page.put(row, column, key, self._styles["key" if slot.is_common else "rare key"])
        style = self._styles[f"{_holds(slot)} value"]
        if cell == "":
            page.sheet.write_blank(row, column + 1, None, style)
        else:
            page.put(row, column + 1, cell, style)
        if line_count(said, _NOTE_WIDTH) > _MOST_NOTE_LINES:
            page.annotate(row, column + 2, said)
            said = textwrap.shorten(said, 3 * _NOTE_WIDTH, placeholder=" …")
        page.put(row, column + 2, said, self._styles["note"])
        texts = ((key, _KEY_WIDTH), (str(cell), _VALUE_WIDTH), (said, _NOTE_WIDTH))
        page.fit_row(row, max(line_count(text, width) for text, width in texts))
        self._drop_down(page, (row, row), column + 1, offer(slot, self._project))

    def _drop_down(self, page: Page, rows: tuple[int, int], column: int, own: Offer | None) -> None:
        from xlsxwriter.utility import xl_range_abs

        if own is None:
            return
        at = self._lists.setdefault(own.items, len(self._lists))
        rule = {
            "validate": "list",
            "source": f"='{LISTS}'!{xl_range_abs(0, at, len(own.items) - 1, at)}",
            "show_error": own.others != "allow",
            "error_type": "stop" if own.others == "stop" else "warning",
            "error_message": self._wording.line(_("This is not in the drop-down list.")),
        }
        page.sheet.data_validation(rows[0], column, rows[1], column, rule)


def _holds(slot: Slot) -> str:
    """The cell format, "number" or "text". Text stops Excel from turning `3/4` into a date."""
    is_number = (
        (isinstance(field.kind, Dimension) or field.kind == "count") and not field.many
        for field in slot.fields.values()
    )
    return "number" if all(is_number) else "text"


def _width(title: str, cells: Sequence[str], slot: Slot) -> int:
    """A column's width in characters. Cells and the name fit on one line, labels on about two."""
    label = max(map(len, title.split("\n")))
    is_long = slot.field.many or slot.field.kind in ("fittings", "curve", "record")
    wanted = [24 if is_long else 9, len(slot.name), min(label, max(14, label // 2 + 3))]
    return min(max([*wanted, *map(len, (*cells, *slot.field.choices))]), 50) + 3
