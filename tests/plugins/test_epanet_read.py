"""Reading EPANET files: every pressure is compared with EPANET's own."""

import random

import pytest

import thuyluc
from helpers.inp_files import epanet_psi, our_psi, saved
from helpers.paths import ROOT
from thuyluc.api import InputError

LOOP = """[TITLE]
Mạng vòng
[JUNCTIONS]
A 10 0
B 20 150
C 15 200
D 30 100 ; the far corner
[RESERVOIRS]
R 200
[PIPES]
1 R A 1000 10 120
2 A B 800 6 110 4.5
3 A C 900 6 100
4 B D 700 4 130
5 C D 600 4 120 0 Open
"""
PUMPED = LOOP + "[RESERVOIRS]\nW 50\n[PUMPS]\nP W D {}\n[CURVES]\n{}\n"
ONE_POINT = PUMPED.format("HEAD K", "K 300 160")
TANK = LOOP + "[TANKS]\nT {} 40 0\n[PIPES]\n6 T D 300 6 120\n7 C T 300 4 120\n"
VALVE = LOOP + "[JUNCTIONS]\nE 5 0\nF 5 120\n[PIPES]\n6 E F 100 4 120\n8 D F 3000 2 120\n"
VALVE += "[VALVES]\nV A E 3 {}\n"
GPV = VALVE.format("GPV G 5") + "[CURVES]\n{}\n"
SUSTAINED = VALVE.format("PSV {} 3") + "[RESERVOIRS]\nW 60\n[PIPES]\n9 F W 100 4 120\n"
BENT, OPENING = "G 0 0\nG 50 2\nG 200 20", "G 20 9\nG 200 20"
METRIC = """[JUNCTIONS]
A 3 0
B 6 {flow}
C 5 {flow}
[RESERVOIRS]
R 70
[PIPES]
1 R A 300 150 {rough} 2
2 A B 200 100 {rough}
[VALVES]
V A C 80 PRV 30
[OPTIONS]
Units {unit}
"""
SI = METRIC.format(flow=12, rough=120, unit="LPS")
CASES = {
    "loop": LOOP,
    "gravity": LOOP + "[OPTIONS]\nSpecific Gravity 1.2\n[EMITTERS]\nD 8\n",
    "demands": LOOP + "[DEMANDS]\nB 40\nB 60 P\nD -90\n[PATTERNS]\nP 2\n1 0.5 3\n",
    "pattern start": LOOP
    + "[PATTERNS]\nX 1 0.4\nX 1.7\n[TIMES]\nPattern Timestep 0:30\nPattern Start 150 min\n"
    + "[OPTIONS]\nPattern X\nDemand Multiplier 1.1\n",
    "head pattern": LOOP.replace("R 200", "R 200 H") + "[PATTERNS]\nH 1.2\n",
    "emitters": LOOP + "[EMITTERS]\nD 3\nA 1\n[OPTIONS]\nEmitter Exponent 0.8\n",
    "steep emitter": LOOP + "[EMITTERS]\nD 0.5\n[OPTIONS]\nEmitter Exponent 1.3\n",
    "tank": TANK.format("150 10 0 20"),
    "full tank": TANK.format("150 20 0 20"),
    "full tank draining": TANK.format("190 20 0 20"),
    "overflowing tank": TANK.format("150 20 0 20").replace("40 0", "40 0 * YES"),
    "empty tank": TANK.format("210 5 5 20"),
    "empty tank filling": TANK.format("150 5 5 20"),
    "no demand": TANK.format("150 10 0 20") + "[DEMANDS]\nB 0\nC 0\nD 0\n",
    "one point": ONE_POINT,
    "three points": PUMPED.format("HEAD K SPEED 1.1", "K 0 220\nK 200 180\nK 500 60"),
    "three lines": PUMPED.format("HEAD K", "K 50 220\nK 200 180\nK 500 60"),
    "past the lines": PUMPED.format("HEAD K SPEED 0.95", "K 0 260\nK 50 250\nK 90 240\nK 99 235"),
    "weak pump": PUMPED.format("HEAD K", "K 300 40"),
    "power": PUMPED.format("POWER 15 SPEED 0.9", ""),
    "speed pattern": PUMPED.format("HEAD K PATTERN S", "K 300 160")
    + "[PATTERNS]\nS 1.2\n[STATUS]\nP Closed\n",
    "opened pump": PUMPED.format("HEAD K SPEED 1.3", "K 300 160") + "[STATUS]\nP Open\n",
    "closed pump": ONE_POINT + "[STATUS]\nP Closed\n",
    "pump speed": ONE_POINT + "[STATUS]\nP 1.2\n",
    "check valves": LOOP + "[PIPES]\n6 D A 100 6 120 CV\n7 A D 900 3 120 2 CV\n",
    "closed pipe": LOOP + "[STATUS]\n4 Closed\n",
    "prv": VALVE.format("PRV 50 3"),
    "prv wide open": VALVE.format("PRV 150 3"),
    "prv reset": VALVE.format("PRV 50") + "[STATUS]\nV 60\n",
    "tcv": VALVE.format("TCV 25 3"),
    "gpv": GPV.format(BENT),
    "gpv backwards": GPV.format(BENT).replace("V A E", "V E A"),
    "gpv past its curve": GPV.format("G 0 0\nG 10 1\nG 30 5"),
    "gpv before its curve": GPV.format("G 200 20\nG 300 28"),
    "gpv with an opening loss": GPV.format(OPENING),
    "gpv with an opening loss, backwards": GPV.format(OPENING).replace("V A E", "V E A"),
    "open gpv": GPV.format(BENT) + "[STATUS]\nV Open\n",
    "closed gpv": GPV.format("G 0 9\nG 9 5").replace("F 5 120", "F 5 20") + "[STATUS]\nV Closed\n",
    "metric gpv": SI.replace("PRV 30", "GPV G") + "Specific Gravity 1.2\n[CURVES]\nG 0 0\nG 20 9\n",
    "fcv": VALVE.format("FCV 100 3"),
    "fcv wide open": VALVE.format("FCV 900 3"),
    "fcv backwards": VALVE.format("FCV 10 3").replace("V A E", "V E A"),
    "open fcv": VALVE.format("FCV 10 8") + "[STATUS]\nV Open\n",
    "psv": SUSTAINED.format(78),
    "psv wide open": SUSTAINED.format(40),
    "psv shut": SUSTAINED.format(90),
    "psv backwards": SUSTAINED.format(10).replace("V A E", "V E A"),
    "psv reset": SUSTAINED.format(40) + "[STATUS]\nV 78\n",
    "open psv": SUSTAINED.format(90) + "[STATUS]\nV Open\n",
    "closed psv": VALVE.format("PSV 10").replace("F 5 120", "F 5 20") + "[STATUS]\nV Closed\n",
    "level controls": TANK.format("150 10 0 20")
    + "[CONTROLS]\nLINK 6 CLOSED IF NODE T ABOVE 10\nLINK 3 CLOSED IF NODE T BELOW 9\n",
    "time controls": ONE_POINT
    + "[TIMES]\nStart ClockTime 6 pm\n[CONTROLS]\nLINK P 1.2 AT TIME 0\n"
    + "LINK 4 CLOSED AT CLOCKTIME 18:00\nLINK 3 CLOSED AT TIME 1\n",
    "rules": LOOP + "[RULES]\nRULE 1\nIF SYSTEM TIME >= 0\nTHEN PIPE 4 STATUS IS CLOSED\n",
    "metric gravity": SI + "Specific Gravity 1.2\n[EMITTERS]\nB 1.5\n",
    "kilopascals": SI.replace("PRV 30", "PRV 300") + "Pressure kPa\n[EMITTERS]\nB 1.5\n",
    "manning": METRIC.format(flow=12, rough=0.012, unit="LPS") + "Headloss C-M\n",
    "darcy": METRIC.format(flow=12, rough=0.2, unit="LPS") + "Headloss D-W\n",
    "darcy us": LOOP.replace(" 1000 10 120", " 1000 10 0.5") + "[OPTIONS]\nHeadloss D-W\n",
    "viscous": METRIC.format(flow=12, rough=0.2, unit="LPS") + "Headloss D-W\nViscosity 80\n",
    **{
        unit: METRIC.format(flow=flow, rough=120, unit=unit)
        for unit, flow in {"LPM": 700, "MLD": 1, "CMH": 40, "CMD": 999, "CMS": 0.012}.items()
    },
    **{
        unit: f"{LOOP}[OPTIONS]\nUnits {unit}\nDemand Multiplier {share}\n"
        for unit, share in {"CFS": 0.003, "MGD": 0.002, "IMGD": 0.002, "AFD": 0.005}.items()
    },
}


def said(path):
    return " ".join(thuyluc.calculate(thuyluc.load(path)).to_dict()["warnings"])


@pytest.mark.parametrize("name", CASES)
def test_pressures_are_epanets(name, tmp_path):
    path = saved(tmp_path, CASES[name])
    expected, found = epanet_psi(path), our_psi(path)
    assert {node: found[node] for node in expected} == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize(
    "name",
    [
        *("three points", "check valves", "kilopascals", "power", "gpv with an opening loss"),
        *("fcv", "psv"),
    ],
)
def test_conversion_to_yaml_keeps_the_pressures(name, tmp_path):
    path, copy = saved(tmp_path, CASES[name]), tmp_path / "copy.yaml"
    thuyluc.save(thuyluc.load(path), copy)
    assert our_psi(copy) == pytest.approx(our_psi(path))


@pytest.mark.parametrize(
    ("added", "cause"),
    [
        *((f"[VALVES]\nV B C 4 {kind} 5", kind) for kind in ("PBV", "PCV")),
        ("[VALVES]\nV B C 4 GPV G", "CURVES"),
        ("[VALVES]\nV B C 4 GPV G\n[CURVES]\nG 9 9", "two points or more"),
        ("[VALVES]\nV B C 4 GPV G\n[CURVES]\nG 0 9\nG 9 5", "never fall"),
        ("[OPTIONS]\nDemand Model PDA", "PDA"),
        ("[LEAKAGE]\n2 1.5 0", "LEAKAGE"),
        ("[CONTROLS]\nLINK 4 CLOSED IF NODE B ABOVE 20", "control on the pressure"),
        ("[PIPES]\n9 A Z 10 4 120", '"Z" is not in'),
        ("[PIPES]\n9 A D 10,5 4 120", "not a number"),
        ("[PIPES]\n9 A D 10 -4 120", "out of range"),
        ("[DEMANDS]\nB 5 Night", "PATTERNS"),
        ("\n[PIPS]", "PIPES"),
    ],
)
def test_refusals_have_their_line(added, cause, tmp_path):
    with pytest.raises(InputError, match=rf"network.inp, line 17: .*{cause}"):
        thuyluc.load(saved(tmp_path, LOOP + added))


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (CASES["rules"], "[RULES] is left out"),
        (CASES["time controls"], "do not act at time zero (1)"),
        (CASES["past the lines"], "Pump P runs outside its curve"),
        (GPV.format("G 300 1\nG 400 30"), "valve V runs below zero"),
        (LOOP + "[QUALITY]\nA 1\n", "QUALITY"),
        (LOOP.replace("D 30", "D 195"), "The pressure runs out at: D."),
    ],
)
def test_what_differs_is_named(text, warning, tmp_path):
    assert warning in said(saved(tmp_path, text))


@pytest.mark.parametrize(
    "link", ["", "[PIPES]\n9 D X 9 4 120 Closed", "[VALVES]\n9 D X 4 TCV 1\n[STATUS]\n9 Closed"]
)
def test_junctions_cut_off_without_demand_change_nothing(link, tmp_path):
    expected = epanet_psi(saved(tmp_path, LOOP))
    cut_off = f"{LOOP}[JUNCTIONS]\nX 0\nY 0\n[PIPES]\n8 X Y 9 4 120\n{link}"
    found = our_psi(saved(tmp_path, cut_off))
    assert {node: found[node] for node in expected} == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize(
    "name", ["docs/examples/office", "docs/examples/car-park", "tests/cases/three-rows-on-city"]
)
def test_our_own_files_read_back(name, tmp_path):
    path = tmp_path / "ours.inp"
    thuyluc.save(thuyluc.load(ROOT / f"{name}.yaml"), path)
    expected, found = epanet_psi(path), our_psi(path)
    expected = {node: psi for node, psi in expected.items() if "~R" not in node}
    assert {node: found[node] for node in expected} == pytest.approx(expected, abs=0.01)
    assert not any(word in said(path) for word in ("REPORT", "shorter than"))


def test_metric_power_is_in_kilowatts(tmp_path):
    path = saved(tmp_path, SI + "[RESERVOIRS]\nW 0\n[PUMPS]\nP W B POWER 10\n")
    [pump] = [
        device
        for device in thuyluc.calculate(thuyluc.load(path)).to_dict()["scenarios"][0]["devices"]
        if device["id"] == "P"
    ]
    watts = 9802 * pump["flow"] / 60_000 * pump["results"]["head"]
    assert watts == pytest.approx(10_000, rel=1e-3)
    assert "POWER is read in kW" in said(path)


def test_utf16_and_coordinates(tmp_path):
    project = thuyluc.load(saved(tmp_path, LOOP + "[COORDINATES]\nA 10 20\n", "utf-16"))
    assert project.title == "Mạng vòng"
    assert project.network.nodes["y"][0] == pytest.approx(6.096)


def test_an_ordinary_project_takes_a_stated_c(tmp_path):
    project = thuyluc.build(
        method="epanet",
        units="us",
        nodes=[{"id": "R", "elevation": 0}, {"id": "A", "elevation": 0}],
        pipes=[{"from": "R", "to": "A", "length": 100, "diameter": 2}],
        sinks=[{"node": "A", "type": "fixed-flow", "flow": 100, "min_pressure": 10}],
        sources=[{"node": "R"}],
    )
    feet = 4.727 * 100 * (100 / 448.831 / 120) ** 1.852 / (2 / 12) ** 4.871
    demand = thuyluc.calculate(project).to_dict()["scenarios"][0]["demand"]
    assert demand["pressure"] == pytest.approx(10 + 0.4333 * feet, abs=1e-3)
    assert "take C = 120" in " ".join(
        map(thuyluc.api.Wording("en", "us").line, project.assumptions)
    )


def test_mangled_files_give_only_input_errors(tmp_path):
    chance, refused = random.Random(6), 0
    junk = [
        "",
        "0",
        "-1",
        "1e999",
        "1e-300",
        "nan",
        "[",
        '"',
        '""',
        "\n",
        ";",
        "1:2:3:4",
        "CV",
        "A",
    ]
    for _round in range(400):
        words = chance.choice(list(CASES.values())).replace("\n", " \n ").split(" ")
        for _slip in range(chance.randint(1, 3)):
            words[chance.randrange(len(words))] = chance.choice(junk + words[-9:])
        try:
            thuyluc.load(saved(tmp_path, " ".join(words)))
        except InputError as error:
            assert "network.inp" in str(error)
            refused += 1
    assert refused > 200
