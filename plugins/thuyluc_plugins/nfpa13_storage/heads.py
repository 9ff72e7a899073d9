"""The limits and checks of each type of storage head: ESFR, CMSA and spray."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from thuyluc.api import (
    AREA,
    DENSITY,
    K_FACTOR,
    LENGTH,
    NUMBER,
    PRESSURE,
    Check,
    Measure,
    ScenarioResult,
    Text,
    Values,
    _,
    some,
)
from thuyluc_plugins.nfpa13_storage.figures import (
    CMSA,
    ESFR,
    SAME_K,
    SPRAY,
    at_least,
    at_most,
    clause,
    is_within,
    us,
)

#: What plan positions that are rounded to a centimetre may take from an area, in m².
_ROUNDED_AREA = 0.06


def layout_limits(kind: str | None, values: Values) -> tuple[dict[str, Any], dict[str, Text | str]]:
    """The limits of spacing and of area per head, and their clauses. A listing's come first."""
    limits: dict[str, Any] = {}
    clauses: dict[str, Text | str] = {"layout": _("The heads' listing")}
    if kind == "esfr":
        # With a height that is not given, the closer spacing is the safe one.
        heights = ((values[f"{name}_height"], feet) for name, feet in ESFR["close_over"].items())
        is_low = all(height and is_within(height, feet) for height, feet in heights)
        spacing, area, rules = (
            ESFR["spacing" if is_low else "close_spacing"],
            ESFR["head_area"],
            ESFR,
        )
        clauses = {"layout": clause("14.2.7, 14.2.8"), "least_spacing": clause("14.2.8")}
    elif kind == "cmsa":
        burns = values["roof"] in ("obstructed-combustible", "open-joists")
        spacing, rules = CMSA["close_spacing" if burns else "spacing"], CMSA
        area = CMSA["close_head_area" if burns or values["arrangement"] != "piles" else "head_area"]
        clauses = {"layout": clause("13.2.4, 13.2.5"), "least_spacing": clause("13.2.5")}
    if kind in ("esfr", "cmsa"):
        limits = {"spacing": at_most(spacing, LENGTH), "head_area": at_most(area, AREA)}
        limits["least_spacing"] = at_least(rules["least_spacing"], LENGTH)
    for name, field, dimension in (("spacing", "spacing", LENGTH), ("head_area", "coverage", AREA)):
        if listed := values[f"listed_{field}"]:
            limits[name], clauses["layout"] = Measure(listed, dimension), _("The heads' listing")
    return limits, clauses


def type_checks(scenario: ScenarioResult, kind: str | None, values: Values) -> Iterator[Check]:
    """The checks that only one type of head has."""
    if not len(scenario.heads):
        return
    if values["solid_shelves"] and not values["rack_heads"]:
        label, advice = _("Solid shelves"), _("They need in-rack heads: give rack_heads.")
        one, none = Measure(1, NUMBER), Measure(0, NUMBER)
        value = one if kind == "esfr" else None
        yield Check("storage-shelves", label, value, "<=", none, clause("23.1.3"), "", advice)
    if kind == "esfr":
        yield from _esfr(scenario, values)
    elif kind == "cmsa":
        yield from _least_head_area(scenario, CMSA, "13.2.4")
        yield from _under_joists(scenario) if values["roof"] == "open-joists" else ()
    elif kind == "spray" and values["density"]:
        density = values["density"] / DENSITY.factor("us")
        least = next(k for most, k in SPRAY["least_k"] if density <= most * (1 + 1e-9))
        k, limit = scenario.network.sinks["k"][scenario.heads], us(least, K_FACTOR)
        yield Check(
            "storage-k",
            _("Least K-factor"),
            Measure(float(k.min()), K_FACTOR),
            ">=",
            limit,
            clause("21.1.2–21.1.4"),
            scenario.network.sink_id(scenario.heads[k.argmin()]),
            _("Take heads with a larger K."),
            SAME_K * limit.value,
        )


def _esfr(scenario: ScenarioResult, values: Values) -> Iterator[Check]:
    yield from _least_head_area(scenario, ESFR, "14.2.7")
    is_tabled = "table" in (scenario.basis.criteria.working.results if scenario.basis else ())
    if values["system"] != "wet":
        count = None if values["source"] else Measure(len(scenario.heads), NUMBER)
        label, advice = (
            _("ESFR heads on a system that is not wet"),
            _(
                "That takes heads that are listed for it. Give their figures, and "
                "name the listing as source."
            ),
        )
        yield Check(
            "esfr-wet", label, count, "<=", Measure(0, NUMBER), clause("14.2.2"), "", advice
        )
    if is_tabled and not (values["heads"] and values["source"]):
        covered, label = scenario.floor_area, _("Area covered by the open heads")
        yield Check(
            "esfr-area",
            label,
            None if np.isnan(covered) else Measure(covered, AREA),
            ">=",
            at_least(ESFR["least_design_area"], AREA),
            clause("23.2.3"),
            advice=_("Give more heads, or set them further apart."),
            tolerance=ESFR["heads"] * _ROUNDED_AREA / 2,
        )
    if is_tabled and values["commodity"] == "EE" and values["arrangement"] != "piles":
        for id, name, label, limit in (
            ("esfr-aisle", "aisle_width", _("Narrowest aisle"), at_least(ESFR["aisle"], LENGTH)),
            (
                "esfr-barriers",
                "barrier_spacing",
                _("Distance between vertical barriers"),
                at_most(ESFR["barrier_spacing"], LENGTH),
            ),
        ):
            value = Measure(values[name], LENGTH) if values[name] else None
            advice = (
                _("Exposed expanded plastics in racks need it.")
                if value
                else _("Add {name}.", name=name)
            )
            is_least = name == "aisle_width"
            yield Check(
                id, label, value, ">=" if is_least else "<=", limit, clause("23.4"), "", advice
            )


def _least_head_area(scenario: ScenarioResult, rules: Values, number: str) -> Iterator[Check]:
    network, heads = scenario.network, scenario.heads
    if "baffled" in network.sinks:
        heads = heads[~network.sinks["baffled"][heads].astype(bool)]
    shown = network.plan["plan_area"][heads]
    # A head under a duct has no floor of its own.
    areas = np.where(np.isnan(shown), network.plan["floor_area"][heads], shown)
    if not (known := areas > 0).any():
        return
    heads, areas, limit = heads[known], areas[known], at_least(rules["least_head_area"], AREA)
    small = [network.sink_id(row) for row in heads[areas < limit.value - _ROUNDED_AREA].tolist()]
    yield Check(
        "least-head-area",
        _("Smallest area per head"),
        Measure(float(areas.min()), AREA),
        ">=",
        limit,
        clause(number),
        network.sink_id(heads[areas.argmin()]),
        _("Heads that fail: {ids}.", ids=some(small)),
        _ROUNDED_AREA,
    )


def _under_joists(scenario: ScenarioResult) -> Iterator[Check]:
    assert scenario.basis is not None
    k = scenario.network.sinks["k"][scenario.heads]
    for listed, psi in CMSA["open_joists"]:
        if (np.abs(k / us(listed, K_FACTOR).value - 1) <= SAME_K).any():
            value = Measure(scenario.basis.criteria.min_pressure, PRESSURE)
            label, advice = (
                _("Least pressure under open wood joists"),
                _("Raise min_pressure, or block the channels between the joists."),
            )
            yield Check(
                "cmsa-joists", label, value, ">=", us(psi, PRESSURE), clause("22.1.5.1"), "", advice
            )
