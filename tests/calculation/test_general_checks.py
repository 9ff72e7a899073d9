"""The checks that hold under any standard, each just passing and just failing."""

import pytest
from pytest import approx

from helpers.plugins import Square, calculated, kind, line
from thuyluc import api
from thuyluc.api import FLOW, Check, Criteria, Measure, Working, _

#: At 80 L/min, the law `Square` loses 20 × 10 × (80 / 60000)² / 0.05⁵ Pa in the pipe.
NEEDED = 1e5 + 1137.7778
PIPE = {"from": "S", "to": "H", "length": 10, "diameter": 50}


def checks(content, *kinds):
    result = calculated(line(method="square", pipes=[PIPE]) | content, Square(), *kinds)
    return {check.id: check for check in result.checks()}


@pytest.mark.parametrize(("spare", "ok"), [(0, True), (-0.3, True), (-2, False), (-2000, False)])
def test_the_supply_may_fall_short_by_rounding_only(spare, ok):
    source = {"node": "S", "type": "fixed-pressure", "pressure": f"{NEEDED + spare:.4f} Pa"}
    found = checks({"sources": [source]})
    assert found["supply-margin"].limit.value == approx(NEEDED)
    assert (found["supply-margin"].ok, found["sink-pressure"].ok) == (ok, ok)


def under(criteria, own=(), **content):
    standard = kind(
        api.Standard, criteria=lambda *_: criteria, review=lambda *_: Working(checks=own)
    )
    found = checks({"criteria": {"standard": "mine"}, **content}, standard)
    return {id: check.ok for id, check in found.items() if id.startswith("criteria")}


def own_check(ok):
    return [Check("own", _("Flow"), Measure(float(ok), FLOW), ">=", Measure(1.0, FLOW))]


@pytest.mark.parametrize(("flow", "found"), [(80, {}), (80.1, {"criteria-flow": False})])
def test_a_least_flow_that_the_standard_does_not_check_is_still_held(flow, found):
    assert under(Criteria(0, 10, flow / 60_000, 60), own_check(True)) == found


def test_flow_that_is_made_up_counts():
    assert under(Criteria(0, 10, 0.01, 60, shortfall="make-up"), own_check(True)) == {}


def test_a_standard_that_fails_the_scenario_itself_is_not_repeated():
    assert under(Criteria(0, 10, 1.0, 60), own_check(False)) == {}


def test_a_standard_with_no_checks_never_reads_as_a_full_pass():
    assert under(Criteria(0, 10, 0, 60)) == {"criteria": None}


HEAD = line()["sinks"][0]
TWO = {"sinks": [HEAD, HEAD | {"node": "S"}], "scenarios": [{"open": "H"}]}


@pytest.mark.parametrize(
    ("heads", "content", "found"), [(1, TWO, {}), (2, TWO, {"criteria-heads": False}), (2, {}, {})]
)
def test_too_few_heads_fail_unless_every_head_is_open(heads, content, found):
    assert under(Criteria(0, 0, 0, 60, heads=heads), own_check(True), **content) == found


def test_a_scenario_of_hydrants_alone_is_not_held_to_the_heads_flow():
    hydrant = {"node": "S", "type": "hydrant", "flow": 150, "pressure": 2}
    content = {"sinks": [HEAD, hydrant], "scenarios": [{"open": "S"}]}
    assert under(Criteria(0, 10, 0.01, 60, heads=1), own_check(True), **content) == {}


@pytest.mark.parametrize(("hydrants", "outside"), [(0, 950), (1, 750), (2, 550), (5, 0), (6, 0)])
def test_inside_hose_is_credited_once_against_the_allowance(hydrants, outside):
    ids = [f"V{number}" for number in range(hydrants)]
    content = line(criteria={"standard": "mine"})
    for id in ids:
        content["nodes"].append({"id": id, "elevation": 0})
        content["pipes"].append(PIPE | {"to": id})
        content["sinks"].append({"node": id, "type": "hydrant", "flow": 200, "pressure": 4})
    standard = kind(api.Standard, criteria=lambda *_: Criteria(0, 10, 0, 60, hose=950 / 60_000))
    demand = calculated(content, standard).to_dict()["scenarios"][0]["demand"]
    assert demand["hose"] == approx(outside)
    assert demand["total_flow"] - demand["flow"] == approx(outside)
