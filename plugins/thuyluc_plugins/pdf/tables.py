"""Fit a sheet to the page: type size, column widths and the lines of every cell."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from thuyluc.api import Block, Column, ColumnFitter, Measure, Paragraph, Sheet, Wording
from thuyluc_plugins.pdf.fonts import Ruler, printable
from thuyluc_plugins.pdf.notation import Tree, nodes
from thuyluc_plugins.pdf.widths import Span, fits, shared

Data: TypeAlias = dict[str, Any]
MM = 72 / 25.4
#: The width and height inside the margins, in points.
PORTRAIT, LANDSCAPE = (160 * MM, 257 * MM), (257 * MM, 160 * MM)
#: Type sizes in points. The last three are only for a worksheet that fits in no larger one.
_ROOMY, _SMALL, _SQUEEZED = 10.0, 9.0, (8.5, 8.0, 7.5)
#: In ems: the padding at each side of a cell, in a plain table and in a worksheet.
_INSET, _TIGHT_INSET = 0.33, 0.2
#: In ems: the room left for kerning in a cell, and the line spacing of the template.
_SLACK, _PITCH = 0.15, 1.16
#: Table cells use much memory in typst. In a document with more cells than this, a table with more
#: rows than this is set as strips: one block of text for each column on each page.
_MOST_CELLS, _MOST_ROWS = 15_000, 60
#: Points left free on a page of strips, for the headings above it.
_HEADINGS = 75
#: A table of so many lines or fewer stays on one page.
_KEPT_TOGETHER = 6


class Line(NamedTuple):
    """One value in one language. `style` holds its tone, and `i` for the second language."""

    text: str
    style: str = ""

    @property
    def face(self) -> int:
        """The font face that the template uses: 1 for bold, plus 2 for italic."""
        italic = self.style.endswith(" i")
        return 2 * italic + ("bad" in self.style or ("head" in self.style and not italic))


def said(value: object, wording: Wording, style: str = "") -> list[Line]:
    """A value in each language."""
    if isinstance(value, Paragraph):
        style = "" if value.tone == "plain" else value.tone
        value = value.text
    texts = [value] if isinstance(value, str) else wording.lines(value)
    return [Line(printable(text), style + " i" * bool(at)) for at, text in enumerate(texts)]


@dataclass
class _Stack:
    """A printed column. It holds several of a sheet's columns if they are stacked."""

    #: For each column in it: the lines of the label, the symbol's nodes and the unit.
    heads: list[tuple[list[Line], list[object], str]]
    cells: list[list[Line]]
    right: bool
    span: Span


def is_huge(blocks: Sequence[Block]) -> bool:
    """Whether the long tables among these blocks must be set as strips."""
    sheets = (block for block in blocks if isinstance(block, Sheet))
    return sum(len(stack[0].values) for sheet in sheets for stack in sheet.stacks()) > _MOST_CELLS


def tables(sheet: Sheet, wording: Wording, ruler: Ruler, huge: bool) -> Iterator[Data]:
    """A sheet's data for the template: portrait if it fits, else landscape, else in parts.

    A compact sheet is always landscape.
    """
    stacks = [_stack(sheet, columns, wording, ruler) for columns in sheet.stacks()]
    fitter = _fitter(ruler, sheet.compact)
    sizes = (_SMALL, *_SQUEEZED) if sheet.compact else (_SMALL,)
    spans = [stack.span for stack in stacks]
    size = next((size for size in sizes if fits(fitter, spans, LANDSCAPE[0], size)), _SMALL)
    parts: list[list[_Stack]] = []
    for stack in stacks:
        if parts and fits(fitter, [s.span for s in (*parts[-1], stack)], LANDSCAPE[0], size):
            parts[-1].append(stack)
        else:
            parts.append([stacks[0], stack] if parts else [stack])
    legend = [
        (nodes(Tree().write(column.symbol)), said(column.label, wording))
        for column in sheet.columns
        if sheet.compact and column.symbol
    ]
    explained = sum(2 + ruler.width(line.text) for _symbol, lines in legend for line in lines)
    above = math.ceil(explained * _SMALL / LANDSCAPE[0])
    for part in parts:
        yield _table(part, ruler, size, sheet.compact, above, huge) | {"legend": legend}
        legend, above = [], 0


def _cells(column: Column, wording: Wording) -> list[list[Line]]:
    if column.dimension:
        return [[Line(text)] for text in column.cells(wording)]
    return [said(value, wording) for value in column.values]


def _is_numeric(column: Column) -> bool:
    given = [value for value in column.values if not isinstance(value, str | None) or value]
    numbers = bool(given) and all(isinstance(value, Measure | int | float) for value in given)
    # Such as a nominal size, which would run into the figures at its left.
    digits = bool(column.symbol) and all(str(value).isdecimal() for value in given)
    return column.dimension is not None or numbers or digits


def _stack(sheet: Sheet, columns: Sequence[Column], wording: Wording, ruler: Ruler) -> _Stack:
    rows = zip(*(_cells(column, wording) for column in columns), strict=True)
    cells = [[line for cell in row for line in cell] for row in rows]
    heads, right = [], _is_numeric(columns[-1])
    body = dict.fromkeys(line for cell in cells for line in cell)
    labels, stacked = [], 0.0
    for column in columns:
        label = [] if sheet.compact and column.symbol else said(column.label, wording, "head")
        unit = column.unit_symbol(wording)
        symbol = nodes(Tree().write(column.symbol)) if column.symbol else []
        heads.append((label, symbol, unit and f"({unit})"))
        labels += [*label, *(Line(part) for part in column.short_header(wording).split(" "))]
        if len(columns) > 1:
            stacked = max(stacked, ruler.width(column.short_header(wording)) + 0.5)
    ruler.learn(line.text for line in [*body, *labels])
    titles, lines = ([(line.text, line.face) for line in part] for part in (labels, body))
    fitter = _fitter(ruler, sheet.compact)
    least, most = fitter.measure(titles, lines, right)
    words = [(word, face) for text, face in lines for word in text.split()]
    tightest = least if right else fitter.measure(titles, words)[0]
    squares = [max((ruler.width(line.text) for line in cell), default=0) ** 2 for cell in cells]
    squares.append(max((ruler.width(*title) for title in titles), default=0) ** 2)
    usual = math.sqrt(sum(squares) / len(squares))
    return _Stack(heads, cells, right, Span(tightest, least, usual, max(most, stacked)))


def _fitter(ruler: Ruler, compact: bool) -> ColumnFitter:
    padding = 2 * (_TIGHT_INSET if compact else _INSET) + _SLACK
    return ColumnFitter(ruler.width, lambda size: padding * size)


def _table(
    stacks: Sequence[_Stack], ruler: Ruler, size: float, compact: bool, above: int, huge: bool
) -> Data:
    """One table. Its legend takes `above` lines of its first page."""
    fitter, spans = _fitter(ruler, compact), [stack.span for stack in stacks]
    page = PORTRAIT if not compact and fits(fitter, spans, PORTRAIT[0], size) else LANDSCAPE
    if not compact and fitter.fits([(span.most, span.most) for span in spans], page[0], _ROOMY):
        size = _ROOMY
    widths = [width / size for width in shared(fitter, spans, page[0], size)]
    rooms = [width - fitter.padding(1) + 0.01 for width in widths]

    def wrapped(lines: Sequence[Line], room: float) -> list[Line]:
        return [
            Line(part, line.style)
            for line in lines
            for part in ruler.wrap(line.text, room, line.face)
        ]

    heads = [
        [(wrapped(label, room), symbol, unit) for label, symbol, unit in stack.heads]
        for stack, room in zip(stacks, rooms, strict=True)
    ]
    head_lines = max(
        sum(len(label) + bool(symbol) + bool(unit) for label, symbol, unit in head)
        for head in heads
    )
    page_lines = max(5, int((page[1] - _HEADINGS) / size / _PITCH) - head_lines)
    rows = (
        [wrapped(cell, room) for cell, room in zip(row, rooms, strict=True)]
        for row in zip(*(stack.cells for stack in stacks), strict=True)
    )
    pieces = (piece for row in rows for piece in _within(row, page_lines))
    long = huge and len(stacks[0].cells) > _MOST_ROWS
    short = [] if long else list(pieces)
    return {
        "kind": "table",
        "landscape": page is LANDSCAPE,
        "size": size,
        "inset": _TIGHT_INSET if compact else _INSET,
        "compact": compact,
        "widths": widths,
        "right": [stack.right for stack in stacks],
        "heads": heads,
        "together": sum(max(map(len, row)) for row in short) <= _KEPT_TOGETHER,
        "rows": [list(map(_runs, row)) for row in short],
        "pages": list(_strips(pieces, page_lines, above)) if long else [],
    }


def _within(row: list[list[Line]], lines: int) -> Iterator[list[list[Line]]]:
    """Split a row into pieces of at most `lines` lines, so that each fits on a page."""
    for start in range(0, max(map(len, row)), lines):
        yield [cell[start : start + lines] for cell in row]


def _runs(lines: Sequence[Line]) -> list[Line]:
    """Merge consecutive lines of the same style into one text."""
    runs: list[Line] = []
    for line in lines:
        if runs and runs[-1].style == line.style:
            runs[-1] = Line(f"{runs[-1].text}\n{line.text}", line.style)
        else:
            runs.append(line)
    return runs


def _strips(rows: Iterator[list[list[Line]]], page_lines: int, above: int) -> Iterator[Data]:
    """Pages of whole rows: the lines of each column, and the lines at which rows end."""
    strips: list[list[Line]] = []
    ends: list[int] = []
    for row in rows:
        height = max(map(len, row))
        if ends and ends[-1] + height > page_lines - above:
            yield {"strips": list(map(_runs, strips)), "ends": ends}
            strips, ends, above = [], [], 0
        strips = strips or [[] for _cell in row]
        for strip, cell in zip(strips, row, strict=True):
            strip += cell + [Line("")] * (height - len(cell))
        ends.append(len(strips[0]))
    yield {"strips": list(map(_runs, strips)), "ends": ends}
