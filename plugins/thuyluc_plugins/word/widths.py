"""How wide words are in Times, estimated without the font."""

import math
import unicodedata
from collections.abc import Iterable
from functools import cache

from thuyluc.api import ColumnFitter
from thuyluc_plugins.word.styles import CELL_MARGIN

#: Advance widths of Times in ems, rounded up within each group.
_GROUPS = {
    " .,": 0.25,
    "ijlt:;/'": 0.28,
    "frI()[]-!²³": 0.34,
    "sJ": 0.39,
    "acez": 0.45,
    "0123456789bdđghknopquvxy_": 0.5,
    "FPSELTZ+−×=≤≥<>": 0.61,
    "m%": 0.83,
    "MW@": 0.95,
}
_EMS = {letter: ems for letters, ems in _GROUPS.items() for letter in letters}
_BOLD = 1.1
_PADDING = 2 * CELL_MARGIN + 30


@cache
def _letter(letter: str) -> float:
    return _EMS.get(unicodedata.normalize("NFD", letter)[0], 0.73 if letter < "\u2e80" else 1.0)


def ems(text: str) -> float:
    """The width of a line in ems, which are multiples of the font size.

    >>> ems("12,5")
    1.75
    """
    return sum(map(_letter, text))


def line_count(lines: Iterable[str], points: float, twips: int) -> int:
    """How many lines these take once wrapped to a width, allowing for ragged ends."""
    room = max(twips - _PADDING, 1) / (20 * points)
    parts = (part for line in lines for part in line.split("\n"))
    return sum(max(1, math.ceil(1.1 * ems(part) / room)) for part in parts)


def fitter(stretch: float) -> ColumnFitter:
    """The fitter for a font `stretch` times as wide as Times. Face 1 is bold."""
    return ColumnFitter(
        lambda text, face: stretch * (_BOLD if face else 1.0) * ems(text),
        lambda size: _PADDING / 20,
    )
