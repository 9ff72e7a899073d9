"""What the plan gives each head, and the checks of its coverage and spacing."""

import cmath
from itertools import pairwise

import pytest

import thuyluc
from helpers.buildings import Building
from helpers.layouts import Layout, assert_finds_the_worst, solve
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


def check(project, id="coverage"):
    """The verdict, value, limit and subject of one check; or `None` if it is not made."""
    found = solve(project).to_dict()["scenarios"][0]["checks"]
    rows = [(c["ok"], c["value"], c["limit"], c["subject"]) for c in found if c["id"] == id]
    return pytest.approx(rows[0]) if rows else None


def moved(project, id, dx=0, dy=0):
    node = next(node for node in project["nodes"] if node["id"] == id)
    node["x"], node["y"] = node["x"] + dx, node["y"] + dy
    return project


def test_only_the_head_at_fault_is_named():
    project = plan(FOUR, (0, 3, 6), 12)
    project["sinks"][5]["coverage"] = 8
    project["sinks"].reverse()
    assert check(project) == (False, 12, 8, "H1-1")


def test_a_heads_own_density_needs_its_coverage_too():
    project = plan(FOUR, FOUR, 9, criteria=None)
    project["defaults"]["sinks"]["min_pressure"] = 1
    assert check(project) is None
    project["defaults"]["sinks"]["density"] = 6
    assert check(project) == (False, 16, 9, "H0-0")


@pytest.mark.parametrize(("coverage", "ok"), [(15.2, False), (15.3, True), (20, True)])
def test_five_percent_is_allowed(coverage, ok):
    assert check(plan(FOUR, FOUR, coverage)) == (ok, 16, coverage, "H0-0")


@pytest.mark.parametrize(
    ("ys", "spacing"),
    [
        pytest.param([0, 3, 8, 11], 5, id="an aisle"),
        pytest.param([0, 3, 6.4, 9.4], 3.4, id="a whole line a little off"),
        pytest.param([0, 3.6, 10.8, 14.4], 7.2, id="a missing line"),
        pytest.param([0, 7, 14, 21], 7, id="lines that are all far apart"),
        pytest.param([0, 3, 12, 15], 3, id="two rooms"),
        pytest.param([0], 3, id="one line"),
    ],
)
def test_the_larger_gap_is_the_spacing_unless_it_is_a_wall(ys, spacing):
    [scenario] = solve(plan([0, 3, 6, 9], ys, 9)).scenarios
    assert scenario.spacing == pytest.approx(spacing)


def test_heads_that_are_all_far_apart_fail():
    assert check(plan([0, 7, 14], [0, 7, 14], 12), "spacing") == (False, 7, 4.572, "H0-0")


def test_zones_or_the_option_tell_a_wall_from_a_gap():
    project = plan([0, 3, 6, 9], [0, 3, 8, 11], 9)
    assert not solve(project).ok
    told = solve(project | {"options": {"wall_gap": 4.7}})
    assert told.ok and "more than 4.7 m between heads" in " ".join(told.to_dict()["assumptions"])
    for sink in project["sinks"][8:]:
        sink["zone"] = "store"
    assert solve(project).ok


@pytest.mark.parametrize(("dx", "dy", "ok"), [(0.5, 0, True), (0, 0.5, True), (0.9, 0, False)])
def test_one_head_may_stand_a_little_out_of_line(dx, dy, ok):
    assert solve(moved(plan([0, 3, 6, 9, 12], FOUR, 12), "H1-2", dx, dy)).ok is ok


@pytest.mark.parametrize("seed", range(6))
def test_a_plan_whose_heads_all_scatter_a_little_passes(seed):
    assert solve(Building("tree", seed, jitter=0.15).project()).ok


def without_coverage(project):
    del project["defaults"]["sinks"]["coverage"]
    return project


def test_the_plan_supplies_a_missing_coverage_by_the_larger_gaps():
    project = without_coverage(plan([0, 3, 6, 9], [0, 2.5, 6, 8.5], None))
    result = solve(project)
    coverage = result.project.network.sinks["coverage"].reshape(4, 4)
    assert coverage[:, 0] == pytest.approx([7.5, 10.5, 10.5, 7.5])
    assert "take their coverage from the plan" in " ".join(result.to_dict()["assumptions"])


def test_a_heads_own_density_takes_the_plans_coverage():
    project = without_coverage(plan(FOUR, (0, 3, 6), None, criteria=None))
    project["defaults"]["sinks"]["density"] = 10
    [found] = solve(project).to_dict()["scenarios"]
    assert min(filter(None, (node["discharge"] for node in found["nodes"]))) == pytest.approx(120)


@pytest.mark.parametrize("scale", [0.3, 1, 10])
def test_a_schematic_plan_gives_order_but_no_measure(scale):
    layout = Layout(3, uneven=("sizes", "k"))
    project = layout.project(options={"schematic": True})
    for node in project["nodes"]:
        node["x"], node["y"] = node["x"] * scale, node["y"] * scale * 1.4
    assert_finds_the_worst(project, layout.windows())
    assert check(project) is None and check(project, "spacing") == (None, None, 4.572, "")


def test_shut_heads_count_unless_another_scenario_may_answer_for_them():
    listed = {"open": [f"H{row}-{at}" for row in range(3) for at in range(4)]}
    project = plan(FOUR, [0, 3, 6, 9, 14], 12, scenarios=[listed])
    assert check(project, "spacing") == (False, 5, 4.572, "H3-0")
    project["scenarios"].append({"open": "H4-0", "criteria": {"hazard": "LH"}})
    assert check(project, "spacing") == (True, 4, 4.572, "H0-0")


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


@pytest.mark.parametrize("name", ["car-park", "roof-tank", "warehouse"])
def test_the_examples_raise_no_alarm(name):
    result = thuyluc.calculate(thuyluc.load(EXAMPLES / f"{name}.yaml"))
    assert result.ok and not result.warnings()


def test_a_gap_that_is_taken_for_a_wall_is_named():
    warnings = solve(plan([0, 3, 6, 9], [0, 3, 12, 15], 9)).to_dict()["warnings"]
    [said] = [one for one in warnings if "wall" in one]
    assert "Gaps of up to 9 m" in said and "H1-0" in said


@pytest.mark.parametrize("lengths", [(8, 8, 8, 4, 4, 4), (3, 3, 8, 8, 3, 3), (8, 8, 2, 8, 8)])
def test_an_inner_corner_is_no_gap(lengths):
    project = Layout(lengths=lengths, uneven=()).project(angle=20, options={"wall_gap": 5})
    if lengths[2] > 2:
        del project["options"]
    for sink in project["sinks"]:
        del sink["coverage"]
    result = solve(project)
    assert result.project.network.sinks["coverage"] == pytest.approx(10.5)
    assert result.project.network.plan["spacing"] == pytest.approx(3.5)


@pytest.mark.parametrize(("pitch", "ok"), [(4, True), (4.04, False)])
def test_positions_may_be_rounded_to_a_centimetre(pitch, ok):
    steps = [pitch * n for n in range(6)]
    project = plan(
        steps, steps, 17, criteria={"standard": "tcvn7336", "group": 1, "room_height": 3}
    )
    for node in project["nodes"]:
        spot = complex(node["x"], node["y"]) * cmath.rect(1, 0.47)
        node["x"], node["y"] = round(spot.real, 2), round(spot.imag, 2)
    [found] = [check for check in solve(project).checks() if check.id == "tcvn-spacing"]
    assert found.ok is ok
