import io
import math
import re
import shutil
import subprocess
from dataclasses import replace
from functools import cache

import openpyxl
import pytest
from PIL import Image

import thuyluc
from helpers import networks
from helpers.paths import CASES
from thuyluc.api import (
    NUMBER,
    PRESSURE,
    Column,
    Cover,
    Document,
    Facts,
    Figure,
    Heading,
    Measure,
    Paragraph,
    Sheet,
    Text,
    Wording,
    _,
)
from thuyluc.reporting.layout import Layout
from thuyluc.reporting.sections.hydraulics import hydraulics
from thuyluc_plugins.spreadsheet import ExcelFormat

METHODS, UNITS = ("nfpa13", "tcvn7336", "darcy"), ("us", "metric", "tcvn")
TYPED = ["=1+1", "01", "<b>", "#(2+3)", "[bar]", "https://example.com", "{=A1}", "<r>&</r>", "1e3"]
HEADER, FIRST = 3, 4


def written(blocks, language="en", units="metric", **more):
    return ExcelFormat().write(Document("T", blocks, **more), Wording(language, units), {})


def opened(data, **how):
    return openpyxl.load_workbook(io.BytesIO(data), **how)


def filled(page):
    return [cell for row in page.iter_rows() for cell in row if cell.value is not None]


def pipes_of(project, units, **how):
    scenario = thuyluc.calculate(project, **how).scenarios[0]
    sheets = [b for b in hydraulics(scenario, Layout(units, True)) if isinstance(b, Sheet)]
    return next(sheet for sheet in sheets if sheet.name == _("Pipes"))


def generated(shape, method, units):
    velocity_pressure = method != "tcvn7336" and units != "metric"
    return pipes_of(thuyluc.build(**shape(3, method, velocity_pressure)), units)


def recalculated(page):
    """Every cell from its formula alone. A circular reference would overflow the stack."""

    @cache
    def value(address):
        held = page[address].value
        if page[address].data_type != "f":
            return held or 0.0
        python = re.sub(r"\b([A-Z]{1,2}\d+)\b", r"value('\1')", held[1:]).replace("^", "**")
        return eval(python, {"value": value, "SQRT": math.sqrt, "PI": lambda: math.pi})

    return lambda cell: value(cell.coordinate)


def assert_matches(sheet, units, page, value):
    for at, column in enumerate(sheet.columns, 1):
        for row, number in enumerate(column.numbers(units) if column.dimension else (), FIRST):
            cell = page.cell(row, at)
            if math.isnan(number):
                assert cell.value is None
            else:
                assert value(cell) == pytest.approx(number, rel=2e-6, abs=2e-9), cell


def checked(sheet, units):
    """The rows that hold a formula, by symbol, once stored and worked values match the solver."""
    data = written([sheet], units=units)
    page = opened(data)["Pipes"]
    assert_matches(sheet, units, page, recalculated(page))
    assert_matches(sheet, units, opened(data, data_only=True)["Pipes"], lambda cell: cell.value)
    rows = range(len(sheet.columns[0].values))
    return {
        column.symbol: {row for row in rows if page.cell(row + FIRST, at).data_type == "f"}
        for at, column in enumerate(sheet.columns, 1)
    }


@pytest.mark.parametrize("units", UNITS)
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("shape", [networks.tree, networks.grid])
def test_formulas_give_the_solvers_values(shape, method, units):
    sheet = generated(shape, method, units)
    live = checked(sheet, units)
    values = {column.symbol: column.values for column in sheet.columns}
    wet = {row for row, flow in enumerate(values["Q"]) if flow > 1e-7}
    for symbol in ("v", "P_e", "P_s", *(("P_DĐ", "P_CB") if method == "tcvn7336" else ("P_f",))):
        assert live[symbol] >= wet, symbol
    assert live["q"] == {row for row, flow in enumerate(values["q"]) if flow > 0}
    assert len(live["P_t"]) > len(wet) / 2
    assert live["Q"] >= wet if shape is networks.tree else len(live["Q"]) > len(wet) / 2


@pytest.mark.parametrize(
    "name", ["booster", "three-rows-on-city", "two-rows-velocity", "tcvn-ring"]
)
def test_devices_and_supplies_keep_their_values(name):
    assert checked(pipes_of(thuyluc.load(CASES / f"{name}.yaml"), "us"), "us")["P_s"]


def test_rows_solved_by_hand_keep_their_values():
    sheet = pipes_of(thuyluc.load(CASES / "two-sides.yaml"), "us", solver="hand")
    assert checked(sheet, "us")["v"]


def test_a_branch_line_follows_its_end_head():
    sheet = pipes_of(thuyluc.load(CASES / "branch-line.yaml"), "us")
    page = opened(written([sheet], units="us"))["Pipes"]
    at = {column.symbol: at for at, column in enumerate(sheet.columns, 1)}
    flow = page.cell(FIRST + 2, at["Q"])
    before = recalculated(page)(flow)
    page.cell(FIRST, at["P_t"]).value *= 4
    # Flow goes as the root of pressure, and friction very nearly as the square of flow.
    assert recalculated(page)(flow) == pytest.approx(2 * before, rel=0.02)


def test_a_wrong_or_circular_formula_is_left_out():
    columns = [
        Column("a", [1.0, 2.0], NUMBER, "a", formula="b", repeats={0: ("c", 1)}),
        Column("b", [1.0, 2.0], NUMBER, "b", formula="a"),
        Column("c", [5.0, 1.0], NUMBER, "c", formula="a / 2"),
    ]
    live = checked(Sheet(columns, _("Pipes")), "us")
    assert live["c"] == {1}
    assert not live["a"] & live["b"]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_recalculates_the_solvers_values(tmp_path):
    sheets = {}
    for units in UNITS:
        shapes = (networks.tree, networks.grid)
        sheets[units] = [generated(shape, method, units) for shape in shapes for method in METHODS]
        # openpyxl drops the stored values, so LibreOffice has to work out every one.
        opened(written(sheets[units], units=units)).save(tmp_path / f"{units}.xlsx")
    command = ["soffice", "--headless", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"]
    command += ["--convert-to", "xlsx", "--outdir", tmp_path / "out", *tmp_path.glob("*.xlsx")]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    for units, listed in sheets.items():
        book = openpyxl.load_workbook(tmp_path / "out" / f"{units}.xlsx", data_only=True)
        for number, sheet in enumerate(listed, 1):
            assert_matches(sheet, units, book[f"Pipes {number}"], lambda cell: cell.value)


@pytest.mark.parametrize("text", TYPED)
def test_text_stays_text(text):
    table = Sheet([Column(text, [text])])
    blocks = [Heading(text), Paragraph(text), Facts([(text, text)]), table]
    book = opened(written([*blocks, replace(table, name=_("Nodes"))]))
    cells = filled(book["Report"])[:-1] + filled(book["Nodes"])[1:]
    assert [(c.value, c.data_type, c.hyperlink) for c in cells] == [(text, "s", None)] * 8


def test_a_measure_is_a_number_with_its_unit_in_the_format():
    page = opened(written([Facts([("P", Measure(123456.0, PRESSURE))])], "vi"))["Thuyết minh"]
    cell = filled(page)[1]
    assert cell.value == pytest.approx(1.23456)
    assert re.fullmatch(r'0\.0+" bar"_\)', cell.number_format)


def test_the_second_language_is_under_the_first_in_italics():
    page = opened(written([Heading(_("Summary"))], "vi+en"), rich_text=True).active
    runs = [(run.text, bool(run.font.i)) for run in page["A1"].value]
    assert runs == [("Tóm tắt", False), ("\nSummary", True)]


def test_each_named_table_has_a_valid_sheet_and_a_link_to_it():
    names = [_("Pipes"), _("Pipes"), Text("pipes 1"), Text("'a/b:[c]' " + "x" * 40), _("Report")]
    book = opened(written([Sheet([Column("n", ["1"])], name) for name in names]))
    assert book.sheetnames[:3] == ["Report", "Pipes 1", "Pipes 2"]
    assert len({name.lower() for name in book.sheetnames}) == 6
    links = [cell.hyperlink.location for cell in filled(book["Report"])]
    assert links == [f"'{name}'!A1" for name in book.sheetnames[1:]]
    assert book["Pipes 1"].freeze_panes == f"B{FIRST}"
    assert book["Pipes 1"].print_title_rows == f"${HEADER}:${HEADER}"


def test_cover_and_summary_come_first_and_pictures_are_embedded():
    Image.new("RGB", (40, 20)).save(logo := io.BytesIO(), "PNG")
    cover = Cover(_("Report"), "T", [], [], [(Text("Designer"), "=A")], logo.getvalue())
    figure = Figure(Text("Graph"), lambda canvas, wording: None, (2, 1))
    blocks = [Paragraph("FAIL", "bad"), Heading("Rest", 1, new_page=True), figure]
    book = opened(written(blocks, cover=cover))
    assert book.sheetnames == ["Cover", "Summary", "Report"]
    assert [len(page._images) for page in book] == [1, 0, 1]
    assert book["Summary"]["A1"].font.b


def test_a_note_too_long_for_one_cell_is_kept_whole():
    words = [f"w{number}" for number in range(8000)]
    cells = filled(opened(written([Paragraph(" ".join(words))]))["Report"])
    assert " ".join(cell.value for cell in cells).split() == words


@pytest.mark.parametrize("language", ["en", "vi"])
@pytest.mark.parametrize(
    ("value", "form"),
    [
        (4.6296e-8, "0.0000E+00_)"),
        (-2.5e-12, "0.0E+00_)"),
        (1e-6, "0E+00_)"),
        (2e-5, "0.00000_)"),
        (Measure(4.6296e-8, NUMBER), "0.0000E+00_)"),
        (Measure(0.25, PRESSURE), '0.0E+00" bar"_)'),
    ],
)
def test_a_tiny_number_shows_its_digits(value, form, language):
    page = opened(written([Facts([("x", value)])], language)).active
    [cell] = [cell for cell in filled(page) if cell.data_type == "n"]
    assert cell.number_format == form
    assert cell.value == pytest.approx(value if type(value) is float else value.number("metric"))


def test_a_tiny_number_in_a_column_shows_its_digits():
    page = opened(written([Sheet([Column("x", [4.6296e-8], NUMBER, digits=4)])], "vi")).active
    assert [c.number_format for c in filled(page) if c.data_type == "n"] == ["0.0000E+00_)"]
