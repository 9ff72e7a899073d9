"""What the solver is given, and what it returns. Everything is in SI units."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from thuyluc.base.arrays import Array, Flags, Floats, Ints
from thuyluc.base.text import Text
from thuyluc.document.blocks import Block
from thuyluc.model.network import Network

#: In `Outlets.sink`: the flow that is added because the heads give less than the criteria ask.
MAKE_UP = -1
#: In `Outlets.sink`: the outside hose allowance.
HOSE = -2


@dataclass(frozen=True)
class Outlets:
    """The places where water leaves in one solve: the open sinks, and flows that criteria add.

    Each attribute is an array with a value for each outlet. The flow is Q = k × P**exponent.
    """

    #: Its row of the network's sinks; or `MAKE_UP` or `HOSE`, which are negative.
    sink: Ints
    #: Its row of the nodes.
    node: Ints
    #: Its coefficient. With an exponent of 0, this is its fixed flow.
    k: Floats
    #: Its exponent: 0.5 for an orifice.
    exponent: Floats
    #: The least pressure that it needs, or NaN.
    need: Floats

    @classmethod
    def of_sinks(cls, network: Network, rows: Ints, need: Floats | None = None) -> "Outlets":
        """The outlets of some rows of the sinks.

        `need` replaces the file's minimum pressures. It has a value for every sink of the network.
        """
        sinks = network.sinks
        need = sinks["need"] if need is None else need
        return cls(rows, sinks["node"][rows], sinks["k"][rows], sinks["exponent"][rows], need[rows])

    @classmethod
    def fixed(
        cls, nodes: Ints | Sequence[int], flows: Floats | Sequence[float], sink: int = MAKE_UP
    ) -> "Outlets":
        """Outlets that draw fixed flows at some nodes, and need no pressure."""
        at, blank = np.asarray(nodes, np.intp), np.zeros(len(nodes))
        return cls(np.full(len(at), sink), at, np.asarray(flows, float), blank, blank + np.nan)

    def __len__(self) -> int:
        return len(self.node)

    def __add__(self, other: "Outlets") -> "Outlets":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Outlets(*map(np.concatenate, pairs))

    def are_heads(self, network: Network) -> Flags:
        """Which of the outlets are sprinklers or drenchers."""
        return np.where(self.sink >= 0, network.heads[np.maximum(self.sink, 0)], False)

    def column(self, network: Network, name: str, blank: float | str) -> Array:
        """A column of the network's sinks for these outlets, with `blank` for added flows."""
        if name not in network.sinks:
            return np.full(len(self), blank)
        return np.where(self.sink >= 0, network.sinks[name][np.maximum(self.sink, 0)], blank)

    def take(self, rows: Ints | Flags | slice) -> "Outlets":
        """Some of the outlets, given by their numbers, by a flag for each, or by a slice."""
        return Outlets(*(column[rows] for column in vars(self).values()))


@dataclass(frozen=True)
class State:
    """The pressures and flows of a solved network, in Pa and m³/s."""

    #: The total pressure at each node; NaN where it is not known.
    pressure: Floats
    #: The velocity pressure at each node; zero where it is not deducted.
    velocity_pressure: Floats
    #: Each pipe's flow, positive from `from` to `to`.
    flow: Floats
    #: Each pipe's friction and local loss, with the sign of its flow.
    loss: Floats
    #: The flow through each of the network's `elements`: devices, then sources.
    passed: Floats
    #: The flow of each outlet, in the order of the `Outlets` that were solved.
    discharge: Floats
    #: The largest error in the flow balance of any node.
    flow_imbalance: float = 0.0
    #: The largest error in the pressure balance of any link.
    pressure_imbalance: float = 0.0

    @property
    def normal_pressure(self) -> Floats:
        """The pressure that a head at each node gets: the total less the velocity pressure."""
        return self.pressure - self.velocity_pressure


@dataclass(frozen=True)
class Demand:
    """The least pressure at the demand node that meets every minimum, and the flow then."""

    #: The network that was solved.
    network: Network
    #: The open outlets.
    outlets: Outlets
    #: The pressures and flows. Upstream of the demand node, they are what the supply really gives
    #: at this flow.
    state: State
    #: The flow through the demand node, in m³/s.
    flow: float
    #: The pressure needed at the demand node, in Pa.
    pressure: float
    #: The outlet that only just meets its minimum, as an index of `outlets`.
    governing: int
    #: Which nodes lie on the sinks' side of the demand node, that node included.
    downstream: Flags
    #: The working of a `Solver` plugin, for the report.
    steps: Sequence[Block] = ()
    #: The warnings of a `Solver` plugin.
    warnings: Sequence[Text] = ()


def shown_k(network: Network, outlets: Outlets, state: State) -> Floats:
    """Each outlet's K where Q = K·√P holds, and else zero, as behind its own regulating valve."""
    is_free = state.discharge < outlets.column(network, "most_flow", np.inf) * (1 - 1e-9)
    k: Floats = outlets.k * ((outlets.exponent == 0.5) & is_free)
    return k
