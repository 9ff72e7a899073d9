"""Which font families the PDF is set in: the machine's where they suit, else the bundled ones."""

import json
import unicodedata
from functools import cache
from pathlib import Path

import matplotlib
import typst

#: The second has the same letter widths as the first.
_TIMES = ("Times New Roman", "Liberation Serif")
#: The first two are inside typst; the others come with matplotlib.
_BUNDLED = ("New Computer Modern", "New Computer Modern Math", "DejaVu Serif", "DejaVu Sans")
#: The usual Chinese, Korean and Japanese families of Windows, macOS and Linux, serif first.
_CJK = (
    *("SimSun", "Songti SC", "Noto Serif CJK SC", "Source Han Serif SC", "Noto Serif SC"),
    *("Batang", "AppleMyungjo", "Noto Serif CJK KR", "Noto Serif KR", "NanumMyeongjo"),
    *("Microsoft YaHei", "Microsoft JhengHei", "Malgun Gothic", "Yu Gothic", "MS Gothic"),
    *("PingFang SC", "Hiragino Sans GB", "Apple SD Gothic Neo", "Arial Unicode MS"),
    *("Noto Sans CJK SC", "Noto Sans CJK TC", "Noto Sans CJK KR", "Noto Sans CJK JP"),
    *("Source Han Sans SC", "Noto Sans SC", "Noto Sans TC", "Noto Sans KR", "NanumGothic"),
    *("WenQuanYi Zen Hei", "WenQuanYi Micro Hei", "Droid Sans Fallback"),
)
_FACES = {(weight, style) for weight in (400, 700) for style in ("normal", "italic")}
_TONES = ("", "\u0300", "\u0301", "\u0303", "\u0309", "\u0323")
_VIETNAMESE = "đ" + "".join(
    unicodedata.normalize("NFC", vowel + tone) for vowel in "aăâeêioôơuưy" for tone in _TONES
)
_SAMPLE = b"""
#let (family, letters, faces) = json(bytes(sys.inputs.data))
#set text(font: family, fallback: false)
#for (weight, style) in faces { text(weight: weight, style: style, letters + upper(letters)) }
"""


@cache
def installed() -> typst.Fonts:
    """The machine's fonts and the bundled ones. They are scanned once in a process."""
    folder = str(Path(matplotlib.get_data_path(), "fonts", "ttf"))
    return typst.Fonts(font_paths=[folder])


@cache
def families(fonts: typst.Fonts) -> tuple[str, ...]:
    """The families to use. Each letter comes from the first that has it."""
    times = next(([family] for family in _TIMES if _sets_vietnamese(family, fonts)), [])
    present = set(fonts.families())
    return (*times, *_BUNDLED, *(family for family in _CJK if family in present))


def to_pdf(source: typst.Compiler) -> bytes:
    """Compile to PDF/A, which fails on a missing character where plain PDF prints a blank."""
    written = source.compile(format="pdf", pdf_standards=["a-2b"], pdf_tags=False)
    assert isinstance(written, bytes)
    return written


def _sets_vietnamese(family: str, fonts: typst.Fonts) -> bool:
    """Whether it has every letter in all four faces. Old copies of Times New Roman do not."""
    if not {(f.weight, f.style) for f in fonts.fonts() if f.family == family} >= _FACES:
        return False
    given = json.dumps([family, _VIETNAMESE, sorted(_FACES)])
    try:
        to_pdf(typst.Compiler(_SAMPLE, font_paths=fonts, sys_inputs={"data": given}))
    except typst.TypstError:
        return False
    return True
