"""The positions that the pictures work with, and the size of the paper."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from thuyluc.api import Floats

#: Positions in a plane, each as the complex number x + iy.
Points: TypeAlias = NDArray[np.complex128]

#: Points in a centimetre.
CM = 72 / 2.54
#: A picture's width and its greatest height, in points. A heading and a caption share its page.
WIDTH, TALLEST = 16 * CM, 20.5 * CM


def xy(points: Points) -> Floats:
    """The points as pairs of numbers, for matplotlib."""
    return np.stack([points.real, points.imag], axis=-1)


def squared(plan: Points, ends: NDArray[np.intp]) -> Points:
    """The plan, rotated so that most links are parallel to the axes."""
    run = plan[ends[:, 1]] - plan[ends[:, 0]]
    bearings = np.angle(run[abs(run) > 1e-6] ** 4)
    if not len(bearings):
        return plan
    # The commonest bearing counts, not the mean: one pipe that runs askew would tilt the rest.
    kinds = np.round(bearings * 20).astype(np.intp) % 126
    bearing = np.angle(np.exp(1j * bearings[kinds == np.bincount(kinds).argmax()]).sum())
    turned: Points = plan * np.exp(-0.25j * bearing)
    return turned
