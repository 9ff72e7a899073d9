"""Formulas as Word's own equations (OMML), which a firm can edit."""

from typing import Any
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import qn

from thuyluc.api import Formula, Notation, Wording
from thuyluc_plugins.word.markup import NAMESPACES, legal
from thuyluc_plugins.word.widths import ems

_MATH_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
#: Marks where a line may break. It is an XML comment, so escaped text cannot contain it.
_JOINT = "<!--joint-->"
_SIGN_SPACE = 0.5
#: Cambria Math is wider than Times.
_STRETCH = 1.12


def _math(text: str) -> str:
    return f"<m:r>{_MATH_FONT}<m:t>{escape(text)}</m:t></m:r>"


def _words(text: str, face: str = "") -> str:
    return (
        f"<m:r><m:rPr><m:nor/></m:rPr>{face and f'<w:rPr>{face}</w:rPr>'}"
        f'<m:t xml:space="preserve">{escape(legal(text))}</m:t></m:r>'
    )


#: An invisible left operand. Without one, Word treats a sign as unary and LibreOffice shows an
#: error.
_NOTHING = _words("\u200b")


class WordNotation(Notation):
    """Prints an expression as the content of an `m:oMath`."""

    stacks_fractions = True

    def text(self, text: str) -> str:
        return _words(text)

    def symbol(self, letter: str, subscript: str) -> str:
        base = _math(letter) if len(letter) == 1 else _words(letter, "<w:i/>")
        if not subscript:
            return base
        return f"<m:sSub><m:e>{base}</m:e><m:sub>{_words(subscript)}</m:sub></m:sSub>"

    def join(self, left: str, sign: str, right: str) -> str:
        if sign == ";":
            return left + _words("; ") + right
        return (left and left + _JOINT) + _math(sign) + right

    def fraction(self, top: str, bottom: str) -> str:
        return f"<m:f><m:num>{_whole(top)}</m:num><m:den>{_whole(bottom)}</m:den></m:f>"

    def power(self, base: str, exponent: str) -> str:
        return f"<m:sSup><m:e>{_whole(base)}</m:e><m:sup>{_whole(exponent)}</m:sup></m:sSup>"

    def root(self, inside: str) -> str:
        no_degree = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
        return f"<m:rad>{no_degree}<m:e>{_whole(inside)}</m:e></m:rad>"

    def brackets(self, inside: str, pair: str = "()") -> str:
        ends = f'<m:begChr m:val="{pair[0]}"/><m:endChr m:val="{pair[1]}"/>'
        return f"<m:d><m:dPr>{ends}</m:dPr><m:e>{_whole(inside)}</m:e></m:d>"


def _whole(term: str) -> str:
    return term.replace(_JOINT, "")


def _width(element: Any) -> float:
    if element.tag == qn("m:t"):
        return _STRETCH * ems(element.text or "") + _SIGN_SPACE * (element.text in tuple("+−×="))
    inner = [_width(child) for child in element]
    if element.tag == qn("m:f"):
        return max(inner) + 0.3
    if element.tag in (qn("m:sub"), qn("m:sup")):
        return 0.75 * sum(inner)
    return sum(inner) + (element.tag in (qn("m:d"), qn("m:rad")))


def _ems(terms: str) -> float:
    return _width(parse_xml(f"<m:oMath {NAMESPACES}>{_whole(terms)}</m:oMath>"))


def _sides(formula: Formula, wording: Wording) -> list[str]:
    return formula.sides(WordNotation(lambda number: wording.brief(number, digits=7)), wording)


def equation_width(formula: Formula, wording: Wording) -> float:
    """The width of a formula on one line, in ems."""
    return _ems(_math("=").join(_sides(formula, wording)))


def equation_lines(formula: Formula, wording: Wording, room: float) -> list[str]:
    """A displayed equation for each line of at most `room` ems.

    Lines break at the equals signs, and between terms only where one side is too long by itself.
    """
    first, *sides = _sides(formula, wording)
    lines = [first]
    for number, side in enumerate(sides):
        side = _math("=") + side
        if number and _ems(lines[-1] + side) > room:
            lines.append(_NOTHING)
        for place, term in enumerate(side.split(_JOINT)):
            if place and _ems(lines[-1] + term) > room:
                lines.append(_words("\u2003"))
            lines[-1] += term
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return [f"<m:oMathPara>{left}<m:oMath>{line}</m:oMath></m:oMathPara>" for line in lines]
