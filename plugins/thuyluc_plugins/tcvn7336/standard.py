"""TCVN 7336:2021 as a design standard."""

from bisect import bisect_left
from dataclasses import replace

from thuyluc.api import (
    AREA,
    DENSITY,
    FIRE_LOAD,
    FLOW,
    LENGTH,
    PRESSURE,
    TIME,
    Criteria,
    Facts,
    Field,
    Measure,
    Paragraph,
    Refusal,
    ScenarioResult,
    Setting,
    Standard,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.tcvn7336.discharge import review_discharge
from thuyluc_plugins.tcvn7336.limits import review_limits
from thuyluc_plugins.tcvn7336.sections import review_sections
from thuyluc_plugins.tcvn7336.tables import AGENTS, DATA, look_up
from thuyluc_plugins.tcvn7336.water import review_water

_CATEGORIES = tuple(DATA["notes"]["foam_minutes"])
_INTENSITY = DENSITY.factor("tcvn")
_HAZARD = (
    Field(
        "group",
        "choice",
        _("Hazard group"),
        choices=tuple(DATA["table1"]),
        labels={group: _("Group {group}", group=group) for group in DATA["table1"]},
        note=_("From Annex A of TCVN 7336."),
    ),
    Field("room_height", LENGTH, _("Room height"), above=0),
    Field("storage_height", LENGTH, _("Storage height"), above=0, note=_("For groups 5 to 7.")),
    Field(
        "agent",
        "choice",
        _("Extinguishing agent"),
        default="water",
        choices=tuple(AGENTS),
        labels=AGENTS,
    ),
)
#: These fields adjust the figures of a table, so they need a group.
_NOTES = (
    Field(
        "fire_category",
        "choice",
        _("Fire and explosion category"),
        choices=_CATEGORIES,
        labels={name: _("Category {name}", name=name) for name in _CATEGORIES},
        note=_("Sets the time for foam."),
    ),
    Field("fire_load", FIRE_LOAD, _("Fire load"), minimum=0, note=_("For group 2.")),
    Field("wetting_agent", "flag", _("Water with a wetting agent"), default=False),
    Field(
        "protected_area",
        AREA,
        _("Whole protected area"),
        above=0,
        note=_("Where it is under the table's area, the flow is lowered in proportion."),
    ),
)
_SWITCHES = Field("zone_flow_switches", "flag", _("Each zone has a flow switch"), default=False)
_OWN = (
    Field(
        "density",
        DENSITY,
        _("Engineer's own design density"),
        above=0,
        maximum=100 * _INTENSITY,
        typical=(0.025 * _INTENSITY, 1.4 * _INTENSITY),
    ),
    Field("area", AREA, _("Engineer's own design area"), above=0, maximum=1e6),
    Field("heads", "count", _("Engineer's own number of heads"), minimum=1),
    Field(
        "lines",
        "count",
        _("Engineer's own number of lines"),
        minimum=1,
        note=_("With heads, a fixed pattern: 12 heads on 3 lines are 4 on each."),
    ),
    Field(
        "min_pressure",
        PRESSURE,
        _("Engineer's own least pressure at a head"),
        above=0,
        maximum=1e8,
        typical=(3e4, 12.5e5),
    ),
    Field("min_flow", FLOW, _("Engineer's own least flow"), minimum=0, maximum=100),
    Field("duration", TIME, _("Engineer's own duration"), above=0),
)


class Tcvn7336(Standard):
    """The standard `tcvn7336`."""

    name = "tcvn7336"
    label = _("TCVN 7336:2021")
    fields = (*_HAZARD, *_NOTES, _SWITCHES, *_OWN)
    traits = {"pump_rules": "qcvn02"}

    def criteria(self, values: Values, setting: Setting) -> Criteria:
        if (values["lines"] or 0) > (values["heads"] or 0):
            cause = _("A number of lines needs a number of heads that is at least as large.")
            raise Refusal(cause, _("Give heads, such as 12 for 4 on each of 3 lines."), "lines")
        working = Working()
        own = {f.name: values[f.name] for f in _OWN if values[f.name] is not None}
        figures = _tabled(values, working) if values["group"] else _untabled(values, working)
        working.results["own"] = list(own)
        if own and values["group"]:
            said = _(
                "The engineer's own figures take the place of the table's in the calculation. "
                "The result is still checked against the table."
            )
            working.blocks.append(Paragraph(said, "warn"))
        least = DATA["practice"]["head_pressure"] * PRESSURE.factor("MPa")
        said = _(
            "Each head gives the intensity over its own area, at {least} or more. That pressure "
            "and the area per head are common practice, not rules of the standard.",
            least=Measure(least, PRESSURE),
        )
        working.blocks.append(Paragraph(said))
        return Criteria(
            *(own.get(name, figure) for name, figure in figures.items()),
            min_pressure=max(least, values["min_pressure"] or 0.0),
            heads=values["heads"],
            lines=values["lines"],
            shape=DATA["practice"]["shape"],
            shortfall="add-heads",
            working=working,
        )

    def review(self, scenario: ScenarioResult) -> Working:
        assert scenario.basis is not None
        working, values = Working(), scenario.basis.values
        asked = look_up(values, Working()) if values["group"] else None
        room, stated = scenario.basis.criteria, scenario.definition.basis
        if asked and stated and room.area < stated.criteria.area:
            # The search found a separate room, whose size acts as its protected area.
            asked = replace(
                look_up({**values, "protected_area": room.area}, working), is_small_area=False
            )
        review_discharge(working, scenario, scenario.basis, asked)
        if asked and asked.is_small_area:
            from thuyluc_plugins.tcvn7336.protected_area import review_protected_area

            review_protected_area(working, scenario, asked.area)
        review_limits(working, scenario)
        review_sections(working, scenario, values["zone_flow_switches"])
        review_water(working, scenario, scenario.basis, asked)
        return working

    def size_for_heads(self, heads: int, values: Values, pressure: float) -> int:
        """The DN that Table B.3 gives for a number of heads.

        `pressure` is the pressure at the heads, in Pa. It selects the row of the table.
        """
        table = DATA["table_b3"]
        row = "high" if pressure >= table["high_from"] * PRESSURE.factor("MPa") else "low"
        return int(table["dn"][bisect_left(table[row], max(heads, 1))])


def _tabled(values: Values, working: Working) -> dict[str, float]:
    """Density, area, least flow and duration, in that order, from the tables."""
    asked = look_up(values, working)
    working.results["tabled"] = tabled = {
        "density": Measure(asked.density, DENSITY),
        "area": Measure(asked.area, AREA),
        "min_flow": Measure(asked.min_flow, FLOW),
        "duration": Measure(asked.duration, TIME),
    }
    return {name: float(figure.value) for name, figure in tabled.items()}


def _untabled(values: Values, working: Working) -> dict[str, float]:
    """Density, area, least flow and duration when no group is given.

    They come from the engineer's own figures. A missing area, flow or duration gets a default.
    """
    density, area, heads = values["density"], values["area"], values["heads"]
    if density is None and heads and values["min_pressure"]:
        density = 0.0
    if density is None or not (area or heads):
        mend = _(
            "Give group and room_height, or density with area or heads, or heads with min_pressure."
        )
        raise Refusal(_("The criteria have neither a group nor enough figures of their own."), mend)
    for note in _NOTES:
        if values[note.name]:
            cause = _("{name} adjusts a table's figures, but no group is given.", name=note.name)
            raise Refusal(cause, _("Give group, or remove it."), note.name)
    working.results.update(group=None, agent=values["agent"], table=None, tabled=None)
    said = _("These are the engineer's own figures. With no group, no table is checked.")
    working.blocks.append(Paragraph(said, "warn"))
    flow, assumed = 0.0, list[tuple[Text | str, object]]()
    if area is None:
        area = heads * max(DATA["practice"]["coverage"].values())
        label = _("Area taken for so many heads, only to shape the design area")
        assumed.append((label, Measure(area, AREA)))
    elif values["min_flow"] is None:
        given = {"i": Measure(density, DENSITY), "S": Measure(area, AREA)}
        flow = working.step(None, _("Least flow of the heads"), "Q = i * S", FLOW, **given).value
    duration = max(row["minutes"] for row in DATA["table1"].values()) * TIME.factor("min")
    if values["duration"] is None:
        label = _("No duration is given, so the longest of Table 1 is taken")
        assumed.append((label, Measure(duration, TIME)))
    if assumed:
        working.blocks.append(Facts(assumed))
    return {"density": density, "area": float(area), "min_flow": flow, "duration": duration}
