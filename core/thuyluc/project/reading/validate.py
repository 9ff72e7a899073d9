"""Check a whole draft and make the project, or list every mistake at once."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from thuyluc.base.arrays import Ints
from thuyluc.base.errors import InputError, Problem, Refusal
from thuyluc.base.graphs import reached_nodes
from thuyluc.base.table import Table
from thuyluc.base.text import _, some
from thuyluc.base.units import fold
from thuyluc.interfaces import schema
from thuyluc.interfaces.kinds import Method
from thuyluc.interfaces.registry import Registry
from thuyluc.interfaces.standard import INLETS
from thuyluc.model.draft import Draft, Row, folder_of
from thuyluc.model.fields import Values
from thuyluc.model.network import Network
from thuyluc.project.project import FORMAT, Prepared, Project, Scenario
from thuyluc.project.reading.calculations import run_calculations
from thuyluc.project.reading.methods import (
    prepare_methods,
    read_options,
    review_input,
    velocity_factor,
)
from thuyluc.project.reading.network import NetworkReader
from thuyluc.project.reading.plan import with_plan
from thuyluc.project.reading.scenarios import ScenarioReader, refuse_unreached
from thuyluc.project.reading.tables import read_columns, row_values
from thuyluc.project.reading.values import ValueReader
from thuyluc.project.setting import Setting

_NETWORK_TABLES = ("nodes", "pipes", "devices", "sinks", "sources")
MOST_ROWS = 250_000


def validate(draft: Draft, registry: Registry, method: str | None = None) -> Project:
    """The project that a draft describes, or `InputError`. `method` replaces the file's."""
    if method and fold(method) not in map(fold, registry.methods):
        mend = registry.unknown(method, registry.methods)
        raise InputError(Problem(_('There is no method "{name}".', name=method), mend))
    return _ProjectReader(_with_method(draft, method) if method else draft, registry).project()


def _with_method(draft: Draft, method: str) -> Draft:
    """The draft with one method in place of the project's, and of each scenario's own."""
    root, rows = draft.root.changed({"method": method}), draft.root.get("scenarios")
    rows = rows if isinstance(rows, list) else []
    if not any(isinstance(row, Row) and "method" in row for row in rows):
        return replace(draft, root=root)
    root["scenarios"] = [r.changed({"method": None}) if isinstance(r, Row) else r for r in rows]
    said = _("The method {method} also replaces the scenarios' own methods.", method=method)
    return replace(draft, root=root, warnings=[*draft.warnings, Problem(said)])


class _ProjectReader:
    """Reads one project, table by table, and goes on after a mistake where it can."""

    def __init__(self, draft: Draft, registry: Registry) -> None:
        self.root, self.registry = draft.root, registry
        self.reader = reader = ValueReader(registry)
        reader.folder = folder_of(self.root) if self.root.origin.file else None
        reader.problems += draft.problems
        reader.warnings += [*registry.failures, *registry.warnings(), *draft.warnings]
        reader.slips += draft.slips
        fields = schema.header_fields(registry)
        self.header = reader.record(fields, self.root, [*schema.sections(registry), "defaults"])
        self._refuse_newer_format()
        reader.units = self.header["units"] or "metric"
        self.method: Method | None = registry.methods.get(self.header["method"])
        self.sections = schema.sections(registry, self.method)
        self.typed, self.root = self.root, self._expanded()
        tables = [name for name, section in self.sections.items() if section.is_table]
        #: The tables whose rows are lost to a mistake that has been reported.
        self.lost = {name for name in tables if reader.is_misspelt(name, self.root)}
        self.rows = {name: self._table(name) for name in tables}
        self.defaults = self._defaults([name for name in tables if name != "scenarios"])
        self.tables = NetworkReader(reader, self.sections, self.rows, self.defaults)
        self.has_network = any(self.rows[name] for name in (*_NETWORK_TABLES, "scenarios"))
        if self.has_network and "method" not in self.root:
            reader.refuse_missing(fields[2], self.root)

    def project(self) -> Project:
        reader = self.reader
        details = reader.record(
            self.sections["project"].fields, self._mapping(self.root, "project")
        )
        reader.lacks_nodes = self.has_network and not self.rows["nodes"]
        nodes = self.tables.nodes()
        self.given_options = self._mapping(self.root, "options")
        options = read_options(reader, self.sections["options"].fields, self.given_options)
        self.tables.extras = extras = self._extras()
        network: Network | None = None
        scenarios: list[Scenario] = []
        if self.has_network:
            network, scenarios = self._network(nodes, options)
        elif "criteria" in self.root:
            cause = _("The criteria are not used, since there is no network.")
            reader.warnings.append(Problem(cause, None, self.root.place("criteria")))
        has_work = self.has_network or self.rows["calculations"] or any(extras.values())
        if not has_work and not reader.problems:
            cause = _("There is nothing to calculate.")
            reader.refuse(Refusal(cause, _("Add a network, or calculations.")), self.root)
        methods = {}
        if network:
            own, names = Prepared(network, options), [s.values["method"] for s in scenarios]
            methods = prepare_methods(self.tables, self.root, self.given_options, own, names)
        standard = next((s.basis.standard.name for s in scenarios if s.basis), None)
        setting = Setting(self.registry, self.method, reader.units, options, standard, extras)
        calculations = run_calculations(self.tables, setting)
        reader.refuse_doubtful_numbers()
        if reader.problems:
            # A slip may be what caused the mistakes. With no units, any number may look like one.
            slips = _in_order(reader.slips) if self.header["units"] else []
            raise InputError(*_in_order(reader.problems), *slips, units=reader.units)
        return Project(
            self.header["title"],
            details,
            reader.units,
            options,
            network,
            tuple(scenarios),
            tuple(calculations),
            tuple(problem.text() for problem in _in_order(reader.warnings + reader.slips)),
            (*reader.assumptions, *self.tables.assumptions),
            self.typed,
            self.registry,
            extras,
            () if options["accept_unusual"] else tuple(_in_order(reader.slips)),
            self.root,
            methods,
        )

    def _expanded(self) -> Row:
        """The root with the rows that plugins add. Without them, other mistakes would mislead."""
        reader = self.reader
        draft, before = Draft(self.root, reader.problems, reader.warnings), len(reader.problems)
        draft.slips = reader.slips
        for inspector in (*self.registry.standards.values(), *self.registry.inspectors.values()):
            if any(self.root.get(key) for key in inspector.project_keys):
                inspector.expand(
                    draft, reader.read, Setting(self.registry, self.method, reader.units)
                )
        if len(reader.problems) > before:
            raise InputError(*_in_order(reader.problems), units=reader.units)
        return draft.root

    def _refuse_newer_format(self) -> None:
        if (self.header["format"] or FORMAT) > FORMAT:
            cause = _(
                "The file is in format {found}, and this program reads format {known}.",
                found=self.header["format"],
                known=FORMAT,
            )
            raise InputError(Problem(cause, _("Update thuyluc."), self.root.place("format")))

    def _mapping(self, parent: Row, key: str) -> Row:
        value = parent.get(key)
        if isinstance(value, Row):
            return value
        if value is not None:
            cause = _('"{key}" must be a mapping of keys to values.', key=key)
            self.reader.refuse(Refusal(cause, _("Write it as key: value.")), parent, key)
        return Row(parent.origin, parent.line)

    def _table(self, key: str) -> list[Row]:
        value = self.root.get(key, [])
        rows = [row for row in value if isinstance(row, Row)] if isinstance(value, list) else []
        if not isinstance(value, list) or len(rows) < len(value):
            cause = _('"{key}" must be a list of rows, each a mapping of keys to values.', key=key)
            self.reader.refuse(Refusal(cause, _("Start each row with a dash.")), self.root, key)
            self.lost.add(key)
        if len(rows) > MOST_ROWS:
            cause = _('"{key}" has more than {most} rows.', key=key, most=MOST_ROWS)
            raise InputError(Problem(cause, _("Split the project."), self.root.place(key)))
        return rows

    def _defaults(self, tables: list[str]) -> dict[str, Row]:
        given = self._mapping(self.root, "defaults")
        self.reader.refuse_unknown_keys(given, tables)
        defaults = {name: self._mapping(given, name) for name in tables}
        for name, row in defaults.items():
            known = [field.name for field in self.sections[name].all_fields()]
            self.reader.refuse_unknown_keys(row, known)
        return defaults

    def _extras(self) -> dict[str, Any]:
        """The values under the keys that plugins add. What has a mistake counts as left out."""
        extras: dict[str, Any] = {}
        for key in schema.plugin_sections(self.registry):
            fields, before = self.sections[key].fields, len(self.reader.problems)
            if self.sections[key].is_table:
                read = read_columns(self.reader, fields, self.rows[key], self.defaults[key])
                sound = np.flatnonzero(read.sound).tolist()
                extras[key] = tuple(row_values(read, fields, at) for at in sound)
            else:
                row = self._mapping(self.root, key)
                values = self.reader.record(fields, row) if row else None
                extras[key] = values if len(self.reader.problems) == before else None
        return extras

    def _network(self, nodes: Table, options: Values) -> tuple[Network | None, list[Scenario]]:
        reader, method = self.reader, self.method
        weight = method.weight(options) if method else 1e4
        pipes = self.tables.pipes(nodes, method, options)
        devices, sources = (self.tables.elements(name, weight) for name in ("devices", "sources"))
        sinks = self.tables.sinks(options)
        network = None
        if method and nodes.size and sinks.size and sources and not reader.problems:
            demand_node = sources[0].end if options["demand_at"] is None else options["demand_at"]
            factor = velocity_factor(reader, method, options)
            parts = (nodes, pipes, sinks, devices, sources, method, weight, demand_node, factor)
            network = Network(*parts)
            review_input(self.tables, self.root, network, options)
            network = with_plan(network, self.tables, options)
        setting = Setting(self.registry, method, reader.units, options, None, self.tables.extras)
        listed = ScenarioReader(reader, self.sections, setting, self.root, nodes, sinks, network)
        scenarios = listed.scenarios(self.rows["scenarios"])
        for name in ("nodes", "sinks", "sources"):
            if not self.rows[name] and name not in self.lost:
                cause = _('The network has no "{table}".', table=name)
                reader.refuse(Refusal(cause, _("Add at least one.")), self.root, name)
        for source in sources:
            if source.kind is None and any(other.kind for other in sources):
                cause = _("This source has no type, while another has one.")
                reader.note(Problem(cause, _("Give a type to all or none."), source.place))
        # While a link is unread, every sink beyond it would be reported as well.
        ways = self.tables.ways()
        if sources and ways is not None and not self.lost:
            self._check_reach(nodes, sinks, scenarios, ways)
        return (None, []) if reader.problems else (network, scenarios)

    def _check_reach(
        self, nodes: Table, sinks: Table, scenarios: list[Scenario], ways: Ints
    ) -> None:
        ever_open, reached = np.zeros(sinks.size, bool), reached_nodes(nodes.size, ways)
        for scenario in scenarios:
            ever_open[scenario.open] = True
            if scenario.searched is not None:
                ever_open[np.concatenate([scenario.searched, *scenario.joining.values()])] = True
        unreached = ever_open & (sinks["node"] >= 0) & ~reached[sinks["node"]]
        refuse_unreached(self.reader, self.rows["sinks"], nodes["id"][sinks["node"]], unreached)
        # An inlet for the fire brigade lies behind its check valve.
        for basis in (one.basis for one in scenarios if one.basis):
            if inlets := basis.values.get(basis.standard.traits.get(INLETS, "")):
                fed = np.vstack([ways, [(-1, node) for node in inlets]])
                reached = reached | reached_nodes(nodes.size, fed)
        if not reached.all():
            cause = _("No source reaches these nodes: {ids}.", ids=some(nodes["id"][~reached]))
            self.reader.warnings.append(Problem(cause))


def _in_order(problems: list[Problem]) -> list[Problem]:
    """Each problem once, in the order of the file."""
    once: Mapping[str, Problem] = {repr(problem): problem for problem in problems}
    return sorted(
        once.values(), key=lambda p: (p.place.file, p.place.sheet or "", p.place.line or 0)
    )
