"""The columns and keys to write for each table of a project, with their order and values."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from thuyluc.api import (
    SHARE,
    Dimension,
    Field,
    Project,
    Refusal,
    Section,
    Text,
    Wording,
    _,
    cell_text,
    header_fields,
    sections,
)
from thuyluc_plugins.workbook.writing.words import Words

Content = Mapping[str, Any]
_PUMP = ("rated_flow", "rated_pressure", "curve")
# Few of these are required, yet nearly every project fills them in.
_COMMON = {
    "nodes": ("x", "y"),
    "pipes": ("size", "material", "fittings"),
    "sinks": ("k", "min_pressure", "min_flow", "flow", "pressure"),
    "devices": (*_PUMP, "loss", "at_flow"),
    "sources": (
        *(*_PUMP, "suction_pressure", "suction_bore"),
        *("pressure", "static", "residual", "flow", "volume"),
    ),
}


@dataclass(frozen=True, eq=False)
class Slot:
    """A column, or a key of a key-value sheet. Each type may have its own field of this name."""

    name: str
    #: The field for each type, with the types in use first. The key is "" if all types share it.
    fields: Mapping[str, Field]
    is_common: bool
    words: Words

    @property
    def field(self) -> Field:
        """The first of `fields`, which gives the slot its label."""
        return next(iter(self.fields.values()))

    def unit(self, units: str) -> str:
        """The unit symbol for the heading. Empty unless all types have the same dimension."""
        first, *others = {field.kind for field in self.fields.values()}
        # A share gets no unit. Excel stores 20% as 0.2, which under "(%)" would be read as 0.2%.
        if others or first is SHARE or not isinstance(first, Dimension):
            return ""
        return first.unit(units).symbol

    def cell(self, value: Any, kind: str = "") -> float | str:
        """The cell for a value: a number unchanged, or text that reads back as the same value."""
        field = self.fields.get(kind, self.field)
        if field.choices or field.kind in ("flag", "fittings"):
            value = self.words.value(field, value)
        if type(value) in (str, int, float):
            plain: float | str = value
            return plain
        return cell_text(field, value)


@dataclass(frozen=True)
class Part:
    """A table with its rows, or a mapping as a single row."""

    name: str
    section: Section
    slots: Mapping[str, Slot]
    rows: Sequence[Content]
    defaults: Content

    def cells(self, row: Content) -> dict[str, float | str]:
        """A row's cells by name."""
        kind = _kind(self.section, row, self.defaults)
        cells = {name: self.slots[name].cell(value, kind) for name, value in row.items()}
        for name in self.defaults:
            if cells.get(name) == " ":
                raise Refusal(
                    _(
                        "{table}: a row leaves {name} blank, but an empty cell takes the default.",
                        table=self.name,
                        name=name,
                    ),
                    _("Give the value in each row and not as a default, or save as YAML or JSON."),
                )
        return cells

    def default_cells(self) -> dict[str, float | str]:
        """The defaults' cells by name."""
        return {name: self.slots[name].cell(value) for name, value in self.defaults.items()}


def parts_of(content: Content, project: Project, wording: Wording | None = None) -> list[Part]:
    """A `Part` for every section, even an empty one. The first also has the top-level values.

    With no `wording`, the values keep their English names.
    """
    registry, parts, words = project.registry, [], Words(project, wording)
    for name, section in sections(
        registry, registry.methods.get(content.get("method", ""))
    ).items():
        rows = content.get(name, []) if section.is_table else [content.get(name, {})]
        if name == "project":
            top = header_fields(registry)
            section = Section(section.label, (*top, *section.fields), is_table=False)
            rows = [{f.name: content[f.name] for f in top if f.name in content} | rows[0]]
        defaults = content.get("defaults", {}).get(name, {})
        slots = _slots(name, section, rows, defaults, words)
        parts.append(Part(name, section, slots, rows, defaults))
    return parts


def _kind(section: Section, row: Content, defaults: Content) -> str:
    return str(row.get(section.selector) or defaults.get(section.selector, ""))


def _slots(
    table: str, section: Section, rows: Sequence[Content], defaults: Content, words: Words
) -> dict[str, Slot]:
    kinds = section.kinds or {}
    in_use = dict.fromkeys(_kind(section, row, defaults) for row in rows) if kinds else {}
    if table == "sources" and "" in in_use and "pump" in kinds:
        # A source that has no type yet most often becomes a pump.
        in_use["pump"] = None
    filled = dict.fromkeys(name for row in (*rows, defaults) for name in row)
    meanings = {field.name: {"": field} for field in section.fields}
    for kind in {**in_use, **kinds}:
        for field in kinds.get(kind, ()):
            if "" not in meanings.setdefault(field.name, {}):
                meanings[field.name].setdefault(kind, field)
    for name in filled:
        meanings.setdefault(name, {"": Field(name, "text", Text("{name}", {"name": name}))})
    usual = [
        name for name in _COMMON.get(table, ()) if meanings.get(name, {}).keys() & {"", *in_use}
    ]
    common = {*filled, *usual, "id", "name", section.selector}
    slots = [
        Slot(name, fields, name in common or _is_asked(fields, in_use, section.is_table), words)
        for name, fields in meanings.items()
    ]
    return {slot.name: slot for slot in sorted(slots, key=lambda slot: not slot.is_common)}


def _is_asked(fields: Mapping[str, Field], in_use: Collection[str], is_table: bool) -> bool:
    return any(fields[kind].required or not is_table for kind in ("", *in_use) if kind in fields)
