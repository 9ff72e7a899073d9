"""What a search for the open sinks found."""

from dataclasses import dataclass

from thuyluc.base.arrays import Ints
from thuyluc.base.text import Text


@dataclass(frozen=True)
class Position:
    """One position of the design area, and what it asks at the demand node."""

    label: Text
    sinks: Ints
    flow: float
    pressure: float
    #: NaN if the supply is not known.
    margin: float


@dataclass(frozen=True)
class AreaSearch:
    """What `open: auto` tried, and what it found."""

    tried: int
    #: The least length of the area along the branch lines, and their angle to x in degrees.
    length: float
    angle: float
    #: How many heads joined the area to reach the criteria's flow.
    added: int
    worst: Position
    peaking: tuple[Position, ...]
    #: The heads of the most favourable area.
    favourable: Ints
    #: The area that needs the highest pressure, where that is not the one of least margin.
    highest: Position | None = None
