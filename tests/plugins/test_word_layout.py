"""The Word file's page orientation, sizes of type and column widths."""

import io

import docx
import pytest

from helpers.wide_sheets import uneven_sheet, worksheet
from thuyluc.api import Column, Document, Formula, Heading, Paragraph, Sheet, Text, Wording
from thuyluc_plugins.word import Word


def written(*blocks):
    data = Word().write(Document("T", blocks), Wording("vi"), {"template": None})
    return docx.Document(io.BytesIO(data))


def turned(file):
    return [section.page_width > section.page_height for section in file.sections]


def size(table):
    return table.cell(1, 0).paragraphs[0].style.font.size.pt


@pytest.mark.parametrize("columns", [4, 19])
def test_a_worksheet_is_landscape_in_9_pt_under_its_legend(columns):
    file = written(Heading("Worksheet"), Paragraph("Lead"), worksheet(columns=columns))
    heading, lead, legend, table, _gap = file.sections[1].iter_inner_content()
    assert turned(file) == [False, True]
    assert (heading.text, lead.text, legend.text[:12]) == ("Worksheet", "Lead", "P0: Meaning0")
    assert legend.style.paragraph_format.keep_with_next
    assert size(table) == 9


def test_only_a_worksheet_too_wide_for_9_pt_is_set_smaller():
    assert size(written(worksheet(columns=26)).tables[0]) < 9


def test_another_table_is_turned_rather_than_set_below_9_pt():
    file = written(Sheet.of_rows("abcdefghij", [["0123456789"] * 10]))
    assert turned(file) == [False, True]
    assert size(file.tables[0]) >= 9


def test_what_follows_a_worksheet_fills_its_last_page():
    file = written(worksheet(), *(Paragraph(f"note{n}") for n in range(50)))
    assert turned(file) == [False, True, False]
    first = next(file.sections[2].iter_inner_content()).text
    assert 10 < int(first.removeprefix("note")) < 22


def test_a_few_lines_between_worksheets_get_no_page():
    notes = [Paragraph("note")] * 10
    assert turned(written(worksheet(28), *notes, worksheet())) == [False, True]


def test_a_new_page_after_a_worksheet_is_portrait():
    file = written(worksheet(), Heading("Next", 1, new_page=True), Paragraph("text"))
    assert turned(file) == [False, True, False]


@pytest.mark.parametrize(("terms", "beside"), [(1, ["Xyz"]), (20, [])])
def test_only_a_short_formula_stands_beside_its_label(terms, beside):
    root = written(Formula(Text("Xyz"), "q = " + " + ".join(["777"] * terms))).element
    assert root.xpath("//w:tr[w:tc[2]//m:oMathPara]/w:tc[1]//w:t/text()") == beside


def test_room_goes_to_the_column_that_is_long_in_every_row():
    always, once = written(uneven_sheet()).tables[0].columns
    assert always.width > once.width


def test_a_nominal_size_is_aligned_as_a_number_and_an_id_is_not():
    sheet = Sheet([Column("Node", ["1", "2"]), Column("Size", ["25", ""], symbol="DN")])
    cells = written(sheet).tables[0].rows[1].cells
    assert [cell._tc.xpath(".//w:jc/@w:val") for cell in cells] == [[], ["right"]]
