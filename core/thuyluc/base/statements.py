"""A message without its instructions to the user, for a document that is signed."""

import re

from thuyluc.base.text import Text

_VERBS = (
    "add|calculate|check|choose|compare|confirm|correct|divide|draw|fit|give|leave|list|look|lower|"
    "make|name|open|raise|remove|set|size|state|take|test|use|write"
)
_LEAD = "(?:If|For|To|Under|With) .*, |Or |Else "
#: In "Open heads are emitters", the first word is no verb.
_INSTRUCTION = re.compile(rf"(?:{_LEAD})?(?:{_VERBS}) (?!of |\w+ (?:are|is) )", re.I)
_BETWEEN = re.compile(r"(?<=\.) (?=[^\W\da-z]|\{)")


class Statement(Text):
    """A message of which only the sentences that state something are printed."""


def as_statement(value: object) -> object:
    """A value with each message in it made a `Statement`. A user's own text is never changed."""
    if isinstance(value, Text):
        gaps = {name: as_statement(gap) for name, gap in value.values.items()}
        # A `Problem` has its instruction in this gap.
        return Statement(value.message, gaps | {"mend": ""} if "mend" in gaps else gaps)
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
