"""Names for the array types that the columns of a project are made of."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

#: An array of floats.
Floats: TypeAlias = NDArray[np.float64]
#: An array of whole numbers, most often rows of a table.
Ints: TypeAlias = NDArray[np.intp]
#: An array of booleans.
Flags: TypeAlias = NDArray[np.bool_]
#: Plan positions, as x + iy.
Points: TypeAlias = NDArray[np.complex128]
#: An array of any type.
Array: TypeAlias = NDArray[Any]


def sum_at(places: Ints, amounts: Floats, size: int) -> Floats:
    """Add each amount to its place in a new array of zeros."""
    return np.bincount(places, amounts, size).astype(np.float64, copy=False)


def spans(firsts: Ints, sizes: Ints) -> Ints:
    """Runs of numbers, one after another.

    >>> spans(np.array([5, 0]), np.array([2, 3])).tolist()
    [5, 6, 0, 1, 2]
    """
    numbers: Ints = np.repeat(firsts + sizes - np.cumsum(sizes), sizes) + np.arange(sizes.sum())
    return numbers
