"""A hydrant's own orifice plate or reducing valve, against the same drawn as a device."""

import math

import pytest

import thuyluc
from helpers.hydrant_rigs import found, riser
from helpers.rigs import calculated, node, pressure, verdict

PIPE = {"size": "DN65", "length": 20}


def drawn(content, **device):
    """The same hydrants, each on a node of its own behind a device."""
    ids = [sink["node"] for sink in content["sinks"]]
    heights = {one["id"]: one["elevation"] for one in content["nodes"]}
    return content | {
        "nodes": content["nodes"] + [node(f"{id}+", elevation=heights[id]) for id in ids],
        "devices": [{"from": id, "to": f"{id}+", **device} for id in ids],
        "sinks": [{"node": f"{id}+", "type": "hydrant"} for id in ids],
    }


@pytest.mark.parametrize("supply", [0.3, 0.45, 0.6, 0.9])
@pytest.mark.parametrize(
    ("own", "device"),
    [
        ({"orifice_bore": 18}, {"type": "orifice", "bore": 18, "pipe_bore": 50}),
        (
            {"valve_setting": 0.3, "valve_loss": 0.04},
            {"type": "prv", "setting": 0.3, "loss": 0.04, "at_flow": 2.6},
        ),
    ],
)
def test_it_acts_as_the_device_does(own, device, supply):
    content = riser(3, 8, pressure(supply), pipe=PIPE, building={"indoor_jets": 3})
    inside = riser(3, 8, pressure(supply), own, {"indoor_jets": 3}, PIPE)
    one, other = (calculated(c).scenarios[0] for c in (inside, drawn(content, **device)))
    # A plate's K takes water as 1000 kg/m³, and the device takes the method's 1020.
    assert one.demand.pressure == pytest.approx(other.demand.pressure, rel=5e-3)
    assert one.operating.state.discharge == pytest.approx(other.operating.state.discharge, rel=5e-3)


def test_a_regulating_valve_gives_the_flow_of_its_setting():
    content = riser(2, source=pressure(1.1), hydrant={"valve_setting": 0.35, "valve_loss": 0.03})
    result = found(content)
    flow = 2 * 2.6 * math.sqrt(0.35 / 0.21)
    assert result["scenarios"][0]["operating"]["flow"] == pytest.approx(flow)
    assert result["ok"] and len(result["scenarios"][0]["nodes"]) == 3


def test_each_floor_is_told_what_it_needs_and_then_passes():
    content = riser(4, 12, pressure(0.7), building={"fire_height": 36})
    table = found(content)["results"]["building"]["reducers"]
    # At 0.70, 0.58, 0.46 and 0.34 MPa.
    assert [row["needs"] for row in table] == ["valve", "orifice", "orifice", None]
    for sink, row in zip(content["sinks"], table, strict=True):
        sink |= {"valve_setting": 0.4, "valve_loss": 0.02} if row["needs"] == "valve" else {}
        sink["orifice_bore"] = row["orifice_bore"]
    assert calculated(content).ok
    # The plate is the largest that serves.
    content["sinks"][1]["orifice_bore"] += 0.5
    assert verdict(content, "qcvn10-flowing-pressure") is False


def test_a_plate_does_not_lower_the_pressure_at_rest():
    content = riser(source=pressure(0.65), hydrant={"orifice_bore": 14})
    assert verdict(content, "qcvn10-flowing-pressure") is True
    assert verdict(content, "qcvn10-static-pressure") is False


def test_a_plate_that_would_starve_the_hydrant_in_a_fire_is_not_proposed():
    steep = {"type": "curve", "curve": [[0, 0.6], [2.6, 0.58], [4.5, 0.57], [5.3, 0.22], [6, 0.1]]}
    table = found(riser(2, source=steep))["results"]["building"]["reducers"]
    assert [row["needs"] for row in table] == ["valve", "valve"]


@pytest.mark.parametrize(
    ("own", "said"),
    [
        ({"valve_setting": 0.2}, "set below the pressure"),
        ({"orifice_bore": 50}, "not smaller than"),
        ({"orifice_bore": 20, "valve_setting": 0.3}, "both an orifice plate and"),
    ],
)
def test_a_reducer_that_cannot_work_is_refused(own, said):
    with pytest.raises(thuyluc.InputError, match=said):
        calculated(riser(hydrant=own))
