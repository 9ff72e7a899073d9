"""Find each head's tee, and the direction of its branch line, from the pipes."""

from dataclasses import dataclass

import numpy as np

from thuyluc.api import Flags, Floats, Ints, Network, connected_groups
from thuyluc_plugins.remote_area.points import SAME_POINT, Neighbours, Points, firsts, unit

#: Two directions are one if their doubled angles have at least this cosine: 30° apart, and 20°.
_SAME_LINE, _SAME_PATTERN = np.cos(np.radians(60)), np.cos(np.radians(40))
_BINS = 18
#: The weight of a run to another tee, which is surely a line; of a tee's own pipe, which may be an
#: arm of a main; and of the whole way to that main, which may have a bend in it.
_TO_TEE, _OWN_PIPE, _TO_MAIN = 1.0, 0.01, 0.001
#: A tee's second direction is tried too if the floor has this share as many lines running so.
_RIVAL = 0.6
#: In metres: the longest arm-over that leaves a head on its line, and the least gap between heads.
_LONGEST_ARM, _TWINS = 1.3, 1.0
#: A pipe that branches off within this plan distance of a head, in metres, is that head's feed.
_FEED = 4.5


@dataclass(frozen=True)
class Tees:
    """Where the heads join their lines, and the runs of pipe that pass those tees."""

    #: Each head's tee, as a row of the nodes, and where that lies.
    node: Ints
    spot: Points
    #: For each run that leaves a tee: that tee, the step along it, and how surely it is a line.
    run_tee: Ints
    run_step: Points
    run_weight: Floats
    #: Two heights for each head: its tee's, and that of the pipe which feeds the tee close by.
    fed_from: Floats


def find_tees(network: Network, heads: Ints, spots: Points) -> Tees:
    """The tees of the nodes `heads`. `spots` has every node's plan position, or NaN.

    Capped stubs are ignored. Pipe that leads to one head alone (a drop, a sprig, an arm-over, a
    flexible hose or the end of a line) counts as part of that head.
    """
    count, height = network.nodes.size, network.nodes["elevation"]
    kept = np.zeros(count, bool)
    kept[[node for e in network.elements for node in (e.start, e.end) if node >= 0]] = True
    is_head = np.zeros(count, bool)
    is_head[heads] = True
    ends = np.column_stack([network.pipes["from"], network.pipes["to"]])
    tee, ends = _climb(_without_stubs(ends, kept | is_head), heads, kept, is_head)
    sharing = np.bincount(tee, minlength=count)
    mean = np.bincount(tee, spots[heads].real, count) + 1j * np.bincount(
        tee, spots[heads].imag, count
    )
    spots = np.where(np.isnan(spots) & (sharing > 0), mean / np.maximum(sharing, 1), spots)
    runs = _runs(ends, sharing > 0)
    start, end = np.concatenate([runs, runs[:, ::-1]]).T
    step = spots[end] - spots[start]
    feed = np.array(height)
    close = np.flatnonzero(~(np.abs(step) > _FEED))
    steepest = close[firsts(start[close], -np.abs(height[end] - height[start])[close])]
    feed[start[steepest]] = height[end[steepest]]
    weight = np.append(np.where(sharing[end] > 0, _TO_TEE, _TO_MAIN), np.full(ends.size, _OWN_PIPE))
    start, end = np.append(start, ends.ravel()), np.append(end, ends[:, ::-1].ravel())
    step = spots[end] - spots[start]
    flat = (sharing[start] > 0) & (np.abs(step) > SAME_POINT)
    fed_from = np.column_stack([height[tee], feed[tee]])
    return Tees(tee, spots[tee], start[flat], step[flat], weight[flat], fed_from)


def _without_stubs(ends: Ints, kept: Flags) -> Ints:
    """The pipes, less the dead ends that lead to none of the `kept` nodes."""
    while True:
        is_stub = (np.bincount(ends.ravel(), minlength=len(kept)) == 1) & ~kept
        if not (gone := is_stub[ends].any(axis=1)).any():
            return ends
        ends = ends[~gone]


def _climb(ends: Ints, heads: Ints, kept: Flags, is_head: Flags) -> tuple[Ints, Ints]:
    """Follow each dead-end head back to its tee. Returns the tees, and the pipes that are left."""
    count = len(kept)
    degree = np.bincount(ends.ravel(), minlength=count)
    # At a node with two pipes, the sum of its neighbours less the one behind is the one ahead.
    around = np.bincount(ends.ravel(), ends[:, ::-1].ravel(), count).astype(np.intp)
    tee, behind, passed = heads.copy(), np.zeros(len(heads), np.intp), np.zeros(count, bool)
    going = np.flatnonzero((degree[heads] == 1) & ~kept[heads])
    while len(going):
        passed[tee[going]] = True
        tee[going], behind[going] = around[tee[going]] - behind[going], tee[going]
        going = going[(degree[tee[going]] == 2) & ~(kept | is_head)[tee[going]]]
    return tee, ends[~passed[ends].any(axis=1)]


def _runs(ends: Ints, is_tee: Flags) -> Ints:
    """The pipes, with each chain through plain nodes joined into one run."""
    plain = (np.bincount(ends.ravel(), minlength=len(is_tee)) == 2) & ~is_tee
    chain = connected_groups(len(is_tee), *ends[plain[ends].all(axis=1)].T)
    touching = ends[plain[ends].sum(axis=1) == 1]
    touching = np.where(plain[touching[:, :1]], touching, touching[:, ::-1])
    bridged = touching[np.argsort(chain[touching[:, 0]], kind="stable"), 1].reshape(-1, 2)
    return np.concatenate([ends[~plain[ends].any(axis=1)], bridged])


def directions(tees: Tees, spot: Points, floor: Ints) -> Points:
    """Two unit vectors for each head: its line's direction, and a second one to try, or zero.

    A head has a second where the pipes leave it in doubt: in a mesh, or on a stub too short to
    tell from an arm.
    """
    nodes, tee = np.unique(tees.node, return_inverse=True)
    at = np.searchsorted(nodes, tees.run_tee)
    tee_floor = np.zeros(len(nodes), np.intp)
    tee_floor[tee] = floor
    # Squaring doubles the angle, so that a line and its reverse are the same.
    way, is_line = unit(tees.run_step) ** 2, tees.run_weight == _TO_TEE
    bins = np.round(np.angle(way) / (2 * np.pi) * _BINS).astype(np.intp) % _BINS
    counts = np.zeros((floor.max() + 1, _BINS))
    np.add.at(counts, (tee_floor[at], bins), tees.run_weight)
    votes = (counts + np.roll(counts, 1, 1) + np.roll(counts, -1, 1))[tee_floor[at], bins]
    first, second = np.zeros((2, len(nodes)), complex)
    sure, most = np.zeros(len(nodes), bool), np.zeros(len(nodes))
    best = firsts(at, -tees.run_weight, -votes, bins)
    first[at[best]], sure[at[best]], most[at[best]] = way[best], is_line[best], votes[best]
    agrees = (way * first[at].conj()).real >= _SAME_LINE
    rivals = is_line & ~agrees & (votes >= _RIVAL * most[at])
    second[at[rivals]] = way[rivals]
    np.add.at(first, at[agrees & is_line], way[agrees & is_line])
    near = Neighbours(spot, 1e6 * floor).of_own(9)
    first, sure, second = unit(first)[tee], sure[tee], second[tee]
    # A stub's way to its main may have a bend in it, so the lines around it are a better guide.
    support = np.where(floor[near] == floor[:, None], most[tee][near], 0)
    guide = near[np.arange(len(near)), support.argmax(axis=1)]
    is_skew = np.abs((first * first[guide].conj()).imag) > 0.1
    first = np.where(~sure & is_skew & (most[tee] < 0.3 * support.max(axis=1)), first[guide], first)
    first = np.where(first == 0, _from_neighbours(first, spot, near, floor), first)
    # Heads that stand a little off make each run's direction rough. Their neighbours even it out.
    for _pass in range(3):
        alike = (first[near] * first.conj()[:, None]).real >= _SAME_PATTERN
        first = unit((first[near] * (alike & (floor[near] == floor[:, None]))).sum(axis=1) + first)
    sure &= (sure[near].mean(axis=1) > 0.5) & (2 * np.bincount(floor, sure) > np.bincount(floor))[
        floor
    ]
    square = (second * first.conj()).real < -_SAME_PATTERN
    return np.sqrt(np.column_stack([first, np.where(square | ~sure, -first, second)]))


def _from_neighbours(way: Points, spot: Points, near: Ints, floor: Ints) -> Points:
    """For heads whose pipes show no direction: that of a neighbour's line, or of the way to it."""
    step = np.where(floor[near] == floor[:, None], spot[near] - spot[:, None], 0)
    lent = np.where(floor[near] == floor[:, None], way[near], 0)
    offered = np.column_stack([lent, unit(step) ** 2 * (np.abs(step) > SAME_POINT), 1 + 0 * way])
    found: Points = offered[np.arange(len(way)), (offered != 0).argmax(axis=1)]
    return found


def on_their_lines(tees: Tees, spot: Points, along: Points, floor: Ints) -> Points:
    """The positions by which heads are put in rows: one on a short arm stands on its line.

    Two heads on either side of one tee make two rows, and stay where they are.
    """
    aside = ((spot - tees.spot) / along).imag
    moved = spot - np.where(np.abs(aside) <= _LONGEST_ARM, aside, 0) * 1j * along
    other = Neighbours(moved, 1e6 * floor).of_own(2)
    twins = (np.abs(moved[other] - moved[:, None]).max(axis=1) < _TWINS) & (
        np.ptp(floor[other], axis=1) == 0
    )
    return np.where(twins, spot, moved)
