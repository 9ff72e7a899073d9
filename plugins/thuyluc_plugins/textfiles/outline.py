"""Find the comments of a YAML text, and the lines of the keys and items that they stand among."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

import yaml

from thuyluc_plugins.textfiles import plain_rows
from thuyluc_plugins.textfiles.yaml_reader import parser_events

# The `|` or `>` that starts a block of text, with any anchor, tag and comment around it.
_BLOCK_HEADER = re.compile(r"(?:[&!]\S*+|\s|#.*+)*+[|>].*+")
_PROPERTIES = re.compile(r"(?:[&!]\S*+(?:\s|#.*+)*+)*+")


@dataclass(eq=False, slots=True)
class Node:
    """A key with its value, or an item of a list. Lines count from 1."""

    parent: "Node | None"
    #: The key, or the item's position.
    key: str | int
    line: int
    #: 1 for a top-level key.
    depth: int
    #: What `Row.line` is for its value. For an alias, that is the line of the anchor.
    row_line: int = 0
    children: list["Node"] = field(default_factory=list)


@dataclass(slots=True)
class _Open:
    """A list or a mapping that is still being read."""

    node: Node
    is_mapping: bool
    is_flow: bool
    #: The key that waits for its value.
    waiting: Node | None = None


class Outline:
    """The layout of a text that was read without a mistake."""

    def __init__(self, text: str) -> None:
        self.root = Node(None, "", 0, 0)
        #: The outermost node that starts on each line.
        self.first: dict[int, Node] = {}
        #: The node that a comment at the end of each line describes.
        self.owner: dict[int, Node] = {}
        self._text = plain_rows.emptied(text)
        self._starts = [0, *accumulate(len(line) + 1 for line in self._text.split("\n"))]
        #: The start and end of each value that has a `#` in it.
        self._spans: list[tuple[int, int]] = []
        self._anchors: dict[str, int] = {}
        self._stack: list[_Open] = []
        #: Owners for the lines that have no better: those with a lone bracket or dash.
        self._spare: dict[int, Node] = {}
        for event in parser_events(self._text):
            if type(event) in (yaml.MappingEndEvent, yaml.SequenceEndEvent):
                done = self._stack.pop()
                self._close(done.node, event.end_mark.line + 1 if done.is_flow else None)
            elif isinstance(event, yaml.NodeEvent):
                self._open(event)
        self.owner = self._spare | self.owner

    def comments(self) -> Iterator[tuple[int, str, bool]]:
        """Each comment's line and text, and whether it has the line to itself."""
        text, at, line = self._text, 0, 1
        for start, end in (*self._spans, (len(text), len(text))):
            while (found := text.find("#", at, start)) >= 0:
                while self._starts[line] <= found:
                    line += 1
                at = self._starts[line]
                alone = not text[self._starts[line - 1] : found].strip()
                yield line, text[found:at].rstrip(), alone
            at = max(at, end)

    def _open(self, event: Any) -> None:
        line, is_scalar = event.start_mark.line + 1, type(event) is yaml.ScalarEvent
        if is_scalar and "#" in event.value:
            self._note_span(event)
        if type(event) is not yaml.AliasEvent and event.anchor:
            self._anchors[event.anchor] = line
        holder = self._stack[-1] if self._stack else None
        if holder is None:
            node = self.root
        elif holder.waiting:
            node, holder.waiting = holder.waiting, None
        else:
            siblings = holder.node.children
            key = event.value if holder.is_mapping else len(siblings)
            siblings.append(node := Node(holder.node, key, line, holder.node.depth + 1))
            self.first.setdefault(line, node)
            if holder.is_mapping:
                holder.waiting = node
                return
        node.row_line = self._anchors[event.anchor] if event.anchor else line
        if isinstance(event, yaml.CollectionStartEvent):
            is_mapping = type(event) is yaml.MappingStartEvent
            self._stack.append(_Open(node, is_mapping, bool(event.flow_style)))
        else:
            is_block = is_scalar and event.style in ("|", ">")
            self._close(node, line if is_block else event.end_mark.line + 1)

    def _close(self, node: Node, last_line: int | None) -> None:
        if node is self.root:
            return
        # On `- length: 3  # measured`, the comment is about the key and not the whole row.
        if isinstance(node.key, int) and last_line != node.line:
            self._spare.setdefault(node.line, node)
        elif node.depth <= self.owner.get(node.line, node).depth:
            self.owner[node.line] = node
        if last_line and last_line != node.line:
            self._spare[last_line] = node

    def _note_span(self, event: Any) -> None:
        start, end = (self._starts[m.line] + m.column for m in (event.start_mark, event.end_mark))
        before = (_BLOCK_HEADER if event.style in ("|", ">") else _PROPERTIES).match(
            self._text, start
        )
        self._spans.append((before.end() if before else start, end))
