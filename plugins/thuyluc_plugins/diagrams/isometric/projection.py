"""Project the network onto the paper, shortening long gaps and spreading the floors apart."""

from dataclasses import dataclass

import numpy as np

from thuyluc.api import Flags, Floats, Ints, Network
from thuyluc_plugins.diagrams.auto_layout import link_ends, plan_positions
from thuyluc_plugins.diagrams.floors import head_nodes, on_floor, patches, worked_floors
from thuyluc_plugins.diagrams.points import Points, squared

_ALONG_X, _ALONG_Y = np.exp(1j * np.pi / 6), np.exp(5j * np.pi / 6)
#: Floors are spread until the stack is this many times as tall as one floor is wide.
_TALLEST = 3.5


@dataclass(frozen=True)
class View:
    """Where each node is drawn, in metres of a model that may be out of scale."""

    plan: Points
    height: Floats
    floor: Ints
    to_scale: bool
    #: The nodes that are drawn even if no water passes them.
    context: Flags

    @classmethod
    def of(cls, network: Network, opened: Ints) -> "View":
        """The view of a network, fitted to the floors of the `opened` heads."""
        plan = squared(plan_positions(network), link_ends(network))
        height, heads = network.nodes["elevation"], head_nodes(network)
        spans = worked_floors(network, opened)
        context = np.ones(len(plan), bool)
        if spans:
            worked = np.any([on_floor(height, span) for span in spans], axis=0)
            # Other floors would shrink the worked ones. The riser diagram shows them.
            context = context if worked[heads].all() else worked
            heads = heads[worked[heads]]
        core = heads if len(heads) > 1 else np.arange(len(plan))
        true = np.array([plan.real, plan.imag, network.nodes["elevation"]])
        x, y = (_close_gaps(axis, core) for axis in true[:2])
        width, depth = np.ptp(x[core]), np.ptp(y[core])
        room = max(0.5 * max(width, depth), 8.0)
        x, y, z = (_draw_in(axis, core, room) for axis in (x, y, true[2]))
        levels = np.array([low for low, _high in spans])
        floor = np.searchsorted((levels[1:] + levels[:-1]) / 2, height)
        if len(levels) > 1:
            z = z + _lifts(height, levels, width, depth)
        placed = not np.isnan(network.nodes["x"]).any()
        return cls(x + 1j * y, z, floor, placed and np.allclose([x, y, z], true, 0, 0.01), context)

    def paper(self, shown: Flags) -> Points:
        """The projected position of each node. Those `shown` that coincide are moved apart."""
        spot = project(self.plan, self.height)
        step = float(np.clip(0.03 * np.ptp(spot[shown].real), 0.3, 1.0))
        taken = set()
        for node in np.flatnonzero(shown).tolist():
            cell = complex(np.round(spot[node] * 20))
            while cell in taken:
                spot[node] += step * _ALONG_Y
                cell = complex(np.round(spot[node] * 20))
            taken.add(cell)
        return spot

    def elbows(self, spot: Points, ends: Ints, sketched: Flags) -> Points:
        """The bend point of each link. A sketched link follows the axes, vertical leg first."""
        lower, upper = np.take_along_axis(ends, self.height[ends].argsort(axis=1), axis=1).T
        rise, run = (
            self.height[upper] - self.height[lower],
            abs(self.plan[upper] - self.plan[lower]),
        )
        bent = sketched[ends].any(axis=1) & (run > 0.1) & (rise > 0.15 * run)
        elbow = np.where(bent, spot[lower] + 1j * rise, spot[ends[:, 0]])
        step = self.plan[upper] - self.plan[lower]
        askew = (
            sketched[ends].any(axis=1) & ~bent & (np.minimum(abs(step.real), abs(step.imag)) > 1.5)
        )
        if askew.any():
            from scipy.spatial import KDTree

            # Of the two ways round a corner, take the one that stays farther from other nodes.
            legs = np.array([step.real * _ALONG_X, step.imag * _ALONG_Y])
            corners = (spot[lower] + legs)[:, askew]
            nodes = KDTree(np.column_stack([spot.real, spot.imag]))
            room = np.asarray(nodes.query(np.stack([corners.real, corners.imag], axis=-1))[0])
            elbow[askew] = np.where(room[0] >= room[1], corners[0], corners[1])
        return elbow

    def patches(self, heads: Ints, opened: Flags) -> Points:
        """The projected corners of each open head's area, which reaches to its neighbours."""
        corners = patches(self.plan[heads], self.floor[heads], opened)
        return project(corners, self.height[heads[opened], None])


def project(plan: Points, height: Floats) -> Points:
    """Isometric: x runs up to the right, y up to the left."""
    spot: Points = plan.real * _ALONG_X + plan.imag * _ALONG_Y + 1j * height
    return spot


def _close_gaps(values: Floats, core: Ints) -> Floats:
    """Shorten the long empty stretches between buildings."""
    stops = np.unique(values[core])
    gaps = np.diff(stops)
    longest = max(15.0, 0.3 * gaps[gaps <= 15].sum())
    lost = np.append(0, np.maximum(gaps - longest, 0).cumsum())
    closed: Floats = values - np.interp(values, stops, lost)
    return closed


def _draw_in(values: Floats, core: Ints, room: float) -> Floats:
    """Move nodes outside the building to within `room` of it, shortening long runs first."""
    values = values.copy()
    for sign in (1, -1):
        edge = (sign * values[core]).max()
        outside = sign * values > edge
        stops, stop = np.unique(sign * values[outside] - edge, return_inverse=True)
        if len(stops) and stops[-1] > room:
            gaps = np.minimum(np.diff(stops, prepend=0), 0.7 * room)
            values[outside] = sign * (edge + gaps.cumsum() * min(1, room / gaps.sum()))[stop]
    return values


def _lifts(height: Floats, levels: Floats, width: float, depth: float) -> Floats:
    """The height to add to each node so that the floors do not overlap in the picture."""
    gaps = np.diff(levels)
    clear = 1.1 * min(width, depth) + 3
    wanted = np.full(len(gaps), min(clear, _TALLEST * (width + depth) / len(gaps)))
    raised = np.append(0, np.maximum(wanted - gaps, 0).cumsum())
    # Only the middle of a storey is stretched, so that drops and sprigs keep their length.
    stops = np.column_stack([levels[:-1] + 0.5 * gaps, levels[:-1] + 0.7 * gaps]).ravel()
    lifts: Floats = np.interp(height, stops, np.repeat(raised, 2)[1:-1])
    return lifts
