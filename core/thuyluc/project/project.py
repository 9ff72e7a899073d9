"""A checked project. It is read-only, and in SI units."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from thuyluc.base.arrays import Ints
from thuyluc.base.errors import InputError, Place, Problem, suggest
from thuyluc.base.text import Text, _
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
    """One case to calculate, as the project defines it."""

    #: Its name, or "Scenario 1" and so on.
    name: Text | str
    #: The rows of the sinks that are listed as open. Under `open: auto`, these flow in addition to
    #: those that the search finds.
    open: Ints
    #: Where it stands in the input.
    place: Place
    #: Its standard and criteria, if it has any.
    basis: Basis | None = None
    #: Under `open: auto`, the rows of the sinks that the search chooses among; else `None`.
    searched: Ints | None = None
    #: The values of its fields, with those that plugins add.
    values: Values = field(default_factory=dict)
    #: The rows of the sinks that each search which `joins` chooses among, by the search's name.
    joining: Mapping[str, Ints] = field(default_factory=dict)


@dataclass(frozen=True)
class Calculation:
    """One row of `calculations`, with its outcome."""

    #: The calculator that ran.
    calculator: Calculator
    #: The name that the user gave it.
    name: str | None
    #: The calculator's input fields.
    fields: tuple[Field, ...]
    #: The values of those fields.
    values: Values
    #: Its results, steps and checks.
    working: Working


@dataclass(frozen=True)
class Prepared:
    """A project's network and options under one friction method."""

    network: Network
    options: Values
    #: The project's warnings and assumptions that hold under this method alone.
    notes: tuple[Text, ...] = ()


@dataclass(frozen=True)
class Project:
    """A checked project in SI units. `load` and `build` return one, and `calculate` takes it."""

    #: Its title; it may be empty.
    title: str
    #: The values under `project`, for the cover: name, site, owner and so on.
    details: Values
    #: The unit system of its bare numbers and, by default, of its reports.
    units: str
    #: The values under `options`, with their defaults filled in.
    options: Values
    #: Its network, under the project's method; `None` if it has only calculations.
    network: Network | None
    #: Its scenarios. If the file has none, there is one with every sink open.
    scenarios: tuple[Scenario, ...]
    #: Its calculations, which have already been run.
    calculations: tuple[Calculation, ...]
    #: What the engineer should look at in the input.
    warnings: tuple[Text, ...]
    #: What was assumed where the file gives no value.
    assumptions: tuple[Text, ...]
    #: The input as it was read, with the place of every value.
    source: Row
    #: The plugins that it was read with.
    registry: Registry
    #: The values under the top-level keys that plugins add, by key. A mapping that the file leaves
    #: out is `None`. A table is a tuple, with the values of each row.
    extras: Values = field(default_factory=dict)
    #: Likely mistakes in the input. They are among the `warnings` too, and fail a check.
    slips: tuple[Problem, ...] = ()
    #: The `source` with the rows that plugins added in `Inspector.expand`.
    _expanded: Row | None = None
    #: By a method's name, if some scenario names another than the project's. It has both then.
    _methods: Mapping[str, Prepared] = field(default_factory=dict)

    def wording(self, language: str | None = None, units: str | None = None) -> Wording:
        """A `Wording` with the plugins' translations.

        By default it has the system's language and the project's units.
        """
        return Wording(language, units or self.units, self.registry.catalogues)


def under_method(project: Project, name: str | None) -> Project:
    """The project as the scenarios that name a method see it."""
    if not (name and project.network) or name == project.network.method.name:
        return project
    prepared = project._methods[name]
    return replace(project, network=prepared.network, options=prepared.options)


def scenario_numbers(project: Project, wanted: Iterable[str | int]) -> list[int]:
    """The places of some scenarios, each given by its name or by its number from 1."""
    names = [str(scenario.name) for scenario in project.scenarios]
    known = {str(at + 1): at for at in range(len(names))}
    known |= {name: at for at, name in enumerate(names)}
    found = set()
    for name in map(str, wanted):
        if name not in known:
            cause = _('There is no scenario "{name}".', name=name)
            raise InputError(Problem(cause, suggest(name, names)))
        found.add(known[name])
    return sorted(found)
