"""The search against every window, on known supplies and under each method."""

import pytest

import thuyluc
from helpers.layouts import CITY, Layout, assert_finds_the_worst, one_by_one, searched, solve

SMALL = (6,) * 4


@pytest.mark.parametrize("feed", ["end", "centre", "loop", "grid"])
def test_least_margin(feed):
    layout = Layout(6, feed, SMALL)
    weak = {**CITY, "flow": 1500}
    assert_finds_the_worst(layout.project(supply=weak), layout.windows())


@pytest.mark.parametrize("seed", range(2))
def test_fed_from_two_sides(seed):
    layout = Layout(seed, "grid", SMALL)
    project = layout.project(sources=[{"node": "S", **CITY}, {"node": "F0E3", **CITY}])
    assert searched(project)["demand"] is None
    assert_finds_the_worst(project, layout.windows())


@pytest.mark.parametrize("method", ["tcvn7336", "darcy"])
@pytest.mark.parametrize("feed", ["centre", "grid"])
def test_methods(method, feed):
    layout = Layout(7, feed, SMALL)
    assert_finds_the_worst(layout.project(method=method), layout.windows())


@pytest.mark.parametrize("feed", ["end", "grid"])
def test_velocity_pressure(feed):
    layout = Layout(8, feed, SMALL)
    assert_finds_the_worst(layout.project(options={"velocity_pressure": True}), layout.windows())


@pytest.mark.parametrize(("feed", "floors"), [("end", 2), ("centre", 1), ("grid", 1)])
def test_most_favourable_area_draws_the_most(feed, floors):
    layout = Layout(9, feed, SMALL, floors)
    project = layout.project(supply=CITY)
    most = max(scenario.operating.flow for scenario in one_by_one(project, layout.windows()))
    assert solve(project).scenarios[0].favourable.flow == pytest.approx(most, 1e-5)


def test_hydrants_flow_with_the_heads():
    layout = Layout(10, "grid", SMALL)
    project = layout.project(scenarios=[{"open": ["auto", "F0E0"]}])
    project["sinks"].append({"node": "F0E0", "type": "hydrant", "flow": 300, "pressure": 2})
    hydrant = next(node for node in searched(project)["nodes"] if node["id"] == "F0E0")
    assert hydrant["discharge"] >= 300 - 1e-3
    assert_finds_the_worst(project, layout.windows(), ["F0E0"])


def test_the_area_of_highest_pressure_is_shown_when_another_has_less_margin():
    """A high floor needs the pressure, but a floor of large heads draws a weak main down."""
    layout = Layout(0, "centre", SMALL, floors=2, uneven=())
    project = layout.project(supply={**CITY, "flow": 800})
    for sink in project["sinks"]:
        sink |= {"k": 160, "min_pressure": 0.5} if sink["zone"] == "F0" else {}
    tried = one_by_one(project, layout.windows())
    search = searched(project)["search"]
    most = max(scenario.demand.pressure for scenario in tried) / 1e5
    assert search["highest"]["pressure"] == pytest.approx(most, abs=1e-4)
    assert search["peaking"][0]["pressure"] < most - 0.01
    assert "Area that needs the highest pressure" in solve(project).to_text(language="en")
    assert searched(layout.project())["search"]["highest"] is None


def test_an_area_that_the_supply_cannot_deliver_is_the_most_demanding():
    """The low heads need the least pressure, but draw past the end of the supply's curve."""
    heads = {"far": (0, 10, 80), "low": (50, 0, 400)}
    project = thuyluc.build(
        method="nfpa13",
        units="metric",
        nodes=[{"id": "S", "elevation": 0, "x": 25, "y": 0}]
        + [{"id": id, "elevation": z, "x": x, "y": 0} for id, (x, z, _k) in heads.items()],
        pipes=[{"from": "S", "to": id, "length": 40, "size": "DN80"} for id in heads],
        sinks=[
            {"node": id, "type": "sprinkler", "k": k, "min_pressure": 1}
            for id, (*_, k) in heads.items()
        ],
        sources=[{"node": "S", "type": "curve", "curve": [[0, 2.2], [300, 2.1]]}],
        criteria={"standard": "nfpa13", "area": 9, "heads": 1},
        scenarios=[{"open": "auto"}],
    )
    [found] = thuyluc.calculate(project).to_dict()["scenarios"]
    assert (found["open"], found["search"]["highest"]["open"], found["ok"]) == (
        ["low"],
        ["far"],
        False,
    )
    worst = found["search"]["peaking"][0]
    assert worst["margin"] == pytest.approx(-worst["pressure"])
