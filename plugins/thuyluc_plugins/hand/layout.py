"""Arrange the links downstream of the demand node as a tree with at most one ring."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from thuyluc.api import Demand, Element, Network, Refusal, Text, _, some


@dataclass(frozen=True)
class Link:
    """A pipe or a device, oriented so that water runs from `up` to `down`."""

    #: Its row among the pipes, or among the devices.
    row: int
    id: str
    device: Element | None
    up: int
    down: int
    #: 1 if water runs from `from` to `to`, else -1.
    sign: int = 1

    def turned(self) -> "Link":
        """The same link with the water running the other way."""
        return replace(self, up=self.down, down=self.up, sign=-self.sign)

    @property
    def key(self) -> tuple[bool, int]:
        """An identifier that is the same for both directions of the link."""
        return self.device is None, self.row


@dataclass(frozen=True)
class Layout:
    """The routes of the water from the demand node to the open outlets."""

    exact: Demand
    #: The outlets at each node.
    outlets: dict[int, list[int]]
    #: The nodes with flow, each after the nodes that it feeds. The demand node is last.
    order: list[int]
    #: The link that feeds each node, other than the demand node and those along the ring.
    feeders: dict[int, Link]
    #: The ring's links, from its entry all the way round; empty for a tree.
    ring: list[Link]
    #: The links that lead to nodes with no flow, in order away from the demand node.
    dry: list[Link]

    @property
    def network(self) -> Network:
        """The whole network."""
        return self.exact.network

    @classmethod
    def of(cls, exact: Demand) -> "Layout":
        """The layout of a demand. Raises `Refusal` for a grid."""
        root = exact.network.demand_node
        outlets: dict[int, list[int]] = {}
        for outlet, node in enumerate(exact.outlets.node.tolist()):
            if exact.downstream[node]:
                outlets.setdefault(node, []).append(outlet)
        reached_by, closing, order = _search(root, _leaving(exact))
        wet = _wet_nodes(root, set(outlets), reached_by, closing, order)
        closing = [link for link in closing if link.up in wet]
        if len(closing) > 1:
            raise _grid(exact.network, closing, reached_by)
        ring = _loop(closing[0], reached_by) if closing else []
        along = {link.down for link in ring[:-1]}
        return cls(
            exact,
            outlets,
            [node for node in order if node in wet],
            {node: link for node, link in reached_by.items() if node in wet and node not in along},
            ring,
            [link for node, link in reached_by.items() if node not in wet],
        )


def use_network_solver() -> Text:
    """The advice for a network that the hand method cannot solve."""
    return _("Use the network solver (--solver network), which is exact for any layout.")


def _leaving(exact: Demand) -> dict[int, list[Link]]:
    """The open links at each node downstream of the demand node, oriented away from that node."""
    pipes, inside = exact.network.pipes, exact.downstream
    rows = np.flatnonzero(inside[pipes["from"]] & inside[pipes["to"]] & ~pipes["closed"])
    links = [
        Link(row, pipes["id"][row], None, int(pipes["from"][row]), int(pipes["to"][row]))
        for row in rows.tolist()
    ]
    for row, device in enumerate(exact.network.devices):
        shut = not device.curve.two_way and not exact.state.passed[row] > 0
        if inside[device.start] and inside[device.end] and not shut:
            links.append(Link(row, device.id, device, device.start, device.end))
    leaving = defaultdict(list)
    for link in links:
        leaving[link.up].append(link)
        leaving[link.down].append(link.turned())
    return leaving


def _search(
    root: int, leaving: dict[int, list[Link]]
) -> tuple[dict[int, Link], list[Link], list[int]]:
    """Search depth first from `root`.

    Returns the link that reaches each node, the links that close a loop, and the nodes in
    post-order (each node after its children).
    """
    reached_by: dict[int, Link] = {}
    closing, order, taken = [], [], set()
    stack = [(root, iter(leaving[root]))]
    while stack:
        link = next((link for link in stack[-1][1] if link.key not in taken), None)
        if link is None:
            order.append(stack.pop()[0])
            continue
        taken.add(link.key)
        if link.down == root or link.down in reached_by:
            closing.append(link)
        else:
            reached_by[link.down] = link
            stack.append((link.down, iter(leaving[link.down])))
    return reached_by, closing, order


def _wet_nodes(
    root: int,
    open_nodes: set[int],
    reached_by: dict[int, Link],
    closing: list[Link],
    order: list[int],
) -> set[int]:
    """The nodes with flow. A part that is joined at only one node and has no open outlet is dry."""
    rank = {node: at for at, node in enumerate([root, *reached_by])}
    # `escape` is the lowest rank that a loop reaches from a node's subtree, or -1 if the subtree
    # has an open outlet.
    escape = {node: -1 if node in open_nodes else at for node, at in rank.items()}
    for link in closing:
        escape[link.up] = min(escape[link.up], rank[link.down])
    for node in order[:-1]:
        parent = reached_by[node].up
        escape[parent] = min(escape[parent], escape[node])
    wet = {root}
    for node, link in reached_by.items():
        if link.up in wet and escape[node] < rank[link.up]:
            wet.add(node)
    return wet


def _loop(closing: Link, reached_by: dict[int, Link]) -> list[Link]:
    links = [closing]
    while links[-1].up != closing.down:
        links.append(reached_by[links[-1].up])
    return links[::-1]


def _grid(network: Network, closing: list[Link], reached_by: dict[int, Link]) -> Refusal:
    nodes = dict.fromkeys(link.up for last in closing[:2] for link in _loop(last, reached_by))
    cause = _(
        "This network is a grid: water can flow round {count} loops, as through nodes {nodes}. "
        "The hand solver takes a tree or a single ring.",
        count=len(closing),
        nodes=some([network.node_id(node) for node in nodes]),
    )
    return Refusal(cause, use_network_solver())
