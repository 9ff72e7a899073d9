"""The supply line of a main on the Q^1.85 axis, corrected from the test gauge to the node."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from thuyluc.api import (
    BORE,
    FLOW,
    GRADIENT,
    LENGTH,
    NUMBER,
    PRESSURE,
    SHARE,
    Field,
    Floats,
    Measure,
    Refusal,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.mains.figures import EXPONENT, FLOW_TEST, psi
from thuyluc_plugins.mains.readings import Point, falling, tested_points

_MAIN = ("main_length", "main_diameter", "main_c")
MOVING_FIELDS = (
    Field(
        "derating",
        SHARE,
        _("Seasonal derating"),
        minimum=0,
        maximum=0.9,
        note=_("The share taken off both the static and the residual pressure."),
    ),
    Field(
        "gauge_height",
        LENGTH,
        _("Height of the gauge above the node"),
        minimum=-1e3,
        maximum=1e3,
        note=_("Negative if the gauge stood lower."),
    ),
    Field(
        "main_length",
        LENGTH,
        _("Length of main from the tee on to the gauge"),
        above=0,
        note=_("Only where all the test flow passed the tee first, as in a dead-end main."),
    ),
    Field("main_diameter", BORE, _("Inside diameter of that main"), minimum=0.02, maximum=10),
    Field("main_c", NUMBER, _("Hazen-Williams C of that main"), minimum=40, maximum=160),
    Field("date", "text", _("Date of the test")),
    Field("place", "text", _("Place of the test")),
)


@dataclass(frozen=True)
class Line:
    """The supply line at the node.

        P = S − (S − R)·(Q / Q_t)^1.85

    `static` is S and `residual` is R, in Pa. `flow` is Q_t, the greatest flow tested, in m³/s.
    With readings at smaller flows, it bends at each. Past Q_t it then follows the steeper of this
    line and the line through the last two readings.
    """

    static: float
    residual: float
    flow: float
    #: The static pressure at the node without derating, in Pa. It includes `lift`.
    highest: float = 0.0
    #: The pressure added at the node by the height of the gauge, in Pa.
    lift: float = 0.0
    #: The readings at smaller flows, in order, as they are credited at the node.
    bends: tuple[Point, ...] = ()

    @cached_property
    def _corners(self) -> tuple[Point, ...]:
        return (Point(0.0, self.static), *self.bends, Point(self.flow, self.residual))

    def __call__(self, flow: Floats) -> Floats:
        """The pressure in Pa at `flow`, which is in m³/s and is zero or more."""
        x = (flow / self.flow) ** EXPONENT
        axis, residuals, slope = self._straightened
        return np.where(x > 1, self.residual + (x - 1) * slope, np.interp(x, axis, residuals))

    @cached_property
    def _straightened(self) -> tuple[Floats, Floats, float]:
        """The corners on an axis of (Q / Q_t)^1.85, and the slope past the last."""
        flows, residuals = np.array(self._corners).T
        return (flows / self.flow) ** EXPONENT, residuals, self._slope(*self._beyond)

    def show_pressure(
        self, working: Working, name: str | None, label: Text, flow: float
    ) -> Measure:
        """Add the step that finds the pressure at `flow` to `working`, and return its result."""
        pieces = (piece for piece in pairwise(self._corners) if flow <= piece[1].flow)
        start, end = next(pieces, self._beyond)
        equation = "P = S - (S - R) * (Q / Q_t)**1.85"
        if start.flow:
            equation = "P = R_1 - (R_1 - R_2) * (Q**1.85 - Q_1**1.85) / (Q_2**1.85 - Q_1**1.85)"
        terms = _terms(start, end)
        return working.step(name, label, equation, PRESSURE, Q=Measure(flow, FLOW), **terms)

    def show_flow(self, working: Working, name: str, pressure: float) -> Measure:
        """Add the step that finds the flow at a residual `pressure`, and return its result."""
        pieces = (piece for piece in pairwise(self._corners) if pressure >= piece[1].residual)
        start, end = next(pieces, self._beyond)
        left = Measure(pressure, PRESSURE)
        label = _("Flow available at {pressure}", pressure=left)
        equation = "Q = Q_t * ((S - P) / (S - R))**0.54"
        if start.flow:
            equation = (
                "Q = (Q_1**1.85 + (Q_2**1.85 - Q_1**1.85) * (R_1 - P) / (R_1 - R_2))**(1 / 1.85)"
            )
        return working.step(name, label, equation, FLOW, P=left, **_terms(start, end))

    def cautions(self, flow: float, pressure: float) -> list[Text]:
        """Warnings if `flow` is more than was tested, or leaves too little pressure in the main.

        `pressure` is the pressure at the node at that flow, in Pa.
        """
        found, drawn = [], Measure(flow, FLOW)
        if flow > self.flow * (1 + 1e-6):
            found.append(
                _(
                    "{flow} is more than the {tested} that was tested, so the pressure there is "
                    "extrapolated.",
                    flow=drawn,
                    tested=Measure(self.flow, FLOW),
                )
            )
        lowest, least = pressure - max(self.lift, 0.0), psi(FLOW_TEST["least_residual_psi"])
        if lowest < least * (1 - 1e-6):
            found.append(
                _(
                    "Drawing {flow} leaves {pressure} in the main, less than the {least} that "
                    "water companies commonly require.",
                    flow=drawn,
                    pressure=Measure(lowest, PRESSURE),
                    least=Measure(least, PRESSURE),
                )
            )
        return found

    @cached_property
    def _beyond(self) -> tuple[Point, Point]:
        """The two points whose line is followed past the greatest flow tested."""
        first, before, last = self._corners[0], *self._corners[-2:]
        return min((first, last), (before, last), key=lambda piece: self._slope(*piece))

    def _slope(self, start: Point, end: Point) -> float:
        run = (end.flow / self.flow) ** EXPONENT - (start.flow / self.flow) ** EXPONENT
        return float((end.residual - start.residual) / run)


def _terms(start: Point, end: Point) -> dict[str, Measure]:
    first, last = Measure(start.residual, PRESSURE), Measure(end.residual, PRESSURE)
    if not start.flow:
        return {"S": first, "R": last, "Q_t": Measure(end.flow, FLOW)}
    flows = {"Q_1": Measure(start.flow, FLOW), "Q_2": Measure(end.flow, FLOW)}
    return {"R_1": first, "R_2": last, **flows}


def credited_line(working: Working, values: Values, weight: float) -> Line:
    """The supply line at the node, from a flow test. Each step is added to `working`.

    The corrections are made in this order: friction from the tee to the gauge, seasonal derating,
    height of the gauge. `weight` is the pressure of one metre of height, in Pa.
    """
    *bends, (flow, tested) = tested_points(working, values)
    static, residual = Measure(values["static"], PRESSURE), Measure(tested, PRESSURE)
    if any(values[name] is not None for name in _MAIN):
        gain = _friction_gain(working, values, flow, static.value - tested)
        label = _("Residual pressure at the tee")
        residual = working.step(None, label, "R = R_0 + P_f", PRESSURE, R_0=residual, P_f=gain)
        # A smaller flow loses less in that main, so it gains less.
        gained = ((q, r + gain.value * (q / flow) ** EXPONENT) for q, r in bends)
        *bends, last = falling(
            [*(Point(q, min(r, static.value)) for q, r in gained), Point(flow, residual.value)]
        )
        residual = Measure(last.residual, PRESSURE)

    def both(labels: tuple[Text, Text], change: str, **terms: Measure) -> list[Measure]:
        return [
            working.step(None, label, f"{s} = {s}_0 {change}", PRESSURE, **{f"{s}_0": p}, **terms)
            for s, label, p in zip("SR", labels, (static, residual), strict=True)
        ]

    if values["derating"]:
        labels = _("Static pressure, derated"), _("Residual pressure, derated")
        static, residual = both(labels, "* (1 - d)", d=Measure(values["derating"], SHARE))
    lift = 0.0
    if values["gauge_height"]:
        lift = working.step(
            "elevation_gain",
            _("Pressure gained from the gauge's height"),
            "P_e = w * h",
            PRESSURE,
            w=Measure(weight, GRADIENT),
            h=Measure(values["gauge_height"], LENGTH),
        ).value
        labels = _("Static pressure at the node"), _("Residual pressure at the node")
        static, residual = both(labels, "+ P_e", P_e=Measure(lift, PRESSURE))
    working.keep("static", _("Static pressure credited"), static)
    working.keep("residual", _("Residual pressure credited"), residual)
    working.keep("flow", _("Test flow"), Measure(flow, FLOW))
    kept = 1 - (values["derating"] or 0.0)
    moved = tuple(Point(q, r * kept + lift) for q, r in bends)
    return Line(static.value, residual.value, flow, values["static"] + lift, lift, moved)


def _friction_gain(working: Working, values: Values, flow: float, drop: float) -> Measure:
    """The Hazen-Williams loss from the tee to the gauge at the test `flow`, in m³/s.

    It is added back to the residual pressure, because the system's water does not pass that pipe.
    Raises `Refusal` if it is not less than `drop`, the whole pressure drop of the test in Pa.
    """
    if missing := [name for name in _MAIN if values[name] is None]:
        cause = _("The main from the tee to the gauge lacks: {names}.", names=missing)
        raise Refusal(cause, _("Give all of {names}, or none.", names=list(_MAIN)))
    gain = working.step(
        "friction_gain",
        _("Friction from the tee to the gauge, gained back"),
        "P_f = 4.52 * Q_t**1.85 * L / (C**1.85 * d**4.87)",
        PRESSURE,
        "psi",
        Q_t=Measure(flow, FLOW, "gpm"),
        L=Measure(values["main_length"], LENGTH, "ft"),
        C=values["main_c"],
        d=Measure(values["main_diameter"], BORE, "in"),
    )
    if gain.value >= drop:
        cause = _(
            "The main from the tee to the gauge would lose {gain}, but the test lost only {drop} "
            "in all.",
            gain=gain,
            drop=Measure(drop, PRESSURE),
        )
        mend = _("Check its length, bore and C. If it is fed from both ends, claim no gain.")
        raise Refusal(cause, mend, "main_length")
    return gain
