"""The pipe table of a Vietnamese calculation sheet."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from thuyluc.api import (
    BORE,
    FLOW,
    LENGTH,
    NUMBER,
    PRESSURE,
    SHARE,
    Block,
    Column,
    Measure,
    Paragraph,
    ScenarioResult,
    Text,
    Worksheet,
    _,
)

_NO_FLOW = 1e-8


def pipe_table(sheet: Worksheet) -> list[Column]:
    """The table's columns: nodes, flows, size, velocity, KT or A, lengths and pressures."""
    pipes = sheet.network.pipes
    shown = sheet.links[sheet.is_pipe]
    a, as_kt = sheet.of_pipes(pipes["specific_resistance"]), pipes["stated_as_kt"][shown]
    figures = []
    if as_kt.any():
        figures.append(Column(_("Pipe characteristic KT"), 1 / a, NUMBER, "K_T", digits=4))
    if not (figures and as_kt.all()):
        label = _("Specific resistance A")
        figures.append(Column(label, a, NUMBER, "A", digits=4, stacked=bool(figures)))

    lengths, local = [sheet["L"]], []
    if pipes["allowance"][shown].any():
        share = sheet.of_pipes(pipes["allowance"])
        label = _("Local losses as a share of friction")
        lengths.append(Column(label, share, SHARE, "beta", stacked=True))
        local.append("beta / 100 * P_DĐ")
        equivalent = pipes["extra_length"]
    else:
        equivalent = pipes["fitting_length"] + pipes["extra_length"]
    if equivalent[shown].any():
        lengths.append(replace(sheet["F"], values=sheet.of_pipes(equivalent), stacked=True))
        local.append(_loss_formula(figures[-1].symbol, "F", sheet.units))
    # Fittings are shown only if they count in the loss, and a device's name always.
    counted = (pipes["fitting_length"] > 0) & (pipes["allowance"] == 0)
    listed = [sheet["fittings"]] if counted[shown].any() else []
    if not (listed or sheet.is_pipe.all()):
        names = zip(sheet["fittings"].values, sheet.is_pipe, strict=True)
        listed = [Column(_("Device"), ["" if is_pipe else name for name, is_pipe in names])]
    friction = _loss_formula(figures[-1].symbol, "L", sheet.units)
    return [
        sheet["to"],
        sheet["from"].under(),
        sheet["z_t"],
        sheet["z_s"].under(),
        sheet["K"],
        sheet["q"],
        sheet["Q"].under(),
        sheet["DN"],
        sheet["d"].under(),
        sheet["v"],
        *figures,
        *listed,
        *lengths,
        sheet["P_t"],
        sheet["P_e"],
        replace(sheet["P_L"], symbol="P_DĐ", formula=friction),
        replace(sheet["P_F"], symbol="P_CB", formula=" + ".join(local) or None, stacked=True),
        sheet.live("P_s", "P_t + P_e + P_DĐ + P_CB"),
    ]


def origins(scenario: ScenarioResult) -> Iterator[Block]:
    """Where the resistance of each sort of pipe that flows comes from."""
    flows = np.array([area.state.flow for area in (scenario, *scenario.others)])
    pipes = scenario.network.pipes.take((np.abs(flows) > _NO_FLOW).any(axis=0))
    sorts = zip(pipes["bore"].tolist(), pipes["resistance_origin"], strict=True)
    known = {(bore, str(origin)): origin for bore, origin in sorts}
    if listed := [
        Text("{name}: {cause}", {"name": Measure(key[0], BORE), "cause": known[key]})
        for key in sorted(known)
    ]:
        yield Paragraph(_("Source of each resistance, by inside diameter: {pipes}.", pipes=listed))


def _loss_formula(figure: str, length: str, units: str) -> str:
    """The friction formula of clause B.2.5, with its constant converted to `units`."""
    flow, metres, pressure = (d.factor(units) / d.factor("tcvn") for d in (FLOW, LENGTH, PRESSURE))
    divisor = f"{100 * pressure / (flow**2 * metres):.12g}"
    if figure == "A":
        return f"A * Q**2 * {length} / {divisor}"
    return f"Q**2 * {length} / ({divisor} * K_T)"
