"""Where things stand on the PDF's pages, and in what size."""

import io

import pytest
from pypdf import PdfReader

from helpers.wide_sheets import uneven_sheet, worksheet
from thuyluc.api import Document, Facts, Formula, Heading, Paragraph, Sheet, Text, Wording
from thuyluc_plugins.pdf import Pdf


def pages(*blocks):
    return PdfReader(io.BytesIO(Pdf().write(Document("T", blocks), Wording("vi"), {}))).pages


def turned(pages):
    return [page.mediabox.width > page.mediabox.height for page in pages]


def found(page, wanted):
    """The height and the type size of the first text that holds `wanted`."""
    seen = []

    def visit(text, matrix, inner, _font, size):
        if wanted in text:
            seen.append((matrix[5] + matrix[3] * inner[5], size))

    page.extract_text(visitor_text=visit)
    return seen[0]


@pytest.mark.parametrize("columns", [4, 19])
def test_a_worksheet_is_landscape_in_9_pt_under_its_legend(columns):
    *_title, page = pages(Heading("Worksheet"), Paragraph("Lead"), worksheet(columns=columns))
    assert turned([page]) == [True]
    heights = [found(page, text)[0] for text in ("Worksheet", "Lead", "Meaning0", "NODE-0")]
    assert heights == sorted(heights, reverse=True)
    assert found(page, "NODE-0")[1] == 9
    assert page.extract_text().count("NODE-0") == 2


def test_a_worksheet_too_wide_for_9_pt_is_set_smaller_in_one_piece():
    page = pages(worksheet(columns=25))[-1]
    assert found(page, "NODE-0")[1] < 9
    assert page.extract_text().count("NODE-0") == 2


def test_strips_leave_room_for_the_legend(monkeypatch):
    monkeypatch.setattr("thuyluc_plugins.pdf.tables._MOST_CELLS", 100)
    first = pages(Heading("Worksheet"), worksheet(80))[1].extract_text()
    assert all(text in first for text in ("Worksheet", "Meaning0", "NODE-0"))


def test_another_table_is_turned_rather_than_set_below_9_pt():
    page = pages(Sheet.of_rows("abcdefghijkl", [["0123456789"] * 12]))[-1]
    assert turned([page]) == [True]
    assert found(page, "0123456789")[1] >= 9


def test_what_follows_a_worksheet_fills_its_last_page_and_nothing_is_lost():
    notes = [f"note{n}x" for n in range(50)]
    _title, landscape, portrait = written = pages(worksheet(), *map(Paragraph, notes))
    assert turned(written) == [False, True, False]
    assert "note10x" in landscape.extract_text()
    words = f"{landscape.extract_text()} {portrait.extract_text()}".split()
    assert [word for word in words if word.startswith("note")] == notes


def test_a_few_lines_between_worksheets_or_after_them_get_no_page():
    between = Heading("Notes"), Paragraph("between"), Heading("Second")
    assert turned(pages(worksheet(), *between, worksheet(), Paragraph("after"))) == [False, True]


def test_a_few_lines_that_spill_before_a_worksheet_go_on_its_page():
    notes = [f"note{n}x" for n in range(43)]
    written = pages(*map(Paragraph, notes), worksheet())
    assert turned(written) == [False, True]
    assert "note41x" in written[1].extract_text()
    words = " ".join(page.extract_text() for page in written).split()
    assert [word for word in words if word.startswith("note")] == notes


def test_a_new_page_after_a_worksheet_is_portrait():
    written = pages(worksheet(), Heading("Next", 1, new_page=True), Paragraph("text"))
    assert turned(written) == [False, True, False]


@pytest.mark.parametrize(("terms", "beside"), [(1, True), (20, False)])
def test_only_a_short_formula_stands_beside_its_label(terms, beside):
    (page,) = pages(Formula(Text("Xyz"), "q = " + " + ".join(["777"] * terms)))
    (line,) = [line for line in page.extract_text().splitlines() if "Xyz" in line]
    assert ("777" in line) == beside


def test_room_goes_to_the_column_that_is_long_in_every_row():
    (page,) = pages(uneven_sheet())
    assert page.extract_text().count(uneven_sheet().columns[0].values[0]) == 21


def test_lists_of_facts_that_touch_are_set_as_one():
    rows = [("one", "a"), ("two", "b")]
    (apart,), (whole,) = pages(Facts(rows[:1]), Facts(rows[1:])), pages(Facts(rows))
    assert apart.get_contents().get_data() == whole.get_contents().get_data()
