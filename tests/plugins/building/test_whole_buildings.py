"""`thuyluc new factory` and `new tower`: from nothing to pumps and tank."""

import json

import pytest

import thuyluc


def started(run, path, *words):
    done = run("new", words[0], path, *words[1:])
    assert done.exit == 0, done.err
    found = json.loads(run("calc", path, "--json", "--units", "tcvn").out)
    return found, thuyluc.load(path)


@pytest.mark.parametrize(
    "words",
    [
        "factory --units tcvn --length 90 --width 30 --height 12 --grade IV --outdoor tank",
        "factory --units us --group 3 --length 100 --width 80 --method nfpa13",
        "factory --units metric --group 1 --length 20 --width 15 --outdoor other --slope 0",
        "factory --units tcvn --length 36 --width 24 --fire-load 2500",
        "tower --units tcvn --storeys 5 --basements 0 --use F4.3 --length 20 --width 14",
        "tower --units metric --storeys 12 --basements 1 --length 16 --width 12",
    ],
)
def test_a_new_building_passes(words, run, tmp_path):
    found, _project = started(run, tmp_path / "a.yaml", *words.split())
    assert found["ok"] and found["warnings"] == []
    assert [one["role"] for one in found["conclusion"]["pumps"]] == ["duty", "standby", "jockey"]
    # The fire load is the engineer's to give.
    assert found["conclusion"]["not_made"] <= len(found["scenarios"])


def test_the_block_is_two_floors_in_the_file(run, tmp_path):
    found, project = started(run, tmp_path / "a.xlsx", "tower", "--units", "tcvn")
    assert len(project.source["sinks"]) * 11 == project.network.sinks.size
    assert sum(one["search"]["results"]["floors"] for one in found["scenarios"]) == 22
    # Table H.5 for 20 storeys of flats; Table H.2 for 39,420 m³, which is stored for 3 h.
    assert found["results"]["building"]["indoor_jets"] == 3
    most = max(one["results"]["tcvn7336"]["volume_needed"] for one in found["scenarios"])
    assert found["conclusion"]["water"] == pytest.approx(most + 25 * 10.8)
    assert found["ok"]


def test_a_building_with_no_row_is_refused_by_name(run, tmp_path):
    done = run("new", "tower", tmp_path / "a.yaml", "--storeys", 30)
    assert done.exit == 2 and "flats of 30 storeys" in done.err
