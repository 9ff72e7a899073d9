"""The ledgers against the checks that are made, and the dossier's list of what is left."""

import pytest

import thuyluc
from helpers.edges import EDGES
from helpers.paths import EXAMPLES
from helpers.plugins import kind
from helpers.rigs import calculated, nfpa, pump, station, tcvn
from thuyluc import api
from thuyluc.api import Clause, Registry, _
from thuyluc.testing import check_plugin


def test_a_check_that_cites_a_standard_is_in_a_ledger():
    registry = Registry.installed()
    judges = (*registry.standards.values(), *registry.inspectors.values())
    listed = {id for judge in judges for clause in judge.clauses(None) for id in clause.checks}
    results = [calculated(design(value)) for design, value, _beyond in EDGES.values()]
    checks = [check for result in results for check in result.checks()]
    cited = {c.id for c in checks if str(c.clause).startswith(("TCVN", "QCVN", "NFPA"))}
    assert cited - listed == {"rating", "rating-unknown"} & cited


def left(content, tmp_path):
    thuyluc.report(calculated(content), tmp_path / "a.html", language="en")
    return (tmp_path / "a.html").read_text("utf-8").split("What is left")[1]


def test_a_clause_is_left_to_the_engineer_until_its_data_is_given(tmp_path):
    asked = "Standby pumps that match the duty pumps"
    assert asked in left(station(), tmp_path)
    assert asked not in left(station(pumps=[pump(), pump("B", standby=True)]), tmp_path)


def test_only_the_clauses_that_bear_on_the_project_are_listed(tmp_path):
    wet, dry = (left(nfpa(criteria={"system": name}), tmp_path) for name in ("wet", "dry"))
    assert "8.2.3" in dry and "8.2.3" not in wet
    assert "TCVN" not in wet
    assert "curtain" not in left(tcvn(), tmp_path)


@pytest.mark.parametrize("name", ["car-park", "factory", "roof-tank", "tower", "warehouse"])
def test_an_example_passes_with_every_check_made(name):
    result = thuyluc.calculate(thuyluc.load(EXAMPLES / f"{name}.yaml"))
    assert {check.ok for check in result.checks()} == {True}
    assert result.warnings() == []


@pytest.mark.parametrize(
    "fate", [{}, {"checks": "area"}, {"checks": ("a",), "outside": _("Name")}, {"needs": _("Name")}]
)
def test_a_clause_has_one_fate(fate):
    with pytest.raises(ValueError, match="checks"):
        Clause("Rules", "1", _("Name"), **fate)


@pytest.mark.parametrize(
    ("clauses", "said"),
    [
        (lambda self, result: ["4.1"], "in place of Clause"),
        (lambda self, result: [Clause("R", "1", _("Name"), checks=("a",))] * bool(result), "every"),
    ],
)
def test_the_checker_tries_a_ledger(clauses, said):
    with pytest.raises(AssertionError, match=said):
        check_plugin(kind(api.Inspector, clauses=clauses))
