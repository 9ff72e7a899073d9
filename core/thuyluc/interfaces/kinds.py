"""What a plugin can supply. Subclass one, give it a name and a label, and return it from a hook."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import nan
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from thuyluc.base.arrays import Array, Floats
from thuyluc.base.errors import Refusal
from thuyluc.base.table import Table
from thuyluc.base.text import Text, _
from thuyluc.base.wording import Wording
from thuyluc.document.blocks import Block, Column, Document
from thuyluc.document.working import Working
from thuyluc.model.draft import Draft
from thuyluc.model.fields import Field, Values
from thuyluc.model.network import Characteristic, Element

if TYPE_CHECKING:
    from thuyluc.calculation.result import ScenarioResult
    from thuyluc.interfaces.context import Context
    from thuyluc.interfaces.registry import Registry
    from thuyluc.interfaces.worksheet import Worksheet
    from thuyluc.model.state import Demand
    from thuyluc.project.project import Project
    from thuyluc.project.setting import Setting


class Kind:
    """Anything a plugin registers: a `name` for project files, a `label`, and its input fields."""

    name: str
    label: Text
    fields: tuple[Field, ...] = ()


class Method(Kind, ABC):
    """A friction law. Its `fields` are pipe fields, and `options` stand under `options`."""

    options: tuple[Field, ...] = ()
    #: Set it if loss is exactly proportional to flow**exponent: runs of pipe are then merged.
    exponent: float | None = None
    #: The material of a pipe that names none.
    default_material = "steel-sch40"
    #: Its own equivalent lengths. Each stands in for the registered fitting of the same name.
    fittings: tuple["Fitting", ...] = ()

    def weight(self, options: Values) -> float:
        """The pressure of one metre of height."""
        return 9806.65

    def velocity_pressure_factor(self, options: Values) -> float | None:
        """Pv = factor × Q² / d⁴ in SI units; `None` if the method has no velocity pressure."""
        return None

    def prepare(self, pipes: Table, context: "Context") -> Mapping[str, Array]:
        """Columns to add to the pipes. Without `fitting_length`, the table's lengths count."""
        return {}

    @abstractmethod
    def loss(self, flow: Floats, pipes: Table) -> Floats:
        """The pressure that each pipe loses at a flow of zero or more. The core adds the sign."""

    def slope(self, flow: Floats, pipes: Table) -> Floats:
        """How fast the loss grows with flow. By default it is worked out numerically."""
        step = 1e-6 * flow + 1e-12
        return (self.loss(flow + step, pipes) - self.loss(flow, pipes)) / step

    def worksheet(self, sheet: "Worksheet") -> Sequence[Column]:
        """The columns of the calculation sheet, in the form that this method's readers know."""
        return sheet.plain()

    def formulas(self, options: Values, units: str) -> Iterable[Block]:
        """The formulas used, for the report."""
        return ()

    def sections(self, scenario: "ScenarioResult") -> Iterable[Block]:
        """What follows a scenario's worksheet."""
        return ()


@dataclass(frozen=True)
class PipeSize:
    """One size of a material: diameters in metres, and the DN that its fittings count at."""

    nominal: int
    bore: float
    outside: float
    fitting_size: int


@dataclass(frozen=True)
class Material(Kind):
    """A kind of pipe. Where a DN has several `sizes`, the first is the one that a DN means.

    Methods pick their constants by `family`: `steel`, `copper`, `plastic`, `iron`, `lined-iron`.
    """

    name: str
    label: Text
    family: str
    #: Mass per volume of the wall.
    density: float
    sizes: tuple[PipeSize, ...]


@dataclass(frozen=True)
class Fitting(Kind):
    """A fitting's equivalent length by DN, with the bores that those lengths hold for."""

    name: str
    label: Text
    lengths: Mapping[int, float]
    bores: Mapping[int, float]
    #: The letters that stand for it on a calculation sheet, and in input such as `2E T`.
    code: str
    aliases: tuple[str, ...] = ()
    #: Whether a pipe that lists it leaves its run sideways.
    side_outlet: bool = False


@dataclass(frozen=True)
class Discharge:
    """Flow = k × pressure**exponent, and the minimums. Exponent 0 is the fixed flow `k`."""

    k: Floats
    exponent: Floats | float = 0.5
    min_pressure: Floats | float = nan
    min_flow: Floats | float = nan
    #: What each is to a standard: `sprinkler`, `drencher`, `curtain`, `hose`, `foam`, `other`.
    role: Array | str = "other"


class SinkType(Kind, ABC):
    """Something that lets water out."""

    @abstractmethod
    def discharge(self, sinks: Table, context: "Context") -> Discharge:
        """How all the sinks of this type flow."""


class ElementType(Kind, ABC):
    """What source and device types share."""

    #: `pump`, `control` (a control unit), `mains`, `storage` or `other`.
    role = "other"

    @abstractmethod
    def characteristic(self, values: Values, weight: float) -> Characteristic:
        """Pressure against flow. `weight` is the pressure of one metre of height."""

    def review(self, element: Element, scenario: "ScenarioResult") -> Working:
        """Results, checks and report blocks for one element in one scenario."""
        return Working()


class SourceType(ElementType, ABC):
    """Something that gives water at a node."""


class DeviceType(ElementType, ABC):
    """Anything between two nodes that is not a pipe."""


class Solver(Kind, ABC):
    """Another way to find a demand."""

    @abstractmethod
    def demand(self, exact: "Demand") -> "Demand":
        """This solver's answer. `exact` holds the network, its open outlets and the exact one."""


class Inspector(Kind, ABC):
    """Checks for every scenario. `table_fields` adds to `options`, `pipes`, `sinks`, `devices`."""

    table_fields: Mapping[str, tuple[Field, ...]] = {}

    @abstractmethod
    def review(self, scenario: "ScenarioResult") -> Working:
        """Checks, results and report blocks for one scenario."""


class Calculator(Kind, ABC):
    """Typed inputs to named results, with their working."""

    @abstractmethod
    def calculate(self, values: Values, setting: "Setting") -> Working:
        """Work it out, or raise `Refusal`."""

    def inputs(self, registry: "Registry") -> tuple[Field, ...]:
        """The input fields, for a calculator whose fields depend on other plugins."""
        return self.fields


class ProjectFormat(Kind, ABC):
    """A way to keep a project. The suffix `/` stands for a folder."""

    suffixes: tuple[str, ...]
    #: Whether help and messages suggest it. One that only explains a refusal does not.
    offered = True

    @abstractmethod
    def read(self, path: Path, registry: "Registry") -> Draft:
        """The file's rows with their places; `InputError` if it cannot be read at all."""

    def write(
        self, content: Mapping[str, Any], project: "Project", wording: Wording
    ) -> bytes | Mapping[str, bytes]:
        """The whole file, or a folder's files by name. Raises `Refusal`, as it does by default.

        `content` is the project's input as plain dicts, lists, strings, numbers and flags.
        """
        cause = _("This format can be read, but not written: {format}.", format=self.label)
        raise Refusal(cause, _("Save it in another format."))

    def owns(self, name: str) -> bool:
        """For a folder: whether a file of this name is read, and so must go unless rewritten."""
        return False


class DocumentFormat(Kind, ABC):
    """A way to write a report."""

    suffixes: tuple[str, ...]

    @abstractmethod
    def write(self, document: Document, wording: Wording, options: Values) -> bytes:
        """The whole file, or `Refusal`. `options` has a value for each of its `fields`."""


def signed_loss(method: Method, flow: Floats, pipes: Table) -> Floats:
    """A method's loss in the direction of each flow."""
    return np.copysign(method.loss(np.abs(flow), pipes), flow)
