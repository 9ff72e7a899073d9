"""Plan positions as complex numbers, x + iy, and the search for their nearest neighbours."""

from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import NDArray

from thuyluc.api import Array, Floats, Ints

if TYPE_CHECKING:
    from scipy.spatial import KDTree

Points: TypeAlias = NDArray[np.complex128]

#: Heads closer than this in plan, in metres, stand at one point.
SAME_POINT = 0.3
#: Heads further apart than this, in metres, are not in one room.
ROOM_GAP = 10.0
#: Up to this many distances are worked out sooner than scipy's search tree is imported.
_FEW = 300_000


class Neighbours:
    """Finds the nearest of some points. More coordinates, such as a height, may join x and y."""

    def __init__(self, spot: Points, *more: Array) -> None:
        self._points = np.column_stack([spot.real, spot.imag, *more])
        self._tree: KDTree | None = None

    def of_own(self, count: int) -> Ints:
        """For each point, the indices of the `count` nearest, itself included, nearest first."""
        return self._query(self._points, count)

    def of(self, spot: Points, count: int) -> Ints:
        """The same for other points of the plan."""
        return self._query(np.column_stack([spot.real, spot.imag]), count)

    def _query(self, asked: Floats, count: int) -> Ints:
        points = self._points
        count = min(count, len(points))
        if self._tree is None and len(points) * len(asked) <= _FEW:
            squares = sum((a[:, None] - b) ** 2 for a, b in zip(asked.T, points.T, strict=True))
            return np.argsort(squares, axis=1)[:, :count]
        from scipy.spatial import KDTree

        tree = self._tree = self._tree or KDTree(points)
        return np.asarray(tree.query(asked, count)[1]).reshape(len(asked), count)


def unit(vector: Points) -> Points:
    """Each vector scaled to a length of 1; zero stays zero."""
    scaled: Points = vector / np.maximum(np.abs(vector), 1e-12)
    return scaled


def firsts(keys: Array, *rank: Array) -> Ints:
    """For each different key, the index of its entry that sorts first by the `rank` arrays."""
    order = np.lexsort((*rank[::-1], keys))
    return order[np.unique(keys[order], return_index=True)[1]]
