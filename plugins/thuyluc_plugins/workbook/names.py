"""Match the names that users type to tables, fields and choices."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from thuyluc.api import (
    DIMENSIONS,
    Registry,
    Section,
    Text,
    Wording,
    fold,
    header_fields,
    nearest,
    read_data,
    sections,
)
from thuyluc_plugins.workbook.old_fonts import is_garbled, readings

_BRACKETS = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)|\[([^\[\]]*)\]")
_PARTS = re.compile(r"\n|\s[/|–-]\s")
_SHEET_NAME = re.compile(r"[^\[\]:*?/\\']{1,31}")
_SIGNS = re.compile("[⌀∅Φφϕ]|%%[cC]")
_LONGEST = 400
#: The hidden sheet that holds the drop-down lists.
LISTS = "_lists"


def trade(key: str) -> Any:
    """One entry of `names.toml`, which lists the words that engineers commonly use."""
    return read_data(__file__, "names.toml")[key]


@lru_cache(4096)
def plain(text: str) -> str:
    """Normalise a name for matching: lower case, with no accents, spaces or punctuation.

    >>> plain(" Chiều_DÀI* ")
    'chieudai'
    """
    return re.sub(r"[\W_]+", "", fold(_SIGNS.sub("ø", text[:_LONGEST])).replace("ð", "d"))


def is_among(text: object, key: str) -> bool:
    """Whether a cell's text is in the list `key` of `names.toml`.

    In a cell with two languages, one match is enough.
    """
    if not isinstance(text, str):
        return False
    words = _plain_words(key)
    bare = _BRACKETS.sub("", text[:_LONGEST])
    return any(plain(part) in words for part in _PARTS.split(bare))


@lru_cache
def _plain_words(key: str) -> frozenset[str]:
    return frozenset(map(plain, trade(key)))


def is_unit(text: str) -> bool:
    """Whether this is a unit of any dimension."""
    return bool(text.strip(" .()")) and any(dimension.find(text) for dimension in DIMENSIONS)


def slip_for(text: str, known: Mapping[str, str]) -> str | None:
    """The name that `text` is probably a misspelling of, or `None`.

    `known` maps each `plain` spelling to its name.
    """
    if is_among(text, "remarks"):
        return None
    for part in _PARTS.split(_BRACKETS.sub("", text[:_LONGEST])):
        if len(word := plain(part)) > 2:
            swapped = (own for own in known if sorted(own) == sorted(word))
            longer = (own for own in known if len(own) > 3)
            if close := next(swapped, None) or nearest(word, longer, 0.75):
                return known[close]
    return None


@dataclass(frozen=True)
class Header:
    """A parsed column header or row key: the fields it may mean (best first), and its units."""

    text: str
    meanings: tuple[frozenset[str], ...] = ()
    units: tuple[str, ...] = ()
    #: For a column that is no field but says something of a link: `outside`, `wall` or `ends`.
    part: str = ""


class Names:
    """The names of one project's tables, in every language."""

    def __init__(self, registry: Registry) -> None:
        self.registry = registry
        self.sections = sections(registry)
        cover = self.sections["project"]
        fields = (*header_fields(registry), *cover.fields)
        self.sections["project"] = Section(cover.label, fields, is_table=False)
        self._wordings = [Wording(own, catalogues=registry.catalogues) for own in ("vi", "en")]
        self.tables: dict[str, str] = {
            plain(word): key for key, own in trade("sheets").items() for word in own
        }
        # Add the core's tables last, so that they win if a plugin's table has the same label.
        for key, section in reversed(self.sections.items()):
            self.tables.update(dict.fromkeys(self.spellings(section.label), key))
        self.tables.update({plain(key): key for key in (*self.sections, "defaults")})
        self._columns: dict[str, Columns] = {}

    def spellings(self, label: Text) -> list[str]:
        """The `plain` spellings of a label: Vietnamese, English, and both in either order."""
        vi, en = (plain(wording.line(label)) for wording in self._wordings)
        return [vi, en, vi + en, en + vi]

    def table(self, name: str) -> str | None:
        """The table that a sheet or a file of this name holds."""
        return next(filter(None, map(self._table, readings(name))), None)

    def _table(self, name: str) -> str | None:
        name = re.sub(r"^\s*\d+[\W_]*", "", name[:_LONGEST])
        if plain(name) in self.tables:
            return self.tables[plain(name)]
        first, *others = (plain(part) for part in re.split(r"[-–/(+]", name))
        key = self.tables.get(first)
        # Excel cuts a sheet's name at 31 letters, so the second language may be cut short.
        own = [word for word, table in self.tables.items() if table == key]
        agree = all(any(word.startswith(part) for word in own) for part in others)
        return key if agree else None

    def sheet_name(self, table: str, wording: Wording) -> str:
        """The name for a table's sheet: its label, or else its key.

        The label is used only if Excel allows it and the reader maps it back to the same table.
        """
        label = wording.lines(self.sections[table].label)[0]
        return label if _SHEET_NAME.fullmatch(label) and self.table(label) == table else table

    def columns(self, table: str) -> "Columns":
        """The names of a table's fields."""
        if table not in self._columns:
            self._columns[table] = Columns(self, table)
        return self._columns[table]


class Columns:
    """Matches headers to one table's fields: by name, then by label, then by common synonym."""

    def __init__(self, names: Names, table: str) -> None:
        section = names.sections[table]
        fields = [*section.fields, *(f for own in (section.kinds or {}).values() for f in own)]
        self._own = {field.name for field in fields}
        self._parts = {"pipes": ("outside", "wall", "ends"), "devices": ("ends",)}.get(table, ())
        self._ranks: list[dict[str, set[str]]] = [{}, {}, {}]
        for field in fields:
            self._add(0, field.name, [plain(field.name)])
            self._add(1, field.name, names.spellings(field.label))
            for group in ("any", table):
                self._add(
                    2, field.name, map(plain, trade("columns").get(group, {}).get(field.name, ()))
                )
        groups = (trade("columns").get(group, {}).values() for group in ("any", table))
        self._accented = {word.lower() for group in groups for words in group for word in words}
        self.known = {word: min(own) for rank in self._ranks[::-1] for word, own in rank.items()}

    def _add(self, rank: int, name: str, words: Iterable[str]) -> None:
        for word in words:
            self._ranks[rank].setdefault(word, set()).add(name)

    def header(self, cell: object) -> Header:
        """Parse a header cell into the fields that it may mean, and its units."""
        if not isinstance(cell, str):
            return Header(str(cell))
        text = cell[:_LONGEST]
        # "Tõ" is "Từ" in TCVN3, and would match "to" as it stands. But "Tê" is no "Tờ".
        others = [
            one for one in readings(text)[1:] if is_garbled(text) or one.lower() in self._accented
        ]
        headers = [self._header(one) for one in (text, *others)]
        for part in self._parts:
            if is_among(cell, f"{part}_columns") or plain(cell) in _plain_words(f"{part}_columns"):
                return Header(headers[0].text, (), headers[0].units, part)
        return next((header for header in headers[::-1] if header.meanings), headers[0])

    def _header(self, text: str) -> Header:
        shown = " ".join(text.split())[:80]
        units = []

        def take_unit(match: re.Match[str]) -> str:
            inside = (match[1] or match[2] or "").strip()
            if not is_unit(inside) and plain(inside) in self.known:
                return f"\n{inside}\n"
            units.append(inside)
            return ""

        parts = []
        for part in _PARTS.split(text) if _is_balanced(text) else [text]:
            # Brackets may be part of the label, not a unit.
            last = [*_BRACKETS.finditer(part)][-1:]
            if last and plain(part[: last[0].start()]) in self.known:
                part = part[: last[0].start()] + take_unit(last[0]) + part[last[0].end() :]
            elif not (last and plain(part) in self.known and plain(_BRACKETS.sub("", part))):
                part = _BRACKETS.sub(take_unit, part)
            parts += [piece.strip() for piece in _PARTS.split(part) if plain(piece) or "%" in piece]
        meanings = self._meanings([" ".join(parts)])
        if not meanings or len(parts) > 1 or "%" in "".join(parts):
            parts = [name for part in parts if (name := self._less_unit(part, units, len(parts)))]
            joined = () if self._is_label_and_name(parts) else self._meanings([" ".join(parts)])
            meanings = joined or self._meanings(parts)
        return Header(shown, meanings, tuple(dict.fromkeys(u for u in units if u.strip("-– "))))

    def _is_label_and_name(self, parts: Sequence[str]) -> bool:
        """Whether the last part is a field's name and the other parts are its labels.

        Such parts must not be joined, because together they may spell another field's label.
        """
        labels = (self._ranks[1].get(plain(part), ()) for part in parts[:-1])
        return len(parts) > 1 and all(parts[-1] in fields for fields in labels)

    def _less_unit(self, part: str, units: list[str], count: int) -> str:
        """Move a unit from `part` to `units`, and return the rest of `part`.

        The unit has no brackets here: it follows a comma or a space, or is on a line of its own.
        """
        if plain(part) in self.known and "%" not in part:
            return part
        if count > 1 and is_unit(part):
            units.append(part)
            return ""
        match = re.fullmatch(r"(.+?)[\s,_]+([^\s,_]+)", part)
        if not (match and (name := self.known.get(plain(match[1])))):
            return part
        # A capital after the name is its symbol, as in "Chiều dài L". Only "M" and litres are not.
        is_unit_letter = not units and (match[2] == "M" or (match[2] == "L" and name != "length"))
        is_symbol = len(match[2]) == 1 and match[2].isupper() and not is_unit_letter
        if is_symbol or (self.known.get(plain(match[2])) == name and not is_unit(match[2])):
            return match[1]
        if is_unit(match[2]):
            units.append(match[2])
            return match[1]
        return part

    def _meanings(self, parts: Sequence[str]) -> tuple[frozenset[str], ...]:
        if exact := [part for part in parts if part in self._own]:
            return (frozenset(exact),)
        found = [
            [frozenset(rank[plain(part)]) for rank in self._ranks if plain(part) in rank]
            for part in parts
            if plain(part) in self.known
        ]
        if len(found) < 2:
            return tuple(found[0]) if found else ()
        each = [frozenset().union(*ranks) for ranks in found]
        return (frozenset.intersection(*each) or frozenset.union(*each),)


def _is_balanced(text: str) -> bool:
    return not any(_PARTS.search(match[0]) for match in _BRACKETS.finditer(text))
