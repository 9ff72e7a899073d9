"""Tables of fixed width, written row by row as XML: python-docx's own cells take quadratic time."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from thuyluc.api import Column, Facts, Paragraph, Sheet, Wording
from thuyluc_plugins.word import markup
from thuyluc_plugins.word.markup import BOLD, CENTRED, KEEP_WITH_NEXT, paired, paragraph, run
from thuyluc_plugins.word.styles import FAILED_SHADE, TONES, Styles
from thuyluc_plugins.word.widths import fitter, line_count

SIZES = range(5, 12)
_SMALLEST_UPRIGHT = 8
#: Word's unit of width is the twip: this many make a point.
_TWIPS = 20
_LABELS_SHARE = 0.4
_HEADER_LOOK = '<w:shd w:val="clear" w:color="auto" w:fill="E8E8E8"/><w:vAlign w:val="center"/>'
_RIGHT = '<w:jc w:val="right"/>'
#: A table of so many rows or fewer stays on one page.
_SHORT = 7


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


class Grid:
    """A sheet or a list of facts, formatted as text and measured for a Word table."""

    def __init__(self, block: Sheet | Facts, wording: Wording, stretch: float) -> None:
        self._headed, self._wording = isinstance(block, Sheet), wording
        self._sheet = block if isinstance(block, Sheet) else Sheet.of_rows(("", ""), block.rows)
        self._stacks = self._sheet.stacks()
        self._body = [[_entries(column, wording) for column in stack] for stack in self._stacks]
        self._count = len(self._body[0][0]) if self._body else 0
        self._titles = [
            [line for column in stack for line in self._sheet.header(column, wording)]
            for stack in self._stacks
        ]
        self._fitter, self._stretch, self._spans = fitter(stretch), stretch, []
        for titles, columns, stack in zip(self._titles, self._body, self._stacks, strict=True):
            entries = {entry for entries in columns for entry in entries}
            lines = {(line, int(BOLD in TONES[e.tone])) for e in entries for line in e.lines}
            numeric = any(column.dimension for column in stack)
            self._spans.append(self._fitter.measure([(t, 1) for t in titles], lines, numeric))

    def fits(self, room: int) -> bool:
        """Whether the table fits in `room` twips at a font size that is easy to read."""
        return self._fitter.fits(self._spans, room / _TWIPS, _SMALLEST_UPRIGHT)

    def height(self, room: int, largest: int) -> float:
        """The table's approximate height, in points."""
        points, widths = self._layout(room, largest)
        cells = [
            [titles] * self._headed
            + [[line for e in stack for line in e.lines] for stack in zip(*columns, strict=True)]
            for titles, columns in zip(self._titles, self._body, strict=True)
        ]
        counts = [
            [line_count(lines, self._stretch * points, width) for lines in column]
            for column, width in zip(cells, widths, strict=True)
        ]
        return 6 + sum(1.15 * points * max(across) + 3 for across in zip(*counts, strict=True))

    def xml(self, styles: Styles, room: int, largest: int) -> Iterator[str]:
        """The table's XML, followed by its legend or by a gap."""
        if not (self._stacks and (self._count or self._headed)):
            return
        points, widths = self._layout(room, largest)
        text = styles.paragraph("Table Text", points)
        legend = self._legend(styles.paragraph("Table Legend"))
        # "Keep with next" holds a short table on one page, and stops a long one from leaving its
        # first or last row alone.
        kept = {*range(self._count - 1)} if self._count <= _SHORT else {0, self._count - 2}
        kept |= {self._count - 1} if legend else set()
        columns = [self._cells(at, width, text, kept) for at, width in enumerate(widths)]
        rows: Iterable[str] = map(row, zip(*columns, strict=True))
        if self._headed:
            titles = (
                cell(width, "".join(self._title(column, text) for column in stack), _HEADER_LOOK)
                for stack, width in zip(self._stacks, widths, strict=True)
            )
            rows = chain([row(titles, "<w:tblHeader/>")], rows)
        style = styles.table("Dossier Table" if self._headed else "Dossier Facts")
        yield from table(style, widths, rows)
        yield legend or paragraph(styles.paragraph("Table Gap"))

    def _layout(self, room: int, largest: int) -> tuple[int, list[int]]:
        if not self._headed:
            # All lists of facts use the same column widths, so that their values line up.
            return largest, [labels := round(room * _LABELS_SHARE), room - labels]
        if not self._spans:
            return largest, []
        sizes = range(SIZES[0], max(min(largest, 10), SIZES[0]) + 1)
        points, widths = self._fitter.fit(self._spans, room / _TWIPS, sizes)
        whole = [round(width * _TWIPS) for width in widths[:-1]]
        return int(points), [*whole, room - sum(whole)]

    def _cells(self, at: int, width: int, style: str, kept: set[int]) -> Iterator[str]:
        right = _RIGHT if any(column.dimension for column in self._stacks[at]) else ""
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
        lines = [run(" ").join(short)] if short else []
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
