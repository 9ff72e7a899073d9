"""Check the open heads against Tables 1 to 3: intensity, flow, area, number and spacing."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

import numpy as np

from thuyluc.api import (
    AREA,
    DENSITY,
    FLOW,
    LENGTH,
    NUMBER,
    PRESSURE,
    Basis,
    Check,
    Floats,
    Ints,
    Measure,
    ScenarioResult,
    Text,
    Working,
    _,
    some,
)
from thuyluc_plugins.tcvn7336.tables import DATA, ROUNDED_GAP, Asked, clause, table_clause

NO_GROUP = _("No group is given, so the tables set no limit.")
OWN = _("The engineer's own figure")
_NO_HEADS = _("No sprinkler or drencher is open.")
_CLOSER = _(
    "Set the heads closer together. If a wall or a shaft parts them, give them different zones, "
    "or set the option wall_gap."
)
_SECTION_AREA = _("The drenchers must cover the whole section. Give its floor as protected_area.")
_ROUNDING = 1e-6


def review_discharge(
    working: Working, scenario: ScenarioResult, basis: Basis, asked: Asked | None
) -> None:
    """Add the checks of the open heads against the tables and the engineer's own figures.

    `asked` is the row of the tables, or `None` if no hazard group is given.
    """
    heads, values = _OpenHeads(scenario), basis.values
    source = table_clause(asked.table) if asked else clause("5.1.3")
    working.checks.append(_group(asked, source))
    judges = {"density": heads.intensity, "min_flow": heads.total_flow, "area": heads.area}
    is_section = is_drencher_section(basis)
    for name, judge in judges.items():
        if not is_section or name == "density":
            working.checks.append(judge(getattr(asked, name, None), source))
        elif name == "min_flow" and asked:
            least = asked.density * float(heads.coverage.sum())
            working.checks.append(judge(least, clause("B.3.6")))
        else:
            covered = Measure(float(heads.coverage.sum()), AREA)
            stated = Measure(values["protected_area"], AREA) if values["protected_area"] else None
            label, advice = _("Area that the open heads cover"), _SECTION_AREA
            working.checks.append(
                Check("tcvn-area", label, covered, ">=", stated, clause("B.3.6"), "", advice)
            )
        if values[name] is not None or (not asked and name == "min_flow" and values["area"]):
            own = judge(getattr(basis.criteria, name), OWN)
            working.checks.append(replace(own, id=f"{own.id}-own"))
    counts = list(heads.count(Working() if is_section else working, asked, values["heads"]))
    working.checks += counts[1:] if is_section else [*counts, heads.spacing(asked)]
    working.results.update(open_heads=len(heads.sinks), head_flow=Measure(heads.flow.sum(), FLOW))
    usual = DATA["practice"]["coverage"].get(values["group"], np.inf)
    if not is_section and (wide := heads.coverage > usual * (1 + _ROUNDING)).any():
        cause = _(
            "Common practice, not the standard, keeps a head of this group to {area}. "
            "These cover more: {ids}.",
            area=Measure(usual, AREA),
            ids=some(heads.ids[wide]),
        )
        working.warnings.append(cause)


def is_drencher_section(basis: Basis) -> bool:
    """Whether the criteria are those of open drenchers alone."""
    return bool(basis.criteria.working.results.get("drencher"))


def _group(asked: Asked | None, source: Text | str) -> Check:
    if asked is None:
        return Check("tcvn-group", _("Hazard group"), None, "<=", None, source, advice=NO_GROUP)
    height, limit = Measure(asked.height, LENGTH), Measure(asked.up_to, LENGTH)
    return Check("tcvn-group", asked.row, height, "<=", limit, source)


class _OpenHeads:
    """The open sprinklers and drenchers, and their checks.

    The flows are those at the demand, or at the operating point if there is no demand.
    """

    def __init__(self, scenario: ScenarioResult) -> None:
        network, outlets = scenario.network, scenario.outlets
        heads = scenario.governed
        self.scenario = scenario
        self.sinks: Ints = outlets.sink[heads]
        self.ids = network.nodes["id"][outlets.node[heads]]
        self.flow: Floats = np.nan_to_num(scenario.state.discharge[heads])
        self.coverage: Floats = network.sinks["coverage"][self.sinks]

    def _lack(self) -> Text | None:
        """The reason why the covered area is not known, or `None` if it is known."""
        if not len(self.sinks):
            return _NO_HEADS
        if (bare := np.isnan(self.coverage)).any():
            return _("These heads have no coverage: {ids}.", ids=some(self.ids[bare]))
        return None

    def intensity(self, least: float | None, source: Text | str) -> Check:
        """Check the lowest intensity of any head (flow / coverage) against `least`, in m/s."""
        label = _("Intensity at the worst-served head")
        limit = None if least is None else Measure(least, DENSITY)
        check = Check("tcvn-intensity", label, None, ">=", limit, source, advice=self._lack())
        given = self.flow / self.coverage
        short = np.flatnonzero(given < (least or 0) * (1 - _ROUNDING))
        # One head that fails is enough to fail the check, even if other heads have no coverage.
        if check.advice and not len(short):
            return check
        worst, ids = int(np.nanargmin(given)), self.ids[short[np.argsort(given[short])]]
        advice = _("These heads give less: {ids}.", ids=some(ids)) if limit else NO_GROUP
        value = Measure(float(given[worst]), DENSITY)
        return replace(check, value=value, subject=str(self.ids[worst]), advice=advice)

    def total_flow(self, least: float | None, source: Text | str) -> Check:
        """Check the total flow of the heads against `least`, in m³/s (clause B.3.1).

        Water curtains and hydrants are not counted.
        """
        label = _("Flow of the heads at the demand")
        if not self.scenario.demand:
            label = _("Flow of the heads at the operating point")
        value = Measure(float(self.flow.sum()), FLOW) if len(self.sinks) else None
        limit = None if least is None else Measure(least, FLOW)
        advice = NO_GROUP if value else _NO_HEADS
        check = Check("tcvn-flow", label, value, ">=", limit, source, advice=advice)
        if least is None or value is None:
            return check
        return replace(check, advice=None if check.ok else self._to_reach(least))

    def _to_reach(self, least: float) -> Text:
        scenario, lack = self.scenario, least - float(self.flow.sum())
        if not scenario.demand or self.flow.min() <= 0:
            return _(
                "The heads are short by {lack}. Open more heads, or strengthen the supply.",
                lack=Measure(lack, FLOW),
            )
        # Assume that each added head gives the same flow as the weakest open head.
        count = ceil(round(lack / self.flow.min(), 6))
        more = _(
            "The heads are short by {lack}. Open {count} more, counting each as the weakest.",
            lack=Measure(lack, FLOW),
            count=count,
        )
        if not (raised := scenario.demand_for_flow(least)):
            return more
        network, head = scenario.network, raised.outlets.node[raised.governing]
        return _(
            "{more} Or supply {pressure} at node {node}, which gives {at_head} at head {head}.",
            more=more,
            pressure=Measure(raised.pressure, PRESSURE),
            node=network.node_id(network.demand_node),
            at_head=Measure(float(raised.state.normal_pressure[head]), PRESSURE),
            head=network.node_id(head),
        )

    def area(self, least: float | None, source: Text | str) -> Check:
        """Check the real floor under the open heads against `least`, in m²."""
        lack, limit = self._lack(), None if least is None else Measure(least, AREA)
        value = None if lack else Measure(self.scenario.floor_area, AREA)
        mend = _("Open more heads. If the whole room is smaller than this, give protected_area.")
        advice = lack or (mend if limit else NO_GROUP)
        label = _("Area that the open heads cover")
        return Check("tcvn-area", label, value, ">=", limit, source, advice=advice)

    def count(self, working: Working, asked: Asked | None, own: int | None) -> Iterator[Check]:
        """Check the number of open heads by clause B.3.2, and against the engineer's `own` number.

            n ≥ S / Ω

        S is the design area and Ω is the area per head, both in m². Ω is L² if the plan gives the
        spacing L. Otherwise, or on one line in a wider corridor, it is the heads' mean floor area.
        """
        label, limit = _("Number of open heads"), None
        value = Measure(len(self.sinks), NUMBER) if len(self.sinks) else None
        spacing, mend = self.scenario.spacing, _("Open more heads.")
        if asked and (spacing or not self._lack()):
            given = {"S": Measure(asked.area, AREA)}
            each = self.scenario.floor_area / len(self.sinks)
            if spacing and not each > spacing**2 * (1 + _ROUNDING):
                equation, given["L"] = "n = ceil(S / L**2)", Measure(spacing, LENGTH)
            else:
                equation = "n = ceil(S / Omega)"
                given["Omega"] = Measure(each, AREA)
            limit = working.step(None, _("Fewest heads (B.3.2)"), equation, NUMBER, **given)
        advice = mend if limit else self._lack() or NO_GROUP
        yield Check("tcvn-heads", label, value, ">=", limit, clause("B.3.2"), advice=advice)
        if own:
            advice = mend if value else _NO_HEADS
            yield Check("tcvn-heads-own", label, value, ">=", Measure(own, NUMBER), OWN, "", advice)

    def spacing(self, asked: Asked | None) -> Check:
        """Check the widest gap among all the scenario's heads, open or shut, against Table 1."""
        network, heads = self.scenario.network, self.scenario.heads
        gaps, limit = (
            network.plan["spacing"][heads],
            Measure(asked.spacing, LENGTH) if asked else None,
        )
        value, subject = None, ""
        advice = _("It needs x and y at the open heads and their neighbours.")
        if not np.isnan(gaps).all():
            widest = np.nanargmax(gaps)
            value, subject = Measure(float(gaps[widest]), LENGTH), network.sink_id(heads[widest])
            advice = _CLOSER if asked else NO_GROUP
        label = _("Widest spacing of heads")
        # Plan positions are often rounded to a centimetre.
        return Check(
            "tcvn-spacing", label, value, "<=", limit, table_clause(1), subject, advice, ROUNDED_GAP
        )
