"""Laws that hold for any network, tried on seeded random ones."""

from functools import cache

import pytest

import thuyluc
from helpers import networks
from helpers.referee import Referee

SEEDS = range(4)

every_network = pytest.mark.parametrize(
    "case",
    [
        pytest.param((shape, seed, method, on), id=f"{shape.__name__}-{method}-pv{on:d}-{seed}")
        for shape in networks.SHAPES
        for method in networks.METHODS
        for on in (False, True)
        for seed in SEEDS
    ],
)


def calculated(project):
    return thuyluc.calculate(thuyluc.build(**project)).to_dict()


@cache
def solved(case):
    shape, *arguments = case
    project = shape(*arguments)
    return project, calculated(project)


def assert_same(result, other, units="metric"):
    per = networks.PER_METRIC[units]
    [first], [second] = result["scenarios"], other["scenarios"]
    assert second["demand"]["governing"] == first["demand"]["governing"]
    for key in ("flow", "pressure"):
        assert second["demand"][key] / per[key] == pytest.approx(first["demand"][key], rel=1e-6)
    pressures = {node["id"]: node["pressure"] / per["pressure"] for node in second["nodes"]}
    assert pressures == pytest.approx({n["id"]: n["pressure"] for n in first["nodes"]}, abs=1e-5)
    assert flows(second, per["flow"]) == pytest.approx(flows(first, 1), abs=1e-2)


def flows(scenario, unit):
    """Each pipe's flow towards the end whose id sorts last."""
    return {
        pipe["id"]: pipe["flow"] / unit * (1 if pipe["from"] < pipe["to"] else -1)
        for pipe in scenario["pipes"]
    }


@every_network
def test_flow_is_conserved_loops_close_and_minimums_are_just_met(case):
    referee = Referee(*solved(case))
    assert referee.flow_faults() == []
    assert referee.pressure_faults() == []
    assert referee.sink_faults() == []
    assert referee.minimum_faults() == []


@every_network
def test_row_order_pipe_direction_and_units_change_nothing(case):
    project, result = solved(case)
    seed = case[1]
    units = ("us", "tcvn")[seed % 2]
    assert_same(result, calculated(networks.shuffled(project, seed)))
    assert_same(result, calculated(networks.flipped(project, seed)))
    assert_same(result, calculated(networks.in_units(project, units)), units)


def test_a_method_without_velocity_pressure_says_so():
    _project, result = solved((networks.grid, 0, "tcvn7336", True))
    assert "no velocity pressure" in str(result["warnings"])


@pytest.mark.parametrize(
    ("table", "key", "law"),
    [
        ("pipes", "flow", Referee.flow_faults),
        ("pipes", "friction", Referee.pressure_faults),
        ("nodes", "pressure", Referee.pressure_faults),
        ("nodes", "discharge", Referee.sink_faults),
        ("nodes", "pressure", Referee.minimum_faults),
    ],
)
def test_the_referee_sees_a_slip_of_one_in_a_thousand(table, key, law):
    project = networks.grid(0)
    result = calculated(project)
    assert Referee(project, result).faults() == []
    for row in result["scenarios"][0][table]:
        row[key] = (row[key] or 0) * 1.001
    assert law(Referee(project, result))
