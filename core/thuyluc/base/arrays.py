"""Names for the array types that the columns of a project are made of."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

#: An array of floats.
Floats: TypeAlias = NDArray[np.float64]
#: An array of whole numbers. They are most often row numbers of a `Table`.
Ints: TypeAlias = NDArray[np.intp]
#: An array of booleans, most often one for each row of a `Table`.
Flags: TypeAlias = NDArray[np.bool_]
#: An array of any type.
Array: TypeAlias = NDArray[Any]


def sum_at(places: Ints, amounts: Floats, size: int) -> Floats:
    """A new array of `size` zeros, with each of the `amounts` added at its index in `places`."""
    return np.bincount(places, amounts, size).astype(np.float64, copy=False)


def spans(firsts: Ints, sizes: Ints) -> Ints:
    """Join the ranges that start at `firsts` and have these `sizes` into one array.

    >>> spans(np.array([5, 0]), np.array([2, 3])).tolist()
    [5, 6, 0, 1, 2]
    """
    numbers: Ints = np.repeat(firsts + sizes - np.cumsum(sizes), sizes) + np.arange(sizes.sum())
    return numbers
