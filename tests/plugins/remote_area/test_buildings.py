"""The search against a brute force that knows the true lines, on turned and jittered plans."""

import pytest

from helpers.buildings import KINDS, NFPA, TCVN, Building
from helpers.layouts import solve

#: The criteria; and their area in m², density in mm/min and least flow in m³/s, from the tables.
STANDARDS = {"nfpa13": (NFPA, (139.3546, 6.1119)), "tcvn7336": (TCVN, (120, 7.2, 0.03))}
OWN_CHECKS = {"area", "head-count", "total-flow", "tcvn-area", "tcvn-heads", "tcvn-flow"}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("standard", "seed"), [("nfpa13", 0), ("nfpa13", 2), ("tcvn7336", 1)])
def test_the_demand_is_at_most_2_percent_under_and_15_over(kind, standard, seed):
    building, (criteria, figures) = Building(kind, seed), STANDARDS[standard]
    [found] = solve(building.project(criteria)).scenarios
    assert 0.98 <= found.demand.pressure / building.worst_by_brute_force(*figures) <= 1.15
    assert found.search.working.results["floors"] == len(building.floors)
    assert all(check.ok for check in found.checks if check.id in OWN_CHECKS)


@pytest.mark.parametrize("kind", KINDS)
def test_the_area_found_passes_when_it_is_listed(kind):
    project = Building(kind, 4).project()
    [found] = solve(project).to_dict()["scenarios"]
    listed = solve(project | {"scenarios": [{"open": found["open"]}]})
    shapes = {check.id: check.ok for check in listed.checks() if check.id.startswith("area")}
    assert shapes == {"area": True, "area-shape": True}


@pytest.mark.parametrize("kind", ["tree", "twin_arms", "ceiling", "offset_storeys", "duct"])
def test_a_neat_plan_needs_no_coverage_typed(kind):
    project = Building(kind, 5, jitter=0).project()
    typed = solve(project).scenarios[0].demand
    for sink in project["sinks"]:
        if sink["coverage"] > 5:
            del sink["coverage"]
    for node in project["nodes"]:
        node["x"], node["y"] = node["x"] + 585_000, node["y"] + 2_326_000
    supplied = solve(project).scenarios[0].demand
    assert (supplied.flow, supplied.pressure) == pytest.approx((typed.flow, typed.pressure))
