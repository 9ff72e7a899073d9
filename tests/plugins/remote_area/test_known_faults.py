"""Plans on which a neat-grid search goes wrong. A scenario `listed` is a brute force's area."""

from functools import cache

import pytest
import yaml
from pytest import approx

import thuyluc
from helpers.layouts import solve
from helpers.paths import CASES


@cache
def calculated(name):
    return thuyluc.calculate(thuyluc.load(CASES / f"areas/{name}.yaml"))


def scenarios(name):
    return calculated(name).to_dict()["scenarios"]


def failed(name):
    return {check.id for check in calculated(name).scenarios[0].checks if check.ok is False}


@pytest.mark.parametrize(
    ("name", "bar"),
    [
        ("twin-arms", 1.959),
        ("hotel", 2.908),
        ("two-floors-offset", 4.323),
        ("basements-and-ramp", 3.872),
        ("above-and-below-ceiling", 1.481),
        ("head-under-duct", 4.0),
        ("flexible-hoses", 2.488),
        ("splayed-lines", 2.176),
        ("curved-ramp", 1.975),
    ],
)
def test_the_demand_is_that_of_the_true_area(name, bar):
    found = scenarios(name)[0]
    assert 0.98 * bar <= found["demand"]["pressure"] <= 1.15 * bar
    assert found["demand"]["governing"] in found["open"]
    assert not failed(name) & {"area", "head-count", "tcvn-area", "tcvn-heads", "tcvn-flow"}


def test_the_area_is_real_floor():
    """139 m² at 3 × 3 m is 16 heads, whatever their coverage says."""
    assert len(scenarios("coverage-is-not-floor")[0]["open"]) == 16


@pytest.mark.parametrize(
    ("name", "ids"),
    [
        ("tank-for-lower-floor", {"water-volume"}),
        ("listed-area-shape", {"area-shape"}),
        ("uneven-lines", {"head-area", "coverage"}),
        ("coverage-understated", {"head-area", "coverage"}),
        ("gap-outside-area", {"head-area", "coverage", "spacing"}),
        ("area-meets-own-checks", set()),
        ("small-roof-room", set()),
        ("hydrant-governs", set()),
    ],
)
def test_the_checks_that_fail(name, ids):
    assert failed(name) == ids


def test_the_tank_holds_the_lower_floors_flow():
    auto, listed = scenarios("tank-for-lower-floor")
    volume = auto["results"]["nfpa13"]["water_volume"]
    assert volume == approx(listed["demand"]["total_flow"] * 30 / 1000) and volume > 57


def test_heads_in_no_scenario_are_named():
    _no_fittings, warning = calculated("heads-in-no-scenario").to_dict()["warnings"]
    assert "No scenario opens or searches these heads (21)" in warning and "H5_0" in warning


def test_listed_heads_add_to_the_area_and_keep_their_own_minimum():
    found = scenarios("listed-heads-add")[1]
    flows = {node["id"]: node["discharge"] for node in found["nodes"] if node["discharge"]}
    assert sum(flow for id, flow in flows.items() if id[0] == "L") >= 1800
    assert min(flow for id, flow in flows.items() if id[0] == "R") == approx(80)


def test_the_far_floor_is_worked_through_when_a_hydrant_governs():
    [found] = scenarios("hydrant-governs")
    assert found["demand"]["governing"] == "X" and found["open"][0] == "T1.1"
    assert [other["open"][0] for other in found["search"]["others"]] == ["T3.1", "T2.1"]
    text = calculated("hydrant-governs").to_text(language="en")
    assert "T3.6" in text[text.index("Area whose heads are worst served\n---") :]


def test_a_small_room_is_judged_by_its_size_and_does_not_hide_the_main_floor():
    """Four heads of 10.8 m² are 72% of 60 m², so they must give 72% of 600 L/min."""
    auto, listed = scenarios("small-roof-room")
    assert (auto["criteria"]["area"], auto["demand"]["flow"]) == approx((43.2, 432))
    [main] = auto["search"]["others"]
    assert (main["label"], main["open"]) == ("Worst area of the main floors", listed["open"])
    assert "separate room of 43.2 m²" in calculated("small-roof-room").to_dict()["warnings"][1]


@pytest.mark.parametrize("standard", ["nfpa13", "tcvn7336"])
def test_a_fixed_pattern_needs_no_area(standard):
    project = yaml.safe_load((CASES / "areas/esfr-four-by-three.yaml").read_text("utf-8"))
    project["criteria"] = {"standard": standard, "heads": 12, "lines": 3, "min_pressure": 52}
    del project["defaults"]["sinks"]["min_pressure"]
    auto, listed = solve(project).to_dict()["scenarios"]
    assert auto["open"] == listed["open"] and auto["ok"] and listed["ok"]
    assert (auto["demand"]["flow"], auto["demand"]["pressure"]) == approx((1468, 64.0), 1e-3)
    project["scenarios"] = [{"open": [f"{line}{at}" for line in "ABCD" for at in (4, 5, 6)]}]
    assert [c.id for c in solve(project).checks() if c.ok is False] == ["area-shape"]
    del project["criteria"]["heads"]
    with pytest.raises(thuyluc.InputError, match="number of lines needs a number of heads"):
        solve(project)
