"""A command that a plugin adds to the program, and the terminal that it runs in."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING

from thuyluc.base.text import Text
from thuyluc.base.wording import Wording
from thuyluc.document.blocks import Block, Document, Figure, Paragraph
from thuyluc.interfaces.kinds import Kind
from thuyluc.model.fields import Values

if TYPE_CHECKING:
    from thuyluc.interfaces.registry import Registry


class Terminal(ABC):
    """What a command prints and writes through. The program makes it; a plugin only uses it."""

    #: The plugins in use. Pass it to `thuyluc.load`.
    registry: "Registry"
    #: The language of `--lang`, and the units of `--units`.
    wording: Wording

    @abstractmethod
    def show(self, *blocks: Block | Text, units: str | None = None) -> None:
        """Print messages, tables or other blocks. `units` replaces those of `wording`."""

    @abstractmethod
    def warn(self, text: Text) -> None:
        """Print a warning to the error stream."""

    @abstractmethod
    def progress(self, label: Text) -> AbstractContextManager[Callable[[int, int], None]]:
        """A progress bar for a `with` block. It gives a function of work done and total."""

    @abstractmethod
    def write(self, path: Path, data: bytes) -> None:
        """Write a file whole or not at all, and tell the user. Raises `InputError` if it cannot.

        It never replaces a file that one of the command's `path` fields names, but for `output`.
        """


class Command(Kind, ABC):
    """A command of the program: `thuyluc NAME`. Its `label` is its line in the help.

    Each of its `fields` becomes an option, with help in both languages. `output` is also `-o`.
    If one has a dimension, the option `--units` gives the units of bare numbers.
    """

    #: The names of the fields that are typed by position, in order, instead of as options.
    arguments: tuple[str, ...] = ()

    @abstractmethod
    def run(self, values: Values, terminal: Terminal) -> int | None:
        """Do the work for the `values` of its fields, and return the exit code; `None` is 0.

        Use 1 when a check fails, and 2 when the work could not be done. A `Refusal`, `InputError`
        or `SolveError` that it raises is printed as a message, with exit code 2.
        """


def as_document(blocks: Iterable[Block | Text]) -> Document:
    """What `Terminal.show` prints. A message becomes a paragraph."""
    shown = [Paragraph(block) if isinstance(block, Text | str) else block for block in blocks]
    for block in shown:
        if not isinstance(block, Block) or isinstance(block, Figure):
            raise TypeError(f"Terminal.show prints messages and blocks of text, not {block!r}")
    return Document("", shown)


def input_files(values: Values) -> list[Path]:
    """The files that a command's fields name, but for its `output`."""
    given = [value for name, value in values.items() if name != "output"]
    listed = [one for value in given for one in (value if isinstance(value, tuple) else [value])]
    return [one for one in listed if isinstance(one, Path)]
