"""Top-level keys and fields that a plugin adds, and its review of the whole project."""

import json
from dataclasses import replace

import jsonschema
import numpy as np
import pytest
import yaml

import thuyluc
from helpers.plugins import calculated, installing, kind, line, with_kinds
from thuyluc import api
from thuyluc.api import FLOW, LENGTH, Check, Field, Measure, Section, Working, _
from thuyluc.testing import check_plugin

SITE = Section(
    _("Site"),
    (
        Field("meter_flow", FLOW, _("Rated flow"), required=True, above=0),
        Field("height", LENGTH, _("Elevation"), default=3.0),
        Field("plan", "path", _("File")),
    ),
    is_table=False,
)
WELLS = Section(
    _("Sources"), (Field("node", "node", _("Node")), Field("depth", LENGTH, _("Length")))
)
TABLES = ("project", "options", "nodes", "pipes", "sinks", "sources", "scenarios", "criteria")
TAG = Field("tag", "text", _("Id"), default="none")


class Meter(api.Inspector):
    """The site's water meter must pass the largest demand."""

    name, label = "meter", _("General checks")
    project_keys = {"site_data": SITE, "wells": WELLS}
    table_fields = dict.fromkeys(TABLES, (TAG,))

    def review_project(self, result):
        working, site = Working(), result.project.extras["site_data"]
        if site and site["height"] > 100:
            raise api.Refusal(_("The value is blank."), None, "height")
        most = Measure(max((one.demand.flow for one in result.scenarios), default=0.0), FLOW)
        working.keep("largest", _("Demand flow"), most)
        limit = site and Measure(site["meter_flow"], FLOW)
        working.checks.append(Check("meter", _("Rated flow"), most, "<=", limit))
        working.warnings.append(_("There are none."))
        return working

    def chapter(self, result, units):
        yield api.Paragraph(f"Only in the dossier, in {units}")


def job(meter=100, **more):
    site = {"meter_flow": meter, "height": "20 ft", "plan": "bản vẽ/a, b.dxf"}
    wells = [{"node": "H", "depth": 4}, {"node": "S"}]
    return line(site_data=site, wells=wells, defaults={"wells": {"depth": 9}}, **more)


def test_the_values_come_in_si_units():
    extras = thuyluc.build(registry=with_kinds(Meter()), **job()).extras
    assert (extras["site_data"]["meter_flow"], extras["site_data"]["height"]) == pytest.approx(
        (100 / 60_000, 6.096)
    )
    assert extras["wells"] == ({"node": 1, "depth": 4}, {"node": 0, "depth": 9})


def test_keys_that_are_left_out_need_nothing():
    result = calculated(line(), Meter())
    assert [result.project.extras[key] for key in ("site_data", "wells")] == [None, ()]
    assert [(check["id"], check["ok"]) for check in result.to_dict()["checks"]] == [("meter", None)]


def test_a_mistake_under_a_key_has_its_line(tmp_path):
    content = {"format": 1, "site_data": {"hieght": 3, "meter_flow": -1}, **line()}
    (path := tmp_path / "job.yaml").write_text(yaml.safe_dump(content, sort_keys=False))
    with pytest.raises(thuyluc.InputError) as caught:
        thuyluc.load(path, registry=with_kinds(Meter()))
    assert [problem.place.line for problem in caught.value.problems] == [3, 4]
    assert 'Did you mean "height"' in str(caught.value)
    content["site_data"] = {"meter_flow": 1, "height": 200}
    path.write_text(yaml.safe_dump(content, sort_keys=False))
    with pytest.raises(thuyluc.SolveError, match="line 4: The value is blank"):
        thuyluc.calculate(thuyluc.load(path, registry=with_kinds(Meter())))


@pytest.mark.parametrize("language", ["vi", "en", "vi+en"])
@pytest.mark.parametrize("name", ["job.yaml", "job.json", "job.xlsx", "job"])
def test_they_survive_every_format(name, language, tmp_path):
    registry = with_kinds(Meter())
    thuyluc.save(thuyluc.build(registry=registry, **job()), tmp_path / name, language=language)
    project = thuyluc.load(tmp_path / name, registry=registry)
    assert project.extras["wells"] == ({"node": 1, "depth": 4}, {"node": 0, "depth": 9})
    assert project.extras["site_data"]["height"] == pytest.approx(6.096)
    folder = tmp_path / name if name == "job" else tmp_path
    assert project.extras["site_data"]["plan"] == folder / "bản vẽ/a, b.dxf"


@pytest.mark.parametrize(
    "label", ["A label that is far too long for a sheet", "Either/or", "Pipes"]
)
def test_any_label_gives_a_workbook_that_opens(label, tmp_path):
    keys = {"site_data": replace(SITE, label=api.Text(label))}
    registry, content = with_kinds(kind(api.Inspector, project_keys=keys)), {"meter_flow": 60}
    project = thuyluc.build(registry=registry, **line(site_data=content))
    thuyluc.save(project, tmp_path / "job.xlsx", language="en")
    again = thuyluc.load(tmp_path / "job.xlsx", registry=registry)
    assert (again.extras["site_data"]["meter_flow"], again.network.pipes.size) == (
        pytest.approx(1e-3),
        1,
    )


def test_a_key_that_is_gone_leaves_no_csv_file_behind(tmp_path):
    registry = with_kinds(Meter())
    thuyluc.save(thuyluc.build(registry=registry, **job()), tmp_path / "job")
    (tmp_path / "job/wells.dxf").write_text("")
    thuyluc.save(thuyluc.build(registry=registry, **line()), tmp_path / "job")
    assert [path.name for path in tmp_path.glob("job/wells.*")] == ["wells.dxf"]


def test_the_schema_knows_them(run, monkeypatch):
    installing(monkeypatch, Meter())
    schema = json.loads(run("schema").out)
    jsonschema.validate({"format": 1, **job()}, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"format": 1, **line(site_data={"meter": 1})}, schema)


def test_a_field_may_join_any_table():
    content = line(criteria={"standard": "nfpa13", "hazard": "LH"}, scenarios=[{"open": "H"}])
    for table in TABLES:
        rows = content.setdefault(table, {})
        (rows[0] if isinstance(rows, list) else rows)["tag"] = table
    [scenario] = calculated(content, Meter()).scenarios
    project, network = scenario.project, scenario.network
    assert list(network.nodes["tag"]) == ["nodes", "none"]
    found = [project.details, project.options, network.sources[0].values]
    found += [scenario.definition.values, scenario.basis.values]
    tags = [values["tag"] for values in found] + [network.pipes["tag"][0], network.sinks["tag"][0]]
    assert tags == ["project", "options", "sources", "scenarios", "criteria", "pipes", "sinks"]


def test_standards_sinks_and_calculators_see_the_keys():
    def criteria(self, values, setting):
        return api.Criteria(0, 10, 0, 60, min_pressure=setting.extras["site_data"]["height"] * 1e5)

    def discharge(self, sinks, context):
        k = context.extras["site_data"]["meter_flow"] / 1e5**0.5
        return api.Discharge(np.full(sinks.size, k), role="sprinkler")

    def calculate(self, values, setting):
        return Working({"wells": len(setting.extras["wells"])})

    content = job(
        criteria={"standard": "mine"},
        sinks=[{"node": "H", "type": "mine"}],
        calculations=[{"type": "mine"}],
    )
    kinds = [
        kind(api.Standard, criteria=criteria),
        kind(api.SinkType, discharge=discharge),
        kind(api.Calculator, calculate=calculate),
    ]
    found = calculated(content, Meter(), *kinds).to_dict()
    assert found["scenarios"][0]["demand"]["flow"] == pytest.approx(100 * 6.096**0.5)
    assert found["calculations"][0]["results"] == {"wells": 2}


@pytest.mark.parametrize(("meter", "code"), [(80, 0), (79.9, 1)])
def test_a_check_of_the_whole_project_decides_the_verdict(meter, code, run, monkeypatch, tmp_path):
    installing(monkeypatch, Meter())
    scenarios = [{"name": name, "open": "H"} for name in "AB"]
    (path := tmp_path / "job.json").write_text(
        json.dumps({"format": 1, **job(meter, scenarios=scenarios)})
    )
    done = run("calc", path, "--json")
    found = json.loads(done.out)
    assert (done.exit, found["ok"], found["scenarios"][0]["ok"]) == (code, not code, True)
    assert found["results"]["meter"] == {"largest": pytest.approx(80)}
    assert [(check["id"], check["ok"]) for check in found["checks"]] == [("meter", not code)]
    assert found["warnings"] == ["There are none."]
    brief = run("calc", path, "--summary", "--compare", "darcy").out
    assert "Demand flow  80 L/min" in brief and "By darcy, for the whole project" in brief
    assert ("FAIL: Rated flow is 80 L/min" in brief) is bool(code)
    assert "Only in the dossier" not in run("calc", path).out
    assert run("report", path, "-o", tmp_path / "job.html", "--units", "us").exit == code
    page = (tmp_path / "job.html").read_text("utf-8")
    assert page.count("Only in the dossier, in us") == 1
    assert ("FAIL: 1 of" in page) is bool(code)


def test_a_lone_calculator_is_not_reviewed_as_a_building():
    registry = with_kinds(Meter())
    assert (
        thuyluc.tool("tank", units="metric", registry=registry, flow=1, duration=9).findings == []
    )
    alone = thuyluc.build(registry=registry, units="metric", site_data={"meter_flow": 1})
    assert [check.id for check in thuyluc.calculate(alone).checks()] == ["meter"]


def test_a_standard_reviews_once_and_only_a_project_that_follows_it():
    calls = []
    standard = kind(
        api.Standard,
        criteria=lambda *_: api.Criteria(0, 10, 0, 60),
        review_project=lambda self, result: calls.append(len(result.scenarios)) or Working(),
    )
    scenarios = [{"open": "H"}, {"open": "H"}]
    calculated(line(scenarios=scenarios), standard)
    calculated(line(scenarios=scenarios, criteria={"standard": "mine"}), standard)
    assert calls == [2]


def test_sizing_keeps_a_check_of_the_whole_project():
    def review_project(self, result):
        bore = Measure(result.project.network.pipes["bore"].min(), api.BORE)
        return Working(checks=[Check("bore", _("Size"), bore, ">=", Measure(0.04, api.BORE))])

    content = line(sources=[{"node": "S", "type": "fixed-pressure", "pressure": 5}])
    registry = with_kinds(kind(api.Inspector, review_project=review_project))
    sizing = thuyluc.size(thuyluc.build(registry=registry, **content))
    assert (sizing.after.ok, sizing.after.project.network.pipes["nominal"][0]) == (True, 40)


def test_the_checker_tries_the_keys():
    sample = {"site_data": {"meter_flow": 500}, "wells": [{"node": "A", "depth": 2}], "tag": "x"}
    assert check_plugin(Meter(), {"meter": sample}) is None
    with pytest.raises(AssertionError, match=r"meter_flow.* is missing"):
        check_plugin(Meter(), {"meter": {"site_data": {"height": 2}}})


@pytest.mark.parametrize("name", ["job.json", "out/job.yaml", "out/job.xlsx", "out/tables"])
def test_a_file_is_still_found_when_the_project_is_saved_elsewhere(name, tmp_path):
    registry = with_kinds(Meter())
    (tmp_path / "out").mkdir()
    thuyluc.save(thuyluc.build(registry=registry, **job()), first := tmp_path / "first.yaml")
    thuyluc.save(thuyluc.load(first, registry=registry), tmp_path / name)
    plan = thuyluc.load(tmp_path / name, registry=registry).extras["site_data"]["plan"]
    assert plan.resolve() == tmp_path / "bản vẽ/a, b.dxf"


def test_a_node_under_a_key_is_printed_by_its_id():
    text = " ".join(calculated(job(), Meter()).to_text(language="en").split())
    assert "H 4 m S 9 m" in text
