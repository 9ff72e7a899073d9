"""The Darcy-Weisbach method, which NFPA 13 (2025) clause 28.2.2 asks for with antifreeze."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import pi

import numpy as np

from thuyluc.api import (
    BORE,
    GRADIENT,
    MASS_DENSITY,
    NUMBER,
    VELOCITY,
    VISCOSITY,
    Array,
    Block,
    Column,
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
    Worksheet,
    _,
    read_data,
)
from thuyluc_plugins.darcy.friction import friction_factor

_GRAVITY = 9.80665
#: Water at 20 °C, in kg/m³ and Pa·s.
_WATER_DENSITY, _WATER_VISCOSITY = 998.2, 1.002e-3
#: Limits of ε/d. Above the first, the end of Moody's chart, a pipe gets a warning. Above the
#: second, it is refused.
_CHARTED_ROUGHNESS, _POSSIBLE_ROUGHNESS = 0.05, 0.25


class DarcyWeisbach(Method):
    """The method `darcy`."""

    name = "darcy"
    label = _("Darcy-Weisbach with Colebrook's friction factor")
    fields = (
        Field(
            "wall_roughness",
            BORE,
            _("Wall roughness"),
            minimum=0,
            typical=(1e-6, 5e-3),
            note=_("By default, that of the material in service."),
        ),
    )
    options = (
        Field(
            "density",
            MASS_DENSITY,
            _("Density of the liquid"),
            default=_WATER_DENSITY,
            minimum=500,
            maximum=2500,
        ),
        Field(
            "viscosity",
            VISCOSITY,
            _("Dynamic viscosity of the liquid"),
            default=_WATER_VISCOSITY,
            minimum=1e-4,
            maximum=10,
            note=_("At the lowest temperature in service."),
        ),
    )

    def weight(self, options: Values) -> float:
        return float(options["density"] * _GRAVITY)

    def velocity_pressure_factor(self, options: Values) -> float | None:
        """The factor k of Pv = k·Q²/d⁴ in SI. From Pv = ρ·v²/2, k = 8·ρ/π²."""
        return float(8 * options["density"] / pi**2)

    def prepare(self, pipes: Table, context: Context) -> Mapping[str, Array]:
        density, viscosity = context.options["density"], context.options["viscosity"]
        _explain_liquid(density, viscosity, context)
        bore, roughness = pipes["bore"], _wall_roughness(pipes, context)
        if any(pipes["fittings"]):
            context.assume(
                _(
                    "Fittings count at their tabulated equivalent lengths, which are for "
                    "turbulent flow."
                )
            )
        return {
            "fitting_length": context.fitting_lengths(pipes),
            "wall_roughness": roughness,
            "liquid_density": np.full(pipes.size, density),
            "reynolds_per_flow": 4 * density / (pi * viscosity * bore),
        }

    def loss(self, flow: Floats, pipes: Table) -> Floats:
        return _loss_per_flow(flow, pipes)[0] * flow

    def slope(self, flow: Floats, pipes: Table) -> Floats:
        per_flow, power = _loss_per_flow(flow, pipes)
        return per_flow * power

    def worksheet(self, sheet: Worksheet) -> list[Column]:
        """The columns of NFPA 13's pipe table, with ε, Re and f in place of C."""
        pipes, units = sheet.network.pipes, sheet.units
        reynolds = np.abs(sheet.state.flow) * pipes["reynolds_per_flow"]
        moving = reynolds > 0
        f, _trend = friction_factor(np.where(moving, reynolds, 1.0), _relative_roughness(pipes))
        density = pipes["liquid_density"].max(initial=0.0)
        shown = VELOCITY.factor(units) ** 2 / (BORE.factor(units) * GRADIENT.factor(units))
        columns = (
            ("epsilon", _("Wall roughness"), pipes["wall_roughness"], BORE),
            ("Re", _("Reynolds number"), reynolds, NUMBER),
            ("f", _("Friction factor"), np.where(moving, f, np.nan), NUMBER),
        )
        own = {
            symbol: Column(label, sheet.of_pipes(values), dimension, symbol, digits=4)
            for symbol, label, values, dimension in columns
        }
        own["p"] = sheet.live("p", f"{density / 2 * shown:.12g} * f * v**2 / d")
        stacks = ["to from", "z_t z_s", "K", "q Q", "DN d epsilon", "fittings", "L F T", "v Re"]
        stacks += ["f p", "P_t P_e P_f", "P_s"] + ["P_v P_n"] * bool(
            sheet.network.velocity_pressure
        )
        return [
            replace(own.get(name) or sheet[name], stacked=line > 0)
            for stack in stacks
            for line, name in enumerate(stack.split())
        ]

    def formulas(self, options: Values, units: str) -> Iterator[Block]:
        yield Formula(_("Loss per length"), "p = f * rho * v**2 / (2 * d)")
        yield Formula(_("Reynolds number"), "Re = rho * v * d / mu")
        yield Formula(_("Friction factor in laminar flow, up to Re = 2000"), "f = 64 / Re")
        yield Formula(
            _("Friction factor in turbulent flow, from Re = 4000 (Colebrook)"),
            "f = 1 / (2 * log10(epsilon / (3.7 * d) + 2.51 / (Re * sqrt(f))))**2",
        )
        yield Formula(_("Pressure loss"), "P_f = p * (L + F)")
        yield Formula(_("Pressure for elevation"), f"P_e = {_GRAVITY} * rho * (z_t - z_s)")
        if options.get("velocity_pressure"):
            yield Formula(_("Velocity pressure"), "P_v = rho * v**2 / 2")
            yield Formula(_("Normal pressure"), "P_n = P_t - P_v")
        yield Paragraph(
            _("These formulas are in SI units. Between the two ranges, f follows a smooth curve.")
        )
        yield Facts(
            [
                (_("Density of the liquid"), Measure(options["density"], MASS_DENSITY)),
                (_("Dynamic viscosity of the liquid"), Measure(options["viscosity"], VISCOSITY)),
            ]
        )


def _loss_per_flow(flow: Floats, pipes: Table) -> tuple[Floats, Floats]:
    """The loss divided by the flow, ΔP/Q in Pa·s/m³, and the exponent d(ln ΔP)/d(ln Q).

        ΔP = 8·f·ρ·L·Q² / (π²·d⁵)

    `flow` is Q in m³/s, zero or more. ρ is in kg/m³; the total length L and the bore d are in m.
    """
    # In laminar flow f·Re is constant, so raising Re to 1 does not change the result. It avoids a
    # division by zero at zero flow.
    reynolds = np.maximum(flow * pipes["reynolds_per_flow"], 1.0)
    f, trend = friction_factor(reynolds, _relative_roughness(pipes))
    resistance = 8 * pipes["liquid_density"] * pipes["total_length"] / (pi**2 * pipes["bore"] ** 5)
    return resistance * f * reynolds / pipes["reynolds_per_flow"], 2 + trend


def _relative_roughness(pipes: Table) -> Floats:
    relative: Floats = pipes["wall_roughness"] / pipes["bore"]
    return relative


def _wall_roughness(pipes: Table, context: Context) -> Floats:
    usual, roughness = read_data(__file__, "roughness.toml"), pipes["wall_roughness"].astype(float)
    for name in dict.fromkeys(pipes["material"][np.isnan(roughness)]):
        material = context.registry.materials[name]
        rows = np.isnan(roughness) & (pipes["material"] == name)
        if material.family not in usual:
            cause = _("No wall roughness is known for {material}.", material=material.label)
            context.refuse(rows, cause, _("Give wall_roughness."), "wall_roughness")
            continue
        roughness[rows] = taken = usual[material.family] * BORE.factor("mm")
        context.assume(
            _(
                "{material}: pipes that give no roughness ({count}) take {roughness}.",
                material=material.label,
                count=int(rows.sum()),
                roughness=Measure(taken, BORE),
            )
        )
    relative = roughness / pipes["bore"]
    cause = _("The wall roughness is more than a quarter of the bore.")
    mend = _("Check its unit, as in 0.1 mm.")
    context.refuse(relative > _POSSIBLE_ROUGHNESS, cause, mend, "wall_roughness")
    if count := int((relative > _CHARTED_ROUGHNESS).sum()):
        context.warn(
            _(
                "Some pipes ({count}) have a wall roughness over 5% of the bore, which is outside "
                "the range of Colebrook's equation.",
                count=count,
            )
        )
    return roughness


def _explain_liquid(density: float, viscosity: float, context: Context) -> None:
    as_water = (density == _WATER_DENSITY, viscosity == _WATER_VISCOSITY)
    if all(as_water):
        context.assume(_("The liquid is water at 20 °C."))
        return
    if any(as_water):
        context.warn(
            _(
                "One of density and viscosity is still that of water at 20 °C. "
                "Give both for another liquid."
            )
        )
    context.assume(_("K-factors are used as given, with no correction for the liquid's density."))
