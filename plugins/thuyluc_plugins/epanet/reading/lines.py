"""An input file as sections of lines, each a list of words."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from thuyluc.api import InputError, Literal, Origin, Place, Problem, Refusal, Row, Text, _, suggest

#: [REPORT] only formats EPANET's own output, so it is skipped with no warning.
_READ = """TITLE JUNCTIONS RESERVOIRS TANKS PIPES PUMPS VALVES DEMANDS EMITTERS STATUS PATTERNS
    CURVES CONTROLS RULES LEAKAGE OPTIONS TIMES COORDINATES REPORT END"""
_IGNORED = """QUALITY SOURCES REACTIONS MIXING ENERGY TAGS VERTICES LABELS BACKDROP ROUGHNESS"""
_SECTIONS = (*_READ.split(), *_IGNORED.split())
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.I | re.A)
_SECONDS = {"SEC": 1, "MIN": 60, "HOU": 3600, "DAY": 86400}
_MOST_PROBLEMS = 1000
_T = TypeVar("_T")


def literal(value: float, unit: str = "") -> Literal:
    """A number for a draft, rounded to 12 digits to remove floating-point noise."""
    return Literal(f"{value:.12g} {unit}".strip())


@dataclass(frozen=True)
class Line:
    """The words of one line. Asking for one that is absent or wrong raises `Refusal`."""

    at: int
    words: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.words)

    def word(self, index: int) -> str:
        """A word as typed."""
        if index >= len(self):
            cause = _("The line ends before its value number {number}.", number=index + 1)
            raise Refusal(cause, _("Add it."))
        return self.words[index]

    def has(self, index: int, *keywords: str) -> bool:
        """Whether a word starts with one of the keywords, which is how EPANET matches them."""
        return index < len(self) and self.words[index].upper().startswith(keywords)

    def choice(self, index: int, keywords: Iterable[str]) -> str:
        """The keyword that a word stands for."""
        typed, known = self.word(index)[:60], list(keywords)
        for keyword in known:
            if self.has(index, keyword):
                return keyword
        raise Refusal(_('"{typed}" is not known.', typed=typed), suggest(typed, known))

    def is_number(self, index: int) -> bool:
        """Whether a word is a number."""
        return len(self.word(index)) < 100 and bool(_NUMBER.fullmatch(self.words[index]))

    def number(self, index: int, default: float | None = None, least: float = -math.inf) -> float:
        """A number, or the default where the line ends before it."""
        if index >= len(self) and default is not None:
            return default
        if not self.is_number(index):
            cause = _('"{typed}" is not a number.', typed=self.words[index][:60])
            raise Refusal(cause, _("Write it with a decimal point and no unit."))
        value = float(self.words[index])
        if value < least or abs(value) > 1e12:
            cause = _("{value} is out of range.", value=self.words[index])
            raise Refusal(cause, _("Check the value."))
        return value

    def seconds(self, index: int) -> int:
        """A time: hours or h:m:s, perhaps followed by a unit, AM or PM."""
        parts = Line(self.at, tuple(self.word(index).split(":", 2)))
        value = sum(parts.number(at, least=0) / 60**at for at in range(len(parts)))
        if index + 1 >= len(self):
            return round(value * 3600)
        unit = self.choice(index + 1, ["AM", "PM", *(_SECONDS if len(parts) == 1 else ())])
        if unit in _SECONDS:
            return round(value * _SECONDS[unit])
        if value >= 13:
            cause = _("{value} is out of range.", value=self.words[index])
            raise Refusal(cause, _("Check the value."))
        return round((value % 12 + 12 * (unit == "PM")) * 3600)


class InpFile:
    """The sections of a file, and the mistakes and warnings found in them."""

    def __init__(self, text: str, name: str) -> None:
        self.origin = Origin(name)
        self.problems: list[Problem] = []
        self.warnings: list[Problem] = []
        self.sections: dict[str, list[Line]] = defaultdict(list)
        self._split(text)
        if ignored := [name for name in _IGNORED.split() if self.sections[name]]:
            cause = _(
                "These sections do not affect pressures or flows, and are left out: {names}.",
                names=ignored,
            )
            self.warn(cause, min(self.sections[name][0].at for name in ignored))

    def _split(self, text: str) -> None:
        section = None
        for at, typed in enumerate(text.split("\n"), 1):
            content = typed.partition(";")[0].strip(" \t\x1a\ufeff\xa0")
            words = tuple(quoted or bare for quoted, bare in _WORD.findall(content))
            if not words:
                continue
            if content.startswith("["):
                section = words[0].upper().strip("[]")
                if section == "END":
                    return
                if section not in _SECTIONS:
                    cause = _('"{typed}" is not known.', typed=words[0][:60])
                    self.refuse(Refusal(cause, suggest(section[:60], _SECTIONS)), at)
            elif section is None:
                self.warn(_("Text before the first section is left out."), at)
                section = ""
            else:
                self.sections[section].append(Line(at, (content,) if section == "TITLE" else words))

    def each(self, section: str, read: Callable[[Line], object]) -> None:
        """Call `read` for every line of a section, and record each `Refusal` as a mistake."""
        for line in self.sections[section]:
            try:
                read(line)
            except Refusal as refusal:
                self.refuse(refusal, line.at)

    def refuse(self, refusal: Refusal, at: int | None) -> None:
        """Record a mistake at line `at`. Raises `InputError` once there are too many."""
        self.problems.append(Problem(refusal.cause, refusal.mend, Place(self.origin.file, at)))
        if len(self.problems) >= _MOST_PROBLEMS:
            raise InputError(*self.problems)

    def warn(self, cause: Text, at: int) -> None:
        """Record a warning at line `at`."""
        self.warnings.append(Problem(cause, None, Place(self.origin.file, at)))

    def row(self, at: int | None, values: dict[str, Any]) -> Row:
        """A row of the draft, without the values that are `None`."""
        return Row(self.origin, at).changed(values)


def named(known: dict[str, _T], name: str, section: str) -> _T:
    """Look up an id in `known`. Raises a `Refusal` that names `section` if it is missing."""
    if name not in known:
        cause = _('"{name}" is not in {section}.', name=name[:60], section=section)
        raise Refusal(cause, _("Add it there, or mend the id."))
    return known[name]


def unsupported(what: Text | str, mend: Text) -> Refusal:
    """The `Refusal` for an unsupported feature that could change the result."""
    return Refusal(
        _("This is not supported, and could change the result: {what}.", what=what), mend
    )
