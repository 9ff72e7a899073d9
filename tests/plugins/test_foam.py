"""Foam, against TCVN 7336 Annex C worked in the standard's own units."""

import math
import random

import pytest
from pytest import approx

import thuyluc
from helpers.paths import EXAMPLES

ROOM = {
    "type": "high-expansion-foam",
    "volume": 1000,
    "room_height": 6,
    "fuel": "hydrocarbon",
    "generator_flow": "200 L/min",
    "expansion": 600,
    "concentration": "6%",
}
FOAM = {"standard": "tcvn7336", "group": "2", "room_height": 6, "agent": "foam"}
EXAMPLE = EXAMPLES / "foam-store.yaml"


def solve(**project):
    return thuyluc.calculate(thuyluc.build(units="tcvn", **project)).to_dict()


def room(**changes):
    return {key: value for key, value in {**ROOM, **changes}.items() if value is not None}


def results(**changes):
    return solve(calculations=[room(**changes)])["calculations"][0]["results"]


def verdicts(part):
    return {check["id"]: check["ok"] for check in part["checks"] if check["id"].startswith("foam")}


def network(sinks, pressure=None, **more):
    """Sinks on pipes so short that each sees the source's pressure."""
    ids = [f"G{n}" for n in range(len(sinks))]
    source = {"type": "fixed-pressure", "pressure": pressure} if pressure else {}
    return solve(
        method="nfpa13",
        nodes=[{"id": id, "elevation": 0} for id in ("S", *ids)],
        pipes=[{"from": "S", "to": id, "length": 0.01, "size": "DN200", "c": 120} for id in ids],
        sinks=[{"node": id, **sink} for id, sink in zip(ids, sinks, strict=True)],
        sources=[{"node": "S", **source}],
        **more,
    )


def generators(count, pressure=None, rooms=(ROOM,), **more):
    sinks = [{"type": "foam-generator", "flow": "200 L/min", "pressure": 0.5}] * count
    return network(sinks, pressure, calculations=list(rooms), **more)["scenarios"][0]


HEADS = [{"type": "sprinkler", "k": 0.5, "coverage": 12, "min_pressure": 0.16}] * 10  # 2 L/s each


def test_worked_room():
    expected = {
        "breakdown": 2.7,
        "generators_exact": 2.25,
        "generators": 3,
        "solution_flow": 10,
        "fill_time": 7.5,
        "concentrate_net": 0.36,
        "concentrate": 0.432,
        "water": 5.64,
    }
    found = results()
    assert {name: found[name] for name in expected} == approx(expected)


@pytest.mark.parametrize("seed", range(15))
def test_random_rooms(seed):
    pick = random.Random(seed).randint
    area, height, solid = pick(50, 3000), pick(3, 10), pick(0, 40)
    q, ratio, minutes, percent = pick(50, 600), pick(200, 1000), pick(3, 10), pick(1, 6)
    found = results(
        volume=None,
        floor_area=area,
        room_height=height,
        solid_volume=solid,
        generator_flow=f"{q} L/min",
        expansion=ratio,
        fill_time=minutes,
        concentration=f"{percent}%",
    )
    a = (1.2 if height <= 4 else 1.5) * 1.2 * 1.5
    n = max(2, math.ceil(a * (area * height - solid) * 1e3 / (q * minutes * ratio)))
    assert found["generators"] == n
    assert found["concentrate"] == approx(1.2 * percent * (n * q / 60e3) * minutes * 1e-2 * 60)
    assert found["fill_time"] <= minutes


@pytest.mark.parametrize(
    ("changes", "name", "expected"),
    [
        ({"room_height": 4}, "k1", 1.2),
        ({"room_height": 4.01}, "k1", 1.5),
        ({"room_height": 10}, "k1", 1.5),
        ({"room_height": 12, "k1": 2, "openings": True, "k2": 1.5}, "breakdown", 4.5),
        ({"fuel": "other", "k3": 1.1}, "breakdown", 1.98),
        ({"k1": 1.1}, "k1", 1.5),
        ({"volume": 10}, "generators", 2),
        ({"volume": 4000}, "generators", 9),
        ({"volume": 4001}, "generators", 10),
        ({"volume": None, "floor_area": 100, "foam_height": 5, "solid_volume": 20}, "volume", 480),
        ({"generators": 6}, "concentrate_net", 0.72),
    ],
)
def test_edges(changes, name, expected):
    assert results(**changes)[name] == approx(expected)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"room_height": 10.1}, "test as k1"),
        ({"openings": True}, "test as k2"),
        ({"fuel": "other"}, "test as k3"),
        ({"fill_time": 11}, "within 10"),
        ({"volume": None}, "size is not given"),
        ({"floor_area": 100}, "volume itself"),
        ({"volume": None, "floor_area": 10, "solid_volume": 60}, "whole room"),
        ({"volume": None, "floor_area": 10, "foam_height": 7}, "higher than the room"),
    ],
)
def test_refusals(changes, said):
    with pytest.raises(thuyluc.InputError, match=said):
        results(**changes)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"concentration": "12%"}, "viscosity"),
        ({"k2": 1}, "which is used"),
        ({"openings": True, "k2": 1.1}, "milder case"),
        ({"expansion": 60}, "not high expansion"),
    ],
)
def test_warnings(changes, said):
    (warning,) = solve(calculations=[room(**changes)])["warnings"]
    assert said in warning


def test_too_few_generators_installed():
    done = solve(calculations=[room(generators=2)])["calculations"][0]
    assert verdicts(done) == {"foam-generators": False, "foam-fill-time": False}


def test_generators_on_a_strong_supply_fill_sooner_and_use_more():
    scenario = generators(3, pressure=0.72)  # 1.2 times the rated flow
    found = scenario["results"]["foam"]
    assert list(verdicts(scenario).values()) == [True] * 3 + [None] * 2 + [True]
    assert found["basis"] == "operating"
    assert (found["fill_time"], found["concentrate"]) == approx((7.5 / 1.2, 0.432 * 1.2), 1e-5)


@pytest.mark.parametrize(
    ("count", "pressure", "failing"),
    [
        (3, None, set()),
        (2, None, {"foam-generators", "foam-fill-time"}),
        (3, 0.45, {"foam-generator-flow"}),
        (3, 0.2, {"foam-generator-flow", "foam-fill-time"}),
    ],
)
def test_generator_checks(count, pressure, failing):
    found = verdicts(generators(count, pressure))
    assert {id for id, ok in found.items() if ok is None} == {"foam-concentrate-tank", "foam-water"}
    assert {id for id, ok in found.items() if ok is False} == failing


@pytest.mark.parametrize(("name", "ok"), [("Small", True), ("Large", False), ("Other", None)])
def test_several_rooms_are_told_apart_by_name(name, ok):
    rooms = room(name="Small"), room(name="Large", volume=4000)
    scenario = generators(3, rooms=rooms, scenarios=[{"name": name, "open": ["G0", "G1", "G2"]}])
    assert verdicts(scenario)["foam-generators"] is ok


def test_water_systems_hear_nothing_of_foam():
    scenario = network(HEADS)["scenarios"][0]
    assert "foam" not in scenario["results"]
    assert not verdicts(scenario)


@pytest.mark.parametrize(
    ("pressure", "basis", "flow"), [(None, "demand", 20), (0.36, "operating", 30)]
)
def test_low_expansion_counts_heads_but_not_hydrants(pressure, basis, flow):
    sinks = [*HEADS, {"type": "hydrant", "flow": 2.5, "pressure": 0.15}]
    options = {"foam_concentration": "3%", "foam_duration": 15}
    found = network(sinks, pressure, options=options)["scenarios"][0]["results"]["foam"]
    solution = flow * 15 * 60 / 1000
    assert found["basis"] == basis
    amounts = [found[name] for name in ("concentrate_net", "concentrate", "water")]
    # The method is NFPA's, so TCVN's factor of 1.2 does not apply.
    assert amounts == approx([0.03 * solution, 0.03 * solution, 0.97 * solution], 1e-5)


def test_low_expansion_takes_the_duration_of_the_criteria():
    scenario = network(HEADS, criteria=FOAM, options={"foam_concentration": "6%"})["scenarios"][0]
    litres = 20 * 60 * scenario["criteria"]["duration"]
    assert scenario["results"]["foam"]["concentrate_net"] == approx(0.06 * litres / 1000, 1e-5)


@pytest.mark.parametrize("more", [{"criteria": FOAM}, {"options": {"foam_concentration": "3%"}}])
def test_missing_data_is_not_checked(more):
    assert verdicts(network(HEADS, **more)["scenarios"][0]) == {"foam-concentrate": None}


@pytest.mark.parametrize(("percent", "warned"), [(10, False), (11, True)])
def test_strong_solutions_warn_of_viscosity(percent, warned):
    found = network(HEADS, options={"foam_concentration": f"{percent}%", "foam_duration": 10})
    assert any("viscosity" in warning for warning in found["warnings"]) is warned


def test_example_passes_every_check():
    found = thuyluc.calculate(thuyluc.load(EXAMPLE)).to_dict()
    assert found["warnings"] == []
    assert found["ok"]
    assert list(verdicts(found["scenarios"][0]).values()) == [True] * 6


@pytest.mark.parametrize(
    ("minutes", "ok", "counted"), [(5, False, 15), (15, True, 15), (20, True, 20)]
)
def test_foam_runs_for_the_standards_time_at_least(minutes, ok, counted):
    criteria = {"standard": "tcvn7336", "group": "2", "room_height": 4, "agent": "foam"}
    options = {"foam_concentration": "3%", "foam_duration": minutes}
    found = network(HEADS, criteria=criteria | {"fire_category": "B"}, options=options)
    [scenario] = found["scenarios"]
    foam = scenario["results"]["foam"]
    assert verdicts(scenario)["foam-duration"] is ok
    assert foam["concentrate_net"] == approx(0.03 * foam["solution_flow"] * counted * 60 / 1000)


def test_a_duration_for_water_only_warns_of_a_shorter_one_for_foam():
    criteria = {"standard": "tcvn7336", "group": "2", "room_height": 4}
    options = {"foam_concentration": "3%", "foam_duration": 10}
    found = network(HEADS, criteria=criteria, options=options)
    assert "foam-duration" not in verdicts(found["scenarios"][0])
    assert any("is shorter than" in warning for warning in found["warnings"])


@pytest.mark.parametrize(("solid", "volume"), [(None, 600), (50, 550)])
def test_the_volume_of_a_room_less_what_is_solid(solid, volume):
    assert results(volume=None, floor_area=100, solid_volume=solid)["volume"] == approx(volume)


def test_tcvn_adds_its_factor_the_pipes_content_and_the_reserve():
    options = {"foam_concentration": "3%", "foam_pipe_volume": 2}
    scenario = network(HEADS, criteria=FOAM, options=options)["scenarios"][0]
    found, fire = scenario["results"]["foam"], 1.2 * 0.03 * 1.2 * scenario["criteria"]["duration"]
    names = ("concentrate", "concentrate_in_pipes", "concentrate_reserve", "concentrate_total")
    assert [found[name] for name in names] == approx([fire, 0.06, fire, 2 * fire + 0.06], 1e-5)


def test_an_nfpa_job_gets_no_tcvn_factor_or_clause():
    criteria = {"standard": "nfpa13", "density": 0.1, "area": 120, "duration": 10}
    options = {"foam_concentration": "3%", "foam_concentrate_tank": 0.36}
    result = network(HEADS, criteria=criteria, options=options)
    found = result["scenarios"][0]["results"]["foam"]
    assert (found["concentrate"], found["concentrate_total"]) == approx((0.36, 0.36), 1e-5)
    assert "TCVN" not in str(result)


def test_as_many_generators_are_kept_spare():
    done = solve(calculations=[room(generators=5)])["calculations"][0]
    assert done["results"]["spare_generators"] == 5


def test_a_tank_is_not_passed_without_the_pipes_content():
    done = solve(calculations=[room(concentrate_tank=50)])["calculations"][0]
    assert verdicts(done)["foam-concentrate-tank"] is None
