"""Write a project's values as the text of single cells, for formats such as CSV."""

import re
from dataclasses import replace
from typing import Any

from thuyluc.base.errors import Refusal
from thuyluc.base.text import _
from thuyluc.model.fields import Field
from thuyluc.project.content import list_separators, number_text

_NEXT_PAIR = re.compile(r"[;,]\s*[a-z_]+\s*=|^;|;$")


def cell_text(field: Field, value: Any) -> str:
    """One value of the `content` that a format saves, as cell text that reads back the same.

    Raises `Refusal` if an item of a list holds one of the marks that separate the items.

    >>> cell_text(Field("curve", "curve", _("Name")), [[0, 140], [500, "6.5 bar"]])
    '0 @ 140; 500 @ 6.5 bar'
    """
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int | float):
        return number_text(value)
    if isinstance(value, dict):
        return _pairs(field, value)
    if not isinstance(value, list):
        return str(value)
    # An empty cell would take the default, so an empty list is a lone separator.
    if field.many:
        return _items(field, value) or ";"
    if field.kind == "curve":
        return "; ".join(" @ ".join(cell_text(field, part) for part in point) for point in value)
    return ", ".join(cell_text(field, item) for item in value) or ","


def _items(field: Field, values: list[Any]) -> str:
    single = replace(field, many=False)
    items = [cell_text(single, value) for value in values]
    # The reader knows a node's id when it fills the cell.
    if not (field.kind == "node" and len(items) == 1):
        for item in items:
            if re.search(list_separators(field), item) or not item.strip():
                raise _does_not_fit(field, item)
    return (" | " if field.fields else "; ").join(items)


def _pairs(field: Field, values: dict[str, Any]) -> str:
    inner = {own.name: own for own in field.fields}
    texts = {name: cell_text(inner.get(name, field), value) for name, value in values.items()}
    for text in texts.values():
        if _NEXT_PAIR.search(text) or not text.strip():
            raise _does_not_fit(field, text)
    return "; ".join(f"{name}={text}" for name, text in texts.items())


def _does_not_fit(field: Field, text: str) -> Refusal:
    return Refusal(
        _('{name}: "{typed}" cannot share a cell with others.', name=field.name, typed=text[:60]),
        _("Take the commas, semicolons and bars out of it, or save as YAML or JSON."),
    )
