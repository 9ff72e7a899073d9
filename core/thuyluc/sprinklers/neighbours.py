"""Find the points of a plan that lie near to others."""

import numpy as np

from thuyluc.base.arrays import Floats, Ints, Points

#: Up to this many distances are worked out sooner than scipy's search tree is imported.
_FEW = 1_000_000


def nearest(among: Points, to: Points, count: int, norm: int = 2) -> tuple[Floats, Ints]:
    """For each point of `to`: the distances and indices of its `count` nearest `among`."""
    if len(among) * len(to) <= _FEW:
        step = to[:, None] - among
        powers = np.abs(step.real) ** norm + np.abs(step.imag) ** norm
        places = np.argsort(powers, kind="stable")[:, :count]
        return np.take_along_axis(powers, places, 1) ** (1 / norm), places
    from scipy.spatial import KDTree

    spots, asked = (np.column_stack([points.real, points.imag]) for points in (among, to))
    distances, found = KDTree(spots).query(asked, list(range(1, count + 1)), p=norm)
    return np.asarray(distances), np.asarray(found)
