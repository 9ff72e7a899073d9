import json
from pathlib import Path

import pint
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from helpers.paths import ROOT
from thuyluc import InputError, build, calculate, load
from thuyluc.base.atomic_write import write_whole
from thuyluc.base.errors import Refusal
from thuyluc.interfaces.formats import ProjectFormat
from thuyluc.interfaces.schema import sections
from thuyluc.project.cell_text import cell_text
from thuyluc.project.content import content_hash, content_of
from thuyluc.project.files import save
from thuyluc.project.reading.text_values import as_text
from thuyluc.reporting.json_result import ResultSerializer

PROJECTS = sorted([*ROOT.glob("tests/cases/*.yaml"), *ROOT.glob("docs/examples/*.yaml")])
AWKWARD = [
    "01",
    "1.10",
    "NO",
    "=1+1",
    "null",
    "a, b",
    "1,5",
    "~",
    "#1",
    "1e3",
    "0x1F",
    "2026-01-02",
]


def line(head="H", pipe=(), **more):
    return build(
        method="nfpa13",
        units="us",
        nodes=[{"id": "source", "elevation": 0}, {"id": head, "elevation": 0}],
        pipes=[{"from": "source", "to": head, "length": 10, "size": 1, **dict(pipe)}],
        sinks=[{"node": head, "type": "sprinkler", "k": 5.6, "min_pressure": 7}],
        sources=[{"node": "source"}],
        **more,
    )


def result(project):
    plain = ResultSerializer(project.wording("en")).result(calculate(project))
    # Warnings and slips name the file and line.
    checks = [(check["id"], check["ok"]) for check in plain["checks"]]
    return {**plain, "warnings": len(plain["warnings"]), "checks": checks}


def in_cells(project):
    content = content_of(project)
    for name, section in sections(project.registry).items():
        for row in content.get(name, []) if section.is_table else ():
            kind = row.get("type", content.get("defaults", {}).get(name, {}).get("type"))
            fields = {field.name: field for field in section.fields_of(kind)}
            row.update({key: cell_text(fields[key], value) for key, value in row.items()})
    return build(**content)


@pytest.mark.parametrize("path", PROJECTS, ids=lambda path: path.stem)
def test_every_project_survives_yaml_json_and_cells(path, tmp_path):
    copy = project = load(path)
    for name in ("copy.yaml", "copy.json"):
        save(copy, tmp_path / name)
        copy = load(tmp_path / name)
        assert content_of(copy) == content_of(project)
    assert content_hash(in_cells(project)) == content_hash(project)
    assert result(copy) == result(project)


@settings(max_examples=40)
@given(
    head=st.one_of(st.sampled_from(AWKWARD), st.text(min_size=1)).filter(as_text),
    title=st.text(),
    length=st.one_of(st.floats(1e-7, 900), st.integers(1, 99_999).map(lambda n: n / 1000)),
    unit=st.sampled_from(["", " m", "ft", "'"]),
    mark=st.sampled_from(".,"),
    elbows=st.integers(0, 120),
)
def test_any_project_survives(tmp_path_factory, head, title, length, unit, mark, elbows):
    pipe = {
        "length": f"{length}{unit}".replace(".", mark),
        "extra_length": f"0{mark}5",
        "fittings": ["E"] * elbows,
    }
    defaults = {"pipes": {"fittings": "T"}}
    project = line(head, pipe, title=title, defaults=defaults, scenarios=[{"open": [head]}])
    folder, expected = tmp_path_factory.mktemp("saved"), result(project)
    for name in ("p.yaml", "p.json"):
        save(project, folder / name)
        assert content_of(load(folder / name)) == content_of(project)
        assert result(load(folder / name)) == expected
    assert result(in_cells(project)) == expected


@pytest.mark.parametrize("name", AWKWARD)
def test_other_readers_see_the_same_text(name, tmp_path):
    for file, read in (("p.yaml", yaml.safe_load), ("p.json", json.loads)):
        save(line(name), tmp_path / file)
        assert read((tmp_path / file).read_text("utf-8"))["nodes"][1]["id"] == name


def test_a_row_is_a_line_with_commas_resolved(tmp_path):
    pipe = {"length": "4,026 m", "extra_length": "1,5", "fittings": "2E T", "closed": "không"}
    save(line(pipe=pipe), tmp_path / "p.yaml")
    assert (
        "  - {from: source, to: H, length: 4.0260 m, size: 1, fittings: [2 elbow, tee], "
        "extra_length: 1.5, closed: false}\n"
    ) in (tmp_path / "p.yaml").read_text()


def test_quantities_become_text():
    pipe = {"length": pint.Quantity(3, "m"), "extra_length": pint.Quantity(2, "yard")}
    [row] = content_of(line(pipe=pipe))["pipes"]
    assert (row["length"], row["extra_length"]) == ("3 m", "6 ft")


def test_the_hash_follows_the_meaning():
    hashes = [content_hash(line(pipe={"length": typed})) for typed in ("1,50", 1.5, 1.51)]
    assert hashes[0] == hashes[1] != hashes[2]


def test_a_list_that_a_cell_would_split_is_refused():
    field = sections(line().registry)["scenarios"].fields[1]
    with pytest.raises(Refusal):
        cell_text(field, ["a, b", "c"])


def test_a_format_is_read_only_by_default(tmp_path, monkeypatch):
    project = line()
    monkeypatch.setattr(
        type(project.registry.project_formats["json"]), "write", ProjectFormat.write
    )
    with pytest.raises(InputError, match="not written"):
        save(project, tmp_path / "p.json")
    assert not held(tmp_path)


def test_the_input_is_never_written_over(tmp_path):
    path = tmp_path / "p.yaml"
    save(line(), path)
    (tmp_path / "sub").mkdir()
    (tmp_path / "soft.yaml").symlink_to(path)
    (tmp_path / "hard.yaml").hardlink_to(path)
    for name in ("p.yaml", "sub/../p.yaml", "soft.yaml", "hard.yaml"):
        with pytest.raises(InputError, match="This is the input"):
            save(load(path), tmp_path / name)


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(InputError, match="no folder"):
        write_whole(tmp_path / "missing" / "a.pdf", b"new")


@pytest.mark.parametrize(
    "lock", ["~$thuyet-minh.docx", "~$uyet-minh.docx", ".~lock.thuyet-minh.docx#"]
)
def test_an_open_file_is_left_alone(lock, tmp_path):
    path = tmp_path / "thuyet-minh.docx"
    path.write_bytes(b"old")
    (tmp_path / lock).touch()
    with pytest.raises(InputError, match="open in Word"):
        write_whole(path, b"new")
    assert path.read_bytes() == b"old"


def held(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_a_folder_keeps_the_files_of_others(tmp_path):
    folder = tmp_path / "project"
    write_whole(folder, {"a.csv": b"old", "b.csv": b"old", "notes.txt": b"mine"})
    write_whole(folder, {"a.csv": b"new"}, owns=lambda name: name.endswith(".csv"))
    assert held(folder) == {"a.csv": b"new", "notes.txt": b"mine"}


@pytest.mark.parametrize(("name", "data"), [("b", b"new"), ("", {"a": b"new", "b": b"new"})])
def test_a_failure_changes_nothing(name, data, tmp_path, monkeypatch):
    write_whole(tmp_path, {"a": b"old", "b": b"old"})
    replace = Path.replace

    def busy(source, target):
        if target == tmp_path / "b" and source.read_bytes() == b"new":
            raise PermissionError
        replace(source, target)

    monkeypatch.setattr(Path, "replace", busy)
    with pytest.raises(InputError, match="Close it in Word or Excel"):
        write_whole(tmp_path / name, data)
    assert held(tmp_path) == {"a": b"old", "b": b"old"}


def test_defaults_and_the_fields_of_other_methods_are_kept(tmp_path):
    defaults = {"nodes": {"x": "1,5", "y": 2}, "pipes": {"roughness": "High"}}
    save(line(defaults=defaults), tmp_path / "p.yaml")
    expected = "defaults:\n  nodes: {x: 1.5, y: 2}\n  pipes: {roughness: high}\n"
    assert expected in (tmp_path / "p.yaml").read_text()
