"""Decide which cells of a table are Excel formulas, and write those formulas.

Each formula is evaluated on the results of the formulas before it, as a spreadsheet would do. It is
kept only if it gives the solver's value. A cell refers only to cells that are already decided, so
no reference is circular.
"""

import math
import re
from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import TypeAlias

from xlsxwriter.utility import xl_col_to_name

from thuyluc.api import Column, Notation, Sheet, _, evaluate

#: A sign, and the symbol and row of a cell.
Term: TypeAlias = tuple[int, str, int]

_RELATIVE_ERROR, _ABSOLUTE_ERROR = 1e-6, 1e-9
#: A blank velocity pressure means that none is subtracted.
_ZERO_IF_BLANK = ("P_v",)
#: A sum of more cells could pass Excel's limit of 8,192 characters in a formula.
_MOST_TERMS = 500


class CellNotation(Notation):
    """Writes an expression in Excel's file syntax, which is the same in every locale.

    >>> CellNotation(repr).write("-a**2 + max(a, pi) / sqrt(2.5)", {"a": "B4"})
    '-(B4^2)+MAX(B4,PI())/SQRT(2.5)'
    """

    def symbol(self, letter: str, subscript: str) -> str:
        return {"π": "PI()"}[letter]

    def join(self, left: str, sign: str, right: str) -> str:
        if not left:
            # Excel negates before it raises to a power.
            return f"-({right})"
        return left + {"−": "-", "×": "*", ";": ","}.get(sign, sign) + right

    def fraction(self, top: str, bottom: str) -> str:
        return f"{top}/{bottom}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"

    def root(self, inside: str) -> str:
        return f"SQRT({inside})"

    def call(self, name: str, inside: str) -> str:
        return f"CEILING(ROUND({inside},9),1)" if name == "ceil" else f"{name.upper()}({inside})"


class _Rule:
    """A column's formula, which comes from a plugin and never from a project file."""

    def __init__(self, expression: str) -> None:
        self.expression = expression
        names = re.findall(r"(?<![\w.])[^\W\d]\w*\b(?!\()", expression)
        self.symbols = [name for name in dict.fromkeys(names) if name != "pi"]

    def value(self, cells: dict[str, list[float]], row: int) -> float:
        known = {name: cells[name][row] for name in self.symbols}
        known |= {name: 0.0 for name in _ZERO_IF_BLANK if math.isnan(known.get(name, 0.0))}
        try:
            return evaluate(self.expression, known)
        except (ArithmeticError, ValueError, TypeError):
            return math.nan


def live_formulas(sheet: Sheet, units: str, top: int) -> dict[tuple[int, int], str]:
    """The formulas by row and column of the table, whose first row is Excel's row `top`."""
    places = {c.symbol: at for at, c in enumerate(sheet.columns) if c.symbol and c.dimension}
    columns = {name: sheet.columns[at] for name, at in places.items()}
    letters = {name: xl_col_to_name(at) for name, at in places.items()}
    cells = {name: column.numbers(units) for name, column in columns.items()}
    rules = {name: _Rule(column.formula) for name, column in columns.items() if column.formula}
    rules = {name: rule for name, rule in rules.items() if cells.keys() >= set(rule.symbols)}
    references = {name: letter + "{0}" for name, letter in letters.items()}
    written = {n: CellNotation(repr).write(r.expression, references) for n, r in rules.items()}
    sums: dict[str, dict[int, list[Term]]] = {
        name: {row: [(1, *cell)] for row, cell in column.repeats.items() if cell[0] in cells}
        for name, column in columns.items()
    }
    needs = {name: rules[name].symbols if name in rules else [] for name in columns}
    if cells.keys() >= {"q", "Q"} and "Q" not in rules:
        sums["Q"] |= _continuity(sheet.columns, cells["q"], cells["Q"])
        needs["Q"] = ["q"]
    order = _in_order(needs)

    def candidates(name: str, row: int) -> Iterator[tuple[str, float]]:
        terms = sums[name].get(row, [])
        if terms and all(at < row or (at == row and of in needs[name]) for _s, of, at in terms):
            text = "".join(f"{'+-'[sign < 0]}{letters[of]}{top + at}" for sign, of, at in terms)
            yield text.removeprefix("+"), sum(sign * cells[of][at] for sign, of, at in terms)
        if name in rules:
            yield written[name].format(top + row).removeprefix("1*"), rules[name].value(cells, row)

    formulas = {}
    for row in range(max(map(len, cells.values()), default=0)):
        for name in order:
            solved = cells[name][row]
            for text, value in candidates(name, row) if math.isfinite(solved) else ():
                if math.isclose(value, solved, rel_tol=_RELATIVE_ERROR, abs_tol=_ABSOLUTE_ERROR):
                    formulas[row, places[name]], cells[name][row] = f"={text}", value
                    break
    return formulas


def _in_order(needs: dict[str, list[str]]) -> list[str]:
    """Sort the columns so that each comes after those it needs.

    If they form a cycle, one column of it is left out. That column gets values, not formulas.
    """
    needs = dict(needs)
    while True:
        try:
            return [name for name in TopologicalSorter(needs).static_order() if name in needs]
        except CycleError as circle:
            del needs[circle.args[1][0]]


def _continuity(
    columns: Sequence[Column], discharge: list[float], flow: list[float]
) -> dict[int, list[Term]]:
    """The terms of each pipe's flow, by row, from the flow balance at its end node.

    A pipe carries what leaves that node, minus what other pipes bring to it. If several pipes feed
    a node, only the last gets terms: the others keep the solver's values.
    """
    nodes = {column.label: column.values for column in columns}
    ends, starts = nodes.get(_("End node"), ()), nodes.get(_("Start node"), ())
    balance: dict[str, list[Term]] = {}
    last = {}
    for row, (end, start) in enumerate(zip(ends, starts, strict=False)):
        if not flow[row] > _ABSOLUTE_ERROR:
            continue
        balance.setdefault(start, []).append((1, "Q", row))
        terms = balance.setdefault(end, [])
        if math.isfinite(discharge[row]):
            terms.append((1, "q", row))
        terms.append((-1, "Q", row))
        last[end] = row
    return {
        row: [term for term in balance[node] if term != (-1, "Q", row)]
        for node, row in last.items()
        if len(balance[node]) <= _MOST_TERMS
    }
