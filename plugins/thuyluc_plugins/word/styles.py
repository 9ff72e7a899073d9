"""The dossier's styles. Each is added on first use, unless the template has one of that name."""

from typing import Any
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import qn

from thuyluc_plugins.word.markup import BOLD, CENTRED, KEEP_WITH_NEXT, NAMESPACES

FONT = "Times New Roman"
BODY_SIZE = 11
#: The line spacing of Times, in ems.
PITCH = 1.15
FORMULA_INDENT = 400
#: The points above each heading, and its size of type.
HEADINGS = ((12, 13), (9, 12), (7, 11))
#: Twips between a cell's edge and its text, in a plain table and in a worksheet.
CELL_MARGIN, TIGHT_MARGIN = 60, 35
#: Bold type and borders also show the tone, so that it survives black-and-white printing.
TONES = {
    "plain": "",
    "good": '<w:color w:val="14602A"/>',
    "warn": BOLD + '<w:color w:val="7A4A00"/>',
    "bad": BOLD + '<w:color w:val="A40000"/>',
}
FAILED_SHADE = '<w:shd w:val="clear" w:color="auto" w:fill="FBE0E0"/>'
#: The most that another font is assumed to be wider than Times. This is for Verdana's digits.
_WIDEST_FACE = 1.28
_TOGETHER = "<w:keepLines/>"
_SIDES = ("top", "left", "bottom", "right")
_LEFT = '<w:ind w:left="0" w:firstLine="0"/><w:jc w:val="left"/>'


def type_size(points: float) -> str:
    """The run property for a size of type."""
    return f'<w:sz w:val="{round(2 * points)}"/><w:szCs w:val="{round(2 * points)}"/>'


def _spacing(before: int, after: int) -> str:
    around = f'w:before="{20 * before}" w:after="{20 * after}"'
    return f'<w:spacing {around} w:line="240" w:lineRule="auto"/>'


def _rules(sides: tuple[str, ...], eighths: int, space: int = 0) -> str:
    line = f'w:val="single" w:sz="{eighths}" w:space="{space}" w:color="auto"'
    return "".join(f"<w:{side} {line}/>" for side in sides)


def _heading(level: int) -> tuple[str, str]:
    before, points = HEADINGS[level - 1]
    outline = f'<w:outlineLvl w:val="{level - 1}"/>'
    return KEEP_WITH_NEXT + _TOGETHER + _spacing(before, 4) + outline, BOLD + type_size(points)


#: Word's own styles: each one's paragraph properties and run properties.
_BUILT_IN = {
    "Title": (_spacing(12, 36) + CENTRED, BOLD + type_size(20)),
    "Subtitle": (_spacing(60, 12) + CENTRED, BOLD + "<w:caps/>" + type_size(13)),
    "heading 1": _heading(1),
    "heading 2": _heading(2),
    "heading 3": _heading(3),
    "toc 1": (_spacing(2, 0), BOLD + type_size(10)),
    "toc 2": (_spacing(0, 0) + '<w:ind w:left="400"/>', type_size(10)),
    "Body Text": (_spacing(0, 5), ""),
    "caption": (_TOGETHER + _spacing(0, 6) + CENTRED, type_size(10)),
    "footer": (f"<w:pBdr>{_rules(('top',), 4, 4)}</w:pBdr>{_spacing(0, 0)}", type_size(9)),
}
_OWN = {
    "Passed": (_TOGETHER + _spacing(3, 6), BOLD + TONES["good"]),
    "Warning": (
        f"{_TOGETHER}<w:pBdr>{_rules(('left',), 18, 4)}</w:pBdr>{_spacing(3, 6)}"
        '<w:ind w:left="130"/>',
        "",
    ),
    "Failed": (
        f"{_TOGETHER}<w:pBdr>{_rules(_SIDES, 18, 3)}</w:pBdr>{FAILED_SHADE}{_spacing(3, 6)}"
        '<w:ind w:left="110" w:right="110"/>',
        TONES["bad"],
    ),
    "Table Text": (_spacing(0, 0) + _LEFT, ""),
    "Contents Title": (KEEP_WITH_NEXT + _spacing(12, 4), BOLD + type_size(13)),
    "Table Legend": (KEEP_WITH_NEXT + _spacing(0, 3), type_size(9)),
    "Table Gap": ('<w:spacing w:before="0" w:after="0" w:line="100" w:lineRule="exact"/>', ""),
    "Formula Label": (KEEP_WITH_NEXT + _TOGETHER + _spacing(0, 1), ""),
    "Formula": (_TOGETHER + _spacing(0, 3) + f'<w:ind w:left="{FORMULA_INDENT}"/>', ""),
    "Picture": (KEEP_WITH_NEXT + _spacing(2, 2) + '<w:ind w:firstLine="0"/>' + CENTRED, ""),
}
_PARAGRAPHS = _BUILT_IN | _OWN
_TABLE_RULES = {
    "Dossier Table": (*_SIDES, "insideH", "insideV"),
    "Dossier Worksheet": (*_SIDES, "insideH", "insideV"),
    "Dossier Formula": (),
    "Dossier Facts": ("bottom", "insideH"),
    "Dossier Cover": (),
}


def house_styles(language: str) -> list[Any]:
    """The initial styles of a file with no template: one font, which every style inherits."""
    fonts = " ".join(f'w:{script}="{FONT}"' for script in ("ascii", "hAnsi", "eastAsia", "cs"))
    return list(
        parse_xml(
            f"<w:styles {NAMESPACES}><w:docDefaults><w:rPrDefault><w:rPr><w:rFonts {fonts}/>"
            f'{type_size(BODY_SIZE)}<w:lang w:val="{language}"/></w:rPr></w:rPrDefault>'
            '</w:docDefaults><w:style w:type="paragraph" w:default="1" w:styleId="Normal">'
            '<w:name w:val="Normal"/><w:qFormat/><w:pPr><w:widowControl/></w:pPr>'
            f"<w:rPr><w:rFonts {fonts}/></w:rPr></w:style></w:styles>"
        )
    )


def _quoted(text: str) -> str:
    return escape(text, {'"': "&quot;"})


class Styles:
    """Finds a style's id by its name, because the ids depend on the language of Word."""

    def __init__(self, root: Any) -> None:
        self._root = root
        self._ids: dict[tuple[str, str], str] = {}
        for style in root.xpath("w:style[@w:styleId][w:name]"):
            kind = "".join(style.xpath("@w:type")) or "paragraph"
            self._ids[kind, style.name_val.lower()] = _quoted(style.styleId)

    def stretch(self) -> float:
        """The width of the tables' font relative to Times, set high so that no number wraps."""
        fonts = self._root.xpath("w:docDefaults//w:rFonts")
        for name in ("Normal", "Table Text"):
            fonts += self._root.xpath(f"w:style[w:name/@w:val='{name}']/w:rPr/w:rFonts")
        faces = [font.get(qn("w:asciiTheme")) or font.get(qn("w:ascii")) for font in fonts]
        return 1.0 if next(filter(None, reversed(faces)), FONT) == FONT else _WIDEST_FACE

    def paragraph(self, name: str, points: int | None = None) -> str:
        """The id of a paragraph style, or of its variant in another size of type."""
        if points:
            base = f'<w:basedOn w:val="{self.paragraph(name)}"/>'
            return self._id(
                "paragraph", f"{name} {points}", f"{base}<w:rPr>{type_size(points)}</w:rPr>"
            )
        normal = self._ids.get(("paragraph", "normal"))
        links = f'<w:basedOn w:val="{normal}"/>' if normal else ""
        if name.startswith("heading"):
            links += f'<w:next w:val="{self.paragraph("Body Text")}"/>'
        layout, face = _PARAGRAPHS[name]
        looks = f"<w:qFormat/><w:pPr>{layout}</w:pPr><w:rPr>{face}</w:rPr>"
        return self._id("paragraph", name, links + looks)

    def table(self, name: str) -> str:
        """The id of a table style."""
        margin = TIGHT_MARGIN if name == "Dossier Worksheet" else CELL_MARGIN
        margins = "".join(
            f'<w:{side} w:w="{twips}" w:type="dxa"/>'
            for side, twips in zip(_SIDES, (20, margin) * 2, strict=True)
        )
        borders = f"<w:tblBorders>{_rules(_TABLE_RULES[name], 4)}</w:tblBorders>"
        looks = f"<w:tblPr>{borders}<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>"
        return self._id("table", name, looks)

    def element(self, style_id: str) -> Any:
        """The `w:style` with an id that this class gave."""
        styles = self._root.xpath("w:style[@w:styleId]")
        return next(style for style in styles if _quoted(style.styleId) == style_id)

    def _id(self, kind: str, name: str, definition: str) -> str:
        if (key := (kind, name.lower())) not in self._ids:
            new = name.title().replace(" ", "")
            while new in self._ids.values():
                new += "X"
            custom = "" if name in _BUILT_IN else 'w:customStyle="1"'
            self._root.append(
                parse_xml(
                    f'<w:style {NAMESPACES} w:type="{kind}" {custom} w:styleId="{new}">'
                    f'<w:name w:val="{name}"/>{definition}</w:style>'
                )
            )
            self._ids[key] = new
        return self._ids[key]
