"""Write a project's content as YAML or JSON, a row to a line.

PyYAML's emitter takes minutes over a large network, and the content has only a few shapes.
"""

import json
import re
from collections.abc import Callable, Iterator, Mapping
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


def write_yaml(content: Mapping[str, Any], comments: Mapping[str, str]) -> str:
    """YAML as people type it: one flow mapping for each row of a table."""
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
        comments.get(key, "") + "".join(_yaml_lines(key, value, flow))
        for key, value in content.items()
    )
    return "".join(parts) + comments.get("", "")


def _yaml_lines(key: str, value: Any, flow: Callable[[Any], str]) -> Iterator[str]:
    if isinstance(value, list) and value:
        yield f"{key}:\n"
        yield from (f"  - {flow(row)}\n" for row in value)
    elif isinstance(value, dict) and (key == "defaults" or len(key + flow(value)) + 2 > _WIDTH):
        yield f"{key}:\n"
        yield from (f"  {flow(name)}: {flow(item)}\n" for name, item in value.items())
    else:
        yield f"{key}: {flow(value)}\n"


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
