import numpy as np
import pytest

import thuyluc
from helpers.paths import CASES
from helpers.worksheets import assumed, checked_worksheet, loss, one_pipe
from thuyluc.api import Formula
from thuyluc.document.formula import evaluate

GPM, PSI, FOOT, INCH = 3.785411784e-3 / 60, 6894.757293168, 0.3048, 0.0254


def pipe(**fields):
    return one_pipe("nfpa13", "us", **{"size": "4", **fields})


def test_friction_is_the_printed_figure_and_exactly_the_formula():
    psi = loss(pipe(length=80, c=100), 700 * GPM) / PSI
    assert psi == pytest.approx(15.0, abs=0.05)
    assert psi == pytest.approx(80 * 4.52 * 700**1.85 / (100**1.85 * 4.026**4.87), rel=1e-10)


def test_height_and_velocity_pressure():
    network = pipe().network
    assert network.weight * FOOT / PSI == pytest.approx(0.433)
    pv = network.method.velocity_pressure_factor({}) * (100 * GPM) ** 2 / (2 * INCH) ** 4
    assert pv / PSI == pytest.approx(0.001123 * 100**2 / 2**4)


def test_slope_is_the_derivative():
    project = pipe()
    slope = project.network.method.slope(np.array([0.02]), project.network.pipes)[0]
    assert slope == pytest.approx((loss(project, 0.020001) - loss(project, 0.019999)) / 2e-6)


@pytest.mark.parametrize(
    ("fields", "feet"),
    [
        ({"length": 95, "c": 100, "fittings": "3E T"}, 130.7),
        ({"material": "steel-sch10", "fittings": "T"}, 10 + 20 * (4.26 / 4.026) ** 4.87),
        ({"c": 150, "fittings": "E", "extra_length": 7}, 10 + 15.1 + 7),
    ],
)
def test_fittings_scale_with_c_and_bore_but_extra_length_does_not(fields, feet):
    total = pipe(**fields).network.pipes["total_length"][0]
    assert total / FOOT == pytest.approx(feet, abs=0.05)


@pytest.mark.parametrize(
    ("fields", "c"),
    [
        ({}, 120),
        ({"material": "copper-l"}, 150),
        ({"material": "ductile-iron"}, 100),
        ({"material": "cast-iron-cement-150"}, 140),
        ({"age": 0}, 120),
        ({"age": 15}, 100),
        ({"age": 16}, 90),
        ({"material": "ductile-iron", "age": 10}, 100),
        ({"material": "hdpe-sdr11", "size": "D110", "age": 75}, 100),
        ({"defaults": {"c": 100}, "age": 10}, 100),
        ({"defaults": {"c": 120}, "age": 30}, 80),
        ({"defaults": {"age": 30}, "c": 120}, 120),
        ({"options": {"dry_system": True}}, 100),
        ({"options": {"dry_system": True}, "material": "copper-l"}, 150),
    ],
)
def test_c_by_material_age_and_system(fields, c):
    assert pipe(**fields).network.pipes["c"][0] == c


def test_a_default_c_is_said():
    assert "C = 120" in assumed(pipe())
    assert "C =" not in assumed(pipe(c=120))


def test_a_wet_c_in_a_dry_system_is_kept_with_a_warning():
    project = pipe(c=120, options={"dry_system": True})
    assert project.network.pipes["c"][0] == 120
    assert "nitrogen" in str(project.warnings[0])


@pytest.mark.parametrize("fields", [{"age": 76}, {"c": 1200}, {"c": 0}])
def test_values_beyond_the_tables_are_refused(fields):
    with pytest.raises(thuyluc.InputError, match="out of range"):
        pipe(**fields)


def test_the_metric_formula_has_the_standards_metric_constant():
    blocks = pipe().network.method.formulas({}, "metric")
    friction = next(block for block in blocks if isinstance(block, Formula))
    constant = evaluate(friction.equation.split("=")[1], {"Q": 1, "C": 1, "d": 1})
    assert constant == pytest.approx(6.05e5, rel=1e-3)


@pytest.mark.parametrize("units", ["us", "metric", "tcvn"])
@pytest.mark.parametrize("case", ["three-rows", "two-rows-velocity"])
def test_worksheet_formulas_give_the_values_shown(case, units):
    columns = checked_worksheet(thuyluc.load(CASES / f"{case}.yaml"), units)
    assert "C**1.85" in columns["p"].formula
    assert ("P_v" in columns) == ("velocity" in case)
