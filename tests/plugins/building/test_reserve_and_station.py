"""The project's one tank figure and its pump station. The figures follow by arithmetic."""

import pytest

import thuyluc
from helpers.hydrant_rigs import found, outdoor, riser, tank
from helpers.rigs import WIDE, calculated, nfpa, node, pressure, pump, station, tcvn, verdict


def with_flow(sink, source):
    """Twelve heads at 0.1 MPa give 12 × 4.2 × √0.1 = 15.938 L/s, or 28.69 m³ in 30 minutes."""
    more = {"nodes": [node("X")], "pipes": [{"from": "M", "to": "X", **WIDE}]}
    return tcvn(source=source, sinks=[{"node": "X", **sink}], also=["X"], **more)


HEADS = 12 * 4.2 * 0.1**0.5 * 1.8


@pytest.mark.parametrize(
    ("sink", "more"),
    [
        ({"type": "outdoor-hydrant", "flow": 30}, 324),
        ({"type": "outdoor-hydrant", "flow": 30, "duration": "2 h"}, 216),
        ({"type": "fixed-flow", "flow": 10, "duration": 90}, 54),
        ({"type": "fixed-flow", "flow": 10, "duration": 10}, 6),
        ({"type": "fixed-flow", "flow": 10}, 18),
    ],
)
def test_each_flow_is_stored_for_its_own_time(sink, more):
    def design(volume):
        return with_flow(sink, tank(volume, 10))

    result = found(design(500))
    assert result["conclusion"]["water"] == pytest.approx(HEADS + more, rel=1e-3)
    assert verdict(design(HEADS + more - 0.1), "tcvn-volume") is False
    is_plain = sink == {"type": "fixed-flow", "flow": 10}
    assert ("have no duration" in "".join(result["warnings"])) == is_plain


def test_no_head_runs_for_less_than_the_criteria_ask():
    content = tcvn(source=tank(500, 10), head={"duration": 10})
    assert found(content)["conclusion"]["water"] == pytest.approx(HEADS, rel=1e-3)


@pytest.mark.parametrize(("refill", "water"), [(10, HEADS + 20 * 10.8), (35, HEADS - 5 * 1.8)])
def test_a_refill_counts_until_the_level_stops_falling(refill, water):
    content = with_flow({"type": "outdoor-hydrant", "flow": 30}, tank(500, 10, refill=refill))
    result = found(content)
    assert result["conclusion"]["water"] == pytest.approx(water, rel=1e-3)
    assert result["scenarios"][0]["results"]["tcvn7336"]["volume_needed"] == pytest.approx(
        water, rel=1e-3
    )


def test_the_worst_scenario_gives_the_figure():
    content = with_flow({"type": "outdoor-hydrant", "flow": 30}, tank(500, 10))
    content["scenarios"] = [{"open": ["X"]}, {"open": content["scenarios"][0]["open"][:-1]}]
    assert found(content)["conclusion"]["water"] == pytest.approx(324)


def test_nfpa_stores_its_demand():
    # 300 gpm and 250 gpm of hose for 90 minutes.
    content = nfpa(source={"type": "reservoir", "level": 100, "volume": 60_000})
    assert found(content)["conclusion"]["water"] == pytest.approx(550 * 90, rel=1e-3)


@pytest.mark.parametrize(("filling", "water"), [(4, 324), (2.5, 324 + 324 - 2.5 * 86.4)])
def test_a_slow_refill_adds_to_the_reserve(filling, water):
    content = outdoor(tank(700, 70, filling=filling, tanks=2))
    assert found(content)["conclusion"]["water"] == pytest.approx(water)


def test_one_tank_on_an_outdoor_main_needs_the_engineers_word():
    def judged(stated):
        return verdict(
            outdoor(tank(400, 70), building={"stand_alone": stated}), "fire-reserve-tanks"
        )

    assert [judged(None), judged(True), judged(False)] == [None, "absent", False]


def test_the_calculator_takes_three_hours_for_outdoor_hydrants():
    given = {"flow": 87.66, "duration": 60, "indoor_flow": 5, "outdoor_flow": 30}
    [done] = thuyluc.tool("tank", units="tcvn", **given).to_dict()["calculations"]
    assert done["results"]["volume"] == pytest.approx(657.58, abs=0.005)


def test_with_no_pump_the_duty_is_proposed():
    content = riser(4, storey=10)
    content["scenarios"] = [{"open": ["H4"]}, {"open": ["H1", "H2"]}]
    # One needs 0.21 + 0.3 MPa. The other draws 2.6 L/s, and 2.6 × √(0.31 / 0.21) below it.
    flow = 2.6 * (1 + (0.31 / 0.21) ** 0.5)
    pumps = found(content)["conclusion"]["pumps"]
    assert [(one["role"], one["proposed"]) for one in pumps] == [
        ("duty", True),
        ("standby", True),
        ("jockey", True),
    ]
    figures = [one[key] for one in pumps for key in ("flow", "pressure")]
    assert figures == pytest.approx([flow, 0.51] * 2 + [flow / 100, 1.15 * 0.51], rel=1e-3)
    assert "Q = 20.7 m³/h, H = 52.01 mH2O" in calculated(content).to_text(language="en")


def test_a_supply_that_is_enough_needs_no_pump_and_a_weak_one_a_booster():
    enough, weak = (
        found(riser(source=pressure(mpa)))["conclusion"]["pumps"] for mpa in (0.3, 0.15)
    )
    assert enough == [] and weak[0]["pressure"] == pytest.approx(0.06, abs=1e-4)


def test_the_station_to_qcvn_02():
    flat = {"shares": (1, 1, 1), "efficiency": "75%", "head": 0.8, "flow": 94}
    pumps = [pump(**flat), pump("D", standby=True, driver="diesel", **flat)]
    result = found(station(94, pumps))
    [found_there] = result["results"]["pump-station"]["stations"]
    # The tank gives 0.02 MPa, and the sink needs 0.1.
    assert found_there["duty"] == pytest.approx({"flow": 94, "pressure": 0.08}, abs=1e-4)
    stop = 1.15 * 0.8 + 0.02
    steps = {"stop": 0, "start": -0.1, "fire_pump_start": -0.15, "standby_start": -0.25}
    switches = {name: stop + step for name, step in (steps | {"relief": 0.05}).items()}
    assert found_there["switches"] == pytest.approx(switches)
    # Annex A at 1,500 gpm; but 94 L/s in DN200 runs at 3 m/s.
    sizes = {"suction": 250, "discharge": 200, "relief": 150, "meter": 200, "test": 200}
    assert found_there["sizes"] == sizes
    # 141 L/s at 0.8 MPa and 75% is 150.4 kW.
    motor, diesel, _jockey = result["conclusion"]["pumps"]
    assert (motor["power"], diesel["power"]) == pytest.approx((150.4, 165.44))
    assert diesel["fuel"] == pytest.approx(0.8272)
    assert "allows 500 L" in "".join(result["warnings"])


def test_the_conclusion_counts_the_checks():
    result = calculated(riser(source=pressure(0.5)))
    verdicts, counted = [check.ok for check in result.checks()], result.to_dict()["conclusion"]
    # The hydrants have too much pressure, and there is no tank, and so no filling flow.
    assert (counted["failed"], counted["not_made"]) == (1, 3)
    assert counted["passed"] == len(verdicts) - 4


def test_the_jockey_calculator_follows_qcvn_02_in_tcvn_units():
    result = thuyluc.tool("jockey-pump", units="tcvn", rated_flow=50, rated_pressure=0.8)
    figures = result.to_dict()["calculations"][0]["results"]
    names = ("flow", "pressure", "start", "fire_pump_start", "standby_start")
    assert [figures[name] for name in names] == pytest.approx([0.5, 0.92, 0.82, 0.77, 0.67])


def test_a_shared_tank_that_engines_draw_from_is_kept_in_two():
    content = riser(source=tank(400), building={"outdoor_supply": "tank", "stand_alone": False})
    assert verdict(content, "fire-reserve-tanks") is False


def test_a_refill_that_meets_every_flow_is_warned_of():
    assert "refill alone meets" in "".join(found(riser(source=tank(20, refill=9)))["warnings"])


def test_a_flow_that_the_main_cannot_give_still_counts_for_the_duty():
    result = found(riser(source={"type": "curve", "curve": [[0, 0.3], [3, 0.1]]}))
    duty = result["conclusion"]["pumps"][0]
    assert (duty["flow"], duty["pressure"]) == pytest.approx((5.2, 0.21), abs=1e-3)
    assert "needs a tank" in "".join(result["warnings"])


def test_a_motor_under_the_water_power_fails_with_no_efficiency():
    # 45 L/s at 0.5 MPa is 22.5 kW.
    designs = (station(pumps=[pump(shares=(1, 1, 1), motor_power=kw)]) for kw in (22.4, 22.6))
    assert [verdict(design, "pump-driver") for design in designs] == [False, None]
