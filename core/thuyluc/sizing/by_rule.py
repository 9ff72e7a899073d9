"""Sizes by a rule: the heads that a pipe feeds, or the velocity in it."""

from collections.abc import Iterator

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints
from thuyluc.base.errors import Refusal
from thuyluc.base.text import _, some
from thuyluc.calculation.result import Result
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.sizing.buildable import in_order
from thuyluc.sizing.candidates import AS_GIVEN, Choices
from thuyluc.sizing.groups import Feeding
from thuyluc.sprinklers.apply_criteria import governed_sinks

_VELOCITY_ROUNDS = 12


def by_heads(choices: Choices, feeding: Feeding, free: Flags, before: Result) -> Ints:
    """The choice for each pipe from the standard's schedule; under several, the largest."""
    network = choices.network
    judged = [scenario for scenario in before.scenarios if scenario.basis]
    if not judged:
        raise Refusal(
            _("Sizing by head count needs criteria, to pick the table."), _("Add criteria.")
        )
    wanted = np.zeros(network.pipes.size, np.intp)
    for scenario in judged:
        assert scenario.basis is not None
        standard, outlets = scenario.basis.standard, scenario.outlets
        seen = scenario.state.normal_pressure[outlets.node[outlets.are_heads(network)]]
        for count in np.unique(feeding.heads[free]).tolist():
            size = standard.size_for_heads(count, scenario.basis.values, min(seen, default=0.0))
            if size is None:
                cause = _(
                    "{standard} has no size for {count} heads.",
                    standard=standard.label,
                    count=count,
                )
                raise Refusal(cause, _("Lock that pipe, or size by velocity or weight."))
            wanted[feeding.heads == count] = np.maximum(wanted[feeding.heads == count], size)
    # The tables know nothing of hydrants, so a pipe that feeds one is never made smaller.
    wanted = np.where(feeding.other_sinks > 0, np.maximum(wanted, network.pipes["nominal"]), wanted)
    return _first_fitting(choices, choices.fitting_size >= wanted, free)


def by_velocity(
    choices: Choices, feeding: Feeding, groups: list[Ints], before: Result, velocity: float
) -> Ints:
    """The choice for each pipe: the smallest size that keeps its flow within a velocity."""
    result, chosen = before, np.zeros(choices.network.pipes.size, np.intp)
    free = np.zeros(len(chosen), bool)
    for group in groups:
        free[group] = True
    if _is_starved(before):
        largest = len(choices.nominal) - 1 - choices.allowed[::-1].argmax(axis=0)
        result = choices.calculated(np.where(free, largest, AS_GIVEN))
    flow = np.zeros(len(chosen))
    for round in range(_VELOCITY_ROUNDS):
        # Sizes that leave no demand to be found do not lower the flows that they must carry.
        flow = np.fmax(_design_flows(result, feeding), flow * _is_starved(result))
        for group in groups:
            flow[group] = flow[group].max()
        fitting = _first_fitting(choices, np.pi / 4 * choices.bore**2 * velocity >= flow, free)
        fitting = in_order(choices, feeding, groups, fitting)
        # Flows change with the sizes. After a few rounds sizes only grow, so that it ends.
        fitting = np.maximum(fitting, chosen) if round > 2 else fitting
        if np.array_equal(fitting, chosen):
            break
        chosen = fitting
        result = choices.calculated(chosen)
    return chosen


def _is_starved(result: Result) -> bool:
    """Whether some area has no demand, and fails: its only flows are then too small."""
    areas = (area for one in result.scenarios for area in (one, *one.others))
    return any(area.demand is None and not area.ok for area in areas)


def _design_flows(result: Result, feeding: Feeding) -> Floats:
    """Each pipe's largest flow. Under a search, a branch also counts with its own sinks open."""
    flow = np.zeros(len(feeding.heads))
    for scenario in result.scenarios:
        for area in (scenario, *scenario.others):
            flow = np.fmax(flow, np.abs(area.state.flow))
            if area.demand:
                # A weak supply, or pipes that are still too small, starve the operating point.
                flow = np.fmax(flow, np.abs(area.demand.state.flow))
        for searched in _searched_sinks(scenario):
            rows = np.flatnonzero(searched)
            points = (one for one in (scenario.demand, scenario.operating) if one)
            given = max((p.state.discharge[np.isin(p.outlets.sink, rows)] for p in points), key=sum)
            if len(given):
                own = np.minimum(feeding.feeds(searched) * given.mean(), given.sum())
                flow = np.where(feeding.looped, flow, np.maximum(flow, own))
    return flow


def _searched_sinks(scenario: ScenarioResult) -> Iterator[Flags]:
    """The sinks of a scenario's own search, and those of each role that another search adds."""
    if scenario.search and scenario.basis:
        network = scenario.network
        yield governed_sinks(network, scenario.basis)
        for rows in scenario.definition.joining.values():
            yield from map(network.of_role, set(network.sinks["role"][rows].tolist()))


def _first_fitting(choices: Choices, fits: Flags, free: Flags) -> Ints:
    """For each free pipe, the smallest allowed choice that `fits`. Refuses if it has none."""
    fits = fits & choices.allowed
    fits[AS_GIVEN] = False
    if ids := list(choices.network.pipes["id"][free & ~fits.any(axis=0)]):
        cause = _(
            "No size of their material is large enough for these pipes: {ids}.", ids=some(ids)
        )
        raise Refusal(cause, _("Give them another material, or lock them."))
    return np.where(free, fits.argmax(axis=0), AS_GIVEN)
