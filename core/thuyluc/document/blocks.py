"""What a report says, with no file format and no language until it is written."""

import io
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, Literal, TypeAlias, get_args

from thuyluc.base.arguments import require_choice
from thuyluc.base.arrays import Array
from thuyluc.base.text import Text
from thuyluc.base.units import Dimension, Measure
from thuyluc.base.wording import Wording
from thuyluc.document.formula import Notation

Tone: TypeAlias = Literal["plain", "good", "bad", "warn"]
_TONES = get_args(Tone)


@dataclass(frozen=True)
class Heading:
    """The title of a section: level 1, 2 or 3."""

    text: Text | str
    level: int = 2
    new_page: bool = False

    def __post_init__(self) -> None:
        require_choice("Heading.level", self.level, (1, 2, 3))


@dataclass(frozen=True)
class Paragraph:
    """A sentence or a few. As a cell of a sheet, it gives the cell its tone."""

    text: Text | str
    tone: Tone = "plain"

    def __post_init__(self) -> None:
        require_choice("Paragraph.tone", self.tone, _TONES)


@dataclass(frozen=True)
class Facts:
    """Labels with a value each."""

    rows: Sequence[tuple[Text | str, object]]


@dataclass(frozen=True)
class Column:
    """One column of a sheet: SI numbers if it has a dimension, else anything `Wording` takes."""

    label: Text | str
    values: Sequence[Any] | Array
    dimension: Dimension | None = None
    symbol: str = ""
    _: KW_ONLY
    #: A unit that holds whatever the reader's units are.
    unit: str | None = None
    #: Significant digits to show, in place of the unit's decimals.
    digits: int | None = None
    #: Whether a page prints it under the column before, in the same cell.
    stacked: bool = False
    #: For a spreadsheet: an expression in the symbols of the same row, in the units shown.
    formula: str | None = None
    #: For a spreadsheet: the rows that repeat another cell, each with its symbol and row.
    repeats: Mapping[int, tuple[str, int]] = field(default_factory=dict)

    def under(self) -> "Column":
        """The same column, stacked under the one before."""
        return replace(self, stacked=True)

    def numbers(self, units: str) -> list[float]:
        """The values in the unit they are shown in."""
        factor = self.dimension.factor(self.unit or units) if self.dimension else 1.0
        return [float(value) / factor for value in self.values]

    def cells(self, wording: Wording) -> list[str]:
        """Each value in words; two languages stand on two lines."""
        if self.dimension is None:
            said = (value.text if isinstance(value, Paragraph) else value for value in self.values)
            return [v if isinstance(v, str) else "\n".join(wording.lines(v)) for v in said]
        numbers = self.numbers(wording.units)
        if self.digits:
            return [wording.brief(number, digits=self.digits) for number in numbers]
        decimals = self.dimension.unit(self.unit or wording.units).decimals
        return [wording.fixed(number, decimals) for number in numbers]

    def unit_symbol(self, wording: Wording) -> str:
        """The unit to print in the header, if any."""
        return wording.symbol(self.dimension, self.unit) if self.dimension else ""

    def short_header(self, wording: Wording) -> str:
        """Symbol and unit, such as `Q (gpm)`."""
        unit = self.unit_symbol(wording)
        symbol = Notation().write(self.symbol).replace("_", "") if self.symbol else ""
        return f"{symbol} ({unit})".strip() if unit else symbol


@dataclass(frozen=True)
class Sheet:
    """A table. With a `name`, a workbook gives it a sheet of its own."""

    columns: Sequence[Column]
    name: Text | None = None
    #: Whether a page heads each column with its symbol alone, and explains the symbols below.
    compact: bool = False

    @classmethod
    def of_rows(cls, labels: Sequence[Text | str], rows: Sequence[Sequence[object]]) -> "Sheet":
        """A table of words and measures, given row by row."""
        return cls([Column(label, [row[at] for row in rows]) for at, label in enumerate(labels)])

    def stacks(self) -> list[list[Column]]:
        """The columns, grouped as a page prints them."""
        stacks: list[list[Column]] = []
        for column in self.columns:
            if not (column.stacked and stacks):
                stacks.append([])
            stacks[-1].append(column)
        return stacks

    def header(self, column: Column, wording: Wording) -> list[str]:
        """The lines that head a column on a page."""
        short = column.short_header(wording)
        if self.compact and column.symbol:
            return [short]
        return [*wording.lines(column.label), *filter(None, [short])]

    def legend(self, wording: Wording) -> str:
        """What the symbols of a compact sheet stand for."""
        return "; ".join(
            f"{Notation().write(column.symbol).replace('_', '')}: {wording.line(column.label)}"
            for column in self.columns
            if self.compact and column.symbol
        )


@dataclass(frozen=True)
class Formula:
    """An equation such as `q = K * sqrt(P)`; with values and a result, one step of a working."""

    label: Text
    equation: str
    values: Mapping[str, Measure | float] = field(default_factory=dict)
    result: Measure | None = None

    def sides(self, notation: Notation, wording: Wording) -> list[str]:
        """What stands between the equals signs: symbol, formula, substitution, result."""
        symbol, expression = self.equation.split("=")
        sides = [notation.write(symbol), notation.write(expression)]
        if self.values:
            shown = {name: wording.line(value) for name, value in self.values.items()}
            sides.append(notation.write(expression, shown))
        if self.result:
            sides.append(notation.text(wording.measure(self.result)))
            sides.append(notation.text(wording.measure(replace(self.result, unit=None))))
        return list(dict.fromkeys(sides))


@dataclass(frozen=True)
class Figure:
    """A picture. `draw` fills a matplotlib figure of `size` centimetres, only when asked."""

    caption: Text
    draw: Callable[[Any, Wording], None]
    size: tuple[float, float] = (16.0, 10.0)

    def render(self, wording: Wording, format: Literal["svg", "png"]) -> bytes:
        """The picture as a file that needs no font."""
        import matplotlib
        from matplotlib.figure import Figure as Canvas

        # A user's text is never mathematics, and their own matplotlib style must not leak in.
        style: Any = {"font.family": "DejaVu Sans", "font.size": 8, "text.parse_math": False}
        style["svg.hashsalt"] = "thuyluc"
        with matplotlib.rc_context():
            matplotlib.rcdefaults()
            matplotlib.rcParams.update(style)
            canvas = Canvas(figsize=(self.size[0] / 2.54, self.size[1] / 2.54))
            self.draw(canvas, wording)
            unstamped = {"Date": None} if format == "svg" else {}
            canvas.savefig(file := io.BytesIO(), format=format, dpi=250, metadata=unstamped)
        return file.getvalue()


#: Anything that a document is made of.
Block: TypeAlias = Heading | Paragraph | Facts | Sheet | Formula | Figure


@dataclass(frozen=True)
class Cover:
    """The first page of a dossier. An empty value is a blank to fill in by hand."""

    heading: Text
    title: str
    facts: Sequence[tuple[Text | str, object]]
    #: The revision and the date.
    revision: Sequence[tuple[Text | str, object]]
    #: Each signer's role and name.
    signatures: Sequence[tuple[Text, str]]
    #: A PNG file.
    logo: bytes | None = None


@dataclass(frozen=True)
class Document:
    """A title and its blocks. `footer` stands on every page, beside its number."""

    title: Text | str
    blocks: Sequence[Block]
    cover: Cover | None = None
    footer: str = ""
