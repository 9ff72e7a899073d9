"""Figures are a sprinkler course's worked examples, NFPA's tables, or worked out here."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import thuyluc

BUTT = {"diameter": 2.5, "coefficient": 0.8}


def tool(name, **values):
    project = thuyluc.build(units="us", calculations=[{"type": name, **values}])
    result = thuyluc.calculate(project)
    found = result.to_dict()["calculations"][0]["results"]
    return found | {"ok": result.ok, "said": " ".join(map(str, result.warnings()))}


@pytest.mark.parametrize(
    ("outlets", "flow"),
    [
        (BUTT | {"pitot": 42}, 967),
        ({"pitot": 42, "diameter": 2.5, "coefficient": "square"}, 967),
        (BUTT | {"pitot": [34, 34]}, 1740),
        ({"pitot": 10, "diameter": 4, "coefficient": 0.9, "pumper": True}, 1127),
        ({"pitot": 10, "diameter": 4, "coefficient": 0.9}, 1127),
        ({"pitot": 10, "diameter": 4, "coefficient": 0.9, "pumper": False}, 1358),
        (BUTT | {"pitot": [42, 42], "pumper": "yes, no"}, 966.6 * 1.83),
        ({"pitot": 4, "diameter": 4, "coefficient": 0.9}, 29.83 * 0.9 * 0.89 * 16 * 2),
        ({"pitot": "42, 10", "diameter": "2.5, 4", "coefficient": "square, 0.9"}, 967 + 1127),
    ],
)
def test_pitot_flow(outlets, flow):
    assert tool("flow-test", **outlets)["flow"] == approx(flow, abs=0.7)


def test_flow_at_20_psi():
    found = tool("flow-test", static=73, residual=42, pitot=[34, 34], **BUTT)
    assert found["available_flow"] == approx(2324, abs=0.5)


def test_three_readings():
    readings = [{"pitot": p, "residual": r} for p, r in [(25, 13), (18, 31), (10, 54)]]
    outlet = {"diameter": 2.5, "coefficient": 0.9}
    found = tool("flow-test", static=85, readings=readings, at_flow=800, at_residual=10, **outlet)
    assert [reading["flow"] for reading in found["readings"]] == approx([839, 712, 531], abs=0.5)
    assert found["available_pressure"] == approx(19, abs=0.5)
    assert found["available_flow"] == approx(860, abs=5)
    assert "not reliable" not in found["said"]


def test_gains_of_friction_and_height():
    main = {"main_length": 300, "main_diameter": 4.026, "main_c": 120, "gauge_height": 15}
    found = tool("flow-test", static=91, residual=19.5, flow=750, **main)
    assert (found["friction_gain"], found["elevation_gain"]) == approx((45.6, 6.5), abs=0.05)


def test_scattered_readings_are_warned_of():
    readings = [{"flow": 1000, "residual": 60}, {"flow": 800, "residual": 50}]
    assert "do not lie on one line" in tool("flow-test", static=80, readings=readings)["said"]


@given(st.lists(st.tuples(st.integers(50, 3000), st.integers(0, 79)), min_size=2, max_size=6))
def test_a_reading_is_credited_as_read_unless_a_smaller_flow_read_less(points):
    readings = [{"flow": flow, "residual": residual} for flow, residual in points]
    for flow, _residual in points:
        found = tool("flow-test", static=80, readings=readings, at_flow=flow)
        least = min(residual for other, residual in points if other <= flow)
        assert found["available_pressure"] == approx(least, abs=1e-6)


THREE = [{"flow": q, "residual": r} for q, r in [(223, 50), (416, 39), (538, 13)]]


@pytest.mark.parametrize(
    ("flow", "pressure"),
    [
        (100, 68 - 18 * (100 / 223) ** 1.85),
        (400, 50 - 11 * (400**1.85 - 223**1.85) / (416**1.85 - 223**1.85)),
        # Past the test, the last two readings fall more steeply than the line from the static.
        (560, 39 - 26 * (560**1.85 - 416**1.85) / (538**1.85 - 416**1.85)),
    ],
)
def test_the_line_runs_through_the_readings(flow, pressure):
    found = tool("flow-test", static=68, readings=THREE, at_flow=flow, at_residual=pressure)
    assert found["available_pressure"] == approx(pressure)
    assert found["available_flow"] == approx(flow, rel=2e-3)


def test_flattening_readings_are_not_followed_past_the_test():
    readings = [{"flow": 500, "residual": 50}, {"flow": 1000, "residual": 48}]
    found = tool("flow-test", static=80, readings=readings, at_flow=1200)
    assert found["available_pressure"] == approx(80 - 32 * 1.2**1.85)


def test_each_reading_is_moved_to_the_node():
    main = {"main_length": 100, "main_diameter": 4.026, "main_c": 120}
    moved = {"derating": "10%", "gauge_height": 10, **main}
    gain = 4.52 * 416**1.85 * 100 / (120**1.85 * 4.026**4.87)
    found = tool("flow-test", static=68, readings=THREE, at_flow=416, **moved)
    assert found["available_pressure"] == approx(0.9 * (39 + gain) + 4.33, abs=0.01)


def test_a_weak_main_has_no_flow_at_20_psi():
    assert tool("flow-test", static=18, residual=10, flow=300)["available_flow"] == 0


@pytest.mark.parametrize(("needed", "ok"), [(45, True), (52, False)])
def test_a_demand_is_judged(needed, ok):
    test = {"static": 80, "residual": 20, "flow": 1200}
    assert tool("flow-test", at_flow=800, demand_pressure=needed, **test)["ok"] is ok


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ({}, "test flow is missing"),
        ({"pitot": 20, "diameter": 2.5}, "coefficient"),
        ({"pitot": [20] * 3, "diameter": [2, 2.5], "coefficient": 0.9}, "has 2 values"),
        (BUTT | {"pitot": 20, "residual": 40}, "needs the static"),
    ],
)
def test_refusals(values, said):
    with pytest.raises(thuyluc.InputError, match=said):
        tool("flow-test", **values)


@pytest.mark.parametrize(
    ("values", "flow", "top", "minutes"),
    [
        ({"hazard": "light", "area": 5000}, 750, 15, 60),
        ({"hazard": "ordinary", "area": 3000, "monitored": True, "flow": 850}, 850, 20, 60),
        ({"hazard": "ordinary", "area": 5001}, 1500, 50, 90),
        ({"hazard": "ordinary", "area": 9000, "existing": True}, 1500, 20, 90),
    ],
)
def test_pipe_schedule(values, flow, top, minutes):
    found = tool("pipe-schedule", height=40, **values)
    wanted = flow, top + 17.32, flow * minutes
    assert (found["flow"], found["pressure"], found["volume"]) == approx(wanted)
    assert found["ok"]


def test_pipe_schedule_verdicts():
    supply = {"static": 80, "residual": 20, "test_flow": 1200}
    assert tool("pipe-schedule", hazard="light", height=69.3, flow=800, **supply)["ok"]
    assert not tool("pipe-schedule", hazard="ordinary", height=40, **supply)["ok"]
    assert not tool("pipe-schedule", hazard="ordinary", height=40, flow=800)["ok"]
    assert "No area is given" in tool("pipe-schedule", hazard="light", height=10)["said"]
