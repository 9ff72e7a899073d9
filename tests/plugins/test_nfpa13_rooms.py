"""The room, corridor and residential designs of NFPA 13 (2025)."""

import pytest
from pytest import approx

import thuyluc
from helpers.rigs import calculated, nfpa
from helpers.stores import first, searched

NARROW = {"size": 1.5, "length": 10}


def hotel(room_of, count=8, lines=3, **criteria):
    """Heads 10 ft apart. `room_of` names each one's room, from its line and its place."""
    content = searched(nfpa(count, lines, criteria={"design": "room", **criteria}, pipe=NARROW))
    for sink in content["sinks"]:
        sink["room"] = room_of(*map(int, sink["node"][1:].split("-")))
    return content


def by_corridor(line, place):
    """The first line is a corridor. Beyond it are rooms of 2 by 2 heads."""
    return "Hall" if line == 1 else f"R{(place + 1) // 2}"


def test_the_most_demanding_room_opens_whole_at_the_density():
    scenario = first(hotel(lambda line, place: f"R{line}{(place + 1) // 2}"))
    assert sorted(scenario["open"]) == ["H3-7", "H3-8"]
    assert scenario["search"]["results"]["room"] == "R34"
    assert min(node["discharge"] for node in scenario["nodes"] if node["discharge"]) == approx(20)
    assert (scenario["criteria"]["hose"], scenario["demand"]["make_up"]) == approx((250, 0))
    assert scenario["ok"]


def test_the_room_with_the_most_flow_sets_the_water():
    def rooms(line, place):
        return "Far" if place > 5 and line == 3 else "Near" if place < 3 else f"{line}-{place}"

    content = hotel(rooms)
    for pipe in content["pipes"]:
        pipe["size"] = 1.25 if pipe["to"] in ("H3-5", "H3-6") else 3 if pipe["to"][0] == "M" else 2
    scenario = first(content)
    assert scenario["search"]["results"]["room"] == "Far"
    assert [len(other["open"]) for other in scenario["search"]["others"]] == [6]


def test_a_corridor_opens_five_in_a_row():
    assert len(first(hotel(by_corridor))["open"]) == 8
    scenario = first(hotel(by_corridor, corridors=["Hall"]))
    assert sorted(scenario["open"]) == [f"H1-{n}" for n in range(4, 9)]


def test_extended_coverage_opens_75_ft_of_corridor():
    """Heads 12 ft apart: 7 of them."""
    listing = {"hazard": "LH", "design": "corridor", "listed_spacing": 16}
    assert len(first(searched(nfpa(9, 1, 12, criteria=listing, pipe=NARROW)))["open"]) == 7


def test_two_rows_are_no_corridor():
    with pytest.raises(thuyluc.InputError, match="do not stand in one row"):
        calculated(searched(nfpa(6, 2, criteria={"design": "corridor"})))


def test_an_unprotected_opening_adds_the_two_nearest_heads_beyond_it():
    opening = {"room": "Hall", "to": "R4", "x": 75, "y": 15}
    content = hotel(by_corridor, hazard="LH", corridors=["Hall"], openings=[opening])
    for pipe in content["pipes"]:
        pipe["size"] = 3 if pipe["to"].startswith("H1") else pipe.get("size")
    assert sorted(first(content)["open"]) == ["H1-7", "H1-8", "H2-7", "H2-8", "H3-7", "H3-8"]


def dwelling(count=6, lines=3, pitch=16, head=(), **criteria):
    criteria = {
        "hazard": None,
        "design": "residential",
        "listed_spacing": 16,
        "listed_coverage": 256,
    } | criteria
    head = {"k": 4.9, "min_flow": 13, "room": "Flat", **dict(head)}
    return searched(nfpa(count, lines, pitch, head, criteria, pipe={"size": 1.5, "length": pitch}))


def test_the_four_adjacent_residential_heads_that_need_most():
    scenario = first(dwelling())
    assert sorted(scenario["open"]) == ["H3-3", "H3-4", "H3-5", "H3-6"]
    assert (scenario["criteria"]["hose"], scenario["criteria"]["duration"]) == approx((100, 30))
    assert scenario["ok"]
    assert len(first(dwelling(concealed_spaces=True))["open"]) == 8


@pytest.mark.parametrize(
    ("head", "criteria", "gpm"),
    [
        ({}, {}, 25.6),
        ({"min_flow": 30}, {}, 30),
        ({}, {"small_rooms": [{"room": "Flat", "area": 720}]}, 18),
    ],
)
def test_a_residential_head_gives_its_listed_flow_or_the_density(head, criteria, gpm):
    nodes = first(dwelling(2, 2, head=head, **criteria))["nodes"]
    assert min(node["discharge"] for node in nodes if node["discharge"]) == approx(gpm)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (searched(nfpa(criteria={"design": "room"})), "needs room for these heads"),
        (hotel(by_corridor, corridors=["Hal"]), 'Did you mean "Hall"'),
        (hotel(by_corridor, openings=[{"room": "Hall", "to": "R1"}]), "Only light hazard"),
        (hotel(by_corridor, concealed_spaces=True), "does not go with the design room"),
        (dwelling(hazard="OH1"), "light hazard"),
        (dwelling(small_rooms=[{"room": "Flat", "area": 801}]), "larger than 800"),
    ],
)
def test_what_is_refused(content, said):
    with pytest.raises(thuyluc.InputError, match=said):
        calculated(content)


def test_a_small_room_far_smaller_than_its_heads_cover_is_refused():
    content = dwelling(small_rooms=[{"room": "A", "area": 50}])
    content["sinks"][0]["room"] = content["sinks"][1]["room"] = "A"
    with pytest.raises(thuyluc.InputError, match="cover far more than its area"):
        calculated(content)
