"""One tank rule, under every standard: each tank holds its share of the flow, less its refill."""

from math import nan

import pytest
from pytest import approx

from helpers.plugins import Square, calculated, kind, line
from thuyluc import api

#: With no hose and no least flow, each of these asks 60 min of whatever flows.
CRITERIA = {
    "water-volume": {"standard": "nfpa13", "area": 10, "heads": 1, "duration": 60},
    "tcvn-volume": {"standard": "tcvn7336", "density": 1, "heads": 1, "duration": 60},
}
#: 600 L/min, whatever the pressure: 36 m³ in the hour.
DRAW = {"node": "H", "type": "fixed-flow", "flow": 600, "min_pressure": 1}


def tank(node, **more):
    return {"id": f"T{node}", "node": node, "type": "reservoir", "level": 30, **more}


def job(first, second=None, **more):
    """Under a square law, a pipe four times as long carries half as much: 400 and 200 L/min."""
    pipes = [
        {"from": id, "to": "J", "length": n, "diameter": 80} for id, n in (("A", 10), ("B", 40))
    ]
    return (
        line(
            method="square",
            options={"demand_at": "J"},
            nodes=[{"id": id, "elevation": 0} for id in "ABJH"],
            pipes=[*pipes, {"from": "J", "to": "H", "length": 1, "diameter": 80}],
            sinks=[DRAW],
            sources=[first, *([second] if second else [])],
        )
        | more
    )


def stored(id, *sources):
    [scenario] = calculated(job(*sources, criteria=CRITERIA[id]), Square()).to_dict()["scenarios"]
    own = [check for check in scenario["checks"] if check["id"] == id]
    return [(check["subject"], check["ok"], check["limit"]) for check in own]


@pytest.mark.parametrize("id", CRITERIA)
class TestEveryStandard:
    @pytest.mark.parametrize(("volume", "ok"), [(36, True), (35.99, False), (None, None)])
    def test_one_tank(self, id, volume, ok):
        assert stored(id, tank("A", volume=volume)) == [("TA", ok, approx(36))]

    @pytest.mark.parametrize(("refill", "needed"), [(100, 30), (600, 0), (900, 0)])
    def test_the_refill_is_credited_up_to_the_flow(self, id, refill, needed):
        found = stored(id, tank("A", volume=30, refill=refill))
        assert found == [("TA", True, approx(needed, abs=1e-6))]

    def test_a_large_tank_does_not_make_up_for_one_that_runs_dry(self, id):
        found = stored(id, tank("A", volume=20), tank("B", volume=500))
        assert found == [("TA", False, approx(24)), ("TB", True, approx(12))]

    def test_one_tanks_refill_does_not_fill_the_other(self, id):
        found = stored(id, tank("A", volume=20), tank("B", volume=1, refill=900))
        assert found == [("TA", False, approx(24)), ("TB", True, 0)]

    def test_a_tank_that_is_held_shut_is_no_reserve(self, id):
        found = stored(id, tank("A", volume=20), tank("B", volume=500, level=5))
        assert found == [("TA", False, approx(36))]

    def test_the_mains_are_credited_with_their_share(self, id):
        # A main so strong that it holds 30 m at any flow.
        main = {"node": "B", "type": "flow-test", "static": "30 mH2O", "flow": 1e5}
        found = stored(id, tank("A", volume=24.1), main | {"residual": "29.9999 mH2O"})
        assert found == [("TA", True, approx(24, rel=1e-4))]

    def test_a_tank_behind_stronger_mains_needs_nothing(self, id):
        main = {"node": "B", "type": "flow-test", "static": 8, "residual": 7, "flow": 3000}
        assert stored(id, tank("A"), main) == [("", True, 0)]

    @pytest.mark.parametrize("source", [{}, {"type": "fixed-pressure", "pressure": 3}])
    def test_a_source_that_is_no_tank_is_not_checked(self, id, source):
        assert stored(id, {"node": "A", **source}) == [("", None, approx(36))]


def test_tcvn_states_the_whole_volume():
    content = job(tank("A", refill=100), tank("B"), criteria=CRITERIA["tcvn-volume"])
    results = calculated(content, Square()).to_dict()["scenarios"][0]["results"]["tcvn7336"]
    assert (results["water_used"], results["volume_needed"]) == approx((36, 30))


def by_default(source, duration):
    def review(self, scenario):
        working = api.Working()
        working.results["volume"] = scenario.check_storage(working, duration)
        return working

    content = line(sources=[source], pipes=[{"from": "S", "to": "H", "length": 0, "size": "DN50"}])
    result = calculated(
        content | {"method": "square"}, Square(), kind(api.Inspector, review=review)
    )
    [found] = result.to_dict()["scenarios"]
    return found["results"]["mine"]["volume"], [
        c["ok"] for c in found["checks"] if c["id"] == "water-volume"
    ]


@pytest.mark.parametrize(("bar", "flow"), [(4, 160), (0.25, 80)])
def test_by_default_the_larger_of_the_demand_and_the_real_flow_counts(bar, flow):
    source = tank("S", level=bar / 0.0980665, volume=100)
    assert by_default(source, 3600.0) == (approx(flow * 60 / 1000), [True])


def test_an_unknown_duration_is_not_checked():
    assert by_default(tank("S", volume=100), nan) == (None, [None])
