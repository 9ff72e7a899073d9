"""Look up the design criteria in Tables 1 to 3 of TCVN 7336:2021, and apply their notes."""

from bisect import bisect_left
from dataclasses import dataclass, replace

from thuyluc.api import (
    AREA,
    DENSITY,
    FIRE_LOAD,
    FLOW,
    LENGTH,
    NUMBER,
    TIME,
    Check,
    Facts,
    Measure,
    Paragraph,
    Refusal,
    Text,
    Values,
    Working,
    _,
    read_data,
)

DATA = read_data(__file__, "criteria.toml")
AGENTS = {"water": _("Water"), "foam": _("Foam solution")}
OWN_FIGURES = _("Leave out group, and give density and area from the project's own basis.")
#: What plan positions that are rounded to a centimetre may change a gap by, in m.
ROUNDED_GAP = 0.015
#: What the standard and its method declare to other plugins.
TRAITS = {
    "pump_rules": "qcvn02",
    "foam_reserves": True,
    "rating_clause": "TCVN 7336:2021, 5.5.14, 5.6.5",
}
_TABLE_2, _TABLE_3, _NOTES = DATA["table2"], DATA["table3"], DATA["notes"]


@dataclass(frozen=True)
class Asked:
    """What one row of the tables requires, in SI units.

    `height` is the room or storage height that selected the row. `up_to` is the row's limit.
    """

    table: int
    row: Text
    height: float
    up_to: float
    density: float
    min_flow: float
    area: float
    duration: float
    spacing: float
    #: Whether `protected_area` has taken the place of the table's area, and lowered the flow.
    is_small_area: bool = False


def clause(number: str) -> str:
    """The full reference to a clause, for the report."""
    return f"TCVN 7336:2021, {number}"


def table_clause(table: int) -> Text:
    """The full reference to one of Tables 1 to 3, for the report."""
    return _("TCVN 7336:2021, 5.1.3, Table {table}", table=table)


def look_up(values: Values, working: Working) -> Asked:
    """Find the row for the hazard group, and apply the notes of the tables to it.

    Each step is added to `working`. Raises `Refusal` if the tables do not cover the case.
    """
    asked = _row(values)
    working.results.update(group=values["group"], agent=values["agent"], table=asked.table)
    working.blocks.append(
        Facts(
            [
                (table_clause(asked.table), asked.row),
                (_("Intensity in the table"), Measure(asked.density, DENSITY)),
                (_("Flow in the table"), Measure(asked.min_flow, FLOW)),
                (_("Area in the table"), Measure(asked.area, AREA)),
                (_("Duration in the table"), Measure(asked.duration, TIME)),
                (_("Greatest spacing of heads"), Measure(asked.spacing, LENGTH)),
            ]
        )
    )
    for note in (_tall_store, _fire_load, _wetting_agent, _small_area, _foam_time):
        asked = note(asked, values, working)
    if values["storage_height"] is not None and asked.table != 2:
        working.warnings.append(_("The storage height is not used: it applies to groups 5 to 7."))
    return asked


def _row(values: Values) -> Asked:
    group, agent, height = values["group"], values["agent"], values["room_height"]
    if height is None:
        cause = _("The room's height is missing, and the tables depend on it.")
        raise Refusal(cause, _("Give room_height."))
    # Round, so that a unit conversion cannot move the height across a row's limit.
    height = round(height, 6)
    if height > (highest := _TABLE_3["up_to"][-1]):
        cause = _("TCVN 7336 covers rooms up to {limit} high.", limit=Measure(highest, LENGTH))
        raise Refusal(cause, OWN_FIGURES, "room_height")
    first = DATA["table1"][group]
    if agent not in _TABLE_2.get(group, first):
        cause = _(
            "TCVN 7336 has no figures for group {group} with this agent: {agent}.",
            group=group,
            agent=AGENTS[agent],
        )
        other = next(name for name in AGENTS if name != agent)
        raise Refusal(cause, _("Set agent to {agent}.", agent=other), "agent")
    area = first["area"]
    if group in _TABLE_2:
        table, height = 2, _storage_height(values)
        at = bisect_left(_TABLE_2["up_to"], height)
        cell, up_to = _TABLE_2[group][agent][at], _TABLE_2["up_to"][at]
        row = _("Group {group}, storage up to {limit}", group=group, limit=Measure(up_to, LENGTH))
    elif height >= _TABLE_3["from"]:
        table, at = 3, bisect_left(_TABLE_3["up_to"], height)
        cell, up_to = _TABLE_3[group][agent][at], _TABLE_3["up_to"][at]
        area = _TABLE_3[group]["area"][at]
        row = _("Group {group}, room up to {limit}", group=group, limit=Measure(up_to, LENGTH))
    else:
        table, cell, up_to = 1, first[agent], _TABLE_3["from"]
        row = _("Group {group}, room under {limit}", group=group, limit=Measure(up_to, LENGTH))
    density, flow = cell[0] * DENSITY.factor("tcvn"), cell[1] * FLOW.factor("tcvn")
    duration = first["minutes"] * TIME.factor("min")
    return Asked(table, row, height, up_to, density, flow, area, duration, first["spacing"])


def _storage_height(values: Values) -> float:
    if values["storage_height"] is None:
        cause = _("Groups 5 to 7 are stores, whose figures depend on the height of storage.")
        raise Refusal(cause, _("Give storage_height."), "group")
    height = round(float(values["storage_height"]), 6)
    if height > (highest := _TABLE_2["up_to"][-1]):
        cause = _("TCVN 7336 covers storage up to {limit} high.", limit=Measure(highest, LENGTH))
        mend = _("For racks, take the standard tcvn14496. {mend}", mend=OWN_FIGURES)
        raise Refusal(cause, mend, "storage_height")
    if height > round(values["room_height"], 6):
        cause = _("The storage is higher than the room.")
        raise Refusal(cause, _("Check storage_height and room_height."), "storage_height")
    return height


def _scaled(asked: Asked, working: Working, why: Text, sign: str, factor: float) -> Asked:
    """Multiply (`sign` is "*") or divide ("/") the intensity and the flow by `factor`."""
    label, before = _("Intensity, {why}", why=why), Measure(asked.density, DENSITY)
    density = working.step(None, label, f"i = i_0 {sign} k", DENSITY, i_0=before, k=factor)
    label, before = _("Flow, {why}", why=why), Measure(asked.min_flow, FLOW)
    flow = working.step(None, label, f"Q = Q_0 {sign} k", FLOW, Q_0=before, k=factor)
    return replace(asked, density=density.value, min_flow=flow.value)


def _tall_store(asked: Asked, values: Values, working: Working) -> Asked:
    note, height = _NOTES["tall_store"], round(values["room_height"], 6)
    if asked.table != 2 or height <= note["over"]:
        return asked
    factor = working.step(
        None,
        _("Factor for the height of the store"),
        f"k = 1 + {note['rise']} * ceil((H - {note['over']}) / {note['step']})",
        NUMBER,
        H=Measure(height, LENGTH, "m"),
    )
    return _scaled(asked, working, _("raised for a tall store (Table 2, note)"), "*", factor.value)


def _fire_load(asked: Asked, values: Values, working: Working) -> Asked:
    load, unit, steps = values["fire_load"], FIRE_LOAD.factor("tcvn"), _NOTES["fire_load"]
    if values["group"] != "2":
        _fire_load_of_group(values["group"], load, working)
        return asked
    for step in steps:
        if load is not None and load > step["over"] * unit:
            limit = Measure(step["over"] * unit, FIRE_LOAD)
            why = _("raised for a fire load over {limit} (Annex A, note 4)", limit=limit)
            return _scaled(asked, working, why, "*", step["factor"])
    if load is None:
        limit = Measure(steps[-1]["over"] * unit, FIRE_LOAD)
        said = _(
            "No fire load is given, so it is taken to be at most {limit} (Annex A, note 4).",
            limit=limit,
        )
        working.blocks.append(Paragraph(said, "warn"))
        advice = _("Give fire_load: a greater one raises the intensity and the flow.")
        source = _("TCVN 7336:2021, Annex A, note 4")
        working.checks.append(
            Check("tcvn-fire-load", _("Fire load"), None, "<=", limit, source, advice=advice)
        )
    return asked


def _fire_load_of_group(group: str, load: float | None, working: Working) -> None:
    """Check that the fire load is within the range of the group, if Annex A gives it one."""
    most = DATA["most_fire_load"].get(group)
    if most is None:
        if load is not None:
            working.warnings.append(
                _("The fire load is not used: it applies to groups 1, 2 and 4.1.")
            )
    elif load is not None or group != "1":
        value = None if load is None else Measure(load, FIRE_LOAD)
        advice = _("Take a higher group.") if value else _("Give fire_load, to confirm the group.")
        limit, label = Measure(most * FIRE_LOAD.factor("tcvn"), FIRE_LOAD), _("Fire load")
        source = _("{standard}, Annex {number}", standard="TCVN 7336:2021", number="A")
        working.checks.append(
            Check("tcvn-fire-load", label, value, "<=", limit, source, "", advice)
        )


def _wetting_agent(asked: Asked, values: Values, working: Working) -> Asked:
    if not values["wetting_agent"]:
        return asked
    if values["agent"] != "water":
        cause = _("A wetting agent lowers the figures for water, not those for foam.")
        raise Refusal(cause, _("Remove wetting_agent."), "wetting_agent")
    why = _("lowered for a wetting agent (Table 1, note)")
    return _scaled(asked, working, why, "/", _NOTES["wetting_agent"])


def _small_area(asked: Asked, values: Values, working: Working) -> Asked:
    area = values["protected_area"]
    if area is None or area >= asked.area:
        return asked
    flow = working.step(
        None,
        _("Flow, {why}", why=_("lowered for a smaller protected area (Table 1, note)")),
        "Q = Q_0 * S / S_0",
        FLOW,
        Q_0=Measure(asked.min_flow, FLOW),
        S=Measure(area, AREA),
        S_0=Measure(asked.area, AREA),
    )
    return replace(asked, area=area, min_flow=flow.value, is_small_area=True)


def _foam_time(asked: Asked, values: Values, working: Working) -> Asked:
    category = values["fire_category"]
    if values["agent"] != "foam" or values["group"] == "7":
        if category:
            cause = _("The fire category is not used: it sets the foam time of groups 2 to 6.")
            working.warnings.append(cause)
        return asked
    if category is None:
        said = _("No fire category is given, so foam is held to the table's full duration.")
        working.blocks.append(Paragraph(said))
        return asked
    duration = _NOTES["foam_minutes"][category] * TIME.factor("min")
    label = _("Foam time for fire category {category} (Table 1, note)", category=category)
    working.blocks.append(Facts([(label, Measure(duration, TIME))]))
    return replace(asked, duration=duration)
