"""Give each pipe its bore, and let the method prepare it."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from thuyluc.base.errors import Refusal
from thuyluc.base.nominal_sizes import Size
from thuyluc.base.table import Table
from thuyluc.base.text import _
from thuyluc.interfaces.context import Context
from thuyluc.interfaces.kinds import Material, Method, PipeSize
from thuyluc.project.reading.local_losses import allowance
from thuyluc.project.reading.sizes import Match, match_size


def prepare_pipes(
    pipes: Table, method: Method, context: Context, units: str, material: str | None = None
) -> Table:
    """Add each pipe's bore and lengths, and the method's columns. Refused rows are left out.

    `material` is that of the pipes that name none; by default, the method's.
    """
    pipes, kept = _with_bores(pipes, material or method.default_material, context, units)
    refused = []

    def refuse_row(row: int, refusal: Refusal) -> None:
        refused.append(row)
        context.refuse_row(kept[row], refusal)

    of_kept = replace(context, refuse_row=refuse_row, own_fittings=method.fittings)
    try:
        added = dict(method.prepare(pipes, of_kept))
    except Refusal as refusal:
        # It does not say which pipe, so the first stands for all.
        for row in range(min(pipes.size, 1)):
            refuse_row(row, refusal)
        added = {}
    if "total_length" in added:
        said = _(
            "The method {method} gives total_length, which is not used. It should give "
            "fitting_length.",
            method=method.name,
        )
        context.warn(said)
    if "fitting_length" not in added:
        added["fitting_length"] = of_kept.fitting_lengths(pipes)
    if (share := allowance(pipes, method, context)) is not None:
        added["allowance"] = share
        added["fitting_length"] = added["fitting_length"] + share * pipes["length"]
    equivalent = added["fitting_length"] + pipes["extra_length"]
    total = added["total_length"] = pipes["length"] + equivalent
    added.setdefault("local_share", equivalent / np.where(total > 0, total, 1.0))
    pipes = pipes.adding(added)
    if not refused:
        with np.errstate(all="ignore"):
            still, moving = (method.loss(speed * pipes["bore"] ** 2, pipes) for speed in (0.0, 1.0))
        for row in np.flatnonzero(~((still == 0) & np.isfinite(moving) & (moving >= 0)))[:5]:
            cause = _(
                'The method "{method}" of the plugin "{plugin}" gives no usable loss for this '
                "pipe: NaN, a negative loss, or a loss at no flow.",
                method=method.name,
                plugin=context.registry.owner(method),
            )
            mend = _("Give the fields that the method needs, or tell the plugin's author.")
            refuse_row(int(row), Refusal(cause, mend))
    return pipes


def _with_bores(
    pipes: Table, default: str, context: Context, units: str
) -> tuple[Table, list[int]]:
    """The pipes with the columns that follow from size and material, and the rows kept."""
    materials: Mapping[str, Material] = context.registry.materials
    found: dict[tuple[str, Size], Match] = {}
    kept, made = [], []
    own_bore = (~np.isnan(pipes["diameter"])).tolist()
    names = [name or default for name in pipes["material"]]
    for row, key in enumerate(zip(names, pipes["size"], strict=True)):
        name, size = key
        try:
            if name not in materials:
                cause = _('"{typed}" is not known.', typed=name)
                raise Refusal(cause, context.registry.unknown(name, dict(materials)), "material")
            if own_bore[row]:
                nominal = _named_size(materials, name, size)
                made.append(PipeSize(nominal, pipes["diameter"][row], np.nan, nominal))
            elif size is None:
                raise Refusal(_("The pipe has no size."), _("Give size, or the bore as diameter."))
            else:
                if (match := found.get(key)) is None:
                    match = found[key] = match_size(materials, name, size, units)
                made.append(match.made)
                names[row] = match.material.name
            kept.append(row)
        except Refusal as refusal:
            context.refuse_row(row, refusal)
    for said in dict.fromkeys(said for match in found.values() for said in match.warnings):
        context.warn(said)
    for said in dict.fromkeys(said for match in found.values() for said in match.assumptions):
        context.assume(said)
    unnamed = sum(name is None for name in pipes["material"])
    if unnamed and default in materials:
        context.assume(
            _(
                "Pipes that name no material ({count}) are taken as {material}.",
                count=unnamed,
                material=materials[default].label,
            )
        )
    if len(kept) < pipes.size:
        pipes, names = pipes.take(np.array(kept, np.intp)), [names[row] for row in kept]
    turns = {name for name, fitting in context.registry.fittings.items() if fitting.side_outlet}
    columns = {
        "material": np.array(names, object),
        "family": np.array([materials[name].family for name in names], str),
        "bore": np.array([size.bore for size in made], float),
        "outside": np.array([size.outside for size in made], float),
        "nominal": np.array([size.nominal for size in made], np.intp),
        "fitting_size": np.array([size.fitting_size for size in made], np.intp),
        "side_outlet": np.array(
            [any(name in turns for name, _count in listed) for listed in pipes["fittings"]], bool
        ),
    }
    return pipes.adding(columns), kept


def _named_size(materials: Mapping[str, Material], name: str, size: Size | None) -> int:
    """The DN of a pipe that gives its own bore. Its material need not be made in that size."""
    if size is None or size.outside is None:
        return (size and size.nominal) or 0
    try:
        return match_size(materials, name, size).made.nominal
    except Refusal:
        return size.nominal or 0
