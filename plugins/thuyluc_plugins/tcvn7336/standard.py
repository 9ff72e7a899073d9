"""TCVN 7336:2021 as a design standard."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace

from thuyluc.api import (
    AREA,
    DENSITY,
    FLOW,
    PRESSURE,
    TIME,
    Clause,
    Criteria,
    Draft,
    Facts,
    Measure,
    Network,
    Paragraph,
    Problem,
    Refusal,
    Result,
    ScenarioResult,
    Setting,
    Standard,
    Table,
    Text,
    Values,
    Working,
    _,
    some,
)
from thuyluc_plugins.tcvn7336.checklists import CHECKLISTS
from thuyluc_plugins.tcvn7336.discharge import is_drencher_section, review_discharge
from thuyluc_plugins.tcvn7336.fields import FIELDS, NOTE_FIELDS, OWN_FIELDS
from thuyluc_plugins.tcvn7336.resistance import too_smooth
from thuyluc_plugins.tcvn7336.system import project_checks, review_system, scenario_checks
from thuyluc_plugins.tcvn7336.tables import DATA, TRAITS, look_up
from thuyluc_plugins.tcvn7336.water import review_water


class Tcvn7336(Standard):
    """The standard `tcvn7336`."""

    name = "tcvn7336"
    label = _("TCVN 7336:2021")
    fields = FIELDS
    traits = TRAITS | {
        "family": "TCVN",
        "checklists": CHECKLISTS,
        "tcvn_checks": scenario_checks,
        "tcvn_project_checks": project_checks,
    }
    asks = ("standing_pressure", "fire_water")

    def criteria(self, values: Values, setting: Setting) -> Criteria:
        if (values["lines"] or 0) > (values["heads"] or 0):
            cause = _("A number of lines needs a number of heads that is at least as large.")
            raise Refusal(cause, _("Give heads, such as 12 for 4 on each of 3 lines."), "lines")
        working = Working()
        own = {f.name: values[f.name] for f in OWN_FIELDS if values[f.name] is not None}
        figures = _tabled(values, working) if values["group"] else _untabled(values, working)
        if values["group"]:
            figures |= _drencher_section(setting.open_sinks, figures["density"], working)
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

    def review_input(self, network: Network, options: Values, draft: Draft) -> None:
        if "resistance_origin" in network.pipes and (smooth := too_smooth(network.pipes)).any():
            cause = _(
                "The a or kt of these pipes is far too smooth for their size: {ids}.",
                ids=some(network.pipes["id"][smooth]),
            )
            place = draft.root["pipes"][int(smooth.argmax())].place()
            draft.slips.append(Problem(cause, _("Check the figure, and the size."), place))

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
        if asked and asked.is_small_area and not is_drencher_section(scenario.basis):
            from thuyluc_plugins.tcvn7336.protected_area import review_protected_area

            review_protected_area(working, scenario, asked.area)
        review_system(working, scenario, values["zone_flow_switches"])
        review_water(working, scenario, scenario.basis, asked)
        return working

    def review_project(self, result: Result) -> Working:
        own = tuple(s for s in result.scenarios if s.basis and s.basis.standard is self)
        return project_checks(result, own)

    def clauses(self, result: Result | None) -> Iterable[Clause]:
        from thuyluc_plugins.tcvn7336.clauses import ledger

        return ledger(result.project.network if result else None)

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


def _drencher_section(sinks: Table | None, density: float, working: Working) -> dict[str, float]:
    """The area and least flow of a scenario whose open heads are all drenchers; else nothing.

    The table's area, flow and spacing do not bind them (Table 1, notes 1, 6 and 8).
    """
    if sinks is None or "sprinkler" in sinks["role"] or "drencher" not in sinks["role"]:
        return {}
    area = float(sinks["coverage"][sinks["role"] == "drencher"].sum())
    if not area > 0:
        return {}
    said = _(
        "All the drenchers of a section flow at the table's intensity. The table's area, flow and "
        "spacing do not bind them (Table 1, notes 1, 6 and 8)."
    )
    working.blocks.append(Paragraph(said))
    working.results["drencher"] = True
    given = {"i": Measure(density, DENSITY), "S": Measure(area, AREA)}
    flow = working.step(None, _("Least flow of the heads"), "Q = i * S", FLOW, **given)
    return {"area": area, "min_flow": flow.value}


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
    for note in NOTE_FIELDS:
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
