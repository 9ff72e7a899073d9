"""Build rows from YAML's events, so that every value stays text and no tag is ever run."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import yaml

from thuyluc.api import Draft, Origin, Row, TightList, _
from thuyluc_plugins.textfiles import plain_rows
from thuyluc_plugins.textfiles.reading import CONTAINER_WEIGHT, MOST_VALUES, Reading
from thuyluc_plugins.textfiles.yaml_errors import explain

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_HARMLESS_TAG = re.compile(r"!|tag:yaml.org,2002:(str|int|float|bool|null|seq|map|merge)")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
# The items of these keys are checked against known names, so joining them cannot hide a mistake.
_LIST_KEYS = ("fittings", "open")


@dataclass(frozen=True)
class CommentedFile(Origin):
    """The origin of a file that may have comments.

    It holds the text, since the file may have changed or be gone when the project is saved.
    """

    text: str = field(default="", repr=False)


@dataclass(slots=True)
class _Open:
    """A list or a mapping that is still being read."""

    content: Any
    start: Any
    values_before: int
    height: int = 1
    #: The event of the key that waits for its value.
    key: Any = None
    keys: set[str] = field(default_factory=set)
    #: The last key, and the events that begin and end its value, if that is unquoted text.
    last: tuple[str, Any, Any] | None = None
    merges: list[Row] = field(default_factory=list)


def read_yaml(text: str, file: str) -> Draft:
    """The rows of a YAML text. Empty values are left out."""
    # YAML counts the Unicode line separators as line breaks, but editors do not.
    text = text.replace("\u2028", " ").replace("\u2029", " ").replace("\ufeff", "")
    text = text.replace("\xa0", " ")
    draft = _read(text, file)
    if "#" in text:
        draft.root.origin = CommentedFile(file, text=text)
    return draft


def parser_events(text: str) -> Iterator[Any]:
    """The events of a YAML text, from the fastest parser there is."""
    return iter(_Parser(text).get_event, None)


def _read(text: str, file: str) -> Draft:
    reading = Reading(file)
    if match := _FORBIDDEN.search(text):
        code = f"U+{ord(match[0]):04X}"
        cause = _("The line has the control character {code}.", code=code)
        reading.stop(cause, _("Remove it."), text.count("\n", 0, match.start()) + 1)
    shorter, runs = plain_rows.lift_runs(text)
    if runs:
        builder = _Builder(shorter, Reading(file), runs)
        # An unused run was inside a multi-line string, not a table. Then parse the original text
        # instead.
        with suppress(yaml.MarkedYAMLError):
            root = builder.root()
            if not builder.runs:
                return builder.reading.draft(root)
    try:
        return reading.draft(_Builder(text, reading, []).root())
    except yaml.MarkedYAMLError as error:
        reading.stop(*explain(error, text))


class _Builder:
    def __init__(self, text: str, reading: Reading, runs: list[str]) -> None:
        self.text, self.reading = text, reading
        self.runs = {str(number): run for number, run in enumerate(runs)}
        self.stack: list[_Open] = []
        #: Each anchor's value, how many values it expands to, and how deep it is.
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.values = 0
        self.top: list[Any] = []

    def root(self) -> Any:
        handlers = {
            yaml.ScalarEvent: self._scalar,
            yaml.AliasEvent: self._alias,
            yaml.MappingStartEvent: self._start,
            yaml.SequenceStartEvent: self._start,
            yaml.MappingEndEvent: self._end,
            yaml.SequenceEndEvent: self._end,
        }
        for event in parser_events(self.text):
            if handle := handlers.get(type(event)):
                handle(event)
        return self.top[0] if self.top else None

    def _scalar(self, event: Any) -> None:
        value = event.value
        if event.tag == plain_rows.TAG and value in self.runs and self._is_in_list():
            self._add_run(self.runs.pop(value), _line(event))
            return
        if not value or (value in _NULLS and not event.style):
            value = None
        self.values += not (self.stack and self._awaits_key(self.stack[-1]))
        if self.values > MOST_VALUES:
            self.reading.check_limits(0, self.values, _line(event))
        if event.tag:
            self._check_tag(event)
        if event.anchor:
            self.anchors[event.anchor] = value, 1 + len(event.value) // 16, 0
        self._add(value, event)

    def _add_run(self, run: str, line: int) -> None:
        self.values += plain_rows.weight(run)
        holder = self.stack[-1]
        holder.height = max(holder.height, 3)
        self.reading.check_limits(len(self.stack) + 2, self.values, line)
        holder.content += plain_rows.read_run(run, line, self.reading)

    def _is_in_list(self) -> bool:
        return bool(self.stack) and type(self.stack[-1].content) is list

    def _alias(self, event: Any) -> None:
        if event.anchor not in self.anchors:
            cause = _('No anchor "{name}" is complete above this line.', name=event.anchor[:60])
            self.reading.stop(cause, _("Define it first, or put the text in quotes."), _line(event))
        value, size, height = self.anchors[event.anchor]
        self.values += size
        self._add_nested(value, event, height)

    def _start(self, event: Any) -> None:
        if event.tag:
            self._check_tag(event)
        is_row = type(event) is yaml.MappingStartEvent
        content = Row(self.reading.origin, _line(event)) if is_row else []
        self.stack.append(_Open(content, event, self.values))
        self.values += CONTAINER_WEIGHT
        self.reading.check_limits(len(self.stack), self.values, _line(event))

    def _end(self, _event: Any) -> None:
        done = self.stack.pop()
        for merged in done.merges:
            for key in merged:
                if key not in done.keys:
                    done.keys.add(key)
                    done.content.put(key, merged[key], merged.place(key).line)
        if done.start.anchor:
            size = self.values - done.values_before
            self.anchors[done.start.anchor] = done.content, size, done.height
        self._add_nested(done.content, done.start, done.height)

    def _add_nested(self, value: Any, event: Any, height: int) -> None:
        self.reading.check_limits(len(self.stack) + height, self.values, _line(event))
        if self.stack:
            self.stack[-1].height = max(self.stack[-1].height, height + 1)
        self._add(value, event)

    def _add(self, value: Any, event: Any) -> None:
        if not self.stack:
            if value is not None and self.top:
                cause = _("A second project starts here.")
                self.reading.stop(cause, _("Keep one project in each file."), _line(event))
            self.top += [] if value is None else [value]
            return
        holder = self.stack[-1]
        if type(holder.content) is not Row:
            self._add_item(holder, value, event)
        elif holder.key is not None:
            key, holder.key = holder.key, None
            self._add_pair(holder, key, value, event)
        elif type(event) is yaml.ScalarEvent:
            holder.key = event
        else:
            cause = _("A key must be a plain word.")
            self.reading.stop(cause, _("Write it as key: value, with the space."), _line(event))

    def _add_item(self, holder: _Open, value: Any, event: Any) -> None:
        if type(holder.content) is list and holder.start.flow_style and self._is_tight(event):
            holder.content = TightList(holder.content)
        if value is not None:
            holder.content.append(value)

    def _add_pair(self, holder: _Open, key: Any, value: Any, event: Any) -> None:
        name = key.value
        if value is None and holder.start.flow_style and self._has_no_colon(key, event):
            self._rejoin(holder, key)
            return
        holder.last = None
        if name == "<<":
            self._merge(holder, value, _line(key))
        elif name in holder.keys:
            self.reading.refuse_twin(name, _line(key))
        else:
            holder.keys.add(name)
            if value is not None:
                holder.content.put(name, value, _line(key))
                if type(event) is yaml.ScalarEvent and not event.style:
                    holder.last = name, event, event

    def _rejoin(self, holder: _Open, piece: Any) -> None:
        """Rejoin a value that a comma split. YAML reads `{length: 1,5}` as 1 and a key `5`."""
        if holder.last and not piece.style:
            name, first, previous = holder.last
            tight = self._is_tight(piece) and previous.end_mark.index + 1 == piece.start_mark.index
            if (tight or name in _LIST_KEYS) and len(holder.content[name]) < 100_000:
                holder.content[name] += ("," if tight else ", ") + piece.value
                holder.last = name, first, piece
                if first.anchor:
                    joined = holder.content[name]
                    self.anchors[first.anchor] = joined, 1 + len(joined) // 16, 0
                return
        self.reading.refuse(
            _('"{typed}" stands alone between commas.', typed=piece.value[:60]),
            _("Write key: value, with the space; or put a value that has commas in quotes."),
            _line(piece),
        )

    def _merge(self, holder: _Open, value: Any, line: int) -> None:
        rows = value if isinstance(value, list) else [value]
        if holder.merges:
            self.reading.refuse_twin("<<", line)
        elif all(isinstance(row, Row) for row in rows):
            holder.merges = rows
        else:
            self.reading.refuse(_("<< can only merge mappings."), _("Write <<: *name."), line)

    @staticmethod
    def _awaits_key(holder: _Open) -> bool:
        return holder.key is None and type(holder.content) is Row

    def _is_tight(self, event: Any) -> bool:
        """Whether the event starts just after a comma between two digits, like the 5 of `1,5`."""
        at = event.start_mark.index
        around = self.text[max(at - 2, 0) : at + 1]
        return around[1:2] == "," and around[::2].isdigit()

    def _has_no_colon(self, key: Any, value: Any) -> bool:
        return not self.text[key.end_mark.index : value.end_mark.index].lstrip().startswith(":")

    def _check_tag(self, event: Any) -> None:
        if not _HARMLESS_TAG.fullmatch(event.tag):
            cause = _('The tag "{tag}" has no meaning in a project.', tag=event.tag[:80])
            self.reading.refuse(cause, _("Remove it, or put the text in quotes."), _line(event))


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1
