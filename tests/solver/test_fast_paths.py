"""Merging, folding and batching change the time, and never the answer."""

from dataclasses import replace

import numpy as np
import pytest

import thuyluc
from benchmarks.plans import Plan
from helpers import networks
from thuyluc.model.state import Outlets
from thuyluc.solver.network_solver import NetworkSolver
from thuyluc.solver.series_parallel import folded
from thuyluc.solver.suction_line import pressure_in_line
from thuyluc_plugins.nfpa13.method import HazenWilliams


class Unmergeable(HazenWilliams):
    """The same law, but it does not say that it is a power of the flow."""

    name, exponent = "unmergeable", None


@pytest.mark.parametrize("shape", ["tree", "grid", "mesh"])
def test_a_law_that_cannot_be_merged_gets_the_same_answer(shape):
    registry = thuyluc.Registry.installed()
    registry.add(Unmergeable())
    content = Plan(shape, 9, 8).project("nfpa13", search=True)
    fast, general = (
        thuyluc.calculate(thuyluc.build(registry=registry, **content | {"method": m})).scenarios[0]
        for m in ("nfpa13", "unmergeable")
    )
    assert general.demand.pressure == pytest.approx(fast.demand.pressure, abs=5)
    assert general.supply.margin == pytest.approx(fast.supply.margin, abs=5)
    assert general.favourable.flow == pytest.approx(fast.favourable.flow, rel=1e-5)


def test_the_lines_beyond_the_open_heads_fold_into_one_pipe():
    network = thuyluc.build(**Plan("grid", 30, 8).project("nfpa13", search=True)).network
    first_line = network.sinks["node"][:8]
    smaller = folded(NetworkSolver(network).layout, first_line)
    # Three pipes of supply, seven between the heads, one to the first, and one way round.
    assert smaller.network.pipes.size == 3 + 7 + 1 + 1


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("shape", [networks.ring, networks.grid, networks.mesh])
def test_cases_solved_together_are_those_solved_alone(shape, seed):
    project = shape(seed)
    project["pipes"][seed + 2] |= {"length": 0, "fittings": []}
    network = thuyluc.build(**project).network
    solver, pick = NetworkSolver(network), np.random.default_rng(seed)
    heads = np.flatnonzero(network.heads)[:4]
    cases = [pick.permutation(heads)[: pick.integers(1, 4)] for _case in range(24)]
    numbers = np.repeat(np.arange(24), list(map(len, cases)))
    together = solver.many("demand", Outlets.of_sinks(network, np.concatenate(cases)), numbers)
    alone = [solver.demand(Outlets.of_sinks(network, case)).pressure for case in cases]
    assert together.pressure == pytest.approx(alone, abs=5)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("shape", ["tree", "grid", "mesh"])
def test_velocity_pressure_is_the_same_on_merged_and_folded_pipes(shape, seed):
    project, pick = Plan(shape, 9, 7).project("nfpa13", search=True), np.random.default_rng(seed)
    project["options"]["velocity_pressure"] = True
    for pipe in project["pipes"][3:]:
        if pick.random() < 0.3:
            pipe["size"] = f"DN{pick.choice([32, 50, 65])}"
        if pick.random() < 0.06 * seed:
            pipe["fittings"] = ["tee"]
        if pick.random() < 0.5:
            pipe["from"], pipe["to"] = pipe["to"], pipe["from"]
    network = thuyluc.build(**project).network
    solver, basis = NetworkSolver(network), Outlets.of_sinks(network, np.arange(21))
    basis = replace(basis, need=np.full(21, 1e5))
    cases = [np.sort(pick.permutation(21)[: pick.integers(2, 9)]) for _case in range(24)]
    numbers = np.repeat(np.arange(24), list(map(len, cases)))
    together = solver.many("demand", basis.take(np.concatenate(cases)), numbers)
    alone = [solver.demand(basis.take(case)).pressure for case in cases]
    assert together.pressure == pytest.approx(alone, abs=10)


@pytest.mark.parametrize("flow", [1e-6, 0.01, 0.05])
def test_a_plain_suction_line_needs_no_solve(flow):
    registry = thuyluc.Registry.installed()
    registry.add(Unmergeable())
    content, found = Plan("tree", 9, 8).project("nfpa13", search=False), []
    for method in ("nfpa13", "unmergeable"):
        network = thuyluc.build(registry=registry, **content | {"method": method}).network
        solver = NetworkSolver(network)
        draws = Outlets.fixed([network.devices[0].start], [flow])
        assert (pressure_in_line(solver.layout, draws) is None) == (method == "unmergeable")
        found.append(solver.pressure_when_drawn(draws))
    assert found[0] == pytest.approx(found[1], abs=5)
