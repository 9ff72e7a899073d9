"""How wide words and columns are in Times, estimated without the font."""

import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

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
#: Twips left in a cell for its borders.
_SLACK = 20


class Span(NamedTuple):
    """A column's widths, in ems."""

    #: Its longest word or figure.
    tightest: float
    #: The least at which its text reads well.
    least: float
    #: The width of a typical cell on one line.
    usual: float
    #: The width at which nothing wraps.
    most: float


@cache
def _letter(letter: str) -> float:
    return _EMS.get(unicodedata.normalize("NFD", letter)[0], 0.73 if letter < "\u2e80" else 1.0)


def ems(text: str) -> float:
    """The width of a line in ems, which are multiples of the font size.

    >>> ems("12,5")
    1.75
    """
    return sum(map(_letter, text))


def line_count(lines: Iterable[str], points: float, twips: int, margin: int = CELL_MARGIN) -> int:
    """How many lines these take once wrapped in a cell."""
    room, count = max(twips - 2 * margin, 1) / (20 * points), 0
    for part in (part for line in lines for part in line.split("\n")):
        used = room
        for word in part.split(" "):
            if (used := used + _EMS[" "] + (width := ems(word))) > room:
                broken, used = divmod(width, room)
                count += 1 + int(broken)
    return count


def fitter(stretch: float, margin: int) -> ColumnFitter:
    """The fitter for a font `stretch` times as wide as Times. Face 1 is bold."""
    return ColumnFitter(
        lambda text, face: stretch * (_BOLD if face else 1.0) * ems(text),
        lambda size: (2 * margin + _SLACK) / 20,
    )


def shared(fitter: ColumnFitter, spans: Sequence[Span], room: float, size: float) -> list[float]:
    """Each column's width in points. Room goes by the typical cell, not by the longest one."""
    pairs = [(span.least, span.most) for span in spans]
    if not fitter.fits(pairs, room, size):
        return fitter.fit([(span.tightest, span.least) for span in spans], room, [size])[1]
    for step in range(1, 80):
        wider = [(min(max(s.least, step / 10 * s.usual**0.75), s.most), s.most) for s in spans]
        if not fitter.fits(wider, room, size):
            break
        pairs = wider
    return fitter.fit(pairs, room, [size])[1]
