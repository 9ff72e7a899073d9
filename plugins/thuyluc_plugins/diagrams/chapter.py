"""Choose the pictures of a result, and put them in order."""

from collections.abc import Iterator

from thuyluc.api import Figure, Result, ScenarioResult, Text, _
from thuyluc_plugins.diagrams.isometric.figure import isometrics
from thuyluc_plugins.diagrams.plan.figure import plans
from thuyluc_plugins.diagrams.riser.figure import riser_diagram


def pictures(result: Result) -> Iterator[Figure]:
    """From the whole to the detail: the riser diagram, one isometric, and then the plans."""
    if not result.scenarios:
        return
    worked = [one for scenario in result.scenarios for one in _worked(scenario)]
    yield from riser_diagram(result.scenarios[0].network, [area for _name, area in worked])
    first, explained = result.scenarios[0], set[str]()
    is_named = len(worked) > 1 or len(result.project.scenarios) > 1
    yield from isometrics(first, first.name if is_named else "", any(plans(first)), explained)
    for name, area in worked:
        yield from plans(area, name if is_named else "", explained)


def _worked(scenario: ScenarioResult) -> Iterator[tuple[Text | str, ScenarioResult]]:
    """The scenario and its other areas that have a worksheet, each with its name."""
    yield scenario.name, scenario
    for other in scenario.others:
        if other.position and other.position.worked:
            yield _("{scenario} – {area}", scenario=scenario.name, area=other.position.label), other
