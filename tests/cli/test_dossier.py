"""What the short dossier shows, against the full one and against figures found by hand."""

import re

import pytest
from matplotlib.figure import Figure as Canvas
from pytest import approx

import thuyluc
from helpers.paths import CASES, EXAMPLES
from helpers.rigs import calculated, node, pressure
from thuyluc.api import Figure, Heading, Sheet
from thuyluc.document.text_writer import write_text
from thuyluc.reporting.dossier import dossier

PUMP = {"from": "T", "to": "P", "type": "pump", "rated_flow": 100, "rated_pressure": 100}


def friction(gpm, feet, bore):
    return 4.52 * gpm**1.85 / (120**1.85 * bore**4.87) * feet


def line(method="nfpa13", **more):
    """A K5.6 head at 25 psi gives 28 gpm. It hangs 2 ft under the end of three like pipes."""
    like = {"size": 2, "length": 10, "fittings": ["elbow-90"]}
    return {
        "format": 1,
        "method": method,
        "units": "us",
        "nodes": [*(node(id) for id in "SABC"), node("H", elevation=-2)],
        "pipes": [
            *({"from": a, "to": b, **like} for a, b in ("SA", "AB", "BC")),
            {"from": "C", "to": "H", "size": 1, "length": 2},
        ],
        "sinks": [{"node": "H", "type": "sprinkler", "k": 5.6, "min_pressure": 25}],
        "sources": [{"node": "S"}],
    } | more


def blocks(result, full=False):
    return dossier(result, result.project.units, None, False, full).blocks


def text(result, language="en", full=False):
    document = dossier(result, result.project.units, None, False, full)
    return " ".join(write_text(document, result.project.wording(language)).split())


def worksheet(result, full=False):
    sheet = next(one for one in blocks(result, full) if isinstance(one, Sheet) and one.compact)
    assert not any(column.stacked for column in sheet.columns)
    return {
        column.symbol or str(column.label): column.numbers(result.project.units)
        if column.dimension
        else list(column.values)
        for column in sheet.columns
    }


def chapters(result, full=False):
    return [str(b.text) for b in blocks(result, full) if isinstance(b, Heading) and b.level == 1]


@pytest.fixture(scope="module")
def tower():
    return thuyluc.calculate(thuyluc.load(EXAMPLES / "tower.yaml"))


def test_a_run_of_like_pipes_is_one_row():
    result = calculated(line())
    rows = worksheet(result)
    assert (rows["End node"], rows["Start node"]) == (["H", "C"], ["C", "S"])
    assert (rows["L"], rows["F"]) == (approx([2, 30]), approx([0, 15], abs=0.01))
    assert rows["Fittings"] == ["", "3E"]
    assert rows["P_f"][1] == approx(friction(28, 45, 2.067), 2e-3)
    assert len(worksheet(result, full=True)["L"]) == 4


def test_a_pipe_of_another_roughness_ends_a_run():
    content = line()
    content["pipes"][0]["c"] = 100
    assert worksheet(calculated(content))["L"] == approx([2, 20, 10])


def test_friction_and_local_loss_stand_apart_under_tcvn():
    rows = worksheet(calculated(line("tcvn7336", options={"local_losses": "20%"})))
    assert rows["P_CB"] == approx([0.2 * loss for loss in rows["P_DĐ"]])
    terms = zip(*(rows[name] for name in ("P_t", "P_e", "P_DĐ", "P_CB")), strict=True)
    assert rows["P_s"] == approx([sum(row) for row in terms])


def test_a_drop_has_its_equivalent_k():
    k = 28 / (25 - 0.866 + friction(28, 2, 1.049)) ** 0.5
    assert re.search(rf"H C 28.00 [\d.]+ {k:.3f}", text(calculated(line())))


@pytest.mark.parametrize("at", ["P", "S"])
def test_every_row_agrees_with_the_next_through_a_pump(at):
    content = line(devices=[PUMP], sources=[{"node": "W", **pressure(10)}])
    content["nodes"] += [node(id) for id in "WTP"]
    content["pipes"] += [{"from": a, "to": b, "size": 3, "length": 20} for a, b in ("WT", "PS")]
    rows = worksheet(calculated(content | {"options": {"demand_at": at}}), full=True)
    assert rows["P_s"][:-1] == approx(rows["P_t"][1:])
    assert rows["P_s"][-1] == approx(10)


def test_only_the_governing_scenario_of_each_kind_is_worked(tower):
    floors = min(tower.scenarios[:2], key=lambda one: one.supply.usable_margin)
    worked = [name for name in chapters(tower) if name.startswith("Calculation: ")]
    assert worked == [f"Calculation: {one.name}" for one in (floors, tower.scenarios[2])]
    assert sum(name.startswith("Calculation: ") for name in chapters(tower, full=True)) == 3


def test_the_order_that_a_reviewer_expects(tower):
    found, said = chapters(tower), text(tower)
    assert (found[1], found[-1]) == ("Design basis and the system", "Conclusion")
    assert found.count("Checks") == said.count("Fire pump: P1") == 1
    for words in (
        ("Every check holds", "Duty pump", "Standby pump", "Jockey pump", "Water to be stored"),
        (" B3 ", " B4 ", " B5 ", " B6 "),
    ):
        places = [said.index(word) for word in words]
        assert places == sorted(places)


def test_a_pump_graph_also_reads_in_cubic_metres_an_hour_and_metres(tower):
    figure = next(b for b in blocks(tower) if isinstance(b, Figure) and "Pump" in str(b.caption))
    figure.draw(canvas := Canvas(), tower.project.wording("vi"))
    own, top, right = canvas.axes
    assert right.get_ylim()[1] == approx(own.get_ylim()[1] * 101.97, 1e-4)
    flow = float(top.get_xticklabels()[1].get_text())
    assert top.get_xticks()[1] == approx((flow / 3.6) ** 1.85)


def starved():
    """The far scenario needs some 25.5 psi, and the near one 7."""
    content = line(sources=[{"node": "S", **pressure(20)}])
    content["sinks"].append({"node": "A", "type": "sprinkler", "k": 5.6, "min_pressure": 7})
    return content | {"scenarios": [{"name": "Near", "open": "A"}, {"name": "Far", "open": "H"}]}


def test_a_failure_names_its_scenario_which_is_worked_through(run, tmp_path):
    result = calculated(starved())
    assert "FAIL: Far: " in text(result)
    assert "Calculation: Far" in chapters(result)
    assert "Calculation: Near" in chapters(result)
    assert "The supply is short by 5.02 psi" in text(result)
    thuyluc.save(result.project, tmp_path / "p.yaml")
    done = run("report", tmp_path / "p.yaml", "-o", tmp_path / "p.html", "--lang", "en")
    assert "FAIL: Far: " in done.out
    assert "Demand at" not in done.out


def test_a_failure_keeps_its_facts_and_loses_its_instruction():
    content = line(sources=[{"node": "S", **pressure(180)}])
    advice = next(c.advice for c in calculated(content).checks() if c.ok is False)
    instruction = [one for one in str(advice).split(". ") if "rating" in one][-1]
    assert "FAIL: Highest pressure" in text(calculated(content))
    assert instruction not in text(calculated(content))


def test_a_rule_that_holds_is_shown_for_the_area_with_least_to_spare(tower):
    """A hydrant governs, beside heads that are well served. The far heads give 0.150 L/(s·m²)."""
    table = next(b for b in blocks(tower) if isinstance(b, Sheet) and "B3" in b.columns[0].values)
    rows = zip(table.columns[1].values, table.columns[2].values, strict=True)
    [shown] = (
        value for label, value in rows if "(F20-A9-3" in str(label) and "ntens" in str(label)
    )
    assert shown.number("tcvn") == approx(1.497 / 10, abs=1e-3)


def test_the_summary_says_that_the_compared_method_fails():
    content = line(sources=[{"node": "S", **pressure(25.05)}], options={"local_losses": "fittings"})
    result = thuyluc.calculate(thuyluc.build(**content), compare="tcvn7336")
    assert result.ok
    assert "Annex B): FAIL" in text(result).split("Design basis")[0]


def test_a_scenario_that_no_pump_serves_sets_no_duty():
    valve = {"from": "A", "to": "V", "type": "prv", "setting": 10}
    content = line(devices=[PUMP | {"to": "S"}, valve], sources=[{"node": "T", **pressure(0)}])
    content["nodes"] += [node("T"), node("V")]
    content["pipes"][1]["from"] = "V"
    result = calculated(content | {"options": {"demand_at": "S"}})
    assert result.to_dict()["conclusion"]["pump_duties"] == []
    assert any("No duty of the pumps" in str(said) for said in result.warnings())


def test_a_narrow_failure_shows_by_how_much():
    content = line(sources=[{"node": "S", **pressure(175.001 - 0.866)}], options={"rating": 175})
    assert re.search(r"175 psi \(out by 0\.00\d+ psi\)", text(calculated(content)))


@pytest.mark.parametrize(("language", "verb"), [("en", "Give the maker"), ("vi", "Hãy")])
def test_a_warning_keeps_its_fact_and_loses_its_instruction(language, verb):
    valve = {"node": "H", "type": "hose-valve", "valve_setting": 150}
    result = calculated(line(sinks=[valve]))
    [warning] = (one for one in result.warnings() if "regulating hose valve" in str(one))
    fact, instruction = result.project.wording(language).line(warning).split(". ")
    assert verb in instruction
    assert fact in text(result, language)
    assert instruction not in text(result, language)


def test_a_comparison_says_where_fittings_are_allowed_for_differently(run):
    printed = run("calc", CASES / "three-rows-on-city.yaml", "--compare", "tcvn7336").out
    assert "allow differently for fittings" in " ".join(printed.split())
