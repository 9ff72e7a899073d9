"""Follow the flow of a solved network backwards, from a sink to the source."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints
from thuyluc.base.graphs import reached_nodes
from thuyluc.model.network import Network
from thuyluc.model.state import State

#: In m³/s: a smaller flow is the solver's rounding.
NO_FLOW = 1e-8


def along_flow(network: Network, state: State, starts: list[int], backwards: bool = False) -> Flags:
    """The nodes that the water goes on to from some nodes, or `backwards` has come through."""
    streams = Streams.of(network, state)
    ways = np.column_stack([streams.up, streams.down])[streams.flow > NO_FLOW]
    entries = np.array([(-1, start) for start in starts], np.intp).reshape(-1, 2)
    ways = np.concatenate([entries, ways[:, ::-1] if backwards else ways])
    return reached_nodes(network.nodes.size, ways)


@dataclass(frozen=True)
class Streams:
    """The links of a solved network, each directed along its flow: pipes first, then devices."""

    #: Each link's upstream node.
    up: Ints
    #: Each link's downstream node.
    down: Ints
    #: Each link's flow, which is never negative.
    flow: Floats

    @classmethod
    def of(cls, network: Network, state: State) -> "Streams":
        """Direct the links by the flows of one state."""
        ends = np.array([(d.start, d.end) for d in network.devices], np.intp).reshape(-1, 2)
        start = np.concatenate([network.pipes["from"], ends[:, 0]])
        end = np.concatenate([network.pipes["to"], ends[:, 1]])
        flow = np.nan_to_num(np.concatenate([state.flow, state.passed[: len(ends)]]))
        back = flow < 0
        return cls(np.where(back, end, start), np.where(back, start, end), np.abs(flow))

    @cached_property
    def _feeders(self) -> dict[int, list[int]]:
        """The links that flow into each node, the largest first."""
        wet = np.flatnonzero(self.flow > NO_FLOW)
        wet = wet[np.argsort(-self.flow[wet].astype(np.float32), kind="stable")]
        feeders: dict[int, list[int]] = {}
        for link, node in zip(wet.tolist(), self.down[wet].tolist(), strict=True):
            feeders.setdefault(node, []).append(link)
        return feeders

    def route(self, node: int, by_largest: bool = True) -> list[int]:
        """The links from a node back to a source, by the largest (or least) inflow each time."""
        links, seen = [], {node}
        while fresh := [k for k in self._feeders.get(node, ()) if self.up[k] not in seen]:
            links.append(fresh[0 if by_largest else -1])
            node = int(self.up[links[-1]])
            seen.add(node)
        return links

    def order(self, first: int) -> list[int]:
        """The flowing links in worksheet order, from node `first`: each after those it feeds."""
        main = self.route(first)
        on_main = set(main)
        leaving: dict[int, list[int]] = {}
        wet = np.flatnonzero(self.flow > NO_FLOW).tolist()
        for link in sorted(wet, key=lambda link: link in on_main, reverse=True):
            leaving.setdefault(int(self.up[link]), []).append(link)
        tops = [int(self.up[main[-1]]) if main else first]
        tops += sorted(leaving, key=lambda node: node in self._feeders)
        listed: list[int] = []
        seen = set()
        for top in tops:
            if top in seen:
                continue
            seen.add(top)
            stack = [(-1, iter(leaving.get(top, ())))]
            while stack:
                entered_by, onward = stack[-1]
                link = next(onward, -1)
                if link < 0:
                    stack.pop()
                    listed += [entered_by] * (entered_by >= 0)
                elif (node := int(self.down[link])) in seen:
                    listed.append(link)
                else:
                    seen.add(node)
                    stack.append((link, iter(leaving.get(node, ()))))
        return listed
