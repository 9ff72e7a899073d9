"""Check that all that a plugin declares is used, and that the samples name real fields."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from thuyluc.interfaces.declarations import declared_fields
from thuyluc.interfaces.default_search import DEFAULT_SEARCH
from thuyluc.interfaces.formats import ProjectFormat
from thuyluc.interfaces.kinds import Calculator, Kind
from thuyluc.interfaces.registry import DEFAULT_FOR_UNITS, Registry
from thuyluc.interfaces.schema import all_kinds, sections
from thuyluc.interfaces.search import KEEPS_SHUT
from thuyluc.interfaces.standard import DEFAULT_STANDARD, FAMILY, INLETS
from thuyluc.interfaces.starter import Starter
from thuyluc.interfaces.unused import unused_in_kind, unused_in_plugin
from thuyluc.reporting.layout import CHECKLISTS, SHEET_ALONE
from thuyluc.reporting.report import IS_DOSSIER


def declaration_faults(plugin: object, own: Registry, registry: Registry) -> Iterator[str]:
    """What the plugin declares to no effect. `own` holds it alone, and `registry` every plugin."""
    yield from map(str, unused_in_plugin(plugin, own.catalogues))
    tables = sections(registry)
    asked = {name for kind in all_kinds(registry) for name in kind.asks}
    asked |= {DEFAULT_FOR_UNITS, DEFAULT_SEARCH, DEFAULT_STANDARD, FAMILY, INLETS}
    asked |= {CHECKLISTS, IS_DOSSIER, KEEPS_SHUT, SHEET_ALONE}
    for kind in all_kinds(own):
        yield from map(str, unused_in_kind(kind, registry, tables))
        for name in sorted(set(kind.traits) - asked):
            yield f"{kind.name}: no plugin asks for the trait {name!r}, only for {sorted(asked)}"
        for _table, field in (*declared_fields(kind), *((None, own) for own in kind.fields)):
            if (
                field.kind == "choice"
                and not field.many
                and field.default not in (None, "", *field.choices)
            ):
                yield f"{kind.name}: the default of {field.name!r} is not one of {field.choices}"


def sample_faults(
    samples: Mapping[str, Mapping[str, Any]], kinds: Sequence[Kind], registry: Registry
) -> Iterator[str]:
    """Samples for a kind or a field that the plugin does not have."""
    known: dict[str, list[str]] = {}
    for kind in kinds:
        fields = kind.inputs(registry) if isinstance(kind, Calculator | Starter) else kind.fields
        added = (f for table, f in declared_fields(kind) if table not in kind.project_keys)
        names = [*(field.name for field in (*fields, *added)), *kind.project_keys]
        names += ["path"] if isinstance(kind, ProjectFormat) else []
        known.setdefault(kind.name, []).extend(dict.fromkeys(names))
    for name, sample in samples.items():
        if name not in known:
            yield f"samples: the plugin has no kind {name!r}; it has {list(known)}"
            continue
        for key in sample:
            if key not in known[name]:
                yield f"samples: {name} has no field {key!r}; it has {known[name]}"
