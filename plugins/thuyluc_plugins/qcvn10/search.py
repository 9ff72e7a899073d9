"""The search for the hydrants that are worst served, with the heads or alone."""

from dataclasses import dataclass, replace

import numpy as np

from thuyluc.api import (
    AreaSearch,
    Flags,
    Floats,
    Ints,
    Network,
    Paragraph,
    Position,
    Search,
    Setting,
    Table,
    Text,
    Trials,
    Working,
    _,
)
from thuyluc_plugins.qcvn10.building import Building, building_of
from thuyluc_plugins.qcvn10.hydrants import (
    INDOOR,
    OUTDOOR,
    are_jets,
    fewest,
    gaps,
    least_flows,
    neighbours,
    on_floors_of,
)
from thuyluc_plugins.qcvn10.scope import binds
from thuyluc_plugins.qcvn10.tables import ROUNDING

#: A hydrant with less than this to spare, in Pa, governs its set. A smaller gain is not notable.
_GOVERNS, _NOTABLE = 10.0, 100.0
_ALWAYS_FIRST = 1e9
#: So many of the worst indoor sets are tried with as many of the worst outdoor ones.
_PAIRED, _RUNNERS_UP = 3, 2
_NONE = np.zeros(0, np.intp)


@dataclass(frozen=True)
class _Group:
    """Hydrants that share a requirement, and what the listed ones leave of it."""

    sinks: Ints
    count: int
    flow: float


class HydrantSearch(Search):
    """Opens as many hydrants as the building needs: each one in turn, with those nearest to it."""

    name = "hydrants"
    label = _("Hydrants that are worst served")
    roles = (INDOOR, OUTDOOR)

    def joins(self, network: Network, searched: Ints, setting: Setting) -> Flags | None:
        if (building := building_of(setting.extras)) is None:
            return None
        sinks = network.sinks
        asked = np.array([building.jets_of(zone) is not None for zone in sinks["zone"]], bool)
        indoor = (sinks["role"] == INDOOR) & (sinks["exponent"] > 0) & asked
        has_flow = bool(building.outdoor and building.outdoor.flow)
        marked: Flags = on_floors_of(network, searched, indoor) | (
            (sinks["role"] == OUTDOOR) & has_flow
        )
        return marked

    def search(self, trials: Trials) -> AreaSearch:
        building = building_of(trials.project.extras)
        assert building is not None
        if not binds(trials.project, trials.scenario):
            return replace(_nothing(trials), working=Working())
        indoor = [_ranked(trials, group) for group in _indoor_groups(trials, building)]
        outdoor = [_ranked(trials, group) for group in _outdoor_groups(trials, building)]
        if not (indoor or outdoor):
            return _nothing(trials)
        outside = outdoor[0] if outdoor else [_NONE]
        sets, owners = list[Ints](), list[int]()
        for owner, ranked in enumerate(indoor or [[_NONE]]):
            pairs = [(one, outside[0]) for one in ranked] + [(ranked[0], one) for one in outside]
            pairs += [(one, other) for one in ranked[:_PAIRED] for other in outside[:_PAIRED]]
            own = _unique([np.union1d(*pair) for pair in pairs])
            sets, owners = sets + own, owners + [owner] * len(own)
        return _outcome(trials, sets, np.array(owners))


def _nothing(trials: Trials) -> AreaSearch:
    """The outcome where the listed hydrants are enough. A scenario's own search must open one."""
    if trials.basis.search and HydrantSearch.name == trials.basis.search.name:
        return trials.rank([[sink] for sink in trials.candidates.tolist()])
    none = Position(_("Most demanding set"), _NONE, np.nan, np.nan, np.nan)
    return AreaSearch(
        0, np.nan, np.nan, 0, none, (), _NONE, working=Working(results={"listed": True})
    )


def _listed(trials: Trials, marked: Flags) -> Ints:
    rows = trials.always_open.sink[trials.always_open.sink >= 0]
    return rows[marked[rows]]


def _indoor_groups(trials: Trials, building: Building) -> list[_Group]:
    sinks, flows = trials.network.sinks, least_flows(trials.network.sinks)
    is_jet = are_jets(sinks)
    listed, rows = _listed(trials, is_jet), trials.candidates[is_jet[trials.candidates]]
    asked = [building.jets_of(zone) for zone in sinks["zone"][rows]]
    groups = [
        _Group(
            rows[[other is jets for other in asked]],
            jets.count - len(listed),
            jets.total - float(flows[listed].sum()),
        )
        for jets in {id(one): one for one in asked if one}.values()
    ]
    return [group for group in groups if group.count > 0 or group.flow > 1e-9]


def _outdoor_groups(trials: Trials, building: Building) -> list[_Group]:
    sinks = trials.network.sinks
    is_outdoor = sinks["role"] == OUTDOOR
    listed, rows = _listed(trials, is_outdoor), trials.candidates[is_outdoor[trials.candidates]]
    if not (building.outdoor and building.outdoor.flow):
        # With nothing asked, they are fixed flows like any other, and all run.
        return [_Group(rows, len(rows), 0.0)] if len(rows) else []
    lacking = building.outdoor.flow - float(sinks["k"][listed].sum())
    return [_Group(rows, 0, lacking)] if len(rows) and lacking > 1e-9 else []


def _ranked(trials: Trials, group: _Group) -> list[Ints]:
    """The sets of one group, from the worst served to the best."""
    flows = least_flows(trials.network.sinks)[group.sinks]

    def is_enough(places: Ints) -> bool:
        return len(places) >= group.count and flows[places].sum() >= group.flow * (1 - ROUNDING)

    lack = _lack(trials.solve(group.sinks, np.ones(len(group.sinks), np.intp)))
    # Outdoor hydrants far apart could add up to much more than the flow that neighbours give.
    signs = (-1, 1) if group.count or not np.ptp(flows) else ()
    places = [fewest(np.argsort(sign * lack, kind="stable"), is_enough) for sign in signs]
    for gap in gaps(trials.network, group.sinks):
        places += neighbours(gap, lack, is_enough)
    sets = _unique([group.sinks[own] for own in places])
    return [sets[at] for at in _worst_first(_lack(trials.solve(sets)))]


def _lack(found: Table) -> Floats:
    """Greatest where the hydrants themselves are worst served, even while a head governs."""
    spare = np.nan_to_num(found["head_spare"], posinf=_ALWAYS_FIRST)
    severity = np.minimum(found["severity"], 1e15)
    return np.where(spare < _GOVERNS, _ALWAYS_FIRST + severity, -spare)


def _worst_first(lack: Floats) -> list[int]:
    """The order of some sets. Of those that tie for the worst, the earliest leads."""
    order: list[int] = np.argsort(-np.minimum(lack, lack.max() - _GOVERNS), kind="stable").tolist()
    return order


def _unique(sets: list[Ints]) -> list[Ints]:
    return list({one.tobytes(): one for one in sets}.values())


def _outcome(trials: Trials, sets: list[Ints], owners: Ints) -> AreaSearch:
    found = trials.solve(sets)
    lack, severity = _lack(found), found["severity"]

    def position(at: int, label: Text) -> Position:
        flow, pressure, margin = (found[name][at] for name in ("flow", "pressure", "margin"))
        return Position(label, sets[at], flow, pressure, margin)

    worst, *runners_up = _worst_first(lack)
    others = {
        int(np.where(owners == owner, lack, -np.inf).argmax()): _("Hydrants of the other part")
        for owner in set(owners.tolist()) - {owners[worst]}
    }
    if severity.max() > severity[worst] + _NOTABLE:
        others.setdefault(int(severity.argmax()), _("Hydrants that take most from the heads"))
    drawn = trials.operate(sets)["flow"] if trials.network.supply_known else found["flow"]
    said = _(
        "Each hydrant was opened with those nearest to it, along the pipes and across its floor. "
        "The hydrants that are worst served alone were tried together too."
    )
    outcome = AreaSearch(
        tried=len(sets),
        length=np.nan,
        angle=np.nan,
        added=0,
        worst=position(worst, _("Most demanding set")),
        peaking=tuple(position(at, _("Next most demanding")) for at in runners_up[:_RUNNERS_UP]),
        favourable=sets[int(drawn.argmax())],
        working=Working(blocks=[Paragraph(said)]),
    )
    return replace(outcome, others=tuple(position(at, label) for at, label in others.items()))
