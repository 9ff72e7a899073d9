"""The look-up against QCVN 10:2025/BCA, Annex H. Each expected figure is a cell of its tables."""

import pytest

import thuyluc


def asked(**building):
    result = thuyluc.tool("fire-water", units="tcvn", **{"room_height": 4} | building)
    return result.to_dict()["calculations"][0]["results"], result


def factory(grade="II", structure="S0", category="C", volume=20_000, **more):
    classes = {"grade": grade, "structure": structure, "category": category, "volume": volume}
    return {"use": "F5.1", "storeys": 1, "width": 40, **classes, **more}


def civil(use, storeys, volume, **more):
    return {"use": use, "storeys": storeys, "volume": volume, "fire_height": 40, **more}


@pytest.mark.parametrize(
    ("building", "jets", "flow"),
    [
        (civil("F1.3", 16, 9000, corridor=10), 1, 2.6),
        (civil("F1.3", 16, 9000, corridor=10.1), 2, 2.6),
        (civil("F1.3", 17, 9000, corridor=10), 2, 2.6),
        (civil("F1.3", 25, 9000, corridor=11), 3, 2.6),
        (civil("F4.3", 10, 25_000), 1, 2.6),
        (civil("F4.3", 10, 25_001), 2, 2.6),
        (civil("F1.2", 11, 25_000), 2, 2.6),
        (civil("F1.2", 11, 25_001), 3, 2.6),
        (civil("F2.1", 2, 9000, seats=300), 2, 2.6),
        (civil("F2.1", 2, 9000, seats=301), 2, 5.2),
        (civil("F4.3", 12, 26_000, kind="plant-service"), 2, 2.6),
        (factory(kind="car-park", volume=5000), 2, 2.6),
        (factory(kind="car-park", volume=5001), 2, 5.2),
        ({"kind": "tunnel"}, 1, 5.2),
        (factory(volume=150_000), 2, 2.6),
        (factory(volume=150_001), 3, 2.6),
        (factory("II", "S0", "E", 150_001), 1, 2.6),
        (factory("III", "S1", "D", 150_001), 2, 2.6),
        (factory("IV", "S1", "C", 150_001), 2, 5.2),
        (factory("IV", "S2", "C"), 3, 2.6),
        (factory("V", "S3", "C", 150_001), 2, 5.2),
        # Over 50 m the jet is 16 m.
        (civil("F4.3", 16, 60_000, fire_height=50.1), 4, 3.2),
        (factory(fire_height=51), 4, 6.3),
    ],
)
def test_the_indoor_jets(building, jets, flow):
    found, _result = asked(**building)
    assert (found["indoor_jets"], found["indoor_flow"]) == (jets, pytest.approx(flow))


@pytest.mark.parametrize(
    ("more", "flow", "pressure"),
    [
        ({"room_height": 12}, 2.6, 0.21),
        ({"room_height": 12.1}, 2.8, 0.245),
        # DN50/13 would need 0.406 MPa, and DN65/13 then 0.47.
        ({"room_height": 18}, 3.6, 0.385),
        ({"room_height": 19}, 7.5, 0.397),
        ({"room_height": 18, "nozzle": "DN50/13"}, 3.6, 0.406),
        # An own flow keeps a nozzle that throws the jet: DN50/13 has 3.2 L/s at 0.328 MPa.
        ({"room_height": 16, "indoor_flow": 3.5}, 3.5, 0.328 * (3.5 / 3.2) ** 2),
        ({"nozzle": "DN50/16"}, 2.6, 0.1),
        ({"nozzle": "DN50/16", "room_height": 9, "hose_length": 10}, 3.3, 0.151),
        ({"nozzle": "DN65/19", "hose_length": 12}, 3.4, 0.08),
        # The table's misprint of 0.418.
        ({"nozzle": "DN65/16", "room_height": 20}, 5.6, 0.424),
        # 0.012 × 2.6² × 20 = 1.622 m more.
        ({"hose_length": 40}, 2.6, 0.21 + 1.6224 * 0.00980665),
        ({"indoor_flow": 3, "indoor_pressure": 0.3}, 3, 0.3),
    ],
)
def test_the_row_of_table_h7(more, flow, pressure):
    found, _result = asked(**factory(**more))
    assert (found["indoor_flow"], found["indoor_pressure"]) == pytest.approx((flow, pressure))


@pytest.mark.parametrize(
    ("building", "flow", "hours"),
    [
        (civil("F1.3", 3, 5000), 10, 1),
        (civil("F1.3", 3, 5000, rural=True), 5, 1),
        (civil("F1.3", 12, 25_000), 15, 1),
        (civil("F1.3", 12, 25_001), 20, 3),
        (civil("F1.3", 20, 50_001), 30, 3),
        (civil("F4.3", 13, 5001), 25, 3),
        (civil("F3.1", 17, 60_000), 35, 3),
        (factory(volume=20_000), 15, 1),
        (factory(volume=50_000), 20, 1),
        (factory(volume=50_001), 30, 3),
        (factory("III", volume=20_001), 30, 3),
        (factory("IV", "S3", "C", 60_000), 65, 3),
        (factory(volume=250_000, width=61), 50, 3),
        (factory(volume=250_000, width=60), 35, 3),
        (factory(volume=250_000, width=61, roof_openings=True), 35, 3),
        (factory(volume=250_000, width=None), 50, 3),
        (factory("II", "S0", "D", 500_000), 25, 3),
        (factory("II", "S0", "D", 500_000, noncombustible=True), 25, 2),
        (factory("II", "S0", "E", 5000, kind="farm"), 5, 1),
        (factory(frame="timber"), 20, 1),
        (civil("F4.3", 2, 3000, kind="broadcast"), 15, 1),
        # An own flow does not earn the shorter time.
        (factory(volume=60_000, outdoor_flow=10), 10, 3),
        (factory(outdoor_flow=30), 30, 3),
    ],
)
def test_the_outdoor_flow_and_its_duration(building, flow, hours):
    found, _result = asked(**building)
    assert (found["outdoor_flow"], found["outdoor_duration"]) == pytest.approx((flow, 60 * hours))


@pytest.mark.parametrize(
    ("building", "hours"),
    [
        (factory(category="B"), 24),
        (factory(), 36),
        (factory(volume=60_000), 24),
        (factory(category="E"), 48),
        (factory(category="E", volume=500_000), 36),
        (civil("F4.3", 3, 3000), 24),
    ],
)
def test_the_refill_time(building, hours):
    assert asked(**building)[0]["refill_time"] == pytest.approx(60 * hours)


@pytest.mark.parametrize(
    ("more", "added"),
    [
        ({"frame": "bare-steel"}, 5),
        ({"combustible_envelope": True, "volume": 10_000}, 5),
        ({"combustible_envelope": True, "volume": 110_000}, 10),
        ({"combustible_envelope": True, "volume": 110_001, "frame": "timber"}, 20),
    ],
)
def test_the_additions_to_the_total(more, added):
    found, _result = asked(**factory("IV", "S2") | more)
    assert found["indoor_total"] == pytest.approx(3 * 2.6 + added)


@pytest.mark.parametrize(
    ("building", "said"),
    [
        (civil("F1.3", 26, 90_000), "Table H.5 .* flats of 26 storeys"),
        (civil("F1.3", 14, 1000), "Table H.2 .* 14 storeys in 1000 m³"),
        (factory("III", "S1"), "Table H.6 .* grade III, category C, class S1"),
        (factory("V", "S3", "D"), "Table H.3 .* grade V, category D"),
        (factory("III", volume=600_001), "Table H.3 .* 600001 m³"),
        (factory(room_height=21), "Table H.7 .* a jet of 21 m"),
        (factory(category="E", fire_height=60), "category E over 50 m"),
        (factory(kind="car-park", volume=400), "a car park of 400 m³"),
        (factory(grade=None), "needs the building's grade"),
    ],
)
def test_a_case_with_no_row_is_refused_by_name(building, said):
    with pytest.raises(thuyluc.InputError, match=said):
        asked(**building)


def test_an_own_figure_is_marked_and_a_lower_one_is_warned_of():
    found, result = asked(**civil("F1.3", 30, 90_000, corridor=20, indoor_jets=4, outdoor_flow=20))
    assert (found["indoor_jets"], found["own"]) == (4, ["indoor_jets", "outdoor_flow"])
    assert "Indoor jets (the engineer's own)" in result.to_text(language="en")
    [warning] = result.to_dict()["warnings"]
    assert "own 20 L/s is used, where QCVN 10 asks for 30 L/s" in warning


def test_what_is_not_given_takes_the_safe_side_and_says_so():
    found, result = asked(use="F1.3", storeys=20, volume=40_000, room_height=3)
    assert (found["indoor_jets"], found["jet_height"]) == (3, 8)
    height, corridor = result.to_dict()["warnings"]
    assert ("highest storey" in height, "corridor" in corridor) == (True, True)


def test_a_car_park_has_its_own_room_and_its_own_figures():
    own = {"indoor_flow": 8, "indoor_pressure": 0.4, "car_park_jets": 3}
    found, _result = asked(**civil("F3.1", 4, 90_000, room_height=22, car_park_volume=6000, **own))
    assert found["car_park"] == pytest.approx({"jets": 3, "flow": 5.2, "pressure": 0.199})
