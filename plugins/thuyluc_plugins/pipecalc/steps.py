"""Show one pipe's row of the calculation sheet as values and worked formulas."""

import re
from collections.abc import Iterator, Sequence
from math import isnan

from thuyluc.api import NUMBER, SHARE, Block, Column, Facts, Formula, Measure, Text

#: Columns that are not shown: those that need a network, and inputs that are already shown.
_LEFT_OUT = {"", "z_t", "z_s", "K", "q", "Q", "DN", "L", "P_t", "P_s", "P_v", "P_n"}
#: These formulas come last, in this order, because each may use the ones before it.
_LAST = ("p", "P_f", "P_e")


def steps(columns: Sequence[Column], units: str) -> Iterator[Block]:
    """The values that the method used, then each formula of its sheet with the numbers put in."""
    cells = {c.symbol: _cell(c, units) for c in columns if c.dimension}
    shown = [
        column
        for column in columns
        if column.dimension and column.symbol not in _LEFT_OUT and not isnan(column.values[0])
    ]
    yield Facts(
        [
            (c.label, Measure(float(c.values[0]), c.dimension))
            for c in shown
            if c.dimension and not c.formula
        ]
    )
    for column in sorted(shown, key=lambda c: _LAST.index(c.symbol) if c.symbol in _LAST else -1):
        if not (column.formula and column.dimension):
            continue
        expression = re.sub(r"\d+\.\d{5,}", lambda long: f"{float(long[0]):.5g}", column.formula)
        used = {name: cells[name] for name in re.findall(r"\w+", expression) if name in cells}
        if not any(isnan(v.value if isinstance(v, Measure) else v) for v in used.values()):
            result = _pinned(column, units)
            label = Text("{label}", {"label": column.label})
            yield Formula(label, f"{column.symbol} = {expression}", used, result)


def _cell(column: Column, units: str) -> Measure | float:
    bare = column.dimension in (NUMBER, SHARE)
    return column.numbers(units)[0] if bare else _pinned(column, units)


def _pinned(column: Column, units: str) -> Measure:
    """The column's value, fixed to the sheet's unit. The formulas' constants need that unit."""
    dimension = column.dimension or NUMBER
    return Measure(float(column.values[0]), dimension, dimension.unit(column.unit or units).symbol)
