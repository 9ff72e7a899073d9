"""Work out the branch lines from the pipes and the heads' plan positions."""

from dataclasses import dataclass

import numpy as np

from thuyluc.base.arrays import Flags, Ints, Points
from thuyluc.base.graphs import connected_groups
from thuyluc.model.network import Network

#: Heads closer than this in plan, in metres, stand at one point.
SAME_POINT = 0.3
_SAME_DIRECTION = np.cos(np.radians(25))
_BINS = 36
#: No branch line strays further than this from its heads, in metres.
_DETOUR = 6.0


@dataclass(frozen=True)
class Direction:
    """One direction in which branch lines run on a floor.

    `pairs` are the neighbouring heads along it, and `owns` marks the heads on its lines.
    """

    #: A unit vector of the plan, as a complex number.
    along: complex
    pairs: Ints
    owns: Flags


def neighbours(network: Network, heads: Ints) -> Ints:
    """The pairs of heads that follow each other on a pipe, as indices of the nodes `heads`.

    A head on a drop, a sprig or an arm counts as standing at its tee.
    """
    ends, kept = _pipes_around(network, heads)
    count = len(kept)
    degree = np.bincount(ends.ravel(), minlength=count)
    head_at = np.full(count, -1)
    head_at[np.searchsorted(kept, heads)] = np.arange(len(heads))
    plain = (degree == 2) & (head_at < 0)
    # A run of plain nodes counts as one pipe between the two nodes at its ends.
    run = connected_groups(count, *ends[plain[ends].all(axis=1)].T)
    touching = ends[plain[ends].sum(axis=1) == 1]
    touching = np.where(plain[touching[:, :1]], touching, touching[:, ::-1])
    bridged = touching[np.argsort(run[touching[:, 0]], kind="stable"), 1].reshape(-1, 2)
    ends = np.concatenate([ends[~plain[ends].any(axis=1)], bridged])
    both_ways = np.concatenate([ends, ends[:, ::-1]])
    tips, tees = both_ways[(degree[both_ways[:, 0]] == 1) & (head_at[both_ways[:, 1]] < 0)].T
    tips, tees = tips[head_at[tips] >= 0], tees[head_at[tips] >= 0]
    spot = network.nodes["x"][kept] + 1j * network.nodes["y"][kept]
    # Of two heads on one tee, the nearer stands for it: the last one written stays.
    order = np.argsort(-np.nan_to_num(np.abs(spot[tips] - spot[tees])), kind="stable")
    head_at[tees[order]] = head_at[tips[order]]
    pairs: Ints = head_at[ends]
    return pairs.compress((pairs >= 0).all(axis=1) & (pairs[:, 0] != pairs[:, 1]), axis=0)


def around(network: Network, nodes: Ints, margin: float) -> Flags:
    """The nodes within a `margin` of the bounding box of some nodes, or with no position."""
    outside = np.zeros(network.nodes.size, bool)
    for along in (network.nodes["x"], network.nodes["y"]):
        outside |= (along < along[nodes].min() - margin) | (along > along[nodes].max() + margin)
    return ~outside


def _pipes_around(network: Network, heads: Ints) -> tuple[Ints, Ints]:
    """The pipes near some heads, as pairs of indices, and the nodes that those indices mean."""
    near, start, end = around(network, heads, _DETOUR), network.pipes["from"], network.pipes["to"]
    pipes = np.flatnonzero(near[start] | near[end])
    ends = np.column_stack([start[pipes], end[pipes]])
    near[ends] = True
    return (np.cumsum(near) - 1)[ends], np.flatnonzero(near)


def directions(spot: Points, pairs: Ints) -> list[Direction]:
    """The directions of one floor's lines, the commonest first. `spot` is each head's x + iy."""
    step = spot[pairs[:, 1]] - spot[pairs[:, 0]]
    pairs, step = pairs[np.abs(step) > SAME_POINT], step[np.abs(step) > SAME_POINT]
    if not len(pairs):
        apart = spot[np.abs(spot - spot[0]) > SAME_POINT] - spot[0]
        nearest = apart[np.abs(apart).argmin()] if len(apart) else 1.0
        # Nothing tells along from across, so both are tried.
        everyone = np.ones(len(spot), bool)
        return [Direction(nearest / abs(nearest) * turn, pairs, everyone) for turn in (1, 1j)]
    found: list[Direction] = []
    claimed = np.zeros(len(spot), bool)
    while len(pairs):
        along = _commonest(step)
        mine = np.abs((step / along).real) >= _SAME_DIRECTION * np.abs(step)
        owns = np.zeros(len(spot), bool)
        # In a two-way mesh neither way is the lines'. Else a few pairs are just a cross main.
        rival = not found or mine.sum() >= 0.8 * len(found[0].pairs)
        own_pairs = pairs[mine] if rival else pairs[mine & ~claimed[pairs].any(axis=1)]
        owns[own_pairs.ravel()] = True
        if owns.any():
            found.append(Direction(along, own_pairs, owns))
        claimed |= owns
        pairs, step = pairs[~mine], step[~mine]
    found[0].owns[~claimed] = True
    return found


def _commonest(step: Points) -> complex:
    """The commonest direction among some vectors, as a unit complex number."""
    bins = (np.angle(step) % np.pi / np.pi * _BINS + 0.5).astype(np.intp) % _BINS
    counts = np.bincount(bins, minlength=_BINS)
    fullest = np.argmax(2 * counts + np.roll(counts, 1) + np.roll(counts, -1) - 1e9 * (counts == 0))
    rough = np.exp(1j * np.pi * fullest / _BINS)
    turned = step / rough
    near = np.abs(turned.real) >= np.cos(np.radians(15)) * np.abs(turned)
    mean = rough * (turned[near] * np.sign(turned[near].real)).sum()
    return complex(mean / abs(mean))
