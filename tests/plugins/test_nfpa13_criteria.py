"""Figures are those of NFPA 13's tables, with the adjustments worked out here."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import thuyluc
from thuyluc.api import InputError, Refusal

HAZARDS = ["LH", "OH1", "OH2", "EH1", "EH2"]
QUICK = {"quick_response": True}


def project(units="us", **criteria):
    return thuyluc.build(
        method="nfpa13",
        units=units,
        nodes=[{"id": "A", "elevation": 0}],
        sinks=[{"node": "A", "type": "sprinkler", "k": "5.6 us"}],
        sources=[{"node": "A"}],
        criteria={"standard": "nfpa13", **criteria},
    )


def scenario(**criteria):
    return thuyluc.calculate(project(**criteria)).to_dict()["scenarios"][0]


def asked(**criteria):
    return scenario(**criteria)["criteria"]


def basis(**criteria):
    return project(**criteria).scenarios[0].basis


@pytest.mark.parametrize(
    ("hazard", "row", "monitored"),
    [
        ("LH", (0.10, 1500, 150, 100, 30), 30),
        ("OH1", (0.15, 1500, 225, 250, 90), 60),
        ("OH2", (0.20, 1500, 300, 250, 90), 60),
        ("EH1", (0.30, 2500, 750, 500, 120), 90),
        ("EH2", (0.40, 2500, 1000, 500, 120), 90),
    ],
)
def test_the_table(hazard, row, monitored):
    found = asked(hazard=hazard)
    assert [found[key] for key in ("density", "area", "min_flow", "hose", "duration")] == approx(
        row
    )
    assert found["min_pressure"] == approx(7)
    assert asked(hazard=hazard, monitored=True)["duration"] == approx(monitored)


def test_us_figures_are_converted_exactly():
    found = asked(units="metric", hazard="OH2")
    assert found["area"] == approx(1500 * 0.3048**2)
    assert found["density"] == approx(0.2 * 3.785411784 / 0.3048**2)


@pytest.mark.parametrize(
    ("hazard", "more", "density", "area"),
    [
        ("OH1", {"system": "dry"}, 0.15, 1950),
        ("OH1", {"system": "preaction-double-interlock"}, 0.15, 1950),
        ("OH1", {"system": "preaction-single-interlock"}, 0.15, 1500),
        ("OH1", {"system": "dry", "sloped_ceiling": True}, 0.15, 2535),
        ("LH", QUICK | {"ceiling_height": 8}, 0.1, 900),
        ("LH", QUICK | {"ceiling_height": 14}, 0.1, 990),
        ("LH", QUICK | {"ceiling_height": "6.096 m"}, 0.1, 1125),
        ("OH2", QUICK | {"ceiling_height": 20, "sloped_ceiling": True}, 0.2, 1462.5),
        ("EH1", {"high_temperature": True, "ceiling_height": 30}, 0.3, 2000),
        ("EH1", {"high_temperature": True, "ceiling_height": 30.1}, 0.45, 2500),
        ("EH1", {"high_temperature": True}, 0.3, 2500),
        ("EH2", {"high_temperature": True, "large_k": True, "ceiling_height": 30}, 0.4, 2000),
        ("EH2", {"large_k": True, "system": "dry", "ceiling_height": 30}, 0.4, 2600),
        ("LH", {"ceiling_height": 45}, 0.1, 1500),
        ("OH1", {"ceiling_height": 30}, 0.15, 1500),
        ("OH1", {"ceiling_height": 31}, 0.15, 1950),
        ("OH2", {"ceiling_height": 40}, 0.37, 1500),
        ("OH2", {"ceiling_height": 41}, 0.45, 1950),
        ("EH1", {"ceiling_height": 31}, 0.45, 2500),
        ("EH2", {"ceiling_height": 31}, 0.45, 2500),
        ("LH", QUICK | {"ceiling_height": 10, "concealed_spaces": True}, 0.07, 3000),
        ("OH1", {"concealed_spaces": True}, 0.12, 3000),
        ("OH2", {"concealed_spaces": True, "system": "dry"}, 0.17, 3000),
        ("OH2", {"concealed_spaces": True, "ceiling_height": 35}, 0.37, 3000),
        ("EH1", {"concealed_spaces": True}, 0.28, 3000),
        ("EH2", {"concealed_spaces": True}, 0.38, 3000),
        ("EH2", {"concealed_spaces": True, "system": "dry"}, 0.4, 3250),
    ],
)
def test_adjustments(hazard, more, density, area):
    found = asked(hazard=hazard, **more)
    assert (found["density"], found["area"]) == approx((density, area))
    assert found["min_flow"] == approx(density * area)


@pytest.mark.parametrize(
    ("more", "why"),
    [
        (QUICK, "ceiling_height is not given"),
        (QUICK | {"ceiling_height": 20.1}, "higher than 20 ft"),
        (QUICK | {"ceiling_height": 10, "system": "deluge"}, "wet systems"),
        (QUICK | {"ceiling_height": 10, "hazard": "EH1"}, "light or ordinary"),
        ({"large_k": True}, "extra hazard only"),
    ],
)
def test_a_reduction_that_is_not_allowed_is_not_taken(more, why):
    result = thuyluc.calculate(project(**{"hazard": "OH1"} | more)).to_dict()
    assert result["scenarios"][0]["criteria"]["area"] == approx(2500 if "hazard" in more else 1500)
    assert any(why in warning for warning in result["warnings"])


@given(
    st.sampled_from(HAZARDS),
    st.fixed_dictionaries(
        {
            "system": st.sampled_from(["wet", "dry"]),
            "ceiling_height": st.integers(8, 50),
            "sloped_ceiling": st.booleans(),
            "quick_response": st.booleans(),
            "large_k": st.booleans(),
        }
    ),
)
def test_concealed_spaces_never_lessen_the_flow(hazard, more):
    without = basis(hazard=hazard, **more).criteria
    concealed = basis(hazard=hazard, concealed_spaces=True, **more).criteria
    assert concealed.min_flow >= without.min_flow * (1 - 1e-12)


def test_own_figures_are_marked_and_held_to_the_adjusted_table():
    found = scenario(hazard="OH2", system="dry", density=0.25, area=1800, duration=45)
    assert found["criteria"]["own"] == ["density", "area", "duration"]
    assert found["criteria"]["min_flow"] == approx(450)
    checks = {check["id"]: (check["ok"], check["limit"]) for check in found["checks"]}
    assert checks["own-density"] == (True, approx(0.2))
    assert checks["own-area"] == (False, approx(1950))
    assert checks["duration"] == (False, approx(90))


def test_own_figures_need_no_hazard():
    found = asked(density=0.6, area=2000)
    assert (found["min_flow"], found["hose"], found["duration"]) == (approx(1200), 0, None)
    assert asked(heads=12, area=1200)["heads"] == 12
    assert "not adjusted" in str(basis(heads=9, area=900, system="dry").criteria.working.warnings)
    for too_few in ({"density": 0.6}, {"heads": 12}, {"area": 1200}):
        with pytest.raises(InputError, match="no hazard"):
            project(**too_few)


@pytest.mark.parametrize(
    ("hazard", "sizes"),
    [
        ("LH", {2: 25, 3: 32, 5: 40, 6: 50, 30: 65, 31: 80, 100: 90, 101: 100}),
        ("OH2", {10: 50, 20: 65, 21: 80, 65: 90, 100: 100, 160: 125, 275: 150, 276: 200}),
    ],
)
def test_the_pipe_schedule(hazard, sizes):
    found = basis(hazard=hazard)
    assert {n: found.standard.size_for_heads(n, found.values, 0.0) for n in sizes} == sizes


@pytest.mark.parametrize("criteria", [{"hazard": "EH1"}, {"heads": 12, "area": 1200}])
def test_only_light_and_ordinary_hazard_have_a_schedule(criteria):
    found = basis(**criteria)
    with pytest.raises(Refusal, match="pipe schedule"):
        found.standard.size_for_heads(2, found.values, 0.0)


@pytest.mark.parametrize(
    ("given", "verdicts"),
    [
        *(({"hazard": hazard}, [None]) for hazard in HAZARDS[1:]),
        ({"hazard": "OH2", "ceiling_height": 20}, []),
        ({"hazard": "LH"}, []),
    ],
)
def test_a_missing_ceiling_height_is_a_check_not_made(given, verdicts):
    checks = scenario(**given)["checks"]
    assert [check["ok"] for check in checks if check["id"] == "ceiling-height"] == verdicts
