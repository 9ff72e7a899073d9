"""The part of a result that one reader judges: some scenarios, with a verdict of their own."""

from collections.abc import Sequence
from dataclasses import replace

from thuyluc.base.text import Text
from thuyluc.calculation.project_review import review_project
from thuyluc.calculation.result import Result
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.interfaces.standard import FAMILY
from thuyluc.project.project import Calculation, Project


def family_of(scenario: ScenarioResult) -> Text | str | None:
    """The family of a scenario's standard, or the standard's label; `None` with no criteria."""
    standard = scenario.basis and scenario.basis.standard
    return standard.traits.get(FAMILY, standard.label) if standard else None


def by_family(result: Result) -> dict[Text | str, Result]:
    """The part of a result under each family of standards that its scenarios follow."""
    places: dict[Text | str, list[int]] = {}
    for at, scenario in enumerate(result.scenarios):
        if family := family_of(scenario):
            places.setdefault(family, []).append(at)
    return {family: select(result, own) for family, own in places.items()}


def select(result: Result, places: Sequence[int]) -> Result:
    """The result of some of its scenarios. The whole project is reviewed again, for these alone."""
    if len(places) == len(result.scenarios):
        return result
    if (key := tuple(places)) not in result._parts:
        kept = tuple(result.scenarios[at] for at in places)
        rest = (*result.left_out, *(s for at, s in enumerate(result.scenarios) if at not in places))
        compared = result.compared and select(result.compared, places)
        project, whole = _project_of(result.project, kept, rest), result._whole or result
        part = Result(project, kept, result.solver, compared, left_out=rest, _whole=whole)
        result._parts[key] = review_project(part)
    return result._parts[key]


def _project_of(
    project: Project, kept: Sequence[ScenarioResult], rest: Sequence[ScenarioResult]
) -> Project:
    """The project without the calculations and the notes that belong to the `rest` alone."""
    used = {scenario.network.method.name for scenario in kept}
    others = (one for name, one in project._methods.items() if name not in used)
    unsaid = {str(note) for one in others for note in one.notes}
    families = set(map(family_of, rest)) - set(map(family_of, kept)) - {None}

    def is_wanted(done: Calculation) -> bool:
        if any(done.name == scenario.name for scenario in (*kept, *rest)):
            return any(done.name == scenario.name for scenario in kept)
        return done.calculator.traits.get(FAMILY) not in families

    return replace(
        project,
        calculations=tuple(filter(is_wanted, project.calculations)),
        warnings=tuple(text for text in project.warnings if str(text) not in unsaid),
        assumptions=tuple(text for text in project.assumptions if str(text) not in unsaid),
    )
