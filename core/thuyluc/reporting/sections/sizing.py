"""What `thuyluc size` prints."""

from collections import defaultdict
from typing import Any

from thuyluc.base.nominal_sizes import size_name
from thuyluc.base.text import Text, _, some
from thuyluc.base.units import LENGTH, MASS, PRESSURE, SHARE, Measure
from thuyluc.calculation.result import Result
from thuyluc.document.blocks import Block, Document, Facts, Heading, Paragraph, Sheet
from thuyluc.reporting.sections.bill_of_materials import bill_blocks
from thuyluc.reporting.sections.summary import summary, warnings
from thuyluc.sizing.size import Sizing


def sizing_figures(sizing: Sizing) -> dict[str, Any]:
    """Mass and least margin before and after, and each pipe that changed."""
    old, new = sizing.before.project.network, sizing.after.project.network
    assert old is not None and new is not None
    before, after = sizing.masses
    return {
        "mass_before": Measure(before, MASS),
        "mass_after": Measure(after, MASS),
        "mass_saved": Measure(before - after, MASS),
        "margin_before": _least_margin(sizing.before),
        "margin_after": _least_margin(sizing.after),
        "changes": [
            {
                "id": old.pipes["id"][pipe],
                "length": Measure(float(old.pipes["length"][pipe]), LENGTH),
                "from": int(old.pipes["nominal"][pipe]),
                "to": int(new.pipes["nominal"][pipe]),
            }
            for pipe in sizing.changed
        ],
        "notes": sizing.notes,
    }


def sizing_printout(sizing: Sizing, units: str) -> Document:
    """The saving, the changes by size, and the summary of the sized project."""
    figures, (before, after) = sizing_figures(sizing), sizing.masses
    share = Measure(abs(1 - after / before) if before else 0.0, SHARE)
    change = Text("{mass} ({share})", {"mass": Measure(abs(before - after), MASS), "share": share})
    rows: list[tuple[Text | str, object]] = [
        (_("Pipes changed"), len(sizing.changed)),
        (_("Mass of pipe before"), figures["mass_before"]),
        (_("Mass of pipe after"), figures["mass_after"]),
        (_("Mass saved") if after <= before else _("Mass added"), change),
        (_("Least margin before"), figures["margin_before"]),
        (_("Least margin left"), figures["margin_after"]),
    ]
    blocks: list[Block] = [Facts([row for row in rows if row[1] is not None])]
    ids: dict[tuple[int, int], list[str]] = {}
    lengths: dict[tuple[int, int], float] = defaultdict(float)
    for pipe in figures["changes"]:
        ids.setdefault(sizes := (pipe["from"], pipe["to"]), []).append(pipe["id"])
        lengths[sizes] += pipe["length"].value
    changes = [
        (
            *(size_name(size, units) for size in sizes),
            Measure(lengths[sizes], LENGTH),
            some(ids[sizes], 4),
        )
        for sizes in sorted(ids)
    ]
    if changes:
        blocks.append(
            Sheet.of_rows([_("Old size"), _("New size"), _("Length"), _("Pipes")], changes)
        )
    blocks += map(Paragraph, sizing.notes)
    blocks += bill_blocks(sizing.after.bill, units) if sizing.after.bill else []
    blocks += [Heading(_("The sized project"))]
    return Document(
        sizing.after.project.title, [*blocks, *summary(sizing.after), *warnings(sizing.after)]
    )


def _least_margin(result: Result) -> Measure | None:
    margins = [scenario.supply.usable_margin for scenario in result.scenarios if scenario.supply]
    return Measure(min(margins), PRESSURE) if margins else None
