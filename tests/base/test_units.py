"""The factors kept in `factors.toml` are pint's."""

import subprocess
import sys
import tomllib

import pytest

from helpers.factors import KEPT, from_pint
from helpers.paths import EXAMPLES
from thuyluc.base import units


def test_the_kept_factors_are_those_that_pint_gives():
    assert tomllib.loads(KEPT.read_text()) == from_pint(), "run: python tests/helpers/factors.py"


def test_a_plugins_own_unit_is_worked_out_by_pint():
    unit = units.Unit("in/s", "inch / second")
    creep = units.Dimension("creep", "Creep", "meter / second", ("in/s",) * 3, (unit,))
    assert creep.factor("us") == pytest.approx(0.0254)


def test_a_plain_calculation_imports_nothing_heavy():
    project = EXAMPLES / "car-park.yaml"
    program = (
        "import sys, thuyluc; thuyluc.calculate(thuyluc.load(sys.argv[1])).to_text();"
        "print(*sys.modules)"
    )
    imported = subprocess.check_output([sys.executable, "-c", program, project], text=True).split()
    heavy = {"pint", "matplotlib", "openpyxl", "docx", "typst", "scipy.optimize", "scipy.spatial"}
    assert "numpy" in imported and heavy.isdisjoint(imported)
