"""The blocks of a document, laid out in portrait and landscape sections."""

import io
from collections.abc import Iterator, Sequence
from itertools import groupby

from docx.document import Document as WordFile
from docx.oxml.xmlchemy import serialize_for_reading
from docx.shared import Cm, Twips

from thuyluc.api import (
    Document,
    Facts,
    Figure,
    Formula,
    Heading,
    Paragraph,
    Sheet,
    Wording,
    _,
)
from thuyluc_plugins.word import markup
from thuyluc_plugins.word.cover import cover_xml
from thuyluc_plugins.word.equations import equation_lines
from thuyluc_plugins.word.markup import KEEP_WITH_NEXT, NEW_PAGE, paired, paragraph, run, spoken
from thuyluc_plugins.word.stationery import Page
from thuyluc_plugins.word.styles import BODY_SIZE, Styles
from thuyluc_plugins.word.tables import SIZES, Grid
from thuyluc_plugins.word.widths import line_count

_TONE_STYLES = {"plain": "Body Text", "good": "Passed", "warn": "Warning", "bad": "Failed"}
_LOGO = (Cm(6), Cm(2.5))
#: Twips that a figure leaves on its page for a heading and the caption.
_BESIDE_FIGURE = 2400
_FORMULA_INDENT = 400
_HEADING_POINTS = 60
_SMALLEST_SUMMARY = 8


class Body:
    """Writes one document into a Word file whose body is empty."""

    def __init__(
        self, file: WordFile, styles: Styles, document: Document, wording: Wording
    ) -> None:
        self._file, self._styles, self._document, self._wording = file, styles, document, wording
        self._page, self._blocks = Page(file), document.blocks
        self._width, self._height = self._page.room(landscape=False)
        self._grids = {
            at: Grid(block, wording, styles.stretch())
            for at, block in enumerate(self._blocks)
            if isinstance(block, Sheet | Facts)
        }
        self._pictures = self._figures = 0

    def xml(self) -> Iterator[str]:
        """The content of `w:body`, piece by piece."""
        yield from self._front()
        opening = self._opening()
        largest = self._size_for_one_page(opening)
        turned = self._turned()
        sections = [
            (side, list(places)) for side, places in groupby(range(len(turned)), turned.__getitem__)
        ]
        if not sections or sections[0][0]:
            sections.insert(0, (False, []))
        for number, (landscape, places) in enumerate(sections):
            room = self._page.room(landscape)[0]
            for at in places:
                points = largest if at in opening else SIZES[-1]
                if at in self._grids:
                    yield from self._grids[at].xml(self._styles, room, points)
                else:
                    yield self._block(at, room, points)
            setup = str(serialize_for_reading(self._page.setup(landscape, first=not number)))
            last = number == len(sections) - 1
            yield setup if last else paragraph(self._styles.paragraph("Table Gap"), "", setup)

    def _front(self) -> Iterator[str]:
        if cover := self._document.cover:
            if cover.logo:
                yield self._picture(cover.logo, *_LOGO, self._wording.line(_("Logo")))
            yield cover_xml(cover, self._wording, self._styles, self._width)
        elif self._document.title:
            yield paragraph(self._styles.paragraph("Title"), self._said(self._document.title))

    def _opening(self) -> range:
        """The summary: the blocks between a cover and the first heading that starts a page."""
        starts = (at for at, b in enumerate(self._blocks) if isinstance(b, Heading) and b.new_page)
        return range(next(starts, 0) if self._document.cover else 0)

    def _size_for_one_page(self, places: Sequence[int]) -> int:
        def height(at: int, points: int) -> float:
            if at in self._grids:
                return self._grids[at].height(self._width, points)
            if isinstance(block := self._blocks[at], Paragraph):
                lines = line_count(self._wording.lines(block.text), 1.1 * points, self._width)
                return 1.15 * (points + 1) * lines + 12
            return _HEADING_POINTS

        sizes = range(SIZES[-1], _SMALLEST_SUMMARY, -1)
        fitting = (s for s in sizes if 20 * sum(height(at, s) for at in places) <= self._height)
        return next(fitting, _SMALLEST_SUMMARY)

    def _turned(self) -> list[bool]:
        """Whether each block is on a landscape page: a wide table, and its heading and lead-in."""
        turned = [False] * len(self._blocks)
        for at, grid in self._grids.items():
            if not grid.fits(self._width):
                start = at
                if start and isinstance(self._blocks[start - 1], Paragraph):
                    start -= 1
                while start and isinstance(self._blocks[start - 1], Heading):
                    start -= 1
                turned[start : at + 1] = [True] * (at + 1 - start)
        return turned

    def _block(self, at: int, room: int, largest: int) -> str:
        style, block = self._styles.paragraph, self._blocks[at]
        match block:
            case Heading(text, level, new_page):
                fresh = new_page or (at == 0 and self._document.cover)
                return paragraph(
                    style(f"heading {level}"), self._said(text), NEW_PAGE if fresh else ""
                )
            case Paragraph(text, tone):
                points = largest if largest < SIZES[-1] else None
                keep = KEEP_WITH_NEXT if tone == "plain" and at + 1 in self._grids else ""
                return paragraph(style(_TONE_STYLES[tone], points), self._said(text), keep)
            case Formula():
                ems = (room - _FORMULA_INDENT) / (20 * BODY_SIZE)
                *lines, last = equation_lines(block, self._wording, ems)
                return (
                    paragraph(style("Formula Label"), self._said(block.label))
                    + "".join(paragraph(style("Formula"), line, KEEP_WITH_NEXT) for line in lines)
                    + paragraph(style("Formula"), last)
                )
            case Figure():
                return self._figure(block, room)
        raise TypeError(block)

    def _said(self, text: object) -> str:
        return paired(self._wording.lines(text), self._wording)

    def _figure(self, figure: Figure, room: int) -> str:
        wording = self._wording
        self._figures += 1
        names, captions = wording.lines(_("Fig.")), wording.lines(figure.caption)
        # The second language repeats the figure's number, and does not increase it.
        counters = ("SEQ Figure \\* ARABIC", "SEQ Figure \\c")
        caption = markup.BREAK.join(
            spoken(f"{name} ", place, wording)
            + markup.field(counters[place], str(self._figures))
            + run(". ")
            + spoken(said, place, wording)
            for place, (name, said) in enumerate(zip(names, captions, strict=False))
        )
        width = min(Cm(figure.size[0]), Twips(room))
        height = Twips(self._height - _BESIDE_FIGURE)
        picture = self._picture(figure.render(wording, "png"), width, height, " / ".join(captions))
        return picture + paragraph(self._styles.paragraph("caption"), caption)

    def _picture(self, png: bytes, widest: int, tallest: int, description: str) -> str:
        inline = self._file.part.new_pic_inline(io.BytesIO(png))
        scale = min(widest / inline.extent.cx, tallest / inline.extent.cy)
        size = round(inline.extent.cx * scale), round(inline.extent.cy * scale)
        for extent in inline.xpath("wp:extent | .//a:ext[@cx]"):
            extent.cx, extent.cy = size
        self._pictures += 1
        # Start high, to avoid the ids of the pictures in a template's headers.
        inline.docPr.set("id", str(10_000 + self._pictures))
        inline.docPr.set("descr", markup.legal(description))
        drawing = f"<w:r><w:drawing>{serialize_for_reading(inline)}</w:drawing></w:r>"
        return paragraph(self._styles.paragraph("Picture"), drawing)
