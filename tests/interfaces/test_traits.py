"""No plugin tests another's name: it asks what the other declares."""

import ast

import pytest

import thuyluc
from helpers.paths import ROOT
from helpers.plugins import altered, calculated, kind, line, with_kinds
from thuyluc import api

INSTALLED = thuyluc.Registry.installed()
PUMP = {"node": "S", "type": "pump", "rated_flow": 80, "rated_pressure": 3}


def renamed(standard):
    return kind(type(INSTALLED.standards[standard]))


def test_no_plugin_compares_a_name_with_that_of_another_plugins_kind():
    owners = {}
    for _title, _sort, shelf in INSTALLED.shelves():
        for name, one in shelf.items():
            owners.setdefault(name, set()).add(INSTALLED.owner(one))
    found = []
    for path in (ROOT / "plugins/thuyluc_plugins").glob("*/**/*.py"):
        plugin = path.relative_to(ROOT).parts[2]
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Compare | ast.Subscript):
                words = {n.value for n in ast.walk(node) if isinstance(n, ast.Constant)}
                others = {word for word in words if plugin not in owners.get(word, {plugin})}
                asks = any(mark in ast.unparse(node) for mark in (".name ", "method ", "registry."))
                found += [f"{path.name}: {ast.unparse(node)}"] if others and asks else []
    assert found == []


def test_a_standard_under_another_name_keeps_its_pump_rules():
    content = line(sources=[PUMP], criteria={"standard": "mine", "group": "1", "room_height": 4})
    [scenario] = calculated(content, renamed("tcvn7336")).to_dict()["scenarios"]
    assert scenario["sources"][0]["results"]["rules"] == "qcvn02"


@pytest.mark.parametrize(
    ("traits", "rules"), [({}, "nfpa20"), ({"pump_rules": "qcvn02"}, "qcvn02")]
)
def test_without_criteria_the_method_names_the_pump_rules(traits, rules):
    result = calculated(line(sources=[PUMP], method="square"), altered(traits=traits))
    assert result.to_dict()["scenarios"][0]["sources"][0]["results"]["rules"] == rules


def test_pump_rules_that_do_not_exist_are_refused():
    with pytest.raises(thuyluc.SolveError, match=r'no pump rules "qcvn2"\. Did you mean "qcvn02"'):
        calculated(line(sources=[PUMP], method="square"), altered(traits={"pump_rules": "qcvn2"}))


def test_any_standard_may_ban_orifices():
    content = line(criteria={"standard": "mine"}, pipes=[])
    content["devices"] = [{"id": "O", "from": "S", "to": "H", "type": "orifice", "k": 400}]
    standard = kind(
        api.Standard,
        criteria=lambda *_: api.Criteria(0, 10, 0, 60),
        traits={"orifice_ban": "Code 7, 1.2"},
    )
    [warning] = calculated(content, standard).warnings()
    assert str(warning).startswith("Orifice plate O: Code 7, 1.2 does not allow")


def test_a_method_gives_the_starters_their_criteria():
    own = {"standard": "tcvn7336", "group": "2", "room_height": "{room_height}"}
    registry = with_kinds(altered(traits={"starter_criteria": own}))
    tree = registry.starters["tree"]
    values = {field.name: field.default for field in tree.inputs(registry)}
    setting = api.Setting(registry, registry.methods["square"], "metric")
    content = tree.content(values, setting, api.Wording("en"))
    assert content["criteria"] == own | {"room_height": "4.30 m"}


def test_each_unit_system_has_its_default_method():
    names = [INSTALLED.default_method(units).name for units in ("us", "metric", "tcvn")]
    assert names == ["nfpa13", "nfpa13", "tcvn7336"]
    assert thuyluc.Registry().default_method("us") is None
