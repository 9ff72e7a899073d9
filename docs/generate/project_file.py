"""The reference of the project file."""

from collections.abc import Iterator

from thuyluc.api import (
    BORE,
    DIMENSIONS,
    LENGTH,
    Dimension,
    Material,
    Refusal,
    Section,
    header_fields,
    sections,
    size_name,
)
from thuyluc.base.units import UNIT_SYSTEMS
from thuyluc.project.reading.numbers import read_number

from .fields import field_table
from .page import Writer, built_ins, codes, joined, phrases

_TYPED_NUMBERS = ("1.5", "1,5", "1 1/4", "1¼", "1 500", "1,500.5", "1.500,5", "0,125", "2e-3")
_TYPED_NUMBERS += ("3,5 m", "8'3\"", "1.500", "1,500", "1,5,0")


def parts(writer: Writer) -> dict[str, str]:
    """What fills the page's template."""
    registry = built_ins()
    found = sections(registry)
    keys = [
        [
            f"[`{name}`](#key-{name})",
            writer.say(section.label),
            writer.word("rows" if section.is_table else "form_record"),
        ]
        for name, section in found.items()
    ]
    return {
        "header": field_table(writer, header_fields(registry)),
        "keys": writer.table("key meaning value", keys),
        "sections": joined(block for item in found.items() for block in _section(writer, *item)),
        "units": _units(writer),
        "numbers": writer.table("typed read_as", (_number(writer, t) for t in _TYPED_NUMBERS)),
        "materials": joined(_material(writer, kind) for kind in registry.materials.values()),
        "fittings": _fittings(writer),
        "fitting_lengths": _fitting_lengths(writer),
    }


def _section(writer: Writer, name: str, section: Section) -> Iterator[str]:
    registry = built_ins()
    yield f"(key-{name})=\n## `{name}`: {writer.say(section.label)}"
    # Methods may declare one name in different ways, so each has a table of its own.
    attribute = {"pipes": "fields", "options": "options"}.get(name, "")
    by_method = {kind: getattr(kind, attribute, ()) for kind in registry.methods.values()}
    of_methods = {field.name for fields in by_method.values() for field in fields}
    yield field_table(writer, (field for field in section.fields if field.name not in of_methods))
    for method, fields in by_method.items():
        if fields:
            yield f"### {writer.word('with_method')} `{method.name}`"
            if name == "pipes":
                yield writer.word("default_material").format(method.default_material)
            yield field_table(writer, fields)
    if f"after_{name}" in phrases("words"):
        yield writer.word(f"after_{name}")
    if name == "calculations":
        return
    shelf = getattr(registry, "standards" if name == "criteria" else name, {})
    # The types that only an imported EPANET network has come last.
    for kind, fields in sorted((section.kinds or {}).items(), key=lambda pair: "epanet" in pair[0]):
        yield f"### `{kind}`: {writer.say(shelf[kind].label)}"
        yield field_table(writer, fields)


def _units(writer: Writer) -> str:
    def spellings(dimension: Dimension) -> str:
        return "<br>".join(
            codes([unit.symbol, *unit.spellings.split()]) for unit in dimension.units
        )

    rows = [
        [
            writer.word(f"dimension_{dimension.name}"),
            *(dimension.unit(system).symbol for system in UNIT_SYSTEMS),
            spellings(dimension),
        ]
        for dimension in DIMENSIONS
        if any(dimension.shown)
    ]
    return writer.table(f"quantity {' '.join(UNIT_SYSTEMS)} spellings", rows)


def _number(writer: Writer, typed: str) -> list[str]:
    try:
        number = read_number(typed)
    except Refusal:
        return [f"`{typed}`", writer.word("refused")]
    said = f"{writer.wording.brief(number.value, digits=8)} {number.unit}".strip()
    return [f"`{typed}`", writer.word("doubtful") if number.doubtful else said]


def _material(writer: Writer, material: Material) -> str:
    def diameter(metres: float, unit: str) -> str:
        return writer.wording.fixed(metres / BORE.factor(unit), 3 if unit == "in" else 2)

    rows = [
        [
            f"DN{size.nominal}",
            diameter(size.outside, "mm"),
            diameter((size.outside - size.bore) / 2, "mm"),
            diameter(size.bore, "mm"),
            diameter(size.bore, "in"),
        ]
        for size in material.sizes
    ]
    nominals = [size.nominal for size in material.sizes]
    title = f"<code>{material.name}</code>: {writer.wording.line(material.label)}"
    return joined(
        [
            f"<details><summary>{title}, DN{min(nominals)}–DN{max(nominals)}</summary>",
            writer.table("size outside wall bore_mm bore_in", rows, figures=4),
            "</details>",
        ]
    )


def _fittings(writer: Writer) -> str:
    rows = [
        [f"`{kind.name}`", f"`{kind.code}`", writer.say(kind.label), codes(kind.aliases)]
        for kind in built_ins().fittings.values()
    ]
    return writer.table("name code meaning aliases", rows)


def _fitting_lengths(writer: Writer) -> str:
    fittings = built_ins().fittings.values()
    lines = [
        " | ".join([writer.word("size"), *(f"`{kind.code}`" for kind in fittings)]),
        " | ".join(["---", *["--:"] * len(fittings)]),
    ]
    for nominal in sorted({nominal for kind in fittings for nominal in kind.lengths}):
        feet = (kind.lengths.get(nominal, float("nan")) / LENGTH.factor("ft") for kind in fittings)
        size = f"DN{nominal}, {size_name(nominal, 'us')} in"
        lines.append(" | ".join([size, *map(writer.wording.brief, feet)]))
    return "\n".join(f"| {line} |" for line in lines)
