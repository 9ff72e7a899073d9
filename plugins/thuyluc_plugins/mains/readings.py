"""The readings of a flow test, as points of flow and residual pressure."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from thuyluc.api import (
    FLOW,
    PRESSURE,
    Column,
    Field,
    Measure,
    Paragraph,
    Refusal,
    Sheet,
    Values,
    Working,
    _,
)
from thuyluc_plugins.mains.figures import EXPONENT
from thuyluc_plugins.mains.pitot import OUTLET_FIELDS, of_a_reading, pitot_flow

#: A reading further than this share of the static pressure from one line is suspect.
_SCATTER = 0.05

_RESIDUAL = Field("residual", PRESSURE, _("Residual pressure"), minimum=0, rivals=("readings",))
_FLOW = Field(
    "flow", FLOW, _("Test flow"), above=0, typical=(5e-4, 0.65), rivals=("pitot", "readings")
)
READING_FIELDS = (
    _RESIDUAL,
    _FLOW,
    *OUTLET_FIELDS,
    Field(
        "readings",
        "record",
        _("Readings"),
        many=True,
        fields=(
            Field("residual", PRESSURE, _RESIDUAL.label, required=True, minimum=0),
            Field("flow", FLOW, _FLOW.label, above=0, rivals=("pitot",)),
            *map(of_a_reading, OUTLET_FIELDS),
        ),
        rivals=("residual", "flow", "pitot"),
        note=_("For a test at several flows: each has a residual, and a flow or pitot pressures."),
    ),
)


class Point(NamedTuple):
    """A test flow in m³/s, and the residual pressure at that flow in Pa."""

    flow: float
    residual: float


def measured_flow(working: Working, reading: Values, tag: str = "") -> float:
    """The flow of one reading, as given or from its pitot pressures."""
    mend = _("Give either flow, or pitot with diameter and coefficient.")
    if reading["pitot"] and reading["flow"] is not None:
        raise Refusal(_("Both a flow and pitot pressures are given."), mend, "flow")
    if reading["pitot"]:
        return pitot_flow(working, reading, tag)
    if reading["flow"] is None:
        raise Refusal(_("The test flow is missing."), mend)
    return float(reading["flow"])


def tested_points(working: Working, values: Values) -> list[Point]:
    """The points of the test, from the least flow to the greatest."""
    static = values["static"]
    if not values["readings"]:
        return [_point(working, values, static)]
    for name in ("residual", "flow", "pitot"):
        if values[name] not in (None, ()):
            cause = _('"{name}" is given beside the readings.', name=name)
            raise Refusal(cause, _("Move it into a reading, or leave it out."), name)
    points = []
    for number, own in enumerate(values["readings"], 1):
        reading = {**own, **{f.name: own[f.name] or values[f.name] for f in OUTLET_FIELDS}}
        try:
            points.append(_point(working, reading, static, str(number)))
        except Refusal as refusal:
            cause = _("Reading {number}: {cause}", number=number, cause=refusal.cause)
            raise Refusal(cause, refusal.mend, "readings") from refusal
    if len(points) > 1:
        _show_readings(working, static, points)
    return falling(points)


def falling(points: Iterable[Point]) -> list[Point]:
    """The points in order of flow, none with more pressure than was read at a smaller flow.

    >>> falling([Point(0.04, 4e5), Point(0.02, 3e5), Point(0.02, 3.5e5)])
    [Point(flow=0.02, residual=300000.0), Point(flow=0.04, residual=300000.0)]
    """
    kept: list[Point] = []
    for flow, residual in sorted(points):
        if not kept or flow > kept[-1].flow * (1 + 1e-9):
            kept.append(Point(flow, min(residual, kept[-1].residual) if kept else residual))
    return kept


def refuse_no_drop(static: float, residual: float) -> None:
    """Raise `Refusal` unless the residual pressure is below the static pressure."""
    if residual >= static:
        cause = _(
            "The residual pressure, {residual}, is not below the static pressure, {static}.",
            residual=Measure(residual, PRESSURE),
            static=Measure(static, PRESSURE),
        )
        mend = _("Check whether they are swapped, or test at a flow that lowers the pressure.")
        raise Refusal(cause, mend, "residual")


def _point(working: Working, reading: Values, static: float, tag: str = "") -> Point:
    if reading["residual"] is None:
        mend = _("Give residual with flow or pitot, or give readings.")
        raise Refusal(_("The residual pressure is missing."), mend)
    refuse_no_drop(static, reading["residual"])
    return Point(measured_flow(working, reading, tag), reading["residual"])


def _show_readings(working: Working, static: float, points: Sequence[Point]) -> None:
    """List the readings, and warn if they scatter about their least-squares line."""
    flows, residuals = zip(*points, strict=True)
    drops = [((flow / max(flows)) ** EXPONENT, static - residual) for flow, residual in points]
    slope = sum(x * drop for x, drop in drops) / sum(x * x for x, _drop in drops)
    worst = Measure(max(abs(drop - slope * x) for x, drop in drops), PRESSURE)
    credited = [min(r for q, r in points if q <= flow) for flow in flows]
    columns = [
        Column(_("Reading"), [str(number + 1) for number in range(len(points))]),
        Column(_FLOW.label, flows, FLOW),
        Column(_RESIDUAL.label, residuals, PRESSURE),
        Column(_("Residual pressure credited"), credited, PRESSURE),
    ]
    said = _(
        "The supply line runs from the static pressure through each reading, straight on the "
        "Q^1.85 axis. No reading is credited with more than one at a smaller flow."
    )
    working.blocks += [Sheet(columns), Paragraph(said)]
    working.results["readings"] = [
        {"flow": Measure(flow, FLOW), "residual": Measure(residual, PRESSURE)}
        for flow, residual in points
    ]
    working.keep("misfit", _("Greatest distance of a reading from one straight line"), worst)
    if worst.value > _SCATTER * static:
        working.warnings.append(
            _(
                "The readings do not lie on one line: one is {worst} from it. Check them, or "
                "repeat the test.",
                worst=worst,
            )
        )
