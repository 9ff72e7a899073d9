"""Pumps in a network, against printed figures and the curve worked by hand."""

import pytest
from pytest import approx

import thuyluc
from helpers.paths import CASES
from thuyluc.api import Figure, Wording

PSI = 6894.757
RATED = {"type": "pump", "rated_flow": 500, "rated_pressure": 60}
MAKER = {**RATED, "curve": [[0, 70], [500, 60], [750, 45], [900, 30]]}


def between(flow, first, second):
    (q1, p1), (q2, p2) = first, second
    return p1 + (p2 - p1) * (flow**1.85 - q1**1.85) / (q2**1.85 - q1**1.85)


def solve(*sources, flow=550, sink=None, nodes="A", method="nfpa13", **tables):
    sink = sink or {"type": "fixed-flow", "flow": flow, "min_pressure": 10}
    project = thuyluc.build(
        method=method,
        units="us",
        options={"demand_at": "A"},
        nodes=[{"id": id, "elevation": 0} for id in nodes],
        sinks=[{"node": "A", **sink}],
        sources=[{"node": "A", **source} for source in sources],
        **tables,
    )
    return thuyluc.calculate(project)


def verdicts(result, id):
    return [check.ok for check in result.checks() if check.id == id]


def available(result):
    return result.scenarios[0].supply.available / PSI


def pumps(result):
    return [done.results for element, done in result.scenarios[0].reviews if element.role == "pump"]


def warned(result, words):
    return any(words in str(warning) for warning in result.warnings())


@pytest.mark.parametrize(("case", "code"), [("", 0), ("-rated", 0), ("-overrun", 1)])
def test_the_boosters(run, case, code):
    assert run("calc", CASES / f"booster{case}.yaml").exit == code


def test_a_rated_point_gives_the_printed_limits_and_is_provisional():
    result = solve(RATED, flow=750)
    assert available(result) == approx(39, abs=0.01)
    assert result.scenarios[0].churn[0] / PSI == approx(84)
    assert result.ok and warned(result, "provisional") and pumps(result)[0]["provisional"]
    assert verdicts(result, "pump-churn") == verdicts(result, "pump-overload") == [None]


def test_a_makers_curve_runs_straight_on_the_hydraulic_axis():
    result = solve({**MAKER, "suction_pressure": 5, "max_suction_pressure": 12})
    assert available(result) == approx(5 + between(550, (500, 60), (750, 45)))
    assert result.scenarios[0].churn[0] / PSI == approx(82)
    assert result.ok and not warned(result, "provisional")


@pytest.mark.parametrize(
    ("curve", "flow"), [(MAKER["curve"], 760), ([[0, 70], [600, 55]], 610), ([[500, 60]], 510)]
)
def test_no_credit_past_the_last_point_or_150_percent(curve, flow):
    result = solve({**RATED, "curve": curve}, flow=flow)
    assert available(result) == 0
    assert verdicts(result, "pump-capacity") == [False]


@pytest.mark.parametrize("curve", [[[500, 60]], [[500, 60], [750, 45]]])
def test_a_curve_without_churn_is_level_yet_may_reach_140_percent(curve):
    result = solve({**RATED, "curve": curve}, flow=300)
    assert available(result) == approx(60)
    assert result.scenarios[0].churn[0] / PSI == approx(84)
    assert warned(result, "no point at no flow")


def test_a_rise_in_the_curve_is_not_credited():
    result = solve({**RATED, "curve": [[0, 64], [200, 68], [500, 60]]}, flow=200)
    assert available(result) == approx(64)
    assert result.scenarios[0].churn[0] / PSI == approx(68)


def test_a_curve_with_no_rating_is_used_but_not_judged():
    result = solve({"type": "pump", "curve": MAKER["curve"]}, flow=900)
    assert available(result) == approx(30, abs=0.01)
    assert verdicts(result, "pump-duty-most") == [None]


def test_speed_follows_the_affinity_laws():
    pump = {**RATED, "rated_flow": 1000, "rated_pressure": 100, "rated_speed": 1800, "speed": 1750}
    assert available(solve(pump, flow=972.22)) == approx(94.52, abs=0.005)


@pytest.mark.parametrize(
    ("churn", "overload", "oks"),
    [(90, 55, [True, True]), (113, 55, [False, True]), (90, 51, [True, False])],
)
def test_the_limits_of_the_printed_1500_gpm_pump(churn, overload, oks):
    curve = [[0, churn], [1500, 80], [2250, overload]]
    result = solve({**RATED, "rated_flow": 1500, "rated_pressure": 80, "curve": curve}, flow=1500)
    assert verdicts(result, "pump-churn") + verdicts(result, "pump-overload") == oks


@pytest.mark.parametrize("flow", [440, 710])
def test_a_duty_out_of_range_fails_under_qcvn_and_warns_under_nfpa(flow):
    assert not solve(MAKER, flow=flow, method="tcvn7336").ok
    assert not solve({**MAKER, "rules": "qcvn02"}, flow=flow).ok
    result = solve(MAKER, flow=flow)
    assert result.ok and warned(result, "is advised")


def test_an_operating_point_held_at_the_cap_fails():
    # 200 × √39 is 1249 gpm, though the demand is only 200 × √7 = 529.
    result = solve(RATED, sink={"type": "sprinkler", "k": 200, "min_pressure": 7})
    assert verdicts(result, "pump-capacity") == [True]
    assert verdicts(result, "pump-runout") == [False]


def test_pumps_in_parallel_share_the_flow_and_the_least_duty():
    strong = {**MAKER, "rules": "qcvn02"}
    assert available(solve(strong, strong, flow=1000)) == approx(60)
    weak = {**strong, "rated_pressure": 54, "curve": [[0, 64], [500, 54], [750, 40]]}
    result = solve(strong, weak, flow=950)
    assert pumps(result)[1]["share_of_rating"].value < 0.9
    assert verdicts(result, "pump-duty-least") == [True, True]


@pytest.mark.parametrize(("flag", "churn"), [("standby", 140), ("closed", 70)])
def test_a_pump_out_of_service_gives_no_water(flag, churn):
    result = solve(MAKER, {**RATED, "rated_pressure": 100, flag: True}, flow=500)
    assert available(result) == approx(60)
    assert result.scenarios[0].churn[0] / PSI == approx(churn)
    assert result.ok and pumps(result)[1]["status"] == flag


def test_a_closed_booster_passes_nothing():
    devices = [{"from": "S", "to": "A", **RATED, "closed": True}]
    main = {"node": "S", "type": "fixed-pressure", "pressure": 50}
    result = solve(main, nodes="AS", devices=devices)
    assert result.scenarios[0].supply.delivered == approx(0, abs=1e-9) and not result.ok


def test_a_pump_held_shut_is_not_judged_on_its_duty():
    result = solve({**MAKER, "rules": "qcvn02"}, {"type": "fixed-pressure", "pressure": 100})
    assert result.ok and pumps(result)[0]["status"] == "idle"


def test_pumps_in_series_add_up():
    devices = [{"from": "S", "to": "A", **MAKER}]
    result = solve({**MAKER, "node": "S"}, nodes="AS", devices=devices, flow=500)
    assert available(result) == approx(120)
    assert pumps(result)[0]["suction_at_overload"].value / PSI == approx(45, abs=0.01)


@pytest.mark.parametrize(
    ("source", "length", "ok"),
    [
        ({"type": "reservoir", "level": 0}, 100, True),
        ({"type": "reservoir", "level": 0}, 150, False),
        ({"type": "fixed-pressure", "pressure": 1}, 100, False),
    ],
)
def test_suction_is_judged_at_150_percent(source, length, ok):
    result = solve(
        {"node": "T", **source},
        nodes="AST",
        devices=[{"from": "S", "to": "A", **MAKER}],
        pipes=[{"from": "T", "to": "S", "size": 6, "length": length, "c": 100}],
    )
    loss = length * 4.52 * 750**1.85 / (100**1.85 * 6.065**4.87)
    found = pumps(result)[0]
    assert found["suction_at_overload"].value / PSI == approx(
        source.get("pressure", 0) - loss, abs=0.01
    )
    assert found["suction_velocity"].value / 0.3048 == approx(0.4085 * 550 / 6.065**2, rel=1e-3)
    assert verdicts(result, "pump-suction-pressure") == [ok]


@pytest.mark.parametrize(("bore", "ok"), [(4, False), (6, True)])
def test_the_suction_velocity_of_a_source(bore, ok):
    result = solve({**MAKER, "suction_bore": bore, "rules": "qcvn02"})
    assert verdicts(result, "pump-suction-velocity") == [ok]


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({**RATED, "curve": [[500, 60], [0, 70]]}, "out of order"),
        ({**RATED, "curve": [[0, 70]]}, "no point with a flow"),
        ({**RATED, "curve": [[0, 70], [500, -1]]}, "below zero"),
        ({**RATED, "speed": 1750}, "not the rated speed"),
        ({**RATED, "suction_pressure": 9, "max_suction_pressure": 5}, "below the suction"),
        ({"type": "pump", "rated_flow": 500}, "rating is missing"),
    ],
)
def test_bad_pumps_are_refused(fields, words):
    with pytest.raises(thuyluc.InputError, match=words):
        solve(fields)


def test_the_figure_is_on_the_hydraulic_axis():
    figure = pytest.importorskip("matplotlib.figure").Figure()
    blocks = solve(MAKER).scenarios[0].reviews[0][1].blocks
    next(b for b in blocks if isinstance(b, Figure)).draw(figure, Wording("vi+en", "us"))
    assert figure.axes[0].lines[0].get_xdata() == approx([0, 500**1.85, 750**1.85])


def value_of(result, id):
    [check] = [check for check in result.checks() if check.id == id]
    return check.ok, check.value.value


@pytest.mark.parametrize(("suction", "ok"), [(0, True), (-0.01, False)])
def test_a_stated_suction_pressure_is_checked(suction, ok):
    result = solve({**MAKER, "suction_pressure": suction})
    assert value_of(result, "pump-suction-pressure") == (ok, approx(suction * PSI))


def test_the_velocity_in_a_stated_suction_bore():
    """v = 0.4085 Q / d², in ft/s."""
    result = solve({**MAKER, "suction_bore": 8})
    assert pumps(result)[0]["suction_velocity"].value == approx(0.4085 * 550 / 64 * 0.3048, 1e-3)


def station(count, hose=0, suction=(), sink=None, rise=0):
    """Pumps side by side on a main of 50 psi that falls to 30 at 2,000 gpm."""
    sink = sink or {"type": "fixed-flow", "flow": 500 * count, "min_pressure": 10}
    drawn = [{"node": "M", "type": "fixed-flow", "flow": hose}] if hose else []
    project = thuyluc.build(
        method="nfpa13",
        units="us",
        options={"demand_at": "A"},
        nodes=[{"id": id, "elevation": rise * (id == "A")} for id in "MVIA"],
        pipes=[
            {"from": "M", "to": "V", "length": 0, "diameter": 5},
            *([] if suction else [{"from": "V", "to": "I", "length": 0, "diameter": 10}]),
        ],
        devices=[*suction, *({"from": "I", "to": "A", **MAKER} for _pump in range(count))],
        sinks=[{"node": "A", **sink}, *drawn],
        sources=[{"node": "M", "type": "flow-test", "static": 50, "residual": 30, "flow": 2000}],
    )
    return thuyluc.calculate(project)


@pytest.mark.parametrize(("count", "hose"), [(1, 0), (2, 0), (1, 250), (2, 250)])
def test_suction_at_overload_counts_the_other_pumps_and_the_hose(count, hose):
    left = 50 - 20 * ((750 * count + hose) / 2000) ** 1.85
    for pump in pumps(station(count, hose)):
        assert pump["suction_at_overload"].value / PSI == approx(left, abs=0.01)


def test_the_suction_pipes_before_a_valve_count_too():
    valve = {"from": "V", "to": "I", "type": "check-valve", "loss": 1, "at_flow": 500}
    speed = pumps(station(1, suction=[valve]))[0]["suction_velocity"]
    assert speed.value == approx(0.4085 * 500 / 25 * 0.3048, 1e-3)


@pytest.mark.parametrize("rise", [0, 20])
@pytest.mark.parametrize(("share", "ok"), [(0.99, True), (1.01, False)])
def test_an_outlet_that_would_draw_a_booster_past_its_limit(share, ok, rise):
    """At 750 gpm the pump adds 45 psi to what is left of the main's."""
    pressure = 50 - 20 * (750 / 2000) ** 1.85 + 45 - 0.433 * rise
    sink = {"type": "sprinkler", "k": share * 750 / pressure**0.5, "min_pressure": 10}
    assert verdicts(station(1, sink=sink, rise=rise), "pump-runout") == [ok]
