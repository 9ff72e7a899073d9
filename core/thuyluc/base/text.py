"""Messages that are translated only when they are printed."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from thuyluc.base.arrays import Array


@dataclass(frozen=True)
class Text:
    """A message that is translated when it is printed. Make one with `_`. `str` gives English."""

    #: The English text, with `{name}` where a value goes. It is the key in the catalogues.
    message: str
    #: The values, by name. Each is a user's string (never translated), a number, a `Measure`,
    #: another `Text`, or a list of these.
    values: dict[str, object] = field(default_factory=dict, hash=False)

    def __str__(self) -> str:
        from thuyluc.base.wording import Wording

        return Wording("en").line(self)


def _(message: str, /, **values: object) -> Text:
    """Mark a message for translation: `_("Pipe {id} is closed.", id="P1")`."""
    return Text(message, values)


def some(names: Sequence[str] | Array, most: int = 8) -> Text | list[str]:
    """A list of ids for a message. Past `most` of them, it ends with "and 12 more"."""
    if len(names) <= most:
        return list(names)
    return _("{names} and {count} more", names=list(names[:most]), count=len(names) - most)
