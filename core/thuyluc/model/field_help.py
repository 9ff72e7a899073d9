"""Describe a field or its value in words: for help, workbook notes, reports and the manual."""

from pathlib import PurePath
from typing import Any

from thuyluc.base.nominal_sizes import Size
from thuyluc.base.text import Text, _
from thuyluc.base.units import FLOW, PRESSURE, Dimension, Measure
from thuyluc.model.fields import Field


def describe(field: Field, units: str | None = None, ranges: bool = True) -> Text:
    """A field's help: its label, unit, choices, limits, default and note.

    With no `units`, it names the unit of every system and no limits. `ranges=False` leaves the
    limits out.
    """
    said: list[object] = [
        Text("{label}{unit}.", {"label": field.label, "unit": _unit(field, units)})
    ]
    if field.required:
        said.append(_("Required."))
    if field.kind == "choice" or (field.choices and not field.note):
        said.append(_("One of: {names}.", names=field.choices))
    if field.kind == "curve":
        said.append(_("Points of flow and pressure, as 0 @ 140; 500 @ 100."))
    if field.fields:
        said.append(_("Keys: {keys}", keys="; ".join(f"{inner.name}=…" for inner in field.fields)))
    if field.many:
        said.append(
            _('Several may be given, parted by "{mark}".', mark="|" if field.fields else ";")
        )
    if units and ranges and isinstance(field.kind, Dimension):
        for limit, words in (
            (field.above, _("It must be more than {limit}.")),
            (field.minimum, _("It must be at least {limit}.")),
            (field.maximum, _("It must be at most {limit}.")),
        ):
            if limit is not None:
                said.append(Text(words.message, {"limit": Measure(limit, field.kind, units)}))
    if field.default:
        said.append(
            _(
                "Default: {value}.",
                value=field.default
                if isinstance(field.default, str)
                else shown(field, field.default),
            )
        )
    said += [field.note] if field.note else []
    gaps = {f"part{at}": part for at, part in enumerate(said)}
    return Text(" ".join(f"{{{name}}}" for name in gaps), gaps)


def _unit(field: Field, units: str | None) -> str:
    if not isinstance(field.kind, Dimension):
        return ""
    symbols = [field.kind.unit(units).symbol] if units else dict.fromkeys(field.kind.shown)
    return f" ({' | '.join(symbols)})" if any(symbols) else ""


def shown(field: Field, value: Any) -> object:
    """A field's value in the form that `Wording` prints: with its unit, or as its label."""
    if value is None or isinstance(value, str):
        return (field.labels or {}).get(value or "", value)
    if field.kind == "curve":
        return [duty(*point) for point in value]
    if field.kind == "fittings":
        return [f"{count} {name}" for name, count in value]
    if isinstance(value, tuple):
        return [shown(field, item) for item in value]
    if isinstance(field.kind, Dimension):
        return Measure(value, field.kind)
    if field.kind == "flag":
        return _("Yes") if value else _("No")
    if isinstance(value, PurePath):
        return value.name
    if isinstance(value, Size):
        return str(value)
    if field.fields:
        return [
            Text("{name}: {cause}", {"name": inner.label, "cause": shown(inner, value[inner.name])})
            for inner in field.fields
            if says_something(inner, value[inner.name])
        ]
    return value


def says_something(field: Field, value: Any) -> bool:
    """Whether a value is worth showing in a report: not empty, and not a node's row."""
    is_row = field.kind == "node" and not isinstance(value, str)
    return value is not None and not is_row and bool(value or value != field.default)


def duty(flow: float, pressure: float) -> Text:
    """The words for a flow at a pressure, such as "600 L/min at 3 bar"."""
    return _("{flow} at {pressure}", flow=Measure(flow, FLOW), pressure=Measure(pressure, PRESSURE))
