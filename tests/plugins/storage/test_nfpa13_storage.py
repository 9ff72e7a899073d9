"""NFPA 13 (2025) for storage: Table 23.3.1, the pattern, hose and duration, and own figures."""

from collections import Counter

import pytest
from pytest import approx

import thuyluc
from helpers.rigs import calculated, nfpa, verdict
from helpers.stores import STORE, first, nfpa_store, searched

HEADS = [
    (14, "pendent"),
    (16.8, "pendent"),
    (22.4, "pendent"),
    (25.2, "pendent"),
    (14, "upright"),
    (16.8, "upright"),
]
#: Commodity, storage and ceiling, then the psi of each of `HEADS`; a dash where it has none.
PRINTED = """
IV 20 25  50 35 25 15 50 35
I  25 30  50 35 25 15 50 35
CU 30 35  75 52 35 20 75 52
II 35 40  -  52 40 25 -  -
III 40 45 -  -  40 40 -  -
CE 20 25  50 35 35 35 50 35
CE 25 30  50 35 35 35 50 35
CE 30 35  -  -  75 60 -  -
CE 35 40  -  -  75 60 -  -
CE 40 45  -  -  -  -  -  -
EU 20 25  50 35 35 35 -  -
EU 25 30  50 35 35 35 -  -
EU 30 35  -  -  75 60 -  -
EU 35 40  -  -  75 60 -  -
EU 40 45  -  -  -  -  -  -
EE 25 30  -  -  -  30 -  -
EE 35 40  -  -  -  60 -  -
"""


def least_psi(k, way="pendent", **criteria):
    content = nfpa_store(head={"k": k, "orientation": way}, criteria=criteria)
    try:
        return first(content)["criteria"]["min_pressure"]
    except thuyluc.InputError as error:
        assert "Table 23.3.1 has no design" in str(error)
        return None


def lines_of(scenario):
    return sorted(Counter(id.split("-")[0] for id in scenario["open"]).values(), reverse=True)


@pytest.mark.parametrize("row", PRINTED.strip().splitlines())
def test_each_cell_of_the_table(row):
    commodity, storage, ceiling, *cells = row.split()
    store = {"commodity": commodity, "storage_height": storage, "ceiling_height": ceiling}
    found = [least_psi(*head, **store, arrangement="racks") for head in HEADS]
    assert found == [None if cell == "-" else approx(float(cell)) for cell in cells]


@pytest.mark.parametrize(
    ("storage", "ceiling", "psi"),
    [
        ("9 m", "12.2 m", 25),
        ("9 m", "12.25 m", 40),
        ("9.1 m", "10.7 m", 20),
        ("30.1 ft", "35 ft", 25),
        (20, 41, 40),
    ],
)
def test_a_limit_holds_in_feet_or_in_its_printed_metres(storage, ceiling, psi):
    store = {"commodity": "IV", "storage_height": storage, "ceiling_height": ceiling}
    assert least_psi("360 metric", **store) == approx(psi)


def test_expanded_plastics_with_no_arrangement_take_the_higher_pressure():
    store = {"commodity": "EE", "storage_height": 20, "ceiling_height": 25}
    assert least_psi(25.2, **store, arrangement="racks") == approx(30)
    assert least_psi(25.2, **store, arrangement="piles") == approx(60)
    assert least_psi(25.2, **store) == approx(60)


def test_four_heads_on_three_lines_need_1468_gpm_at_64_psi():
    """Four lines of six K16.8 heads, on 10 ft of 3 in pipe each, from a 6 in main."""
    content = searched(nfpa_store(6, 4, pipe={"size": 3, "length": 10}))
    for pipe in content["pipes"]:
        if pipe["to"].startswith("M"):
            pipe.update(size=6, length=0 if pipe["to"] == "M" else 10)
    scenario = first(content)
    assert sorted(scenario["open"]) == [f"H{j}-{i}" for j in (2, 3, 4) for i in (3, 4, 5, 6)]
    assert scenario["demand"]["flow"] == approx(1468, abs=0.5)
    assert scenario["demand"]["pressure"] == approx(64.0, abs=0.05)
    assert (scenario["criteria"]["hose"], scenario["criteria"]["duration"]) == approx((250, 60))
    assert scenario["ok"]


def test_twelve_large_heads_with_no_lines_are_pointed_to_the_pattern():
    content = nfpa(head={"k": 16.8}, criteria={"heads": 12, "min_pressure": 52})
    assert any("nfpa13-storage" in str(said) for said in calculated(content).warnings())


def test_a_slope_opens_five_on_three_lines_and_three_on_the_next():
    scenario = first(
        searched(nfpa_store(7, 6, criteria=STORE | {"slope": "25%"}, pipe={"size": 3}))
    )
    assert lines_of(scenario) == [5, 5, 5, 3]
    assert (scenario["criteria"]["hose"], scenario["criteria"]["duration"]) == approx((500, 120))


@pytest.mark.parametrize(
    ("own", "gpm", "minutes"),
    [
        ({"heads": 12}, 250, 60),
        ({"heads": 13}, 500, 90),
        ({"heads": 16}, 500, 120),
        ({"heads": 26}, 500, 150),
        ({"heads": 8, "head_type": "cmsa-extended"}, 250, 60),
        ({"heads": 9, "head_type": "cmsa-extended"}, 500, 120),
        ({"density": 0.3, "area": "112 m2"}, 250, 60),
        ({"density": 0.3, "area": 1500}, 500, 90),
        ({"density": 0.3, "area": 2000}, 500, 120),
        ({"density": 0.3, "area": 2001, "system": "dry"}, 500, 150),
    ],
)
def test_hose_and_duration_follow_the_heads_or_the_area(own, gpm, minutes):
    criteria = first(nfpa_store(criteria={"min_pressure": 20, **own}))["criteria"]
    assert (criteria["hose"], criteria["duration"]) == approx((gpm, minutes))


def test_wide_heads_of_no_stated_type_take_the_hose_of_extended_coverage():
    criteria = first(nfpa_store(pitch=14, criteria={"heads": 12, "min_pressure": 30}))["criteria"]
    assert (criteria["hose"], criteria["duration"]) == approx((500, 120))


def test_a_cmsa_area_is_1_2_times_its_root_long():
    """15 heads of 100 ft² are 46.5 ft long, so 5 on a line."""
    own = {"heads": 15, "min_pressure": 25, "head_type": "cmsa"}
    scenario = first(searched(nfpa_store(8, 5, criteria=own, pipe={"size": 3})))
    assert lines_of(scenario) == [5, 5, 5]


def test_a_listing_under_the_table_needs_its_source_which_is_printed(tmp_path):
    listing = STORE | {"heads": 9, "lines": 3, "min_pressure": 40}
    assert verdict(nfpa_store(3, 3, criteria=listing), "own-pressure") is False
    cited = listing | {"source": "Sheet <8-9>"}
    result = calculated(nfpa_store(3, 3, criteria=cited, options={"accept_unusual": True}))
    assert result.ok
    assert result.to_dict()["scenarios"][0]["demand"]["flow"] == approx(9 * 16.8 * 40**0.5, 1e-4)
    thuyluc.report(result, tmp_path / "a.html", language="en")
    assert "Their source: Sheet &lt;8-9&gt;" in (tmp_path / "a.html").read_text("utf-8")


def test_a_listing_serves_a_store_that_the_table_lacks():
    tall = {"commodity": "IV", "storage_height": 43, "ceiling_height": 48}
    own = {"heads": 9, "lines": 3, "min_pressure": 80}
    assert first(nfpa_store(3, 3, head={"k": 28}, criteria=tall | own))["ok"]


def test_an_own_pressure_alone_only_raises_the_table():
    found = [least_psi(16.8, **STORE, min_pressure=psi) for psi in (40, 60)]
    assert found == approx([52, 60])


@pytest.mark.parametrize(
    ("criteria", "said"),
    [
        ({"commodity": "IV"}, "too few figures"),
        (STORE | {"head_type": "cmsa"}, "too few figures"),
        (STORE | {"storage_height": 36}, "higher than the room"),
        (STORE | {"rack_pressure": 15}, "needs rack_heads"),
        (STORE | {"lines": 3}, "number of lines"),
    ],
)
def test_what_is_refused(criteria, said):
    with pytest.raises(thuyluc.InputError, match=said):
        calculated(nfpa_store(criteria=criteria))


def test_own_esfr_heads_are_held_to_twelve_with_no_commodity():
    own = {"head_type": "esfr", "heads": 4, "min_pressure": 7}
    assert verdict(nfpa_store(criteria=own), "own-heads") is False


@pytest.mark.parametrize(("stated", "rise", "doubted"), [(5, 2.5, 1), (25, 2.5, 0), (25, 4, 1)])
def test_heads_that_rise_more_than_the_stated_slope_are_doubted(stated, rise, doubted):
    content = nfpa_store(criteria=STORE | {"slope": f"{stated}%"})
    for row in content["nodes"]:
        if row["id"][0] == "H":
            row["elevation"] = rise * int(row["id"].split("-")[1])
    assert [check.id for check in calculated(content).checks()].count("ceiling-slope") == doubted


def test_no_in_rack_heads_take_no_figures():
    with pytest.raises(thuyluc.InputError, match="Remove rack_flow"):
        calculated(nfpa_store(criteria=STORE | {"rack_heads": 0, "rack_flow": 30}))
