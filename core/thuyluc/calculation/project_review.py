"""Let the standards and the inspectors review the whole project, after all its scenarios."""

from collections.abc import Iterator
from contextlib import contextmanager

from thuyluc.base.errors import Place, Problem, Refusal, SolveError
from thuyluc.base.text import _
from thuyluc.base.units import NUMBER, Measure
from thuyluc.calculation.result import Result
from thuyluc.document.check import Check
from thuyluc.document.working import Working
from thuyluc.interfaces.kinds import Inspector
from thuyluc.interfaces.plugin_faults import checked
from thuyluc.model.draft import Row
from thuyluc.project.project import Project


class _LeftOut(Inspector):
    """Stands in for the plugins that are not in use. Any of them might have failed the design."""

    name = "plugins"
    label = _("Plugins that are not in use")

    def review_project(self, result: Result) -> Working:
        label = _("Checks of a plugin")
        return Working(
            checks=[
                Check("plugin-in-use", label, None, ">=", None, advice=failure.text())
                for failure in result.project.registry.failures
            ]
        )


class _Slips(Inspector):
    """Fails a project whose input has a likely slip, since its figures may mean nothing."""

    name = "slips"
    label = _("Input")

    def review_project(self, result: Result) -> Working:
        slips = result.project.slips
        advice = _(
            "{first} Mend each one, or set the option accept_unusual if the input is right.",
            first=slips[0].text(),
        )
        label, count = _("Number of likely slips in the input"), Measure(len(slips), NUMBER)
        check = Check("input-slips", label, count, "<=", Measure(0, NUMBER), advice=advice)
        return Working(checks=[check])


def review_project(result: Result) -> Result:
    """Fill in a result's `findings`. Each inspector sees those of the ones before it."""
    project = result.project
    for inspector in [_Slips()] * bool(project.slips) + _inspectors(result):
        with _explained(project, inspector):
            working = checked(
                inspector.review_project(result), Working, inspector, project.registry
            )
        result.findings.append((inspector, working))
    return result


def _inspectors(result: Result) -> list[Inspector]:
    """The standards that the scenarios follow, each once, and then the inspectors."""
    project, registry = result.project, result.project.registry
    if project.network is None:
        # A lone calculator must not get the checks of a building.
        everyone = (*registry.standards.values(), *registry.inspectors.values())
        return [one for one in everyone if any(project.extras[key] for key in one.project_keys)]
    standards = {s.basis.standard.name: s.basis.standard for s in result.scenarios if s.basis}
    left_out = [_LeftOut()] if registry.failures else []
    return [*standards.values(), *registry.inspectors.values(), *left_out]


@contextmanager
def _explained(project: Project, inspector: Inspector) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        problem = Problem(refusal.cause, refusal.mend, _place(project.source, inspector, refusal))
        raise SolveError(problem, units=project.units) from refusal


def _place(root: Row, inspector: Inspector, refusal: Refusal) -> Place:
    """Where the refused field stands, if it is under one of the inspector's own keys."""
    for key in inspector.project_keys:
        if refusal.field == key:
            return root.place(key)
        if isinstance(row := root.get(key), Row) and refusal.field in row:
            return row.place(refusal.field)
    return Place(root.origin.file)
