"""Input is used, or the engineer is told that it is not."""

import pytest

import thuyluc
from helpers.layouts import Layout, searched


@pytest.mark.parametrize("opened", ["auto", ["auto", "F0E0"], ["auto", "F0E0", "F0E1"]])
def test_fixed_flows_run_once_under_any_auto(opened):
    project = Layout(feed="grid").project(scenarios=[{"open": opened}])
    project["sinks"] += [
        {"node": "F0E0", "type": "hydrant", "flow": 300, "pressure": 2},
        {"node": "F0E1", "type": "fixed-flow", "flow": 250},
    ]
    drawn = {node["id"]: node["discharge"] for node in searched(project)["nodes"]}
    assert drawn["F0E1"] == pytest.approx(250)
    assert bool(drawn["F0E0"]) is (opened != "auto")


@pytest.mark.parametrize(("zone", "is_named"), [("high", True), ("low", False), (None, False)])
def test_a_fixed_flow_of_another_zone_runs_and_is_named(zone, is_named):
    project = Layout(feed="grid").project(scenarios=[{"open": "auto", "zone": "low"}])
    project["sinks"] = [sink | {"zone": "low"} for sink in project["sinks"]]
    project["sinks"].append({"node": "F0E1", "type": "fixed-flow", "flow": 250, "zone": zone})
    result = thuyluc.calculate(thuyluc.build(**project)).to_dict()
    drawn = {node["id"]: node["discharge"] for node in result["scenarios"][0]["nodes"]}
    assert drawn["F0E1"] == pytest.approx(250)
    assert any("but run too: F0E1" in said for said in result["warnings"]) is is_named


def test_a_zone_beside_a_list_is_warned_of(load):
    [warning] = load("name: Both", "name: Both, zone: high").warnings
    assert "line 20: zone is not used" in str(warning)


@pytest.mark.parametrize(
    ("method", "unused"), [("tcvn7336", "age, c"), ("darcy", "age, c"), ("epanet", "age")]
)
def test_another_methods_fields_are_named_in_one_warning(load, method, unused):
    project = load(
        *("nfpa13", method),
        *("defaults:", "defaults:\n  pipes: {c: 100}"),
        *("length: 3", "length: 3, age: 20"),
    )
    assert [said for said in map(str, project.warnings) if "these fields" in said] == [
        f"The method {method} does not use these fields of the pipes: {unused}."
    ]


def test_they_are_among_the_assumptions_too_and_printed_once(load):
    result = thuyluc.calculate(load("nfpa13", "darcy", "length: 3", "length: 3, age: 20"))
    assert any("the pipes: age." in said for said in result.to_dict()["assumptions"])
    assert " ".join(result.to_text(language="en").split()).count("the pipes: age.") == 1


def test_a_methods_own_fields_are_not_named(load):
    project = load("length: 3", "length: 3, c: 100")
    assert not any("these fields" in str(one) for one in (*project.warnings, *project.assumptions))
