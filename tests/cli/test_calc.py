import json
import os
import subprocess
import sys

import pint
import pytest

import thuyluc
from helpers.paths import CASES
from thuyluc.solver.newton import Newton

ROWS = CASES / "three-rows.yaml"


def test_summary_comes_first_and_the_sheet_runs_from_the_governing_head(run):
    done = run("calc", ROWS)
    assert done.exit == 0
    summary, rest = done.out.split("Node analysis")
    assert "199.78 gpm at 39.18 psi" in summary
    rows = rest.split("Worksheet")[0].strip().splitlines()
    nodes = [
        row.split()[0] for row in rows[[r.startswith("----  ") for r in rows].index(True) + 1 :]
    ]
    assert (nodes[0], nodes[-1]) == ("A1", "BOR")


@pytest.mark.parametrize(
    ("units", "shown"),
    [("metric", "756.2 L/min at 2.701 bar"), ("tcvn", "12.604 L/s at 0.2701 MPa")],
)
def test_other_units(run, units, shown):
    assert shown in run("calc", ROWS, "--units", units, "--summary").out


def test_vietnamese_has_decimal_commas_and_no_english(run):
    out = run("calc", ROWS, "--lang", "vi").out
    assert "199,78 gpm" in out
    assert "Đầu phun chủ đạo" in out
    assert "Governing" not in out


def test_both_languages_share_one_table(run):
    out = run("calc", ROWS, "--lang", "vi+en").out
    assert out.index("Đầu phun chủ đạo") < out.index("Governing head")
    assert out.count("Node analysis") == 1


def test_json_is_the_python_result_with_the_same_keys_in_any_language(run):
    printed = json.loads(run("calc", ROWS, "--json").out)
    assert printed == thuyluc.calculate(thuyluc.load(ROWS)).to_dict()
    other = json.loads(run("calc", ROWS, "--json", "--lang", "vi").out)
    assert other["scenarios"][0]["demand"] == printed["scenarios"][0]["demand"]


@pytest.mark.parametrize("method", ["nfpa13", "tcvn7336", "darcy"])
@pytest.mark.parametrize("name", ["two-rows-velocity.yaml", "tcvn-ring.yaml"])
def test_any_method_runs_on_an_unedited_file_and_its_terms_add_up(run, name, method):
    assert run("calc", CASES / name, "--method", method, "--lang", "vi+en").exit == 0
    scenario = json.loads(run("calc", CASES / name, "--method", method, "--json").out)["scenarios"][
        0
    ]
    assert scenario["budget"]["total"] == pytest.approx(scenario["demand"]["pressure"])


def test_bad_input_lists_every_mistake_and_prints_no_figures(run, tmp_path):
    path = tmp_path / "bad.yaml"
    path.write_text(ROWS.read_text().replace("length", "lenght", 1).replace("to: A1", "to: A11"))
    done = run("calc", path)
    assert (done.exit, done.out) == (2, "")
    assert 'Did you mean "length"?' in done.err
    assert 'There is no node "A11"' in done.err
    assert "bad.yaml, dòng" in run("calc", path, "--lang", "vi").err


def test_a_solve_that_does_not_converge_says_so(run, monkeypatch):
    monkeypatch.setattr(Newton, "step", lambda *_: None)
    done = run("calc", ROWS, "--json")
    assert (done.exit, done.out) == (2, "")
    assert "did not converge" in done.err


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["calk"], 'Did you mean "calc"?'),
        (["calc"], "PROJECT is missing"),
        (["calc", "nowhere.yaml"], "no such file"),
        (["calc", ROWS, "--units", "si"], "us, metric, tcvn"),
        (["calc", ROWS, "--solver", "hands"], 'Did you mean "hand"?'),
        (["calc", ROWS, "--method", "nfpa"], 'Did you mean "nfpa13"?'),
    ],
)
def test_mistakes_on_the_command_line(run, arguments, said):
    done = run(*arguments)
    assert done.exit == 2
    assert said in done.err


def test_plugins_lists_every_kind(run):
    out = run("plugins").out
    assert all(name in out for name in ("tcvn7336", "steel-sch40", "sprinkler", "hand", "yaml"))


def test_a_pipe_in_a_legacy_code_page_still_gets_utf8():
    command = [sys.executable, "-m", "thuyluc", "calc", ROWS, "--lang", "vi", "--summary"]
    done = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}
    )
    assert "chủ đạo" in done.stdout.decode()


def test_quantities_go_in_and_come_out():
    quantity = pint.get_application_registry().Quantity
    project = thuyluc.build(
        method="nfpa13",
        units="metric",
        nodes=[{"id": "S", "elevation": 0}, {"id": "H", "elevation": quantity(10, "ft")}],
        pipes=[{"from": "S", "to": "H", "size": "1", "length": quantity(10, "ft")}],
        sinks=[
            {"node": "H", "type": "sprinkler", "k": "5.6 us", "min_pressure": quantity(25, "psi")}
        ],
        sources=[{"node": "S"}],
    )
    demand = thuyluc.calculate(project).to_dict(quantities=True)["scenarios"][0]["demand"]
    assert demand["flow"].m_as("gallon/minute") == pytest.approx(28)
    friction = 10 * 4.52 * 28**1.85 / (120**1.85 * 1.049**4.87)
    assert demand["pressure"].m_as("psi") == pytest.approx(25 + 4.33 + friction)


@pytest.mark.parametrize("option", ["--method", "--compare"])
def test_a_bad_method_is_not_blamed_on_the_file(run, request, option):
    done = run("calc", request.config.rootpath / "tests/cases/three-rows.yaml", option, "nfpa")
    assert (done.exit, done.err) == (2, 'There is no method "nfpa". Did you mean "nfpa13"?\n')


def test_a_long_list_of_heads_wraps(run, tmp_path):
    run("new", "grid", tmp_path / "p.yaml", "--criteria", "standard=nfpa13; hazard=EH1")
    lines = run("calc", tmp_path / "p.yaml").out.splitlines()
    first = max(at for at, line in enumerate(lines) if line.startswith("  Most favourable area"))
    assert len(lines[first]) <= 100
    assert lines[first + 1].startswith(" " * 24 + "A")
