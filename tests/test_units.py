"""The factors kept in `factors.toml` are pint's. `python tests/test_units.py` writes them anew."""

import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from thuyluc.base import units

KEPT = Path(units.__file__).with_name("factors.toml")


def from_pint():
    factors = {}
    for dimension in vars(units).values():
        for unit in dimension.units if isinstance(dimension, units.Dimension) else ():
            factor = units.pint_factor(unit.expression, dimension.si)
            factors.setdefault(dimension.si, {})[unit.expression] = factor
    return factors


def test_the_kept_factors_are_those_that_pint_gives():
    assert tomllib.loads(KEPT.read_text()) == from_pint(), "run: python tests/test_units.py"


def test_a_plugins_own_unit_is_worked_out_by_pint():
    unit = units.Unit("in/s", "inch / second")
    creep = units.Dimension("creep", "Creep", "meter / second", ("in/s",) * 3, (unit,))
    assert creep.factor("us") == pytest.approx(0.0254)


def test_a_plain_calculation_imports_nothing_heavy():
    project = Path(__file__).parents[1] / "docs/examples/car-park.yaml"
    program = (
        "import sys, thuyluc; thuyluc.calculate(thuyluc.load(sys.argv[1])).to_text();"
        "print(*sys.modules)"
    )
    imported = subprocess.check_output([sys.executable, "-c", program, project], text=True).split()
    heavy = {"pint", "matplotlib", "openpyxl", "docx", "typst", "scipy.optimize", "scipy.spatial"}
    assert "numpy" in imported and heavy.isdisjoint(imported)


if __name__ == "__main__":
    lines = ["# The SI value of each unit, as pint works it out from units.txt. Generated."]
    for si, factors in from_pint().items():
        lines += ["", f'["{si}"]', *(f'"{unit}" = {factor!r}' for unit, factor in factors.items())]
    KEPT.write_text("\n".join([*lines, ""]))
