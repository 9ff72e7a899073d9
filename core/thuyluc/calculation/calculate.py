"""Calculate a project: each scenario's demand, supply and operating point, then the checks."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from thuyluc.base.errors import InputError, Place, Problem, Refusal, SolveError
from thuyluc.base.text import Text, _
from thuyluc.calculation.general_checks import review
from thuyluc.calculation.project_review import review_project
from thuyluc.calculation.result import Result
from thuyluc.calculation.scenario import solve_scenario
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.calculation.searched import solve_searched
from thuyluc.interfaces.plugin_faults import gives_nan, unusable
from thuyluc.interfaces.registry import Registry
from thuyluc.model.draft import Draft
from thuyluc.project.files import build
from thuyluc.project.project import Project, Scenario, under_method
from thuyluc.project.reading.validate import validate
from thuyluc.solver.convergence import NotConverged, UnboundedFlow, VelocityPressureCycles
from thuyluc.solver.network_solver import NetworkSolver
from thuyluc.sprinklers.trials import Progress

EXACT_SOLVER = "network"


def calculate(
    project: Project,
    *,
    solver: str = EXACT_SOLVER,
    compare: str | None = None,
    progress: Progress | None = None,
) -> Result:
    """Solve and check every scenario. Raises `SolveError` rather than give a doubtful figure.

    `solver` names a `Solver` plugin to find the demands by, and `compare` a second friction method.
    A search calls `progress` with the solves done so far, and about how many there will be.
    """
    plugin = project.registry.solvers.get(solver)
    if plugin is None and solver != EXACT_SOLVER:
        mend = project.registry.unknown(solver, {EXACT_SOLVER: None, **project.registry.solvers})
        raise InputError(Problem(_('There is no solver "{name}".', name=solver), mend))
    results: list[ScenarioResult] = []
    solvers: dict[str, NetworkSolver] = {}
    for scenario in project.scenarios:
        own = under_method(project, scenario.values.get("method"))
        assert own.network is not None
        if (name := own.network.method.name) not in solvers:
            solvers[name] = NetworkSolver(own.network)
        with _explained(own, scenario):
            if scenario.searched is None or scenario.basis is None:
                solved = solve_scenario(own, scenario, solvers[name], scenario.open, plugin)
            else:
                solved = solve_searched(own, scenario, solvers[name], plugin, progress)
            results.append(review(solved))
    compared = None
    if compare:
        other = validate(Draft(project.source), project.registry, compare)
        compared = calculate(other, solver=solver, progress=progress)
    return review_project(Result(project, tuple(results), solver, compared))


def tool(name: str, /, *, units: str, registry: Registry | None = None, **inputs: Any) -> Result:
    """Run one calculator, with its fields as keyword arguments. Bare numbers are in `units`.

    Its figures are in `to_dict()["calculations"][0]["results"]`.
    """
    return calculate(build(registry=registry, units=units, calculations=[{**inputs, "type": name}]))


@contextmanager
def _explained(project: Project, scenario: Scenario) -> Iterator[None]:
    """Turn any failure of the solver into a `SolveError` that names the scenario and the cause."""

    def failure(cause: Text, mend: Text | None, place: Place = scenario.place) -> SolveError:
        if project.slips:
            # The solver's own advice would point away from the slip that defeated it.
            cause, mend = _("No figures can be given until the slips above are mended."), None
        named = Text("{name}: {cause}", {"name": scenario.name, "cause": cause})
        return SolveError(*project.slips, Problem(named, mend, place), units=project.units)

    try:
        yield
    except Refusal as refusal:
        raise failure(refusal.cause, refusal.mend) from refusal
    except VelocityPressureCycles as error:
        cause = _(
            "With velocity pressure no steady answer was found: taking it off turns a flow round, "
            "and leaving it on turns the flow back."
        )
        raise failure(cause, _("Calculate with total pressures.")) from error
    except UnboundedFlow as error:
        assert project.network
        cause = _(
            "Water would circulate without limit through {ids}: nothing on its way resists it.",
            ids=[project.network.elements[number].id for number in error.elements],
        )
        mend = _("Add the pipe between them, with its length, or stop the flow back.")
        raise failure(cause, mend) from error
    except NotConverged as error:
        if project.network and (kind := gives_nan(project.network)):
            blamed = unusable(kind, project.registry)
            raise failure(blamed.cause, blamed.mend) from error
        cause = _("The solve did not converge, so no figures are given.")
        mend = _("Look for sizes, curves or valve settings that cannot work together.")
        raise failure(cause, mend) from error
