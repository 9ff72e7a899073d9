"""Read the sheets that have a key and its value in each row."""

import re
from collections import Counter
from dataclasses import replace
from itertools import islice

from thuyluc.api import Origin, Problem, Row, _, suggest
from thuyluc_plugins.workbook.grid import Unread, letters
from thuyluc_plugins.workbook.names import Header, is_among, is_unit
from thuyluc_plugins.workbook.other_rows import starts_with
from thuyluc_plugins.workbook.sheet import SheetReader

_DECIMALS = re.compile(r"\d+\s*(\D\S*)?")


def read_pairs(reader: SheetReader, table: str) -> Row:
    """A sheet of key | value rows."""
    columns = reader.names.columns(table)
    for cells in islice(reader.grid.rows.values(), 10):
        keys = [at for at, cell in cells.items() if is_among(cell, "key_headers")]
        if len(keys) == 1 and any(is_among(cell, "value_headers") for cell in cells.values()):
            return _read(reader, table, list(reader.grid.rows), keys[0])
    first = Counter(
        next((at for at, cell in cells.items() if columns.header(cell).meanings), None)
        for cells in islice(reader.grid.rows.values(), 200)
    )
    return _read(reader, table, list(reader.grid.rows), _likeliest(reader, first))


def read_defaults(reader: SheetReader) -> Row:
    """Read a sheet of table | key | value rows. A table's name also applies to the rows below."""
    grid, names = reader.grid, reader.names
    first = Counter(
        next((at for at, cell in cells.items() if names.table(str(cell)) in names.sections), None)
        for cells in islice(grid.rows.values(), 200)
    )
    at = _likeliest(reader, first)
    lines: dict[str, list[int]] = {}
    table = None
    for line, cells in grid.rows.items():
        if is_among(cells.get(at + 2), "value_headers"):
            continue
        if at in cells:
            table = names.table(str(cells[at]))
        if table in names.sections:
            if max(cells) > at:
                lines.setdefault(table, []).append(line)
        elif len(cells) > 1 and not starts_with(cells[min(cells)], "signatures"):
            typed = str(cells.get(at, ""))[:60]
            known = [name for name, section in names.sections.items() if section.is_table]
            cause = _('"{typed}" is not a table.', typed=typed)
            reader.found.refuse(cause, suggest(typed, known), grid.place(line, at))
        elif lines:
            reader.skip_row(line)
    defaults = Row(Origin(grid.file, grid.sheet))
    for name, own in lines.items():
        if row := _read(reader, name, own, at + 1):
            defaults.put(name, row, own[0])
    return defaults


def _likeliest(reader: SheetReader, counts: Counter[int | None]) -> int:
    found = [column for column, _count in counts.most_common() if column is not None]
    return found[0] if found else min((min(own) for own in reader.grid.rows.values()), default=0)


def _read(reader: SheetReader, table: str, lines: list[int], at: int) -> Row:
    grid, section = reader.grid, reader.names.sections[table]
    columns: dict[str, str] = {}
    row = Row(Origin(grid.file, grid.sheet, columns))
    entries = _entries(reader, table, lines, at)
    # The type says what the other keys mean, so it is read first.
    entries.sort(key=lambda entry: entry[2].meanings[0] != {section.selector})
    for line, column, header in entries:
        # Defaults apply to rows of every type, so their `type` is used only to resolve an ambiguous
        # label.
        is_sure = section.is_table and len(header.meanings[0]) == 1
        kind = None if is_sure else row.get(section.selector)
        slot = reader.slot(table, kind, header, grid.place(line, at))
        if slot and reader.is_new(row, slot.field.name, grid.place(line, at)):
            value = slot.read(grid.rows[line][column], grid, line, column, reader.found)
            row.put(slot.field.name, value, line)
            columns[slot.field.name] = letters(column)
    return row


def _entries(
    reader: SheetReader, table: str, lines: list[int], at: int
) -> list[tuple[int, int, Header]]:
    """The line, the value's column and the key of each row that gives a value."""
    grid, has_notes = reader.grid, False
    entries: list[tuple[int, int, Header]] = []
    values_at = None
    for line in lines:
        cells = grid.rows[line]
        if not entries and is_among(cells.get(at), "key_headers"):
            named = (own for own, cell in cells.items() if is_among(cell, "value_headers"))
            values_at = next(named, values_at)
        column = grid.spans.get((line, at), at) + 1 if values_at is None else values_at
        key, value, note = cells.get(at, ""), cells.get(column), cells.get(max(column, at) + 1)
        if is_among(value, "value_headers") and is_among(key, "key_headers"):
            has_notes = note is not None
            continue
        header = reader.names.columns(table).header(key)
        if value is None:
            is_title = not entries and len(cells) == 1 and not re.search("[:=;,]", str(key))
            is_left_empty = header.meanings and (note is None or not str(note)[0].isdigit())
            if not is_title and not is_left_empty:
                reader.skip_row(line)
        elif not header.meanings:
            _unknown(reader, table, header, line, at)
        elif grid.widths and str(value)[-1].isdigit() and _is_decimals(note):
            reader.refuse_split(line)
        else:
            if column in grid.hidden_columns:
                cause = _('The hidden column "{header}" is read too.', header=letters(column))
                reader.found.warn(cause, _("Show the column, or delete it."), grid.place())
            if isinstance(note, str) and is_unit(note):
                header = replace(header, units=(*header.units, note))
            elif note is not None and grid.widths and not has_notes and table == "project":
                cause = _('"{text}" was taken for a note.', text=str(note)[:60])
                mend = _("If it is part of the value, put the value in double quotes.")
                reader.found.warn(cause, mend, grid.place(line))
            entries.append((line, column, header))
    return entries


def _is_decimals(note: object) -> bool:
    match = _DECIMALS.fullmatch(note) if isinstance(note, str) and len(note) < 40 else None
    return bool(match and (not match[1] or is_unit(match[1])))


def _unknown(reader: SheetReader, table: str, header: Header, line: int, at: int) -> None:
    place, key = reader.grid.place(line, at), reader.grid.rows[line].get(at)
    if not isinstance(key, Unread) and reader.refuse_slip(table, header.text, place):
        return
    for other in ("options", "criteria") if table == "project" else ():
        if reader.names.columns(other).header(key).meanings:
            cause = _('"{key}" is not read on this sheet.', key=header.text)
            mend = _(
                "Move it to the sheet {sheet}; or rename it, if it is only a remark.",
                sheet=reader.names.sections[other].label,
            )
            reader.misplaced.append((other, key, Problem(cause, mend, place)))
            return
    if table == "project" or is_among(key, "remarks") or starts_with(key or "", "signatures"):
        reader.skip_row(line)
        return
    # Keys of the other sheets can change the result, so an unknown one is an error.
    known = [field.name for field in reader.names.sections[table].all_fields()]
    cause = _('"{key}" is not a key here.', key=header.text)
    reader.found.refuse(cause, suggest(header.text, known), place)
