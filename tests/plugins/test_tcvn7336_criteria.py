import pytest

import thuyluc

STANDARD = thuyluc.Registry.installed().standards["tcvn7336"]


def scenario(**criteria):
    project = {
        "format": 1,
        "method": "tcvn7336",
        "units": "tcvn",
        "nodes": [{"id": "S", "elevation": 0}, {"id": "H", "elevation": 0}],
        "pipes": [{"from": "S", "to": "H", "size": "DN50", "length": 3}],
        "sinks": [{"node": "H", "type": "sprinkler", "k": 0.6, "coverage": 9}],
        "sources": [{"node": "S"}],
        "criteria": {"standard": "tcvn7336", **criteria},
    }
    return thuyluc.calculate(thuyluc.build(**project))


def found(**criteria):
    return scenario(**criteria).to_dict()["scenarios"][0]["criteria"]


def figures(**criteria):
    asked = found(**criteria)
    return pytest.approx([asked[name] for name in ("density", "min_flow", "area", "duration")])


@pytest.mark.parametrize(
    ("group", "agent", "room", "storage", "expected"),
    [
        ("1", "water", 3, None, [0.08, 10, 60, 30]),
        (2, "water", 9.99, None, [0.12, 30, 120, 60]),
        ("3", "foam", 6, None, [0.12, 30, 120, 60]),
        (4.1, "water", 6, None, [0.3, 110, 180, 60]),
        ("4.2", "foam", 6, None, [0.17, 65, 180, 60]),
        ("2", "water", 10, None, [0.13, 35, 132, 60]),
        ("2", "water", "10000 mm", None, [0.13, 35, 132, 60]),
        ("2", "water", 12, None, [0.13, 35, 132, 60]),
        ("2", "water", 12.01, None, [0.14, 40, 144, 60]),
        ("1", "water", 17, None, [0.12, 20, 84, 30]),
        ("4.1", "foam", 15, None, [0.2, 90, 230, 60]),
        ("4.2", "foam", 20, None, [0.3, 195, 325, 60]),
        ("5", "water", 6, 1, [0.08, 15, 90, 60]),
        ("5", "foam", 8, 5.5, [0.32, 37.5, 90, 60]),
        ("6", "water", 10, 2.01, [0.4, 75, 90, 60]),
        ("7", "foam", 6, 3, [0.3, 54, 90, 25]),
        ("6", "water", 12, 5, [0.55, 99, 90, 60]),
        ("6", "water", 12.1, 5, [0.6, 108, 90, 60]),
    ],
)
def test_rows_of_the_tables(group, agent, room, storage, expected):
    stored = {"storage_height": storage} if storage else {}
    assert figures(group=group, agent=agent, room_height=room, **stored) == expected


@pytest.mark.parametrize(
    ("notes", "expected"),
    [
        ({"fire_load": 1400}, [0.12, 30, 120, 60]),
        ({"fire_load": 2200}, [0.18, 45, 120, 60]),
        ({"fire_load": 2201}, [0.3, 75, 120, 60]),
        ({"wetting_agent": True}, [0.08, 20, 120, 60]),
        ({"protected_area": 40}, [0.12, 10, 40, 60]),
        ({"protected_area": 400}, [0.12, 30, 120, 60]),
        ({"fire_load": 3000, "wetting_agent": True, "protected_area": 60}, [0.2, 25, 60, 60]),
        ({"agent": "foam", "fire_category": "C1"}, [0.08, 20, 120, 15]),
        ({"agent": "foam", "fire_category": "C2"}, [0.08, 20, 120, 10]),
        ({"density": 0.2, "duration": 90}, [0.2, 30, 120, 90]),
    ],
)
def test_notes_and_own_figures(notes, expected):
    assert figures(group="2", room_height=4, **notes) == expected


def test_own_figures_are_marked_beside_the_tables():
    asked = found(group="2", room_height=4, density=0.2, heads=20)
    assert (asked["own"], asked["heads"]) == (["density", "heads"], 20)
    assert asked["tabled"]["density"] == pytest.approx(0.12)


def test_own_figures_need_no_group():
    assert figures(density=0.2, area=100) == [0.2, 20, 100, 60]
    assert found(density=0.2, heads=5)["min_flow"] == 0


@pytest.mark.parametrize("unused", [{"storage_height": 2}, {"fire_category": "A"}])
def test_an_input_that_does_not_apply_is_warned_of(unused):
    result = scenario(group="1", room_height=4, **unused)
    [said], [name] = result.warnings(), unused
    assert str(said).startswith(f"The {name.replace('_', ' ')} is not used")
    assert figures(group="1", room_height=4, **unused) == [0.08, 10, 60, 30]


@pytest.mark.parametrize(
    ("criteria", "said"),
    [
        ({"group": "2", "room_height": 20.1}, "rooms up to 20 m"),
        ({"group": "5", "room_height": 21, "storage_height": 3}, "rooms up to 20 m"),
        ({"group": "6", "room_height": 9, "storage_height": 5.6}, "storage up to 5.5 m"),
        ({"group": "6", "room_height": 3, "storage_height": 4}, "higher than the room"),
        ({"group": "6", "room_height": 9}, "Give storage_height"),
        ({"group": "2"}, "Give room_height"),
        ({"group": "4.2", "room_height": 4}, "Set agent to foam"),
        ({"group": "7", "room_height": 4, "storage_height": 1}, "Set agent to foam"),
        ({"group": "1", "room_height": 11, "agent": "foam"}, "Set agent to water"),
        ({"group": "2", "room_height": 4, "agent": "foam", "wetting_agent": True}, "not those for"),
        ({"density": 0.1}, "neither a group"),
        ({"density": 0.1, "area": 90, "wetting_agent": True}, "no group is given"),
    ],
)
def test_refusals(criteria, said):
    with pytest.raises(thuyluc.InputError, match=said):
        scenario(**criteria)


def test_the_working_shows_each_adjustment():
    result = scenario(group="6", room_height=13, storage_height=5)
    assert "0.5 L/(s·m²) × 1.2 = 0.6 L/(s·m²)" in result.to_text(language="en")
    assert "Nhóm 6, xếp hàng cao đến 5,5 m" in result.to_text(language="vi")


@pytest.mark.parametrize(
    ("heads", "low", "high"),
    [
        (1, 25, 20),
        (3, 32, 25),
        (10, 50, 50),
        (11, 65, 50),
        (76, 125, 100),
        (141, 150, 125),
        (900, 150, 150),
    ],
)
def test_table_b3(heads, low, high):
    assert STANDARD.size_for_heads(heads, {}, 0.49e6) == low
    assert STANDARD.size_for_heads(heads, {}, 0.5e6) == high


@pytest.mark.parametrize(
    ("given", "verdicts"),
    [({"group": "2"}, [None]), ({"group": "2", "fire_load": 700}, []), ({"group": "1"}, [])],
)
def test_a_missing_fire_load_is_a_check_not_made(given, verdicts):
    checks = scenario(room_height=3, **given).checks()
    assert [check.ok for check in checks if check.id == "tcvn-fire-load"] == verdicts


def test_a_fire_load_that_the_group_does_not_use_is_warned_of():
    [said] = scenario(group="3", room_height=4, fire_load=3000).warnings()
    assert str(said).startswith("The fire load is not used")
