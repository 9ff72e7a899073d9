"""A table of fields, from their declarations."""

from collections.abc import Iterable, Iterator

from thuyluc.api import Dimension, Field, Measure
from thuyluc.reporting.sections.inputs import shown

from .page import Writer, built_ins, codes


def field_table(writer: Writer, fields: Iterable[Field], as_options: bool = False) -> str:
    """Key, meaning, unit and range, and default. A record's own fields follow it."""
    rows = []
    for field in fields:
        name = f"--{field.name.replace('_', '-')}" if as_options else field.name
        rows += _rows(writer, field, f"`{name}`")
    heads = f"{'option' if as_options else 'key'} meaning value default"
    return writer.table(heads, rows, "fields") if rows else ""


def _rows(writer: Writer, field: Field, key: str) -> Iterator[list[str]]:
    yield [key, _meaning(writer, field), _value(writer, field), _default(writer, field)]
    if field.name != "criteria":
        for inner in field.fields:
            yield from _rows(writer, inner, f"↳ `{inner.name}`")


def _meaning(writer: Writer, field: Field) -> str:
    lines = [f"{writer.say(field.label)}. {writer.say(field.note)}".strip()]
    if field.choices == tuple(built_ins().materials):
        lines.append(writer.word("see_materials"))
    elif field.name == "criteria" and field.fields:
        lines.append(writer.word("see_criteria"))
    elif labels := field.labels:
        lines += [f"`{c}`: {writer.say(labels[c])}" for c in field.choices if c in labels]
        lines.append(codes(choice for choice in field.choices if choice not in labels))
    elif field.choices:
        lead = writer.word("one_of" if field.kind == "choice" else "or_word")
        lines.append(f"{lead} {codes(field.choices)}")
    return "<br>".join(filter(None, lines))


def _value(writer: Writer, field: Field) -> str:
    if not isinstance(field.kind, Dimension):
        lines = [writer.word(f"form_{field.kind}")]
    else:
        lines = [", ".join(dict.fromkeys(field.kind.shown)) or writer.word("form_number")]
    limits = []
    for sign, limit in ((">", field.above), ("≥", field.minimum), ("≤", field.maximum)):
        if limit is not None:
            has_unit = limit and isinstance(field.kind, Dimension)
            said = writer.say(Measure(limit, field.kind) if has_unit else float(limit))
            limits.append(f"{sign} {said}".replace(" ", "\xa0"))
    lines += ["; ".join(limits), writer.word("many") if field.many else ""]
    return "<br>".join(filter(None, lines))


def _default(writer: Writer, field: Field) -> str:
    if field.required:
        return f"**{writer.word('required')}**"
    if field.default in (None, "", ()):
        return ""
    if isinstance(field.default, bool):
        return f"`{str(field.default).lower()}`"
    if isinstance(field.default, str):
        return f"`{field.default}`"
    return writer.say(shown(field, field.default))
