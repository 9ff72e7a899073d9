"""The kinds that read and write files: project formats and report formats."""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from thuyluc.base.errors import Refusal
from thuyluc.base.text import _
from thuyluc.base.wording import Wording
from thuyluc.document.blocks import Document
from thuyluc.interfaces.kinds import Kind
from thuyluc.model.draft import Draft
from thuyluc.model.fields import Values

if TYPE_CHECKING:
    from thuyluc.interfaces.registry import Registry
    from thuyluc.project.project import Project


class ProjectFormat(Kind, ABC):
    """A file format that a project is read from, and perhaps saved in.

    Its `fields` are options of the reader. They are keyword arguments of `thuyluc.load`, and
    options of the commands that read a project.
    """

    #: The file suffixes that select it, such as `(".yaml", ".yml")`. `/` stands for a folder.
    suffixes: tuple[str, ...]
    #: Whether help and messages suggest it. Unset it for a format that only explains a refusal.
    offered = True

    @abstractmethod
    def read(self, path: Path, registry: "Registry") -> Draft | Mapping[str, Any]:
        """The keys of a project file, not yet checked. Raise `Refusal` if the file is unusable.

        Plain dicts and lists will do. With a `Draft` of `Row`s, a message about a value can name
        its line. A format that has `fields` takes a third argument, `options`, with their values.
        """

    def write(
        self, content: Mapping[str, Any], project: "Project", wording: Wording
    ) -> bytes | Mapping[str, bytes]:
        """The whole file, or a folder's files by name. By default it raises `Refusal`.

        `content` is the project's input as plain dicts, lists, strings, numbers and flags.
        """
        cause = _("This format can be read, but not written: {format}.", format=self.label)
        raise Refusal(cause, _("Save it in another format."))

    def owns(self, name: str) -> bool:
        """For a folder: whether `read` uses a file of this name. Saving deletes an outdated one."""
        return False


class DocumentFormat(Kind, ABC):
    """A file format that the dossier is written in. Its `fields` are options of `report`."""

    #: The file suffixes that select it, such as `(".pdf",)`.
    suffixes: tuple[str, ...]

    @abstractmethod
    def write(self, document: Document, wording: Wording, options: Values) -> bytes:
        """The whole file, or raise `Refusal`. `options` has a value for each of its `fields`."""


def takes_options(kind: ProjectFormat) -> bool:
    """Whether a format's `read` has the third argument. A reader without options has only two."""
    try:
        inspect.signature(kind.read).bind("path", "registry", "options")
    except TypeError:
        return False
    return True
