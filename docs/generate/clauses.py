"""The page "What is checked", from the ledgers of the built-in plugins."""

from collections import defaultdict

from thuyluc.api import Clause

from .page import Writer, built_ins, codes, joined


def ledgers() -> dict[str, list[Clause]]:
    """Every clause of every ledger, by its standard."""
    found, registry = defaultdict[str, list[Clause]](list), built_ins()
    for inspector in (*registry.standards.values(), *registry.inspectors.values()):
        for clause in inspector.clauses(None):
            if clause not in found[clause.standard]:
                found[clause.standard].append(clause)
    return dict(sorted(found.items(), key=lambda entry: -len(entry[1])))


def parts(writer: Writer) -> dict[str, str]:
    """What fills the page's template."""
    blocks = []
    for standard, clauses in ledgers().items():
        blocks.append(f"## {standard}")
        checked = [
            [*_named(writer, one), codes(one.checks), writer.say(one.needs or "")]
            for one in clauses
            if one.checks
        ]
        left = [[*_named(writer, one), writer.say(one.outside)] for one in clauses if one.outside]
        if checked:
            blocks.append(writer.table("clause asks checks needs", checked, "clauses"))
        if left:
            blocks.append(writer.table("clause left why", left, "clauses"))
    return {"standards": joined(blocks)}


def _named(writer: Writer, clause: Clause) -> list[str]:
    return [writer.say(clause.number), writer.say(clause.subject)]
