"""A line of heads on pipe so wide that it loses next to nothing, worked out by arithmetic."""

from math import pi, sqrt

import pytest
from pytest import approx

import thuyluc
from helpers.paths import EXAMPLES

CITY = {"type": "flow-test", "static": 80, "residual": 60, "flow": 1500}
TANK = {"type": "gravity-tank", "height": 100}


def calculate(count=15, opened=None, pitch=10, sink=(), pipe=(), sources=({},), more=(), **asked):
    ids = ["S", *(f"H{n}" for n in range(1, count + 1))]
    head = {"type": "sprinkler", "k": 5.6, "coverage": 100, **dict(sink)}
    head = {key: value for key, value in head.items() if value is not None}
    project = thuyluc.build(
        method="nfpa13",
        units="us",
        nodes=[
            {"id": id, "elevation": 0} | ({"x": n * pitch, "y": 0} if pitch else {})
            for n, id in enumerate(ids)
        ],
        pipes=[
            {"from": ids[n], "to": ids[n + 1], "length": 10, "diameter": 24, **dict(pipe)}
            for n in range(count)
        ],
        sinks=[{"node": id, **head} for id in ids[1:]],
        sources=[{"node": "S", **source} for source in sources],
        criteria={"standard": "nfpa13", "hazard": "OH2", **asked},
        scenarios=[{"name": "Fire", "open": ids[1:][:opened]}],
        **dict(more),
    )
    return thuyluc.calculate(project)


def checks(**keywords):
    found = calculate(**keywords).to_dict()["scenarios"][0]["checks"]
    return {check["id"]: (check["ok"], check["value"], check["limit"]) for check in found}


def results(**keywords):
    return calculate(**keywords).to_dict()["scenarios"][0]["results"]["nfpa13"]


def near(*values):
    return approx(values, rel=1e-4)


def test_a_sound_design_passes_every_check():
    found = checks(sources=[CITY], ceiling_height=20)
    assert [id for id, (ok, _value, _limit) in found.items() if not ok] == ["pipe-size"]
    assert found["pipe-size"][0] is None  # The pipes give only a bore.
    assert found["density"] == near(True, 0.2, 0.2)
    assert found["head-pressure"] == near(True, (20 / 5.6) ** 2, 7)
    assert found["total-flow"] == near(True, 300, 300)
    assert found["area"] == near(True, 1500, 1500)
    assert found["head-area"] == near(True, 100, 130)
    assert found["spacing"] == near(True, 10, 15)
    assert found["hose"] == near(True, 250, 250)
    assert "water-volume" not in found


def test_the_summary():
    found = results(sink={"model": "Upright"}, sources=[CITY])
    assert (found["heads"], found["k"], found["models"]) == (15, [approx(5.6)], ["Upright"])
    assert found["total_flow"] == approx(550, rel=1e-4)
    assert found["system_volume"] == approx(pi * 12**2 * 150 * 12 / 231)
    assert found["highest_velocity"] == approx(0.4085 * 300 / 24**2, rel=1e-3)


def test_seven_psi_governs_a_small_coverage():
    assert checks(hazard="LH")["total-flow"] == near(True, 15 * 5.6 * sqrt(7), 150)


def test_too_few_heads_fail_though_the_flow_is_made_up():
    assert checks(opened=12)["area"] == near(False, 1200, 1500)
    assert checks(opened=12)["total-flow"] == near(True, 300, 300)
    assert results(opened=12)["make_up"] == approx(60, rel=1e-3)


def test_a_small_system_with_every_head_open_passes_with_a_warning():
    result = calculate(count=4, quick_response=True, ceiling_height=10).to_dict()
    assert result["ok"]
    assert any("whole system" in warning for warning in result["warnings"])


def test_head_counts():
    quick = {"hazard": "LH", "quick_response": True, "ceiling_height": 9}
    assert checks(opened=4, sink={"coverage": 225}, **quick)["head-count"] == (False, 4, 5)
    assert checks(heads=16)["head-count"] == (False, 15, 16)
    assert checks(count=20, opened=15, system="deluge")["head-count"] == (False, 15, 20)


def test_layout_limits_follow_the_hazard():
    wide = {"sink": {"coverage": 130}, "pitch": 13, "hazard": "EH1"}
    assert checks(**wide)["head-area"] == near(False, 130, 100)
    assert checks(**wide)["spacing"] == near(False, 13, 12)
    assert checks(**wide, density=0.24)["head-area"] == near(True, 130, 130)


@pytest.mark.parametrize(("k", "ok"), [(8, False), ("160 metric", True), (11.2, True)])
def test_the_reduction_for_large_heads_needs_them(k, ok):
    found = checks(hazard="EH1", large_k=True, ceiling_height=30, sink={"k": k})
    assert found["large-k"][0] is ok


def test_what_lacks_its_data_is_not_checked():
    found = checks(pitch=None, sink={"coverage": None})
    for id in ("density", "area", "head-area", "spacing", "water-volume"):
        assert found[id][0] is None, id
    found = checks(hazard=None, density=0.2, area=1500, sources=[TANK | {"volume": 1}])
    for id in ("head-area", "spacing", "hose", "duration", "water-volume"):
        assert found[id][0] is None, id
    assert checks(sources=[TANK])["water-volume"][0] is None


def test_too_little_hose_is_never_passed():
    assert checks(hose_allowance=100, sources=[CITY])["hose"][0] is None
    assert checks(hose_allowance=0)["hose"][0] is None


def test_hose_within_the_system_joins_the_demand():
    demand = calculate(hose_at="H1").to_dict()["scenarios"][0]["demand"]
    assert demand["flow"] == approx(550, rel=1e-4)


def test_dry_steel_is_held_to_its_c():
    assert checks(system="dry")["dry-c"] == (False, 120, 100)
    assert checks(system="preaction-single-interlock")["dry-c"][0] is False
    assert checks(system="dry", more={"options": {"dry_system": True}})["dry-c"] == (True, 100, 100)
    assert checks(system="dry", corrosion_protection="nitrogen")["dry-c"] == (True, 120, 120)
    # A pipe that feeds dry heads is dry, however it is marked.
    assert checks(system="dry", pipe={"wet": True})["dry-c"] == (False, 120, 100)
    assert "dry-c" not in checks()


def test_a_tank_holds_the_demand_with_hose_less_its_refill():
    tank = TANK | {"volume": 45_000}
    assert checks(sources=[tank])["water-volume"] == near(False, 45_000, 550 * 90)
    assert checks(sources=[tank], monitored=True)["water-volume"] == near(True, 45_000, 550 * 60)
    assert checks(sources=[tank | {"refill": 100}])["water-volume"] == near(True, 45_000, 450 * 90)
    heaviest = (15 * 5.6 * sqrt(43.3) + 250) * 90
    assert results(sources=[tank])["water_volume_heaviest"] == approx(heaviest, rel=1e-4)


def test_vietnamese_names_the_choices():
    text = calculate(system="dry", corrosion_protection="nitrogen").to_text(language="vi")
    assert "Hệ thống đường ống khô" in text
    assert "nitrogen" not in text


@pytest.mark.parametrize("name", ["warehouse", "roof-tank"])
def test_the_examples_pass_every_check_with_no_warning(name):
    result = thuyluc.calculate(thuyluc.load(EXAMPLES / f"{name}.yaml"))
    assert [check.id for check in result.checks() if not check.ok] == []
    assert result.warnings() == []


def varied(sinks, opened=None, **asked):
    """The checks of a line of heads with no plan, each with its own values."""
    ids = ["S", *(f"H{n}" for n in range(1, len(sinks) + 1))]
    project = thuyluc.build(
        method="nfpa13",
        units="us",
        defaults={"sinks": {"type": "sprinkler", "k": 5.6, "coverage": 100}},
        nodes=[{"id": id, "elevation": 0} for id in ids],
        pipes=[{"from": "S", "to": id, "length": 10, "diameter": 24} for id in ids[1:]],
        sinks=[{"node": id, **sink} for id, sink in zip(ids[1:], sinks, strict=True)],
        sources=[{"node": "S"}],
        criteria={"standard": "nfpa13", "hazard": "OH2", **asked},
        scenarios=[{"open": ids[1:][:opened]}],
    )
    return {c["id"]: c for c in thuyluc.calculate(project).to_dict()["scenarios"][0]["checks"]}


def test_one_bad_head_among_good_ones_is_the_one_reported():
    heads = [{"k": 11.2}, {"k": 8, "coverage": 101}, {"k": 14}]
    found = varied(heads, hazard="EH1", large_k=True, ceiling_height=30)
    assert (found["large-k"]["ok"], found["large-k"]["subject"]) == (False, "H2")
    assert (found["head-area"]["ok"], found["head-area"]["subject"]) == (False, "H2")
    assert found["head-area"]["advice"] == found["large-k"]["advice"] == "Heads that fail: H2."


@pytest.mark.parametrize(("system", "ok"), [("wet", False), ("deluge", True)])
def test_only_in_a_deluge_system_is_a_zone_a_whole_system(system, ok):
    found = varied([{"zone": "A"}] * 3 + [{"zone": "B"}] * 3, 3, system=system)
    assert (found["area"]["ok"], found["head-count"]["ok"]) == (ok, True)


def test_the_c_of_dry_steel_is_not_checked_under_a_method_that_has_none():
    project = calculate(system="dry", pipe={"c": 100, "material": "steel-sch40"}).project
    other = thuyluc.calculate(project, compare="darcy")
    for result, ok in ((other, True), (other.compared, None)):
        assert [check.ok for check in result.checks() if check.id == "dry-c"] == [ok]
