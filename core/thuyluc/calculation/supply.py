"""What the water supply does in a scenario: what it offers, and what really flows."""

from collections.abc import Callable
from dataclasses import dataclass
from math import nan

from thuyluc.base.arrays import Floats
from thuyluc.model.state import Outlets, State


@dataclass(frozen=True)
class Supply:
    """What the water supply offers at the demand node, after all the losses upstream of it."""

    #: The pressure at the demand flow, in Pa; zero if that flow cannot be delivered at all.
    available: float
    #: That pressure less the demand pressure. It is negative if the supply falls short.
    margin: float
    #: As much of the demand flow as the supply can deliver, in m³/s.
    delivered: float
    #: Gives the pressure at an array of flows, with the hose running; NaN past the supply's end.
    curve: Callable[[Floats], Floats]
    #: The same with nothing else drawn upstream of the demand node.
    curve_without_hose: Callable[[Floats], Floats]
    #: The least further loss that would starve an open sink. It is `margin`, unless a reducing
    #: valve leaves less to spare below it, or a sustaining valve above it. After a search, it is
    #: the least of all its areas.
    usable_margin: float = nan


@dataclass(frozen=True)
class Operating:
    """An operating point: what really flows when the open sinks draw on the supply."""

    #: The open outlets.
    outlets: Outlets
    #: The pressures and flows all through the network.
    state: State
    #: The flow through the demand node, in m³/s.
    flow: float
    #: The pressure at the demand node, in Pa.
    pressure: float
