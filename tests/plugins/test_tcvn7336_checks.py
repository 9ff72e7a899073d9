"""Heads of K = 0.5 on pipe with next to no friction, so that each gives 5·√P L/s at P MPa."""

from itertools import pairwise

import pytest
from pytest import approx

import thuyluc
from helpers.paths import ROOT

GROUP_1 = {"group": "1", "room_height": 3}
TANK = {"type": "gravity-tank", "height": 16}  # 2 L/s a head


def line(count=6, criteria=GROUP_1, source=None, head=None, pitch=4, bore=100):
    """A source S, a control unit from S to H0, and heads H1, H2, ... in a line."""
    ids = [f"H{n}" for n in range(count + 1)]
    sink = {"type": "sprinkler", "k": 0.5, "coverage": 12, **(head or {})}
    sink = {name: value for name, value in sink.items() if value is not None}
    return {
        "format": 1,
        "method": "tcvn7336",
        "units": "tcvn",
        "defaults": {"pipes": {"diameter": bore, "a": 1e-12, "length": pitch}},
        "nodes": [{"id": "S", "elevation": 0}]
        + [{"id": id, "elevation": 0, "x": pitch * n, "y": 0} for n, id in enumerate(ids)],
        "pipes": [{"from": a, "to": b} for a, b in pairwise(ids)],
        "devices": [{"id": "V", "from": "S", "to": "H0", "type": "control-valve", "xi": 1e-14}],
        "sinks": [{"node": id, **sink} for id in ids[1:]],
        "sources": [{"node": "S", **(source or {})}],
        "criteria": {"standard": "tcvn7336", **criteria},
    }


def with_outlet(project, **sink):
    project["nodes"].append({"id": "X", "elevation": 0})
    project["pipes"].append({"from": "S", "to": "X"})
    project["sinks"].append({"node": "X", **sink})
    return project


class Judged:
    def __init__(self, project):
        self.result = thuyluc.calculate(thuyluc.build(**project))
        self.plain = self.result.to_dict()["scenarios"][0]
        self.warnings = " ".join(map(str, self.result.warnings()))

    def __getitem__(self, name):
        check = next(c for c in self.plain["checks"] if c["id"] == f"tcvn-{name}")
        return check["ok"], check["value"], check["limit"]

    def advice(self, name):
        return str(next(c for c in self.result.checks() if c.id == f"tcvn-{name}").advice)


def test_a_short_flow_says_what_would_meet_it():
    # At 0.05 MPa a head gives 1.118 L/s. Five give 10 L/s at 0.16 MPa, and nine do as they are.
    judged = Judged(line(5))
    assert judged["flow"] == (False, approx(5.590, abs=1e-3), 10)
    assert "Open 4 more" in judged.advice("flow")
    assert "1.6 bar at node S, which gives 1.6 bar at head H5" in judged.advice("flow")
    assert Judged(line(9))["flow"][0] is True


def test_the_tables_still_judge_the_engineers_own_figures():
    own = {"group": "2", "room_height": 3, "density": 0.1, "area": 60, "heads": 7, "duration": 30}
    judged = Judged(line(criteria=own))
    assert judged["intensity"] == (False, approx(0.1), approx(0.12))
    assert judged["area"] == (False, 72, 120)
    assert judged["heads"] == (False, 6, 8)
    assert judged["duration"] == (False, 30, 60)
    assert [judged[f"{name}-own"][0] for name in ("intensity", "area", "heads")] == [
        True,
        True,
        False,
    ]
    assert judged["volume"][2] == approx(6 * 1.2 * 3.6)


def test_with_no_group_the_tables_are_not_checked():
    judged = Judged(line(criteria={"density": 0.1, "area": 72}))
    for name in ("group", "intensity", "flow", "area", "heads", "spacing", "duration"):
        assert judged[name][0] is None
        assert "No group" in judged.advice(name)
    assert judged["flow-own"] == (True, approx(7.2), approx(7.2))


def test_what_lacks_data_is_not_passed():
    project = line(head={"coverage": None})
    project["nodes"] = [{"id": node["id"], "elevation": 0} for node in project["nodes"]]
    judged = Judged(project)
    for name in ("intensity", "area", "heads", "spacing", "head-pressure-churn", "volume"):
        assert judged[name][0] is None
    assert "no coverage: H1" in judged.advice("intensity")


def test_spacing_and_the_usual_area_per_head():
    assert Judged(line())["spacing"] == (True, approx(4), 4)
    judged = Judged(line(pitch=4.2, head={"coverage": 14}))
    assert judged["spacing"] == (False, approx(4.2), 4)
    assert "Common practice, not the standard" in judged.warnings


def test_velocity_fails_at_the_demand_and_warns_on_the_supply():
    # 6.708 L/s at the demand and 12 L/s on the tank.
    assert Judged(line(bore=25))["velocity"] == (False, approx(13.67, abs=0.01), 10)
    judged = Judged(line(bore=35, source=TANK))
    assert judged["velocity"] == (True, approx(6.97, abs=0.01), 10)
    assert "reaches 12.47 m/s" in judged.warnings


def test_pressures_flowing_and_at_churn():
    judged = Judged(line(source={**TANK, "height": 98, "depth": 4}))
    for name in ("head-pressure", "control-pressure"):
        assert judged[name] == (True, approx(0.98), 1)
        assert judged[f"{name}-churn"] == (False, approx(1.02), 1)


def test_hydrants_on_a_shared_system():
    project = with_outlet(
        line(source={**TANK, "height": 45}), type="hydrant", flow=2.5, pressure=0.2
    )
    assert Judged(project)["hydrant-pressure"] == (False, approx(0.45), approx(0.4))
    judged = Judged({**project, "scenarios": [{"name": "a", "open": ["H1"]}]})
    assert judged["hydrant-pressure"][0] is None
    assert "No hydrant is open" in judged.warnings


def test_heads_are_counted_beyond_each_control_unit():
    project = {**line(801), "scenarios": [{"name": "a", "open": ["H1"]}]}
    assert Judged(project)["section-heads"] == (False, 801, 800)
    switched = {**project, "criteria": {**project["criteria"], "zone_flow_switches": True}}
    assert Judged(switched)["section-heads"] == (True, 801, 1200)
    del project["pipes"][500]
    project["devices"].append({"from": "S", "to": "H501", "type": "control-valve", "xi": 1e-8})
    assert Judged(project)["section-heads"] == (True, 500, 800)


def test_a_drencher_section_flows_whole():
    project = line(3, head={"type": "drencher"})
    assert Judged(project)["drencher-section"] == (True, 3, 3)
    judged = Judged({**project, "scenarios": [{"name": "a", "open": ["H1", "H2"]}]})
    assert judged["drencher-section"] == (False, 2, 3)
    assert "H3" in judged.advice("drencher-section")


def test_a_curtain_counts_in_the_volume_but_not_in_the_heads_flow():
    curtain = {"type": "drencher", "k": 0.5, "curtain_length": 2, "flow_per_length": 0.5}
    judged = Judged(with_outlet(line(source={**TANK, "volume": 25}), **curtain))
    assert judged["curtain"] == (False, approx(0.559, abs=1e-3), 1)
    assert judged["flow"][1] == approx(6.708, abs=1e-3)
    assert judged["volume"] == (False, 25, approx(14 * 1.8))


@pytest.mark.parametrize(
    ("refill", "ok", "needed"), [(0, False, 21.6), (2, True, 18), (20, True, 0)]
)
def test_volume_rests_on_the_operating_point(refill, ok, needed):
    judged = Judged(line(source={**TANK, "volume": 20, "refill": refill}))
    assert judged["volume"] == (ok, 20, approx(needed, abs=1e-4))
    assert judged.plain["results"]["tcvn7336"]["volume_basis"] == "operating"


def test_mains_need_no_stored_water():
    judged = Judged(line(source={"type": "flow-test", "static": 0.4, "residual": 0.3, "flow": 50}))
    assert "tcvn-volume" not in [check["id"] for check in judged.plain["checks"]]
    assert "none need be stored" in judged.result.to_text(language="en")


def test_a_flow_under_the_tables_exits_1(run):
    assert run("calc", ROOT / "tests/cases/tcvn-flow-short.yaml").exit == 1


def test_the_car_park_passes_everything():
    result = thuyluc.calculate(thuyluc.load(ROOT / "docs/examples/car-park.yaml"))
    assert {check.ok for check in result.checks()} == {True}
    assert result.warnings() == []


def small_room(count, area, zone=None):
    """Heads of 12 m², of which H1 to H3 are open and lie in `zone`."""
    project = line(count, {"group": "2", "room_height": 3, "protected_area": area})
    for sink in project["sinks"][:3] if zone else ():
        sink["zone"] = zone
    return project | {"scenarios": [{"name": "Room", "open": ["H1", "H2", "H3"]}]}


@pytest.mark.parametrize(
    ("count", "area", "zone", "verdict"),
    [
        (27, 30, None, (False, 324, 36)),
        (27, 30, "store", (True, 36, 36)),
        (3, 30, None, (True, 36, 36)),
        (4, 30, None, (False, 48, 36)),
        (3, 24, None, (False, 36, 26.4)),
    ],
)
def test_protected_area_is_set_against_the_heads_drawn(count, area, zone, verdict):
    assert Judged(small_room(count, area, zone))["protected-area"] == approx(verdict)


def test_a_search_counts_every_zone_that_it_covers():
    project = small_room(27, 30)
    for number, sink in enumerate(project["sinks"]):
        sink["zone"] = "store" if number >= 24 else "hall"
    for zone, ok in (({}, False), ({"zone": "store"}, True)):
        project["scenarios"] = [{"open": "auto", **zone}]
        assert Judged(project)["protected-area"][0] is ok


@pytest.mark.parametrize(("count", "ok"), [(4, None), (5, False)])
def test_protected_area_where_a_head_has_no_coverage(count, ok):
    project = small_room(count, 30)
    del project["sinks"][-1]["coverage"]
    assert Judged(project)["protected-area"][0] is ok


def test_a_protected_area_that_lowers_nothing_is_not_judged():
    checks = Judged(small_room(27, 120)).result.checks()
    assert "tcvn-protected-area" not in [check.id for check in checks]


def test_the_weakest_head_of_a_curtain_is_the_one_checked():
    """Both heads give 1.118 L/s, one over 1 m of curtain and one over 2 m."""
    curtain = {"type": "drencher", "k": 0.5, "flow_per_length": 0.5}
    project = with_outlet(line(), **curtain, curtain_length=1)
    project["sinks"].append({"node": "H0", **curtain, "curtain_length": 2})
    assert Judged(project)["curtain"] == (False, approx(0.559, abs=1e-3), 1)


@pytest.mark.parametrize(
    ("outlet", "ok"),
    [
        ({"type": "drencher", "k": 0.5, "curtain_length": 1}, False),
        ({"type": "fixed-flow", "flow": 1}, True),
    ],
)
def test_the_highest_pressure_is_checked_at_curtain_heads_too(outlet, ok):
    """0.9 MPa at the sprinklers is 1.1 MPa at an outlet 20 m below them."""
    project = with_outlet(line(source={"type": "fixed-pressure", "pressure": 0.9}), **outlet)
    project["nodes"][-1]["elevation"] = -20
    assert Judged(project)["head-pressure"][0] is ok


def test_each_outlet_counts_once_in_the_water_used():
    project = with_outlet(line(source={**TANK, "volume": 50}), type="fixed-flow", flow=3)
    hydrant = {"node": "H0", "type": "hydrant", "flow": 2.5, "pressure": 0.16}
    curtain = {"node": "S", "type": "drencher", "k": 0.25, "curtain_length": 0.5}
    project["sinks"] = [hydrant, curtain, *project["sinks"]]
    used = Judged(project).plain["results"]["tcvn7336"]["water_used"]
    assert used == approx((6 * 2 + 2.5 + 1 + 3) * 1.8, rel=1e-3)
