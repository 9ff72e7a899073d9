"""The method `epanet`: EPANET's three friction laws, and minor losses."""

from collections.abc import Iterator, Mapping
from math import pi

import numpy as np

from thuyluc.api import (
    BORE,
    NUMBER,
    PRESSURE,
    Array,
    Block,
    Context,
    Facts,
    Field,
    Floats,
    Formula,
    Measure,
    Method,
    Paragraph,
    Table,
    Values,
    _,
    some,
)
from thuyluc_plugins.epanet import friction
from thuyluc_plugins.epanet.friction import BORE_POWER, FLOW_POWER

#: The pipe field that each law takes its roughness from.
ROUGHNESS_FIELDS = {"h-w": "c", "d-w": "wall_roughness", "c-m": "manning_n"}
#: The default C, which the fittings' lengths also assume, and the default for unlined iron.
_USUAL_C, _IRON_C = 120.0, 100.0
MINOR_LOSS = Field(
    "minor_loss",
    NUMBER,
    _("Minor loss coefficient"),
    default=0.0,
    minimum=0,
    note=_("In velocity heads."),
)


def water_weight(specific_gravity: float) -> float:
    """The pressure of one metre of height, in Pa: 0.4333 psi/ft times the specific gravity."""
    return friction.PSI_PER_FOOT * PRESSURE.factor("psi") / friction.FOOT * specific_gravity


class EpanetMethod(Method):
    """The method `epanet`. It has no `exponent`: friction plus minor loss is not one power law."""

    name = "epanet"
    traits = {"town_networks": True}
    label = _("EPANET's formulas")
    fields = (
        Field("c", NUMBER, _("Hazen-Williams C"), minimum=1, maximum=1000),
        Field("wall_roughness", BORE, _("Wall roughness"), minimum=0),
        Field("manning_n", NUMBER, _("Manning's n"), above=0, maximum=1),
        MINOR_LOSS,
    )
    options = (
        Field(
            "headloss",
            "choice",
            _("EPANET's friction law"),
            default="h-w",
            choices=tuple(ROUGHNESS_FIELDS),
        ),
        Field(
            "specific_gravity", NUMBER, _("Specific gravity"), default=1.0, minimum=0.1, maximum=20
        ),
        Field(
            "relative_viscosity",
            NUMBER,
            _("Kinematic viscosity relative to water"),
            default=1.0,
            minimum=1e-3,
        ),
    )

    def weight(self, options: Values) -> float:
        return water_weight(options["specific_gravity"])

    def prepare(self, pipes: Table, context: Context) -> Mapping[str, Array]:
        options, bore = context.options, pipes["bore"]
        law, weight = options["headloss"], self.weight(options)
        name = ROUGHNESS_FIELDS[law]
        roughness = _c_factors(pipes, context) if law == "h-w" else pipes[name]
        cause = _("The friction law {law} needs {name} for every pipe.", law=law, name=name)
        context.refuse(np.isnan(roughness), cause, _("Add it."), name)
        power, columns = 2.0, {name: roughness}
        fittings = context.fitting_lengths(pipes, BORE_POWER if law == "h-w" else 0.0)
        if law == "h-w":
            power, fittings = FLOW_POWER, fittings * (roughness / _USUAL_C) ** FLOW_POWER
            resistance = friction.HAZEN_WILLIAMS / (roughness**FLOW_POWER * bore**BORE_POWER)
        elif law == "c-m":
            resistance = friction.MANNING * roughness**2 / bore**5.333
        else:
            cause = _("The wall roughness is not less than the bore.")
            context.refuse(roughness >= bore, cause, _("Check the value."), name)
            viscosity = friction.WATER_VISCOSITY * options["relative_viscosity"]
            resistance = friction.DARCY / bore**5
            columns["reynolds_per_flow"] = 4 / (pi * viscosity * bore)
        minor = np.asarray(friction.minor_resistance(pipes["minor_loss"], bore))
        return {
            **columns,
            "fitting_length": fittings,
            "flow_power": np.full(pipes.size, power),
            "friction_resistance": weight * resistance,
            "minor_resistance": weight * minor,
        }

    def loss(self, flow: Floats, pipes: Table) -> Floats:
        resistance = pipes["friction_resistance"] * pipes["total_length"]
        if "reynolds_per_flow" in pipes:
            reynolds = np.maximum(flow * pipes["reynolds_per_flow"], 1e-30)
            relative = pipes["wall_roughness"] / pipes["bore"]
            resistance = resistance * friction.friction_factor(reynolds, relative)
        loss: Floats = (
            resistance * flow ** pipes["flow_power"] + pipes["minor_resistance"] * flow**2
        )
        return loss

    def formulas(self, options: Values, units: str) -> Iterator[Block]:
        law, weight = options["headloss"], self.weight(options)
        per_length = {
            "h-w": f"{friction.HAZEN_WILLIAMS:.6g} * Q**1.852 / (C**1.852 * d**4.871)",
            "c-m": f"{friction.MANNING:.6g} * n**2 * Q**2 / d**5.333",
            "d-w": f"{friction.DARCY:.6g} * f * Q**2 / d**5",
        }
        yield Formula(_("Head lost per length"), f"i = {per_length[law]}")
        if law == "d-w":
            yield Formula(_("Friction factor in laminar flow, up to Re = 2000"), "f = 64 / Re")
            yield Formula(
                _("Friction factor in turbulent flow, from Re = 4000 (Swamee-Jain)"),
                "f = 0.25 / log10(epsilon / (3.7 * d) + 5.74 / Re**0.9)**2",
            )
        yield Formula(_("Minor loss"), f"h_m = {friction.MINOR:.6g} * zeta * Q**2 / d**4")
        yield Formula(_("Pressure loss"), f"P_f = {weight:.6g} * (i * (L + F) + h_m)")
        yield Formula(_("Pressure for elevation"), f"P_e = {weight:.6g} * (z_t - z_s)")
        yield Paragraph(_("These are EPANET's formulas and constants, in m, m³/s and Pa."))
        yield Facts([(_("Specific gravity"), Measure(options["specific_gravity"], NUMBER))])


def _c_factors(pipes: Table, context: Context) -> Floats:
    lacking = np.isnan(pipes["c"])
    c: Floats = np.where(
        lacking, np.where(pipes["family"] == "iron", _IRON_C, _USUAL_C), pipes["c"]
    )
    for taken, count in zip(*np.unique(c[lacking], return_counts=True), strict=True):
        context.assume(
            _("Pipes that give no C ({count}) take C = {c}.", count=int(count), c=int(taken))
        )
    if ids := list(pipes["id"][(c < 30) | (c > 160)] if "id" in pipes else ()):
        context.warn(_("These pipes have a C outside 30 to 160: {ids}.", ids=some(ids)))
    return c
