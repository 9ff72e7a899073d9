import json

import pytest

import thuyluc
from thuyluc.interfaces.registry import default_registry

PITOT = ("tool", "flow-test", "--units", "us", "--pitot", 10, "--diameter", 4, "--coefficient", 0.9)


def test_a_tool_shows_formula_substitution_and_result(run):
    done = run(*PITOT)
    assert done.exit == 0
    assert "29.83 × c × k × d² × √(p) = 29.83 × 0.9 × 0.83 × (4 in)² × √(10 psi) = 1127" in done.out


def test_command_and_python_agree(run):
    printed = json.loads(run(*PITOT, "--json").out)
    called = thuyluc.tool("flow-test", units="us", pitot=10, diameter=4, coefficient=0.9)
    assert printed["calculations"] == called.to_dict()["calculations"]
    assert printed["calculations"][0]["results"]["flow"] == pytest.approx(1127, abs=0.5)


@pytest.mark.parametrize("name", default_registry().calculators)
def test_every_tool_has_help_and_refuses_no_input(run, name):
    assert "Cách dùng" in run("tool", name, "--help", "--lang", "vi").out
    done = run("tool", name)
    assert (done.exit, done.out) == (2, "")


def test_an_unknown_tool_gets_the_nearest(run):
    assert 'Did you mean "flow-test"?' in run("tool", "flowtest").err
