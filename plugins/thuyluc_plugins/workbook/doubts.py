"""Slips that only a sheet shows: what is not read there says otherwise than what is."""

import re
from collections.abc import Sequence

from thuyluc.api import FLOW, PRESSURE, Dimension, Row, _, fold
from thuyluc_plugins.workbook.grid import Cell
from thuyluc_plugins.workbook.headers import Headers
from thuyluc_plugins.workbook.names import is_among, is_unit, trade
from thuyluc_plugins.workbook.sheet import SheetReader
from thuyluc_plugins.workbook.title_units import stated_units, unit_for
from thuyluc_plugins.workbook.values import is_number


class Doubts:
    """Looks over the rows of one table after they are read."""

    def __init__(self, reader: SheetReader, headers: Headers, rows: Sequence[Row]) -> None:
        self._reader, self._headers, self._grid = reader, headers, reader.grid
        self._rows = {row.line or 0: row for row in rows}

    def of_notes(self, has_standby: bool) -> None:
        """A note may give a unit, strike its row out, or call a pump the standby."""
        columns = [at for at, header in self._headers.by_column.items() if not header.meanings]
        id_column, told = self._headers.column_of("id"), set[str]()
        for line, row in self._rows.items() if columns or has_standby else ():
            cells = self._grid.rows[line]
            for column in (*columns, id_column):
                if column is None or not isinstance(note := cells.get(column), str):
                    continue
                is_pump = has_standby and ("rated_flow" in row or "curve" in row)
                if column != id_column and self._is_unit_note(column, note):
                    cause = _('The unit "{text}" stands in a column that is not read.', text=note)
                    mend = _("Put it in the header, or after the number.")
                elif column != id_column and _says(note, "dropped"):
                    cause = _('This row is read, though its note says "{text}".', text=note[:60])
                    mend = _("Delete the row or strike it through; or reword the note.")
                elif is_pump and "standby" not in row and _says(note, "standby"):
                    cause = _('"{text}" is counted as a duty pump.', text=note[:60])
                    mend = _("Say whether it is the standby in a column named standby.")
                else:
                    continue
                if cause.message not in told:
                    told.add(cause.message)
                    self._reader.found.doubt(cause, mend, self._grid.place(line, column))

    def _is_unit_note(self, column: int, note: str) -> bool:
        header = self._headers.by_column[column].text
        is_for_units = is_among(header, "unit_columns") or is_among(header, "remarks")
        # Metres are what a bill of materials lists pipes in.
        return is_for_units and is_unit(note) and fold(note) not in ("m", "met")

    def of_hidden_rows(self, table: str) -> None:
        """A filter hides real rows. But one that doubles a shown link or source is left over."""
        hidden = sorted(self._grid.hidden & self._rows.keys())
        if not hidden or table not in ("pipes", "devices", "sources"):
            return
        shown = {_ends(row) for line, row in self._rows.items() if line not in self._grid.hidden}
        for line in hidden:
            if _ends(self._rows[line]) in shown or (table == "sources" and shown):
                cause = _("This hidden row is calculated beside one that is shown.")
                mend = _("Show the row, or delete it.")
                self._reader.found.doubt(cause, mend, self._grid.place(line))
                return

    def of_headings(self, lines: Sequence[int]) -> None:
        """A sub-heading may state a unit for its own rows, which a column cannot follow."""
        for line in (line for line in lines if line < max(self._rows, default=0)):
            texts = [cell for cell in self._grid.rows[line].values() if isinstance(cell, str)]
            stated = stated_units(texts)
            for column, header in self._headers.by_column.items() if stated else ():
                fields = self._headers.fields(column)
                unit, kind = unit_for(fields, stated), fields[0].kind if fields else None
                if not (unit and isinstance(kind, Dimension) and self._reader.units):
                    continue
                used = kind.find(header.units[0]) if header.units else kind.unit(self._reader.units)
                if used and used != kind.find(unit):
                    cause = _(
                        'This row states the unit {unit}, but "{header}" is read in {used}.',
                        unit=unit,
                        header=header.text,
                        used=used.symbol,
                    )
                    mend = _("Use one unit in a column, or type the unit after each number.")
                    self._reader.found.doubt(cause, mend, self._grid.place(line))

    def of_bare_columns(self) -> None:
        """Beside a flow in m³/h, a bare flow may be in m³/h too, and not in the project's unit."""
        for dimension in (FLOW, PRESSURE) if self._reader.units else ():
            own, stated, bare = dimension.unit(self._reader.units), None, None
            for column, header in self._headers.by_column.items():
                kinds = [field.kind for field in self._headers.fields(column)]
                unit = next(filter(None, map(dimension.find, header.units)), None)
                if dimension in kinds and unit and unit != own:
                    stated = stated or (header, unit)
                elif not header.units and (dimension in kinds or "curve" in kinds):
                    cells = (self._grid.rows[line].get(column) for line in self._rows)
                    if any(_is_bare(cell, dimension) for cell in cells if cell):
                        bare = bare or (column, header)
            if stated and bare:
                cause = _(
                    '"{header}" has no unit and is read in {used}, while "{other}" is in {unit}.',
                    header=bare[1].text,
                    used=own.symbol,
                    other=stated[0].text,
                    unit=stated[1].symbol,
                )
                place = self._grid.place(self._headers.line, bare[0])
                self._reader.found.doubt(cause, _("Put its unit in the header."), place)


def _says(note: str, key: str) -> bool:
    """Whether a note has the pattern under `key`. Accents count: "bỏ" is not "bộ"."""
    return bool(re.search(trade(key), note[:400].lower()))


def _ends(row: Row) -> frozenset[object]:
    return frozenset(row.get(name) for name in ("from", "to", "node"))


def _is_bare(cell: Cell, dimension: Dimension) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell, int | float)
    points = [re.split("[@:]", point) for point in cell.split(";")]
    parts = [point[dimension is PRESSURE] if len(point) == 2 else point[0] for point in points]
    texts = [part.strip() for part in parts if part.strip(" 0.,")]
    return any(is_number(text) and text[-1].isdigit() and "/" not in text for text in texts)
