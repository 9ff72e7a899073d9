"""What went wrong, where, and how to mend it."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass

from thuyluc.base.text import Text, _
from thuyluc.base.units import fold
from thuyluc.base.wording import Wording


@dataclass(frozen=True)
class Place:
    """A line of a text file, a cell of a sheet, or a row of a table built in code."""

    file: str = ""
    line: int | None = None
    sheet: str | None = None
    column: str | None = None

    def text(self) -> Text | str:
        """The place in words."""
        if self.sheet is None:
            if self.line is None:
                return self.file
            return _("{file}, line {line}", file=self.file, line=self.line)
        if self.line is None:
            return _("{file}, sheet {sheet}", file=self.file, sheet=self.sheet)
        if not self.file:
            return _("{table}, row {row}", table=self.sheet, row=self.line)
        if self.column is None:
            return _(
                "{file}, sheet {sheet}, row {row}", file=self.file, sheet=self.sheet, row=self.line
            )
        cell = f"{self.column}{self.line}"
        return _("{file}, sheet {sheet}, cell {cell}", file=self.file, sheet=self.sheet, cell=cell)


@dataclass(frozen=True)
class Problem:
    """One mistake, or one thing to look at."""

    cause: Text
    mend: Text | None = None
    place: Place = Place()

    def text(self) -> Text:
        """Place, cause and mend as one message."""
        said = self.cause
        if self.mend:
            said = Text("{cause} {mend}", {"cause": said, "mend": self.mend})
        if where := self.place.text():
            said = Text("{where}: {said}", {"where": where, "said": said})
        return said


class ThuylucError(Exception):
    """The project could not be calculated. `problems` lists every reason found."""

    def __init__(self, *problems: Problem, units: str = "metric") -> None:
        super().__init__(*problems)
        self.problems = problems
        self.units = units

    def __str__(self) -> str:
        wording = Wording("en", self.units)
        return "\n".join(wording.line(problem.text()) for problem in self.problems)


class InputError(ThuylucError):
    """The input has mistakes."""


class SolveError(ThuylucError):
    """The input reads well, but no trustworthy answer was found."""


class Refusal(Exception):
    """Raised by a plugin that cannot accept its input. The core adds the place of `field`."""

    def __init__(self, cause: Text, mend: Text | None = None, field: str | None = None) -> None:
        super().__init__(cause, mend, field)
        self.cause, self.mend, self.field = cause, mend, field


def nearest(typed: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    """The known name that `typed` is most likely a slip for."""
    folded = {fold(name): name for name in known}
    close = difflib.get_close_matches(fold(typed)[:100], folded, 1, likeness)
    return folded[close[0]] if close else None


def suggest(typed: str, known: Iterable[str]) -> Text:
    """The mend for an unknown name: the nearest known one, else the list."""
    names = list(known)
    if close := nearest(typed, names):
        return _('Did you mean "{name}"?', name=close)
    if not names:
        return _("No plugin supplies one.")
    return _("Use one of: {names}.", names=names[:30] + ["…"] * (len(names) > 30))
