"""Put each run of pipes that has one flow and one size into one row of a worksheet."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from thuyluc.base.arrays import Flags
from thuyluc.base.units import LENGTH, PRESSURE
from thuyluc.document.blocks import Column
from thuyluc.interfaces.worksheet import Worksheet

#: The ready columns that a run takes from its first row, and from its last.
_OF_END, _OF_START = ("to", "z_t", "K", "q", "P_t", "P_v", "P_n"), ("from", "z_s", "P_s")


def merged(sheet: Worksheet, columns: Sequence[Column], kept: Flags) -> list[Column]:
    """A method's columns, with a row for each run. The nodes that are `kept` end a run."""
    names = {sheet[name].label: name for name in (*_OF_END, *_OF_START, "fittings")}
    ends = np.bincount(np.append(sheet.down, sheet.up), minlength=len(kept))
    joins = (sheet.up[:-1] == sheet.down[1:]) & ((ends == 2) & ~kept)[sheet.up[:-1]]
    joins &= sheet.is_pipe[:-1] & sheet.is_pipe[1:] & _alike(sheet["Q"]) & _alike(sheet["d"])
    joins &= np.isclose(sheet["P_s"].values[:-1], sheet["P_t"].values[1:], atol=1.0)
    for column in columns:
        if not (column.summed or column.label in names):
            # A plugin's own length or pressure may be one that adds up.
            joins &= _alike(column) & (column.dimension not in (LENGTH, PRESSURE))
    runs = np.split(np.arange(len(sheet.links)), np.flatnonzero(~joins) + 1)
    number = np.append(0, np.cumsum(~joins)).tolist()

    def cell(column: Column, rows: Any) -> Any:
        if (name := names.get(column.label)) == "fittings":
            return sheet._listed(sheet.links[rows].tolist())
        if column.summed:
            return sum(column.values[row] for row in rows)
        return column.values[rows[-1 if name in _OF_START else 0]]

    return [
        replace(
            column,
            values=[cell(column, rows) for rows in runs],
            repeats={
                number[row]: (symbol, number[other])
                for row, (symbol, other) in column.repeats.items()
                if number[row] != number[other]
            },
        )
        for column in columns
    ]


def _alike(column: Column) -> Flags:
    """Whether each row has the value of the next."""
    values = np.empty(len(column.values), float if column.dimension else object)
    values[:] = column.values
    if column.dimension:
        return np.isclose(values[:-1], values[1:], rtol=1e-6, atol=0.0, equal_nan=True)
    same: Flags = values[:-1] == values[1:]
    return same
