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
    """Makes a project from a few values."""

    @abstractmethod
    def content(self, values: Values, setting: "Setting", wording: Wording) -> dict[str, Any]:
        """The keys of a project file, with bare numbers in `setting.units`; or `Refusal`."""

    def inputs(self, registry: "Registry") -> tuple[Field, ...]:
        """The input fields, for a starter whose fields depend on other plugins."""
        return self.fields
