"""Tell the rows of a table from its totals, sub-headings, column numbers and signatures.

A row that may be a mistyped pipe or head is never passed over: the core then says what is wrong.
"""

import math
import re
from collections.abc import Collection, Iterable
from functools import cache, cached_property
from string import ascii_lowercase

from thuyluc.api import _, fold, some
from thuyluc_plugins.workbook.grid import Cell, Cells
from thuyluc_plugins.workbook.headers import Headers
from thuyluc_plugins.workbook.names import trade
from thuyluc_plugins.workbook.sheet import SheetReader
from thuyluc_plugins.workbook.values import is_number, name_of

_NOT_A_SUM = re.compile("c[ôổố]ng")
_GAP = re.compile(r"\s*[-–→>]+\s*")
_PERSON = re.compile(r"[^\d;, ]+(?: [^\d;, ]+){2,}")
_COLUMN_LETTER = re.compile(r"[(\[](?:[a-z]|\d\d?)[)\]]")
_ROMAN = re.compile(r"(?:I{1,3}|IV|VI{0,3}|IX|X)\.?")
_DATED = re.compile(r"\bngay\b.*\bthang\b.*\bnam\b")
_COLUMN_NUMBER = re.compile(r"[(\[]\s*(\d{1,3})\s*[)\]](?:\s*=.*)?|(-?\d{1,3})(?:\s*=.*)?")
#: So many bare numbers in sequence, or more, are no row of values.
_SURELY_NUMBERED = 5


def starts_with(cell: Cell, key: str) -> bool:
    """Whether a cell starts with one of the words listed under `key` in `names.toml`."""
    if not isinstance(cell, str):
        return False
    # Without their accents, "Cổng" and "Công" would be "Cộng".
    text = fold(_NOT_A_SUM.sub("x", cell[:200].lower())).lstrip("(*-– ")
    return bool(_first_words(key).match(text) or (key == "signatures" and _DATED.search(text)))


@cache
def _first_words(key: str) -> re.Pattern[str]:
    words = "|".join(re.escape(fold(word)) for word in trade(key))
    return re.compile(rf"(?:{words})(?![a-z])")


class OtherRows:
    """Sorts the lines under the headers of one table."""

    def __init__(
        self, reader: SheetReader, headers: Headers, nodes: Collection[str], table: str
    ) -> None:
        self._reader, self._rows, self._nodes = reader, reader.grid.rows, nodes
        self._table, self._headers = table, headers
        self._read = {at for at, header in headers.by_column.items() if header.meanings}
        fields = {at: headers.fields(at)[0] for at in self._read}
        self._required = {at for at, field in fields.items() if field.required}
        #: The columns that say what a row is about.
        self._keys = [at for at in self._required if fields[at].kind == "node"]
        self._is_network = table in ("nodes", "pipes", "devices", "sinks", "sources")
        if self._is_network and not self._keys and (own := headers.column_of("id")) is not None:
            self._keys = [own]
        #: The lines that are passed over, and those of them that are not evidently so.
        self.passed: list[int] = []
        self.headings: list[int] = []

    def values(self, lines: list[int], has_defaults: bool) -> list[int]:
        """The lines that hold values. `has_defaults` says whether an id alone could be a node."""
        rows, kept, is_foot = self._rows, [], False
        numbered = rows[lines[0]] if lines and self._numbers_columns(lines) else None
        for line in lines:
            cells = rows[line]
            if cells == numbered and (line == lines[0] or len(cells) > 2):
                self.passed.append(line)
            elif self._is_plainly_data(cells):
                kept.append(line)
                is_foot = False
            elif self._is_total(cells, kept) or (is_foot := is_foot or self._is_signature(cells)):
                is_sure = not is_foot or self._is_prose(cells, False) or self._is_signature(cells)
                (self.passed if is_sure else kept).append(line)
            elif self._is_network and self._is_prose(cells, has_defaults):
                self.passed.append(line)
                self.headings.append(line)
            else:
                kept.append(line)
        return kept

    def report(self, restored: Collection[int] = ()) -> None:
        """Name the rows that were taken for headings."""
        lines = [line for line in self.headings if line not in restored]
        if lines:
            texts = [f'{line} "{self._first_text(self._rows[line])[:40]}"' for line in lines]
            cause = _("Rows taken for headings, and not read: {rows}.", rows=some(texts))
            self._reader.found.warn(cause, None, self._reader.grid.place())

    def _first_text(self, cells: Cells) -> str:
        texts = [cell for _at, cell in sorted(cells.items()) if isinstance(cell, str)]
        return next(
            (text for text in texts if len(text) > 3 and not is_number(text)), "".join(texts)
        )

    def _is_plainly_data(self, cells: Cells) -> bool:
        if not self._keys or self._table == "nodes":
            key = cells.get(self._keys[0]) if self._keys else None
            numbers = (at for at in self._read if at in cells and type(cells[at]) in (int, float))
            is_total = any(starts_with(cell, "totals") for cell in (key, cells[min(cells)]) if cell)
            return key is not None and next(numbers, None) is not None and not is_total
        names = [name_of(cells.get(at, "")) for at in self._keys]
        if len(names) == 1 and self._table in ("pipes", "devices"):
            ends = _GAP.split(names[0])
            is_titled = starts_with(names[0], "headings") and not self._has_values(cells)
            return len(ends) > 1 and any(end in self._nodes for end in ends) and not is_titled
        if not all(name in self._nodes for name in names):
            return False
        # "Tổng cộng | 12" counts the heads, and 12 may be a node too.
        first = min(cells)
        return first in self._read or not starts_with(cells[first], "totals")

    def _is_total(self, cells: Cells, above: Iterable[int]) -> bool:
        keys = [cells[at] for at in self._keys if at in cells]
        first = cells[min(cells)]
        if not self._is_network:
            return starts_with(first, "totals") and not self._required & cells.keys()
        if self._describes_a_part(cells):
            return False
        if starts_with(first, "totals") and name_of(first) not in self._nodes:
            named = [key for key in keys if key is not first and not is_number(key)]
            is_bare = len(self._keys) == 1 or min(cells) not in self._read or len(keys) < 2
            return is_bare and not named
        if keys and not all(starts_with(key, "totals") for key in keys):
            return False
        if starts_with(self._first_text(cells), "totals") and len(keys) < 2:
            return not keys or name_of(keys[0]) not in self._nodes
        sums = {at: cell for at, cell in cells.items() if at in self._read}
        return bool(sums) and all(self._is_sum(at, cell, above) for at, cell in sums.items())

    def _is_sum(self, column: int, cell: Cell, above: Iterable[int]) -> bool:
        cells = [self._rows[line].get(column) for line in above]
        parts = [one for one in cells if isinstance(one, int | float)]
        return len(parts) > 1 and isinstance(cell, int | float) and math.isclose(sum(parts), cell)

    def _is_signature(self, cells: Cells) -> bool:
        if not starts_with(self._first_text(cells), "signatures") or self._has_values(cells):
            return False
        named = (cells[at] for at in (self._keys or self._required) if at in cells)
        if not self._is_network:
            return all(starts_with(cell, "signatures") for cell in named)
        return all(self._is_words(cell) or starts_with(cell, "signatures") for cell in named)

    def _is_prose(self, cells: Cells, has_defaults: bool) -> bool:
        keys = [cells[at] for at in self._keys if at in cells]
        if not all(map(self._is_words, keys)) or (keys and has_defaults):
            return False
        if not self._is_network:
            required = [str(cells[at]) for at in self._required & cells.keys()]
            is_name = all(_PERSON.fullmatch(text) and text not in self._nodes for text in required)
            return is_name and not self._has_values(cells)
        # A sub-heading may carry its section's sum.
        is_partial = len(keys) == 1 < len(self._keys) and starts_with(keys[0], "headings")
        texts = [cell for at, cell in cells.items() if at in self._read or not is_number(cell)]
        return bool(texts) and (not self._has_values(cells) or (is_partial and len(texts) < 3))

    def _has_values(self, cells: Cells) -> bool:
        """Whether a column that is read holds a number, a size or one of its choices."""
        numbers = (is_number(cells[column]) for column in self._read & cells.keys())
        return any(numbers) or self._describes_a_part(cells)

    def _describes_a_part(self, cells: Cells) -> bool:
        """Whether a row gives a size with its sign, a material or a type. No total does."""
        for column in self._read & cells.keys():
            cell, field = cells[column], self._headers.fields(column)[0]
            is_size = field.kind == "size" and re.fullmatch(r"\D{1,4}\d[\d\W]*", name_of(cell))
            if is_size or self._reader.choice(field, cell):
                return True
        return False

    def _is_words(self, cell: Cell) -> bool:
        """Whether a cell reads as words, and not as an id of this project."""
        if not isinstance(cell, str) or cell in self._nodes or is_number(cell):
            return False
        if any(_shape(part) in self._shapes for part in (cell, *_GAP.split(cell))):
            return starts_with(cell, "headings") and _shape(cell) not in self._shapes
        return " " in cell or starts_with(cell, "headings") or bool(_ROMAN.fullmatch(cell))

    @cached_property
    def _shapes(self) -> set[str]:
        return set(map(_shape, self._nodes)) - {""}

    def _numbers_columns(self, lines: list[int]) -> bool:
        """Whether the first line numbers the columns. Excel stores (1) as -1."""
        cells = self._rows[lines[0]]
        labels = [name_of(cell).lower() for _at, cell in sorted(cells.items())]
        is_lettered = len(cells) > 2 and "".join(labels) == ascii_lowercase[: len(cells)]
        if is_lettered and not self._is_plainly_data(cells):
            return True
        if len(cells) > 1 and all(_COLUMN_LETTER.fullmatch(label) for label in labels):
            return not self._is_plainly_data(cells)
        matches = [_COLUMN_NUMBER.fullmatch(name_of(cell)) for _at, cell in sorted(cells.items())]
        texts = [match[1] or match[2] for match in matches if match]
        numbers = [abs(int(text)) for text in texts]
        if len(texts) < max(len(cells), 2) or numbers != list(range(1, len(cells) + 1)):
            return False
        if all(match and (match[1] or match[2].startswith("-")) for match in matches):
            return True
        if self._reader.found.is_literal or len(cells) < len(self._read):
            return False
        keys = [name_of(cells.get(at, "")) for at in self._keys]
        later = ([name_of(self._rows[n].get(at, "")) for at in self._keys] for n in lines[1:])
        is_stray = self._table != "nodes" and not all(key in self._nodes for key in keys)
        is_stray |= any(self._headers.fields(at)[0].name == "type" for at in self._read)
        place = self._reader.grid.place(lines[0])
        if len(cells) >= _SURELY_NUMBERED or is_stray or keys in later:
            cause = _("This row is taken to number the columns, and is not read.")
            self._reader.found.depart(cause, None, place)
            return True
        if len(cells) > 2:
            cause = _("This row is read, though it may only number the columns.")
            self._reader.found.warn(cause, _("If so, put the numbers in brackets."), place)
        return False


def _shape(name: str) -> str:
    """An id without its figures, which is the same for a mistyped one."""
    return re.sub(r"[\d\s]+", "", fold(name))
