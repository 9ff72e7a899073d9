"""The pumps of a project together: duty, standby, pumps in series, suction lines, break tanks."""

from collections.abc import Iterable, Sequence

import numpy as np

from thuyluc.api import (
    NUMBER,
    Check,
    Clause,
    Element,
    Inspector,
    Ints,
    Measure,
    Network,
    Result,
    Working,
    _,
)
from thuyluc_plugins.pumps.break_tank import review_break_tanks
from thuyluc_plugins.pumps.duty import is_pump, judge_least_duty
from thuyluc_plugins.pumps.pipe_sizes import review_sizes
from thuyluc_plugins.pumps.rules import Rules, rules_of
from thuyluc_plugins.pumps.standby import review_standby
from thuyluc_plugins.pumps.suction_lines import review_suction_lines


class PumpStation(Inspector):
    """Judges once, over all the scenarios, what does not depend on which sinks are open."""

    name = "pump-station"
    label = _("Fire pump station")

    def review_project(self, result: Result) -> Working:
        working, network = Working(), result.project.network
        assert network is not None
        if not (pumps := _pumps(network)):
            return working
        parts = network.parts(lambda device: device.role == "pump" or device.curve.setting < np.inf)
        if len(result.scenarios) > 1:
            for pump in pumps:
                judge_least_duty(working, pump, result.scenarios)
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
