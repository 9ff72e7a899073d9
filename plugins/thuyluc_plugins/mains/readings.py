"""The readings of a flow test, reduced to one point of flow and residual pressure."""

from collections.abc import Sequence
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
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.mains.figures import EXPONENT, psi
from thuyluc_plugins.mains.pitot import OUTLET_FIELDS, of_a_reading, pitot_flow

#: One division of a test gauge, in psi.
_GAUGE_DIVISION = 1.0
#: A reading further than this share of the static pressure from the line is suspect.
_SCATTER = 0.05

_RESIDUAL = Field("residual", PRESSURE, _("Residual pressure"), minimum=0, rivals=("readings",))
_FLOW = Field("flow", FLOW, _("Test flow"), above=0, rivals=("pitot", "readings"))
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


def tested_point(working: Working, values: Values) -> Point:
    """The greatest flow tested, with its residual pressure. Several readings go through `fit`."""
    static = values["static"]
    if not values["readings"]:
        return _point(working, values, static)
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
    if len(points) == 1:
        return points[0]
    point = fit(static, points)
    _show_fit(working, static, points, point)
    return point


def fit(static: float, points: Sequence[Point]) -> Point:
    """Fit a supply line to the readings, and return its point at the greatest flow.

    The line starts at `static` (Pa) and is fitted by least squares on the Q^1.85 axis. It is then
    lowered until it is not above the reading of greatest flow, and at most one gauge division above
    any other. Without that allowance, a gauge error at a small flow would be greatly magnified.

    >>> fit(6e5, [Point(0.02, 5.9e5), Point(0.04, 3e5)])
    Point(flow=0.04, residual=300000.0)
    """
    most = max(point.flow for point in points)
    drops = [((flow / most) ** EXPONENT, static - residual) for flow, residual in points]
    best = sum(x * drop for x, drop in drops) / sum(x * x for x, _drop in drops)
    bounds = (drop if x == 1 else (drop - psi(_GAUGE_DIVISION)) / x for x, drop in drops)
    return Point(most, static - max(best, *bounds))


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


def _show_fit(working: Working, static: float, points: Sequence[Point], line: Point) -> None:
    flows, residuals = zip(*points, strict=True)
    fitted = [static - (static - line.residual) * (flow / line.flow) ** EXPONENT for flow in flows]
    misfits = [read - on_line for read, on_line in zip(residuals, fitted, strict=True)]
    worst = Measure(max(map(abs, misfits)), PRESSURE)
    columns = [
        Column(_("Reading"), [str(number + 1) for number in range(len(points))]),
        Column(_FLOW.label, flows, FLOW),
        Column(_RESIDUAL.label, residuals, PRESSURE),
        Column(_("On the line"), fitted, PRESSURE),
        Column(_("Above the line by"), misfits, PRESSURE),
    ]
    said: Text = _(
        "The line runs through the static point on the Q^1.85 axis. It is fitted by least "
        "squares, then lowered until it is not above the reading of greatest flow, nor more than "
        "{division} above any other. No reading is more than {worst} from it.",
        division=Measure(psi(_GAUGE_DIVISION), PRESSURE),
        worst=worst,
    )
    working.blocks += [Sheet(columns), Paragraph(said)]
    working.results["readings"] = [
        {"flow": Measure(flow, FLOW), "residual": Measure(residual, PRESSURE)}
        for flow, residual in points
    ]
    working.keep("misfit", _("Greatest distance of a reading from the line"), worst)
    if worst.value > _SCATTER * static:
        working.warnings.append(
            _(
                "The readings do not lie on one line: one is {worst} from it. Check them, or "
                "repeat the test.",
                worst=worst,
            )
        )
