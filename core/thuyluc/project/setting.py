"""What a calculator or a standard knows of its project, and one pipe outside any network."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from thuyluc.base.errors import Refusal
from thuyluc.base.table import Table
from thuyluc.base.text import Text, _
from thuyluc.document.blocks import Column
from thuyluc.interfaces.context import Context
from thuyluc.interfaces.kinds import Method
from thuyluc.interfaces.registry import Registry
from thuyluc.interfaces.schema import LOCAL_LOSSES, option_fields, pipe_fields
from thuyluc.interfaces.worksheet import Worksheet
from thuyluc.model.fields import Field, Values
from thuyluc.model.network import Network
from thuyluc.model.state import Outlets, State
from thuyluc.project.reading.pipes import prepare_pipes


@dataclass(frozen=True)
class Setting:
    """What a calculator, a standard or a starter is told of the project around it."""

    #: The plugins in use.
    registry: Registry
    #: The project's friction method, if it names one.
    method: Method | None
    #: The project's unit system. Use it only to choose how to show or round something.
    units: str
    #: The values under `options`.
    options: Values = dataclasses.field(default_factory=dict)
    #: For a calculator: the name of the standard of the first scenario that has one.
    standard: str | None = None
    #: The values under the top-level keys that plugins add, as in `Project.extras`.
    extras: Values = dataclasses.field(default_factory=dict)
    #: For a standard: the rows of `Network.sinks` that the scenario lists as open; under
    #: `open: auto`, the sprinklers of its zone. It is `None` while the sinks are not known.
    open_sinks: Table | None = None

    @staticmethod
    def pipe_fields(registry: Registry) -> tuple[Field, ...]:
        """The fields that `pipe` needs values for: those of a pipe, and every method's options."""
        return _one_pipe_fields(registry)

    def pipe(self, method: Method, values: Values) -> "OnePipe":
        """Prepare one pipe just as a project's pipes are, from the `values` of `pipe_fields`.

        Raises `Refusal` if they do not describe a pipe that the method can calculate.
        """
        return _one_pipe(self, method, values)


@dataclass(frozen=True)
class OnePipe:
    """A single pipe outside any network, for a calculator. `Setting.pipe` makes one."""

    #: The friction method.
    method: Method
    #: The values of that method's options.
    options: Values
    #: One row, with the columns of `Network.pipes`.
    table: Table
    #: What the method assumed.
    assumptions: Sequence[Text]
    #: What the method warns of.
    warnings: Sequence[Text]
    _setting: Setting

    def loss(self, flow: float) -> float:
        """The pressure lost in Pa, at a flow of zero or more in m³/s."""
        return float(self.method.loss(np.array([flow]), self.table)[0])

    def worksheet(self, flow: float, rise: float = 0.0) -> Sequence[Column]:
        """The pipe's row of the method's calculation sheet, with zero pressure at its outlet.

        `rise` is the height of the outlet above the inlet, in m.
        """
        method, loss, weight = self.method, self.loss(flow), self.method.weight(self.options)
        nodes = Table(2, {"id": np.array(["1", "2"], object), "elevation": np.array([0.0, rise])})
        pipes = self.table.adding({"from": np.array([0]), "to": np.array([1])})
        network = Network(nodes, pipes, Table(0, {}), (), (), method, weight, 0)
        pressure, flows = np.array([loss + weight * rise, 0.0]), np.array([flow])
        state = State(pressure, np.zeros(2), flows, np.array([loss]), np.zeros(0), flows)
        fittings, units = self._setting.registry.fittings, self._setting.units
        outlets = Outlets.fixed([1], flows)
        return method.worksheet(Worksheet(network, outlets, state, 1, fittings, units, True))


def _one_pipe_fields(registry: Registry) -> tuple[Field, ...]:
    """The pipe fields and the options of every method. An option left out is the project's."""
    # A flag that is left out reads as false, which would overrule the project; a choice does not.
    options = (
        replace(
            field,
            kind="choice",
            choices=("true", "false"),
            labels={"true": _("Yes"), "false": _("No")},
        )
        if field.kind == "flag"
        else field
        for field in option_fields(registry)
    )
    return (*pipe_fields(registry), *(replace(field, default=None) for field in options))


def _one_pipe(setting: Setting, method: Method, values: Values) -> OnePipe:
    """Prepare the pipe that the values of `Setting.pipe_fields` describe, or raise `Refusal`."""
    registry, assumptions, warnings = setting.registry, list[Text](), list[Text]()
    own = (LOCAL_LOSSES, *method.options)
    options = {field.name: _option(field, values, setting) for field in own}
    for field in option_fields(registry):
        if field.name not in options and values.get(field.name) is not None:
            unused = {"method": method.name, "name": field.name}
            warnings.append(_("The method {method} does not use the option {name}.", **unused))
    fields, given = pipe_fields(registry, method), {**values, **options}
    for field in (*fields, *method.options):
        if field.required and given[field.name] is None:
            cause = _('"{name}" ({label}) is missing.', name=field.name, label=field.label)
            raise Refusal(cause, _("Add it."), field.name)

    def refuse(row: int, refusal: Refusal) -> None:
        raise refusal

    columns = {
        field.name: np.array([values[field.name]], float if field.is_number else bool)
        if field.is_number or field.kind == "flag"
        else np.fromiter([values[field.name]], object, 1)
        for field in fields
    }
    named = Table(1, {**columns, "id": np.array(["1-2"], object)})
    context = Context(
        options, registry, refuse, warnings.append, assumptions.append, (), setting.extras
    )
    table = prepare_pipes(named, method, context, setting.units)
    return OnePipe(method, options, table, assumptions, warnings, setting)


def _option(field: Field, values: Values, setting: Setting) -> object:
    value = values[field.name]
    if value is None:
        stated = setting.options.get(field.name)
        return field.default if stated is None else stated
    return value == "true" if field.kind == "flag" else value
