"""Columns that say in another way what a link is: its ends as `1-2`, its size, its fittings."""

import re
from collections.abc import Collection

from thuyluc.api import BORE, Refusal, Row, _
from thuyluc_plugins.workbook.grid import Cell, Cells, Dated, Shown, letters
from thuyluc_plugins.workbook.headers import Headers
from thuyluc_plugins.workbook.names import plain
from thuyluc_plugins.workbook.sheet import SheetReader
from thuyluc_plugins.workbook.values import name_of

_BETWEEN = re.compile(r"\s*(?:-+>|=>|[-–—−→÷~>_]|\s(?:đến|tới|to)\s)\s*", re.I)
_COUNTED = re.compile("^(?:soluong|so|sl)(?=.{2})")
_MILLIMETRES = re.compile(r"[^\d\s]{0,3}\s*(\d+(?:[.,]\d+)?)\s*(?:mm)?")


def split_ends(text: str, nodes: Collection[str]) -> tuple[str, str] | None:
    """The two nodes that a name such as `1-2` joins. Raises `Refusal` if it fits several pairs.

    >>> split_ends("A-1-A-2", {"A-1", "A-2"}), split_ends("P7", {"A-1"})
    (('A-1', 'A-2'), None)
    """
    pairs = [(text[: gap.start()], text[gap.end() :]) for gap in _BETWEEN.finditer(text[:200])]
    pairs = [pair for pair in pairs if all(pair)]
    known = [pair for pair in pairs if pair[0] in nodes and pair[1] in nodes]
    if len(known) > 1:
        cause = _('"{header}" could mean several things.', header=text[:60])
        raise Refusal(cause, _("Write it as {ends}.", ends=" → ".join(known[0])))
    # With an end that is no node, the core can say which.
    return max(pairs, key=lambda pair: sum(end in nodes for end in pair), default=None)


def undated(cell: Cell, reader: SheetReader, line: int, column: int) -> Cell:
    """The name of a pipe, such as `1-2`, that a spreadsheet has turned into a date."""
    if not (isinstance(cell, Dated) and cell.day and not cell.shows_year):
        return cell
    name = "-".join(map(str, sorted((cell.day.day, cell.day.month))))
    cause = _("This name had become a date, and was read as {name}.", name=name)
    reader.found.warn(cause, _("Format the column as Text."), reader.grid.place(line, column))
    return name


class SizeColumns:
    """Joins the columns of outside diameter and wall to a pipe's size."""

    def __init__(self, reader: SheetReader, headers: Headers) -> None:
        self._reader, self._headers = reader, headers.by_column
        parts = {} if reader.found.is_literal else headers.by_column.items()
        #: The column of the `outside` and of the `wall`, where there is one.
        self.columns = {header.part: at for at, header in dict(parts).items() if header.part}

    def complete(self, row: Row, cells: Cells, line: int) -> None:
        """Add to a row's size what those columns give."""
        outside, wall = (self._millimetres(part, cells, line) for part in ("outside", "wall"))
        size = str(row.get("size") or "")
        if not (outside or wall) or re.search(r"[x×(]", size):
            return
        if outside:
            both = f"Ø{outside}x{wall}" if wall else f"Ø{outside}"
            row["size"] = f"{size} ({both})" if size else both
        elif re.fullmatch(r"\D*\d{2,4}(?:[.,]\d+)?(?: mm)?", size):
            row["size"] = f"{size}x{wall}"
        else:
            self._leave_out("wall", line)
        self._reader.found.depart_quietly(self._reader.grid.place(line))

    def _millimetres(self, part: str, cells: Cells, line: int) -> str:
        if (cell := cells.get(column := self.columns.get(part, -1))) is None:
            return ""
        if isinstance(cell, Shown):
            cell = cell.number
        if not (match := _MILLIMETRES.fullmatch(str(cell))):
            self._leave_out(part, line)
            return ""
        units = filter(None, map(BORE.find, self._headers[column].units))
        factor = BORE.factor(next((unit.symbol for unit in units), "mm"))
        return f"{round(float(match[1].replace(',', '.')) * factor * 1000, 3):g}"

    def _leave_out(self, part: str, line: int) -> None:
        place = self._reader.grid.place(line, self.columns[part])
        mend = _("Give the outside diameter and the wall as numbers, in mm.")
        self._reader.found.warn(_("This cell is not read."), mend, place)


class FittingColumns:
    """Adds to a pipe's fittings the columns that count one kind each, such as "Cút" and "Tê"."""

    def __init__(self, reader: SheetReader, headers: Headers, table: str) -> None:
        self._reader = reader
        fittings = reader.names.registry.fittings.values()
        names = {plain(word): word for one in fittings for word in (one.name, *one.aliases)}
        unread = (pair for pair in headers.by_column.items() if not pair[1].meanings)
        words = {
            at: _COUNTED.sub("", plain(header.text.partition("(")[0])) for at, header in unread
        }
        is_read = table == "pipes" and not reader.found.is_literal
        #: The name of the fitting that each such column counts.
        self.columns = {at: names[word] for at, word in words.items() if is_read and word in names}

    def complete(self, row: Row, cells: Cells, line: int) -> None:
        """Add the counted fittings to those that the row lists."""
        counts = {name: name_of(cells.get(at, 0)) for at, name in self.columns.items()}
        listed = [f"{count} x {name}" for name, count in counts.items() if count not in ("0", "-")]
        if listed and isinstance(columns := row.origin.columns, dict):
            row["fittings"] = ", ".join([*filter(None, [str(row.get("fittings") or "")]), *listed])
            columns.setdefault("fittings", letters(min(self.columns)))
            self._reader.found.depart_quietly(self._reader.grid.place(line))
