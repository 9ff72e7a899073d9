"""A pressure-sustaining valve holds its inlet at its setting, or shuts."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import thuyluc
from thuyluc.api import Characteristic
from thuyluc.solver.network_solver import NetworkSolver

PSI = 6894.757293168
HEAD = {"node": "C", "type": "sprinkler", "k": 10, "min_pressure": 16}


def line(valve, sink=HEAD, demand_at="S", supply=None):
    """S - A, the valve, then B - C. The pipes lose nothing, and the head needs 40 gpm."""
    supply = supply or {"type": "flow-test", "static": 100, "residual": 60, "flow": 50}
    return thuyluc.build(
        method="nfpa13",
        units="us",
        options={"demand_at": demand_at},
        nodes=[{"id": id, "elevation": 0} for id in "SABC"],
        pipes=[{"from": a, "to": b, "length": 0.1, "diameter": 8} for a, b in ("SA", "BC")],
        devices=[{"from": "A", "to": "B", "type": "epanet-valve", "diameter": 4} | valve],
        sinks=[sink],
        sources=[{"node": "S"} | supply],
    )


def solved(*args, **more):
    return thuyluc.calculate(line(*args, **more)).scenarios[0]


def psi(state):
    return (state.pressure / PSI).tolist()


def test_it_throttles_to_hold_its_inlet():
    # The supply gives 50 gpm at 60 psi, and the head takes 50 gpm at (50 / 10)² psi.
    assert psi(solved({"inlet_setting": 60}).operating.state) == approx([60, 60, 25, 25], abs=1e-3)


def test_it_is_wide_open_above_its_setting():
    plain = psi(solved({}).operating.state)
    assert psi(solved({"inlet_setting": 20}).operating.state) == approx(plain)


@pytest.mark.parametrize(("outlet", "expected"), [(30, [60, 25]), (16, [100 - 40 * 0.8**1.85, 16])])
def test_of_two_settings_the_tighter_governs(outlet, expected):
    state = solved({"inlet_setting": 60, "setting": outlet}).operating.state
    assert psi(state)[1:3] == approx(expected, abs=1e-3)


@pytest.mark.parametrize("demand_at", "SA")
@pytest.mark.parametrize("sink", [HEAD, {"node": "C", "type": "fixed-flow", "flow": 40}])
def test_the_demand_above_it_is_at_least_its_setting(sink, demand_at):
    demand = solved({"inlet_setting": 60}, sink | {"min_pressure": 16}, demand_at).demand
    assert psi(demand.state)[1:] == approx([60, 16, 16], abs=1e-3)


def test_on_the_supply_side_it_limits_the_usable_margin():
    supply, offered = solved({"inlet_setting": 60}, demand_at="B").supply, 100 - 40 * 0.8**1.85
    assert supply.margin / PSI == approx(offered - 16, abs=1e-3)
    assert supply.usable_margin / PSI == approx(offered - 60, abs=1e-3)


@pytest.mark.parametrize("demand_at", "SB")
def test_a_shut_valve_starves_the_heads_but_not_the_rating_check(demand_at, tmp_path):
    result = thuyluc.calculate(line({"inlet_setting": 110}, demand_at=demand_at))
    [scenario] = result.scenarios
    assert not result.to_dict()["ok"]
    assert scenario.operating.flow == 0
    assert psi(scenario.operating.state) == approx([100, 100, np.nan, 0], nan_ok=True)
    assert NetworkSolver(scenario.network).churn() / PSI == approx([100] * 4)


def test_the_residual_check_sees_an_inlet_below_the_setting():
    scenario = solved({})
    network, point = scenario.network, scenario.operating
    [valve] = network.devices
    least = point.state.pressure[valve.start] + 5e3
    valve = replace(valve, curve=replace(valve.curve, two_way=False, inlet_setting=least))
    solver = NetworkSolver(replace(network, devices=(valve,)))
    assert solver.measured("whole", point.outlets, point.state).pressure_imbalance == approx(5e3)


def test_it_must_be_one_way():
    with pytest.raises(ValueError, match="inlet_setting"):
        Characteristic(np.zeros_like, two_way=True, inlet_setting=1e5)
