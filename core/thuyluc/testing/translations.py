"""Check that every message of a plugin has its Vietnamese."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from string import Formatter
from types import ModuleType

from babel.messages.extract import extract

from thuyluc.base.text import Text
from thuyluc.base.wording import translations
from thuyluc.interfaces.declarations import declared_fields
from thuyluc.interfaces.kinds import Kind
from thuyluc.interfaces.registry import Registry


def word_faults(plugin: object, kinds: Iterable[Kind], registry: Registry) -> Iterator[str]:
    """Labels that are not marked for translation, and messages with no Vietnamese."""
    labels = [label for kind in kinds for label in _labels(kind)]
    yield from (
        f"not marked with _(): {label!r}" for label in labels if not isinstance(label, Text)
    )
    vietnamese = translations("vi", tuple(registry.catalogues))
    messages = [label.message for label in labels if isinstance(label, Text)]
    for message in dict.fromkeys([*messages, *_marked(plugin)]):
        if message not in vietnamese:
            yield f"no Vietnamese for: {message!r}"
        elif _gaps(message) != _gaps(vietnamese[message]):
            yield f"the Vietnamese has other gaps than: {message!r}"


def _labels(kind: Kind) -> Iterator[object]:
    yield kind.label
    yield from (section.label for section in kind.project_keys.values())
    fields = list(
        dict.fromkeys([*kind.fields, *(field for _table, field in declared_fields(kind))])
    )
    for field in fields:
        yield from filter(None, (field.label, field.note, *(field.labels or {}).values()))
        fields += field.fields


def _marked(plugin: object) -> Iterator[str]:
    """The messages in a module's source, or in that of a whole package."""
    if isinstance(plugin, ModuleType) and plugin.__file__:
        path = Path(plugin.__file__)
        for source in path.parent.rglob("*.py") if path.stem == "__init__" else [path]:
            with source.open("rb") as file:
                yield from (str(found[1]) for found in extract("python", file, {"_": None}))


def _gaps(message: str) -> set[str]:
    return {name for _text, name, _form, _conversion in Formatter().parse(message) if name}
