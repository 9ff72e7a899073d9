"""Tables of facts and of columns."""

from collections.abc import Iterator, Sequence
from html import escape

from thuyluc.api import Column, Measure, Notation, Paragraph, Sheet, Text, Wording
from thuyluc_plugins.html.words import paired

#: With more columns than this, a table is printed in landscape, and then in type below 9 pt.
_WIDE, _WIDEST = 9, 21
#: Ids and figures no longer than this are kept on one line.
_SHORT = 10


class _Subscripts(Notation):
    def symbol(self, letter: str, subscript: str) -> str:
        return f"{letter}<sub>{subscript}</sub>" if subscript else letter


def facts(rows: Sequence[tuple[Text | str, object]], wording: Wording) -> Iterator[str]:
    """A row for each label and its value."""
    yield '<table class="facts">'
    for label, value in rows:
        said, tone = _toned(value)
        yield (
            f'<tr><th scope="row">{paired(label, wording)}</th>'
            f"<td{_classes(tone)}>{paired(said, wording)}</td></tr>"
        )
    yield "</table>"


def is_wide(block: object) -> bool:
    """Whether it is a table that is printed on a landscape page."""
    return isinstance(block, Sheet) and (block.compact or len(block.stacks()) > _WIDE)


def table(sheet: Sheet, wording: Wording) -> Iterator[str]:
    """A sheet as an HTML table. Stacked columns share a cell, and a legend comes first."""
    explained = [
        f"<b>{_Subscripts().write(column.symbol)}</b>: {paired(column.label, wording, inline=True)}"
        for column in sheet.columns
        if sheet.compact and column.symbol
    ]
    if explained:
        yield f'<p class="legend">{"; ".join(explained)}</p>'
    stacks = sheet.stacks()
    kind = _classes("wide" * is_wide(sheet), "squeezed" * (len(stacks) > _WIDEST))
    yield f'<div class="scroll"><table{kind}><thead><tr>'
    for stack in stacks:
        titles = "".join(f"<div>{_header(sheet, column, wording)}</div>" for column in stack)
        yield f'<th scope="col">{titles}</th>'
    yield "</tr></thead><tbody>"
    for row in zip(*(_cells(stack, wording) for stack in stacks), strict=True):
        yield f"<tr>{''.join(row)}</tr>"
    yield "</tbody></table></div>"


def _header(sheet: Sheet, column: Column, wording: Wording) -> str:
    symbol = _Subscripts().write(column.symbol) if column.symbol else ""
    unit = escape(column.unit_symbol(wording))
    short = f"{symbol} <small>({unit})</small>".strip() if unit else symbol
    if sheet.compact and symbol:
        return f"{symbol}<br><small>({unit})</small>" if unit else symbol
    return "<br>".join(filter(None, [paired(column.label, wording), short]))


def _cells(stack: Sequence[Column], wording: Wording) -> Iterator[str]:
    figures = _classes("figures" * any(column.dimension for column in stack))
    for lines in zip(*(_lines(column, wording) for column in stack), strict=True):
        if len(lines) == 1:
            yield f"<td{lines[0][1]}>{lines[0][0]}</td>"
        else:
            # An empty value still takes a line, so that each number stays level with its symbol.
            stacked = "".join(f"<div{kind}>{said or '&nbsp;'}</div>" for said, kind in lines)
            yield f"<td{figures}>{stacked}</td>"


def _lines(column: Column, wording: Wording) -> Iterator[tuple[str, str]]:
    """Each value's markup and class attribute."""
    if column.dimension:
        yield from ((cell, _classes("number")) for cell in column.cells(wording))
        return
    for value in column.values:
        said, tone = _toned(value)
        markup = paired(said, wording)
        whole = isinstance(said, Measure) or len(markup) <= _SHORT
        yield markup, _classes(tone, "whole" * whole)


def _toned(value: object) -> tuple[object, str]:
    return (value.text, value.tone) if isinstance(value, Paragraph) else (value, "")


def _classes(*names: str) -> str:
    return f' class="{listed}"' if (listed := " ".join(filter(None, names))) else ""
