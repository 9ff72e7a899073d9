"""The verdicts of checks: as a word, a sentence or a table."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from thuyluc.base.text import Text, _
from thuyluc.document.blocks import Paragraph, Sheet
from thuyluc.document.check import Check

_SIGNS = {">=": "≥", "<=": "≤"}
#: The share of its limit by which a narrow failure misses it.
_NARROW = 0.01
CHECK_LABELS = (
    *(_("No."), _("Item checked"), _("As designed")),
    *(_("As required by the standard"), _("Clause"), _("Conclusion")),
)


def verdict(ok: bool | None) -> Paragraph:
    """The word for one check: pass, fail or not checked."""
    if ok is None:
        return Paragraph(_("Not checked"), "warn")
    return Paragraph(_("Pass"), "good") if ok else Paragraph(_("FAIL"), "bad")


def conclusion(checks: Sequence[Check]) -> Paragraph:
    """The verdict of some checks, for one cell. A pass says how many could not be made."""
    states = [check.ok for check in checks]
    if None in states and False not in states:
        return Paragraph(_("Pass, {count} not checked", count=states.count(None)), "warn")
    return verdict(False not in states)


def overall(checks: Sequence[Check]) -> Paragraph:
    """The verdict of all the checks, as a sentence. One that was not made is never a pass."""
    failed, unknown = (sum(check.ok is state for check in checks) for state in (False, None))
    if failed:
        return Paragraph(
            _("FAIL: {failed} of {count} checks.", failed=failed, count=len(checks)), "bad"
        )
    if unknown:
        said = _(
            "No check fails, but {unknown} of {count} could not be made.",
            unknown=unknown,
            count=len(checks),
        )
        return Paragraph(said, "warn")
    return Paragraph(_("Every check holds ({count}).", count=len(checks)), "good")


def failures(checks: Iterable[Check]) -> list[Paragraph]:
    """Each failed check, with its figures and what to do."""
    return [
        Paragraph(
            _(
                "FAIL: {label} is {value}; needed {limit}. {advice}",
                label=subject(check),
                value=designed(check),
                limit=requirement(check),
                advice=check.advice,
            ),
            "bad",
        )
        for check in checks
        if check.ok is False
    ]


def not_made(checks: Iterable[Check]) -> list[Paragraph]:
    """Each check that could not be made, with what it lacks."""
    return [
        Paragraph(
            _("Not checked: {label}. {advice}", label=subject(one), advice=one.advice), "warn"
        )
        for one in checks
        if one.ok is None
    ]


def designed(check: Check) -> object:
    """A check's value. A narrow failure has its size too, since rounding may hide it."""
    if check.ok is False and check.value and check.limit:
        gap = abs(check.value.value - check.limit.value)
        if gap < _NARROW * abs(check.limit.value):
            by = replace(check.value, value=gap)
            return _("{value} (out by {gap})", value=check.value, gap=by)
    return check.value


def subject(check: Check) -> Text:
    """A check's label, with the id of what it checked."""
    if not check.subject:
        return check.label
    return Text("{label} ({subject})", {"label": check.label, "subject": check.subject})


def requirement(check: Check) -> Text | str:
    """A check's limit with its sign, such as "≥ 0.5 bar"."""
    if check.limit is None:
        return ""
    return Text("{sign} {limit}", {"sign": _SIGNS[check.relation], "limit": check.limit})


def check_table(checks: Sequence[Check]) -> Sheet:
    """The checks in the six columns of a fire-police reviewer's table."""
    rows = [check_row(str(number), check, True) for number, check in enumerate(checks, 1)]
    return Sheet.of_rows(CHECK_LABELS, rows)


def check_row(number: str, check: Check, advised: bool) -> tuple[object, ...]:
    """One row of that table. What a check lacks is told only if it is `advised`."""
    lacking = check.advice if advised else _("Not enough data")
    return (
        number,
        subject(check),
        lacking if check.ok is None and check.value is None else designed(check),
        lacking if check.value and check.limit is None else requirement(check),
        check.clause or _("Design condition"),
        verdict(check.ok),
    )
