"""The pipe table of a Vietnamese calculation sheet."""

from dataclasses import replace

from thuyluc.api import FLOW, LENGTH, NUMBER, PRESSURE, SHARE, Column, Worksheet, _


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

    lengths, length = [sheet["L"]], "L"
    if pipes["allowance"][shown].any():
        share = sheet.of_pipes(pipes["allowance"])
        label = _("Local losses as a share of friction")
        lengths.append(Column(label, share, SHARE, "beta", stacked=True))
        length = "(1 + beta / 100) * L"
        equivalent = pipes["extra_length"]
    else:
        equivalent = pipes["fitting_length"] + pipes["extra_length"]
    if equivalent[shown].any():
        lengths.append(replace(sheet["F"], values=sheet.of_pipes(equivalent), stacked=True))
        length = f"({length} + F)"
    # Show fittings only if they count in the loss. Always show the name of a device.
    counted = (pipes["fitting_length"] > 0) & (pipes["allowance"] == 0)
    origins = sheet.of_pipes(pipes["resistance_origin"])
    for row, name in enumerate(sheet["fittings"].values):
        if not sheet.is_pipe[row]:
            origins[row] = name
    listed = [sheet["fittings"]] if counted[shown].any() else []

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
        Column(_("Source of the figure"), origins),
        *listed,
        *lengths,
        sheet["P_t"],
        sheet["P_e"],
        sheet.live("P_f", _loss_formula(figures[-1].symbol, length, sheet.units)),
        sheet["P_s"],
    ]


def _loss_formula(figure: str, length: str, units: str) -> str:
    """The friction formula of clause B.2.5, with its constant converted to `units`."""
    flow, metres, pressure = (d.factor(units) / d.factor("tcvn") for d in (FLOW, LENGTH, PRESSURE))
    divisor = f"{100 * pressure / (flow**2 * metres):.12g}"
    if figure == "A":
        return f"A * Q**2 * {length} / {divisor}"
    return f"Q**2 * {length} / ({divisor} * K_T)"
