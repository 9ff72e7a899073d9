"""Recognise the comments that an earlier save generated, so that they are not written twice."""

import re
from collections.abc import Iterable, Mapping
from functools import cache

from thuyluc.api import Project, Text, _, describe, header_fields, sections
from thuyluc_plugins.textfiles.comments import ANY_UNIT, DEFAULTS

_FIELD = re.compile(r"#   (\w+): ")
# Lists of choices and of keys, which change with the plugins and with the keys in use.
_NAMES = re.compile(r"(?<=: )(?:[a-z][\w-]*+(?:, [\w-]++)*+(?=\.)|\w+=…(?:; \w+=…)*+)")
_LANGUAGES = ("en", "vi", "en+vi", "vi+en")
_MOST_LINES = 30


def generated_lines(project: Project, fresh: set[str], found: Mapping[int, str]) -> set[int]:
    """The numbers of the generated lines among the comments `found`. An edited one is the user's.

    The earlier save may have had another language, other units and other plugins. `fresh` has the
    lines that are generated this time.
    """
    if not found:
        return set()
    parts, header = sections(project.registry), header_fields(project.registry)
    wordings = [project.wording(language) for language in _LANGUAGES]
    fields = [
        field
        for part in parts.values()
        for own in (part.fields, *(part.kinds or {}).values())
        for field in own
    ]

    def spellings(texts: Iterable[Text], lead: str = "") -> set[str]:
        return {_gist(lead + said) for text in texts for w in wordings for said in w.lines(text)}

    @cache
    def of_field(name: str) -> set[str]:
        named = (field for field in fields if field.name == name)
        said = (describe(f, units, ranges=False) for f in named for units in header[-1].choices)
        return spellings(said, f"{name}: ")

    others = _("Other keys: {names}.", names="names")
    general = spellings([DEFAULTS, ANY_UNIT, others, *(describe(f) for f in header if f.choices)])
    openings = tuple(" ".join(said.split()[:2]) for said in general)
    taken: set[int] = set()
    for number, said in found.items():
        if name := _FIELD.match(said):
            taken.update(_wrapped(found, number, of_field(name[1])))
        elif said[1:].lstrip().startswith(openings):
            taken.update(_wrapped(found, number, general))
    # A user may well write "# Pipes" too, so a label counts only above other generated lines.
    labels = spellings(part.label for part in parts.values())
    for number in sorted(found, reverse=True):
        if (number + 1 in taken or found[number] in fresh) and found[number][2:] in labels:
            taken.add(number)
    return taken


def _wrapped(found: Mapping[int, str], first: int, known: set[str]) -> range:
    """The most lines from `first` on that together say one of the `known` texts."""
    text, end = "", first
    for number in range(first, first + _MOST_LINES):
        if number not in found or not found[number][1:].strip():
            break
        text += found[number][1:]
        if _gist(text) in known:
            end = number + 1
    return range(first, end)


def _gist(text: str) -> str:
    return _NAMES.sub("…", " ".join(text.split()))
