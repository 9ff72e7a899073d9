"""Tell which table each sheet or file holds."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from thuyluc.api import InputError, Place, _
from thuyluc_plugins.workbook.grid import Findings, Grid
from thuyluc_plugins.workbook.headers import Headers
from thuyluc_plugins.workbook.names import LISTS, Names, slip_for, trade
from thuyluc_plugins.workbook.old_fonts import readings
from thuyluc_plugins.workbook.sheet import SheetReader

#: The columns that show a sheet to hold a table.
_TELLING = {
    "nodes": ("id", "elevation"),
    "pipes": ("from", "to", "length"),
    "devices": ("from", "to", "type"),
    "sinks": ("node",),
    "sources": ("node",),
}


@dataclass(frozen=True)
class Source:
    """A sheet or a file, whose cells are read only if it holds a table."""

    name: str
    place: Place
    cells: Callable[[], Grid]
    is_hidden: bool = False


def by_table(sources: Iterable[Source], names: Names, found: Findings) -> dict[str, Source]:
    """The sheet of each table. The others are warned of, or refused if they look like slips."""
    tables: dict[str, Source] = {}
    others = []
    for source in (source for source in sources if source.name != LISTS):
        table = names.table(source.name)
        if table in trade("newer_tables") and not _holds(source, table, names, found):
            name = source.name[:60]
            found.leave_out(_('"{name}" is not a table, and is not read.', name=name), source.place)
        elif table in tables:
            cause = _('"{name}" holds the same table.', name=tables[table].name)
            found.refuse(cause, _("Keep one of them."), source.place)
        elif table:
            tables[table] = source
        elif not source.name.startswith("#"):
            others.append(source)
    for source in others:
        name = source.name[:60]
        if (table := _likely_table(source, names)) in tables or (table and found.is_literal):
            cause = _(
                '"{name}" looks like rows of {table}, and is not read.', name=name, table=table
            )
            mend = _(
                "Move its rows there; or if it is no part of the project, start its name with #."
            )
            found.doubt(cause, mend, source.place)
        elif table:
            tables[table] = source
            cause = _('"{name}" is read as the table {table}.', name=name, table=table)
            found.depart(cause, None, source.place)
        elif (meant := slip_for(source.name, names.tables)) not in (None, *trade("newer_tables")):
            cause = _('"{typed}" is not a table.', typed=name)
            mend = _('Call it "{name}", or something quite different.', name=meant)
            found.refuse(cause, mend, source.place)
        else:
            found.leave_out(_('"{name}" is not a table, and is not read.', name=name), source.place)
    return tables


def _holds(source: Source, table: str | None, names: Names, found: Findings) -> bool:
    """Whether a sheet holds the newer table that it is named like. It may be the user's own.

    One that only partly looks like the table is given up if the project then fails.
    """
    assert table is not None
    columns, is_table = names.columns(table), names.sections[table].is_table
    rows = [
        [cell for cell in own.values() if isinstance(cell, str)]
        for own in source.cells().rows.values()
    ]
    headers = [[columns.header(cell) for cell in cells] for cells in rows[:100] if cells]
    known = [sum(bool(header.meanings) for header in own) for own in headers]
    if not any(known):
        return False
    if is_table:
        is_sure = max(known) >= sum(field.required for field in names.sections[table].fields)
    else:
        # Only a title and a row of headings may stand beside the keys.
        is_sure = known.count(0) <= 2 < len(known) or all(known)
    if not is_sure:
        cause = _('"{name}" is read as the table {table}.', name=source.name[:60], table=table)
        found.depart_quietly(source.place, cause)
    return is_sure or not found.is_literal


def _likely_table(source: Source, names: Names) -> str | None:
    """The table that both a sheet's name and its headers point to."""
    said = " ".join(readings(source.name)).lower()

    def has(words: list[str]) -> bool:
        return bool(re.search(rf"(?<!\w)(?:{'|'.join(words)})(?!\w)", said))

    named: list[str] = [table for table, words in trade("sheet_words").items() if has(words)]
    if not named or source.is_hidden or has(trade("other_sheets")):
        return None
    try:
        reader = SheetReader(source.cells(), names, Findings())
    except InputError:
        return None
    for table in named:
        headers = Headers(reader, table, ())
        if headers.below and all(headers.column_of(one) is not None for one in _TELLING[table]):
            return table
    return None
