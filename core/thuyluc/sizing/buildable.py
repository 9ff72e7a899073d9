"""What can be built: no pipe smaller than a valve or a pipe that it feeds."""

import numpy as np

from thuyluc.base.arrays import Flags, Ints
from thuyluc.model.network import Network
from thuyluc.sizing.candidates import AS_GIVEN, Choices
from thuyluc.sizing.groups import Feeding


def too_large(choices: Choices, feeding: Feeding, free: Flags) -> Flags:
    """The free pipes that need more than any size that they may take."""
    largest = np.where(choices.allowed, choices.fitting_size, 0)[1:].max(axis=0, initial=0)
    beyond: Flags = largest < np.maximum(_least_sizes(choices.network, feeding, free), 1)
    return free & beyond


def rule_out_small(choices: Choices, feeding: Feeding, free: Flags) -> None:
    """Forbid the sizes that are below a valve, or below a kept pipe, that a free pipe feeds."""
    choices.allowed &= ~free | (
        choices.fitting_size >= _least_sizes(choices.network, feeding, free)
    )


def _least_sizes(network: Network, feeding: Feeding, free: Flags) -> Ints:
    kept = np.where(network.pipes["closed"], 0, network.pipes["fitting_size"])
    return _carried_up(np.where(free, _valve_sizes(network, feeding), kept), feeding, free)


def in_order(choices: Choices, feeding: Feeding, groups: list[Ints], chosen: Ints) -> Ints:
    """`chosen`, with each group raised until it is no smaller than any pipe that it feeds."""
    chosen, rows = chosen.copy(), np.arange(len(chosen))
    free = np.isin(rows, np.concatenate([rows[:0], *groups]))
    while True:
        sizes = choices.fitting_size[chosen, rows]
        short, before = _carried_up(sizes, feeding, free), chosen.copy()
        for group in (group for group in groups if (short[group] > sizes[group]).any()):
            ladder = choices.ladder(group)
            fits = (choices.fitting_size[np.ix_(ladder, group)] >= short[group]).all(axis=1)
            if len(ladder):
                chosen[group] = ladder[fits.argmax() if fits.any() else -1]
        if np.array_equal(chosen, before):
            return chosen


def is_buildable(choices: Choices, feeding: Feeding, free: Flags) -> bool:
    """Whether the file's own sizes are all allowed, and in order."""
    sizes = choices.fitting_size[AS_GIVEN]
    is_ordered = (_carried_up(sizes, feeding, free) == sizes).all()
    return bool(is_ordered and choices.allowed[AS_GIVEN, free].all())


def _valve_sizes(network: Network, feeding: Feeding) -> Ints:
    """For each pipe, the DN of the largest valve at either end; of a sink's, only for its feed."""
    pipes, sinks = network.pipes, network.sinks
    at_devices, at_sinks = np.zeros((2, network.nodes.size), np.intp)
    for device in network.devices:
        np.maximum.at(at_devices, [device.start, device.end], int(device.curve.pipe_size or 0))
    np.maximum.at(at_sinks, sinks["node"], np.nan_to_num(sinks["valve_dn"]).astype(np.intp))
    least: Ints = np.maximum(at_devices[pipes["from"]], at_devices[pipes["to"]])
    for node in np.flatnonzero(at_sinks).tolist():
        feeds = feeding.leading_to(np.flatnonzero(sinks["node"] == node))
        feeds &= (pipes["from"] == node) | (pipes["to"] == node)
        least[feeds] = np.maximum(least[feeds], at_sinks[node])
    return least


def _carried_up(sizes: Ints, feeding: Feeding, free: Flags) -> Ints:
    """`sizes`, with each free pipe raised to the largest that it feeds."""
    feeds, fed = feeding.order[free[feeding.order[:, 0]]].T
    sizes = sizes.copy()
    while (short := sizes[feeds] < sizes[fed]).any():
        np.maximum.at(sizes, feeds[short], sizes[fed[short]])
    return sizes
