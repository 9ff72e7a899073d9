"""Look for the lightest sizes that pass every check."""

from collections.abc import Callable
from dataclasses import replace
from heapq import heappop, heappush

import numpy as np

from thuyluc.base.arrays import Ints, sum_at
from thuyluc.base.errors import Refusal, SolveError
from thuyluc.base.text import _
from thuyluc.base.units import PRESSURE, VELOCITY, Measure
from thuyluc.calculation.result import Result
from thuyluc.model.network import Element
from thuyluc.model.state import Outlets
from thuyluc.sizing.buildable import in_order, is_buildable
from thuyluc.sizing.candidates import AS_GIVEN, Choices
from thuyluc.sizing.groups import Feeding, group_order
from thuyluc.solver.convergence import NotConverged, Unreachable
from thuyluc.solver.network_solver import NetworkSolver
from thuyluc.sprinklers.apply_criteria import in_demand, outlets_bypassing

_ROUNDS = 25
_HEAD_START = 2
#: So many times, a group is held at the size that some other check needs.
_HELD_GROUPS = 3


class Lightest:
    """A greedy search: start large, then shrink what saves most mass for the least pressure.

    Each step is tested on a few design areas only. The end is tested by a full calculation. An area
    or a velocity that fails there becomes a constraint of the next round.
    """

    def __init__(
        self, choices: Choices, feeding: Feeding, groups: list[Ints], advance: Callable[[], None]
    ) -> None:
        self._choices, self._feeding, self._advance = choices, feeding, advance
        ladders = [choices.ladder(group) for group in groups]
        self._groups = [group for group, ladder in zip(groups, ladders, strict=True) if len(ladder)]
        #: Each group's choices, from small to large. A state is a rung for each group.
        self._ladders = [ladder for ladder in ladders if len(ladder)]
        self._floor = np.zeros(len(self._groups), np.intp)
        #: The design areas that are known, by their method and their outlets.
        self._areas: dict[tuple[str, bytes], Outlets] = {}
        self._spares: dict[bytes, float] = {}
        self._fed: list[set[int]] = [set() for _group in self._groups]
        for feed, fed in group_order(self._groups, feeding).tolist():
            self._fed[feed].add(fed)

    def find(self, before: Result, margin: float) -> Ints:
        """The choice for each pipe with the fewest failed checks, and then the least mass.

        The file's own sizes are returned if they can be built, and nothing beats them.
        """
        self._margin = margin
        self._learn(before)
        given = np.full(self._choices.network.pipes.size, AS_GIVEN)
        free = self._chosen(self._floor) != AS_GIVEN
        flaw = 0.0 if is_buildable(self._choices, self._feeding, free) else 0.5
        tried = [(self._faults(before) + flaw, self._choices.weight(given), given)]

        def judge(state: Ints) -> Result | None:
            chosen, result = self._chosen(state), None
            try:
                result = self._choices.calculated(chosen)
                tried.append((self._faults(result), self._choices.weight(chosen), chosen))
            except SolveError:
                pass
            return result

        for _round in range(_ROUNDS):
            path = self._descend(self._generous())
            result = judge(path[-1])
            if result is None or not self._faults(result) or not self._learn(result, path[-1]):
                break
        for _round in range(_HELD_GROUPS):
            if result is not None and not self._faults(result):
                break
            # Some other check, such as a tank's volume, stops the way earlier.
            low, high = 0, len(path) - 1
            if not _round:
                judge(path[0])
            fewest = min(faults for faults, _weight, _chosen in tried)
            while high - low > 1:
                middle = (low + high) // 2
                passes = (found := judge(path[middle])) and self._faults(found) <= fewest
                low, high = (middle, high) if passes else (low, middle)
            if low == high or (result is not None and self._faults(result) <= fewest):
                break
            # The group whose step failed keeps its size, and the others go on.
            self._floor = np.where(path[high] < path[low], path[low], self._floor)
            path = self._descend(path[low])
            result = judge(path[-1])
        return min(tried, key=lambda entry: entry[:2])[2]

    def _faults(self, result: Result) -> int:
        """A score of the failed checks. Too little pressure outweighs all the others."""
        checks = [check for scenario in result.scenarios for check in scenario.checks]
        checks += [check for _inspector, working in result.findings for check in working.checks]
        failed = [check.id for check in checks if check.ok is False]
        dry = "sink-pressure" in failed or any(
            s.supply and s.supply.usable_margin < self._margin - 0.5 for s in result.scenarios
        )
        return len(failed) + 1000 * dry

    def _learn(self, result: Result, state: Ints | None = None) -> bool:
        """Add a result's design areas and failed velocities as constraints. True if any is new."""
        known = len(self._areas), int(self._floor.sum())
        for scenario in (area for one in result.scenarios for area in (one, *one.others)):
            outlets = scenario.outlets
            # Each floor's area would slow every step. Only the worst, or one that fails, is kept.
            if scenario.position is None or not scenario.ok:
                key = outlets.node.tobytes() + outlets.need.tobytes()
                self._areas.setdefault((scenario.network.method.name, key), outlets)
            speed = scenario.network.velocity(scenario.state.flow)
            for check in scenario.checks:
                if (
                    state is not None
                    and check.ok is False
                    and check.limit
                    and check.limit.dimension is VELOCITY
                ):
                    fast = [speed[group].max() > check.limit.value for group in self._groups]
                    if check.subject in scenario.network.pipes["id"]:
                        self._floor = np.minimum(
                            np.maximum(self._floor, (state + 1) * fast), self._top
                        )
        if len(self._areas) > known[0]:
            self._spares.clear()
        return (len(self._areas), int(self._floor.sum())) != known

    @property
    def _top(self) -> Ints:
        return np.array([len(ladder) - 1 for ladder in self._ladders], np.intp)

    def _generous(self) -> Ints:
        """Sizes a little above the file's, and more until the water is enough."""
        choices, pipes = self._choices, self._choices.network.pipes
        rungs = [
            np.searchsorted(choices.nominal[ladder], pipes["nominal"][group].max())
            for group, ladder in zip(self._groups, self._ladders, strict=True)
        ]
        state = np.clip(np.array(rungs, np.intp) + _HEAD_START, self._floor, self._top)
        while self._spare(state := self._in_order(state)) < 0:
            if (state == self._top).all():
                cause = _("The supply is too weak even with the largest pipes.")
                if self._margin:
                    margin = Measure(self._margin, PRESSURE)
                    cause = _("Even the largest pipes leave no margin of {margin}.", margin=margin)
                raise Refusal(cause, _("Strengthen the supply, or unlock more pipes."))
            state = np.minimum(state + 1, self._top)
        return state

    def _in_order(self, state: Ints) -> Ints:
        chosen = in_order(self._choices, self._feeding, self._groups, self._chosen(state))
        pairs = zip(self._groups, self._ladders, strict=True)
        return np.array([np.searchsorted(ladder, chosen[g[0]]) for g, ladder in pairs], np.intp)

    def _descend(self, state: Ints) -> list[Ints]:
        """Shrink one group at a time, and return each state on the way.

        The queue holds each group's saving per pascal. It is recalculated only for the group in
        front.
        """
        path, waiting = [state], set[int]()
        queue = [(-np.inf, group) for group in range(len(self._groups))]
        while queue:
            group = heappop(queue)[1]
            smaller = state.copy()
            smaller[group] -= 1
            if smaller[group] < self._floor[group]:
                continue
            if any(self._size(smaller, group) < self._size(state, fed) for fed in self._fed[group]):
                # No pipe is made smaller than one that it feeds.
                waiting.add(group)
                continue
            if self._spare(smaller) < 0:
                continue
            saved = np.diff(self._choices.mass[self._ladders[group]][:, self._groups[group]].sum(1))
            worth = saved[smaller[group]] / max(self._spare(state) - self._spare(smaller), 1.0)
            if not queue or worth >= -0.95 * queue[0][0]:
                path.append(state := smaller)
                for freed in [other for other in waiting if group in self._fed[other]]:
                    waiting.remove(freed)
                    heappush(queue, (-np.inf, freed))
            heappush(queue, (-worth, group))
        return path

    def _size(self, state: Ints, group: int) -> int:
        choice = self._ladders[group][state[group]]
        return int(self._choices.fitting_size[choice, self._groups[group][0]])

    def _chosen(self, state: Ints) -> Ints:
        chosen = np.full(self._choices.network.pipes.size, AS_GIVEN)
        for group, ladder, rung in zip(self._groups, self._ladders, state, strict=True):
            chosen[group] = ladder[rung]
        return chosen

    def _spare(self, state: Ints) -> float:
        """The least margin over the known design areas, less the margin that must be kept."""
        if (key := state.tobytes()) not in self._spares:
            methods = {method for method, _outlets in self._areas}
            least = min(self._margin_under(method, self._chosen(state)) for method in methods)
            self._spares[key] = least - self._margin
            self._advance()
        return self._spares[key]

    def _margin_under(self, method: str, chosen: Ints) -> float:
        areas = [outlets for (own, _key), outlets in self._areas.items() if own == method]
        case = np.repeat(np.arange(len(areas)), list(map(len, areas)))
        solver = NetworkSolver(self._choices.network_with(chosen, method))
        if self._margin:
            solver = _with_tighter_settings(solver, self._margin)
        try:
            return _least_margin(solver, sum(areas[1:], areas[0]), case)
        except (NotConverged, Unreachable):
            return -np.inf


def _with_tighter_settings(solver: NetworkSolver, margin: float) -> NetworkSolver:
    """Set each reducing valve lower by the margin: the supply's surplus does not get past it.

    A sustaining valve on the supply's side is set higher, since its inlet must keep the margin too.
    """
    network = solver.network

    def tightened(device: Element) -> Element:
        curve, is_downstream = device.curve, solver.downstream[device.start]
        if curve.setting < np.inf and is_downstream:
            return replace(device, curve=replace(curve, setting=curve.setting - margin))
        if curve.inlet_setting > -np.inf and not is_downstream:
            return replace(device, curve=replace(curve, inlet_setting=curve.inlet_setting + margin))
        return device

    devices = tuple(map(tightened, network.devices))
    is_same = all(new is old for new, old in zip(devices, network.devices, strict=True))
    return solver if is_same else NetworkSolver(replace(network, devices=devices))


def _least_margin(solver: NetworkSolver, outlets: Outlets, case: Ints) -> float:
    """The least margin of several areas; where they have no demand, the least at any outlet."""
    count, inside = int(case[-1]) + 1, in_demand(solver, outlets)
    if (
        outlets_bypassing(solver, outlets)
        or len(np.unique(case[inside & ~np.isnan(outlets.need)])) < count
    ):
        return float(np.fmin.reduce(solver.many("whole", outlets, case).spare, initial=np.inf))
    needed = solver.many("demand", outlets.take(inside), case[inside])
    flows = sum_at(case[inside], needed.discharge, count)
    draws = outlets.take(~inside) + Outlets.fixed([solver.network.demand_node] * count, flows)
    drawn_in = np.append(case[~inside], np.arange(count))
    order = np.argsort(drawn_in, kind="stable")
    given = solver.many("supply", draws.take(order), drawn_in[order])
    return float((given.pressure - needed.pressure).min())
