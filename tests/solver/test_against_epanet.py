"""EPANET, given the demand pressure at the source, must find the same flows and pressures."""

import pytest

import thuyluc
from helpers import networks
from helpers.epanet_runner import PSI_PER_FOOT, epanet, matching_c


def input_file(project, scenario, c_of):
    """A `us` project as EPANET reads it. Its pressures are taken from heads, at 0.433 psi/ft."""
    lengths = {pipe["id"]: pipe["total_length"] for pipe in scenario["pipes"]}
    fixed = {sink["node"]: sink.get("flow", 0) for sink in project["sinks"]}
    source, *nodes = project["nodes"]
    # EPANET's emitters count 0.4333 psi to the foot.
    k_scale = (PSI_PER_FOOT / 0.4333) ** 0.5
    head = source["elevation"] + scenario["demand"]["pressure"] / PSI_PER_FOOT
    lines = [
        "[JUNCTIONS]",
        *(f"{node['id']} {node['elevation']} {fixed.get(node['id'], 0)}" for node in nodes),
        "[RESERVOIRS]",
        f"{source['id']} {head}",
        "[PIPES]",
        *(
            f"{p['id']} {p['from']} {p['to']} {lengths[p['id']]} {p['diameter']} {c_of(p)} 0 "
            + ("Closed" if p.get("closed") else "Open")
            for p in project["pipes"]
        ),
        "[EMITTERS]",
        *(f"{sink['node']} {sink['k'] * k_scale}" for sink in project["sinks"] if "k" in sink),
        "[OPTIONS]",
        "UNITS GPM",
        "HEADLOSS H-W",
        "RQTOL 1e-4",
        "[END]",
    ]
    return "\n".join(lines)


@pytest.fixture(
    params=[
        *(pytest.param((networks.grid, seed, {}), id=f"grid-{seed}") for seed in range(6)),
        *(pytest.param((networks.mesh, seed, {}), id=f"mesh-{seed}") for seed in range(4)),
        pytest.param((networks.grid, 6, {"lines": 20, "heads": 20}), id="large-grid"),
    ]
)
def solved(request):
    shape, seed, size = request.param
    project = networks.in_units(shape(seed, **size), "us")
    [scenario] = thuyluc.calculate(thuyluc.build(**project)).to_dict()["scenarios"]
    pressures = {node["id"]: node["pressure"] for node in scenario["nodes"]}
    return project, scenario, pressures, {pipe["id"]: pipe["flow"] for pipe in scenario["pipes"]}


def test_epanet_agrees_within_the_gap_between_the_two_formulas(solved, tmp_path):
    project, scenario, pressures, flows = solved
    text = input_file(project, scenario, lambda pipe: pipe["c"])
    their_pressures, their_flows = epanet(project, text, tmp_path)
    assert pressures == pytest.approx(their_pressures, rel=5e-3)
    assert flows == pytest.approx(their_flows, abs=3e-3 * scenario["demand"]["flow"])


def test_epanet_agrees_closely_once_its_formula_is_matched(solved, tmp_path):
    project, scenario, pressures, flows = solved
    text = input_file(project, scenario, lambda pipe: matching_c(pipe, flows[pipe["id"]]))
    their_pressures, their_flows = epanet(project, text, tmp_path)
    assert pressures == pytest.approx(their_pressures, abs=1e-3)
    assert flows == pytest.approx(their_flows, abs=0.02)
