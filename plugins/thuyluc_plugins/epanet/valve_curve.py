"""The loss curve of EPANET's general-purpose valve (GPV)."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from thuyluc.api import Floats, Refusal, _

#: A loss below this, in m, is rounding error and counts as zero.
NO_LOSS = 1e-5


def head_loss(flow: Floats, flows: Sequence[float], losses: Sequence[float]) -> Floats:
    """The head loss at `flow`, interpolated linearly and extrapolated past both ends.

    >>> head_loss(np.array([0.0, 15.0, 40.0]), [10, 20, 30], [3, 4, 8]).tolist()
    [2.0, 3.5, 12.0]
    """
    at, lost = np.array(flows, float), np.array(losses, float)
    piece = np.searchsorted(at[1:-1], flow)
    loss: Floats = lost[piece] + (np.diff(lost) / np.diff(at))[piece] * (flow - at[piece])
    return loss


def opening_loss(flows: Sequence[float], losses: Sequence[float]) -> float:
    """The loss at no flow. Raises `Refusal` for a curve that EPANET would not follow."""
    rising = all(later - earlier > 1e-12 for earlier, later in pairwise(flows))
    falls = any(later < earlier for earlier, later in pairwise(losses))
    if len(flows) != len(losses) or len(flows) < 2 or falls or not rising:
        raise Refusal(
            _("EPANET cannot make a valve's loss curve of these points."),
            _("Give two points or more, with flows that rise and losses that never fall."),
            "losses",
        )
    return float(head_loss(np.zeros(1), flows, losses)[0])
