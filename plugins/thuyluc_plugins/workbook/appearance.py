"""Read a sheet as it looks: without what is struck through, and with old fonts decoded."""

import re
from collections.abc import Callable
from dataclasses import replace

import thuyluc
from thuyluc.api import Draft, InputError, Problem, Registry, _, some
from thuyluc_plugins.workbook.grid import Findings, Grid, Shown, letters
from thuyluc_plugins.workbook.old_fonts import decoded, encoding_of, is_garbled

_UNICODE_ONLY = re.compile("[ăđơưĂĐƠƯ\u1ea0-\u1ef9]")


def read_as_seen(read: Callable[[Findings], Draft], registry: Registry) -> Draft:
    """A project as its sheets look; or by the stored values, with a slip, if only those open."""
    found = Findings()
    try:
        seen = read(found)
        problems = _mistakes(seen, registry) if found.departures or found.unread else ()
    except InputError as error:
        if not found.departures:
            raise
        seen, problems = None, error.problems
    if seen and not problems:
        return seen
    try:
        stored = read(Findings(is_literal=True)) if found.departures else None
    except InputError:
        stored = None
    if stored and not _mistakes(stored, registry):
        cause = _(
            "As it looks, the project has a mistake, so it was read by the stored values alone. "
            "{departure} Then: {mistake}",
            departure=found.departures[0].cause,
            mistake=problems[0].text(),
        )
        return replace(
            stored, slips=[Problem(cause, None, found.departures[0].place), *stored.slips]
        )
    # What was left out may be the cause of the mistakes, so it is named beside them.
    causes = [one for one in (*found.unread, *found.departures) if one in found.warnings]
    if seen is None:
        raise InputError(*problems, *causes)
    # A command may still supply a missing method.
    lacks_method = all(problem.cause.values.get("name") == "method" for problem in problems)
    return seen if lacks_method else replace(seen, problems=causes)


def _mistakes(draft: Draft, registry: Registry) -> tuple[Problem, ...]:
    try:
        thuyluc.build(registry=registry, **draft.root)
    except InputError as error:
        return error.problems
    return ()


def as_seen(grid: Grid, found: Findings) -> Grid:
    """Change a grid's cells into what a person reads there, and say what is hidden."""
    if hidden := sorted(grid.hidden & grid.rows.keys()):
        cause = _("Hidden rows are read too: {rows}.", rows=some([str(n) for n in hidden]))
        found.warn(cause, _("Delete them if they are not part of the project."), grid.place())
    if found.is_literal:
        grid.hidden_columns.clear()
        for cells in grid.rows.values():
            cells.update({at: c.stored for at, c in cells.items() if isinstance(c, Shown)})
        return grid
    _drop_struck(grid, found)
    _decode(grid, found)
    return grid


def _drop_struck(grid: Grid, found: Findings) -> None:
    struck: dict[int, list[int]] = {}
    for (line, column), rest in grid.struck.items():
        if column in (cells := grid.rows.get(line, {})):
            struck.setdefault(line, []).append(column)
            cells[column] = rest
            if not rest:
                del cells[column]
    names = []
    for line, columns in sorted(struck.items()):
        if grid.rows[line]:
            names += [f"{letters(column)}{line}" for column in columns]
        else:
            del grid.rows[line]
            names.append(f"{letters(min(columns))}{line}:{letters(max(columns))}{line}")
    if names:
        cause = _("What is struck through is left out: {cells}.", cells=some(names))
        found.depart(cause, _("Delete it, or take the line off."), grid.place())


def _decode(grid: Grid, found: Findings) -> None:
    rows = grid.rows.values()
    texts = {c for cells in rows for c in cells.values() if type(c) is str and not c.isascii()}
    if (encoding := encoding_of(texts)) is None:
        return
    # Beside Unicode, a text that is Vietnamese either way is taken as it stands.
    is_mixed = any(_UNICODE_ONLY.search(text) for text in texts)
    mended = {text: decoded(text, encoding) for text in texts if not is_mixed or is_garbled(text)}
    for cells in rows:
        cells.update(
            {at: new for at, old in cells.items() if type(old) is str and (new := mended.get(old))}
        )
    cause = _("Text in the old encoding {encoding} was converted.", encoding=encoding)
    found.warn(cause, _("Check the accents in the results."), grid.place())
    found.depart_quietly(grid.place(), cause)
