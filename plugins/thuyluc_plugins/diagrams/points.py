"""The type of the positions that the pictures work with."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

#: Positions in a plane, each as the complex number x + iy.
Points: TypeAlias = NDArray[np.complex128]
