"""Tell the floors of a network from its elevations, and find the floor under the open heads."""

import numpy as np

from thuyluc.api import Flags, Floats, Ints, Network
from thuyluc_plugins.diagrams.auto_layout import STOREY
from thuyluc_plugins.diagrams.points import Points

#: A floor's pipes lie no further above its heads than this, in m. Higher up are the next floor's.
_ABOVE = 1.2


def spans_of(elevations: Floats) -> list[tuple[float, float]]:
    """The lowest and highest of each group of elevations that no storey's height parts."""
    levels = np.unique(elevations)
    groups = np.split(levels, np.flatnonzero(np.diff(levels) >= STOREY) + 1)
    return [(float(group[0]), float(group[-1])) for group in groups if len(group)]


def head_nodes(network: Network) -> Ints:
    """The nodes of the sprinklers and drenchers, open or not."""
    return np.unique(network.sinks["node"][network.heads])


def on_floor(elevations: Floats, span: tuple[float, float]) -> Flags:
    """Which elevations belong to the floor whose heads have this span. Its hydrants do."""
    return (elevations > span[0] - STOREY) & (elevations <= span[1] + _ABOVE)


def worked_floors(network: Network, opened: Ints) -> list[tuple[float, float]]:
    """The span of each floor on which one of the `opened` heads is."""
    height = network.nodes["elevation"]
    spans = spans_of(height[head_nodes(network)])
    return [span for span in spans if on_floor(height[opened], span).any()]


def patches(plan: Points, floor: Ints, opened: Flags) -> Points:
    """The four corners of each open head's area, which reaches to its neighbours.

    Each argument has a value for each head.
    """
    from scipy.spatial import KDTree

    if not opened.any():
        return np.zeros((0, 4), complex)
    points = np.column_stack([plan.real, plan.imag, 1e6 * floor])
    found = KDTree(points).query(points[opened], k=16, distance_upper_bound=9.0)
    distance, near = map(np.asarray, found)
    run = plan[near.clip(max=len(plan) - 1)] - plan[opened, None]
    gaps, shares = [], []
    for way in (1, 1j, -1, -1j):
        turned = run / way
        ahead = np.isfinite(distance) & (turned.real > abs(turned.imag) + 0.1)
        gap = np.where(ahead, turned.real, np.inf)
        gaps.append(gap.min(axis=1))
        # The patches of open neighbours overlap, so that uneven spacing leaves no gaps.
        nearest = near[np.arange(len(near)), gap.argmin(axis=1)].clip(max=len(plan) - 1)
        shares.append(np.where(opened[nearest] & ahead.any(axis=1), 0.9, 0.5))
    reach = np.where(np.isfinite(gaps), gaps, np.roll(gaps, 2, axis=0))
    east, north, west, south = np.where(np.isfinite(reach), reach, 2.5) * np.array(shares)
    corners = [east + 1j * north, 1j * north - west, -west - 1j * south, east - 1j * south]
    found_corners: Points = (plan[opened] + np.array(corners)).T
    return found_corners
