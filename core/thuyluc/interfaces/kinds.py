"""`Kind`, the base of all that a plugin supplies; and the kinds that calculate and check."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from thuyluc.base.arrays import Array, Floats
from thuyluc.base.table import Table
from thuyluc.base.text import Text
from thuyluc.document.blocks import Block, Column
from thuyluc.document.working import Working
from thuyluc.interfaces.clause import Clause
from thuyluc.model.fields import Field, Values

if TYPE_CHECKING:
    from thuyluc.calculation.result import Result
    from thuyluc.calculation.scenario_result import ScenarioResult
    from thuyluc.interfaces.context import Context
    from thuyluc.interfaces.registry import Registry
    from thuyluc.interfaces.schema import Section
    from thuyluc.interfaces.worksheet import Worksheet
    from thuyluc.model.draft import Draft, Row
    from thuyluc.model.network import Network
    from thuyluc.model.state import Demand, Outlets
    from thuyluc.project.project import Scenario
    from thuyluc.project.setting import Setting


class Kind:
    """The base of everything that a plugin registers. Subclass one of the classes under it."""

    #: The word that project files and commands call it by. It is unique among its sort.
    name: str
    #: What reports and help call it.
    label: Text
    #: Other names that users may type for it. If two kinds share one, the user is asked which.
    aliases: tuple[str, ...] = ()
    #: Its own inputs. Each subclass says where the user gives them.
    fields: tuple[Field, ...] = ()
    #: Fields that it adds to every row of a table, by the table's key, such as `nodes`.
    table_fields: Mapping[str, tuple[Field, ...]] = {}
    #: Top-level keys that it adds to the project file. Their values are in `Project.extras`.
    project_keys: Mapping[str, "Section"] = {}
    #: What it declares to other plugins, which must never test its `name`.
    traits: Mapping[str, Any] = {}
    #: The names of the `traits` that it reads from other kinds.
    asks: tuple[str, ...] = ()


class Method(Kind, ABC):
    """A friction law. Only `loss` must be written. Its `fields` are columns of `pipes`."""

    #: Its inputs for the whole project. They stand under `options`.
    options: tuple[Field, ...] = ()
    #: Set it if the loss is exactly proportional to flow**exponent. Searches are then much faster.
    exponent: float | None = None
    #: The material of a pipe that names none.
    default_material = "steel-sch40"
    #: Its own equivalent lengths. Each replaces the registered fitting of the same name.
    fittings: tuple["Fitting", ...] = ()

    def weight(self, options: Values) -> float:
        """The pressure of one metre of height, ρ·g, in Pa/m. It is not a mass."""
        return 9806.65

    def velocity_pressure_factor(self, options: Values) -> float | None:
        """The factor in Pv = factor × Q² / d⁴, in SI units. `None` if the method has no Pv."""
        return None

    def prepare(self, pipes: Table, context: "Context") -> Mapping[str, Array]:
        """Columns to add to the pipes, worked out once when the project is loaded.

        Return `fitting_length` to replace the equivalent lengths of the fittings' table.
        """
        return {}

    @abstractmethod
    def loss(self, flow: Floats, pipes: Table) -> Floats:
        """The friction loss of each pipe in Pa, at its `flow` in m³/s.

        The flow is never negative: the core adds the sign. The loss must rise from zero.
        """

    def slope(self, flow: Floats, pipes: Table) -> Floats:
        """The derivative of `loss` by the flow, in Pa per m³/s. By default it is numerical."""
        step = 1e-6 * flow + 1e-12
        return (self.loss(flow + step, pipes) - self.loss(flow, pipes)) / step

    def worksheet(self, sheet: "Worksheet") -> Sequence[Column]:
        """The columns of the calculation sheet. By default they are those of `sheet.plain()`."""
        return sheet.plain()

    def formulas(self, options: Values, units: str) -> Iterable[Block]:
        """The method's formulas for the dossier, with the constants of one unit system."""
        return ()

    def sections(self, scenario: "ScenarioResult") -> Iterable[Block]:
        """More report blocks for one scenario. They follow its worksheet."""
        return ()


@dataclass(frozen=True)
class PipeSize:
    """One size in which a material is made."""

    #: The DN, such as 50.
    nominal: int
    #: The inside diameter, in m.
    bore: float
    #: The outside diameter, in m.
    outside: float
    #: The DN at which its fittings are looked up. It differs from `nominal` for plastic pipe.
    fitting_size: int


@dataclass(frozen=True)
class Material(Kind):
    """A series of pipes, such as Schedule 40 steel."""

    #: The word that a pipe's `material` gives.
    name: str
    #: What reports call it.
    label: Text
    #: Methods choose C or roughness by this: `steel`, `copper`, `plastic`, `iron` or `lined-iron`.
    family: str
    #: The density of the wall, in kg/m³.
    density: float
    #: Its sizes. Where several have one DN, that DN in a project means the first.
    sizes: tuple[PipeSize, ...]
    #: The working pressure that it is made for, in Pa, if the series has one of its own.
    rating: float | None = None
    #: Other names that users may type for it.
    aliases: tuple[str, ...] = ()
    #: The name of the material that is taken for sizes above its largest.
    larger: str = ""


@dataclass(frozen=True)
class Fitting(Kind):
    """A fitting or valve whose loss is given as a length of straight pipe."""

    #: The word that a pipe's `fittings` list.
    name: str
    #: What reports call it.
    label: Text
    #: The equivalent length in m, by DN.
    lengths: Mapping[int, float]
    #: The inside diameter in m of the pipe that each length holds for, by DN.
    bores: Mapping[int, float]
    #: The letters that stand for it on a calculation sheet, and in input such as `2E T`.
    code: str
    #: Other names that users may type for it.
    aliases: tuple[str, ...] = ()
    #: Whether a pipe that lists it leaves its run sideways, and so loses the velocity pressure.
    side_outlet: bool = False


class Solver(Kind, ABC):
    """Another way to find a demand, such as a hand calculation. `--solver` selects it."""

    @abstractmethod
    def demand(self, exact: "Demand") -> "Demand":
        """This solver's answer. `exact` is the core's, and holds the network and its outlets."""


class Inspector(Kind, ABC):
    """Checks and report chapters for every project, under any standard.

    Write any of its methods. Declare its inputs in `table_fields` or `project_keys`.
    """

    def expand(
        self, draft: "Draft", read: Callable[[Field, "Row"], Any], setting: "Setting"
    ) -> None:
        """Add rows before the tables are read, by giving `draft.root` a changed copy of itself.

        It is called only if the project gives one of its `project_keys`. `read` gives a row's value
        for a field, or `None` once it has reported why not. Make each new row with `Row.repeated`.
        The project is still saved as it was typed.
        """

    def review_input(self, network: "Network", options: Values, draft: "Draft") -> None:
        """Look the input over once, before any solve. Add to the draft's lists of problems.

        The tables of `draft.root` have the rows of the network's, and know each value's place.
        The network has no `plan` yet.
        """

    def adjust_sinks(
        self, sinks: "Outlets", scenario: "Scenario", network: "Network"
    ) -> "Outlets | None":
        """Every sink of the network, with the `k` and `need` that one scenario asks of it.

        Use it where the figures of `Criteria` will not do, as for a pressure that depends on the
        head. It is called as a scenario with criteria is read, and may raise `Refusal`.
        """
        return None

    def review(self, scenario: "ScenarioResult") -> Working:
        """Checks, results and report blocks for one scenario."""
        return Working()

    def review_project(self, result: "Result") -> Working:
        """Checks, results and report blocks for the whole project, after all its scenarios.

        Results kept with `Working.keep` join the summary, and the blocks become a chapter.
        It is not called for a project with no network, unless that gives one of its `project_keys`.
        """
        return Working()

    def chapter(self, result: "Result", units: str) -> Iterable[Block]:
        """More blocks for that chapter, such as pictures. It is called only for the dossier."""
        return ()

    def clauses(self, result: "Result | None") -> Iterable[Clause]:
        """Its ledger: what becomes of each clause of the standards that it applies.

        With a `result`, give only those that bear on that project. The dossier lists the ones
        that are left to the engineer. With `None`, give them all.
        """
        return ()


class Calculator(Kind, ABC):
    """A calculation that needs no network. It runs under `calculations`, and as `thuyluc tool`."""

    @abstractmethod
    def calculate(self, values: Values, setting: "Setting") -> Working:
        """The results, steps and checks for the `values` of its fields; or raise `Refusal`."""

    def inputs(self, registry: "Registry") -> tuple[Field, ...]:
        """Its `fields`. Override this if they depend on what other plugins supply."""
        return self.fields


def signed_loss(method: Method, flow: Floats, pipes: Table) -> Floats:
    """A method's loss for flows of either sign. Each loss has the sign of its flow."""
    return np.copysign(method.loss(np.abs(flow), pipes), flow)
