"""Catch a figure that a standard or an inspector gives in bar, minutes or litres."""

from collections.abc import Iterator

from thuyluc.base.units import PRESSURE
from thuyluc.calculation.calculate import calculate
from thuyluc.interfaces.kinds import Inspector
from thuyluc.testing.sample_project import Trial

#: For each figure of the criteria: its SI unit, and a range that no fire standard leaves.
_RANGES = {
    "density": ("m/s", 1e-6, 5e-3),
    "min_flow": ("m³/s", 1e-5, 2.0),
    "hose": ("m³/s", 1e-5, 2.0),
    "duration": ("s", 300.0, 1e6),
    "min_pressure": ("Pa", 5e3, 1e7),
}
#: A limit on pressure below this many pascals was meant in bar, psi, kPa or metres.
_LEAST_PRESSURE = 1500.0


def magnitude_faults(trial: Trial) -> Iterator[str]:
    """The criteria and the limits on pressure must be of a size that SI units would give."""
    kind = trial.kind
    if not isinstance(kind, Inspector):
        return
    result = calculate(trial.project())
    [scenario] = result.scenarios
    for name, (unit, least, most) in _RANGES.items() if scenario.basis else ():
        value = getattr(scenario.basis and scenario.basis.criteria, name) or 0
        if value > 0 and not least <= value <= most:
            yield f"Criteria.{name} is {value:g} {unit}, which is far from usual: is it in {unit}?"
    for by, working in (*scenario.findings, *result.findings):
        for check in working.checks if by is kind else ():
            limit = check.limit
            if limit and limit.dimension is PRESSURE and 0 < abs(limit.value) < _LEAST_PRESSURE:
                yield (
                    f"the limit of check {check.id!r} is {limit.value:g} Pa: the value of a "
                    "Measure is in SI units, whatever its unit"
                )
