"""One worksheet, on which text stays text and numbers keep every digit."""

import math
from typing import Any

from thuyluc.api import Refusal, _

_MOST_CHARACTERS = 32_767
LAST_ROW = 1_048_575
_LINE_POINTS = 15


class _Exact(float):
    """A float that is written in full. XlsxWriter writes 16 digits, and some floats need 17."""

    def __format__(self, form: str) -> str:
        return repr(float(self))


class Page:
    """A worksheet with a frozen header."""

    def __init__(self, book: Any, name: str) -> None:
        self.sheet = book.add_worksheet(name)
        self.sheet.freeze_panes(1, 1)
        self.sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        self.sheet.set_landscape()
        self.sheet.set_paper(9)
        self.sheet.repeat_rows(0)

    def put(self, row: int, column: int, cell: float | str, style: Any = None) -> None:
        """Write a cell. Raises `Refusal` where Excel would cut it short or leave it out."""
        if row > LAST_ROW:
            cause = _("{sheet}: Excel cannot hold so many rows.", sheet=self.sheet.name)
            raise Refusal(cause, _("Save it in another format."))
        if not isinstance(cell, str):
            self.sheet.write_number(row, column, _Exact(cell), style)
            return
        # XlsxWriter would treat this text as rich-text XML. A space prevents that, and the reader
        # strips it.
        text = f"{cell} " if cell.endswith("</r>") else cell
        # Excel counts in UTF-16, where a character may take two places.
        if (
            len(text) > _MOST_CHARACTERS // 2
            and len(text.encode("utf-16-le")) > 2 * _MOST_CHARACTERS
        ):
            raise self._too_long(row, column)
        self.sheet.write_string(row, column, text, style)

    def _too_long(self, row: int, column: int) -> Refusal:
        from xlsxwriter.utility import xl_rowcol_to_cell

        cause = _(
            "{sheet}, cell {cell}: the text is longer than the {most} characters that Excel holds.",
            sheet=self.sheet.name,
            cell=xl_rowcol_to_cell(row, column),
            most=_MOST_CHARACTERS,
        )
        return Refusal(cause, _("Shorten it, or save as YAML or JSON."))

    def fit_row(self, row: int, lines: int) -> None:
        """Set a row's height to fit `lines` lines of text, within Excel's limit."""
        self.sheet.set_row(row, min(_LINE_POINTS * lines + 4, 409))

    def annotate(self, row: int, column: int, note: str) -> None:
        """Add a note in a box that shows all of it."""
        size = {"width": 420, "height": 18 * line_count(note, 58) + 16, "font_size": 9}
        self.sheet.write_comment(row, column, note[:_MOST_CHARACTERS], size)


def line_count(text: str, width: float) -> int:
    """About how many lines a text wraps to, in a width of so many characters."""
    return sum(math.ceil(len(line) / width) or 1 for line in text.split("\n"))
