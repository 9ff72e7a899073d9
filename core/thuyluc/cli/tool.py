"""`thuyluc tool`: a command for each calculator, with an option for each of its fields."""

from typing import Any

import click

from thuyluc.base.text import _
from thuyluc.base.units import UNIT_SYSTEMS
from thuyluc.calculation.calculate import calculate
from thuyluc.cli.console import Console, typed_values
from thuyluc.cli.usage import Command, Group
from thuyluc.interfaces.kinds import Calculator
from thuyluc.model.draft import Draft, Origin, Row, as_rows
from thuyluc.project.project import FORMAT
from thuyluc.project.reading.validate import validate


def command(console: Console) -> click.Command:
    """The calculators."""
    return _Tools(console, "tool", _("Run one calculator, and show its working."))


class _Tools(Group):
    """A group that makes its commands only when it is used, so that others start sooner."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        for calculator in self.console.registry.calculators.values():
            self.add_command(_tool(self.console, calculator))
        return super().parse_args(ctx, self.or_help(args))


def _tool(console: Console, calculator: Calculator) -> click.Command:
    fields = calculator.inputs(console.registry)

    def run(as_json: bool, units: str, **typed: Any) -> int:
        row, root = as_rows(typed_values(fields, typed)), Row(Origin())
        row["type"] = calculator.name
        root.update(format=FORMAT, units=units, calculations=[row])
        result = calculate(validate(Draft(root), console.registry))
        return console.show_result(result, units, as_json)

    options = [
        *console.field_options(calculator, fields),
        console.choice(
            "--units",
            _("Units of bare numbers and of the output; metric by default."),
            UNIT_SYSTEMS,
            default="metric",
        ),
        console.json_option(),
    ]
    return Command(console, calculator.name, calculator.label, options, run)
