"""Steps that are calculated from the formulas they print."""

import math
from dataclasses import dataclass, field
from typing import Any

from thuyluc.base.text import Text
from thuyluc.base.units import Dimension, Measure
from thuyluc.document.blocks import Block, Formula
from thuyluc.document.check import Check
from thuyluc.document.formula import evaluate


@dataclass
class Working:
    """Named results, with the steps, checks and warnings that go with them."""

    #: What JSON shows: measures, numbers, strings, and lists or mappings of these.
    results: dict[str, Any] = field(default_factory=dict)
    blocks: list[Block] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    #: The label of each result that a summary shows.
    labels: dict[str, Text] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # A generator could be read only once, and a failed check would then be gone.
        for name in ("blocks", "checks", "warnings"):
            if not isinstance(items := getattr(self, name), list):
                setattr(self, name, list(items))

    def keep(self, name: str, label: Text, value: Any) -> None:
        """Keep a result, and show it in the summary."""
        self.results[name], self.labels[name] = value, label

    @property
    def has_nan(self) -> bool:
        """Whether a result is NaN. One that is not known should be `None`."""
        numbers = (v.value if isinstance(v, Measure) else v for v in self.results.values())
        return any(isinstance(number, float) and math.isnan(number) for number in numbers)

    def headlines(self) -> list[tuple[Text | str, object]]:
        """The labelled results."""
        return [(label, self.results[name]) for name, label in self.labels.items()]

    def step(
        self,
        name: str | None,
        label: Text,
        equation: str,
        dimension: Dimension,
        unit: str | None = None,
        /,
        **values: Measure | float,
    ) -> Measure:
        """Work out an equation, show it, and keep its result under `name` if there is one.

        The equation is in SI units. Where its constants hold in other units only, pin those on
        the values and give the result's as `unit`.
        """
        numbers = {symbol: _as_used(value) for symbol, value in values.items()}
        number = evaluate(equation.split("=")[1], numbers)
        result = Measure(number * (dimension.factor(unit) if unit else 1.0), dimension)
        self.blocks.append(Formula(label, equation, values, Measure(result.value, dimension, unit)))
        if name:
            self.keep(name, label, result)
        return result


def _as_used(value: Measure | float) -> float:
    if not isinstance(value, Measure):
        return value
    return value.number(value.unit) if value.unit else value.value
