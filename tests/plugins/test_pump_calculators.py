"""The pump calculators, against printed figures and sums by hand."""

import pytest
from pytest import approx

import thuyluc
from helpers import networks

RATED = {"rated_flow": 1500, "rated_pressure": 80}
SHOP = [[0, 90], [1500, 80], [2250, 55]]


def tool(name, **inputs):
    result = thuyluc.tool(name, units="us", **inputs)
    return result, result.to_dict()["calculations"][0]["results"]


def readings(points, **more):
    return [{"flow": q, "discharge": p + 20, "suction": 20, **more} for q, p in points]


def test_the_speed_laws():
    _, found = tool("pump-speed", flow=1000, pressure=100, rated_speed=1800, speed=1750)
    assert (found["flow"], found["pressure"]) == (approx(972.2, abs=0.05), approx(94.52, abs=0.005))
    _, found = tool("pump-speed", power=10, rated_speed=900, speed=1800)
    assert found["power"] == approx(80)


@pytest.mark.parametrize(("motor", "ok"), [(92, True), (91, False)])
def test_power_and_motor(motor, ok):
    pump = {"flow": 1000, "pressure": 115, "overload_pressure": 78, "efficiency": "65%"}
    result, found = tool("pump-power", **pump, motor_power=motor, service_factor=1.15)
    assert found["brake_power"] == approx(103, abs=0.5)
    assert found["max_brake_power"] == approx(105, abs=0.1)
    assert result.ok is ok


def test_the_printed_pump_is_acceptable():
    result, _ = tool("pump-test", **RATED, curve=SHOP, readings=readings(SHOP))
    assert [check.ok for check in result.checks()] == [True] * 6


def test_the_printed_limits():
    result, _ = tool("pump-test", rated_flow=500, rated_pressure=60, readings=readings([[0, 70]]))
    limits = {check.id: check.limit.number("us") for check in result.checks()}
    assert (limits["pump-churn"], limits["pump-overload"]) == approx((84, 39))
    assert any("do not cover" in str(warning) for warning in result.warnings())


def test_readings_are_corrected_to_rated_speed():
    slow = readings([[972.22, 94.52]], speed=1750)
    _, found = tool("pump-test", **RATED, rated_speed=1800, readings=slow)
    [reading] = found["readings"]
    assert (reading["flow"], reading["pressure"]) == approx((1000, 100), abs=0.01)


@pytest.mark.parametrize(
    ("share", "test", "ok"),
    [
        (0.995, "acceptance", True),
        (0.97, "acceptance", False),
        (0.97, "annual", True),
        (0.94, "annual", False),
    ],
)
def test_wear_is_allowed_only_in_the_annual_test(share, test, ok):
    worn = readings([[q, p * share] for q, p in SHOP])
    assert tool("pump-test", **RATED, curve=SHOP, readings=worn, test=test)[0].ok is ok


def test_a_pump_already_short_before_150_percent_fails():
    assert not tool("pump-test", **RATED, readings=readings([[0, 90], [1500, 80], [2000, 50]]))[
        0
    ].ok


def test_the_printed_choice_between_two_curves():
    small = "model=A; rated_flow=750; rated_pressure=115; curve=0 @ 130; 750 @ 115; 1010 @ 92"
    large = "model=B; rated_flow=1000; rated_pressure=115; curve=0 @ 130; 1010 @ 112; 1500 @ 78"
    demand = {"flow": 1010, "pressure": 125, "suction_pressure": 31}
    result, found = tool("pump-choice", **demand, pumps=f"{small} | {large}")
    assert [one["discharge_pressure"] for one in found["candidates"]] == approx([123, 143])
    assert [one["serves"] for one in found["candidates"]] == [False, True]
    assert result.ok and found["choice"] == "B"
    result, found = tool("pump-choice", **demand, pumps=small)
    assert not result.ok and found["choice"] is None


def test_the_standard_ratings():
    result, found = tool("pump-choice", flow=1010, pressure=125, suction_pressure=31)
    assert [one["rated_flow"] for one in found["candidates"]] == approx([750, 1000, 1250])
    share = 1 - 0.35 * (1.01**1.85 - 1) / (1.5**1.85 - 1)
    assert (found["rated_flow"], found["rated_pressure"]) == approx((1000, 94 / share))
    # Below its rated flow, no more than the rated pressure is counted on.
    assert found["candidates"][2]["rated_pressure"] == approx(94)
    assert result.ok


def test_the_motor_carries_the_peak_between_two_points():
    pump = {"rated_flow": 1000, "rated_pressure": 115, "curve": [[1000, 115], [1500, 78]]}
    _, found = tool("pump-choice", flow=1000, pressure=110, pumps=[pump], efficiency="65%")
    # On P = a − b·Q^1.85, Q·P peaks where a = 2.85·b·Q^1.85.
    b = 37 / (1500**1.85 - 1000**1.85)
    a = 115 + b * 1000**1.85
    peak = (a / 2.85 / b) ** (1 / 1.85) * a * 1.85 / 2.85
    assert found["max_brake_power"] == approx(peak / 1714 / 0.65, rel=1e-3)


def test_the_printed_churn_needs_no_reducing_valve():
    pump = {"rated_flow": 750, "rated_pressure": 100, "curve": [[0, 130], [750, 100]]}
    site = {"max_suction_pressure": 60, "height": 40, "pressure_rating": 175}
    result, found = tool("pump-choice", flow=750, pressure=100, pumps=[pump], **site)
    assert found["highest_pressure"] == approx(190)
    assert found["component_pressure"] == approx(173, abs=0.5)
    assert result.ok


def test_the_jockey_pump():
    site = {"churn_pressure": 115, "suction_pressure": 50, "daily_leakage": 30}
    result, found = tool("jockey-pump", **site, sprinkler_flow=15)
    assert [found[key] for key in ("flow", "stop", "start", "fire_pump_start")] == approx(
        [3, 165, 155, 150]
    )
    assert result.ok and not tool("jockey-pump", **site, sprinkler_flow=2)[0].ok


@pytest.mark.parametrize(
    ("name", "inputs", "words"),
    [
        ("pump-speed", {"rated_speed": 1800, "speed": 1750}, "nothing to convert"),
        ("pump-power", {"flow": 500, "pressure": 60, "motor_power": 30}, "efficiency"),
        ("pump-test", {**RATED, "readings": readings([[0, -5]])}, "not above"),
        ("pump-test", {**RATED, "readings": readings(SHOP, speed=1750)}, "rated speed"),
        ("pump-choice", {"flow": 8000, "pressure": 100}, "No standard rating"),
        ("jockey-pump", {"churn_pressure": 10}, "never start"),
    ],
)
def test_bad_input_is_refused(name, inputs, words):
    with pytest.raises(thuyluc.InputError, match=words):
        tool(name, **inputs)


@pytest.mark.parametrize(
    ("units", "given", "rules", "other", "name"),
    [
        # 35 L/s is 126 m³/h, and 6 bar is 61.2 m. 500 gpm is 1,892.7 L/min, or 113.6 m³/h.
        ("tcvn", {}, "qcvn02", "nfpa20", "130 m³/h, 62 m"),
        ("tcvn", {"rules": "nfpa20"}, "nfpa20", "qcvn02", "114 m³/h"),
        ("metric", {}, "nfpa20", "qcvn02", "1893 L/min"),
        ("us", {}, "nfpa20", "qcvn02", "500 gpm"),
        ("us", {"rules": "qcvn02"}, "qcvn02", "nfpa20", "130 m³/h, 62 m"),
    ],
)
def test_the_choice_follows_the_rules_and_the_units(units, given, rules, other, name):
    result = thuyluc.tool("pump-choice", units=units, flow="35 L/s", pressure="6 bar", **given)
    found = result.to_dict()["calculations"][0]["results"]
    assert (found["rules"], found["choice"], result.ok) == (rules, name, True)
    assert f"--rules {other}" in str(result.project.calculations[0].working.blocks[0].text)
    assert ("gpm" in result.to_text(language="en")) == (units == "us")


def test_a_pump_that_only_nfpa_accepts_is_said_to_fail_qcvn():
    asked = {"flow": 1110, "pressure": 70, "pumps": [{**RATED, "curve": SHOP}]}
    result, _ = tool("pump-choice", **asked)
    assert result.ok
    assert any("qcvn02, this pump fails" in str(warning) for warning in result.warnings())
    assert not tool("pump-choice", **asked, rules="qcvn02")[0].ok


def test_a_choice_in_a_project_follows_its_criteria_before_its_method():
    criteria = {"standard": "tcvn7336", "group": "1", "room_height": 4}
    choice = {"type": "pump-choice", "flow": 2100, "pressure": 5}
    project = networks.tree(0) | {"criteria": criteria, "calculations": [choice]}
    assert thuyluc.build(**project).calculations[0].working.results["rules"] == "qcvn02"


@pytest.mark.parametrize(("flow", "ok"), [(743, True), (740, None)])
def test_a_reading_within_the_gauges_accuracy_counts_as_the_overload_point(flow, ok):
    points = ((0, 120), (500, 100), (flow, 70))
    readings = [{"flow": q, "discharge": net, "suction": 0} for q, net in points]
    done = {"type": "pump-test", "rated_flow": 500, "rated_pressure": 100, "readings": readings}
    checks = thuyluc.calculate(thuyluc.build(units="us", calculations=[done])).checks()
    assert [check.ok for check in checks if check.id == "pump-overload"] == [ok]
