"""A checked project's input as plain values that mean the same in every format.

A bare number is a Python number in the project's units. A number with a unit is text such as
`4.0260 in`. Ids, choices and sizes are strings. Keys stand in the order they are declared.
"""

import hashlib
import json
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any

from thuyluc.base.errors import Place, Refusal
from thuyluc.base.text import _
from thuyluc.base.units import FLOW, NUMBER, PRESSURE, Dimension, is_quantity
from thuyluc.interfaces import schema
from thuyluc.model.draft import Literal, Row, folder_of, moved_path
from thuyluc.model.fields import Field
from thuyluc.project.project import Project
from thuyluc.project.reading.fittings import read_fittings
from thuyluc.project.reading.habits import typed_number
from thuyluc.project.reading.measures import doubt_unit, from_quantity, typed_factor
from thuyluc.project.reading.numbers import Number
from thuyluc.project.reading.text_values import as_text, read_pairs
from thuyluc.project.reading.values import CURVE_POINT, ValueReader

_TWO_READINGS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_COMMA_READINGS = re.compile(r"(?<!\d)[1-9]\d{0,2},\d{3}(?!\d)")
# The reader takes a count of 45 or 90 for an angle, and none of three digits.
_MOST_FITTINGS = 44


def content_of(project: Project, folder: Path | None = None) -> dict[str, Any]:
    """The project's input as plain values, for a format to save. `defaults` stay defaults.

    With a `folder`, the files that the project names are named from there.
    """
    return _Canonical(project, folder).content()


def content_hash(project: Project) -> str:
    """The SHA-256 of the input, whatever its format, layout, key order or decimal mark."""
    text = json.dumps(content_of(project), sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


def number_text(number: float) -> str:
    """A number with all its digits, written so that it cannot be misread.

    Three decimals get a fourth, a zero, since `4.026` could also mean 4026.

    >>> number_text(4.026), number_text(1500.0), number_text(0.125)
    ('4.0260', '1500', '0.125')
    """
    text = repr(_whole(number))
    return text + "0" if _TWO_READINGS.fullmatch(text) else text


def _whole(number: float) -> float:
    return int(number) if abs(number) < 1e15 and number == int(number) else number


def _untouched(raw: Any) -> Any:
    """A value that no field reads, such as a default that no row takes, kept as typed."""
    if isinstance(raw, Mapping):
        return {key: _untouched(item) for key, item in raw.items() if item != ""}
    if isinstance(raw, list):
        return [_untouched(item) for item in raw if item != ""]
    return as_text(raw) or " "


class _Canonical:
    """Rewrites a project's input, value by value, in one spelling for each meaning."""

    def __init__(self, project: Project, folder: Path | None) -> None:
        self._folder = folder
        self._root, self._registry, self._units = project.source, project.registry, project.units
        self._reader = ValueReader(project.registry, project.units)
        self._nodes = set(project.network.nodes["id"]) if project.network else set()
        self._known: dict[tuple[Any, ...], Any] = {}
        self._layouts: dict[tuple[Any, ...], list[tuple[str, Field | None]]] = {}
        fields = schema.header_fields(self._registry)
        self._header = self._row(
            fields, {f.name: self._root[f.name] for f in fields if f.name in self._root}
        )
        method = self._registry.methods.get(self._header.get("method", ""))
        self._sections = schema.sections(self._registry, method)

    def content(self) -> dict[str, Any]:
        found: dict[str, Any] = dict.fromkeys(("project", "options", "defaults"))
        found["defaults"] = {}
        for name, section in self._sections.items():
            if name == "criteria":
                found[name] = name in self._root and self._criteria(self._root[name])
            elif section.is_table:
                found[name], defaults = self._table(name, section)
                found["defaults"].update({name: defaults} if defaults else {})
            else:
                found[name] = self._row(section.fields, self._root.get(name, {}))
        return {**self._header, **{name: value for name, value in found.items() if value}}

    def _table(self, name: str, section: schema.Section) -> tuple[list[Any], dict[str, Any]]:
        rows, defaults = self._root.get(name, []), self._root.get("defaults", {}).get(name, {})
        kinds: list[Any] = [None] * len(rows)
        if section.kinds is not None:
            selector = next(field for field in section.fields if field.name == section.selector)
            typed = (row.get(selector.name, defaults.get(selector.name)) for row in rows)
            kinds = [raw and self._value(selector, raw) for raw in typed]
        fields = {kind: section.fields_of(kind) for kind in set(kinds)}
        shaped = [(fields[kind], row) for kind, row in zip(kinds, rows, strict=True)]
        own_defaults = {}
        for field in section.all_fields():
            if field.name in defaults:
                value = self._default(field, defaults[field.name], shaped)
                own_defaults.update({field.name: value} if value != "" else {})
        return [self._row(own, row, defaults) for own, row in shaped], own_defaults

    def _default(
        self, field: Field, raw: Any, rows: Sequence[tuple[tuple[Field, ...], Row]]
    ) -> Any:
        """A value of `defaults`, read as the rows that take it do. Types may differ on a name."""
        shapes = {(fields, tuple(row)) for fields, row in rows if field.name not in row}
        takers = {
            own
            for fields, keys in shapes
            for own in fields
            if own.name == field.name and set(keys).isdisjoint(own.rivals)
        }
        if not takers and isinstance(raw, str) and _COMMA_READINGS.search(raw):
            return _untouched(raw)
        first, *others = (self._value(own, raw) for own in takers or [field])
        return first if all(other == first for other in others) else _untouched(raw)

    def _criteria(self, raw: Any) -> Any:
        section, shared = self._sections["criteria"], self._root.get("criteria")
        try:
            row = _mapping(raw)
        except Refusal:
            return _untouched(raw)
        shared = shared if isinstance(shared, Row) and shared is not raw else {}
        standard = self._value(section.fields[0], row.get("standard", shared.get("standard", "")))
        return self._row(section.fields_of(str(standard)), row, shared)

    def _row(
        self, fields: tuple[Field, ...], row: Mapping[str, Any], defaults: Mapping[str, Any] = {}
    ) -> dict[str, Any]:
        shape = (fields, *row)
        if (layout := self._layouts.get(shape)) is None:
            declared = {field.name: field for field in fields if field.name in row}
            layout = self._layouts[shape] = [(k, declared.get(k)) for k in {**declared, **row}]
        found = {}
        for name, field in layout:
            value = self._value(field, row[name]) if field else _untouched(row[name])
            if value != "":
                found[name] = value
            elif name in defaults:
                # Readers drop an empty text, and the default would take its place.
                found[name] = " "
        return found

    def _value(self, field: Field, raw: Any) -> Any:
        is_name = type(raw) is str and field.kind in ("text", "node") and not field.many
        if is_name and raw in self._nodes:
            return raw
        # Most columns repeat a few spellings, and each is worked out once.
        key: tuple[Any, ...] | None = None
        if isinstance(raw, str | int | float):
            key = (field, type(raw), raw)
        elif field.kind == "fittings" and type(raw) is list and all(type(i) is str for i in raw):
            key = (field, list, *raw)
        value = self._known.get(key) if key else None
        if value is None:
            try:
                value = self._many(field, raw) if field.many else self._single(field, raw)
            except Refusal:
                value = _untouched(raw)
            if key and (field.kind == "fittings" or not isinstance(value, list | dict)):
                self._known[key] = value
        return list(value) if type(value) is list else value

    def _many(self, field: Field, raw: Any) -> list[Any]:
        is_listing = isinstance(raw, str) and not isinstance(raw, Literal)
        if is_listing and not (field.kind == "node" and as_text(raw) in self._nodes):
            raw = [part for part in re.split(list_separators(field), raw) if part.strip()]
        single = replace(field, many=False)
        items = (self._single(single, item) for item in (raw if isinstance(raw, list) else [raw]))
        return [" " if item == "" else item for item in items]

    def _single(self, field: Field, raw: Any) -> Any:
        if field.kind == "node" and as_text(raw) in self._nodes:
            return as_text(raw)
        is_word = field.choices and isinstance(raw, str | Real)
        if is_word and (choice := self._registry.choice(field, as_text(raw))):
            return choice
        if isinstance(field.kind, Dimension):
            return self._measure(field, field.kind, raw)
        match field.kind:
            case "count":
                return self._measure(field, NUMBER, raw)
            case "flag":
                row = self._root.changed({field.name: raw})
                flag = self._reader.read(field, row)
                return _untouched(raw) if flag is None else flag
            case "path" if self._folder and self._root.origin.file:
                return moved_path(as_text(raw), folder_of(self._root), self._folder)
            case "fittings":
                return self._fittings(raw)
            case "curve":
                return self._curve(raw)
            case "record" if field.name == "criteria" and "standard" in _names(field):
                return self._criteria(raw)
            case "record":
                return self._row(field.fields, _mapping(raw))
        return as_text(raw)

    def _fittings(self, raw: Any) -> list[str]:
        listed = []
        for name, count in read_fittings(raw, self._registry.fittings):
            for left in range(count, 0, -_MOST_FITTINGS):
                listed.append(name if left == 1 else f"{min(left, _MOST_FITTINGS)} {name}")
        return listed

    def _curve(self, raw: Any) -> list[list[Any]]:
        if isinstance(raw, str):
            raw = [re.split("[@:]", point) for point in raw.split(";") if point.strip()]
        points = []
        for point in raw if isinstance(raw, list) else [raw]:
            if isinstance(point, Mapping) and set(point) == {"flow", "pressure"}:
                point = [point["flow"], point["pressure"]]
            if not isinstance(point, list) or len(point) != 2:
                raise Refusal(_("Each point of a curve is a flow and a pressure."))
            points.append(
                [
                    self._measure(*one)
                    for one in zip(CURVE_POINT, (FLOW, PRESSURE), point, strict=True)
                ]
            )
        return points

    def _measure(self, field: Field, dimension: Dimension, raw: Any) -> float | str:
        if is_quantity(raw):
            number = self._quantity(dimension, raw)
        else:
            number = typed_number(field, dimension, raw, self._units)[0]
        if not math.isfinite(number.value):
            raise Refusal(_("The number is too large, or not a number."))
        if number.unit:
            typed_factor(dimension, number.unit, number.unit)
        unit = dimension.find(number.unit) if number.unit else None
        if unit is None or not unit.symbol:
            return _whole(number.value)
        value = number.value * dimension.factor(unit.symbol)
        if doubt_unit(field, dimension, number, value):
            # Saving must not turn a header's unit into one that confirms a doubtful number.
            return f"{number_text(number.value)} [{unit.symbol}]"
        return number_text(number.value) + ("%" if unit.symbol == "%" else f" {unit.symbol}")

    def _quantity(self, dimension: Dimension, quantity: Any) -> Number:
        """A pint quantity in its own unit if a file can name that, else in the project's."""
        value, magnitude = from_quantity(quantity, dimension), float(quantity.magnitude)
        for unit in (dimension.unit(self._units), *dimension.units):
            if math.isclose(magnitude * dimension.factor(unit.symbol), value, rel_tol=1e-13):
                return Number(magnitude, unit.symbol)
        shown = float(f"{value / dimension.factor(self._units):.15g}")
        return Number(shown, dimension.unit(self._units).symbol)


def list_separators(field: Field) -> str:
    """The regular expression that separates the items of a list typed as one text."""
    if isinstance(field.kind, Dimension):
        return r";|,\s"
    return r"[|\n]" if field.fields else r"[;,\n]"


def _names(field: Field) -> list[str]:
    return [inner.name for inner in field.fields]


def _mapping(raw: Any) -> Mapping[str, Any]:
    if isinstance(raw, str) and "=" in raw:
        return read_pairs(raw, Place())
    if not isinstance(raw, Mapping):
        raise Refusal(_("Write it as key: value."))
    return raw
