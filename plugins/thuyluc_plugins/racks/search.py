"""The search for the most demanding in-rack heads, beside that for the roof's design area."""

from dataclasses import replace

import numpy as np

from thuyluc.api import (
    AreaSearch,
    Flags,
    Ints,
    Network,
    Position,
    Search,
    Setting,
    Trials,
    _,
)
from thuyluc_plugins.racks.design import storage_of
from thuyluc_plugins.racks.head import ROLE
from thuyluc_plugins.racks.layout import racks_of, under_heads
from thuyluc_plugins.racks.sets import along_length, by_count, filled

#: So many sets lead by each figure, and are ranked in full.
_LEADERS = 6
#: In Pa: a smaller difference does not show in a report.
_NOTABLE = 100.0
_NONE = np.zeros(0, np.intp)


class RackSearch(Search):
    """Tries every place of the standard's set, in every rack under the scenario's heads."""

    name = "in-rack"
    label = _("Most demanding in-rack heads")
    roles = (ROLE,)
    traits = {"keeps_shut": True}

    def joins(self, network: Network, searched: Ints, setting: Setting) -> Flags | None:
        if network.of_role(ROLE).any() and network.heads[searched].any():
            return under_heads(network, searched)
        return None

    def search(self, trials: Trials) -> AreaSearch:
        if trials.basis.search is self:
            return trials.rank([[sink] for sink in trials.candidates.tolist()])
        if not (sets := _sets(trials)):
            none = Position(self.label, _NONE, np.nan, np.nan, np.nan)
            return AreaSearch(0, np.nan, np.nan, 0, none, (), _NONE)
        found = trials.solve(sets)
        spare, flow = found["head_spare"], np.nan_to_num(found["head_flow"])
        orders = (-found["severity"], spare, -spare, -flow, found["pressure"])
        leaders = np.unique([np.argsort(order, kind="stable")[:_LEADERS] for order in orders])
        outcome = replace(trials.rank([sets[at] for at in leaders.tolist()]), tried=len(sets))
        worst = next(at for at in leaders.tolist() if np.array_equal(sets[at], outcome.worst.sinks))
        # Where the roof governs, the set that draws most is the worst, and is well served itself.
        labels = {int(flow.argmax()): _("In-rack heads with the most flow")}
        if spare.min() < spare[worst] - _NOTABLE:
            labels[int(spare.argmin())] = _("In-rack heads that are worst served")
        others = (
            Position(label, sets[at], *(found[name][at] for name in ("flow", "pressure", "margin")))
            for at, label in labels.items()
            if at != worst
        )
        return replace(outcome, others=tuple(others))


def _sets(trials: Trials) -> list[Ints]:
    """Every different set, without the heads that are listed. There are none if none need flow."""
    network, storage, rows = trials.network, storage_of(trials.basis), trials.candidates
    if not storage.opens_racks:
        return []
    every = np.union1d(rows, trials.scenario.open[network.of_role(ROLE)[trials.scenario.open]])
    sets = []
    for rack in racks_of(network, rows):
        if storage.heads:
            found = by_count(rack, storage.heads, storage.levels)
            sets += [filled(network, one, every, storage.heads) for one in found]
        else:
            sets += along_length(rack, storage.length)
    own = (np.intersect1d(one, rows) for one in sets)
    return list({one.tobytes(): one for one in own if len(one)}.values())
