"""A design standard: the criteria that it sets, and its checks of the result."""

from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Literal

from thuyluc.base.arguments import require, require_choice, require_one_number
from thuyluc.document.working import Working
from thuyluc.interfaces.kinds import Inspector
from thuyluc.model.fields import Values

if TYPE_CHECKING:
    from thuyluc.calculation.scenario_result import ScenarioResult
    from thuyluc.interfaces.search import Search
    from thuyluc.model.state import Outlets
    from thuyluc.project.setting import Setting

#: The trait in which a standard gives its own name, to serve a search with no criteria or heads.
DEFAULT_STANDARD = "default_standard"
#: The trait of the standards and calculators that one reader judges by, such as `NFPA`.
FAMILY = "family"
#: The trait that names the field of the nodes that the fire brigade feeds.
INLETS = "inlets"
_AMOUNTS = ("density", "area", "min_flow", "duration", "min_heads", "shape", "hose")
#: These may be `None`, as the value of a field that the user leaves out is.
_OPTIONAL = ("min_pressure", "heads", "lines", "hose_node")
_SHORTFALLS = ("make-up", "add-heads", "raise-pressure")


@dataclass(frozen=True)
class Criteria:
    """What a standard requires of one scenario, in SI units. Zero means no requirement.

    The core raises each head's minimum to meet them. They need an `area`, a number of `heads` or
    a `search`. Raises `ValueError` without one, or for a negative figure or an unknown word.
    """

    #: The design density, in m/s (m³/s on each m²). Each head gives this times its `coverage`.
    density: float
    #: The design area, in m².
    area: float
    #: The least flow of all the heads together, in m³/s.
    min_flow: float
    #: How long the water must last, in seconds; NaN if that is not known.
    duration: float
    _: KW_ONLY
    #: The least pressure at each head, in Pa.
    min_pressure: float = 0.0
    #: The number of heads to open, in place of as many as cover the area.
    heads: int | None = None
    #: The fewest heads that a search opens, however small the area is.
    min_heads: int = 1
    #: The design area is at least this times √area long, along the branch lines. 1 is a square.
    shape: float = 1.0
    #: What is done if the heads give less than `min_flow`. `make-up` draws the rest at their common
    #: connection. `add-heads` opens more heads in a search, and leaves a listed set as it is.
    #: `raise-pressure` raises the demand until the open heads give it.
    shortfall: Literal["make-up", "add-heads", "raise-pressure"] = "add-heads"
    #: The hose allowance, in m³/s. What open hydrants do not take of it is drawn at `hose_node`.
    hose: float = 0.0
    #: A row of the nodes. By default the node of a source with role `mains`, else the demand node.
    hose_node: int | None = None
    #: How the criteria were found. Its `results` join `criteria` in the JSON.
    working: Working = field(default_factory=Working)
    #: The name of the `Search` that `open: auto` runs; by default, that for the remote area.
    #: With one, the figures for heads apply to the sinks that have its `roles`.
    search: str | None = None
    #: The number of branch lines that the `heads` stand on, as 12 heads are 4 on each of 3.
    lines: int | None = None

    def __post_init__(self) -> None:
        require_choice("Criteria.shortfall", self.shortfall, _SHORTFALLS)
        for name in (*_AMOUNTS, *_OPTIONAL):
            if (value := getattr(self, name)) is None and name in _OPTIONAL:
                continue
            require_one_number(f"Criteria.{name}", value)
            require(not value < 0, f"Criteria.{name} must not be negative, but is {value}")
        require(not (self.heads or 0) % 1, f"Criteria.heads must be whole, but is {self.heads}")
        fits = not self.lines or (not self.lines % 1 and self.lines <= (self.heads or 0))
        require(fits, f"Criteria.lines must be whole and at most `heads`, but is {self.lines}")
        require(self.search is None or isinstance(self.search, str), "Criteria.search is a name")
        # Criteria that ask for nothing may be a blank that `dataclasses.replace` fills in later.
        if self.density or self.min_flow or self.min_pressure or self.hose or self.duration >= 0:
            message = "Criteria need an area, a number of heads, or a search that chooses the sinks"
            require(self.area or self.heads or self.search, message)


class Standard(Inspector, ABC):
    """A design standard. Its `fields` stand under `criteria`.

    Unlike other inspectors, it is asked only about the scenarios and projects that follow it.
    """

    @abstractmethod
    def criteria(self, values: Values, setting: "Setting") -> Criteria:
        """Look up the criteria for the `values` of its fields. Raise `Refusal` if none fit."""

    def review(self, scenario: "ScenarioResult") -> Working:
        """Checks, results and report blocks for a scenario that follows this standard."""
        return Working()

    def size_for_heads(self, heads: int, values: Values, pressure: float) -> int | None:
        """The DN that its pipe schedule gives for so many heads; `None` if it has no schedule.

        `values` are those of its fields, and `pressure` is the least at an open head, in Pa.
        """
        return None


@dataclass(frozen=True)
class Basis:
    """The design basis of a scenario: its standard, what the user stated, and the criteria."""

    #: The standard that the scenario follows.
    standard: Standard
    #: The values of the standard's fields.
    values: Values
    #: What the standard requires for those values.
    criteria: Criteria
    #: The search that the criteria name; `None` for the remote area.
    search: "Search | None" = None
    #: The rows of the heads that are listed beside `open: auto`, such as those in racks. They keep
    #: their own minimums, and add to the design area's flow without counting towards it.
    beside: tuple[int, ...] = ()
    #: Every sink, if some `Inspector.adjust_sinks` changed them.
    _sinks: "Outlets | None" = None
