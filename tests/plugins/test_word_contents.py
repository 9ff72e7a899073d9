"""The Word file's contents list and the numbering of its headings."""

import io

import docx
import pytest
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn

from helpers.wide_sheets import worksheet
from thuyluc.api import Cover, Document, Facts, Heading, Paragraph, Text, Wording
from thuyluc_plugins.word import Word

BODY = Heading("Basis", 1, new_page=True), Heading("Pumps"), Heading("Deep", 3), Heading("End", 1)


def written(body=BODY, summary=(), template=None):
    cover = Cover(Text("Cover"), "", [], [], [])
    document = Document("T", [Heading("First", 1), *summary, *body], cover)
    data = Word().write(document, Wording("vi"), {"template": template})
    return docx.Document(io.BytesIO(data))


def entries(file):
    return [p.text.split("\t") for p in file.paragraphs if p.style.name.startswith("toc")]


def patterns(file):
    """The number pattern of each heading style, as Word looks it up."""
    lists, found = file.part.numbering_part.element, []
    for depth in (1, 2, 3):
        (numbered,) = file.styles[f"Heading {depth}"].element.xpath("w:pPr/w:numPr")
        name = lists.num_having_numId(numbered.numId.val).abstractNumId.val
        level = f"w:abstractNum[@w:abstractNumId={name}]/w:lvl[@w:ilvl={numbered.ilvl.val}]"
        found += lists.xpath(f"{level}/w:lvlText/@w:val")
    return found


def numbered_template(path, levels, by_list_style=False):
    firm = docx.Document()
    lists = firm.part.numbering_part.element
    defined = "".join(
        f'<w:lvl w:ilvl="{at}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>'
        f'<w:lvlText w:val="{pattern}"/></w:lvl>'
        for at, (form, pattern) in enumerate(levels)
    )
    contents = {70: f'<w:styleLink w:val="Firm"/>{defined}', 71: '<w:numStyleLink w:val="Firm"/>'}
    for name, inside in contents.items():
        opening = f'<w:abstractNum {nsdecls("w")} w:abstractNumId="{name}">'
        lists.insert(0, parse_xml(f"{opening}{inside}</w:abstractNum>"))
    name = lists.add_num(71 if by_list_style else 70).numId
    for at in range(len(levels)):
        numbered = firm.styles[f"Heading {at + 1}"].element.get_or_add_pPr().get_or_add_numPr()
        numbered.get_or_add_ilvl().val, numbered.get_or_add_numId().val = at, name
    firm.save(path)
    return path


def test_the_contents_are_a_filled_field_that_links_to_the_headings():
    file = written()
    root = file.element
    assert entries(file) == [
        ["1", "First", "2"],
        ["2", "Basis", "3"],
        ["2.1", "Pumps", "3"],
        ["3", "End", "3"],
    ]
    assert root.xpath("//w:instrText/text()")[0].startswith(' TOC \\o "1-2"')
    marks = root.xpath("//w:fldChar/@w:fldCharType")
    assert marks == ["begin", "separate", *["begin", "separate", "end"] * 4, "end"]
    linked = [
        root.xpath(f"//w:p[w:bookmarkStart/@w:name='{name}']//w:t/text()")
        for name in root.xpath("//w:hyperlink/@w:anchor")
    ]
    assert linked == [["First"], ["Basis"], ["Pumps"], ["End"]]
    assert file.settings.element[0].tag == qn("w:updateFields")


@pytest.mark.parametrize(("rows", "starts"), [(5, ["First", "Mục lục"]), (80, ["First"])])
def test_the_contents_start_a_page_unless_the_summary_runs_over(rows, starts):
    file = written(summary=[Facts([("label", "value")] * rows)])
    assert [p.text for p in file.paragraphs if p.paragraph_format.page_break_before] == starts


def test_the_pages_in_the_contents_allow_for_long_tables_and_turned_pages():
    body = BODY[0], Paragraph("text"), Heading("Sheet"), worksheet(80), Heading("End", 1, True)
    assert [page for _number, _text, page in entries(written(body))] == ["2", "3", "4", "7"]


def test_headings_are_numbered_by_their_styles_and_not_in_their_text():
    file = written()
    assert patterns(file) == ["%1", "%1.%2", "%1.%2.%3"]
    assert [p.text for p in file.paragraphs if p.style.name == "Heading 2"] == ["Pumps"]


def test_a_plain_template_gets_the_numbering_and_keeps_its_own_lists(tmp_path):
    firm = docx.Document()
    before = firm.part.numbering_part.element.xpath("w:abstractNum/@w:abstractNumId")
    firm.save(tmp_path / "firm.docx")
    file = written(template=tmp_path / "firm.docx")
    assert patterns(file) == ["%1", "%1.%2", "%1.%2.%3"]
    *kept, new = file.part.numbering_part.element.xpath("w:abstractNum/@w:abstractNumId")
    assert kept == before
    assert new not in before


def test_a_template_with_no_lists_at_all_gets_the_numbering(tmp_path):
    firm = docx.Document()
    links = firm.part.rels
    del links[next(key for key in links if links[key].reltype == RELATIONSHIP_TYPE.NUMBERING)]
    firm.save(tmp_path / "firm.docx")
    assert patterns(written(template=tmp_path / "firm.docx")) == ["%1", "%1.%2", "%1.%2.%3"]


@pytest.mark.parametrize("by_list_style", [False, True])
def test_the_numbering_of_a_template_is_used_and_not_doubled(tmp_path, by_list_style):
    levels = [("upperRoman", "Chương %1"), ("lowerLetter", "%2)"), ("decimal", "(%3)")]
    path = numbered_template(tmp_path / "firm.docx", levels, by_list_style)
    file = written(template=path)
    assert [entry[0] for entry in entries(file)] == ["Chương I", "Chương II", "a)", "Chương III"]
    assert file.part.numbering_part.blob == docx.Document(path).part.numbering_part.blob
    assert not file.element.xpath("//w:numPr")


def test_levels_that_a_template_leaves_unnumbered_join_its_list(tmp_path):
    file = written(template=numbered_template(tmp_path / "firm.docx", [("upperRoman", "%1.")]))
    assert patterns(file) == ["%1.", "%1.%2", "%1.%2.%3"]
    assert [entry[0] for entry in entries(file)] == ["I.", "II.", "II.1", "III."]
