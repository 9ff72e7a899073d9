"""The Word file is read back as XML: its text, styles, tables, equations and template."""

import io
import zipfile

import docx
import pytest
from docx.enum.section import WD_SECTION
from docx.oxml.ns import qn
from docx.shared import Mm
from lxml import etree
from PIL import Image

import thuyluc
from helpers.paths import EXAMPLES
from thuyluc.api import (
    FLOW,
    PRESSURE,
    Column,
    Cover,
    Document,
    Facts,
    Figure,
    Formula,
    Heading,
    Measure,
    Paragraph,
    Refusal,
    Sheet,
    Wording,
    _,
)
from thuyluc_plugins.word import Word

#: The order of children in ECMA-376, for the properties that the writer uses.
ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs spacing "
    "ind jc outlineLvl sectPr",
    "rPr": "rFonts b i caps color sz szCs vertAlign lang",
    "tblPr": "tblStyle tblW tblBorders tblLayout tblCellMar",
    "tcPr": "tcW shd vAlign",
    "style": "name basedOn next qFormat pPr rPr tblPr",
    "sectPr": "headerReference footerReference pgSz pgMar pgNumType titlePg docGrid",
    "pBdr": "top left bottom right",
    "tblBorders": "top left bottom right insideH insideV",
}


def written(*blocks, language="en", template=None, title="", cover=None, footer=""):
    document = Document(title, blocks, cover, footer)
    data = Word().write(document, Wording(language), {"template": template})
    return docx.Document(io.BytesIO(data))


def wide_sheet():
    return Sheet([Column("Pressure", [1234.5e6], PRESSURE) for _n in range(18)])


def png():
    Image.new("RGB", (400, 100)).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


@pytest.fixture(scope="module")
def dossier(tmp_path_factory):
    path = tmp_path_factory.mktemp("word") / "dossier.docx"
    thuyluc.report(
        thuyluc.calculate(thuyluc.load(EXAMPLES / "office.yaml")), path, language="vi+en"
    )
    return docx.Document(path)


def test_the_page_is_a4_with_room_to_bind(dossier):
    page = dossier.sections[0]
    sizes = (page.page_width, page.page_height, page.left_margin, page.right_margin)
    assert [round(size.mm) for size in sizes] == [210, 297, 30, 20]
    assert page.footer.part.element.xpath(".//w:fldSimple/@w:instr") == [" PAGE ", " NUMPAGES "]


def test_every_style_used_is_defined_and_in_times(dossier):
    styles = dossier.styles.element
    used = dossier.element.xpath("//w:pStyle/@w:val | //w:tblStyle/@w:val")
    assert set(used) <= set(styles.xpath("w:style/@w:styleId"))
    assert set(styles.xpath("//w:rFonts/@*")) == {"Times New Roman"}
    assert {"Title", "Heading 1", "Heading 2", "Caption"} <= {
        p.style.name for p in dossier.paragraphs
    }


def test_properties_stand_in_the_order_of_the_schema(dossier):
    failed = written(Sheet.of_rows(["a"], [[Paragraph(_("FAIL"), "bad")]]), language="vi+en")
    for root in (dossier.element, dossier.styles.element, failed.element):
        for name, order in ORDER.items():
            for parent in root.iter(qn(f"w:{name}")):
                places = [order.split().index(etree.QName(child).localname) for child in parent]
                assert places == sorted(places), name


def test_tables_fit_the_page_and_rows_never_split(dossier):
    for table in dossier.element.xpath("//w:tbl"):
        assert sum(map(int, table.xpath("w:tblGrid/*/@w:w"))) <= Mm(297 - 40).twips
        assert not table.xpath("w:tr[not(w:trPr/w:cantSplit)]")


def test_a_long_summary_is_set_smaller():
    def size(rows):
        blocks = Facts([("label", "value")] * rows), Heading("Next", 1, new_page=True)
        file = written(*blocks, cover=Cover(_("Summary"), "", [], [], []))
        return file.tables[0].cell(0, 0).paragraphs[0].style.font.size.pt

    assert size(10) == 10
    assert size(54) == size(200) == 9


def test_the_second_language_is_italic_and_tagged():
    (heading,) = written(Heading(_("Summary"), 1), language="en+vi").paragraphs
    runs = [(r.text, r.italic, *r.element.xpath(".//w:lang/@w:val")) for r in heading.runs]
    assert runs == [("Summary", None, "en-GB"), ("\n", None), ("Tóm tắt", True, "vi-VN")]


def test_a_failure_is_bold_and_framed():
    style = written(Paragraph("FAIL", "bad")).paragraphs[0].style
    assert style.font.bold
    assert len(style.element.xpath("w:pPr/w:pBdr/*")) == 4


@pytest.mark.parametrize("typed", ["=1+1", "<b>", "#(2+3)", "[bar]", 'a & "b"', " a\nb\tc "])
def test_text_appears_as_typed(typed):
    cover = Cover(_("Summary"), typed, [(typed, typed)], [], [], png())
    blocks = Heading(typed), Paragraph(typed), Sheet.of_rows([typed], [[typed]])
    file = written(*blocks, title=typed, cover=cover, footer=typed)
    assert [p.text for p in file.paragraphs].count(typed) == 3
    assert [c.text for t in file.tables for r in t.rows for c in r.cells] == [typed] * 4
    assert file.sections[0].footer.paragraphs[0].text.startswith(typed)


def test_a_control_character_does_not_break_the_file():
    assert written(Paragraph("a\x01b"), title="\x02" * 300).paragraphs[1].text == "a\ufffdb"


def test_a_compact_sheet_stacks_columns_under_a_repeating_header():
    flow = Column(_("Flow"), [0.0125], FLOW, "Q_max")
    pressure = Column(_("Pressure"), [2.5e5], PRESSURE, "P", stacked=True)
    file = written(Sheet([flow, pressure], compact=True), language="vi")
    header, body = file.tables[0].rows
    assert header._tr.xpath("w:trPr/w:tblHeader")
    assert header._tr.xpath(".//w:r[w:rPr/w:vertAlign/@w:val='subscript']/w:t/text()") == ["max"]
    assert [cell.text for cell in body.cells] == ["750,0\n2,500"]
    assert body._tr.xpath(".//w:jc/@w:val") == ["right", "right"]
    assert next(file.sections[1].iter_inner_content()).text == "Qmax: Lưu lượng; P: Áp suất"


def test_a_formula_is_a_word_equation():
    root = written(Formula(_("Flow"), "q_n = sqrt(P) / d**2")).element
    assert root.xpath("//m:sSub/m:sub//m:t/text()") == ["n"]
    assert root.xpath("//m:f/m:num/m:rad/m:e//m:t/text()") == ["P"]
    assert root.xpath("//m:f/m:den/m:sSup//m:t/text()") == ["d", "2"]


def test_a_long_formula_breaks_at_an_equals_sign_and_loses_nothing():
    values = dict.fromkeys("abcdefgh", Measure(125e3, PRESSURE))
    formula = Formula(_("Pressure"), "P = " + "+".join(values), values, Measure(1e6, PRESSURE))
    equations = written(formula).element.xpath("//m:oMath")
    lines = ["".join(t.text for t in e.iter(qn("m:t"))).strip("\u200b\u2003") for e in equations]
    assert lines[0] == "P=a+b+c+d+e+f+g+h"
    assert len(lines) == 3
    assert "".join(lines[1:]) == "=" + "+".join(["1.25 bar"] * 8) + "=10 bar"


def test_a_figure_is_scaled_to_the_page_and_captioned():
    figure = Figure(_("Flow"), lambda canvas, wording: None, (20, 5))
    file = written(figure, language="vi")
    (shape,) = file.inline_shapes
    assert (shape.width.cm, shape.height.cm) == pytest.approx((16, 4), abs=0.02)
    assert "".join(file.paragraphs[1]._p.xpath(".//w:t/text()")) == "Hình 1. Lưu lượng"


@pytest.fixture(params=["docx", "dotx"])
def template(request, tmp_path):
    firm = docx.Document()
    firm.add_paragraph("Sample text")
    firm.sections[0].header.paragraphs[0].text = "Letterhead"
    firm.sections[0].footer.paragraphs[0].text = "Address"
    firm.add_section(WD_SECTION.CONTINUOUS).left_margin = Mm(40)
    firm.styles["Heading 1"].font.name = "Arial"
    firm.styles["Heading 1"].style_id = "u1"
    firm.styles["Heading 2"].delete()
    firm.save(saved := io.BytesIO())
    path = tmp_path / f"firm.{request.param}"
    kind = {"docx": b"document.main", "dotx": b"template.main"}[request.param]
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"document.main", kind))
    return path


def test_a_template_keeps_all_but_its_body(template):
    file = written(Heading("One", 1), Heading("Two"), Facts([("a", "b")]), template=str(template))
    one, two, _gap = file.paragraphs
    assert (one.text, one.style.style_id, one.style.font.name) == ("One", "u1", "Arial")
    assert two.style.name == "Heading 2"
    (page,) = file.sections
    assert (page.header.paragraphs[0].text, page.footer.paragraphs[0].text) == (
        "Letterhead",
        "Address",
    )
    assert round(page.left_margin.mm) == 40
    width = sum(column.width for column in file.tables[0].columns)
    assert width == page.page_width - page.left_margin - page.right_margin


@pytest.mark.parametrize("content", [None, b"", b"not a zip", b"PK\x05\x06" + bytes(18)])
def test_a_missing_or_broken_template_is_refused(tmp_path, content):
    path = tmp_path / "firm.docx"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(Refusal) as refused:
        written(template=str(path))
    assert ("missing" if content is None else "damaged") in str(refused.value.cause)
    assert "firm.docx" in str(refused.value.cause)


def test_a_template_in_another_typeface_gets_smaller_tables(tmp_path):
    def size(face):
        firm = docx.Document()
        firm.styles["Normal"].font.name = face
        firm.save(path := tmp_path / "firm.docx")
        file = written(Sheet(wide_sheet().columns[:12]), template=path)
        return file.tables[0].cell(1, 0).paragraphs[0].style.font.size.pt

    assert size("Verdana") < size("Times New Roman")
