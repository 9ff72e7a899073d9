"""A plugin's reader: its options, plain dicts, and its refusals."""

import json

import pytest

import thuyluc
from helpers.plugins import installing, kind, line, with_kinds
from thuyluc import api
from thuyluc.api import LENGTH, Field, _
from thuyluc.cli import batch
from thuyluc.testing import check_plugin


class Lengths(api.ProjectFormat):
    """A file that holds the length of the one pipe. The option gives the head's height."""

    name, label, suffixes = "lengths", _("Length"), (".len",)
    fields = (
        Field("head_height", LENGTH, _("Elevation"), default=1.0, minimum=0),
        Field("template", "text", _("Title"), default=""),
    )

    def read(self, path, registry, options):
        text = path.read_text("ascii", "replace")
        if not text:
            raise api.Refusal(_("The value is blank."), _("Add it."))
        content = line(title=options["template"])
        content["pipes"][0]["length"] = text
        content["nodes"][1]["elevation"] = f"{options['head_height']:.4f} m"
        return content


def height(project):
    return project.network.nodes["elevation"][1]


@pytest.fixture
def path(tmp_path):
    (tmp_path / "job.len").write_text("10")
    return tmp_path / "job.len"


@pytest.mark.parametrize(
    ("options", "metres"),
    [
        ({}, 1),
        ({"head_height": None}, 1),
        ({"head_height": 4}, 4),
        ({"head_height": "10 ft"}, 3.048),
    ],
)
def test_options_reach_the_reader_in_si_units(path, options, metres):
    assert height(thuyluc.load(path, registry=with_kinds(Lengths()), **options)) == metres


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"head_hieght": 1}, 'takes no option "head_hieght". Did you mean "head_height"'),
        ({"head_height": -1}, "out of range"),
        ({"head_height": "3 bar"}, "a pressure, but a length"),
    ],
)
def test_a_bad_option_is_refused(path, options, said):
    with pytest.raises(thuyluc.InputError, match=said):
        thuyluc.load(path, registry=with_kinds(Lengths()), **options)


def test_every_command_that_reads_a_project_takes_the_option(path, run, monkeypatch, tmp_path):
    installing(monkeypatch, Lengths())
    option = ("--head-height", "2,5 m")
    assert run("convert", path, tmp_path / "a.yaml", *option).exit == 0
    assert run("size", path, "-o", tmp_path / "b.yaml", "--by", "velocity", *option).exit == 0
    assert [height(thuyluc.load(tmp_path / name)) for name in ("a.yaml", "b.yaml")] == [2.5, 2.5]
    monkeypatch.setattr(
        batch, "_outcomes", lambda paths, job: enumerate(batch._one(p, job) for p in paths)
    )
    alone, reported, many = (
        json.loads(run(*words, *option, "--json").out)
        for words in (
            ("calc", path),
            ("report", path, "-o", tmp_path / "a.html"),
            ("calc", path, path),
        )
    )
    for found in (alone, reported, *many["projects"]):
        assert found["scenarios"][0]["nodes"][1]["elevation"] == 2.5
    assert "Elevation (m)." in run("convert", "--help").out


def test_an_option_of_another_format_is_refused(run, monkeypatch, tmp_path):
    installing(monkeypatch, Lengths())
    (path := tmp_path / "job.json").write_text(json.dumps({"format": 1, **line()}))
    for words in (("calc", path), ("report", path, "-o", tmp_path / "a.html")):
        done = run(*words, "--head-height", "3")
        assert done.exit == 2 and 'JSON project takes no option "head_height"' in done.err


def test_a_reader_and_a_writer_may_share_the_name_of_an_option(path, run, monkeypatch, tmp_path):
    def write(self, document, wording, options):
        return f"{document.title} {options['template']}".encode()

    fields = (Field("template", "text", _("Title")),)
    installing(
        monkeypatch,
        Lengths(),
        kind(api.DocumentFormat, suffixes=(".t",), fields=fields, write=write),
    )
    assert run("report", path, "-o", tmp_path / "a.t", "--template", "x").exit == 0
    assert (tmp_path / "a.t").read_text() == "x x"
    assert run("report", path, "-o", tmp_path / "a.html", "--template", "x").exit == 0


def test_a_refusal_is_a_message_with_the_file(path, run, monkeypatch):
    installing(monkeypatch, Lengths())
    path.write_text("")
    done = run("calc", path)
    assert (done.exit, done.err) == (2, f"{path}: The value is blank. Add it.\n")


def test_a_mistake_in_a_plain_row_names_its_file_table_and_number(path):
    path.write_text("ten")
    with pytest.raises(thuyluc.InputError, match=r'job.len, pipes, row 1: length: "ten"'):
        thuyluc.load(path, registry=with_kinds(Lengths()))


def mixed(path):
    root = api.Row(api.Origin(), 1)
    root.update({"format": 1, **line(defaults={"pipes": {"c": 100}})})
    return api.Draft(root)


@pytest.mark.parametrize("read", [lambda path: line(), lambda path: api.Draft(line()), mixed])
def test_plain_dicts_are_read_and_their_file_is_never_written_over(read, path):
    members = {"read": lambda self, path, registry: read(path), "write": lambda *_: b""}
    registry = with_kinds(kind(api.ProjectFormat, suffixes=(".len",), **members))
    project = thuyluc.load(path, registry=registry)
    assert thuyluc.calculate(project).to_dict()["scenarios"][0]["demand"]["flow"] == pytest.approx(
        80
    )
    with pytest.raises(thuyluc.InputError, match="never written over"):
        thuyluc.save(project, path)


@pytest.mark.parametrize("returned", [None, [], api.Draft(line(), [], [_("Name")])])
def test_a_reader_that_returns_something_else_is_named(returned, path):
    reader = kind(api.ProjectFormat, suffixes=(".len",), read=lambda self, path, registry: returned)
    with pytest.raises(thuyluc.InputError, match=r'of the plugin "mine" returns \w+ in place of'):
        thuyluc.load(path, registry=with_kinds(reader))


def test_a_missing_second_file_is_the_one_named(path):
    def read(self, path, registry):
        return path.with_name("plan.dxf").read_text()

    with pytest.raises(thuyluc.InputError, match=r"plan\.dxf: There is no such file"):
        thuyluc.load(
            path, registry=with_kinds(kind(api.ProjectFormat, suffixes=(".len",), read=read))
        )


def test_the_checker_reads_the_sample_and_damaged_copies_of_it(path):
    assert check_plugin(Lengths(), {"lengths": {"path": path, "head_height": 3}}) is None

    def read(self, path, registry):
        return line(title=int(path.read_bytes()))

    careless = kind(api.ProjectFormat, suffixes=(".len",), read=read)
    with pytest.raises(AssertionError, match="a file that is empty gives ValueError"):
        check_plugin(careless, {"mine": {"path": path}})
