"""The search for the most demanding hose valves."""

from dataclasses import replace

import numpy as np

from thuyluc.api import (
    LENGTH,
    AreaSearch,
    Column,
    Measure,
    Paragraph,
    Position,
    Search,
    Sheet,
    Text,
    Trials,
    _,
    some,
)
from thuyluc_plugins.nfpa14.figures import ROLE
from thuyluc_plugins.nfpa14.sets import Case, cases, valves_of
from thuyluc_plugins.nfpa14.standpipes import STUB, Standpipe, find_standpipes


class StandpipeSearch(Search):
    """Takes each standpipe as the remote one, at each floor where standpipes end."""

    name = "standpipes"
    label = _("Most demanding hose valves")
    roles = (ROLE,)
    traits = {"keeps_shut": True}

    def search(self, trials: Trials) -> AreaSearch:
        network, values = trials.network, trials.basis.values
        if "sprinklered" not in values or "valve_size" not in network.sinks:
            return trials.rank([[sink] for sink in trials.candidates.tolist()])
        valves = np.intersect1d(valves_of(network, trials.scenario), trials.candidates)
        standpipes = find_standpipes(network, valves)
        alone = trials.solve(valves, np.ones(len(valves), np.intp))["severity"]
        tried = cases(standpipes, values, dict(zip(valves.tolist(), alone.tolist(), strict=True)))
        found = trials.solve([case.sinks for case in tried])
        order = np.argsort(-found["severity"], kind="stable").tolist()
        # Of each floor, the worst set of each remote standpipe, and the worst of all.
        of_remote = list({tried[at][:2]: at for at in reversed(order)}.values())
        of_level = {tried[at].level: at for at in reversed(order)}
        of_level[np.inf] = max(order, key=lambda at: round(float(found["flow"][at]), 9))

        def position(at: int) -> Position:
            figures = (found[name][at] for name in ("flow", "pressure", "margin"))
            return Position(_label(tried[at]), tried[at].sinks, *figures)

        others = [at for at in order[1:] if at in of_level.values()]
        peaking = [at for at in order[1:] if at in of_remote and at not in others]
        outcome = trials.rank([tried[at].sinks for at in sorted({*of_remote, *of_level.values()})])
        outcome.working.results["standpipes"] = [
            {"name": one.name, "valves": [network.sink_id(row) for row in one.sinks.tolist()]}
            for one in standpipes
        ]
        outcome.working.blocks += _shown(trials, standpipes)
        return replace(
            outcome,
            tried=len(tried),
            worst=position(order[0]),
            peaking=tuple(map(position, peaking)),
            others=tuple(map(position, others)),
        )


def _label(case: Case) -> Text:
    level = Measure(case.level, LENGTH)
    return _("Standpipe {name} as the remote one, at level {level}", name=case.remote, level=level)


def _shown(trials: Trials, standpipes: list[Standpipe]) -> list[Paragraph | Sheet]:
    ids = [[trials.network.sink_id(row) for row in one.sinks.tolist()] for one in standpipes]
    said = _(
        "These are the standpipes. A valve on a branch over {length} long counts as another "
        "(7.10.1.1.6), unless it names its own.",
        length=Measure(STUB, LENGTH),
    )
    columns = [
        Column(_("Standpipe"), [one.name for one in standpipes]),
        Column(_("Highest valve"), [one.top for one in standpipes], LENGTH),
        Column(_("Hose valves"), [some(own, 6) for own in ids]),
    ]
    return [Paragraph(said), Sheet(columns)]
