"""NFPA 14 (2016): which outlets flow, what they need, and the fire department connection."""

import pytest
from pytest import approx

import thuyluc
from helpers.edges.standpipes import partly
from helpers.rigs import WIDE, calculated, nfpa, node, pressure, verdict
from helpers.stores import first, searched, standpipes


def friction(gpm, feet, bore):
    return 4.52 * gpm**1.85 / (120**1.85 * bore**4.87) * feet


ANGLE, GLOBE = friction(250, 31, 2.469), friction(250, 70, 2.469)


def valve(id):
    return {"node": id, "type": "hose-valve", "pattern": "angle"}


def branch(start, id, height, length):
    return {
        "nodes": [node(id, elevation=height)],
        "pipes": [{"from": start, "to": id, "size": 4, "length": length}],
        "sinks": [valve(id)],
    }


def joined(*parts):
    return {key: [row for part in parts for row in part[key]] for key in parts[0]}


@pytest.mark.parametrize(
    ("risers", "criteria", "gpm"),
    [
        (1, {}, 500),
        (2, {}, 750),
        (3, {}, 1000),
        (5, {}, 1000),
        (4, {"sprinklered": False}, 1250),
        (6, {"sprinklered": False, "class": "III"}, 1250),
        (2, {"floor_area": 80000}, 750),
        (2, {"floor_area": 80001}, 1000),
        (3, {"floor_area": 90000}, 1000),
        (3, {"floor_area": 90000, "sprinklered": False}, 1250),
        (3, {"class": "II"}, 100),
    ],
)
def test_the_total_flow(risers, criteria, gpm):
    assert first(standpipes(*[3] * risers, criteria=criteria))["demand"]["flow"] == approx(gpm)


def test_the_demand_by_hand():
    """The far riser gives 500 gpm and the near one 250, on 4 in pipe."""
    content = standpipes(5, 5, riser={"size": 4})
    for pipe in content["pipes"]:
        if "diameter" in pipe:
            pipe["diameter"] = 6.065
    scenario = first(content)
    risen = friction(250, 10, 4.026) + friction(500, 40, 4.026) + 0.433 * 50
    mains = friction(500, 100, 6.065) + friction(750, 100, 6.065)
    assert sorted(scenario["open"]) == ["A5", "B4", "B5"]
    assert scenario["demand"]["pressure"] == approx(100 + ANGLE + risen + mains)
    assert scenario["criteria"]["duration"] == 30


def test_a_near_riser_that_is_narrow_is_the_remote_one():
    content = standpipes(5, 5, riser={"size": 6})
    for pipe in content["pipes"]:
        if pipe["from"].startswith("A") and "size" in pipe:
            pipe["size"] = 4
    assert sorted(first(content)["open"]) == ["A4", "A5", "B5"]


@pytest.mark.parametrize(
    ("given", "criteria", "psi"),
    [
        ({"pattern": None}, {}, 100 + GLOBE),
        ({"valve_loss": 20}, {}, 120),
        ({}, {"class": "II"}, 65 + friction(100, 20, 1.61)),
        ({"pattern": "globe"}, {"class": "II"}, 65 + friction(100, 46, 1.61)),
        ({"min_pressure": 50}, {}, 100 + ANGLE),
    ],
)
def test_the_valve_adds_its_loss(given, criteria, psi):
    demand = first(standpipes(2, valve=given, criteria=criteria))["demand"]
    assert demand["pressure"] == approx(psi + 0.433 * 20, abs=0.01)


def test_each_floor_where_risers_end_has_its_own_calculation():
    result = calculated(standpipes(10, 4, 4))
    scenario = result.to_dict()["scenarios"][0]
    assert sorted(scenario["open"]) == ["A10", "A9"]
    [lower] = scenario["search"]["others"]
    assert lower["flow"] == approx(1000)
    assert {id[1:] for id in lower["open"]} == {"3", "4"}
    assert result.to_dict()["conclusion"]["water"] == approx(30_000)


@pytest.mark.parametrize(("feet", "gpm"), [(10, 500), (30, 750)])
def test_a_lateral_counts_as_another_standpipe(feet, gpm):
    assert first(standpipes(3, **branch("A3", "L", 30, feet)))["demand"]["flow"] == approx(gpm)


def test_a_valve_that_names_its_standpipe_keeps_it():
    lateral = branch("A3", "L", 30, 30)
    lateral["sinks"][0]["standpipe"] = "Stair 1"
    content = standpipes(3, valve={"standpipe": "Stair 1"}, **lateral)
    assert first(content)["demand"]["flow"] == approx(500)


def test_a_horizontal_standpipe_opens_three():
    run = joined(*(branch(f"V{n - 1}" if n > 1 else "A0", f"V{n}", 0, 100) for n in range(1, 5)))
    assert sorted(first(standpipes(0, **run))["open"]) == ["V2", "V3", "V4"]


def test_risers_that_are_joined_at_the_top_are_still_two():
    tie = {"from": "A4", "to": "B4", **WIDE, "length": 60}
    found = first(standpipes(4, 4, pipes=[tie]))["search"]["results"]["standpipes"]
    assert sorted(sorted(one["valves"]) for one in found) == [
        [f"{name}{n}" for n in range(1, 5)] for name in "AB"
    ]


def test_a_partly_sprinklered_building_adds_the_lesser_flow():
    def flow(**given):
        return first(partly(sprinklers_at="A1", **given))["demand"]["flow"]

    assert flow(sprinkler_hazard="light") == approx(650)
    assert flow(sprinkler_hazard="ordinary", sprinkler_flow=320) == approx(820)
    assert flow(sprinkler_hazard="ordinary", sprinkler_flow=700) == approx(1000)
    assert flow(sprinkler_flow=1500) == approx(2000)


def test_regulators_are_named_and_hold_the_static_pressure():
    """From 195 psi, the valves up to 46 ft stand above 175."""
    strong = {"source": pressure(195), "options": {"rating": 300}}
    found = calculated(standpipes(8, **strong)).to_dict()
    assert found["results"]["nfpa14"]["regulators"] == ["A1", "A2", "A3", "A4"]
    assert not found["ok"]
    assert calculated(standpipes(8, valve={"valve_setting": 150}, **strong)).ok
    with pytest.raises(thuyluc.InputError, match="set below their least pressure"):
        calculated(standpipes(8, valve={"valve_setting": 90}))


def connected(**criteria):
    pipe = {"from": "FDC", "to": "A0", "size": 4, "length": 200}
    criteria = {"connections": ["FDC"], **criteria}
    return {"criteria": criteria, "nodes": [node("FDC")], "pipes": [pipe]}


def test_the_demand_from_the_fire_department_connection():
    scenario = first(standpipes(5, 5, source=pressure(150), **connected()))
    [found] = scenario["results"]["nfpa14"]["connections"]
    assert found["pressure"] == approx(
        100 + ANGLE + 0.433 * 50 + friction(750, 200, 4.026), abs=0.01
    )
    assert (found["flow"], found["inlets"]) == (approx(750), 3)


@pytest.mark.parametrize(("manual", "outcome"), [(False, None), (True, False)])
def test_a_demand_over_the_usual_pumper_fails_only_a_manual_system(manual, outcome):
    assert (
        verdict(standpipes(20, 20, **connected(manual=manual)), "standpipe-connection") is outcome
    )


def test_a_connection_that_reaches_no_valve_is_named():
    content = standpipes(3, **connected())
    valve = {"from": "A0", "to": "FDC", "type": "check-valve"}
    content |= {"pipes": content["pipes"][:-1], "devices": [valve]}
    assert verdict(content, "standpipe-connection") is None


@pytest.mark.parametrize(
    ("criteria", "conflicts"),
    [({}, True), ({"class": "II"}, True), ({"class": "II", "sprinklered": False}, False)],
)
def test_the_conflict_with_qcvn_10_is_named(criteria, conflicts):
    """65 psi is 0.448 MPa: over the 0.4 of a sprinklered building, and under 0.45."""
    warnings = calculated(standpipes(2, criteria=criteria)).warnings()
    assert any("QCVN 10" in str(said) for said in warnings) is conflicts


def test_hose_valves_stay_shut_when_the_heads_are_searched():
    result = calculated(searched(nfpa(**branch("M", "V", 0, 10))))
    assert "V" not in result.to_dict()["scenarios"][0]["open"]


def test_a_lateral_under_the_top_floor_leaves_the_riser_whole():
    found = first(standpipes(4, **branch("A3", "L", 30, 40)))["search"]["results"]["standpipes"]
    assert sorted(one["valves"] for one in found) == [["A4", "A3", "A2", "A1"], ["L"]]


@pytest.mark.parametrize("top", [30, 20])
def test_a_riser_that_is_fed_down_from_another_is_a_second(top):
    down = joined(branch("A3", "D1", top, 80), branch("D1", "D2", top - 10, 10))
    found = first(standpipes(3, **down))["search"]["results"]["standpipes"]
    assert sorted(sorted(one["valves"]) for one in found) == [["A1", "A2", "A3"], ["D1", "D2"]]


def test_a_lone_valve_opens_with_the_nearest_other():
    result = calculated(standpipes(3, **branch("S", "G", 0, 50)))
    [ground] = result.to_dict()["scenarios"][0]["search"]["others"]
    assert sorted(ground["open"]) == ["A1", "G"]
    assert result.ok


@pytest.mark.parametrize(("rise", "outcome"), [(5, False), (-5, True)])
def test_a_riser_in_short_pieces_is_a_riser_and_a_drop_is_a_branch(rise, outcome):
    run = joined(branch("A0", "P", rise, 5), branch("P", "V", 2 * rise, 5))
    run["sinks"].pop(0)
    for pipe in run["pipes"]:
        pipe["size"] = 2.5
    assert verdict(standpipes(3, **run), "standpipe-size") is outcome


def test_a_connection_behind_its_check_valve_is_no_stray_node():
    content = standpipes(3, **connected())
    valve = {"from": "FDC", "to": "A0", "type": "check-valve"}
    content |= {"pipes": content["pipes"][:-1], "devices": [valve]}
    assert not any("No source reaches" in str(said) for said in calculated(content).warnings())


def test_an_outlet_is_no_connection():
    with pytest.raises(thuyluc.InputError, match="no connections: A2"):
        calculated(standpipes(3, criteria={"connections": ["A2"]}))


def test_a_manual_system_needs_no_pump_and_no_tank():
    concluded = calculated(standpipes(3, criteria={"manual": True})).to_dict()["conclusion"]
    assert (concluded["pumps"], concluded["water"]) == ([], 0)


def test_a_size_or_a_class_may_be_typed_as_a_number():
    content = standpipes(2, valve={"valve_size": 1.5}, criteria={"class": 2})
    assert first(content)["demand"]["flow"] == approx(100)
