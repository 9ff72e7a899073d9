"""The clauses that bear on the project, but that the calculation has not judged."""

from collections.abc import Iterator

from thuyluc.base.text import Text, _
from thuyluc.calculation.result import Result
from thuyluc.document.blocks import Block, Paragraph, Sheet
from thuyluc.interfaces.clause import Clause
from thuyluc.interfaces.plugin_faults import checked


def clauses_of(result: Result) -> Iterator[Clause]:
    """Every clause that the plugins list for a result."""
    for inspector, _working in result.findings:
        for clause in inspector.clauses(result):
            checked(clause, Clause, inspector, result.project.registry)
            yield clause


def left_to_engineer(result: Result) -> Iterator[Block]:
    """One row for each clause that lacks its data, then one for each reason for leaving others."""
    judged = {check.id for check in result.checks() if check.ok is not None}
    lacking, outside = [], dict[tuple[str, Text], list[Text | str]]()
    for clause in clauses_of(result):
        if clause.outside:
            outside.setdefault((clause.standard, clause.outside), []).append(clause.number)
        elif clause.needs and judged.isdisjoint(clause.checks):
            what = _("{subject}: the project does not give the data.", subject=clause.subject)
            lacking.append((what, clause.standard, [clause.number]))
    rows = [*lacking, *((why, name, numbers) for (name, why), numbers in outside.items())]
    if rows:
        yield Sheet.of_rows((_("What is left"), _("Standard"), _("Clause")), rows)
        yield Paragraph(_("The calculation judges these clauses in part, or not at all."))
