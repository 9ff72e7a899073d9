"""The heads that flow in a room, a corridor or a dwelling, with their minimums and checks."""

from dataclasses import replace
from math import ceil

import numpy as np

from thuyluc.api import (
    AREA,
    DENSITY,
    LENGTH,
    NUMBER,
    Check,
    Floats,
    Ints,
    Measure,
    Network,
    Outlets,
    Refusal,
    Scenario,
    ScenarioResult,
    Values,
    Working,
    _,
    some,
    suggest,
)
from thuyluc_plugins.nfpa13.adjacent import Graph, adjacent_sets, is_one_row, neighbours, places
from thuyluc_plugins.nfpa13.designs import RULES, residential_density, residential_heads
from thuyluc_plugins.nfpa13.figures import CLAUSES, FIGURES, exceeds, us


def adjusted(sinks: Outlets, scenario: Scenario, network: Network) -> Outlets | None:
    """Refuse heads that the design cannot place, and give residential heads their density."""
    assert scenario.basis is not None
    values, rows = scenario.basis.values, _heads(scenario, network)
    known = [room for room in dict.fromkeys(_rooms(network)) if room]
    for field, key in (
        ("corridors", ""),
        ("openings", "room"),
        ("openings", "to"),
        ("small_rooms", "room"),
    ):
        for name in (one[key] if key else one for one in values[field] or ()):
            if name.strip() not in known:
                cause = _('No head has the room "{room}".', room=name)
                raise Refusal(
                    cause, suggest(name, known) if known else _("Give the heads room."), field
                )
    if values["design"] == "room":
        _require(network, rows, ~_rooms(network)[rows].astype(bool), "room")
    if scenario.searched is not None:
        if values["design"] != "room" or values["corridors"] or values["openings"]:
            _require(network, rows, np.isnan(places(network, rows)[:, 0]), "x, y")
        if values["design"] != "residential":
            _require(network, rows, np.isnan(network.sinks["coverage"][rows]), "coverage")
            room_sets(network, scenario.searched, values)
    if values["design"] != "residential":
        return None
    areas, need = _residential_areas(network, values)[rows], sinks.need.copy()
    _require(network, rows, np.isnan(areas), "coverage")
    need[rows] = np.fmax(need[rows], (residential_density(values) * areas / sinks.k[rows]) ** 2)
    return replace(sinks, need=need)


def room_sets(network: Network, rows: Ints, values: Values) -> list[tuple[str, Ints]]:
    """Each set of some heads that one fire opens, with the name of its room."""
    corridors, sets = {name.strip() for name in values["corridors"] or ()}, []
    for (_floor, room), heads in _by_room(network, rows).items():
        if values["design"] == "corridor" or room in corridors:
            graph = neighbours(network, heads)
            if not is_one_row(network, graph):
                ids = some([network.sink_id(row) for row in heads.tolist()])
                cause = _(
                    "These heads do not stand in one row, as a corridor's must: {ids}.", ids=ids
                )
                raise Refusal(cause, _("Give the corridor's heads a room or a zone of their own."))
            runs = adjacent_sets(graph, _corridor_heads(network, graph, values))
            sets += [(room, np.array(run)) for run in sorted(map(sorted, runs))]
        else:
            sets.append(
                (room, np.union1d(heads, _beyond_openings(network, heads, room, rows, values)))
            )
    return sets


def review_rooms(working: Working, scenario: ScenarioResult, values: Values) -> None:
    """Check that a whole room, a stretch of corridor or enough residential heads are open."""
    network, opened = scenario.network, scenario.outlets.sink[scenario.governed]
    if not len(opened):
        return
    every, is_residential = (
        np.flatnonzero(network.of_role("sprinkler")),
        values["design"] == "residential",
    )
    if scenario.definition.searched is None:
        count, least = _listed_count(network, opened, every, values)
        sides = Measure(count, NUMBER), Measure(least, NUMBER)
        label, advice = _("Heads calculated in the room"), _("Open more heads, or use open: auto.")
        clause = CLAUSES["residential" if is_residential else "room"]
        working.checks.append(
            Check("room-heads", label, sides[0], ">=", sides[1], clause, "", advice)
        )
    if not is_residential:
        return
    given = (
        scenario.state.discharge[scenario.governed] / _residential_areas(network, values)[opened]
    )
    sides = Measure(float(given.min()), DENSITY), Measure(residential_density(values), DENSITY)
    label, subject = _("Density at the worst head"), network.sink_id(opened[given.argmin()])
    clause = CLAUSES["residential"]
    working.checks.append(Check("density", label, sides[0], ">=", sides[1], clause, subject))
    bare = scenario.heads[np.isnan(network.sinks["need"][scenario.heads])]
    if len(bare) and not values["min_pressure"]:
        said = _(
            "These residential heads do not give their listed flow: {ids}. Give it as min_flow.",
            ids=some([network.sink_id(row) for row in bare.tolist()]),
        )
        working.warnings.append(said)
        working.checks.append(
            Check("listed-flow", _("Listed flow"), None, ">=", None, clause, "", said)
        )


def _listed_count(network: Network, opened: Ints, every: Ints, values: Values) -> tuple[int, int]:
    """Of listed heads: how many count, and how many should."""
    if values["design"] == "residential":
        return len(opened), min(residential_heads(values), len(every))
    room, heads = max(
        _by_room(network, every).items(), key=lambda one: np.isin(one[1], opened).sum()
    )
    if values["design"] == "corridor" or room[1] in (values["corridors"] or ()):
        return int(np.isin(heads, opened).sum()), min(RULES["corridor_heads"], len(heads))
    if not np.isnan(places(network, every)).any():
        heads = np.union1d(heads, _beyond_openings(network, heads, room[1], every, values))
    return int(np.isin(heads, opened).sum()), len(heads)


def _heads(scenario: Scenario, network: Network) -> Ints:
    rows = (
        scenario.open if scenario.searched is None else np.union1d(scenario.open, scenario.searched)
    )
    return rows[network.of_role("sprinkler")[rows]]


def _rooms(network: Network) -> np.ndarray:
    return network.sinks.get("room", np.full(network.sinks.size, None))


def _require(network: Network, rows: Ints, lacking: np.ndarray, name: str) -> None:
    if lacking.any():
        ids = some([network.sink_id(row) for row in rows[lacking].tolist()])
        cause = _("This design needs {name} for these heads: {ids}.", name=name, ids=ids)
        raise Refusal(cause, _("Add it."), "design")


def _by_room(network: Network, rows: Ints) -> dict[tuple[int, str], Ints]:
    """Heads by their floor and their room. A typical floor repeats its rooms' names."""
    found: dict[tuple[int, str], list[int]] = {}
    keys = zip(network.plan["floor"][rows].tolist(), _rooms(network)[rows], strict=True)
    for row, (floor, room) in zip(rows.tolist(), keys, strict=True):
        found.setdefault((floor, room or ""), []).append(row)
    return {key: np.array(own) for key, own in found.items()}


def _corridor_heads(network: Network, graph: Graph, values: Values) -> int:
    """Five heads; or with extended coverage, those in 75 ft if they are more (19.2.3.3.7)."""
    count, standard = int(RULES["corridor_heads"]), us(FIGURES["hazards"]["LH"]["spacing"], LENGTH)
    pairs = np.array([(head, other) for head, others in graph.items() for other in others], np.intp)
    if not (len(pairs) and exceeds(values["listed_spacing"] or 0.0, standard)):
        return count
    gaps = np.linalg.norm(places(network, pairs[:, 0]) - places(network, pairs[:, 1]), axis=1)
    return max(count, ceil(us(RULES["corridor_length"], LENGTH).value / np.median(gaps) - 1e-6))


def _beyond_openings(network: Network, heads: Ints, room: str, rows: Ints, values: Values) -> Ints:
    """The nearest heads on the far side of each of a room's openings (19.2.3.3.5)."""
    found, floor = [np.zeros(0, np.intp)], network.plan["floor"]
    # The far side may be of another zone, whose heads this scenario cannot open.
    every = np.flatnonzero(network.of_role("sprinkler") & (floor == floor[heads[0]]))
    for opening in values["openings"] or ():
        sides = [opening["room"].strip(), opening["to"].strip()]
        if room not in sides:
            continue
        others = every[_rooms(network)[every] == sides[sides[0] == room]]
        has_place = opening["x"] is not None and opening["y"] is not None
        near = np.array([[opening["x"], opening["y"]]]) if has_place else places(network, heads)
        apart = np.linalg.norm(places(network, others)[:, None] - near, axis=2).min(axis=1)
        found.append(others[np.argsort(apart, kind="stable")[: RULES["beyond_opening"]]])
        if not np.isin(found[-1], rows).all():
            cause = _('The heads beyond an opening of "{room}" are not searched.', room=room)
            raise Refusal(cause, _("Give both rooms one zone."), "openings")
    return np.concatenate(found)


def _residential_areas(network: Network, values: Values) -> Floats:
    """Each sink's area: its own, or its share of a small room (19.3.1.3)."""
    areas: Floats = np.fmax(network.sinks["coverage"], network.plan["plan_area"])
    stated = {one["room"].strip(): one["area"] for one in values["small_rooms"] or ()}
    most = Measure(RULES["small_room"] * AREA.factor("us"), AREA)
    for (_floor, room), heads in _by_room(network, np.flatnonzero(network.heads)).items():
        if room in stated and exceeds(stated[room], most):
            cause = _('The room "{room}" is larger than {limit}.', room=room, limit=most)
            raise Refusal(cause, _("Take it off the list."), "small_rooms")
        # A head counts twice its distance to the furthest wall, so four times its floor at most.
        if room in stated and np.nansum(network.sinks["coverage"][heads]) > 4 * stated[room]:
            cause = _('The heads of the room "{room}" cover far more than its area.', room=room)
            raise Refusal(cause, _("Check the value."), "small_rooms")
        if room in stated:
            areas[heads] = stated[room] / len(heads)
    return areas
