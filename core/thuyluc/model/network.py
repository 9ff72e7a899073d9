"""The network. Nodes, pipes and sinks are tables; devices and sources are single objects."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from thuyluc.base.arguments import require, require_number
from thuyluc.base.arrays import Flags, Floats, Ints
from thuyluc.base.errors import Place
from thuyluc.base.graphs import connected_groups
from thuyluc.base.table import Table
from thuyluc.base.text import Text
from thuyluc.model.fields import Values

if TYPE_CHECKING:
    from thuyluc.interfaces.components import ElementType
    from thuyluc.interfaces.kinds import Method


@dataclass(frozen=True)
class Characteristic:
    """The pressure of a source or a device as a function of its flow, in SI units."""

    #: Maps an array of flows, all zero or more, to the pressure that a source gives at its node or
    #: that a device adds. A loss is negative. It must be continuous, and defined past `max_flow`
    #: too.
    gain: Callable[[Floats], Floats]
    _: KW_ONLY
    #: Whether water may also pass backwards. The curve is then mirrored for that direction.
    two_way: bool = False
    #: The most flow that it is ever credited with, such as the end of a pump's curve.
    max_flow: float = inf
    #: Whether it always passes exactly `max_flow`.
    forced: bool = False
    #: For a pressure-reducing valve: the outlet pressure that it never exceeds.
    setting: float = inf
    #: For a pressure-sustaining valve: the inlet pressure below which it passes no water. It
    #: throttles to hold its inlet there. Only a one-way device can have one.
    inlet_setting: float = -inf
    #: The highest gain at no flow, where that is more than `gain(0)`, as with a full tank. It is
    #: used to check pressure ratings.
    highest: float | None = None
    #: For a source that is a pump: the pressure at its inlet.
    inlet_pressure: float = 0.0
    #: Things that the engineer should know about this curve.
    warnings: tuple[Text, ...] = ()
    #: The least DN of the pipes that join it, or zero. Sizing keeps to it.
    pipe_size: int = 0

    def __post_init__(self) -> None:
        for name in ("max_flow", "setting", "inlet_setting", "inlet_pressure"):
            require_number(f"Characteristic.{name}", value := getattr(self, name))
            require(not np.isnan(value), f"Characteristic.{name} must not be NaN")
        require(self.max_flow >= 0, "Characteristic.max_flow must not be negative")
        require(self.max_flow < inf or not self.forced, "a forced Characteristic needs a max_flow")
        require(
            self.inlet_setting == -inf or not (self.two_way or self.forced),
            "a Characteristic with an inlet_setting cannot be two_way or forced",
        )

    @cached_property
    def still(self) -> float:
        """The gain at no flow: a static pressure, a pump's churn, or a valve's opening loss."""
        return float(self.gain(np.zeros(1))[0])

    def at(self, flow: float) -> float:
        """The gain at one flow, which may be negative."""
        moving = float(self.gain(np.array([abs(flow)], float))[0]) if flow else self.still
        return moving if flow >= 0 else 2 * self.still - moving


@dataclass(frozen=True)
class Element:
    """One device or source of a network."""

    #: Its id. One that the file leaves out is made from its nodes.
    id: str
    #: Its type. A source whose supply is not known has none, and counts as zero pressure.
    kind: "ElementType | None"
    #: A device's inlet, as a row of the nodes; -1 for a source.
    start: int
    #: A device's outlet or a source's node, as a row of the nodes.
    end: int
    #: The values of its fields.
    values: Values
    #: Its pressure against its flow.
    curve: Characteristic
    #: Where it stands in the input.
    place: Place

    @property
    def role(self) -> str:
        """The `role` of its type; empty if it has no type."""
        return self.kind.role if self.kind else ""


@dataclass(frozen=True)
class Network:
    """Everything that water passes through, in SI units. It is read-only."""

    #: A column for each field: `id`, `elevation`, `x`, `y` and those that plugins add.
    nodes: Table
    #: A column for each field; `from` and `to` are rows of `nodes`. Loading adds `bore`, `outside`,
    #: `nominal`, `fitting_size`, `family`, `side_outlet`, `fitting_length`, `total_length`,
    #: `local_share` (the part of the loss that is local), and what the method's `prepare` returns.
    pipes: Table
    #: A column for each field of the types in use; `node` is a row of `nodes`. Loading adds `role`,
    #: `k`, `exponent`, `valve_dn` and `need`, the least pressure that meets the file's own
    #: minimums. `coverage` and `duration` are always there. A sink with its own plate or valve gets
    #: a `pressure_share` of its node's pressure while it flows, and never over `most_pressure`; so
    #: it never gives over `most_flow`. `k` and `need` hold at the node, before that loss.
    sinks: Table
    #: The valves, pumps and other links that are not pipes.
    devices: tuple[Element, ...]
    #: The water supplies.
    sources: tuple[Element, ...]
    #: The friction method.
    method: "Method"
    #: The pressure of one metre of height, in Pa/m.
    weight: float
    #: The row of the node at which the demand is found and compared with the supply.
    demand_node: int
    #: The factor in Pv = factor × Q² / d⁴; zero where total pressures are used.
    velocity_pressure: float = 0.0
    #: What the plan shows of each sink, as `Search.plan` measured it. Where it shows nothing, a
    #: figure is NaN, and `floor` and `room` are -1. The columns are: `floor`, a number shared by
    #: the heads that one fire can open; `room`, shared by those of one floor, zone and role;
    #: `floor_area`, the head's share of the real floor, or else its `coverage`; `spacing`, its
    #: widest gap to a neighbour; `plan_area`, the product of its larger gaps each way; and
    #: `nearest`, the distance to the nearest head that nothing is known to part it from.
    plan: Table = field(default_factory=lambda: Table(0, {}))

    @property
    def supply_known(self) -> bool:
        """Whether the sources have types. If not, only the demand is calculated."""
        return self.sources[0].kind is not None

    @property
    def elements(self) -> tuple[Element, ...]:
        """The devices, then the sources. `State.passed` is in this order."""
        return self.devices + self.sources

    @cached_property
    def heads(self) -> Flags:
        """Which sinks are heads: sprinklers and drenchers, but not those of a water curtain."""
        return self.of_role("sprinkler") | self.of_role("drencher")

    def of_role(self, role: str) -> Flags:
        """Which sinks have a role. The answer is kept, and is read-only."""
        known = self._roles
        if role not in known:
            # Comparing text is slow, and most sinks are sprinklers.
            others = np.flatnonzero(~known["sprinkler"])
            known[role] = np.zeros(self.sinks.size, bool)
            known[role][others] = self.sinks["role"][others] == role
        known[role].flags.writeable = False
        return known[role]

    @cached_property
    def _roles(self) -> dict[str, Flags]:
        return {"sprinkler": self.sinks["role"] == "sprinkler"}

    def parts(self, divides: Callable[[Element], bool]) -> Ints:
        """A number for each node, shared by those that open pipes and devices join.

        A device for which `divides` is true joins nothing.
        """
        piped = self._piped
        joined = [(piped[d.start], piped[d.end]) for d in self.devices if not divides(d)]
        ends = np.array(joined, np.intp).reshape(-1, 2).T
        return connected_groups(int(piped.max()) + 1, *ends)[piped]

    @cached_property
    def _piped(self) -> Ints:
        pipes = self.pipes
        ends = np.where(pipes["closed"], pipes["from"], pipes["to"])
        return connected_groups(self.nodes.size, pipes["from"], ends)

    def number_of(self, element: Element) -> int:
        """An element's place in `elements`. It may come from the network of another scenario."""
        key = element.id, element.start
        return next(at for at, one in enumerate(self.elements) if (one.id, one.start) == key)

    def node_id(self, node: int) -> str:
        """The id of a row of `nodes`."""
        return str(self.nodes["id"][node])

    def sink_id(self, sink: int) -> str:
        """The id of the node that a row of `sinks` stands at."""
        return self.node_id(self.sinks["node"][sink])

    def velocity(self, flow: Floats) -> Floats:
        """The velocity in each pipe in m/s, from a flow of either sign for each."""
        speed: Floats = np.abs(flow) / (np.pi / 4 * self.pipes["bore"] ** 2)
        return speed
