"""A JSON Schema of the project file, made from the field declarations, for editors."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from thuyluc.base.units import Dimension
from thuyluc.base.wording import Wording
from thuyluc.interfaces import schema
from thuyluc.interfaces.registry import Registry
from thuyluc.interfaces.schema import Section
from thuyluc.model.field_help import describe
from thuyluc.model.fields import Field

_SCALAR = {"type": ["string", "number"]}
_TEXT = {"type": "string"}


def project_schema(registry: Registry, wording: Wording) -> dict[str, Any]:
    """The schema. It helps while typing; the program's own checks are stricter."""
    sections = schema.sections(registry)
    top = _object(schema.header_fields(registry), wording)
    defaults = {}
    for name, section in sections.items():
        row = _row(section, wording)
        table = {"type": "array", "items": row} if section.is_table else row
        top["properties"][name] = {"title": wording.line(section.label), **table}
        if section.is_table and name != "scenarios":
            defaults[name] = _object(section.all_fields(), wording)
    top["properties"]["defaults"] = _closed(defaults)
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "thuyluc",
        "required": ["format", "units"],
        **top,
    }


def _row(section: Section, wording: Wording) -> dict[str, Any]:
    """The schema of one row. No key is required, since `defaults` may give it."""
    row = _object(section.fields, wording)
    if not section.kinds:
        return row
    for field in section.all_fields():
        row["properties"].setdefault(field.name, {"description": wording.line(field.label)})
    row["allOf"] = [
        {
            "if": {
                "properties": {section.selector: {"const": kind}},
                "required": [section.selector],
            },
            "then": _object(section.fields_of(kind), wording),
        }
        for kind in section.kinds
    ]
    return row


def _object(fields: Iterable[Field], wording: Wording) -> dict[str, Any]:
    return _closed(
        {f.name: {"description": wording.line(describe(f)), **_value(f, wording)} for f in fields}
    )


def _closed(properties: dict[str, Any]) -> dict[str, Any]:
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _value(field: Field, wording: Wording) -> dict[str, Any]:
    if field.many:
        one = _value(replace(field, many=False), wording)
        return {"anyOf": [{"type": "array", "items": one}, one, _TEXT]}
    words = {"enum": [twin for word in field.choices for twin in _spellings(word)]}
    if field.kind == "choice":
        return words
    if field.choices:
        return {"anyOf": [words, _SCALAR]}
    if isinstance(field.kind, Dimension):
        return _SCALAR
    forms: dict[str, dict[str, Any]] = {
        "flag": {"type": ["boolean", "string", "integer"]},
        "fittings": {"type": ["array", "string", "object"], "items": _TEXT},
        "curve": {"type": ["array", "string"], "items": {"type": ["array", "object"]}},
        "record": {"anyOf": [_closed({inner.name: {} for inner in field.fields}), _TEXT]},
    }
    return forms.get(field.kind, {"type": ["string", "number", "boolean"]})


def _spellings(word: str) -> list[object]:
    """A choice as text, and as the number or flag that a YAML editor takes it for."""
    if word.replace(".", "", 1).isdigit():
        return [word, float(word) if "." in word else int(word)]
    return [word, word == "true"] if word in ("true", "false") else [word]
