import io
import re
import unicodedata

import pytest
from PIL import Image
from pypdf import PdfReader

from thuyluc.api import (
    NUMBER,
    Column,
    Cover,
    Document,
    Facts,
    Formula,
    Heading,
    Measure,
    Paragraph,
    Sheet,
    Text,
    Wording,
    _,
)
from thuyluc_plugins.pdf import Pdf

MM = 72 / 25.4


def words(text):
    return Text("{text}", {"text": text})


def pdf(*blocks, language="en", title="Title", **rest):
    data = Pdf().write(Document(title, blocks, **rest), Wording(language), {})
    return PdfReader(io.BytesIO(data))


def texts(reader):
    return [page.extract_text() for page in reader.pages]


def squeezed(reader):
    return re.sub(r"\s", "", "".join(texts(reader)))


def dossier(*summary, logo=None, language="en"):
    cover = Cover(words("Calculation"), "Depot", [("Owner", "")], [], [(words("By"), "An")], logo)
    body = (Heading("Method", 1, new_page=True), Heading("Friction", 3), Paragraph("Body"))
    return pdf(Heading("Summary", 1), *summary, *body, cover=cover, footer="F-1", language=language)


@pytest.mark.parametrize(
    "typed", ["=1+1", "<b>", "#(2+3)", "[bar]", "$x$", "a--b", "\"a\"'b'", "a\\nb", "*a*//b", "ffi"]
)
def test_text_appears_as_typed(typed):
    blocks = Heading(typed), Paragraph(typed), Facts([(typed, typed)])
    reader = pdf(*blocks, Sheet.of_rows([typed], [[typed]]), title=typed, footer=typed)
    assert squeezed(reader).count(typed) == 8


def test_a_dossier_has_cover_summary_contents_bookmarks_and_page_numbers():
    Image.new("RGB", (40, 20), "red").save(logo := io.BytesIO(), "PNG")
    reader = dossier(Paragraph("FAIL: 1 of 2", "bad"), logo=logo.getvalue())
    cover, summary, body = texts(reader)
    assert "CALCULATION" in cover
    assert len(reader.pages[0].images) == 1
    assert "FAIL: 1 of 2" in summary
    assert re.search(r"Contents.*2\.1\s*Friction[\s.]*3\s.*Method.*Body", body, re.DOTALL)
    assert re.search(r"F-1\s*3 / 3", body)
    assert [reader.outline[1].title, reader.outline[2][0].title] == ["2 Method", "2.1 Friction"]
    size = reader.pages[0].mediabox
    assert (size.width, size.height) == pytest.approx((210 * MM, 297 * MM), abs=0.01)


def test_a_long_summary_still_takes_one_page():
    pages = texts(dossier(Facts([(f"fact{n}", n) for n in range(50)])))
    assert "fact0" in pages[1]
    assert "fact49" in pages[1]


def test_two_languages_stand_one_under_the_other():
    assert re.search(r"Mục lục\s*\nContents", texts(dossier(language="vi+en"))[2])
    sheet = Sheet([Column(_("Contents"), [1.5], NUMBER, digits=2)])
    assert squeezed(pdf(sheet, language="vi+en")).count("1,5") == 1


@pytest.mark.parametrize("most_cells", [15_000, 100], ids=["cells", "strips"])
def test_every_row_is_printed_once_and_whole_under_a_repeated_header(most_cells, monkeypatch):
    monkeypatch.setattr("thuyluc_plugins.pdf.tables._MOST_CELLS", most_cells)
    starts, ends = ([f"{end}{n}x" for n in range(200)] for end in "AB")
    pages = texts(pdf(Sheet([Column("Start", starts), Column("End", ends).under()])))
    assert re.findall(r"A\d+x", "".join(pages)) == starts
    for page in pages:
        assert re.findall(r"A(\d+)x", page) == re.findall(r"B(\d+)x", page)
        assert "Start" in page


def test_a_table_too_wide_for_any_page_is_turned_and_continued():
    cells = [f"value{n}x" for n in range(40)]
    reader = pdf(Sheet.of_rows(cells, [cells]))
    assert any(page.mediabox.width > page.mediabox.height for page in reader.pages)
    assert set(re.findall(r"value\d+x", " ".join(texts(reader)))) == set(cells)


def test_a_long_word_is_broken_and_loses_nothing():
    word = "0123456789abcdef" * 12
    reader = pdf(Paragraph(word), Facts([("Hash", word)]), Sheet.of_rows(["a", "b"], [[word, "c"]]))
    assert squeezed(reader).count(word) == 3
    assert max(map(len, "\n".join(texts(reader)).split())) < 100


def test_a_cell_taller_than_a_page_runs_on():
    reader = pdf(Sheet.of_rows(["Note"], [["\n".join(f"n{n}x" for n in range(150))]]))
    assert len(reader.pages) >= 3
    assert len(re.findall(r"n\d+x", squeezed(reader))) == 150


def test_a_formula_is_typeset_with_the_decimal_comma():
    values = {"K": 5.6, "P_n": 25.0}
    step = Formula(words("Flow"), "q = K * sqrt(P_n) / 2 ** 1.85", values, Measure(7.767, NUMBER))
    text = squeezed(pdf(step, language="vi"))
    assert all(part in text for part in ("5,6×", "√", "1,85", "=7,767"))
    assert "sqrt" not in text


def test_other_alphabets_and_loose_accents_are_printed():
    text = squeezed(pdf(Paragraph(unicodedata.normalize("NFD", "Từ Жук ≥ ✓ ⌀"))))
    assert "TừЖук≥✓⌀" in text


def test_a_summary_too_long_for_a_page_runs_on_into_the_contents():
    pages = texts(dossier(Facts([(f"fact{n}", n) for n in range(70)])))
    assert re.search("fact69.*Contents.*Body", pages[2], re.DOTALL)
