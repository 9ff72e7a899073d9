"""Work back from the end heads to the demand node, and round the ring if there is one."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from thuyluc_plugins.hand.balance import Branch, Junction, Paper, Stream
from thuyluc_plugins.hand.layout import Layout, Link


@dataclass(frozen=True)
class Ring:
    """A ring, worked back along both halves from the node where they meet."""

    #: The meeting node first, then the nodes of each half.
    junctions: Sequence[Junction]
    halves: tuple[Branch, Branch]

    @property
    def excess(self) -> float:
        """How much more the first half carries than the second."""
        return self.halves[0].stream.flow - self.halves[1].stream.flow

    @property
    def branch(self) -> Branch:
        """Both halves as one branch at the entry: their total flow, at the higher pressure."""
        first, second = self.halves
        one, other = first.stream, second.stream
        higher = max(one, other, key=lambda half: (half.governing is not None, half.pressure))
        return Branch(
            first.passages + second.passages,
            replace(higher, varying=one.varying + other.varying, fixed=one.fixed + other.fixed),
            first.sideways or second.sideways,
            first.onward or second.onward,
        )


@dataclass(frozen=True)
class Work:
    """The balanced nodes in the order of calculation. The demand node is last."""

    junctions: Sequence[Junction]
    ring: Ring | None


def work_back(layout: Layout) -> Work:
    """Balance each node after all those that it feeds."""
    paper = Paper(layout)
    branches: dict[int, list[Branch]] = defaultdict(list)
    junctions: list[Junction] = []
    along = {link.down for link in layout.ring[:-1]}
    ring = None
    for node in layout.order:
        if node in along:
            continue
        if layout.ring and node == layout.ring[0].up:
            ring = _halved(paper, branches)
            junctions += ring.junctions
            branches[node].append(ring.branch)
        feeder = layout.feeders.get(node)
        junctions.append(paper.balance(node, branches[node], feeder or _supply_pipe(layout)))
        if feeder:
            branches[feeder.up].append(paper.back_along(feeder, junctions[-1].total))
    return Work(junctions, ring)


def _supply_pipe(layout: Layout) -> Link | None:
    """The pipe that feeds the demand node, if just one does."""
    pipes, node, flow = layout.network.pipes, layout.network.demand_node, layout.exact.state.flow
    rows = np.flatnonzero((pipes["to"] == node) & (flow > 0) | (pipes["from"] == node) & (flow < 0))
    return Link(int(rows[0]), pipes["id"][rows[0]], None, -1, node) if len(rows) == 1 else None


def _halved(paper: Paper, branches: Mapping[int, list[Branch]]) -> Ring:
    """The ring with 50% of its flow each way (TCVN 7336:2021 Annex B).

    The halves meet at the take-off where half the flow is used up, and share that one's flow.
    """
    from scipy.optimize import brentq

    links = paper.layout.ring
    take_offs = [
        at
        for at, link in enumerate(links[:-1])
        if branches[link.down] or link.down in paper.layout.outlets
    ]

    def worked(at: int, share: float) -> Ring:
        node = links[at].down
        junctions = [paper.balance(node, branches[node], None)]

        def half(way: Sequence[Link], stream: Stream) -> Branch:
            branch = paper.back_along(way[0], stream)
            for link in way[1:]:
                junctions.append(paper.balance(link.down, [branch, *branches[link.down]], link))
                branch = paper.back_along(link, junctions[-1].total)
            return branch

        total = junctions[0].total
        first = half(links[at::-1], total.share(share))
        second = half([link.turned() for link in links[at + 1 :]], total.share(1 - share))
        return Ring(junctions, (first, second))

    found = bisect_left(take_offs[:-1], True, key=lambda at: worked(at, 1.0).excess >= 0)
    meeting = take_offs[found]
    least = worked(meeting, 0.0)
    if least.excess >= 0:
        # The flow divides between two take-offs, so no take-off is fed from both sides.
        before = [worked(take_offs[found - 1], 1.0)] if found else []
        return min([least, *before], key=lambda ring: abs(ring.excess))
    return worked(meeting, brentq(lambda share: worked(meeting, share).excess, 0.0, 1.0))
