"""Messages that have no language until they are written."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from thuyluc.base.arrays import Array


@dataclass(frozen=True)
class Text:
    """An English message with `{name}` gaps, and the values that fill them.

    A value may be a user's string (never translated), a number, a `Measure`, another `Text`,
    or a list of these.
    """

    message: str
    values: dict[str, object] = field(default_factory=dict, hash=False)

    def __str__(self) -> str:
        from thuyluc.base.wording import Wording

        return Wording("en").line(self)


def _(message: str, /, **values: object) -> Text:
    """Mark a message for translation: `_("Pipe {id} is closed.", id="P1")`."""
    return Text(message, values)


def some(names: Sequence[str] | Array, most: int = 8) -> Text | list[str]:
    """A list of ids for a message, cut short where it would flood it."""
    if len(names) <= most:
        return list(names)
    return _("{names} and {count} more", names=list(names[:most]), count=len(names) - most)
