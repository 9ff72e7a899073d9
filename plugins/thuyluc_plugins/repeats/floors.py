"""Read the table `repeats`: which floors are copies of which, and how their ids are made."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from thuyluc.api import LENGTH, Draft, Field, Measure, Problem, Refusal, Row, Values, _

_NAME = re.compile(r"(\D*)(\d+)(\D*)")
#: No storey is lower than this, in m. A smaller height is a slip of the unit.
_LOWEST_STOREY = 1.5


@dataclass(frozen=True)
class Copy:
    """One repeated floor."""

    number: int
    #: Whether the risers join it to the floor before.
    is_joined: bool
    zone: str | None


@dataclass
class TypicalFloor:
    """A floor that is drawn, with its copies. Its name is `before`, `digits` and `after`."""

    before: str
    digits: str
    after: str
    height: float
    #: Its first row of `repeats`.
    row: Row
    copies: list[Copy] = field(default_factory=list)

    @property
    def number(self) -> int:
        return int(self.digits)

    def name(self, number: int) -> str:
        """The name of another floor, with as many digits: F02 gives F03."""
        return f"{self.before}{number:0{len(self.digits)}d}{self.after}"

    def rest(self, id: str, number: int) -> str | None:
        """What follows a floor's name in an id; `None` if the id is not of that floor."""
        name = self.name(number)
        if not id.startswith(name) or (not self.after and id[len(name) :][:1].isdigit()):
            return None
        return id[len(name) :]


def rows_of(root: Row, key: str) -> list[Row]:
    """The rows of a table. What is no row is left for the core to refuse."""
    rows = root.get(key)
    return [row for row in rows if isinstance(row, Row)] if isinstance(rows, list) else []


def defaults_of(root: Row, key: str) -> Row:
    """The defaults of a table; empty if it has none."""
    every = root.get("defaults")
    own = every.get(key) if isinstance(every, Row) else None
    return own if isinstance(own, Row) else Row(root.origin)


def read_floors(
    draft: Draft, fields: Sequence[Field], read: Callable[[Field, Row], Any]
) -> list[TypicalFloor]:
    """The typical floors. Mistakes are added to the draft."""
    floors, taken = dict[str, TypicalFloor](), set[str]()
    defaults = defaults_of(draft.root, "repeats")
    for row in rows_of(draft.root, "repeats"):
        before, values = len(draft.problems), {}
        for one in fields:
            holder = row if one.name in row else defaults
            values[one.name] = read(one, holder) if one.name in holder else None
            if one.required and one.name not in holder:
                cause = _('"{name}" ({label}) is missing.', name=one.name, label=one.label)
                draft.problems.append(Problem(cause, _("Add it."), row.place()))
        if len(draft.problems) > before:
            continue
        try:
            _add(floors, taken, values, row)
        except Refusal as refusal:
            draft.problems.append(Problem(refusal.cause, refusal.mend, row.place(refusal.field)))
    return list(floors.values())


def _add(floors: dict[str, TypicalFloor], taken: set[str], values: Values, row: Row) -> None:
    name, height = values["floor"], values["height"]
    if not (parts := _NAME.fullmatch(name)):
        cause = _('The name "{name}" must hold one number, that of the floor.', name=name)
        raise Refusal(cause, _("Name it as F2, and its nodes as F2-A1."), "floor")
    if abs(height) < _LOWEST_STOREY:
        cause = _("No storey is only {height} high.", height=Measure(abs(height), LENGTH))
        raise Refusal(cause, _("Check the value."), "height")
    floor = floors.setdefault(name, TypicalFloor(parts[1], parts[2], parts[3], height, row))
    if abs(floor.height - height) > 1e-6:
        cause = _('The rows that repeat "{name}" give different heights.', name=name)
        raise Refusal(cause, _("Draw another typical floor for the other height."), "height")
    onward = max((copy.number for copy in floor.copies), default=floor.number) + 1
    first = onward if values["first"] is None else values["first"]
    if first <= floor.number or values["last"] < first:
        cause = _(
            "The copies must go from floor {least} or later up to the last, but go from {first} "
            "to {last}.",
            least=floor.number + 1,
            first=first,
            last=values["last"],
        )
        mend = _("Draw the floor with the lowest number, and give the number of the last.")
        raise Refusal(cause, mend, "last")
    for number in (floor.number,) * (not floor.copies) + tuple(range(first, values["last"] + 1)):
        if floor.name(number) in taken:
            cause = _("Floor {name} is made twice.", name=floor.name(number))
            raise Refusal(cause, _("Check first and last in each row."), "last")
        taken.add(floor.name(number))
        if number != floor.number:
            floor.copies.append(Copy(number, number != values["first"], values["zone"]))
