"""Find a table's headers, in one row or two, with the units that stand in or around them."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import islice

from thuyluc.api import Field, _
from thuyluc_plugins.workbook.grid import Cell, Cells, Unread
from thuyluc_plugins.workbook.names import Header, is_among, is_unit, plain, slip_for
from thuyluc_plugins.workbook.sheet import SheetReader
from thuyluc_plugins.workbook.title_units import Stated, stated_units, unit_for
from thuyluc_plugins.workbook.values import is_number, unread

_MOST_TITLE_ROWS = 50
_WITH_LOOSE = ("pipes", "devices", "sinks", "sources")
_DASHES = ("-", "–", "(-)", "[-]")


class Headers:
    """The headers of one table. `line` is 0 if it has none."""

    def __init__(self, reader: SheetReader, table: str, nodes: Collection[str]) -> None:
        self._reader, self._table, self._nodes = reader, table, nodes
        self._grid, self._columns = reader.grid, reader.names.columns(table)
        self._fields = reader.names.sections[table].all_fields()
        self.by_column: dict[int, Header] = {}
        #: The line that the names stand on, the lines above the headers, and those below.
        self.line = self._find_line() or 0
        self.above = [line for line in self._grid.rows if line < self.line]
        self.below = [line for line in self._grid.rows if line > self.line]
        #: The rows of headers, which a long table repeats on each page.
        self.rows: list[Cells] = []
        if self.line:
            self._read()
            self._settle_loose()

    def fields(self, column: int) -> list[Field]:
        """The fields that a column may be, whatever a row's type."""
        meanings = self.by_column[column].meanings if column in self.by_column else ()
        return [field for names in meanings for field in self._fields if field.name in names]

    def column_of(self, name: str) -> int | None:
        """The first column whose best meaning is this field."""
        own = (at for at, h in self.by_column.items() if h.meanings and name in h.meanings[0])
        return next(own, None)

    def apply_titles(self, lines: Iterable[int]) -> None:
        """Give the columns that have no unit the one that a title or a footnote states."""
        rows = (self._grid.rows[line].values() for line in islice(lines, 2 * _MOST_TITLE_ROWS))
        texts = [[cell for cell in cells if isinstance(cell, str)] for cells in rows]
        stated = stated_units(text for row in texts for text in {*row, " ".join(row)})
        for column, header in self.by_column.items():
            if not header.units and (unit := unit_for(self.fields(column), stated)):
                self.by_column[column] = replace(header, units=(unit,))
                cause = _(
                    'The column "{header}" is read in {unit}, as the text around the table says.',
                    header=header.text,
                    unit=unit,
                )
                self._reader.found.depart(cause, None, self._grid.place(self.line, column))

    def report_unknown(self, also_read: Collection[int]) -> None:
        """Refuse a header that looks like a slip, and warn of any other that is not read."""
        found = self._reader.found
        for column, header in self.by_column.items():
            place = self._grid.place(self.line, column)
            if isinstance(cell := self._grid.rows[self.line].get(column), Unread):
                found.refuse(unread(cell).cause, unread(cell).mend, place)
            elif header.meanings or column in also_read or is_among(header.text, "remarks"):
                continue
            elif not self._reader.refuse_slip(self._table, header.text, place):
                cause = _('The column "{header}" is not read.', header=header.text)
                found.leave_out(cause, place)

    def _find_line(self) -> int | None:
        """The first line that is mostly known names, else the best match."""
        best, most = None, 0.0
        for line, cells in islice(self._grid.rows.items(), _MOST_TITLE_ROWS):
            headers = map(self._columns.header, cells.values())
            known = {header.meanings or header.part for header in headers} - {""}
            if len(known) > 1 and 2 * len(known) > len(cells):
                return line
            words = [cell for cell in islice(cells.values(), 12) if isinstance(cell, str)]
            score = len(known) + sum(bool(slip_for(w, self._columns.known)) for w in words) / 2
            if known and score > most:
                best, most = line, score
        return best

    def _read(self) -> None:
        rows, upper = self._grid.rows, None
        if self.below and self._is_lower_row(self.line, self.below[0]):
            upper, self.line = self.line, self.below.pop(0)
        elif self.above and self.above[-1] == self.line - 1 and self._is_upper_row(self.above[-1]):
            upper = self.above.pop()
        cells = rows[self.line]
        self.rows = [cells]
        self.by_column = {column: self._columns.header(cell) for column, cell in cells.items()}
        if upper is not None:
            self.rows.append(rows[upper])
            cells = rows[upper] | cells
            self.by_column = {at: self._joined(upper, self.line, at) for at in sorted(cells)}
        if self.below and (units := self._units(cells, rows[self.below[0]])) is not None:
            self.rows.append(rows[self.below.pop(0)])
            for column, unit in units.items():
                header = self.by_column[column]
                self.by_column[column] = replace(header, units=(*header.units, unit))

    def _settle_loose(self) -> None:
        """Decide on the headers that could also be those of the user's own columns."""
        found, has_ends = self._reader.found, self.column_of("from") is not None
        for column, header in self.by_column.items():
            if header.part == "ends":
                is_id = not has_ends and self.column_of("id") is None
                meanings = self._columns.header("id").meanings if is_id else ()
                self.by_column[column] = Header(header.text, meanings)
            elif self._table in _WITH_LOOSE and is_among(header.text, f"loose_{self._table}"):
                found.depart_quietly(place := self._grid.place(self.line, column))
                if self._table == "pipes" and not found.is_literal:
                    cause = _('"{header}" is added to each pipe\'s length.', header=header.text)
                    found.warn(cause, _("If it includes that length, rename the column."), place)
                self.by_column[column] = Header(header.text) if found.is_literal else header

    def _over(self, upper: int, lower: int, column: int) -> Cell | None:
        """The upper header of a column. One over a group may be merged, or stand at its left."""
        cells = self._grid.rows[upper]
        left = max((at for at in cells if at <= column), default=None)
        if left is None or left == column:
            return cells.get(column)
        if last := self._grid.spans.get((upper, left)):
            return cells[left] if column <= last else None
        return cells[left] if self._grid.rows[lower].get(left) not in (None, cells[left]) else None

    def _joined(self, upper: int, lower: int, column: int) -> Header:
        """A column's header from both rows."""
        top, bottom = self._over(upper, lower, column), self._grid.rows[lower].get(column)
        if top is None or bottom is None or bottom == top or bottom in _DASHES:
            return self._columns.header(bottom if top is None else top)
        group, own = self._columns.header(top), self._columns.header(bottom)
        if not group.meanings and is_unit(str(top)):
            group = Header(group.text, (), (_unbracketed(str(top)),))
        unit = _unbracketed(str(bottom))
        if is_unit(unit) and (unit != bottom or not own.meanings) and group.meanings:
            return replace(group, units=(*group.units, unit))
        header = self._compound(top, bottom) or own
        if not (header.meanings or header.part) and column in self._grid.rows[upper]:
            is_alone = self._over(upper, lower, column + 1) != top
            header = group if is_alone or column + 1 not in self._grid.rows[lower] else header
        if header.units or header.part:
            return header if header.units else replace(header, units=group.units)
        names = frozenset().union(*header.meanings)
        fields = [field for field in self._fields if field.name in names]
        stated = [Stated(unit, _subjects(fields)) for unit in group.units]
        if unit_of_group := unit_for(fields, stated):
            if group.meanings or self._grid.spans:
                self._reader.found.depart_quietly(self._grid.place(upper, column))
            return (
                header if self._reader.found.is_literal else replace(header, units=(unit_of_group,))
            )
        return header

    def _compound(self, top: Cell | None, bottom: Cell) -> Header | None:
        """The header that two rows spell together, as "Đường kính" and "trong (mm)" do."""
        name, rest = (re.split(r"[(\[]", str(cell or ""))[0].strip() for cell in (top, bottom))
        if not (name and plain(rest)):
            return None
        both = self._columns.header(f"{name} {bottom}")
        is_known = plain(name + rest) in self._columns.known
        return both if is_known or (both.part and "\n" not in name) else None

    def _is_lower_row(self, upper: int, lower: int) -> bool:
        """Whether a row goes on with the headers. A row of values must never be taken for one."""
        above = self._grid.rows[upper]
        fresh = {at: c for at, c in self._grid.rows[lower].items() if c != above.get(at)}
        if any(is_number(cell) or cell in self._nodes for cell in fresh.values()):
            return False
        names = units = others = 0
        for column, cell in fresh.items():
            if cell in _DASHES or is_among(cell, "remarks"):
                continue
            if self._names_column(upper, lower, column, cell):
                names += 1
            elif isinstance(cell, str) and is_unit(_unbracketed(cell)):
                units += 1
            else:
                others += 1
        is_units = self._units(above, self._grid.rows[lower]) is not None
        return names > others and names + units > 1 and not is_units

    def _names_column(self, upper: int, lower: int, column: int, cell: Cell) -> bool:
        top, own = self._over(upper, lower, column), self._columns.header(cell)
        if self._compound(top, cell):
            return True
        above = self._grid.rows[upper]
        is_grouped = column not in above or (
            column + 1 not in above and column + 1 in self._grid.rows[lower]
        )
        # The same headers may stand again in another language.
        group = self._columns.header(top or "")
        agrees = not group.meanings or not set(own.meanings).isdisjoint(group.meanings)
        return bool(own.meanings or own.part) and (is_grouped or agrees)

    def _is_upper_row(self, line: int) -> bool:
        cells = self._grid.rows[line]
        headers = [self._columns.header(cell) for cell in cells.values()]
        is_title = len(cells) == 1 and min(cells) <= min(self._grid.rows[self.line])
        says_more = any(header.meanings or any(map(is_unit, header.units)) for header in headers)
        says_more |= all(is_unit(str(cell)) for cell in cells.values())
        return says_more and not is_title and not any(map(is_number, cells.values()))

    def _units(self, above: Cells, cells: Cells) -> dict[int, str] | None:
        """The units by column, if `cells` is a row of units only. Otherwise `None`."""
        if cells == above:
            return None
        units = {}
        for column, cell in cells.items():
            if cell in (above.get(column), *_DASHES):
                continue
            if not isinstance(cell, str) or column not in above:
                return None
            names = frozenset().union(*self._columns.header(above[column]).meanings)
            is_name = any(f.kind in ("text", "node") for f in self._fields if f.name in names)
            if is_name or not is_unit(unit := _unbracketed(cell)):
                return None
            units[column] = unit
        return units


def _subjects(fields: Sequence[Field]) -> frozenset[str]:
    """A group's unit is stated for its pressures by name, so that metres count for them too."""
    return frozenset(f.name for f in fields if getattr(f.kind, "name", "") == "pressure")


def _unbracketed(text: str) -> str:
    return text[1:-1] if text[:1] + text[-1:] in ("()", "[]") else text
