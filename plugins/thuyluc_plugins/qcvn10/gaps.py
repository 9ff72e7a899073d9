"""What the building needs but the project leaves out: water, floors, and hydrants never opened."""

from collections.abc import Iterator

import numpy as np

from thuyluc.api import (
    FLOW,
    LENGTH,
    PRESSURE,
    TIME,
    Check,
    Ints,
    Measure,
    Network,
    Result,
    Text,
    Values,
    Working,
    _,
    some,
)
from thuyluc_plugins.qcvn10.building import Building
from thuyluc_plugins.qcvn10.flows import PRESSURE_SLACK
from thuyluc_plugins.qcvn10.hydrants import INDOOR, OUTDOOR, are_jets
from thuyluc_plugins.qcvn10.tables import ROUNDING, clause, not_made

#: In m: the hydrants may end this far above or below the fire height, which is about two storeys.
_LEEWAY = 7.0
#: With no fire height: a storey is at most this high, or as high as the highest room.
_HIGH_STOREY = 6.0


def review_gaps(working: Working, result: Result, building: Building) -> None:
    """Add a warning, and a check that is not made, for each such gap."""
    network, water = result.scenarios[0].network, building.outdoor
    untried = _untried(result)
    for check in (
        *_missing_water(network, building),
        *_missing_floors(network, building.values),
        *_short_durations(result, building),
        *_not_searched(result, untried),
    ):
        working.checks.append(check)
        if check.ok is None and check.advice:
            working.warnings.append(check.advice)
    if not result.project.source.get("scenarios"):
        said = _("There is no scenario, so every sink is open at once. Add one with open: auto.")
        working.warnings.append(said)
    is_elsewhere = building.values["outdoor_supply"] == "other"
    if water and water.flow and is_elsewhere and OUTDOOR not in network.sinks["role"]:
        flow = Measure(water.flow, FLOW)
        said = _("Not in the pumps or the tank: {flow} from another supply", flow=flow)
        working.keep("outdoor_elsewhere", _("Outdoor fire water"), said)


def taller_than_stated(network: Network, values: Values) -> Text | None:
    """Why the hydrants show a taller building than the one stated, which would need more."""
    stated, drawn = values["fire_height"], _rise(network)
    if stated is None and values["storeys"]:
        stated = (values["storeys"] - 1) * max(_HIGH_STOREY, values["room_height"] or 0.0)
    # A hydrant may stand on the roof, or on a platform in a high hall.
    if stated is None or not drawn > stated + max(_LEEWAY, values["room_height"] or 0.0):
        return None
    return _(
        "The hydrants rise by {drawn}, but the building's top storey lies at about {stated}.",
        drawn=Measure(drawn, LENGTH),
        stated=Measure(stated, LENGTH),
    )


def _rise(network: Network) -> float:
    """The highest indoor hydrant above the lowest; or above zero, where that is between them."""
    levels = network.nodes["elevation"][network.sinks["node"][network.sinks["role"] == INDOOR]]
    return (
        float(levels.max() - max(levels.min(), min(levels.max(), 0.0))) if len(levels) else np.nan
    )


def _missing_floors(network: Network, values: Values) -> Iterator[Check]:
    if (stated := values["fire_height"]) and (drawn := _rise(network)) < stated - _LEEWAY:
        said = _(
            "The hydrants rise by only {drawn}, and the fire height is {stated}. The floors that "
            "are not drawn are not calculated.",
            drawn=Measure(drawn, LENGTH),
            stated=Measure(stated, LENGTH),
        )
        yield not_made("qcvn10-searched", _("Worst-served hydrant"), "H.2.1", said)


def _missing_water(network: Network, building: Building) -> Iterator[Check]:
    role, water = network.sinks["role"], building.outdoor
    if (building.jets or building.car_park) and INDOOR not in role:
        said = _(
            "The building needs indoor jets, but no hydrant is drawn, so pumps and tank lack them. "
            "Draw them, or give indoor_jets: 0."
        )
        yield not_made("qcvn10-jets", _("Jets open"), "H.2.1", said)
    if OUTDOOR not in role and not building.values["outdoor_supply"] and (not water or water.flow):
        said = _(
            "The outdoor flow is in neither the pumps nor the tank. Draw outdoor hydrants, or give "
            "outdoor_supply: tank or other."
        )
        yield not_made("qcvn10-outdoor-flow", _("Flow of the outdoor hydrants"), "H.1.2", said)


def _short_durations(result: Result, building: Building) -> Iterator[Check]:
    network = result.scenarios[0].network
    sinks, least = network.sinks, np.zeros(network.sinks.size)
    durations = [one.basis.criteria.duration for one in result.scenarios if one.basis]
    usual = np.fmax.reduce(durations) if durations else building.indoor_duration
    least[sinks["role"] == INDOOR] = building.values["indoor_duration"] or usual
    least[sinks["role"] == OUTDOOR] = building.outdoor.duration if building.outdoor else 0.0
    if len(short := np.flatnonzero(sinks["duration"] < least * (1 - ROUNDING))):
        said = _(
            "These hydrants have a duration of their own, which is less than the {asked} of "
            "QCVN 10: {ids}.",
            asked=Measure(float(least[short].max()), TIME),
            ids=some([network.sink_id(row) for row in short.tolist()]),
        )
        yield not_made("qcvn10-own-figure", _("Duration"), "", said)


def _untried(result: Result) -> Ints:
    """The hydrants that no scenario opens. A search opens none of a role that is listed in full."""
    sinks = result.scenarios[0].network.sinks
    tried = np.zeros(sinks.size, bool)
    for scenario in (*result.scenarios, *result.left_out):
        own = scenario.definition
        tried[own.open] = True
        searches = [(rows, scenario.joined[name]) for name, rows in own.joining.items()]
        if own.searched is not None and scenario.search:
            searches.append((own.searched, scenario.search))
        for rows, found in searches:
            tried[rows] |= np.isin(sinks["role"][rows], sinks["role"][found.worst.sinks])
    return np.flatnonzero(~tried & (are_jets(sinks) | (sinks["role"] == OUTDOOR)))


def _not_searched(result: Result, rows: Ints) -> Iterator[Check]:
    """Fail a hydrant that is starved even when it is open alone. Of the others nothing is known."""
    if not len(rows):
        return
    scenario, label = result.scenarios[0], _("Worst-served hydrant")
    network, lack = scenario.network, dict[int, tuple[float, float]]()
    for row in rows.tolist():
        if trial := scenario.rerun(network, np.array([row])):
            pressure = np.nan_to_num(trial.state.pressure[network.sinks["node"][row]])
            lack[row] = float(pressure), float(np.nan_to_num(network.sinks["need"][row]))
    said = _(
        "No scenario opens or searches these hydrants, and one may be worse served: {ids}. "
        "Add a scenario with open: auto that lists no hydrants.",
        ids=some([network.sink_id(row) for row in rows.tolist()]),
    )
    worst = min(lack, key=lambda row: lack[row][0] - lack[row][1], default=None)
    if worst is None or lack[worst][0] >= lack[worst][1] - PRESSURE_SLACK:
        yield not_made("qcvn10-searched", label, "H.2.1", said)
        return
    value, limit = (Measure(side, PRESSURE) for side in lack[worst])
    yield Check(
        "qcvn10-searched", label, value, ">=", limit, clause("H.2.1"), network.sink_id(worst), said
    )
