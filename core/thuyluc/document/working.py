"""`Working`: what a plugin returns from a calculation or a review."""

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
    """The outcome of a calculation or a review: results, report blocks, checks and warnings.

    The name is as in "show your working". Make an empty one, then fill it with `step` and `keep`.
    """

    #: What the JSON shows, by name: measures, numbers, strings, and lists or mappings of these.
    results: dict[str, Any] = field(default_factory=dict)
    #: What the report shows. If there are none, it shows the labelled results.
    blocks: list[Block] = field(default_factory=list)
    #: The checks. One that fails makes the whole project fail.
    checks: list[Check] = field(default_factory=list)
    #: Things that the engineer should look at.
    warnings: list[Text] = field(default_factory=list)
    #: The label of each result that is a headline, by the result's name.
    labels: dict[str, Text] = field(default_factory=dict)
    #: For a review of the whole project: what it adds to `conclusion` in the JSON.
    conclusion: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # A generator could be read only once, and a failed check would then be gone.
        for name in ("blocks", "checks", "warnings"):
            if not isinstance(items := getattr(self, name), list):
                setattr(self, name, list(items))

    def keep(self, name: str, label: Text, value: Any) -> None:
        """Store a result under a name, with a label that makes it a headline."""
        self.results[name], self.labels[name] = value, label

    @property
    def has_nan(self) -> bool:
        """Whether a result is NaN. One that is not known should be `None`."""
        numbers = (v.value if isinstance(v, Measure) else v for v in self.results.values())
        return any(isinstance(number, float) and math.isnan(number) for number in numbers)

    def headlines(self) -> list[tuple[Text | str, object]]:
        """The labelled results, as rows for `Facts`."""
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
        """Evaluate an equation, add it to the blocks with its values, and return the result.

        With a `name`, the result is also kept as a headline. The equation is in SI units. If its
        constants hold only in other units, set `unit` on each `Measure` among the values, and give
        the result's unit as `unit`.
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
