"""Designs that were once passed though unsound, or failed though sound."""

import json
from functools import cache

import pytest
from pytest import approx

import thuyluc
from helpers.paths import CASES

FOLDER = CASES / "verdicts"


@cache
def calculated(name):
    return thuyluc.calculate(thuyluc.load(FOLDER / f"{name}.yaml"))


def scenario(name):
    return calculated(name).to_dict()["scenarios"][0]


@pytest.mark.parametrize(
    ("name", "check"),
    [
        ("below-vacuum", "vapour-pressure"),
        ("small-k-tall", "high-ceiling-k"),
        ("extra-hazard-tall", "supply-margin"),
        ("dry-grid", "dry-grid"),
        ("heads-too-close", "least-spacing"),
        ("hdpe-rating", "pipe-rating"),
        ("hydrant-static", "tcvn-hydrant-static"),
        ("fire-load-and-group", "tcvn-fire-load"),
        ("pump-curve-collapses", "pump-overload"),
        ("weak-standby", "pump-standby-flow"),
        ("break-tank", "pump-break-tank"),
        ("foam-tank", "foam-water"),
    ],
)
def test_an_unsound_design_fails_for_its_own_reason(name, check):
    assert check in {one.id for one in calculated(name).checks() if one.ok is False}


@pytest.mark.parametrize("name", ["drencher-section", "two-line-curtain", "light-scenario"])
def test_a_sound_design_passes(name):
    assert calculated(name).ok


def test_a_demand_clears_a_crest_of_35_metres():
    assert 0.35 <= scenario("over-a-crest")["demand"]["pressure"] < 0.4
    assert "to get the water past node" in str(calculated("over-a-crest").warnings()[0])


def test_the_margin_below_a_reducing_valve_is_what_its_setting_leaves():
    supply = scenario("margin-below-valve")["supply"]
    assert supply["usable_margin"] == approx(0.018, abs=0.005)
    assert supply["margin"] == approx(6.93, abs=0.01)


def test_the_summary_shows_the_usable_margin(run):
    said = run("calc", FOLDER / "margin-below-valve.yaml", "--summary").out
    assert "Usable margin, below a reducing valve  0.01" in said


def test_a_stated_share_applies_under_hazen_williams():
    pressure = scenario("option-of-another-method")["demand"]["pressure"]
    assert pressure == approx(1 + 1.2 * 0.978, rel=0.002)


def test_a_flow_test_gives_what_was_measured():
    assert 39 < scenario("three-readings")["supply"]["available"] < 41


def test_a_tall_extra_hazard_keeps_its_area():
    assert scenario("extra-hazard-tall")["criteria"]["area"] == approx(2500)


@pytest.mark.parametrize(("is_hose", "total"), [(True, 497.6), (False, 597.6)])
def test_inside_hose_counts_towards_the_allowance_if_it_says_so(is_hose, total):
    content = json.loads((FOLDER / "inside-hose.json").read_text("utf-8"))
    for sink in content["sinks"]:
        sink |= {"hose": is_hose} if sink.get("type") == "fixed-flow" else {}
    found = thuyluc.calculate(thuyluc.build(**content)).to_dict()
    assert found["scenarios"][0]["demand"]["total_flow"] == approx(total, abs=0.1)
    assert any("hose: true" in said for said in found["warnings"]) is not is_hose
