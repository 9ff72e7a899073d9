"""The `hand` solver: the step-by-step calculation that a reviewer does on paper."""

from collections.abc import Iterable
from dataclasses import replace

from thuyluc.api import Demand, Solver, _, hookimpl


class HandSolver(Solver):
    """Works back from the end heads of a tree, or of a network with a single ring."""

    name = "hand"
    label = _("Hand calculation, back from the end heads")

    #: Whether the share for local losses is added once at the end, and not pipe by pipe.
    _lumps = False

    def demand(self, exact: Demand) -> Demand:
        """The demand by the hand method, with its steps and a comparison with `exact`."""
        from thuyluc_plugins.hand.layout import Layout
        from thuyluc_plugins.hand.lumped import add_share, has_share, without_share
        from thuyluc_plugins.hand.route import work_back
        from thuyluc_plugins.hand.state import fill_state
        from thuyluc_plugins.hand.steps import comparison, excess, shortfall, working

        lumps, warnings = self._lumps and has_share(exact.network), list(exact.warnings)
        if self._lumps and not lumps:
            warnings.append(
                _("No pipe takes a share for local losses, so there is none to add at the end.")
            )
        network = without_share(exact.network) if lumps else exact.network
        layout = Layout.of(replace(exact, network=network))
        work = work_back(layout)
        last = work.junctions[-1]
        answer = replace(
            exact,
            state=fill_state(layout, work),
            flow=last.total.flow,
            pressure=last.total.pressure,
            governing=exact.governing if last.total.governing is None else last.total.governing,
            steps=list(working(layout, work)),
        )
        if lumps:
            answer = add_share(exact.network, work, answer)
        return replace(
            answer,
            steps=[*answer.steps, *comparison(answer, exact)],
            warnings=[*warnings, *shortfall(answer, exact), *excess(answer, exact)],
        )


class LumpedHandSolver(HandSolver):
    """The hand method, with the share for local losses added once, as on many firms' sheets."""

    name = "hand-lumped"
    label = _("Hand calculation, with local losses added at the end")
    _lumps = True


@hookimpl
def register_solvers() -> Iterable[Solver]:
    """The hand solvers."""
    return [HandSolver(), LumpedHandSolver()]
