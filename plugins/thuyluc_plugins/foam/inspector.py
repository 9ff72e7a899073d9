"""The foam checks of a scenario, and the concentrate that its calculated flows use."""

from dataclasses import replace
from types import MappingProxyType

import numpy as np

from thuyluc.api import (
    FLOW,
    NUMBER,
    TIME,
    Basis,
    Check,
    Demand,
    Field,
    Flags,
    Floats,
    Inspector,
    Measure,
    Operating,
    Paragraph,
    ScenarioResult,
    Text,
    Values,
    Working,
    _,
    some,
)
from thuyluc_plugins.foam.concentrate import (
    CONCENTRATION,
    FIGURES,
    show_amounts,
    warn_of_viscosity,
)
from thuyluc_plugins.foam.high_expansion import (
    HighExpansionFoam,
    count_check,
    fill_check,
    show_fill_time,
)

_OPTIONS = (
    replace(CONCENTRATION, name="foam_concentration"),
    Field(
        "foam_duration",
        TIME,
        _("Duration of foam discharge"),
        above=0,
        typical=(120.0, 86400.0),
        note=_("By default, the criteria's duration."),
    ),
)
_BASES = {
    "demand": _(
        "The foam rests on the calculated demand, {flow}. A supply with pressure to spare "
        "delivers more, and uses the concentrate sooner."
    ),
    "operating": _("The foam rests on the flow at the operating point, {flow}."),
    "favourable": _("The foam rests on the most favourable area's real flow, {flow}."),
}


class Foam(Inspector):
    """Checks generators against their high-expansion calculation, and finds the concentrate.

    The concentrate is also found for heads that discharge low-expansion foam.
    """

    name = "foam"
    label = _("Foam")
    table_fields = MappingProxyType({"options": _OPTIONS})

    def review(self, scenario: ScenarioResult) -> Working:
        working = Working()
        rooms = [
            done
            for done in scenario.project.calculations
            if isinstance(done.calculator, HighExpansionFoam)
        ]
        roles = ["sprinkler", "drencher"]
        if not rooms:
            roles.append("foam")
        elif _having(scenario, _shown(scenario), ["foam"]).any():
            own = rooms if len(rooms) == 1 else [r for r in rooms if r.name == scenario.name]
            if len(own) == 1:
                _generators(working, scenario, own[0].values, own[0].working.results)
            else:
                advice = _("Give the scenario the name of its high-expansion-foam calculation.")
                working.checks.append(_unchecked("foam-generators", _("Generators open"), advice))
        if _having(scenario, _shown(scenario), roles).any():
            heads = _low_expansion(scenario, roles)
            if not working.results:
                working.results, working.labels = heads.results, heads.labels
            elif heads.results:
                working.results["low_expansion"] = heads.results
            working.blocks += heads.blocks
            working.checks += heads.checks
            working.warnings += heads.warnings
        return working


def _shown(scenario: ScenarioResult) -> Demand | Operating:
    """The operating point if there is one, or else the demand."""
    shown = scenario.operating or scenario.demand
    assert shown is not None
    return shown


def _having(scenario: ScenarioResult, point: Demand | Operating, roles: list[str]) -> Flags:
    sinks = point.outlets.sink
    return (sinks >= 0) & np.isin(scenario.network.sinks["role"][sinks.clip(0)], roles)


def _flows(scenario: ScenarioResult, point: Demand | Operating, roles: list[str]) -> Floats:
    return point.state.discharge[_having(scenario, point, roles)]


def _unchecked(id: str, label: Text, advice: Text) -> Check:
    return Check(id, label, None, ">=", None, "TCVN 7336:2021", advice=advice)


def _solution_flow(working: Working, scenario: ScenarioResult, roles: list[str]) -> Measure:
    """The greatest total flow of the foam outlets. Notes in `working` which point gives it."""
    point = scenario.heaviest or _shown(scenario)
    basis = "operating" if point is scenario.operating else "favourable"
    basis = "demand" if point is scenario.demand else basis
    flow = Measure(float(_flows(scenario, point, roles).sum()), FLOW)
    working.blocks.append(Paragraph(Text(_BASES[basis].message, {"flow": flow})))
    working.results["basis"] = basis
    working.keep("solution_flow", _("Flow of foam solution"), flow)
    return flow


def _generators(working: Working, scenario: ScenarioResult, given: Values, found: Values) -> None:
    point = _shown(scenario)
    nodes = point.outlets.node[_having(scenario, point, ["foam"])].tolist()
    ids = [scenario.network.node_id(node) for node in nodes]
    flows, rated = _flows(scenario, point, ["foam"]), given["generator_flow"]
    short = [id for id, flow in zip(ids, flows, strict=True) if flow < rated * (1 - 1e-6)]
    working.keep("generators", _("Generators open"), len(ids))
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
    most = _solution_flow(working, scenario, ["foam"])
    allowed, filled = Measure(given["fill_time"], TIME), None
    if flows.sum() > 1e-9:
        expansion = Measure(given["expansion"], NUMBER)
        room = {"a": found["breakdown"], "V": found["volume"], "K": expansion}
        filled = show_fill_time(working, Measure(float(flows.sum()), FLOW), room)
    working.checks.append(fill_check(filled, allowed))
    show_amounts(working, given["concentration"], most, allowed)


def _low_expansion(scenario: ScenarioResult, roles: list[str]) -> Working:
    working, basis, options = Working(), scenario.basis, scenario.project.options
    concentration, own_time = options["foam_concentration"], options["foam_duration"]
    if concentration is None and not (basis and basis.values.get("agent") == "foam"):
        return working
    duration = own_time or (basis.criteria.duration if basis else None)
    if concentration is not None:
        warn_of_viscosity(working, concentration)
    if concentration is None or not duration:
        needs = {"foam_concentration": concentration, "foam_duration": duration}
        lacking = [name for name, value in needs.items() if not value]
        advice = _("Give {names} under options.", names=lacking)
        working.checks.append(_unchecked("foam-concentrate", _("Foam concentrate"), advice))
        return working
    time = Measure(duration, TIME)
    if basis:
        time = _judged_duration(working, basis, time, is_own=bool(own_time))
    flow = _solution_flow(working, scenario, roles)
    if _having(scenario, _shown(scenario), ["hose", "curtain", "other"]).any():
        said = _("Hydrants, water curtains and fixed flows are taken to draw plain water.")
        working.blocks.append(Paragraph(said))
    working.keep("duration", _("Duration of foam discharge"), time)
    show_amounts(working, concentration, flow, time)
    return working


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
                "foam_duration, {given}, is shorter than the criteria's {duration}.",
                given=time,
                duration=Measure(basis.criteria.duration, TIME),
            )
        )
    return time
