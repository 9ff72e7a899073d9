import json

import pytest

from helpers.paths import CASES


def test_a_batch_goes_on_past_a_bad_file_and_ends_with_one_table(run, tmp_path):
    (bad := tmp_path / "bad.yaml").write_text("format: 1\nunits: si\n")
    done = run("calc", bad, CASES / "three-rows.yaml", CASES / "city-short.yaml")
    assert done.exit == 2
    assert "bad.yaml, line 2" in done.err
    rows = [line for line in done.out.splitlines() if ".yaml" in line]
    assert [("Not calculated" in r, "199.78 gpm" in r, "FAIL" in r).index(True) for r in rows] == [
        0,
        1,
        2,
    ]


def test_a_pattern_is_expanded_and_json_keeps_the_order(run):
    done = run("calc", CASES / "booster*.yaml", "--json")
    projects = json.loads(done.out)["projects"]
    assert (done.exit, [project["exit"] for project in projects]) == (1, [1, 0, 0])
    assert projects[2]["scenarios"][0]["supply"]["available"] == pytest.approx(80.34, abs=0.05)


def test_convert_keeps_one_scenario_when_asked(run, tmp_path, request):
    tower = request.config.rootpath / "docs/examples/roof-tank.yaml"
    assert run("convert", tower, tmp_path / "t.json", "--scenario", 2).exit == 0
    [scenario] = json.loads((tmp_path / "t.json").read_text(encoding="utf-8"))["scenarios"]
    assert scenario["zone"] == "middle"
    assert run("convert", tower, tmp_path / "t.json", "--scenario", 4).exit == 2


def test_a_pass_counts_the_checks_that_were_not_made(run):
    paths = [CASES / "tcvn-branch.yaml", CASES / "three-rows.yaml"]
    projects = json.loads(run("calc", *paths, "--json").out)["projects"]
    rows = [line for line in run("calc", *paths).out.splitlines() if ".yaml" in line]
    for project, row in zip(projects, rows, strict=True):
        unmade = sum(check["ok"] is None for check in project["scenarios"][0]["checks"])
        assert f"Pass, {unmade} not checked" in row
