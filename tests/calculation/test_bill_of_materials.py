import json

import pytest

from helpers.paths import CASES
from thuyluc import build, load
from thuyluc.calculation.bill_of_materials import bill_of_materials
from thuyluc.document.blocks import Paragraph, Sheet
from thuyluc.reporting.json_result import ResultSerializer
from thuyluc.reporting.sections.bill_of_materials import bill_blocks


@pytest.fixture(scope="module")
def project():
    own_bore = {"diameter": 2, "length": 10, "fittings": "E"}
    return build(
        method="nfpa13",
        units="us",
        defaults={"nodes": {"elevation": 0}, "sinks": {"type": "sprinkler", "min_pressure": 7}},
        nodes=[{"id": name} for name in "SABCDE"],
        pipes=[
            {"from": "S", "to": "A", "size": 4, "length": 60, "fittings": "2E T"},
            {"from": "A", "to": "B", "size": "DN100", "length": 40, "fittings": "E"},
            {"from": "B", "to": "C", "size": 1, "length": 100, "extra_length": 50},
            {"from": "C", "to": "D", **own_bore},
            {"from": "D", "to": "E", **own_bore},
        ],
        sinks=[
            {"node": "A", "type": "fixed-flow", "flow": 100},
            {"node": "B", "k": 8, "model": "=X1"},
            {"node": "C", "k": 5.6},
            {"node": "D", "k": 5.6},
        ],
        sources=[{"node": "S"}],
    )


def plain(project):
    bill = bill_of_materials(project.network, project.registry)
    text = json.dumps(
        ResultSerializer(project.wording("en")).value(bill.plain("us")), allow_nan=False
    )
    return json.loads(text)


def test_pipe_has_the_mass_and_volume_of_schedule_40(project):
    # Schedule 40 weighs 1.68 lb/ft at 1 in and 10.79 at 4 in; a foot holds 0.0408·d² gallons.
    bill = plain(project)
    rows = [(row["size"], row["count"], round(row["length"], 9)) for row in bill["pipes"]]
    assert rows == [(None, 2, 20), ("1", 1, 100), ("4", 2, 100)]
    assert bill["mass"] == pytest.approx(168 + 1079, rel=3e-3)
    gallons = 0.0408 * (100 * 1.049**2 + 100 * 4.026**2 + 20 * 2**2)
    assert bill["volume"] == pytest.approx(gallons, rel=1e-3)


def test_pipe_with_its_own_bore_is_said_to_be_unweighed(project):
    assert plain(project)["pipes"][0]["mass"] is None
    blocks = list(bill_blocks(bill_of_materials(project.network, project.registry), "us"))
    [warning] = [block for block in blocks if isinstance(block, Paragraph)]
    assert "leaves out 20 ft" in project.wording("en").line(warning.text)
    pipes = next(block for block in blocks if isinstance(block, Sheet))
    assert pipes.columns[5].cells(project.wording("en"))[0] == ""


def test_fittings_and_sinks_are_counted(project):
    bill = plain(project)
    fittings = [(row["name"], row["size"], row["count"]) for row in bill["fittings"]]
    assert fittings == [("elbow", None, 2), ("elbow", "4", 3), ("tee", "4", 1)]
    sinks = [(row["k"] and round(row["k"], 9), row["model"], row["count"]) for row in bill["sinks"]]
    assert sinks == [(None, None, 1), (5.6, None, 2), (8, "=X1", 1)]


def test_a_network_may_have_devices_and_no_pipe():
    bill = plain(load(CASES / "booster.yaml"))
    assert (bill["devices"], bill["volume"]) == ([{"type": "pump", "count": 1}], 0)
