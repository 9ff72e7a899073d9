"""Figures are a sprinkler course's worked examples, or worked out here."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import thuyluc

TANK = {"type": "gravity-tank", "height": 150, "loss": 25, "at_flow": 500}
CITY = {"type": "flow-test", "static": 45, "residual": 30, "flow": 750}
PSI = 6894.757


def calculate(*sources, flow=500, sink=None, **more):
    sink = sink or {"type": "fixed-flow", "flow": flow, "min_pressure": 30}
    content = {
        "nodes": [{"id": "A", "elevation": 0}],
        "sinks": [{"node": "A", **sink}],
        "sources": [{"node": "A", **source} for source in sources],
    }
    return thuyluc.calculate(thuyluc.build(method="nfpa13", units="us", **content | more))


def scenario(*sources, **keywords):
    return calculate(*sources, **keywords).to_dict()["scenarios"][0]


def tool(name, units="us", **values):
    project = thuyluc.build(units=units, calculations=[{"type": name, **values}])
    result = thuyluc.calculate(project).to_dict()
    return result["calculations"][0]["results"] | {"ok": result["ok"]}


def test_a_tank_is_credited_from_its_bottom():
    assert scenario(TANK | {"depth": 20})["supply"]["available"] == approx(40, abs=0.06)
    assert calculate(TANK | {"depth": 20}).scenarios[0].churn[0] == approx(170 * 0.433 * PSI)


def test_a_tank_and_a_main_together_serve_what_neither_can():
    assert not calculate(TANK, flow=1200).ok
    assert not calculate(CITY, flow=1200).ok
    assert calculate(TANK, CITY, flow=1200).ok
    assert scenario(TANK, CITY, flow=1100)["supply"]["available"] == approx(36, abs=0.5)


def test_how_long_the_water_lasts():
    tank = {"type": "reservoir", "level": 100, "volume": 3000, "refill": 10}
    found = scenario(tank, sink={"type": "sprinkler", "k": 8, "min_pressure": 25})
    results = found["sources"][0]["results"]
    assert results["duration_at_demand"] == approx(3000 / (40 - 10))
    assert results["duration_at_operating"] == approx(3000 / (8 * 43.3**0.5 - 10))


def test_a_refill_that_keeps_up_sets_no_limit():
    found = scenario(TANK | {"volume": 3000, "refill": 500})
    assert "duration_at_demand" not in found["sources"][0]["results"]


@pytest.mark.parametrize("two_way", [True, False])
def test_only_a_two_way_reservoir_takes_water(two_way):
    low = {"type": "reservoir", "level": 100, "two_way": two_way}
    found = scenario(
        {"type": "reservoir", "level": 200},
        low | {"node": "B"},
        nodes=[{"id": "A", "elevation": 0}, {"id": "B", "elevation": 0}],
        pipes=[{"from": "A", "to": "B", "diameter": 4, "length": 1000, "c": 120}],
    )
    back = 120 * (43.3 * 4**4.87 / 4520) ** (1 / 1.85)
    assert found["sources"][1]["flow"] == approx(-back if two_way else 0, abs=0.01)


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ({"type": "gravity-tank", "height": 150, "loss": 25}, "go together"),
        ({"type": "gravity-tank", "height": 150, "at_flow": 500}, "go together"),
        ({"type": "reservoir", "level": 5, "highest_level": 2}, "below the lowest"),
    ],
)
def test_refusals(source, said):
    with pytest.raises(thuyluc.InputError, match=said):
        calculate(source)


def test_volume_with_hydrants():
    hydrants = {"indoor_flow": 5, "outdoor_flow": 20, "outdoor_duration": "3 h"}
    found = tool("tank", "tcvn", flow=30, duration=60, unusable=10, volume=340, **hydrants)
    assert (found["volume"], found["gross_volume"]) == approx((108 + 18 + 216, 352))
    assert (found["basis"], found["ok"]) == ("demand", False)


@given(
    st.lists(st.tuples(st.integers(1, 900), st.integers(5, 180)), min_size=1, max_size=4),
    st.integers(0, 1500),
)
def test_volume_is_the_deepest_that_the_tank_is_drawn(draws, refill):
    first, *others = ({"flow": flow, "duration": minutes} for flow, minutes in draws)
    drawn = (sum(q * min(t, end) for q, end in draws) - refill * t for t in range(181))
    found = tool("tank", refill=refill, others=others, **first)
    assert found["volume"] == approx(max(drawn), abs=1e-6)


def test_height():
    found = tool("tank-height", pressure=39.95, flow=500, loss=25, elevation=12, height=149)
    assert (found["height"], found["elevation"], found["ok"]) == (approx(150), approx(162), False)
    scaled = tool("tank-height", pressure=30, flow=1000, loss=10, at_flow=500, margin=5)
    assert scaled["height"] == approx((35 + 10 * 2**1.85) / 0.433)
    # A metre of water is 9806.65 Pa, a little more than a metre at 0.433 psi/ft.
    metres = tool("tank-height", "metric", pressure="25 mH2O", loss=0)["height"]
    assert metres == approx(25 * 9806.65 / (0.433 * 6894.757 / 0.3048))


def test_a_reservoirs_highest_level_sets_the_pressure_at_no_flow():
    [found] = calculate({"type": "reservoir", "level": 100, "highest_level": 120}).scenarios
    assert found.churn[0] / PSI == approx(0.433 * 120)
    assert found.supply.available / PSI == approx(0.433 * 100)
