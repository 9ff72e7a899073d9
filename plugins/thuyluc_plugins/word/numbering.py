"""Number the headings with a Word list: the template's own if it has one, else a new one."""

import re
from collections.abc import Sequence
from typing import Any, cast

from docx.document import Document as WordFile
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsmap, qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.parts.numbering import NumberingPart

from thuyluc_plugins.word.markup import NAMESPACES
from thuyluc_plugins.word.styles import Styles

#: Twips from the margin to a heading's text, at each level.
_INDENTS = (400, 560, 720)
_ROMAN = {"C": 100, "XC": 90, "L": 50, "XL": 40, "X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1}


def depths(levels: Sequence[int]) -> list[int]:
    """Each heading's depth. A skipped level is ignored, so that no number has a zero.

    >>> depths([2, 1, 3, 2, 3])
    [1, 1, 2, 2, 3]
    """
    found, above = [], list[int]()
    for level in levels:
        above = [*(one for one in above if one < level), level]
        found.append(len(above))
    return found


class Numbering:
    """Puts the numbering in the heading styles, so that a heading added in Word gets a number."""

    def __init__(self, file: WordFile, styles: Styles) -> None:
        self._lists = _lists_of(file)
        self._counts: dict[str, list[int]] = {}
        ids = [styles.paragraph(f"heading {depth}") for depth in (1, 2, 3)]
        headings = [styles.element(name) for name in ids]
        self._places: list[tuple[str, int]] = []
        own = [self._place(style) for style in headings]
        shared = own[0][0] if own[0] else self._add_list()
        for level, (style, place) in enumerate(zip(headings, own, strict=True)):
            # A style based on the heading above inherits that heading's level, not its own.
            if not (own[0] and place) or place in self._places:
                place = self._join(style, ids[level], shared, level)
            self._places.append(place)

    def next(self, depth: int) -> str:
        """The number that Word shows for the next heading."""
        name, level = self._places[depth - 1]
        counts = self._counts.setdefault(name, [0] * 9)
        counts[level:] = [counts[level] + 1] + [0] * (8 - level)
        legal = _find(self._level(name, level), "w:isLgl")

        def shown(found: re.Match[str]) -> str:
            if (defined := self._level(name, at := int(found[1]) - 1)) is None:
                return ""
            start = _value(defined, "w:start")
            number = max(counts[at] - 1, 0) + (int(start) if start.isdecimal() else 1)
            return _spelt(number, "decimal" if legal else _value(defined, "w:numFmt"))

        return re.sub("%([1-9])", shown, _value(self._level(name, level), "w:lvlText"))

    def _place(self, style: Any) -> tuple[str, int] | None:
        """The list and the level at which a style is numbered, itself or by inheritance."""
        chain: list[Any] = []
        while style is not None and style not in chain:
            chain.append(style)
            style = style.base_style
        name, level = (
            next(filter(None, (_value(one, f"w:pPr/w:numPr/w:{tag}") for one in chain)), "0")
            for tag in ("numId", "ilvl")
        )
        if not (name.isdecimal() and level in tuple("012345678")):
            return None
        if (defined := self._level(name, int(level))) is None:
            return None
        return (name, int(level)) if _value(defined, "w:lvlText") else None

    def _definition(self, name: str) -> Any:
        """A list's `w:abstractNum`, or `None`. It may refer to a list style that has the levels."""
        used = f"w:num[@w:numId={int(name)}]/w:abstractNumId/@w:val"
        own = f"w:abstractNum[@w:abstractNumId=../{used}]"
        linked = f"w:abstractNum[w:styleLink/@w:val=../{own}/w:numStyleLink/@w:val]"
        found = _find(self._lists, linked) or _find(self._lists, own)
        return found[0] if found else None

    def _level(self, name: str, level: int) -> Any:
        if (definition := self._definition(name)) is None:
            return None
        return next(iter(_find(definition, f"w:lvl[@w:ilvl={level}]")), None)

    def _add_list(self) -> str:
        taken = _find(self._lists, "w:abstractNum/@w:abstractNumId")
        new = next(n for n in range(len(taken) + 1) if str(n) not in taken)
        definition = parse_xml(
            f'<w:abstractNum {NAMESPACES} w:abstractNumId="{new}">'
            '<w:multiLevelType w:val="multilevel"/></w:abstractNum>'
        )
        self._lists.insert(len(_find(self._lists, "w:numPicBullet | w:abstractNum")), definition)
        return str(self._lists.add_num(new).numId)

    def _join(self, style: Any, style_id: str, name: str, level: int) -> tuple[str, int]:
        """Number a style at one level of a list, as 1, 1.1 or 1.1.1."""
        definition, indent = self._definition(name), _INDENTS[level]
        for kind in _find(definition, "w:multiLevelType"):
            kind.set(qn("w:val"), "multilevel")
        for old in _find(definition, f"w:lvl[@w:ilvl={level}]"):
            definition.remove(old)
        pattern = ".".join(f"%{at + 1}" for at in range(level + 1))
        new = parse_xml(
            f'<w:lvl {NAMESPACES} w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
            f'<w:pStyle w:val="{style_id}"/><w:lvlText w:val="{pattern}"/><w:lvlJc w:val="left"/>'
            f'<w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr></w:lvl>'
        )
        definition.insert(len(_find(definition, f"*[not(@w:ilvl > {level})]")), new)
        numbered = style.get_or_add_pPr().get_or_add_numPr()
        numbered.get_or_add_ilvl().val, numbered.get_or_add_numId().val = level, int(name)
        return name, level


def _lists_of(file: WordFile) -> Any:
    """The file's `w:numbering`. python-docx cannot add one to a file that has none."""
    try:
        return cast(NumberingPart, file.part.part_related_by(RELATIONSHIP_TYPE.NUMBERING)).element
    except KeyError:
        root = parse_xml(f"<w:numbering {NAMESPACES}/>")
        name, kind = PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING
        part = NumberingPart(name, kind, root, file.part.package)
        file.part.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
        return root


def _find(element: Any, path: str) -> list[Any]:
    # python-docx knows the namespaces only for the elements that it has a class for.
    known = isinstance(element, BaseOxmlElement)
    return list(element.xpath(path) if known else element.xpath(path, namespaces=nsmap))


def _value(element: Any, path: str) -> str:
    return str(next(iter(_find(element, f"{path}/@w:val")), ""))


def _spelt(number: int, form: str) -> str:
    """A number in one of Word's formats.

    >>> [_spelt(14, form) for form in ("upperRoman", "lowerLetter", "decimal")]
    ['XIV', 'n', '14']
    """
    if form.endswith("Roman"):
        text = ""
        for letters, worth in _ROMAN.items():
            times, number = divmod(number, worth)
            text += letters * times
    elif form.endswith("Letter"):
        text = chr(ord("A") + (number - 1) % 26) * ((number + 25) // 26)
    else:
        text = str(number)
    return text.lower() if form.startswith("lower") else text
