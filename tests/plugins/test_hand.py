"""The hand solver against printed sheets and sums done beside the test."""

import json
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

import thuyluc
from helpers import networks
from helpers.paths import CASES
from helpers.referee import Referee
from thuyluc.api import Characteristic, Formula, Notation, Refusal, Sheet, Wording
from thuyluc_plugins.hand import HandSolver

EXPECTED = json.loads((CASES / "expected.json").read_text("utf-8"))


def by_hand(project):
    return thuyluc.calculate(project, solver="hand")


def figures(project, solver="hand"):
    return thuyluc.calculate(project, solver=solver).to_dict()["scenarios"][0]


def column(scenario, table, key):
    return {row["id"]: row[key] for row in scenario[table]}


def formulas(result, start):
    steps = result.scenarios[0].demand.steps
    return [step for step in steps if isinstance(step, Formula) and step.equation.startswith(start)]


def simple(pipes, sinks, heights=None, **more):
    """A TCVN network fed at `S`, in which a pipe of length L loses L·Q²/1000 MPa."""
    ends = [(device["from"], device["to"]) for device in more.get("devices", ())]
    names = dict.fromkeys(name for link in [*pipes, *ends] for name in link[:2])
    return thuyluc.build(
        method="tcvn7336",
        units="tcvn",
        options={"local_losses": "0%"},
        defaults={"pipes": {"diameter": 50, "a": 0.1}, "sinks": {"type": "sprinkler", "k": 0.5}},
        nodes=[{"id": name, "elevation": (heights or {}).get(name, 0)} for name in names],
        pipes=[{"from": start, "to": end, "length": length} for start, end, length in pipes],
        sinks=[{"node": node, **fields} for node, fields in sinks.items()],
        sources=[{"node": "S"}],
        **more,
    )


HEAD = {"min_pressure": 0.16}  # 2 L/s
HOSE = {"type": "fixed-flow", "flow": 3}


@pytest.mark.parametrize(
    "case", [case for case in EXPECTED if "hand" in case["args"]], ids=lambda case: case["file"]
)
def test_printed_sheets(case):
    demand = figures(thuyluc.load(CASES / case["file"]))["demand"]
    for key, (value, slack) in case["expect"].items():
        assert demand[key.removeprefix("demand.")] == pytest.approx(value, abs=slack)


def test_velocity_pressure_as_on_the_printed_sheet():
    scenario = figures(thuyluc.load(CASES / "velocity-line.yaml"))
    assert scenario["demand"]["flow"] == pytest.approx(80.1, rel=2e-3)
    assert scenario["demand"]["pressure"] == pytest.approx(31.22, rel=2e-3)
    normal = sorted(column(scenario, "nodes", "normal_pressure").values())
    assert normal[:3] == pytest.approx([20.81, 22.06, 22.99], abs=0.03)


def test_a_side_outlet_sees_the_normal_pressure():
    demand = figures(thuyluc.load(CASES / "two-rows-velocity.yaml"))["demand"]
    assert (demand["flow"], demand["pressure"]) == pytest.approx((259.564, 90.56), rel=3e-3)


def test_a_balancing_shows_formula_substitution_and_result():
    [step] = formulas(by_hand(thuyluc.load(CASES / "two-sides.yaml")), "Q_2 =")
    shown = {name: value.number("us") for name, value in step.values.items()}
    assert shown == pytest.approx({"Q_1": 30.52, "P_1": 10.13, "P_2": 11.70}, abs=0.01)
    assert step.result.number("us") == pytest.approx(32.80, abs=0.02)
    assert step.sides(Notation(), Wording("en", "us"))[1] == "Q_1 × √(P_2 / P_1)"


@pytest.mark.parametrize("units", ["us", "metric", "tcvn"])
def test_k_and_b_follow_from_the_figures_shown(units):
    result = by_hand(thuyluc.load(CASES / "tcvn-symmetric.yaml"))
    for symbol, power in (("K =", 1), ("B =", 2)):
        assert len(formulas(result, symbol)) == 7  # five branches and two nodes
        for step in formulas(result, symbol):
            flow, pressure = (step.values[name].number(units) for name in "QP")
            assert step.result.number(units) == pytest.approx((flow / pressure**0.5) ** power)


def test_it_says_how_far_it_is_and_warns_when_it_is_lower():
    result = by_hand(thuyluc.load(CASES / "staggered.yaml"))
    differences = result.scenarios[0].demand.steps[-1].columns[-1].values
    expected = [299.65 / 301.904 - 1, 59.92 / 60.37386 - 1]
    assert [share.value for share in differences] == pytest.approx(expected, abs=2e-3)
    assert sum("unsafe side" in str(warning) for warning in result.warnings()) == 2


def test_no_warning_where_paper_is_exact():
    result = by_hand(thuyluc.load(CASES / "tcvn-symmetric.yaml"))
    assert not any("unsafe side" in str(warning) for warning in result.warnings())


@pytest.mark.parametrize(("name", "count"), [("tcvn-ring", 1), ("tcvn-symmetric", 0)])
def test_it_warns_when_it_is_well_above(name, count):
    warnings = map(str, by_hand(thuyluc.load(CASES / f"{name}.yaml")).warnings())
    assert sum(w.startswith("Pressure by hand") and "above" in w for w in warnings) == count


def test_a_fixed_flow_is_not_raised():
    pipes = [("S", "far", 50), ("S", "near", 1), ("near", "hose", 1)]
    scenario = figures(simple(pipes, {"far": HEAD, "near": HEAD, "hose": HOSE}))
    # The far branch needs 0.16 + 0.05·2², the near one 0.16 + 0.001·5².
    assert scenario["demand"]["pressure"] == pytest.approx(0.36)
    assert scenario["demand"]["flow"] == pytest.approx(2 + 2 * (0.36 / 0.185) ** 0.5 + 3)
    pressure = column(scenario, "nodes", "pressure")
    assert pressure["near"] - pressure["hose"] == pytest.approx(0.009)
    assert column(scenario, "nodes", "discharge")["hose"] == pytest.approx(3)


def test_a_head_on_the_way_that_needs_more_governs():
    pipes = [("S", "big", 1), ("big", "end", 10)]
    demand = figures(simple(pipes, {"end": HEAD, "big": {"min_pressure": 0.36}}))["demand"]
    flow = 3 + 2 * (0.36 / 0.2) ** 0.5
    assert demand["governing"] == "big"
    assert (demand["flow"], demand["pressure"]) == pytest.approx((flow, 0.36 + flow**2 / 1000))


def test_a_ring_takes_half_each_way_and_the_higher_pressure():
    project = simple([("S", "a", 10), ("a", "b", 5), ("b", "S", 40)], {"a": HEAD})
    result = by_hand(project)
    assert figures(project)["demand"]["pressure"] == pytest.approx(0.16 + 0.045)
    flows = column(figures(project), "pipes", "flow")
    assert flows == pytest.approx({"S-a": 1, "a-b": -1, "b-S": -1})
    [step] = formulas(result, "P = max")
    assert sorted(p.number("tcvn") for p in step.values.values()) == pytest.approx([0.17, 0.205])


def test_a_ring_with_three_rows_is_halved_at_the_middle_one():
    scenario = figures(thuyluc.load(CASES / "tcvn-ring.yaml"))
    flows, half = column(scenario, "pipes", "flow"), scenario["demand"]["flow"] / 2
    assert (flows["m-c"], flows["a-m"]) == pytest.approx((half, -half))
    assert flows["c-b"] > 0 > flows["b-a"]
    assert scenario["demand"]["pressure"] > 0.28086


@pytest.mark.parametrize("heads", ["b", "ac", "abc"])
def test_a_symmetric_ring_is_exact(heads):
    pipes = [("S", "a", 10), ("a", "b", 5), ("b", "c", 5), ("c", "S", 10)]
    project = simple(pipes, dict.fromkeys(heads, HEAD))
    exact = column(figures(project, "network"), "nodes", "pressure")
    assert column(figures(project), "nodes", "pressure") == pytest.approx(exact)


def test_a_grid_is_refused_by_name():
    pipes = [("S", "a", 1), ("a", "b", 1), ("b", "c", 1), ("c", "a", 1), ("b", "c", 2)]
    with pytest.raises(thuyluc.ThuylucError, match=r"grid.* 2 loops.* a, b, c\..*network solver"):
        by_hand(simple(pipes, {"c": HEAD}))


def test_dry_loops_do_not_matter_and_stand_at_the_pressure_found():
    wet = [("S", "a", 10), ("S", "a", 30)]
    dry = [("S", "x", 5), ("x", "y", 5), ("y", "S", 5), ("x", "y", 9)]
    pressure = column(figures(simple(wet + dry, {"a": HEAD}, {"x": 2})), "nodes", "pressure")
    assert pressure == pytest.approx({"a": 0.16, "S": 0.19, "x": 0.17, "y": 0.19})


def test_a_branch_that_needs_no_pressure_cannot_be_balanced():
    project = simple([("S", "a", 1), ("S", "low", 30)], {"a": HEAD, "low": HEAD}, {"low": -30})
    with pytest.raises(thuyluc.ThuylucError, match=r"S-low.*above zero"):
        by_hand(project)


def test_a_line_longer_than_the_recursion_limit():
    names = ["S", *map(str, range(1200))]
    pipes = [(start, end, 0.1) for start, end in pairwise(names)]
    demand = figures(simple(pipes, {names[-1]: HEAD}))["demand"]
    assert demand["pressure"] == pytest.approx(0.16 + 120 * 4 / 1000)


def with_valve(pipes, sinks, ends, **curve):
    """The exact demand of a network, whose valve is then given another curve."""
    valve = {"id": "V", "from": ends[0], "to": ends[1], "type": "control-valve", "xi": 1e-7}
    exact = thuyluc.calculate(simple(pipes, sinks, devices=[valve])).scenarios[0].demand
    [device] = exact.network.devices
    device = replace(device, curve=Characteristic(**curve))
    return replace(exact, network=replace(exact.network, devices=(device,)))


def test_a_device_counts_through_its_curve():
    exact = with_valve([("v", "a", 10)], {"a": HEAD}, "Sv", gain=lambda flow: 5e4 - 1e7 * flow)
    answer = HandSolver().demand(exact)
    assert answer.pressure == pytest.approx(0.2e6 - 3e4)
    assert answer.state.passed[0] == pytest.approx(0.002)


def test_a_branch_is_not_raised_past_the_setting_of_its_valve():
    pipes, sinks = [("v", "a", 10), ("S", "b", 90)], {"a": HEAD, "b": HEAD}
    with pytest.raises(Refusal, match="setting"):
        HandSolver().demand(with_valve(pipes, sinks, "Sv", gain=np.zeros_like, setting=0.3e6))


@pytest.mark.parametrize("velocity_pressure", [False, True])
@pytest.mark.parametrize("method", networks.METHODS)
@pytest.mark.parametrize("shape", [networks.tree, networks.ring])
def test_on_random_networks_flows_add_up_and_minimums_are_met(shape, method, velocity_pressure):
    for seed in range(3):
        content = shape(seed, method, velocity_pressure)
        result = by_hand(thuyluc.build(**content)).to_dict()
        assert Referee(content, result).flow_faults() == []
        [scenario] = result["scenarios"]
        normal = column(scenario, "nodes", "normal_pressure")
        discharge = column(scenario, "nodes", "discharge")
        for sink in content["sinks"]:
            node = sink["node"]
            assert discharge[node] == pytest.approx(sink["k"] * normal[node] ** 0.5)
            assert normal[node] > sink.get("min_pressure", 0) - 1e-6
            assert discharge[node] > sink.get("min_flow", 0) - 1e-6
        other = figures(thuyluc.build(**networks.flipped(networks.shuffled(content, 1), 1)))
        for key in ("flow", "pressure"):
            assert other["demand"][key] == pytest.approx(scenario["demand"][key])


def test_each_line_of_the_sheet_adds_up():
    steps = by_hand(thuyluc.load(CASES / "three-rows.yaml")).scenarios[0].demand.steps
    sheet = next(step for step in steps if isinstance(step, Sheet))
    shown = {c.symbol: np.array(c.numbers("us")) for c in sheet.columns if c.symbol}
    assert shown["P"] == pytest.approx(shown["P_t"] + shown["P_f"] + shown["P_e"])
    assert (shown["Q"][-1], shown["P"][-1]) == pytest.approx((199.08, 39.08), rel=2e-3)


@pytest.mark.parametrize(
    "name",
    [
        "staggered",
        "two-rows-velocity",
        "tcvn-symmetric",
        "tcvn-ring",
    ],
)
def test_the_terms_of_the_pump_pressure_add_up_to_the_demand(name):
    [scenario] = by_hand(thuyluc.load(CASES / f"{name}.yaml")).scenarios
    assert scenario.budget.total == pytest.approx(scenario.demand.pressure)
