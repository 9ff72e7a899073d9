"""Workbooks and CSV files as people save them give the network that a clean project gives."""

import csv
import datetime
import io
import random
import unicodedata
import zipfile

import openpyxl
import pytest
import xlsxwriter

import thuyluc
from thuyluc import InputError
from thuyluc_plugins.workbook import CsvFormat, grid

CLEAN = {
    "project": [["key", "value"], ["title", "Nhà kho"], ["method", "nfpa13"], ["units", "metric"]],
    "nodes": [["id", "elevation"], [1, -1.5], [2, 3], [3, 3]],
    "pipes": [
        ["from", "to", "length", "size", "fittings"],
        [1, 2, 4.5, "1 1/4", "2 elbow, tee"],
        [2, 3, 3, "3/4", None],
    ],
    "sinks": [
        ["node", "type", "k", "min_flow"],
        [2, "sprinkler", 80, 60],
        [3, "sprinkler", 80, 60],
    ],
    "sources": [["node", "type", "pressure"], [1, "fixed-pressure", 4]],
}
BUILT = {
    name: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
    for name, rows in CLEAN.items()
    if name != "project"
}


def facts(project):
    network = project.network
    tables = (
        (network.nodes, ["elevation"]),
        (network.pipes, ["length", "bore", "total_length"]),
        (network.sinks, ["node", "k", "min_flow"]),
    )
    numbers = [value for table, names in tables for name in names for value in table[name]]
    numbers.append(network.sources[0].values["pressure"])
    return project.title, list(network.nodes["id"]), [f"{value:.9g}" for value in numbers]


EXPECTED = facts(thuyluc.build(title="Nhà kho", method="nfpa13", units="metric", **BUILT))


def changed(table, *cells):
    rows = [list(row) for row in CLEAN[table]]
    for row, column, value in cells:
        rows[row][column] = value
    return {**CLEAN, table: rows}


def workbook(folder, tables, edit=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in tables.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(book)
    book.save(folder / "p.xlsx")
    return folder / "p.xlsx"


def files(folder, tables, delimiter=",", encoding="utf-8", lead=""):
    for name, rows in tables.items():
        text = io.StringIO()
        csv.writer(text, delimiter=delimiter).writerows(rows)
        (folder / f"{name}.csv").write_bytes((lead + text.getvalue()).encode(encoding))
    return folder


def refusal(path):
    with pytest.raises(InputError) as caught:
        thuyluc.load(path)
    return str(caught.value)


def warnings(project):
    return "\n".join(map(project.wording("en").line, project.warnings))


TRADE = {
    "Thông tin": [["Tiêu đề", "Nhà kho"], ["Phương pháp", "nfpa13"], ["Đơn vị", "metric"]],
    "1. Nút": [["Nút", "Cao độ (m)"], *CLEAN["nodes"][1:]],
    "Đường ống": [["Từ", "Đến", "Chiều dài (m)", "Đường kính", "Phụ kiện"], *CLEAN["pipes"][1:]],
    "Đầu phun": [["Nút", "Loại", "Hệ số K", "Qmin [l/ph]"], *CLEAN["sinks"][1:]],
    "Nguồn": [["Nút", "Loại", "Áp lực (Mpa)"], [1, "fixed-pressure", 0.4]],
}


def respelt(spell):
    def cell(value):
        return spell(value) if isinstance(value, str) and value != "Nhà kho" else value

    return {spell(name): [[*map(cell, row)] for row in rows] for name, rows in TRADE.items()}


FORMS = {
    "clean": CLEAN,
    "trade names": TRADE,
    "capitals": respelt(str.upper),
    "no accents": respelt(thuyluc.api.fold),
    "decomposed": respelt(lambda text: unicodedata.normalize("NFD", text)),
    "hard spaces": respelt(lambda text: text.replace(" ", "\xa0") + "\xa0"),
    "any order": {name: [row[::-1] for row in rows] for name, rows in reversed(CLEAN.items())},
    "titles and gaps": {
        name: [["BẢNG TÍNH THỦY LỰC"], [], *(own for row in rows for own in ([None, *row], []))]
        for name, rows in CLEAN.items()
    },
    "notes": {
        **CLEAN,
        "nodes": [["STT", "id", "elevation", "Ghi chú"], [1, 1, -1.5, "bơm"], [2, 2, 3], [3, 3, 3]],
    },
    "two languages": changed("pipes", (0, 2, "Chiều dài (m)\nLength"), (0, 0, "Từ nút / from")),
    "unit on bare numbers": changed("pipes", (0, 2, "L [mm]"), (1, 2, 4500), (2, 2, "3 m")),
    "unit after a comma": changed("pipes", (0, 2, "Dài, cm"), (1, 2, "450"), (2, 2, 300)),
    "row of units": {
        **CLEAN,
        "nodes": [["id", "z"], [None, "(cm)"], [1, -150], [2, 300], [3, 300]],
    },
    "row of dashes": {**CLEAN, "nodes": [["id", "z"], ["-", "-"], *CLEAN["nodes"][1:]]},
    "DN": changed("pipes", (0, 3, "DN"), (1, 3, 32), (2, 3, 20)),
    "text numbers": changed("nodes", (1, 1, "−1,5"), (2, 1, " 3 "), (3, 1, "3,00")),
    "m3/h": changed("sinks", (0, 3, "min_flow (m3/h)"), (1, 3, 3.6), (2, 3, "3,6")),
    "m.c.n": changed("sources", (0, 2, "Áp suất (m.c.n)"), (1, 2, 4e5 / 9806.65)),
    "kg/cm2": changed("sources", (0, 2, "Áp suất (kg/cm2)"), (1, 2, 4e5 / 98066.5)),
    "fitting codes": changed("pipes", (1, 4, "2E T")),
    "ids as 1.0": changed("nodes", (1, 0, 1.0), (2, 0, 2.0)),
    "ends as 1.0": changed("pipes", (1, 0, "1.0"), (2, 1, 3.0)),
    "type's label": changed("sinks", (1, 1, "Đầu phun")),
    "3/4 as 4 March": changed("pipes", (2, 3, datetime.date(2025, 3, 4))),
    "3/4 as 3 April": changed("pipes", (2, 3, "3-Apr")),
    "1-1/4 as a date": changed("pipes", (1, 3, datetime.date(2004, 1, 1))),
    "defaults": {
        **CLEAN,
        "Mặc định": [
            ["Bảng", "Khóa", "Giá trị"],
            ["Đầu phun", "Loại", "sprinkler"],
            [None, "k", 80],
            [None, "Lưu lượng tối thiểu (l/s)", 1],
        ],
        "sinks": [["node"], [2], [3]],
    },
}


@pytest.mark.parametrize("save", [workbook, files])
@pytest.mark.parametrize("form", FORMS)
def test_form_reads_as_clean(tmp_path, save, form):
    assert facts(thuyluc.load(save(tmp_path, FORMS[form]))) == EXPECTED


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1258"])
@pytest.mark.parametrize("is_declared", [False, True])
def test_delimiters_and_encodings(tmp_path, delimiter, encoding, is_declared):
    tables = changed("pipes", (0, 0, "Tư\u0300"), (1, 2, "4,5"))
    lead = f"sep={delimiter}\r\n" * is_declared
    assert facts(thuyluc.load(files(tmp_path, tables, delimiter, encoding, lead))) == EXPECTED


MISTAKES = [
    (changed("pipes", (0, 4, "fitings")), "pipes", "E1", 'Did you mean "fittings"'),
    (changed("pipes", (0, 2, "length (bar)")), "pipes", "C1", 'cannot have the unit "bar"'),
    (changed("pipes", (0, 4, "Chiều dài")), "pipes", "E2", "given twice"),
    (changed("pipes", (2, 2, "abc")), "pipes", "C3", "not a number"),
    (changed("pipes", (2, 2, "1,500")), "pipes", "C3", "whole number 1500"),
    (changed("pipes", (2, 2, "#REF!")), "pipes", "C3", "#REF!"),
    (changed("pipes", (2, 3, datetime.date(2025, 1, 1))), "pipes", "D3", "into a date"),
    (changed("project", (3, 1, "imperial")), "project", "B4", "not known"),
    ({**CLEAN, "options": [["local_losses (%)", 0.2]]}, "options", "B1", "% sign"),
    ({**CLEAN, "options": [["colour", "red"]]}, "options", "A1", "not a key"),
]


@pytest.mark.parametrize(("tables", "sheet", "cell", "said"), MISTAKES)
def test_mistakes_have_their_place(tmp_path, tables, sheet, cell, said):
    text = refusal(workbook(tmp_path, tables))
    assert f"sheet {sheet}, cell {cell}" in text
    assert said in text
    text = refusal(files(tmp_path, tables))
    assert f"{sheet}.csv, line {cell[1:]}" in text
    assert said in text


def test_one_decimal_mark_holds_for_the_whole_folder(tmp_path):
    tables = {
        **changed("nodes", (1, 1, "-1,5")),
        "pipes": changed("pipes", (1, 2, "4.500"))["pipes"],
    }
    assert "whole number 4500" in refusal(files(tmp_path, tables, ";"))


def test_a_value_split_by_a_comma_is_refused(tmp_path):
    files(tmp_path, CLEAN)
    (tmp_path / "nodes.csv").write_text("id,elevation\n1,-1,5\n2,3\n3,3\n")
    (tmp_path / "options.csv").write_text("key,value\nlocal_losses,12,5%\n")
    assert refusal(tmp_path).count("line 2: This line has more cells") == 2


def test_an_open_quote_is_refused(tmp_path):
    files(tmp_path, CLEAN)
    (tmp_path / "nodes.csv").write_text('id,elevation,note\n1,0,"a\n2,3\n')
    assert "line 2: A double quote" in refusal(tmp_path)


def test_units_must_be_given(tmp_path):
    assert '"units"' in refusal(workbook(tmp_path, {**CLEAN, "project": CLEAN["project"][:3]}))


def test_unknown_names(tmp_path):
    tables = {**FORMS["notes"], "Bảng giá": [["x"]], "_lists": [["x"]]}
    said = warnings(thuyluc.load(workbook(tmp_path, tables)))
    assert "Ghi chú" not in said
    assert "Bảng giá" in said
    assert "_lists" not in said
    assert 'Call it "devices"' in refusal(workbook(tmp_path, {**CLEAN, "devises": [["x"]]}))


def test_a_shared_label_goes_by_the_type(tmp_path):
    sources = [["node", "type", "Lưu lượng định mức", "rated_pressure"], [1, "pump", 600, 4]]
    sinks = [["node", "type", "Lưu lượng định mức", "pressure"], [3, "hydrant", 150, 2]]
    project = thuyluc.load(workbook(tmp_path, {**CLEAN, "sources": sources, "sinks": sinks}))
    assert project.source["sources"][0]["rated_flow"] == 600
    assert project.source["sinks"][0]["flow"] == 150


def test_merged_cells_and_hidden_rows(tmp_path):
    def edit(book):
        book["nodes"].merge_cells("B3:B4")
        book["nodes"].row_dimensions[2].hidden = True
        for cells in ("A1:B1", "C1:C2", "D1:D2", "E1:E2", "A3:E3"):
            book["pipes"].merge_cells(cells)

    pipes = [["Nút", None, "L", "size", "fittings"], ["Từ", "Đến"], ["Tầng 1"], *CLEAN["pipes"][1:]]
    project = thuyluc.load(workbook(tmp_path, {**CLEAN, "pipes": pipes}, edit))
    assert facts(project) == EXPECTED
    assert "Hidden rows are read too: 2" in warnings(project)
    assert "Tầng 1" in warnings(project)


def test_a_percent_cell_is_what_it_shows(tmp_path):
    def edit(book):
        book["options"]["B1"].number_format = "0.0%"

    path = workbook(tmp_path, {**CLEAN, "options": [["local_losses (%)", 0.01]]}, edit)
    assert thuyluc.load(path).options["local_losses"] == pytest.approx(0.01)


def test_an_id_that_became_a_date_is_refused(tmp_path):
    text = refusal(workbook(tmp_path, changed("nodes", (1, 0, datetime.date(2025, 1, 2)))))
    assert "cell A2: id: the spreadsheet has turned this into a date" in text


def test_formulas(tmp_path):
    def saved(stored):
        with xlsxwriter.Workbook(tmp_path / "f.xlsx") as book:
            for name, rows in CLEAN.items():
                sheet = book.add_worksheet(name)
                for at, row in enumerate(rows):
                    sheet.write_row(at, 0, row)
            book.get_worksheet_by_name("pipes").write_formula("C2", "=9/2", None, stored)
        return tmp_path / "f.xlsx"

    assert facts(thuyluc.load(saved(4.5))) == EXPECTED
    assert "cell C2: The formula gives the error #DIV/0!" in refusal(saved("#DIV/0!"))
    for path in (saved(0), workbook(tmp_path, changed("pipes", (1, 2, "=9/2")))):
        assert "cell C2: The formula has no stored value" in refusal(path)


@pytest.mark.parametrize(
    ("name", "data", "said"),
    [
        ("pipes.csv", b"from,to", "Name the folder"),
        ("old.xls", b"", "save it as .xlsx"),
        ("text.xlsx", b"hello", "not an Excel workbook"),
        ("locked.xlsx", b"\xd0\xcf\x11\xe0", "password"),
    ],
)
def test_other_files(tmp_path, name, data, said):
    (tmp_path / name).write_bytes(data)
    assert said in refusal(tmp_path / name)


def test_a_folder_owns_only_its_tables():
    names = ["pipes.csv", "Đầu phun.CSV", "prices.csv", "pipes.yaml"]
    assert [*map(CsvFormat().owns, names)] == [True, True, False, False]


def repacked(path, change):
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(path.with_name("q.xlsx"), "w") as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return path.with_name("q.xlsx")


def test_limits(tmp_path, monkeypatch):
    path = workbook(tmp_path, CLEAN)
    claimed = repacked(path, lambda _, data: data.replace(b'ref="A1:B4"', b'ref="A1:XFD1048576"'))
    assert facts(thuyluc.load(claimed)) == EXPECTED
    assert "damaged" in refusal(repacked(path, lambda _, data: b"<!DOCTYPE a []>" + data))
    with zipfile.ZipFile(claimed, "a") as book:
        book.writestr("xl/huge.xml", b"")
        book.getinfo("xl/huge.xml").file_size = 2_000_000_000
    assert "unpacks to more" in refusal(claimed)
    monkeypatch.setattr(grid, "MOST_CELLS", 20)
    assert "too much to read" in refusal(path)


def test_mangled_files_are_read_or_refused(tmp_path):
    chance = random.Random(6)

    def mangle(data):
        at = chance.randrange(len(data))
        piece = chance.choice([b"", b"9", b"-", b'"', b",", b"\n", b"(", b"\xff", b"1e999", b"Z"])
        return data[:at] + piece + data[at + chance.choice([0, 1, 1, 9]) :]

    def paths():
        path = workbook(tmp_path, TRADE)
        for _ in range(60):
            yield repacked(path, lambda _, data: mangle(data) if chance.random() < 0.15 else data)
            (tmp_path / "r.xlsx").write_bytes(mangle(path.read_bytes()))
            yield tmp_path / "r.xlsx"
            file = chance.choice(sorted(files(tmp_path, FORMS["defaults"]).glob("*.csv")))
            file.write_bytes(mangle(mangle(file.read_bytes())))
            yield tmp_path

    outcomes = set()
    for path in paths():
        try:
            outcomes.add(bool(thuyluc.load(path).network))
        except InputError as error:
            outcomes.add(not str(error))
    assert outcomes == {True, False}
