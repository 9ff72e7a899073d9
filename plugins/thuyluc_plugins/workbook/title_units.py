"""Find the units that a title or a footnote gives for a whole table, as in "Đơn vị: mm"."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from thuyluc.api import BORE, LENGTH, PRESSURE, Dimension, Field, fold
from thuyluc_plugins.workbook.names import is_unit, trade

_CLAUSES = re.compile(r"[;,\n]|\.\s|\s-\s|\sva\s|\sand\s")
_IN_BRACKETS = re.compile(r"([^()\[\]]*)[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]")
#: These name a system of units. Only by chance are they spellings of a K-factor's unit too.
_SYSTEMS = ("us", "metric", "tcvn")


@dataclass(frozen=True)
class Stated:
    """A unit, with the `subjects` of `names.toml` that it is stated for; none if for any."""

    unit: str
    subjects: frozenset[str]


def stated_units(lines: Iterable[str]) -> list[Stated]:
    """The units that some lines of text state.

    >>> [one.unit for one in stated_units(["Kích thước tính bằng mm, cao độ tính bằng m"])]
    ['mm', 'm']
    """
    found = []
    for line in (fold(line[:400]) for line in lines):
        for lead, inside in _IN_BRACKETS.findall(line):
            if _is_a_unit(inside):
                found.append(Stated(inside.strip(), _subjects(lead)))
            else:
                found += _in_sentence(inside)
        found += _in_sentence(line)
    return found


def unit_for(fields: Sequence[Field], stated: Sequence[Stated]) -> str | None:
    """The stated unit that holds for a column of one of these fields. One that names it wins."""
    for one in sorted(stated, key=lambda one: not one.subjects):
        for field in fields:
            kind = field.kind
            if not (isinstance(kind, Dimension) and (unit := kind.find(one.unit))):
                continue
            if unit.symbol and _holds(one, field.name, kind, unit.symbol):
                return unit.symbol
    return None


def _holds(stated: Stated, name: str, dimension: Dimension, symbol: str) -> bool:
    if stated.subjects:
        own = {name, dimension.name if dimension is not LENGTH else name.split("_")[-1]}
        return bool(own & stated.subjects)
    # "In metres" is said of lengths, not of bores or of a pump's head.
    if dimension is PRESSURE:
        return not LENGTH.find(stated.unit)
    return dimension is not BORE or symbol in ("mm", "in")


def _in_sentence(text: str) -> list[Stated]:
    """The units of a sentence that has no other words than those of such a statement."""
    subjects = [word for words in trade("subjects").values() for word in words]
    if not _pattern([*trade("unit_cues"), *subjects]).search(text):
        return []
    known = _pattern([*trade("unit_cues"), *trade("unit_fillers"), *subjects])
    found = []
    for clause in _CLAUSES.split(text):
        words = clause.replace(":", " ").replace("=", " ").strip(" .*-").split()
        for count in (3, 2, 1):
            lead, unit = " ".join(words[:-count]), " ".join(words[-count:])
            if _is_a_unit(unit) and not known.sub("", lead).strip():
                found.append(Stated(unit, _subjects(lead)))
                break
    return found


def _is_a_unit(text: str) -> bool:
    return is_unit(text) and text.strip() not in _SYSTEMS


def _subjects(text: str) -> frozenset[str]:
    named = trade("subjects").items()
    return frozenset(name for name, words in named if _pattern(words).search(text))


def _pattern(words: Iterable[str]) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(sorted(map(fold, words), key=len, reverse=True))})\b")
