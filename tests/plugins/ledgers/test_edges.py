"""Each check of a ledger, on a design that just passes it and on one that just fails it."""

import pytest

from helpers.edges import EDGES, NEVER_FAIL
from helpers.rigs import verdict
from thuyluc.interfaces.registry import default_registry

#: These are listed only when they fail.
SILENT = {
    "supply-flow",
    "sink-flow",
    "area-in-one-piece",
    "pump-runout",
    "coverage",
    "crest",
    "quick-response",
    "qcvn10-searched",
    "esfr-wet",
    "storage-shelves",
    "tcvn14496-shelves",
}


@pytest.mark.parametrize("name", EDGES)
def test_just_passes_and_just_fails(name):
    (design, within, beyond), id = EDGES[name], name.split()[0]
    assert verdict(design(within), id) in ((True, "absent") if id in SILENT else (True,))
    assert verdict(design(beyond), id) is False


@pytest.mark.parametrize("id", NEVER_FAIL)
def test_what_is_not_shown_is_not_checked(id):
    design, shown, not_shown = NEVER_FAIL[id]
    assert verdict(design(shown), id) in (True, "absent")
    assert verdict(design(not_shown), id) is None


def test_every_check_of_a_ledger_is_tried():
    registry = default_registry()
    judges = (*registry.standards.values(), *registry.inspectors.values())
    own = [judge for judge in judges if type(judge).__module__.startswith("thuyluc_plugins")]
    listed = {id for judge in own for clause in judge.clauses(None) for id in clause.checks}
    assert listed == {name.split()[0] for name in EDGES} | set(NEVER_FAIL)
