"""The limits of TCVN 7336:2021 that hold for any group: velocity and pressures."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from thuyluc.api import (
    PRESSURE,
    VELOCITY,
    Array,
    Check,
    Dimension,
    Floats,
    Ints,
    Measure,
    Network,
    ScenarioResult,
    Text,
    Working,
    _,
    some,
)
from thuyluc_plugins.tcvn7336.sections import system_nodes
from thuyluc_plugins.tcvn7336.tables import DATA, clause

_NAMED = 8
_NO_SUPPLY = _("The supply is not known. Give the source a type.")


def review_limits(working: Working, scenario: ScenarioResult) -> None:
    """Add the checks of velocity and of the highest pressures."""
    _velocity(working, scenario)
    network = scenario.network
    points = (scenario.demand, scenario.operating, scenario.favourable)
    flowing = np.fmax.reduce([point.state.pressure for point in points if point])
    heads = network.sinks["node"][network.heads | network.of_role("curtain")]
    units = [(d.start, d.end) for d in network.devices if d.role == "control"]
    working.checks += _pressures(
        scenario,
        "head_pressure",
        (_("Highest pressure at a head, flowing"), _("Highest pressure at a head, at no flow")),
        heads,
        flowing,
        _("The network has no heads."),
    )
    working.checks += _pressures(
        scenario,
        "control_pressure",
        (_("Pressure at the control unit, flowing"), _("Pressure at the control unit, at no flow")),
        np.array(units, np.intp).ravel(),
        flowing,
        _("No control unit is drawn. Add it as a device of type control-valve."),
    )
    if len(heads):
        working.checks.append(_pipework(scenario, heads, flowing))
        _hydrants(working, scenario, flowing)
    working.checks += _hydrants_at_rest(scenario)


def review_standing(working: Working, network: Network, standing: Floats) -> None:
    """Check the limits at no flow again, at the pressure that a jockey pump keeps."""
    sinks, ids = network.sinks, network.nodes["id"]
    heads = sinks["node"][network.heads | network.of_role("curtain")]
    limited = system_nodes(network, heads) if len(heads) else np.zeros(len(ids), bool)
    limited[[node for d in network.devices if d.role == "control" for node in (d.start, d.end)]] = (
        True
    )
    hydrants = network.of_role("hose")
    outlets = np.minimum(standing[sinks["node"]], sinks["most_pressure"])[hydrants]
    mend = _("Fit a reducing valve.")
    for name, label, values, nodes in (
        (
            "head_pressure",
            _("Pressure at heads and control units when the jockey pump stops"),
            standing[limited],
            np.flatnonzero(limited),
        ),
        (
            "hydrant_static",
            _("Pressure at a hydrant when the jockey pump stops"),
            outlets,
            sinks["node"][hydrants],
        ),
    ):
        if len(nodes):
            check = _worst(_limit(name, label, PRESSURE), values, ids, mend, _NO_SUPPLY, nodes)
            working.checks.append(replace(check, id=f"{check.id}-jockey"))


def _limit(name: str, label: Text, dimension: Dimension) -> Check:
    """A check with the upper limit `name` from `criteria.toml`, and no value yet."""
    rule = DATA["limits"][name]
    limit = Measure(rule["value"] * dimension.factor("tcvn"), dimension)
    source = (
        f"{rule['standard']}, {rule['clause']}" if "standard" in rule else clause(rule["clause"])
    )
    return Check(f"tcvn-{name.replace('_', '-')}", label, None, "<=", limit, source)


def _worst(
    check: Check, values: Floats, ids: Array, mend: Text, lack: Text, rows: Ints | None = None
) -> Check:
    """Fill in `check` with the worst of `values`, and list the ids that fail in its advice.

    `mend` tells the user how to fix a failure. `lack` is the advice if all values are NaN.
    `values[i]` belongs to `ids[rows[i]]`, or to `ids[i]` if `rows` is not given.
    """
    assert check.limit is not None
    excess = values - check.limit.value if check.relation == "<=" else check.limit.value - values
    most = np.fmax.reduce(excess, initial=np.nan)
    if np.isnan(most):
        return replace(check, advice=lack)
    worst, failing = (
        int((excess == most).argmax()),
        np.flatnonzero(excess > 1e-6 * check.limit.value),
    )
    rows = np.arange(len(values)) if rows is None else rows
    named = _worst_ids(ids, rows[failing], excess[failing])
    return replace(
        check,
        value=Measure(float(values[worst]), check.limit.dimension),
        subject=str(ids[rows[worst]]),
        advice=_("Past the limit: {ids}. {mend}", ids=named, mend=mend) if len(failing) else None,
    )


def _worst_ids(ids: Array, rows: Ints, excess: Floats) -> Text | list[str]:
    """The ids of some rows for a message, the worst first. Only the few it names are looked up."""
    named, left = np.empty(len(rows), object), excess.copy()
    for place in range(min(len(rows), _NAMED)):
        worst = left.argmax()
        named[place], left[worst] = ids[rows[worst]], -np.inf
    return some(named, _NAMED)


def _velocity(working: Working, scenario: ScenarioResult) -> None:
    network, blank = scenario.network, _limit("velocity", _("Highest velocity"), VELOCITY)

    def judge(flow: Floats) -> Check:
        mend, lack = _("Take larger pipe."), _("No pipe's flow is known.")
        return _worst(blank, network.velocity(flow), network.pipes["id"], mend, lack)

    working.checks.append(check := judge(scenario.state.flow))
    points = [point.state.flow for point in (scenario.operating, scenario.favourable) if point]
    if check.ok and points and (real := judge(np.fmax.reduce(np.abs(points)))).ok is False:
        cause = _(
            "The velocity is within {limit} at the demand, but on the real supply it reaches "
            "{value} in pipe {id}.",
            limit=real.limit,
            value=real.value,
            id=real.subject,
        )
        working.warnings.append(cause)


def _pressures(
    scenario: ScenarioResult,
    name: str,
    labels: tuple[Text, Text],
    nodes: Ints,
    flowing: Floats,
    absent: Text,
) -> Iterator[Check]:
    """Check the pressure at `nodes` against the limit `name`: while flowing, then at no flow."""
    ids, lack = scenario.network.nodes["id"], _NO_SUPPLY if len(nodes) else absent
    mend = _("Lower the supply's pressure, or fit a reducing valve.")
    yield _worst(_limit(name, labels[0], PRESSURE), flowing[nodes], ids, mend, lack, nodes)
    still = np.full(len(nodes), np.nan) if scenario.churn is None else scenario.churn[nodes]
    churn = _worst(_limit(name, labels[1], PRESSURE), still, ids, mend, lack, nodes)
    yield replace(churn, id=f"{churn.id}-churn")


def _pipework(scenario: ScenarioResult, heads: Ints, flowing: Floats) -> Check:
    """Check the highest pressure in the mains and distribution pipes, flowing or at rest."""
    network, nodes = scenario.network, np.flatnonzero(system_nodes(scenario.network, heads))
    blank = _limit("pipe_pressure", _("Highest pressure in the system's pipes"), PRESSURE)
    mend = _("Fit a reducing valve. If these pipes lie before the control unit, draw that unit.")
    highest = flowing if scenario.churn is None else np.fmax(flowing, scenario.churn)
    check = _worst(blank, highest[nodes], network.nodes["id"], mend, _NO_SUPPLY, nodes)
    return replace(blank, advice=_NO_SUPPLY) if scenario.churn is None and check.ok else check


def _hydrants_at_rest(scenario: ScenarioResult) -> Iterator[Check]:
    """Check every hydrant at no flow, when an orifice plate loses nothing."""
    network = scenario.network
    if len(nodes := network.sinks["node"][rows := network.of_role("hose")]):
        blank = _limit("hydrant_static", _("Highest pressure at a hydrant, at no flow"), PRESSURE)
        still = np.full(len(nodes), np.nan) if scenario.churn is None else scenario.churn[nodes]
        still = np.minimum(still, network.sinks["most_pressure"][rows])
        mend = _("Fit a reducing valve: an orifice plate does not lower this pressure.")
        yield _worst(blank, still, network.nodes["id"], mend, _NO_SUPPLY, nodes)


def _hydrants(working: Working, scenario: ScenarioResult, flowing: Floats) -> None:
    """Check the highest pressure at the open hydrants.

    A shut hydrant over the limit gets only a warning, because an orifice plate does not reduce the
    pressure when nothing flows.
    """
    network = scenario.network
    hydrants = np.flatnonzero(network.of_role("hose"))
    if not len(hydrants):
        return
    nodes, opened = network.sinks["node"][hydrants], np.isin(hydrants, scenario.outlets.sink)
    share, most = (network.sinks[name][hydrants] for name in ("pressure_share", "most_pressure"))
    pressure, ids = np.minimum(flowing[nodes] * share, most), network.nodes["id"][nodes]
    blank = _limit("hydrant_pressure", _("Highest pressure at an open hydrant"), PRESSURE)
    mend = _("Fit an orifice plate or a reducing valve.")
    lack = _("No hydrant is open. Open those that flow with the heads (B.3.8).")
    working.checks.append(_worst(blank, pressure[opened], ids[opened], mend, lack))
    if not opened.any():
        working.warnings.append(lack)
    elif (shut := _worst(blank, pressure[~opened], ids[~opened], mend, lack)).ok is False:
        # The review of a building opens each hydrant by itself.
        if (ask := scenario.project.registry.trait("fire_water")) and ask(scenario.project.extras):
            return
        cause = _(
            "Hydrant {id} is shut here and stands at {value}, where {limit} is allowed when it "
            "flows. Open it in a scenario of its own to check that.",
            id=shut.subject,
            value=shut.value,
            limit=shut.limit,
        )
        working.warnings.append(cause)
