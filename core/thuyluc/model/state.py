"""What a solve is asked, and what it answers. Everything is in SI units."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints
from thuyluc.base.text import Text
from thuyluc.document.blocks import Block
from thuyluc.model.network import Network

#: What stands for the sink of a flow that criteria add.
MAKE_UP, HOSE = -1, -2


@dataclass(frozen=True)
class Outlets:
    """Where water leaves: flow = k × pressure**exponent, or the fixed flow `k` at exponent 0."""

    #: Rows of the network's sinks; below zero for a flow that criteria add.
    sink: Ints
    node: Ints
    k: Floats
    exponent: Floats
    #: The least pressure that each needs, or NaN.
    need: Floats

    @classmethod
    def of_sinks(cls, network: Network, rows: Ints, need: Floats | None = None) -> "Outlets":
        """Some of the sinks. `need` has a value for every sink, in place of the file's own."""
        sinks = network.sinks
        need = sinks["need"] if need is None else need
        return cls(rows, sinks["node"][rows], sinks["k"][rows], sinks["exponent"][rows], need[rows])

    @classmethod
    def fixed(
        cls, nodes: Ints | Sequence[int], flows: Floats | Sequence[float], sink: int = MAKE_UP
    ) -> "Outlets":
        """Fixed flows that need no pressure."""
        at, blank = np.asarray(nodes, np.intp), np.zeros(len(nodes))
        return cls(np.full(len(at), sink), at, np.asarray(flows, float), blank, blank + np.nan)

    def __len__(self) -> int:
        return len(self.node)

    def __add__(self, other: "Outlets") -> "Outlets":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Outlets(*map(np.concatenate, pairs))

    def are_heads(self, network: Network) -> Flags:
        """Which of them are sprinklers or drenchers."""
        return np.where(self.sink >= 0, network.heads[np.maximum(self.sink, 0)], False)

    def take(self, rows: Ints | Flags | slice) -> "Outlets":
        """Some of the outlets."""
        return Outlets(*(column[rows] for column in vars(self).values()))


@dataclass(frozen=True)
class State:
    """Pressures and flows all through a network."""

    #: The total pressure at each node; NaN where it is not known.
    pressure: Floats
    #: What a head or side outlet at each node sees less than the total pressure.
    velocity_pressure: Floats
    #: Each pipe's flow and loss, positive from `from` to `to`.
    flow: Floats
    loss: Floats
    #: The flow through each of the network's `elements`: devices, then sources.
    passed: Floats
    #: The flow of each outlet.
    discharge: Floats
    #: The worst misfit against the equations of the whole network, at a node and along a link.
    flow_imbalance: float = 0.0
    pressure_imbalance: float = 0.0

    @property
    def normal_pressure(self) -> Floats:
        """The pressure that a head at each node sees."""
        return self.pressure - self.velocity_pressure


@dataclass(frozen=True)
class Demand:
    """The least pressure at the demand node that meets every minimum, and the flow then.

    Upstream of that node, `state` holds what the supply really gives at this flow.
    """

    network: Network
    outlets: Outlets
    state: State
    flow: float
    pressure: float
    #: The outlet that just meets its minimum.
    governing: int
    #: Which nodes lie on the sinks' side of the demand node, that node included.
    downstream: Flags
    #: What a solver plugin shows of its work, and what it warns of.
    steps: Sequence[Block] = ()
    warnings: Sequence[Text] = ()
