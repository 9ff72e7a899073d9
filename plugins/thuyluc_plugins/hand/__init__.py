"""The `hand` solver: the step-by-step calculation that a reviewer does on paper."""

from collections.abc import Iterable
from dataclasses import replace

from thuyluc.api import Demand, Solver, _, hookimpl


class HandSolver(Solver):
    """Works back from the end heads of a tree, or of a network with a single ring."""

    name = "hand"
    label = _("Hand calculation, back from the end heads")

    def demand(self, exact: Demand) -> Demand:
        """The demand by the hand method, with its steps and a comparison with `exact`."""
        from thuyluc_plugins.hand.layout import Layout
        from thuyluc_plugins.hand.route import work_back
        from thuyluc_plugins.hand.state import fill_state
        from thuyluc_plugins.hand.steps import comparison, excess, shortfall, working

        layout = Layout.of(exact)
        work = work_back(layout)
        last = work.junctions[-1]
        answer = replace(
            exact,
            state=fill_state(layout, work),
            flow=last.total.flow,
            pressure=last.total.pressure,
            governing=exact.governing if last.total.governing is None else last.total.governing,
        )
        return replace(
            answer,
            steps=[*working(layout, work), *comparison(answer, exact)],
            warnings=[*exact.warnings, *shortfall(answer, exact), *excess(answer, exact)],
        )


@hookimpl
def register_solvers() -> Iterable[Solver]:
    """The hand solver."""
    return [HandSolver()]
