"""TCVN 14496:2025: the formula of section 5, and the racks of section 6."""

import pytest
from pytest import approx

import thuyluc
from helpers.rigs import calculated, pressure, tcvn, verdict
from helpers.stores import first, searched, tcvn_racks, tcvn_store


@pytest.mark.parametrize(
    ("group", "stored", "room", "flow"),
    [
        ("5", 5.5, 6.4, 5.3),
        ("5", 5.5, 6.4001, 4.155),  # the drop that the formula has as printed
        ("5", 9, 12, 6.681),  # 5.965 × 1.12
        ("6", 12.5, 14, 9.709),  # 7.83 × 1.24
    ],
)
def test_every_head_in_90_m2_gives_the_flow_of_the_formula(group, stored, room, flow):
    store = {"group": group, "storage_height": stored, "room_height": room}
    result = calculated(searched(tcvn_store(6, 4, head={"k": 1.3}, criteria=store)))
    scenario = result.to_dict()["scenarios"][0]
    assert scenario["criteria"]["head_flow"] == approx(flow, abs=1e-3)
    assert len(scenario["open"]) == 10
    assert scenario["demand"]["flow"] == approx(10 * flow, abs=0.01)
    assert scenario["demand"]["pressure"] == approx((flow / 13) ** 2, abs=2e-4)
    assert scenario["criteria"]["duration"] == 60
    assert any("second factor" in str(said) for said in result.warnings()) is (6.4 < room < 10)


@pytest.mark.parametrize(
    ("criteria", "flow"),
    [
        ({}, 15.552),
        ({"pallet": "flat"}, 19.44),
        ({"pallet": "metal-box", "goods": "packed"}, 8.64),
        ({"barriers": [2, 4.5, 9], "goods": "rubber"}, 25.92),  # 12 × 1.2 × (0.4 + 0.6 + 0.8)
        ({"barriers": [2, 4.5, 9]}, 15.84),  # 0.24 + 0.36 + 0.5
        ({"barriers": [2, 4.5, 9], "goods": "packed"}, 12.96),  # 0.2 + 0.3 + 0.4
    ],
)
def test_the_in_rack_heads_give_a_b_and_the_sum_of_i(criteria, flow):
    scenario = first(tcvn_racks(criteria, rack={"count": 8, "k": "57 metric"}))
    assert scenario["criteria"]["rack_flow"] == approx(flow)
    assert scenario["results"]["racks"]["rack"]["flow"] >= flow * (1 - 1e-6)
    assert scenario["ok"]


def test_each_level_flows_along_the_design_length_with_the_roof():
    """Five heads of 2.5 m cover 12 m. Each needs 1.08 L/s, so 0.13 MPa at K 0.3."""
    scenario = first(tcvn_racks(rack={"count": 9, "k": 0.3}))
    sets = scenario["results"]["racks"]
    assert (sets["rack"]["heads"], sets["roof"]["heads"]) == (15, 10)
    assert sets["rack"]["governing"].startswith("A3-")
    assert sets["rack"]["pressure"] == approx(0.1296)
    by_level = [5 * 3 * (0.1296 + rise) ** 0.5 for rise in (0, 0.03, 0.06)]
    assert sets["rack"]["flow"] == approx(sum(by_level), 1e-4)
    assert sets["roof"]["flow"] == approx(10 * 6 * 0.1096**0.5, 1e-4)
    assert scenario["demand"]["flow"] == approx(sets["rack"]["flow"] + sets["roof"]["flow"])


def test_a_rack_drawn_short_still_gives_the_flow_of_the_design_length():
    result = calculated(tcvn_racks(rack={"count": 3, "k": 0.3}))
    assert result.to_dict()["scenarios"][0]["results"]["racks"]["rack"]["head_flow"] == approx(
        15.552 / 9
    )
    assert any("No rack is drawn 12 m long" in str(said) for said in result.warnings())


@pytest.mark.parametrize(
    ("stored", "barriers", "density"),
    [
        (9, [3, 6, 9], 0.12),
        (9.5, [3, 6, 9], 0.16),
        (16, [4, 8, 12, 16], 0.12),
        (16.5, [4, 8, 12, 16], 0.18),
    ],
)
def test_the_roof_over_racks(stored, barriers, density):
    criteria = first(
        tcvn_racks({"storage_height": stored, "room_height": 18, "barriers": barriers})
    )["criteria"]
    assert (criteria["density"], criteria["area"]) == approx((density, 90))


def test_racks_that_are_stated_but_not_drawn_fail():
    content = searched(tcvn_store(criteria=tcvn_racks()["criteria"]))
    assert verdict(content, "rack-heads") is False


def test_only_a_stated_rating_lifts_the_limit_of_one_megapascal():
    def passes(**options):
        options["accept_unusual"] = True
        return calculated(tcvn_store(source=pressure(1.1), options=options)).ok

    assert (passes(), passes(rating=1.6), passes(rating=1.05)) == (False, True, False)


@pytest.mark.parametrize(
    ("criteria", "said"),
    [
        ({"storage_height": 5}, "Take the standard tcvn7336"),
        ({"storage_height": 12.6, "room_height": 14}, "Fit in-rack heads"),
        ({"room_height": 14.1}, "Fit in-rack heads"),
        ({"storage_height": 26, "room_height": 30}, "from 5.5 m to 25 m"),
        ({"group": None}, "need the hazard group"),
        ({"barriers": [3, 6]}, "needs rack_width"),
    ],
)
def test_what_is_out_of_scope_is_refused(criteria, said):
    with pytest.raises(thuyluc.InputError, match=said):
        calculated(tcvn_store(criteria=criteria))


@pytest.mark.parametrize(
    ("criteria", "said"),
    [
        ({"barriers": [4.6, 9]}, "at most 4.5 m apart"),
        ({"barriers": [6, 3]}, "must rise"),
        ({"rack_width": 3.8}, "3.7 m wide"),
    ],
)
def test_racks_that_the_tables_lack_are_refused(criteria, said):
    with pytest.raises(thuyluc.InputError, match=said):
        calculated(tcvn_racks(criteria))


def test_tcvn_7336_points_here_for_high_storage():
    with pytest.raises(thuyluc.InputError, match="take the standard tcvn14496"):
        calculated(tcvn(criteria={"group": "5", "storage_height": 9, "room_height": 12}))
