"""Which letters the fonts have, and how wide they are."""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator

import typst

from thuyluc.api import Refusal, _
from thuyluc_plugins.pdf import typefaces

_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ufeff]")
_QUOTED = 60
#: A `face` argument is an index into this list.
_FACES = [(weight, style) for style in ("normal", "italic") for weight in ("regular", "bold")]
_PROBE = b"""
#let data = json(bytes(sys.inputs.data))
#set text(font: data.fonts, fallback: false, ligatures: false, cjk-latin-spacing: none, size: 100pt)
#data.letters.join(" ")
#context [#metadata(data.letters.map(letter => data.faces.map(((weight, style)) => {
  let width(said) = measure(text(weight: weight, style: style, said)).width
  (width("|" + letter + "|") - width("||")) / 100pt
}))) <widths>]
"""


def compiler(source: bytes, data: dict[str, object], root: str) -> typst.Compiler:
    """A typst compiler for `source`. `data` is passed as JSON, so it is never read as markup."""
    fonts = typefaces.installed()
    data = data | {"fonts": typefaces.families(fonts)}
    given = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return typst.Compiler(source, root=root, font_paths=fonts, sys_inputs={"data": given})


def printable(text: str) -> str:
    """The text with its accents composed, one kind of line end and no control codes."""
    if not text.isprintable():
        text = _CONTROLS.sub(" ", "\n".join(text.splitlines()).replace("\t", " "))
    return unicodedata.normalize("NFC", text)


class Ruler:
    """Measures text in ems, so that columns can be sized without typesetting each cell twice."""

    def __init__(self, root: str) -> None:
        self._root = root
        self._widths = [{"\n": 0.0} for _face in _FACES]
        self.learn(["".join(map(chr, range(32, 127)))])

    def learn(self, texts: Iterable[str]) -> None:
        """Measure any new characters in `texts`. Raises `Refusal` for one that no font has."""
        known = self._widths[0]
        new = {letter: text for text in texts for letter in text if letter not in known}
        if not (letters := list(new)):
            return
        if not self._prints(letters):
            while len(letters) > 1:
                half = len(letters) // 2
                letters = letters[half:] if self._prints(letters[:half]) else letters[:half]
            raise _unprintable(letters[0], new[letters[0]])
        found = self._probe(letters).query("<widths>", field="value", one=True)
        for letter, widths in zip(letters, json.loads(found), strict=True):
            for face, width in zip(self._widths, widths, strict=True):
                face[letter] = width

    def width(self, text: str, face: int = 0) -> float:
        """The width of one line."""
        try:
            return sum(map(self._widths[face].__getitem__, text))
        except KeyError:
            self.learn([text])
            return self.width(text, face)

    def break_words(self, text: str, room: float, face: int = 0) -> str:
        """The text with a line end inside each word that is wider than `room`."""
        if self.width(text, face) <= room:
            return text
        return re.sub(r"[^ \n]+", lambda word: "\n".join(self._pieces(word[0], room, face)), text)

    def wrap(self, text: str, room: float, face: int = 0) -> list[str]:
        """The text as lines no wider than `room`."""
        if "\n" not in text and self.width(text, face) <= room:
            return [text]
        lines = []
        for typed in self.break_words(text, room, face).split("\n"):
            first, *words = typed.split(" ")
            lines.append(first)
            for word in words:
                if self.width(longer := f"{lines[-1]} {word}", face) <= room:
                    lines[-1] = longer
                else:
                    lines.append(word)
        return lines

    def _pieces(self, word: str, room: float, face: int) -> Iterator[str]:
        start, used = 0, 0.0
        for at, letter in enumerate(word):
            width = self._widths[face][letter]
            if used + width > room and at > start:
                yield word[start:at]
                start, used = at, 0.0
            used += width
        yield word[start:]

    def _probe(self, letters: list[str]) -> typst.Compiler:
        return compiler(_PROBE, {"letters": letters, "faces": _FACES}, self._root)

    def _prints(self, letters: list[str]) -> bool:
        if any(unicodedata.category(letter) == "Cs" for letter in letters):
            return False
        try:
            typefaces.to_pdf(self._probe(letters))
        except typst.TypstError:
            return False
        return True


def _unprintable(letter: str, text: str) -> Refusal:
    start = max(0, text.index(letter) - _QUOTED // 2)
    quoted = text[start : start + _QUOTED].encode(errors="replace").decode()
    code = f"U+{ord(letter):04X}"
    cause = _(
        'The PDF fonts have no letter {code}, which is in "{text}".',
        code=code,
        text=quoted,
    )
    mend = _(
        "Write it in Latin letters, or make the report as .docx or .html. For Chinese or Korean, "
        "you can install the font Noto Sans CJK."
    )
    return Refusal(cause, mend)
