"""Read JSON into rows. The standard parser gives the values, and a scan gives their lines."""

import json
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from thuyluc.api import Draft, Literal, Row, Text, _
from thuyluc_plugins.textfiles.reading import CONTAINER_WEIGHT, Reading

_STRING = r'"(?:[^"\\\n]++|\\.)*+"?'
# Finds the next bracket or key. It also matches the end of the text, so nothing is scanned twice.
_LANDMARK = re.compile(rf'(?:[^"{{}}\[\]]++|(?>{_STRING})(?!\s*+:))*+([{{}}\[\]]|{_STRING}|\Z)')


def read_json(text: str, file: str) -> Draft:
    """The rows of a JSON text. Numbers stay as typed, and `null` is left out."""
    text = text.replace("\xa0", " ")
    reading = Reading(file)
    if not text.strip():
        return reading.draft(None)
    objects = iter(list(_object_lines(text, reading)))

    def as_row(pairs: list[tuple[str, Any]]) -> Row:
        first, *lines = next(objects)
        row, seen = Row(reading.origin, first), set()
        for (key, value), line in zip(pairs, lines, strict=True):
            if key in seen:
                reading.refuse_twin(key, line)
            elif value is not None and value != "":
                row.put(key, value, line)
            seen.add(key)
        return row

    number = cache(Literal)
    try:
        root = json.loads(
            text,
            object_pairs_hook=as_row,
            parse_float=number,
            parse_int=number,
            parse_constant=number,
        )
    except json.JSONDecodeError as error:
        reading.stop(*_explain(error))
    return reading.draft(root)


def _object_lines(text: str, reading: Reading) -> Iterator[list[int]]:
    """For each object, in the order they close: its line, then the line of each key."""
    stack: list[list[int]] = []
    line, at, values = 1, 0, text.count(",")
    for match in _LANDMARK.finditer(text):
        start = match.start(1)
        line += text.count("\n", at, start)
        at, mark = start, match[1]
        if mark in ("{", "["):
            stack.append([line])
            values += CONTAINER_WEIGHT
            reading.check_limits(len(stack), values, line)
        elif not stack:
            return
        elif mark == "}":
            yield stack.pop()
        elif mark == "]":
            stack.pop()
        else:
            stack[-1].append(line)


def _explain(error: json.JSONDecodeError) -> tuple[Text, Text, int]:
    """The cause, the advice and the line number for a JSON syntax error."""
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].lstrip()
    line, last_line = error.lineno, before.count("\n") + 1
    if error.msg.startswith(("Unterminated", "Invalid control")):
        return _("A quote is not closed."), _("Close it on the same line."), line
    if "escape" in error.msg:
        return _("A backslash starts no known escape."), _("Write it twice."), line
    if not after:
        return _("The file ends before its brackets close."), _("Close each bracket."), last_line
    if re.fullmatch(r"\d,\d", before[-2:] + after[:1]):
        mend = _('Write a decimal point, or put the number in quotes: "1,5".')
        return _("A JSON number cannot have a decimal comma."), mend, line
    if re.match(r",\s*[]}]", "," + after if before.endswith(",") else after):
        return _("A comma follows the last item."), _("Remove it."), last_line
    if after.startswith(("//", "/*", "#")):
        return _("JSON has no comments."), _("Remove it."), line
    cause = _('"{found}" is not expected here.', found=after[:20].partition("\n")[0])
    return cause, _("Check the commas and brackets, and put text in double quotes."), line
