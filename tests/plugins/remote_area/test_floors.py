"""Each floor's own area, small rooms, and floors that cannot be told apart."""

import cmath

import pytest

import thuyluc
from helpers.buildings import NFPA, TCVN, Building
from helpers.layouts import solve


def failed(result):
    return [check for check in result.checks() if check.ok is False]


def storeys(*floors):
    """A building of floors, each given as keywords of `Building.floor`, at 3 × 3.6 m."""
    building = Building("tree", 0, jitter=0)
    building.s, building.gap = 3.0, 3.6
    building.nodes, building.pipes, building.sinks = {"S": (-2 - 6j, 0.0)}, [], []
    building.floors, building._riser = [], "S"
    for floor in floors:
        building.floor(**{"lines": 5, "heads": 6, **floor})
    return building


def test_a_check_that_fails_only_on_an_easier_floor_fails_the_scenario():
    """The lower floor needs less pressure, but 30 L/s in its DN50 main is over 10 m/s."""
    project = storeys({"z": 4}, {"z": 64}).project(TCVN)
    project["pipes"][1]["size"] = "DN50"
    [check] = failed(solve(project))
    assert (check.id, str(check.label)) == (
        "tcvn-velocity",
        "Worst area at level 4 m: Highest velocity",
    )


def test_the_pumps_least_duty_is_asked_of_the_largest_flow_only():
    project = storeys({"z": 4}, {"z": 8, "lines": 2, "heads": 2}).project(TCVN)
    pump = {"type": "pump", "rated_flow": 1900, "rated_pressure": 9, "suction_pressure": 0}
    result = solve(project | {"sources": [{"node": "S", **pump}]})
    [scenario] = result.scenarios
    flows = sorted(area.demand.flow * 60_000 for area in (scenario, *scenario.others))
    assert flows[0] == pytest.approx(1800 * 43.2 / 120) and flows[1] >= 1800
    assert [check.ok for check in result.checks() if check.id == "pump-duty-least"] == [True]


def test_a_small_room_draws_no_flow_for_floor_that_it_does_not_have():
    building = storeys({"z": 4}, {"z": 40, "lines": 2, "heads": 2})
    [found] = solve(building.project()).to_dict()["scenarios"]
    assert (len(found["open"]), found["demand"]["make_up"], found["ok"]) == (4, 0, True)


def test_a_small_floor_alone_keeps_the_whole_criteria():
    """It may be all that was drawn of a larger one."""
    building = storeys({"z": 4, "lines": 2, "heads": 2})
    assert solve(building.project(NFPA)).scenarios[0].demand.flow * 60_000 == pytest.approx(
        851.7, 1e-3
    )
    assert "tcvn-area" in [check.id for check in failed(solve(building.project(TCVN)))]


def test_a_floor_whose_heads_are_too_few_for_the_flow_needs_more_pressure():
    """Twelve heads cover 120 m², but at their minimums give far under 30 L/s."""
    result = solve(storeys({"z": 4, "lines": 3, "heads": 4}).project(TCVN))
    assert result.ok and result.scenarios[0].demand.flow == pytest.approx(0.03)


def test_a_stepped_roof_is_one_floor():
    building = storeys({"z": 6}, {"z": 9, "place": lambda x, y: complex(x + 18, y)})
    assert solve(building.project()).scenarios[0].search.working.results["floors"] == 1


def test_listed_heads_on_two_floors_do_not_add_up():
    building = storeys({"z": 4}, {"z": 7.5})
    opened = [head.id for rows in building.floors for row in rows[:2] for head in row[:5]]
    [check] = failed(solve(building.project(scenarios=[{"open": opened}])))
    assert (check.id, check.value.value) == ("area", pytest.approx(108))


def test_listed_heads_must_be_in_one_piece():
    building = storeys({"z": 4})
    opened = [head.id for row in building.floors[0][::2] for head in row[:5]]
    [check] = failed(solve(building.project(scenarios=[{"open": opened}])))
    assert (check.id, check.value.value) == ("area-in-one-piece", pytest.approx(54))


@pytest.mark.parametrize(
    ("across", "ok", "warned"), [(5, True, False), (3, True, True), (2, False, False)]
)
def test_tcvn_warns_of_a_short_area_and_fails_a_very_short_one(across, ok, warned):
    building = storeys({"z": 4, "lines": 8})
    opened = [head.id for row in building.floors[0] for head in row[:across]]
    result = solve(building.project(TCVN, scenarios=[{"open": opened}]))
    assert ("area-shape" not in [check.id for check in failed(result)]) is ok
    assert any("is usual" in str(warning) for warning in result.warnings()) is warned


def spiral(rise):
    """Two turns of a ramp: one line of heads, each `rise` above the one before."""
    building = storeys()
    at = "S"
    for n in range(400):
        at = building.head(at, cmath.rect(95.5, n * cmath.pi / 100), 4 + rise * n, 100).id
    return building


def test_a_surface_that_lies_over_itself_is_refused_until_it_has_zones():
    project = spiral(0.015).project()
    with pytest.raises(
        thuyluc.SolveError, match=r"lie over one another.*Give each floor's heads a zone"
    ):
        solve(project)
    for n, sink in enumerate(project["sinks"]):
        sink["zone"] = f"part {n // 100}"
    assert len(solve(project).scenarios[0].search.worst.sinks) == 13


def test_a_steeper_spiral_is_cut_so_that_no_area_has_two_turns():
    [found] = solve(spiral(0.05).project()).to_dict()["scenarios"]
    numbers = sorted(int(id[1:]) for id in found["open"])
    assert numbers == list(range(387, 400))


def test_the_tank_holds_a_bay_that_draws_much_more_than_the_remote_area():
    """Heads of twice the K stand near the riser. They need less pressure, and more water."""
    building = storeys({"z": 4, "lines": 12})
    for sink in building.sinks[:24]:
        sink["k"] = 160
    for pipe in building.pipes[:30]:
        pipe["size"] = "DN100"
    [found] = solve(building.project()).to_dict()["scenarios"]
    [wettest] = found["search"]["others"]
    assert wettest["label"] == "Area with the most flow" and "H0" not in found["open"]
    # Thirteen heads of K160 at 7 psi, for 90 minutes.
    assert found["results"]["nfpa13"]["water_volume"] >= 13 * 160 * 0.4826**0.5 * 0.09


@pytest.mark.parametrize("rows", [1, 2])
def test_rows_of_heads_under_ducts_flow_with_the_ceiling(rows):
    building = storeys({"z": 7, "lines": 8})
    for row in building.floors[0][-rows:]:
        for host in row:
            building.head(host.id, building.nodes[host.id][0] - 0.9j, 4, area=5)
    [found] = solve(building.project()).to_dict()["scenarios"]
    assert found["search"]["results"]["floors"] == 1 and len(found["open"]) == 13 + 5 * rows


def test_the_rest_of_a_rack_is_not_searched_in_silence():
    building = storeys({"z": 3, "lines": 3}, {"z": 9})
    result = solve(building.project(scenarios=[{"open": ["auto", "H0", "H1"]}]))
    assert "If they are in racks" in " ".join(result.to_dict()["warnings"])
