"""`check_plugin`, which tests a plugin for what the solver and the reports rely on.

This module is public. It may use every layer but `cli`.
"""

import dataclasses
import traceback
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from thuyluc.base.errors import InputError, Refusal, ThuylucError
from thuyluc.interfaces.kinds import Kind
from thuyluc.interfaces.registry import Registry
from thuyluc.interfaces.schema import all_kinds
from thuyluc.testing.commands import command_faults
from thuyluc.testing.declarations import declaration_faults, sample_faults
from thuyluc.testing.files import reader_faults, saving_faults
from thuyluc.testing.ledgers import ledger_faults
from thuyluc.testing.magnitudes import magnitude_faults
from thuyluc.testing.physics import law_faults
from thuyluc.testing.sample_project import Trial, unit_faults
from thuyluc.testing.searches import search_faults
from thuyluc.testing.translations import word_faults

__all__ = ["check_plugin"]

_STAGES = (
    law_faults,
    unit_faults,
    magnitude_faults,
    ledger_faults,
    search_faults,
    saving_faults,
    reader_faults,
    command_faults,
)


def check_plugin(
    plugin: object,
    samples: Mapping[str, Mapping[str, Any]] | None = None,
    *,
    translated: bool = True,
) -> None:
    """Try a module, an object with hooks, or one kind. Raises `AssertionError` with every fault.

    `samples` gives, by a kind's name, values for its fields and its `project_keys`, as a project
    in `metric` units would. A kind with required fields needs them. A reader is run only on the
    file that its sample gives as `path`, and a command only if it has a sample.
    `translated=False` skips the check for Vietnamese.
    """
    own, registry, samples = Registry(), Registry.installed(), samples or {}
    try:
        own.add(plugin)
        if plugin not in registry.plugins:
            _drop_installed_twins(own, registry)
            registry.add(plugin)
    except InputError as error:
        raise AssertionError("\n".join(str(one.cause) for one in error.problems)) from error
    except Exception as error:
        raise AssertionError(f"registering it {_raised(error)}") from error
    kinds = all_kinds(own)
    faults = [*sample_faults(samples, kinds, registry), *declaration_faults(plugin, own, registry)]
    for kind in kinds:
        trial = Trial(registry, kind, samples, tuple(kinds))
        faults += [f"{kind.name}: {fault}" for fault in _faults(trial)]
    if translated:
        faults += word_faults(plugin, kinds, registry)
    if faults:
        raise AssertionError("\n".join(dict.fromkeys(faults)))


def _drop_installed_twins(own: Registry, registry: Registry) -> None:
    """Take out each installed kind of which `own` has a new instance, to be tried in its place."""
    shelves = {of: shelf for _title, of, shelf in registry.shelves()}
    for _title, of, mine in own.shelves():
        installed: dict[str, Kind] = shelves[of]
        for name, kind in mine.items():
            twin = installed.get(name)
            # Materials share one class, as do fittings, so their figures tell them apart.
            if type(twin) is type(kind) and (not dataclasses.is_dataclass(kind) or twin == kind):
                del installed[name]


def _faults(trial: Trial) -> Iterator[str]:
    """The faults of the first stage that finds any. Later stages would only repeat them."""
    try:
        for stage in _STAGES:
            if faults := list(stage(trial)):
                yield from faults
                return
    except ThuylucError as error:
        yield f"a trial project was refused; does it need samples? {error}"
    except Refusal as refusal:
        yield str(refusal.cause)
    except (Exception, SystemExit) as error:
        yield f"a trial {_raised(error)}"


def _raised(error: BaseException) -> str:
    """The exception, with the last line outside the core that led to it."""
    core = Path(__file__).parents[1]
    frames = [
        f for f in traceback.extract_tb(error.__traceback__) if not f.filename.startswith("<")
    ]
    outside = [
        frame
        for frame in frames
        if not Path(frame.filename).is_relative_to(core) and frame.filename != dataclasses.__file__
    ]
    where = f" ({Path(outside[-1].filename).name}, line {outside[-1].lineno})" if outside else ""
    return f"raised {type(error).__name__}: {error}{where}"
