"""The highest pressures at the indoor hydrants, and the plates or valves that they need: H.2.6."""

from dataclasses import dataclass
from math import floor, sqrt

import numpy as np

from thuyluc.api import (
    BORE,
    LENGTH,
    PRESSURE,
    Check,
    Column,
    Floats,
    Measure,
    Paragraph,
    Result,
    Sheet,
    Text,
    Working,
    _,
    some,
)
from thuyluc_plugins.qcvn10.building import Building
from thuyluc_plugins.qcvn10.flows import PRESSURE_SLACK
from thuyluc_plugins.qcvn10.hydrants import INDOOR
from thuyluc_plugins.qcvn10.tables import DATA, MPA, clause

#: The trait that gives the K of a plate from its bore and its pipe's.
PLATE_K = "plate_k"
#: The trait that gives the pressure which a jockey pump keeps at each node.
STANDING = "standing_pressure"
#: Plates are drilled in steps of this, in m. A bore under the least would clog.
_STEP, _LEAST_BORE = 5e-4, 0.008
_LIMITS = DATA["indoor"]
#: The trait `hydrant_limits`: the highest pressures at a hydrant, in Pa, and their clause.
HYDRANT_LIMITS = {
    name: _LIMITS[name] * MPA for name in ("flowing", "flowing_with_sprinklers", "static")
} | {"clause": clause("H.2.6")}


@dataclass(frozen=True)
class _Hydrant:
    """One hydrant's pressures after its own reducer, in Pa, and what it needs whatever it has."""

    id: str
    level: float
    inlet: float
    static: float
    flowing: float
    #: `None`, `orifice` or `valve`.
    needs: str | None
    bore: float | None
    #: The least pressure at its outlet.
    least: float
    #: Whether it is within the limits with what it has, and whether its plate starves it.
    is_served: bool
    is_throttled: bool


def standing_pressures(result: Result) -> Floats | None:
    """The highest pressure at each node at no flow, with a jockey pump's; if that is known."""
    ask = result.project.registry.trait(STANDING)
    standing: Floats | None = ask(result) if ask else None
    return result.scenarios[0].churn if standing is None else standing


def review_pressures(working: Working, result: Result, building: Building) -> None:
    """Check every indoor hydrant at rest and open alone, and list the reducers floor by floor."""
    network = result.scenarios[0].network
    if not len(rows := np.flatnonzero(network.sinks["role"] == INDOOR)):
        return
    with_heads = bool(network.heads.any())
    most = _LIMITS["flowing_with_sprinklers" if with_heads else "flowing"] * MPA
    at_rest = _LIMITS["static_shared" if building.values["shared_system"] else "static"] * MPA
    found = []
    if (standing := standing_pressures(result)) is not None:
        areas = [area for one in result.scenarios for area in (one, *one.others)]
        lowest = np.fmin.reduce([area.operating.state.pressure for area in areas if area.operating])
        found = [_survey(result, row, standing, lowest, most, at_rest) for row in rows.tolist()]
        found = [one for one in found if np.isfinite(one.static)]
    rule = clause("H.2.6") + "; TCVN 7336:2021, 5.2.23" * with_heads
    label = _("Highest pressure at a hydrant, open alone")
    working.checks.append(_highest("flowing", label, found, most, rule))
    label = _("Highest pressure at a hydrant, at no flow")
    working.checks.append(_highest("static", label, found, at_rest, clause("H.2.6")))
    if found:
        _show(working, found, most)
    if starved := [one.id for one in found if one.is_throttled]:
        said = _(
            "The orifice plates of these hydrants are too small for a fire: {ids}.",
            ids=some(starved),
        )
        working.warnings.append(said)
    demands = [one.demand.state.pressure for one in result.scenarios if one.demand and not found]
    nodes, share = network.sinks["node"][rows], network.sinks["pressure_share"][rows]
    highest = np.fmax.reduce([np.zeros(network.nodes.size), *demands])[nodes] * share
    if len(over := nodes[np.minimum(highest, network.sinks["most_pressure"][rows]) > most]):
        said = _(
            "These hydrants will need reducers, with any pump that serves: {ids}. Give them before "
            "you choose the pump, since they lower its flow.",
            ids=some(network.nodes["id"][over]),
        )
        working.warnings.append(said)


def _survey(
    result: Result, row: int, standing: Floats, lowest: Floats, most: float, at_rest: float
) -> _Hydrant:
    scenario, sinks = result.scenarios[0], result.scenarios[0].network.sinks
    network, node = scenario.network, sinks["node"][row]
    inlet, share, setting = (
        standing[node],
        sinks["pressure_share"][row],
        sinks["most_pressure"][row],
    )
    # The pressure at no flow bounds that of one jet, so most hydrants need no solve.
    alone = inlet
    is_held = setting <= most or inlet <= most
    if not is_held and (trial := scenario.rerun(network, np.array([row]))):
        alone = trial.state.pressure[node]
    needs = "valve" if inlet > at_rest + PRESSURE_SLACK else None
    bore = None
    if not needs and alone > most + PRESSURE_SLACK:
        assert scenario.churn is not None
        # Its own flow costs as much more in a fire as it does alone.
        least = lowest[node] - max(scenario.churn[node] - alone, 0.0)
        bore = None if setting < np.inf else _plate(result, row, most / inlet, least)
        needs = "orifice" if bore else "valve"
    static, flowing = min(inlet, setting), min(alone * share, setting)
    level = network.nodes["elevation"][node]
    own = np.nan_to_num(sinks["need"][row] * share)
    is_served = max(static - at_rest, flowing - most) <= PRESSURE_SLACK
    is_throttled = setting == np.inf and lowest[node] * share < own <= lowest[node]
    figures = (inlet, static, flowing, needs, bore, own, is_served, is_throttled)
    return _Hydrant(network.sink_id(row), level, *figures)


def _plate(result: Result, row: int, share: float, lowest: float) -> float | None:
    """The largest bore that passes at most this `share` of the pressure.

    It is `None` if the hydrant would then fall short at the `lowest` pressure that its inlet gets.
    """
    from scipy.optimize import brentq

    sinks, plate_k = result.scenarios[0].network.sinks, result.project.registry.trait(PLATE_K)
    now, pipe = sinks["pressure_share"][row], sinks["valve_dn"][row] / 1000
    if not (plate_k and pipe and sinks["exponent"][row]):
        return None
    k, need = sinks["k"][row] / sqrt(now), sinks["need"][row] * now

    def passed(bore: float) -> float:
        return float(1 / (1 + (k / plate_k(bore, pipe)) ** 2))

    if passed(_LEAST_BORE) > share:
        return None
    widest = 0.9 * pipe
    exact = (
        brentq(lambda d: passed(d) - share, _LEAST_BORE, widest)
        if passed(widest) > share
        else widest
    )
    bore = floor(exact / _STEP) * _STEP
    return None if lowest * passed(bore) < need else bore


def _highest(name: str, label: Text, found: list[_Hydrant], most: float, rule: str) -> Check:
    id, limit = f"qcvn10-{name}-pressure", Measure(most, PRESSURE)
    if not found:
        advice = _("The supply is not known. Give the source a type.")
        return Check(id, label, None, "<=", limit, rule, "", advice)
    over = sorted(found, key=lambda one: -getattr(one, name))
    advice = _(
        "Past the limit: {ids}. {mend}",
        ids=some([one.id for one in over if getattr(one, name) > most + PRESSURE_SLACK]),
        mend=_("Give them the orifice_bore or a valve_setting: see the table of reducers."),
    )
    value = Measure(float(getattr(over[0], name)), PRESSURE)
    return Check(id, label, value, "<=", limit, rule, over[0].id, advice, PRESSURE_SLACK)


def _show(working: Working, found: list[_Hydrant], most: float) -> None:
    working.results["reducers"] = [
        {
            "node": one.id,
            "elevation": Measure(one.level, LENGTH),
            "static": Measure(one.static, PRESSURE),
            "flowing": Measure(one.flowing, PRESSURE),
            "needs": one.needs,
            "orifice_bore": one.bore and Measure(one.bore, BORE),
        }
        for one in found
    ]
    groups: dict[tuple[float, str | None, float | None], list[_Hydrant]] = {}
    for one in sorted(found, key=lambda one: -round(one.level, 1)):
        groups.setdefault((round(one.level, 1), one.needs, one.bore), []).append(one)
    rows = list(groups.values())

    def highest(name: str) -> list[float]:
        return [max(getattr(one, name) for one in group) for group in rows]

    said = _(
        "Each hydrant is taken at no flow, and open alone. An orifice plate lowers only the second "
        "pressure. Its bore is for a thin, sharp-edged plate in the hydrant's valve. The pressure "
        "at no flow is the pumps' at shut-off or the jockey pump's, which is common practice."
    )
    columns = [
        Column(_("Elevation"), highest("level"), LENGTH),
        Column(_("Hydrants"), [some([one.id for one in group], 6) for group in rows]),
        Column(_("At the inlet, no flow"), highest("inlet"), PRESSURE),
        Column(_("At the outlet, no flow"), highest("static"), PRESSURE),
        Column(_("At the outlet, open"), highest("flowing"), PRESSURE),
        Column(_("Reducer needed"), [_named(group[0], most) for group in rows]),
    ]
    working.blocks += [Paragraph(said), Sheet(columns, _("Reducers of the hydrants"))]
    for needs, label in (
        ("valve", _("Hydrants that need a reducing valve")),
        ("orifice", _("Hydrants that need an orifice plate")),
    ):
        if levels := [one.level for one in found if one.needs == needs]:
            low, high = Measure(min(levels), LENGTH), Measure(max(levels), LENGTH)
            where = _("{count}, at levels {low} to {high}", count=len(levels), low=low, high=high)
            if high.value - low.value < 0.1:
                where = _("{count}, at level {level}", count=len(levels), level=low)
            if all(one.is_served for one in found if one.needs == needs):
                where = _("{where}; all are fitted", where=where)
            working.keep(f"with_{needs}", label, where)


def _named(hydrant: _Hydrant, most: float) -> Text:
    if hydrant.bore:
        return _("Orifice plate of {bore}", bore=Measure(hydrant.bore, BORE))
    least, limit = Measure(hydrant.least, PRESSURE), Measure(most, PRESSURE)
    valve = _("Reducing valve, set from {least} to {most}", least=least, most=limit)
    return valve if hydrant.needs else _("None")
