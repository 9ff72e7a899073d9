"""Errors and warnings: what went wrong, where, and what to do about it."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass

from thuyluc.base.text import Text, _
from thuyluc.base.units import fold
from thuyluc.base.wording import Wording


@dataclass(frozen=True)
class Place:
    """Where something stands in the input: a line of a file, a cell, or a row built in code."""

    #: The file's path; empty for a project that was built in code.
    file: str = ""
    #: The line of a text file, or the row of a sheet or table, counted from 1.
    line: int | None = None
    #: The name of the sheet, or of the table.
    sheet: str | None = None
    #: The letter of the sheet's column.
    column: str | None = None

    def text(self) -> Text | str:
        """The place in words, such as "job.xlsx, sheet Pipes, cell C4"."""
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
    """One mistake in the input, or one warning about it."""

    #: What is wrong, as a whole sentence.
    cause: Text
    #: What the user should do about it, as a whole sentence.
    mend: Text | None = None
    #: Where it is in the input.
    place: Place = Place()

    def text(self) -> Text:
        """The place, the cause and the advice as one message."""
        said = self.cause
        if self.mend:
            said = Text("{cause} {mend}", {"cause": said, "mend": self.mend})
        if where := self.place.text():
            said = Text("{where}: {said}", {"where": where, "said": said})
        return said


class ThuylucError(Exception):
    """The base of the errors that a user can put right. `str` gives them in English."""

    def __init__(self, *problems: Problem, units: str = "metric") -> None:
        super().__init__(*problems)
        #: Every reason that was found.
        self.problems: tuple[Problem, ...] = problems
        #: The unit system that the figures in the messages are shown in.
        self.units: str = units

    def __str__(self) -> str:
        wording = Wording("en", self.units)
        return "\n".join(wording.line(problem.text()) for problem in self.problems)


class InputError(ThuylucError):
    """The input has mistakes, or a file cannot be read or written."""


class SolveError(ThuylucError):
    """The input was read, but no answer that can be trusted was found."""


class Refusal(Exception):
    """What a plugin raises when it cannot accept its input.

    The core adds the place in the file, and shows it to the user as an ordinary message.
    """

    def __init__(self, cause: Text, mend: Text | None = None, field: str | None = None) -> None:
        super().__init__(cause, mend, field)
        #: What is wrong, as a whole sentence.
        self.cause: Text = cause
        #: What the user should do about it, as a whole sentence.
        self.mend: Text | None = mend
        #: The name of the field at fault, so that the message can point to its line or cell.
        self.field: str | None = field


def nearest(typed: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    """The `known` name that `typed` is most likely a misspelling of, or `None`.

    Case and accents do not count. `likeness` is the least similarity that will do, from 0 to 1.
    """
    folded = {fold(name): name for name in known}
    close = difflib.get_close_matches(fold(typed)[:100], folded, 1, likeness)
    return folded[close[0]] if close else None


def suggest(typed: str, known: Iterable[str]) -> Text:
    """The advice for an unknown name: "Did you mean …?", or else a list of the `known` names."""
    names = list(known)
    if close := nearest(typed, names):
        return _('Did you mean "{name}"?', name=close)
    if not names:
        return _("No plugin supplies one.")
    return _("Use one of: {names}.", names=names[:30] + ["…"] * (len(names) > 30))
