"""A way to begin a project, for `thuyluc new`."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any

from thuyluc.base.wording import Wording
from thuyluc.interfaces.kinds import Kind
from thuyluc.model.fields import Field, Values

if TYPE_CHECKING:
    from thuyluc.interfaces.registry import Registry
    from thuyluc.project.setting import Setting


class Starter(Kind, ABC):
    """Makes a new project from a few values, as `thuyluc new NAME`. Its `fields` are options."""

    @abstractmethod
    def content(self, values: Values, setting: "Setting", wording: Wording) -> dict[str, Any]:
        """The keys of a project file, with bare numbers in `setting.units`; or raise `Refusal`.

        Use `wording` for any title or name that goes into the project.
        """

    def inputs(self, registry: "Registry") -> tuple[Field, ...]:
        """Its `fields`. Override this if they depend on what other plugins supply."""
        return self.fields
