"""The search for the most demanding room, stretch of corridor or group of residential heads."""

from dataclasses import replace

import numpy as np

from thuyluc.api import AreaSearch, Ints, Paragraph, Position, Search, Text, Trials, _
from thuyluc_plugins.nfpa13.designs import RULES, SEARCH, residential_heads

#: Past the usual number of residential heads, so many of the worst sets grow by each further head.
_KEPT = 200
_LEADERS = 6


class RoomSearch(Search):
    """Serves the designs `room`, `corridor` and `residential`."""

    name = SEARCH
    label = _("Most demanding room or group of heads")

    def search(self, trials: Trials) -> AreaSearch:
        values = trials.basis.values
        if "design" not in values:
            return trials.rank([[sink] for sink in trials.candidates.tolist()])
        from thuyluc_plugins.nfpa13.rooms import room_sets

        if values["design"] == "residential":
            return _residential(trials, residential_heads(values))
        return _ranked(trials, room_sets(trials.network, trials.candidates, values))


def _residential(trials: Trials, count: int) -> AreaSearch:
    from thuyluc_plugins.nfpa13.adjacent import adjacent_sets, grown, neighbours

    graph, usual = neighbours(trials.network, trials.candidates), RULES["residential_heads"][0]
    sets = sorted(map(sorted, adjacent_sets(graph, usual)))
    is_pruned = False
    for _size in range(usual, count):
        order = np.argsort(-trials.solve(sets)["severity"], kind="stable")
        is_pruned |= len(sets) > _KEPT
        sets = sorted(map(sorted, grown(graph, (frozenset(sets[at]) for at in order[:_KEPT]))))
    found = _ranked(trials, [("", np.array(one)) for one in sets])
    if is_pruned:
        said = _(
            "The sets were grown from the {count} worst, a head at a time. This is not a proof "
            "that no other set is worse.",
            count=_KEPT,
        )
        found.working.blocks.append(Paragraph(said))
    return found


def _ranked(trials: Trials, named: list[tuple[str, Ints]]) -> AreaSearch:
    """The worst set; and the one with the most flow, which the pump and the tank must stand."""
    sets = [np.sort(sinks) for _room, sinks in named]
    found = trials.solve(sets)
    orders = (-found["severity"], -found["flow"], -found["pressure"], found["pressure"])
    leaders = np.unique([np.argsort(order, kind="stable")[:_LEADERS] for order in orders]).tolist()
    outcome = trials.rank([sets[at] for at in leaders])
    rooms = {sets[at].tobytes(): named[at][0] for at in leaders}

    def with_room(at: Position) -> Position:
        gaps: dict[str, object] = {"label": at.label, "subject": rooms[at.sinks.tobytes()]}
        return replace(at, label=Text("{label} ({subject})", gaps)) if gaps["subject"] else at

    at = int(found["flow"].argmax())
    figures = (found[name][at] for name in ("flow", "pressure", "margin"))
    wettest = Position(_("Area with the most flow"), sets[at], *figures)
    outcome.working.results["room"] = rooms[outcome.worst.sinks.tobytes()] or None
    return replace(
        outcome,
        tried=len(sets),
        worst=with_room(outcome.worst),
        peaking=tuple(map(with_room, outcome.peaking)),
        others=(with_room(wettest),) * bool(wettest.flow > outcome.worst.flow * (1 + 1e-6)),
    )
