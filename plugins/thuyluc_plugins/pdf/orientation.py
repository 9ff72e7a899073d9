"""Group the blocks into runs of portrait and of landscape pages."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from thuyluc_plugins.pdf.tables import Data

#: So many lines or fewer between two landscape runs take less paper if they are turned too.
_FEW_LINES = 45
_LONGEST_LEAD = 8
_LETTERS_IN_LINE = 140


def runs(blocks: Sequence[Data]) -> list[Data]:
    """A wide table turns the page, with its headings and lead-in, and a few lines between two."""
    turned = [block.get("landscape", False) for block in blocks]
    for at in reversed(range(len(blocks) - 1)):
        block, following = blocks[at], blocks[at + 1]
        leads = block["kind"] == "paragraph" and following["kind"] == "table"
        if turned[at + 1] and not following.get("new_page"):
            turned[at] |= block["kind"] == "heading" or (leads and _lines(block) <= _LONGEST_LEAD)
    grouped: list[Data] = []
    for landscape, places in groupby(range(len(blocks)), turned.__getitem__):
        group = [blocks[at] for at in places]
        between = grouped[-1]["blocks"] if len(grouped) > 1 else None
        if landscape and between and sum(map(_lines, between)) <= _FEW_LINES:
            grouped[-2:] = [{"landscape": True, "blocks": grouped[-2]["blocks"] + between + group}]
        else:
            grouped.append({"landscape": landscape, "blocks": group})
    return grouped


def turn_spills(grouped: Sequence[Data], spills: Iterable[Sequence[int]]) -> None:
    """Move blocks from the end of a portrait run into the landscape run after it.

    Each spill is the place of a run and the number of its blocks to move.
    """
    for at, count in spills:
        portrait, landscape = grouped[at]["blocks"], grouped[at + 1]["blocks"]
        landscape[:0] = portrait[-count:]
        del portrait[-count:]


def _lines(block: Data) -> float:
    """Roughly how many lines a block takes on a landscape page."""
    if block["kind"] == "figure" or block.get("pages"):
        return float("inf")
    if "rows" in block:
        cells = ([sum(1 + n.text.count("\n") for n in c) for c in row] for row in block["rows"])
        return 2 + sum(map(max, cells))
    said = sum(1 + len(line.text) // _LETTERS_IN_LINE for line in block["lines"])
    return said if block["kind"] == "paragraph" else said + 1
