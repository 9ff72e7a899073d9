"""A formula with its label: beside it if there is room, else above it."""

from thuyluc.api import Formula, Wording
from thuyluc_plugins.word.equations import equation_lines, equation_width
from thuyluc_plugins.word.markup import KEEP_WITH_NEXT, paired, paragraph
from thuyluc_plugins.word.styles import BODY_SIZE, CELL_MARGIN, FORMULA_INDENT, PITCH, Styles
from thuyluc_plugins.word.tables import cell, row, table
from thuyluc_plugins.word.widths import ems, line_count

_EM = 20 * BODY_SIZE
#: In twips: where formulas start if they can, and the least that a wrapped label gets.
_USUAL_START, _NARROWEST_LABEL = 4080, 2700
_MIDDLE = '<w:vAlign w:val="center"/>'


class Step:
    """A formula laid out in `room` twips."""

    def __init__(self, formula: Formula, wording: Wording, room: int, stretch: float) -> None:
        self._label, self._wording, self._room = wording.lines(formula.label), wording, room
        self._lines = equation_lines(formula, wording, (room - FORMULA_INDENT) / _EM)
        free = room - round(_EM * equation_width(formula, wording)) - 2 * CELL_MARGIN
        needed = round(_EM * stretch * max(map(ems, self._label))) + 3 * CELL_MARGIN
        beside = needed <= free or (needed <= 1.7 * free and free >= _NARROWEST_LABEL)
        self._start = min(free, max(needed, _USUAL_START)) if beside else 0

    def height(self) -> float:
        """Its approximate height, in points."""
        count = line_count(self._label, BODY_SIZE, self._start or self._room)
        label = PITCH * BODY_SIZE * count
        equation = sum(BODY_SIZE * (2.5 if "<m:f>" in line else 1.3) + 2 for line in self._lines)
        return max(label, equation) + 6 if self._start else label + equation + 4

    def xml(self, styles: Styles) -> str:
        """Beside its label it is in a table, since Word shrinks a fraction in a line of text."""
        label, style = paired(self._label, self._wording), styles.paragraph
        *lines, last = self._lines
        if not self._start:
            return (
                paragraph(style("Formula Label"), label)
                + "".join(paragraph(style("Formula"), line, KEEP_WITH_NEXT) for line in lines)
                + paragraph(style("Formula"), last)
            )
        text, widths = style("Table Text", BODY_SIZE), [self._start, self._room - self._start]
        sides = paragraph(text, label), "".join(paragraph(text, line) for line in self._lines)
        cells = [cell(width, side, _MIDDLE) for width, side in zip(widths, sides, strict=True)]
        laid = "".join(table(styles.table("Dossier Formula"), widths, [row(cells)]))
        return laid + paragraph(style("Table Gap"))
