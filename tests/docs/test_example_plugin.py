"""The example plugin, installed as a stranger's would be, reaches every part of the program."""

import ast
import html
import json
import re
import tomllib
from importlib.metadata import entry_points
from importlib.resources import files

import jsonschema
import openpyxl
import pytest
import yaml
from openpyxl.utils import rows_from_range

import thuyluc
from helpers.paths import CASES, EXAMPLES

EXAMPLE = EXAMPLES / "plugin"
SHOP = EXAMPLE / "shop.yaml"

pytestmark = pytest.mark.skipif(
    not entry_points(group="thuyluc", name="en12845"),
    reason="needs: pip install ./docs/examples/plugin",
)


def friction(flow, mm, metres):
    return 6.05e5 * metres * flow**1.85 / (120**1.85 * mm**4.87)


def shop_by_hand():
    """From the last head back to the source, in bar and L/min. The bores are BS 1387 medium."""
    # NFPA 13's lengths in feet, for the bores of Schedule 40: 2.067 in and 2.469 in.
    tee = 10 * 0.3048 * (52.6 / (2.067 * 25.4)) ** 4.87
    valve_and_elbows = (1 + 2 * 6) * 0.3048 * (68.2 / (2.469 * 25.4)) ** 4.87
    flow, pressure = 0.0, (5 * 12 / 80) ** 2
    for mm, metres in [(27.0, 3), (35.7, 3), (35.7, 3), (41.6, 3), (52.6, 3), (52.6, 3 + tee)]:
        flow += 80 * pressure**0.5
        pressure += friction(flow, mm, metres)
    return flow, pressure + friction(flow, 68.2, 20 + valve_and_elbows) + 4 * 0.098


def demand(result):
    found = result["scenarios"][0]["demand"]
    return found["flow"], found["pressure"]


@pytest.fixture
def nfpa_shop(tmp_path):
    path = tmp_path / "shop.yaml"
    path.write_text(SHOP.read_text("utf-8").replace("method: en12845", "method: nfpa13"), "utf-8")
    return path


def test_it_is_listed(run):
    listed = run("plugins").out
    assert re.search(r"en12845 +thuyluc-en12845 0\.1\.0", listed)
    for label in ("Hazen-Williams (EN 12845)", "EN 12845:2015+A1:2019", "Water volume to EN 12845"):
        assert label in listed
    assert "not in use" not in listed


def test_method_gives_the_hand_calculation(run, nfpa_shop):
    done = run("calc", nfpa_shop, "--method", "en12845", "--json")
    assert done.exit == 0
    assert demand(json.loads(done.out)) == pytest.approx(shop_by_hand(), rel=1e-6)


def test_compare_sets_it_beside_a_built_in(run, nfpa_shop):
    printed = run("calc", nfpa_shop, "--compare", "en12845").out
    assert re.search(r"Quantity compared +nfpa13 +en12845", printed)
    assert re.search(rf"Demand pressure +\S+ bar +{shop_by_hand()[1]:.3f} bar", printed)


def test_it_shares_c_with_nfpa13():
    path = CASES / "branch-line.yaml"
    content = yaml.safe_load(path.read_text("utf-8"))

    def pressure(method, c):
        content["defaults"]["pipes"]["c"] = c
        project = thuyluc.build(**content | {"method": method})
        return demand(thuyluc.calculate(project).to_dict())[1]

    assert pressure("en12845", 90) == pytest.approx(pressure("nfpa13", 90), rel=1e-3)
    assert pressure("en12845", 90) > 1.1 * pressure("en12845", 120)


def test_its_calculator_is_a_command(run):
    done = run("tool", "en12845-water", "--units", "tcvn", "--hazard", "OH1", "--flow", 10)
    assert done.exit == 0
    assert "10 L/s × 60 min = 36 m³" in done.out


def drop_downs(book):
    """The items of each drop-down list."""
    for sheet in book:
        for rule in sheet.data_validations.dataValidation:
            if rule.type != "list":
                continue
            if rule.formula1.startswith('"'):
                yield set(rule.formula1.strip('"').split(","))
            else:
                name, cells = rule.formula1.rsplit("!", 1)
                places = (place for row in rows_from_range(cells) for place in row)
                yield {book[name.strip("'")][place].value for place in places}


def test_a_new_workbook_offers_it(run, tmp_path):
    assert run("new", "blank", tmp_path / "job.xlsx").exit == 0
    lists = list(drop_downs(openpyxl.load_workbook(tmp_path / "job.xlsx")))
    assert any({"darcy", "en12845"} <= items for items in lists)
    assert any({"tcvn7336", "en12845"} <= items and "darcy" not in items for items in lists)
    assert any({"EH1", "OH4"} <= items for items in lists)
    assert any({"tank", "en12845-water"} <= items for items in lists)


def test_its_project_survives_a_workbook(run, tmp_path):
    assert run("convert", SHOP, tmp_path / "shop.xlsx").exit == 0
    result = json.loads(run("calc", tmp_path / "shop.xlsx", "--json").out)
    assert demand(result) == pytest.approx(shop_by_hand(), rel=1e-6)


def test_the_schema_knows_its_fields(run):
    validator = jsonschema.Draft7Validator(json.loads(run("schema").out))
    shop = yaml.safe_load(SHOP.read_text("utf-8"))
    validator.validate(shop | {"criteria": {"standard": "en12845", "hazard": "OH4"}})
    assert not validator.is_valid(shop | {"criteria": {"standard": "en12845", "hazard": "EH1"}})


def test_the_bilingual_report_has_its_vietnamese(run, tmp_path):
    assert run("report", SHOP, "-o", tmp_path / "shop.html", "--lang", "vi+en").exit == 0
    report = html.unescape((tmp_path / "shop.html").read_text("utf-8"))
    for said in (
        "Hazen-Williams (EN 12845)",
        "Hazen-Williams hệ mét (EN 12845)",
        "Highest velocity in a pipe at a valve",
        "Vận tốc lớn nhất trong ống tại van",
        "have not been checked against a licensed copy",
        "Các số liệu của EN 12845 chưa được đối chiếu",
    ):
        assert said in report


def test_it_imports_only_the_public_api():
    used = set()
    for source in [*EXAMPLE.glob("src/**/*.py"), *EXAMPLE.glob("tests/*.py")]:
        for node in ast.walk(ast.parse(source.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                used |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                used.add(node.module)
                if node.module == "thuyluc":
                    assert {alias.name for alias in node.names} <= set(thuyluc.__all__)
    ours = {name for name in used if re.match(r"thuyluc(?!_en12845)", name)}
    assert ours == {"thuyluc", "thuyluc.api", "thuyluc.testing"}


def test_it_ships_its_types_and_never_asks_an_index_for_thuyluc():
    assert (files("thuyluc_en12845") / "py.typed").is_file()
    declared = tomllib.loads((EXAMPLE / "pyproject.toml").read_text("utf-8"))["project"]
    assert not any("thuyluc" in needed for needed in declared["dependencies"])
    assert "optional-dependencies" not in declared
