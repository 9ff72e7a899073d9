"""The hand solver that adds the share for local losses once, at the end."""

from math import sqrt

import pytest
from pytest import approx

import thuyluc
from helpers.paths import CASES
from helpers.rigs import node


def solved(content, solver="hand-lumped"):
    return thuyluc.calculate(thuyluc.build(**content), solver=solver).to_dict()


def branch(**options):
    """Two heads on 1 in pipe, 10 ft apart, and 10 ft above the source."""
    pipe, head = {"size": 1, "length": 10}, {"type": "sprinkler", "k": 5.6, "min_pressure": 16}
    return {
        "method": "nfpa13",
        "units": "us",
        "options": options,
        "nodes": [node("S"), node("A", elevation=10), node("B", elevation=10)],
        "pipes": [{"from": "S", "to": "A", **pipe}, {"from": "A", "to": "B", **pipe}],
        "sinks": [{"node": id, **head} for id in "AB"],
        "sources": [{"node": "S"}],
    }


def friction(gpm):
    return 10 * 4.52 * gpm**1.85 / (120**1.85 * 1.049**4.87)


def test_the_share_raises_the_pressure_but_no_flow():
    first = friction(22.4)
    flow = 22.4 + 5.6 * sqrt(16 + first)
    found = solved(branch(local_losses="20%"))
    demand = found["scenarios"][0]["demand"]
    assert demand["flow"] == approx(flow, rel=1e-4)
    assert demand["pressure"] == approx(16 + 1.2 * (first + friction(flow)) + 4.33, rel=1e-4)
    assert any("unsafe side" in said for said in found["warnings"])


def test_with_no_share_it_is_the_hand_solver_and_says_so():
    lumped, plain = solved(branch()), solved(branch(), "hand")
    assert lumped["scenarios"][0]["demand"] == plain["scenarios"][0]["demand"]
    assert any("none to add at the end" in said for said in lumped["warnings"])


@pytest.mark.parametrize("name", ["tcvn-branch", "tcvn-symmetric", "tcvn-ring"])
def test_it_is_the_bare_friction_times_the_share(name):
    content = dict(thuyluc.load(CASES / f"{name}.yaml").source)

    def demand(share, solver):
        options = {**content.get("options", {}), "local_losses": share}
        [found] = solved({**content, "options": options}, solver)["scenarios"]
        head = next(n for n in found["nodes"] if n["id"] == found["demand"]["governing"])
        start = next(n for n in found["nodes"] if n["id"] == found["demand"]["node"])
        rise = head["elevation"] - start["elevation"]
        return found["demand"]["pressure"] - head["pressure"] - 0.01 * rise

    assert demand("20%", "hand-lumped") == approx(1.2 * demand("0%", "hand"), rel=1e-6)


def test_the_route_is_the_one_that_needs_most_with_the_share():
    # Bare, the high head governs by a little. The share makes the far head govern.
    content = branch(local_losses="20%")
    far = 10 * friction(22.4)
    rise = 1.1 * far / 0.433
    content["nodes"] = [node("S"), node("A", elevation=rise), node("B")]
    content["pipes"] = [
        {"from": "S", "to": "A", "size": 6, "length": rise},
        {"from": "S", "to": "B", "size": 1, "length": 100},
    ]
    demand = solved(content)["scenarios"][0]["demand"]
    assert demand["governing"] == "B"
    assert demand["pressure"] == approx(16 + 1.2 * far, rel=1e-4)
