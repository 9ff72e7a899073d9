"""`thuyluc new plugin`."""

import importlib
import tomllib

from helpers.plugins import with_plugin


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
