"""The isometric: its layout, and its labels as matplotlib really measures them."""

from itertools import combinations

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure as Canvas

import thuyluc
from helpers.layouts import Layout, solve
from helpers.paths import ROOT
from thuyluc.base.wording import Wording
from thuyluc_plugins.diagrams.isometric.auto_layout import link_ends, plan_positions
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


def drawn(figure, units="metric"):
    canvas = Canvas(figsize=np.array(figure.size) / 2.54, dpi=250)
    FigureCanvasAgg(canvas)
    figure.draw(canvas, Wording("vi+en", units))
    canvas.draw_without_rendering()
    return canvas


def words(canvas):
    return [text.get_text() for text in canvas.axes[0].texts]


def by_id(scenario, values):
    return dict(zip(scenario.network.nodes["id"], values, strict=True))


SYSTEMS = {
    "office": lambda: example("docs/examples/office.yaml"),
    "tower": lambda: example("docs/examples/roof-tank.yaml"),
    "ring": lambda: example("tests/cases/tcvn-ring.yaml"),
    "large grid": lambda: first(made("grid", 40, 25)),
    "large bare tree": lambda: first(made("centre", 40, 25, lambda id: False)),
    "deluge": lambda: first(made("grid", 10, 8, opened=(10, 8))),
}


@pytest.mark.parametrize("name", SYSTEMS)
def test_every_open_head_is_named_and_no_labels_overlap(name):
    scenario, said = SYSTEMS[name](), set()
    for figure in isometrics(scenario):
        assert figure.size[0] <= 16 and figure.size[1] <= 22
        canvas = drawn(figure)
        texts = [*canvas.axes[0].texts, *canvas.legends[0].texts]
        boxes = [text.get_window_extent() for text in texts]
        assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
        assert all(canvas.bbox.contains(*corner) for box in boxes for corner in box.corners())
        assert min(text.get_fontsize() for text in texts) >= 6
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
    spot = View.of(scenario.network, scenario.outlets.node).paper()
    assert np.ptp(spot[scenario.network.sinks["node"]].real) > 0.5 * np.ptp(spot.real)
    assert "not to scale" in str(next(isometrics(scenario)).caption)


def test_arrows_follow_the_water_whichever_way_a_pipe_was_typed():
    project = made("end", 2, 3)
    picture = next(isometrics(first(project))).render(Wording("en"), "svg")
    arrows = []
    for _turn in range(2):
        canvas = drawn(next(isometrics(first(project))))
        arrows.append([path.vertices for path in canvas.axes[0].collections[-1].get_paths()])
        for pipe in project["pipes"]:
            pipe["from"], pipe["to"] = pipe["to"], pipe["from"]
    assert len(arrows[0]) == len(project["pipes"])
    assert np.allclose(*arrows)
    assert picture == next(isometrics(first(made("end", 2, 3)))).render(Wording("en"), "svg")


def test_a_run_has_its_size_once_in_the_readers_units():
    figure = next(isometrics(first(made("end", 3, 4))))
    assert words(drawn(figure)).count("DN40") == 3
    assert not any("DN" in word for word in words(drawn(figure, "us")))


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
