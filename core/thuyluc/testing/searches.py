"""Try a search, or a standard, under `open: auto` on a small floor."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from thuyluc.base.table import Table
from thuyluc.base.text import _
from thuyluc.base.units import AREA, UNIT_SYSTEMS
from thuyluc.calculation.calculate import calculate
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.interfaces.components import Discharge, SinkType
from thuyluc.interfaces.context import Context
from thuyluc.interfaces.search import Search
from thuyluc.interfaces.standard import Criteria, Standard
from thuyluc.model.fields import Field, Values
from thuyluc.project.setting import Setting
from thuyluc.testing.sample_project import Trial, compare_units

_LINES, _OUTLETS = 4, 4


class _Outlet(SinkType):
    """An outlet of about K80 that needs 1 bar. The roles are dealt out in turn."""

    name, label = "trial-outlet", _("Sinks")
    fields = (Field("coverage", AREA, _("Design area"), default=9.0),)

    def __init__(self, roles: Sequence[str]) -> None:
        self._roles = roles

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        roles = np.resize(np.array(self._roles, object), sinks.size)
        return Discharge(np.full(sinks.size, 4.2e-6), 0.5, 1e5, role=roles)


class _Naming(Standard):
    """A standard that only names a search."""

    name, label = "trial-standard", _("Standard")

    def __init__(self, search: str) -> None:
        self._search = search

    def criteria(self, values: Values, setting: Setting) -> Criteria:
        return Criteria(0.0, 36.0, 0.0, 1800.0, heads=4, search=self._search)


def search_faults(trial: Trial) -> Iterator[str]:
    """A search must run in every unit system, and report the figures of the set that it chose."""
    kind, registry = trial.kind, trial.registry
    if not isinstance(kind, Search | Standard):
        return
    search = kind if isinstance(kind, Search) else None
    if search:
        registry.standards[_Naming.name] = _Naming(search.name)
        trial = _under_own_standard(trial)
    elif basis := trial.project().scenarios[0].basis:
        search = basis.search
    registry.sinks[_Outlet.name] = _Outlet((search or Search).roles)
    try:
        results = [calculate(trial.built(_floor(trial, units), units)) for units in UNIT_SYSTEMS]
        yield from compare_units(results)
        yield from _claim_faults(results[0].scenarios[0])
    finally:
        del registry.sinks[_Outlet.name]
        registry.standards.pop(_Naming.name, None)


def _under_own_standard(trial: Trial) -> Trial:
    """The trial of the plugin's own standard that names this search, whose fields it may read."""
    for kind in trial.siblings:
        if isinstance(kind, Standard):
            other = replace(trial, kind=kind)
            basis = other.project().scenarios[0].basis
            if basis and basis.search is trial.kind:
                return other
    return trial


def _floor(trial: Trial, units: str) -> dict[str, Any]:
    """Dead-end lines on a cross main, with outlets 3 m apart each way."""
    content = {"criteria": {"standard": _Naming.name}} | trial.content(units)
    spots, pipes = {"S": (0, -1)}, []
    for line in range(_LINES):
        before = f"{line - 1}-0" if line else "S"
        for place in range(_OUTLETS + 1):
            spots[node := f"{line}-{place}"] = place, line
            size = "DN40" if place else "DN80"
            pipes.append({"from": before, "to": node, "length": "3 m", "size": size})
            before = node
    nodes = [
        {"id": id, "elevation": 0, "x": f"{3 * x} m", "y": f"{3 * y} m"}
        for id, (x, y) in spots.items()
    ]
    sinks = [{"node": id, "type": _Outlet.name} for id, (place, _line) in spots.items() if place]
    return content | {
        "nodes": nodes,
        "pipes": pipes,
        "sinks": sinks,
        "scenarios": [{"open": "auto"}],
    }


def _claim_faults(scenario: ScenarioResult) -> Iterator[str]:
    search, demand = scenario.search, scenario.demand
    if search and demand:
        claimed, found = (search.worst.flow, search.worst.pressure), (demand.flow, demand.pressure)
        if not np.allclose(claimed, found, rtol=1e-3):
            yield "the flow and pressure of its worst Position are not those of that set of sinks"
        if any(other.margin < search.worst.margin - 10 for other in search.peaking):
            yield "a set in its peaking has less margin than its worst"
