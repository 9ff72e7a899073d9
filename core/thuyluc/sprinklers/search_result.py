"""What a search for the open sinks found."""

from dataclasses import dataclass, field

from thuyluc.base.arrays import Ints
from thuyluc.base.text import Text
from thuyluc.document.working import Working
from thuyluc.interfaces.standard import Criteria


@dataclass(frozen=True)
class Position:
    """One set of open sinks that a search tried, such as one position of the design area."""

    #: What the report calls it.
    label: Text
    #: Its rows of the sinks, without those that flow in every set.
    sinks: Ints
    #: The flow at the demand node, in m³/s.
    flow: float
    #: The pressure needed at the demand node, in Pa.
    pressure: float
    #: The supply's pressure less that needed, in Pa; NaN if the supply is not known.
    margin: float
    #: The criteria that it is held to in place of the scenario's, as those of a small room.
    criteria: Criteria | None = None
    #: For one of `AreaSearch.others`: whether reports give its tables of nodes and pipes too.
    worked: bool = False


@dataclass(frozen=True)
class AreaSearch:
    """What `open: auto` tried, and what it found. `Trials.rank` makes one."""

    #: How many sets of sinks were tried.
    tried: int
    #: The least length of the design area along the branch lines, in m; NaN if there is no area.
    length: float
    #: The angle from the x axis to the branch lines, in degrees; NaN if there is no area.
    angle: float
    #: How many heads were added to the area to reach the criteria's flow.
    added: int
    #: The most demanding set. The scenario is calculated and checked with it open.
    worst: Position
    #: The sets next to the worst one, which show a reviewer that it is the peak.
    peaking: tuple[Position, ...]
    #: The sinks of the set that draws the most water, which the pump and the tank must stand.
    favourable: Ints
    #: The set that needs the highest pressure, where that is not the one with the least margin.
    highest: Position | None = None
    #: The search's own blocks, checks and warnings. Its `results` are `search.results` in the JSON.
    working: Working = field(default_factory=Working)
    #: More sets that the system must stand, such as the worst area of each other floor. Each is
    #: calculated and checked like the worst one.
    others: tuple[Position, ...] = ()
