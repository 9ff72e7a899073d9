"""The words that a Vietnamese workbook has for choices, flags and fittings."""

from contextlib import suppress
from typing import Any

from thuyluc.api import Field, Project, Refusal, Wording

_FLAGS = {True: "có", False: "không"}


class Words:
    """Puts values into the workbook's language, wherever the reader would know them again."""

    def __init__(self, project: Project, wording: Wording | None) -> None:
        self.is_vietnamese = wording is not None and wording.languages[0] == "vi"
        self._registry, self._wording = project.registry, project.wording("vi")
        self._nodes = set(project.network.nodes["id"]) if project.network else set()
        self._choices: dict[tuple[Field, str], str] = {}

    def value(self, field: Field, value: Any) -> Any:
        """A value of a project's content, with its words translated."""
        if not self.is_vietnamese:
            return value
        if isinstance(value, list):
            return [self.value(field, item) for item in value]
        if field.kind == "flag" and isinstance(value, bool):
            return _FLAGS[value]
        if field.kind == "fittings" and isinstance(value, str):
            count, _space, name = value.rpartition(" ")
            return (
                f"{count} {self._fitting(name)}".strip() if count.isdigit() or not count else value
            )
        if isinstance(value, str) and value in field.choices:
            if (field, value) not in self._choices:
                self._choices[field, value] = self._choice(field, value)
            return self._choices[field, value]
        return value

    def _choice(self, field: Field, name: str) -> str:
        label = (field.labels or {}).get(name)
        # Codes such as OH2 and 4.1 are the same in every language.
        if label is None or not name.islower():
            return name
        said = self._wording.line(label)
        if field.kind == "node" and not self._nodes.isdisjoint((name, said)):
            return name
        with suppress(Refusal):
            if self._registry.choice(field, said) == name:
                return said
        return name

    def _fitting(self, name: str) -> str:
        fittings = self._registry.fittings
        others = {word for own in fittings.values() if own.name != name for word in own.aliases}
        aliases = fittings[name].aliases if name in fittings else ()
        return next((word for word in aliases if not (word.isascii() or word in others)), name)
