"""A project that a release saved opens whole. The files in `format-1` are never rewritten."""

import json
from itertools import chain

import pytest

import thuyluc
from promises.interface import SAVED
from thuyluc.api import header_fields, sections

FORMS = (".yaml", ".json", "-en.xlsx", "-vi.xlsx", "-csv")


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", ["workshop", "parts"])
def test_every_value_survives(name, form, tmp_path):
    thuyluc.save(thuyluc.load(SAVED / f"{name}{form}"), tmp_path / "again.json")
    saved, again = (
        path.read_text("utf-8") for path in (SAVED / f"{name}.json", *tmp_path.iterdir())
    )
    assert json.loads(again) == json.loads(saved)


@pytest.mark.parametrize("form", FORMS)
def test_the_values_mean_what_they_did(form):
    project = thuyluc.load(SAVED / f"workshop{form}")
    network, pipes = project.network, project.network.pipes
    assert project.details["notes"] == "Dòng 1; dòng 2, =1+1"
    assert (network.nodes.size, pipes.size, network.sinks.size) == (19, 17, 10)
    assert network.node_id(network.demand_node) == "BƠM"
    assert (pipes["length"][0], pipes["extra_length"][1]) == pytest.approx((4.5, 2))
    assert (pipes["locked"].nonzero()[0], pipes["closed"].nonzero()[0]) == ([0], [4])
    assert dict(pipes["fittings"][1]) == {"elbow": 2, "check-valve": 1}
    assert project.options["local_losses"] == pytest.approx(0.2)
    # K80 gives 80 L/min at 1 bar.
    assert network.sinks["k"][0] * 1e5**0.5 == pytest.approx(80 / 60_000)
    assert network.devices[0].curve.at(0.015) == pytest.approx(35 * 9806.65)
    assert network.sources[0].values["refill"] == pytest.approx(0.001)
    listed, searched = project.scenarios
    assert (len(listed.open), len(searched.open), len(searched.searched)) == (10, 1, 9)
    assert [one.basis.criteria.duration / 60 for one in project.scenarios] == [45, 30]
    # 15 L/s for 30 min, and 2 L/s for an hour.
    assert project.calculations[0].working.results["volume"].value == pytest.approx(27 + 7.2)


@pytest.mark.parametrize("name", ["shop.yaml", "foam.yaml"])
def test_the_other_projects_survive(name, tmp_path):
    thuyluc.save(thuyluc.load(SAVED / name), tmp_path / name)
    saved, again = (thuyluc.load(folder / name).source for folder in (SAVED, tmp_path))
    assert again == saved


def test_an_epanet_file_gives_the_demand_of_its_project():
    exported, project = (
        thuyluc.calculate(thuyluc.load(SAVED / f"workshop{form}")).scenarios[0]
        for form in (".inp", ".yaml")
    )
    flows = exported.operating.state.discharge[exported.outlets.exponent > 0]
    assert len(flows) == 10
    assert flows.sum() == pytest.approx(project.demand.flow, rel=1e-3)


def test_the_words_that_vietnamese_workbooks_hold_keep_their_meaning():
    """A label that is reworded must stay among the aliases of its choice. Only add to the file."""
    registry = thuyluc.Registry.installed()
    tables = {"": header_fields(registry)}
    for name, section in sections(registry).items():
        tables[name] = [*section.fields, *chain.from_iterable((section.kinds or {}).values())]
    for key, words in json.loads((SAVED.parent / "words.json").read_text("utf-8")).items():
        table, name = key.split(".")
        fields = [field for field in tables[table] if field.name == name]
        for word, choice in words.items():
            assert choice in [registry.choice(field, word) for field in fields], (key, word)
