"""An indoor hydrant, with its own orifice plate or reducing valve if it has one."""

from dataclasses import replace

import numpy as np

from thuyluc.api import (
    BORE,
    FLOW,
    PRESSURE,
    Context,
    Discharge,
    Field,
    Floats,
    Measure,
    Table,
    Values,
    _,
    read_data,
)
from thuyluc_plugins.outlets.fields import BAR, FIRE_WATER, building_figures
from thuyluc_plugins.outlets.orifice import OrificeOutlet
from thuyluc_plugins.outlets.rated import FIELDS, rated_discharge

_FIGURES = read_data(__file__, "figures.toml")
_PRESETS, _VALVES = _FIGURES["hydrants"], _FIGURES["valves"]["sizes"]
_LITRE = FLOW.factor("L/s")
#: The trait that gives the K of a plate from its bore and its pipe's.
_PLATE_K = "plate_k"
_REDUCERS = (
    Field(
        "orifice_bore",
        BORE,
        _("Bore of its orifice plate"),
        minimum=0.003,
        maximum=0.1,
        note=_("A plate in the hydrant's valve. It does not lower the pressure at no flow."),
    ),
    Field(
        "valve_setting",
        PRESSURE,
        _("Setting of its reducing valve"),
        above=0,
        typical=(1 * BAR, 12 * BAR),
        note=_("The pressure at the hydrant's outlet, flowing or not, is never higher."),
    ),
    Field(
        "valve_loss",
        PRESSURE,
        _("Loss in that valve"),
        minimum=0,
        typical=(0, 3 * BAR),
        note=_("When it is wide open, at the hydrant's least flow."),
    ),
)


class Hydrant(OrificeOutlet):
    """A valve with its hose and nozzle, given by `flow` and `pressure`, by `k` or by `preset`.

    With none of these it takes the figures of the building, which also raise any that are given.
    """

    name = "hydrant"
    label = _("Indoor hydrant")
    aliases = (
        "họng nước",
        "họng nước chữa cháy",
        "họng nước trong nhà",
        "họng vách tường",
        "họng nước vách tường",
    )
    asks = (FIRE_WATER, _PLATE_K)
    fields = (
        Field(
            "preset",
            "choice",
            _("Valve and nozzle tip"),
            choices=tuple(_PRESETS),
            rivals=("k", "flow", "pressure"),
            note=_("The usual flow and pressure, with 20 m of hose."),
        ),
        *FIELDS,
        *_REDUCERS,
    )

    def takes_defaults(self, context: Context) -> bool:
        # With a building, a row that gives nothing means its figures, and not the sprinklers' K.
        return building_figures(context) is None

    def discharge(self, sinks: Table, context: Context) -> Discharge:
        figures = building_figures(context)
        law = rated_discharge(_rated(sinks, context, figures), context, "hose")
        if figures:
            law = _raised(law, sinks, context, figures)
        least = _least_flow(law)
        most, sizes = np.array(_VALVES).T
        law = replace(law, valve_dn=sizes[np.searchsorted(most * _LITRE * (1 + 1e-9), least)])
        return _with_reducers(law, sinks, context)


def _rated(sinks: Table, context: Context, figures: Values | None) -> Table:
    """The rows, with the flow and the pressure of their presets, or else of the building."""
    flow, pressure, k = (sinks[name].copy() for name in ("flow", "pressure", "k"))
    is_bare = np.isnan(flow) & np.isnan(pressure) & np.isnan(k)
    for name, preset in _PRESETS.items():
        rows = sinks["preset"] == name
        context.refuse(
            rows & ~is_bare,
            _("The hydrant has both a preset and figures of its own."),
            _("Keep the preset, or the figures."),
            "preset",
        )
        rated_flow = preset["litres_per_second"] * _LITRE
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
    for row in np.flatnonzero(is_bare & np.isnan(flow)) if figures is not None else ():
        # A building that is refused is reported at its own place, so any figures will do.
        flow[row], pressure[row] = (
            figures["hydrant_needs"](sinks["zone"][row], np.nan) if figures else (_LITRE, BAR)
        )
    mend = _("Give flow and pressure, or k, or a preset: {names}.", names=list(_PRESETS))
    if figures is None:
        mend = _("{mend} Or give none, and state the building.", mend=mend)
    cause = _("The hydrant's discharge is not given in full.")
    context.refuse(np.isnan(k) & np.isnan(flow * pressure), cause, mend)
    return sinks.adding({"flow": flow, "pressure": pressure, "k": k})


def _least_flow(law: Discharge) -> Floats:
    least: Floats = np.nan_to_num(np.fmax(law.min_flow, law.k * np.sqrt(law.min_pressure)))
    return least


def _raised(law: Discharge, sinks: Table, context: Context, figures: Values) -> Discharge:
    """The law with the least flows that the building asks for. A hose reel keeps its own."""
    own, kinds = _least_flow(law), list(zip(sinks["zone"], np.nan_to_num(law.k), strict=True))
    needs = {kind: figures["hydrant_needs"](*kind)[0] for kind in set(kinds)}
    is_reel = (own > 0) & (own <= _VALVES[0][0] * _LITRE * (1 + 1e-9))
    asked = np.where(is_reel, np.nan, [needs[kind] for kind in kinds])
    rises = (asked > own * (1 + 1e-6)) & (own > 0)
    for before, after in sorted(set(zip(own[rises].tolist(), asked[rises].tolist(), strict=True))):
        said = _(
            "Hydrants that are given {own} are held to {asked}, which this building needs.",
            own=Measure(before, FLOW),
            asked=Measure(after, FLOW),
        )
        context.warn(said)
    duration = figures["indoor_duration"] or np.nan
    return replace(law, min_flow=np.fmax(law.min_flow, asked), duration=duration)


def _with_reducers(law: Discharge, sinks: Table, context: Context) -> Discharge:
    bore, setting, loss = (sinks[field.name] for field in _REDUCERS)
    least, pipe = _least_flow(law), np.asarray(law.valve_dn) / 1000
    plate_k, has_plate, has_valve = (
        context.registry.trait(_PLATE_K),
        ~np.isnan(bore),
        ~np.isnan(setting),
    )
    too_low = law.k * np.sqrt(setting) < least * (1 - 1e-9)
    needed = float(np.max((least[too_low] / law.k[too_low]) ** 2, initial=0.0))
    for marked, cause, mend, field in (
        (
            has_plate & has_valve,
            _("The hydrant has both an orifice plate and a reducing valve."),
            _("Remove one of them."),
            "orifice_bore",
        ),
        (
            has_plate & ((bore >= pipe) | (plate_k is None)),
            _("The orifice is not smaller than the hydrant's valve."),
            _("Check the value."),
            "orifice_bore",
        ),
        (
            too_low,
            _("The valve is set below the pressure that the hydrant needs."),
            _("Raise it to {least} or more.", least=Measure(needed, PRESSURE)),
            "valve_setting",
        ),
        (
            has_valve & (loss > 0) & (least == 0),
            _("The valve's loss holds at the hydrant's least flow, and it has none."),
            _("Add {name}.", name="min_flow"),
            "valve_loss",
        ),
    ):
        context.refuse(marked, cause, mend, field)
    if (has_valve & np.isnan(loss)).any():
        context.warn(_("A hydrant's reducing valve with no stated loss is taken to lose nothing."))
    inlet_k = np.full(sinks.size, np.inf)
    losing = has_valve & (loss > 0) & (least > 0)
    inlet_k[losing] = least[losing] / np.sqrt(loss[losing])
    for row in np.flatnonzero(bore < pipe) if plate_k else ():
        inlet_k[row] = plate_k(bore[row], pipe[row])
    return replace(law, inlet_k=inlet_k, setting=np.where(has_valve, setting, np.inf))
