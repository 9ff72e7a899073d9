"""Registering a plugin, and the messages that name a faulty one."""

import sys
from dataclasses import replace
from importlib.metadata import EntryPoint
from types import SimpleNamespace

import numpy as np
import pytest

import thuyluc
from helpers.layouts import Layout, solve
from helpers.paths import CASES
from helpers.plugins import BUILT_IN, Square, altered, installing, with_field, with_plugin
from thuyluc.api import (
    LENGTH,
    NUMBER,
    Criteria,
    Field,
    Fitting,
    Standard,
    _,
    hookimpl,
)
from thuyluc.cli.console import unexpected
from thuyluc.interfaces import registry as registry_module
from thuyluc.testing import check_plugin

ROWS = CASES / "three-rows.yaml"


def test_a_method_with_only_a_loss_works_from_a_script():
    check_plugin(Square())
    project = thuyluc.load(ROWS, method="square", registry=with_plugin(Square()))
    pipe = next(
        p for p in thuyluc.calculate(project).to_dict(units="tcvn")["scenarios"][0]["pipes"]
    )
    by_hand = 20 * pipe["total_length"] * (pipe["flow"] / 1e3) ** 2 / (pipe["diameter"] / 1e3) ** 5
    assert pipe["friction"] == pytest.approx(by_hand / 1e6)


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
    assert [(check["id"], check["ok"]) for check in result["checks"]] == [("plugin-in-use", None)]


def test_a_refused_project_names_the_plugin_that_might_have_read_it(run, monkeypatch, tmp_path):
    points = [EntryPoint("a-stranger", "a_stranger", "thuyluc"), *BUILT_IN]
    monkeypatch.setattr(registry_module, "entry_points", lambda group: points)
    installing(monkeypatch)
    (path := tmp_path / "job.yaml").write_text(ROWS.read_text("utf-8") + "policy: 1\n", "utf-8")
    done = run("calc", path)
    assert done.exit == 2 and '"policy" is not a key' in done.err
    assert done.err.count('The plugin "a-stranger" is not in use') == 1


def test_a_shared_field_must_keep_its_dimension():
    registry = thuyluc.Registry.installed()
    with pytest.raises(thuyluc.InputError, match=r'"mine" is not in use.*"c".*another dimension'):
        registry.add(with_field("c", LENGTH), "mine")
    registry.add(with_field("c", NUMBER), "mine")
    assert "square" in registry.methods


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
