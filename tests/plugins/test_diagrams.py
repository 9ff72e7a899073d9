"""The isometric: its layout, and its labels as matplotlib really measures them."""

import numpy as np
import pytest

import thuyluc
from helpers.layouts import Layout, solve
from helpers.paths import ROOT
from helpers.pictures import drawn, is_legible, words
from thuyluc.base.wording import Wording
from thuyluc_plugins.diagrams.auto_layout import link_ends, plan_positions
from thuyluc_plugins.diagrams.isometric.figure import isometrics
from thuyluc_plugins.diagrams.isometric.projection import View


def example(name):
    return thuyluc.calculate(thuyluc.load(ROOT / name)).scenarios[0]


def made(feed, lines, heads, placed=lambda id: True, opened=(5, 6), **more):
    """A layout whose far corner is open, with positions only for the nodes that are `placed`."""
    layout = Layout(feed=feed, lengths=(heads,) * lines, uneven=(), **more)
    ids = [head.id for line in layout.floors[-1][-opened[0] :] for head in line[-opened[1] :]]
    project = layout.project(scenarios=[{"name": "Far", "open": ids}])
    for node in project["nodes"]:
        if not placed(node["id"]):
            del node["x"], node["y"]
    return project


def first(project):
    return solve(project).scenarios[0]


def by_id(scenario, values):
    return dict(zip(scenario.network.nodes["id"], values, strict=True))


SYSTEMS = {
    "office": lambda: example("docs/examples/office.yaml"),
    "tower": lambda: example("docs/examples/roof-tank.yaml"),
    "ring": lambda: example("tests/cases/tcvn-ring.yaml"),
    "large bare tree": lambda: first(made("centre", 40, 25, lambda id: False)),
    "deluge": lambda: first(made("grid", 10, 8, lambda id: False, opened=(10, 8))),
}


@pytest.mark.parametrize("name", SYSTEMS)
def test_every_open_head_is_named_and_no_labels_overlap(name):
    scenario, said = SYSTEMS[name](), set()
    for figure in isometrics(scenario):
        assert figure.size[0] <= 16 and figure.size[1] <= 22
        canvas = drawn(figure)
        assert is_legible(canvas)
        said.update(words(canvas))
    assert {
        scenario.network.node_id(node) for node in scenario.outlets.node[scenario.outlets.sink >= 0]
    } <= said


def test_a_tree_is_sketched_as_an_engineer_would():
    scenario = example("docs/examples/office.yaml")
    at = by_id(scenario, plan_positions(scenario.network))
    assert at["VAN2"] == at["T5"]
    assert at["A"].real == at["B"].real == at["C"].real
    for row in "ABC":
        assert {at[f"{row}{n}"].imag for n in "1234"} == {at[row].imag}
        assert at[f"{row}1"].real < at[f"{row}3"].real < at[row].real < at[f"{row}4"].real
    assert "not to scale" in str(next(isometrics(scenario)).caption)


@pytest.mark.parametrize("feed", ["end", "centre", "grid", "loop"])
@pytest.mark.parametrize("mount", [None, "drop"])
def test_a_sketch_is_square_with_parallel_lines_and_no_shared_point(feed, mount):
    scenario = first(made(feed, 7, 6, lambda id: False, mount=mount, floors=2))
    plan, ends = plan_positions(scenario.network), link_ends(scenario.network)
    run = plan[ends[:, 0]] - plan[ends[:, 1]]
    assert np.minimum(abs(run.real), abs(run.imag)).max() < 1e-3
    at = by_id(scenario, plan)
    lines = [at[f"F1L{row}H5"] - at[f"F1L{row}H0"] for row in range(7)]
    assert np.allclose(lines, lines[0], atol=1e-3)
    assert len(set(zip(plan.round(2), scenario.network.nodes["elevation"], strict=True))) == len(
        plan
    )


def test_given_positions_are_kept_and_the_mains_fitted_to_them():
    scenario = first(made("grid", 7, 6, lambda id: "H" in id))
    at = by_id(scenario, plan_positions(scenario.network))
    assert at["F0L3H2"] == pytest.approx(7.5 + 10.5j)
    assert at["F0W3"] == pytest.approx(10.5j, abs=1)


def test_a_long_site_main_is_shortened_and_the_caption_says_so():
    project = made("end", 7, 6)
    assert "scale" not in str(next(isometrics(first(project))).caption)
    project["nodes"][0]["x"] = -600
    scenario = first(project)
    spot = View.of(scenario.network, scenario.outlets.node).paper(
        np.ones(scenario.network.nodes.size, bool)
    )
    assert np.ptp(spot[scenario.network.sinks["node"]].real) > 0.5 * np.ptp(spot.real)
    assert "not to scale" in str(next(isometrics(scenario)).caption)


def test_arrows_follow_the_water_whichever_way_a_pipe_was_typed():
    project = made("end", 2, 3)
    picture = next(isometrics(first(project))).render(Wording("en"), "svg")
    arrows = []
    for _turn in range(2):
        canvas = drawn(next(isometrics(first(project))))
        drawings = [one for one in canvas.axes[0].collections if one.get_gid() == "arrows"]
        arrows.append([path.vertices for one in drawings for path in one.get_paths()])
        for pipe in project["pipes"]:
            pipe["from"], pipe["to"] = pipe["to"], pipe["from"]
    assert len(arrows[0]) == len(project["pipes"])
    assert np.allclose(*arrows)
    assert picture == next(isometrics(first(made("end", 2, 3)))).render(Wording("en"), "svg")


def test_beside_a_plan_only_what_is_calculated_is_labelled():
    scenario = first(made("end", 3, 4, opened=(1, 2)))
    (figure,) = isometrics(scenario, has_plan=True)
    said = words(drawn(figure))
    assert {word for word in said if "H" in word} == {"F0L2H2", "F0L2H3"}
    assert not any("F0L0" in word or "F0L1" in word for word in said)
    assert "DN40" in said
    assert not any("DN" in word for word in words(drawn(figure, "us")))


def test_it_fills_its_frame():
    (figure,) = isometrics(first(made("end", 7, 6)), has_plan=True)
    axes = drawn(figure).axes[0]
    points = np.vstack([path.vertices for one in axes.collections for path in one.get_paths()])
    assert (np.ptp(points, axis=0) > 0.8 * np.array([axes.get_xlim()[1], axes.get_ylim()[1]])).all()


def test_no_pipes_no_picture():
    project = made("end", 1, 2)
    project |= {"nodes": [{"id": "S", "elevation": 0}], "pipes": []}
    project["sinks"] = [{"node": "S", "type": "sprinkler", "k": 80, "min_pressure": 1}]
    del project["criteria"], project["scenarios"]
    assert not list(isometrics(first(project)))


def test_a_ring_main_keeps_its_lines_parallel():
    scenario = example("tests/cases/tcvn-ring.yaml")
    at = by_id(scenario, plan_positions(scenario.network))
    for row in "abc":
        assert at[f"{row}1"] - at[row] == pytest.approx(at["a1"] - at["a"])
        assert ((at[f"{row}1"] - at[row]) / (at[f"{row}4"] - at[row])).real < 0
    assert abs(((at["m"] - at["a"]) / (at["c"] - at["a"])).imag) > 0.3
