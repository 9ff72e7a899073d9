"""A state that does not satisfy the whole network's equations is never returned."""

from dataclasses import replace

import numpy as np
import pytest

import thuyluc
from helpers.paths import CASES
from thuyluc.solver import network_solver


def first_changed(values, by):
    return values + by * (np.arange(len(values)) == np.argmax(values != 0))


def calculate_with(monkeypatch, column, by):
    """Spoil one figure after the solve, as a fault in the reduction or its expansion would."""
    expand = network_solver.expand

    def spoiled(newton):
        state = expand(newton)
        return replace(state, **{column: first_changed(getattr(state, column), by)})

    monkeypatch.setattr(network_solver, "expand", spoiled)
    return thuyluc.calculate(thuyluc.load(CASES / "three-rows.yaml"))


@pytest.mark.parametrize(
    ("column", "by"),
    [("flow", 1e-7), ("discharge", 1e-7), ("pressure", 3.0), ("loss", 3.0), ("loss", np.nan)],
)
def test_a_spoiled_state_gives_no_figures(monkeypatch, column, by):
    with pytest.raises(thuyluc.SolveError, match="did not converge"):
        calculate_with(monkeypatch, column, by)


def test_rounding_passes_and_is_reported(monkeypatch):
    state = calculate_with(monkeypatch, "loss", 0.5).scenarios[0].state
    assert state.pressure_imbalance == pytest.approx(0.5, abs=1e-3)
