"""What a plugin hands in is checked where it is made, and `check_plugin` reports it."""

from dataclasses import replace
from math import inf, nan

import numpy as np
import pytest

import thuyluc
from helpers.plugins import calculated, kind, line, with_kinds
from thuyluc import api
from thuyluc.api import (
    BORE,
    DENSITY,
    FLOW,
    LENGTH,
    PRESSURE,
    VELOCITY,
    Characteristic,
    Check,
    Criteria,
    Discharge,
    Field,
    Measure,
    Working,
    _,
)
from thuyluc.testing import check_plugin

LABEL = _("Flow")
FLOWS = Measure(1208.0, FLOW), Measure(2000.0, FLOW)


def check(value=FLOWS[0], relation=">=", limit=FLOWS[1], **more):
    return Check("mine", LABEL, value, relation, limit, **more)


def criteria(**changes):
    return Criteria(
        **{"density": 1e-4, "area": 100.0, "min_flow": 0.0, "duration": 3600.0} | changes
    )


BAD_CHECKS = [
    (lambda: check(1208, ">", 2000), "relation"),
    (lambda: check(relation=">"), "relation"),
    (lambda: check(relation="≥"), "relation"),
    (lambda: check(1208.0), "value of check 'mine' must be a Measure"),
    (lambda: check(limit=2000), "limit of check 'mine' must be a Measure"),
    (lambda: check(limit=Measure(1.0, PRESSURE)), "compares flow with pressure"),
    (lambda: check(Measure(1, DENSITY), limit=Measure(1, VELOCITY)), "density with velocity"),
    (lambda: check(Measure(None, FLOW)), "value of check 'mine' must be a plain number"),
    (lambda: check(Measure(np.ones(2), FLOW)), "one number, not an array"),
    (lambda: check(tolerance=inf), "finite"),
    (lambda: check(tolerance=Measure(1, FLOW)), "plain number"),
]
BAD_CRITERIA = [
    (lambda: criteria(shortfall="makeup"), "'make-up', 'add-heads', .*not 'makeup'"),
    (lambda: criteria(heads=2, lines=3), "lines must be whole and at most"),
    (lambda: criteria(area=0.0), "need an area"),
    (lambda: criteria(area=0.0, heads=0), "need an area"),
    (lambda: Criteria(0, 0, 0, 1800), "need an area"),
    (lambda: Criteria(0, 0, 0, nan, min_pressure=7e5), "need an area"),
    (lambda: replace(criteria(), area=0.0), "need an area"),
    (lambda: criteria(density=-1e-4), "density must not be negative"),
    (lambda: criteria(hose=-1.0), "hose must not be negative"),
    (lambda: criteria(heads=2.5), "must be whole"),
    (lambda: criteria(min_flow=FLOWS[0]), "min_flow must be a plain number"),
    (lambda: criteria(duration=None), "duration must be a plain number in SI units, not None"),
    (lambda: criteria(hose_node="S"), "hose_node must be a plain number"),
    (lambda: criteria(min_pressure=Measure(1, PRESSURE)), "SI units, not a Measure"),
    (lambda: criteria(search=api.Search), "is a name"),
]
BAD_DISCHARGES = [
    (lambda: Discharge(np.ones(1), role="Sprinkler"), "not 'Sprinkler'"),
    (lambda: Discharge(np.ones(1), role="sprinklers"), "not 'sprinklers'"),
    (lambda: Discharge(np.ones(2), role=np.array(["hose", "Hose"])), "not 'Hose'"),
    (lambda: Discharge(np.ones(1), role=None), "not None"),
    (lambda: Discharge(np.ones(1), -0.5), "negative"),
    (lambda: Discharge(np.ones(1), 0.0, min_flow=2.0), "never meets"),
    (lambda: Discharge(np.ones(1), min_pressure=Measure(1, PRESSURE)), "plain number"),
]
BAD_CURVES = [
    (lambda: Characteristic(np.zeros_like, max_flow=nan), "NaN"),
    (lambda: Characteristic(np.zeros_like, setting=nan), "NaN"),
    (lambda: Characteristic(np.zeros_like, max_flow=-1.0), "negative"),
    (lambda: Characteristic(np.zeros_like, forced=True), "needs a max_flow"),
]
OTHERS = [
    (lambda: Field("n", "number", LABEL), "kind of field 'n'"),
    (lambda: Field("n", float, LABEL), "kind of field 'n'"),
    (lambda: Field("n", "choice", LABEL, choices="wet"), "must be tuples"),
    (lambda: api.Paragraph(LABEL, "warning"), "tone"),
    (lambda: api.Heading(LABEL, 4), "level"),
]


@pytest.mark.parametrize(
    ("make", "said"), [*BAD_CHECKS, *BAD_CRITERIA, *BAD_DISCHARGES, *BAD_CURVES, *OTHERS]
)
def test_it_raises_where_it_is_made(make, said):
    with pytest.raises((TypeError, ValueError), match=said):
        make()


@pytest.mark.parametrize(
    ("base", "member", "make", "said"),
    [
        *((api.Inspector, "review", *bad) for bad in BAD_CHECKS),
        (api.Inspector, "review_project", *BAD_CHECKS[0]),
        (api.Calculator, "calculate", *BAD_CHECKS[5]),
        *((api.Standard, "criteria", *bad) for bad in BAD_CRITERIA),
        *((api.SinkType, "discharge", *bad) for bad in BAD_DISCHARGES),
        *((api.SourceType, "characteristic", *bad) for bad in BAD_CURVES),
    ],
)
def test_the_checker_names_it_with_its_line(base, member, make, said):
    with pytest.raises(AssertionError, match=rf"mine: .*{said}.*\(test_arguments.py, line \d+\)"):
        check_plugin(kind(base, **{member: lambda *_: make()}))


def test_dimensions_that_measure_the_same_may_be_compared():
    assert check(Measure(0.1, LENGTH), ">=", Measure(0.05, BORE)).ok
    own = api.Dimension("rate", LABEL, "meter ** 3 / second", FLOW.shown, FLOW.units)
    assert check(limit=Measure(2000.0, own)).ok is False


@pytest.mark.parametrize(
    ("value", "relation", "limit", "ok"),
    [
        (5.0, ">=", inf, False),
        (5.0, "<=", inf, True),
        (5.0, "<=", -inf, False),
        (inf, "<=", 5.0, False),
        (nan, ">=", 5.0, None),
        (5.0, ">=", nan, None),
        (1 - 0.9e-6, ">=", 1.0, True),
        (1 - 1.1e-6, ">=", 1.0, False),
        (1 + 0.9e-6, "<=", 1.0, True),
        (1 + 1.1e-6, "<=", 1.0, False),
        (-1 - 0.9e-6, ">=", -1.0, True),
        (0.0, ">=", 0.0, True),
        (-1e-12, ">=", 0.0, False),
    ],
)
def test_the_verdict_at_the_edges(value, relation, limit, ok):
    assert check(Measure(value, FLOW), relation, Measure(limit, FLOW)).ok is ok


def test_blank_criteria_may_be_made_but_not_handed_in():
    standard = kind(api.Standard, criteria=lambda *_: Criteria(0, 0, 0, nan))
    with pytest.raises(thuyluc.InputError, match=r"area = 0 in place of area \| heads \| search"):
        calculated(line(criteria={"standard": "mine"}), standard)
    with pytest.raises(AssertionError, match="area = 0"):
        check_plugin(standard)


def test_a_misspelt_role_of_a_source_leaves_the_plugin_out():
    source = kind(api.SourceType, role="Storage", characteristic=None)
    with pytest.raises(thuyluc.InputError, match="not 'Storage'"):
        with_kinds(source)


def test_a_role_that_nobody_knows_is_named():
    law = Discharge(np.full(1, 1e-5), min_pressure=1e5, role="spray")
    sink = kind(api.SinkType, discharge=lambda *_: law)
    [warning] = calculated(line(sinks=[{"node": "H", "type": "mine"}]), sink).warnings()
    assert 'No plugin knows the role "spray"' in str(warning)
    with pytest.raises(AssertionError, match="no plugin knows its role 'spray'"):
        check_plugin(sink)


def misspelt():
    working = Working()
    working.check = check()
    return working


@pytest.mark.parametrize("member", ["review", "review_project"])
@pytest.mark.parametrize(
    ("returned", "said"),
    [
        (None, "NoneType in place of Working"),
        ([check()], "list in place of Working"),
        (Working(checks=[[check()]]), "list in place of Check"),
        (misspelt(), "Working.check = Check in place of Working.checks"),
        (Working({"flow": check()}), r"Working.results\['flow'\] = Check"),
        (Working(checks=[False]), "bool in place of Check"),
        (Working(blocks=[check()]), "Check in place of Heading"),
        (Working(blocks=[LABEL]), "Text in place of Heading"),
        (Working(warnings=[api.Paragraph(LABEL)]), "Paragraph in place of Text"),
    ],
)
def test_a_review_that_would_be_lost_names_its_plugin(member, returned, said):
    with pytest.raises(thuyluc.SolveError, match=f'of the plugin "mine" returns {said}'):
        calculated(line(), kind(api.Inspector, **{member: lambda *_: returned}))


def test_checks_given_as_a_generator_fail_every_time_they_are_read():
    calculator = kind(api.Calculator, calculate=lambda *_: Working(checks=iter([check()])))
    result = thuyluc.tool("mine", units="metric", registry=with_kinds(calculator))
    assert (result.ok, result.ok, len(result.to_dict()["calculations"][0]["checks"])) == (
        False,
        False,
        1,
    )


def refuse(*_arguments):
    raise api.Refusal(_("The value is blank."), _("Add it."))


@pytest.mark.parametrize(
    ("mine", "content", "place"),
    [
        (kind(api.SinkType, discharge=refuse), {"sinks": [{"node": "H", "type": "mine"}]}, "sinks"),
        (kind(api.Method, prepare=refuse, loss=None), {"method": "mine"}, "pipes"),
    ],
)
def test_a_refusal_raised_while_rows_are_prepared_is_a_message(mine, content, place):
    with pytest.raises(thuyluc.InputError, match=f"^{place}, row 1: The value is blank. Add it.$"):
        calculated(line(**content), mine)
