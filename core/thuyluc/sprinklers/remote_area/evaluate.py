"""Solve positions of the design area, each different set of heads once."""

from collections.abc import Callable

import numpy as np

from thuyluc.base.arrays import Floats, Ints
from thuyluc.base.table import Table
from thuyluc.sprinklers.remote_area.candidates import Windows

COLUMNS = ("severity", "pressure", "flow", "head_flow", "margin")
SEVERITY, PRESSURE, FLOW, HEAD_FLOW, MARGIN = range(len(COLUMNS))


def evaluate(solve: Callable[[Ints, Ints], Table], windows: Windows) -> Floats:
    """A row of `COLUMNS` for each window, by `Trials.solve` or `Trials.operate`."""
    # Windows that have grown may have become the same.
    chosen, same = windows.distinct()
    distinct = windows.take(chosen)
    found = solve(distinct.rows.sinks[distinct.heads], distinct.sizes)
    rows: Floats = np.column_stack([found[name] for name in COLUMNS])[same]
    return rows
