"""A field is declared once; reading, checking, help, workbooks and reports all follow from it."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias

from thuyluc.base.text import Text
from thuyluc.base.units import Dimension

Form: TypeAlias = Literal[
    "text", "flag", "count", "choice", "node", "size", "fittings", "curve", "record"
]
#: What was read for some fields, by name, in SI units.
Values: TypeAlias = Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Field:
    """One input. Its default and limits are SI values.

    `kind` is a dimension, or one of: `text`; `flag`; `count` (a whole number); `choice`; `node`
    (an id, read as the node's row); `size`; `fittings`; `curve` (pairs of flow and pressure);
    `record` (a mapping of `fields`). A field with a dimension may also have word `choices`.
    """

    name: str
    kind: Dimension | Form
    label: Text
    _: KW_ONLY
    required: bool = False
    default: Any = None
    minimum: float | None = None
    above: float | None = None
    maximum: float | None = None
    #: A bare number outside this range gets a warning that it may be in another unit.
    typical: tuple[float, float] | None = None
    choices: tuple[str, ...] = ()
    #: What a report calls each choice.
    labels: Mapping[str, Text] | None = None
    #: Whether the value is a list.
    many: bool = False
    fields: tuple["Field", ...] = ()
    #: Other ways to say the same thing. A row that gives one takes no default for this field.
    rivals: tuple[str, ...] = ()
    #: Whether a pipe's value holds for its own size alone, so that sizing leaves that pipe be.
    for_one_size: bool = False
    note: Text | None = None

    @property
    def is_number(self) -> bool:
        """Whether a column of this field holds floats, with NaN for the rows that have none."""
        numeric = isinstance(self.kind, Dimension) or self.kind == "count"
        return numeric and not self.many and not self.choices
