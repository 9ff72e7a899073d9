"""Carry the user's comments from the text that was read to the keys and rows that are written."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from thuyluc.api import Row
from thuyluc_plugins.textfiles.outline import Node, Outline
from thuyluc_plugins.textfiles.writers import Notes


def kept_comments(
    text: str,
    source: Row,
    content: Mapping[str, Any],
    generated: Callable[[Mapping[int, str]], set[int]],
) -> Notes:
    """The comments of `text`, by their place in `content`.

    `source` has the rows of `text` as they are now: some may be changed, moved or gone. `generated`
    picks, among comments by line, those that an earlier save wrote.
    """
    outline, lines = Outline(text), ["", *text.split("\n"), ""]
    found = list(outline.comments())
    dropped = generated({n: said for n, said, _alone in found if lines[n].startswith("#")})
    placer = _Placer(outline, lines, source, content)
    starts = iter(sorted(outline.first.items()))
    before: Node | None = None
    after = next(starts, None)
    gap: dict[int, str] = {}
    for line, said, alone in found:
        while after and after[0] <= line:
            placer.between(gap, before, after[1])
            gap, before, after = {}, outline.owner.get(*after), next(starts, None)
        if not alone:
            placer.beside(outline.owner.get(line, before), line, said)
        elif line not in dropped:
            gap[line] = said
    placer.between(gap, before, after[1] if after else None)
    return placer.top


class _Placer:
    """Puts comments into a tree of `Notes`. They must come in the order of the text."""

    def __init__(
        self, outline: Outline, lines: list[str], source: Row, content: Mapping[str, Any]
    ) -> None:
        self.top, self._lines, self._source = Notes(), lines, source
        #: The value that is written for a node, and its key or position there.
        self._written: dict[Node, tuple[Any, str | int]] = {outline.root: (content, "")}
        #: For a node that is not written: the next of its siblings that is.
        self._heirs: dict[Node, Node | None] = {}
        self._quoted: set[int] = set()

    def beside(self, node: Node | None, line: int, said: str) -> None:
        """Place a comment from the end of a line."""
        if node is None:
            self.top.above.append(said)
        elif gone := self._gone(node):
            self._quote(gone, gone.line, line)
        else:
            self._notes(node).beside.append(said)

    def between(self, gap: dict[int, str], before: Node | None, after: Node | None) -> None:
        """Place the whole-line comments that stand between two nodes."""
        numbers = list(gap)
        if not numbers:
            return
        split = self._trailing(numbers, after) if before else self._head(numbers, after)
        upper, lower = (list(self._spaced(gap, own)) for own in (numbers[:split], numbers[split:]))
        if upper and before:
            # They close the table or the row that ends here, so they stay in it.
            while before.parent and before.depth > (after.depth if after else 1) + 1:
                before = before.parent
            if gone := self._gone(before):
                self._quote(gone, gone.line).extend(upper)
            else:
                self._notes(before).below.extend(upper)
        elif upper:
            self.top.above += upper + [""] * self._is_blank(numbers[split - 1] + 1)
        if not lower:
            return
        if after is None:
            self.top.below += ["", *lower]
            return
        if before and after.depth > 1 and self._is_blank(numbers[split] - 1):
            lower.insert(0, "")
        if gone := self._gone(after):
            if gone is not after:
                self._quote(gone, gone.line)
            self._place_of(gone).extend(lower)
            self._quote(gone, after.line)
        else:
            self._notes(after).above.extend(lower)

    def _head(self, numbers: list[int], first: Node | None) -> int:
        """How many of the comments above the first key are about the whole file."""
        count = len(numbers)
        if first and (first.children or numbers[-1] - numbers[0] >= count):
            while count and numbers[count - 1] == first.line - 1 - (len(numbers) - count):
                count -= 1
        return count

    def _trailing(self, numbers: list[int], after: Node | None) -> int:
        """How many of some comments go with what is above them, and not with what follows."""
        margin = self._indent(after.line) if after else 0
        indented = next((at for at, n in enumerate(numbers) if self._indent(n) <= margin), None)
        if indented != 0:
            return indented or len(numbers)
        # A last row that was commented out touches its table, and a blank line follows it.
        touching = sum(number - at == numbers[0] for at, number in enumerate(numbers))
        above = self._lines[numbers[0] - 1]
        is_under = above.strip() and not above.startswith("#")
        is_apart = after and after.depth == 1 and self._is_blank(numbers[0] + touching)
        return touching if is_under and is_apart else 0

    def _spaced(self, gap: dict[int, str], numbers: list[int]) -> Iterator[str]:
        for number in numbers:
            if number != numbers[0] and self._is_blank(number - 1):
                yield ""
            yield gap[number]

    def _indent(self, line: int) -> int:
        return len(self._lines[line]) - len(self._lines[line].lstrip())

    def _is_blank(self, line: int) -> bool:
        return not self._lines[line].strip()

    def _quote(self, gone: Node, *lines: int) -> list[str]:
        """Keep lines that are gone as comments, or their comments would describe the next row."""
        place, margin = self._place_of(gone), self._indent(gone.line)
        for line in lines:
            if line not in self._quoted:
                self._quoted.add(line)
                place.append("# " + self._lines[line][min(margin, self._indent(line)) :].rstrip())
        return place

    def _place_of(self, gone: Node) -> list[str]:
        """The comments that stand where a node stood."""
        if heir := self._heirs[gone]:
            return self._notes(heir).above
        return self._notes(gone.parent or gone).below

    def _notes(self, node: Node) -> Notes:
        if node.parent is None:
            return self.top
        inner, key = self._notes(node.parent).inner, self._written[node][1]
        return inner.get(key) or inner.setdefault(key, Notes())

    def _gone(self, node: Node) -> Node | None:
        """The outermost node that is not written, of `node` and those that hold it."""
        if node in self._written or node.parent is None:
            return None
        if gone := self._gone(node.parent):
            return gone
        if node not in self._heirs:
            self._match(node.parent)
        return None if node in self._written else node

    def _match(self, parent: Node) -> None:
        """Find what is written for each of a node's children."""
        value, heir = self._written[parent][0], None
        for child, key in self._keys(parent, value):
            self._written[child] = value[key], key
        for child in reversed(parent.children):
            if child in self._written:
                heir = child
            else:
                self._heirs[child] = heir

    def _keys(self, parent: Node, value: Any) -> Iterator[tuple[Node, str | int]]:
        children = parent.children
        if isinstance(value, Mapping):
            yield from ((child, child.key) for child in children if child.key in value)
        elif isinstance(value, list) and parent.depth == 1:
            # A table's rows may have been removed or moved, but each knows its line.
            rows, file = self._source.get(str(parent.key), []), self._source.origin.file
            places: defaultdict[int | None, deque[int]] = defaultdict(deque)
            for at, row in enumerate(rows if len(rows) == len(value) else ()):
                if isinstance(row, Row) and row.origin.file == file:
                    places[row.line].append(at)
            yield from ((c, places[c.row_line].popleft()) for c in children if places[c.row_line])
        elif isinstance(value, list) and len(value) == len(children):
            yield from ((child, child.key) for child in children if isinstance(child.key, int))
