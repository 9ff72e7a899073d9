"""Join the sheets of a workbook, or the files of a folder, into one draft."""

import re
from collections.abc import Iterable
from pathlib import Path

from thuyluc.api import (
    Draft,
    InputError,
    Place,
    Problem,
    Registry,
    Row,
    _,
    header_fields,
)
from thuyluc_plugins.workbook.appearance import as_seen
from thuyluc_plugins.workbook.grid import Findings
from thuyluc_plugins.workbook.names import Names
from thuyluc_plugins.workbook.pairs import read_defaults, read_pairs
from thuyluc_plugins.workbook.sheet import SheetReader
from thuyluc_plugins.workbook.sources import Source, by_table
from thuyluc_plugins.workbook.tables import TableReader

_POINT_ZERO = re.compile(r"(?<=\d)[.,]0$")
_NUMBERED = re.compile(r"\d+[.,]\d+")


def read_sources(
    path: Path, sources: Iterable[Source], registry: Registry, found: Findings
) -> Draft:
    """Read the sheets or files into a draft. Raises `InputError` if a cell cannot be read."""
    names = Names(registry)
    tables = by_table(sources, names, found)
    if "project" not in tables:
        cause = _('There is no sheet or CSV file named "project", which gives the units.')
        mend = _("Add it, with rows such as units | metric and method | tcvn7336.")
        raise InputError(*found.problems, Problem(cause, mend, Place(str(path))))

    def reader(table: str, units: str = "") -> SheetReader:
        source = tables.pop(table)
        grid = source.cells()
        if source.is_hidden and grid.rows:
            mend = _("Delete it if it is not part of the project.")
            found.warn(_("This hidden sheet is read too."), mend, source.place)
        return SheetReader(as_seen(grid, found), names, found, units)

    root = _root(read_pairs(cover := reader("project"), "project"), registry)
    units = cover.choice(header_fields(registry)[-1], root.get("units")) or ""
    if "defaults" in tables and (defaults := read_defaults(reader("defaults", units))):
        root["defaults"] = defaults
    nodes = _Nodes()
    for table in sorted(tables, key=list(names.sections).index):
        own = reader(table, units)
        if not names.sections[table].is_table:
            if content := read_pairs(own, table):
                root[table] = content
            continue
        read = TableReader(own, table, root.get("defaults", {}).get(table, {}), nodes.ids)
        if rows := read.rows():
            root[table] = rows
        if table == "nodes":
            nodes = _Nodes(read, rows)
        else:
            nodes.restore(rows)
            read.others.report()
    nodes.report()
    for table, key, problem in cover.misplaced:
        # The cover may repeat, for people, what the proper sheet gives too.
        is_given = (
            not root.get(table, {}).keys().isdisjoint(names.columns(table).header(key).meanings[0])
        )
        (found.warnings if is_given else found.slips).append(problem)
    # Stop here, or the core would report each unreadable value again as missing.
    if found.problems:
        raise InputError(*{repr(problem): problem for problem in found.problems}.values())
    _match_ids(root, names)
    return Draft(root, [], found.warnings, found.slips)


class _Nodes:
    """The nodes' ids. A row that was taken for a heading is a node after all if a link names it."""

    def __init__(self, read: TableReader | None = None, rows: list[Row] | None = None) -> None:
        self._read, self._rows = read, rows if rows is not None else []
        self._passed, self._restored = read.passed_ids() if read else {}, list[int]()
        self.ids = {row["id"] for row in self._rows if isinstance(row.get("id"), str)}

    def restore(self, links: list[Row]) -> None:
        for link in links if self._read and self._passed else ():
            for name in (link.get("from"), link.get("to")):
                if self._read and name in self._passed and name not in self.ids:
                    self._restored.append(line := self._passed.pop(name))
                    self._rows += filter(None, [self._read.restored(line)])
                    self._rows.sort(key=lambda row: row.line or 0)
                    self.ids.add(name)

    def report(self) -> None:
        if self._read:
            self._read.others.report(self._restored)


def _root(pairs: Row, registry: Registry) -> Row:
    """Split the project sheet into the top-level values and the details for the cover."""
    top = {field.name for field in header_fields(registry)}
    root, cover = Row(pairs.origin), Row(pairs.origin)
    root["format"] = 1
    for key, value in pairs.items():
        (root if key in top else cover).put(key, value, pairs.place(key).line)
    if cover:
        root["project"] = cover
    return root


def _match_ids(root: Row, names: Names) -> None:
    """Treat the node ids `1.0` and `1` as the same, unless the project has both as nodes."""
    nodes = [row for row in root.get("nodes", []) if isinstance(row.get("id"), str)]
    ids = {row["id"] for row in nodes}
    short = {own: _POINT_ZERO.sub("", own) if _NUMBERED.fullmatch(own) else own for own in ids}
    if len(set(short.values())) < len(ids):
        return
    # Keep the id 1.0 as typed if there are ids such as 1.1, or if a workbook stores it as text.
    if root.origin.sheet is None and not any(map(_NUMBERED.fullmatch, short.values())):
        for row in nodes:
            row["id"] = short[row["id"]]
        ids = set(short.values())
        short = {own: own for own in ids}
    meant = {brief: own for own, brief in short.items()}

    def match(typed: str) -> str:
        brief = typed.strip()
        brief = _POINT_ZERO.sub("", brief) if _NUMBERED.fullmatch(brief) else brief
        return typed if typed.strip() in ids else meant.get(brief, typed)

    for table, section in names.sections.items():
        content = root.get(table, [])
        for field in (field for field in section.all_fields() if field.kind == "node"):
            for row in content if isinstance(content, list) else [content]:
                typed = row.get(field.name)
                if isinstance(typed, str) and typed not in ids:
                    parts = re.split(r"([;,\n])", typed) if field.many else [typed]
                    row[field.name] = "".join(map(match, parts))
