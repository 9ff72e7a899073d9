"""Reduce a network for solving: drop the dry dead ends, and merge pipes in series."""

from dataclasses import dataclass

import numpy as np

from thuyluc.base.arrays import Flags, Ints
from thuyluc.solver.tree import PipeTree


@dataclass(frozen=True)
class Reduction:
    """The reduced networks of several cases: the tree's places that stay, and the runs between.

    A key is `case × tree.size + place`. The cases' nodes are numbered one case after another.
    """

    tree: PipeTree
    keys: Ints
    #: The node number of each key. A copy has that of the node it copies.
    numbers: Ints
    #: The case and the place of each node.
    node_case: Ints
    node_place: Ints
    #: Each run leads down the tree, from place `top` to place `bottom`.
    top: Ints
    bottom: Ints
    start: Ints
    end: Ints

    def number(self, case: Ints, place: Ints | int) -> Ints:
        """The node numbers of places that were kept."""
        return self.numbers[np.searchsorted(self.keys, case * self.tree.size + place)]


def reduce(
    tree: PipeTree, side: Flags, cases: int, case: Ints, place: Ints, merge: bool
) -> Reduction:
    """Keep only the parts of one `side` of the tree that lead to a loop, a device or an outlet.

    `case` and `place` locate each outlet. With `merge`, pipes in series become one run.
    """
    size = tree.size
    kept = tree.permanent & side
    if not merge:
        kept[place] = True
        kept = (tree.subtree_sums(kept.astype(float)) > 0) & side
    kept[0] = True
    keys = (np.arange(cases)[:, None] * size + np.flatnonzero(kept)).ravel()
    if merge:
        keys = _sorted_once(keys, case * size + place)
        keys = _sorted_once(keys, _meetings(tree, keys)[1])
    key_case, key_place = np.divmod(keys, size)
    if merge:
        lower, tops = _meetings(tree, keys)
    else:
        lower = np.flatnonzero(key_place)
        tops = key_case[lower] * size + tree.parent[key_place[lower]]
    real = tree.real[key_place]
    is_node = (real == key_place) & (key_place > 0)
    numbers = np.cumsum(is_node) - 1
    copies = np.flatnonzero(real != key_place)
    numbers[copies] = numbers[np.searchsorted(keys, key_case[copies] * size + real[copies])]
    upper = np.searchsorted(keys, tops)
    # A run that returns to its own start carries nothing.
    runs = (key_place[upper] > 0) & (numbers[upper] != numbers[lower])
    upper, lower = upper[runs], lower[runs]
    nodes = (key_case[is_node], key_place[is_node])
    ends = (key_place[upper], key_place[lower], numbers[upper], numbers[lower])
    return Reduction(tree, keys, numbers, *nodes, *ends)


def _sorted_once(keys: Ints, more: Ints) -> Ints:
    merged = np.sort(np.concatenate([keys, more]), kind="stable")
    return np.compress(np.concatenate([[True], merged[1:] != merged[:-1]]), merged)


def _meetings(tree: PipeTree, keys: Ints) -> tuple[Ints, Ints]:
    """The index of each key but a case's first, and its common ancestor with the key before."""
    place = keys % tree.size
    later = np.flatnonzero(place)
    return later, keys[later] - place[later] + tree.meeting(place[later - 1], place[later])
