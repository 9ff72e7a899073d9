"""`check_plugin`, which tests a plugin for what the solver and the reports rely on.

This module is public. It may use every layer but `cli`.
"""

from collections.abc import Iterator, Mapping
from dataclasses import is_dataclass
from typing import Any

from thuyluc.base.errors import InputError, ThuylucError
from thuyluc.interfaces.kinds import Calculator, Kind
from thuyluc.interfaces.registry import Registry
from thuyluc.testing.physics import law_faults
from thuyluc.testing.sample_project import Trial, unit_faults
from thuyluc.testing.translations import word_faults

__all__ = ["check_plugin"]


def check_plugin(
    plugin: object,
    samples: Mapping[str, Mapping[str, Any]] | None = None,
    *,
    translated: bool = True,
) -> None:
    """Raise `AssertionError`, listing every fault of a module, an object with hooks, or one kind.

    `samples` gives, by a kind's name, values for its fields as a project in `metric` units would.
    A kind with required fields needs them. `translated=False` skips the check for Vietnamese.
    """
    own, registry, samples = Registry(), Registry.installed(), samples or {}
    try:
        own.add(plugin)
        if plugin not in registry.plugins:
            _drop_installed_twins(own, registry)
            registry.add(plugin)
    except InputError as error:
        raise AssertionError("\n".join(str(one.cause) for one in error.problems)) from error
    kinds = [kind for _title, _class, shelf in own.shelves() for kind in shelf.values()]
    faults = list(_sample_faults(samples, kinds, registry))
    faults += [
        f"{kind.name}: {fault}"
        for kind in kinds
        for fault in _faults(Trial(registry, kind, samples.get(kind.name, {})))
    ]
    if translated:
        faults += word_faults(plugin, kinds, registry)
    if faults:
        raise AssertionError("\n".join(faults))


def _drop_installed_twins(own: Registry, registry: Registry) -> None:
    """A new instance of an installed kind is tried in that one's place."""
    shelves = {of: shelf for _title, of, shelf in registry.shelves()}
    for _title, of, mine in own.shelves():
        installed = shelves[of]
        for name, kind in mine.items():
            twin = installed.get(name)
            # Materials share one class, as do fittings, so their figures tell them apart.
            if type(twin) is type(kind) and (not is_dataclass(kind) or twin == kind):
                del installed[name]


def _sample_faults(
    samples: Mapping[str, Mapping[str, Any]], kinds: list[Kind], registry: Registry
) -> Iterator[str]:
    known: dict[str, list[str]] = {}
    for kind in kinds:
        fields = kind.inputs(registry) if isinstance(kind, Calculator) else kind.fields
        known.setdefault(kind.name, []).extend(
            field.name for field in (*fields, *getattr(kind, "options", ()))
        )
    for name, sample in samples.items():
        if name not in known:
            yield f"samples: the plugin has no kind {name!r}; it has {list(known)}"
            continue
        for key in sample:
            if key not in known[name]:
                yield f"samples: {name} has no field {key!r}; it has {known[name]}"


def _faults(trial: Trial) -> Iterator[str]:
    try:
        faults = list(law_faults(trial))
        yield from faults or unit_faults(trial)
    except ThuylucError as error:
        yield f"a trial project was refused; does it need samples? {error}"
