"""A name that the program chooses never replaces anything."""

import json
import shutil
from pathlib import Path

import pytest

import thuyluc
from helpers.paths import CASES
from helpers.plugins import installing, kind, line
from thuyluc import api
from thuyluc.api import Field, _

JOB = CASES / "branch-line.yaml"
QUICKLY = ("--by", "velocity")


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_size_takes_the_next_free_name_and_says_which(run):
    shutil.copy(JOB, "job.v1.yaml")
    Path("job.v1-sized.yaml").write_text("mine")
    assert run("size", "job.v1.yaml", *QUICKLY).out.endswith("Wrote job.v1-sized-2.yaml\n")
    done = run("size", "job.v1.yaml", *QUICKLY, "--json")
    assert done.err == "Wrote job.v1-sized-3.yaml\n" and "sizing" in json.loads(done.out)
    assert Path("job.v1-sized.yaml").read_text() == "mine"


def test_a_name_that_was_typed_is_replaced(run):
    Path("out.yaml").write_text("old")
    assert run("size", JOB, *QUICKLY, "-o", "out.yaml").out.endswith("Wrote out.yaml\n")
    assert thuyluc.load("out.yaml").network


def test_the_copy_of_a_folder_is_a_folder(run, monkeypatch, tmp_path):
    Path("job.v1").mkdir()
    thuyluc.save(thuyluc.load(JOB), "job.v1")
    assert run("size", "job.v1", *QUICKLY).out.endswith("Wrote job-v1-sized\n")
    monkeypatch.chdir("job.v1")
    run("size", ".", *QUICKLY)
    assert thuyluc.load(tmp_path / "job-v1-sized-2").network


def test_a_format_that_is_only_read_gives_a_workbook(run, monkeypatch):
    installing(monkeypatch, kind(api.ProjectFormat, suffixes=(".plan",), read=lambda *_: line()))
    thuyluc.save(thuyluc.load(JOB), "job.xlsx")
    Path("job.xlsx").rename("job.xlsm")
    Path("job.plan").touch()
    assert run("size", "job.xlsm", *QUICKLY).out.endswith("Wrote job-sized.xlsx\n")
    assert run("size", "job.plan", *QUICKLY).out.endswith("Wrote job-sized-2.xlsx\n")


@pytest.mark.parametrize(
    ("word", "first", "second"),
    [
        ("blank", "project.xlsx", "project-2.xlsx"),
        ("plugin", "thuyluc-manning", "thuyluc-manning-2"),
    ],
)
def test_new_can_run_twice(run, word, first, second):
    Path(first).write_text("mine")
    done = run("new", word)
    assert done.exit == 0 and f"Wrote {second}\n" in done.out
    assert Path(first).read_text() == "mine"


def test_a_plugins_command_replaces_only_a_name_that_was_typed(run, monkeypatch):
    def write(self, values, terminal):
        for data in (b"draft", b"new"):
            terminal.write(values["output"] or Path("list.txt"), data)

    fields = (Field("output", "path", _("File")),)
    installing(monkeypatch, kind(api.Command, fields=fields, run=write))
    Path("list.txt").write_text("mine")
    assert "Wrote list-2.txt" in run("mine").out
    assert {p.name: p.read_text() for p in Path().iterdir()} == {
        "list.txt": "mine",
        "list-2.txt": "new",
    }
    run("mine", "-o", "list.txt")
    assert Path("list.txt").read_text() == "new"
