"""Run a command on its sample values, in a terminal that prints and writes nothing."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from thuyluc.base.errors import Refusal
from thuyluc.base.text import Text
from thuyluc.base.wording import Wording
from thuyluc.document.blocks import Block
from thuyluc.document.text_writer import write_text
from thuyluc.interfaces.command import Command, Terminal, as_document
from thuyluc.interfaces.plugin_faults import exit_code
from thuyluc.interfaces.registry import Registry
from thuyluc.project.reading.options import read_options
from thuyluc.testing.sample_project import Trial


class _Silent(Terminal):
    """Puts everything into words, in both languages, and then drops it."""

    def __init__(self, registry: Registry) -> None:
        self.registry, self.wording = registry, Wording("vi+en", "metric", registry.catalogues)

    def show(self, *blocks: Block | Text, units: str | None = None) -> None:
        write_text(as_document(blocks), self.wording)

    def warn(self, text: Text) -> None:
        self.show(text)

    def progress(self, label: Text) -> AbstractContextManager[Callable[[int, int], None]]:
        self.show(label)
        return nullcontext(lambda done, total: None)

    def write(self, path: Path, data: bytes) -> None:
        if not isinstance(data, bytes):
            raise TypeError(f"Terminal.write takes bytes, not {type(data).__name__}")


def command_faults(trial: Trial) -> Iterator[str]:
    """A command must accept its sample, print in both languages, and return an exit code."""
    kind = trial.kind
    if not (isinstance(kind, Command) and kind.name in trial.samples):
        return
    values, _warnings = read_options(kind.fields, trial.sample, trial.registry, "metric")
    try:
        returned = kind.run(values, _Silent(trial.registry))
    except Refusal as refusal:
        yield f"it refuses its sample: {refusal.cause}"
        return
    if (code := exit_code(returned, kind, trial.registry)) not in (0, 1, 2):
        yield f"its exit code is {code}: use 0, 1 for a failed check, or 2"
