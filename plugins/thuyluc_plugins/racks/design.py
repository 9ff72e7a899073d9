"""What a storage standard asks, as its trait `storage` gives it for the values of its criteria."""

from dataclasses import dataclass
from math import inf, nan

from thuyluc.api import Basis, Text

#: The trait: a function from the criteria's values to the arguments of `Storage`.
STORAGE = "storage"


@dataclass(frozen=True)
class Storage:
    """All figures are in SI units."""

    #: The heights of the goods and of the ceiling above the floor, and the floor's elevation.
    height: float | None = None
    ceiling: float | None = None
    floor: float | None = None
    #: The least distance from a roof head down to the goods, and the clause that sets it.
    clearance: float | None = None
    clearance_clause: Text | str = ""
    #: The clause that in-rack heads are calculated by.
    clause: Text | str = ""
    #: By count: so many in-rack heads, shared by so many levels. Zero opens none, on purpose.
    heads: int | None = None
    levels: int = 1
    #: By length: every head along this much of a rack of this width, at each level's intensity.
    length: float = 0.0
    width: float = 0.0
    intensities: tuple[float, ...] = ()
    #: The height above the floor of the barrier over each of those levels.
    barriers: tuple[float, ...] = ()
    #: What each in-rack head must get, and the least pressure of any head under this standard.
    pressure: float = nan
    flow: float = nan
    least_pressure: float = nan
    #: The most that an in-rack head may get and cover, and the clause that says so.
    most_pressure: float = inf
    head_area: float = inf
    head_clause: Text | str = ""

    @property
    def opens_racks(self) -> bool:
        """Whether in-rack heads flow with the roof's."""
        return bool(self.heads or self.length)


def storage_of(basis: Basis | None) -> Storage:
    """The figures of a scenario's standard. One that is not for storage has none."""
    ask = basis and basis.standard.traits.get(STORAGE)
    return Storage(**ask(basis.values)) if basis and ask else Storage()
