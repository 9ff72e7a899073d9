"""One pipe to try a method on, and a check of a worksheet's live formulas."""

import math

import numpy as np
import pytest

import thuyluc
from thuyluc.api import Worksheet
from thuyluc.document.formula import evaluate


def one_pipe(method, units, options=None, defaults=None, **fields):
    return thuyluc.build(
        method=method,
        units=units,
        options=options or {},
        defaults={"pipes": defaults or {}},
        nodes=[{"id": "S", "elevation": 0}, {"id": "H", "elevation": 0}],
        pipes=[{"from": "S", "to": "H", "length": 10, **fields}],
        sinks=[{"node": "H", "type": "sprinkler", "k": "80 metric", "min_pressure": "1 bar"}],
        sources=[{"node": "S"}],
    )


def loss(project, flow):
    """The pipe's loss in Pa at a flow in m³/s."""
    return project.network.method.loss(np.array([flow]), project.network.pipes)[0]


def assumed(project):
    return " ".join(map(str, project.assumptions))


def checked_worksheet(project, units):
    """The worksheet's columns by symbol, once each formula has given its own column's values."""
    scenario = thuyluc.calculate(project).scenarios[0]
    network, fittings = scenario.network, thuyluc.Registry.installed().fittings
    first = int(scenario.outlets.node[scenario.demand.governing])
    sheet = Worksheet(network, scenario.outlets, scenario.state, first, fittings, units)
    columns = {column.symbol: column for column in network.method.worksheet(sheet)}
    numbers = {name: column.numbers(units) for name, column in columns.items() if column.dimension}
    for name, column in columns.items():
        for row in np.flatnonzero(sheet.is_pipe) if column.formula else ():
            cells = {symbol: values[row] for symbol, values in numbers.items()}
            if not math.isnan(cells[name]):
                cells["P_v"] = np.nan_to_num(cells.get("P_v", 0.0))
                assert evaluate(column.formula, cells) == pytest.approx(cells[name], rel=1e-6), name
    return columns
