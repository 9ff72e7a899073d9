"""What a cell holds and how it looks. Text is never read as a number, a formula or a link."""

import math
import re
import textwrap
from dataclasses import dataclass, field, replace
from typing import Any

from thuyluc.api import Column, Measure, Notation, Paragraph, Wording

Style = dict[str, Any]

BOXED: Style = {"border": 1, "border_color": "#999999"}
LABEL: Style = BOXED | {"bg_color": "#EDF1F6"}
HEADER: Style = LABEL | {"bold": True, "align": "center", "valign": "vcenter"}
TITLE: Style = {"bold": True, "font_color": "#17365D"}
LINK: Style = {"font_color": "#0645AD", "underline": 1}
FONT: Style = {"font_name": "Times New Roman", "font_size": 11}
#: In points.
TALLEST_ROW = 409
# Bold type and a border show a failure when printed without colour.
_TONES: dict[str, Style] = {
    "plain": {},
    "good": {"font_color": "#14602A"},
    "warn": {"bg_color": "#FFF6DD"},
    "bad": {"bold": True, "font_color": "#A00000", "bg_color": "#FDE9E7"}
    | {"border": 2, "border_color": "#A00000"},
}
#: The width of an average letter, as a share of the type's size; it errs on the wide side.
_LETTER = 0.63
#: In a number format: a space that keeps the number off the next cell's text.
_PADDING = "_)"
_SUBSCRIPT = "\0"


class Subscripts(Notation):
    """Plain arithmetic, with the subscripts marked for `Cell.of_symbols`."""

    def symbol(self, letter: str, subscript: str) -> str:
        return f"{letter}{_SUBSCRIPT}{subscript}{_SUBSCRIPT}" if subscript else letter


@dataclass(frozen=True)
class Cell:
    """A cell: runs of text, each with its own font, or a number with its displayed text."""

    runs: list[tuple[str, Style]]
    style: Style = field(default_factory=dict)
    number: float | None = None

    @classmethod
    def of(cls, value: object, wording: Wording) -> "Cell":
        """Any value of a document. The second language stands under the first, in italics."""
        if isinstance(value, Paragraph):
            return replace(cls.of(value.text, wording), style=_TONES[value.tone])
        first, *second = wording.lines(value)
        number = value.number(wording.units) if isinstance(value, Measure) else value
        if isinstance(number, int | float) and not isinstance(number, bool):
            return cls.of_number(number, first)
        italic = {"italic": True, "bold": False}
        return cls([(first, {}), *((f"\n{line}", italic) for line in second)])

    @classmethod
    def of_number(cls, number: float, shown: str) -> "Cell":
        """A number in the format of `shown`, unit included. Excel writes 4.6×10⁻⁸ as 4.6E-08."""
        parts = re.fullmatch(r"-?\d+(?:[.,](\d+))?(×10⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)?(.*)", shown)
        if not (parts and math.isfinite(number)):
            return cls([])
        decimals, power, unit = parts.groups("")
        form = "0" + "." * bool(decimals) + "0" * len(decimals) + "E+00" * bool(power)
        return cls(
            [(shown, {})], {"num_format": form + f'"{unit}"' * bool(unit) + _PADDING}, number
        )

    @classmethod
    def of_symbols(cls, written: str) -> "Cell":
        """A cell for the output of `Subscripts`, with real subscripts."""
        parts = enumerate(written.split(_SUBSCRIPT))
        return cls([(part, {"font_script": 2} if at % 2 else {}) for at, part in parts])

    @property
    def text(self) -> str:
        """All that the cell shows."""
        return "".join(text for text, _font in self.runs)

    def over(self, style: Style) -> "Cell":
        """A copy of the cell with `style` as defaults. The cell's own style wins."""
        return Cell(self.runs, style | self.style, self.number)

    def width(self, *, wrapped: bool = False) -> float:
        """The width in pixels of its longest line, or of its longest word if `wrapped`."""
        parts = self.text.split(None if wrapped and self.number is None else "\n")
        return max(map(len, parts), default=0) * self._letter() * 1.15 + 12

    def height(self, pixels: float) -> float:
        """Its height in points at a width of `pixels`. Excel cannot auto-fit merged cells."""
        letters = max(1, int((pixels - 6) / self._letter()))
        lines = sum(
            1 if len(line) <= letters else len(textwrap.wrap(line, letters))
            for line in self.text.split("\n")
        )
        return lines * self._size() * 1.25 + 4

    def _size(self) -> float:
        return float(self.style.get("font_size") or FONT["font_size"])

    def _letter(self) -> float:
        return self._size() * _LETTER * (1.08 if self.style.get("bold") else 1)


def header_cell(column: Column, wording: Wording) -> Cell:
    """A column's label, over its symbol and unit."""
    symbol = Subscripts().write(column.symbol) if column.symbol else ""
    unit = column.unit_symbol(wording)
    short = f"{symbol} ({unit})".strip() if unit else symbol
    below = Cell.of_symbols(f"\n{short}").runs if short else []
    return Cell(Cell.of(column.label, wording).runs + below, HEADER)


def body_cells(column: Column, wording: Wording) -> list[Cell]:
    """A column's values, unrounded."""
    if column.dimension is None:
        return [Cell.of(value, wording).over(BOXED) for value in column.values]
    numbers = zip(column.numbers(wording.units), column.cells(wording), strict=True)
    return [Cell.of_number(number, shown).over(BOXED) for number, shown in numbers]


class Pen:
    """Writes cells into the sheets of one workbook."""

    def __init__(self, book: Any) -> None:
        self._book = book
        self._formats: dict[tuple[Any, ...], Any] = {}

    def format(self, style: Style) -> Any:
        """The XlsxWriter format for a style, created once for each workbook."""
        if (key := tuple(style.items())) not in self._formats:
            usual = FONT | {"valign": "top", "text_wrap": "num_format" not in style}
            self._formats[key] = self._book.add_format(usual | style)
        return self._formats[key]

    def write(self, page: Any, row: int, column: int, cell: Cell, formula: str = "") -> None:
        """Write a cell. A formula also stores its value, for viewers that do not calculate."""
        look = self.format(cell.style)
        if formula:
            page.write_formula(row, column, formula, look, cell.number)
        elif cell.number is not None:
            page.write_number(row, column, cell.number, look)
        elif not (runs := [run for run in cell.runs if run[0]]):
            page.write_blank(row, column, None, look)
        elif len(runs) == 1 and not cell.text.startswith("<r>"):
            page.write_string(row, column, cell.text, look)
        else:
            # XlsxWriter treats a string in <r> tags as its own XML. Split into runs, it stays text.
            runs = runs if len(runs) > 1 else [("<", {}), (cell.text[1:], {})]
            parts = [part for text, font in runs for part in (self.format(cell.style | font), text)]
            page.write_rich_string(row, column, *parts, look)
