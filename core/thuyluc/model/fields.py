"""The declaration of one input. Reading, checking, help, workbooks and reports follow from it."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias, get_args

from thuyluc.base.arguments import require, require_choice
from thuyluc.base.text import Text
from thuyluc.base.units import Dimension

#: What a field holds if it is not a quantity. `Field.kind` describes each.
Form: TypeAlias = Literal[
    "text", "flag", "count", "choice", "node", "size", "fittings", "curve", "record", "path"
]
#: The values of some fields, by name. Numbers are in SI units, and a value left out is `None`.
Values: TypeAlias = Mapping[str, Any]

_FORMS = get_args(Form)


@dataclass(frozen=True, eq=False)
class Field:
    """One input: a key of a project file, a column of a table, or an option of a command.

    Its default and its limits are SI values. Raises `ValueError` for an unknown `kind`.
    """

    #: The key that users type, such as `room_height`. As an option it is `--room-height`.
    name: str
    #: A `Dimension`, for a quantity. Or `text`; `flag`; `count` (a whole number); `choice`;
    #: `node` (an id, read as the node's row); `size`; `fittings`; `curve` (pairs of flow and
    #: pressure); `record` (a mapping of `fields`); `path` (a `Path`, from the project's folder).
    kind: Dimension | Form
    #: What reports and help call it.
    label: Text
    _: KW_ONLY
    #: Whether leaving it out is a mistake.
    required: bool = False
    #: Its value when it is left out. In a `Table`, a number with no default is NaN.
    default: Any = None
    #: The least value allowed.
    minimum: float | None = None
    #: The value must be greater than this.
    above: float | None = None
    #: The greatest value allowed.
    maximum: float | None = None
    #: A bare number outside this range gets a warning that it may be in another unit.
    typical: tuple[float, float] | None = None
    #: The words that a `choice` allows. A quantity may allow words too, such as `unknown`.
    choices: tuple[str, ...] = ()
    #: What a report calls each choice.
    labels: Mapping[str, Text] | None = None
    #: For each choice, other names that users may type. Its label may be typed too.
    aliases: Mapping[str, tuple[str, ...]] | None = None
    #: Whether the value is a list.
    many: bool = False
    #: The fields inside a `record`.
    fields: tuple["Field", ...] = ()
    #: The names of fields that say the same thing in another way, as a bore does for a size.
    #: A row that gives one of them does not take this field from `defaults`.
    rivals: tuple[str, ...] = ()
    #: For a pipe's field: whether its value suits one size only. Sizing then leaves the pipe as is.
    for_one_size: bool = False
    #: A sentence or two for the help and the workbook.
    note: Text | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.kind, Dimension):
            require_choice(f"the kind of field {self.name!r}, if no Dimension,", self.kind, _FORMS)
        lone_word = isinstance(self.choices, str) or isinstance(self.rivals, str)
        require(not lone_word, f"the choices and rivals of field {self.name!r} must be tuples")

    @property
    def is_number(self) -> bool:
        """Whether a column of this field holds floats, with NaN for the rows that have none."""
        numeric = isinstance(self.kind, Dimension) or self.kind == "count"
        return numeric and not self.many and not self.choices
