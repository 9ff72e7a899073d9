from math import log10, pi

import numpy as np
import pytest
from scipy.optimize import brentq

import thuyluc
from helpers.paths import CASES
from helpers.worksheets import assumed, checked_worksheet, loss, one_pipe
from thuyluc_plugins.darcy.friction import colebrook

GLYCOL = {"density": 1040, "viscosity": "20 cP"}


def pipe(**fields):
    return one_pipe("darcy", "metric", **{"options": GLYCOL, "diameter": 50, **fields})


def flow_at(reynolds):
    return reynolds * pi * 0.05 * 0.02 / (4 * 1040)


def test_colebrook_is_solved_to_the_last_digits():
    reynolds, roughness = np.meshgrid(np.geomspace(4e3, 1e10, 60), [0, *np.geomspace(1e-8, 0.25)])
    x = colebrook(reynolds, roughness)[0] ** -0.5
    np.testing.assert_allclose(x, -2 * np.log10(roughness / 3.7 + 2.51 * x / reynolds), rtol=2e-15)


def test_turbulent_loss_against_a_bracketed_root():
    f = brentq(lambda f: f**-0.5 + 2 * log10(0.004 / 3.7 + 2.51 / (2e4 * f**0.5)), 0.005, 0.1)
    speed = flow_at(2e4) / (pi / 4 * 0.05**2)
    expected = f * 10 / 0.05 * 1040 * speed**2 / 2
    assert loss(pipe(wall_roughness=0.2), flow_at(2e4)) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("reynolds", [0, 1e-300, 0.5, 1500])
def test_laminar_loss_is_poiseuilles(reynolds):
    expected = 128 * 0.02 * 10 * flow_at(reynolds) / (pi * 0.05**4)
    assert loss(pipe(), flow_at(reynolds)) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("roughness", [0, 0.1, 12])
def test_loss_rises_smoothly_and_the_slope_is_its_derivative(roughness):
    network = pipe(wall_roughness=roughness).network
    flow = flow_at(np.geomspace(100, 1e5, 20_000))
    pipes = network.pipes.take(np.zeros(len(flow), np.intp))
    slope = network.method.slope(flow, pipes)
    secant = np.diff(network.method.loss(flow, pipes)) / np.diff(flow)
    assert secant.min() > 0
    np.testing.assert_allclose(secant, (slope[1:] + slope[:-1]) / 2, rtol=2e-3)


def test_weight_and_velocity_pressure_follow_the_density():
    project = pipe()
    assert project.network.weight == pytest.approx(1040 * 9.80665)
    pv = project.network.method.velocity_pressure_factor(project.options) * 0.01**2 / 0.05**4
    assert pv == pytest.approx(1040 * (0.01 / (pi / 4 * 0.05**2)) ** 2 / 2)


@pytest.mark.parametrize(
    ("material", "size"),
    [
        ("steel-sch40", "2"),
        ("copper-l", "2"),
        ("cpvc", "2"),
        ("ductile-iron", "6"),
        ("cast-iron-cement-150", "6"),
    ],
)
def test_default_roughness_gives_about_the_hazen_williams_loss(material, size):
    darcy, hazen = (one_pipe(m, "us", material=material, size=size) for m in ("darcy", "nfpa13"))
    flow = 3 * pi / 4 * darcy.network.pipes["bore"][0] ** 2
    assert loss(darcy, flow) == pytest.approx(loss(hazen, flow), rel=0.15)
    assert "give no roughness" in assumed(darcy)
    assert "water at 20" in assumed(darcy)


def test_doubtful_input():
    assert "Give both" in str(pipe(options={"density": 1100}).warnings[0])
    assert "Colebrook" in str(pipe(wall_roughness=3).warnings[0])
    with pytest.raises(thuyluc.InputError, match="quarter of the bore"):
        pipe(wall_roughness="0.1 m")


@pytest.mark.parametrize("units", ["us", "metric", "tcvn"])
@pytest.mark.parametrize("case", ["grid", "two-rows-velocity"])
def test_worksheet_formulas_give_the_values_shown(case, units):
    columns = checked_worksheet(thuyluc.load(CASES / f"{case}.yaml", method="darcy"), units)
    speed, bore, reynolds = (columns[name].values for name in ("v", "d", "Re"))
    np.testing.assert_allclose(reynolds, 998.2 * speed * bore / 1.002e-3)
    assert "f" in columns["p"].formula
