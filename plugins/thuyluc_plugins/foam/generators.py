"""The generators that a scenario opens, checked against their high-expansion calculation."""

import numpy as np

from thuyluc.api import (
    FLOW,
    NUMBER,
    PRESSURE,
    SHARE,
    TIME,
    Check,
    Measure,
    ScenarioResult,
    Values,
    Working,
    _,
    some,
)
from thuyluc_plugins.foam.concentrate import (
    FIGURES,
    Stock,
)
from thuyluc_plugins.foam.high_expansion import (
    count_check,
    fill_check,
    show_fill_time,
    show_spares,
)
from thuyluc_plugins.foam.stores import (
    flows_of,
    has_foam_criteria,
    having_role,
    show_stores,
    shown_point,
    solution_flow,
)


def review_generators(
    working: Working, scenario: ScenarioResult, given: Values, found: Values
) -> None:
    point = shown_point(scenario)
    nodes = point.outlets.node[having_role(scenario, point, ["foam"])].tolist()
    ids = [scenario.network.node_id(node) for node in nodes]
    flows, rated = flows_of(scenario, point, ["foam"]), given["generator_flow"]
    short = [id for id, flow in zip(ids, flows, strict=True) if flow < rated * (1 - 1e-6)]
    working.keep("generators", _("Generators open"), len(ids))
    show_spares(working, len(ids))
    working.checks += [
        count_check(_("Generators open"), len(ids), found["generators_needed"]),
        Check(
            "foam-generator-flow",
            _("Flow of the worst-served generator"),
            Measure(float(flows.min()), FLOW),
            ">=",
            Measure(rated, FLOW),
            FIGURES["breakdown"]["clause"],
            ids[int(flows.argmin())],
            _("Short of the flow that the foam calculation rests on: {ids}.", ids=some(short)),
        ),
    ]
    most = solution_flow(working, scenario, ["foam"])
    allowed, filled = Measure(given["fill_time"], TIME), None
    if flows.sum() > 1e-9:
        expansion = Measure(given["expansion"], NUMBER)
        room = {"a": found["breakdown"], "V": found["volume"], "K": expansion}
        filled = show_fill_time(working, Measure(float(flows.sum()), FLOW), room)
    working.checks.append(fill_check(filled, allowed))
    stock = Stock(given["concentrate_tank"], given["pipe_volume"])
    show_stores(working, scenario, _concentration(working, scenario, given), most, allowed, stock)
    if not scenario.basis:
        working.checks.append(_highest_pressure(scenario, nodes))


def _concentration(working: Working, scenario: ScenarioResult, given: Values) -> float:
    """The calculation's concentration; or the option's, if that is larger and serves no heads."""
    own, option = given["concentration"], scenario.project.options["foam_concentration"]
    if option in (None, own) or has_foam_criteria(scenario):
        return float(own)
    said = _(
        "The project's foam concentration is {option}, but the calculation gives {own}. The "
        "larger is used.",
        option=Measure(option, SHARE),
        own=Measure(own, SHARE),
    )
    working.warnings.append(said)
    return float(max(own, option))


def _highest_pressure(scenario: ScenarioResult, generators: list[int]) -> Check:
    """Check the generators and control units, as a standard's criteria would (6.3.1.11)."""
    network, rule = scenario.network, FIGURES["pressure"]
    nodes = np.array([*generators, *(d.end for d in network.devices if d.role == "control")])
    seen = shown_point(scenario).state.pressure
    seen = np.nan_to_num(seen if scenario.churn is None else np.fmax(seen, scenario.churn))
    worst, limit = nodes[seen[nodes].argmax()], rule["most_mpa"] * PRESSURE.factor("MPa")
    return Check(
        "foam-pressure",
        _("Highest pressure in the system's pipes"),
        Measure(float(seen[worst]), PRESSURE),
        "<=",
        Measure(limit, PRESSURE),
        rule["clause"],
        network.node_id(worst),
        _("Lower the supply's pressure, or fit a reducing valve."),
    )
