"""A value set against a limit."""

import math
from dataclasses import dataclass
from typing import Literal

from thuyluc.base.text import Text
from thuyluc.base.units import Measure

# A head solved to exactly its minimum must pass, whatever the last digits say.
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Check:
    """One verdict. With no value or no limit it is not checked, and `advice` says what it lacks.

    `subject` names the node, pipe or device judged; `advice` is shown unless the check holds.
    """

    id: str
    label: Text
    value: Measure | None
    relation: Literal[">=", "<="]
    limit: Measure | None
    clause: Text | str = ""
    subject: str = ""
    advice: Text | None = None
    #: Slack in SI units, for a limit of zero.
    tolerance: float = 0.0

    @property
    def ok(self) -> bool | None:
        """Whether it holds; `None` if it could not be checked."""
        if self.value is None or self.limit is None:
            return None
        value, limit = self.value.value, self.limit.value
        if math.isnan(value) or math.isnan(limit):
            return None
        spare = value - limit if self.relation == ">=" else limit - value
        return bool(spare >= -self.tolerance - _ROUNDING * abs(limit))
