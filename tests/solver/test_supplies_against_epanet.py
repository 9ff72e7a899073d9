"""On a real supply, EPANET must find the same operating point."""

import numpy as np
import pytest

import thuyluc
from helpers.epanet_runner import CUBIC_FOOT_PER_SECOND, PSI_PER_FOOT, epanet, matching_c

PSI, GPM = 6894.757293168, 3.785411784e-3 / 60
#: EPANET's emitters and valve settings count this many psi to the foot.
THEIR_PSI_PER_FOOT = 0.4333
HEIGHTS = {"S": 0, "M": 0, "D": 0, "A": 10, "B": 20, "C": 25, "E": 15, "T": 5, "U": 5, "H": 5}
RING = [("D", "A", 4), ("A", "B", 3), ("B", "C", 2.5), ("C", "E", 2.5), ("E", "A", 3)]
CURVE = [[0, 90], [250, 85], [500, 70], [750, 48]]
SMALL_CURVE = [[0, 80], [150, 72], [300, 50], [450, 20]]


def city(node, static, residual, flow=1000):
    return {"node": node, "type": "flow-test", "static": static, "residual": residual, "flow": flow}


def fixed(node, pressure):
    return {"node": node, "type": "fixed-pressure", "pressure": pressure}


def device(kind, start="S", end="D", **values):
    return {"type": kind, "from": start, "to": end, **values}


def pump(start="S", end="D", curve=CURVE, **values):
    flow, pressure = curve[2]
    return device(
        "pump", start, end, curve=curve, rated_flow=flow, rated_pressure=pressure, **values
    )


CHECK = device("check-valve", loss=4, at_flow=500)
BACKFLOW = device("loss-curve", points=[[0, 6], [200, 7], [500, 9], [1000, 16]])
TANK = {"node": "D", "type": "gravity-tank", "height": 190, "loss": 25, "at_flow": 500}


def prv(setting, start="S"):
    return device("prv", start, setting=setting, loss=5, at_flow=500)


#: Sources, devices, more pipes, and which devices and sources pass water.
SUPPLIES = {
    "booster": ([city("S", 40, 25)], [pump()], [], "++"),
    "series": ([fixed("S", 5)], [pump("S", "M"), pump("M", "D")], [], "+++"),
    "parallel": ([city("S", 40, 25)], [pump(), pump(curve=SMALL_CURVE)], [], "+++"),
    "parallel, one held shut": (
        [fixed("S", 10)],
        [pump(), pump(curve=[[0, 40], [100, 36], [200, 30], [300, 20]])],
        [],
        "+-+",
    ),
    "slower": ([fixed("S", 20)], [pump(rated_speed=1800, speed=1500)], [], "++"),
    "faster": ([fixed("S", 20)], [pump(rated_speed=1800, speed=1950)], [], "++"),
    "bypass shut": ([city("S", 40, 25)], [pump(), CHECK], [], "+-+"),
    "check valve open": ([city("S", 80, 50)], [CHECK], [], "++"),
    # The head at H keeps S flowing: between two shut links EPANET's pressure is arbitrary.
    "check valve shut": ([city("S", 40, 30), city("D", 100, 80)], [CHECK], [("S", "H", 2)], "-++"),
    "prv regulating": ([city("S", 150, 120)], [prv(70)], [], "++"),
    "prv open": ([city("S", 70, 50)], [prv(100)], [], "++"),
    "prv shut": ([fixed("S", 150), city("T", 100, 80)], [prv(40)], [("T", "A", 4)], "--+"),
    "prv beside a main": (
        [fixed("S", 150), city("T", 80, 30, 500)],
        [prv(70)],
        [("T", "C", 3)],
        "+++",
    ),
    "pump and prv": ([fixed("S", 60)], [pump("S", "M"), prv(80, "M")], [], "+++"),
    "backflow preventer": ([city("S", 80, 50)], [BACKFLOW], [], "++"),
    "orifice backwards": ([city("S", 80, 50)], [device("orifice", "D", "S", k=150)], [], "++"),
    "two at one node": ([TANK, city("D", 75, 50)], [], [], "++"),
    "weaker at one node": ([TANK, city("D", 40, 30)], [], [], "+-"),
    "two at two nodes": ([city("D", 80, 50), city("T", 78, 55)], [], [("T", "C", 3)], "++"),
    "weaker at another node": ([city("D", 90, 70), city("T", 30, 20)], [], [("T", "C", 3)], "+-"),
    "two pumped sides": (
        [city("S", 40, 25), fixed("T", 25)],
        [pump(), pump("T", "U", SMALL_CURVE)],
        [("U", "C", 3)],
        "++++",
    ),
}


def ring(sources, devices, more):
    pipes = [
        {"id": a + b, "from": a, "to": b, "length": 120, "diameter": bore, "c": 120}
        for a, b, bore in RING + more
    ]
    used = {link[end] for link in pipes + devices for end in ("from", "to")}
    return {
        "method": "nfpa13",
        "units": "us",
        "options": {"demand_at": "D"},
        "nodes": [{"id": name, "elevation": z} for name, z in HEIGHTS.items() if name in used],
        "pipes": pipes,
        "devices": devices,
        "sinks": [
            {"node": name, "type": "sprinkler", "k": 19.6, "min_pressure": 7}
            for name in "BCEH"
            if name in used
        ],
        "sources": sources,
    }


def input_file(project, flows):
    """Curves become pumps of many points, and every source has a check valve."""
    heights = {node["id"]: node["elevation"] for node in project["nodes"]}
    parts = {name: [] for name in ("RESERVOIRS", "PIPES", "PUMPS", "VALVES", "CURVES")}

    def add_pump(name, start, end, points, speed=1.0):
        known, pressures = np.array(points, float).T
        for flow in np.union1d(np.linspace(0, known[-1], 151).round(6), known):
            head = np.interp(flow**1.85, known**1.85, pressures) / PSI_PER_FOOT
            parts["CURVES"].append(f"{name} {flow} {head}")
        parts["PUMPS"].append(f"{name} {start} {end} HEAD {name} SPEED {speed}")

    def minor_loss(loss, flow):
        """EPANET's coefficient for a bore of one foot."""
        return loss / PSI_PER_FOOT / (0.02517 * (flow / CUBIC_FOOT_PER_SECOND) ** 2)

    for number, source in enumerate(project["sources"]):
        name, node = f"source{number}", source["node"]
        head = heights[node] + source.get("pressure", 0) / PSI_PER_FOOT
        parts["RESERVOIRS"].append(f"{name} {head}")
        if source["type"] == "fixed-pressure":
            parts["PIPES"].append(f"{name} {name} {node} 1 12 150 0 CV")
        elif source["type"] == "flow-test":
            add_pump(
                name, name, node, [[0, source["static"]], [source["flow"], source["residual"]]]
            )
        else:
            static = source["height"] * PSI_PER_FOOT
            add_pump(name, name, node, [[0, static], [source["at_flow"], static - source["loss"]]])
    for number, one in enumerate(project["devices"]):
        name = f"device{number}"
        link = f"{name} {one['from']} {one['to']}"
        if one["type"] == "pump":
            speed = one.get("speed", 1) / one.get("rated_speed", 1)
            add_pump(name, one["from"], one["to"], one["curve"], speed)
        elif one["type"] == "check-valve":
            parts["PIPES"].append(f"{link} 1 12 150 {minor_loss(one['loss'], one['at_flow'])} CV")
        elif one["type"] == "prv":
            setting = one["setting"] * THEIR_PSI_PER_FOOT / PSI_PER_FOOT
            parts["VALVES"].append(
                f"{link} 12 PRV {setting} {minor_loss(one['loss'], one['at_flow'])}"
            )
        elif one["type"] == "orifice":
            parts["VALVES"].append(f"{link} 12 TCV {minor_loss(1, one['k'])} 0")
        else:
            parts["VALVES"].append(f"{link} 12 GPV {name} 0")
            parts["CURVES"] += [f"{name} {q} {loss / PSI_PER_FOOT}" for q, loss in one["points"]]
    parts["PIPES"] += [
        f"{p['id']} {p['from']} {p['to']} {p['length']} {p['diameter']} "
        f"{matching_c(p, flows[p['id']])} 0 Open"
        for p in project["pipes"]
    ]
    k_scale = (PSI_PER_FOOT / THEIR_PSI_PER_FOOT) ** 0.5
    parts = {
        "JUNCTIONS": [f"{name} {z} 0" for name, z in heights.items()],
        **parts,
        "EMITTERS": [f"{sink['node']} {sink['k'] * k_scale}" for sink in project["sinks"]],
        "OPTIONS": ["UNITS GPM", "HEADLOSS H-W"],
        "END": [],
    }
    return "\n".join(line for name, lines in parts.items() for line in (f"[{name}]", *lines))


@pytest.mark.parametrize("name", SUPPLIES)
def test_epanet_finds_the_same_operating_point(name, tmp_path):
    *supply, passing = SUPPLIES[name]
    project = ring(*supply)
    [scenario] = thuyluc.calculate(thuyluc.build(**project)).scenarios
    state, network = scenario.operating.state, scenario.network
    assert "".join("+" if abs(flow) > 1e-7 else "-" for flow in state.passed) == passing
    pressures = dict(zip(network.nodes["id"], state.pressure / PSI, strict=True))
    flows = dict(zip(network.pipes["id"], state.flow / GPM, strict=True))
    theirs = epanet(project, input_file(project, flows), tmp_path, shut_pumps="-" in passing)
    assert pressures == pytest.approx(theirs[0], abs=0.01)
    assert flows == pytest.approx(theirs[1], abs=0.1)
