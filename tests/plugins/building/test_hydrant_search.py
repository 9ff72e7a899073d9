"""Which hydrants a search opens, with the heads or alone."""

from itertools import combinations

import numpy as np
import pytest

import thuyluc
from helpers.hydrant_rigs import FACTORY, found, outdoor, riser
from helpers.rigs import calculated, node, pressure, tcvn, verdict


def test_hydrants_alone_need_no_criteria():
    [scenario] = found(riser(5, storey=4, building={"storeys": 5}))["scenarios"]
    assert scenario["open"] == ["H4", "H5"]
    # The top one is 16 m up. The one below it has 0.04 MPa more.
    flow = 2.6 * (1 + (0.25 / 0.21) ** 0.5)
    assert scenario["demand"]["pressure"] == pytest.approx(0.37, abs=1e-4)
    assert scenario["demand"]["flow"] == pytest.approx(flow, rel=1e-4)


@pytest.mark.parametrize("seed", range(8))
def test_on_a_random_tree_no_set_needs_more_pressure(seed):
    pick, content = np.random.default_rng(seed), riser(9, building={"volume": 160_000})
    for n, (pipe, spot) in enumerate(zip(content["pipes"], content["nodes"][1:], strict=True)):
        del pipe["diameter"]
        start = f"H{pick.integers(max(n - 2, 1), n + 1)}" if n > 1 else "S"
        pipe |= {
            "from": start,
            "size": pick.choice(["DN65", "DN80"]),
            "length": pick.uniform(8, 40),
        }
        spot["elevation"] = pick.uniform(0, 3)
    ids = [sink["node"] for sink in content["sinks"]]
    every = content | {"scenarios": [{"open": list(three)} for three in combinations(ids, 3)]}
    most = max(one.demand.pressure for one in calculated(every).scenarios)
    assert calculated(content).scenarios[0].demand.pressure == pytest.approx(most, rel=0.01)


def with_heads(opened="auto", **building):
    ids = ["A", "B", "C", "D"]
    return tcvn(
        building=FACTORY | building,
        defaults={"sinks": {"type": "sprinkler", "k": 0.42}},
        nodes=[node(id, elevation=3 * n) for n, id in enumerate(ids)],
        pipes=[{"from": "M", "to": id, "diameter": 600, "length": 10} for id in ids],
        sinks=[{"node": id, "type": "hydrant"} for id in ids],
    ) | {"scenarios": [{"open": opened}]}


def test_the_worst_hydrants_flow_with_the_heads_and_do_not_take_their_k():
    result = found(with_heads())
    [scenario] = result["scenarios"]
    assert scenario["search"]["joined"]["hydrants"]["open"] == ["C", "D"]
    assert scenario["demand"]["pressure"] == pytest.approx(0.21 + 0.09, abs=1e-4)
    assert {"C", "D"} < set(scenario["open"]) and "defaults" not in "".join(result["warnings"])


def test_listed_hydrants_count_and_those_never_tried_are_named():
    one, two = (found(with_heads(["auto", *ids])) for ids in (["A"], ["A", "B"]))
    assert {"A", "B", "C", "D"} & set(one["scenarios"][0]["open"]) == {"A", "D"}
    assert "one may be worse served: C, D" in "".join(two["warnings"])


def test_listed_heads_with_no_hydrants_fail():
    heads = [sink["node"] for sink in tcvn()["sinks"]]
    assert verdict(with_heads(heads), "qcvn10-jets") is False


def test_an_addition_opens_more_hydrants():
    content = riser(6, building={"grade": "III", "frame": "bare-steel"})
    assert len(found(content)["scenarios"][0]["open"]) == 4


def test_a_preset_is_held_to_the_row_of_a_high_room():
    result = found(riser(hydrant={"preset": "DN50/13"}, building={"room_height": 16}))
    assert result["scenarios"][0]["demand"]["flow"] == pytest.approx(2 * 3.2, rel=1e-4)
    assert "are held to 3.2 L/s" in result["warnings"][0]


def test_a_car_park_has_jets_of_its_own():
    content = riser(6, building={"car_park_volume": 6000, "car_park_zones": "hầm"})
    for sink in content["sinks"][:3]:
        sink["zone"] = "hầm"
    result = found(content)
    # The car park's 2 × 5.2 L/s, at the 0.21 MPa that the other part needs.
    assert result["conclusion"]["pumps"][0]["flow"] == pytest.approx(10.4, rel=1e-4)
    assert result["conclusion"]["pumps"][0]["pressure"] == pytest.approx(0.21, abs=1e-4)


def test_a_far_hydrant_that_is_starved_fails():
    content = riser(5, storey=4, source=pressure(0.36))
    assert verdict(content, "sink-pressure") is False


def test_outdoor_hydrants_share_the_flow_where_they_are_worst_served():
    [scenario] = found(outdoor(ring=False, side=40))["scenarios"]
    assert (scenario["open"], scenario["demand"]["flow"]) == (["O3", "O4"], pytest.approx(30))
    # 30 L/s over 120 m and 15 L/s over 40 m.
    assert scenario["demand"]["pressure"] == pytest.approx(0.0981 + 0.216 + 0.018, abs=1e-4)


def test_water_that_is_left_out_is_never_passed_in_silence():
    result = found(
        tcvn(building=FACTORY | {"outdoor_supply": None}) | {"scenarios": [{"open": "auto"}]}
    )
    unchecked = {check["id"] for check in result["checks"] if check["ok"] is None}
    assert {"qcvn10-jets", "qcvn10-outdoor-flow"} <= unchecked
    assert all(word in "".join(result["warnings"]) for word in ("indoor_jets", "outdoor_supply"))
    assert verdict(riser(building={"outdoor_supply": "pumps"}), "qcvn10-outdoor-flow") is False


@pytest.mark.parametrize(
    ("building", "said"),
    [
        ("{use: F1.3,\n  storeys: 30}", "line 5: Table H.5 of QCVN 10 has no figure for flats"),
        ("{use: F4.3, storeys: 3, volume: 900,\n  car_park_volume: 900}", "line 5: The car park's"),
    ],
)
def test_a_refused_building_is_reported_once_at_its_place(building, said, tmp_path):
    (tmp_path / "a.yaml").write_text(
        f"format: 1\nmethod: tcvn7336\nunits: tcvn\nbuilding: {building}\n"
        "nodes: [{id: S, elevation: 0}, {id: H, elevation: 1}]\n"
        "pipes: [{from: S, to: H, size: DN65, length: 5}]\n"
        "sinks: [{node: H, type: hydrant}]\nsources: [{node: S}]\nscenarios: [{open: auto}]\n"
    )
    with pytest.raises(thuyluc.InputError, match=said) as raised:
        thuyluc.load(tmp_path / "a.yaml")
    assert len(raised.value.problems) == 1


def test_an_outdoor_table_with_no_row_matters_only_if_the_project_supplies_that_water():
    shed = {"grade": "V", "structure": "S3", "category": "D"}
    assert calculated(riser(building=shed)).ok
    with pytest.raises(thuyluc.InputError, match=r"Table H\.3"):
        calculated(riser(building=shed | {"outdoor_supply": "tank"}))


def test_a_starved_hydrant_fails_though_the_listed_ones_are_enough():
    content = riser(3, source=pressure(0.3), scenarios=[{"open": ["auto", "H1", "H2"]}])
    content["nodes"] += [node("FAR", elevation=10), node("OUT")]
    content["pipes"] += [
        {"from": "S", "to": id, "size": "DN150", "length": 10} for id in ("FAR", "OUT")
    ]
    content["sinks"] += [
        {"node": "FAR", "type": "hydrant"},
        {"node": "OUT", "type": "outdoor-hydrant"},
    ]
    assert verdict(content, "qcvn10-searched") is False


def test_an_addition_comes_on_top_of_the_real_jets():
    # Two jets of 3.6 L/s and 5 L/s more take four hydrants, where three give 10.8.
    content = riser(6, building={"frame": "timber", "room_height": 17})
    assert len(found(content)["scenarios"][0]["open"]) == 4


def test_a_zone_with_no_hydrants_of_its_own_takes_those_on_its_floors():
    content = with_heads(storeys=4, fire_height=10)
    content["nodes"] += [node("UP", 3, 3, 12)]
    content["pipes"] += [{"from": "M", "to": "UP", "diameter": 600, "length": 13}]
    for row in (*content["nodes"], *content["sinks"]):
        row |= {"elevation": 4} if row.get("id", "")[:1] in ("H", "M") else {}
        row |= {"zone": "low"} if row.get("type") == "sprinkler" else {}
    content["sinks"].append({"node": "UP", "zone": "high", "coverage": 9})
    content["scenarios"] = [{"open": "auto", "zone": "low"}]
    assert found(content)["scenarios"][0]["search"]["joined"]["hydrants"]["open"] == ["A", "B"]


def test_the_drawing_is_held_against_the_building_stated():
    low, high = (found(riser(6, 4, building={"fire_height": m})) for m in (6, 40))
    assert [check["id"] for check in low["checks"] if check["ok"] is False] == ["input-slips"]
    assert "rise by only 20 m" in "".join(high["warnings"])
    assert found(riser(6, 4, building={"fire_height": 20}))["ok"]


@pytest.mark.parametrize(
    ("design", "id"),
    [
        (outdoor(pressure(0.6)), "qcvn10-ring"),
        (outdoor(ring=False, side=60), "qcvn10-dead-end"),
        (outdoor(ring=False, side=40, size="DN80"), "qcvn10-main-size"),
    ],
)
def test_a_valve_in_the_main_hides_nothing(design, id):
    pipes = [{**pipe, "from": "V"} if pipe["from"] == "O3" else pipe for pipe in design["pipes"]]
    plate = {"from": "O3", "to": "V", "type": "orifice", "k": 1000}
    content = design | {"nodes": [*design["nodes"], node("V")], "pipes": pipes, "devices": [plate]}
    assert verdict(content, id) is False


def test_the_single_feed_of_a_ring_is_a_dead_end():
    content = outdoor(pressure(0.9))
    content["nodes"].append(node("PUMPS"))
    content["pipes"].append({"from": "PUMPS", "to": "S", "size": "DN250", "length": 201})
    content["sources"][0]["node"] = "PUMPS"
    assert verdict(content, "qcvn10-dead-end") is False


def test_a_tie_between_two_risers_does_not_raise_a_low_demand():
    pipe = {"size": "DN65", "length": 60}
    content = riser(2, scenarios=[{"open": ["H1", "H2"]}], pipe=pipe, building={"fire_height": 0})
    plain = calculated(content).scenarios[0].demand.pressure
    content["nodes"].append(node("TOP", elevation=55))
    content["pipes"] += [{"from": a, "to": b, **pipe} for a, b in (("S", "TOP"), ("TOP", "H2"))]
    result = calculated(content)
    assert result.scenarios[0].demand.pressure == pytest.approx(plain)
    assert not result.warnings() and "H2" in result.to_text()
