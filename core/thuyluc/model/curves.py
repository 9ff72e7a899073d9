"""A curve of pressure against flow through a few points."""

from collections.abc import Sequence

import numpy as np

from thuyluc.base.arrays import Floats


class PointCurve:
    """Pressure against flow through some points, interpolated linearly in flow**exponent.

    It needs at least two points, by rising flow. The first and last lines go on past the ends.

    >>> float(PointCurve([(0, 80), (1200, 20)], 1.85)(np.array(800.0)).round(1))
    51.7
    """

    def __init__(self, points: Sequence[tuple[float, float]], exponent: float) -> None:
        #: Pairs of flow in m³/s and pressure in Pa.
        self.points: tuple[tuple[float, float], ...] = tuple(points)
        #: 1 for straight lines; 1.85 for a water supply, as on the usual graph paper.
        self.exponent: float = exponent
        flows, self._pressures = np.array(points, float).T
        self._axis = flows**exponent
        self._slopes = np.diff(self._pressures) / np.diff(self._axis)

    def __call__(self, flow: Floats) -> Floats:
        """The pressure at flows of zero or more."""
        along = flow**self.exponent
        piece = np.searchsorted(self._axis[1:-1], along)
        pressure: Floats = self._pressures[piece] + self._slopes[piece] * (
            along - self._axis[piece]
        )
        return pressure

    def at(self, flow: float) -> float:
        """The pressure at one flow."""
        return float(self(np.array([flow]))[0])
