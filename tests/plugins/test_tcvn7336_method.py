import pytest

import thuyluc
from helpers.paths import CASES
from helpers.worksheets import assumed, checked_worksheet, loss, one_pipe
from thuyluc.api import Characteristic, Facts, Paragraph, Sheet, SourceType, Wording, _

MATERIALS = thuyluc.Registry.installed().materials


def pipe(local_losses="0%", **fields):
    return one_pipe("tcvn7336", "tcvn", {"local_losses": local_losses}, **fields)


def specific_resistance(**fields):
    """A, worked back from the loss of 10 m at 2 L/s."""
    return loss(pipe(**fields), 0.002) / 1e6 * 100 / (2**2 * 10)


@pytest.mark.parametrize(
    ("fields", "a"),
    [
        ({"size": "DN25"}, 1 / 3.65),
        ({"size": "DN100", "material": "steel-welded"}, 1 / 4231),
        ({"size": "114x3", "material": "steel-welded"}, 1 / 5757),
        ({"size": "DN25", "a": 0.5, "roughness": "low"}, 0.5),
        ({"size": "DN25", "kt": 4, "defaults": {"a": 0.5}}, 0.25),
        ({"size": "DN25", "roughness": "high", "defaults": {"kt": 4}}, 0.4367),
        ({"size": "DN70", "roughness": "low"}, 0.00187),
        ({"size": "DN65", "material": "steel-sch40", "roughness": "medium"}, 0.00202),
        ({"size": "DN25", "material": "steel-sch40"}, 0.306),
        ({"size": "DN65", "material": "steel-sch40"}, 0.00202 * (67 / 62.7126) ** 5.3),
        ({"size": "DN200", "material": "steel-sch40"}, 0.0000238 * (155 / 202.7174) ** 5.3),
        ({"size": "DN15", "material": "steel-sch40"}, 1.15 * (20.25 / 15.7988) ** 5.3),
        ({"size": "DN100", "material": "ductile-iron"}, 0.0002674 * (105 / 104.14) ** 5.3),
        ({"diameter": 53}, 0.0078),
        ({"diameter": 50}, 0.0078 * (52 / 50) ** 5.3),
        ({"size": "DN25", "material": "cpvc", "kt": 9}, 1 / 9),
        ({"size": "D50", "material": "hdpe-sdr11", "roughness": "low"}, 0.0277),
    ],
)
def test_which_figure_a_pipe_gets(fields, a):
    assert specific_resistance(**fields) == pytest.approx(a)


@pytest.mark.parametrize("material", ["steel-water-gas", "steel-welded"])
def test_every_pipe_of_table_b2_has_a_kt_that_fits_its_bore(material):
    for size in MATERIALS[material].sizes:
        typed = f"{size.outside * 1000:g}x{(size.outside - size.bore) * 500:g}"
        pipes = pipe(material=material, size=typed).network.pipes
        assert "Table B.2" in str(pipes["resistance_origin"][0])
        # Shevelev's law for used steel pipe catches a slipped decimal point.
        shevelev = 0.001735e-6 / size.bore**5.3
        assert 0.65 < pipes["specific_resistance"][0] / shevelev < 1.5


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"size": "DN25", "a": 0.3, "kt": 3}, "both a and kt"),
        ({"size": "DN100", "roughness": "low"}, "low roughness"),
    ],
)
def test_refusals(fields, said):
    with pytest.raises(thuyluc.InputError, match=said):
        pipe(**fields)


def test_plastic_takes_the_figures_of_steel_for_its_bore():
    # 110 x 10 has a bore of 90 mm. The nearest row of Table B.1 is 79.5 mm, with A = 0.00082.
    project = pipe(size="D110", material="hdpe-sdr11")
    expected = 0.00082 * (79.5 / 90) ** 5.3
    assert project.network.pipes["specific_resistance"][0] == pytest.approx(expected)
    assert any("tabulates steel only" in str(said) for said in project.assumptions)


def test_borrowed_figures_are_said():
    assert "steel only" in assumed(pipe(size="DN25", material="copper-k"))
    assert "narrower" in str(pipe(size="DN25", diameter=22, roughness="medium").warnings[0])


@pytest.mark.parametrize(
    ("local_losses", "length", "local"), [("20%", 10 + 2 + 1, 3), ("fittings", 14.048, 4.048)]
)
def test_local_losses_are_counted_once(local_losses, length, local):
    project = pipe(local_losses, size="DN50", fittings="tee", extra_length=1)
    assert loss(project, 0.005) == pytest.approx(25 * length / (100 * 135) * 1e6)
    assert project.network.pipes["local_share"][0] == pytest.approx(local / length)


def riser(local_losses="20%", supply=None, **valve):
    """One head of 2.1 L/s at 0.25 MPa, 5 m above its control unit."""
    heights = {"S": 0, "V": 0, "T": 5, "H": 5}
    registry = thuyluc.Registry.installed()
    if supply:
        registry.add(supply)
    return thuyluc.build(
        registry=registry,
        method="tcvn7336",
        units="tcvn",
        options={"local_losses": local_losses},
        nodes=[{"id": name, "elevation": z} for name, z in heights.items()],
        pipes=[
            {"from": "V", "to": "T", "size": "DN50", "length": 5, "roughness": "medium"},
            {
                "from": "T",
                "to": "H",
                "size": "DN25",
                "length": 3,
                "fittings": "T",
                "extra_length": 1,
            },
        ],
        devices=[{"from": "S", "to": "V", "type": "control-valve", **valve}],
        sinks=[{"node": "H", "type": "sprinkler", "k": 0.42, "min_pressure": 0.25}],
        sources=[{"node": "S", **({"type": supply.name} if supply else {})}],
    )


@pytest.mark.parametrize(
    ("valve", "xi"),
    [
        ({"xi": "4.6296e-8"}, 4.6296e-8),
        ({"alarm_valve_xi": 4e-8, "gate_valve_xi": 1e-8}, 5e-8),
        ({"alarm_valve_xi": 4e-8, "gate_valve_xi": 1e-8, "drencher": True}, 6e-8),
    ],
)
def test_control_valve_loss(valve, xi):
    [device] = riser(**valve).network.devices
    assert device.curve.at(0.03) == pytest.approx(-xi * 1000 * 108**2 * 1e4)


@pytest.mark.parametrize(
    "valve", [{}, {"alarm_valve_xi": 4e-8}, {"xi": 4e-8, "gate_valve_xi": 1e-8}, {"xi": 2.5}]
)
def test_control_valve_needs_one_plausible_coefficient(valve):
    with pytest.raises(thuyluc.InputError, match=r"ξ|coefficient"):
        riser(**valve)


def test_pump_pressure_term_by_term():
    scenario = thuyluc.calculate(riser(xi=1e-5)).scenarios[0]
    blocks = scenario.network.method.sections(scenario)
    _labels, symbols, values = next(b for b in blocks if isinstance(b, Sheet)).columns
    across, up = 2.1**2 * 3 / 365, 0.0078 * 2.1**2 * 5 / 100
    terms = {
        "PDĐ1": across,
        "PDĐ2": up,
        "PCB1": 0.2 * (across + up) + across / 3,
        "PCB2": 1e-5 * 1000 * 7.56**2 / 100,
        "PĐP": 0.25,
        "Z": 0.05,
    }
    total = sum(terms.values())
    shown = dict(zip(symbols.values, values.numbers("tcvn"), strict=True))
    assert shown == pytest.approx({**terms, "PCT": total, "PH": 0, "PB": total})
    assert scenario.demand.pressure == pytest.approx(total * 1e6)
    said = " ".join(str(b.text) for b in blocks if isinstance(b, Paragraph))
    assert "S → V → T → H" in said
    assert "taken as zero" in said
    duty = next(b for b in blocks if isinstance(b, Facts)).rows
    flow, head = (Wording("en", "tcvn").line(value) for _label, value in duty)
    assert flow == "2.1 L/s = 7.56 m³/h"
    assert head.endswith(f"{total * 1e6 / 9806.65:.2f} mH2O")
    [review] = [working for element, working in scenario.reviews if element.role == "control"]
    assert review.results["loss"].value == pytest.approx(terms["PCB2"] * 1e6)


class Steady(SourceType):
    name, label = "steady", _("Steady")

    def __init__(self, role):
        self.role = role

    def characteristic(self, values, weight):
        return Characteristic(lambda flow: 6e5 + 0 * flow, inlet_pressure=1e5)


@pytest.mark.parametrize("role", ["pump", "mains"])
def test_a_pumps_inlet_pressure_is_taken_off_and_mains_have_no_duty(role):
    scenario = thuyluc.calculate(riser(supply=Steady(role), xi=1e-5)).scenarios[0]
    blocks = scenario.network.method.sections(scenario)
    _labels, symbols, values = next(b for b in blocks if isinstance(b, Sheet)).columns
    shown = dict(zip(symbols.values, values.values, strict=True))
    assert shown["PCT"] == pytest.approx(scenario.demand.pressure)
    assert shown.get("PB") == (pytest.approx(shown["PCT"] - 1e5) if role == "pump" else None)


@pytest.mark.parametrize("units", ["us", "metric", "tcvn"])
def test_worksheet_formulas_give_the_values_shown(units):
    def figures(project):
        return {"K_T", "A", "beta", "F", "p", "T"} & set(checked_worksheet(project, units))

    assert figures(thuyluc.load(CASES / "tcvn-branch.yaml")) == {"K_T"}
    assert figures(thuyluc.load(CASES / "tcvn-ring.yaml")) == {"A", "beta"}
    assert figures(riser(xi=1e-5)) == {"K_T", "A", "beta", "F"}
    assert figures(riser(xi=1e-5, local_losses="fittings")) == {"K_T", "A", "F"}


def test_a_stated_roughness_says_how_much_a_narrow_pipe_may_lose():
    # Schedule 40 has 62.71 mm where the table has 67: (67 / 62.71)^5.3 = 1.42.
    def said(**given):
        return " ".join(map(str, pipe(roughness="medium", **given).warnings))

    assert "up to 42% more" in said(size="DN65", material="steel-sch40")
    assert "% more" in said(size="DN50", diameter=50.9)
    assert "% more" not in said(size="DN50", diameter=51.1)


@pytest.mark.parametrize(
    ("material", "level"), [("cast-iron-150", "high"), ("cast-iron-cement-150", "medium")]
)
def test_only_unlined_iron_takes_the_highest_roughness(material, level):
    assert f"at {level} roughness" in assumed(pipe(size="DN150", material=material))
