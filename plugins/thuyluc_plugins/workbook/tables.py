"""Read a sheet that has a row of headers, and a row for each item."""

from collections.abc import Collection, Mapping
from typing import Any

from thuyluc.api import Origin, Refusal, Row, _
from thuyluc_plugins.workbook.doubts import Doubts
from thuyluc_plugins.workbook.grid import Cells, letters
from thuyluc_plugins.workbook.headers import Headers
from thuyluc_plugins.workbook.link_columns import FittingColumns, SizeColumns, split_ends, undated
from thuyluc_plugins.workbook.other_rows import OtherRows
from thuyluc_plugins.workbook.sheet import SheetReader
from thuyluc_plugins.workbook.values import Slot, is_number, name_of


class TableReader:
    """Reads one table. `nodes` are the ids that its rows may name."""

    def __init__(
        self, reader: SheetReader, table: str, defaults: Mapping[str, Any], nodes: Collection[str]
    ) -> None:
        self.reader, self.table, self.defaults, self.nodes = reader, table, defaults, nodes
        self.grid, self.found = reader.grid, reader.found
        self.section = reader.names.sections[table]
        self._headers = headers = Headers(reader, table, nodes)
        self._has_ends = any(field.name == "from" for field in self.section.fields)
        self._joins_ends = self._has_ends and headers.column_of("from") is None
        if self._joins_ends:
            self._split_merged_header()
        self.headers, self.line = headers.by_column, headers.line
        self.others = OtherRows(reader, headers, nodes, table)
        self._sizes = SizeColumns(reader, headers)
        self._fittings = FittingColumns(reader, headers, table)
        self._layouts: dict[str | None, tuple[Origin, dict[int, Slot | None]]] = {}
        self._kinds: dict[Any, str | None] = {}
        self._reported: set[tuple[int, str]] = set()

    def rows(self) -> list[Row]:
        """The rows that hold values."""
        grid, headers = self.grid, self._headers
        if not self.line:
            if grid.rows:
                names = [field.name for field in self.section.fields][:6]
                cause = _("No row of headers was found.")
                mend = _("Put a row above the values, with names such as: {names}.", names=names)
                self.found.refuse(cause, mend, grid.place(min(grid.rows)))
            return []
        for above in headers.above:
            if len(grid.rows[above]) > 1 and self._looks_like_data(grid.rows[above]):
                self.reader.skip_row(above)
        repeated = headers.rows if len(headers.by_column) > 1 else []
        lines = [line for line in headers.below if grid.rows[line] not in repeated]
        lines = self.others.values(lines, self.table == "nodes" and "elevation" in self.defaults)
        if not self.found.is_literal:
            first, last = (lines[0], lines[-1]) if lines else (0, 0)
            # A row above all the values is a title only if no other heading follows.
            around = [line for line in self.others.passed if line > last]
            if len(self.others.headings) < 2:
                around += [line for line in self.others.passed if line < first]
            headers.apply_titles([*headers.above, *around])
        headers.report_unknown([*self._sizes.columns.values(), *self._fittings.columns])
        self._check_widths(lines)
        selector = self._selector()
        rows = [row for line in lines if (row := self._row(line, selector))]
        doubts = Doubts(self.reader, headers, rows)
        doubts.of_notes(any(field.name == "standby" for field in self.section.all_fields()))
        doubts.of_hidden_rows(self.table)
        doubts.of_headings(self.others.passed)
        doubts.of_bare_columns()
        return rows

    def passed_ids(self) -> dict[str, int]:
        """The line of each row that was passed over, by what stands where its id would."""
        column, rows = self._headers.column_of("id"), self.grid.rows
        return {name_of(rows[n][column]): n for n in self.others.passed if column in rows[n]}

    def restored(self, line: int) -> Row | None:
        """A row that was passed over, and is a node after all."""
        return self._row(line, None)

    def _split_merged_header(self) -> None:
        """One header that is merged over two columns names both ends."""
        headers, columns = self._headers, self.reader.names.columns(self.table)
        at = headers.column_of("id")
        if at is not None and self.grid.spans.get((headers.line, at)) == at + 1:
            headers.by_column |= {at: columns.header("from"), at + 1: columns.header("to")}
            self._joins_ends = False

    def _looks_like_data(self, cells: Cells) -> bool:
        columns = self.reader.names.columns(self.table)
        return any(is_number(cell) or columns.header(cell).meanings for cell in cells.values())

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
        row, hidden = Row(origin, line), grid.hidden_columns
        # What is shown is read first, so that a hidden column cannot override it.
        for column in sorted(cells, key=hidden.__contains__) if hidden else cells:
            cell, slot = (
                cells[column],
                slots[column] if column in slots else self._slot(kind, column),
            )
            if slot is None:
                if column not in self.headers and self._is_first(column, "unnamed"):
                    cause = _("This column has no header, and is not read.")
                    self.found.warn(cause, None, grid.place(line, column))
                continue
            name = slot.field.name
            if column in hidden and not self._reads_hidden(slot, row, line, column):
                continue
            if self._joins_ends and name == "id" and self.table == "pipes":
                cell = undated(cell, self.reader, line, column)
            if name not in row or self.reader.is_new(row, name, grid.place(line, column)):
                row[name] = slot.read(cell, grid, line, column, self.found)
        if self._sizes.columns:
            self._sizes.complete(row, cells, line)
        if self._fittings.columns and row:
            self._fittings.complete(row, cells, line)
        if self._has_ends and "from" not in row and "to" not in row and row.get("id"):
            self._read_ends(row)
        if grid.spaces and row:
            self._keep_spaces(row, line, kind)
        if not row and any(not str(cell).isdigit() for cell in cells.values()):
            self.reader.skip_row(line)
        return row

    def _is_first(self, column: int, topic: str) -> bool:
        is_first = (column, topic) not in self._reported
        self._reported.add((column, topic))
        return is_first

    def _reads_hidden(self, slot: Slot, row: Row, line: int, column: int) -> bool:
        """A hidden cell counts, unless the row shows the same thing in another column."""
        shown = set(row) | {
            "size" for at in self._sizes.columns.values() if at in self.grid.rows[line]
        }
        is_read = shown.isdisjoint((slot.field.name, *slot.field.rivals))
        # A size beside a bore only names the pipe.
        is_read |= slot.field.kind == "size" and "size" not in shown
        if self._is_first(column, f"hidden {is_read}"):
            header, place = self.headers[column].text, self.grid.place(self.line, column)
            mend = _("Show the column, or delete it.")
            if is_read:
                cause = _('The hidden column "{header}" is read too.', header=header)
                self.found.warn(cause, mend, place)
            else:
                cause = _(
                    'The hidden column "{header}" is left out, since it overrides what is shown.',
                    header=header,
                )
                self.found.depart(cause, mend, place)
        return is_read

    def _read_ends(self, row: Row) -> None:
        try:
            ends = split_ends(row["id"], self.nodes)
        except Refusal as refusal:
            self.found.refuse(refusal.cause, refusal.mend, row.place("id"))
            return
        if ends and isinstance(columns := row.origin.columns, dict):
            row["from"], row["to"] = ends
            for end in ("from", "to"):
                columns.setdefault(end, columns["id"])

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
