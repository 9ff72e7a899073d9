"""The search for in-rack heads, against listing every set by hand."""

import pytest
from pytest import approx

import thuyluc
from helpers.rigs import calculated, pressure, verdict
from helpers.stores import STORE, first, nfpa_store, searched, tcvn_racks, with_rack

NARROW = {"size": "DN40", "length": "2.5 m"}
COUNT = STORE | {"rack_heads": 6, "rack_levels": 2, "rack_flow": 50}


def two_racks(turn=0.0, criteria=COUNT, **more):
    roof = nfpa_store(criteria=criteria, **more)
    shorter = with_rack(roof, "A", 5, pipe=NARROW, turn=turn)
    return searched(with_rack(shorter, "B", 8, at=1 + 7j, pipe=NARROW, turn=turn))


def in_racks(scenario):
    return sorted(id for id in scenario["open"] if id[0] != "H")


@pytest.mark.parametrize("turn", [0, 0.6, 1.5708, 3.5])
def test_the_worst_adjacent_heads_are_found_at_any_angle(turn):
    content = two_racks(turn)
    roof = [sink["node"] for sink in content["sinks"] if sink["node"][0] == "H"]
    sets = [
        [f"{rack}{level}-{place}" for level in (top - 1, top) for place in range(start, start + 3)]
        for rack, count in (("A", 5), ("B", 8))
        for top in (2, 3)
        for start in range(1, count - 1)
    ]
    listed = calculated(content | {"scenarios": [{"open": roof + one} for one in sets]}).to_dict()
    worst = max(listed["scenarios"], key=lambda one: one["demand"]["pressure"])
    found = first(content)
    assert in_racks(found) == in_racks(worst) == ["B2-6", "B2-7", "B2-8", "B3-6", "B3-7", "B3-8"]
    assert found["demand"]["pressure"] == approx(worst["demand"]["pressure"])


def test_each_set_keeps_its_own_minimum():
    """K80 gives 50 gpm at 81.1 psi, which is far more than the roof's 52."""
    sets = first(two_racks())["results"]["racks"]
    assert sets["rack"]["governing"] == "B3-8"
    assert sets["rack"]["head_flow"] == approx(50)
    assert sets["roof"]["least_pressure"] == approx(52)
    low = first(two_racks(criteria=COUNT | {"rack_flow": 20}))["results"]["racks"]
    assert low["roof"]["pressure"] == approx(52)
    assert low["rack"]["least_pressure"] == approx((20 / 5.549) ** 2, 1e-3)


def test_the_worst_served_set_is_checked_where_the_roof_governs():
    content = two_racks(criteria=COUNT | {"rack_flow": 20}, source=pressure(90))
    [scenario] = calculated(content).scenarios
    opened = [map(scenario.network.sink_id, one.position.sinks) for one in scenario.others]
    assert any("B3-8" in ids for ids in opened)


def test_a_rack_with_too_few_heads_is_made_up_from_the_next():
    scenario = first(two_racks(criteria=STORE | {"rack_heads": 10, "rack_pressure": 15}))
    assert len(in_racks(scenario)) == 10


def test_racks_that_the_criteria_leave_shut_are_not_passed_over():
    assert verdict(two_racks(criteria=STORE), "rack-design") is None
    on_purpose = two_racks(criteria=STORE | {"rack_heads": 0})
    assert verdict(on_purpose, "rack-design") == "absent"
    assert verdict(on_purpose, "heads-left-out") is None
    assert in_racks(first(on_purpose)) == []


def test_no_figure_for_in_rack_heads_is_built_in():
    with pytest.raises(thuyluc.InputError, match="Give rack_pressure or rack_flow"):
        calculated(two_racks(criteria=STORE | {"rack_heads": 8}))


def test_a_lower_rack_is_named():
    content = with_rack(tcvn_racks(), "B", levels=(-8, -5), at=1 + 7j)
    assert verdict(content, "rack-levels") is None


def test_two_racks_under_one_name_fail():
    content = with_rack(tcvn_racks(), "B", at=1 + 7j)
    content["sinks"] = [
        sink | {"rack": "A"} if "rack" in sink else sink for sink in content["sinks"]
    ]
    assert verdict(content, "rack-width") is False


def test_in_rack_heads_need_their_positions():
    content = tcvn_racks()
    content["nodes"][-1] = {"id": content["nodes"][-1]["id"], "elevation": -2}
    with pytest.raises(thuyluc.InputError, match="no plan position: A3-6"):
        calculated(content)


def doubts(content):
    checks = calculated(content).checks()
    return [str(one.advice) for one in checks if one.id == "rack-levels" and one.ok is None]


def test_a_level_that_stops_short_is_doubted():
    content = tcvn_racks()
    assert not doubts(content)
    content["sinks"] = [row for row in content["sinks"] if row["node"] != "A2-6"]
    assert "stops short of the others: A." in doubts(content)[0]


def test_heads_over_their_barriers_fail_and_are_doubted_with_no_floor():
    high = {"levels": (-7.6, -4.6, -1.6)}
    assert verdict(tcvn_racks({"floor_level": -10.7}, rack=high), "rack-barriers") is False
    assert verdict(tcvn_racks(rack=high), "rack-barriers") is None


def test_counted_heads_that_are_all_above_the_goods_are_doubted():
    criteria = STORE | {"rack_heads": 4, "rack_pressure": 15, "floor_level": -34}
    assert doubts(searched(with_rack(nfpa_store(criteria=criteria), levels=[-0.5])))
