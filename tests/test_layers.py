"""The rules of the layout that import-linter cannot hold."""

import ast

import pytest

from helpers.paths import ROOT

CORE, PLUGINS = ROOT / "core/thuyluc", ROOT / "plugins/thuyluc_plugins"
FOLDERS = sorted(path.parent for path in CORE.rglob("*/__init__.py"))


def imports(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module or ""


def sources(folder):
    for path in sorted(folder.rglob("*.py")):
        yield path.relative_to(folder).as_posix(), ast.parse(path.read_text("utf-8"))


def test_only_three_files_stand_outside_the_folders():
    assert {path.name for path in CORE.glob("*.py")} == {"__init__.py", "__main__.py", "api.py"}


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_each_folder_says_what_it_may_use(folder):
    said = ast.get_docstring(ast.parse((folder / "__init__.py").read_text("utf-8")))
    assert "may use" in " ".join(said.split()) or "uses no other" in said


def test_no_function_hides_a_cycle_of_imports():
    hidden = {
        (name, module)
        for name, tree in sources(CORE)
        for function in ast.walk(tree)
        if isinstance(function, ast.FunctionDef)
        for module in imports(function)
        if module.startswith("thuyluc.")
    }
    assert hidden == {
        # Public methods that point up: Text.__str__, Result.to_text and Result.to_dict.
        ("base/text.py", "thuyluc.base.wording"),
        ("calculation/result.py", "thuyluc.reporting.printout"),
        ("calculation/result.py", "thuyluc.reporting.json_result"),
        # No cycles: these are put off so that the program starts sooner.
        ("__main__.py", "thuyluc.cli"),
        ("reporting/report.py", "thuyluc.reporting.dossier"),
    }


def test_plugins_name_nothing_private_even_in_annotations():
    for name, tree in sources(PLUGINS):
        own = f"thuyluc_plugins.{name.split('/')[0]}"
        for module in imports(tree):
            if module.startswith("thuyluc") and module not in ("thuyluc", "thuyluc.api"):
                assert module == own or module.startswith(f"{own}."), name
