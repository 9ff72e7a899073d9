"""The highest pressures: regulators (7.2.3), the system's limit (7.2.1), and QCVN 10's limits."""

import numpy as np

from thuyluc.api import (
    LENGTH,
    PRESSURE,
    Check,
    Floats,
    Ints,
    Measure,
    Paragraph,
    ScenarioResult,
    Values,
    Working,
    _,
    some,
)
from thuyluc_plugins.nfpa14.figures import FIGURES, SLACK, VALVE_OF, clause, us
from thuyluc_plugins.nfpa14.valve import duty_of, sizes_of

#: The trait that gives QCVN 10's highest pressures at a hydrant, and their clause.
HYDRANT_LIMITS = "hydrant_limits"
_NO_SUPPLY = _("The supply is not known. Give the source a type.")


def review_pressures(
    working: Working, scenario: ScenarioResult, values: Values, rows: Ints, standing: Floats | None
) -> None:
    """Check some valves at the `standing` pressure. With none, the demand's is a lower bound."""
    network = scenario.network
    valves, nodes = network.sinks.take(rows), network.sinks["node"][rows]
    seen = np.nan_to_num(scenario.state.pressure if standing is None else standing)
    sizes = sizes_of(valves, VALVE_OF[values["class"]])
    for size in sorted(set(sizes.tolist()), reverse=True):
        limit, own = us(FIGURES["valves"][str(size)]["regulated_psi"], PRESSURE), sizes == size
        outlet, label = seen[nodes[own]], _("Pressure at a hose valve, at no flow")
        if size == VALVE_OF["II"]:
            label = _("Pressure at a hose station, open alone")
            outlet = _open_alone(scenario, rows[own], outlet, limit.value)
        needs = outlet > limit.value + SLACK
        outlet, ids = np.fmin(outlet, valves["valve_setting"][own]), network.nodes["id"][nodes[own]]
        over = outlet > limit.value + SLACK
        advice = _(
            "Past the limit: {ids}. {mend}",
            ids=some(ids[over]),
            mend=_("Give them a regulator, as valve_setting."),
        )
        value: Measure | None = Measure(float(outlet.max()), PRESSURE)
        if standing is None and not over.any():
            value, advice = None, _NO_SUPPLY
        subject = str(ids[outlet.argmax()]) if value else ""
        working.checks.append(
            Check(
                "standpipe-regulator",
                label,
                value,
                "<=",
                limit,
                clause("7.2.3"),
                subject,
                advice,
                SLACK,
            )
        )
        working.results.setdefault("regulators", []).extend(ids[needs].tolist())
        if needs.any():
            highest = Measure(float(network.nodes["elevation"][nodes[own][needs]].max()), LENGTH)
            where = _("{count}, up to level {level}", count=int(needs.sum()), level=highest)
            working.keep(f"regulators_dn{size}", _("Hose valves that need a regulator"), where)
    _system_limit(working, scenario, seen, nodes, standing is not None)


def _open_alone(scenario: ScenarioResult, rows: Ints, standing: Floats, limit: float) -> Floats:
    """The residual of each hose station by itself. That at no flow bounds it, and saves a solve."""
    network = scenario.network
    loss = duty_of(network.sinks.take(rows), VALVE_OF["II"]).loss
    residual: Floats = standing - loss
    for at in np.flatnonzero(residual > limit).tolist():
        if trial := scenario.rerun(network, rows[at : at + 1]):
            residual[at] = trial.state.pressure[network.sinks["node"][rows[at]]] - loss[at]
    return residual


def _system_limit(
    working: Working, scenario: ScenarioResult, seen: Floats, nodes: Ints, is_known: bool
) -> None:
    network, limit = scenario.network, us(FIGURES["most_psi"], PRESSURE)
    label, worst = _("Highest pressure in the standpipes"), nodes[seen[nodes].argmax()]
    value: Measure | None = Measure(float(seen[worst]), PRESSURE)
    advice = _("Divide the system into zones.")
    if seen[worst] <= limit.value < seen.max():
        value, advice = (
            None,
            _(
                "Node {node} sees {pressure}. Only an express main with no outlets may (7.2.2).",
                node=network.node_id(int(seen.argmax())),
                pressure=Measure(float(seen.max()), PRESSURE),
            ),
        )
        working.warnings.append(advice)
    elif seen[worst] <= limit.value and not is_known:
        value, advice = None, _NO_SUPPLY
    subject = network.node_id(worst) if value else ""
    working.checks.append(
        Check("standpipe-most", label, value, "<=", limit, clause("7.2.1"), subject, advice)
    )


def review_conflict(working: Working, values: Values, limits: Values | None) -> None:
    """Say so where the least pressure at an outlet is over the most that QCVN 10 allows there."""
    least = us(FIGURES["valves"][str(VALVE_OF[values["class"]])]["psi"], PRESSURE)
    most = limits and limits["flowing_with_sprinklers" if values["sprinklered"] else "flowing"]
    if not (limits and most and least.value > most):
        return
    said = _(
        "NFPA 14 asks for {least} at a hose valve. {clause} allows at most {most} at a hydrant's "
        "outlet, and {static} at no flow. One outlet cannot meet both. Give the hydrants outlets "
        "of their own, with reducers, or agree the matter with the fire police.",
        least=least,
        clause=limits["clause"],
        most=Measure(most, PRESSURE),
        static=Measure(limits["static"], PRESSURE),
    )
    working.warnings.append(said)
    working.blocks.append(Paragraph(said, "warn"))
