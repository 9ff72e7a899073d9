"""A document as the sheets of a workbook."""

import io
import re
from collections import Counter
from typing import Any

import xlsxwriter

from thuyluc.api import Document, Heading, Sheet, Text, Wording, _
from thuyluc_plugins.spreadsheet.cells import Pen
from thuyluc_plugins.spreadsheet.mark import PROPERTY, mark
from thuyluc_plugins.spreadsheet.prose import Prose
from thuyluc_plugins.spreadsheet.tables import write_table

_A4 = 9
#: Excel allows 255 letters in a footer, where an ampersand takes two.
_LONGEST_NAME, _LONGEST_FOOTER = 31, 100


def write_workbook(document: Document, wording: Wording) -> bytes:
    """Cover, summary, the rest of the text, and then each named table."""
    # Column widths are measured in digits of the default font, so use a font that every system has.
    options = {
        "in_memory": True,
        "default_format_properties": {"font_name": "Arial", "font_size": 10},
    }
    book = xlsxwriter.Workbook(file := io.BytesIO(), options)
    book.set_properties({"title": wording.line(document.title)})
    pen, blocks = Pen(book), document.blocks

    def new_page(name: Text, number: int | None = None) -> Any:
        taken = {page.name.casefold() for page in book.worksheets()}
        page = book.add_worksheet(_sheet_name(wording.lines(name), number, taken))
        _set_up_printing(page, document.footer)
        return page

    if document.cover:
        Prose(new_page(_("Cover")), pen, wording).cover(document.cover)
    # The summary ends at the first new page.
    body = next((at for at, b in enumerate(blocks) if isinstance(b, Heading) and b.new_page), 0)
    parts = [(_("Summary"), blocks[:body])] * bool(body) + [(_("Report"), blocks[body:])]
    texts = [(Prose(new_page(name), pen, wording), part) for name, part in parts]
    totals = Counter(block.name for block in blocks if isinstance(block, Sheet))
    counted: Counter[Text] = Counter()
    chapter = document.title
    for prose, part in texts:
        for block in part:
            if isinstance(block, Heading) and block.level == 1:
                chapter = block.text
            if isinstance(block, Sheet) and block.name:
                counted[block.name] += 1
                page = new_page(block.name, counted[block.name] if totals[block.name] > 1 else None)
                title = Text("{name} – {chapter}", {"name": block.name, "chapter": chapter})
                write_table(page, pen, block, title, wording)
                prose.link(page.name)
            else:
                prose.add(block)
    book.set_custom_property(PROPERTY, mark([page.name for page in book.worksheets()]))
    book.close()
    return file.getvalue()


def _sheet_name(names: list[str], number: int | None, taken: set[str]) -> str:
    """A name that Excel accepts, in both languages if they fit.

    >>> _sheet_name(["A/B", "'C'"], None, {"a b - c"})
    'A B - C 2'
    """
    names = [" ".join(re.sub(r"[\[\]:*?/\\']", " ", name).split()) for name in names]
    while True:
        suffix = f" {number}" if number else ""
        room, both = _LONGEST_NAME - len(suffix), " - ".join(names)
        name = (both if len(both) <= room else names[0][:room]) + suffix
        # Excel reserves the name "History".
        if name.casefold() not in {*taken, "", "history"}:
            return name
        number = (number or 1) + 1


def _set_up_printing(page: Any, footer: str) -> None:
    page.set_paper(_A4)
    page.set_margins(left=0.75, right=0.5, top=0.6, bottom=0.75)
    page.fit_to_pages(1, 0)
    page.hide_gridlines(2)
    font = '&8&"Times New Roman,Regular"'
    said = footer[:_LONGEST_FOOTER].replace("&", "&&")
    page.set_footer(f"&L{font}{said}&R&8&P / &N")
