"""Find the heads near which a sample of positions cannot stand for the rest."""

import numpy as np

from thuyluc.api import Flags
from thuyluc_plugins.remote_area.room import Room

#: Figures of two heads that differ by less than this share are alike.
_ALIKE = 0.02


def odd_heads(room: Room) -> Flags:
    """The heads that differ from the rest, so that the demand jumps as a window takes them in."""
    network = room.network
    sinks, odd = network.sinks, np.zeros(len(room), bool)
    own = [np.nan_to_num(sinks[name][room.sinks]) for name in ("k", "need", "coverage")]
    for values in (*own, room.area):
        odd |= ~np.isclose(values, np.median(values), rtol=_ALIKE)
    # A head on an even slope lies midway between its neighbours.
    height = network.nodes["elevation"][sinks["node"][room.sinks]]
    beside = np.where(room.neighbour >= 0, height[room.neighbour], np.nan)
    odd |= (np.abs((beside[:, ::2] + beside[:, 1::2]) / 2 - height[:, None]) > 0.1).any(axis=1)
    # The pipes at a head and its tee are alike from line to line, unless one is a flaw.
    pipes = network.pipes
    ends = np.append(pipes["from"], pipes["to"])
    each = np.where(pipes["closed"], 1e12, pipes["total_length"] / pipes["bore"] ** 5)
    at_node = np.bincount(ends, np.tile(each, 2), network.nodes.size)
    size = np.log(at_node[sinks["node"][room.sinks]] + at_node[network.plan["tee"][room.sinks]] + 1)
    beside = np.where(room.neighbour[:, 2:] >= 0, size[room.neighbour[:, 2:]], np.nan)
    odd |= np.fmin.reduce(size[:, None] - beside, axis=1) > np.log(1.5)
    # At a step in the outline, rectangles are clipped into other shapes.
    open_across = (room.neighbour[:, 2:] < 0).sum(axis=1)
    ahead = room.neighbour[:, :2]
    odd |= ((ahead >= 0) & (open_across[ahead] != open_across[:, None])).any(axis=1)
    odd[room.hosts] = True
    return odd
