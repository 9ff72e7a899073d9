"""Rules that an untidy project could slip past, or be failed by though sound."""

import pytest
from pytest import approx

from helpers.edges.foam import ROOM, generators, heads
from helpers.edges.tcvn7336 import with_curtain
from helpers.rigs import WIDE, calculated, nfpa, node, pressure, verdict


def warned(content, words):
    return any(words in said for said in calculated(content).to_dict()["warnings"])


def test_a_water_scenario_uses_no_concentrate():
    content = heads(foam_concentration="3%", foam_concentrate_tank=5)
    [foam], water = content["scenarios"], {"standard": "tcvn7336", "group": "1", "room_height": 4}
    content["scenarios"] = [
        foam | {"name": "Foam", "criteria": content.pop("criteria")},
        foam | {"name": "Water", "criteria": water},
    ]
    ids = [{check.id for check in one.checks} for one in calculated(content).scenarios]
    assert ["foam-concentrate-tank" in own for own in ids] == [True, False]


def test_the_larger_of_two_concentrations_is_stored():
    # At 6% the room needs 699 L, so at 9% it needs 1,048 L.
    for litres, ok in ((1049, True), (1047, False)):
        content = generators({}, foam_concentration="9%", foam_concentrate_tank=f"{litres} L")
        assert verdict(content, "foam-concentrate-tank") is ok
    assert warned(content, "The larger is used")


def test_a_foam_room_with_no_scenario_is_not_checked():
    content = generators(pressure(0.6)) | {
        "calculations": [ROOM | {"name": "Oil"}, ROOM | {"name": "Paint"}],
        "scenarios": [{"name": "Oil", "open": ["G1", "G2", "G3"]}],
    }
    assert verdict(content, "foam-generators") is None
    assert warned(content, 'No scenario is named "Paint"')


def test_a_curtain_head_serves_the_gap_to_the_next():
    # Heads 3 m apart claim 1 m each, so they give a third of the rate.
    content = with_curtain()
    for one in content["nodes"]:
        one["x"] *= 3 if one["id"].startswith("C") else 1
    [check] = (c for c in calculated(content).checks() if c.id == "tcvn-curtain")
    assert check.value.value / check.limit.value == approx(1 / 3, rel=0.03)


def test_a_curtain_that_no_scenario_opens_is_not_checked():
    content = with_curtain()
    del content["scenarios"][0]["open"][-3:]
    assert verdict(content, "tcvn-curtain") is None
    assert warned(content, "C0-0")


@pytest.mark.parametrize(("c", "is_warned"), [(120, False), (140, True)])
def test_a_c_above_its_materials_is_named(c, is_warned):
    assert warned(nfpa(pipe={"size": 4, "c": c}), "lose too little") is is_warned


def test_a_wet_mark_on_a_dry_heads_pipe_does_not_count():
    content = nfpa(criteria={"system": "dry"}, pipe={"c": 120, "wet": True})
    assert verdict(content, "dry-c") is False
    assert warned(content, "no mark counts")


def test_the_hose_branch_of_a_dry_system_keeps_its_c():
    content = nfpa(
        criteria={"system": "dry"},
        pipe={"c": 100},
        nodes=[node("HOSE")],
        pipes=[{"from": "S", "to": "HOSE", **WIDE, "c": 120}],
        sinks=[{"node": "HOSE", "type": "fixed-flow", "flow": 100}],
    )
    assert verdict(content, "dry-c") is True


@pytest.mark.parametrize(("bore", "ok"), [("20 mm", None), ("27 mm", True)])
def test_a_small_bore_with_no_size_is_not_checked(bore, ok):
    content = nfpa(2, 1, pipe={"size": 2})
    content["pipes"][1] = {"from": "H1-1", "to": "H1-2", "length": 10, "diameter": bore}
    assert verdict(content, "pipe-size") is ok


def test_sidewall_heads_are_left_to_the_engineer():
    assert verdict(nfpa(head={"orientation": "sidewall"}), "sidewall") is None
