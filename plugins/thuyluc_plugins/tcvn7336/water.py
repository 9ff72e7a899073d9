"""The duration, and the water stored for it: TCVN 7336:2021, 5.7.13, B.3.7, B.3.8 and B.3.15."""

import numpy as np

from thuyluc.api import (
    FLOW,
    TIME,
    VOLUME,
    Basis,
    Check,
    Demand,
    Facts,
    Measure,
    Network,
    Operating,
    Paragraph,
    ScenarioResult,
    Working,
    _,
)
from thuyluc_plugins.tcvn7336.discharge import NO_GROUP
from thuyluc_plugins.tcvn7336.tables import DATA, Asked, clause, table_clause


def review_water(
    working: Working, scenario: ScenarioResult, basis: Basis, asked: Asked | None
) -> None:
    """Add the checks of duration and stored volume, and the result `volume_needed`."""
    duration = Measure(basis.criteria.duration, TIME)
    least = Measure(asked.duration, TIME) if asked else None
    advice = _("Raise duration, or leave it out.") if asked else NO_GROUP
    working.checks.append(
        Check("tcvn-duration", _("Duration"), duration, ">=", least, table_clause(1), "", advice)
    )
    if least and least.value > duration.value:
        duration = least
    review_volume(working, scenario, duration, clause("5.1.3, B.3.15"))


def review_volume(working: Working, scenario: ScenarioResult, duration: Measure, rule: str) -> None:
    """Add the water that the heaviest flow uses in a duration, and check that it is stored."""
    point = _heaviest(working, scenario)
    flow = _total_flow(working, scenario, point)
    label = _("Water used in the duration")
    times = scenario.running_times(point.outlets, duration.value)
    if (times == duration.value).all():
        used = working.step(None, label, "V_0 = Q * t", VOLUME, Q=flow, t=duration)
    else:
        used = Measure(float(point.state.discharge @ times), VOLUME)
    working.results["water_used"] = used
    if needed := scenario.check_storage(
        working, duration.value, at=point, id="tcvn-volume", clause=rule
    ):
        working.keep("volume_needed", _("Water to be stored"), needed)
        if needed.value > DATA["limits"]["one_tank"]["value"]:
            working.checks.append(_two_tanks(scenario.network, needed))


def _two_tanks(network: Network, needed: Measure) -> Check:
    """Check the water that is left with the largest tank out of use (5.7.13)."""
    rule, tanks = DATA["limits"]["one_tank"], [s for s in network.sources if s.role == "storage"]
    volumes = [tank.values.get("volume") or np.nan for tank in tanks] or [np.nan]
    counts = [tank.values.get("tanks") or 1 for tank in tanks] or [1]
    left = Measure(float(np.sum(volumes) - np.max(np.divide(volumes, counts))), VOLUME)
    return Check(
        "tcvn-two-tanks",
        _("Water left with one tank out of use"),
        None if np.isnan(left.value) else left,
        ">=",
        Measure(rule["share"] * needed.value, VOLUME),
        clause(rule["clause"]),
        advice=_(
            "Over {most}, the water must be kept in two tanks. Give the source its volume, and "
            "tanks: 2.",
            most=Measure(rule["value"], VOLUME),
        ),
    )


def _heaviest(working: Working, scenario: ScenarioResult) -> Demand | Operating:
    """The point whose flow sets the water volume: the operating point with the most flow.

    The demand is used instead if the supply is not known, or gives less than the demand.
    """
    demands = (area.demand for area in (scenario, *scenario.others) if area.demand)
    point, demand = scenario.heaviest, max(demands, key=lambda one: one.flow, default=None)
    if demand and (point is None or point.flow < demand.flow):
        said = _("The volume rests on the demand flow. A stronger supply will use more.")
        working.blocks.append(Paragraph(said))
        working.results["volume_basis"] = "demand"
        return demand
    assert point is not None
    said, name = _("The volume rests on the flow at the operating point."), "operating"
    if point is scenario.favourable:
        said = _("The volume rests on the operating point of the most favourable area.")
        name = "favourable"
    working.blocks.append(Paragraph(said))
    working.results["volume_basis"] = name
    return point


def _total_flow(working: Working, scenario: ScenarioResult, point: Demand | Operating) -> Measure:
    network, outlets = scenario.network, point.outlets
    role = np.where(outlets.sink >= 0, network.sinks["role"][outlets.sink.clip(0)], "")
    heads, curtains, hydrants = outlets.are_heads(network), role == "curtain", role == "hose"
    users = {
        "Q_s": (_("Flow of the heads"), heads),
        "Q_r": (_("Flow of the in-rack heads"), role == "rack"),
        "Q_d": (_("Flow of the water curtains"), curtains),
        "Q_TN": (_("Flow of the hydrants"), hydrants),
        "Q_NN": (_("Flow of the outdoor hydrants"), role == "outdoor"),
    }
    rest = ~np.logical_or.reduce([rows for _label, rows in users.values()])
    users["Q_k"] = _("Flow of other outlets"), rest
    flows = {
        symbol: Measure(float(point.state.discharge[rows].sum()), FLOW)
        for symbol, (_label, rows) in users.items()
        if rows.any()
    }
    working.blocks.append(Facts([(users[symbol][0], flow) for symbol, flow in flows.items()]))
    if len(flows) == 1:
        return next(iter(flows.values()))
    label = _("Flow of all outlets together (B.3.7, B.3.8)")
    return working.step(None, label, "Q = " + " + ".join(flows), FLOW, **flows)
