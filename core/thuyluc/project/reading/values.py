"""Read one value by its field's declaration."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from numbers import Real
from os import PathLike
from pathlib import Path
from typing import Any

from thuyluc.base.errors import InputError, Place, Problem, Refusal, nearest, suggest
from thuyluc.base.nominal_sizes import read_size
from thuyluc.base.text import Text, _
from thuyluc.base.units import FLOW, NUMBER, PRESSURE, Dimension, Measure, fold, is_quantity
from thuyluc.interfaces.registry import Registry
from thuyluc.model.choices import mistyped, plain
from thuyluc.model.draft import Literal, Row, TightList
from thuyluc.model.fields import Field
from thuyluc.project.reading.fittings import read_fittings
from thuyluc.project.reading.habits import typed_number
from thuyluc.project.reading.measures import check_range, doubt_unit, from_quantity, in_si
from thuyluc.project.reading.numbers import Number
from thuyluc.project.reading.text_values import as_text, read_pairs

_YES = ("true", "yes", "on", "1", "x", "co", "dung")
_NO = ("false", "no", "off", "0", "khong", "sai")
MOST_PROBLEMS = 1000
CURVE_POINT = (
    Field("flow", FLOW, _("Flow"), required=True, minimum=0, typical=(1e-4, 1.5)),
    Field("pressure", PRESSURE, _("Pressure"), required=True, typical=(1, 3e6)),
)


class ValueReader:
    """Reads the values of one project, and collects every mistake instead of stopping."""

    def __init__(self, registry: Registry, units: str = "metric") -> None:
        self.registry = registry
        self.units = units
        #: The folder of the project's file; `None` for options, and for a project built in code.
        self.folder: Path | None = None
        self.node_rows: dict[str, int] = {}
        #: Set once it is reported that there are no nodes: no use of one is reported again.
        self.lacks_nodes = False
        self.problems: list[Problem] = []
        self.warnings: list[Problem] = []
        #: Likely mistakes with which the project still opens.
        self.slips: list[Problem] = []
        self.assumptions: list[Text] = []
        #: A habit is told once for each column.
        self._told: set[tuple[object, ...]] = set()
        self._marks: set[str] = set()
        self._misspelt: set[tuple[int, str | None]] = set()
        self._doubtful: list[tuple[str, Number, Place]] = []
        self._comparisons_left = 400_000

    def note(self, problem: Problem) -> None:
        """Record a mistake. Past `MOST_PROBLEMS` of them, raise `InputError` at once."""
        self.problems.append(problem)
        if len(self.problems) > MOST_PROBLEMS:
            cause = _("Reading stopped after {most} mistakes.", most=MOST_PROBLEMS)
            last = Problem(cause, _("Mend these, and run it again."), Place(problem.place.file))
            raise InputError(*self.problems[:MOST_PROBLEMS], last, units=self.units)

    def refuse(self, refusal: Refusal, row: Row, key: str | None = None) -> None:
        """Record a refusal as a mistake at a row, or at one of its values."""
        self.note(Problem(refusal.cause, refusal.mend, row.place(refusal.field or key)))

    def read(self, field: Field, row: Row) -> Any:
        """A row's value for a field; or `None`, after recording why it cannot be read."""
        if self.lacks_nodes and field.kind == "node":
            return None
        try:
            return self._read(field, row[field.name], row.place(field.name))
        except Refusal as refusal:
            cause = Text("{name}: {cause}", {"name": field.name, "cause": refusal.cause})
            self.refuse(Refusal(cause, refusal.mend), row, field.name)
            return None

    def record(self, fields: Sequence[Field], row: Row, also: Sequence[str] = ()) -> dict[str, Any]:
        """All the fields of one mapping. The keys in `also` are read elsewhere."""
        self.refuse_unknown_keys(row, [*(field.name for field in fields), *also])
        values = {}
        for field in fields:
            values[field.name] = self.read(field, row) if field.name in row else field.default
            if field.required and field.name not in row:
                self.refuse_missing(field, row)
        return values

    def refuse_missing(self, field: Field, row: Row) -> None:
        """Note that a row lacks a required field."""
        if self.is_misspelt(field.name, row):
            return
        cause = _('"{name}" ({label}) is missing.', name=field.name, label=field.label)
        mend = _("Use one of: {names}.", names=field.choices) if field.choices else _("Add it.")
        self.refuse(Refusal(cause, mend), row, field.name)

    def is_misspelt(self, name: str, row: Row) -> bool:
        """Whether an unknown key of the row was already reported as a misspelling of this one."""
        return (id(row), name) in self._misspelt

    def refuse_unknown_keys(self, row: Row, known: Sequence[str]) -> None:
        """Note each key that is not a field."""
        for key in row:
            if key not in known:
                cause = _('"{key}" is not a key here.', key=as_text(key)[:60])
                self.refuse(Refusal(cause, suggest(key[:60], known)), row, key)
                self._misspelt.add((id(row), nearest(key[:60], known)))

    @property
    def doubts(self) -> int:
        """How many numbers so far could have been read two ways."""
        return len(self._doubtful)

    def decimal_mark(self) -> str | None:
        """The decimal mark that the file uses; `None` if it uses both."""
        return None if len(self._marks) > 1 else next(iter(self._marks), ".")

    def refuse_doubtful_numbers(self) -> None:
        """At the end, refuse each number like `1,500` unless the file uses that decimal mark."""
        for typed, number, place in self._doubtful:
            if number.mark != self.decimal_mark():
                decimal = f"{number.value:.4f}".replace(".", number.mark)
                thousands = f"{number.value * 1000:.0f}"
                short = f"{number.value:g}".replace(".", number.mark)
                cause = _(
                    '"{typed}" could be the decimal {decimal} or the whole number {thousands}.',
                    typed=typed,
                    decimal=short,
                    thousands=thousands,
                )
                mend = _("Write {decimal} or {thousands}.", decimal=decimal, thousands=thousands)
                self.note(Problem(cause, mend, place))

    def _read(self, field: Field, raw: Any, place: Place) -> Any:
        if field.many:
            return self._many(field, raw, place)
        if field.kind == "node" and as_text(raw) in self.node_rows:
            return self.node_rows[as_text(raw)]
        if (field.choices or field.kind == "choice") and (choice := self._choice(field, raw)):
            return choice
        if isinstance(field.kind, Dimension):
            return self._measure(field, field.kind, raw, place)
        match field.kind:
            case "count":
                count = self._measure(field, NUMBER, raw, place)
                if not count.is_integer():
                    raise Refusal(
                        _("{value} is not a whole number.", value=count), _("Check the value.")
                    )
                return int(count)
            case "flag":
                if fold(as_text(raw)) not in _YES + _NO:
                    cause = _('"{typed}" is not known.', typed=as_text(raw))
                    raise Refusal(cause, _("Use one of: {names}.", names=["true", "false"]))
                return fold(as_text(raw)) in _YES
            case "node":
                raise self._no_node(as_text(raw))
            case "path":
                return self._path(raw)
            case "size":
                return read_size(as_text(raw))
            case "fittings":
                return read_fittings(raw, self.registry.fittings)
            case "curve":
                return self._curve(raw, place)
            case "record":
                if isinstance(raw, str) and "=" in raw:
                    raw = read_pairs(raw, place)
                if not isinstance(raw, Row):
                    names = [inner.name for inner in field.fields]
                    cause = _("A mapping is expected here, with: {names}.", names=names)
                    raise Refusal(cause, _("Write it as key: value."))
                return self.record(field.fields, raw)
        if field.required and not as_text(raw):
            raise Refusal(_("The value is blank."), _("Add it."))
        return as_text(raw)

    def _choice(self, field: Field, raw: Any) -> str | None:
        """The choice that was typed; `None` for a value of a field that takes more than choices."""
        typed = as_text(raw) if isinstance(raw, str | Real) else ""
        choice = self.registry.choice(field, typed)
        if (
            choice is None
            and field.kind != "node"
            and typed[:1].isalpha() | (field.kind == "choice")
        ):
            # The nearest name of all might be a part that loses less.
            known = mistyped(typed, field.choices) or field.choices
            hint = typed if known is not field.choices else ""
            cause = _('"{typed}" is not known.', typed=as_text(raw))
            raise Refusal(cause, self.registry.unknown(hint, known))
        # A trade name such as "black steel" does not give the wall.
        if choice and field.name == "material" and typed.lower() != choice:
            label = (field.labels or {}).get(choice, choice)
            if plain(typed) in map(plain, (field.aliases or {}).get(choice, ())):
                self.assumptions.append(
                    _('"{typed}" is taken as {material}.', typed=typed, material=label)
                )
        return choice

    def _many(self, field: Field, raw: Any, place: Place) -> tuple[Any, ...]:
        numeric = isinstance(field.kind, Dimension)
        if numeric and isinstance(raw, TightList):
            raise Refusal(
                _("A comma between two digits could part two numbers or be a decimal mark."),
                _("Put a space after each comma that parts numbers, and use decimal points."),
            )
        is_listing = isinstance(raw, str) and not isinstance(raw, Literal)
        if is_listing and not (field.kind == "node" and as_text(raw) in self.node_rows):
            between = r";|,\s" if numeric else r"[|\n]" if field.fields else r"[;,\n]"
            raw = [part for part in re.split(between, raw) if part.strip()]
        single = replace(field, many=False)
        items = []
        for item in raw if isinstance(raw, list) else [raw]:
            try:
                items.append(self._read(single, item, place))
            except Refusal as refusal:
                cause = Text("{name}: {cause}", {"name": field.name, "cause": refusal.cause})
                self.note(Problem(cause, refusal.mend, place))
        return tuple(items)

    def _path(self, raw: Any) -> Path:
        """A file's name, letter for letter. In a project, it counts from the project's folder."""
        if not as_text(raw):
            raise Refusal(_("The value is blank."), _("Add it."))
        typed = raw if isinstance(raw, str | PathLike) else as_text(raw)
        if self.folder is None:
            return Path(typed)
        # A project that was typed on Windows must open elsewhere too.
        return self.folder / str(typed).replace("\\", "/")

    def _no_node(self, name: str) -> Refusal:
        # Looking for the nearest name is slow in a large network, so there the hints run out.
        self._comparisons_left -= len(self.node_rows)
        close = nearest(name, self.node_rows, 0.5) if self._comparisons_left > 0 else None
        mend = _('Did you mean "{name}"?', name=close) if close else _("Add it to the nodes.")
        return Refusal(_('There is no node "{name}".', name=name[:60]), mend)

    def _curve(self, raw: Any, place: Place) -> tuple[tuple[float, float], ...]:
        if isinstance(raw, str):
            raw = [re.split("[@:]", point) for point in raw.split(";") if point.strip()]
        points: list[tuple[float, float]] = []
        for point in raw if isinstance(raw, list) else [raw]:
            if isinstance(point, Mapping) and set(point) == {"flow", "pressure"}:
                point = [point["flow"], point["pressure"]]
            if not isinstance(point, list) or len(point) != 2:
                raise _no_curve()
            flow, pressure = (
                self._read(*pair, place) for pair in zip(CURVE_POINT, point, strict=True)
            )
            if points and flow <= points[-1][0]:
                raise Refusal(
                    _(
                        "The flows are out of order: {later} follows {earlier}.",
                        later=Measure(flow, FLOW),
                        earlier=Measure(points[-1][0], FLOW),
                    ),
                    _("List the points by rising flow."),
                )
            points.append((flow, pressure))
        if not points:
            raise _no_curve()
        return tuple(points)

    def _measure(self, field: Field, dimension: Dimension, raw: Any, place: Place) -> float:
        if is_quantity(raw):
            check_range(field, dimension, value := from_quantity(raw, dimension))
        else:
            number, how = typed_number(field, dimension, raw, self.units)
            if how and (key := (field, place.sheet, place.file, how.message)) not in self._told:
                self._told.add(key)
                cause = Text("{name}: {cause}", {"name": field.name, "cause": how})
                self.warnings.append(Problem(cause, None, place))
            if number.doubtful:
                self._doubtful.append((as_text(raw), number, place))
            elif number.mark:
                self._marks.add(number.mark)
            value = in_si(number, dimension, self.units, as_text(raw) if number.unit else "")
            check_range(field, dimension, value)
            if doubt := doubt_unit(field, dimension, number, value):
                problem = Problem(doubt.cause, doubt.mend, place)
                (self.slips if doubt.is_slip else self.warnings).append(problem)
        return value


def _no_curve() -> Refusal:
    return Refusal(
        _("Each point of a curve is a flow and a pressure."),
        _("Write [[0, 140], [500, 100]], or 0 @ 140; 500 @ 100."),
    )
