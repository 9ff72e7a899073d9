"""The plans and the riser diagram, against a system small enough to work out by hand."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import thuyluc
from helpers.layouts import Layout, solve
from helpers.paths import ROOT
from helpers.pictures import drawn, is_legible, words
from thuyluc.base.wording import Wording
from thuyluc_plugins.diagrams import Diagrams
from thuyluc_plugins.diagrams.plan.figure import plans
from thuyluc_plugins.diagrams.plan.stretch import Stretch


def small(placed=True, end="END"):
    """A riser, a main through MID, and a tee to the open head END and the shut head DRY.

    The head is K80 at 1 bar, so 80 L/min flows all the way.
    """
    spots = {"S": (0, 0, 0), "TOP": (0, 0, 6), "MID": (4, 0, 6), "TEE": (9, 0, 6)}
    spots |= {end: (9, 3, 6), "DRY": (9, -3, 6)}
    pipes = [("S", "TOP", 80, 6), ("MID", "TOP", 50, 4), ("MID", "TEE", 50, 5)]
    pipes += [("TEE", end, 25, 3), ("TEE", "DRY", 32, 3)]
    project = Layout(feed="end", lengths=(2,), uneven=()).project()
    del project["criteria"]
    return solve(
        project
        | {
            "nodes": [
                {"id": id, "elevation": z} | ({"x": x, "y": y} if placed else {})
                for id, (x, y, z) in spots.items()
            ],
            "pipes": [{"from": a, "to": b, "size": d, "length": m} for a, b, d, m in pipes],
            "sinks": [
                {"node": id, "type": "sprinkler", "k": 80, "min_pressure": 1} for id in (end, "DRY")
            ],
            "scenarios": [{"name": "One", "open": [end]}],
        }
    )


@cache
def example(name):
    return thuyluc.calculate(thuyluc.load(ROOT / f"docs/examples/{name}.yaml"))


def chapter(result):
    return list(Diagrams().chapter(result, "metric"))


def captions(figures):
    return [Wording("en").line(figure.caption) for figure in figures]


def said(figure, units="metric"):
    return [" ".join(word.replace("·", "").split()) for word in words(drawn(figure, units, "en"))]


RUNS = {"DN80 6 m 80 L/min", "DN50 9 m 80 L/min", "DN25 3 m 80 L/min"}


def test_a_plan_has_the_worksheets_nodes_and_each_run_once():
    (figure,) = plans(small().scenarios[0])
    labels = said(figure)
    assert set(labels) == RUNS | {"S", "TOP", "TEE", "END"}
    assert all(labels.count(run) == 1 for run in RUNS)
    # 9 m is 29.53 ft, and 80 L/min is 21.13 gpm.
    assert "2″ 29.53 ft 21.13 gpm" in said(figure, "us")


def test_the_governing_route_leaves_out_the_other_branches():
    layout = Layout(feed="end", lengths=(3, 3), uneven=())
    ids = [head.id for line in layout.floors[0] for head in line]
    (figure,) = plans(solve(layout.project(scenarios=[{"name": "All", "open": ids}])).scenarios[0])
    axes = drawn(figure).axes[0]
    at = {line.get_gid(): line.get_xydata() for line in axes.lines[::-1]}
    (star,) = at["governing"]
    route = np.vstack(
        [s for c in axes.collections if c.get_gid() == "route" for s in c.get_segments()]
    )
    on_route = [head for head in at["open"] if np.isclose(route, head).all(axis=1).any()]
    assert len(at["open"]) == 6
    assert [y for _x, y in on_route] == pytest.approx([star[1]] * 3)


def test_with_no_positions_the_isometric_carries_the_labels():
    (figure,) = chapter(small(placed=False))
    assert captions([figure]) == ["Isometric of the system (not to scale)"]
    assert set(said(figure)) >= RUNS | {"TOP", "TEE", "END"}
    assert not {"MID", "DRY"} & set(said(figure))


def test_a_name_is_never_mathematics():
    (figure,) = plans(small(end=r"$\x{$").scenarios[0])
    assert rb"$\x{$" in figure.render(Wording("en"), "svg")


def test_the_stretch_opens_up_named_nodes_and_keeps_the_order():
    stretch = Stretch(np.array([97.0, 100.0]), np.array([0.0, 100.0]), 60, np.zeros(0))
    x = stretch.fitted(np.array([0.0, 50.0, 97.0, 100.0]), 400, 30)
    assert x[3] - x[2] == pytest.approx(60)
    assert 0 <= x[0] < x[1] < x[2] and x[3] <= 400 and x[3] - x[0] > 380


def test_a_crowded_plan_says_that_labels_are_missing():
    layout = Layout(feed="end", lengths=(14,) * 14, uneven=())
    ids = [head.id for line in layout.floors[0] for head in line]
    result = solve(layout.project(scenarios=[{"name": "All", "open": ids}]))
    canvas = drawn(next(plans(result.scenarios[0])), language="en")
    assert any(word.startswith("Labels left out for lack of room") for word in words(canvas))
    assert is_legible(canvas)


@pytest.mark.parametrize("name", ["car-park", "factory", "tower", "rack-store", "warehouse"])
def test_the_examples_are_legible_and_name_every_open_outlet(name):
    result, labels = example(name), set()
    for figure in chapter(result):
        assert figure.size[0] <= 16 and figure.size[1] <= 21
        canvas = drawn(figure, result.project.units)
        assert is_legible(canvas), figure.caption
        labels.update(words(canvas))
    assert not [label for label in labels if "lack of room" in label]
    for scenario in result.scenarios:
        assert set(scenario.network.nodes["id"][scenario.outlets.node]) <= labels


@pytest.mark.parametrize(("name", "worked", "most"), [("car-park", [0], 2), ("tower", [0, 2], 5)])
def test_the_pictures_keep_to_their_pages(name, worked, most):
    result = example(name)
    pages, left = 0, 0
    for figure in chapter(replace(result, scenarios=[result.scenarios[n] for n in worked])):
        height = figure.size[1] + 0.8
        pages, left = (pages, left - height) if height <= left else (pages + 1, 23 - height)
    assert pages <= most


def test_the_riser_diagram_has_the_towers_levels_zones_and_plant():
    figure = chapter(example("tower"))[0]
    assert captions([figure]) == ["Riser diagram"]
    labels = said(figure, "tcvn")
    assert {f"+{2.9 + 3.3 * n:.2f} m" for n in range(20)} | {"-0.40 m", "-3.90 m"} <= set(labels)
    assert [labels.count(f"Zone {zone}") for zone in ("Z1", "Z2", "B")] == [10, 10, 2]
    # Nine lines on each side of the main have three heads each.
    assert labels.count("54") == 22
    assert [labels.count(word) for word in ("135 m³/h 101 m", "0.58 MPa", "450 m³")] == [2, 2, 1]
    assert {"P1", "P2", "Z1-PRV", "Z2-AV", "B-AV"} <= set(labels)


def test_one_floor_with_no_plant_has_no_riser_diagram():
    assert captions(chapter(small())) == [
        "Isometric of the system (not to scale)",
        "Plan at level 6 m (not to scale)",
    ]


def test_a_worked_area_gets_its_own_plan():
    assert sum("Plan at level" in one for one in captions(chapter(example("rack-store")))) == 3
