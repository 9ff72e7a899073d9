"""What a plugin's author meets: the checker, the skeleton, and messages that name a fault."""

import importlib
import sys
import tomllib
from dataclasses import replace
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import thuyluc
from layouts import Layout, solve
from thuyluc.api import (
    FLOW,
    LENGTH,
    NUMBER,
    Calculator,
    Characteristic,
    Criteria,
    Field,
    Fitting,
    Measure,
    Method,
    SourceType,
    Standard,
    Working,
    _,
    hookimpl,
)
from thuyluc.cli.console import unexpected
from thuyluc.interfaces import registry as registry_module
from thuyluc.testing import check_plugin

ROWS = Path(__file__).parent / "cases/three-rows.yaml"
BUILT_IN = [point for point in entry_points(group="thuyluc") if point.dist.name == "thuyluc"]
PUMP = {"rated_flow": 400, "rated_pressure": 5}
OUTLET = {"flow": 200, "pressure": 3}
DUTY = {"flow": 2000, "pressure": 7}
LOSS = {"loss": 0.3, "at_flow": 500}
POINTS = [["0 L/s", "7 bar"], ["10 L/s", "5 bar"]]
SAMPLES = {
    "outlets": {
        "sprinkler": {"k": 80},
        "drencher": {"k": 57},
        "hydrant": OUTLET,
        "foam-generator": OUTLET,
        "fixed-flow": {"flow": 200},
    },
    "mains": {
        "fixed-pressure": {"pressure": 7},
        "flow-test": {"static": 8, "residual": 5, "flow": 900},
        "curve": {"curve": POINTS},
        "pipe-schedule": {"hazard": "light", "height": 9},
    },
    "pumps": {
        "pump": PUMP | {"suction_pressure": 0.5},
        "pump-test": PUMP | {"readings": "flow=400 L/min; discharge=6 bar; suction=1 bar"},
        "pump-speed": DUTY | {"rated_speed": 2900, "speed": 2800},
        "pump-choice": DUTY,
        "pump-power": DUTY,
        "jockey-pump": {"churn_pressure": 9},
    },
    "tanks": {
        "gravity-tank": LOSS | {"height": 70},
        "reservoir": {"level": 2},
        "tank": {"flow": 2000, "duration": 60},
        "tank-height": {"pressure": 3},
    },
    "tcvn7336": {"control-valve": {"xi": 4.6e-8}, "tcvn7336": {"group": "1", "room_height": 4}},
    "nfpa13": {"nfpa13": {"hazard": "OH1"}},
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


class Square(Method):
    name, label = "square", _("Method")

    def loss(self, flow, pipes):
        return 20 * pipes["total_length"] * flow**2 / pipes["bore"] ** 5


def altered(**members):
    return type("Altered", (Square,), members)()


def with_field(name, kind):
    return altered(fields=(Field(name, kind, _("Id")),))


def with_plugin(plugin, name="mine"):
    registry = thuyluc.Registry.installed()
    registry.add(plugin, name)
    return registry


@pytest.mark.parametrize("point", BUILT_IN, ids=lambda point: point.name)
def test_every_built_in_passes_the_checker(point):
    assert check_plugin(point.load(), SAMPLES.get(point.name)) is None


def test_a_method_with_only_a_loss_works_from_a_script():
    check_plugin(Square())
    project = thuyluc.load(ROWS, method="square", registry=with_plugin(Square()))
    pipe = next(
        p for p in thuyluc.calculate(project).to_dict(units="tcvn")["scenarios"][0]["pipes"]
    )
    by_hand = 20 * pipe["total_length"] * (pipe["flow"] / 1e3) ** 2 / (pipe["diameter"] / 1e3) ** 5
    assert pipe["friction"] == pytest.approx(by_hand / 1e6)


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

    for kind, said in ((Stepped(), "continuous"), (Local(), "changes with the project's units")):
        with pytest.raises(AssertionError, match=said):
            check_plugin(kind)


def test_a_method_that_turns_nan_in_the_solve_is_named():
    method = altered(loss=lambda self, q, p: np.where(q > 1.5 * p["bore"] ** 2, np.nan, 1e6 * q**2))
    project = thuyluc.load(ROWS, method="square", registry=with_plugin(method))
    with pytest.raises(thuyluc.SolveError, match='"square" of the plugin "mine" returns NaN'):
        thuyluc.calculate(project)


def test_a_plugin_that_raises_is_named():
    def loss(self, flow, pipes):
        raise KeyError("roughnes")

    with pytest.raises(KeyError) as caught:
        thuyluc.load(ROWS, method="square", registry=with_plugin(altered(loss=loss)))
    assert "The plugin \"square\" failed: KeyError('roughnes')" in str(unexpected(caught.value))


def hooked(method, **more):
    return SimpleNamespace(register_methods=hookimpl(lambda: [method]), **more)


@pytest.mark.parametrize(
    ("plugin", "said"),
    [
        (None, "ModuleNotFoundError"),
        (hooked(altered(name="nfpa13")), 'clashes with that of the plugin "nfpa13"'),
        (hooked(Square(), API_VERSION=2), "written for plugin API 2"),
        (SimpleNamespace(register_method=hookimpl(lambda: [])), "unknown hook"),
        (SimpleNamespace(register_methods=lambda: [Square()]), "mark each hook with @hookimpl"),
        (hooked(with_field("diameter", LENGTH)), '"diameter" of its "square" is one of the core'),
        (hooked(with_field("bore", LENGTH)), "is one of the core's"),
        (hooked(altered(options=(Field("demand_at", "node", _("Id")),))), "is one of the core's"),
    ],
)
def test_a_broken_plugin_is_named_and_other_projects_still_run(monkeypatch, plugin, said):
    if plugin:
        monkeypatch.setitem(sys.modules, "a_stranger", plugin)
    points = [EntryPoint("a-stranger", "a_stranger", "thuyluc"), *BUILT_IN]
    monkeypatch.setattr(registry_module, "entry_points", lambda group: points)
    result = thuyluc.calculate(thuyluc.load(ROWS, registry=thuyluc.Registry.installed())).to_dict()
    assert result["scenarios"][0]["demand"]["pressure"] == pytest.approx(39.179, abs=1e-3)
    [warning] = result["warnings"]
    assert 'The plugin "a-stranger" is not in use' in warning
    assert said in warning


def test_the_skeleton_passes_its_own_tests(run, tmp_path, monkeypatch):
    assert run("new", "plugin", "my-law", "-o", tmp_path / "p").exit == 0
    assert (tmp_path / "p/thuyluc_my_law/py.typed").is_file()
    declared = tomllib.loads((tmp_path / "p/pyproject.toml").read_text("utf-8"))["project"]
    assert "dependencies" not in declared
    for folder in ("p", "p/tests"):
        monkeypatch.syspath_prepend(tmp_path / folder)
    tests = importlib.import_module("test_thuyluc_my_law")
    registry = with_plugin(tests.thuyluc_my_law)
    monkeypatch.setattr("thuyluc.project.files.default_registry", lambda: registry)
    tests.test_it_keeps_the_promises_that_the_solver_relies_on()
    tests.test_one_pipe_against_a_figure_worked_by_hand()
    assert run("new", "plugin", "nfpa13", "-o", tmp_path / "q").exit == 2


def test_a_shared_field_must_keep_its_dimension():
    registry = thuyluc.Registry.installed()
    with pytest.raises(thuyluc.InputError, match=r'"mine" is not in use.*"c".*another dimension'):
        registry.add(with_field("c", LENGTH), "mine")
    registry.add(with_field("c", NUMBER), "mine")
    assert "square" in registry.methods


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
    ("members", "metres"),
    [
        # NFPA 13 gives 5 ft for a 2 in elbow, and 10 ft for a tee.
        ({"prepare": lambda self, pipes, context: {"own": pipes["bore"]}}, 15 * 0.3048),
        ({"prepare": lambda self, pipes, context: {"fitting_length": np.zeros(1)}}, 0),
        ({"fittings": (Fitting("elbow", _("Id"), {50: 2.0}, {50: 0.053}, "E"),)}, 2 + 3.048),
    ],
)
def test_fittings_take_the_tables_lengths_unless_the_method_has_its_own(members, metres):
    pipe = {"size": "DN50", "length": 1, "fittings": "elbow, tee", "method": "square"}
    result = thuyluc.tool("pipe", units="metric", registry=with_plugin(altered(**members)), **pipe)
    assert result.to_dict()["calculations"][0]["results"]["fitting_length"] == pytest.approx(metres)


def search_under(**figures):
    class Mine(Standard):
        name, label = "mine", _("Standard")

        def criteria(self, values, setting):
            return replace(Criteria(1e-4, 100.0, 0.0, 3600.0), **figures)

    project = Layout().project(criteria={"standard": "mine"})
    return thuyluc.calculate(thuyluc.build(registry=with_plugin(Mine()), **project))


@pytest.mark.parametrize("name", ["density", "min_pressure", "shape"])
def test_a_standard_that_asks_for_nan_is_named(name):
    with pytest.raises(thuyluc.InputError, match='plugin "mine" returns NaN'):
        search_under(**{name: np.nan})


def test_the_design_area_is_a_square_unless_the_standard_says_otherwise():
    assert search_under().scenarios[0].search.length == pytest.approx(10)
    tcvn = {"standard": "tcvn7336", "group": "2", "room_height": 6}
    [found] = solve(Layout().project(criteria=tcvn)).scenarios
    assert found.search.length == pytest.approx(1.2 * 120**0.5)


def test_what_the_api_returns_can_be_imported_from_it():
    setting = thuyluc.api.Setting
    assert {setting.pipe.__annotations__["return"], "Result"} <= set(thuyluc.api.__all__)
    assert thuyluc.api.Result is thuyluc.Result
