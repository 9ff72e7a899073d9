"""A head's coverage is set against the floor that the plan gives it."""

from itertools import pairwise

import pytest

import thuyluc
from helpers.layouts import Layout, solve
from helpers.paths import EXAMPLES

FOUR = (0, 4, 8, 12)


def plan(xs, ys, coverage, **more):
    """A line at each y, fed from one end, with a head at each x. Every head is open."""
    nodes, pipes, sinks = [{"id": "S", "x": -2, "y": -2}], [], []
    for row, y in enumerate(ys):
        line = {f"M{row}": -2} | {f"H{row}-{at}": x for at, x in enumerate(xs)}
        nodes += [{"id": name, "x": x, "y": y} for name, x in line.items()]
        ends = pairwise([f"M{row - 1}" if row else "S", *line])
        pipes += [{"from": start, "to": end} for start, end in ends]
        sinks += [{"node": name} for name in list(line)[1:]]
    return {
        "units": "metric",
        "method": "nfpa13",
        "criteria": {"standard": "nfpa13", "hazard": "OH1"},
        "defaults": {
            "nodes": {"elevation": 3},
            "pipes": {"size": "DN80", "length": 4},
            "sinks": {"type": "sprinkler", "k": 80, "coverage": coverage},
        },
        "nodes": nodes,
        "pipes": pipes,
        "sinks": sinks,
        "sources": [{"node": "S"}],
        **more,
    }


def alarms(result):
    return [said for said in map(str, result.warnings()) if "more floor" in said]


def test_too_small_a_coverage_names_the_heads_and_both_areas():
    [said] = alarms(solve(plan(FOUR, FOUR, 9, scenarios=[{"open": ["H3-2", "H3-3"]}])))
    assert "H3-2, H3-3. At H3-2, coverage is 9 m² and the spacing implies 16 m²" in said


def test_only_the_head_at_fault_is_named():
    project = plan(FOUR, (0, 3, 6), 12)
    project["sinks"][5]["coverage"] = 8
    project["sinks"].reverse()
    [said] = alarms(solve(project))
    assert "low: H1-1. At H1-1, coverage is 8 m² and the spacing implies 12 m²" in said


def test_a_heads_own_density_needs_its_coverage_too():
    project = plan(FOUR, FOUR, 9, criteria=None)
    project["defaults"]["sinks"]["min_pressure"] = 1
    assert not alarms(solve(project))
    project["defaults"]["sinks"]["density"] = 6
    assert alarms(solve(project))


@pytest.mark.parametrize(("coverage", "warned"), [(15.1, True), (15.3, False), (20, False)])
def test_five_percent_is_allowed(coverage, warned):
    assert bool(alarms(solve(plan(FOUR, FOUR, coverage)))) is warned


@pytest.mark.parametrize(
    ("xs", "ys"),
    [
        pytest.param(FOUR, [0], id="single line"),
        pytest.param(FOUR, [0, 9], id="two corridors"),
        pytest.param([0, 3, 6, 11], [0, 3, 6, 11], id="end heads that stand off"),
        pytest.param([0, 3, 8, 11], [0, 3, 8, 11], id="aisles"),
        pytest.param([0, 3, 6], [0, 3, 8, 13, 16], id="a line between two aisles"),
    ],
)
def test_no_false_alarm(xs, ys):
    assert not alarms(solve(plan(xs, ys, 9)))


@pytest.mark.parametrize(
    "shape",
    [
        {"feed": "grid"},
        {"feed": "centre", "mount": "arm-over"},
        {"stagger": True},
        {"lengths": (6, 6, 5, 4, 2), "floors": 2},
    ],
)
def test_every_head_of_a_turned_plan_has_its_three_by_three_and_a_half_metres(shape):
    [scenario] = solve(Layout(**shape).project(angle=37, scenarios=None)).scenarios
    assert scenario.plan_areas == pytest.approx(10.5)


@pytest.mark.parametrize("name", ["car-park", "office", "tower", "warehouse"])
def test_the_examples_raise_no_alarm(name):
    path = EXAMPLES / f"{name}.yaml"
    assert not alarms(thuyluc.calculate(thuyluc.load(path)))
