"""The criteria for a store: from the ESFR table, or from the engineer's own heads or density."""

from bisect import bisect_left
from math import ceil, sqrt

import numpy as np

from thuyluc.api import (
    AREA,
    DENSITY,
    FLOW,
    NUMBER,
    PRESSURE,
    SHARE,
    TIME,
    Check,
    Criteria,
    Facts,
    Measure,
    Paragraph,
    Refusal,
    Table,
    Values,
    Working,
    _,
)
from thuyluc_plugins.nfpa13_storage.esfr import TABLE, least_pressure
from thuyluc_plugins.nfpa13_storage.fields import OWN
from thuyluc_plugins.nfpa13_storage.figures import CMSA, ESFR, FIGURES, at_most, clause, table, us
from thuyluc_plugins.nfpa13_storage.own import ask_for_source, hold_to_table

HOSE_TABLE = table("20.15.2.6")
_STORE = ("commodity", "storage_height", "ceiling_height")
_DELAYED = ("dry", "preaction-double-interlock")


def head_type(values: Values) -> str | None:
    """The type that is stated, or that the figures imply. A listing alone implies none."""
    if values["head_type"] or values["density"]:
        return str(values["head_type"] or "spray")
    return None if values["heads"] and values["min_pressure"] and not _has_store(values) else "esfr"


def design_criteria(values: Values, sinks: Table | None) -> Criteria:
    """The criteria for the values of the fields, and for the heads that may open."""
    _check(values)
    working, kind = Working(), head_type(values)
    own = [field for field in OWN if values[field.name] is not None]
    working.results.update(
        commodity=values["commodity"],
        head_type=kind,
        own=[f.name for f in own],
        source=values["source"],
    )
    heads, lines, pressure = values["heads"], values["lines"], values["min_pressure"] or 0.0
    if kind == "esfr" and _has_store(values):
        heads, lines, pressure = _by_table(values, sinks, working)
    if working.results["head_type"] == "esfr" and "table" not in working.results:
        hold_to_table(working, values, None)
    ask_for_source(working, values)
    if own:
        said = _(
            "Given by the engineer, not taken from the standard: {names}.",
            names=[f.label for f in own],
        )
        if values["source"]:
            said = _("{said} Their source: {source}.", said=said, source=values["source"])
        working.blocks.append(Paragraph(said))
    area = Measure(values["area"] or 0.0, AREA)
    if _is_sloped(values, working):
        heads, lines, area = _on_slope(heads, lines, area, working)
    flow = 0.0
    if values["density"] and area.value:
        if values["system"] in _DELAYED:
            label = _(
                "{cause}: area ({clause})", cause=_("Dry-pipe system"), clause=clause("20.16.3")
            )
            area = working.step(None, label, f"A = {FIGURES['dry_factor']} * A_0", AREA, A_0=area)
        label = _("Least flow of the heads ({clause})", clause=clause("28.2.4.2.5"))
        given = {"D": Measure(values["density"], DENSITY), "A": area}
        flow = working.step(None, label, "Q = D * A", FLOW, **given).value
    elif values["system"] != "wet" and kind != "esfr":
        said = _(
            "The own number of heads must be that for a dry system ({clause}).",
            clause=clause("22.1.5.2.1"),
        )
        working.warnings.append(said)
    hose, duration = _hose(kind, heads, area.value, sinks, working)
    pressure = max(pressure, us(FIGURES["least_psi"], PRESSURE).value)
    working.results["min_pressure"] = Measure(pressure, PRESSURE)
    if heads:
        pattern = _("{heads}, on {lines} lines", heads=heads, lines=lines) if lines else heads
        working.blocks.append(Facts([(_("Heads that flow"), pattern)]))
    return Criteria(
        values["density"] or 0.0,
        area.value,
        flow,
        values["duration"] or duration,
        min_pressure=pressure,
        heads=heads,
        lines=lines,
        shape=FIGURES["shape"],
        shortfall="make-up",
        hose=hose if values["hose_allowance"] is None else values["hose_allowance"],
        hose_node=values["hose_at"],
        working=working,
    )


def _has_store(values: Values) -> bool:
    return all(values[name] for name in _STORE)


def _check(values: Values) -> None:
    kind, by_count = (
        head_type(values),
        values["heads"] and (values["min_pressure"] or values["density"]),
    )
    if not (
        by_count
        or (values["density"] and values["area"])
        or (kind == "esfr" and _has_store(values))
    ):
        mend = _(
            "For ESFR heads, give commodity, storage_height and ceiling_height. Else give heads "
            "with min_pressure, or density with area."
        )
        raise Refusal(_("The criteria have too few figures."), mend)
    if (values["lines"] or 0) > (values["heads"] or 0):
        cause = _("A number of lines needs a number of heads that is at least as large.")
        raise Refusal(cause, _("Give heads, such as 12 for 4 on each of 3 lines."), "lines")
    if (values["storage_height"] or 0) > (values["ceiling_height"] or np.inf):
        cause = _("The storage is higher than the room.")
        raise Refusal(cause, _("Check the value."), "storage_height")
    for name in ("rack_levels", "rack_pressure", "rack_flow"):
        if values[name] and values["rack_heads"] == 0:
            cause = _("With rack_heads: 0, no in-rack head flows.")
            raise Refusal(cause, _("Remove {name}.", name=name), name)
        if values[name] and not values["rack_heads"]:
            cause = _("A design with in-rack heads needs {name} too.", name="rack_heads")
            raise Refusal(cause, _("Add {name}.", name="rack_heads"), name)
    if (values["rack_levels"] or 0) > (values["rack_heads"] or 0):
        cause = _("There are more levels than in-rack heads to share them.")
        raise Refusal(cause, _("Check the value."), "rack_levels")


def _by_table(values: Values, sinks: Table | None, working: Working) -> tuple[int, int, float]:
    """The heads, lines and pressure of ESFR heads. A whole listing takes the table's place."""
    heads = values["heads"] or ESFR["heads"]
    lines = values["lines"] or max(heads // (ESFR["heads"] // ESFR["lines"]), 1)
    is_listing, own = values["heads"] and values["min_pressure"], values["min_pressure"] or 0.0
    try:
        pressure = least_pressure(values, sinks, working)
    except Refusal:
        if not is_listing:
            raise
        working.blocks[:] = [Paragraph(_("{table} has no design for this store.", table=TABLE))]
        working.results["head_type"] = values["head_type"]
        return heads, values["lines"], own
    hold_to_table(working, values, pressure)
    return heads, lines, own if is_listing else max(own, pressure)


def slope_allowed_for(values: Values) -> float:
    """The steepest slope that the design allows for. Heads that rise more contradict it."""
    flat, steepest = (rise / 12 for rise in FIGURES["slope"]["rise_in_12"])
    return float(flat if (slope := values["slope"] or 0.0) <= flat + 1e-3 else max(steepest, slope))


def _is_sloped(values: Values, working: Working) -> bool:
    """Whether the slope enlarges the design. One that no figure here covers fails a check."""
    # 16.7% and 33.4% are the limits, as they are typed.
    flat, steepest = (rise / 12 + 1e-3 for rise in FIGURES["slope"]["rise_in_12"])
    if (slope := values["slope"] or 0.0) <= flat:
        return False
    most = steepest if values["roof"] in (None, "unobstructed") else flat
    advice = _("Fit a flat ceiling. If own figures allow for the slope, leave slope out.")
    sides = Measure(slope, SHARE), Measure(most - 1e-3, SHARE)
    label = _("Slope of the ceiling")
    working.checks.append(
        Check("storage-slope", label, sides[0], "<=", sides[1], clause("20.9.1"), "", advice, 1e-3)
    )
    if values["roof"] is None:
        said = _("A larger design area makes up for the slope only under an unobstructed roof.")
        working.warnings.append(said)
    return True


def _on_slope(
    heads: int | None, lines: int | None, area: Measure, working: Working
) -> tuple[int | None, int | None, Measure]:
    """Half as much again, in proportion: 4 on 3 lines become 5 on 3, and 3 on the next."""
    factor, cause = FIGURES["slope"]["area_factor"], _("Ceiling slopes more than 2 in 12")
    label = _("{cause}: area ({clause})", cause=cause, clause=clause("20.9.1.1"))
    if area.value:
        area = working.step(None, label, f"A = {factor} * A_0", AREA, A_0=area)
    if not heads:
        return heads, lines, area
    more = working.step(
        None, label, f"n = ceil({factor} * n_0)", NUMBER, n_0=Measure(heads, NUMBER)
    )
    per_line = lines and ceil(sqrt(factor) * ceil(heads / lines))
    return int(more.value), per_line and ceil(more.value / per_line), area


def _hose(
    kind: str | None, heads: int | None, area: float, sinks: Table | None, working: Working
) -> tuple[float, float]:
    """The hose allowance in m³/s and the duration in s, by Table 20.15.2.6."""
    rules, row = FIGURES["hose"], 0
    widest = np.fmax.reduce(sinks["coverage"], initial=0.0) if sinks else 0.0
    if kind == "spray" or not heads:
        limits = [at_most(pair, AREA).value * (1 + 1e-9) for pair in rules["area"]]
        row = bisect_left(limits, area or (heads or 0) * widest)
    elif kind == "cmsa-extended" or (
        kind is None and widest > at_most(CMSA["head_area"], AREA).value * 1.01
    ):
        small = rules["small_extended"]
        is_small = heads <= small["heads"] and 0 < widest <= at_most(small["area"], AREA).value
        row = 0 if is_small else bisect_left(rules["extended_heads"], heads)
    else:
        row = bisect_left(rules["heads"], heads)
    hose, duration = us(rules["gpm"][row], FLOW), Measure(60.0 * rules["minutes"][row], TIME)
    working.results["hose_table"] = {"hose": hose, "duration": duration}
    rows = ((_("Hose allowance"), hose), (_("Duration"), duration))
    working.blocks.append(
        Facts(
            [(_("{what} ({clause})", what=what, clause=HOSE_TABLE), value) for what, value in rows]
        )
    )
    return hose.value, duration.value
