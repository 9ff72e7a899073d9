"""Write a document as plain text, for a terminal or a file."""

import textwrap
from collections.abc import Iterator
from itertools import zip_longest

from thuyluc.base.wording import Wording
from thuyluc.document.blocks import Block, Document, Facts, Formula, Heading, Paragraph, Sheet
from thuyluc.document.formula import Notation

_WIDTH = 100
_WIDEST_CELL = 36
_NARROWEST_HEADER = 12


def write_text(document: Document, wording: Wording) -> str:
    """The whole document, less its pictures."""
    blocks = [Heading(document.title, 1)] if document.title else []
    parts = ("\n".join(_lines(block, wording)) for block in [*blocks, *document.blocks])
    return "\n\n".join(filter(None, parts)) + "\n"


def _lines(block: Block, wording: Wording) -> Iterator[str]:
    match block:
        case Heading(text, level):
            yield (title := wording.line(text))
            if level < 3:
                yield "=-"[level - 1] * min(len(title), _WIDTH)
        case Paragraph(text):
            for said in wording.lines(text):
                yield from _wrap(said, _WIDTH)
        case Facts(rows):
            labels = [wording.lines(label) for label, _value in rows]
            width = max((len(line) for label in labels for line in label), default=0)
            room = max(_WIDTH - width - 4, _WIDEST_CELL)
            for label, (_label, value) in zip(labels, rows, strict=True):
                lines = [part for line in wording.lines(value) for part in _wrap(line, room)]
                for name, said in zip_longest(label, lines, fillvalue=""):
                    yield f"  {name:{width}}  {said}".rstrip()
        case Formula():
            yield wording.line(block.label)
            notation = Notation(lambda number: wording.brief(number, digits=7))
            first, *rest = block.sides(notation, wording)
            if len(whole := "  " + " = ".join([first, *rest])) <= _WIDTH:
                yield whole
            else:
                for name, side in zip_longest([first], rest, fillvalue=""):
                    yield f"  {name:{len(first)}} = {side}"
        case Sheet():
            yield from _table(block, wording)


def _wrap(text: str, width: int) -> list[str]:
    if len(text) <= width and "\n" not in text:
        return [text]
    return [
        part
        for line in text.split("\n")
        for part in textwrap.wrap(line, width, break_long_words=False, break_on_hyphens=False)
    ]


def _table(sheet: Sheet, wording: Wording) -> Iterator[str]:
    headers, bodies, forms = [], [], []
    for stack in sheet.stacks():
        cells = zip(*(column.cells(wording) for column in stack), strict=True)
        body = [[line for cell in row for line in _wrap(cell, _WIDEST_CELL)] for row in cells]
        width = max((len(line) for cell in body for line in cell), default=0)
        titles = [line for column in stack for line in sheet.header(column, wording)]
        header = [part for line in titles for part in _wrap(line, max(width, _NARROWEST_HEADER))]
        width = max([width, *map(len, header)])
        headers.append(header)
        bodies.append(body)
        forms.append(f"{{:{'>' if stack[-1].dimension else '<'}{width}}}")
    form = "  ".join(forms)

    def row_lines(cells: list[list[str]] | tuple[list[str], ...]) -> list[str]:
        return [form.format(*line).rstrip() for line in zip_longest(*cells, fillvalue="")]

    yield from row_lines(headers)
    yield "  ".join("-" * len(one.format("")) for one in forms)
    stacked = len(headers) < len(sheet.columns)
    for number, row in enumerate(zip(*bodies, strict=True)):
        if stacked and number:
            yield ""
        yield from row_lines(row)
    if legend := sheet.legend(wording):
        yield ""
        yield from _wrap(legend, _WIDTH)
