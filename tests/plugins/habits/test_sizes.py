"""Sizes by their outside diameters. The pairs are those of BS 1387 and ASTM A53."""

import pytest

import thuyluc
from helpers.branch import CLEAN, DEMAND, built, demand, said

TRADE = {21: 15, 27: 20, 34: 25, 42: 32, 48: 40, 49: 40, 60: 50, 76: 65, 90: 80, 114: 100}
TRADE |= {141: 125, 168: 150, 219: 200}


def first_pipe(**fields):
    project = built(fields)
    pipes = project.network.pipes
    return pipes["nominal"][0], round(pipes["bore"][0] * 1000, 2), said(project)


@pytest.mark.parametrize("material", [None, "steel-sch40", "steel-sch10", "bs1387-medium"])
def test_every_outside_diameter_of_the_trade(material):
    found = {n: first_pipe(size=f"Ø{n}", material=material)[0] for n in TRADE}
    assert found == TRADE


@pytest.mark.parametrize(
    "typed",
    [
        *("Ø34", "ø 34", "⌀34", "Φ34", "∅34", "phi 34", "Phi34", "%%c34", "%%C34", "D34", "d=34"),
        *("34", "34 mm", "33,5", "Ø33.5mm", "OD34", "DN25 (Ø34)", "Ø34 (DN25)", "DN25/Ø34"),
        *("D25 (Ø34)", '1" (Ø34)', 'DN25 (1")', "33.5x2.8", "ống Ø34", "D25", 'Ø1"'),
    ],
)
def test_spellings_of_one_pipe(typed):
    assert first_pipe(size=typed)[:2] == (25, 27.9)


@pytest.mark.parametrize(
    ("typed", "bore"),
    [("34x3.2", 27.1), ("Ø34×3,2mm", 27.1), ("DN25x3.2", 27.1), ("DN25 (Ø33x3.2)", 26.6)],
)
def test_a_wall_gives_the_bore_within_the_lesser_outside_diameter(typed, bore):
    nominal, found, words = first_pipe(size=typed)
    assert (nominal, found) == (25, bore) and "with a wall of 3.2 mm" in words


@pytest.mark.parametrize(
    ("typed", "material", "nominal"),
    [
        *((typed, None, 80) for typed in ("Ø90", "D90", "90")),
        ("D32", "steel-welded", 25),
        ("DN32 (Ø34)", None, 25),
        ("DN25 (Ø42)", None, 25),
    ],
)
def test_of_two_readings_the_smaller_is_taken_and_named(typed, material, nominal):
    project = built({"size": typed, "material": material})
    assert project.network.pipes["nominal"][0] == nominal
    assert f"The smaller, DN{nominal}, is taken" in str(project.warnings[0])


def test_what_has_one_reading_gets_no_warning():
    for size, material, nominal in (
        ("DN90", None, 90),
        ("D50", None, 50),
        ("D90", "hdpe-sdr11", 90),
    ):
        project = built({"size": size, "material": material})
        assert (project.network.pipes["nominal"][0], project.warnings) == (nominal, ())
    assert "Ø50 is read as DN50" in first_pipe(size="Ø50")[2]


@pytest.mark.parametrize(("typed", "hint"), [("Ø38", "DN25"), ("DN48", "DN40"), ("34x27", "114x3")])
def test_the_hint_for_an_unknown_size_is_never_a_larger_pipe(typed, hint):
    with pytest.raises(thuyluc.InputError, match=hint):
        built({"size": typed})


def test_large_steel_pipe_has_a_default():
    # Table B.2: 219 x 4 has KT = 209,900.
    project = built({"size": "DN200"})
    assert 1 / project.network.pipes["specific_resistance"][0] == pytest.approx(209_900)
    assert "not made in DN200, so those pipes are taken as Electric-welded" in said(project)
    assert first_pipe(size="DN400")[:2] == (400, 381.0)


def with_sizes(headers, *columns):
    rows = [[*row[:3], *own] for row, *own in zip(CLEAN["Đoạn ống"][1:], *columns, strict=True)]
    return CLEAN | {"Đoạn ống": [[*CLEAN["Đoạn ống"][0][:3], *headers], *rows]}


@pytest.mark.parametrize(
    "tables",
    [
        *(with_sizes([name], [60, 42, 42, 34]) for name in ("Ø", "Phi (mm)", "D", "Đường kính")),
        with_sizes(["Đường kính ngoài (mm)"], [60, 42.3, "42,3", 33.5]),
        with_sizes(["OD", "Chiều dày (mm)"], [60, 42.3, 42.3, 33.5], [3, 2.8, 2.8, "2,8"]),
        with_sizes(["DN", "ĐK ngoài"], [50, 32, 32, 25], [60, 42, 42, 34]),
        with_sizes(["DN", "ĐK ngoài"], [65, 40, 32, 25], [60, 42, 49, 34]),
    ],
)
@pytest.mark.parametrize("suffix", [".xlsx", ""])
def test_a_column_of_outside_diameters(book, tables, suffix):
    assert demand(book(tables, suffix)) == pytest.approx(DEMAND)


def test_ninety_under_dn_is_dn90(book):
    assert book(with_sizes(["DN"], [90, 32, 32, 25])).network.pipes["nominal"][0] == 90


def test_no_picture_puts_the_sign_before_a_bore(tmp_path):
    project = built(pipes=lambda row: row | {"size": None, "diameter": 52})
    thuyluc.report(thuyluc.calculate(project), tmp_path / "a.html", language="en")
    assert "Ø" not in (tmp_path / "a.html").read_text("utf-8")


def test_sizing_goes_on_into_the_larger_series():
    # 120 L/s runs at 6.2 m/s in 165 x 4, and at 3.4 m/s in 219 x 4.
    sinks = [{"node": "1", "type": "fixed-flow", "flow": 120, "min_pressure": 0.1}]
    sized = thuyluc.size(built(sinks=sinks), "velocity", velocity=4).after.project
    assert sized.network.pipes["bore"][0] == pytest.approx(0.211)
