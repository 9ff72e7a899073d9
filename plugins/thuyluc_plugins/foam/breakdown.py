"""The factors for the foam that is lost while a room fills: TCVN 7336:2021 C.3."""

from typing import NamedTuple

from thuyluc.api import LENGTH, NUMBER, Field, Measure, Paragraph, Refusal, Text, Values, Working, _
from thuyluc_plugins.foam.concentrate import FIGURES

_TABLE = FIGURES["breakdown"]
_FROM_TEST = _("From a test. Needed where the standard gives no figure.")
FACTORS = tuple(
    Field(name, NUMBER, label, minimum=1, maximum=100, note=_FROM_TEST)
    for name, label in (
        ("k1", _("Factor a₁ for shrinkage")),
        ("k2", _("Factor a₂ for leakage")),
        ("k3", _("Factor a₃ for smoke")),
    )
)


class _Case(NamedTuple):
    described: Text
    #: The standard's factor; `None` if the standard requires a test.
    figure: float | None
    #: The standard's factor for a less severe case. A test value below it gets a warning.
    milder: float = 1.0


def show_breakdown(working: Working, values: Values) -> Measure:
    """The foam breakdown factor a = a₁·a₂·a₃, for shrinkage, leakage and smoke.

    Each factor is the larger of the standard's value and the test value. Its source is added to
    `working`.
    """
    cases = _shrinkage(values["room_height"]), _leakage(values["openings"]), _smoke(values["fuel"])
    factors = {
        f"a_{n}": _factor(working, field, values[field.name], case)
        for n, (field, case) in enumerate(zip(FACTORS, cases, strict=True), 1)
    }
    label = _("Foam breakdown factor")
    return working.step("breakdown", label, "a = a_1 * a_2 * a_3", NUMBER, **factors)


def _shrinkage(height: float) -> _Case:
    for row in _TABLE["shrinkage"]:
        top = Measure(row["metres"], LENGTH)
        if height <= top.value + 1e-9:
            return _Case(_("a room up to {height} high", height=top), row["factor"])
    return _Case(_("a room over {height} high", height=top), None, row["factor"])


def _leakage(openings: bool) -> _Case:
    if openings:
        return _Case(_("a room with openings"), None, _TABLE["leakage"])
    return _Case(_("a room with no openings"), _TABLE["leakage"])


def _smoke(fuel: str) -> _Case:
    if fuel == "hydrocarbon":
        return _Case(_("a fire of liquid hydrocarbons"), _TABLE["smoke"])
    return _Case(_("a fuel other than liquid hydrocarbons"), None)


def _factor(working: Working, field: Field, tested: float | None, case: _Case) -> Measure:
    about = {"label": field.label, "case": case.described, "clause": _TABLE["clause"]}
    known = [figure for figure in (tested, case.figure) if figure is not None]
    if not known:
        cause = _("{label}: the standard has no figure for {case} ({clause}).", **about)
        raise Refusal(
            cause, _("Give the value from a test as {name}.", name=field.name), field.name
        )
    used = Measure(max(known), NUMBER)
    if used.value == case.figure:
        said = _("{label}: {value}, for {case} ({clause}).", value=used, **about)
    else:
        said = _("{label}: {value}, the engineer's test value for {case}.", value=used, **about)
    working.blocks.append(Paragraph(said))
    if tested is not None and tested < used.value:
        working.warnings.append(
            _(
                "{label}: the value given, {given}, is below the standard's {value}, "
                "which is used.",
                label=field.label,
                given=Measure(tested, NUMBER),
                value=used,
            )
        )
    elif used.value < case.milder:
        working.warnings.append(
            _(
                "{label}: {value} is below the standard's {milder} for a milder case. "
                "Check the test.",
                label=field.label,
                value=used,
                milder=Measure(case.milder, NUMBER),
            )
        )
    working.results[field.name] = used
    return used
