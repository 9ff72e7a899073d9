"""The network to write for EPANET, still in SI units. Heights and heads are in Pa."""

from dataclasses import dataclass, field
from math import nan

from thuyluc.api import Text
from thuyluc_plugins.epanet.writing.names import Names
from thuyluc_plugins.epanet.writing.scale import Scale

#: EPANET needs every pipe to have a length. A stub of this length and bore (m) has a negligible
#: loss.
STUB_LENGTH, STUB_BORE = 1e-3, 0.5
#: A flow below this, in m³/s, counts as zero.
STILL = 1e-9


@dataclass(eq=False)
class Node:
    """A junction, or a reservoir whose head is its `height`."""

    id: str
    height: float
    #: The calculated pressure, in Pa; NaN if it is not known.
    pressure: float = nan
    reservoir: bool = False
    demand: float = 0.0
    #: The flow of its emitter at `pressure`, in m³/s.
    emitted: float = 0.0
    x: float = nan
    y: float = nan

    @property
    def head(self) -> float:
        """The total head, in Pa: height plus pressure."""
        return self.height + self.pressure


@dataclass(eq=False)
class Link:
    """A `PIPE`, a `PUMP`, or a valve: `GPV`, `PRV`, `PSV` or `FCV`."""

    id: str
    start: Node
    end: Node
    kind: str = "PIPE"
    length: float = STUB_LENGTH
    bore: float = STUB_BORE
    roughness: float | None = None
    minor_loss: float = 0.0
    status: str = "Open"
    setting: float = 0.0
    #: Flows, each with a pump's gain or a valve's loss.
    curve: list[tuple[float, float]] = field(default_factory=list)
    #: Whether the link separates the pressures at its two ends, as a closed link or an FCV does.
    parts: bool = False


@dataclass
class Model:
    """All that goes into the file."""

    scale: Scale
    node_names: Names
    link_names: Names
    nodes: list[Node] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    emitter_exponent: float = 0.5

    def beside(self, node: Node, wish: str, ending: str) -> Node:
        """Add an extra junction at the height of `node`, named from `wish` and `ending`."""
        self.nodes.append(Node(self.node_names.new(wish, ending), node.height))
        return self.nodes[-1]

    def reservoir(self, node: Node, wish: str, pressure: float) -> Node:
        """Add a reservoir whose head gives `pressure` at the height of `node`."""
        name = self.node_names.new(wish, "~R")
        self.nodes.append(Node(name, node.height + pressure, 0.0, reservoir=True))
        return self.nodes[-1]

    def hold(self, node: Node) -> None:
        """Hold a junction at its calculated pressure, by joining a reservoir to it."""
        reservoir = self.reservoir(node, node.id, node.pressure)
        self.links.append(Link(self.link_names.new(node.id, "~feed"), reservoir, node))

    def pieces(self, links: list[Link]) -> list[list[Node]]:
        """The groups of nodes that `links` connect, each in breadth-first order."""
        near: dict[Node, list[Node]] = {node: [] for node in self.nodes}
        for link in links:
            near[link.start].append(link.end)
            near[link.end].append(link.start)
        found, seen = [], set[Node]()
        for first in self.nodes:
            if first not in seen:
                seen.add(first)
                piece = [first]
                for node in piece:
                    fresh = [other for other in dict.fromkeys(near[node]) if other not in seen]
                    seen.update(fresh)
                    piece += fresh
                found.append(piece)
        return found
