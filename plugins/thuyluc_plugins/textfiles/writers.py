"""Write a project's content as YAML or JSON, a row to a line.

PyYAML's emitter takes minutes over a large network, and the content has only a few shapes.
"""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

_WIDTH = 100
_PLAIN = re.compile(r"\w[\w./%+()·√-]*+(?: [\w./%+()·√-]++)*+")
# Text that some YAML readers would parse as a boolean, a null, a date or a number.
_NOT_TEXT = re.compile(
    r"yes|no|on|off|true|false|null|\d{4}-\d\d?-\d\d?"
    r"|[\d_]*+\.?[\d_]*+(?:e[+-]?\d+)?|0[xob][\da-f_]+",
    re.I,
)
_SHORT_NUMBER = re.compile(r"(?:0|[1-9][0-9]{0,8})(?:\.[0-9]{0,3}[1-9])?")
_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


@dataclass(slots=True)
class Notes:
    """The user's comments around one value, or around the whole file. "" is a blank line."""

    above: list[str] = field(default_factory=list)
    beside: list[str] = field(default_factory=list)
    below: list[str] = field(default_factory=list)
    #: Those of the values inside it, by key or position.
    inner: dict[str | int, "Notes"] = field(default_factory=dict)


_NO_NOTES = Notes()


def write_yaml(content: Mapping[str, Any], comments: Mapping[str, str], kept: Notes) -> str:
    """YAML as people type it: one flow mapping for each row of a table.

    `comments` are the generated ones, by top-level key. `kept` has the user's.
    """
    text = cache(_yaml_text)

    def flow(value: Any) -> str:
        if isinstance(value, str):
            return text(value)
        if isinstance(value, dict):
            return "{" + ", ".join([f"{text(k)}: {flow(item)}" for k, item in value.items()]) + "}"
        if isinstance(value, list):
            return "[" + ", ".join(map(flow, value)) + "]"
        if isinstance(value, bool):
            return "true" if value else "false"
        number = repr(value)
        # YAML 1.1 reads an exponent as a number only if there is a decimal point.
        return number.replace("e", ".0e") if "." not in number else number

    parts = (
        comments.get(key, "")
        + "".join(_entry(f"{key}:", value, kept.inner.get(key, _NO_NOTES), "", flow))
        for key, value in content.items()
    )
    head, foot = ("".join(_comment(lines, "")) for lines in (kept.above, kept.below))
    return head + "".join(parts) + comments.get("", "") + foot


def _entry(
    lead: str, value: Any, notes: Notes, indent: str, flow: Callable[[Any], str]
) -> Iterator[str]:
    """The lines of a key and its value, or of an item if `lead` is a dash."""
    yield from _comment(notes.above, indent)
    beside = "".join(f"  {said}" for said in notes.beside)
    # A comment inside a value needs a line to stand on, so the value is written as a block.
    if not (notes.inner or (not indent and _is_long(lead, value, flow))):
        yield f"{indent}{lead} {flow(value)}{beside}\n"
    elif lead != "-":
        yield f"{indent}{lead}{beside}\n"
        yield from _block(value, notes, f"{indent}  ", flow)
    else:
        yield from _comment(notes.beside, indent)
        lines = _block(value, notes, f"{indent}  ", flow)
        for line in lines:
            own = line[len(indent) + 2 :]
            if own and not own.startswith("#"):
                yield f"{indent}- {own}"
                break
            yield indent + own if own else line
        yield from lines
    yield from _comment(notes.below, indent or "  ")


def _block(value: Any, notes: Notes, indent: str, flow: Callable[[Any], str]) -> Iterator[str]:
    is_list = isinstance(value, list)
    for key, item in enumerate(value) if is_list else value.items():
        lead = "-" if is_list else f"{flow(key)}:"
        if own := notes.inner.get(key):
            yield from _entry(lead, item, own, indent, flow)
        else:
            yield f"{indent}{lead} {flow(item)}\n"


def _is_long(lead: str, value: Any, flow: Callable[[Any], str]) -> bool:
    """Whether a top-level value takes a line for each of its rows or keys."""
    if isinstance(value, dict):
        return lead == "defaults:" or len(f"{lead} {flow(value)}") > _WIDTH
    return isinstance(value, list) and bool(value)


def _comment(lines: list[str], indent: str) -> Iterator[str]:
    return (f"{indent}{line}\n" if line else "\n" for line in lines)


def _yaml_text(text: str) -> str:
    """A string as YAML, quoted unless every reader keeps it unchanged (`12`, but not `01`)."""
    if _SHORT_NUMBER.fullmatch(text) or (_PLAIN.fullmatch(text) and not _NOT_TEXT.fullmatch(text)):
        return text
    return _escaped(_json(text))


def _escaped(text: str) -> str:
    """Escape the non-printable characters, because readers drop or refuse some of them."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c > "\uffff" else f"\\u{ord(c):04x}" for c in text)


def write_json(content: Mapping[str, Any]) -> str:
    """JSON with a line for each row of a table."""

    def part(value: Any) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"    {_escaped(_json(row))}" for row in value) + "\n  ]"
        return _escaped(_json(value))

    return "{\n" + ",\n".join(f"  {_json(k)}: {part(v)}" for k, v in content.items()) + "\n}\n"
