"""Each outlet's K and the pressure that it needs, against figures worked by hand."""

import pytest

import thuyluc
from helpers import plugins
from thuyluc.reporting.sections.formulas import formulas

BAR, PSI, LPM = 1e5, 6894.757, 1 / 60_000


def project(*sinks, units="metric", defaults=None):
    return thuyluc.build(
        method="nfpa13",
        units=units,
        defaults={"sinks": defaults or {}},
        nodes=[{"id": "A", "elevation": 0}],
        sinks=[{"node": "A", **sink} for sink in sinks],
        sources=[{"node": "A"}],
    )


def outlet(kind, units="metric", defaults=None, **fields):
    sinks = project({"type": kind, **fields}, units=units, defaults=defaults).network.sinks
    return {name: column[0] for name, column in sinks.items()}


def flow_at_need(sink):
    return sink["k"] * sink["need"] ** sink["exponent"]


@pytest.mark.parametrize("kind", ["sprinkler", "drencher"])
@pytest.mark.parametrize(
    ("minimums", "bar"),
    [
        ({"min_pressure": 0.5}, 0.5),
        ({"min_pressure": 0.5, "min_flow": 160}, 4.0),
        ({"min_pressure": 0.5, "min_flow": 80, "density": 10, "coverage": 12}, 2.25),
        ({"min_pressure": 3, "min_flow": 80, "density": 10, "coverage": 12}, 3.0),
    ],
)
def test_a_head_meets_every_minimum_given(kind, minimums, bar):
    head = outlet(kind, k=80, model="X 1", **minimums)
    assert head["need"] == pytest.approx(bar * BAR)
    assert (head["role"], head["model"]) == (kind, "X 1")


def test_the_tcvn_k_is_that_of_q_equals_10_k_root_p():
    head = outlet("sprinkler", "tcvn", k=0.42, min_pressure=0.25)
    assert flow_at_need(head) == pytest.approx(10 * 0.42 * 0.5 / 1000)


@pytest.mark.parametrize(
    ("units", "fields", "likely"),
    [
        ("metric", {"k": 5.6}, "(us)"),
        ("metric", {"k": 25.2}, "(us)"),
        ("metric", {"k": 0.42}, "(tcvn)"),
        ("us", {"k": 80}, "(metric)"),
        ("us", {"k": 0.42}, "(tcvn)"),
        ("tcvn", {"k": 80}, "(metric)"),
        ("tcvn", {"k": 5.6}, "(us)"),
        ("tcvn", {"k": 4.2}, "4.2 L/s/√MPa"),
        ("tcvn", {"k": 0.42, "min_pressure": 5}, "5 mH2O"),
        ("metric", {"k": 80, "min_pressure": 7}, "7 psi"),
        ("metric", {"k": 80, "min_pressure": 0.05}, "0.05 MPa"),
        ("us", {"k": 5.6, "min_pressure": 0.5}, "0.5 bar"),
    ],
)
def test_an_implausible_bare_number_names_the_likely_unit(units, fields, likely):
    [warning] = project({"type": "sprinkler", **fields}, units=units).warnings
    assert likely in str(warning)


@pytest.mark.parametrize("k", [0.42, "5.6 us", "80 metric", "4.2 L/s/√MPa"])
def test_the_four_conventions_are_one_sprinkler(k):
    loaded = project({"type": "sprinkler", "k": k}, units="tcvn")
    assert loaded.network.sinks["k"][0] * BAR**0.5 == pytest.approx(80 * LPM, rel=0.01)
    assert not loaded.warnings


def test_a_curtain_gives_its_flow_per_length_and_takes_no_default_density():
    defaults = {"k": 80, "density": 30, "coverage": 12}
    head = outlet("drencher", defaults=defaults, curtain_length=2, flow_per_length="0,5 l/s/m")
    assert (flow_at_need(head), head["role"]) == (pytest.approx(0.001), "curtain")


def test_a_curtain_with_no_rate_gets_a_litre_a_second_per_metre_and_says_so():
    loaded = project({"type": "drencher", "k": 80, "curtain_length": 2})
    assert loaded.network.sinks["need"][0] == pytest.approx((120 / 80) ** 2 * BAR)
    assert any("5.3.2" in str(text) for text in loaded.assumptions)


@pytest.mark.parametrize(
    ("kind", "fields", "lpm", "bar", "role"),
    [
        ("hydrant", {"preset": "DN50/13"}, 156, 2.1, "hose"),
        ("hydrant", {"preset": "dn65/19"}, 312, 1.99, "hose"),
        ("hydrant", {"flow": 150, "pressure": 2}, 150, 2, "hose"),
        ("hydrant", {"k": 100, "flow": 150}, 150, 2.25, "hose"),
        ("foam-generator", {"flow": 200, "pressure": 5}, 200, 5, "foam"),
        ("foam-generator", {"k": 100, "min_pressure": 4}, 200, 4, "foam"),
    ],
)
def test_rated_outlets_ignore_the_sprinklers_defaults(kind, fields, lpm, bar, role):
    defaults = {"type": "sprinkler", "k": 80, "min_pressure": 6, "density": 5, "coverage": 12}
    sink = outlet(kind, defaults=defaults, **fields)
    assert (flow_at_need(sink), sink["need"]) == pytest.approx((lpm * LPM, bar * BAR))
    assert sink["role"] == role


def test_a_fixed_flow():
    sink = outlet("fixed-flow", "us", flow=250, min_pressure=20)
    assert (sink["k"], sink["exponent"]) == (pytest.approx(250 * 3.785411784 * LPM), 0)
    assert sink["need"] == pytest.approx(20 * PSI)


@pytest.mark.parametrize(
    ("kind", "fields", "words"),
    [
        ("sprinkler", {}, '"k"'),
        ("sprinkler", {"k": 0}, "out of range"),
        ("sprinkler", {"k": 80, "density": 5}, "no coverage"),
        ("drencher", {"k": 80, "flow_per_length": 60}, "no curtain_length"),
        ("hydrant", {"flow": 150}, "not given in full"),
        ("hydrant", {"preset": "DN50/13", "flow": 150}, "both a preset"),
        ("hydrant", {"preset": "DN50"}, "DN50/13"),
        ("foam-generator", {"pressure": 5}, "not given in full"),
        ("foam-generator", {"k": 90, "flow": 200, "pressure": 5}, "any two"),
        ("fixed-flow", {"flow": -1}, "out of range"),
    ],
)
def test_refusals(kind, fields, words):
    with pytest.raises(thuyluc.InputError) as caught:
        outlet(kind, **fields)
    [problem] = caught.value.problems
    assert words in str(problem.text()) and problem.mend


def test_a_hydrant_that_takes_the_sprinklers_k_is_warned_of():
    defaults = {"type": "sprinkler", "k": 80}
    [warning] = project({}, {"type": "hydrant"}, defaults=defaults).warnings
    assert "row 2: This hydrant takes k from the defaults" in str(warning)
    assert not project({}, {"type": "hydrant", "preset": "DN50/13"}, defaults=defaults).warnings


@pytest.mark.parametrize(
    ("units", "method", "shown"),
    [
        ("metric", "nfpa13", "q = K"),
        ("tcvn", "nfpa13", "q = 10 * K"),
        ("metric", "tcvn7336", "q = 10 * K"),
    ],
)
def test_the_dossier_gives_the_formula_of_the_outlets_once(units, method, shown):
    sinks = [*plugins.line()["sinks"], {"node": "S", "type": "hydrant", "flow": 150, "pressure": 2}]
    blocks = formulas(plugins.calculated(plugins.line(method=method, sinks=sinks)), units)
    found = [b.equation for b in blocks if getattr(b, "equation", "").startswith("q =")]
    assert found == [f"{shown} * sqrt(P)"]
