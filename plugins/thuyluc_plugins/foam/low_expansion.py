"""The concentrate for heads that discharge low-expansion foam."""

from thuyluc.api import (
    TIME,
    Basis,
    Check,
    Measure,
    Paragraph,
    ScenarioResult,
    Values,
    Working,
    _,
)
from thuyluc_plugins.foam.concentrate import (
    FIGURES,
    Stock,
    warn_of_viscosity,
)
from thuyluc_plugins.foam.stores import (
    follows_tcvn,
    has_foam_criteria,
    having_role,
    show_stores,
    shown_point,
    solution_flow,
    unchecked,
)

#: The trait of a calculator for generators, whose values have a duration and a concentration.
FLOODING = "flooding"


def review_low_expansion(scenario: ScenarioResult, roles: list[str]) -> Working:
    working, basis, options = Working(), scenario.basis, scenario.project.options
    concentration, own_time = options["foam_concentration"], options["foam_duration"]
    is_asked = concentration is not None or options["foam_concentrate_tank"] is not None
    if not is_asked and not (basis and basis.values.get("agent") == "foam"):
        return working
    for room in _flooded(scenario) if "foam" in roles else ():
        concentration = max(filter(None, (concentration, room["concentration"])), default=None)
        own_time = max(filter(None, (own_time, room["duration"])), default=None)
    if basis and basis.values.get("agent") == "water" and _has_other_foam(scenario):
        return working
    has_reserves = follows_tcvn(scenario)
    duration = own_time or (basis.criteria.duration if basis else None)
    if concentration is not None:
        warn_of_viscosity(working, concentration)
    if concentration is None or not duration:
        needs = {"foam_concentration": concentration, "foam_duration": duration}
        lacking = [name for name, value in needs.items() if not value]
        advice = _("Give {names} under options.", names=lacking)
        label = _("Foam concentrate")
        working.checks.append(unchecked("foam-concentrate", label, advice, has_reserves))
        return working
    time = Measure(duration, TIME)
    if basis:
        time = _judged_duration(working, basis, time, is_own=bool(own_time))
    flow = solution_flow(working, scenario, roles)
    if having_role(scenario, shown_point(scenario), ["hose", "curtain", "other"]).any():
        said = _("Hydrants, water curtains and fixed flows are taken to draw plain water.")
        working.blocks.append(Paragraph(said))
    working.keep("duration", _("Duration of foam discharge"), time)
    show_stores(working, scenario, concentration, flow, time, Stock(None, None, has_reserves))
    return working


def _flooded(scenario: ScenarioResult) -> list[Values]:
    """The figures of other plugins' calculations for the generators that the scenario opens."""
    if not having_role(scenario, shown_point(scenario), ["foam"]).any():
        return []
    others = {one.name for one in scenario.project.scenarios} - {scenario.name}
    rooms = (c for c in scenario.project.calculations if c.calculator.traits.get(FLOODING))
    return [room.values for room in rooms if room.name not in others]


def _has_other_foam(scenario: ScenarioResult) -> bool:
    """Whether the foam options are there for generators, or for a scenario whose agent is foam."""
    return has_foam_criteria(scenario) or "foam" in scenario.network.sinks["role"]


def _judged_duration(working: Working, basis: Basis, time: Measure, is_own: bool) -> Measure:
    """The duration for the foam volumes: `time`, or the standard's foam time if that is longer."""
    # Only the table's duration for foam is a minimum, not one for water or the engineer's own.
    tabled = basis.values.get("agent") == "foam" and basis.criteria.working.results.get("tabled")
    least: Measure | None = tabled["duration"] if tabled else None
    if least and is_own:
        advice = _(
            "Raise foam_duration, or leave it out. The amounts are those for the standard's time."
        )
        label, clause = _("Duration of foam discharge"), FIGURES["duration"]["clause"]
        working.checks.append(Check("foam-duration", label, time, ">=", least, clause, "", advice))
    if least and time.value < least.value - 1e-9:
        return least
    if time.value < basis.criteria.duration - 1e-9:
        working.warnings.append(
            _(
                "The foam's duration, {given}, is shorter than the criteria's {duration}.",
                given=time,
                duration=Measure(basis.criteria.duration, TIME),
            )
        )
    return time
