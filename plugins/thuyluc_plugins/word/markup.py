"""Runs and paragraphs as WordprocessingML. Word requires properties in the schema's order."""

import re
import unicodedata
from collections.abc import Sequence
from xml.sax.saxutils import escape

from docx.oxml.ns import nsdecls

from thuyluc.api import Notation, Wording

NAMESPACES = nsdecls("w", "m", "r", "wp", "a", "pic")
BOLD = "<w:b/>"
KEEP_WITH_NEXT = "<w:keepNext/>"
NEW_PAGE = "<w:pageBreakBefore/>"
CENTRED = '<w:jc w:val="center"/>'
BREAK = "<w:r><w:br/></w:r>"
_TAGS = {"vi": "vi-VN", "en": "en-GB"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def legal(text: str) -> str:
    """The text in NFC form, with U+FFFD in place of each character that XML does not allow."""
    return unicodedata.normalize("NFC", _NOT_XML.sub("\ufffd", text))


def language_tag(wording: Wording, place: int = 0) -> str:
    """The proofing language of the reader's first or second language."""
    return _TAGS[wording.languages[place]]


def run(text: str, properties: str = "") -> str:
    """Text as typed, with its line breaks and tabs."""
    if not text:
        return ""
    breaks = {"\n": "<w:br/>", "\t": "<w:tab/>", "\r": "", "": ""}
    inside = "".join(
        breaks[part] if part in breaks else _text(part)
        for part in re.split("([\n\t\r])", legal(text))
    )
    return f"<w:r>{properties and f'<w:rPr>{properties}</w:rPr>'}{inside}</w:r>"


def _text(text: str) -> str:
    kept = ' xml:space="preserve"' if text != text.strip() else ""
    return f"<w:t{kept}>{escape(text)}</w:t>"


def spoken(text: str, place: int, wording: Wording, weight: str = "") -> str:
    """A run in the first language (`place` 0), or in italics in the second (`place` 1)."""
    colour = weight.removeprefix(BOLD)
    face = weight.removesuffix(colour) + "<w:i/>" * place + colour
    return run(text, f'{face}<w:lang w:val="{language_tag(wording, place)}"/>')


def paired(lines: Sequence[str], wording: Wording, weight: str = "", between: str = BREAK) -> str:
    """The runs of one text in each language, by default one under the other."""
    return between.join(spoken(line, place, wording, weight) for place, line in enumerate(lines))


def symbol(name: str, weight: str = "") -> str:
    """A variable such as `P_t`, with a real subscript."""
    letter, _mark, subscript = Notation().write(name).partition("_")
    lowered = f'{weight}<w:vertAlign w:val="subscript"/>'
    return run(letter, f"{weight}<w:i/>") + run(subscript, lowered)


def field(instruction: str, shown: str) -> str:
    """A value that Word keeps up to date, such as the page number."""
    return f'<w:fldSimple w:instr=" {instruction} ">{run(shown)}</w:fldSimple>'


def paragraph(style: str, runs: str = "", properties: str = "") -> str:
    """A paragraph in the style with this id."""
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{runs}</w:p>'
