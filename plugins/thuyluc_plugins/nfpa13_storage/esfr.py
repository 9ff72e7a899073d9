"""The least pressure of ESFR heads: NFPA 13 (2025), Table 23.3.1."""

from typing import NamedTuple

from thuyluc.api import (
    K_FACTOR,
    LENGTH,
    PRESSURE,
    Check,
    Column,
    Measure,
    Paragraph,
    Refusal,
    Sheet,
    Table,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.nfpa13_storage.fields import ARRANGEMENTS
from thuyluc_plugins.nfpa13_storage.figures import FIGURES, SAME_K, is_within, table, us

TABLE = table("23.3.1")
_COLUMNS = FIGURES["table"]["columns"]
_LISTING = _("Or give heads, lines and min_pressure from a maker's listing or an insurer's sheet.")


class Cell(NamedTuple):
    """One design of the table, in ft, gpm/√psi and psi."""

    psi: float
    storage: int
    ceiling: int
    k: float
    orientation: str


def cells(values: Values, arrangement: str) -> list[Cell]:
    """Every design in a row that covers both heights. Nothing is interpolated."""
    name = {"EE": f"EE-{arrangement}"}.get(values["commodity"], values["commodity"])
    return [
        Cell(psi, storage, ceiling, *column)
        for storage, ceiling, *pressures in FIGURES["table"].get(name, FIGURES["table"]["CU"])
        if is_within(values["storage_height"], storage)
        and is_within(values["ceiling_height"], ceiling)
        for psi, column in zip(pressures, _COLUMNS, strict=True)
        if psi
    ]


def least_pressure(values: Values, heads: Table | None, working: Working) -> float:
    """Add the table's rows, and return the pressure in Pa that serves every one of some heads.

    Raises `Refusal` if the table has no design for them. With no heads yet, it returns zero.
    """
    found = {name: cells(values, name) for name in ARRANGEMENTS}
    if values["arrangement"]:
        found = {values["arrangement"]: found[values["arrangement"]]}
    if not (options := [own for own in found.values() if own]):
        cause = _("{table} has no design for this commodity at these heights.", table=TABLE)
        raise Refusal(cause, _("Check the heights. {mend}", mend=_LISTING), "storage_height")
    # Only exposed expanded plastics differ by their arrangement. With none, the worse one holds.
    offered = max(options, key=lambda own: min(own).psi)
    if values["commodity"] == "EE" and not values["arrangement"]:
        said = _("No arrangement is given, so the higher pressure of racks and piles is taken.")
        working.warnings.append(said)
    working.blocks += [Paragraph(_("The designs of {table} that cover this store:", table=TABLE))]
    working.blocks.append(_sheet(offered))
    if heads is None or not (rows := heads["role"] == "sprinkler").any():
        return 0.0
    stated = heads["orientation"][rows] if "orientation" in heads else [None] * rows.sum()
    kinds = dict.fromkeys(zip(heads["k"][rows].tolist(), stated, strict=True))
    chosen = [_cell(offered, k, orientation, working) for k, orientation in kinds]
    worst = max(chosen)
    if len({cell.psi for cell in chosen}) > 1:
        said = _(
            "The heads are of several types, and all are held to the highest of their pressures. "
            "Give each type a zone and a scenario."
        )
        working.warnings.append(said)
    heights = (us(feet, LENGTH) for feet in (worst.storage, worst.ceiling))
    row = dict(zip(("storage_height", "ceiling_height"), heights, strict=True))
    working.results["table"] = {**row, "min_pressure": us(worst.psi, PRESSURE)}
    said = _(
        "K{k} heads take {pressure}, from the row for {storage_height} of goods under a ceiling "
        "of {ceiling_height}.",
        k=worst.k,
        pressure=us(worst.psi, PRESSURE),
        **row,
    )
    working.blocks.append(Paragraph(said))
    return us(worst.psi, PRESSURE).value


def _cell(offered: list[Cell], k: float, orientation: str | None, working: Working) -> Cell:
    """The lowest pressure that any covering row allows one type of head."""
    own = [cell for cell in offered if abs(k / us(cell.k, K_FACTOR).value - 1) <= SAME_K]
    if not (fitting := [cell for cell in own if cell.orientation == (orientation or "pendent")]):
        cause = _(
            "{table} has no design for this store with these heads: K {k}, {orientation}.",
            table=TABLE,
            k=Measure(k, K_FACTOR),
            orientation=_named(orientation or "pendent"),
        )
        names = [_head(cell) for cell in {cell[3:]: cell for cell in offered}.values()]
        raise Refusal(cause, _("It has designs for: {names}. {mend}", names=names, mend=_LISTING))
    cell = min(fitting)
    is_made_upright = [cell.k, "upright"] in _COLUMNS
    if orientation is None and is_made_upright and not any(c.orientation == "upright" for c in own):
        said = _("Only pendent heads of this K cover this store. Give the heads' orientation.")
        working.warnings.append(said)
        working.checks.append(
            Check("esfr-orientation", _("Orientation"), None, "<=", None, TABLE, "", said)
        )
    return cell


def _named(orientation: str) -> Text:
    names = {"pendent": _("Pendent"), "upright": _("Upright"), "sidewall": _("Sidewall")}
    return names[orientation]


def _head(cell: Cell) -> Text:
    return Text("K{k} ({way})", {"k": cell.k, "way": _named(cell.orientation)})


def _sheet(offered: list[Cell]) -> Sheet:
    """Each head's lowest pressure, with the row that it is in."""
    best = sorted(
        {cell[3:]: cell for cell in sorted(offered, reverse=True)}.values(), key=lambda c: c[3:]
    )
    return Sheet(
        [
            Column(_("Head"), list(map(_head, best))),
            Column(_("Storage up to"), [us(c.storage, LENGTH).value for c in best], LENGTH),
            Column(_("Ceiling up to"), [us(c.ceiling, LENGTH).value for c in best], LENGTH),
            Column(_("Least pressure"), [us(c.psi, PRESSURE).value for c in best], PRESSURE),
        ]
    )
