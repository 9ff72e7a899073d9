"""Convert a document to the data for the typst template."""

import json
from collections.abc import Iterator, Sequence
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

from thuyluc.api import (
    Block,
    Cover,
    Document,
    Facts,
    Figure,
    Formula,
    Heading,
    Paragraph,
    Sheet,
    Text,
    Wording,
    _,
)
from thuyluc_plugins.pdf.fonts import Ruler, compiler, printable
from thuyluc_plugins.pdf.notation import Tree, nodes
from thuyluc_plugins.pdf.orientation import runs, turn_spills
from thuyluc_plugins.pdf.tables import PORTRAIT, Data, Line, is_huge, said, tables
from thuyluc_plugins.pdf.typefaces import to_pdf

#: The widest word allowed in each place, in ems at the template's font sizes.
_PROSE, _TITLE, _FACT, _SIGNER = 36.0, 22.0, 17.0, 12.0
_LONGEST_FOOTER = 180
#: The share of a list of facts that its labels may take. The first is used unless it costs lines.
_LABEL_SHARES = (0.45, 0.55, 0.65, 0.35, 0.25)
_FACTS_EMS = PORTRAIT[0] / 10
_IMPORTED = ("text.typ", "formulas.typ", "tables.typ")


def write_pdf(document: Document, wording: Wording) -> bytes:
    """The whole file."""
    template = files(__package__).joinpath("dossier.typ").read_bytes()
    with TemporaryDirectory() as folder:
        for name in _IMPORTED:
            Path(folder, name).write_bytes(files(__package__).joinpath(name).read_bytes())
        pages = _Pages(wording, Path(folder))
        data = pages.data(document)
        # Only typesetting shows a page left nearly empty. A huge document is not set twice.
        if len(data["body"]) > 1 and not pages.huge:
            spills = compiler(template, data, folder).query("<spill>", field="value")
            turn_spills(data["body"], json.loads(spills))
        return to_pdf(compiler(template, data, folder))


class _Pages:
    """Numbers the headings and figures, and puts the pictures in `folder`."""

    def __init__(self, wording: Wording, folder: Path) -> None:
        self.wording, self.folder = wording, folder
        self.ruler = Ruler(str(folder))
        self.section: list[int] = []
        self.levels: list[int] = []
        self.figures = 0
        self.huge = False

    def data(self, document: Document) -> Data:
        """The template's data. The summary is the blocks before the first new page."""
        blocks, cover = document.blocks, document.cover
        self.huge = is_huge(blocks)
        starts = (at for at, b in enumerate(blocks) if isinstance(b, Heading) and b.new_page)
        split = next(starts, 0) if cover else 0
        footer = " ".join(document.footer.split())
        if len(footer) > _LONGEST_FOOTER:
            footer = f"{footer[: _LONGEST_FOOTER - 40]} … {footer[-37:]}"
        return {
            "language": self.wording.languages[0],
            "title": self.lines(document.title, _TITLE, "head"),
            "name": printable(self.wording.line(document.title)),
            "footer": self.lines(footer, _PROSE),
            "contents": self.lines(_("Contents"), _TITLE, "head"),
            "cover": cover and self.cover(cover),
            "summary": self.runs(blocks[:split]),
            "body": self.runs(blocks[split:]),
        }

    def lines(self, value: object, room: float, style: str = "") -> list[Line]:
        """A value in each language, with no word wider than `room` ems."""
        lines = said(value, self.wording, style)
        return [Line(self.ruler.break_words(n.text, room, n.face), n.style) for n in lines]

    def facts(self, rows: Sequence[tuple[Text | str, object]], room: float = _FACT) -> list[object]:
        """Labels and their values."""
        return [(self.lines(label, room), self.lines(value, room * 1.3)) for label, value in rows]

    def cover(self, cover: Cover) -> Data:
        """The first page."""
        if cover.logo:
            (self.folder / "logo.png").write_bytes(cover.logo)
        return {
            "logo": "/logo.png" if cover.logo else None,
            "heading": self.lines(cover.heading, _TITLE, "head"),
            "title": self.lines(cover.title, _TITLE, "head"),
            "facts": self.facts(cover.facts),
            "revision": self.facts(cover.revision, _SIGNER / 2),
            "signatures": [
                (self.lines(role, _SIGNER, "head"), self.lines(name, _SIGNER))
                for role, name in cover.signatures
            ],
            "sign": self.lines(_("(signature and full name)"), _SIGNER),
        }

    def listed(self, rows: Sequence[tuple[Text | str, object]]) -> Data:
        """A list of facts, divided between labels and values so that it takes the fewest lines."""
        cells = [[said(side, self.wording) for side in row] for row in rows]
        self.ruler.learn(line.text for row in cells for cell in row for line in cell)

        def rooms(share: float) -> tuple[float, float]:
            return share * _FACTS_EMS - 1, (1 - share) * _FACTS_EMS - 1

        def height(share: float) -> int:
            return sum(
                max(
                    sum(len(self.ruler.wrap(line.text, room, line.face)) for line in cell)
                    for cell, room in zip(row, rooms(share), strict=True)
                )
                for row in cells
            )

        share = min(_LABEL_SHARES, key=height)
        left, right = rooms(share)
        shown = [(self.lines(label, left), self.lines(value, right)) for label, value in rows]
        return {"kind": "facts", "rows": shown, "share": share}

    def runs(self, blocks: Sequence[Block]) -> list[Data]:
        """The blocks, grouped by page orientation. Lists of facts that touch become one."""
        joined: list[Block] = []
        for block in blocks:
            if isinstance(block, Facts) and joined and isinstance(last := joined[-1], Facts):
                joined[-1] = Facts([*last.rows, *block.rows])
            else:
                joined.append(block)
        return runs([data for block in joined for data in self.block(block)])

    def block(self, block: Block) -> Iterator[Data]:
        """What the template needs to set one block."""
        match block:
            case Heading():
                yield self.heading(block)
            case Paragraph(_text, tone):
                yield {"kind": "paragraph", "lines": self.lines(block, _PROSE), "tone": tone}
            case Facts(rows) if rows:
                yield self.listed(rows)
            case Sheet():
                yield from tables(block, self.wording, self.ruler, self.huge)
            case Formula(label):
                tree = Tree(lambda number: self.wording.brief(number, digits=7))
                sides = list(map(nodes, block.sides(tree, self.wording)))
                yield {"kind": "formula", "lines": self.lines(label, _PROSE), "sides": sides}
            case Figure(caption):
                self.figures += 1
                numbered = _("Figure {number}. {caption}", number=self.figures, caption=caption)
                lines, name = self.lines(numbered, _PROSE), f"figure-{self.figures}.svg"
                (self.folder / name).write_bytes(block.render(self.wording, "svg"))
                yield {"kind": "figure", "lines": lines, "file": f"/{name}", "size": block.size}

    def heading(self, heading: Heading) -> Data:
        """A numbered heading. A skipped level is ignored, so that no number has a zero."""
        self.levels = [*(level for level in self.levels if level < heading.level), heading.level]
        depth = len(self.levels)
        last = self.section[depth - 1] if depth <= len(self.section) else 0
        self.section = [*self.section[: depth - 1], last + 1]
        number = ".".join(map(str, self.section))
        return {
            "kind": "heading",
            "level": depth,
            "number": number,
            "lines": self.lines(heading.text, _TITLE, "head"),
            "bookmark": printable(f"{number} {self.wording.line(heading.text)}"),
            "new_page": heading.new_page,
        }
