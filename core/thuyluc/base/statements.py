"""A message without its instructions to the user, for a document that is signed."""

import re

from thuyluc.base.text import Text

_VERBS = (
    "add|calculate|check|choose|close|compare|confirm|correct|delete|divide|draw|feed|fit|give|"
    "hold|keep|leave|list|look|lower|make|measure|mend|move|name|open|protect|put|raise|remove|"
    "rename|replace|say|see|set|share|shorten|show|size|split|state|strengthen|take|test|use|"
    "widen|write"
)
_LEAD = "(?:If|For|To|Under|With) .*, |Or |Else "
#: In "Open heads are emitters", the first word is no verb.
_INSTRUCTION = re.compile(rf"(?:{_LEAD})?(?:{_VERBS}) (?!of |\w+ (?:are|is) )", re.I)
_BETWEEN = re.compile(r"(?<=\.) (?=[^\W\da-z]|\{)")


class Statement(Text):
    """A message of which only the sentences that state something are printed."""


class _Advice(Statement):
    """What follows a failure or a problem. It may be all instruction, and then prints nothing."""


def as_statement(value: object, is_advice: bool = False) -> object:
    """A value with each message in it made a `Statement`. A user's own text is never changed."""
    if isinstance(value, Text):
        gaps = {
            name: as_statement(gap, is_advice or name in ("advice", "mend"))
            for name, gap in value.values.items()
        }
        return (_Advice if is_advice else Statement)(value.message, gaps)
    return list(map(as_statement, value)) if isinstance(value, list) else value


def statements(message: Statement, translated: str) -> str:
    """A message's translation, less the sentences that are instructions in its English.

    A warning is kept whole if nothing would be left, or if the sentences do not pair up.

    >>> statements(Statement("It is low. Give it a pump."), "Nó thấp. Hãy thêm bơm.")
    'Nó thấp.'
    """
    sources, sentences = _BETWEEN.split(message.message), _BETWEEN.split(translated)
    if len(sources) != len(sentences):
        return translated
    pairs = zip(sources, sentences, strict=True)
    kept = " ".join(own for source, own in pairs if not _INSTRUCTION.match(source))
    return kept if kept or isinstance(message, _Advice) else translated
