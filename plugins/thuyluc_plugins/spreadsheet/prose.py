"""Write text, small tables and pictures down a sheet that is one page wide.

The sheet is a grid of narrow columns. Each table merges them to get the widths that it needs.
"""

import io
import math
import textwrap
from collections.abc import Sequence
from typing import Any

from PIL import Image

from thuyluc.api import (
    Block,
    Cover,
    Facts,
    Figure,
    Formula,
    Heading,
    Paragraph,
    Sheet,
    Text,
    Wording,
    _,
)
from thuyluc_plugins.spreadsheet.cells import (
    BOXED,
    HEADER,
    LABEL,
    LINK,
    TALLEST_ROW,
    TITLE,
    Cell,
    Pen,
    Style,
    Subscripts,
    body_cells,
    header_cell,
)

_COLUMNS, _LABEL_COLUMNS = 48, 19
#: In pixels.
_COLUMN_WIDTH, _ROW_HEIGHT, _LOGO = 16, 20, (260, 110)
_WIDTH = _COLUMNS * _COLUMN_WIDTH
#: In points: a little less than an A4 page holds once the sheet is scaled to its width.
_PAGE_HEIGHT = 800
_HEADING_SIZES = {1: 15, 2: 13, 3: 11}
#: The number of characters that fit in the tallest row.
_LONGEST_LINE = 2000


class Prose:
    """Writes each block under the one before."""

    def __init__(self, page: Any, pen: Pen, wording: Wording) -> None:
        self._page, self._pen, self._wording = page, pen, wording
        self._row = 0
        # Set the page breaks here, because an automatic break could cut through a picture.
        self._breaks: list[int] = []
        self._filled = 0.0
        self._headings: tuple[int, float] | None = None
        page.set_column_pixels(0, _COLUMNS - 1, _COLUMN_WIDTH)

    def cover(self, cover: Cover) -> None:
        """Logo, titles, facts, and room to sign."""
        self._gap(30)
        if cover.logo:
            self._picture(cover.logo, _LOGO, "")
        for text, size in ((cover.heading, 20), (cover.title, 16)):
            self._gap(24)
            self._line(text, TITLE | {"font_size": size, "align": "center"})
        self._gap(36)
        self.add(Facts([*cover.facts, *cover.revision]))
        self._gap(24)
        if cover.signatures:
            spans = _shares([1.0] * len(cover.signatures), [1.0] * len(cover.signatures))
            signed = BOXED | {"align": "center", "valign": "bottom"}
            self._cells([self._cell(role, HEADER) for role, _name in cover.signatures], spans)
            self._cells([self._cell(name, signed) for _role, name in cover.signatures], spans, 90)

    def add(self, block: Block) -> None:
        """Write a block below the previous one."""
        wording = self._wording
        match block:
            case Heading(text, level):
                start = self._headings or (self._row, 0.0)
                cell = self._cell(text, TITLE | {"font_size": _HEADING_SIZES[level]})
                cell = cell.over({"bottom": int(level == 1), "valign": "bottom"})
                self._cells([cell], [_COLUMNS], height := cell.height(_WIDTH) + 6)
                self._headings = (start[0], start[1] + height)
                return
            case Paragraph(text, tone):
                self._paragraph(text, Cell.of(Paragraph("", tone), wording).style)
            case Facts(rows):
                for label, value in rows:
                    cells = [self._cell(label, LABEL), self._cell(value, BOXED | {"align": "left"})]
                    self._cells(cells, [_LABEL_COLUMNS, _COLUMNS - _LABEL_COLUMNS])
            case Sheet():
                self._table(block)
            case Formula(label):
                sides = block.sides(Subscripts(lambda n: wording.brief(n, digits=7)), wording)
                self._line(label, {})
                equation = Cell.of_symbols(" = ".join(sides)).over({"indent": 2})
                self._cells([equation], [_COLUMNS], equation.height(_WIDTH - 30) + 2)
            case Figure(caption):
                png = block.render(wording, "png")
                self._picture(png, (_WIDTH - 8, 880), wording.line(caption))
                self._line(caption, {"align": "center"})
        self._gap(6)

    def link(self, name: str) -> None:
        """Write a line with a link to the sheet `name`."""
        # LibreOffice shows only one line of a link.
        cell = self._cell(self._wording.line(_("See the sheet “{name}”.", name=name)), LINK)
        target = "internal:'{}'!A1".format(name.replace("'", "''"))
        self._cells([cell], [_COLUMNS])
        self._page.write_url(self._row - 1, 0, target)
        self._pen.write(self._page, self._row - 1, 0, cell)

    def _cell(self, value: object, style: Style) -> Cell:
        return Cell.of(value, self._wording).over(style)

    def _line(self, value: object, style: Style) -> None:
        self._cells([self._cell(value, style)], [_COLUMNS])

    def _paragraph(self, text: Text | str, style: Style) -> None:
        if self._cell(text, style).height(_WIDTH) <= TALLEST_ROW:
            self._line(text, style)
            return
        for language, said in enumerate(self._wording.lines(text)):
            for line in said.split("\n"):
                for part in textwrap.wrap(line, _LONGEST_LINE) or [""]:
                    self._line(part, style | {"italic": language > 0})

    def _table(self, sheet: Sheet) -> None:
        wording = self._wording
        columns = [[header_cell(c, wording), *body_cells(c, wording)] for c in sheet.columns]
        least = [max(cell.width(wrapped=True) for cell in column) for column in columns]
        most = [max(cell.width() for cell in column) for column in columns]
        spans = _shares(least, most)
        header, *rows = list(zip(*columns, strict=True)) or [()]
        self._make_room(sum(_height(row, spans) for row in [header, *rows[:1]]))
        self._cells(header, spans)
        for row in rows:
            if self._filled + (height := _height(row, spans)) > _PAGE_HEIGHT:
                self._make_room(height)
                self._cells(header, spans)
            self._cells(row, spans)

    def _cells(self, cells: Sequence[Cell], spans: Sequence[int], least: float = 0) -> None:
        column, height = 0, _height(cells, spans, least)
        for cell, span in zip(cells, spans, strict=True):
            if span > 1:
                look = self._pen.format(cell.style)
                self._page.merge_range(self._row, column, self._row, column + span - 1, "", look)
            self._pen.write(self._page, self._row, column, cell)
            column += span
        self._make_room(height)
        self._gap(height)

    def _picture(self, png: bytes, box: tuple[int, int], description: str) -> None:
        with Image.open(io.BytesIO(png)) as image:
            (width, height), dpi = image.size, image.info.get("dpi", (96, 96))
        scale = min(box[0] / width, box[1] / height)
        rows = math.ceil(height * scale / _ROW_HEIGHT)
        self._make_room(rows * _ROW_HEIGHT * 0.75 + 60)
        options = {
            "image_data": io.BytesIO(png),
            "x_scale": scale * dpi[0] / 96,
            "y_scale": scale * dpi[1] / 96,
            "x_offset": round((_WIDTH - width * scale) / 2),
            "description": description,
            "decorative": not description,
        }
        self._page.insert_image(self._row, 0, "picture.png", options)
        for _row in range(rows):
            self._gap(_ROW_HEIGHT * 0.75)

    def _make_room(self, height: float) -> None:
        """Start a new page if `height` does not fit. Headings just written move to it too."""
        row, carried = self._headings or (self._row, 0.0)
        if self._filled + height > _PAGE_HEIGHT and self._filled > carried:
            self._breaks.append(row)
            self._page.set_h_pagebreaks(self._breaks)
            self._filled = carried
        self._headings = None

    def _gap(self, height: float) -> None:
        self._page.set_row(self._row, height)
        self._row += 1
        self._filled += height


def _height(cells: Sequence[Cell], spans: Sequence[int], least: float = 0) -> float:
    needed = (cell.height(span * _COLUMN_WIDTH) for cell, span in zip(cells, spans, strict=True))
    return min(max([least, *needed]), TALLEST_ROW)


def _shares(least: Sequence[float], most: Sequence[float]) -> list[int]:
    """The number of grid columns for each table column.

    Each first gets room for its longest word (`least`). The rest is shared by full width (`most`).
    """
    spans = [math.ceil(min(width, _WIDTH / 4) / _COLUMN_WIDTH) for width in least]
    while spans and sum(spans) < _COLUMNS:
        spans[max(range(len(spans)), key=lambda at: min(most[at], _WIDTH / 2) / spans[at])] += 1
    return spans
