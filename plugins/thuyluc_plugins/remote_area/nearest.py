"""How close each sprinkler stands to another that it could wet."""

import numpy as np

from thuyluc.api import Floats, Ints, Table
from thuyluc_plugins.remote_area.points import Neighbours, Points

#: Enough neighbours to hold every head that can stand within a least spacing of one.
_LOOKED_AT = 7
#: Floors are set this far apart, in metres, so that one search serves them all.
_APART = 1e4


def nearest_heads(heads: Table, spot: Points, floor: Ints) -> Floats:
    """Each head's distance in plan to the nearest on its floor, in m; infinite if it has none.

    A `floor` of -1 marks a head under a duct, which the duct shields. Heads that are `baffled`, or
    that name different rooms, do not count for each other.
    """
    is_baffled = heads["baffled"].astype(bool) if "baffled" in heads else np.zeros(heads.size, bool)
    rows = np.flatnonzero((heads["role"] == "sprinkler") & (floor >= 0) & ~is_baffled)
    nearest = np.full(heads.size, np.inf)
    if len(rows) < 2:
        return nearest
    others = rows[Neighbours(spot[rows], floor[rows] * _APART).of_own(_LOOKED_AT)]
    own = rows[:, None]
    is_parted = (others == own) | (floor[others] != floor[own])
    if "room" in heads and (named := heads["room"].astype(bool)).any():
        is_parted |= named[own] & named[others] & (heads["room"][own] != heads["room"][others])
    nearest[rows] = np.where(is_parted, np.inf, np.abs(spot[others] - spot[own])).min(axis=1)
    return nearest
