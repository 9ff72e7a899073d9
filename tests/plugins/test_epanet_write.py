"""EPANET, run on the written file as it stands, must find our flows and pressures."""

import re
import warnings

import pytest
import yaml

import thuyluc
from helpers import networks
from helpers.paths import ROOT
from thuyluc.api import FLOW, PRESSURE, Method, Refusal
from thuyluc_plugins.epanet.writing import write_inp

toolkit = pytest.importorskip("epanet.toolkit")

FILES = [
    path
    for path in sorted([*ROOT.glob("tests/cases/*.yaml"), *ROOT.glob("docs/examples/*.yaml")])
    if "\nnodes:" in path.read_text(encoding="utf-8")
]
METHODS = ("nfpa13", "tcvn7336", "darcy")
UNITS = ("us", "metric", "tcvn")
PSI, METRE = 6894.757, 9806.65
FLOW_UNITS = {toolkit.GPM: 6.30902e-5, toolkit.LPM: 1e-3 / 60, toolkit.LPS: 1e-3}


def run_epanet(data, folder):
    """Printed pressures and flows by id, in SI units. Any warning of EPANET's is an error."""
    path = folder / "out.inp"
    path.write_bytes(data)
    handle = toolkit.createproject()
    try:
        with warnings.catch_warnings(record=True) as warned:
            warnings.simplefilter("always")
            toolkit.open(handle, str(path), str(folder / "out.rpt"), "")
            toolkit.openH(handle)
            toolkit.initH(handle, 0)
            toolkit.runH(handle)
        assert toolkit.getstatistic(handle, toolkit.ITERATIONS) < 100
        unit = toolkit.getflowunits(handle)
        pressures = {
            toolkit.getnodeid(handle, at): toolkit.getnodevalue(handle, at, toolkit.PRESSURE)
            * (PSI if unit == toolkit.GPM else METRE)
            for at in range(1, toolkit.getcount(handle, toolkit.NODECOUNT) + 1)
        }
        flows = {
            toolkit.getlinkid(handle, at): toolkit.getlinkvalue(handle, at, toolkit.FLOW)
            * FLOW_UNITS[unit]
            for at in range(1, toolkit.getcount(handle, toolkit.LINKCOUNT) + 1)
        }
        assert not warned or min(pressures.values()) < 0
        toolkit.closeH(handle)
        toolkit.close(handle)
    finally:
        toolkit.deleteproject(handle)
    return pressures, flows


def worst_difference(project, units, folder):
    """Relative to each value; values under 5 kPa or 3 L/min are judged against those."""
    data = write_inp(project, project.wording("en", units))
    pressures, flows = run_epanet(data, folder)
    renamed = {id: name for name, id in re.findall(r"^; (\S+) = (.*)$", data.decode(), re.M)}
    result = thuyluc.calculate(project)
    shown, found = result.to_dict(units=units)["scenarios"][0], [0.0]
    for rows, key, theirs, factor, floor in (
        (shown["nodes"], "pressure", pressures, PRESSURE.factor(units), 5e3),
        (shown["pipes"], "flow", flows, FLOW.factor(units), 5e-5),
    ):
        for row in rows:
            if row[key] is not None:
                ours, name = row[key] * factor, renamed.get(row["id"], row["id"])
                if key == "flow" and ours == 0:
                    # EPANET leaves a trickle in dry loops: under 0.01 L/min.
                    assert abs(theirs[name]) < 0.01 / 60_000
                else:
                    found.append(abs(theirs[name] - ours) / max(abs(ours), floor))
    scenario = result.scenarios[0]
    if scenario.supply and scenario.supply.available > 5e3:
        (offered,) = (value for name, value in pressures.items() if name.endswith("~supply"))
        found.append(abs(offered / scenario.supply.available - 1))
    return max(found)


def each_scenario(content):
    for scenario in content.get("scenarios") or [None]:
        yield content | ({"scenarios": [scenario]} if scenario else {})


@pytest.fixture(autouse=True)
def calculate_once(monkeypatch):
    """The search for a design area is slow, and does not depend on the units."""
    done, calculate = {}, thuyluc.calculate

    def once(project):
        if id(project) not in done:
            done[id(project)] = (project, calculate(project))
        return done[id(project)][1]

    monkeypatch.setattr(thuyluc, "calculate", once)
    monkeypatch.setattr("thuyluc_plugins.epanet.writing.calculate", once)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_case_and_example_in_every_method_and_unit(path, tmp_path, record_property):
    content, found = yaml.safe_load(path.read_text(encoding="utf-8")), []
    for single in each_scenario(content):
        for method in METHODS:
            try:
                project = thuyluc.build(**single | {"method": method})
            except thuyluc.InputError:
                # Not every file has what another method needs.
                continue
            found += [worst_difference(project, units, tmp_path) for units in UNITS]
    record_property("worst", (max(found), len(found)))
    assert max(found) < 2e-4


def pipe(start, end, **more):
    return {"from": start, "to": end, "length": 20, "diameter": 2.067} | more


def head(node, **more):
    return {"node": node, "type": "sprinkler", "k": 5.6, "min_pressure": 10} | more


def small(**changes):
    """S - A, a gap for a device, then B - C - D."""
    content = {
        "format": 1,
        "method": "nfpa13",
        "units": "us",
        "nodes": [{"id": id, "elevation": 3 * at} for at, id in enumerate("SABCD")],
        "pipes": [pipe("S", "A"), pipe("B", "C"), pipe("C", "D")],
        "devices": [{"from": "A", "to": "B", "type": "check-valve"}],
        "sinks": [head("C"), head("D")],
        "sources": [{"node": "S", "type": "flow-test", "static": 90, "residual": 60, "flow": 500}],
    }
    return content | changes


def device(type, **fields):
    return {"from": "A", "to": "B", "type": type} | fields


PUMP = device("pump", rated_flow=50, rated_pressure=40)
REDUCER = device("prv", setting=30)
AT_B = {"demand_at": "B"}
SUSTAINER = device("epanet-valve", diameter=2, minor_loss=3, inlet_setting=89.7)
NO_MINIMUM = [{"node": "D", "type": "epanet-emitter", "flow": 20, "at_pressure": 1}]
ODD = {
    "sustaining valve": small(devices=[SUSTAINER | {"inlet_setting": 50}]),
    "sustaining valve at the demand": small(devices=[SUSTAINER], options={"demand_at": "A"}),
    "sustaining valve wide open": small(devices=[SUSTAINER | {"inlet_setting": 50}], options=AT_B),
    "sustaining valve on the supply": small(
        devices=[SUSTAINER | {"inlet_setting": 85}], sinks=NO_MINIMUM
    ),
    "sustaining valve shut": small(devices=[SUSTAINER], sinks=NO_MINIMUM),
    "sustaining and reducing valve": small(
        devices=[SUSTAINER | {"inlet_setting": 50, "setting": 30}], options=AT_B
    ),
    "reducing valve": small(devices=[REDUCER], options=AT_B),
    "reducing valve wide open": small(devices=[REDUCER]),
    "reducing valves side by side": small(devices=[REDUCER, REDUCER], options=AT_B),
    "reducing valve too low": small(devices=[REDUCER | {"setting": 9}]),
    "pumps side by side": small(devices=[PUMP, PUMP], options=AT_B),
    "standby pump": small(devices=[PUMP, PUMP | {"closed": True}], options=AT_B),
    "pump with a bypass": small(devices=[PUMP, device("check-valve")], options=AT_B),
    "pump too small": small(devices=[PUMP | {"rated_flow": 15}], options=AT_B),
    "pump at its end": small(devices=[PUMP | {"rated_flow": 15}]),
    "sinks on one node": small(sinks=[head("D"), {"node": "D", "type": "fixed-flow", "flow": 50}]),
    "closed, dry and zero-length pipes": small(
        pipes=[pipe("S", "A"), pipe("B", "C", length=0), pipe("C", "D", closed=True)],
        sinks=[head("C")],
    ),
    "head out of reach": small(
        nodes=[{"id": id, "elevation": 400 * (id == "D")} for id in "SABCD"],
        devices=[REDUCER],
    ),
    "backflow preventer": small(
        devices=[device("loss-curve", points=[[0, 6], [30, 6], [500, 9]])], options=AT_B
    ),
    "tank filling backwards": small(
        sinks=[{"node": "D", "type": "sprinkler", "k": 5.6, "min_pressure": 10}],
        sources=[
            {"node": "S", "type": "fixed-pressure", "pressure": 90},
            {"node": "C", "type": "reservoir", "level": 100, "two_way": True},
        ],
    ),
    "unknown supply": small(sources=[{"node": "S"}], options=AT_B),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", ODD)
def test_devices_and_odd_networks(name, method, tmp_path, record_property):
    content = ODD[name] | {"method": method}
    if method == "tcvn7336":
        sized = [{k: v for k, v in p.items() if k != "diameter"} for p in content["pipes"]]
        content["pipes"] = [each | {"size": "DN50"} for each in sized]
    project = thuyluc.build(**content)
    found = [worst_difference(project, units, tmp_path) for units in UNITS]
    record_property("worst", (max(found), len(found)))
    assert max(found) < 2e-4


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("shape", [networks.tree, networks.ring, networks.grid, networks.mesh])
def test_random_networks(shape, seed, tmp_path, record_property):
    project = thuyluc.build(**networks.flipped(shape(seed, velocity_pressure=seed % 2 == 1), seed))
    found = [worst_difference(project, units, tmp_path) for units in UNITS]
    record_property("worst", (max(found), len(found)))
    assert max(found) < 2e-4


def test_a_law_and_a_weight_that_no_method_of_ours_has(tmp_path, monkeypatch):
    method = type(thuyluc.build(**small(method="darcy")).network.method)
    monkeypatch.setattr(method, "loss", lambda self, flow, pipes: 2e7 * flow**1.3)
    monkeypatch.setattr(method, "slope", Method.slope)
    monkeypatch.setattr(method, "weight", lambda self, options: 11500.0)
    project = thuyluc.build(**ODD["reducing valve"] | {"method": "darcy"})
    assert max(worst_difference(project, units, tmp_path) for units in UNITS) < 2e-4


def test_epanet_is_given_real_sizes_and_heads():
    project = thuyluc.build(**small())
    text = write_inp(project, project.wording("en")).decode()
    row = re.search(r"^ \S+ +C +D +(\S+) +(\S+) +(\S+)", text, re.M)
    assert [float(cell) for cell in row.groups()] == pytest.approx([20, 2.067, 120], rel=0.01)
    assert float(re.search(r"\[EMITTERS\].*? D +(\S+)", text, re.S)[1]) == pytest.approx(5.6)


def test_only_options_that_the_desktop_program_of_2_2_knows():
    project = thuyluc.build(**small())
    text = write_inp(project, project.wording("en")).decode()
    options = text.partition("[OPTIONS]")[2].partition("[")[0]
    known = "Units Headloss Specific Emitter Trials Accuracy Headerror Flowchange Damplimit"
    assert set(re.findall(r"^ (\S+)", options, re.M)) <= set(known.split())


def test_a_tall_tree_of_dry_pipes_converges(tmp_path):
    ids = [f"{line}-{at}" for line in range(60) for at in range(20)]
    before = [
        f"{line}-{at - 1}" if at else f"{line - 1}-0" for line in range(60) for at in range(20)
    ]
    content = small(
        nodes=[{"id": "S", "elevation": 0}, *({"id": id, "elevation": 800} for id in ids)],
        pipes=[pipe(*ends) for ends in zip(["S", *before[1:]], ids, strict=True)],
        devices=[],
        sinks=[head("0-9"), head("1-9")],
        sources=[{"node": "S"}],
    )
    project = thuyluc.build(**content)
    pressures, _flows = run_epanet(write_inp(project, project.wording("en")), tmp_path)
    assert min(pressures["0-9"], pressures["1-9"]) == pytest.approx(10 * PSI, rel=1e-3)


def test_ids_and_titles_stay_text(tmp_path):
    ids = ["Đầu phun 1", "Dau_phun_1", "[END];x", "x" * 40, "x" * 41]
    project = thuyluc.build(
        **small(
            title="[END]\n[PIPES]\x1a" + "ố" * 2000,
            nodes=[{"id": id, "elevation": 0} for id in ids],
            pipes=[pipe(ids[at], ids[at + 1], id=f'ống "{at}"') for at in range(4)],
            devices=[],
            sinks=[head(ids[-1])],
            sources=[{"node": ids[0]}],
        )
    )
    assert worst_difference(project, "metric", tmp_path) < 2e-4
    lines = write_inp(project, project.wording("vi")).splitlines()
    assert lines.count(b"[END]") == lines.count(b"[PIPES]") == 1
    assert max(map(len, lines)) < 255
    assert "; Dau_phun_1~2 = Đầu phun 1".encode() in lines


def test_several_scenarios_are_refused_by_name():
    scenarios = [{"name": "near", "open": ["C"]}, {"name": "far", "open": ["D"]}]
    project = thuyluc.build(**small(scenarios=scenarios))
    with pytest.raises(Refusal) as refused:
        write_inp(project, project.wording("en"))
    assert "near, far" in str(refused.value.cause)
    assert "--scenario" in str(refused.value.mend)
