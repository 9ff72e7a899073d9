import io
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from PIL import Image

import thuyluc
from helpers.paths import CASES
from helpers.wide_sheets import worksheet
from thuyluc.api import (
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
    Sheet,
    Text,
    Wording,
    _,
)
from thuyluc_plugins.html import HtmlFormat

TYPED = ["=1+1", "<b>", "#(2+3)", "[bar]", "&amp;", '"></style></title><script>']


class Page(HTMLParser):
    """The elements and the words of a page whose tags all close in order."""

    def __init__(self, source):
        super().__init__()
        self.elements, self.words, self._open = [], [], []
        self.feed(source)
        assert self._open == []

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))
        if tag not in ("meta", "br", "wbr", "img"):
            self._open.append(tag)

    def handle_endtag(self, tag):
        assert self._open.pop() == tag

    def handle_data(self, data):
        self.words.append(data)

    def values(self, name):
        return [attributes[name] for _tag, attributes in self.elements if name in attributes]


def written(blocks, language="en", title="T", **more):
    return HtmlFormat().write(Document(title, blocks, **more), Wording(language), {}).decode()


def test_a_dossier_is_one_file_whose_links_all_lead_inside(tmp_path):
    result = thuyluc.calculate(thuyluc.load(CASES / "city-short.yaml"))
    thuyluc.report(result, tmp_path / "out.html", language="vi+en")
    source = (tmp_path / "out.html").read_text(encoding="utf-8")
    page = Page(source)
    assert not {tag for tag, _attributes in page.elements} & {"script", "link", "iframe"}
    assert not re.search(r"url\(|@import|https?:", source)
    assert {address[:11] for address in page.values("src")} == {"data:image/"}
    assert {f"#{name}" for name in page.values("id")} >= set(page.values("href")) != set()
    assert source.index("<header>") < source.index('<p class="bad">') < source.index("<nav")


@pytest.mark.parametrize("text", TYPED)
def test_text_appears_as_typed(text):
    said = Text("{text}", {"text": text})
    cover = Cover(said, text, [(text, text)], [], [(said, text)])
    blocks = [Heading(text, new_page=True), Paragraph(text), Sheet([Column(text, [text])])]
    blocks += [Facts([(text, said)]), Figure(said, lambda canvas, wording: None)]
    page = Page(written(blocks, title=text, cover=cover, footer=text))
    assert page.words.count(text) == 16
    assert page.values("alt") == [text]


def test_two_languages_share_a_table_and_each_is_marked():
    source = written([Sheet([Column(_("Summary"), ["a\nb"])])], "vi+en")
    assert '<html lang="vi">' in source
    assert 'Tóm tắt<br><i lang="en">Summary</i>' in source
    assert source.count("<table") == 1
    assert "a<br>b" in source


def test_a_formula_is_typeset_with_a_decimal_comma():
    values = {"a": 1.5, "P_t": Measure(4e5, PRESSURE)}
    formula = Formula(Text("f"), "x = a**1.85 / (2 + sqrt(P_t)) + ceil(max(a, -a))", values)
    sides = re.findall("<math.*?</math>", written([formula], "vi"))
    _symbol, general, filled = map(ElementTree.fromstring, sides)
    assert [part.text for part in general.find(".//msqrt/msub")] == ["P", "t"]
    assert [part.text for part in filled.find(".//mfrac/msup")] == ["1,5", "1,85"]
    assert len(filled.find(".//mfrac")) == 2
    assert filled.findtext(".//msqrt/mn") == "4 bar"


def test_stacked_columns_share_a_cell_and_a_blank_keeps_its_line():
    columns = [
        Column("Total", [float("nan")], PRESSURE, "P_t"),
        Column("Friction", [2e5], PRESSURE, "P_f", stacked=True),
    ]
    source = written([Sheet(columns, compact=True)])
    (cell,) = re.findall("<td.*?</td>", source)
    blank, friction = Page(cell).words
    assert (blank, float(friction)) == ("\xa0", 2)
    assert "<b>P<sub>t</sub></b>: Total; <b>P<sub>f</sub></b>: Friction" in source


def test_a_failed_cell_is_marked():
    assert '<td class="bad' in written([Sheet([Column("c", [Paragraph("FAIL", "bad")])])])


def test_the_logo_is_inside_the_file():
    Image.new("RGB", (4, 2)).save(logo := io.BytesIO(), "PNG")
    page = Page(written([], cover=Cover(Text("H"), "T", [], [], [], logo.getvalue())))
    assert page.values("src")[0].startswith("data:image/png;base64,iVBOR")


def test_headings_and_contents_carry_the_same_numbers():
    levels = {"A": 1, "B": 3, "C": 2, "D": 3, "E": 1}
    source = written([Heading(text, level, text == "E") for text, level in levels.items()])

    def said(tag):
        return ["".join(Page(found).words) for found in re.findall(f"<{tag}.*", source)]

    assert said(r"h\d id") == ["1 A", "1.1 B", "1.2 C", "1.2.1 D", "2 E"]
    assert said("li ") == ["1 A", "1.1 B", "1.2 C", "2 E"]


def test_a_worksheet_prints_in_landscape_with_its_heading_and_its_legend_first():
    blocks = [Paragraph("before"), Heading("Sheet"), worksheet(columns=4), Paragraph("after")]
    source = written(blocks)
    before, heading, sheet = source.split('<div class="landscape">')
    assert "before</p>" in before
    assert "Sheet</span></h2></div>" in heading
    assert sheet.index("Meaning0") < sheet.index('<table class="wide">')
    assert '</table></div></div>\n<p class="plain">after' in sheet
    assert "@page turned { size: A4 landscape;" in source
