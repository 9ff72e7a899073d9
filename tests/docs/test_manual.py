"""Follow the user's pages to the letter, each in an empty folder.

What a page holds                      | What is done with it
-------------------------------------- | ---------------------------------------------------------
A `bat` or `sh` block                  | Its `thuyluc` lines are run, and must exit with 0
`<!-- exit 1 -->` above such a block   | They must exit with that code instead
A `yaml` block that opens `# NAME`     | Its keys are written to that file, in place of earlier ones
A `python` block                       | It is run, after the page's earlier ones
A `text` block                         | The last block printed these lines; `...` skips some
A table of sheet, cell, label, value   | The values are typed into the last workbook named
"""

import contextlib
import io
import re
import shlex
from pathlib import Path

import docx
import openpyxl
import pytest
from PIL import Image

from helpers.paths import DOCS
from thuyluc.base import read_text
from thuyluc.cli import main
from thuyluc.project.reading import validate, values
from thuyluc_plugins.starters import layouts
from thuyluc_plugins.textfiles import reading
from thuyluc_plugins.workbook import grid, package

HOW_TO = sorted({f"how-to/{path.name}" for path in DOCS.glob("*/how-to/*.md")})
PAGES = ["first-calculation.md", *HOW_TO]
STEP = re.compile(
    r"^(?:<!-- exit (?P<exit>\d) -->\n+)?```(?P<kind>\w+)\n(?P<code>(?s:.*?))^```$"
    r"|^\| (?P<sheet>[^|]+) \| (?P<cell>[A-Z]+\d+) \| (?P<label>[^|]+) \| `(?P<value>[^`]+)` \|$",
    re.MULTILINE,
)


def page(language, name):
    return (DOCS / language / name).read_text(encoding="utf-8")


def yaml_keys(text):
    return {part.partition(":")[0]: part for part in re.split(r"(?m)^(?=\w+:)", text)}


def squeezed(text):
    """Lines less their padding, which changes with the rows that a page leaves out."""
    return "".join(f"{' '.join(line.split())}\n" for line in text.splitlines() if line.strip())


class Reader:
    """Does what a page says, in the current folder."""

    def __init__(self):
        self.printed, self.workbook, self.names = "", None, {}
        # What the pages take the firm to have.
        Image.new("RGB", (60, 20), "red").save("logo.png")
        docx.Document().save("firm.docx")

    def follow(self, text):
        for step in STEP.finditer(text):
            if step["sheet"]:
                self.type_in(*step.group("sheet", "cell", "label", "value"))
            elif step["kind"] == "text":
                self.compare(step["code"])
            elif step["kind"] == "yaml":
                self.write(step["code"])
            else:
                self.run(step["kind"], step["code"], int(step["exit"] or 0))

    def run(self, kind, code, expected):
        assert kind in ("bat", "sh", "python")
        output = io.StringIO()
        with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
            if kind == "python":
                exec(code, self.names)
            for line in re.findall(r"(?m)^thuyluc (.*)", code):
                words = shlex.split(line)
                assert main(words) == expected, f"{line}\n{output.getvalue()}"
                self.workbook = next((w for w in words if w.endswith(".xlsx")), self.workbook)
                if words[0] in ("report", "size") and "-o" in words:
                    assert Path(words[words.index("-o") + 1]).stat().st_size
        self.printed = output.getvalue()

    def write(self, code):
        name, _, body = code.partition("\n")
        assert re.fullmatch(r"# [\w-]+\.yaml", name), "a YAML block opens with its file's name"
        path = Path(name[2:])
        before = yaml_keys(path.read_text(encoding="utf-8")) if path.exists() else {}
        path.write_text("".join((before | yaml_keys(body)).values()), encoding="utf-8")

    def type_in(self, sheet, address, label, value):
        book = openpyxl.load_workbook(self.workbook)
        cells, cell = book[sheet], book[sheet][address]
        beside = cells.cell(cell.row, 1).value, cells.cell(1, cell.column).value
        assert label in [str(name).partition("\n")[0] for name in beside]
        # Excel keeps what looks like a number as one, unless the cell is formatted as text.
        is_number = re.fullmatch(r"\d+([.,]\d+)?", value) and cell.number_format != "@"
        cell.value = float(value.replace(",", ".")) if is_number else value
        book.save(self.workbook)

    def compare(self, quoted):
        rest = "\n" + squeezed(self.printed)
        for part in re.split(r"(?m)^\.\.\.\n", quoted):
            wanted = "\n" + squeezed(part)
            assert wanted in rest, f"The page quotes:\n{part}\nThe program prints:\n{self.printed}"
            rest = rest[rest.index(wanted) + len(wanted) - 1 :]


@pytest.fixture
def reader(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LANGUAGE", "en")
    monkeypatch.delenv("COLUMNS", raising=False)
    return Reader()


@pytest.mark.parametrize("language", ["en", "vi"])
@pytest.mark.parametrize("name", PAGES)
def test_a_page_works_as_written(reader, language, name):
    text = page(language, name)
    assert "\nthuyluc " in text
    assert text.count("```") == 2 * sum(bool(step["kind"]) for step in STEP.finditer(text))
    reader.follow(text)


@pytest.mark.parametrize(
    "stale",
    [
        "```bat\nthuyluc calc missing.yaml\n```",
        "```python\nprint('flow 12.55')\n```\n```text\nflow 12.5\n```",
        "```bat\nthuyluc new blank a.xlsx\n```\n| Project | B3 | Owner | `x` |",
    ],
)
def test_a_stale_page_is_caught(reader, stale):
    with pytest.raises(AssertionError):
        reader.follow(stale)


@pytest.mark.parametrize("name", PAGES)
def test_both_languages_take_the_same_steps(name):
    def steps(language):
        return [
            step["cell"] or (step["kind"] != "text" and step["code"].replace(" --lang vi\n", "\n"))
            for step in STEP.finditer(page(language, name))
        ]

    assert steps("vi") == steps("en")


@pytest.mark.parametrize(("language", "mark"), [("en", ","), ("vi", ".")])
def test_the_stated_limits_are_the_enforced_ones(language, mark):
    stated = re.findall(r"(?m)\| ([\d.,]+)(?: MB)? \|$", page(language, "limits.md"))
    assert [int(number.replace(mark, "")) for number in stated] == [
        validate.MOST_ROWS,
        read_text.MOST_MEGABYTES,
        reading.MOST_DEPTH,
        reading.MOST_VALUES,
        package.MOST_UNPACKED_MEGABYTES,
        grid.MOST_COLUMNS,
        grid.MOST_ROWS_IN_ALL,
        grid.MOST_CELLS,
        grid.MOST_LETTERS,
        layouts._MOST_HEADS,
        values.MOST_PROBLEMS,
    ]
