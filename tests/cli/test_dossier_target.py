"""A dossier replaces an earlier dossier, and never a project or a file that it is made from."""

import shutil
import zipfile

import docx
import openpyxl
import pytest
from PIL import Image

import thuyluc
from helpers.paths import CASES
from helpers.plugins import kind, line, with_kinds
from thuyluc import api
from thuyluc.api import Field, _

JOB = CASES / "branch-line.yaml"


@pytest.fixture(scope="module")
def result():
    return thuyluc.calculate(thuyluc.load(JOB))


@pytest.fixture(scope="module")
def earlier(result, tmp_path_factory):
    thuyluc.report(result, path := tmp_path_factory.mktemp("earlier") / "dossier.xlsx")
    return path


def edit(path, change):
    change(book := openpyxl.load_workbook(path))
    book.save(path)


def rename_sheets(book):
    for page, name in zip(book, ["Cover", "Summary", "Report", *"abcdefghijkl"], strict=False):
        page.title = name


def without_mark(path):
    with zipfile.ZipFile(path) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    del parts["docProps/custom.xml"]
    with zipfile.ZipFile(path, "w") as package:
        for name, data in parts.items():
            package.writestr(name, data)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda path: None,
        lambda path: edit(path, lambda book: book["Pipes"].append(["?", "??", "x"])),
        lambda path: edit(path, rename_sheets),
        lambda path: path.write_bytes(path.read_bytes()[:3000]),
        lambda path: path.write_bytes(b"\xd0\xcf\x11\xe0 with a password"),
    ],
    ids=["sound", "mistakes", "own names", "damaged", "password"],
)
def test_a_project_workbook_is_kept(run, result, tmp_path, spoil):
    thuyluc.save(result.project, path := tmp_path / "b.xlsx", language="en")
    spoil(path)
    before = path.read_bytes()
    done = run("report", JOB, "-o", path)
    assert done.exit == 2 and "may hold a project" in done.err
    with pytest.raises(thuyluc.InputError, match="may hold a project"):
        thuyluc.report(result, path)
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (lambda path: None, 0),
        (lambda path: path.write_bytes(b""), 0),
        (lambda path: edit(path, lambda book: None), 0),
        (lambda path: edit(path, lambda book: book.create_sheet("project")), 2),
    ],
    ids=["as written", "empty", "saved again", "with a sheet added"],
)
def test_an_earlier_dossier_is_replaced(run, earlier, tmp_path, change, code):
    change(path := shutil.copy(earlier, tmp_path / "d.xlsx"))
    before = path.read_bytes()
    assert run("report", JOB, "-o", path, "--lang", "vi").exit == code
    assert (path.read_bytes() == before) == bool(code)


@pytest.mark.parametrize("language", ["en", "vi", "vi+en", "en+vi"])
def test_a_dossier_of_the_first_release_is_replaced(run, result, tmp_path, language):
    thuyluc.report(result, path := tmp_path / "d.xlsx", language=language)
    without_mark(path)
    assert run("report", JOB, "-o", path).exit == 0


def test_a_format_that_cannot_tell_its_files_replaces_only_what_is_no_project(tmp_path):
    writer = kind(api.DocumentFormat, suffixes=(".json",), write=lambda *_: b'{"blocks": [1]}')
    result = thuyluc.calculate(thuyluc.build(registry=with_kinds(writer), **line()))
    for _again in range(2):
        thuyluc.report(result, tmp_path / "dossier.json")
    thuyluc.save(result.project, tmp_path / "job.json")
    with pytest.raises(thuyluc.InputError, match="may hold a project"):
        thuyluc.report(result, tmp_path / "job.json")


def test_the_logo_and_the_template_are_kept(run, tmp_path):
    (job := tmp_path / "job.yaml").write_text(JOB.read_text() + "project: {logo: mark.html}\n")
    Image.new("RGB", (4, 4)).save(logo := tmp_path / "mark.html", "PNG")
    docx.Document().save(firm := tmp_path / "firm.docx")
    for words in ([logo], [firm, "--template", firm]):
        before = words[0].read_bytes()
        assert "This is the input" in run("report", job, "-o", *words).err
        assert words[0].read_bytes() == before


def test_a_file_that_a_plugins_field_names_is_kept(tmp_path):
    inspector = kind(api.Inspector, table_fields={"pipes": (Field("sheet", "path", _("File")),)})
    (named := tmp_path / "maker.html").write_text("mine")
    content = line(defaults={"pipes": {"sheet": str(named)}})
    result = thuyluc.calculate(thuyluc.build(registry=with_kinds(inspector), **content))
    with pytest.raises(thuyluc.InputError, match="This is the input"):
        thuyluc.report(result, named)
