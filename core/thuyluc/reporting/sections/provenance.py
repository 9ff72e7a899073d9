"""What lets a reader trace a report to its input and its program."""

import datetime
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

from thuyluc.base.text import Text, _
from thuyluc.base.units import FLOW, PRESSURE, Dimension, Measure
from thuyluc.calculation.result import Result
from thuyluc.document.blocks import Block, Facts, Paragraph
from thuyluc.project.content import content_hash


def provenance(result: Result, units: str, short: bool) -> Iterator[Block]:
    """The solver's worst imbalance, the versions, and a hash of the input."""
    project = result.project
    rows: list[tuple[Text | str, object]] = []
    if states := [scenario.state for scenario in result.scenarios]:
        flow = max(state.flow_imbalance for state in states)
        pressure = max(state.pressure_imbalance for state in states)
        rows.append((_("Worst flow imbalance at a node"), _at_most(flow, FLOW, units)))
        rows.append(
            (_("Worst pressure imbalance along a link"), _at_most(pressure, PRESSURE, units))
        )
    plugins: dict[str, list[str]] = {}
    for name, distribution in project.registry.versions.items():
        plugins.setdefault(distribution, []).append(name)
    rows.append((_("Program"), f"thuyluc {version('thuyluc')}"))
    if short:
        plugins.pop(f"thuyluc {version('thuyluc')}", None)
    rows += [(_("Plugins"), f"{', '.join(names)} ({by or '?'})") for by, names in plugins.items()]
    if name := Path(project.source.origin.file).name:
        rows.append((_("Input"), name))
    digest = content_hash(project)
    rows.append((_("SHA-256 of the input's content"), digest))
    rows.append((_("Printed on"), datetime.date.today()))
    yield Facts(rows)
    yield Paragraph(
        _(
            "The program is not listed or approved by any body, and its tables have not been "
            "checked against licensed copies of the standards."
        )
    )


def _at_most(value: float, dimension: Dimension, units: str) -> object:
    """An imbalance; or only "less than" a bound, where it is mere rounding."""
    bound = Measure(2e-5 * dimension.factor(units), dimension)
    return Measure(value, dimension) if value >= bound.value else Text("< {a}", {"a": bound})
