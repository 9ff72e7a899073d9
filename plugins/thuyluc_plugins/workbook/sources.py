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
        if table in tables:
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
        elif meant := slip_for(source.name, names.tables):
            cause = _('"{typed}" is not a table.', typed=name)
            mend = _('Call it "{name}", or something quite different.', name=meant)
            found.refuse(cause, mend, source.place)
        else:
            found.leave_out(_('"{name}" is not a table, and is not read.', name=name), source.place)
    return tables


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
