"""Tables of fixed width, written row by row as XML: python-docx's own cells take quadratic time."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from thuyluc.api import Column, Facts, Paragraph, Sheet, Wording
from thuyluc_plugins.word import markup
from thuyluc_plugins.word.markup import BOLD, CENTRED, KEEP_WITH_NEXT, paired, paragraph, run
from thuyluc_plugins.word.paging import Extent
from thuyluc_plugins.word.styles import (
    CELL_MARGIN,
    FAILED_SHADE,
    PITCH,
    TIGHT_MARGIN,
    TONES,
    Styles,
)
from thuyluc_plugins.word.widths import Span, ems, fitter, line_count, shared

#: Type sizes in points. A table is set smaller only if it cannot fit a landscape page otherwise.
ROOMY, SMALL = 10, 9
_SMALLEST = 5
#: Word's unit of width is the twip: this many make a point.
_TWIPS = 20
#: The share of a list of facts that its labels may take. The first is used unless it costs lines.
_LABEL_SHARES = (0.45, 0.55, 0.65, 0.35, 0.25)
#: In points: a row's margins and rule, and the gap under a table.
_ROW_AIR, _GAP = 2.5, 5
_HEADER_LOOK = '<w:shd w:val="clear" w:color="auto" w:fill="E8E8E8"/><w:vAlign w:val="center"/>'
_RIGHT = '<w:jc w:val="right"/>'
#: A table of so many rows or fewer stays on one page.
_SHORT = 4
_BOLDER = 1.05


def cell(width: int, paragraphs: str, look: str = "") -> str:
    """One cell, `width` twips wide."""
    return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{look}</w:tcPr>{paragraphs}</w:tc>'


def row(cells: Iterable[str], properties: str = "") -> str:
    """One row, which never splits across pages."""
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def table(style: str, widths: Sequence[int], rows: Iterable[str]) -> Iterator[str]:
    """A table whose columns keep these widths, piece by piece."""
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    yield (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
    )
    yield from rows
    yield "</w:tbl>"


class _Entry(NamedTuple):
    """One value, in each language."""

    lines: tuple[str, ...]
    tone: str = "plain"


def _entries(column: Column, wording: Wording) -> list[_Entry]:
    if column.dimension:
        return [_Entry((shown,)) for shown in column.cells(wording)]
    return [
        _Entry(tuple(wording.lines(value.text)), value.tone)
        if isinstance(value, Paragraph)
        else _Entry(tuple(wording.lines(value)))
        for value in column.values
    ]


def _is_numeric(column: Column) -> bool:
    if column.dimension:
        return True
    # Such as a nominal size, which would run into the figures at its left.
    return bool(column.symbol) and all(str(value or 0).isdecimal() for value in column.values)


class Grid:
    """A sheet or a list of facts, formatted as text and measured for a Word table."""

    def __init__(self, block: Sheet | Facts, wording: Wording, stretch: float) -> None:
        self._headed, self._wording = isinstance(block, Sheet), wording
        self._sheet = block if isinstance(block, Sheet) else Sheet.of_rows(("", ""), block.rows)
        self._stacks = self._sheet.stacks()
        self._body = [[_entries(column, wording) for column in stack] for stack in self._stacks]
        self._count = len(self._body[0][0]) if self._body else 0
        self._compact = self._sheet.compact
        self._titles = [
            [line for column in stack for line in self._title_lines(column)]
            for stack in self._stacks
        ]
        self._texts = [
            [
                [line for e in stack for line in e.lines or ("",)]
                for stack in zip(*columns, strict=True)
            ]
            for columns in self._body
        ]
        self._margin, self._stretch = TIGHT_MARGIN if self._compact else CELL_MARGIN, stretch
        self._fitter = fitter(stretch, self._margin)
        self._spans = [self._span(at) for at in range(len(self._stacks))]

    def is_wide(self, room: int) -> bool:
        """Whether it needs a landscape page when a portrait one has `room` twips."""
        return self._headed and (self._compact or not self._fits(room, SMALL))

    def extent(self, room: int, largest: int) -> Extent:
        """The approximate height of the table, in the pieces that stay on one page."""
        points, widths = self._layout(room, largest)
        counts = self._line_counts(self._texts, points, widths)
        rows = [PITCH * points * count + _ROW_AIR for count in counts]
        titles = self._line_counts([[lines] for lines in self._titles], _BOLDER * points, widths)
        header = (PITCH * points * sum(titles) + _ROW_AIR) * self._headed
        legend = line_count([self._sheet.legend(self._wording)], SMALL, room) * self._compact
        kept = len(rows) if len(rows) <= _SHORT else 2
        first = PITCH * SMALL * legend + header + sum(rows[:kept]) + _GAP
        return Extent([first, *rows[kept:]], header)

    def xml(self, styles: Styles, room: int, largest: int) -> Iterator[str]:
        """The table's XML, after its legend and before a gap."""
        if not (self._stacks and (self._count or self._headed)):
            return
        points, widths = self._layout(room, largest)
        text = styles.paragraph("Table Text", points)
        yield self._legend(styles.paragraph("Table Legend"))
        # "Keep with next" holds a short table on one page, and stops a long one from leaving its
        # first or last row alone.
        kept = {*range(self._count - 1)} if self._count <= _SHORT else {0, self._count - 2}
        columns = [self._cells(at, width, text, kept) for at, width in enumerate(widths)]
        rows: Iterable[str] = map(row, zip(*columns, strict=True))
        if self._headed:
            titles = (
                cell(width, "".join(self._title(column, text) for column in stack), _HEADER_LOOK)
                for stack, width in zip(self._stacks, widths, strict=True)
            )
            rows = chain([row(titles, "<w:tblHeader/>")], rows)
        kind = "Worksheet" if self._compact else "Table" if self._headed else "Facts"
        yield from table(styles.table(f"Dossier {kind}"), widths, rows)
        yield paragraph(styles.paragraph("Table Gap"))

    def _title_lines(self, column: Column) -> list[str]:
        lines = self._sheet.header(column, self._wording)
        return lines[0].split(" ", 1) if self._compact and column.symbol else lines

    def _span(self, at: int) -> Span:
        entries = {entry for entries in self._body[at] for entry in entries}
        lines = {(line, int(BOLD in TONES[e.tone])) for e in entries for line in e.lines}
        words = {(word, face) for line, face in lines for word in line.split()}
        titles = [(title, int(not title.startswith("("))) for title in self._titles[at]]
        numeric = any(column.dimension for column in self._stacks[at])
        least, most = self._fitter.measure(titles, lines, numeric)
        tightest = least if numeric else self._fitter.measure(titles, words)[0]
        cells = [self._titles[at], *self._texts[at]]
        squares = sum(max(map(ems, texts), default=0) ** 2 for texts in cells)
        return Span(tightest, least, math.sqrt(squares / len(cells)), most)

    def _fits(self, room: int, points: int) -> bool:
        return self._fitter.fits([(s.tightest, s.most) for s in self._spans], room / _TWIPS, points)

    def _line_counts(
        self, columns: Sequence[Sequence[Sequence[str]]], points: float, widths: Sequence[int]
    ) -> list[int]:
        """The number of lines in each row."""
        counts = (
            [line_count(lines, self._stretch * points, width, self._margin) for lines in column]
            for column, width in zip(columns, widths, strict=True)
        )
        return [max(across) for across in zip(*counts, strict=True)]

    def _layout(self, room: int, largest: int) -> tuple[int, list[int]]:
        if not self._headed:
            splits = ([left := round(room * share), room - left] for share in _LABEL_SHARES)
            return largest, min(
                splits, key=lambda w: sum(self._line_counts(self._texts, largest, w))
            )
        if not self._spans:
            return largest, []
        points = next((s for s in range(SMALL, _SMALLEST, -1) if self._fits(room, s)), _SMALLEST)
        unwrapped = [(span.most, span.most) for span in self._spans]
        if not self._compact and self._fitter.fits(unwrapped, room / _TWIPS, largest):
            points = largest
        widths = shared(self._fitter, self._spans, room / _TWIPS, points)
        whole = [round(width * _TWIPS) for width in widths[:-1]]
        return points, [*whole, room - sum(whole)]

    def _cells(self, at: int, width: int, style: str, kept: set[int]) -> Iterator[str]:
        right = _RIGHT * any(map(_is_numeric, self._stacks[at]))
        for number, entries in enumerate(zip(*self._body[at], strict=True)):
            keep = KEEP_WITH_NEXT if number in kept else ""
            inside = "".join(
                paragraph(style, self._said(entry, column), keep + right)
                for entry, column in zip(entries, self._stacks[at], strict=True)
            )
            failed = any(entry.tone == "bad" for entry in entries)
            yield cell(width, inside, FAILED_SHADE if failed else "")

    def _said(self, entry: _Entry, column: Column) -> str:
        if column.dimension:
            return run(entry.lines[0])
        return paired(entry.lines, self._wording, TONES[entry.tone])

    def _title(self, column: Column, style: str) -> str:
        unit = column.unit_symbol(self._wording)
        short = [markup.symbol(column.symbol, BOLD)] if column.symbol else []
        short += [run(f"({unit})")] if unit else []
        lines = [(markup.BREAK if self._compact else run(" ")).join(short)] if short else []
        if not (self._sheet.compact and column.symbol):
            lines.insert(0, paired(self._wording.lines(column.label), self._wording, BOLD))
        return paragraph(style, markup.BREAK.join(lines), KEEP_WITH_NEXT + CENTRED)

    def _legend(self, style: str) -> str:
        named = [column for column in self._sheet.columns if self._sheet.compact and column.symbol]
        labels = [self._wording.lines(column.label) for column in named]
        return "".join(
            paragraph(
                style,
                run("; ").join(
                    markup.symbol(column.symbol)
                    + markup.spoken(f": {lines[min(place, len(lines) - 1)]}", place, self._wording)
                    for column, lines in zip(named, labels, strict=True)
                ),
            )
            for place in range(max(map(len, labels), default=0))
        )
