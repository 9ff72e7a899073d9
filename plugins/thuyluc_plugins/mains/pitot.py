"""The flow from a hydrant's outlets, by pitot gauge: NFPA 291."""

from dataclasses import replace
from typing import Any

import numpy as np

from thuyluc.api import BORE, FLOW, NUMBER, PRESSURE, Field, Measure, Refusal, Values, Working, _
from thuyluc_plugins.mains.figures import FLOW_TEST, psi

#: An outlet of this bore (m) or more is a pumper outlet by default. Hose outlets are smaller.
_PUMPER_BORE = 0.088

OUTLET_FIELDS = (
    Field(
        "pitot",
        PRESSURE,
        _("Pitot pressure"),
        many=True,
        above=0,
        typical=(5e3, 1.1e6),
        rivals=("flow",),
        note=_("One for each flowing outlet, in place of flow."),
    ),
    Field(
        "diameter",
        BORE,
        _("Outlet diameter"),
        many=True,
        minimum=0.005,
        maximum=0.3,
        note=_("One for all the outlets, or one for each."),
    ),
    Field(
        "coefficient",
        NUMBER,
        _("Outlet coefficient"),
        many=True,
        above=0,
        maximum=1,
        choices=tuple(FLOW_TEST["coefficients"]),
        labels={
            "rounded": _("Rounded outlet"),
            "square": _("Square outlet"),
            "projecting": _("Projecting outlet"),
        },
        note=_("A number, or the outlet's inner edge: rounded 0.9, square 0.8, projecting 0.7."),
    ),
    Field(
        "pumper",
        # A choice, not a flag, because "no" must differ from "not given".
        "choice",
        _("Pumper outlet"),
        many=True,
        choices=("yes", "no", "true", "false"),
        labels={"yes": _("Yes"), "no": _("No"), "true": _("Yes"), "false": _("No")},
        note=_("By default, an outlet of 3.5 in (88 mm) or more is taken as one."),
    ),
)


def pumper_factor(pitot: float) -> float:
    """The correction factor for a pumper outlet, which does not run full.

    `pitot` is in Pa. The table is interpolated from 2 to 7 psi; outside that, its end values apply.

    >>> round(pumper_factor(psi(4.5)), 3)
    0.875
    """
    return float(np.interp(pitot / psi(1), FLOW_TEST["pumper_psi"], FLOW_TEST["pumper_factors"]))


def pitot_flow(working: Working, reading: Values, tag: str = "") -> float:
    """The total flow of one reading's outlets, in m³/s. Each step is added to `working`.

        Q = 29.83·c·d²·√p    (Q in gpm, d in inches, p in psi)

    c is the outlet coefficient, d its diameter and p the pitot pressure; `reading` holds them in
    SI. A pumper outlet's flow is also multiplied by `pumper_factor`. `tag` names the reading.
    """
    pitots = reading["pitot"]
    outlets = zip(
        pitots,
        _for_each(reading, "diameter"),
        _for_each(reading, "coefficient"),
        _for_each(reading, "pumper") if reading["pumper"] else [None] * len(pitots),
        strict=True,
    )
    flows = {}
    for number, (pitot, bore, edge, pumper) in enumerate(outlets, 1):
        name = f"{tag}.{number}" if tag else str(number)
        factors = {"c": FLOW_TEST["coefficients"].get(edge, edge)}
        label = _("Flow from outlet {name}", name=name)
        if pumper in ("yes", "true") or (pumper is None and bore >= _PUMPER_BORE):
            factors["k"] = pumper_factor(pitot)
            label = _("Flow from outlet {name}, with the pumper-outlet factor k", name=name)
        flows[f"q_{number}"] = working.step(
            None,
            label,
            f"q_{number} = 29.83 * {' * '.join(factors)} * d**2 * sqrt(p)",
            FLOW,
            "gpm",
            d=Measure(bore, BORE, "in"),
            p=Measure(pitot, PRESSURE, "psi"),
            **factors,
        )
        least = Measure(psi(FLOW_TEST["least_pitot_psi"]), PRESSURE)
        if pitot < least.value * (1 - 1e-9):
            working.warnings.append(
                _(
                    "The pitot pressure of outlet {name}, {pitot}, is under {least} and is not "
                    "reliable. Test with fewer or smaller outlets.",
                    name=name,
                    pitot=Measure(pitot, PRESSURE),
                    least=least,
                )
            )
    if len(flows) > 1:
        label = _("Flow of reading {name}", name=tag) if tag else _("Flow from all the outlets")
        working.step(None, label, "Q = " + " + ".join(flows), FLOW, **flows)
    return sum(flow.value for flow in flows.values())


def of_a_reading(field: Field) -> Field:
    """An outlet's field for use in `readings`, with a note that it defaults to the test's value."""
    if field.name == "pitot":
        return field
    return replace(field, note=_("By default, as given for the whole test."))


def _for_each(reading: Values, name: str) -> list[Any]:
    given, count = list(reading[name] or ()), len(reading["pitot"])
    if not given:
        raise Refusal(_('A pitot pressure needs the outlet\'s "{name}".', name=name), _("Add it."))
    if len(given) not in (1, count):
        cause = _(
            '"{name}" has {given} values, but "pitot" has {count}.',
            name=name,
            given=len(given),
            count=count,
        )
        raise Refusal(cause, _("Give one for all the outlets, or one for each."), name)
    return given * (count // len(given))
