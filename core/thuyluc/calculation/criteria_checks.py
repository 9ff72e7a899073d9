"""Hold a scenario to the figures of its criteria that the standard itself does not check."""

from collections.abc import Iterator, Sequence

from thuyluc.base.text import _
from thuyluc.base.units import AREA, FLOW, NUMBER, VOLUME, Dimension, Measure
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.document.check import Check
from thuyluc.document.working import Working
from thuyluc.interfaces.kinds import Inspector
from thuyluc.interfaces.standard import Basis
from thuyluc.model.state import MAKE_UP
from thuyluc.sprinklers.apply_criteria import governed_sinks


def criteria_checks(scenario: ScenarioResult, basis: Basis, own: list[Check]) -> Iterator[Check]:
    """The checks that the standard left out, if they fail or cannot be made.

    `own` are the standard's checks of this scenario.
    """
    # A standard that fails a scenario has already said why, with a clause.
    if all(check.ok is not False for check in own):
        yield from _flow_and_count(scenario, basis)
    if not _compares(own, AREA):
        yield from _area(scenario, basis)
    # A standard may store water once for the whole project.
    reviews_project = type(basis.standard).review_project is not Inspector.review_project
    if basis.criteria.duration > 0 and not (_compares(own, VOLUME) or reviews_project):
        working, point = Working(), scenario.demand or scenario.operating
        duration, clause = basis.criteria.duration, basis.standard.label
        scenario.check_storage(working, duration, at=point, id="criteria-volume", clause=clause)
        yield from (check for check in working.checks if not check.ok)


def _compares(checks: Sequence[Check], dimension: Dimension) -> bool:
    sides = (side for check in checks for side in (check.value, check.limit))
    return any(side and side.dimension is dimension for side in sides)


def _flow_and_count(scenario: ScenarioResult, basis: Basis) -> Iterator[Check]:
    network, outlets, criteria = scenario.network, scenario.outlets, basis.criteria
    governed = scenario.governed
    flow = float(scenario.state.discharge[governed | (outlets.sink == MAKE_UP)].sum())
    # A small system need only open every head that it has.
    available = scenario.definition.searched
    most = governed_sinks(network, basis).sum() if available is None else len(available)
    # The search for the remote area applies `min_heads` itself, floor by floor.
    least = max(criteria.heads or 0, criteria.min_heads if basis.search else 0)
    count = int(governed.sum())
    for id, label, value, limit, dimension in (
        ("criteria-flow", _("Flow of the heads"), flow, criteria.min_flow, FLOW),
        ("criteria-heads", _("Heads calculated"), count, min(least, int(most)), NUMBER),
    ):
        figures = Measure(value, dimension), Measure(limit, dimension)
        advice = _("The design criteria ask for more.")
        check = Check(id, label, figures[0], ">=", figures[1], basis.standard.label, "", advice)
        # A scenario may open hydrants alone, under the criteria of the whole project.
        if count and check.ok is False:
            yield check


def _area(scenario: ScenarioResult, basis: Basis) -> Iterator[Check]:
    """Only the search for the remote area is known to cover the design area."""
    criteria = basis.criteria
    is_met = criteria.heads or (scenario.definition.searched is not None and not basis.search)
    if criteria.area and scenario.governed.any() and not is_met:
        label, limit = _("Design area"), Measure(criteria.area, AREA)
        advice = _("This standard does not check that the open sinks cover it.")
        yield Check("criteria-area", label, None, ">=", limit, basis.standard.label, "", advice)
