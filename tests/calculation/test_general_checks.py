"""The checks that hold under any standard, each just passing and just failing."""

import pytest
from pytest import approx

from helpers.plugins import Square, calculated, kind, line
from thuyluc import api
from thuyluc.api import Criteria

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


def test_a_scenario_is_ok_unless_a_check_fails():
    for bar, ok in ((2, True), (0.9, False)):
        result = calculated(
            line(sources=[{"node": "S", "type": "fixed-pressure", "pressure": bar}])
        )
        assert result.scenarios[0].ok is result.ok is ok


CURVE = {"node": "S", "type": "curve", "curve": [[0, 5], [300, 4]]}


@pytest.mark.parametrize(("flow", "ok"), [(299, True), (301, False)])
def test_a_fixed_flow_past_the_end_of_the_supply_is_not_delivered(flow, ok):
    found = checks(
        {"sources": [CURVE], "sinks": [{"node": "H", "type": "fixed-flow", "flow": flow}]}
    )
    assert ("sink-flow" not in found) is ok
    if not ok:
        assert (found["sink-flow"].ok, found["sink-flow"].value.value) == (False, approx(0.005))


@pytest.mark.parametrize(("hose", "ok"), [(219, True), (221, False)])
def test_hose_takes_its_share_of_what_the_supply_can_deliver(hose, ok):
    """The head draws 80 L/min, and the supply's curve ends at 300."""
    standard = kind(api.Standard, criteria=lambda *_: Criteria(0, 10, 0, 0, hose=hose / 60_000))
    found = checks({"sources": [CURVE], "criteria": {"standard": "mine"}}, standard)
    assert (found["supply-margin"].ok, "supply-flow" not in found) == (ok, ok)


@pytest.mark.parametrize(("crest", "warned"), [(19, False), (21, True)])
def test_suction_over_a_crest_is_judged_on_the_real_supply(crest, warned):
    """A tank 20 m high. The demand, 1 bar at the head, would not reach either crest."""
    content = line(sources=[{"node": "S", "type": "gravity-tank", "height": 20}])
    content["nodes"].append({"id": "TOP", "elevation": crest})
    ends = (("S", "TOP"), ("TOP", "H"))
    content["pipes"] = [{"from": a, "to": b, "length": 25, "diameter": 200} for a, b in ends]
    assert ("below the atmosphere" in " ".join(map(str, calculated(content).warnings()))) is warned
