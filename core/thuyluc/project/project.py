"""A checked project: SI units, frozen."""

from dataclasses import dataclass, field

from thuyluc.base.arrays import Ints
from thuyluc.base.errors import Place
from thuyluc.base.text import Text
from thuyluc.base.wording import Wording
from thuyluc.document.working import Working
from thuyluc.interfaces.kinds import Calculator
from thuyluc.interfaces.registry import Registry
from thuyluc.interfaces.standard import Basis
from thuyluc.model.draft import Row
from thuyluc.model.fields import Field, Values
from thuyluc.model.network import Network

FORMAT = 1


@dataclass(frozen=True)
class Scenario:
    """A set of open sinks, as rows of the sinks table."""

    name: Text | str
    open: Ints
    place: Place
    basis: Basis | None = None
    #: For `open: auto`: the heads among which the design area is sought. `open` flows with them.
    searched: Ints | None = None
    #: The values of its fields, with those that plugins add.
    values: Values = field(default_factory=dict)


@dataclass(frozen=True)
class Calculation:
    """One calculator's inputs and its working."""

    calculator: Calculator
    name: str | None
    fields: tuple[Field, ...]
    values: Values
    working: Working


@dataclass(frozen=True)
class Project:
    """What `load` and `build` return, and `calculate` takes."""

    title: str
    #: The cover details.
    details: Values
    units: str
    options: Values
    network: Network | None
    scenarios: tuple[Scenario, ...]
    calculations: tuple[Calculation, ...]
    warnings: tuple[Text, ...]
    #: What was taken for granted where the file is silent.
    assumptions: tuple[Text, ...]
    #: The input as it was read.
    source: Row
    registry: Registry
    #: The values under the top-level keys that plugins add, by key. A mapping that the file leaves
    #: out is `None`. A table is a tuple, with the values of each row.
    extras: Values = field(default_factory=dict)

    def wording(self, language: str | None = None, units: str | None = None) -> Wording:
        """Words for this project's readers: by default the system's language and its own units."""
        return Wording(language, units or self.units, self.registry.catalogues)
