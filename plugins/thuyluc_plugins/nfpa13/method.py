"""Friction by Hazen-Williams, as NFPA 13 (2025) chapter 28 prescribes it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from thuyluc.api import (
    BORE,
    FLOW,
    GRADIENT,
    NUMBER,
    PRESSURE,
    Array,
    Block,
    Column,
    Context,
    Field,
    Floats,
    Formula,
    Measure,
    Method,
    Paragraph,
    ScenarioResult,
    Table,
    Values,
    Worksheet,
    _,
)
from thuyluc_plugins.nfpa13.c_factors import c_factors
from thuyluc_plugins.nfpa13.drops import equivalent_k
from thuyluc_plugins.nfpa13.figures import CLAUSES

_FLOW_POWER, _BORE_POWER = 1.85, 4.87
_PSI_PER_FOOT_OF_HEIGHT = 0.433


def friction_constant(units: str | None = None) -> float:
    """The constant of the Hazen-Williams formula in `units`, or in SI for `None`.

        p = 4.52·Q^1.85 / (C^1.85·d^4.87)    (clause 28.2.2.1)

    With 4.52, the loss p is in psi/ft, the flow Q in gpm and the bore d in inches. The constant is
    converted exactly; SI is Pa/m, m³/s and m. The formula holds for water in turbulent flow.

    >>> round(friction_constant("us"), 6), round(friction_constant("metric"), -3)
    (4.52, 605000.0)
    """
    gradient, flow, bore = (
        dimension.factor("us") / (dimension.factor(units) if units else 1.0)
        for dimension in (GRADIENT, FLOW, BORE)
    )
    return float(4.52 * gradient * bore**_BORE_POWER / flow**_FLOW_POWER)


def velocity_pressure_constant(units: str | None = None) -> float:
    """The constant of the velocity pressure formula in `units`, or in SI for `None`.

        Pv = 0.001123·Q² / d⁴    (clause 28.2.2.2)

    With 0.001123, Pv is in psi, the flow Q in gpm and the bore d in inches. SI is Pa, m³/s and m.

    >>> round(velocity_pressure_constant("metric"), 2)
    2.25
    """
    pressure, flow, bore = (
        dimension.factor("us") / (dimension.factor(units) if units else 1.0)
        for dimension in (PRESSURE, FLOW, BORE)
    )
    return 0.001123 * pressure * bore**4 / flow**2


class HazenWilliams(Method):
    """The method `nfpa13`."""

    name = "nfpa13"
    traits = {
        "orifice_ban": CLAUSES["orifice"],
        "foam_reserves": False,
        "default_for_units": ("us", "metric"),
        "starter_criteria": {"standard": "nfpa13", "hazard": "LH"},
    }
    label = _("Hazen-Williams (NFPA 13)")
    exponent = _FLOW_POWER
    fields = (
        Field(
            "c",
            NUMBER,
            _("Hazen-Williams C"),
            minimum=30,
            maximum=160,
            note=_("By default, that of the material when new."),
        ),
        Field(
            "age",
            NUMBER,
            _("Years in service"),
            minimum=0,
            maximum=75,
            rivals=("c",),
            note=_("Lowers C to that of old pipe."),
        ),
    )
    options = (
        Field(
            "dry_system",
            "flag",
            _("Dry-pipe or preaction system"),
            default=False,
            note=_("Steel that gives no c then takes C = 100."),
        ),
    )

    def weight(self, options: Values) -> float:
        return _PSI_PER_FOOT_OF_HEIGHT * GRADIENT.factor("us")

    def velocity_pressure_factor(self, options: Values) -> float | None:
        return velocity_pressure_constant()

    def prepare(self, pipes: Table, context: Context) -> Mapping[str, Array]:
        c = c_factors(pipes, context)
        return {
            "c": c,
            # Clause 28.2.3: the table's lengths hold for C = 120 and for its own bores.
            "fitting_length": context.fitting_lengths(pipes, _BORE_POWER)
            * (c / 120) ** _FLOW_POWER,
            "resistance": friction_constant() / (c**_FLOW_POWER * pipes["bore"] ** _BORE_POWER),
        }

    def loss(self, flow: Floats, pipes: Table) -> Floats:
        loss: Floats = pipes["resistance"] * pipes["total_length"] * flow**_FLOW_POWER
        return loss

    def slope(self, flow: Floats, pipes: Table) -> Floats:
        resistance = pipes["resistance"] * pipes["total_length"]
        slope: Floats = _FLOW_POWER * resistance * flow ** (_FLOW_POWER - 1)
        return slope

    def worksheet(self, sheet: Worksheet) -> list[Column]:
        """The columns of the pipe table, stacked in one block per pipe as in clause 28.4.2."""
        c = sheet.of_pipes(sheet.network.pipes["c"])
        own = {
            "C": Column(_("Hazen-Williams C"), c, NUMBER, "C", digits=4),
            "p": replace(sheet["p"], formula=_friction(sheet.units, 12)),
        }
        stacks = ["to from", "z_t z_s", "K", "q Q", "DN d", "fittings", "L F T", "C p", "v"]
        stacks += ["P_t P_e P_f", "P_s"] + ["P_v P_n"] * bool(sheet.network.velocity_pressure)
        return [
            replace(own.get(name) or sheet[name], stacked=line > 0)
            for stack in stacks
            for line, name in enumerate(stack.split())
        ]

    def sections(self, scenario: ScenarioResult) -> Iterator[Block]:
        return equivalent_k(scenario)

    def formulas(self, options: Values, units: str) -> Iterator[Block]:
        yield Formula(_("Friction loss per length (28.2.2.1)"), f"p = {_friction(units, 4)}")
        yield Formula(
            _("Equivalent length of fittings, from the table's length and bore (28.2.3)"),
            f"F = F_0 * (C / 120)**{_FLOW_POWER} * (d / d_0)**{_BORE_POWER}",
        )
        yield Formula(_("Friction loss of a pipe"), "P_f = p * (L + F)")
        weight = Measure(self.weight(options), GRADIENT).number(units)
        yield Formula(_("Pressure for elevation"), f"P_e = {weight:.4g} * (z_t - z_s)")
        if options.get("velocity_pressure"):
            constant = velocity_pressure_constant(units)
            yield Formula(_("Velocity pressure (28.2.2.2)"), f"P_v = {constant:.4g} * Q**2 / d**4")
            yield Formula(_("Normal pressure (28.2.2.3)"), "P_n = P_t - P_v")
        yield Paragraph(
            _(
                "Units: Q [{flow}], d [{bore}], p [{gradient}], P [{pressure}].",
                flow=FLOW.unit(units).symbol,
                bore=BORE.unit(units).symbol,
                gradient=GRADIENT.unit(units).symbol,
                pressure=PRESSURE.unit(units).symbol,
            )
        )


def _friction(units: str, digits: int) -> str:
    constant = f"{friction_constant(units):.{digits}g}"
    return f"{constant} * Q**{_FLOW_POWER} / (C**{_FLOW_POWER} * d**{_BORE_POWER})"
