"""The pumps of a project together: duty, standby, pumps in series, suction lines, break tanks."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from thuyluc.api import (
    NUMBER,
    Check,
    Clause,
    Element,
    Floats,
    Heading,
    Inspector,
    Ints,
    Measure,
    Network,
    Result,
    ScenarioResult,
    Text,
    Working,
    _,
)
from thuyluc_plugins.pumps.break_tank import review_break_tanks
from thuyluc_plugins.pumps.curve import running_curve
from thuyluc_plugins.pumps.duty import is_pump, judge_least_duty, passed, with_elements
from thuyluc_plugins.pumps.needs import needs_of
from thuyluc_plugins.pumps.pipe_sizes import review_sizes
from thuyluc_plugins.pumps.rules import Rules, read_rules, rules_of
from thuyluc_plugins.pumps.schedule import schedule, working_point
from thuyluc_plugins.pumps.standby import review_standby
from thuyluc_plugins.pumps.suction import TRICKLE
from thuyluc_plugins.pumps.suction_lines import review_suction_lines
from thuyluc_plugins.pumps.switches import jockey_pressure

#: The trait that names the flag of a system which only the fire brigade supplies.
_BY_BRIGADE = "by_brigade"


def standing_pressure(result: Result) -> Floats | None:
    """The pressure at each node when the jockey pumps stop; `None` if that is not above churn."""
    scenario, network = result.scenarios[0], result.scenarios[0].network
    raised = []
    for pump in _pumps(network):
        if not pump.values["standby"] and "qcvn02" in (found := _rules_in_force([pump], result)):
            curve = running_curve(pump.values)
            jockey = jockey_pressure(Working(), found["qcvn02"], working_point(curve)[1])
            if (more := jockey.value - curve.highest) > 1.0:
                highest = (pump.curve.highest or 0.0) + more
                raised.append(replace(pump, curve=replace(pump.curve, highest=highest)))
    trial = scenario.rerun(with_elements(network, raised)) if raised else None
    return trial.churn if trial else None


class PumpStation(Inspector):
    """Judges once, over all the scenarios, what does not depend on which sinks are open."""

    name = "pump-station"
    label = _("Fire pump station")
    traits = {"standing_pressure": standing_pressure}
    asks = (_BY_BRIGADE,)

    def review_project(self, result: Result) -> Working:
        working, network = Working(), result.scenarios[0].network
        if not (pumps := _pumps(network)):
            _add_schedule(working, [], result)
            return working
        parts = network.parts(lambda device: device.role == "pump" or device.curve.setting < np.inf)
        if len(result.project.scenarios) > 1:
            for pump in pumps:
                judge_least_duty(working, pump, result.scenarios, result.left_out)
        stations: dict[tuple[int, int], list[Element]] = {}
        for pump in pumps:
            inlet = int(parts[pump.start]) if pump.start >= 0 else -1
            stations.setdefault((inlet, int(parts[pump.end])), []).append(pump)
        for side_by_side in _merged(stations):
            duty = [pump for pump in side_by_side if not pump.values["standby"]]
            for rules in _rules_in_force(duty or side_by_side, result).values():
                for pump in side_by_side:
                    review_sizes(working, pump, network, rules)
                if duty:
                    standby = [pump for pump in side_by_side if pump.values["standby"]]
                    review_standby(working, duty, standby, result, rules)
                    review_suction_lines(working, side_by_side, result, rules)
                    review_break_tanks(working, duty, parts, result, rules)
            if duty:
                _add_schedule(working, side_by_side, result, len(_merged(stations)) > 1)
        for rules in _rules_in_force(pumps, result).values():
            if "series" in rules:
                _series(working, pumps, network, parts, rules)
        working.warnings[:] = list({str(said): said for said in working.warnings}.values())
        return working

    def clauses(self, result: Result | None) -> Iterable[Clause]:
        from thuyluc_plugins.pumps.clauses import LEDGERS

        names: Iterable[str] = LEDGERS
        if result is not None:
            network = result.project.network
            names = _rules_in_force(_pumps(network) if network else [], result)
        return [clause for name in names for clause in LEDGERS[name]]


def _add_schedule(
    working: Working, pumps: list[Element], result: Result, is_one_of_many: bool = False
) -> None:
    """Add one station's pumps to the conclusion. With no `pumps`, they are proposed."""
    first, duty = result.scenarios[0], [pump for pump in pumps if not pump.values["standby"]]
    if not pumps and any(element.role == "pump" for element in first.network.elements):
        return
    if not (needs := needs_of([s for s in result.scenarios if _is_pumped(s)], duty)) and not pumps:
        return
    judged: Sequence[Element | None] = duty or (None,)
    names = {rules_of(pump, one)[0] for one in result.scenarios for pump in judged}
    name = "qcvn02" if "qcvn02" in names else "nfpa20"
    found = schedule(pumps, needs, name, read_rules(name), _static_suction(duty, first))
    areas = [area for one in result.scenarios for area in (one, *one.others)]
    if not pumps and any(
        a.demand and a.supply and a.supply.delivered < a.demand.flow - 1e-9 for a in areas
    ):
        said = _("The supply cannot give the flow, so the pump that is proposed needs a tank.")
        found.warnings.append(said)
    starved = (one for one in result.scenarios if not (one.ok or one.demand))
    if lacking := [one.name for one in starved if any(passed(p, one) > TRICKLE for p in duty)]:
        said = _("No duty of the pumps is found that would serve: {names}.", names=lacking)
        found.warnings.append(said)
    stations = working.results.setdefault("stations", [])
    stations.append({key: value for key, value in found.results.items() if key not in found.labels})
    working.conclusion.setdefault("pumps", []).extend(found.results["pumps"])
    if "duty" in found.results:
        working.conclusion.setdefault("pump_duties", []).append(found.results["duty"])
    ids = [pump.id for pump in duty]
    if is_one_of_many:
        working.blocks.append(Heading(_("Station of {ids}", ids=ids)))
    for key, label in found.labels.items():
        named = Text("{label} ({subject})", {"label": label, "subject": ids})
        key_there = f"{key}_{len(stations)}" if is_one_of_many else key
        working.keep(key_there, named if is_one_of_many else label, found.results[key])
    working.blocks += found.blocks
    working.checks += found.checks
    working.warnings += found.warnings


def _is_pumped(scenario: ScenarioResult) -> bool:
    """A system that only the fire brigade supplies needs no pump."""
    basis = scenario.basis
    return not (basis and basis.values.get(basis.standard.traits.get(_BY_BRIGADE, "")))


def _static_suction(duty: list[Element], scenario: ScenarioResult) -> float:
    """The highest pressure at the station's inlet when nothing flows, in Pa."""
    if duty and duty[0].start < 0:
        return (duty[0].curve.highest or 0.0) - running_curve(duty[0].values).highest
    if scenario.churn is None:
        return 0.0
    return float(
        np.nan_to_num(scenario.churn[duty[0].start if duty else scenario.network.demand_node])
    )


def _pumps(network: Network) -> list[Element]:
    return [one for one in network.elements if is_pump(one) and not one.values["closed"]]


def _rules_in_force(pumps: Sequence[Element], result: Result) -> dict[str, Rules]:
    return dict(rules_of(pump, scenario) for pump in pumps for scenario in result.scenarios)


def _merged(stations: dict[tuple[int, int], list[Element]]) -> list[list[Element]]:
    """Pumps that deliver into one part work side by side, even from tanks or pipes of their own.

    A booster with a bypass draws from the part that it feeds, and stays a station by itself.
    """
    merged: dict[tuple[bool, int], list[Element]] = {}
    for (inlet, outlet), pumps in stations.items():
        merged.setdefault((inlet == outlet, outlet), []).extend(pumps)
    return list(merged.values())


def _series(
    working: Working, pumps: list[Element], network: Network, parts: Ints, rules: Rules
) -> None:
    """Check the most pumps that the water passes in turn, and the reducing valves between them."""
    valves = [device for device in network.devices if device.curve.setting < np.inf]
    # For each part: the most pumps behind it, and the reducing valves since the last of them.
    behind, reduced = dict[int, int](), dict[int, frozenset[str]]()
    links = [e for e in (*pumps, *valves) if e.start < 0 or parts[e.start] != parts[e.end]]
    for _round in links:
        for link in links:
            start, end = (int(parts[at]) if at >= 0 else -1 for at in (link.start, link.end))
            count = behind.get(start, 0) + (link.role == "pump")
            behind[end] = min(max(behind.get(end, 0), count), len(pumps))
            if link.role != "pump" and count:
                reduced[end] = reduced.get(end, frozenset()) | {link.id}
    if (most := max(behind.values(), default=0)) < 2:
        return
    rule = rules["series"]
    inlets = {int(parts[pump.start]) for pump in pumps if pump.start >= 0}
    between = sorted({name for part in inlets for name in reduced.get(part, ())})
    mend = _("Feed the upper pumps from a tank of their own.")
    for id, label, value, limit, subject in (
        ("pump-series", _("Pumps in series"), most, rule["most"], []),
        (
            "pump-series-valve",
            _("Reducing valves between pumps in series"),
            len(between),
            0,
            between,
        ),
    ):
        figures = Measure(value, NUMBER), Measure(limit, NUMBER)
        working.checks.append(
            Check(id, label, figures[0], "<=", figures[1], rule["clause"], ", ".join(subject), mend)
        )
