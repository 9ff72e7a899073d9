"""Outlets that are rated by a flow at a pressure: indoor hydrants and foam generators."""

from dataclasses import replace

import numpy as np

from thuyluc.api import (
    FLOW,
    PRESSURE,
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

_FIGURES = read_data(__file__, "figures.toml")
_PRESETS, _VALVES = _FIGURES["hydrants"], _FIGURES["valves"]["sizes"]
_RATING = ("flow", "pressure", "preset")
_FIELDS = (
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


class Hydrant(OrificeOutlet):
    """A valve with its hose and nozzle, given by `flow` and `pressure`, by `k` or by `preset`."""

    name = "hydrant"
    label = _("Indoor hydrant")
    aliases = (
        "họng nước",
        "họng nước chữa cháy",
        "họng nước trong nhà",
        "họng vách tường",
        "họng nước vách tường",
    )
    fields = (
        Field(
            "preset",
            "choice",
            _("Valve and nozzle tip"),
            choices=tuple(_PRESETS),
            rivals=("k", "flow", "pressure"),
            note=_("The usual flow and pressure, with 20 m of hose."),
        ),
        *_FIELDS,
    )

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        flow, pressure, k = (sinks[name].copy() for name in ("flow", "pressure", "k"))
        for name, preset in _PRESETS.items():
            rows = sinks["preset"] == name
            context.refuse(
                rows & ~(np.isnan(flow) & np.isnan(pressure) & np.isnan(k)),
                _("The hydrant has both a preset and figures of its own."),
                _("Keep the preset, or the figures."),
                "preset",
            )
            rated_flow = preset["litres_per_second"] * FLOW.factor("L/s")
            rated_pressure = preset["megapascals"] * PRESSURE.factor("MPa")
            flow[rows], pressure[rows], k[rows] = rated_flow, rated_pressure, np.nan
            if rows.any():
                context.assume(
                    _(
                        "A {preset} hydrant with 20 m of hose gives {flow} at {pressure}.",
                        preset=name,
                        flow=Measure(rated_flow, FLOW),
                        pressure=Measure(rated_pressure, PRESSURE),
                    )
                )
        context.refuse(
            np.isnan(k) & np.isnan(flow * pressure),
            _("The hydrant's discharge is not given in full."),
            _("Give flow and pressure, or k, or a preset: {names}.", names=list(_PRESETS)),
        )
        rated = sinks.adding({"flow": flow, "pressure": pressure, "k": k})
        law = _discharge(rated, context, "hose")
        least = np.fmax(law.min_flow, law.k * np.sqrt(law.min_pressure))
        most, sizes = np.array(_VALVES).T
        row = np.searchsorted(most * FLOW.factor("L/s") * (1 + 1e-9), np.nan_to_num(least))
        return replace(law, valve_dn=sizes[row])


class FoamGenerator(OrificeOutlet):
    """An outlet for foam solution, given by `flow` and `pressure`, or by `k`."""

    name = "foam-generator"
    label = _("Foam generator")
    fields = _FIELDS

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        context.refuse(
            np.isnan(sinks["k"]) & np.isnan(sinks["flow"] * sinks["pressure"]),
            _("The generator's discharge is not given in full."),
            _("Give flow and pressure, or k."),
        )
        return _discharge(sinks, context, "foam")


def _discharge(sinks: Table, context: Context, role: str) -> Discharge:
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
