"""Solve a scenario under `open: auto`: run its searches, and calculate the sets that they find."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import Ints
from thuyluc.base.errors import Refusal
from thuyluc.base.text import _
from thuyluc.calculation.general_checks import review
from thuyluc.calculation.scenario import operating_point, solve_scenario
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.working import Working
from thuyluc.interfaces.default_search import default_search
from thuyluc.interfaces.kinds import Solver
from thuyluc.interfaces.plugin_faults import checked, wrong_return
from thuyluc.interfaces.search import Search
from thuyluc.project.project import Project, Scenario
from thuyluc.solver.network_solver import NetworkSolver
from thuyluc.sprinklers.apply_criteria import open_outlets
from thuyluc.sprinklers.search_result import AreaSearch, Position
from thuyluc.sprinklers.trials import NOTABLE, Progress, Trials


def solve_searched(
    project: Project,
    scenario: Scenario,
    solver: NetworkSolver,
    plugin: Solver | None,
    progress: Progress | None,
) -> ScenarioResult:
    """Solve the worst set that the searches find, and review the others that they name."""
    basis = scenario.basis
    assert basis is not None
    search, joined = _searches(project, scenario, solver, progress)
    beside = _union(scenario.open, _worst_sets(joined.values()))

    def solved(position: Position, opened: Ints) -> ScenarioResult:
        own = replace(scenario, basis=replace(basis, criteria=position.criteria or basis.criteria))
        searched = scenario.searched if position is search.worst else None
        sinks = _union(position.sinks, opened)
        return solve_scenario(project, own, solver, sinks, plugin, searched)

    favourable = None
    if solver.network.supply_known:
        easiest = _union(scenario.open, *(one.favourable for one in (search, *joined.values())))
        favourable = operating_point(solver, open_outlets(solver.network, easiest, basis))
    sets = [*((other, beside) for other in search.others), *_with_area(scenario, search, joined)]
    others = tuple(review(replace(solved(at, opened), position=at)) for at, opened in sets)
    worst = solved(search.worst, beside)
    if supply := worst.supply:
        least = min(one.supply.usable_margin for one in (worst, *others) if one.supply)
        worst = replace(worst, supply=replace(supply, usable_margin=least))
    return replace(worst, search=search, favourable=favourable, others=others, joined=joined)


def _searches(
    project: Project, scenario: Scenario, solver: NetworkSolver, progress: Progress | None
) -> tuple[AreaSearch, dict[str, AreaSearch]]:
    """The scenario's own search, and those that join it. Each runs with the others' sets open."""
    registry = project.registry
    assert scenario.basis is not None
    if (kind := scenario.basis.search or default_search(registry)) is None:
        cause = _('There is no search "{name}", which the standard needs.', name="remote-area")
        raise Refusal(cause, registry.unknown("", registry.searches))

    def own(joined: dict[str, AreaSearch]) -> AreaSearch:
        opened = replace(scenario, open=_union(scenario.open, _worst_sets(joined.values())))
        return _search(kind, Trials(project, opened, solver, progress))

    def joiners(opened: Scenario) -> dict[str, AreaSearch]:
        found: dict[str, AreaSearch] = {}
        for name in scenario.joining:
            found[name] = _search(
                registry.searches[name], Trials(project, opened, solver, None, name)
            )
            opened = replace(opened, open=_union(opened.open, found[name].worst.sinks))
        return found

    search = own(alone := joiners(scenario))
    if not alone:
        return search, alone
    basis = replace(scenario.basis, criteria=search.worst.criteria or scenario.basis.criteria)
    joined = joiners(replace(scenario, open=_union(scenario.open, search.worst.sinks), basis=basis))
    if np.array_equal(_worst_sets(alone.values()), _worst_sets(joined.values())):
        return search, joined
    # The area's flow has made other sinks the worst served, and they may move the area in turn.
    again = own(joined)
    if _is_milder(again.worst, search.worst):
        return search, {name: _keeping(alone[name], joined[name]) for name in alone}
    return again, joined


def _is_milder(one: Position, other: Position) -> bool:
    if np.isnan(one.margin):
        return bool(one.pressure < other.pressure - NOTABLE)
    return bool(one.margin > other.margin + NOTABLE)


def _keeping(first: AreaSearch, second: AreaSearch) -> AreaSearch:
    """The second outcome of a search, with the worst set of the first."""
    worst = replace(second.worst, sinks=first.worst.sinks)
    return replace(second, worst=worst, peaking=(), others=(second.worst, *second.others))


def _with_area(
    scenario: Scenario, search: AreaSearch, joined: dict[str, AreaSearch]
) -> Iterator[tuple[Position, Ints]]:
    """The `others` of the searches that joined, each with what flows beside it."""
    for one in joined.values():
        rest = _worst_sets(other for other in joined.values() if other is not one)
        for at in one.others:
            held = replace(at, criteria=search.worst.criteria)
            yield held, _union(scenario.open, search.worst.sinks, rest)


def _worst_sets(found: Iterable[AreaSearch]) -> Ints:
    return _union(*(one.worst.sinks for one in found))


def _union(*sets: Ints) -> Ints:
    return np.unique(np.concatenate([np.zeros(0, np.intp), *sets]))


def _search(kind: Search, trials: Trials) -> AreaSearch:
    """Run a search, and check that it chose among its candidates."""
    registry = trials.project.registry
    found = checked(kind.search(trials), AreaSearch, kind, registry)
    checked(found.working, Working, kind, registry)
    # A search that joins another may find that the listed sinks are enough.
    may_be_empty = trials.basis.search is not kind and kind is not default_search(registry)
    for sinks in (found.favourable, *(one.sinks for one in (found.worst, *found.others))):
        checked(sinks, np.ndarray, kind, registry)
        if not ((len(sinks) or may_be_empty) and np.isin(sinks, trials.candidates).all()):
            raise wrong_return(kind, registry, str(sinks), "Trials.candidates")
    return found
