"""Comments that explain a saved project's keys, from the field declarations."""

import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from thuyluc.api import Field, Project, Section, Wording, _, describe, header_fields, sections

DEFAULTS = _("Values for the fields that a row leaves out.")
ANY_UNIT = _("Any number may carry its own unit, such as 25 mH2O or 108 m3/h.")


def comments(content: Mapping[str, Any], project: Project, wording: Wording) -> dict[str, str]:
    """The comment to write above each top-level key. The key "" has the file's last comment."""
    parts = sections(project.registry)
    said = {
        field.name: list(_lines(describe(field), wording))
        for field in header_fields(project.registry)
        if field.choices
    }
    said["defaults"] = ["", *_lines(DEFAULTS, wording)]
    for name, section in parts.items():
        if name in content:
            rows = content[name] if section.is_table else [content[name]]
            rows = [*rows, content.get("defaults", {}).get(name, {})]
            said[name] = ["", *_section(section, rows, project.units, wording)]
    ending = [ANY_UNIT]
    if unused := [name for name in parts if name not in content]:
        ending.append(_("Other keys: {names}.", names=unused))
    said[""] = ["", *(line for text in ending for line in _lines(text, wording))]
    return {key: "".join(f"{line}\n" for line in lines) for key, lines in said.items()}


def _section(
    section: Section, rows: list[dict[str, Any]], units: str, wording: Wording
) -> Iterator[str]:
    used: set[str] = set().union(*rows)
    kinds = dict.fromkeys(str(row.get(section.selector, "")) for row in rows)
    fields: dict[str, Field] = {f.name: f for kind in kinds for f in section.fields_of(kind)}
    yield from _lines(section.label, wording)
    for name, field in fields.items():
        if name in used or name == section.selector:
            yield from _lines(describe(field, units, ranges=False), wording, f"  {name}: ")
    if others := [name for name in fields if name not in used | {section.selector}]:
        yield from _lines(_("Other keys: {names}.", names=others), wording, "  ")


def _lines(text: object, wording: Wording, lead: str = "") -> Iterator[str]:
    for said in wording.lines(text):
        yield from textwrap.wrap(
            said,
            100,
            initial_indent=f"# {lead}",
            subsequent_indent="#" + " " * (len(lead) + 1),
            break_on_hyphens=False,
        )
