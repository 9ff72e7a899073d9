"""The bill of materials, and the system's volume."""

import math
from collections.abc import Iterator

from thuyluc.base.nominal_sizes import size_name
from thuyluc.base.text import _
from thuyluc.base.units import BORE, K_FACTOR, LENGTH, MASS, VOLUME, Measure
from thuyluc.calculation.bill_of_materials import Bill
from thuyluc.document.blocks import Block, Column, Facts, Heading, Paragraph, Sheet


def bill_blocks(bill: Bill, units: str) -> Iterator[Block]:
    """A table each for pipe, fittings, sinks and devices. `units` decides how sizes are named."""
    yield Heading(_("Bill of materials"))
    if bill.pipes:
        yield from _pipes(bill, units)
    if fittings := bill.fittings:
        sizes = [
            size_name(item.nominal, units) if item.nominal else Measure(item.bore, BORE)
            for item in fittings
        ]
        yield Sheet(
            [
                Column(_("Fittings"), [item.fitting.label for item in fittings]),
                Column(_("Size"), sizes),
                Column(_("Quantity"), [item.count for item in fittings]),
            ]
        )
    if sinks := bill.sinks:
        columns = [Column(_("Sinks"), [item.kind.label for item in sinks])]
        if any(item.k > 0 for item in sinks):
            columns.append(Column(_("K-factor"), [item.k for item in sinks], K_FACTOR))
        if any(item.model for item in sinks):
            columns.append(Column(_("Make and model"), [item.model or "" for item in sinks]))
        yield Sheet([*columns, Column(_("Quantity"), [item.count for item in sinks])])
    if bill.devices:
        rows = [(kind.label, count) for kind, count in bill.devices]
        yield Sheet.of_rows([_("Devices"), _("Quantity")], rows)


def _pipes(bill: Bill, units: str) -> Iterator[Block]:
    pipes, sizes = bill.pipes, [item.size for item in bill.pipes]
    # A branch line's few litres would round to nothing in cubic metres.
    small = None if units == "us" else "L"
    yield Sheet(
        [
            Column(_("Material"), [item.material.label for item in pipes]),
            Column(_("Size"), [size_name(s.nominal, units) if s.nominal else "" for s in sizes]),
            Column(_("Outside diameter"), [size.outside for size in sizes], BORE),
            Column(_("Inside diameter"), [size.bore for size in sizes], BORE),
            Column(_("Length"), [item.length for item in pipes], LENGTH),
            Column(_("Mass"), [item.mass for item in pipes], MASS),
            Column(_("Water volume"), [item.volume for item in pipes], VOLUME, unit=small),
        ]
    )
    weighed = not all(math.isnan(item.mass) for item in pipes)
    mass = Measure(bill.mass, MASS) if weighed else _("Not known")
    yield Facts(
        [
            (_("Total length of pipe"), Measure(bill.length, LENGTH)),
            (_("Mass of the empty pipe, without fittings"), mass),
            (_("Water volume of the system"), Measure(bill.volume, VOLUME)),
        ]
    )
    if bill.unweighed_length:
        said = _(
            "The mass leaves out {length} of pipe that is given by its bore, with no wall.",
            length=Measure(bill.unweighed_length, LENGTH),
        )
        yield Paragraph(said, "warn")
