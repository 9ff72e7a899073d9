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
