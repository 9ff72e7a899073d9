"""The checks of the open heads: density, pressure, area, number and spacing."""

from collections.abc import Iterator
from dataclasses import replace
from math import isnan

import numpy as np

from thuyluc.api import (
    AREA,
    DENSITY,
    NUMBER,
    PRESSURE,
    Basis,
    Check,
    Dimension,
    Flags,
    Floats,
    Ints,
    Measure,
    Paragraph,
    ScenarioResult,
    Text,
    Working,
    _,
    some,
)
from thuyluc_plugins.nfpa13.figures import CLAUSES, LARGE_K, ROUNDED_GAP, exceeds
from thuyluc_plugins.nfpa13.limits import Limits

_CLOSER = _(
    "Set the heads closer together. If a wall or a shaft parts them, give them different zones, "
    "or set the option wall_gap."
)
#: What plan positions that are rounded to a centimetre may add to an area, in m².
_ROUNDED_AREA = 0.06


def review_heads(working: Working, scenario: ScenarioResult, basis: Basis, limits: Limits) -> None:
    """Add the checks of the heads."""
    heads = _Heads(scenario, basis, working, limits)
    if len(heads.open):
        working.checks += [*heads.discharge(), *heads.extent(), *heads.layout()]
    else:
        working.checks.append(heads.count(basis.criteria.heads or basis.criteria.min_heads))


class _Heads:
    def __init__(
        self, scenario: ScenarioResult, basis: Basis, working: Working, limits: Limits
    ) -> None:
        self._limits = limits
        self._scenario, self._working, self._network = scenario, working, scenario.network
        self._values, self._criteria = basis.values, basis.criteria
        self._are_heads = scenario.governed
        self.open = scenario.outlets.sink[self._are_heads]
        self._coverage = self._network.sinks["coverage"]
        self._searched = scenario.definition.searched

    def discharge(self) -> Iterator[Check]:
        """Check the density and the pressure at each head, and K if a large K reduced the area."""
        state, sinks, criteria = self._scenario.state, self._network.sinks, self._criteria
        if criteria.density:
            density = state.discharge[self._are_heads] / self._coverage[self.open]
            label, limit = _("Density at the worst head"), Measure(criteria.density, DENSITY)
            yield self._each("density", label, density, limit, CLAUSES["head_density"])
        pressure = np.nan_to_num(state.normal_pressure[sinks["node"][self.open]])
        label, limit = _("Least pressure at a head"), Measure(criteria.min_pressure, PRESSURE)
        yield self._each(
            "head-pressure", label, pressure, limit, self._limits.clause("head_pressure")
        )
        if "large_k" in criteria.working.results.get("adjustments", ()):
            label = _("Least K-factor, for the reduced area")
            yield self._each(
                "large-k", label, sinks["k"][self.open], LARGE_K, CLAUSES["extra_hazard_heads"]
            )

    def extent(self) -> Iterator[Check]:
        """Check the covered area and the number of open heads.

        A system smaller than the design area passes if all its heads are open.
        """
        criteria, system = self._criteria, self._system()
        whole = len(self.open) >= system.sum()
        if criteria.area:
            yield self._area(whole)
        if self._values["system"] == "deluge":
            advice = _("Every head of a deluge system flows. Open them all, or tell zones apart.")
            yield self.count(max(int(self._zone().sum()), criteria.heads or 1), advice)
        else:
            least = min(criteria.min_heads, len(self.open)) if whole else criteria.min_heads
            yield self.count(max(least, criteria.heads or 1))

    def count(self, least: int, advice: Text | None = None) -> Check:
        """Check that at least `least` heads are open."""
        value, limit = Measure(len(self.open), NUMBER), Measure(least, NUMBER)
        clause = self._limits.clause(
            "adjustments" if least == self._criteria.min_heads > 1 else "area"
        )
        advice = advice or _("Open more heads, or use open: auto.")
        return Check("head-count", _("Heads calculated"), value, ">=", limit, clause, "", advice)

    def layout(self) -> Iterator[Check]:
        """Check the area per head and the spacing, over all the scenario's heads, open or shut.

        A head's area is its coverage or its S × L on the plan, whichever is larger (9.5.2.1.1).
        """
        limits, clause = self._limits, self._limits.clause("layout")
        rows, plan = self._scenario.heads, self._network.plan
        label, most = _("Largest area per head"), limits.head_area
        areas = np.fmax(self._coverage[rows], plan["plan_area"][rows])
        slack = 0.0 if np.isnan(plan["plan_area"][rows]).all() else _ROUNDED_AREA
        yield self._each("head-area", label, areas, most, clause, rows, slack)
        label, limit = _("Widest spacing of heads"), limits.spacing
        known = rows[~np.isnan(plan["spacing"][rows])]
        if len(known):
            check = self._each(
                "spacing", label, plan["spacing"][known], limit, clause, known, ROUNDED_GAP
            )
            advice = Text("{cause} {mend}", {"cause": check.advice, "mend": _CLOSER})
            yield replace(check, advice=advice) if limit else check
        else:
            advice = _("It takes x and y of the heads, on lines that can be told apart.")
            yield Check("spacing", label, None, "<=", limit, clause, "", advice)
        if limits.spacing and "layout" not in limits.clauses:
            said = _(
                "Area per head and spacing are held to the limits of standard spray heads. "
                "Some kinds of construction allow less."
            )
            self._working.blocks.append(Paragraph(said))

    def _area(self, whole: bool) -> Check:
        covered = _known(self._scenario.floor_area, AREA)
        label, limit = _("Area covered by the open heads"), Measure(self._criteria.area, AREA)
        advice = _("Open more heads, or use open: auto.")
        if covered is None:
            advice = self._lacking(self.open)
        elif whole and exceeds(limit.value, covered):
            self._working.warnings.append(
                _(
                    "Every head is open, yet they cover {covered} of the design area's {area}. "
                    "They are taken to be the whole system. If there are more, draw them.",
                    covered=covered,
                    area=limit,
                )
            )
            label, limit = _("Area covered, with every head open"), covered
        return Check("area", label, covered, ">=", limit, CLAUSES["area"], "", advice)

    def _zone(self) -> Flags:
        """Mark all the heads that are in the same zone as an open head."""
        zones = self._network.sinks["zone"]
        within = np.logical_or.reduce([zones == zone for zone in set(zones[self.open])])
        heads: Flags = self._network.heads & within
        return heads

    def _system(self) -> Flags:
        """Mark the heads that one fire could open.

        With a search, these are the searched heads on the same floor. Otherwise they are
        all the heads, or those of the open zones in a deluge system.
        """
        network = self._network
        if self._searched is None:
            return self._zone() if self._values["system"] == "deluge" else network.heads
        floor, heads = network.plan["floor"], np.zeros(network.sinks.size, bool)
        heads[self._searched] = True
        heads &= np.isin(floor, floor[self.open])
        return heads

    def _each(
        self,
        id: str,
        label: Text,
        values: Floats,
        limit: Measure | None,
        clause: Text | str,
        at_most_for: Ints | None = None,
        tolerance: float = 0.0,
    ) -> Check:
        """Check one value for each head against `limit`, and report the worst head.

        `limit` is a minimum for the open heads, or a maximum for the rows `at_most_for` if they are
        given. A NaN never passes: if no other head fails, the result is "not checked".
        """
        least = at_most_for is None
        rows = self.open if at_most_for is None else at_most_for
        unchecked = Check(id, label, None, ">=" if least else "<=", limit, clause)
        if limit is None:
            return replace(unchecked, advice=self._limits.lacking)
        lack = limit.value - values if least else values - limit.value
        failing = lack > 1e-6 * limit.value + tolerance
        if np.isnan(values).any() and not failing.any():
            return replace(unchecked, advice=self._lacking(rows))
        worst = int(np.nanargmax(lack))
        advice = _("Heads that fail: {ids}.", ids=self._names(rows[failing]))
        value = Measure(float(values[worst]), limit.dimension)
        subject = self._network.sink_id(rows[worst])
        return Check(
            id, label, value, unchecked.relation, limit, clause, subject, advice, tolerance
        )

    def _lacking(self, rows: Ints) -> Text:
        bare = rows[np.isnan(self._coverage[rows])]
        return _("Give coverage to these heads: {ids}.", ids=self._names(bare))

    def _names(self, rows: Ints) -> object:
        return some(self._network.nodes["id"][self._network.sinks["node"][rows]])


def _known(value: float, dimension: Dimension) -> Measure | None:
    return None if isnan(value) else Measure(value, dimension)
