import json
import re

import pytest
from matplotlib.figure import Figure as Canvas
from PIL import Image

import thuyluc
from helpers import catalogue
from helpers.paths import CASES, EXAMPLES, ROOT
from thuyluc.document.text_writer import write_text
from thuyluc.reporting.charts.supply_demand import supply_graph
from thuyluc.reporting.dossier import dossier

CITY = CASES / "three-rows-on-city.yaml"
PROJECTS = sorted(EXAMPLES.glob("*.yaml"))


def as_text(path, language="en", second=None, dry=False, **how):
    result = thuyluc.calculate(thuyluc.load(path), **how)
    document = dossier(result, result.project.units, second, dry)
    return write_text(document, result.project.wording(language))


@pytest.mark.parametrize("path", PROJECTS, ids=lambda path: path.stem)
def test_examples_pass_and_their_vietnamese_dossier_has_no_english_message(path):
    assert thuyluc.calculate(thuyluc.load(path)).ok
    text, typed = as_text(path, "vi"), path.read_text(encoding="utf-8")
    english = {
        m for po in catalogue.FOLDER.glob("*.po") for m, vi in catalogue.read(po).items() if m != vi
    }
    phrases = {m for m in english if " " in m and "{" not in m and m not in typed}
    assert [phrase for phrase in phrases if phrase in text] == []


@pytest.mark.parametrize("suffix", [".pdf", ".docx", ".html", ".xlsx"])
def test_a_failed_check_exits_1_and_the_report_is_still_written(run, tmp_path, suffix):
    target = tmp_path / f"out{suffix}"
    assert run("report", CASES / "city-short.yaml", "-o", target, "--lang", "en+vi").exit == 1
    assert target.stat().st_size > 5000


def test_the_verdict_opens_the_summary():
    assert re.search(r"Summary\n=+\n\nFAIL: 2 of", as_text(CASES / "city-short.yaml"))


def test_bad_input_leaves_an_earlier_report_untouched(run, tmp_path):
    (bad := tmp_path / "bad.yaml").write_text("format: 1\nunits: si\n")
    (target := tmp_path / "out.html").write_text("earlier")
    assert run("report", bad, "-o", target).exit == 2
    assert target.read_text() == "earlier"


def test_a_report_that_is_open_in_word_is_refused(run, tmp_path):
    for name in ("out.docx", "~$out.docx"):
        (tmp_path / name).write_text("earlier")
    assert "open in Word" in run("report", CITY, "-o", tmp_path / "out.docx").err


def test_second_units_stand_beside_the_headlines():
    assert "199.78 gpm (756.2 L/min) at 39.18 psi (2.701 bar)" in as_text(CITY, second="metric")


def test_dry_pipes_are_listed_only_when_asked_for():
    path = ROOT / "docs/examples/roof-tank.yaml"
    assert len(as_text(path, dry=True).splitlines()) > len(as_text(path).splitlines()) + 500


def test_a_logo_is_read_from_the_projects_folder(run, tmp_path):
    path = tmp_path / "p.yaml"
    path.write_text(CITY.read_text() + "project: {logo: mark.jpg, date: 2026-03-01}\n")
    assert "mark.jpg" in run("report", path, "-o", tmp_path / "p.html").err
    Image.new("RGB", (40, 20)).save(tmp_path / "mark.jpg")
    project = thuyluc.load(path)
    cover = dossier(thuyluc.calculate(project), "us", None, False).cover
    assert cover.logo.startswith(b"\x89PNG")
    assert project.wording("vi").line(cover.revision[1][1]) == "1 tháng 3 năm 2026"


def test_a_comparison_is_the_two_separate_runs_and_its_terms_add_up(run):
    both = json.loads(run("calc", CITY, "--compare", "tcvn7336", "--json").out)
    alone = json.loads(run("calc", CITY, "--method", "tcvn7336", "--json").out)
    assert both["comparison"]["result"] == alone
    [compared] = both["comparison"]["scenarios"]
    gap = alone["scenarios"][0]["demand"]["pressure"] - 39.17934
    assert compared["pressure"]["difference"] == pytest.approx(gap, abs=1e-3)
    terms = [term["difference"] for name, term in compared["terms"].items() if name != "total"]
    assert sum(terms) == pytest.approx(gap, abs=1e-3)
    assert "Comparison of methods" in run("calc", CITY, "--compare", "tcvn7336").out


def test_a_flow_test_is_a_straight_line_on_the_graph():
    result = thuyluc.calculate(thuyluc.load(CASES / "city-short.yaml"))
    next(supply_graph(result.scenarios[0])).draw(canvas := Canvas(), result.project.wording("en"))
    x, y = canvas.axes[0].lines[0].get_data()
    assert y == pytest.approx(80 - 60 * x / 900**1.85)
