"""Find sinks that hang on a typical floor, but are not named after it and so are not repeated."""

import re
from collections.abc import Callable

import numpy as np

from thuyluc.api import Draft, Problem, Row, _, connected_groups, fold, some
from thuyluc_plugins.repeats.floors import TypicalFloor, rows_of


def note_strays(
    draft: Draft, floor: TypicalFloor, floors: list[TypicalFloor], text: Callable[[Row, str], str]
) -> None:
    """Warn of them. One whose id nearly has the floor's name is a slip."""
    root = draft.root
    ends = [
        (text(row, "from"), text(row, "to"))
        for key in ("pipes", "devices")
        for row in rows_of(root, key)
    ]
    ids = list(dict.fromkeys(id for pair in ends for id in pair))
    number = {id: at for at, id in enumerate(ids)}
    own = np.array([floor.rest(id, floor.number) is not None for id in ids], bool)
    drawn = {text(row, "id") for row in rows_of(root, "nodes")}
    sources = {text(row, "node") for row in rows_of(root, "sources")}
    others = [one for one in floors if one is not floor]
    # These tie a part to the rest of the building: a source, a copy, or another typical floor.
    ties = [
        at
        for at, id in enumerate(ids)
        if id in sources or id not in drawn or any(o.rest(id, o.number) is not None for o in others)
    ]
    start, end = np.array([[number[id] for id in pair] for pair in ends], np.intp).reshape(-1, 2).T
    outside = ~own[start] & ~own[end]
    part = connected_groups(len(ids), start[outside], end[outside])
    hanging = np.setdiff1d(part[np.append(start[own[end]], end[own[start]])], part[ties])
    is_stray = np.isin(part, hanging) & ~own
    sinks = [(row, text(row, "node")) for row in rows_of(root, "sinks")]
    if not (strays := [(row, id) for row, id in sinks if id in number and is_stray[number[id]]]):
        return
    name = floor.name(floor.number)
    cause = _(
        "These sinks hang on the typical floor {name}, but are not repeated: {ids}.",
        name=name,
        ids=some([id for _row, id in strays]),
    )
    mend = _('If every floor has them, begin their ids with "{name}".', name=name)
    is_slip = any(re.search(rf"{_plain(name)}(?!\d)", _plain(id, "-")) for _row, id in strays)
    (draft.slips if is_slip else draft.warnings).append(
        Problem(cause, mend, strays[0][0].place("node"))
    )


def _plain(id: str, between_digits: str = "") -> str:
    """An id with no case, accents, spaces or punctuation."""
    return re.sub(
        r"[^a-z0-9-]|(?<!\d)-|-(?!\d)", "", re.sub(r"(?<=\d)\W+(?=\d)", between_digits, fold(id))
    )
