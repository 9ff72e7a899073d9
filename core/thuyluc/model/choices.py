"""Match a typed word to one of a field's choices: by name, by label, or by another name."""

import re
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from thuyluc.base.errors import Refusal, nearest
from thuyluc.base.text import _
from thuyluc.base.units import fold
from thuyluc.base.wording import Wording
from thuyluc.model.fields import Field

#: How alike a typed name and a known one must be, from 0 to 1, to count as a slip of the keys.
_MISTYPED = 0.8


def plain(text: str) -> str:
    """A name without case, accents, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", fold(text[:400]))


def choice_of(field: Field, typed: str, catalogues: tuple[Path, ...]) -> str | None:
    """The choice that a word means, or `None`. Raises `Refusal` if it could mean several."""
    word = fold(typed).replace(",", ".")
    for choice in field.choices:
        if fold(choice) == word:
            return choice
    # Without its punctuation, the group 4.1 would be 41.
    if not any(letter.isalpha() for letter in word):
        named = (field.aliases or {}).items()
        return next((choice for choice, others in named if word in others), None)
    for spellings in _spellings(field, catalogues):
        meant = spellings.get(plain(typed), [])
        if len(meant) > 1:
            cause = _('"{header}" could mean several things.', header=typed[:60])
            raise Refusal(cause, _("Use one of: {names}.", names=meant))
        if meant:
            return meant[0]
    # In two languages, as "Van báo động (Alarm valve)", both halves must mean the same.
    halves = [half.strip() for half in re.split(r"[()/]", typed[:400]) if half.strip()]
    if len(halves) == 2 and len(same := {choice_of(field, one, catalogues) for one in halves}) == 1:
        return same.pop()
    return None


def mistyped(typed: str, known: Iterable[str]) -> list[str]:
    """The known names that a word may be a slip for.

    A name with other figures is another part: `steel-sch80` is no slip for `steel-sch40`.
    """
    known, figures = list(known), re.findall(r"\d", typed)
    begun = [name for name in known if len(typed) > 3 and plain(name).startswith(plain(typed))]
    alike = (name for name in known if re.findall(r"\d", name) == figures)
    close = [name for name in alike if nearest(typed, [name], _MISTYPED)]
    return close or (begun if len(begun) == 1 else [])


@lru_cache(256)
def _spellings(field: Field, catalogues: tuple[Path, ...]) -> list[dict[str, list[str]]]:
    """The choices by their names and labels, and then by their aliases."""
    own: dict[str, list[str]] = {}
    other: dict[str, list[str]] = {}
    for choice in field.choices:
        names = [choice]
        if label := (field.labels or {}).get(choice):
            for languages in ("vi+en", "en+vi"):
                lines = Wording(languages, catalogues=catalogues).lines(label)
                names += [*lines, "".join(lines)]
        for found, words in ((own, names), (other, (field.aliases or {}).get(choice, ()))):
            for word in dict.fromkeys(map(plain, words)):
                found.setdefault(word, []).append(choice)
    return [own, other]
