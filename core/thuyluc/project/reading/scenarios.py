"""Read which sinks are open in each scenario."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import Array, Flags, Ints
from thuyluc.base.errors import Problem, Refusal, suggest
from thuyluc.base.table import Table
from thuyluc.base.text import _, some
from thuyluc.interfaces.plugin_faults import checked
from thuyluc.interfaces.schema import AUTO, Section
from thuyluc.interfaces.search import KEEPS_SHUT, Search
from thuyluc.interfaces.standard import DEFAULT_STANDARD, Basis
from thuyluc.model.draft import Row
from thuyluc.model.network import Network
from thuyluc.project.project import Scenario
from thuyluc.project.reading.criteria import read_basis, with_adjusted_sinks
from thuyluc.project.reading.values import ValueReader
from thuyluc.project.setting import Setting


class ScenarioReader:
    """Reads the scenarios, each with its own criteria or else the project's."""

    def __init__(
        self,
        reader: ValueReader,
        sections: Mapping[str, Section],
        setting: Setting,
        root: Row,
        nodes: Table,
        sinks: Table,
        network: Network | None,
    ) -> None:
        """`network` is `None` if the tables have a mistake."""
        self._network = network
        self._reader, self._sections, self._setting = reader, sections, setting
        self._root, self._nodes, self._sinks = root, nodes, sinks
        self._shared = read_basis(reader, sections["criteria"], setting, root)

    def scenarios(self, rows: Sequence[Row]) -> list[Scenario]:
        """The scenarios; with none, one in which every sink flows."""
        reader, sinks = self._reader, self._sinks
        fields = [f for f in self._sections["scenarios"].fields if f.name != "criteria"]
        if not rows:
            every, place = np.arange(sinks.size), self._root.place("sinks")
            values = {field.name: field.default for field in fields}
            basis = self._basis(None, every)
            scenario = Scenario(_("All sinks open"), every, place, basis, None, values)
            return [self._adjusted(scenario, self._root)]
        scenarios: list[Scenario] = []
        names: set[object] = set()
        with_sinks = set(sinks["node"].tolist())
        ids = {at: name for name, at in reader.node_rows.items()}
        for number, row in enumerate(rows, 1):
            before = len(reader.problems)
            values = reader.record(fields, row, ["criteria"])
            name = values["name"] or _("Scenario {number}", number=number)
            if values["name"] in names:
                cause = _('The id "{id}" is used twice.', id=name)
                reader.refuse(Refusal(cause, _("Rename or remove one of them.")), row, "name")
            names.add(values["name"] or number)
            nodes = [node for node in values["open"] or () if node != AUTO]
            if nodes or (values["open"] == () and len(reader.problems) == before):
                _check_open(reader, row, nodes, with_sinks, ids)
            opened = np.flatnonzero(np.isin(sinks["node"], nodes))
            is_searched = AUTO in (values["open"] or ())
            if is_searched and sinks.size and (sinks["node"] >= 0).all():
                row = self._implied(row, values["zone"])
            heads = self._heads_of(values["zone"], opened) if is_searched else opened
            basis = self._basis(row, heads)
            scenario = Scenario(name, opened, row.place(), basis, None, values)
            if is_searched:
                scenario = self._searching(scenario, row, values["zone"])
            elif values["zone"]:
                cause = _("zone is not used, since this scenario lists its open sinks.")
                mend = _("Remove it, or write open: auto to search the zone.")
                reader.warnings.append(Problem(cause, mend, row.place("zone")))
            is_sound = len(reader.problems) == before
            scenarios.append(self._adjusted(scenario, row) if is_sound else scenario)
        return scenarios

    def _heads_of(self, zone: str | None, listed: Ints) -> Ints:
        """The sprinklers that a search of a zone may open."""
        heads = np.isin(self._sinks["role"], Search.roles)
        heads[listed] = False
        return np.flatnonzero(
            heads & (self._sinks["zone"] == zone) if zone and heads.any() else heads
        )

    def _adjusted(self, scenario: Scenario, row: Row) -> Scenario:
        if not (self._network and scenario.basis):
            return scenario
        holder = row if "criteria" in row else self._root
        try:
            return with_adjusted_sinks(scenario, self._network, self._reader.registry)
        except Refusal as refusal:
            given = holder.get("criteria")
            self._reader.refuse(refusal, given if isinstance(given, Row) else row)
            return scenario

    def _basis(self, row: Row | None, listed: Ints) -> Basis | None:
        """The criteria of a scenario's row, or else the project's, for the sinks that may open."""
        section, setting = self._sections["criteria"], self._setting
        if self._network:
            setting = replace(setting, open_sinks=self._network.sinks.take(listed))
        if row is not None and "criteria" in row:
            return read_basis(self._reader, section, setting, row, self._root.get("criteria"))
        if self._shared is None or setting.open_sinks is None:
            return self._shared
        return read_basis(self._reader, section, setting, self._root)

    def _searching(self, scenario: Scenario, row: Row, zone: str | None) -> Scenario:
        """A scenario under `open: auto`, with the sinks that its search chooses among."""
        reader, sinks = self._reader, self._sinks
        if "criteria" not in row and "criteria" not in self._root:
            cause = _("open: auto needs criteria, for the size of the design area.")
            reader.refuse(Refusal(cause, _("Add criteria, or list the open nodes.")), row, "open")
        if scenario.basis is None or (sinks["node"] < 0).any() or not sinks.size:
            return scenario
        # A row that was not read has no role, and has been reported.
        if reader.problems and None in sinks["role"]:
            return scenario
        search = scenario.basis.search
        of_role = np.isin(sinks["role"], search.roles if search else Search.roles)
        heads = of_role.copy()
        heads[scenario.open] = False
        zones = [name for name in dict.fromkeys(sinks["zone"][heads]) if name]
        if zone:
            is_named = search and (heads & (sinks["zone"] == zone)).any()
            heads = _of_zone(sinks, heads, zone) if is_named else heads & (sinks["zone"] == zone)
        if not heads.any():
            mend = suggest(zone, zones) if zone and zones else _("List the open nodes.")
            cause = _("There are no sprinklers to search among.")
            if search:
                cause = _("There are no sinks for this search: {search}.", search=search.label)
            if search and not of_role.any():
                mend = _(
                    "It looks for the roles {sought}, and the sinks have {found}.",
                    sought=search.roles,
                    found=list(dict.fromkeys(sinks["role"])),
                )
            reader.refuse(Refusal(cause, mend), row, "open")
        if search is None:
            self._refuse_unplaced(row, heads, scenario.basis)
        joining = {}
        for name, marked in self._joiners(search, np.flatnonzero(heads)).items():
            marked = marked & ~of_role
            of_role = of_role | marked
            marked[scenario.open] = False
            if marked.any():
                joining[name] = np.flatnonzero(_of_zone(sinks, marked, zone))
        # Fixed flows always run, unless a search chooses among them.
        for other in reader.registry.searches.values():
            if other.traits.get(KEEPS_SHUT):
                of_role = of_role | np.isin(sinks["role"], other.roles)
        fixed = (sinks["exponent"] == 0) & ~of_role
        if zone:
            elsewhere = fixed & sinks["zone"].astype(bool) & (sinks["zone"] != zone)
            elsewhere[scenario.open] = False
            self._warn_of_other_zones(row, elsewhere)
        if not len(scenario.open):
            # Foam generators protect a room of their own, and do not flow with the heads.
            roles = ["sprinkler", "foam", *set(sinks["role"][of_role])]
            self._warn_of_shut(row, ~(fixed | np.isin(sinks["role"], roles)))
        opened, basis = np.union1d(scenario.open, np.flatnonzero(fixed)), scenario.basis
        if search is None and self._network:
            basis = replace(basis, beside=tuple(opened[self._network.heads[opened]].tolist()))
        searched = np.flatnonzero(heads)
        return replace(scenario, open=opened, searched=searched, basis=basis, joining=joining)

    def _joiners(self, own: Search | None, searched: Ints) -> dict[str, Flags]:
        """The sinks of each search that joins the scenario's own."""
        registry, found = self._setting.registry, {}
        for search in registry.searches.values():
            if search is own or not (self._network and len(searched)):
                continue
            marked = search.joins(self._network, searched, self._setting)
            if marked is not None:
                found[search.name] = checked(marked, np.ndarray, search, registry)
        return found

    def _implied(self, row: Row, zone: str | None) -> Row:
        """The row of a search with no criteria and no heads, under the standard that offers."""
        name, sinks = self._setting.registry.trait(DEFAULT_STANDARD), self._sinks
        heads = np.isin(sinks["role"], Search.roles) & (sinks["zone"] == zone if zone else True)
        if not name or heads.any() or "criteria" in row or "criteria" in self._root:
            return row
        criteria = Row(row.origin, row.line)
        criteria["standard"] = name
        return row.changed({"criteria": criteria})

    def _refuse_unplaced(self, row: Row, heads: Flags, basis: Basis) -> None:
        """Refuse heads that lack the position or coverage that the remote area needs."""
        nodes, at = self._nodes, self._sinks["node"]
        if ids := list(nodes["id"][at[heads & np.isnan(nodes["x"][at])]]):
            cause = _("open: auto needs the plan position of every head: {ids}.", ids=some(ids))
            self._reader.refuse(Refusal(cause, _("Give their nodes x and y.")), row, "open")
        elif self._network and not basis.criteria.heads:
            # Heads whose floors cannot be told apart are refused by the search, with their mend.
            plan = self._network.plan
            bare = heads & np.isnan(self._network.sinks["coverage"]) & (plan["floor"] >= 0)
            if ids := list(nodes["id"][at[bare]]):
                cause = _(
                    "The plan does not show the coverage of these heads: {ids}.", ids=some(ids)
                )
                mend = _("Give them coverage, or give the criteria a count of heads.")
                self._reader.refuse(Refusal(cause, mend), row, "open")

    def _warn_of_other_zones(self, row: Row, running: Flags) -> None:
        if ids := list(self._nodes["id"][self._sinks["node"][running]]):
            cause = _("These fixed flows are of another zone, but run too: {ids}.", ids=some(ids))
            mend = _("Under open: auto, every fixed flow runs. To shut one, list the open nodes.")
            self._reader.warnings.append(Problem(cause, mend, row.place("zone")))

    def _warn_of_shut(self, row: Row, left_out: Flags) -> None:
        if shut := list(self._nodes["id"][self._sinks["node"][left_out]]):
            cause = _("These sinks stay shut under open: auto: {ids}.", ids=some(shut))
            mend = _("List those that flow with the heads, as open: [auto, {id}].", id=shut[0])
            self._reader.warnings.append(Problem(cause, mend, row.place("open")))


def _of_zone(sinks: Table, marked: Flags, zone: str | None) -> Flags:
    """The marked sinks of a zone. Of a role that the zone lacks, all the marked ones."""
    own = marked & (sinks["zone"] == zone) if zone else marked
    kept: Flags = own | (marked & ~np.isin(sinks["role"], sinks["role"][own]))
    return kept


def _check_open(
    reader: ValueReader, row: Row, nodes: list[int], with_sinks: set[int], ids: Mapping[int, str]
) -> None:
    """Refuse a list of open nodes that is empty, repeats one, or has one with no sink."""
    if not nodes:
        reader.refuse(Refusal(_("No sink is open."), _("List their nodes.")), row, "open")
    seen = set()
    for node in nodes:
        if node in seen:
            cause = _('Node "{node}" is listed twice.', node=ids[node])
            reader.refuse(Refusal(cause, _("Remove one of them.")), row, "open")
        # A sink that could not be read has been reported already, and might be this node's.
        elif with_sinks and node not in with_sinks and -1 not in with_sinks:
            cause = _('Node "{node}" has no sink to open.', node=ids[node])
            reader.refuse(Refusal(cause, _("Add it to the sinks, or take it off.")), row, "open")
        seen.add(node)


def refuse_unreached(
    reader: ValueReader, rows: Sequence[Row], ids: Array, unreached: Flags
) -> None:
    """Refuse the open sinks that no water can get to."""
    for at in np.flatnonzero(unreached).tolist():
        refusal = Refusal(
            _('No source reaches the open sink at node "{node}".', node=ids[at]),
            _("Look for a missing or closed pipe, or a device that points the wrong way."),
        )
        reader.refuse(refusal, rows[at], "node")
