"""The figures of Annex H, and the helpers that every look-up shares."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

from thuyluc.api import (
    FLOW,
    PRESSURE,
    TIME,
    Check,
    Dimension,
    Measure,
    Paragraph,
    Refusal,
    Text,
    Values,
    Working,
    _,
    read_data,
)

DATA = read_data(__file__, "annex_h.toml")
STANDARD = "QCVN 10:2025/BCA"
LITRE, MPA, HOUR = FLOW.factor("L/s"), PRESSURE.factor("MPa"), TIME.factor("h")
METRE_OF_WATER = PRESSURE.factor("mH2O")
#: A value typed in other units may miss a band's end by this share.
ROUNDING = 1e-6


def clause(number: str) -> str:
    """A clause, with the standard's name."""
    return f"{STANDARD}, {number}"


def not_made(id: str, label: Text, rule: str, why: Text) -> Check:
    """A check that the calculation cannot make."""
    return Check(id, label, None, ">=", None, rule and clause(rule), "", why)


def table(number: str) -> Text:
    """A table, as a report cites it."""
    return _("Table {number}", number=number)


def band(ends: Sequence[float], value: float) -> int:
    """The band that a value falls in. Each includes its upper end.

    >>> band([1000, 5000], 1000), band([1000, 5000], 1001)
    (0, 1)
    """
    return bisect_left(ends, value * (1 - ROUNDING))


def needed(values: Values, name: str, of: str, own: str) -> Any:
    """The value of a field, without which table `of` cannot be read."""
    if values[name] is None:
        cause = _("{table} of QCVN 10 needs the building's {name}.", table=table(of), name=name)
        raise Refusal(cause, _("Give it, or give your own {own}.", own=own), name)
    return values[name]


def no_row(of: str, case: Text, own: str, field: str) -> Refusal:
    """The refusal of a case that a table has no figure for."""
    cause = _("{table} of QCVN 10 has no figure for {case}.", table=table(of), case=case)
    return Refusal(cause, _("Give your own {own}.", own=own), field)


def production_row(values: Values, of: str, own: str) -> tuple[list[Any] | None, Text]:
    """The cells of a factory's or a store's row in a table, if it has one; and the case by name."""
    grade, category = (needed(values, name, of, own) for name in ("grade", "category"))
    rows = DATA[of.replace(".", "").lower()]["rows"]
    rows = [row for row in rows if grade in row[0].split() and category in row[1]]
    structure = values["structure"]
    if structure is None and len(rows) == 1 and len(rows[0][2].split()) == 4:
        return rows[0][3:], _("grade {grade}, category {category}", grade=grade, category=category)
    structure = needed(values, "structure", of, own)
    case = _(
        "grade {grade}, category {category}, class {structure}",
        grade=grade,
        category=category,
        structure=structure,
    )
    return next((row[3:] for row in rows if structure in row[2].split()), None), case


class Figures:
    """Collects figures, each with where it comes from, as the rows of a table in the report."""

    def __init__(self, values: Values) -> None:
        self.values, self.working = values, Working()
        self.rows: list[tuple[Text, object, Text | str]] = []
        #: The names of the figures that are the engineer's own.
        self.own: list[str] = []
        #: Each figure that was taken, by its name.
        self.taken: dict[str, Measure] = {}

    def take(
        self,
        name: str,
        label: Text,
        tabled: float | None,
        source: Text | str,
        dimension: Dimension,
        unit: str | None = None,
    ) -> float:
        """The engineer's figure if the field `name` has one, else the `tabled` one.

        An own figure that is less than the table's brings a warning, and a check that is not made.
        """
        own = self.values.get(name)
        if own is not None:
            self.own.append(name)
            source, asked = _("The engineer's own figure"), Measure(tabled or 0.0, dimension, unit)
            if tabled is not None:
                source = _("The engineer's own figure, in place of {asked}", asked=asked)
            is_laxer = own > asked.value if name == "refill_time" else own < asked.value
            if tabled is not None and is_laxer and abs(own - tabled) > tabled * ROUNDING:
                said = _(
                    "{label}: the engineer's own {own} is used, where QCVN 10 asks for {asked}.",
                    label=label,
                    own=Measure(own, dimension, unit),
                    asked=asked,
                )
                self.working.warnings.append(said)
                self.working.checks.append(not_made("qcvn10-own-figure", label, "", said))
        value = tabled if own is None else own
        assert value is not None
        self.taken[name] = Measure(value, dimension)
        self.rows.append((label, Measure(value, dimension, unit), source))
        return float(value)

    def note(self, text: Text) -> None:
        """Print a reading of the standard, or a mark on its source, under the table."""
        self.working.blocks.append(Paragraph(text))

    def assume(self, text: Text) -> None:
        """Warn of what was taken for an input that is missing."""
        self.working.warnings.append(text)
