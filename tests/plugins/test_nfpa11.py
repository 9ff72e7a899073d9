"""The rate of high-expansion foam by NFPA 11."""

import pytest
from pytest import approx

import thuyluc
from helpers.edges.standpipes import flooded
from helpers.rigs import pressure, verdict

ROOM = {"volume": 378362.7, "fill_time": 5, "generator_output": 18000}


def results(**given):
    found = thuyluc.tool("nfpa11-foam", units="us", **ROOM | given).to_dict()
    return found["calculations"][0]["results"]


def test_the_worked_figure():
    found = results()
    assert found["rate"] == approx(104_428, abs=1)
    assert found["generators"] == 6


def test_the_foam_that_sprinklers_break_comes_from_the_engineer():
    with pytest.raises(thuyluc.InputError, match="Add broken_foam"):
        results(sprinkler_flow=500)
    found = results(sprinkler_flow=500, broken_foam=5000, leakage=1)
    assert found["rate"] == approx((75_672.54 + 5000) * 1.15)


@pytest.mark.parametrize(
    ("commodity", "broken", "minutes"),
    [("III", None, 5), ("IV", None, 4), ("I", 1e-6, 7), ("IV", 1e-6, 5)],
)
def test_the_time_follows_the_commodity(commodity, broken, minutes):
    found = results(fill_time=None, commodity=commodity, broken_foam=broken)
    assert found["rate"] == approx(378_362.7 / minutes * 1.38)


def test_the_supply_is_found_only_for_a_stated_duration():
    assert "concentrate" not in results(generator_flow=150, concentration="2%")
    found = results(generator_flow=150, concentration="2%", duration=15)
    assert (found["concentrate"], found["water"]) == approx((270, 13_230))


@pytest.mark.parametrize("options", [{}, {"foam_duration": 5, "foam_concentration": "1%"}])
@pytest.mark.parametrize(("held", "outcome"), [(0.203, True), (0.202, False)])
def test_the_concentrate_is_held_for_the_calculation(options, held, outcome):
    """3% of three generators of 150 L/min, for 15 minutes, is 0.2025 m³."""
    content = flooded(pressure(0.5), duration=15, concentration="3%")
    content |= {"method": "nfpa13", "options": {"foam_concentrate_tank": held, **options}}
    assert verdict(content, "foam-concentrate-tank") is outcome
