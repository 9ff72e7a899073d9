"""The blocks that a report is made of. They have no file format and no language yet."""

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

#: How a paragraph is marked: as plain text, a pass, a failure or a warning.
Tone: TypeAlias = Literal["plain", "good", "bad", "warn"]
_TONES = get_args(Tone)


@dataclass(frozen=True)
class Heading:
    """The title of a section."""

    #: The title.
    text: Text | str
    #: 1 for a chapter, 2 for a section, 3 for a subsection.
    level: int = 2
    #: Whether it starts a new page.
    new_page: bool = False

    def __post_init__(self) -> None:
        require_choice("Heading.level", self.level, (1, 2, 3))


@dataclass(frozen=True)
class Paragraph:
    """One or more sentences. It may also be a cell of a `Sheet`, to give that cell a tone."""

    #: What it says.
    text: Text | str
    #: How it is marked.
    tone: Tone = "plain"

    def __post_init__(self) -> None:
        require_choice("Paragraph.tone", self.tone, _TONES)


@dataclass(frozen=True)
class Facts:
    """A list of labels, each with a value beside it."""

    #: Pairs of label and value. A value is a `Measure`, a `Text`, a number, a string or a list.
    rows: Sequence[tuple[Text | str, object]]


@dataclass(frozen=True)
class Column:
    """One column of a `Sheet`."""

    #: Its heading.
    label: Text | str
    #: Its cells: SI numbers if it has a `dimension`, else anything that `Wording.line` takes.
    values: Sequence[Any] | Array
    #: What its numbers measure. The header then shows the unit.
    dimension: Dimension | None = None
    #: Its symbol in formulas, such as `P_t`.
    symbol: str = ""
    _: KW_ONLY
    #: The symbol of a unit to show it in always, whatever the reader's units are.
    unit: str | None = None
    #: Significant digits to show, in place of the unit's decimals.
    digits: int | None = None
    #: Whether a page prints it under the column before, in the same cell.
    stacked: bool = False
    #: Whether it adds up along a pipe, so that a run of pipes in one row shows its sum.
    summed: bool = False
    #: For a spreadsheet: an expression in the symbols of the same row, in the units shown.
    formula: str | None = None
    #: For a spreadsheet: the cells that copy another cell. It maps a row to the symbol and row of
    #: that other cell.
    repeats: Mapping[int, tuple[str, int]] = field(default_factory=dict)

    def under(self) -> "Column":
        """A copy that is printed under the column before it, in the same cell."""
        return replace(self, stacked=True)

    def numbers(self, units: str) -> list[float]:
        """The values, converted to the unit that they are shown in."""
        factor = self.dimension.factor(self.unit or units) if self.dimension else 1.0
        return [float(value) / factor for value in self.values]

    def cells(self, wording: Wording) -> list[str]:
        """Each value as text. Two languages stand on two lines."""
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
    """A table in a report."""

    #: Its columns, all of one length.
    columns: Sequence[Column]
    #: With a name, the Excel dossier puts it on a worksheet of its own.
    name: Text | None = None
    #: Whether a page heads each column with its symbol alone, under a legend, in landscape.
    compact: bool = False

    @classmethod
    def of_rows(cls, labels: Sequence[Text | str], rows: Sequence[Sequence[object]]) -> "Sheet":
        """Make a table from its column headings and a list of rows."""
        return cls([Column(label, [row[at] for row in rows]) for at, label in enumerate(labels)])

    def stacks(self) -> list[list[Column]]:
        """The columns in groups, one for each printed column. Stacked columns share a group."""
        stacks: list[list[Column]] = []
        for column in self.columns:
            if not (column.stacked and stacks):
                stacks.append([])
            stacks[-1].append(column)
        return stacks

    def header(self, column: Column, wording: Wording) -> list[str]:
        """The lines of a column's header: its label, then its symbol and unit."""
        short = column.short_header(wording)
        if self.compact and column.symbol:
            return [short]
        return [*wording.lines(column.label), *filter(None, [short])]

    def legend(self, wording: Wording) -> str:
        """The meaning of each symbol, for a `compact` sheet; else an empty text."""
        return "; ".join(
            f"{Notation().write(column.symbol).replace('_', '')}: {wording.line(column.label)}"
            for column in self.columns
            if self.compact and column.symbol
        )


@dataclass(frozen=True)
class Formula:
    """An equation. With `values` and a `result`, it is one step of a calculation."""

    #: What it calculates.
    label: Text
    #: `symbol = expression` in Python's arithmetic, such as `q = K * sqrt(P)`.
    equation: str
    #: The value of each symbol. They are shown put into the expression.
    values: Mapping[str, Measure | float] = field(default_factory=dict)
    #: What it comes to.
    result: Measure | None = None

    def sides(self, notation: Notation, wording: Wording) -> list[str]:
        """The parts between the equals signs: symbol, formula, formula with values, and result."""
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
    """A picture. It is drawn only when a writer asks for it."""

    #: The text under it.
    caption: Text
    #: A function that fills a matplotlib figure, in the reader's words and units.
    draw: Callable[[Any, Wording], None]
    #: Its width and height, in centimetres.
    size: tuple[float, float] = (16.0, 10.0)

    def render(self, wording: Wording, format: Literal["svg", "png"]) -> bytes:
        """The picture as the bytes of an SVG or PNG file. It needs no installed font."""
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

    #: What sort of document it is.
    heading: Text
    #: The project's title.
    title: str
    #: The labels and values of the project, site, owner and so on.
    facts: Sequence[tuple[Text | str, object]]
    #: The labels and values of the revision and the date.
    revision: Sequence[tuple[Text | str, object]]
    #: Each signer's role and name.
    signatures: Sequence[tuple[Text, str]]
    #: The firm's logo, as the bytes of a PNG file.
    logo: bytes | None = None


@dataclass(frozen=True)
class Document:
    """A whole report, as a `DocumentFormat` gets it."""

    #: Its title.
    title: Text | str
    #: Its content, in order.
    blocks: Sequence[Block]
    #: Its first page, if it has one.
    cover: Cover | None = None
    #: The text at the foot of every page, beside the page number.
    footer: str = ""
