"""The figures of the criteria hold, or are reported as not checked, whatever the standard omits."""

import pytest

from helpers.plugins import calculated, kind, line
from thuyluc import api
from thuyluc.api import AREA, Check, Criteria, Measure, Working, _


def under(criteria, own=(), **content):
    standard = kind(
        api.Standard, criteria=lambda *_: criteria, review=lambda *_: Working(checks=own)
    )
    result = calculated(line(criteria={"standard": "mine"}, **content), standard)
    return {check.id: check.ok for check in result.checks() if check.id.startswith("criteria")}


def own_check(ok):
    return [Check("own", _("Flow"), Measure(float(ok), AREA), ">=", Measure(1.0, AREA))]


@pytest.mark.parametrize(("flow", "found"), [(80, {}), (80.1, {"criteria-flow": False})])
def test_a_least_flow_that_the_standard_does_not_check_is_still_held(flow, found):
    assert under(Criteria(0, 10, flow / 60_000, 0), own_check(True)) == found


def test_flow_that_is_made_up_counts():
    assert under(Criteria(0, 10, 0.01, 0, shortfall="make-up"), own_check(True)) == {}


def test_a_standard_that_fails_the_scenario_itself_is_not_repeated():
    assert under(Criteria(0, 10, 1.0, 0), own_check(False)) == {}


def test_an_area_that_nobody_checks_never_reads_as_a_pass():
    assert under(Criteria(0, 10, 0, 0)) == {"criteria-area": None}
    assert under(Criteria(0, 10, 0, 0, heads=1)) == {}


def tank(volume):
    return [{"node": "S", "type": "gravity-tank", "height": 30, "volume": volume}]


@pytest.mark.parametrize(
    ("sources", "found"),
    [
        # 80 L/min for 30 minutes is 2.4 m³.
        (tank(2.4), {}),
        (tank(2.39), {"criteria-volume": False}),
        ([{"node": "S"}], {"criteria-volume": None}),
        ([{"node": "S", "type": "flow-test", "static": 8, "residual": 5, "flow": 900}], {}),
    ],
)
def test_a_duration_that_the_standard_does_not_check_is_still_held(sources, found):
    assert under(Criteria(0, 10, 0, 1800), own_check(True), sources=sources) == found


def test_a_standard_may_store_the_water_by_its_own_rule():
    volume = Measure(1.0, api.VOLUME)
    own = [*own_check(True), Check("own-tank", _("Flow"), volume, ">=", volume)]
    assert under(Criteria(0, 10, 0, 1800), own, sources=tank(1)) == {}


def test_the_least_pressure_is_printed_with_the_criteria():
    standard = kind(api.Standard, criteria=lambda *_: Criteria(0, 10, 0, 0, min_pressure=3e5))
    text = calculated(line(criteria={"standard": "mine"}), standard).to_text(language="en")
    assert "Least pressure at an open sink 3 bar" in " ".join(text.split())


HEAD = line()["sinks"][0]
TWO = {"sinks": [HEAD, HEAD | {"node": "S"}], "scenarios": [{"open": "H"}]}


@pytest.mark.parametrize(
    ("heads", "content", "found"), [(1, TWO, {}), (2, TWO, {"criteria-heads": False}), (2, {}, {})]
)
def test_too_few_heads_fail_unless_every_head_is_open(heads, content, found):
    assert under(Criteria(0, 0, 0, 0, heads=heads), own_check(True), **content) == found


def test_a_scenario_of_hydrants_alone_is_not_held_to_the_heads_flow():
    hydrant = {"node": "S", "type": "hydrant", "flow": 150, "pressure": 2}
    content = {"sinks": [HEAD, hydrant], "scenarios": [{"open": "S"}]}
    assert under(Criteria(0, 10, 0.01, 0, heads=1), own_check(True), **content) == {}
