"""Check that all that a plugin declares is used, and that the samples name real fields."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from thuyluc.base.errors import nearest
from thuyluc.interfaces.declarations import declared_fields
from thuyluc.interfaces.formats import ProjectFormat
from thuyluc.interfaces.kinds import Calculator, Inspector, Kind
from thuyluc.interfaces.registry import DEFAULT_FOR_UNITS, Registry
from thuyluc.interfaces.schema import all_kinds, sections
from thuyluc.interfaces.standard import Standard
from thuyluc.interfaces.starter import Starter
from thuyluc.interfaces.unused import unused_in_kind, unused_in_plugin

#: How alike a member's name and a known one must be, from 0 to 1, to count as a misspelling.
_MISSPELT = 0.8


def declaration_faults(plugin: object, own: Registry, registry: Registry) -> Iterator[str]:
    """What the plugin declares to no effect. `own` holds it alone, and `registry` every plugin."""
    yield from map(str, unused_in_plugin(plugin, own.catalogues))
    tables = sections(registry)
    asked = {DEFAULT_FOR_UNITS, *(name for kind in all_kinds(registry) for name in kind.asks)}
    for kind in all_kinds(own):
        yield from map(str, unused_in_kind(kind, registry, tables))
        for name in sorted(set(kind.traits) - asked):
            yield f"{kind.name}: no plugin asks for the trait {name!r}, only for {sorted(asked)}"
        for name, meant in _misspelt_members(kind):
            yield f"{kind.name}: nothing reads its {name!r}; is it meant to be {meant!r}?"
        if _does_nothing(kind):
            yield f"{kind.name}: write its review, review_project or chapter"


def _members(kind: Kind, of_core: bool) -> set[str]:
    """The public members that the core's classes give a kind, or those that its own classes do."""
    owners = (one for one in type(kind).__mro__ if one.__module__.startswith("thuyluc.") == of_core)
    return {name for owner in owners for name in vars(owner) if not name.startswith("_")}


def _misspelt_members(kind: Kind) -> Iterator[tuple[str, str]]:
    """Own members whose name is nearly that of an optional one which the kind does not write."""
    own, known = _members(kind, of_core=False), _members(kind, of_core=True)
    for name in sorted(own - known):
        meant = nearest(name, known - own, _MISSPELT)
        if meant and abs(len(meant) - len(name)) < 2:
            yield name, meant


def _does_nothing(kind: Kind) -> bool:
    if not isinstance(kind, Inspector) or isinstance(kind, Standard):
        return False
    useful = {"review", "review_project", "chapter", "table_fields", "project_keys", "traits"}
    return useful.isdisjoint({*_members(kind, of_core=False), *vars(kind)})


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
