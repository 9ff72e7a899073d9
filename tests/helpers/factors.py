"""Write pint's factors to the core's `factors.toml`: `python tests/helpers/factors.py`."""

from pathlib import Path

from thuyluc.base import units

KEPT = Path(units.__file__).with_name("factors.toml")


def from_pint():
    factors = {}
    for dimension in vars(units).values():
        for unit in dimension.units if isinstance(dimension, units.Dimension) else ():
            factor = units.pint_factor(unit.expression, dimension.si)
            factors.setdefault(dimension.si, {})[unit.expression] = factor
    return factors


if __name__ == "__main__":
    lines = ["# The SI value of each unit, as pint works it out from units.txt. Generated."]
    for si, factors in from_pint().items():
        lines += ["", f'["{si}"]', *(f'"{unit}" = {factor!r}' for unit, factor in factors.items())]
    KEPT.write_text("\n".join([*lines, ""]))
