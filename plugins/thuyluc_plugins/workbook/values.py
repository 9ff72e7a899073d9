"""Convert a cell to the value of a field, using the unit in its header."""

import re
from collections.abc import Sequence
from typing import Any

from thuyluc.api import (
    BORE,
    FLOW,
    K_FACTOR,
    PRESSURE,
    SHARE,
    Dimension,
    Field,
    Literal,
    Place,
    Refusal,
    _,
    number_text,
)
from thuyluc_plugins.workbook.dates import as_date, size_of
from thuyluc_plugins.workbook.grid import Cell, Dated, Findings, Grid, Shown, Unread
from thuyluc_plugins.workbook.names import Header, is_among, is_unit

_BARE = re.compile(r"[-+−–‒]?[\d\s.,/⁄¼½¾-]*[\d¼½¾][.,]?(?:[eE][-+]?\d+)?")
_BELOW_ONE = re.compile(r"0?[.,]\d*[1-9]\d*")


class Slot:
    """Reads the cells of one field under one header. Raises `Refusal` if the two do not fit."""

    def __init__(
        self, fields: Sequence[Field], others: Sequence[Field], header: Header, units: str
    ) -> None:
        self.field = field = _meant(header, fields, others)
        self._header, self._units = header, _header_units(field, header, units)
        self._is_name = field.kind in ("text", "node")
        self._sign = _sign_of(header) if field.kind == "size" else ""
        self._has_warned = False

    def read(self, cell: Cell, grid: Grid, line: int, column: int, found: Findings) -> Any:
        """The cell's value. If the cell is not valid, record a mistake and return `None`."""
        if self._is_name and type(cell) is str:
            return cell
        if isinstance(cell, Shown):
            cell = self._as_shown(cell, grid.place(line, column), found)
        if self.field.kind == "size" and isinstance(cell, str) and len(cell) > 4:
            cell = as_date(cell) or cell
        if self.field.kind == "size" and isinstance(cell, Dated) and (size := size_of(cell)):
            cause = _("This size had become a date, and was read as {size}.", size=size)
            found.warn(cause, _("Format the column as Text."), grid.place(line, column))
            return size
        if self._sign and _is_in_millimetres(text := name_of(cell), self._units):
            if self._sign != "DN":
                found.depart_quietly(grid.place(line, column))
            if self._sign == "DN" or not found.is_literal:
                return self._sign + re.sub(r"[.,]0+$", "", text)
        try:
            return self._value(cell)
        except Refusal as refusal:
            found.refuse(refusal.cause, refusal.mend, grid.place(line, column))
            return None

    def _as_shown(self, cell: Shown, place: Place, found: Findings) -> Cell:
        """A number with the unit or the sign that its format shows, where the field can use it."""
        kind, number = self.field.kind, number_text(cell.number)
        if self._is_name or kind in ("size", "choice"):
            found.depart_quietly(place)
            return name_of(cell)
        if kind is K_FACTOR and cell.before.strip(" =").lower() == "k" and not cell.after:
            return f"K{number}"
        unit = cell.after or cell.before.strip()
        if not (isinstance(kind, Dimension) and is_unit(unit)):
            return cell.stored if cell.number == cell.stored else cell.number
        own, stated = kind.find(unit), [kind.find(one) for one in self._header.units]
        if own and stated and own not in stated and not self._has_warned:
            self._has_warned = True
            cause = _(
                'Under "{header}", the cells show the unit {unit}, and are read in it.',
                header=self._header.text,
                unit=own.symbol,
            )
            found.depart(cause, _("Correct the header or the format."), place)
        found.depart_quietly(place)
        return Literal(f"{number} [{unit}]")

    def _value(self, cell: Cell) -> Any:
        if isinstance(cell, Unread):
            raise unread(cell)
        if isinstance(cell, Dated):
            if self.field.name == "date" and cell.day:
                return cell.day.isoformat()
            raise Refusal(
                _("{name}: the spreadsheet has turned this into a date.", name=self.field.name),
                _("Format the column as Text, and type the value again."),
            )
        if isinstance(cell, bool):
            return cell
        if self._is_name or isinstance(cell, Shown):
            return name_of(cell)
        if not self._units or (isinstance(cell, Literal) and not _BARE.fullmatch(cell)):
            return cell
        if self.field.kind == "curve":
            return "; ".join(self._point(point) for point in str(cell).split(";"))
        if self.field.many and isinstance(cell, str):
            items = re.split(r";|,\s", cell)
            return "; ".join(self._with_unit(item, self._units[0]) for item in items)
        if isinstance(cell, str):
            return self._with_unit(cell, self._units[0])
        # Use `Literal`, so that a stored number is not used to guess the decimal mark of typed
        # numbers.
        text = f"{cell:g}" if self.field.kind == "size" else number_text(cell)
        return Literal(self._with_unit(text, self._units[0]))

    def _point(self, point: str) -> str:
        parts = re.split("[@:]", point)
        return " @ ".join(map(self._with_unit, parts, self._units)) if len(parts) == 2 else point

    def _with_unit(self, text: str, unit: str) -> str:
        text = text.strip()
        if not unit or len(text) > 200 or not _BARE.fullmatch(text):
            return text
        if self.field.kind == "size" and unit == "mm" and not text.isdigit():
            whole = re.fullmatch(r"(\d+)[.,]0{1,2}", text)
            return f"{whole[1]} mm" if whole else text
        if self.field.kind is SHARE and _BELOW_ONE.fullmatch(text):
            cause = _("{value} could be a percentage or a fraction of one.", value=text)
            raise Refusal(cause, _("Write the % sign."))
        # The brackets tell the core that the unit does not confirm an unusual number.
        return f"{text} {unit}" if self.field.kind == "size" else f"{text} [{unit}]"


def name_of(cell: Cell) -> str:
    """A cell as the text that it shows."""
    if isinstance(cell, Shown):
        return f"{cell.before}{cell.number:.15g}{cell.after}"
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def is_number(cell: Cell) -> bool:
    """Whether a cell is a number, perhaps typed as text or with a unit."""
    if not isinstance(cell, str):
        return isinstance(cell, int | float | Shown)
    number = _BARE.match(cell[:200].lstrip("±"))
    rest = cell.lstrip("±")[number.end() :] if number else ""
    return bool(number) and (not rest or is_unit(rest))


def _sign_of(header: Header) -> str:
    """What a header puts before the numbers of its sizes."""
    for sign, key in (("DN", "metric_sizes"), ("Ø", "outside_sizes"), ("D", "loose_sizes")):
        if is_among(header.text, key) or any(is_among(unit, key) for unit in header.units):
            return sign
    return ""


def _is_in_millimetres(text: str, units: Sequence[str]) -> bool:
    """Whether a size is a bare number that cannot be inches."""
    if "in" in units or not re.fullmatch(r"\d{2,4}(?:[.,]\d{1,2})?", text):
        return False
    return "mm" in units or text not in ("10", "12", "14", "16", "18", "24")


def unread(cell: Unread) -> Refusal:
    """The `Refusal` for a formula that has an error or no stored value."""
    if cell.error:
        cause = _("The formula gives the error {error}.", error=cell.error[:20])
        return Refusal(cause, _("Mend the formula, or type the value."))
    return Refusal(
        _("The formula has no stored value."),
        _("Open the workbook in Excel or LibreOffice and save it, or type the value."),
    )


def _meant(header: Header, fields: Sequence[Field], others: Sequence[Field]) -> Field:
    """The field that a header means, from the `fields` of this row's type.

    If none matches, it returns another type's field from `others`, which the core then refuses.
    """
    for names in header.meanings:
        own = [field for field in fields if field.name in names]
        if len(own) > 1:
            cause = _('"{header}" could mean several things.', header=header.text)
            raise Refusal(cause, _("Use one of: {names}.", names=[field.name for field in own]))
        if own:
            return own[0]
    return next(field for field in others if field.name in header.meanings[0])


def _header_units(field: Field, header: Header, system: str) -> tuple[str, ...]:
    """The units to add to a bare number: one, or two for a curve. Project units are left out."""
    if field.kind == "size":
        typed = [unit for unit in header.units if is_unit(unit)]
        symbols = {_symbol(BORE, unit, header) for unit in typed}
        if not symbols and (is_among(header.text, "metric_sizes") or "DN" in header.units):
            symbols = {"mm"}
        if len(symbols) > 1 or symbols - {"mm", "in"}:
            raise _wrong_unit(header, typed[-1], ["mm", "in"])
        return tuple(symbols)
    if not header.units:
        return ()
    if field.kind == "curve":
        pair = re.split(r"\s*[@;,:]\s*|\s[/–-]\s", "@".join(header.units))
        if len(pair) != 2:
            if not any(map(is_unit, pair)):
                return ()
            raise _wrong_unit(header, header.units[0], ["L/min @ bar", "gpm @ psi"])
        wanted = [(FLOW, pair[0]), (PRESSURE, pair[1])]
    elif isinstance(field.kind, Dimension):
        if len({_symbol(field.kind, unit, header) for unit in header.units}) > 1:
            cause = _('"{header}" has more than one unit.', header=header.text)
            raise Refusal(cause, _("Keep one of them."))
        wanted = [(field.kind, header.units[0])]
    else:
        if field.kind != "record" and (unit := next(filter(is_unit, header.units), None)):
            raise _wrong_unit(header, unit, [])
        return ()
    units = []
    for dimension, unit in wanted:
        symbol = _symbol(dimension, unit, header)
        is_own = dimension is not SHARE and system and symbol == dimension.unit(system).symbol
        units.append("" if is_own else symbol)
    return tuple(units) if any(units) else ()


def _symbol(dimension: Dimension, typed: str, header: Header) -> str:
    if unit := dimension.find(typed):
        return unit.symbol
    raise _wrong_unit(header, typed, [unit.symbol for unit in dimension.units if unit.symbol])


def _wrong_unit(header: Header, unit: str, symbols: list[str]) -> Refusal:
    return Refusal(
        _('"{header}" cannot have the unit "{unit}".', header=header.text, unit=unit[:40]),
        _("Use one of: {names}.", names=symbols) if symbols else _("Leave the unit out."),
    )
