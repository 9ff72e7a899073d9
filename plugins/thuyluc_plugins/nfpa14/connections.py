"""The demand at each fire department connection: NFPA 14 (2016), 7.7 and 7.12.3."""

from dataclasses import replace
from math import ceil

import numpy as np

from thuyluc.api import (
    FLOW,
    PRESSURE,
    Check,
    Demand,
    Ints,
    Measure,
    ScenarioResult,
    Sheet,
    Values,
    Working,
    _,
    some,
)
from thuyluc_plugins.nfpa14.figures import FIGURES, SLACK, clause, us

_LABEL = _("Pressure needed at the fire department connection")


def pumper_pressure(flow: float) -> float:
    """What one pumper gives at a flow in m³/s, in Pa (A.7.10.1.2); NaN past its last figure.

    >>> round(pumper_pressure(us(850, FLOW).value) / PRESSURE.factor("psi"))
    175
    """
    gpm, psi = np.array(FIGURES["pumper"]).T
    at = flow / FLOW.factor("us") * (1 - 1e-9)
    return us(float(np.interp(at, gpm, psi, right=np.nan)), PRESSURE).value


def review_connections(
    working: Working, scenario: ScenarioResult, values: Values, sets: list[Ints]
) -> None:
    """Find the worst of some sets from each connection, with no other source, and judge it."""
    network = scenario.network
    nodes = values["connections"] or ([network.demand_node] if values["manual"] else [])
    unchecked = Check("standpipe-connection", _LABEL, None, "<=", None, clause("7.7.1, 7.7.2"))
    if not nodes:
        advice = _("Name the node of each one in connections.")
        working.checks += [replace(unchecked, advice=advice)] * (values["class"] != "II")
        return
    served, found = np.zeros(len(sets), bool), []
    for node in nodes:
        if not values["manual"] and any(source.end == node for source in network.sources):
            said = _(
                "The connection at {node} is the source's node, so its own pipe and check valve "
                "are not counted. Draw them.",
                node=network.node_id(node),
            )
            working.warnings.append(said)
        demands = [scenario.demand_at(node, sinks) for sinks in sets]
        served |= [demand is not None for demand in demands]
        if not (known := [demand for demand in demands if demand]):
            continue
        worst = max(known, key=lambda one: (_excess(one, values), one.pressure))
        working.checks.append(
            _judged(working, replace(unchecked, subject=network.node_id(node)), worst, values)
        )
        most = max(demand.flow for demand in known) / us(FIGURES["gpm_per_inlet"], FLOW).value
        found.append(
            {
                "node": network.node_id(node),
                "flow": Measure(worst.flow, FLOW),
                "pressure": Measure(worst.pressure, PRESSURE),
                "inlets": ceil(most - 1e-6),
            }
        )
    if not served.all():
        rows = np.unique(
            np.concatenate([one for one, ok in zip(sets, served, strict=True) if not ok])
        )
        advice = _(
            "No connection can serve these valves together: {ids}. Look for a check valve or a "
            "reducing valve on the way.",
            ids=some([network.sink_id(row) for row in rows.tolist()]),
        )
        working.warnings.append(advice)
        working.checks.append(replace(unchecked, advice=advice))
    working.results["connections"] = found
    if found:
        titles = (_("Fire department connection"), _("Flow"), _("Pressure"), _("Inlets of 2½ in"))
        working.blocks.append(Sheet.of_rows(titles, [list(one.values()) for one in found]))
        each = [_("{node}: {flow} at {pressure}", **one) for one in found]
        working.keep("connection_demand", _("Demand at the fire department connection"), each)


def _offered(demand: Demand, values: Values) -> float:
    return float(values["pumper_pressure"] or pumper_pressure(demand.flow))


def _excess(demand: Demand, values: Values) -> float:
    """How far a demand is over the pumper. One with no figure ranks just under a failure."""
    return float(np.nan_to_num(demand.pressure - _offered(demand, values)))


def _judged(working: Working, blank: Check, demand: Demand, values: Values) -> Check:
    offered, needed = _offered(demand, values), Measure(demand.pressure, PRESSURE)
    advice = _("Take larger pipe, or give the fire brigade's own figure as pumper_pressure.")
    check = replace(
        blank, value=needed, limit=Measure(offered, PRESSURE), advice=advice, tolerance=SLACK
    )
    # The annex only advises, and an automatic system does not rely on the pumper.
    if check.ok or values["pumper_pressure"] or (values["manual"] and check.ok is False):
        return check
    said = _(
        "The connection at {node} needs {flow} at {pressure}, which is more than one usual pumper "
        "gives (A.7.10.1.2). Give the fire brigade's own figure as pumper_pressure.",
        node=blank.subject,
        flow=Measure(demand.flow, FLOW),
        pressure=needed,
    )
    working.warnings.append(said)
    return replace(check, limit=None, advice=said)
