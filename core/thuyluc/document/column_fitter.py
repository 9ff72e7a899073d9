"""Choose the type size and the column widths at which a table fits a page."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass

#: In ems: a longer word, such as a hash, breaks in its cell and does not shrink the whole table.
_LONGEST_WORD = 12.0
#: In ems: prose is not squeezed below this while a smaller type would spare it.
_NARROWEST_PROSE = 7.0
#: In ems: no column asks for more than this, so a long sentence wraps.
_LONGEST_LINE = 40.0
#: A header asks for this share of its width. It wraps rather than take room from the rows.
_TITLE_SHARE = 0.6
#: A type size is chosen that gives each column this much more than it needs, if it wants that.
_COMFORT = 1.3


@dataclass(frozen=True)
class ColumnFitter:
    """Fits a table's columns to a page, for a report format that has pages.

    `measure` each column, then `fit` them all. Widths of text are in ems, which are multiples of
    the type size. Sizes and room are in points.
    """

    #: Gives the width in ems of some text in a face. The writer numbers its faces as it likes.
    width: Callable[[str, int], float]
    #: Gives the points that a cell's two margins take, at a type size.
    padding: Callable[[float], float]

    def measure(
        self,
        titles: Collection[tuple[str, int]],
        lines: Collection[tuple[str, int]],
        numeric: bool = False,
    ) -> tuple[float, float]:
        """A column's span: the ems that it needs, and the ems that it could use.

        `titles` are its header's lines and `lines` its cells', each as text and face.
        A `numeric` column needs its lines whole, since a figure must not wrap.
        """
        words = {(word, face) for text, face in (*titles, *lines) for word in text.split()}
        longest, widest, title = (
            max((self.width(*one) for one in texts), default=0.0)
            for texts in (words, lines, titles)
        )
        unbroken = min(widest, 2 * _LONGEST_WORD if numeric else _NARROWEST_PROSE)
        least = max(min(longest, _LONGEST_WORD), unbroken, 1.0)
        return least, max(least, min(widest, _LONGEST_LINE), _TITLE_SHARE * title)

    def fits(self, spans: Sequence[tuple[float, float]], room: float, size: float) -> bool:
        """Whether every column gets what it needs at a type size."""
        return sum(least * size + self.padding(size) for least, _most in spans) <= room

    def fit(
        self, spans: Sequence[tuple[float, float]], room: float, sizes: Iterable[float]
    ) -> tuple[float, list[float]]:
        """The largest of the `sizes` that suits the columns, and their widths, which fill the room.

        If none suits them, it is the smallest size.

        >>> fitter = ColumnFitter(lambda text, face: len(text) / 2, lambda size: 5)
        >>> fitter.fit([(2, 2), (5, 30)], 100, [8, 10, 12])
        (10, [25.0, 75.0])
        """
        sizes = sorted(sizes)
        wanted = [(min(most, _COMFORT * least), most) for least, most in spans]
        size = max((size for size in sizes if self.fits(wanted, room, size)), default=sizes[0])
        needs, wants = ([ems[at] * size + self.padding(size) for ems in spans] for at in (0, 1))
        if sum(wants) <= room:
            return size, [want + (room - sum(wants)) / len(spans) for want in wants]
        if sum(needs) >= room:
            return size, [need * room / sum(needs) for need in needs]
        # A power below one favours the short columns, which a little more room saves from wrapping.
        shares = [(want - need) ** 0.85 for need, want in zip(needs, wants, strict=True)]
        spare = room - sum(needs)
        return size, [n + spare * (s / sum(shares)) for n, s in zip(needs, shares, strict=True)]
