"""Find what a plugin declares to no effect. The plugin stays in use, and a warning names each."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from thuyluc.base.text import Text, _
from thuyluc.base.units import Dimension
from thuyluc.interfaces import components, formats, kinds
from thuyluc.interfaces.declarations import TABLES, core_options, declared_fields, is_the_cores
from thuyluc.interfaces.hooks import HOOKS
from thuyluc.interfaces.members import misnamed_members
from thuyluc.interfaces.schema import Section
from thuyluc.interfaces.standard import Standard
from thuyluc.model.fields import Field

if TYPE_CHECKING:
    from thuyluc.interfaces.registry import Registry

#: What decides how a column is read. Two plugins that share a column must agree on these.
_READING = ("required", "default", "minimum", "above", "maximum", "choices", "many")


def unused_in_plugin(plugin: object, catalogues: Sequence[Path]) -> Iterator[Text]:
    """Hooks that are not marked, and folders of translations that hold none."""
    for name in HOOKS:
        hook = getattr(plugin, name, None)
        if callable(hook) and not hasattr(hook, "thuyluc_impl"):
            yield _("{hook} is not marked with @hookimpl", hook=name)
    for folder in catalogues:
        if not any((folder / "vi").rglob("*.po")):
            yield _('its catalogue "{folder}" holds no vi/*.po', folder=folder.name)


def unused_in_kind(
    kind: kinds.Kind, registry: "Registry", tables: Mapping[str, Section]
) -> Iterator[Text]:
    """A kind's declarations that nothing reads. `tables` are the sections of a project file."""
    members = [*_unread_members(kind, registry)]
    members += [f"table_fields[{key!r}]" for key in kind.table_fields if key not in tables]
    own_class: type = type(kind)
    for member, meant in misnamed_members(own_class):
        if meant:
            yield _(
                '{member} of its "{name}" has no effect, and may be meant as {meant}',
                member=member,
                name=kind.name,
                meant=meant,
            )
        else:
            members.append(member)
    if _does_nothing(kind):
        yield _('its "{name}" has no review, review_project or chapter', name=kind.name)
    for member in members:
        yield _('{member} of its "{name}" has no effect', member=member, name=kind.name)
    for name in core_options(kind) or ():
        if any(field.name == name for field in kind.fields):
            yield is_the_cores(name, kind)
    settings = [*_unread_settings(kind.fields), *_overruled(kind, tables)]
    for fields in (*kind.table_fields.values(), *(s.fields for s in kind.project_keys.values())):
        settings += _unread_settings(fields)
    settings += _unread_settings(kind.options) if isinstance(kind, kinds.Method) else ()
    for field, setting in settings:
        yield _(
            '{member} of the field "{field}" of its "{name}" has no effect',
            member=setting,
            field=field,
            name=kind.name,
        )


def _does_nothing(kind: kinds.Kind) -> bool:
    if not isinstance(kind, kinds.Inspector) or isinstance(kind, Standard):
        return False
    members = (
        "expand",
        "review_input",
        "adjust_sinks",
        "review",
        "review_project",
        "chapter",
        "clauses",
        "table_fields",
        "project_keys",
        "traits",
    )
    inherited = (getattr(type(kind), name) is getattr(kinds.Inspector, name) for name in members)
    return all(inherited) and vars(kind).keys().isdisjoint(members)


def _unread_members(kind: kinds.Kind, registry: "Registry") -> Iterator[str]:
    is_read = isinstance(kind, tuple(TABLES)) or core_options(kind) is not None
    if isinstance(kind, formats.ProjectFormat):
        is_read = not kind.fields or formats.takes_options(kind)
    if kind.fields and not is_read:
        yield "fields"
    if isinstance(kind, formats.ProjectFormat | formats.DocumentFormat):
        for suffix in kind.suffixes:
            if suffix != "/" and suffix != Path(f"name{suffix}").suffix.lower():
                yield f"suffixes[{suffix!r}]"
    if isinstance(kind, components.ElementType) and kind.role not in components.ELEMENT_ROLES:
        yield f"role = {kind.role!r}"
    if isinstance(kind, kinds.Method):
        yield from (
            f"fittings[{f.name!r}]" for f in kind.fittings if f.name not in registry.fittings
        )


def _unread_settings(fields: Sequence[Field]) -> Iterator[tuple[str, str]]:
    """Each field's name with a setting that does nothing for a field of its kind."""
    for name, count in Counter(field.name for field in fields).items():
        if count > 1:
            yield name, f"Field({name!r}) × {count}"
    for field in fields:
        is_number = isinstance(field.kind, Dimension) or field.kind == "count"
        for setting in () if is_number else ("minimum", "above", "maximum", "typical"):
            if getattr(field, setting) is not None:
                yield field.name, setting
        if field.fields and field.kind != "record":
            yield field.name, "fields"
        if field.required and field.default is not None:
            yield field.name, "default"
        if set(field.labels or ()) - set(field.choices):
            yield field.name, "labels"
        yield from _unread_settings(field.fields)


def _overruled(kind: kinds.Kind, tables: Mapping[str, Section]) -> Iterator[tuple[str, str]]:
    """Settings that are lost because another plugin added a column of the same name first."""
    # A method's own fields come first whenever it is the project's method.
    for table, field in () if isinstance(kind, kinds.Method) else declared_fields(kind):
        shared = tables[table].fields if table in tables else ()
        first = next((other for other in shared if other.name == field.name), field)
        for setting in () if first is field else _READING:
            if getattr(first, setting) != getattr(field, setting):
                yield field.name, setting
