"""A design standard: what it asks of a hazard, and how it judges a result."""

from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Literal

from thuyluc.document.working import Working
from thuyluc.interfaces.kinds import Inspector
from thuyluc.model.fields import Values

if TYPE_CHECKING:
    from thuyluc.calculation.result import ScenarioResult
    from thuyluc.project.setting import Setting


@dataclass(frozen=True)
class Criteria:
    """What a standard asks, in SI units. The core raises each head's minimum to meet it."""

    #: Each head gives at least this times its coverage.
    density: float
    #: The design area.
    area: float
    #: The least flow of all the heads together.
    min_flow: float
    duration: float
    _: KW_ONLY
    #: The least pressure at a head.
    min_pressure: float = 0.0
    #: The engineer's own count of heads, in place of those that cover the area.
    heads: int | None = None
    min_heads: int = 1
    #: The design area is at least this times √area long, along the branch lines: 1 is a square.
    shape: float = 1.0
    #: Where the heads give less than `min_flow`: `make-up` draws the rest at their common
    #: connection; `add-heads` opens more heads in a search, and leaves a listed set as it is.
    shortfall: Literal["make-up", "add-heads"] = "add-heads"
    #: The allowance for all hose. What open hydrants do not take of it is drawn at the supply.
    hose: float = 0.0
    #: The node that it is drawn at; by default a main's, else the demand node.
    hose_node: int | None = None
    #: How the criteria were found. Its `results` join the JSON.
    working: Working = field(default_factory=Working)


class Standard(Inspector, ABC):
    """Design criteria and their checks. Its `fields` stand under `criteria`."""

    @abstractmethod
    def criteria(self, values: Values, setting: "Setting") -> Criteria:
        """Look the criteria up, or raise `Refusal` with the limit that the case is outside."""

    def review(self, scenario: "ScenarioResult") -> Working:
        """Checks, results and report blocks for a scenario with this standard's criteria."""
        return Working()

    def size_for_heads(self, heads: int, values: Values, pressure: float) -> int | None:
        """The DN of its table for a pipe that feeds so many heads; `None` if it has no table."""
        return None


@dataclass(frozen=True)
class Basis:
    """A scenario's standard, the values given for its fields, and the criteria they led to."""

    standard: Standard
    values: Values
    criteria: Criteria
