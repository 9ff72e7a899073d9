"""One check: a value compared with a limit."""

import math
from dataclasses import dataclass
from typing import Literal

from thuyluc.base.arguments import require, require_choice, require_one_number
from thuyluc.base.text import Text
from thuyluc.base.units import Measure, comparable

# A head solved to exactly its minimum must pass, whatever the last digits say.
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Check:
    """A value compared with a limit. Without one of the two, it is reported as not checked.

    Raises `TypeError` for a bare number, and `ValueError` for another relation than the two, or
    for a value and a limit of different dimensions.
    """

    #: A short name for scripts, such as `tank-volume`. It appears in the JSON.
    id: str
    #: What is checked, in words.
    label: Text
    #: What the design has; `None` or NaN if that is not known.
    value: Measure | None
    #: `>=` if the limit is a minimum, `<=` if it is a maximum. A millionth of it is allowed over.
    relation: Literal[">=", "<="]
    #: What is required; `None` or NaN if that is not known.
    limit: Measure | None
    #: The standard and clause that set the limit.
    clause: Text | str = ""
    #: The id of the node, pipe or device that is checked.
    subject: str = ""
    #: What to do if it fails, or what is missing if it cannot be made.
    advice: Text | None = None
    #: How far the value may pass the limit, in SI units. A limit of zero needs one.
    tolerance: float = 0.0

    def __post_init__(self) -> None:
        # Most checks are plainly sound, and wording the errors costs more than making the check.
        value, limit = self.value, self.limit
        if (
            isinstance(value, Measure)
            and isinstance(limit, Measure)
            and value.dimension is limit.dimension
            and all(isinstance(n, float) for n in (value.value, limit.value, self.tolerance))
            and self.relation in (">=", "<=")
            and math.isfinite(self.tolerance)
        ):
            return
        require_choice(f"the relation of check {self.id!r}", self.relation, (">=", "<="))
        for name, side in (("value", self.value), ("limit", self.limit)):
            if not isinstance(side, Measure | None):
                raise TypeError(f"the {name} of check {self.id!r} must be a Measure, not {side!r}")
            if side:
                require_one_number(f"the Measure for the {name} of check {self.id!r}", side.value)
        require_one_number(f"the tolerance of check {self.id!r}", self.tolerance)
        require(math.isfinite(self.tolerance), f"the tolerance of check {self.id!r} must be finite")
        if self.value and self.limit:
            one, other = self.value.dimension, self.limit.dimension
            mixed = f"check {self.id!r} compares {one.name} with {other.name}"
            require(comparable(one, other), mixed)

    @property
    def ok(self) -> bool | None:
        """Whether it holds; `None` if it could not be checked."""
        if self.value is None or self.limit is None:
            return None
        value, limit = self.value.value, self.limit.value
        if math.isnan(value) or math.isnan(limit):
            return None
        spare = value - limit if self.relation == ">=" else limit - value
        rounding = _ROUNDING * abs(limit) if math.isfinite(limit) else 0.0
        return bool(spare >= -self.tolerance - rounding)
