"""An uneven scale for one axis of a plan, which opens up the calculated part for its labels."""

import numpy as np

from thuyluc.api import Floats

#: Nodes closer than this along an axis, in m, get only a share of the pitch.
_CLOSE = 0.9
#: The rest of the floor keeps at least this share of the paper's length, if it needs it.
_REST = 0.14
#: The points added on each side of a lane: for its pipes' labels, and for its nodes' names.
_ABOVE, _BELOW = 14.0, 8.0


class Stretch:
    """Maps metres to points. Order is kept, so pipes along the axes stay straight."""

    def __init__(
        self, named: Floats, everything: Floats, pitch: float, lanes: Floats, last: float = 0
    ) -> None:
        """Neighbours among the `named` coordinates should be `pitch` points apart.

        A pipe runs across this axis at each of the `lanes`, and needs room for its label.
        `last` is the room wanted after the last of the `named`.
        """
        inner = np.unique(named.round(2))
        ends = min(everything.min(), inner[0]) - 0.01, max(everything.max(), inner[-1]) + 0.01
        self._stops = np.concatenate([ends[:1], inner, ends[1:]])
        self._gaps = np.diff(self._stops)
        self._wanted = pitch * np.minimum(self._gaps / _CLOSE, 1)
        self._wanted[[0, -1]] = 0, last
        is_lane = np.isin(self._stops, lanes.round(2))
        self._wanted += _ABOVE * is_lane[:-1] + _BELOW * is_lane[1:]
        self._spare = np.zeros(len(self._gaps))
        #: The length of the floor, in m.
        self.extent = float(self._gaps.sum())

    def favour(self, opened: Floats, least: float) -> None:
        """If room is short, close the gaps away from the `opened` coordinates, down to `least`."""
        is_open = np.isin(self._stops, opened.round(2))
        self._spare = np.maximum(self._wanted - least, 0) * ~(is_open[:-1] | is_open[1:])

    def length(self, scale: float) -> float:
        """The points needed if the rest of the floor has `scale` points to a metre."""
        return float(np.maximum(self._wanted, scale * self._gaps).sum())

    def fitted(self, values: Floats, room: float, largest: float) -> Floats:
        """The positions of `values`, centred in `room`, at no more than the `largest` scale."""
        scales = np.linspace(min(_REST * room / self.extent, largest), largest, 200)
        fitting = [scale for scale in scales if self.length(scale) <= room]
        steps = np.maximum(self._wanted, max(fitting, default=scales[0]) * self._gaps)
        spare = np.minimum(self._spare, steps - scales[0] * self._gaps)
        if steps.sum() > room and spare.sum() > 0:
            steps -= spare * min((steps.sum() - room) / spare.sum(), 1)
        steps *= min(1, room / steps.sum())
        places = np.append(0, steps.cumsum()) + (room - steps.sum()) / 2
        placed: Floats = np.interp(values, self._stops, places)
        return placed
