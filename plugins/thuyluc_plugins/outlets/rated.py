"""Outlets that are rated by a flow at a pressure, such as foam generators."""

from dataclasses import replace

import numpy as np

from thuyluc.api import (
    FLOW,
    PRESSURE,
    Context,
    Discharge,
    Field,
    Floats,
    Table,
    _,
)
from thuyluc_plugins.outlets.fields import BAR, METRIC_K, MIN_FLOW, MIN_PRESSURE, MODEL, K
from thuyluc_plugins.outlets.orifice import OrificeOutlet

_RATING = ("flow", "pressure", "preset")
FIELDS = (
    Field(
        "flow",
        FLOW,
        _("Rated flow"),
        above=0,
        maximum=100,
        typical=(3e-4, 0.07),
        rivals=("k", "preset"),
    ),
    Field(
        "pressure",
        PRESSURE,
        _("Rated pressure"),
        minimum=0.01 * BAR,
        maximum=1000 * BAR,
        typical=(0.5 * BAR, 12.5 * BAR),
        rivals=("k", "preset"),
        note=_("At the inlet. The outlet must get at least this pressure."),
    ),
    replace(K, typical=(15 * METRIC_K, 1500 * METRIC_K), rivals=_RATING),
    replace(MIN_PRESSURE, rivals=_RATING),
    replace(MIN_FLOW, rivals=_RATING),
    MODEL,
)


def k_factor(flow: Floats, pressure: Floats) -> Floats:
    """The K-factor of an orifice in turbulent flow, in SI.

        K = Q / √P

    `flow` is Q in m³/s. `pressure` is P in Pa, above zero.

    >>> float(k_factor(np.array(0.005), np.array(250_000.0)))
    1e-05
    """
    return flow / np.sqrt(pressure)


class FoamGenerator(OrificeOutlet):
    """An outlet for foam solution, given by `flow` and `pressure`, or by `k`."""

    name = "foam-generator"
    label = _("Foam generator")
    fields = FIELDS

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        context.refuse(
            np.isnan(sinks["k"]) & np.isnan(sinks["flow"] * sinks["pressure"]),
            _("The generator's discharge is not given in full."),
            _("Give flow and pressure, or k."),
        )
        return rated_discharge(sinks, context, "foam")


def rated_discharge(sinks: Table, context: Context, role: str) -> Discharge:
    """The discharge of rated outlets. K is `k`, or comes from `flow` and `pressure`.

    `flow` and `pressure` are also minimums, even when only one of them is given with `k`.
    """
    rated_k = k_factor(sinks["flow"], sinks["pressure"])
    context.refuse(
        ~np.isnan(sinks["k"] * rated_k),
        _("k, flow and pressure are all given, and any two fix the third."),
        _("Remove one of them."),
        "k",
    )
    return Discharge(
        np.where(np.isnan(rated_k), sinks["k"], rated_k),
        0.5,
        np.fmax(sinks["pressure"], sinks["min_pressure"]),
        np.fmax(sinks["flow"], sinks["min_flow"]),
        role,
    )
