"""Read a sheet that has a row of headers, and a row for each item."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import islice
from typing import Any

from thuyluc.api import Origin, Row, _
from thuyluc_plugins.workbook.grid import Cells, Unread, letters
from thuyluc_plugins.workbook.names import Header, is_unit, slip_for
from thuyluc_plugins.workbook.sheet import SheetReader
from thuyluc_plugins.workbook.values import Slot, unread

_MOST_TITLE_ROWS = 50


def read_table(reader: SheetReader, table: str, defaults: Mapping[str, Any]) -> list[Row]:
    """The rows of a table."""
    return _Table(reader, table, defaults).rows() if reader.grid.rows else []


class _Table:
    def __init__(self, reader: SheetReader, table: str, defaults: Mapping[str, Any]) -> None:
        self.reader, self.table, self.defaults = reader, table, defaults
        self.grid, self.found = reader.grid, reader.found
        self.columns = reader.names.columns(table)
        self.section = reader.names.sections[table]
        self.headers: dict[int, Header] = {}
        self.line = 0
        self._layouts: dict[str | None, tuple[Origin, dict[int, Slot | None]]] = {}
        self._kinds: dict[Any, str | None] = {}
        self._unnamed: set[int] = set()

    def rows(self) -> list[Row]:
        grid = self.grid
        if (line := self._header_line()) is None:
            names = [field.name for field in self.section.fields]
            cause = _("No row of headers was found.")
            mend = _("Put a row above the values, with names such as: {names}.", names=names[:6])
            self.found.refuse(cause, mend, grid.place(min(grid.rows)))
            return []
        for above in (own for own in grid.rows if own < line):
            if len(grid.rows[above]) > 1 and self._looks_like_data(grid.rows[above]):
                self.reader.skip_row(above)
        self.line = line
        lines = self._read_headers([own for own in grid.rows if own > line])
        selector = self._selector()
        repeated = [grid.rows[line], grid.rows[self.line]]
        lines = [own for own in lines if len(repeated[0]) < 2 or grid.rows[own] not in repeated]
        self._check_widths(lines)
        rows = (self._row(own, selector) for own in lines)
        return [row for row in rows if row]

    def _header_line(self) -> int | None:
        """The line of the headers: the first that is mostly known names, else the best match."""
        best, most = None, 0.0
        for line, cells in islice(self.grid.rows.items(), _MOST_TITLE_ROWS):
            known = {self.columns.header(cell).meanings for cell in cells.values()} - {()}
            if len(known) > 1 and 2 * len(known) > len(cells):
                return line
            words = [cell for cell in islice(cells.values(), 12) if isinstance(cell, str)]
            score = len(known) + sum(bool(slip_for(w, self.columns.known)) for w in words) / 2
            if known and score > most:
                best, most = line, score
        return best

    def _looks_like_data(self, cells: Cells) -> bool:
        return any(
            isinstance(cell, int | float)
            or (isinstance(cell, str) and cell.replace(",", "").replace(".", "").isdigit())
            or self.columns.header(cell).meanings
            for cell in cells.values()
        )

    def _read_headers(self, lines: list[int]) -> list[int]:
        """Read the headers, and any second row of headers or units. Returns the data lines."""
        cells = dict(self.grid.rows[self.line])
        if lines and any((self.line, column) in self.grid.spans for column in cells):
            below = self.grid.rows[lines[0]]
            fresh = [cell for column, cell in below.items() if cell != cells.get(column)]
            if len(fresh) > 1 and all(self.columns.header(cell).meanings for cell in fresh):
                cells.update(below)
                self.line = lines.pop(0)
        self.headers = {column: self.columns.header(cell) for column, cell in cells.items()}
        if lines and (units := self._units(cells, self.grid.rows[lines[0]])) is not None:
            lines.pop(0)
            for column, unit in units.items():
                header = self.headers[column]
                self.headers[column] = replace(header, units=(*header.units, unit))
        for column, header in self.headers.items():
            place, cell = self.grid.place(self.line, column), cells[column]
            if isinstance(cell, Unread):
                self.found.refuse(unread(cell).cause, unread(cell).mend, place)
            elif not header.meanings and not self.reader.refuse_slip(self.table, str(cell), place):
                cause = _('The column "{header}" is not read.', header=header.text)
                self.found.warn(cause, None, place)
        return lines

    def _units(self, above: Cells, cells: Cells) -> dict[int, str] | None:
        """The units by column, if `cells` is a row of units only. Otherwise `None`."""
        if cells == above:
            return None
        units = {}
        names = {f.name for f in self.section.fields if f.kind in ("text", "node")}
        for column, cell in cells.items():
            if cell in (above.get(column), "-", "–", "(-)", "[-]"):
                continue
            if not isinstance(cell, str) or column not in self.headers:
                return None
            unit = cell[1:-1] if cell[0] + cell[-1] in ("()", "[]") else cell
            if not is_unit(unit) or any(names & own for own in self.headers[column].meanings):
                return None
            units[column] = unit
        return units

    def _selector(self) -> tuple[int, Slot] | None:
        for column, header in self.headers.items():
            if self.section.kinds and header.meanings[:1] == (frozenset([self.section.selector]),):
                slot = self.reader.slot(
                    self.table, None, header, self.grid.place(self.line, column)
                )
                return (column, slot) if slot else None
        return None

    def _check_widths(self, lines: list[int]) -> None:
        widths = self.grid.widths
        if not widths:
            return
        width = widths[self.line]
        # Some programs end every line of values with a comma.
        is_even = len(lines) > 1 and len({widths[line] for line in lines}) == 1
        for line in lines:
            if widths[line] > width and (max(self.grid.rows[line]) >= width or not is_even):
                self.reader.refuse_split(line)

    def _layout(self, kind: str | None) -> tuple[Origin, dict[int, Slot | None]]:
        if kind not in self._layouts:
            self._layouts[kind] = Origin(self.grid.file, self.grid.sheet, {}), {}
            if kind is None and not self.section.kinds:
                for column in self.headers:
                    self._slot(kind, column)
        return self._layouts[kind]

    def _slot(self, kind: str | None, column: int) -> Slot | None:
        """Make a column's `Slot` on first use, since a column may fit only some types of row."""
        origin, slots = self._layouts[kind]
        header, slot = self.headers.get(column), None
        if header and header.meanings:
            slot = self.reader.slot(self.table, kind, header, self.grid.place(self.line, column))
        if slot and isinstance(origin.columns, dict):
            origin.columns.setdefault(slot.field.name, letters(column))
        slots[column] = slot
        return slot

    def _row(self, line: int, selector: tuple[int, Slot] | None) -> Row | None:
        grid, cells = self.grid, self.grid.rows[line]
        if grid.spans and not self._is_unmerged(line, cells):
            return None
        origin, slots = self._layout(kind := self._kind(line, selector))
        row = Row(origin, line)
        for column, cell in cells.items():
            slot = slots[column] if column in slots else self._slot(kind, column)
            if slot is not None:
                name = slot.field.name
                if name not in row or self.reader.is_new(row, name, grid.place(line, column)):
                    row[name] = slot.read(cell, grid, line, column, self.found)
            elif column not in self.headers and column not in self._unnamed:
                self._unnamed.add(column)
                cause = _("This column has no header, and is not read.")
                self.found.warn(cause, None, grid.place(line, column))
        if grid.spaces and row:
            self._keep_spaces(row, line, kind)
        if not row and any(not str(cell).isdigit() for cell in cells.values()):
            self.reader.skip_row(line)
        return row

    def _kind(self, line: int, selector: tuple[int, Slot] | None) -> str | None:
        if not self.section.kinds:
            return None
        typed = self.grid.rows[line].get(selector[0]) if selector else None
        if typed not in self._kinds:
            name = self.defaults.get(self.section.selector)
            if selector and isinstance(typed, str):
                name = selector[1].read(typed, self.grid, line, selector[0], self.found)
            self._kinds[typed] = self.reader.kind(self.table, name)
        return self._kinds[typed]

    def _keep_spaces(self, row: Row, line: int, kind: str | None) -> None:
        for column, header in self.headers.items():
            if (line, column) in self.grid.spaces and header.meanings:
                for field in self.section.fields_of(kind):
                    is_meant = field.name in header.meanings[0] and field.kind == "text"
                    if is_meant and field.name in self.defaults:
                        row.setdefault(field.name, " ")

    def _is_unmerged(self, line: int, cells: Cells) -> bool:
        """Whether the row can be read, given its merged cells.

        A row with only one merged cell is a heading, and is skipped. In any other row, a cell
        merged across two fields is recorded as a mistake.
        """
        for column in cells:
            last = self.grid.spans.get((line, column), column)
            covered = [h for at, h in self.headers.items() if column < at <= last and h.meanings]
            if covered and len(cells) == 1:
                self.reader.skip_row(line)
                return False
            if covered:
                cause = _("This cell is merged across several columns.")
                mend = _("Unmerge it, and give each column its own value.")
                self.found.refuse(cause, mend, self.grid.place(line, column))
        return True
