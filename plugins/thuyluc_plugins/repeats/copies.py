"""Make the rows of the repeated floors, and apply the rows that change one of them."""

from collections.abc import Callable
from typing import Any

from thuyluc.api import LENGTH, Draft, Field, Measure, Problem, Row, Setting, _, sections, some
from thuyluc_plugins.repeats.floors import Copy, TypicalFloor, defaults_of, rows_of
from thuyluc_plugins.repeats.strays import note_strays

_MOST_ROWS = 250_000
_ELEVATION = Field("elevation", LENGTH, _("Elevation"))
_LENGTH = Field("length", LENGTH, _("Length"))
#: For each table, the keys that name its nodes.
_ENDS = {"pipes": ("from", "to"), "devices": ("from", "to"), "sinks": ("node",)}


def with_copies(
    draft: Draft, floors: list[TypicalFloor], read: Callable[[Field, Row], Any], setting: Setting
) -> Row:
    """The root with every copy added. Mistakes are added to the draft."""
    copier = _Copier(draft, read, setting)
    added: dict[str, list[Row]] = {key: [] for key in ("nodes", *_ENDS)}
    for floor in floors:
        if not (nodes := copier.nodes(floor)):
            continue
        added["nodes"] += nodes
        for key in _ENDS:
            added[key] += copier.rows(floor, key)
        note_strays(draft, floor, floors, copier.text)
    changes = {"nodes": draft.root["nodes"] + added["nodes"]} if added["nodes"] else {}
    for key in _ENDS:
        if added[key]:
            changes[key] = copier.merged(key, added[key])
    return draft.root.changed(changes)


class _Copier:
    def __init__(self, draft: Draft, read: Callable[[Field, Row], Any], setting: Setting) -> None:
        self._root, self._draft, self._read = draft.root, draft, read
        self._sections, self._texts = sections(setting.registry), dict[object, str]()
        self._ids = {self.text(row, "id") for row in rows_of(self._root, "nodes")}
        self._count = 0
        #: The zone that a row of `repeats` gives to the drawn floor's own sinks, by each row's id.
        self._zones: dict[int, str] = {}

    def nodes(self, floor: TypicalFloor) -> list[Row]:
        """The nodes of a floor's copies; none if there is a mistake."""
        name, defaults = floor.name(floor.number), defaults_of(self._root, "nodes")
        own = []
        for row in rows_of(self._root, "nodes"):
            if (rest := floor.rest(self.text(row, "id"), floor.number)) is not None:
                holder = row if "elevation" in row else defaults
                level = self._read(_ELEVATION, holder) if "elevation" in holder else None
                own.append((row, rest, level))
        self._count += len(own) * len(floor.copies)
        if not own:
            cause = _('No node has an id that begins with "{name}".', name=name)
            mend = _("Name the nodes of the typical floor as {name}-A1.", name=name)
        elif self._count > _MOST_ROWS:
            cause = _('"{key}" has more than {most} rows.', key="nodes", most=_MOST_ROWS)
            mend = _("Split the project.")
        elif twins := [
            id
            for copy in floor.copies
            for _row, rest, _level in own
            if (id := floor.name(copy.number) + rest) in self._ids
        ]:
            cause = _("These nodes are drawn, and are copies too: {ids}.", ids=some(twins))
            mend = _("Remove them from the nodes: other rows may name a copy as it is.")
        else:
            return [_lifted(floor, copy, *node) for copy in floor.copies for node in own]
        self._draft.problems.append(Problem(cause, mend, floor.row.place("floor")))
        return []

    def rows(self, floor: TypicalFloor, key: str) -> list[Row]:
        """The copies of a table's rows that lie on the floor, or join it to the next."""
        within: list[tuple[Row, list[str], list[int | None]]] = []
        risers = within.copy()
        for row in rows_of(self._root, key):
            ids = [self.text(row, end) for end in _ENDS[key]]
            steps = [self._step(floor, id) for id in ids]
            if None not in steps and 0 in steps:
                (risers if 1 in steps else within).append((row, ids, steps))
        if key == "pipes":
            self._check_risers(floor, [row for row, _ids, _steps in risers])
        if key == "sinks" and floor.copies[0].is_joined and (zone := floor.copies[0].zone):
            self._zones |= {id(row): zone for row, _ids, _steps in within}
        found = []
        for copy in floor.copies:
            for row, ids, steps in within:
                found.append(self._moved(floor, copy, key, row, ids, steps, copy.number))
            # The typed riser pipe is the first of them.
            for row, ids, steps in risers * (copy.is_joined and copy.number > floor.number + 1):
                found.append(self._moved(floor, copy, key, row, ids, steps, copy.number - 1))
        return found

    def merged(self, key: str, copies: list[Row]) -> list[Any]:
        """A table with its copies. A typed row replaces a copy of its type at the same nodes."""
        usual = defaults_of(self._root, key)
        selector, kinds = self._sections[key].fields[-1], dict[str, object]()

        def place(row: Row) -> tuple[object, ...]:
            holder = row if "type" in row else usual
            if (name := self.text(holder, "type")) and name not in kinds:
                kinds[name] = self._read(selector, holder)
            return frozenset(self.text(row, end) for end in _ENDS[key]), kinds.get(name)

        typed = {place(row) for row in rows_of(self._root, key)}
        zones = {place(copy): copy["zone"] for copy in copies if "zone" in copy}

        def zoned(row: Any) -> Any:
            # A sink with no zone would drop out of its floor's search.
            if key != "sinks" or not isinstance(row, Row):
                return row
            zone = self._zones.get(id(row)) or row.get("zone") or zones.get(place(row))
            return row.changed({"zone": zone}) if zone else row

        kept = (copy for copy in copies if place(copy) not in typed)
        return [*map(zoned, self._root[key]), *kept]

    def _step(self, floor: TypicalFloor, id: str) -> int | None:
        """0 for a node of the typical floor, 1 for its copy on the next floor, else `None`."""
        if floor.rest(id, floor.number) is not None:
            return 0
        rest = floor.rest(id, floor.number + 1)
        return 1 if rest is not None and floor.name(floor.number) + rest in self._ids else None

    def _moved(
        self,
        floor: TypicalFloor,
        copy: Copy,
        key: str,
        row: Row,
        ids: list[str],
        steps: list[Any],
        number: int,
    ) -> Row:
        changes: dict[str, Any] = {
            end: floor.name(number + step) + (floor.rest(id, floor.number + step) or "")
            for end, id, step in zip(_ENDS[key], ids, steps, strict=True)
        }
        if id := self.text(row, "id"):
            rest = floor.rest(id, floor.number)
            changes["id"] = floor.name(number) + (f"-{id}" if rest is None else rest)
        if key == "sinks" and copy.zone:
            changes["zone"] = copy.zone
        return row.repeated(changes)

    def _check_risers(self, floor: TypicalFloor, risers: list[Row]) -> None:
        """Refuse a riser pipe that is shorter than a storey, and warn if there is none."""
        here, onward = floor.name(floor.number), floor.name(floor.number + 1)
        links = (row for key in ("pipes", "devices") for row in rows_of(self._root, key))
        ends = (self.text(row, end) for row in links for end in ("from", "to"))
        # The risers may be drawn in full, with a feed to each floor.
        is_fed = any(floor.rest(id, floor.number + 1) is not None for id in ends)
        if not is_fed and floor.copies[0].number == floor.number + 1:
            cause = _("No pipe joins floor {one} to floor {other}.", one=here, other=onward)
            mend = _(
                "Draw each riser once, as from {one}-R to {other}-R, and it is repeated.",
                one=here,
                other=onward,
            )
            self._draft.slips.append(Problem(cause, mend, floor.row.place("floor")))
        for row in risers:
            length = self._read(_LENGTH, row) if "length" in row else None
            if length is not None and length < abs(floor.height) - 0.05:
                cause = _(
                    "This riser pipe is shorter than the storey, {height}.",
                    height=Measure(abs(floor.height), LENGTH),
                )
                self._draft.slips.append(Problem(cause, _("Check the value."), row.place("length")))

    def text(self, row: Row, key: str) -> str:
        """A row's id or name as the core reads it; empty if it has none."""
        if not isinstance(raw := row.get(key), str | int | float):
            return ""
        if (typed := (type(raw), raw)) not in self._texts:
            self._texts[typed] = str(self._read(Field(key, "text", _("Id")), row) or "")
        return self._texts[typed]


def _lifted(floor: TypicalFloor, copy: Copy, row: Row, rest: str, level: float | None) -> Row:
    changes = {"id": floor.name(copy.number) + rest}
    if level is not None:
        # Text with an exponent has no decimal mark, so it cannot clash with the file's own.
        lifted = level + (copy.number - floor.number) * floor.height
        changes["elevation"] = f"{round(lifted * 1e6)}e-6 m"
    return row.repeated(changes)
