"""Choose each block's orientation, and estimate its page. Only Word knows the true layout."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

#: The share of a landscape page left free, in case the estimate is low.
_SAFETY = 0.08
#: Blocks that take less of a landscape page than this get no portrait page between two.
_FEW_LINES = 0.55


class Extent(NamedTuple):
    """The approximate height of a block, in points."""

    #: Its parts, between which a page may end.
    pieces: Sequence[float]
    #: The header that a table repeats on each page.
    repeated: float = 0.0


@dataclass(frozen=True)
class Item:
    """What paging needs to know of a block."""

    #: Gives its extent on a landscape page, or on a portrait one.
    extent: Callable[[bool], Extent]
    wide: bool = False
    #: Whether it stays with the block after it.
    leads: bool = False
    new_page: bool = False


class Place(NamedTuple):
    """Where a block starts. Pages count from 0."""

    landscape: bool
    page: int


def places(items: Sequence[Item], heights: tuple[float, float]) -> list[Place]:
    """The place of each item, on portrait and landscape pages of these `heights`.

    What follows a wide table stays on its last page as long as it fits there.
    """
    found: list[Place] = []
    landscape, page, used = False, 0, 0.0
    groups = _groups(items)
    for at, group in enumerate(groups):
        fresh, turned = group[0].new_page, any(item.wide for item in group)
        if landscape and not (turned or fresh):
            fits = used + _height(group) <= (1 - _SAFETY) * heights[True]
            turned = fits or _soon_wide(groups[at:], _FEW_LINES * heights[True])
        extents, room = [item.extent(turned) for item in group], heights[turned]
        opening = sum(sum(e.pieces) for e in extents[:-1]) + sum(extents[-1].pieces[:1])
        if turned != landscape or (used and (fresh or used + opening > room)):
            page, used = page + 1, 0.0
        landscape = turned
        for extent in extents:
            found.append(Place(landscape, page))
            for piece in extent.pieces:
                if used and used + piece > room:
                    page, used = page + 1, extent.repeated
                used += piece
    return found


def _groups(items: Sequence[Item]) -> list[list[Item]]:
    groups: list[list[Item]] = []
    for item in items:
        if item.new_page or not (groups and groups[-1][-1].leads):
            groups.append([])
        groups[-1].append(item)
    return groups


def _height(group: Sequence[Item]) -> float:
    return sum(sum(item.extent(True).pieces) for item in group)


def _soon_wide(groups: Sequence[Sequence[Item]], room: float) -> bool:
    for group in groups:
        if any(item.wide for item in group):
            return True
        if (room := room - _height(group)) < 0:
            break
    return False
