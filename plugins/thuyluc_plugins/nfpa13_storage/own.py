"""The engineer's own figures, against the ESFR table where that has a design."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from thuyluc.api import NUMBER, PRESSURE, Check, Measure, Values, Working, _
from thuyluc_plugins.nfpa13_storage.esfr import TABLE
from thuyluc_plugins.nfpa13_storage.figures import ESFR, clause


def hold_to_table(working: Working, values: Values, pressure: float | None) -> None:
    """Check own heads of ESFR, and an own pressure if the table has one. A listing may be less."""
    advice = _("It is less than the table asks. If a listing allows it, name that as source.")
    for check in _compared(values, pressure):
        if check.ok is False and values["source"]:
            said = _(
                "{label} is {value}, where the table has {limit}. It rests on: {source}.",
                label=check.label,
                value=check.value,
                limit=check.limit,
                source=values["source"],
            )
            working.warnings.append(said)
            working.checks.append(replace(check, value=None, advice=said))
        else:
            working.checks.append(replace(check, advice=advice))


def _compared(values: Values, pressure: float | None) -> Iterator[Check]:
    if not (heads := values["heads"]):
        return
    label, least = _("Engineer's own number of heads"), Measure(ESFR["heads"], NUMBER)
    yield Check("own-heads", label, Measure(heads, NUMBER), ">=", least, clause("23.2.2"))
    if values["lines"]:
        each = Measure(ceil(heads / values["lines"]), NUMBER)
        label, least = _("Own heads on one line"), Measure(ESFR["heads"] // ESFR["lines"], NUMBER)
        yield Check("own-lines", label, each, ">=", least, clause("23.2.2"))
    if values["min_pressure"] and pressure is not None:
        label = _("Engineer's own least pressure at a head")
        sides = Measure(values["min_pressure"], PRESSURE), Measure(pressure, PRESSURE)
        yield Check("own-pressure", label, sides[0], ">=", sides[1], TABLE)


def ask_for_source(working: Working, values: Values) -> None:
    """A design that no built-in table gives is proved by nothing, unless its source is named."""
    if values["source"] or ("table" in working.results and not values["rack_heads"]):
        return
    said = _(
        "No built-in table confirms that the own figures suit these goods. Name the table or the "
        "listing that gives them as source."
    )
    working.warnings.append(said)
    label = _("Source of the own figures")
    working.checks.append(Check("own-source", label, None, ">=", None, clause("20–25"), "", said))
