"""Collect the text of a cell of an Excel workbook, run by run."""

import re
import unicodedata

from thuyluc.api import Place
from thuyluc_plugins.workbook.grid import MOST_LETTERS, Findings, too_large
from thuyluc_plugins.workbook.package import Attributes

_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")


def is_on(attributes: Attributes) -> bool:
    """Whether a tag such as `strike` switches its property on."""
    return attributes.get("val", "1") in ("1", "true")


class Texts:
    """Collects the text of a cell or a shared string, without its phonetic guides."""

    def __init__(self, found: Findings, place: Place) -> None:
        self.found, self.place = found, place
        self.pieces: list[str] = []
        #: For each piece in a font of its own: whether that font is struck through.
        self.runs: dict[int, bool] = {}
        self.is_open = self.is_guide = False
        self._strikes: bool | None = None

    def mark(self, tag: str, attributes: Attributes) -> None:
        """Follow the tags that say how a run looks."""
        if tag in ("r", "rPr"):
            self._strikes = None if tag == "r" else False
        elif tag == "strike":
            self._strikes = is_on(attributes)
        elif tag == "rPh":
            self.is_guide = True

    def add(self, text: str) -> None:
        """Take in the text of the open tag."""
        if self.is_open and not self.is_guide:
            if self._strikes is not None:
                self.runs[len(self.pieces)] = self._strikes
            self.pieces.append(text)
            self.found.letters += len(text)
            if self.found.letters > MOST_LETTERS:
                too_large(self.place)

    def unstruck(self) -> tuple[str, str]:
        """The text that is not struck through: in a plain cell, and in one with a struck font."""
        plain, struck = (
            _clean("".join(p for at, p in enumerate(self.pieces) if not self.runs.get(at, cell)))
            for cell in (False, True)
        )
        return plain, struck

    def take(self) -> str:
        """The whole text. The next starts empty."""
        text = "".join(self.pieces)
        self.pieces.clear()
        self.runs.clear()
        self._strikes = None
        return _clean(text)


def _clean(text: str) -> str:
    if "_x" in text:
        text = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    if "\r" in text:
        text = text.replace("\r\n", "\n")
    return text if text.isascii() else unicodedata.normalize("NFC", text)
