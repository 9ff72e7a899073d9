"""The outlets that flow together: NFPA 14 (2016), 7.10."""

from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

import numpy as np

from thuyluc.api import AREA, Ints, Network, Scenario, Values
from thuyluc_plugins.nfpa14.figures import FIGURES, ROLE, VALVE_OF, us
from thuyluc_plugins.nfpa14.standpipes import SAME_FLOOR, Standpipe
from thuyluc_plugins.nfpa14.valve import sizes_of

#: Where the cap leaves some standpipes shut, those that flow are chosen among so many.
_NEAREST = 8


class Case(NamedTuple):
    """One calculation: a floor at which standpipes end, the remote one, and the open valves."""

    level: float
    remote: str
    sinks: Ints


def valves_of(network: Network, scenario: Scenario) -> Ints:
    """The valves of the scenario's class: those that it searches, or all if it lists its own."""
    assert scenario.basis is not None
    rows = np.flatnonzero(network.of_role(ROLE))
    if scenario.searched is not None:
        rows = np.intersect1d(rows, np.union1d(scenario.searched, scenario.open))
    if not (len(rows) and "valve_size" in network.sinks):
        return rows[:0]
    size = VALVE_OF[scenario.basis.values["class"]]
    own: Ints = rows[sizes_of(network.sinks.take(rows), size) == size]
    return own


def most_outlets(values: Values) -> int:
    """How many outlets the greatest total flow allows (7.10.1.1.5, 7.10.2)."""
    if values["class"] == "II":
        return 1
    return int(FIGURES["most_gpm"][bool(values["sprinklered"])] // FIGURES["valves"]["65"]["gpm"])


def levels_of(standpipes: list[Standpipe]) -> list[float]:
    """Each floor at which a standpipe ends, from the highest down (7.10.1.2.1.1)."""
    levels: list[float] = []
    for top in sorted((one.top for one in standpipes), reverse=True):
        if not levels or top < levels[-1] - SAME_FLOOR:
            levels.append(top)
    return levels


def cases(standpipes: list[Standpipe], values: Values, lack: Mapping[int, float]) -> list[Case]:
    """Each standpipe as the remote one, at each floor where one ends.

    `lack` is greatest for the valve that is worst served when it is open alone. Below a reducing
    valve or a roof tank, that need not be the highest.
    """
    found = []
    for level in levels_of(standpipes):
        reaching = [s for s in standpipes if s.top >= level - SAME_FLOOR and len(s.below(level))]
        for remote in reaching:
            others = [one for one in reaching if one is not remote]
            # Those that share most pipe with the remote one take most from it.
            others.sort(key=lambda one: -len(np.intersect1d(one.pipes, remote.pipes)))
            for own in _remote_outlets(remote, level, values, lack):
                sets = _with_others(own, others[:_NEAREST], level, values)
                for sinks in sets:
                    if len(sinks) < min(FIGURES["remote_outlets"], most_outlets(values)):
                        sinks = np.append(sinks, _nearest(remote, standpipes, sinks[0], level))
                    found.append(Case(level, remote.name, np.sort(sinks)))
    return list({case.sinks.tobytes(): case for case in reversed(found)}.values())[::-1]


def _nearest(remote: Standpipe, standpipes: list[Standpipe], lone: int, level: float) -> Ints:
    """The second outlet for a valve that has none beside it: that nearest to its floor, if any."""
    found = [
        (abs(height - level), -len(np.intersect1d(one.pipes, remote.pipes)), row)
        for one in standpipes
        for row, height in zip(one.sinks.tolist(), one.heights.tolist(), strict=True)
        if row != lone
    ]
    return np.array([row for *_order, row in sorted(found)[:1]], np.intp)


def _remote_outlets(
    remote: Standpipe, level: float, values: Values, lack: Mapping[int, float]
) -> Iterator[Ints]:
    """Its highest valves; those worst served; and three on any floor that has so many."""
    sinks, count = remote.below(level), min(FIGURES["remote_outlets"], most_outlets(values))
    yield sinks[:count]
    worst_first = np.array(sorted(sinks.tolist(), key=lambda row: -lack.get(row, 0.0)))
    yield worst_first[:count]
    for height in np.unique(remote.heights.round()) if count > 1 else ():
        floor = remote.sinks[np.abs(remote.heights - height) <= 1.0]
        if len(own := worst_first[np.isin(worst_first, floor)]) >= FIGURES["horizontal_outlets"]:
            yield own[: FIGURES["horizontal_outlets"]]


def _with_others(
    own: Ints, others: list[Standpipe], level: float, values: Values
) -> Iterator[Ints]:
    """The remote outlets with the top one of each other standpipe, as far as the cap allows."""
    most = most_outlets(values)
    is_large = (values["floor_area"] or 0.0) > us(FIGURES["large_floor"], AREA).value * (1 + 1e-9)
    # A remote standpipe with one outlet still asks for the flow of two.
    short = max(min(FIGURES["remote_outlets"], most) - len(own), 0)
    room = most - len(own) - short
    for chosen in combinations(others, min(len(others), max(room - is_large, 0))):
        tops = [one.below(level)[0] for one in chosen]
        spare = [one.below(level)[1:] for one in chosen]
        extra = min(short + (is_large and bool(chosen)), most - len(own) - len(tops))
        for first in range(max(len(chosen), 1) if extra else 1):
            seconds = np.concatenate([own[:0], *spare[first:], *spare[:first]])[:extra]
            yield np.concatenate([own, np.array(tops, np.intp), seconds])
