"""Share a page's width among the columns of a table."""

from collections.abc import Sequence
from typing import NamedTuple

from thuyluc.api import ColumnFitter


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


def fits(fitter: ColumnFitter, spans: Sequence[Span], room: float, size: float) -> bool:
    """Whether the columns fit in `room` points with no word broken."""
    return fitter.fits([(span.tightest, span.most) for span in spans], room, size)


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
