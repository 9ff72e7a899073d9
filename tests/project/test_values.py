"""Values as people type them, and as programs pass them."""

import json
import math

import pint
import pytest
import yaml

import thuyluc
from thuyluc.base.units import SPEED
from thuyluc.project.reading.measures import from_quantity


@pytest.mark.parametrize(
    ("typed", "metres"),
    [
        ("1,5", 1.5),
        ("1.5", 1.5),
        ("3,5 m", 3.5),
        ("3,5\xa0m", 3.5),
        ("3500mm", 3.5),
        ("8'3\"", 2.5146),
        ("8'-3 1/2\"", 2.5273),
        ("1 1/4 in", 0.03175),
        ("1¼ ft", 0.381),
        ("−3 m", -3),
        ("-0'6\"", -0.1524),
        ("1.500", 1.5),
        ("1,500.5", 1500.5),
        ("1.500,5", 1500.5),
        ("2e1", 20),
    ],
)
def test_lengths(load, typed, metres):
    project = load("S, elevation: 0", f"S, elevation: {typed}")
    assert project.network.nodes["elevation"][0] == pytest.approx(metres)


@pytest.mark.parametrize(
    ("field", "typed", "si"),
    [
        ("min_pressure", "25 mH2O", 25 * 9806.65),
        ("min_pressure", "25 m.c.n", 25 * 9806.65),
        ("min_pressure", "7 kg/cm2", 7 * 98066.5),
        ("min_pressure", "0,1 Mpa", 1e5),
        ("min_flow", "108 m3/h", 0.03),
        ("min_flow", "60 l/ph", 0.001),
    ],
)
def test_units(load, field, typed, si):
    project = load("{node: A1}", f"{{node: A1, {field}: {typed}}}")
    assert project.network.sinks[field][0] == pytest.approx(si)


@pytest.mark.parametrize("size", ["1 1/4", '1-1/4"', "1¼", "DN32", "D32", "1.25", "1,25"])
def test_one_size_in_every_spelling(load, size):
    assert load("DN32", size).network.pipes["bore"][0] == pytest.approx(1.380 * 0.0254, rel=2e-3)


@pytest.mark.parametrize(
    "typed", ["[elbow, elbow, tee]", "2 elbow, tee", "2E T", "{elbow: 2, tee: 1}", "elbow x2 + tee"]
)
def test_fittings(load, typed):
    listed = load("[elbow, tee]", typed).network.pipes["fittings"][0]
    assert dict(listed) == {"elbow": 2, "tee": 1}


def test_a_doubtful_number_is_a_decimal_only_with_the_files_one_mark(load, mistakes):
    commas = ("0.5", "0,5")
    assert load("length: 3", "length: 1,500", *commas).network.pipes["length"][1] == 1.5
    for changes in (
        ("length: 3", "length: 1,500"),
        ("length: 3", "length: 1,500", "0.5", "1"),
        ("length: 3", "length: 1.500", *commas),
        ("length: 3", "length: 1.500", "length: 4", "length: 4,5"),
    ):
        [(line, said)] = mistakes(*changes)
        assert line == 13 and "1500" in said and "decimal 1" in said


def test_a_json_number_is_never_doubtful(tmp_path, sample):
    text = json.dumps(yaml.safe_load(sample)).replace("0.5", '"0,5"')
    (tmp_path / "p.json").write_text(text.replace('"length": 3', '"length": 1.500'))
    assert thuyluc.load(tmp_path / "p.json").network.pipes["length"][1] == 1.5


def test_ids_are_text(load):
    project = load("A1", "1.10", "A2", "01", ": S", ": NO")
    assert list(project.network.nodes["id"]) == ["NO", "1.10", "01"]
    assert list(project.network.pipes["id"]) == ["NO-1.10", "1.10-01"]


def test_parallel_pipes_get_ids_of_their_own(load):
    twin = "  - {from: A1, to: A2, size: DN25, length: 3}\n"
    assert list(load(twin, twin * 3).network.pipes["id"])[1:] == ["A1-A2", "A1-A2#2", "A1-A2#3"]


@pytest.fixture(scope="module")
def units():
    return pint.UnitRegistry()


def test_build_takes_quantities(sample, units):
    content = yaml.safe_load(sample)
    content["pipes"][0] |= {"length": 20 * units.ft, "size": 2 * units.inch}
    content["sinks"][0] |= {
        "k": 5.6 * units("gallon/minute/psi**0.5"),
        "min_pressure": 7 * units.psi,
    }
    network = thuyluc.build(**content).network
    assert (network.pipes["length"][0], network.pipes["nominal"][0]) == (pytest.approx(6.096), 50)
    flow = network.sinks["k"][0] * math.sqrt(network.sinks["need"][0])
    assert flow == pytest.approx(5.6 * math.sqrt(7) * 3.785411784e-3 / 60)


def test_build_names_the_table_and_row_of_a_mistake(sample, units):
    content = yaml.safe_load(sample)
    for bad in (3 * units.bar, [1, 2] * units.m, math.nan, True, 10**400, object()):
        content["pipes"][1]["length"] = bad
        with pytest.raises(thuyluc.InputError, match=r"^pipes, row 2: length"):
            thuyluc.build(**content)


def test_a_speed_counts_revolutions_not_radians(units):
    assert from_quantity(3000 * units.rpm, SPEED) == pytest.approx(50)
    assert from_quantity(3000 / units.minute, SPEED) == pytest.approx(50)
