"""Check what a kind declares, as it is registered. A fault here leaves its whole plugin out."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from thuyluc.base.arguments import require_role
from thuyluc.base.errors import Refusal
from thuyluc.base.text import Text, _
from thuyluc.base.units import Dimension
from thuyluc.interfaces import components, formats, kinds
from thuyluc.interfaces.command import Command
from thuyluc.interfaces.schema import Section
from thuyluc.interfaces.search import Search
from thuyluc.interfaces.standard import Standard
from thuyluc.interfaces.starter import Starter
from thuyluc.model.fields import Field

#: The table of a project that the `fields` of each sort of kind join.
TABLES: dict[type, str] = {
    kinds.Method: "pipes",
    components.SinkType: "sinks",
    components.SourceType: "sources",
    components.DeviceType: "devices",
    Standard: "criteria",
    Search: "options",
    kinds.Calculator: "calculations",
}
CORE_COMMANDS = ("new", "calc", "report", "size", "tool", "convert", "schema", "plugins")
_REPORT = ("output", "method", "solver", "compare", "units", "dry_pipes", "second_units", "json")
#: For each sort of kind whose `fields` are options: the options that its commands already have.
_CORE_OPTIONS: dict[type, tuple[str, ...]] = {
    Command: (),
    kinds.Calculator: ("units", "json"),
    Starter: ("output", "units", "method"),
    formats.DocumentFormat: (*_REPORT, "scenario", "full"),
    formats.ProjectFormat: (
        "full",
        *_REPORT,
        "summary",
        "scenario",
        "by",
        "velocity",
        "margin",
        "smallest",
        "sizes",
    ),
}
_KEY = re.compile("[a-z][a-z0-9_]{0,30}")


def declared_fields(kind: kinds.Kind) -> Iterator[tuple[str, Field]]:
    """A kind's fields that stand in a project file, each with the key of its table."""
    tables = [(table, kind.fields) for sort, table in TABLES.items() if isinstance(kind, sort)]
    if isinstance(kind, kinds.Method):
        tables.append(("options", kind.options))
    tables += kind.table_fields.items()
    tables += [(key, section.fields) for key, section in kind.project_keys.items()]
    return ((table, field) for table, fields in tables for field in fields)


def core_options(kind: kinds.Kind) -> tuple[str, ...] | None:
    """The names that a kind's options may not have; `None` if its fields are not options."""
    for sort, names in _CORE_OPTIONS.items():
        if isinstance(kind, sort):
            units = ("units",) if isinstance(kind, Command) and needs_units(kind.fields) else ()
            return (*names, *units, "lang", "help")
    return None


def needs_units(fields: Sequence[Field]) -> bool:
    """Whether a bare number for one of the fields depends on the unit system."""
    return any(
        (isinstance(field.kind, Dimension) and len(set(field.kind.shown)) > 1)
        or field.kind == "curve"
        or needs_units(field.fields)
        for field in fields
    )


def check_declarations(kind: kinds.Kind) -> None:
    """Raise `Refusal` if a kind declares something that cannot be used as it stands."""
    for member in ("table_fields", "project_keys"):
        _require(kind, member, isinstance(getattr(kind, member), Mapping), "dict")
    for key, section in kind.project_keys.items():
        _require(kind, f"project_keys[{key!r}]", isinstance(section, Section), "Section")
        _require(kind, f"project_keys[{key!r}].kinds", section.kinds is None, "None")
        if not _KEY.fullmatch(key):
            raise Refusal(
                _('the key "{key}" must be up to 31 small letters, digits and "_"', key=key)
            )
    lists: dict[str, Any] = {"fields": kind.fields}
    lists |= {"options": kind.options} if isinstance(kind, kinds.Method) else {}
    lists |= {f"table_fields[{key!r}]": own for key, own in kind.table_fields.items()}
    lists |= {f"project_keys[{key!r}].fields": s.fields for key, s in kind.project_keys.items()}
    for member, fields in lists.items():
        _require(kind, member, _is_tuple_of(fields, Field), "tuple[Field, ...]")
    if isinstance(kind, formats.ProjectFormat | formats.DocumentFormat):
        _require(
            kind, "suffixes", _is_tuple_of(getattr(kind, "suffixes", 0), str), "tuple[str, ...]"
        )
    if isinstance(kind, Command):
        _check_command(kind)
    _check_roles(kind)


def _check_command(command: Command) -> None:
    _require(command, "arguments", _is_tuple_of(command.arguments, str), "tuple[str, ...]")
    fields = {field.name: field for field in command.fields}
    if command.name in CORE_COMMANDS:
        raise Refusal(_('its command "{name}" is one of the core\'s', name=command.name))
    for name in set(fields) & set(core_options(command) or ()):
        raise Refusal(is_the_cores(name, command))
    for name in command.arguments:
        if name not in fields:
            cause = _(
                'its "{name}" has no field for the argument "{field}"',
                name=command.name,
                field=name,
            )
            raise Refusal(cause)
    if any(fields[name].many for name in command.arguments[:-1]):
        raise Refusal(_('only the last argument of its "{name}" may be a list', name=command.name))


def _check_roles(kind: kinds.Kind) -> None:
    try:
        if isinstance(kind, components.ElementType):
            require_role(f"{kind.name}.role", kind.role, components.ELEMENT_ROLES)
        if isinstance(kind, Search):
            _require(kind, "roles", kind.roles and _is_tuple_of(kind.roles, str), "tuple[str, ...]")
            for role in kind.roles:
                require_role(f"{kind.name}.roles", role, components.SINK_ROLES)
    except ValueError as error:
        raise Refusal(Text("{error}", {"error": str(error)})) from error


def is_the_cores(field: str, kind: kinds.Kind) -> Text:
    """Why a field cannot have its name."""
    return _(
        'the field "{field}" of its "{name}" is one of the core\'s', field=field, name=kind.name
    )


def _is_tuple_of(items: object, sort: type) -> bool:
    """A list will do too. The usual slip is a tuple of one with no comma."""
    if isinstance(items, str) or not isinstance(items, Collection):
        return False
    return all(isinstance(item, sort) for item in items)


def _require(kind: kinds.Kind, member: str, condition: object, wanted: str) -> None:
    if not condition:
        cause = _(
            '{member} of its "{name}" must be {wanted}',
            member=member,
            name=kind.name,
            wanted=wanted,
        )
        raise Refusal(cause)
