"""What a person sees on a sheet is what is read, in every kind of workbook."""

import datetime
import json

import openpyxl
import pytest

import thuyluc
from helpers import sheets
from helpers.branch import CLEAN, DEMAND, demand, said
from helpers.paths import CASES
from helpers.sheets import SUFFIXES, Look, Sheet, in_old_font

HEADER, *PIPES = CLEAN["Đoạn ống"]
NODES, HEADS = CLEAN["Nút"], CLEAN["Đầu phun"]
IN_MM = [[*row[:2], row[2] * 1000, row[3]] for row in PIPES]
NO_UNIT = [*HEADER[:2], "Chiều dài", HEADER[3]]


def pipes(*rows, **look):
    return CLEAN | {"Đoạn ống": Sheet(list(rows), **look)}


def struck(row):
    return [Look(cell, is_struck=True) for cell in row]


def recoded(encoding):
    def cell(value):
        return in_old_font(value, encoding) if isinstance(value, str) else value

    tables = CLEAN | {"Công trình": [*CLEAN["Công trình"], ["Tiêu đề", "Nhà xưởng may Đồng Nai"]]}
    return {cell(name): [[*map(cell, row)] for row in rows] for name, rows in tables.items()}


#: Each with the words of its warning, if it has one.
LOOKS = {
    "clean": (CLEAN, None),
    "unit in the format": (
        pipes(NO_UNIT, *([*row[:2], Look(row[2], after=" mm"), row[3]] for row in IN_MM)),
        None,
    ),
    "format against header": (
        pipes(HEADER, *([*row[:2], Look(row[2], after="mm"), row[3]] for row in IN_MM)),
        "the cells show the unit mm",
    ),
    "sign in the format": (
        pipes(
            HEADER, *([*r[:3], Look(n, "Ø")] for r, n in zip(PIPES, (60, 42, 42, 34), strict=True))
        ),
        None,
    ),
    "struck row": (pipes(HEADER, *PIPES, struck(["B", "4", 15, "DN40"])), "A6:D6"),
    "struck word": (
        pipes(HEADER, [*PIPES[0][:3], Look("DN50", struck="DN80 ")], *PIPES[1:]),
        "struck through is left out: D2",
    ),
    "struck head": (CLEAN | {"Đầu phun": [*HEADS, struck(["1", "sprinkler", 0.42, 0.1])]}, "A5:D5"),
    "struck option": (CLEAN | {"Tùy chọn": [struck(["local_losses", "5%"])]}, "A1:B1"),
    "hidden bores": (
        pipes([*HEADER, "diameter"], *([*row, 80] for row in PIPES), hidden_columns={4}),
        '"diameter" is left out',
    ),
    "hidden second length": (
        pipes(["L", *HEADER], *([1, *row] for row in PIPES), hidden_columns={0}),
        '"L" is left out',
    ),
    "hidden lengths": (pipes(HEADER, *PIPES, hidden_columns={2}), '"Chiều dài (m)" is read too'),
    "merged ends": (pipes(["Đoạn ống", None, *HEADER[2:]], *PIPES, merged=[(0, 0, 1)]), None),
    "merged heading": (pipes(HEADER, ["I. Tầng 1"], *PIPES, merged=[(1, 0, 3)]), "Tầng 1"),
    "merged upper unit": (
        pipes(
            ["Đoạn ống", None, "Kích thước (mm)"],
            ["Từ", "Đến", "L", "DN"],
            *IN_MM,
            merged=[(0, 0, 1), (0, 2, 3)],
        ),
        None,
    ),
}
TEXTS = {
    "TCVN3": (recoded("TCVN3"), "old encoding TCVN3"),
    "VNI": (recoded("VNI"), "old encoding VNI"),
    "totals": (pipes(HEADER, *PIPES, ["Tổng cộng", None, 22.7]), None),
    "a bare sum": (pipes(HEADER, *PIPES, [None, None, "Cộng:", 22.7]), None),
    "totals of heads": (
        CLEAN | {"Đầu phun": [["STT", *HEADS[0]], *([1, *r] for r in HEADS[1:]), ["Tổng số", 3]]},
        None,
    ),
    "totals of nodes": (CLEAN | {"Nút": [*NODES, ["Tổng", 5]]}, None),
    "headings": (
        {name: [rows[0], ["Tầng 2"], *rows[1:]] for name, rows in CLEAN.items()}
        | {"Công trình": CLEAN["Công trình"]},
        '2 "Tầng 2"',
    ),
    "signatures": (
        pipes(
            *(HEADER, *PIPES, [], [None, None, "Hà Nội, ngày 5 tháng 3 năm 2026"]),
            *(["Người lập", "Người kiểm tra"], ["(Ký tên)"], ["Họ và tên", "Họ và tên"]),
        ),
        None,
    ),
    "column numbers": (pipes(HEADER, ["(1)", "(2)", "[3]", "(4)=(2)x(3)"], *PIPES), None),
    "column numbers as Excel stores them": (pipes(HEADER, [-1, -2, -3, -4], *PIPES), None),
    "bare column numbers": (pipes(HEADER, [1, 2, 3, 4], *PIPES), "number the columns"),
    "notes": (
        pipes([*HEADER, "Ghi chú"], *([*row, "Tổng kho, không dùng nối mềm"] for row in PIPES)),
        None,
    ),
    "own column of lines": (pipes(["Tuyến", *HEADER], *(["A", *row] for row in PIPES)), "Tuyến"),
    "ends under Từ - đến": (
        pipes(["Từ - đến", *HEADER[2:]], *([f"{a}-{b}", *rest] for a, b, *rest in PIPES)),
        None,
    ),
    "values before keys": (
        CLEAN
        | {
            "Công trình": [
                ["Ghi chú", "Giá trị", "Khóa"],
                *([f"{key}.", value, key] for key, value in CLEAN["Công trình"]),
            ]
        },
        None,
    ),
    "symbols in headers": (pipes([*HEADER[:2], "Chiều dài L (mm)", "Cỡ ống DN"], *IN_MM), None),
    "own name for a sheet": (
        {name.replace("Đoạn ống", "Thống kê ống"): rows for name, rows in CLEAN.items()},
        "is read as the table pipes",
    ),
    "sheets that are no input": (CLEAN | {"# Đầu phun cũ": HEADS, "Kết quả nút": NODES}, "Kết quả"),
    "column letters": (pipes(HEADER, ["A", "B", "C", "D"], *PIPES), None),
    "letters and numbers": (pipes(HEADER, ["(A)", "(B)", "(1)", "(2)"], *PIPES), None),
    "numbered nodes": (CLEAN | {"Nút": [NODES[0], [1, 2], *NODES[1:]]}, "number the columns"),
    "numbered heads": (
        CLEAN | {"Đầu phun": [HEADS[0], [1, 2, 3, 4], *HEADS[1:]]},
        "number the columns",
    ),
    "roman heading": (pipes(HEADER, *PIPES[:2], ["II"], *PIPES[2:]), '4 "II"'),
    "unit alone above": (pipes([None, None, "mm"], NO_UNIT, *IN_MM), None),
    "pressure in a title": (
        CLEAN
        | {"Đầu phun": [["Đầu phun (áp suất: bar)"], HEADS[0], *([*r[:3], 1] for r in HEADS[1:])]},
        "is read in bar",
    ),
    "two rows": (pipes(["Đoạn ống", None, *HEADER[2:]], ["Từ", "Đến"], *PIPES), None),
    "two rows with a unit": (
        pipes(["Nút", None, "Chiều dài", "Cỡ ống"], ["đầu", "cuối", "(mm)"], *IN_MM),
        None,
    ),
    "a row for each language": (pipes(HEADER, ["From", "To", "Length", "Size"], *PIPES), None),
    "unknown upper row": (
        pipes(["Vị trí", None, "Số liệu (mm)"], ["Từ", "Đến", "Dài", "DN"], *IN_MM),
        None,
    ),
    **{
        f"ends as 1{mark}2": (
            pipes(["Đoạn", *HEADER[2:]], *([f"{a}{mark}{b}", *rest] for a, b, *rest in PIPES)),
            None,
        )
        for mark in ("-", " – ", "→", "÷", " đến ")
    },
    **{
        title: (pipes([title], NO_UNIT, *IN_MM), "is read in mm")
        for title in (
            "Đơn vị: mm",
            "BẢNG ỐNG (mm)",
            "Bảng 2 (ĐVT: mm)",
            "All dimensions in mm",
            "Chiều dài ống tính bằng milimét",
            "Kích thước tính bằng mm, cao độ tính bằng m",
        )
    },
    "unit in a footnote": (pipes(NO_UNIT, *IN_MM, ["Ghi chú: chiều dài tính bằng mm."]), "in mm"),
    "no unit in a title": (
        CLEAN | {"Đầu phun": [["Đơn vị thiết kế: Công ty AT"], ["Trần cao 4 m (m)"], *HEADS]},
        None,
    ),
}


@pytest.mark.parametrize(
    ("name", "suffix"),
    [
        *((name, suffix) for name in LOOKS for suffix in SUFFIXES),
        *((name, suffix) for name in TEXTS for suffix in (*SUFFIXES, "")),
    ],
)
def test_it_gives_the_clean_figure(book, name, suffix):
    tables, warning = (LOOKS | TEXTS)[name]
    project = book(tables, suffix)
    assert demand(project) == pytest.approx(DEMAND) and not project.slips
    assert warning in said(project) if warning else not project.warnings


@pytest.mark.parametrize("encoding", ["TCVN3", "VNI"])
def test_a_csv_file_in_the_bytes_of_an_old_font(tmp_path, encoding):
    folder = sheets.write(tmp_path / "job", recoded(encoding))
    for file in folder.iterdir():
        file.write_bytes(file.read_text("utf-8").encode("latin-1"))
    project = thuyluc.load(folder)
    assert (project.title, demand(project)) == ("Nhà xưởng may Đồng Nai", pytest.approx(DEMAND))


def test_unicode_and_signs_are_left_as_they_are(book):
    details = [["Tiêu đề", "Nhà kho Tân Bình"], ["notes", "L/(s·m²), B×H, Ø60, 20°C, café"]]
    project = book(CLEAN | {"Công trình": [*CLEAN["Công trình"], *details]})
    assert [project.title, project.details["notes"]] == [text for _key, text in details]
    assert not project.warnings


def test_where_only_the_stored_values_open_they_are_read_and_fail(book):
    project = book(pipes(HEADER, *PIPES[:3], struck(PIPES[3])))
    assert demand(project) == pytest.approx(DEMAND) and not thuyluc.calculate(project).ok
    assert "struck through" in str(project.slips[0].cause)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (CLEAN | {"Đầu phun": [*HEADS, ["H9"]]}, 'no node "H9"'),
        (CLEAN | {"Đầu phun": [*HEADS, ["Tầng 2", "sprinkler", 0.42]]}, 'no node "Tầng 2"'),
        (
            pipes(["id", *HEADER], ["Cộng thêm ống đứng", None, None, 6, "Ø60"]),
            '"to" .* is missing',
        ),
        (CLEAN | {"Đầu phun": [["Chỗ lắp", *HEADS[0][1:]], *HEADS[1:]]}, '"Chỗ lắp" is not read'),
        (pipes(HEADER, [*PIPES[0][:3], "Ø60x0.4"], *PIPES[1:]), "far thinner than the usual"),
        (pipes(HEADER, *PIPES, ["A7", "A8"]), 'no node "A7"'),
        (pipes(HEADER, *PIPES, ["Bể nước", "B", 4, "DN50"]), 'no node "Bể nước"'),
        (pipes(HEADER, *PIPES, [None, None, 4, "DN50"]), '"from" .* is missing'),
        (pipes(["Đoạn", *HEADER[2:]], ["B-1", 9, "DN50"], ["1-7", 3, "DN50"]), 'no node "7"'),
        (
            pipes(HEADER, *PIPES, ["Bể nước", "B", 4, "DN50"]) | {"Nút": [*NODES, ["Bể nước"]]},
            '"elevation" .* is missing',
        ),
    ],
)
def test_a_mistyped_row_is_never_passed_over(book, tables, words):
    with pytest.raises(thuyluc.InputError, match=words):
        book(tables)


def test_a_node_that_looks_like_a_total_is_read_if_a_pipe_names_it(book):
    tables = pipes(HEADER, *PIPES, ["Tổng kho", "B", 4, "DN50"]) | {
        "Nút": [*NODES, ["Tổng kho", 0]]
    }
    assert list(book(tables).network.nodes["id"]) == ["B", "1", "2", "3", "4", "Tổng kho"]


def test_the_first_scenario_is_no_second_row_of_headers(book):
    scenarios = [["Tên", "open"], ["Kịch bản", "2; 3"], ["Tổng kho", "4"], ["Kiểm tra", "2"]]
    assert len(book(CLEAN | {"Kịch bản": scenarios}).scenarios) == 3


def test_ends_that_became_a_date(tmp_path):
    tables = pipes(["Đoạn", *HEADER[2:]], *([f"{a}-{b}", *rest] for a, b, *rest in PIPES))
    book = openpyxl.load_workbook(sheets.write(tmp_path / "a.xlsx", tables))
    cell = book["Đoạn ống"]["A3"]
    cell.value, cell.number_format = datetime.date(2026, 2, 1), "d-mmm"
    book.save(tmp_path / "a.xlsx")
    project = thuyluc.load(tmp_path / "a.xlsx")
    assert demand(project) == pytest.approx(DEMAND) and "was read as 1-2" in said(project)


@pytest.mark.parametrize("suffix", [".xls", ".ods"])
def test_a_damaged_file_is_refused_plainly(tmp_path, suffix):
    path = sheets.write(tmp_path / f"a{suffix}", CLEAN)
    data = path.read_bytes()
    for cut in (0, 7, 600, len(data) // 2):
        path.write_bytes(data[:cut])
        with pytest.raises(thuyluc.InputError, match="damaged"):
            thuyluc.load(path)


@pytest.mark.parametrize(
    "case", json.loads((CASES / "inputs/expected.json").read_text("utf-8")), ids=lambda c: c["file"]
)
def test_the_known_faults(case):
    result = thuyluc.calculate(thuyluc.load(CASES / "inputs" / case["file"]))
    assert result.ok is ("pressure" in case)
    if result.ok:
        demand = result.to_dict()["scenarios"][0]["demand"]
        assert demand["pressure"] == pytest.approx(case["pressure"], rel=0.002)


def test_a_column_for_each_kind_of_fitting(book):
    rows = [[*PIPES[0], 2, 1, "van bướm"], [*PIPES[1], 0, "-"], *PIPES[2:]]
    listed = book(pipes([*HEADER, "Cút", "Tê (cái)", "Phụ kiện"], *rows)).network.pipes["fittings"]
    assert [dict(one) for one in listed[:2]] == [{"elbow": 2, "tee": 1, "butterfly-valve": 1}, {}]


def test_csv_files_that_start_with_their_workbook_s_name(book):
    project = book({f"nhà-kho-{name}": rows for name, rows in CLEAN.items()}, "")
    assert demand(project) == pytest.approx(DEMAND)


def test_a_column_of_equivalent_lengths_is_added_and_named(book):
    project = book(pipes([*HEADER, "Chiều dài quy đổi (m)"], [*PIPES[0], 6], *PIPES[1:]))
    assert project.network.pipes["extra_length"][0] == 6 and "is added to each" in said(project)
