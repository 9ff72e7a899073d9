"""A slip of unit or of a row is named, and fails the project."""

import openpyxl
import pytest

import thuyluc
from helpers import sheets
from helpers.branch import CLEAN, built, said

SUPPLY = [{"node": "B", "type": "fixed-pressure", "pressure": 0.5}]
TANK = {"node": "B", "type": "reservoir", "level": 50, "volume": 50_000}


def times(name, factor):
    return lambda row: row | {name: row[name] * factor}


def placed(scale=1):
    xs = {"B": -6, "1": 0, "2": 3.2, "3": 6.7, "4": 10.2}
    return lambda row: row | {"x": xs[row["id"]] * scale, "y": 0}


def last_pipe(length):
    return lambda row: row | {"length": length} if row["to"] == "4" else row


def verdict(project):
    """Whether it passes, and all that the user is told."""
    try:
        result = thuyluc.calculate(project)
    except thuyluc.SolveError as error:
        return False, str(error)
    return result.ok, "\n".join(str(check.advice) for check in result.checks() if check.ok is False)


SLIPS = {
    "lengths small": ({"pipes": times("length", 1e-3)}, "1000 times too short"),
    "lengths large": ({"pipes": times("length", 1e3)}, "1000 times too far"),
    "one length small": ({"pipe": {"length": 0.0125}}, "1000 times too short: B-1"),
    "one length large": ({"pipes": last_pipe(3500)}, "1000 times too long: 3-4"),
    "heights large": ({"nodes": times("elevation", 1e3)}, "1000 times too much"),
    "heights small": ({"nodes": times("elevation", 1e-3)}, "1000 times too little"),
    "plan in mm": ({"nodes": placed(1000)}, "1000 times out of scale"),
    "short of the plan": ({"nodes": placed(), "pipes": last_pipe(0.35)}, "their nodes: 3-4"),
    "centimetres as mm": ({"nodes": placed(), "pipes": times("length", 0.1)}, "their nodes: B-1"),
    "feed far short": ({"nodes": placed(), "pipe": {"length": 0.145}}, "their nodes: B-1"),
    "KT ten times": ({"pipe": {"kt": 1350}}, "far too smooth for their size: B-1"),
    "tank in litres": (
        {"sources": [TANK]},
        "Is it 50000 L",
    ),
    "metric K": ({"sink": {"k": 80}}, "convention of K. Is it 80 L/min/√bar (metric)"),
    "US K": ({"sink": {"k": 5.6}}, "convention of K. Is it 5.6 gpm/√psi (us)"),
    "TCVN K": ({"units": "metric", "sink": {"min_pressure": 1}}, "0.42 L/(s·√m) (tcvn)"),
    "MPa as bar": ({"units": "metric", "sink": {"k": 80}}, "Is it 0.1 MPa"),
    "kPa as MPa": ({"sink": {"min_pressure": 100}}, "100 kPa"),
    "bore of another size": ({"pipe": {"diameter": 80}}, "do not fit the pipe's size: B-1"),
    "outside as bore": ({"pipe": {"diameter": 60.3}}, "look like outside diameters: B-1"),
}


@pytest.mark.parametrize("has_supply", [False, True])
@pytest.mark.parametrize("name", SLIPS)
def test_a_slip_is_named_and_fails(name, has_supply):
    changes, words = SLIPS[name]
    project = built(**({"sources": SUPPLY} if has_supply else {}) | changes)
    ok, told = verdict(project)
    assert not ok and words in said(project)
    assert "far too small" not in told and str(project.slips[0].cause) in told


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"nodes": placed()},
        {"nodes": placed(1000), "options": {"schematic": True}},
        {"pipe": {"length": 400, "size": "DN100"}},
        {"pipe": {"diameter": 52.5}},
        {"pipe": {"kt": 270}},
        {"pipes": last_pipe(0.001)},
        {"sink": {"k": "20 metric"}},
    ],
)
def test_what_is_sound_has_no_warning(changes):
    project = built(**changes)
    assert (project.slips, project.warnings, verdict(project)[0]) == ((), (), True)


def test_a_slip_that_is_accepted_is_still_a_warning():
    project = built(pipes=last_pipe(0.02), options={"accept_unusual": True})
    assert verdict(project)[0] and "1000 times too short" in said(project)


def test_a_slip_past_a_field_s_range_is_named_in_the_refusal():
    with pytest.raises(thuyluc.InputError, match="1000 times too large"):
        built(nodes=times("elevation", 1e4))


@pytest.mark.parametrize("suffix", [".xlsx", ".yaml", ""])
def test_a_header_s_unit_confirms_nothing_even_when_saved(book, tmp_path, suffix):
    header, *heads = CLEAN["Đầu phun"]
    project = book(CLEAN | {"Đầu phun": [[*header[:3], "Pmin (bar)"], *heads]})
    thuyluc.save(project, tmp_path / f"copy{suffix}")
    for each in (project, thuyluc.load(tmp_path / f"copy{suffix}")):
        assert "Is it 0.1 MPa" in str(each.slips[0].mend)


@pytest.mark.parametrize("twin", [["3", "4", 3.5, "DN25"], ["4", "3", 3.5, "DN25"]])
@pytest.mark.parametrize("suffix", [".xlsx", ""])
def test_a_row_pasted_twice_fails_in_a_sheet(book, twin, suffix):
    project = book(CLEAN | {"Đoạn ống": [*CLEAN["Đoạn ống"], twin]}, suffix)
    assert not verdict(project)[0] and "repeats row 5" in said(project)


def test_twins_in_code_warn_until_they_have_ids():
    pipes = built().source["pipes"]
    project = built(pipes=[*pipes, dict(pipes[-1])])
    assert verdict(project)[0] and "repeats row" in said(project)
    assert not built(pipes=[*pipes, {**pipes[-1], "id": "spare"}]).warnings
    assert "repeats row" in said(built(sources=SUPPLY * 2))


PIPES, HEADS = CLEAN["Đoạn ống"], CLEAN["Đầu phun"]
PUMP = ["Nút", "Loại", "Q (m3/h)", "Cột áp H (m)"]
IN_SHEETS = {
    "note that drops a row": (
        {"Đoạn ống": [[*PIPES[0], "Ghi chú"], *PIPES[1:], ["B", "1", 9, "DN80", "Bỏ, không dùng"]]},
        "though its note says",
    ),
    "ids that repeat the ends": (
        {"Đoạn ống": [[*PIPES[0], "Đoạn"], *PIPES[1:4], [*PIPES[4], "3-4"], [*PIPES[4], "4-3"]]},
        "repeats row 5",
    ),
    "unit of one section": (
        {"Đoạn ống": [*PIPES[:3], ["Tầng 2 (chiều dài tính bằng mm)"], *PIPES[3:]]},
        "states the unit mm",
    ),
    "unit in a note": (
        {"Nguồn": [["Nút", "Loại", "level", "V", "ĐVT"], ["B", "bể nước", 50, 900, "lít"]]},
        'The unit "lít"',
    ),
    "standby in a note": (
        {"Nguồn": [[*PUMP, "Ghi chú"], ["B", "bơm", 20, 40], ["B", "bơm", 21, 40, "Bơm dự phòng"]]},
        "counted as a duty pump",
    ),
    "curve with no unit": (
        {"Nguồn": [[*PUMP, "curve"], ["B", "bơm", 20, 40, "0 @ 48 m; 20 @ 40 m; 30 @ 27 m"]]},
        '"curve" has no unit and is read in L/s',
    ),
    "criteria on the cover": (
        {"Công trình": [*CLEAN["Công trình"], ["Tổn thất cục bộ", "100%"]]},
        "Move it to the sheet Options",
    ),
    "a second sheet of heads": (
        {"Đầu phun tầng 2": [HEADS[0], ["1", "sprinkler", 0.42, 0.1]]},
        "looks like rows of sinks",
    ),
}


@pytest.mark.parametrize("name", IN_SHEETS)
def test_what_is_not_read_must_not_contradict_what_is(book, name):
    changes, words = IN_SHEETS[name]
    assert words in "\n".join(str(slip.text()) for slip in book(CLEAN | changes).slips)


def test_a_hidden_row_fails_only_beside_a_shown_one(tmp_path):
    path = sheets.write(tmp_path / "a.xlsx", CLEAN | {"Đoạn ống": [*PIPES, ["B", "1", 9, "DN80"]]})
    for line, count in ((6, 1), (4, 0)):
        book = openpyxl.load_workbook(path)
        book["Đoạn ống"].row_dimensions[line].hidden = True
        book.save(tmp_path / "b.xlsx")
        assert len(thuyluc.load(tmp_path / "b.xlsx").slips) == count
