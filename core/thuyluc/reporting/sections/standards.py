"""The families of standards side by side, and what one reader's report leaves out."""

from collections.abc import Iterator

import numpy as np

from thuyluc.base.text import Text, _
from thuyluc.base.units import FLOW, PRESSURE, Measure
from thuyluc.calculation.result import Result
from thuyluc.calculation.selection import by_family, family_of
from thuyluc.calculation.supply import Operating
from thuyluc.document.blocks import Block, Column, Paragraph, Sheet
from thuyluc.model.field_help import duty
from thuyluc.reporting.sections.checks import conclusion


def least_spare(point: Operating) -> float | None:
    """The pressure to spare at the worst-served sink, in Pa."""
    spare = point.state.normal_pressure[point.outlets.node] - point.outlets.need
    return None if np.isnan(spare).all() else float(np.nanmin(spare))


def side_by_side(result: Result) -> Iterator[Block]:
    """A column for each family of standards, if there are several, and one for all together."""
    if len(set(map(family_of, result.scenarios)) - {None}) < 2:
        return
    parts = {**by_family(result), _("All together"): result}
    found = [_figures(part) for part in parts.values()]
    for label in (_("Standard"), _("Method"), _("Scenarios")):
        found[-1][label] = None
    labels = [label for label in found[0] if any(own[label] for own in found)]
    columns = (
        Column(title, [own[label] or "" for label in labels])
        for title, own in zip(parts, found, strict=True)
    )
    yield Sheet([Column(_("Standards side by side"), labels), *columns])


def _figures(part: Result) -> dict[Text, object]:
    scenarios, concluded = part.scenarios, part._conclusion()
    areas = [area for one in scenarios for area in (one, *one.others)]
    demands = [area.demand for area in areas if area.demand]
    # A scenario that is fed around the demand node has only its operating point.
    points = [area.operating for area in areas if area.operating and not area.demand]
    flows = [float(demand.state.discharge.sum()) for demand in demands]
    flows += [point.flow for point in points]
    margins = [one.supply.usable_margin for one in scenarios if one.supply]
    margins += [spare for point in points if (spare := least_spare(point)) is not None]
    return {
        _("Standard"): list({one.basis.standard.label: 0 for one in scenarios if one.basis}),
        _("Method"): list({one.network.method.label: 0 for one in scenarios}),
        _("Scenarios"): [one.name for one in scenarios],
        _("Greatest demand, with hose"): flows and Measure(max(flows), FLOW),
        _("Highest pressure needed"): demands
        and Measure(max(d.pressure for d in demands), PRESSURE),
        _("Least margin"): margins and Measure(min(margins), PRESSURE),
        _("Duty needed of the pumps"): _duties(part),
        _("Water to be stored"): concluded["water"],
        _("Conclusion"): conclusion(list(part.checks())),
    }


def _duties(result: Result) -> list[Text]:
    needed = result._conclusion()["pump_duties"]
    return [duty(one["flow"].value, max(one["pressure"].value, 0.0)) for one in needed]


def left_out(result: Result) -> Iterator[Block]:
    """Name the scenarios and calculations that a part lacks, and what they ask of the supply."""
    if (whole := result._whole) is None:
        return
    named: list[Text | str] = [
        Text("{label} ({subject})", {"label": one.name, "subject": one.basis.standard.label})
        if one.basis
        else one.name
        for one in result.left_out
    ]
    kept = set(map(id, result.project.calculations))
    named += [c.name or c.calculator.label for c in whole.project.calculations if id(c) not in kept]
    yield Paragraph(
        _("This report and its verdict leave out: {names}.", names=named),
        "warn",
    )
    own, every = (part._conclusion()["water"] for part in (result, whole))
    if every and (own is None or every.value > own.value * (1 + 1e-6)):
        yield Paragraph(_("With those too, the water to be stored is {volume}.", volume=every))
    if _duties(whole) != _duties(result):
        yield Paragraph(_("With those too, the pumps must give {duty}.", duty=_duties(whole)))
    families = {*map(family_of, result.scenarios), None}
    # A reader is not told the other's verdict, but must not lose a failure of their own.
    if failed := [one.name for one in result.left_out if family_of(one) in families and not one.ok]:
        yield Paragraph(_("Of those left out, these fail a check: {names}.", names=failed), "bad")
