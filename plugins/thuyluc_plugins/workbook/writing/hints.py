"""The hints for filling in a cell: its heading, its note and its drop-down list."""

from dataclasses import dataclass
from typing import Literal

from thuyluc.api import Field, Project, Text, Wording, _, describe, size_name
from thuyluc_plugins.workbook.writing.slots import Part, Slot


@dataclass(frozen=True)
class Offer:
    """The items of a drop-down list, and what is done about any other entry."""

    items: tuple[str, ...]
    others: Literal["stop", "warning", "allow"]


def heading(slot: Slot, project: Project, wording: Wording) -> str:
    """A column's heading: the label and unit in each language, then the field's name.

    The reader finds the field by the name, and also reads the unit.
    """
    unit = slot.unit(project.units)
    labels = [f"{label} ({unit})" if unit else label for label in wording.lines(slot.field.label)]
    return "\n".join([*labels, slot.name])


def short_heading(slot: Slot, project: Project, wording: Wording) -> str:
    """A column's heading on one line, for a drop-down list."""
    return f"{heading(slot, project, wording).partition(chr(10))[0]} / {slot.name}"


def columns_note(part: Part, wording: Wording) -> str:
    """How to add a column, and which ones each type of row takes. A star marks those it needs."""
    lines = wording.lines(_("To add a column, pick its heading from the list in an empty header."))
    selector = part.slots.get(part.section.selector)
    for kind, fields in (part.section.kinds or {}).items():
        names = ", ".join(field.name + "*" * field.required for field in fields)
        lines.append(f"{selector.cell(kind) if selector else kind}: {names}")
    return "\n".join(lines)


def note(slot: Slot, project: Project, wording: Wording) -> str:
    """The help note of a slot: each description, with the types that it applies to."""
    kinds: dict[str, list[str]] = {}
    for kind, field in slot.fields.items():
        said = wording.lines(describe(field, project.units))
        for choice, label in (field.labels or {}).items():
            said.append(f"  {choice}: {wording.line(label)}")
        kinds.setdefault("\n".join(said), []).append(kind)
    lines = [f"[{', '.join(own)}] {said}" if any(own) else said for said, own in kinds.items()]
    return "\n".join([*lines, *wording.lines(advice)] if (advice := _advice(slot)) else lines)


def _advice(slot: Slot) -> Text | None:
    if slot.name == "units":
        return _(
            "A unit in a header wins over this one: "
            "changing it changes the results' units, but not the numbers under such headers."
        )
    if slot.field.kind == "fittings":
        return _("Write them as 2 elbow, tee or as 2E T.")
    if slot.field.kind == "size":
        return _("Write it as DN32, Ø42, 1 1/4 or 114x3, or give the bore as diameter.")
    return None


def offer(slot: Slot, project: Project) -> Offer | None:
    """The drop-down list of a slot, with the choices of all its types. `None` if it has none."""
    fields = slot.fields.values()
    items = tuple(
        dict.fromkeys(slot.words.value(f, item) for f in fields for item in _items(f, project))
    )
    items = tuple(str(item).lower() if isinstance(item, bool) else item for item in items)
    if not items:
        return None
    if all(field.kind == "choice" and not field.many for field in fields):
        # The English names and the trade's other words are read too.
        return Offer(items, "warning" if slot.words.is_vietnamese else "stop")
    is_listed = all(field.kind in ("flag", "size", "choice") and not field.many for field in fields)
    return Offer(items, "warning" if is_listed else "allow")


def _items(field: Field, project: Project) -> tuple[str | bool, ...]:
    registry = project.registry
    match field.kind:
        case "flag":
            return (True, False)
        case "fittings":
            return tuple(registry.fittings)
        case "size":
            sizes = {size.nominal for kind in registry.materials.values() for size in kind.sizes}
            metric = tuple(f"DN{size}" for size in sorted(sizes))
            # Offer inch sizes only below 16 in, because a larger bare number could be read as a DN.
            own = (size_name(size, project.units) for size in sorted(sizes) if size < 400)
            inches = tuple(name for name in own if name not in metric)
            return inches + metric
    return field.choices
