"""A screened search against the full one, on seeded plans."""

import random

import pytest

from helpers.buildings import NFPA, TCVN
from helpers.layouts import Layout, solve

STRONG = {"type": "flow-test", "static": 30, "residual": 25, "flow": 4000}
UNEVEN = ((), ("sizes",), ("k", "spacing"), ("sizes", "k", "levels"))


def both(layout, **keys):
    options = keys.pop("options", {})
    projects = (layout.project(options=options | {"screening": on}, **keys) for on in (True, False))
    return [solve(project).scenarios[0] for project in projects]


def assert_agree(screened, full):
    assert screened.supply.margin == pytest.approx(
        full.supply.margin, abs=0.005 * full.demand.pressure
    )
    assert screened.favourable.flow == pytest.approx(full.favourable.flow, 0.005)


@pytest.mark.parametrize("seed", range(16))
def test_it_finds_what_the_full_search_finds(seed):
    pick, feed = random.Random(seed), ("end", "centre", "loop", "grid")[seed % 4]
    narrow = 14 if feed == "grid" else pick.randint(8, 14)
    layout = Layout(seed, feed, (14,) * 8 + (narrow,) * 5, uneven=UNEVEN[seed // 4])
    law = pick.choice([{}, {"method": "darcy"}, {"options": {"velocity_pressure": True}}])
    criteria = pick.choice([NFPA, TCVN])
    assert_agree(*both(layout, angle=31 * seed, supply=STRONG, criteria=criteria, **law))


@pytest.mark.parametrize("flaw", ["head", "pipe"])
@pytest.mark.parametrize("seed", range(3))
def test_one_flaw_in_the_middle_of_an_even_floor_is_found(flaw, seed):
    layout, pick = Layout(0, "grid", (18,) * 14, uneven=()), random.Random(seed)
    id = f"F0L{pick.randint(2, 8)}H{pick.randint(3, 14)}"
    if flaw == "head":
        next(sink for sink in layout.sinks if sink["node"] == id)["min_pressure"] = 2
    else:
        next(pipe for pipe in layout.pipes if pipe["to"] == id)["size"] = "DN20"
    screened, full = both(layout, supply=STRONG, criteria=NFPA)
    assert_agree(screened, full)
    assert screened.search.tried < full.search.tried / 2


def test_the_result_says_whether_it_was_screened():
    for scenario, said in zip(
        both(Layout(lengths=(14,) * 12), criteria=NFPA), (True, False), strict=True
    ):
        assert scenario.search.working.results["screened"] is said
        assert (
            any("screened" in str(block.text) for block in scenario.search.working.blocks) is said
        )
