"""Search every floor, and choose the areas that the project is calculated and checked with."""

from dataclasses import replace

import numpy as np

from thuyluc.api import (
    AREA,
    LENGTH,
    AreaSearch,
    Criteria,
    Ints,
    Measure,
    Network,
    Paragraph,
    Position,
    Refusal,
    Text,
    Trials,
    Working,
    _,
    some,
)
from thuyluc_plugins.remote_area.floor_search import FloorSearch, with_criteria
from thuyluc_plugins.remote_area.ranking import PRESSURE, SERVED, SEVERITY
from thuyluc_plugins.remote_area.room import Room, Size

#: Above so many heads in all, a search is screened; in a room with more than the second.
_MANY, _SMALL_ROOM = 150, 60
#: In pascals: a smaller difference does not show in a report.
_NOTABLE = 100.0
_MUCH_MORE = 1.1
#: Of more floors than this, only those within this share of the most flow are searched for it.
_FEW_FLOORS, _NEARLY = 3, 0.95


def search(trials: Trials) -> AreaSearch:
    """Find the worst area of each floor, the worst of them all, and the most favourable."""
    network, working = trials.network, Working()
    _refuse_tangled(network, trials.candidates)
    screens = trials.project.options.get("screening", True) and len(trials.candidates) > _MANY
    rough = trials.rough() if screens else trials
    trials.expected = len(trials.candidates) * (1 if screens else 6)
    floor = network.plan["floor"][trials.candidates]
    rooms = [Room(network, trials.candidates[floor == number]) for number in np.unique(floor)]
    _warn_of_racks(trials, floor, working)
    found: list[FloorSearch] = []
    for room in rooms:
        # A floor like the one before most often grows as far, which saves a round of solves.
        alike = [one.usual for one in found[-1:] if len(one.room) == len(room)]
        found.append(_search_room(trials, rough, room, screens, working, *alike))
    main = max(found, key=lambda one: one.score(SEVERITY))
    worst = main.position(SEVERITY, _("Most demanding area"))
    highest = None
    if trials.has_demand and network.supply_known:
        label = _("Area that needs the highest pressure")
        highest = max(found, key=lambda one: one.score(PRESSURE)).position(PRESSURE, label)
    peaking = tuple(main.peaking())
    wet = _wettest(trials, found) if screens else found
    favourable = max((one.most_favourable() for one in wet), key=lambda pair: pair[1])[0]
    screened = rough is not trials or any(screens and len(room) > _SMALL_ROOM for room in rooms)
    screened |= len(wet) < len(found)
    working.results.update(floors=len(rooms), screened=screened)
    if screened:
        said = _(
            "The search was screened: it solved a sample of the positions, and then all those "
            "around the worst of them. This is not a proof that no other position is worse."
        )
        working.blocks.append(Paragraph(said))
    return AreaSearch(
        tried=sum(one.tried for one in found),
        length=main.length,
        angle=main.angle,
        added=main.added,
        worst=worst,
        peaking=peaking,
        favourable=favourable,
        highest=highest if highest and highest.pressure > worst.pressure + _NOTABLE else None,
        working=working,
        others=_others(trials, found, worst),
    )


def _wettest(trials: Trials, found: list[FloorSearch]) -> list[FloorSearch]:
    """The floors that may hold the most favourable area, by a few likely windows of each."""
    if len(found) <= _FEW_FLOORS or not trials.network.supply_known:
        return found
    likely = [one.likely_favourable() for one in found]
    flows = trials.operate([sinks for own in likely for sinks in own])["flow"]
    most = np.maximum.reduceat(flows, np.cumsum([0, *map(len, likely[:-1])]))
    return [one for one, flow in zip(found, most, strict=True) if flow >= _NEARLY * most.max()]


def _refuse_tangled(network: Network, sinks: Ints) -> None:
    if (network.plan["floor"][sinks] >= 0).all():
        return
    tangled = network.plan["tangled"]
    own = sinks[tangled[sinks] >= 0]
    first = int(own[0] if len(own) else np.argmax(tangled >= 0))
    height = network.nodes["elevation"][network.sinks["node"]]
    lower, upper = sorted((first, int(tangled[first])), key=height.__getitem__)
    raise Refusal(
        _(
            'The heads "{lower}" and "{upper}" lie over one another, but heads at heights in '
            "between join their floors.",
            lower=network.sink_id(lower),
            upper=network.sink_id(upper),
        ),
        _("Give each floor's heads a zone, and each zone a scenario."),
    )


def _warn_of_racks(trials: Trials, floor: Ints, working: Working) -> None:
    """Warn if the heads listed beside `auto` are part of a layer that is searched too."""
    network = trials.network
    shared = np.isin(floor, network.plan["floor"][list(trials.basis.beside)])
    if shared.any() and not shared.all():
        ids = some(network.nodes["id"][network.sinks["node"][trials.candidates[shared]]])
        working.warnings.append(
            _(
                "These heads lie on one level with those listed beside auto, and are searched as a "
                "floor: {ids}. If they are in racks, give the scenario the zone of the ceiling.",
                ids=ids,
            )
        )


def _search_room(
    trials: Trials,
    rough: Trials,
    room: Room,
    screens: bool,
    working: Working,
    usual: int | None = None,
) -> FloorSearch:
    network, criteria = trials.network, trials.basis.criteria
    ids = some([network.sink_id(sink) for sink in room.all_sinks[:20].tolist()])
    size = Size.of(room, criteria)
    is_small = size.weight.sum() < size.asked * (1 - 1e-7)
    if is_small and _is_separate(network, room, criteria):
        area = Measure(float(room.area.sum()), AREA)
        working.warnings.append(
            _(
                "These heads are judged as a separate room of {area}, with all of them open: "
                "{ids}. Check that walls part it from the rest.",
                area=area,
                ids=ids,
            )
        )
        return with_criteria(trials, room, _of_small_room(criteria, room, size))
    found = FloorSearch(trials, rough, room, screens and len(room) > _SMALL_ROOM, usual)
    if found.lacks_flow() and not is_small:
        said = _(
            "Even with all of these heads open, they give the least flow only at a raised "
            "pressure, which the demand includes: {ids}.",
            ids=ids,
        )
        working.blocks.append(Paragraph(said))
        raised = replace(criteria, shortfall="raise-pressure", heads=len(room), lines=None)
        return with_criteria(trials, room, raised)
    return found


def _is_separate(network: Network, room: Room, criteria: Criteria) -> bool:
    """Whether it is a whole floor, in a building that has a full-sized one too.

    Otherwise it may be only the part of a floor that was drawn, or given this zone.
    """
    plan = network.plan
    placed = plan["floor"] >= 0
    counts = np.bincount(plan["floor"][placed])
    areas = np.bincount(plan["floor"][placed], np.nan_to_num(plan["floor_area"][placed]))
    has_large = counts.max() >= criteria.heads if criteria.heads else areas.max() >= criteria.area
    return bool(has_large and counts[plan["floor"][room.sinks[0]]] == len(room.all_sinks))


def _of_small_room(criteria: Criteria, room: Room, size: Size) -> Criteria:
    """The criteria cut down to a room: its own area and heads, and a flow in proportion."""
    share = min(float(room.area.sum()) / size.area, 1.0)
    return replace(
        criteria,
        area=criteria.area * share,
        min_flow=criteria.min_flow * share,
        heads=criteria.heads and len(room),
        lines=None,
        min_heads=min(criteria.min_heads, len(room)),
        shortfall="raise-pressure" if criteria.shortfall == "add-heads" else criteria.shortfall,
    )


def _others(trials: Trials, found: list[FloorSearch], worst: Position) -> tuple[Position, ...]:
    """The area whose heads are worst served, to be worked through; then each floor's own worst.

    An area that draws much more than any of these, as a bay of close heads does, is added too.
    """
    network = trials.network
    height = network.nodes["elevation"][network.sinks["node"]]
    # A small room must not hide the main floors.
    large = [one for one in found if len(one.room) > len(one.position(SERVED, worst.label).sinks)]
    served = max(large or found, key=lambda one: one.score(SERVED))
    label = _("Area whose heads are worst served")
    if len(large) < len(found) and large:
        label = _("Worst area of the main floors")
    positions = [replace(served.position(SERVED, label), worked=True)]
    levels = [round(float(np.median(height[one.room.sinks])), 1) for one in found]
    for at in np.argsort(levels, kind="stable")[::-1].tolist():
        label = _("Worst area at level {level}", level=Measure(levels[at], LENGTH))
        if levels.count(levels[at]) > 1:
            first = network.sink_id(found[at].room.sinks[0])
            label = Text("{label} ({subject})", {"label": label, "subject": first})
        positions.append(found[at].position(SEVERITY, label))
    wettest = max(
        (one.most_flow(_("Area with the most flow")) for one in found), key=lambda at: at.flow
    )
    if trials.has_demand and wettest.flow > _MUCH_MORE * max(at.flow for at in positions):
        positions.append(wettest)
    once: dict[bytes, Position] = {}
    for position in (worst, *positions):
        once.setdefault(position.sinks.tobytes(), position)
    return tuple(once.values())[1:]
