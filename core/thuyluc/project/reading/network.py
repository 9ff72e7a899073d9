"""Read the tables of a network and check that they fit together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from thuyluc.base.arrays import Floats, Ints
from thuyluc.base.errors import Problem, Refusal
from thuyluc.base.table import Table
from thuyluc.base.text import Text, _, some
from thuyluc.interfaces.components import Discharge, ElementType, SinkType
from thuyluc.interfaces.context import Context
from thuyluc.interfaces.kinds import Method
from thuyluc.interfaces.plugin_faults import checked, unusable
from thuyluc.interfaces.schema import Section
from thuyluc.interfaces.search import known_roles
from thuyluc.model.draft import Row
from thuyluc.model.fields import Values
from thuyluc.model.network import Characteristic, Element
from thuyluc.project.reading.discharge import blank_columns, law_columns
from thuyluc.project.reading.local_losses import no_allowance
from thuyluc.project.reading.pipes import prepare_pipes
from thuyluc.project.reading.tables import Rows, read_by_kind, read_columns, row_values
from thuyluc.project.reading.values import ValueReader

_UNKNOWN_SUPPLY = Characteristic(np.zeros_like)


@dataclass
class NetworkReader:
    """Reads the tables of a network in turn. The mistakes are collected in `reader`."""

    reader: ValueReader
    sections: Mapping[str, Section]
    rows: Mapping[str, list[Row]]
    defaults: Mapping[str, Row]
    assumptions: list[Text] = field(default_factory=list)
    #: The values under the keys that plugins add.
    extras: Values = field(default_factory=dict)
    #: The fields of the pipes that some row gives.
    pipe_fields_given: frozenset[str] = frozenset()
    #: What the method warned of and assumed, as it prepared the pipes.
    method_warnings: list[Text] = field(default_factory=list)
    method_assumptions: list[Text] = field(default_factory=list)
    _node_ids: list[str] = field(default_factory=list)
    #: The ids in use, each with the count of the links that were named after it.
    _link_ids: dict[str, int] = field(default_factory=dict)
    _source_ids: dict[str, int] = field(default_factory=dict)
    _ways: list[Ints] = field(default_factory=list)
    _has_unread_link: bool = False
    #: Each sink's `Discharge.min_density`, once the sinks are read.
    densities: Floats = field(default_factory=lambda: np.zeros(0))

    def ways(self) -> Ints | None:
        """Each pair of nodes that water may flow between; `None` if a link could not be read."""
        return None if self._has_unread_link else np.concatenate(self._ways)

    def nodes(self) -> Table:
        """The nodes. Read them first: the other tables name them."""
        read = self._columns("nodes")
        self._node_ids = list(read.table["id"])
        for at, name in enumerate(self._node_ids):
            if name is not None and self.reader.node_rows.setdefault(name, at) != at:
                self._refuse_twin(name, read.rows[at])
        for at in np.flatnonzero(np.isnan(read.table["x"]) != np.isnan(read.table["y"])).tolist():
            if read.sound[at]:
                cause = _("The node has only one of x and y.")
                self.reader.refuse(Refusal(cause, _("Give both or neither.")), read.rows[at])
        return read.table

    def pipes(
        self, nodes: Table, method: Method | None, options: Values, material: str | None = None
    ) -> Table:
        """The pipes, prepared by the method. `material` replaces its default one."""
        read = self._columns("pipes")
        start, end = read.table["from"], read.table["to"]
        ids = self._name_links(list(read.table["id"]), start, end, read.rows)
        joined = (start >= 0) & (end >= 0)
        self._has_unread_link |= not joined.all()
        ends = np.column_stack([start, end])[~read.table["closed"]]
        self._ways += [ends, ends[:, ::-1]]
        # A stand-in for an unread length lets the rest of that row be checked.
        length = np.nan_to_num(read.table["length"], nan=1.0)
        read = replace(
            read, table=read.table.adding({"id": np.array(ids, object), "length": length})
        )
        heights = np.append(nodes["elevation"], np.nan)
        rise = np.abs(heights[start] - heights[end])
        if short := list(read.table["id"][length < rise - 0.005]):
            cause = _("Pipes shorter than their rise: {ids}.", ids=some(short))
            self._warn(Problem(cause, _("Check the lengths and elevations.")))
        if method is None:
            return read.table
        self.pipe_fields_given = frozenset(read.given)
        read = read.only(read.sound_but("id", "from", "to", "length", "closed"))
        context = replace(
            self._context(read, options),
            warn=self.method_warnings.append,
            assume=self.method_assumptions.append,
        )
        pipes = prepare_pipes(read.table, method, context, self.reader.units, material)
        if not self.reader.problems:
            self.method_warnings += no_allowance(pipes, method)
        return pipes

    def sinks(self, options: Values) -> Table:
        """All the sinks in one table. A row that could not be read has the node -1."""
        rows = self.rows["sinks"]
        columns = blank_columns(len(rows))
        self.densities = np.full(len(rows), np.nan)
        kinds, defaults = self.reader.registry.sinks, self.defaults["sinks"]
        context = self._context(read_columns(self.reader, (), [], defaults), options)
        groups = read_by_kind(
            self.reader,
            self.sections["sinks"],
            rows,
            defaults,
            lambda name: kinds[name].takes_defaults(context),
        )
        for name, (numbers, read) in groups.items():
            columns["node"][numbers] = read.table["node"]
            self._refuse_second_sinks(name, read)
            usable = read.sound_but("node")
            ats, read = np.array(numbers)[usable], read.only(usable)
            kind = kinds[name or ""]
            before = len(self.reader.problems)
            law = self._discharge(kind, read, options)
            for key, column in read.table.items():
                blank = np.nan if column.dtype.kind == "f" else None
                columns.setdefault(key, np.full(len(rows), blank))[ats] = column
            for key, values in law_columns(law, read.table).items():
                columns[key][ats] = values
            self.densities[ats] = law.min_density
            if len(self.reader.problems) == before and not np.all(
                np.isfinite(law.k) & (law.k >= 0)
            ):
                self.reader.refuse(unusable(kind, self.reader.registry), read.rows[0])
        # Fixed-width text is compared many times faster than objects are.
        return Table(len(rows), columns | {"role": columns["role"].astype(str)})

    def _discharge(self, kind: SinkType, read: Rows, options: Values) -> Discharge:
        """How the sinks of one type flow. After a refusal, a stand-in lets the checks go on."""
        registry = self.reader.registry
        try:
            law = kind.discharge(read.table, self._context(read, options))
            checked(law, Discharge, kind, registry)
        except Refusal as refusal:
            for row in read.rows[:1]:
                self.reader.refuse(refusal, row)
            return Discharge(np.zeros(len(read.rows)))
        for role in sorted(law.roles() - known_roles(registry)):
            cause = _(
                'No plugin knows the role "{role}" of the sinks of type {type}, so no design '
                "criteria apply to them.",
                role=role,
                type=kind.name,
            )
            self._warn(Problem(cause, _("Tell the plugin's author.")))
        return law

    def _refuse_second_sinks(self, kind: str | None, read: Rows) -> None:
        nodes = read.table["node"]
        repeated = nodes >= 0
        repeated[np.unique(nodes, return_index=True)[1]] = False
        for at in np.flatnonzero(repeated).tolist():
            node = self._node_ids[nodes[at]]
            cause = _('Node "{node}" already has a {type}.', node=node, type=kind)
            self.reader.refuse(Refusal(cause, _("Remove one of them.")), read.rows[at])

    def elements(self, table: str, weight: float) -> tuple[Element, ...]:
        """The `devices` or the `sources`, in the file's order."""
        kinds: Mapping[str, ElementType] = getattr(self.reader.registry, table)
        found = []
        groups = read_by_kind(
            self.reader, self.sections[table], self.rows[table], self.defaults[table]
        )
        for name, (numbers, read) in groups.items():
            fields = self.sections[table].fields_of(name)
            for at in np.flatnonzero(read.sound).tolist():
                found.append((numbers[at], kinds.get(name or ""), row_values(read, fields, at)))
        elements = []
        for number, kind, values in sorted(found, key=lambda entry: entry[0]):
            row = self.rows[table][number]
            start, end = values.get("from", -1), values["to" if "to" in values else "node"]
            [name] = self._name_links(
                [values["id"]], np.array([start]), np.array([end]), [row], table
            )
            try:
                curve = kind.characteristic(values, weight) if kind else _UNKNOWN_SUPPLY
                if kind:
                    checked(curve, Characteristic, kind, self.reader.registry)
                if kind and not np.isfinite(curve.gain(np.array([0.0, 1e-3, 0.1]))).all():
                    raise unusable(kind, self.reader.registry)
            except Refusal as refusal:
                cause = Text("{name}: {cause}", {"name": name, "cause": refusal.cause})
                self.reader.refuse(Refusal(cause, refusal.mend, refusal.field), row)
                continue
            for warning in curve.warnings:
                self._warn(Problem(Text("{name}: {cause}", {"name": name, "cause": warning})))
            elements.append(Element(name, kind, start, end, values, curve, row.place()))
        self._has_unread_link |= len(elements) < len(self.rows[table])
        ways = [(e.start, e.end) for e in elements]
        ways += [(e.end, e.start) for e in elements if e.start >= 0 and e.curve.two_way]
        self._ways.append(np.array(ways, np.intp).reshape(-1, 2))
        return tuple(elements)

    def _columns(self, table: str) -> Rows:
        fields = self.sections[table].fields
        return read_columns(self.reader, fields, self.rows[table], self.defaults[table])

    def _context(self, read: Rows, options: Values) -> Context:
        def refuse_row(at: int, refusal: Refusal) -> None:
            self.reader.refuse(refusal, read.holder(at, refusal.field))

        def warn(text: Text) -> None:
            self._warn(Problem(text))

        assume = self.assumptions.append
        return Context(options, self.reader.registry, refuse_row, warn, assume, (), self.extras)

    def _warn(self, problem: Problem) -> None:
        self.reader.warnings.append(problem)

    def _name_links(
        self,
        given: list[str | None],
        start: Ints,
        end: Ints,
        rows: Sequence[Row],
        table: str = "pipes",
    ) -> list[str]:
        """The ids of pipes, devices or sources. One that has none is named after its nodes."""
        # A source is told apart from links by its table, so its id may repeat theirs.
        taken = self._source_ids if table == "sources" else self._link_ids
        for name, row in zip(given, rows, strict=True):
            if name in taken:
                self._refuse_twin(name, row)
            elif name:
                taken[name] = 1
        names = []
        for name, first, last, row in zip(given, start.tolist(), end.tolist(), rows, strict=True):
            if first == last >= 0:
                cause = _('Both ends are node "{node}".', node=self._node_ids[last])
                self.reader.refuse(Refusal(cause, _("Name two different nodes.")), row, "to")
            if not name:
                name = plain = "-".join(self._node_ids[at] for at in (first, last) if at >= 0)
                while name in taken:
                    taken[plain] += 1
                    name = f"{plain}#{taken[plain]}"
                taken[name] = 1
            names.append(name)
        return names

    def _refuse_twin(self, name: str, row: Row) -> None:
        cause = _('The id "{id}" is used twice.', id=name)
        self.reader.refuse(Refusal(cause, _("Rename or remove one of them.")), row, "id")
