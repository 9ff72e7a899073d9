"""The network: nodes, pipes and sinks as columns; devices and sources one by one."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from thuyluc.base.arguments import require, require_number
from thuyluc.base.arrays import Flags, Floats
from thuyluc.base.errors import Place
from thuyluc.base.table import Table
from thuyluc.base.text import Text
from thuyluc.model.fields import Values

if TYPE_CHECKING:
    from thuyluc.interfaces.components import ElementType
    from thuyluc.interfaces.kinds import Method


@dataclass(frozen=True)
class Characteristic:
    """How a source or a device behaves.

    `gain` maps flows of zero or more to the pressure that a source gives at its node, or that a
    device adds (a loss is negative). It must be continuous, and defined past `max_flow` too.
    """

    gain: Callable[[Floats], Floats]
    _: KW_ONLY
    #: Whether water may pass backwards, meeting the mirror image of the curve.
    two_way: bool = False
    #: Never credited with more flow than this.
    max_flow: float = inf
    #: Whether it always passes exactly `max_flow`.
    forced: bool = False
    #: The outlet pressure that a regulating valve never exceeds.
    setting: float = inf
    #: The most it may give at no flow, where that is more than `gain(0)`.
    highest: float | None = None
    #: For a source that is a pump: the pressure at its inlet.
    inlet_pressure: float = 0.0
    warnings: tuple[Text, ...] = ()

    def __post_init__(self) -> None:
        for name in ("max_flow", "setting", "inlet_pressure"):
            require_number(f"Characteristic.{name}", value := getattr(self, name))
            require(not np.isnan(value), f"Characteristic.{name} must not be NaN")
        require(self.max_flow >= 0, "Characteristic.max_flow must not be negative")
        require(self.max_flow < inf or not self.forced, "a forced Characteristic needs a max_flow")

    @cached_property
    def still(self) -> float:
        """The gain at no flow."""
        return float(self.gain(np.zeros(1))[0])

    def at(self, flow: float) -> float:
        """The gain at one flow, of either sign."""
        moving = float(self.gain(np.array([abs(flow)], float))[0]) if flow else self.still
        return moving if flow >= 0 else 2 * self.still - moving


@dataclass(frozen=True)
class Element:
    """A device from node `start` to node `end`, or a source at node `end` (`start` is -1).

    A source whose supply is not known yet has no `kind`, and stands as zero pressure.
    """

    id: str
    kind: "ElementType | None"
    start: int
    end: int
    values: Values
    curve: Characteristic
    place: Place

    @property
    def role(self) -> str:
        """The role that its kind declares."""
        return self.kind.role if self.kind else ""


@dataclass(frozen=True)
class Network:
    """Everything that water passes through, in SI units.

    Besides their fields, pipes have `bore`, `nominal`, `total_length`, `local_share`,
    `side_outlet` and what the method adds; sinks have `role`, `k`, `exponent` and `need`, the
    least pressure that meets the file's minimums. `from`, `to` and `node` are rows of `nodes`.
    """

    nodes: Table
    pipes: Table
    sinks: Table
    devices: tuple[Element, ...]
    sources: tuple[Element, ...]
    method: "Method"
    #: The pressure of one metre of height.
    weight: float
    demand_node: int
    #: The factor in Pv = factor × Q² / d⁴; zero where total pressures are used.
    velocity_pressure: float = 0.0

    @property
    def supply_known(self) -> bool:
        """Whether the sources have types."""
        return self.sources[0].kind is not None

    @property
    def elements(self) -> tuple[Element, ...]:
        """The devices, then the sources."""
        return self.devices + self.sources

    @cached_property
    def heads(self) -> Flags:
        """The sinks that criteria apply to: sprinklers and drenchers, but no water curtain."""
        heads: Flags = (self.sinks["role"] == "sprinkler") | (self.sinks["role"] == "drencher")
        return heads

    def node_id(self, node: int) -> str:
        """The id of a row of `nodes`."""
        return str(self.nodes["id"][node])

    def sink_id(self, sink: int) -> str:
        """The id of the node that a row of `sinks` stands at."""
        return self.node_id(self.sinks["node"][sink])

    def velocity(self, flow: Floats) -> Floats:
        """The speed of the water in each pipe."""
        speed: Floats = np.abs(flow) / (np.pi / 4 * self.pipes["bore"] ** 2)
        return speed
