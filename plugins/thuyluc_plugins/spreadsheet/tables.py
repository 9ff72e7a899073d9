"""A table on a sheet of its own."""

from typing import Any

from thuyluc.api import Sheet, Text, Wording, _
from thuyluc_plugins.spreadsheet.cells import (
    TALLEST_ROW,
    TITLE,
    Cell,
    Pen,
    body_cells,
    header_cell,
)
from thuyluc_plugins.spreadsheet.live import live_formulas

_HEADER_ROW = 2
#: In pixels.
_NARROWEST, _WIDEST, _PORTRAIT = 56, 230, 860


def write_table(page: Any, pen: Pen, sheet: Sheet, title: Text | str, wording: Wording) -> None:
    """Write a table under a frozen header. Stacked columns are written side by side."""
    first = _HEADER_ROW + 1
    formulas = live_formulas(sheet, wording.units, first + 1)
    heights: dict[int, float] = {}
    widths = []
    for at, column in enumerate(sheet.columns):
        header, body = header_cell(column, wording), body_cells(column, wording)
        longest = min(max((cell.width() for cell in body), default=0), _WIDEST)
        widths.append(width := round(max(longest, header.width(wrapped=True), _NARROWEST)))
        page.set_column_pixels(at, at, width)
        for row, cell in enumerate([header, *body], _HEADER_ROW):
            pen.write(page, row, at, cell, formulas.get((row - first, at), ""))
            if cell.number is None:
                heights[row] = max(heights.get(row, 0), cell.height(width))

    above = [Cell.of(title, wording).over(TITLE | {"font_size": 13})]
    if formulas:
        note = _(
            "The cells hold formulas. A cell without one is an input or comes from the solver. "
            "Changing a cell does not balance the network again."
        )
        above.append(Cell.of(note, wording))
    for row, cell in enumerate(above):
        if len(widths) > 1:
            page.merge_range(row, 0, row, len(widths) - 1, "", pen.format(cell.style))
        pen.write(page, row, 0, cell)
        heights[row] = cell.height(sum(widths))
    for row, height in heights.items():
        page.set_row(row, min(height, TALLEST_ROW))

    names = next((at for at, column in enumerate(sheet.columns) if column.dimension), 1)
    page.freeze_panes(first, min(names, 2))
    page.repeat_rows(_HEADER_ROW)
    if sum(widths) > _PORTRAIT:
        page.set_landscape()
