"""The isometric of a scenario: the whole system and, if that is large, its design area."""

from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import numpy as np

from thuyluc.api import Figure, Flags, Ints, ScenarioResult, Text, Wording, _
from thuyluc_plugins.diagrams.isometric.auto_layout import link_ends
from thuyluc_plugins.diagrams.isometric.drawing import Drawing, open_heads
from thuyluc_plugins.diagrams.isometric.projection import View, floors_of

#: A system with more nodes than this gets detail pictures, each of about this many open heads.
_MOST_NODES, _MOST_HEADS = 50, 48
_MOST_DETAILS = 24


def isometrics(scenario: ScenarioResult) -> Iterator[Figure]:
    """One picture of a small system; an overview and details of the design area for a large one."""
    network, area = scenario.network, open_heads(scenario)
    if not network.pipes.size:
        return
    view = cache(partial(View.of, network, area))
    count, floors = network.nodes.size, len(floors_of(network)[0])
    large = count > _MOST_NODES or (floors > 2 and count > _MOST_NODES / 2)
    details = min(-(-len(area) // _MOST_HEADS), _MOST_DETAILS) if large else 0
    # Only given positions can be to scale. Test for them first, to avoid a needless layout.
    to_scale = not np.isnan(network.nodes["x"]).any() and view().to_scale

    def caption(subject: Text) -> Text:
        return subject if to_scale else _("{picture} (not to scale)", picture=subject)

    def whole(figure: Any, wording: Wording) -> None:
        named = area[:0] if details else area
        Drawing(scenario, view(), np.ones(count, bool), named).draw(figure, wording)

    def detail(part: int, figure: Any, wording: Wording) -> None:
        heads = _split(view(), area, details)[part]
        Drawing(scenario, view(), _around(scenario, view(), heads), heads).draw(figure, wording)

    height = 21.0 if floors > 1 and large else 13.0 if count > 8 else 8.0
    yield Figure(caption(_("Isometric of the system")), whole, (16.0, height))
    for part in range(details):
        subject = _("Design area, enlarged")
        if details > 1:
            subject = _("Design area, enlarged: part {part} of {all}", part=part + 1, all=details)
        yield Figure(caption(subject), partial(detail, part), (16.0, 13.0))


def _split(view: View, heads: Ints, parts: int) -> list[Ints]:
    """Split the heads into `parts` groups of neighbours, equal in size.

    Each cut is made between floors first, and then across the longer side of the plan.
    """
    groups, waiting = [], [(heads, parts)]
    while waiting:
        heads, parts = waiting.pop()
        if parts == 1:
            groups.append(heads)
            continue
        plan = view.plan[heads].round(3)
        across, along = sorted((plan.real, plan.imag), key=lambda axis: float(np.ptp(axis)))
        heads = heads[np.lexsort((across, along, view.floor[heads]))]
        cut = len(heads) * (parts // 2) // parts
        waiting += [(heads[cut:], parts - parts // 2), (heads[:cut], parts // 2)]
    return groups


def _around(scenario: ScenarioResult, view: View, heads: Ints) -> Flags:
    """Mark the nodes of a detail: `heads`, the nodes near them, and the ends of short pipes."""
    shown = np.isin(view.floor, view.floor[heads])
    for axis, margin in ((view.plan.real, 2.0), (view.plan.imag, 2.0), (view.height, 1.5)):
        shown &= (axis >= axis[heads].min() - margin) & (axis <= axis[heads].max() + margin)
    ends, spot = link_ends(scenario.network), view.paper()
    reach = max(6.0, 0.3 * float(np.ptp(spot[heads].real)))
    short = abs(spot[ends[:, 0]] - spot[ends[:, 1]]) <= reach
    shown[ends[shown[ends].any(axis=1) & short]] = True
    return shown
