import itertools
import json
import math

import pytest
import yaml

import thuyluc
from helpers.paths import CASES

CITY = {"type": "flow-test", "static": 70, "residual": 50, "flow": 1000}
# Schedule 40: nominal size, bore and outside diameter in inches.
STEEL = {"1": (1.049, 1.315), "1 1/4": (1.38, 1.66), "1 1/2": (1.61, 1.9), "2": (2.067, 2.375)}


def line(heads, size="2", source=None, units="us", **more):
    """A straight branch line; pipe P1 is at the source."""
    return {
        "method": "nfpa13",
        "units": units,
        "nodes": [{"id": f"N{at}", "elevation": 0} for at in range(heads + 1)],
        "pipes": [
            {"id": f"P{at}", "from": f"N{at - 1}", "to": f"N{at}", "length": 12, "size": size}
            for at in range(1, heads + 1)
        ],
        "sinks": [
            {"node": f"N{at}", "type": "sprinkler", "k": "5.6 us", "min_pressure": "15 psi"}
            for at in range(1, heads + 1)
        ],
        "sources": [{"node": "N0", **(source or {})}],
        **more,
    }


def sizes(sizing):
    return [str(row["size"]) for row in sizing.after.project.source["pipes"]]


def needed_by_hand(names):
    pressure, flow = 15.0, 0.0
    for name in reversed(names):
        flow += 5.6 * pressure**0.5
        pressure += 12 * 4.52 * flow**1.85 / (120**1.85 * STEEL[name][0] ** 4.87)
    return pressure


@pytest.mark.parametrize("supply", [19, 22, 27, 35])
def test_the_lightest_is_close_to_the_best_of_all_combinations(supply):
    def steel(names):
        return sum(STEEL[name][1] ** 2 - STEEL[name][0] ** 2 for name in names)

    passing = [one for one in itertools.product(STEEL, repeat=4) if needed_by_hand(one) <= supply]
    source = {"type": "fixed-pressure", "pressure": supply}
    sizing = thuyluc.size(thuyluc.build(**line(4, source=source)))
    assert sizing.after.ok
    assert needed_by_hand(sizes(sizing)) <= supply
    assert steel(sizes(sizing)) <= 1.06 * min(map(steel, passing))


def test_undersized_pipes_grow_and_locked_ones_stay():
    project = line(5, "1", {"type": "fixed-pressure", "pressure": 35})
    project["pipes"][3]["locked"] = True
    sizing = thuyluc.size(thuyluc.build(**project))
    assert (sizing.before.ok, sizing.after.ok) == (False, True)
    assert sizes(sizing)[3] == "1"


def test_a_margin_is_kept():
    project = thuyluc.build(**line(5, source=CITY))
    [scenario] = thuyluc.size(project, margin=40 * 6894.757).after.to_dict()["scenarios"]
    assert 40 <= scenario["supply"]["margin"] < 46


def test_a_supply_that_no_size_can_help_is_refused():
    project = thuyluc.build(**line(3, source={"type": "fixed-pressure", "pressure": 14}))
    with pytest.raises(thuyluc.SolveError, match="too weak"):
        thuyluc.size(project)


def test_by_the_nfpa_pipe_schedule():
    project = line(6, criteria={"standard": "nfpa13", "hazard": "OH1"})
    sizing = thuyluc.size(thuyluc.build(**project), "heads")
    assert sizes(sizing) == ["2", "1 1/2", "1 1/2", "1 1/4", "1", "1"]


def test_by_table_b3():
    criteria = {"standard": "tcvn7336", "group": "1", "room_height": 3}
    sizing = thuyluc.size(
        thuyluc.build(**line(6, "DN80", units="tcvn", criteria=criteria)), "heads"
    )
    assert sizes(sizing) == ["DN50", "DN40", "DN40", "DN32", "DN25", "DN25"]


def test_by_velocity_each_pipe_is_the_least_within_the_limit():
    sizing = thuyluc.size(thuyluc.build(**line(4)), "velocity", velocity=3.0)
    pipes = sizing.after.to_dict()["scenarios"][0]["pipes"]
    for pipe, size in zip(pipes, sizes(sizing), strict=True):
        least = math.sqrt(4 * pipe["flow"] * 6.30902e-5 / (math.pi * 3.0)) / 0.0254
        assert size == next(name for name, (bore, _) in STEEL.items() if bore >= least)


def test_a_pipe_with_its_own_resistance_is_not_resized():
    project = line(3, "DN50", units="tcvn")
    project["pipes"][0]["kt"] = 135
    assert sizes(thuyluc.size(thuyluc.build(**project), "velocity"))[::2] == ["DN50", "DN25"]


def test_the_command_writes_a_copy_that_passes_wherever_the_fire_is(run, tmp_path):
    project = yaml.safe_load((CASES / "grid-remote-area.yaml").read_text())
    project["sources"][0] |= CITY
    path = tmp_path / "grid.json"
    path.write_text(json.dumps(project))
    done = run("size", path, "--json")
    figures = json.loads(done.out)["sizing"]
    assert done.exit == 0
    assert figures["mass_saved"] > 0
    assert json.loads(path.read_text()) == project
    again = json.loads(run("calc", tmp_path / "grid-sized.json", "--json").out)
    assert again["ok"]
    assert again["scenarios"][0]["supply"]["margin"] == pytest.approx(figures["margin_after"])
    assert run("size", path, "-o", path).exit == 2
