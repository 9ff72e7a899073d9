"""The PDF's choice of fonts. Each test installs its own, whatever the machine has."""

import io
from pathlib import Path

import matplotlib
import pytest
import typst
from fontTools import subset
from fontTools.ttLib import TTFont
from pypdf import PdfReader

from thuyluc.api import Document, Heading, Paragraph, Refusal, Sheet, Wording
from thuyluc_plugins.pdf import Pdf, typefaces

BUNDLED = Path(matplotlib.get_data_path(), "fonts", "ttf")
FACES = ("", "-Bold", "-Oblique", "-BoldOblique")
ASCII = range(32, 127)
VIETNAMESE = [*ASCII, *range(0xC0, 0x1B1), *range(0x1EA0, 0x1EFA)]


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Hides the machine's fonts, and gives a function that installs a renamed DejaVu Sans."""

    def scan():
        fonts = typst.Fonts(include_system_fonts=False, font_paths=[BUNDLED, tmp_path])
        monkeypatch.setattr(typefaces, "installed", lambda: fonts)

    def add(family, codes=VIETNAMESE, faces=FACES, extra=""):
        for face in faces:
            font = TTFont(BUNDLED / f"DejaVuSans{face}.ttf")
            cutter = subset.Subsetter(subset.Options(layout_features=[]))
            cutter.populate(unicodes=codes)
            cutter.subset(font)
            for table in font["cmap"].tables:
                table.cmap |= dict(zip(map(ord, extra), "ABCDEF", strict=False))
            name = family.replace(" ", "") + face
            for record in font["name"].names:
                record.string = name if record.nameID == 6 else family
            font.save(tmp_path / f"{name}.ttf")
        scan()

    scan()
    return add


def page(*blocks):
    data = Pdf().write(Document("Thuyết minh", blocks), Wording("vi"), {})
    return PdfReader(io.BytesIO(data)).pages[0]


def fonts_of(page):
    return {
        f["/BaseFont"].split("+")[1].split("-")[0] for f in page["/Resources"]["/Font"].values()
    }


@pytest.mark.parametrize(
    ("present", "used"),
    [
        ({"Times New Roman": {}, "Liberation Serif": {}}, "TimesNewRoman"),
        ({"Times New Roman": {"codes": ASCII}, "Liberation Serif": {}}, "LiberationSerif"),
        ({"Times New Roman": {"faces": [""]}}, "NewCM10"),
        ({}, "NewCM10"),
    ],
    ids=["times", "times without Vietnamese", "times without bold", "no system fonts"],
)
def test_the_first_family_that_can_set_vietnamese_is_used(install, present, used):
    for family, limits in present.items():
        install(family, **limits)
    written = page(Heading("Lưu lượng"), Paragraph("Đường ống ướt"))
    assert fonts_of(written) == {used}
    assert "Đường ống ướt" in written.extract_text()


def test_chinese_and_korean_each_come_from_a_font_that_has_them(install):
    install("SimSun", ASCII, [""], extra="倉庫")
    install("Malgun Gothic", ASCII, [""], extra="창고")
    written = page(Paragraph("Kho 倉庫"), Sheet.of_rows(["a"], [["창고"]]))
    assert fonts_of(written) == {"NewCM10", "SimSun", "MalgunGothic"}
    assert all(name in written.extract_text() for name in ("倉庫", "창고"))


@pytest.mark.usefixtures("install")
@pytest.mark.parametrize("block", [Paragraph("Kho 倉庫"), Sheet.of_rows(["a"], [["Kho 倉庫"]])])
def test_letters_that_no_font_has_are_refused_by_name(block):
    with pytest.raises(Refusal) as refused:
        page(block)
    assert 'U+5009, which is in "Kho 倉庫"' in Wording("en").line(refused.value.cause)
