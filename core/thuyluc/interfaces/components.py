"""The kinds that a network is built from: types of sink, source and device."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from math import inf, nan
from typing import TYPE_CHECKING

import numpy as np

from thuyluc.base.arguments import require, require_number, require_role
from thuyluc.base.arrays import Array, Floats
from thuyluc.base.table import Table
from thuyluc.document.blocks import Block
from thuyluc.document.working import Working
from thuyluc.interfaces.kinds import Kind
from thuyluc.model.fields import Values
from thuyluc.model.network import Characteristic, Element

if TYPE_CHECKING:
    from thuyluc.calculation.scenario_result import ScenarioResult
    from thuyluc.interfaces.context import Context

SINK_ROLES = ("sprinkler", "drencher", "curtain", "hose", "foam", "other")
ELEMENT_ROLES = ("pump", "control", "mains", "storage", "other")


@dataclass(frozen=True)
class Discharge:
    """How some sinks flow: Q = k × P**exponent, with Q in m³/s and P in Pa.

    Each attribute is one value for all the sinks, or an array with a value for each.
    Raises `ValueError` for a negative exponent, or for a role that is misspelt.
    """

    #: The coefficient. With an exponent of 0, it is the fixed flow itself.
    k: Floats
    #: 0.5 for an orifice, and 0 for a flow that does not depend on the pressure.
    exponent: Floats | float = 0.5
    #: The least pressure that the sink must get, in Pa; NaN for none.
    min_pressure: Floats | float = nan
    #: The least flow that the sink must give, in m³/s; NaN for none.
    min_flow: Floats | float = nan
    #: What standards take it for: `sprinkler`, `drencher`, `curtain`, `hose`, `foam` or `other`.
    #: Design criteria apply to the first two. Any other word must be one of a `Search`'s `roles`.
    role: Array | str = "other"
    #: The least flow for each m² of the sink's `coverage`, in m/s; NaN for none. It is applied
    #: after the plan has supplied any missing coverage.
    min_density: Floats | float = nan
    #: The DN of the sink's own valve, or zero. Sizing makes no pipe that feeds it smaller.
    valve_dn: Floats | float = 0
    #: How long it runs, in s, where its row gives no `duration`; NaN for as long as the scenario.
    duration: Floats | float = nan
    #: The K of an orifice plate or a valve in its own inlet, which loses (Q / K)². The other
    #: figures hold after that loss. It needs an exponent of 0.5.
    inlet_k: Floats | float = inf
    #: The setting of its own reducing valve: the pressure after it is never higher.
    setting: Floats | float = inf

    def __post_init__(self) -> None:
        for name in vars(self).keys() - {"role"}:
            require_number(f"Discharge.{name}", getattr(self, name))
        require(np.all(np.greater(self.inlet_k, 0)), "Discharge.inlet_k must be above zero")
        reduced = np.isfinite(self.inlet_k) | np.isfinite(self.setting)
        require(
            not np.any(reduced & np.not_equal(self.exponent, 0.5)),
            "Discharge.inlet_k and Discharge.setting need an exponent of 0.5",
        )
        require(not np.any(np.less(self.exponent, 0)), "Discharge.exponent must not be negative")
        unmet = np.equal(self.exponent, 0) & np.greater(
            self.min_flow, np.multiply(self.k, 1 + 1e-9)
        )
        require(not unmet.any(), "a fixed flow never meets a Discharge.min_flow above its k")
        for role in self.roles():
            require_role("Discharge.role", role, SINK_ROLES)

    def roles(self) -> set[str]:
        """The different roles that the sinks have."""
        return set(np.atleast_1d(self.role).tolist())


class SinkType(Kind, ABC):
    """A type of outlet, such as a sprinkler or a hydrant. Its `fields` are columns of `sinks`.

    A design density needs the floor area of one head, so a head declares the field `coverage`.
    The bill of materials lists the field `model`, if there is one.
    """

    @abstractmethod
    def discharge(self, sinks: Table, context: "Context") -> Discharge:
        """How the sinks flow. `sinks` has every row of this type, and a column for each field."""

    def takes_defaults(self, context: "Context") -> bool:
        """Whether its `fields` take the table's defaults where those name another type."""
        return True

    def formulas(self, units: str) -> Iterable[Block]:
        """Its discharge formula in a unit system, for the dossier. Each is printed once."""
        return ()


class ElementType(Kind, ABC):
    """The base of `SourceType` and `DeviceType`."""

    #: What other plugins take it for: `pump`, `control` (an alarm valve), `mains`, `storage` or
    #: `other`. A `storage` source gives its usable `volume` and its `refill` in fields so named.
    role = "other"

    @abstractmethod
    def characteristic(self, values: Values, weight: float) -> Characteristic:
        """The pressure against the flow for one row of the project, or raise `Refusal`.

        `values` holds that row's fields. `weight` is the pressure of one metre of height, in Pa.
        """

    def review(self, element: Element, scenario: "ScenarioResult") -> Working:
        """Results, checks and report blocks for one source or device in one scenario."""
        return Working()


class SourceType(ElementType, ABC):
    """A type of water supply at one node. Its `fields` are columns of `sources`."""


class DeviceType(ElementType, ABC):
    """A type of link that is not a pipe, such as a valve. Its `fields` are columns of `devices`."""
