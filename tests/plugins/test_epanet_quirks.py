"""Reading EPANET files: padding, placeholder bores, and where the versions differ."""

import pytest

import thuyluc
from thuyluc.api import InputError

LINE = """[JUNCTIONS]
A 0 0
B 0 0
C 5 10
[RESERVOIRS]
R 80
[PIPES]
1 R A 100 100 120
2 B C 100 80 120
[VALVES]
V A B 100 {}
[OPTIONS]
Units LPS
"""
PLAIN, PRV = LINE.format("TCV 1"), LINE.format("PRV 30")
EMITTER = "[EMITTERS]\nC 1\n"
TANK = PLAIN + "[TANKS]\nT 10 {} 0 5 10 0\n[PIPES]\n3 {} T 100 80 120\n"
CONTROL = TANK.format(3, "C") + "[CONTROLS]\nLINK 3 CLOSED "


def calculated(folder, data):
    path = folder / "network.inp"
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return thuyluc.calculate(thuyluc.load(path))


def head_at_c(result):
    [scenario] = result.scenarios
    return scenario.state.pressure[2] / scenario.network.weight + 5


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize(
    "padding", [b"\n\0\0\0", b"\0" * 5001, b"\x1a", b"\r\n\x1a\xff\x81\0[PIPES]\n[END]\nx"]
)
def test_any_bytes_may_follow_the_end(encoding, padding, tmp_path):
    text = f"[TITLE]\nMạng cụt\n{PLAIN} [End]"
    result = calculated(tmp_path, text.encode(encoding) + padding)
    assert result.to_dict() == calculated(tmp_path, text).to_dict()


def test_zero_bytes_without_an_end_may_be_lost_lines(tmp_path):
    with pytest.raises(InputError, match="not text"):
        calculated(tmp_path, PLAIN.encode() + b"\0" * 9)


# The heads are those of EPANET 2.3.5.
@pytest.mark.parametrize(
    ("text", "head", "warning"),
    [
        (PLAIN + "[PIPES]\n3 R C 100 0.0001 120", 71.155, "read as closed. They are: 3."),
        (PLAIN + "[PIPES]\n3 R C 100 1 120 0 CV", 71.155, "read as closed. They are: 3."),
        (PLAIN + "[VALVES]\n3 A C 0.001 TCV 5", 71.155, "read as closed. They are: 3."),
        (PLAIN + "[PIPES]\n3 R C 1 2 120 0 Closed", 71.155, "no effect"),
        (PRV.replace("100 PRV", "0.001 PRV"), 23.447, "no effect"),
        (PLAIN.replace("A 100 100", "A 100 99999"), 73.364, "wider than 10 m"),
    ],
)
def test_placeholder_bores(text, head, warning, tmp_path):
    result = calculated(tmp_path, text)
    assert head_at_c(result) == pytest.approx(head, abs=0.005)
    assert warning in " ".join(result.to_dict()["warnings"])


def test_a_demand_behind_a_placeholder_goes_short(tmp_path):
    result = calculated(tmp_path, PLAIN.replace("100 80", "100 0.0001"))
    assert result.scenarios[0].operating.flow < 0.01 / 60_000
    said = " ".join(result.to_dict()["warnings"])
    assert "get almost none" in said and "The pressure runs out at: C." in said
    assert not result.to_dict()["ok"]


def test_a_tiny_pipe_that_carries_water_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"diameter: .* out of range"):
        calculated(tmp_path, PLAIN + "[PIPES]\n3 R C 1 2 120")


# The engine of EPANET 2.2 solves each of these differently from 2.3.5, or refuses it.
@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (PLAIN + "Pressure kPa\n" + EMITTER, "the flow at 1 kPa"),
        (PLAIN + "Specific Gravity 1.2\n" + EMITTER, "metres of the liquid"),
        (PRV + "Specific Gravity 1.2", "metres of the liquid"),
        (PRV + "Pressure psi\nPressure Exponent 0.5", "line 14: Valve settings are read in psi"),
        (LINE.format("PSV 3") + "Pressure bar", "only in m"),
        (PRV + "Units GPM\nPressure kPa", "only in psi"),
        (PLAIN + "Backflow Allowed No\n" + EMITTER, "BACKFLOW"),
        (CONTROL + "IF NODE T ABOVE 1 DISABLED", "DISABLED"),
        (CONTROL + "AT TIME 5 HOURS later", "Words past"),
        (PLAIN.replace("80 120", "80 120 50 Open new"), "Words past"),
        (TANK.format(4.9999, "C"), "Tank T is within"),
        (TANK.format(5, "R"), "full or empty tank: 3."),
        (LINE.format("FCV 20 400") + "[EMITTERS]\nC 2", "Valve V is wide open"),
        # Here only the desktop program differs.
        (LINE.format("PRV 300") + "Pressure kPa", "desktop program"),
    ],
)
def test_a_difference_between_versions_is_named(text, warning, tmp_path):
    [said] = [each for each in calculated(tmp_path, text).to_dict()["warnings"] if "2.2" in each]
    assert warning in said


@pytest.mark.parametrize(
    "text",
    [
        PRV + EMITTER,
        PLAIN + "Pressure kPa\nSpecific Gravity 1.2",
        PLAIN + "Pressure psi\n" + EMITTER,
        PRV + "Units GPM\nSpecific Gravity 1.2\n" + EMITTER,
        PRV + "Pressure psi\n[STATUS]\nV Open",
        TANK.format(5, "C"),
        LINE.format("FCV 12 1") + EMITTER,
    ],
)
def test_no_warning_where_the_versions_agree(text, tmp_path):
    assert not any("2.2" in each for each in calculated(tmp_path, text).to_dict()["warnings"])
