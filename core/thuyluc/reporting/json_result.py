"""A result as plain values: what `--json` prints."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from thuyluc.base import units
from thuyluc.base.arrays import Array, sum_at
from thuyluc.base.text import Text
from thuyluc.base.units import BORE, FLOW, LENGTH, PRESSURE, VELOCITY, Dimension, Measure
from thuyluc.base.wording import Wording
from thuyluc.calculation.result import Result
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.calculation.selection import by_family
from thuyluc.document.check import Check
from thuyluc.model.state import HOSE, MAKE_UP
from thuyluc.project.project import FORMAT, Calculation
from thuyluc.reporting.sections.comparison import comparison_figures
from thuyluc.sprinklers.search_result import Position

_LISTED_UNITS = (
    *(FLOW, PRESSURE, LENGTH, BORE, VELOCITY, units.K_FACTOR, units.DENSITY),
    *(units.AREA, units.VOLUME, units.TIME, units.POWER, units.MASS),
)


class ResultSerializer:
    """Turns a result into dicts and lists, with numbers in the reader's units or as quantities."""

    def __init__(self, wording: Wording, quantities: bool = False) -> None:
        self._wording, self._quantities = wording, quantities

    def result(self, result: Result) -> dict[str, Any]:
        """The whole result, as `--json` prints it."""
        project, other = result.project, result.compared
        return {
            "format": FORMAT,
            "ok": result.ok,
            "title": project.title,
            "method": project.network.method.name if project.network else None,
            "solver": result.solver,
            "units": {d.name: self._wording.symbol(d) for d in _LISTED_UNITS},
            "warnings": self.value(result.warnings()),
            "assumptions": self.value(project.assumptions),
            "conclusion": self.value(_conclusion(result)),
            "standards": self.value([_family(*one) for one in by_family(result).items()]),
            "left_out": self.value([scenario.name for scenario in result.left_out]),
            "scenarios": [self._scenario(scenario) for scenario in result.scenarios],
            "results": self.value(
                {by.name: said.results for by, said in result.findings if said.results}
            ),
            "checks": [
                self._check(check) for _by, said in result.findings for check in said.checks
            ],
            "comparison": other
            and {
                "scenarios": self.value(comparison_figures(result, other)),
                "method": other.project.network and other.project.network.method.name,
                "result": self.result(other),
            },
            "bill": self.value(result.bill and result.bill.plain(self._wording.units)),
            "calculations": [self._calculation(done) for done in project.calculations],
        }

    def value(self, value: Any) -> Any:
        """Any value of a result, at any depth. NaN and infinity become `None`."""
        if isinstance(value, Measure):
            return self._column(np.array([value.value]), value.dimension, value.unit)[0]
        if isinstance(value, Text):
            return self._wording.line(value)
        if isinstance(value, Mapping):
            return {key: self.value(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [self.value(item) for item in value]
        value = value.item() if isinstance(value, np.generic) else value
        return None if isinstance(value, float) and not math.isfinite(value) else value

    def _column(self, values: Array, dimension: Dimension, unit: str | None = None) -> list[Any]:
        unit = unit or self._wording.units
        numbers = values / dimension.factor(unit) + 0.0
        listed = numbers.tolist()
        if self._quantities and dimension is not units.NUMBER:
            import pint

            one = pint.get_application_registry().Unit(dimension.unit(unit).expression)  # type: ignore[no-untyped-call]
            listed = [number * one for number in listed]
        for at in np.flatnonzero(~np.isfinite(numbers)).tolist():
            listed[at] = None
        return list(listed)

    def _rows(self, columns: Mapping[str, Iterable[Any]]) -> list[dict[str, Any]]:
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    def _scenario(self, scenario: ScenarioResult) -> dict[str, Any]:
        state, outlets, ids = scenario.state, scenario.outlets, scenario.network.nodes["id"]
        imbalance = {
            "flow": Measure(state.flow_imbalance, FLOW),
            "pressure": Measure(state.pressure_imbalance, PRESSURE),
        }
        return {
            "name": self.value(scenario.name),
            "ok": scenario.ok,
            "method": scenario.network.method.name,
            **self.value(_headlines(scenario)),
            **self.value(_design(scenario)),
            "open": ids[outlets.node[outlets.sink >= 0]].tolist(),
            "nodes": self._nodes(scenario),
            "pipes": self._pipes(scenario),
            **self._elements(scenario),
            "checks": [self._check(check) for check in scenario.checks],
            "imbalance": self.value(imbalance),
        }

    def _nodes(self, scenario: ScenarioResult) -> list[dict[str, Any]]:
        nodes, state = scenario.network.nodes, scenario.state
        discharge = sum_at(scenario.outlets.node, state.discharge, nodes.size)
        return self._rows(
            {
                "id": nodes["id"],
                "elevation": self._column(nodes["elevation"], LENGTH),
                "pressure": self._column(state.pressure, PRESSURE),
                "normal_pressure": self._column(state.normal_pressure, PRESSURE),
                "discharge": self._column(discharge, FLOW),
            }
        )

    def _pipes(self, scenario: ScenarioResult) -> list[dict[str, Any]]:
        network, state = scenario.network, scenario.state
        pipes, ids = network.pipes, network.nodes["id"]
        return self._rows(
            {
                "id": pipes["id"],
                "from": ids[pipes["from"]],
                "to": ids[pipes["to"]],
                "flow": self._column(state.flow, FLOW),
                "velocity": self._column(network.velocity(state.flow), VELOCITY),
                "friction": self._column(np.abs(state.loss), PRESSURE),
                "local": self._column(np.abs(state.loss) * pipes["local_share"], PRESSURE),
                "diameter": self._column(pipes["bore"], BORE),
                "total_length": self._column(pipes["total_length"], LENGTH),
            }
        )

    def _elements(self, scenario: ScenarioResult) -> dict[str, list[dict[str, Any]]]:
        network = scenario.network
        results = {id(element): working.results for element, working in scenario.reviews}
        rows = []
        for element, flow in zip(network.elements, scenario.state.passed.tolist(), strict=True):
            end = network.node_id(element.end)
            ends = {"from": network.node_id(element.start), "to": end}
            row = {
                "id": element.id,
                "type": element.kind.name if element.kind else None,
                **(ends if element.start >= 0 else {"node": end}),
                "flow": Measure(flow, FLOW),
                "results": results.get(id(element), {}),
            }
            rows.append(self.value(row))
        return {"devices": rows[: len(network.devices)], "sources": rows[len(network.devices) :]}

    def _check(self, check: Check) -> Any:
        measure = check.value or check.limit
        return self.value(
            {
                "id": check.id,
                "ok": check.ok,
                "value": check.value,
                "relation": check.relation,
                "limit": check.limit,
                "unit": measure and self._wording.symbol(measure.dimension, measure.unit),
                "clause": check.clause,
                "label": check.label,
                "subject": check.subject,
                "advice": None if check.ok else check.advice,
            }
        )

    def _calculation(self, done: Calculation) -> dict[str, Any]:
        results = done.working.results
        return {
            "type": done.calculator.name,
            "name": done.name,
            "results": self.value(results),
            "units": {
                name: self._wording.symbol(value.dimension, value.unit)
                for name, value in results.items()
                if isinstance(value, Measure)
            },
            "checks": [self._check(check) for check in done.working.checks],
        }


def _conclusion(result: Result) -> dict[str, Any]:
    """What the reviews of the whole project conclude, and the counts of the checks."""
    verdicts = [check.ok for check in result.checks()]
    counted = {"passed": True, "failed": False, "not_made": None}
    return result._conclusion() | {
        name: verdicts.count(verdict) for name, verdict in counted.items()
    }


def _family(family: Text | str, part: Result) -> dict[str, Any]:
    return {
        "family": family,
        "standards": list({one.basis.standard.name: 0 for one in part.scenarios if one.basis}),
        "scenarios": [one.name for one in part.scenarios],
        "ok": part.ok,
        "conclusion": _conclusion(part),
    }


def _design(scenario: ScenarioResult) -> dict[str, Any]:
    network, found = scenario.network, dict.fromkeys(("criteria", "search"))
    found["results"] = {by.name: said.results for by, said in scenario.findings if said.results}

    def position(at: Position) -> dict[str, Any]:
        return {
            "label": at.label,
            "open": [network.sink_id(sink) for sink in at.sinks.tolist()],
            "flow": Measure(at.flow, FLOW),
            "pressure": Measure(at.pressure, PRESSURE),
            "margin": Measure(at.margin, PRESSURE),
        }

    if scenario.basis:
        criteria = scenario.basis.criteria
        found["criteria"] = {
            **criteria.working.results,
            "standard": scenario.basis.standard.name,
            "density": Measure(criteria.density, units.DENSITY),
            "area": Measure(criteria.area, units.AREA),
            "min_flow": Measure(criteria.min_flow, FLOW),
            "duration": Measure(criteria.duration, units.TIME),
            "hose": Measure(criteria.hose, FLOW),
            "heads": criteria.heads,
            "lines": criteria.lines,
        }
    if search := scenario.search:
        point = scenario.favourable
        found["search"] = {
            "tried": search.tried,
            "results": search.working.results,
            "angle": search.angle,
            "added_heads": search.added,
            "peaking": [position(at) for at in (search.worst, *search.peaking)],
            "highest": search.highest and position(search.highest),
            "others": [position(at) for at in search.others],
            "joined": {
                name: {**position(one.worst), "tried": one.tried, "results": one.working.results}
                for name, one in scenario.joined.items()
            },
            "favourable": {
                "open": [network.sink_id(sink) for sink in search.favourable.tolist()],
                "flow": point and Measure(point.flow, FLOW),
                "pressure": point and Measure(point.pressure, PRESSURE),
            },
        }
    return found


def _headlines(scenario: ScenarioResult) -> dict[str, Any]:
    network, found = scenario.network, dict.fromkeys(("demand", "supply", "operating", "budget"))
    if demand := scenario.demand:
        found["demand"] = {
            "node": network.node_id(network.demand_node),
            "flow": Measure(demand.flow, FLOW),
            "pressure": Measure(demand.pressure, PRESSURE),
            "governing": network.node_id(demand.outlets.node[demand.governing]),
            "hose": Measure(float(demand.outlets.k[demand.outlets.sink == HOSE].sum()), FLOW),
            "make_up": Measure(float(demand.outlets.k[demand.outlets.sink == MAKE_UP].sum()), FLOW),
            "total_flow": Measure(float(demand.state.discharge.sum()), FLOW),
        }
    if supply := scenario.supply:
        points = zip(*scenario.supply_points, strict=True)
        found["supply"] = {
            "available": Measure(supply.available, PRESSURE),
            "margin": Measure(supply.margin, PRESSURE),
            "usable_margin": Measure(supply.usable_margin, PRESSURE),
            "curve": [
                {"flow": Measure(q, FLOW), "pressure": Measure(p, PRESSURE)} for q, p in points
            ],
        }
    if point := scenario.operating:
        flow, pressure = Measure(point.flow, FLOW), Measure(point.pressure, PRESSURE)
        found["operating"] = {"flow": flow, "pressure": pressure}
    if budget := scenario.budget:
        terms = [
            "horizontal",
            "vertical",
            "local",
            "control",
            "devices",
            "head",
            "elevation",
            "balancing",
            "total",
            "inlet",
        ]
        found["budget"] = {
            "route": [network.node_id(node) for node in budget.route],
            "pump": budget.pump and budget.pump.id,
            **{term: Measure(getattr(budget, term), PRESSURE) for term in terms},
        }
    return found
