"""How far a set of open heads reaches, by the columns of `Network.plan`."""

import numpy as np

from thuyluc.base.arrays import Ints
from thuyluc.model.network import Network
from thuyluc.project.project import Project


def floor_under(network: Network, heads: Ints) -> float:
    """See `ScenarioResult.floor_area`. Heads that are not on the plan count on any floor."""
    floor, area = network.plan["floor"][heads], network.plan["floor_area"][heads]
    unplaced, *floors = np.bincount(floor + 1, area, 2)
    return float(unplaced + np.max(floors))


def listed_heads(project: Project, opened: Ints) -> Ints:
    """See `ScenarioResult.heads`."""
    assert project.network
    first, *rest = (
        scenario.basis and dict(scenario.basis.values) for scenario in project.scenarios
    )
    if any(other != first for other in rest):
        return opened
    room = project.network.plan["room"]
    # The room -1, of the heads that are not on the plan, is the last entry and is never marked.
    marked = np.zeros(room.max() + 2, bool)
    marked[room[opened]] = room[opened] >= 0
    heads = marked[room]
    heads[opened] = True
    return np.flatnonzero(heads)
