"""One warehouse, two readers: the summary side by side, and a dossier for each."""

import json
import re

import pytest
import yaml
from pytest import approx

import thuyluc
from helpers.rigs import nfpa, pressure
from helpers.stores import standpipes
from thuyluc.cli import main


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    """9 m racks and K25.2 heads, under a roof of 11 to 11.6 m."""
    path = tmp_path_factory.mktemp("store") / "store.yaml"
    sizes = ["--length", "30", "--width", "24", "--pallet-material", "metal"]
    assert main(["new", "warehouse", str(path), *sizes, "--units", "tcvn", "--lang", "en"]) == 0
    return yaml.safe_load(path.read_text("utf-8"))


def calculated(content):
    return thuyluc.calculate(thuyluc.build(**content))


def changed(content, name, **criteria):
    rows = [
        row | {"criteria": row["criteria"] | criteria} if row["name"] == name else row
        for row in content["scenarios"]
    ]
    return content | {"scenarios": rows}


def dossier(run, tmp_path, content, *options):
    (path := tmp_path / "store.yaml").write_text(yaml.safe_dump(content), "utf-8")
    done = run("report", path, "-o", tmp_path / "a.html", *options)
    page = (tmp_path / "a.html").read_text("utf-8")
    return done, " ".join(
        re.sub(r"<style.*?</style>|<svg.*?</svg>|<[^>]+>", " ", page, flags=re.S).split()
    )


def test_the_starter_passes_both_with_no_own_figure(store):
    result = calculated(store)
    assert {check.ok for check in result.checks()} == {True}
    assert result.warnings() == []
    nfpa, tcvn = result.to_dict()["scenarios"]
    assert (nfpa["method"], tcvn["method"]) == ("nfpa13", "tcvn7336")
    assert (nfpa["criteria"]["own"], nfpa["criteria"]["min_pressure"]) == (
        [],
        approx(0.17237, 1e-4),
    )
    assert tcvn["criteria"]["head_flow"] == approx(5.965 * 1.096)


def test_the_hydrants_flow_under_tcvn_and_the_hose_under_nfpa(store):
    nfpa, tcvn = calculated(store).to_dict(units="us")["scenarios"]
    assert (len(nfpa["open"]), nfpa["demand"]["hose"]) == (12, approx(250))
    assert any(id.startswith("OUT") for id in tcvn["open"])
    [alone] = calculated(store | {"scenarios": store["scenarios"][:1]}).to_dict()["scenarios"]
    assert any(id.startswith("OUT") for id in alone["open"])


def test_each_family_has_its_verdict_and_the_project_serves_both(store):
    result = calculated(changed(store, "NFPA", min_pressure="60 psi"))
    found = result.to_dict()
    nfpa, tcvn = found["standards"]
    assert [(one["family"], one["ok"]) for one in (nfpa, tcvn)] == [("NFPA", False), ("TCVN", True)]
    assert nfpa["conclusion"]["water"] == approx(
        3.6 * found["scenarios"][0]["demand"]["total_flow"], 0.02
    )
    parts = [one["conclusion"] for one in (nfpa, tcvn)]
    assert found["conclusion"]["water"] == approx(max(one["water"] for one in parts))
    for key in ("flow", "pressure"):
        most = max(one["pump_duties"][0][key] for one in parts)
        assert found["conclusion"]["pump_duties"][0][key] == approx(most)
    assert re.search(r"Conclusion +FAIL +Pass +FAIL", result.to_text(language="en"))


def test_the_insurer_reads_nfpa_in_us_units(store, run, tmp_path):
    done, text = dossier(
        run, tmp_path, store, "--scenario", "NFPA", "--units", "us", "--lang", "en"
    )
    assert done.exit == 0
    assert "leave out: TCVN (TCVN 14496:2025)" in text
    assert "take 25 psi" in text and "NFPA 20" in text
    assert not re.search(r"QCVN 02|TCVN 7336|L/s|MPa", text)


def test_the_fire_police_read_tcvn_without_the_other_verdict(store, run, tmp_path):
    content = changed(store, "NFPA", min_pressure="60 psi")
    done, text = dossier(run, tmp_path, content, "--scenario", "2", "--lang", "vi")
    assert done.exit == 0
    assert "không bao gồm: NFPA" in text and "TCVN 14496:2025, 5.6" in text
    assert not re.search("KHÔNG ĐẠT|Hazen|23.3.1", text)
    assert "thuyluc calc" in done.err
    done, text = dossier(run, tmp_path, content, "--scenario", "NFPA", "--json")
    assert (done.exit, json.loads(done.out)["left_out"]) == (1, ["TCVN"])


def test_a_failure_of_the_same_reader_cannot_be_left_out_unsaid(store, run, tmp_path):
    other = changed(store, "TCVN", solid_shelves=True)["scenarios"][1] | {"name": "Shelves"}
    content = store | {"scenarios": [*store["scenarios"], other]}
    _done, text = dossier(run, tmp_path, content, "--scenario", "TCVN", "--lang", "en")
    assert "these fail a check: Shelves" in text


def test_a_foam_calculation_goes_to_its_own_reader(store, tmp_path):
    foam = {
        "type": "nfpa11-foam",
        "volume": 900,
        "fill_time": 4,
        "generator_output": 50,
        "generators": 1,
    }
    result = calculated(store | {"calculations": [foam]})
    assert [one["ok"] for one in result.to_dict()["standards"]] == [False, True]
    thuyluc.report(result, tmp_path / "a.html", language="en", scenarios=["TCVN"])
    assert "Rate of foam" not in (tmp_path / "a.html").read_text("utf-8")


def test_an_unknown_scenario_is_refused(store, tmp_path):
    with pytest.raises(thuyluc.InputError, match='Did you mean "NFPA"'):
        thuyluc.report(calculated(store), tmp_path / "a.html", scenarios=["NFP"])


def test_a_scenario_with_no_demand_counts_side_by_side(run, tmp_path):
    """The standpipes' 750 gpm passes by the demand node, which only the heads are behind."""
    heads = nfpa(2, 2)
    content = standpipes(3, 3, source=pressure(150), options={"demand_at": "M"}, format=1)
    for key in ("nodes", "pipes", "sinks"):
        content[key] += [row for row in heads[key] if row.get("id") != "S"]
    by_tcvn = {"standard": "tcvn7336", "group": "1", "room_height": 10}
    content["scenarios"] = [
        {"name": "Valves", "open": "auto"},
        {"name": "Heads", "open": [row["node"] for row in heads["sinks"]], "criteria": by_tcvn},
    ]
    _done, text = dossier(run, tmp_path, content)
    assert "Greatest demand, with hose 750 gpm" in text
