"""Any project means the same in every format."""

from itertools import permutations

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from helpers.paths import ROOT
from thuyluc import InputError, build, calculate, load
from thuyluc.interfaces.schema import sections
from thuyluc.project.content import content_of
from thuyluc.project.files import save
from thuyluc.project.reading.text_values import as_text
from thuyluc.reporting.json_result import ResultSerializer

PROJECTS = sorted([*ROOT.glob("tests/cases/*.yaml"), *ROOT.glob("docs/examples/*.yaml")])
SUFFIXES = (".yaml", ".json", ".xlsx", "")
AWKWARD = (
    *("01", "1.0", "1.10", "1,5", "1,500", "1e3", "3/4", "1-2", "2026-01-02", "NO", "true", "null"),
    *("=1+1", "+A", "-", "@B", "'C", '"D"', "a, b", "a;b", "a\tb", "a\nb", "a|b", "x=1", "#N"),
    *("#1", "id", "key", "Đầu phun 1", "_x0041_", "<r>&</r>", "🔥", "−1", "sep=;"),
)
TEXTS = st.one_of(st.sampled_from(AWKWARD), st.text(min_size=1, max_size=12)).filter(as_text)
LANGUAGES = st.sampled_from(["vi", "en", "vi+en", "en+vi"])
CURVE = [[0, 140], [500, "6.5 bar"], ["750 gpm", 70]]
READINGS = [{"flow": 1000, "residual": 60}, {"flow": "5000 L/min", "residual": 46.5}]
PUMP = {"rated_flow": 500, "rated_pressure": 100}
DEVICES = {
    "pump": {"curve": CURVE, "efficiency": 0.7, "model": "=X, 1"},
    "control-valve": {"xi": 2.3e-7},
    "check-valve": {"loss": "0.1 bar", "at_flow": 500},
    "prv": {"setting": 80},
    "loss-curve": {"points": [[0, 1], [500, 4.026]]},
    "orifice": {"bore": "40 mm", "pipe_bore": 2.067},
    "epanet-pump": {"flows": [0, 500, 750], "heads": [300, 230.125, "50 m"]},
    "epanet-valve": {"diameter": 4.026, "minor_loss": 2, "one_way": True},
}
SINKS = {
    "sprinkler": {"k": 5.6, "min_pressure": 7},
    "drencher": {"k": 5.6, "min_flow": "80 L/min"},
    "hydrant": {"preset": "DN50/13"},
    "outdoor-hydrant": {"flow": "10 L/s"},
    "foam-generator": {"flow": 50, "pressure": "3 bar"},
    "hose-valve": {"pattern": "angle", "valve_size": "DN65", "valve_setting": "9 bar"},
    "in-rack": {"k": 8, "rack": "R 1", "min_pressure": 15},
    "fixed-flow": {"flow": 12.345},
    "epanet-emitter": {"flow": 20, "at_pressure": 10},
}
SOURCES = {
    "fixed-pressure": {"pressure": 90},
    "flow-test": {"static": 80, "readings": READINGS, "derating": "10%", "date": "2026-01-02"},
    "curve": {"curve": CURVE},
    "pump": {**PUMP, "efficiency": 70, "from_tank": True},
    "gravity-tank": {"height": "60 m", "volume": "50 m3"},
    "reservoir": {"level": 200, "two_way": False},
    "epanet-level": {"level": 200},
}
CALCULATIONS = {
    "fire-water": {"use": "F4.3", "storeys": 6, "volume": "9000 m3", "room_height": "4 m"},
    "nfpa11-foam": {"volume": "900 m3", "fill_time": 4, "generator_output": "3500 cfm"},
    "high-expansion-foam": {
        "volume": "1000 m3",
        "room_height": "6 m",
        "fuel": "hydrocarbon",
        "generator_flow": "200 L/min",
        "expansion": 600,
        "fill_time": 10,
        "concentration": 0.06,
        "openings": False,
    },
    "flow-test": {
        "static": 80,
        "residual": 50,
        "pitot": [25, "1,2 bar"],
        "diameter": [2.5, 2.125],
        "coefficient": [0.9, 0.8],
    },
    "pipe-schedule": {"hazard": "light", "height": 30, "area": 3000, "existing": True},
    "pipe": {"flow": 100, "length": 50, "size": "1 1/4", "fittings": "2E T", "method": "nfpa13"},
    "pump-test": {
        **PUMP,
        "readings": [
            {"flow": flow, "discharge": discharge, "suction": -2}
            for flow, discharge in ((0, 120), (500, 100), (750, 70))
        ],
    },
    "pump-speed": {"rated_speed": 2900, "speed": 1450, "flow": 500},
    "pump-choice": {"flow": 450, "pressure": 80, "pumps": [{**PUMP, "curve": CURVE}, PUMP]},
    "pump-power": {"flow": 500, "pressure": 100, "efficiency": "72.5%"},
    "jockey-pump": {"churn_pressure": 120},
    "tank": {"flow": 500, "duration": "1 h", "others": [{"name": "Hose, 1", "flow": 100}]},
    "tank-height": {"pressure": 40, "elevation": -3.5},
}
CRITERIA = {"standard": "nfpa13", "hazard": "OH1", "ceiling_height": "3,5 m"}
OWN_CRITERIA = [{"hazard": "LH", "monitored": True}, {**CRITERIA, "density": 0.125}]


def typed(table, kind):
    return {"type": kind, **table[kind]}


def network(names, device, sink, source, pipe=(), **more):
    feed, valve, head, other = names
    return build(
        **{"method": "nfpa13", "units": "us", **more},
        nodes=[{"id": name, "elevation": -1.125 * at} for at, name in enumerate(names)],
        devices=[{"id": other, "from": feed, "to": valve, **typed(DEVICES, device)}],
        pipes=[
            {"id": head, "from": valve, "to": head, "length": 10, "size": "2", **dict(pipe)},
            {"from": head, "to": other, "length": "3 m", "size": "DN50"},
        ],
        sinks=[{"node": node, **typed(SINKS, sink)} for node in (head, other)],
        sources=[{"node": feed, **typed(SOURCES, source)}],
    )


@st.composite
def networks(draw):
    def maybe(**strategies):
        return draw(st.fixed_dictionaries({}, optional=strategies))

    names = draw(st.lists(TEXTS, min_size=4, max_size=4, unique_by=lambda n: as_text(n).lower()))
    number = st.one_of(st.floats(1e-7, 90), st.integers(1, 99_999).map(lambda n: n / 1000))
    length = st.one_of(number, st.builds("{:.2f}{}".format, number, st.sampled_from([" m", "'"])))
    fittings = st.lists(st.sampled_from(["E", "tee", "2 gate-valve"]), max_size=3)
    pipe = {"extra_length": length, "fittings": fittings, "locked": st.booleans()}
    scenario = {"open": [names[2]], **maybe(name=TEXTS, criteria=st.sampled_from(OWN_CRITERIA))}
    position = {"x": draw(length), "y": 2}
    more = maybe(title=TEXTS, criteria=st.just(CRITERIA))
    if "criteria" in scenario:
        more["criteria"] = CRITERIA
    return network(
        names,
        *(draw(st.sampled_from(list(table))) for table in (DEVICES, SINKS, SOURCES)),
        maybe(length=length, **pipe),
        project=maybe(name=TEXTS, date=TEXTS, revision=TEXTS, notes=TEXTS),
        options=maybe(demand_at=st.just(names[1]), local_losses=st.sampled_from([0.2, 20, "0.5%"])),
        defaults={"pipes": maybe(**pipe), "sinks": maybe(model=TEXTS), "nodes": position},
        scenarios=[scenario],
        **more,
    )


def result(project):
    plain = ResultSerializer(project.wording("en")).result(calculate(project))
    # Warnings and slips name the file and line.
    plain["checks"] = [
        {key: check[key] for key in ("id", "ok", "value")} for check in plain["checks"]
    ]
    return {**plain, "warnings": len(plain["warnings"])}


def survives(project, folder, suffixes, language):
    copy, content = project, content_of(project)
    for at, suffix in enumerate(suffixes):
        save(copy, folder / f"copy{at}{suffix}", language=language)
        copy = load(folder / f"copy{at}{suffix}")
        assert content_of(copy) == content, suffix or "CSV"
    assert result(copy) == result(project)


def test_the_samples_cover_every_type():
    known = sections(network("ABCD", "prv", "sprinkler", "curve").registry)
    samples = {"devices": DEVICES, "sinks": SINKS, "sources": SOURCES, "calculations": CALCULATIONS}
    for name, table in samples.items():
        # An inflow cannot be a network's only source, and the example plugin may be installed.
        assert set(table) == set(known[name].kinds) - {"epanet-inflow", "en12845-water"}


@pytest.mark.parametrize("path", PROJECTS, ids=lambda path: path.stem)
def test_every_case_and_example_survives(path, tmp_path):
    project = load(path)
    save(project, tmp_path / "en.xlsx", language="en")
    assert content_of(load(tmp_path / "en.xlsx")) == content_of(project)
    survives(project, tmp_path, (".xlsx", "", ".json"), "vi")


@pytest.mark.parametrize("suffixes", list(permutations(SUFFIXES, 2)), ids=str)
def test_calculations_alone_survive_each_conversion(suffixes, tmp_path):
    rows = [{"name": f"={kind}", **typed(CALCULATIONS, kind)} for kind in CALCULATIONS]
    survives(build(units="us", calculations=rows), tmp_path, suffixes, "vi+en")


@pytest.mark.parametrize("at", range(0, len(AWKWARD), 3))
def test_awkward_names_and_every_type_survive(at, tmp_path):
    names = (*AWKWARD, "X", "Y", "Z")[at : at + 4]
    kinds = [list(table)[at // 3 % len(table)] for table in (DEVICES, SINKS, SOURCES)]
    details = dict(zip(("name", "site", "date", "revision"), names, strict=True))
    project = network(names, *kinds, title=names[0], project=details)
    survives(project, tmp_path, (".xlsx", ""), ("vi", "en")[at % 2])


# Shrinking would write workbooks for minutes.
@settings(max_examples=12, phases=[Phase.generate], suppress_health_check=[HealthCheck.too_slow])
@given(project=networks(), suffixes=st.permutations(SUFFIXES), language=LANGUAGES)
def test_any_project_survives(tmp_path_factory, project, suffixes, language):
    survives(project, tmp_path_factory.mktemp("copies"), suffixes, language)


@pytest.mark.parametrize("name", ["copy.xlsx", "copy"])
def test_what_a_cell_cannot_hold_is_refused_and_nothing_is_written(name, tmp_path):
    names = ["A", "B", "C, D", "E"]
    project = network(names, "prv", "sprinkler", "curve", scenarios=[{"open": names[2:]}])
    with pytest.raises(InputError, match="cannot share a cell"):
        save(project, tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_text_that_spells_a_formula_error_survives_a_workbook_but_is_refused_as_csv(tmp_path):
    project = network("ABCD", "prv", "sprinkler", "curve", title="#N/A")
    survives(project, tmp_path, (".xlsx",), "en")
    with pytest.raises(InputError, match="error of a formula"):
        save(project, tmp_path / "copy")
