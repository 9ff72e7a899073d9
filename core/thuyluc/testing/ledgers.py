"""Try an inspector's ledger of clauses."""

from collections.abc import Iterator

from thuyluc.calculation.calculate import calculate
from thuyluc.interfaces.clause import Clause
from thuyluc.interfaces.kinds import Inspector
from thuyluc.interfaces.plugin_faults import checked
from thuyluc.testing.sample_project import Trial


def ledger_faults(trial: Trial) -> Iterator[str]:
    """A ledger holds only clauses, and that of a project is a part of the whole one."""
    kind = trial.kind
    if not isinstance(kind, Inspector) or type(kind).clauses is Inspector.clauses:
        return
    result = calculate(trial.project())
    whole = [checked(one, Clause, kind, result.project.registry) for one in kind.clauses(None)]
    if any(clause not in whole for clause in kind.clauses(result)):
        yield "clauses(None) must give every clause that clauses(result) gives"
