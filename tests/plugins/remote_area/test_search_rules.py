"""What a search keeps the same, what it adds, what it shows and what it refuses."""

import random

import pytest
from pytest import approx

import thuyluc
from helpers.layouts import CITY, Layout, assert_finds_the_worst, one_by_one, searched, solve

TCVN = {"standard": "tcvn7336", "group": "2", "room_height": 6}


def head_flow(scenario):
    return sum(node["discharge"] for node in scenario["nodes"] if node["id"] in scenario["open"])


@pytest.mark.parametrize(
    "plan", [{"feed": "grid"}, {"feed": "centre", "mount": "arm-over"}, {"stagger": True}]
)
def test_turning_mirroring_and_shuffling_change_nothing(plan):
    layout = Layout(11, **plan)
    first = searched(layout.project())
    for angle, mirror in ((90, False), (180, False), (45, True), (0, True), (301.7, False)):
        project = layout.project(angle=angle, mirror=mirror)
        for table in ("nodes", "pipes", "sinks"):
            random.Random(angle).shuffle(project[table])
        for pipe in project["pipes"][::2]:
            pipe["from"], pipe["to"] = pipe["to"], pipe["from"]
        found = searched(project)
        assert sorted(found["open"]) == sorted(first["open"])
        assert found["demand"]["pressure"] == approx(first["demand"]["pressure"], 1e-6)
        turned = (found["search"]["angle"] - angle + 90) % 180 - 90
        assert turned == approx(0, abs=0.01)


def test_a_zone_limits_the_search():
    layout = Layout(1, lengths=(5,) * 4, floors=2)
    project = layout.project(scenarios=[{"open": "auto", "zone": "F0"}])
    assert_finds_the_worst(project, [ids for ids in layout.windows() if ids[0].startswith("F0")])


@pytest.mark.parametrize("feed", ["end", "loop", "grid"])
def test_tcvn_adds_just_enough_neighbours(feed):
    layout = Layout(0, feed, (7,) * 6, uneven=())
    project = layout.project(criteria=TCVN)
    found = searched(project)
    opened = found["open"]
    assert found["search"]["added_heads"] == len(opened) - 12 > 0
    assert head_flow(found) >= 30 * 60
    assert found["demand"]["make_up"] == 0
    fewer = one_by_one(project, [[id for id in opened if id != left] for left in opened])
    assert min(scenario.demand.flow for scenario in fewer) < 0.030
    places = {(int(id[3]), int(id[5])) for id in opened}
    for row, at in places:
        assert places & {(row + 1, at), (row - 1, at), (row, at + 1), (row, at - 1)}


def test_tcvn_adds_nothing_where_the_flow_is_met():
    project = Layout(uneven=()).project(criteria=TCVN)
    for sink in project["sinks"]:
        sink["min_flow"] = 160
    found = searched(project)
    assert (found["search"]["added_heads"], len(found["open"])) == (0, 12)


def test_peaking_falls_each_way():
    project = Layout(0, "grid", (16,) * 9, uneven=()).project(105)
    # Thin lines put the peak well inside the grid, with room to move both ways.
    for pipe in project["pipes"]:
        pipe["size"] = "DN32" if pipe["size"] == "DN40" else "DN100"
    worst, *moved = searched(project)["search"]["peaking"]

    def first_column(position):
        return min(int(id[5:]) for id in position["open"])

    assert {first_column(position) - first_column(worst) for position in moved} == {-1, 0, 1}
    listed = one_by_one(project, [position["open"] for position in moved])
    for position, scenario in zip(moved, listed, strict=True):
        assert len(position["open"]) == len(worst["open"])
        assert position["pressure"] == approx(scenario.demand.pressure / 1e5, 1e-6)
        assert position["pressure"] < worst["pressure"]


def test_a_shortfall_is_made_up_at_the_common_connection():
    project = Layout(uneven=()).project()
    project["criteria"] |= {"heads": 7, "density": 8}
    found = searched(project)
    lacking = 8 * 120 - head_flow(found)
    assert lacking > 100
    assert (found["demand"]["make_up"], found["demand"]["flow"]) == approx((lacking, 960), 1e-4)
    nearest_line = min(id[3] for id in found["open"])
    drawn = {node["id"] for node in found["nodes"] if node["discharge"]} - set(found["open"])
    assert drawn == {f"F0W{nearest_line}"}


def test_hose_is_drawn_at_the_main():
    project = Layout(3, "grid").project(supply=CITY, options={"demand_at": "R0"})
    dry = searched(project)
    project["criteria"]["hose_allowance"] = 950
    wet = searched(project)
    main = next(node for node in wet["nodes"] if node["id"] == "S")
    total = wet["demand"]["flow"] + 950
    assert (main["discharge"], wet["demand"]["total_flow"]) == approx((950, total))
    assert main["pressure"] == approx(9 - 3 * (total / 4000) ** 1.85, 1e-5)
    assert wet["search"]["peaking"][0]["margin"] == approx(wet["supply"]["margin"], abs=1e-3)
    assert wet["supply"]["margin"] < dry["supply"]["margin"]


def test_progress_is_reported():
    calls = []
    solve(Layout(feed="grid").project(), progress=lambda done, total: calls.append((done, total)))
    assert calls
    assert all(done <= total for done, total in calls)
    assert [done for done, _ in calls] == sorted(done for done, _ in calls)


def test_a_head_with_no_position_is_named():
    project = Layout().project()
    row = next(row for row in project["nodes"] if row["id"] == "F0L2H3")
    del row["x"], row["y"]
    with pytest.raises(thuyluc.InputError, match=r"plan position.*F0L2H3"):
        solve(project)


def test_a_lone_line_needs_its_coverage_typed():
    project = Layout(lengths=(14,)).project()
    del project["sinks"][3]["coverage"]
    with pytest.raises(
        thuyluc.InputError, match="does not show the coverage of these heads: F0L0H3"
    ):
        solve(project)


def test_no_criteria():
    project = Layout().project()
    del project["criteria"]
    with pytest.raises(thuyluc.InputError, match="needs criteria"):
        solve(project)


def test_unknown_zone():
    with pytest.raises(thuyluc.InputError, match="no sprinklers to search"):
        solve(Layout().project(scenarios=[{"open": "auto", "zone": "F7"}]))


def test_an_area_near_the_riser_grows_by_lines_and_overshoots_by_one_head_at_most():
    """On a weak pump the most flow has the least margin, so an overshoot would govern."""
    project = Layout(0, "centre", (10,) * 6, uneven=()).project(criteria=TCVN, method="tcvn7336")
    project["sources"] = [{"node": "S", "type": "pump", "rated_flow": 1900, "rated_pressure": 1.5}]
    found = searched(project)
    most = max(node["discharge"] for node in found["nodes"])
    assert 1800 <= head_flow(found) <= 1800 + 1.5 * most
