"""Numbers, units and names as the trade writes them, in any format."""

import pytest

import thuyluc
from helpers.branch import DEMAND, built, demand, said
from thuyluc.project.content import content_of

METRIC_K = 1 / 60_000 / 1e5**0.5


@pytest.mark.parametrize("units", ["us", "metric", "tcvn"])
@pytest.mark.parametrize(
    ("typed", "metric"),
    [
        *((typed, 80) for typed in ("K80", "K=80", "k = 80", "K-80", "K80 metric")),
        ("K5.6", 80.73),
        ("K0,42", 79.69),
        ("K25.2", 363.3),
        # 1 kg/cm² is 0.980665 bar.
        ("80 L/min/√(kg/cm²)", 80 / 0.980665**0.5),
        ("80 l/ph/(kG/cm2)^0.5", 80 / 0.980665**0.5),
        ("1.33 L/s/√(kg/cm2)", 1.33 * 60 / 0.980665**0.5),
    ],
)
def test_k(typed, metric, units):
    project = built(units=units, sink={"k": typed, "min_pressure": "1 bar"})
    again = thuyluc.build(**content_of(project))
    for each in (project, again):
        assert each.network.sinks["k"][0] / METRIC_K == pytest.approx(metric, rel=1e-3)
        assert not each.slips


@pytest.mark.parametrize("typed", ["60 m", "60m", "60 m cột nước", "60 mét cột nước", "60 m.c.n"])
def test_a_pump_s_head_in_metres(typed):
    pump = {"node": "B", "type": "pump", "rated_flow": "36 m3/h", "rated_pressure": typed}
    values = built(sources=[pump]).network.sources[0].values
    assert values["rated_pressure"] == pytest.approx(60 * 9806.65)


@pytest.mark.parametrize("datum", ["±0.000", "± 0,00", "+/-0.000", "±0"])
def test_levels_as_drawings_give_them_beside_decimal_commas(datum):
    project = built(
        nodes=lambda row: row | {"elevation": datum if row["id"] == "B" else "+5.100"},
        pipe={"length": "12,5"},
    )
    assert demand(project) == pytest.approx(DEMAND)


@pytest.mark.parametrize("typed", ["12.500 mm", "12,500 mm", "1.250 cm"])
def test_grouped_millimetres(typed):
    project = built({"length": typed})
    assert demand(project) == pytest.approx(DEMAND) and "grouped thousands" in said(project)
    assert demand(thuyluc.build(**content_of(project))) == pytest.approx(DEMAND)


def test_a_bore_keeps_its_three_decimals():
    assert built({"diameter": "52.500"}).network.pipes["bore"][0] == pytest.approx(0.0525)
    with pytest.raises(thuyluc.InputError, match="out of range"):
        built({"diameter": "1.049"})


@pytest.mark.parametrize(
    ("typed", "share"), [(1.2, 0.2), ("1,15", 0.15), ("120%", 0.2), ("1.2%", 0.012), (20, 0.2)]
)
def test_local_losses_as_a_multiplier(typed, share):
    project = built(options={"local_losses": typed})
    again = thuyluc.build(**content_of(project))
    assert [one.options["local_losses"] for one in (project, again)] == pytest.approx([share] * 2)
    assert ("multiplier" in said(project)) == (typed in (1.2, "1,15", "120%"))


def test_a_project_in_the_trade_s_words():
    project = built(
        method="TCVN",
        pipe={"to": "1", "from": "V", "material": "SCH40", "fittings": "2 cút, côn thu, van bướm"},
        sink={"type": "đầu phun", "orientation": "hướng xuống"},
        nodes=[*built().source["nodes"], {"id": "V", "elevation": -1.5}],
        devices=[
            {
                "from": "B",
                "to": "V",
                "type": "Van báo động (Alarm valve)",
                "loss": "2 m",
                "at_flow": 30,
            }
        ],
        sources=[{"node": "B", "type": "be nuoc", "level": 0}],
    )
    content = content_of(project)
    assert content["pipes"][0]["material"] == "steel-sch40"
    assert content["pipes"][0]["fittings"] == ["2 elbow", "reducer", "butterfly-valve"]
    types = [content[table][0]["type"] for table in ("sinks", "devices", "sources")]
    assert (content["method"], types) == ("tcvn7336", ["sprinkler", "control-valve", "reservoir"])
    # At half the flow, a quarter of the loss.
    assert project.network.devices[0].curve.at(0.015) == pytest.approx(-2 * 9806.65 / 4)
    assert thuyluc.calculate(project).to_text(language="vi")


def test_an_outdoor_hydrant_draws_its_flow_at_ten_metres():
    project = built(sinks=[{"node": "1", "type": "trụ nước", "flow": 10}])
    # 10 m at the hydrant, 5.1 m of rise, and 1.2·Q²·L / (100·KT) MPa.
    assert demand(project) == pytest.approx(98_066.5 + 51_000 + 1.2 * 100 * 12.5 / 135 * 1e4)
    assert "run for 3 h" in said(project)


@pytest.mark.parametrize(
    ("typed", "name"), [("thép đen", "steel-sch40"), ("Thép tráng kẽm", "bs1387-medium")]
)
def test_a_material_that_gives_no_wall_is_assumed_openly(typed, name):
    project = built({"material": typed})
    assert project.network.pipes["material"][0] == name and f'"{typed}" is taken as' in said(
        project
    )


@pytest.mark.parametrize(
    ("pipe", "names"),
    [
        ({"material": "HDPE"}, "hdpe-sdr11, hdpe-sdr17"),
        ({"material": "thép"}, "steel-sch40"),
        ({"fittings": "2 van khóa"}, "butterfly-valve, gate-valve"),
    ],
)
def test_a_name_with_several_meanings_is_asked_about(pipe, names):
    with pytest.raises(thuyluc.InputError, match=f"could mean several things.*{names}"):
        built(pipe)


@pytest.mark.parametrize(
    "pipe",
    [
        *(
            {"fittings": name}
            for name in ("angle-valve", "globe-valve", "ball valve", "foot-valve")
        ),
        *(
            {"fittings": name}
            for name in ("van góc", "van cầu", "van chân", "elbow-60", "strainer")
        ),
        {"material": "steel-sch80"},
    ],
)
def test_another_part_is_never_suggested(pipe):
    with pytest.raises(thuyluc.InputError) as caught:
        built(pipe)
    assert "Did you mean" not in str(caught.value) and "gate-valve" not in str(caught.value)


@pytest.mark.parametrize(("typed", "name"), [("2 elbwo", "elbow"), ("gate-vlave", "gate-valve")])
def test_a_slip_of_the_keys_still_gets_its_hint(typed, name):
    with pytest.raises(thuyluc.InputError, match=f'Did you mean "{name}"'):
        built({"fittings": typed})


@pytest.mark.parametrize("fields", [{"loss": 0.02}, {"loss": 0.02, "at_flow": 30, "xi": 1e-7}])
def test_an_alarm_valve_s_loss_needs_its_flow_and_no_coefficient(fields):
    with pytest.raises(thuyluc.InputError, match="Give loss and at_flow"):
        built(devices=[{"from": "B", "to": "1", "type": "control-valve", **fields}])
