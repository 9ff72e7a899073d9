"""A typical floor against the same building drawn in full."""

from itertools import pairwise

import openpyxl
import pytest

import thuyluc
from helpers.rigs import calculated, node, pressure
from thuyluc.project.content import content_of


def floor(n, name="F{}", height=3.3):
    """A riser node, a valve and two lines of three heads."""
    at, level = name.format(n), 3 + (n - 1) * height
    spots = {"R": (0, 0), "V": (0.5, 0), "A": (1, 1.5), "B": (1, 4.5)}
    spots |= {f"{line}{k}": (1 + 3 * k, spots[line][1]) for line in "AB" for k in (1, 2, 3)}
    runs = [("V", "A", 1.6), ("A", "B", 3)]
    runs += [(f"{line}{k - 1 or ''}", f"{line}{k}", 3) for line in "AB" for k in (1, 2, 3)]
    valve = {"id": f"{at}-check", "from": f"{at}-R", "to": f"{at}-V", "type": "check-valve"}
    return {
        "nodes": [node(f"{at}-{id}", *spot, level) for id, spot in spots.items()],
        "pipes": [{"from": f"{at}-{a}", "to": f"{at}-{b}", "length": m} for a, b, m in runs],
        "devices": [valve],
        "sinks": [{"node": f"{at}-{id}"} for id in spots if id[1:]],
    }


def block(drawn, risers, name="F{}", height=3.3, **more):
    floors = [floor(n, name, height) for n in range(1, drawn + 1)]
    content = {key: [row for one in floors for row in one[key]] for key in floors[0]}
    content["nodes"].append(node("S", 0, 0))
    ends = ["S", *(f"{name.format(n)}-R" for n in range(1, risers + 2))]
    for start, end in pairwise(ends):
        content["pipes"].append({"from": start, "to": end, "length": 3.3, "size": "DN65"})
    return content | {
        "method": "tcvn7336",
        "units": "tcvn",
        "defaults": {"pipes": {"size": "DN50"}, "sinks": {"type": "sprinkler", "k": 0.42}},
        "sources": [{"node": "S", **pressure(0.6)}],
        "criteria": {"standard": "tcvn7336", "density": 0.1, "area": 36, "duration": 30},
        "scenarios": [{"open": "auto"}],
        **more,
    }


def repeated(last=5, name="F{}", height=3.3):
    rows = [{"floor": name.format(1), "last": last, "height": height}]
    return block(1, 1, name, height, repeats=rows)


@pytest.mark.parametrize(
    ("name", "height"),
    [("F{}", 3.3), ("T{:02}", 3.3), ("{}F", 3.3), ("Tầng {}", 3.3), ("B{}", -3.3)],
)
def test_it_is_the_building_drawn_in_full(name, height):
    ours, full = (
        calculated(c).to_dict() for c in (repeated(11, name, height), block(11, 10, name, height))
    )
    one, other = ours["scenarios"][0], full["scenarios"][0]
    assert sorted(one["open"]) == sorted(other["open"])
    pressures = [{row["id"]: row["pressure"] for row in own["nodes"]} for own in (one, other)]
    assert pressures[0] == pytest.approx(pressures[1])
    assert sorted(row["id"] for row in one["devices"]) == sorted(
        row["id"] for row in other["devices"]
    )
    assert one["search"]["results"]["floors"] == 11
    assert ours["warnings"] == full["warnings"]


@pytest.mark.parametrize("name", ["a.yaml", "a.json", "a.xlsx", "a"])
def test_it_stays_one_floor_when_saved(name, tmp_path):
    project = thuyluc.build(**repeated())
    thuyluc.save(project, tmp_path / name, language="vi")
    again = thuyluc.load(tmp_path / name)
    assert content_of(again) == content_of(project)
    assert (len(again.source["nodes"]), again.network.nodes.size) == (11, 51)


@pytest.mark.parametrize("by", ["weight", "heads", "velocity"])
def test_it_stays_one_floor_when_sized(by):
    sizing = thuyluc.size(thuyluc.build(**repeated()), by)
    after = sizing.after.project
    assert len(after.source["pipes"]) == 10 and sizing.changed
    assert sizing.masses[1] == pytest.approx(sizing.after.bill.mass)
    assert sizing.after.ok


def test_a_row_of_ones_own_replaces_a_copy():
    content = repeated()
    content["sinks"].append({"node": "F3-B3", "k": 0.2})
    content["pipes"].append({"from": "F4-A", "to": "F4-V", "length": 9})
    network = thuyluc.build(**content).network
    assert (network.sinks.size, network.pipes.size) == (30, 45)
    assert calculated(content).to_dict()["scenarios"][0]["demand"]["governing"] == "F3-B3"


def test_a_further_zone_has_risers_of_its_own():
    content = repeated(2)
    content["repeats"].append({"floor": "F1", "first": 3, "last": 4, "height": 3.3, "zone": "high"})
    with pytest.raises(thuyluc.InputError, match='No source reaches the open sink at node "F3-A1"'):
        thuyluc.build(**content)
    content["pipes"].append({"from": "S", "to": "F3-R", "length": 10})
    network = thuyluc.build(**content).network
    assert list(network.sinks["zone"]) == [None] * 12 + ["high"] * 12
    assert {"F1-R-F2-R", "F3-R-F4-R"} < set(network.pipes["id"])
    assert "F2-R-F3-R" not in set(network.pipes["id"])


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ({"floor": "typical"}, "must hold one number"),
        ({"floor": "G1"}, 'No node has an id that begins with "G1"'),
        ({"last": 1}, "must go from floor 2"),
        ({"last": None}, '"last" .* is missing'),
        ({"height": "3.3 mm"}, "No storey is only"),
        ({"heigth": 3}, "not a key here"),
    ],
)
def test_a_wrong_row_is_refused(row, said):
    content = repeated()
    content["repeats"][0] |= row
    with pytest.raises(thuyluc.InputError, match=said):
        thuyluc.build(**content)


def test_a_floor_that_is_drawn_twice_or_fed_by_a_short_riser_does_not_pass():
    with pytest.raises(thuyluc.InputError, match="drawn, and are copies too: F2-R"):
        thuyluc.build(**block(2, 1, repeats=repeated()["repeats"]))
    content = repeated()
    content["pipes"][-1]["length"] = 0.33
    assert not calculated(content).ok


def test_a_mistake_in_the_typical_floor_is_reported_once():
    content = repeated()
    content["pipes"][0]["length"] = "long"
    with pytest.raises(thuyluc.InputError) as raised:
        thuyluc.build(**content)
    assert len(raised.value.problems) == 1


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("Building", [["Owner", "Firm A"], ["Address", "Road 1"]]),
        ("Buildings", [["Storeys", 5]]),
        ("building", [["Owner", "A"], ["Site", "B"], ["Roof", "C"], ["Storeys", "five"]]),
        ("Repeats", [["What", "How often"], ["Test", "Yearly"]]),
    ],
)
def test_a_workbook_with_its_own_sheet_of_such_a_name_still_opens(name, rows, tmp_path):
    thuyluc.save(thuyluc.build(**block(2, 1)), path := tmp_path / "a.xlsx", language="en")
    book = openpyxl.load_workbook(path)
    del book["Building"], book["Repeated floors"]
    sheet = book.create_sheet(name)
    for row in rows:
        sheet.append(row)
    book["Sinks"]["H1"], book["Sinks"]["H2"] = "Durations", "as agreed"
    book.save(path)
    project = thuyluc.load(path)
    assert project.network.sinks.size == 12 and not project.extras["building"]
    assert name in "".join(map(str, project.warnings))


@pytest.mark.parametrize(("id", "passes"), [("f1-X", False), ("X-F 1", False), ("LOBBY", True)])
def test_a_sink_on_the_floor_that_is_not_named_after_it_is_noticed(id, passes):
    content = repeated()
    content["nodes"].append(node(id, 13, 4.5, 3))
    content["pipes"].append({"from": "F1-B3", "to": id, "length": 3})
    content["sinks"].append({"node": id})
    result = calculated(content)
    assert result.ok == passes
    assert f"are not repeated: {id}" in "".join(result.to_dict()["warnings"])


def test_a_zone_holds_for_the_drawn_floor_and_for_a_row_of_ones_own():
    content = repeated(3)
    content["repeats"][0]["zone"] = "low"
    content["sinks"].append({"node": "F3-B3", "k": 0.6})
    assert set(thuyluc.build(**content).network.sinks["zone"]) == {"low"}


def test_the_worst_area_behind_a_low_valve_is_the_one_that_lacks_most():
    content = repeated(4)
    content["devices"][0] |= {"type": "prv", "setting": 0.04}
    content["pipes"][-3]["size"] = "DN25"
    [scenario] = calculated(content).to_dict()["scenarios"]
    assert not scenario["ok"] and any(id.endswith("B3") for id in scenario["open"])
