"""The design criteria, from the hazard or the engineer's own figures: NFPA 13 (2025) 19.2.3."""

from dataclasses import replace
from math import nan

from thuyluc.api import (
    AREA,
    DENSITY,
    FLOW,
    PRESSURE,
    Check,
    Criteria,
    Facts,
    Measure,
    Paragraph,
    Refusal,
    Values,
    Working,
    _,
)
from thuyluc_plugins.nfpa13.adjustments import DesignPoint
from thuyluc_plugins.nfpa13.designs import SEARCH, by_design, check_design
from thuyluc_plugins.nfpa13.fields import HAZARDS, LABELS, SYSTEMS
from thuyluc_plugins.nfpa13.figures import CLAUSES, FIGURES, us
from thuyluc_plugins.nfpa13.limits import hazard_of, table_duration

_OWN = ("density", "area", "heads", "lines", "min_pressure", "duration", "hose_allowance")
_ADJUSTING = ("quick_response", "sloped_ceiling", "high_temperature", "large_k", "concealed_spaces")


def design_criteria(values: Values) -> Criteria:
    """The criteria for the hazard. A figure that the engineer gives replaces the table's."""
    if (values["lines"] or 0) > (values["heads"] or 0):
        cause = _("A number of lines needs a number of heads that is at least as large.")
        raise Refusal(cause, _("Give heads, such as 12 for 4 on each of 3 lines."), "lines")
    check_design(values)
    working, values = Working(), {**values, "hazard": hazard_of(values)}
    own = [name for name in _OWN if values[name] is not None]
    working.results.update(hazard=values["hazard"], system=values["system"], own=own)
    asked = _of_hazard(values, working) if values["hazard"] else _of_no_hazard(values, working)
    if own:
        said = _(
            "Given by the engineer, not taken from the standard: {names}.",
            names=[LABELS[name] for name in own],
        )
        working.blocks.append(Paragraph(said))
    density = Measure(values["density"] or asked.density, DENSITY)
    area = Measure(values["area"] or asked.area, AREA)
    flow = 0.0
    if density.value and area.value and values["design"] == "area":
        label = _("Least flow of the heads ({clause})", clause=CLAUSES["flow"])
        flow = working.step(None, label, "Q = D * A", FLOW, D=density, A=area).value
    least = us(FIGURES["heads"]["least_psi"], PRESSURE)
    least = Measure(max(least.value, values["min_pressure"] or 0.0), PRESSURE)
    working.results["min_pressure"] = least
    criteria = replace(
        asked,
        density=density.value,
        area=area.value,
        search=None if values["design"] == "area" else SEARCH,
        min_flow=flow,
        duration=values["duration"] or asked.duration,
        min_pressure=least.value,
        heads=values["heads"],
        lines=values["lines"],
        shape=FIGURES["heads"]["shape"],
        shortfall="make-up",
        hose=asked.hose if values["hose_allowance"] is None else values["hose_allowance"],
        hose_node=values["hose_at"],
        working=working,
    )
    return criteria if values["design"] == "area" else by_design(criteria, values)


def _of_hazard(values: Values, working: Working) -> Criteria:
    row, duration = FIGURES["hazards"][values["hazard"]], table_duration(values)
    assert duration is not None
    hose = us(row["hose"], FLOW)
    point = _(
        "{density} over {area}", density=us(row["density"], DENSITY), area=us(row["area"], AREA)
    )
    rows = (
        (HAZARDS[values["hazard"]], "density", point),
        (LABELS["hose_allowance"], "hose", hose),
        (_("Duration"), "hose", duration),
    )
    cited = [
        (_("{what} ({clause})", what=what, clause=CLAUSES[key]), value) for what, key, value in rows
    ]
    working.blocks.append(Facts(cited[values["design"] == "residential" :]))
    if values["design"] != "area":
        # A room is not made larger or smaller: only a high ceiling's density bears on it.
        values = {**values, **dict.fromkeys(_ADJUSTING, False), "system": "wet"}
    asked = DesignPoint(values, working)
    working.results.update(
        adjustments=asked.adjustments,
        table={"density": asked.density, "area": asked.area, "duration": duration, "hose": hose},
    )
    advice = _("The engineer's own figure is less than the standard asks of this hazard.")
    for name, limit in (("density", asked.density), ("area", asked.area)):
        if values[name] is not None:
            value, clause = Measure(values[name], limit.dimension), CLAUSES["density"]
            check = Check(f"own-{name}", LABELS[name], value, ">=", limit, clause, advice=advice)
            working.checks.append(check)
    return Criteria(
        asked.density.value,
        asked.area.value,
        0.0,
        duration.value,
        min_heads=asked.min_heads,
        hose=hose.value,
    )


def _of_no_hazard(values: Values, working: Working) -> Criteria:
    by_count = values["heads"] and (values["area"] or values["density"] or values["min_pressure"])
    by_room = values["design"] != "area" and values["density"]
    if not (by_count or by_room or (values["area"] and values["density"])):
        raise Refusal(
            _("The criteria have no hazard, and too few figures of the engineer's own."),
            _(
                "Give hazard ({names}); or area with density; or heads with min_pressure.",
                names=list(HAZARDS),
            ),
        )
    unused = [LABELS[name] for name in _ADJUSTING if values[name]]
    if values["system"] in FIGURES["delay"]["systems"]:
        unused.append(SYSTEMS[values["system"]])
    if unused:
        working.warnings.append(
            _(
                "With no hazard, the engineer's own figures are not adjusted for: {names}. "
                "They must include these already.",
                names=unused,
            )
        )
    return Criteria(0.0, 0.0, 0.0, nan)
