"""The foam solution that a scenario discharges, and the concentrate and water stored for it."""

import numpy as np

from thuyluc.api import (
    FLOW,
    Check,
    Demand,
    Flags,
    Floats,
    Measure,
    Operating,
    Paragraph,
    ScenarioResult,
    Text,
    Working,
    _,
)
from thuyluc_plugins.foam.concentrate import (
    FIGURES,
    Stock,
    show_amounts,
)

#: The trait by which a standard, or else a method, says whether TCVN 7336's reserves go with it.
RESERVES = "foam_reserves"
_BASES = {
    "demand": _(
        "The foam rests on the calculated demand, {flow}. A supply with pressure to spare "
        "delivers more, and uses the concentrate sooner."
    ),
    "operating": _("The foam rests on the flow at the operating point, {flow}."),
    "favourable": _("The foam rests on the most favourable area's real flow, {flow}."),
}


def shown_point(scenario: ScenarioResult) -> Demand | Operating:
    """The operating point if there is one, or else the demand."""
    shown = scenario.operating or scenario.demand
    assert shown is not None
    return shown


def having_role(scenario: ScenarioResult, point: Demand | Operating, roles: list[str]) -> Flags:
    sinks = point.outlets.sink
    return (sinks >= 0) & np.isin(scenario.network.sinks["role"][sinks.clip(0)], roles)


def flows_of(scenario: ScenarioResult, point: Demand | Operating, roles: list[str]) -> Floats:
    return point.state.discharge[having_role(scenario, point, roles)]


def unchecked(id: str, label: Text, advice: Text, has_reserves: bool = True) -> Check:
    clause = "TCVN 7336:2021" if has_reserves else ""
    return Check(id, label, None, ">=", None, clause, advice=advice)


def has_foam_criteria(scenario: ScenarioResult) -> bool:
    """Whether the criteria of any scenario of the project name foam as their agent."""
    bases = (one.basis for one in scenario.project.scenarios if one.basis)
    return any(basis.values.get("agent") == "foam" for basis in bases)


def follows_tcvn(scenario: ScenarioResult) -> bool:
    """Whether the job follows TCVN 7336. Where nothing says so, the larger amounts are taken."""
    if scenario.basis:
        return bool(scenario.basis.standard.traits.get(RESERVES))
    return bool(scenario.network.method.traits.get(RESERVES, True))


def show_stores(
    working: Working,
    scenario: ScenarioResult,
    concentration: float,
    flow: Measure,
    time: Measure,
    stock: Stock,
) -> None:
    """Add and check the concentrate and the water. The options come before what `stock` holds."""
    options, pipes = scenario.project.options, scenario.network.pipes
    held, volume = options["foam_concentrate_tank"], options["foam_pipe_volume"]
    volume = stock.pipe_volume if volume is None else volume
    if volume is None:
        contents = np.pi / 4 * pipes["bore"] ** 2 * pipes["length"]
        if scenario.demand:
            after = scenario.demand.downstream
            contents = contents[after[pipes["from"]] & after[pipes["to"]]]
        volume = float(contents.sum())
    stock = Stock(stock.held if held is None else held, volume, stock.has_reserves)
    show_amounts(working, concentration, flow, time, stock)
    # A standard checks the water itself, for its own duration.
    if not scenario.basis or time.value > scenario.basis.criteria.duration + 1e-9:
        clause = FIGURES["water"]["clause"] if stock.has_reserves else ""
        stored = Working()
        needed = scenario.check_storage(stored, time.value, id="foam-water", clause=clause)
        working.blocks += stored.blocks
        working.checks += stored.checks
        working.warnings += stored.warnings
        if needed:
            working.keep("volume_needed", _("Water to be stored"), needed)


def solution_flow(working: Working, scenario: ScenarioResult, roles: list[str]) -> Measure:
    """The greatest total flow of the foam outlets. Notes in `working` which point gives it."""
    point = scenario.heaviest or shown_point(scenario)
    basis = "operating" if point is scenario.operating else "favourable"
    basis = "demand" if point is scenario.demand else basis
    flow = Measure(float(flows_of(scenario, point, roles).sum()), FLOW)
    working.blocks.append(Paragraph(Text(_BASES[basis].message, {"flow": flow})))
    working.results["basis"] = basis
    working.keep("solution_flow", _("Flow of foam solution"), flow)
    return flow
