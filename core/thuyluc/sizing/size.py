"""`size`: choose a project's pipe sizes, and return it as it was and as it is now."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from thuyluc.base.arrays import Flags
from thuyluc.base.errors import Problem, Refusal, SolveError
from thuyluc.base.text import Text, _, some
from thuyluc.calculation.calculate import calculate
from thuyluc.calculation.result import Result
from thuyluc.model.flow_paths import NO_FLOW
from thuyluc.project.project import Project
from thuyluc.sizing.buildable import in_order, rule_out_small, too_large
from thuyluc.sizing.by_rule import by_heads, by_velocity
from thuyluc.sizing.by_weight import Lightest
from thuyluc.sizing.candidates import AS_GIVEN, Choices
from thuyluc.sizing.groups import Feeding, joined_copies, pipe_groups

#: What `size` goes by: the least weight, the number of heads fed, or the velocity.
Rule: TypeAlias = Literal["weight", "heads", "velocity"]

#: Up to so many flowing pipes of a listed area are sized one by one.
_ONE_BY_ONE = 150


@dataclass(frozen=True)
class Sizing:
    """What `size` returns: the project before and after its pipes were sized."""

    #: The result with the sizes of the file.
    before: Result
    #: The result with the new sizes. `after.project` is the project to save.
    after: Result
    #: The mass of the pipe before and after, in kilograms.
    masses: tuple[float, float]
    #: The rows of the pipes whose size changed.
    changed: tuple[int, ...]
    #: Which pipes kept their size, and what the engineer should check.
    notes: tuple[Text, ...]


def size(
    project: Project,
    by: Rule = "weight",
    *,
    velocity: float = 5.0,
    margin: float = 0.0,
    smallest: int = 25,
    sizes: Collection[int] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Sizing:
    """Choose the pipe sizes of a project. Raises `SolveError` if none can be found.

    `by="weight"` looks for the lightest pipes that pass every check and keep a usable `margin`,
    in Pa.
    `by="heads"` follows the standard's pipe schedule. `by="velocity"` takes the smallest pipes
    within a `velocity`, in m/s. No pipe is made smaller than the DN `smallest`, nor than a valve
    or a pipe that it feeds. `sizes` are the DNs to choose from: by default, all but DN90.
    """
    try:
        return _size(project, by, velocity, margin, smallest, sizes, progress)
    except Refusal as refusal:
        problem = Problem(refusal.cause, refusal.mend, project.source.place("pipes"))
        raise SolveError(problem, units=project.units) from refusal


def _size(
    project: Project,
    by: Rule,
    velocity: float,
    margin: float,
    smallest: int,
    sizes: Collection[int] | None,
    progress: Callable[[int, int], None] | None,
) -> Sizing:
    network = project.network
    if network is None or not network.pipes.size:
        raise Refusal(_("The project has no pipes to size."))
    if by == "weight" and not network.supply_known:
        cause = _("The lightest sizes depend on the supply, which is not given.")
        raise Refusal(cause, _("Give the source a type, or size by heads or velocity."))
    before, choices, feeding = (
        calculate(project),
        Choices(project, network, smallest, sizes),
        Feeding.of(network),
    )
    searched = any(scenario.search for scenario in before.scenarios)
    notes: list[Text] = []
    free = ~choices.locked & ~network.pipes["closed"]

    def keep(pipes: Flags, why: Text) -> None:
        pipes = choices.with_copies(pipes)
        if ids := list(network.pipes["id"][free & pipes]):
            notes.append(Text("{why} {ids}.", {"why": why, "ids": some(ids)}))
        free[pipes] = False

    if ids := list(network.pipes["id"][choices.locked]):
        notes.append(
            _("Locked, or given a bore or a resistance of their own: {ids}.", ids=some(ids))
        )
    keep(feeding.suction, _("Suction pipes keep their size:"))
    used = np.array([choices.with_copies(own) for own in _in_use(before, feeding)])
    if by == "heads":
        keep(feeding.looped, _("A head count says nothing of a loop, so these keep their size:"))
        keep(feeding.heads == 0, _("Pipes that feed no head keep their size:"))
    else:
        keep(used.sum(axis=0) == 0, _("Pipes that no scenario puts to use keep their size:"))
    while (beyond := too_large(choices, feeding, free)).any():
        keep(beyond, _("No allowed size suits what they feed, so these keep their size:"))
    rule_out_small(choices, feeding, free)
    if by == "heads":
        groups = joined_copies(list(np.flatnonzero(free)[:, None]), choices.original)
        chosen = by_heads(choices, feeding, free, before)
        for group in groups:
            chosen[group] = chosen[group].max()
        chosen = in_order(choices, feeding, groups, chosen)
    else:
        alike = searched or free.sum() > _ONE_BY_ONE
        groups = pipe_groups(network, feeding, free, alike, used, choices.original)
        if not searched:
            notes.append(_("The sizes are proved for the listed open sinks only."))
        if by == "velocity":
            chosen = by_velocity(choices, feeding, groups, before, velocity)
        else:
            steps = iter(range(1, 10**9))

            def advance() -> None:
                if progress:
                    progress(done := next(steps), max(15 * len(groups), 2 * done - done // 2))

            chosen = Lightest(choices, feeding, groups, advance).find(before, margin)
    chosen[choices.bore[chosen, np.arange(len(chosen))] == choices.bore[AS_GIVEN]] = AS_GIVEN
    if ids := list(network.pipes["id"][(chosen != AS_GIVEN) & (network.pipes["extra_length"] > 0)]):
        notes.append(
            _("Check that extra_length still holds at the new size of: {ids}.", ids=some(ids))
        )
    masses = choices.weight(chosen * AS_GIVEN), choices.weight(chosen)
    after = calculate(choices.project_with(chosen))
    return Sizing(before, after, masses, tuple(np.flatnonzero(chosen).tolist()), tuple(notes))


def _in_use(result: Result, feeding: Feeding) -> Flags:
    """For each scenario, the pipes that flow in it, or would in some position of its search."""
    used = np.array([np.abs(solved.state.flow) > NO_FLOW for solved in result.scenarios])
    for own, scenario in zip(used, result.project.scenarios, strict=True):
        if scenario.searched is not None:
            own |= feeding.leading_to(
                np.concatenate([scenario.searched, *scenario.joining.values()])
            )
    return used
