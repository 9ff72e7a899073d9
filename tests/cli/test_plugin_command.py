"""A command that a plugin adds."""

import sys
import unicodedata

import pytest

from helpers.plugins import installing, kind
from thuyluc import api
from thuyluc.api import LENGTH, Field, Measure, _
from thuyluc.testing import check_plugin


class Survey(api.Command):
    name, label = "survey-it", _("List the plugins and what they supply.")
    arguments = ("plan", "more")
    fields = (
        Field("plan", "path", _("File"), required=True),
        Field("more", "path", _("Input"), many=True),
        Field("output", "path", _("A file to write it to.")),
        Field("gap_size", LENGTH, _("Length"), default=0.5, above=0),
        Field("strict", "flag", _("Locked"), default=False),
        Field("layers", "text", _("Zone"), many=True),
    )

    def run(self, values, terminal):
        self.values = values
        with terminal.progress(_("Choosing sizes")) as report:
            report(1, 1)
        terminal.show(_("Length"), api.Facts([(_("Size"), Measure(values["gap_size"], LENGTH))]))
        terminal.warn(_("There are none."))
        if values["output"]:
            terminal.write(values["output"], b"new")
        return 2 if values["strict"] else None


@pytest.fixture
def survey(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    return installing(monkeypatch, Survey()).commands["survey-it"]


def test_its_fields_are_arguments_and_options(survey, run):
    apart = unicodedata.normalize("NFD", "bản vẽ; 1,2.dxf")
    options = ["--gap-size", "10", "--units", "us", "--layers", "A;B", "--layers", "C"]
    done = run("survey-it", apart, "b,c.dxf", "d.dxf", *options)
    assert (done.exit, done.out, done.err) == (
        0,
        "Length\n\n  Size  10 ft\n",
        "Warning: There are none.\n",
    )
    values = survey.values
    assert [path.name for path in (values["plan"], *values["more"])] == [apart, "b,c.dxf", "d.dxf"]
    assert (values["gap_size"], values["layers"]) == (pytest.approx(3.048), ("A", "B", "C"))


def test_it_speaks_vietnamese_and_gives_its_exit_code(survey, run):
    done = run("survey-it", "a.dxf", "--strict", "--lang", "vi")
    assert done.exit == 2 and "Chiều dài" in done.out and "0,5 m" in done.out


def test_its_help_is_in_both_languages(survey, run):
    assert "survey-it" in run("--help").out and "survey-it" in run("plugins").out
    english, vietnamese = (run("survey-it", "--help", "--lang", own).out for own in ("en", "vi"))
    assert "survey-it [OPTIONS] PLAN [MORE]..." in english
    assert "PLAN  File. Required." in english and "-o, --output" in english
    assert "Đối số" in vietnamese and "Chiều dài (ft | m)" in vietnamese


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--strict"], "PLAN is missing"),
        (["a.dxf", "--gap-size", "0"], "gap_size: 0 m is out of range"),
        (["a.dxf", "--gap-size", "1,500"], "could be the decimal"),
        (["a.dxf", "--gapsize", "1"], 'Did you mean "--gap-size"'),
    ],
)
def test_bad_input_is_refused_before_it_runs(survey, run, words, said):
    done = run("survey-it", *words)
    assert done.exit == 2 and said in done.err and not hasattr(survey, "values")


def test_it_writes_its_output_but_never_over_an_input(survey, run, tmp_path):
    for name in ("a.dxf", "b.dxf", "out.dxf"):
        (tmp_path / name).write_text("old")
    codes = [
        run("survey-it", "a.dxf", "b.dxf", "-o", name).exit
        for name in ("./a.dxf", "b.dxf", "out.dxf")
    ]
    assert codes == [2, 2, 0]
    assert [path.read_text() for path in sorted(tmp_path.iterdir())] == ["old", "old", "new"]


def refuse(self, values, terminal):
    raise api.Refusal(_("The value is blank."), _("Add it."))


@pytest.mark.parametrize(
    ("does", "said"),
    [
        (refuse, "The value is blank. Add it."),
        (lambda self, *_: 1 / 0, 'The plugin "mine" failed: ZeroDivisionError'),
        (lambda *_: True, 'the plugin "mine" returns bool in place of int'),
        (lambda self, *_: sys.exit(), 'The plugin "mine" failed: SystemExit'),
        (lambda self, values, terminal: terminal.show({"a": 1}), "prints messages and blocks"),
    ],
)
def test_a_failure_is_a_message_with_exit_code_two(does, said, run, monkeypatch):
    installing(monkeypatch, command := kind(api.Command, run=does))
    monkeypatch.delenv("THUYLUC_DEBUG")
    done = run("mine")
    assert done.exit == 2 and said in done.err and "Traceback" not in done.err
    with pytest.raises(AssertionError, match="mine: "):
        check_plugin(command, {"mine": {}})


def test_a_command_without_quantities_may_have_its_own_units(run, monkeypatch):
    fields = (Field("units", "choice", _("Units"), choices=("mm", "in")),)
    does = lambda self, values, terminal: terminal.show(values["units"])  # noqa: E731
    installing(monkeypatch, kind(api.Command, fields=fields, run=does))
    assert run("mine", "--units", "mm").out == "mm\n"


def test_the_checker_runs_it_only_with_a_sample_and_writes_nothing(tmp_path):
    check_plugin(idle := Survey())
    check_plugin(tried := Survey(), {"survey-it": {"plan": "a.dxf", "output": tmp_path / "out"}})
    assert (hasattr(idle, "values"), tried.values["gap_size"], [*tmp_path.iterdir()]) == (
        False,
        0.5,
        [],
    )
