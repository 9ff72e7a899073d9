"""The isometric of a scenario. With no plan, a large system gets details of its design area."""

from collections.abc import Iterator

import numpy as np

from thuyluc.api import Figure, Flags, Ints, ScenarioResult, Text, _
from thuyluc_plugins.diagrams.isometric.drawing import Drawing
from thuyluc_plugins.diagrams.isometric.projection import View
from thuyluc_plugins.diagrams.paper import titled
from thuyluc_plugins.diagrams.points import CM, WIDTH
from thuyluc_plugins.diagrams.trace import Trace

#: A picture of more nodes than this has no room for the worksheet's labels. A detail has room for
#: about this many open heads.
_MOST_NODES, _MOST_HEADS = 40, 20
_MOST_DETAILS = 6


def isometrics(
    scenario: ScenarioResult,
    name: Text | str = "",
    has_plan: bool = False,
    explained: set[str] | None = None,
) -> Iterator[Figure]:
    """The worked floors and their supply. Where no plan has the worksheet's labels, these do.

    The symbols in their legends are added to `explained`.
    """
    if not scenario.network.pipes.size:
        return
    trace = Trace(scenario)
    view = View.of(trace.network, trace.area)
    shown = view.context | trace.reached
    details = 0
    if not has_plan and shown.sum() > _MOST_NODES:
        details = min(-(-len(trace.area) // _MOST_HEADS), _MOST_DETAILS)

    def picture(subject: Text, nodes: Flags, full: bool) -> Figure:
        drawing = Drawing(trace, view, nodes, full)
        if explained is not None:
            explained.update(drawing.symbols)
        size = (WIDTH / CM, drawing.height / CM)
        return Figure(titled(subject, name, view.to_scale), drawing.draw, size)

    yield picture(_("Isometric of the system"), shown, not (has_plan or details))
    for part, heads in enumerate(_split(view, trace.area, details) if details else ()):
        subject = _("Design area, enlarged")
        if details > 1:
            subject = _("Design area, enlarged: part {part} of {all}", part=part + 1, all=details)
        yield picture(subject, _around(trace, view, heads, shown), True)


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


def _around(trace: Trace, view: View, heads: Ints, among: Flags) -> Flags:
    """Mark the nodes of a detail: `heads`, the nodes near them, and the ends of short pipes."""
    shown = among & np.isin(view.floor, view.floor[heads])
    for axis, margin in ((view.plan.real, 2.0), (view.plan.imag, 2.0), (view.height, 1.5)):
        shown &= (axis >= axis[heads].min() - margin) & (axis <= axis[heads].max() + margin)
    ends, spot = np.column_stack([trace.up, trace.down]), view.paper(among)
    reach = max(6.0, 0.3 * float(np.ptp(spot[heads].real)))
    short = abs(spot[ends[:, 0]] - spot[ends[:, 1]]) <= reach
    shown[ends[shown[ends].any(axis=1) & short]] = True
    return shown & among
