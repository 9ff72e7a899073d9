"""Read a pipe's fittings: `[elbow, elbow, tee]`, `2 elbow, tee` and `2E T` are the same."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import Any

from thuyluc.base.errors import Refusal, nearest
from thuyluc.base.text import Text, _
from thuyluc.base.units import fold
from thuyluc.interfaces.kinds import Fitting
from thuyluc.model.choices import mistyped
from thuyluc.project.reading.text_values import as_text

# A count has at most two digits and is never 45 or 90, which name an angle.
_COUNT = r"(?!45|90)(\d{1,2})(?!\d)"


def _words(text: str) -> str:
    return re.sub(r"[\s_°-]+", " ", fold(text)).strip()


def _parts(raw: Any) -> list[str]:
    """The typed items as texts. A mapping such as `{elbow: 2}` becomes `2 x elbow`."""
    parts = []
    for item in raw if isinstance(raw, list) else [raw]:
        if isinstance(item, Mapping):
            parts += [f"{as_text(count)} x {as_text(name)}" for name, count in item.items()]
        else:
            parts.append(as_text(item))
    return parts


def read_fittings(raw: Any, known: Mapping[str, Fitting]) -> tuple[tuple[str, int], ...]:
    """The name and count of each fitting that was typed. Raises `Refusal` for an unknown one."""
    names: dict[str, list[str]] = {}
    for fitting in known.values():
        for spelling in dict.fromkeys(map(_words, fitting.aliases)):
            names.setdefault(spelling, []).append(fitting.name)
    names |= {_words(own): [one.name] for one in known.values() for own in (one.code, one.name)}
    spellings = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    item = re.compile(rf"(?:{_COUNT} ?(?:[x×*] ?)?)?({spellings})s?(?: ?[x×*] ?{_COUNT})?(?: |$)")
    counts: Counter[str] = Counter()
    for typed in re.split(r"[,;+\n]", ",".join(_parts(raw))):
        rest, found = _words(typed), []
        while rest:
            match = item.match(rest) if names and len(rest) < 1000 else None
            if not match or (match[1] and match[3]):
                cause = _('"{typed}" is not a fitting.', typed=typed.strip()[:60])
                raise Refusal(cause, _advice(_words(typed)[:100], names, known))
            found.append((names[match[2]], int(match[1] or match[3] or 1)))
            rest = rest[match.end() :]
        for meant, count in found:
            if len(meant) > 1:
                cause = _('"{header}" could mean several things.', header=typed.strip()[:60])
                raise Refusal(cause, _("Use one of: {names}.", names=meant))
            counts[meant[0]] += count
    return tuple((name, count) for name, count in counts.items() if count)


def _advice(typed: str, names: Mapping[str, list[str]], known: Mapping[str, Fitting]) -> Text:
    """The mend for an unknown fitting. Of those that it may be a slip for, name the lossiest."""
    word = re.sub(rf"^{_COUNT} ?(?:[x×*] ?)?", "", typed)
    # "van góc" and "van cổng" share a word, but only what differs tells the parts apart.
    close = [
        name
        for spelling in mistyped(word, names)
        if all(nearest(own, spelling.split(), 0.7) for own in word.split() if " " in word)
        for name in names[spelling]
    ]
    if not close:
        return _("Take it off the list and give the maker's figure as extra_length.")
    worst = max(close, key=lambda name: max(known[name].lengths.values(), default=0))
    return _('Did you mean "{name}"?', name=worst)
