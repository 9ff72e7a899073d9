"""`check_plugin` passes every built-in plugin, and names each fault of a bad one."""

from dataclasses import replace

import numpy as np
import pytest

import thuyluc
from helpers.plugins import BUILT_IN, Square, altered, kind, with_field
from thuyluc import api
from thuyluc.api import (
    FLOW,
    NUMBER,
    Calculator,
    Characteristic,
    Fitting,
    Measure,
    SourceType,
    Working,
    _,
)
from thuyluc.testing import check_plugin

PUMP = {"rated_flow": 400, "rated_pressure": 5}
OUTLET = {"flow": 200, "pressure": 3}
DUTY = {"flow": 2000, "pressure": 7}
LOSS = {"loss": 0.3, "at_flow": 500}
POINTS = [["0 L/s", "7 bar"], ["10 L/s", "5 bar"]]
# With none, the rules are those that go with the units.
RULES = {"rules": "nfpa20"}
OFFICES = {"use": "F4.3", "storeys": 6, "volume": 9000, "room_height": 4}
SAMPLES = {
    "qcvn10": {"fire-water": OFFICES, "building": {"building": OFFICES}},
    "outlets": {
        "sprinkler": {"k": 80},
        "drencher": {"k": 57},
        "hydrant": OUTLET,
        "foam-generator": OUTLET,
        "fixed-flow": {"flow": 200},
        "outdoor-hydrant": {"flow": 600},
    },
    "mains": {
        "fixed-pressure": {"pressure": 7},
        "flow-test": {"static": 8, "residual": 5, "flow": 900},
        "curve": {"curve": POINTS},
        "pipe-schedule": {"hazard": "light", "height": 9},
    },
    "pumps": {
        "pump": PUMP | {"suction_pressure": 0.5},
        "pump-test": PUMP | {"readings": "flow=400 L/min; discharge=6 bar; suction=1 bar"} | RULES,
        "pump-speed": DUTY | {"rated_speed": 2900, "speed": 2800},
        "pump-choice": DUTY | RULES,
        "pump-power": DUTY,
        "jockey-pump": {"churn_pressure": 9} | RULES,
    },
    "tanks": {
        "gravity-tank": LOSS | {"height": 70},
        "reservoir": {"level": 2},
        "tank": {"flow": 2000, "duration": 60},
        "tank-height": {"pressure": 3},
    },
    "tcvn7336": {"control-valve": {"xi": 4.6e-8}, "tcvn7336": {"group": "1", "room_height": 4}},
    "nfpa13": {"nfpa13": {"hazard": "OH1"}},
    "nfpa13-storage": {"nfpa13-storage": {"heads": 6, "lines": 2, "min_pressure": 1.5}},
    "nfpa11": {"nfpa11-foam": {"volume": 900, "fill_time": 4, "generator_output": "100 m3/min"}},
    "tcvn14496": {"tcvn14496": {"group": "5", "storage_height": 7, "room_height": 10}},
    "racks": {"in-rack": {"k": 80, "rack": "R1", "min_pressure": 1}},
    "valves": {
        "check-valve": LOSS,
        "prv": {"setting": 4},
        "loss-curve": {"points": [["0 L/s", "0.5 bar"], ["10 L/s", "0.4 bar"]]},
        "orifice": {"k": 400},
    },
    "foam": {
        "high-expansion-foam": {
            "volume": 1000,
            "room_height": 6,
            "fuel": "hydrocarbon",
            "generator_flow": 200,
            "expansion": 600,
            "concentration": "6%",
        }
    },
    "pipecalc": {"pipe": {"length": 30, "size": "DN50", "flow": 400}},
    "epanet": {
        "epanet-emitter": {"flow": 80, "at_pressure": 1},
        "epanet-level": {"level": 60},
        "epanet-inflow": {"flow": 50},
        "epanet-pump": {"water_power": 1},
        "epanet-valve": {"diameter": 80},
    },
}


@pytest.mark.parametrize("point", BUILT_IN, ids=lambda point: point.name)
def test_every_built_in_passes_the_checker(point):
    assert check_plugin(point.load(), SAMPLES.get(point.name)) is None


@pytest.mark.parametrize(
    ("members", "said"),
    [
        ({"loss": lambda self, q, p: 1e3 * np.sin(300 * q) ** 2}, "must rise"),
        ({"slope": lambda self, q, p: q + 1}, "slope does not match"),
        ({"slope": lambda self, q, p: 1 / q}, "zero flow"),
        ({"exponent": 1.85}, "not proportional"),
        ({"loss": lambda self, q, p: np.where(q > 0.05, np.nan, 1e6 * q**2)}, "NaN"),
        ({"label": _("Square law")}, "no Vietnamese for: 'Square law'"),
        ({"label": "Square law"}, "not marked"),
        ({"loss": lambda self, q, p: Square.loss(self, q, p) / 1e5}, "1.2e-05 times Darcy's"),
        ({"loss": lambda self, q, p: Square.loss(self, q, p) * 1e3}, "times Darcy's"),
        ({"weight": lambda self, options: 0.098}, "the weight is 0.098"),
        ({"fittings": (Fitting("elbo", _("Id"), {}, {}, "E"),)}, "'elbo' stands in for no"),
        ({"name": "nfpa13"}, "clashes"),
    ],
)
def test_the_checker_names_each_fault(members, said):
    with pytest.raises(AssertionError, match=said):
        check_plugin(altered(**members))


def test_the_checker_sees_a_step_in_a_curve_and_a_result_that_follows_the_units():
    class Stepped(SourceType):
        name, label = "stepped", _("Source")

        def characteristic(self, values, weight):
            return Characteristic(lambda flow: np.where(flow < 0.002, 5e5, 3e5))

    class Local(Calculator):
        name, label = "local", _("Flow")

        def calculate(self, values, setting):
            return Working({"flow": Measure(100 * FLOW.factor(setting.units), FLOW)})

    for one, said in ((Stepped(), "continuous"), (Local(), "changes with the project's units")):
        with pytest.raises(AssertionError, match=said):
            check_plugin(one)


def test_the_checker_takes_a_new_instance_of_an_installed_kind():
    installed = thuyluc.Registry.installed()
    check_plugin(type(installed.methods["darcy"])())
    check_plugin(replace(installed.fittings["tee"]))
    with pytest.raises(AssertionError, match="clashes"):
        check_plugin(replace(installed.fittings["tee"], lengths={}))


@pytest.mark.parametrize(
    ("samples", "said"), [({"sqare": {}}, "no kind 'sqare'"), ({"square": {"m": 1}}, "field 'm'")]
)
def test_the_checker_names_a_misspelt_sample(samples, said):
    with pytest.raises(AssertionError, match=said):
        check_plugin(with_field("n", NUMBER), samples)


@pytest.mark.parametrize(
    ("figure", "value"),
    [("density", 0.08), ("min_flow", 10), ("hose", 950), ("duration", 60), ("min_pressure", 3)],
)
def test_the_checker_sees_criteria_that_are_not_in_si_units(figure, value):
    asked = replace(api.Criteria(1e-4, 18, 0, 1800), **{figure: value})
    with pytest.raises(AssertionError, match=f"Criteria.{figure} is {value} "):
        check_plugin(kind(api.Standard, criteria=lambda *_: asked))


def test_the_checker_sees_a_limit_in_bar():
    sides = Measure(2e5, api.PRESSURE), ">=", Measure(3, api.PRESSURE, "bar")
    working = Working(checks=[api.Check("least", _("Flow"), *sides)])
    with pytest.raises(AssertionError, match="the limit of check 'least' is 3 Pa"):
        check_plugin(kind(api.Inspector, review=lambda *_: working))
