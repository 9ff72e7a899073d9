"""Try a reader on files, and check that the keys which a plugin adds survive being saved."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from thuyluc.base.errors import InputError, ThuylucError
from thuyluc.calculation.calculate import calculate
from thuyluc.interfaces.formats import ProjectFormat
from thuyluc.project.content import content_of
from thuyluc.project.files import load, save
from thuyluc.testing.sample_project import Trial

_SAVED_AS = ("project.yaml", "project.xlsx", "project")


def reader_faults(trial: Trial) -> Iterator[str]:
    """A reader must read its sample, and must answer a damaged file with a message."""
    if not (isinstance(trial.kind, ProjectFormat) and "path" in trial.sample):
        return
    options = dict(trial.sample)
    path = Path(options.pop("path"))
    calculate(load(path, registry=trial.registry, **options))
    data = path.read_bytes() if path.is_file() else b""
    damaged = {"empty": b"", "cut short": data[: len(data) // 2], "not text": bytes(range(256))}
    with TemporaryDirectory() as folder:
        for damage, content in damaged.items() if data else ():
            (copy := Path(folder, path.name)).write_bytes(content)
            try:
                with suppress(ThuylucError):
                    load(copy, registry=trial.registry, **options)
            except Exception as error:
                yield f"a file that is {damage} gives {error!r}: raise Refusal, with the cause"


def saving_faults(trial: Trial) -> Iterator[str]:
    """The values under a kind's own top-level keys must come back from each way of saving them."""
    keys = trial.kind.project_keys.keys() & trial.sample.keys()
    if not keys:
        return
    project = trial.project()
    with TemporaryDirectory() as folder:
        for name in _SAVED_AS:
            try:
                save(project, path := Path(folder, name), language="vi")
                again = content_of(load(path, registry=trial.registry))
            except InputError as error:
                yield f"its keys cannot be saved as {name} and read back: {error}"
                continue
            for key in keys:
                if again.get(key) != content_of(project).get(key):
                    yield f"its key {key!r} changes when it is saved as {name}"
