"""Sprinklers and drenchers, which follow Q = K·√P."""

from dataclasses import replace

import numpy as np

from thuyluc.api import (
    AREA,
    DENSITY,
    FLOW_PER_LENGTH,
    LENGTH,
    Context,
    Discharge,
    Field,
    Floats,
    Measure,
    Table,
    _,
    read_data,
)
from thuyluc_plugins.outlets.fields import BAR, METRIC_K, MIN_FLOW, MIN_PRESSURE, MODEL, K
from thuyluc_plugins.outlets.orifice import OrificeOutlet

_MM_PER_MIN = DENSITY.factor("mm/min")
# The typical range covers K2.8 to K33.6 (US). A US K typed as metric, or the reverse, falls outside
# it.
_SPRINKLER_K = replace(K, required=True, typical=(36 * METRIC_K, 520 * METRIC_K))
_DRENCHER_K = replace(K, required=True, typical=(15 * METRIC_K, 520 * METRIC_K))
# The typical range ends just under 7 bar, because a 7 with no unit usually means psi.
_HEAD_PRESSURE = replace(MIN_PRESSURE, typical=(0.3 * BAR, 6.95 * BAR))
_DENSITY = Field(
    "density",
    DENSITY,
    _("Design density"),
    minimum=0,
    maximum=1e4 * _MM_PER_MIN,
    typical=(1.5 * _MM_PER_MIN, 80 * _MM_PER_MIN),
    note=_("The head gives at least density × coverage."),
)
_COVERAGE = Field("coverage", AREA, _("Area per head"), above=0, maximum=1e5, typical=(1.5, 40))
_ORIENTATIONS = {"upright": _("Upright"), "pendent": _("Pendent"), "sidewall": _("Sidewall")}
_PLACING = (
    Field(
        "orientation",
        "choice",
        _("Orientation"),
        choices=tuple(_ORIENTATIONS),
        labels=_ORIENTATIONS,
    ),
    Field(
        "room",
        "text",
        _("Room"),
        note=_("Heads in different rooms may be of different types, and may stand close together."),
    ),
    Field(
        "baffled",
        "flag",
        _("Shielded from its neighbours' spray"),
        default=False,
        note=_("A baffle or a wall parts it from the nearest head, so no least spacing applies."),
    ),
)
_BY_AREA, _BY_LENGTH = ("density", "coverage"), ("curtain_length", "flow_per_length")


class Sprinkler(OrificeOutlet):
    """A sprinkler. It must meet `min_pressure`, `min_flow` and `density` × `coverage`, if given."""

    name = "sprinkler"
    label = _("Sprinkler")
    aliases = (
        "đầu phun",
        "đầu phun kín",
        "sprinkler hướng lên",
        "sprinkler hướng xuống",
        "đầu phun hướng lên",
        "đầu phun hướng xuống",
    )
    fields = (_SPRINKLER_K, _HEAD_PRESSURE, MIN_FLOW, _DENSITY, _COVERAGE, MODEL, *_PLACING)

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        least = sinks["min_pressure"], sinks["min_flow"]
        return Discharge(sinks["k"], 0.5, *least, "sprinkler", sinks["density"])


class Drencher(OrificeOutlet):
    """An open head. With a `curtain_length` it is part of a water curtain."""

    name = "drencher"
    label = _("Drencher")
    aliases = ("đầu phun hở",)
    fields = (
        _DRENCHER_K,
        _HEAD_PRESSURE,
        MIN_FLOW,
        replace(_DENSITY, rivals=_BY_LENGTH),
        replace(_COVERAGE, rivals=_BY_LENGTH),
        Field(
            "curtain_length",
            LENGTH,
            _("Curtain length per head"),
            above=0,
            maximum=1000,
            rivals=_BY_AREA,
            note=_("Makes the head part of a water curtain."),
        ),
        Field(
            "flow_per_length",
            FLOW_PER_LENGTH,
            _("Flow per length of curtain"),
            above=0,
            maximum=1,
            typical=(2e-4, 5e-3),
            rivals=_BY_AREA,
        ),
        MODEL,
    )

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        least = np.fmax(sinks["min_flow"], _curtain_flow(sinks, context))
        role = np.where(np.isnan(sinks["curtain_length"]), "drencher", "curtain").astype(object)
        return Discharge(sinks["k"], 0.5, sinks["min_pressure"], least, role, sinks["density"])


def _curtain_flow(sinks: Table, context: Context) -> Floats:
    length, rate = sinks["curtain_length"], sinks["flow_per_length"]
    context.refuse(
        np.isnan(length) & ~np.isnan(rate),
        _("The head has a flow_per_length but no curtain_length."),
        _("Give the length of curtain that one head makes as curtain_length."),
        "flow_per_length",
    )
    curtain = read_data(__file__, "figures.toml")["curtain"]
    usual = curtain["litres_per_second_per_metre"] * FLOW_PER_LENGTH.factor("L/(s·m)")
    if (~np.isnan(length) & np.isnan(rate)).any():
        context.assume(
            _(
                "A water curtain with no stated flow per metre is given {rate} ({clause}).",
                rate=Measure(usual, FLOW_PER_LENGTH),
                clause=curtain["clause"],
            )
        )
    flow: Floats = length * np.where(np.isnan(rate), usual, rate)
    return flow
