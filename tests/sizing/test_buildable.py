"""Sizing gives pipes that can be built and bought."""

from itertools import pairwise

import numpy as np
import pytest
import yaml

import thuyluc
from helpers.paths import CASES, EXAMPLES
from helpers.rigs import node, pressure

RULES = ["weight", "heads", "velocity"]


def sized(project, by="weight", **limits):
    project = thuyluc.build(**project) if isinstance(project, dict) else thuyluc.load(project)
    after = thuyluc.size(project, by, **limits).after
    pipes = after.project.network.pipes
    return dict(zip(pipes["id"], pipes["fitting_size"].tolist(), strict=True)), after


def network(pipes, flow=600, supply=6, **more):
    """Pipes given as (from, to, DN, metres), with a draw in L/min at the node H."""
    ids = dict.fromkeys(end for pipe in pipes for end in pipe[:2])
    return {
        "method": "nfpa13",
        "units": "metric",
        "nodes": [node(id) for id in ids],
        "pipes": [{"from": a, "to": b, "size": f"DN{dn}", "length": m} for a, b, dn, m in pipes],
        "sinks": [{"node": "H", "type": "fixed-flow", "flow": flow, "min_pressure": 1}],
        "sources": [{"node": "S", **pressure(supply)}],
        **more,
    }


@pytest.mark.parametrize("by", RULES)
def test_a_hydrant_is_fed_by_the_size_of_its_valve(by):
    sizes, _after = sized(CASES / "verdicts/size-hydrant-feed.yaml", by)
    assert sizes["S-n1"] >= sizes["n1-HY"] >= 65


def test_a_files_own_sizes_do_not_win_if_they_cannot_be_built():
    hydrant = [{"node": "H", "type": "hydrant", "preset": "DN65/19"}]
    assert sized(network([("S", "H", 40, 2)], sinks=hydrant))[0] == {"S-H": 65}


def test_the_margin_is_kept_below_a_reducing_valve():
    # 499 L/min loses 0.45 bar in 30 m of DN65 and 1.06 in DN50. The valve leaves 1.08 bar.
    path = CASES / "verdicts/size-below-valve.yaml"
    for margin, size in ((0, 50), (0.5e5, 65), (0.7e5, 80)):
        sizes, after = sized(path, margin=margin)
        assert sizes["OUT-H"] == size
        assert after.scenarios[0].supply.usable_margin >= margin


RING = [("A", "B", 100, 200), ("B", "H", 100, 200), ("A", "H", 100, 400)]


@pytest.mark.parametrize("by", ["weight", "velocity"])
def test_a_feed_is_no_smaller_than_its_loop(by):
    content = network([("S", "A", 150, 0.5), *RING])
    assert len(set(sized(content, by)[0].values())) <= 2
    content["pipes"][1]["locked"] = True
    assert sized(content, by)[0]["S-A"] >= 100


def test_two_feeds_are_no_smaller_than_their_ring():
    sizes, _after = sized(network([("S", "A", 150, 1), ("S", "B", 150, 1), *RING], supply=1.5))
    assert min(sizes["S-A"], sizes["S-B"]) >= sizes["A-H"]


def test_the_order_holds_through_a_valve():
    valve = [{"from": "A", "to": "B", "type": "check-valve"}]
    sizes, _after = sized(network([("S", "A", 100, 0.2), ("B", "H", 100, 300)], devices=valve))
    assert sizes["S-A"] >= sizes["B-H"] == 80


def test_dn90_is_taken_only_if_it_is_listed():
    # 1,700 L/min runs at 5.9 m/s in DN80, and at 4.4 m/s in DN90.
    content = network([("S", "H", 150, 10)], flow=1700)
    assert sized(content, "velocity")[0] == {"S-H": 100}
    assert sized(content, "velocity", sizes=[80, 90, 100])[0] == {"S-H": 90}
    assert sized(content, "velocity", sizes=[50, 150])[0] == {"S-H": 150}


def test_the_command_takes_a_list_of_sizes(run, tmp_path):
    content = network([("S", "H", 50, 1)], flow=20, format=1)
    (tmp_path / "a.yaml").write_text(yaml.safe_dump(content))
    run("size", tmp_path / "a.yaml", "--sizes", "DN20; DN50", "-o", tmp_path / "b.yaml")
    assert yaml.safe_load((tmp_path / "b.yaml").read_text("utf-8"))["pipes"][0]["size"] == "DN20"


def test_a_weak_supply_does_not_shrink_the_design_flow():
    # At its minimum the head gives 600 L/min: 4.6 m/s in DN50. The supply leaves it under half.
    head = [{"node": "H", "type": "sprinkler", "k": 300, "min_pressure": 4}]
    assert sized(network([("S", "H", 25, 5)], supply=1, sinks=head), "velocity")[0] == {"S-H": 50}


def test_the_car_park_keeps_within_its_velocity():
    sizes, after = sized(EXAMPLES / "car-park.yaml", "velocity", velocity=4)
    [scenario] = after.scenarios
    points = filter(None, (scenario.demand, scenario.operating, scenario.favourable))
    assert max(np.max(scenario.network.velocity(p.state.flow)) for p in points) <= 4
    assert 90 not in sizes.values()


@pytest.mark.parametrize("by", ["weight", "velocity"])
def test_a_pipe_keeps_its_size_if_none_on_the_list_suits_its_valve(by):
    hydrant = [{"node": "H", "type": "hydrant", "preset": "DN65/19"}]
    assert sized(network([("S", "H", 80, 2)], sinks=hydrant), by, sizes=[25, 50])[0] == {"S-H": 80}


def test_the_command_names_an_option_that_its_rule_does_not_use(run, tmp_path):
    (tmp_path / "a.yaml").write_text(yaml.safe_dump(network([("S", "H", 50, 1)], format=1)))
    asked = ["--by", "velocity", "--margin", "1", "-o", tmp_path / "b.yaml"]
    assert "--margin is not used" in run("size", tmp_path / "a.yaml", *asked).out


def test_zones_with_as_many_heads_are_sized_apart():
    # 80 L/min runs at 2.4 m/s in DN25; 600 L/min at 7.6 m/s in DN40 and 4.6 m/s in DN50.
    # The runs are long, since the pipes of a small network are not grouped at all.
    heads = {"A": {"k": 80, "min_pressure": 1}, "B": {"k": 300, "min_pressure": 4}}
    runs = [["S", *(f"{zone}{n}" for n in range(1, 101))] for zone in heads]
    content = network(
        [(a, b, 80, 0.2) for run in runs for a, b in pairwise(run)],
        supply=4,
        sinks=[{"node": f"{zone}100", "type": "sprinkler", **head} for zone, head in heads.items()],
        scenarios=[{"name": zone, "open": [f"{zone}100"]} for zone in heads],
    )
    sizes, _after = sized(content, "velocity")
    assert (sizes["S-A1"], sizes["S-B1"]) == (25, 50)
