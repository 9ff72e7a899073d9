"""Each scenario has its own friction method, on one set of pipes."""

import pytest
from pytest import approx

import thuyluc
from helpers.rigs import calculated, nfpa, node, pump
from helpers.stores import searched

METHODS = ("nfpa13", "tcvn7336", "darcy")
PIPE = {"size": 2, "length": 10, "material": "steel-sch40", "fittings": ["elbow"]}


def pumped(pipe=PIPE):
    """A tank, a pump and a standby: the height of water differs between the methods too."""
    pumps = [pump(id, "S", "M", 500, 120, standby=id == "B") for id in "AB"]
    suction = {"from": "T", "to": "S", **pipe, "size": 8}
    content = nfpa(
        pipe=pipe, devices=pumps, nodes=[node("T")], pipes=[suction], options={"demand_at": "M"}
    )
    return searched(content) | {"sources": [{"node": "T", "type": "reservoir", "level": 60}]}


def each_method(content):
    return content | {
        "scenarios": [{"name": one, "open": "auto", "method": one} for one in METHODS]
    }


@pytest.mark.parametrize("own", METHODS)
def test_a_scenario_gives_what_a_project_of_its_method_does(own):
    together = calculated(each_method(pumped()) | {"method": own}).to_dict()
    for method, scenario in zip(METHODS, together["scenarios"], strict=True):
        alone = calculated(pumped() | {"method": method}).to_dict()["scenarios"][0]
        assert scenario["method"] == method
        for key in ("demand", "operating"):
            assert scenario[key] == approx(alone[key])
        assert scenario["supply"]["margin"] == approx(alone["supply"]["margin"])


def test_pipes_that_name_no_material_are_the_same_in_every_scenario():
    found = calculated(each_method(pumped({"size": 2, "length": 10}))).to_dict()
    assert {round(one["pipes"][0]["diameter"], 3) for one in found["scenarios"]} == {2.067}
    said = [one for one in found["warnings"] if "No allowance" in one]
    assert [one.split(":")[0] for one in said] == ["By nfpa13", "By darcy"]


def test_a_field_that_one_of_the_methods_uses_is_not_called_unused():
    content = pumped(PIPE | {"c": 110}) | {"method": "tcvn7336"}
    assert any("does not use" in str(said) for said in calculated(content).warnings())
    assert not any("does not use" in str(s) for s in calculated(each_method(content)).warnings())


@pytest.mark.parametrize("suffix", [".yaml", ".xlsx"])
def test_the_methods_are_saved_and_one_given_on_loading_replaces_them(suffix, tmp_path):
    thuyluc.save(thuyluc.build(**each_method(pumped())), path := tmp_path / f"a{suffix}")

    def methods(**options):
        result = thuyluc.calculate(thuyluc.load(path, **options))
        return tuple(one.network.method.name for one in result.scenarios)

    assert methods() == METHODS
    assert methods(method="darcy") == ("darcy",) * 3


def test_a_comparison_sets_each_scenario_against_the_one_method():
    result = thuyluc.calculate(thuyluc.build(**each_method(pumped())), compare="darcy")
    differences = [
        one["pressure"]["difference"] for one in result.to_dict()["comparison"]["scenarios"]
    ]
    assert [abs(one) > 0.1 for one in differences] == [True, True, False]


def test_sizing_passes_under_every_method():
    after = thuyluc.size(thuyluc.build(**each_method(pumped(PIPE | {"size": 4})))).after
    margins = [one.supply.margin for one in after.scenarios]
    assert min(margins) >= 0
    assert after.project.network.pipes["bore"].min() < 0.1
    assert [one.network.method.name for one in after.scenarios] == list(METHODS)
