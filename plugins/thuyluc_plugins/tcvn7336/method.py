"""Friction by specific resistance: TCVN 7336:2021, Annex B."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from thuyluc.api import (
    NUMBER,
    SHARE,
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
from thuyluc_plugins.tcvn7336.pump_pressure import pump_pressure
from thuyluc_plugins.tcvn7336.resistance import ROUGHNESS, resistances
from thuyluc_plugins.tcvn7336.tables import TRAITS
from thuyluc_plugins.tcvn7336.worksheet import origins, pipe_table

#: Local losses as a share of the friction (B.3.13).
_USUAL_SHARE = 0.2


def friction_loss(a: Floats, flow: Floats, length: Floats) -> Floats:
    """The friction loss of a pipe, in Pa, by clause B.2.5.

        P = A·Q²·L / 100    (P in MPa, Q in L/s, L in m)

    `a` is the specific resistance A = 1/KT, in the standard's units. `flow` is in m³/s and `length`
    in m. The formula holds for fully rough flow, which is usual in fire pipework.

    >>> round(float(friction_loss(1 / 3.65, 0.002, 3.65)))
    40000
    """
    megapascals = a * (flow * 1000) ** 2 * length / 100
    return megapascals * 1e6


class AnnexB(Method):
    """The method `tcvn7336`."""

    name = "tcvn7336"
    traits = {
        **TRAITS,
        "annex_b": True,
        "sheet_alone": True,
        "default_for_units": ("tcvn",),
        "starter_criteria": {"standard": "tcvn7336", "group": "1", "room_height": "{room_height}"},
    }
    label = _("Specific resistance (TCVN 7336:2021, Annex B)")
    aliases = ("TCVN", "TCVN 7336:2021")
    exponent = 2.0
    default_material = "steel-water-gas"
    fields = (
        Field(
            "a",
            NUMBER,
            _("Specific resistance A"),
            above=0,
            rivals=("kt", "roughness"),
            for_one_size=True,
            note=_("For Q in L/s, whatever the project's units."),
        ),
        Field(
            "kt",
            NUMBER,
            _("Pipe characteristic KT"),
            minimum=1e-6,
            rivals=("a", "roughness"),
            for_one_size=True,
            note=_("For Q in L/s, whatever the project's units."),
        ),
        Field(
            "roughness",
            "choice",
            _("Roughness"),
            choices=tuple(ROUGHNESS),
            labels=ROUGHNESS,
            rivals=("a", "kt"),
            note=_("Takes A from that column of Table B.1."),
        ),
    )
    options = (
        Field(
            "local_losses",
            SHARE,
            _("Local losses"),
            default=_USUAL_SHARE,
            minimum=0,
            maximum=1,
            choices=("fittings",),
            labels={"fittings": _("Fittings")},
            note=_("A share of each pipe's friction (B.3.13), or fittings to count those listed."),
        ),
    )

    def weight(self, options: Values) -> float:
        """The pressure of 1 m of height, in Pa. Clause B.3.9 has Z = H/100, in MPa and m."""
        return 1e4

    def prepare(self, pipes: Table, context: Context) -> Mapping[str, Array]:
        share = context.options["local_losses"]
        by_fittings = share == "fittings"
        allowance = np.full(pipes.size, 0.0 if by_fittings else share)
        if by_fittings:
            local = context.fitting_lengths(pipes)
            context.assume(
                _(
                    "Local losses are those of the listed fittings, at the equivalent lengths of "
                    "NFPA 13, Table 28.2.3.1.1; TCVN 7336 has no such table."
                )
            )
        else:
            # Friction is proportional to length, so a share of the friction is added as extra
            # length.
            local = allowance * pipes["length"]
            _explain_share(share, pipes, context)
        return {**resistances(pipes, context), "fitting_length": local, "allowance": allowance}

    def loss(self, flow: Floats, pipes: Table) -> Floats:
        return friction_loss(pipes["specific_resistance"], flow, pipes["total_length"])

    def slope(self, flow: Floats, pipes: Table) -> Floats:
        return 2 * flow * self.loss(np.ones_like(flow), pipes)

    def worksheet(self, sheet: Worksheet) -> list[Column]:
        return pipe_table(sheet)

    def formulas(self, options: Values, units: str) -> Iterator[Block]:
        yield Formula(_("Flow of a head (B.2.2)"), "q = 10 * K * sqrt(P)")
        yield Formula(_("Friction loss by KT (B.2.5)"), "P_DĐ = Q**2 * L / (100 * K_T)")
        yield Formula(_("Friction loss by A (B.2.5)"), "P_DĐ = A * Q**2 * L / 100")
        share, by_length = options["local_losses"], "A * Q**2 * F / 100"
        if share == "fittings":
            yield Formula(_("Local loss, by equivalent length"), f"P_CB = {by_length}")
        else:
            label = _("Local loss, as a share (B.3.13) and by any extra equivalent length")
            yield Formula(label, f"P_CB = {share:g} * P_DĐ + {by_length}")
        yield Formula(_("Pressure loss"), "P_f = P_DĐ + P_CB")
        yield Formula(_("Pressure for elevation"), "P_e = (z_t - z_s) / 100")
        yield Paragraph(
            _("These formulas take flows in L/s, lengths in m and pressures in MPa; A = 1/KT.")
        )

    def sections(self, scenario: ScenarioResult) -> Iterable[Block]:
        return [*origins(scenario), *pump_pressure(scenario)]


def _explain_share(share: float, pipes: Table, context: Context) -> None:
    context.assume(
        _(
            "Local losses are {share} of each pipe's friction (B.3.13).",
            share=Measure(share, SHARE),
        )
    )
    if 0 < share < _USUAL_SHARE:
        said = _(
            "Local losses of {share} are less than the {usual} of clause B.3.13.",
            share=Measure(share, SHARE),
            usual=Measure(_USUAL_SHARE, SHARE),
        )
        context.warn(said)
    if count := sum(map(bool, pipes["fittings"])):
        listed = pipes.take(np.flatnonzero([bool(one) for one in pipes["fittings"]]))
        quiet = replace(context, refuse_row=lambda row, refusal: None)
        is_covered = quiet.fitting_lengths(listed).sum() <= share * pipes["length"].sum()
        said = _(
            "Some pipes ({count}) list fittings, which are not counted since local losses are "
            "{share} of friction. Set local_losses to fittings to count them instead.",
            count=count,
            share=Measure(share, SHARE),
        )
        if share:
            context.assume(said)
        if not (share and is_covered):
            context.warn(said)
