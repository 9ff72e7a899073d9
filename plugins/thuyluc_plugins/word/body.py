"""The blocks of a document, laid out in portrait and landscape sections."""

import io
from collections.abc import Iterator
from functools import cache, partial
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
from thuyluc_plugins.word.contents import (
    DEEPEST,
    Entry,
    bookmarked,
    contents_xml,
    update_on_opening,
)
from thuyluc_plugins.word.cover import cover_xml
from thuyluc_plugins.word.formulas import Step
from thuyluc_plugins.word.markup import KEEP_WITH_NEXT, NEW_PAGE, paired, paragraph, run, spoken
from thuyluc_plugins.word.numbering import Numbering, depths
from thuyluc_plugins.word.paging import Extent, Item, Place, places
from thuyluc_plugins.word.stationery import Page
from thuyluc_plugins.word.styles import BODY_SIZE, HEADINGS, PITCH, Styles
from thuyluc_plugins.word.tables import ROOMY, SMALL, Grid
from thuyluc_plugins.word.widths import line_count

_TONE_STYLES = {"plain": "Body Text", "good": "Passed", "warn": "Warning", "bad": "Failed"}
_LOGO = (Cm(6), Cm(2.5))
#: Twips that a figure leaves on its page for a heading and the caption.
_BESIDE_FIGURE = 1800
#: In points: the title of the contents, and one of its entries.
_CONTENTS_TITLE, _ENTRY = 31.0, 12.3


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
        headings = {at: b for at, b in enumerate(self._blocks) if isinstance(b, Heading)}
        self._depths = dict(
            zip(headings, depths([h.level for h in headings.values()]), strict=True)
        )
        self._listed = {at: h.text for at, h in headings.items() if self._depths[at] <= DEEPEST}
        # The summary is the blocks between a cover and the first heading that starts a page.
        starts = (at for at, heading in headings.items() if heading.new_page)
        self._split = next(starts, 0) if document.cover else 0
        fitting = (size for size in (ROOMY, SMALL) if self._summary_fits(size))
        self._summary_size = next(fitting, SMALL)
        self._contents_on_new_page = self._summary_fits(SMALL)

    def xml(self) -> Iterator[str]:
        """The content of `w:body`, piece by piece."""
        numbering = Numbering(self._file, self._styles)
        yield from self._front()
        # `None` stands for the contents.
        order: list[int | None] = list(range(len(self._blocks)))
        if self._split:
            order.insert(self._split, None)
        heights = self._height / 20, self._page.room(landscape=True)[1] / 20
        placed = dict(zip(order, places(list(map(self._item, order)), heights), strict=True))
        sections = [(side, list(group)) for side, group in groupby(order, lambda at: placed[at][0])]
        if not sections or sections[0][0]:
            sections.insert(0, (False, []))
        for number, (landscape, members) in enumerate(sections):
            room = self._page.room(landscape)[0]
            for at in members:
                if at is None:
                    yield self._contents(numbering, placed, room)
                elif at in self._grids:
                    yield from self._grids[at].xml(self._styles, room, self._largest(at))
                else:
                    yield self._block(at, room)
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

    def _contents(self, numbering: Numbering, placed: dict[int | None, Place], room: int) -> str:
        update_on_opening(self._file)
        numbers = {at: numbering.next(depth) for at, depth in self._depths.items()}
        # The cover is page 1. A summary that begins in landscape has counted it already.
        first = 2 - placed[0].page
        entries = [
            Entry(at, self._depths[at], numbers[at], text, first + placed[at].page)
            for at, text in self._listed.items()
        ]
        return contents_xml(entries, self._wording, self._styles, room, self._contents_on_new_page)

    def _summary_fits(self, largest: int) -> bool:
        extents = (self._extent(at, largest, False) for at in range(self._split))
        return 20 * sum(sum(extent.pieces) for extent in extents) <= self._height

    def _largest(self, at: int) -> int:
        return self._summary_size if at < self._split else ROOMY

    def _starts_page(self, at: int) -> bool:
        """The contents begin the new page that the chapter after them asks for."""
        if at == 0 and self._document.cover:
            return True
        block = self._blocks[at]
        return isinstance(block, Heading) and block.new_page and not 0 < at == self._split

    def _leads(self, at: int) -> bool:
        block = self._blocks[at]
        introduces = isinstance(block, Paragraph) and block.tone == "plain"
        return isinstance(block, Heading) or (introduces and at + 1 in self._grids)

    def _item(self, at: int | None) -> Item:
        if at is None:
            titles = map(self._wording.line, self._listed.values())
            lines = line_count(titles, ROOMY, self._width - 1200)
            extent = Extent([_CONTENTS_TITLE, *[_ENTRY] * lines])
            return Item(lambda landscape: extent, new_page=self._contents_on_new_page)
        wide = at in self._grids and self._grids[at].is_wide(self._width)
        measured = cache(partial(self._extent, at, self._largest(at)))
        return Item(measured, wide, self._leads(at), self._starts_page(at))

    def _extent(self, at: int, largest: int, landscape: bool) -> Extent:
        room, stretch = self._page.room(landscape)[0], self._styles.stretch()

        def height(text: object, points: int) -> float:
            return PITCH * points * line_count(self._wording.lines(text), stretch * points, room, 0)

        match block := self._blocks[at]:
            case Heading(text):
                before, points = HEADINGS[self._depths[at] - 1]
                return Extent([before + height(text, points) + 2])
            case Paragraph(text, tone):
                return Extent([height(text, BODY_SIZE) + (5 if tone == "plain" else 9)])
            case Formula():
                return Extent([Step(block, self._wording, room, stretch).height()])
            case Figure(caption, _draw, (wide, high)):
                tallest = min(Twips(room).cm * high / wide, high, self._tallest_figure().cm)
                return Extent([Cm(tallest).pt + height(caption, ROOMY) + 10])
        return self._grids[at].extent(room, largest)

    def _tallest_figure(self) -> Twips:
        return Twips(self._height - _BESIDE_FIGURE)

    def _block(self, at: int, room: int) -> str:
        style, block = self._styles.paragraph, self._blocks[at]
        match block:
            case Heading(text):
                runs, fresh = bookmarked(at, self._said(text)), NEW_PAGE * self._starts_page(at)
                return paragraph(style(f"heading {self._depths[at]}"), runs, fresh)
            case Paragraph(text, tone):
                keep = KEEP_WITH_NEXT * self._leads(at)
                return paragraph(style(_TONE_STYLES[tone]), self._said(text), keep)
            case Formula():
                return Step(block, self._wording, room, self._styles.stretch()).xml(self._styles)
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
        height = self._tallest_figure()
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
