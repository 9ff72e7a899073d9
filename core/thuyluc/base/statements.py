"""A message without its instructions to the user, for a document that is signed."""

import re

from thuyluc.base.text import Text

_VERBS = (
    "add|check|choose|click|confirm|correct|draw|fit|give|leave|list|lower|make|name|open|raise|"
    "remove|set|state|take|use|write"
)
_INSTRUCTION = re.compile(rf"((?:If|For|To|Under|With) .*, |Or |Else )?(?:{_VERBS}) (?!of )", re.I)
_BETWEEN = re.compile(r"(?<=\.) (?=[^\W\da-z]|\{)")


class Statement(Text):
    """A message of which only the sentences that state something are printed."""


def as_statement(value: object) -> object:
    """A value with each message in it made a `Statement`. A user's own text is never changed."""
    if isinstance(value, Text):
        return Statement(value.message, {k: as_statement(v) for k, v in value.values.items()})
    return list(map(as_statement, value)) if isinstance(value, list) else value


def statements(english: str, translated: str) -> str:
    """A message's translation, less the sentences that are instructions in its English.

    It is kept whole if nothing would be left, or if the sentences do not pair up.

    >>> statements("It is low. Give it a pump.", "Nó thấp. Hãy thêm bơm.")
    'Nó thấp.'
    """
    sources, sentences = _BETWEEN.split(english), _BETWEEN.split(translated)
    if len(sources) != len(sentences):
        return translated
    pairs = zip(sources, sentences, strict=True)
    return " ".join(own for source, own in pairs if not _INSTRUCTION.match(source)) or translated
