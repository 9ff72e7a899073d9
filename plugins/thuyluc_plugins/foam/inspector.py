"""The foam options, and which foam checks each scenario gets."""

from collections.abc import Iterable
from dataclasses import replace
from types import MappingProxyType

from thuyluc.api import (
    TIME,
    Clause,
    Field,
    Inspector,
    Result,
    ScenarioResult,
    Working,
    _,
)
from thuyluc_plugins.foam.concentrate import (
    CONCENTRATION,
    PIPE_VOLUME,
    TANK,
)
from thuyluc_plugins.foam.generators import review_generators
from thuyluc_plugins.foam.high_expansion import (
    HighExpansionFoam,
)
from thuyluc_plugins.foam.low_expansion import FLOODING, review_low_expansion
from thuyluc_plugins.foam.stores import (
    RESERVES,
    having_role,
    shown_point,
    unchecked,
)

_OPTIONS = (
    replace(CONCENTRATION, name="foam_concentration"),
    Field(
        "foam_duration",
        TIME,
        _("Duration of foam discharge"),
        above=0,
        typical=(120.0, 86400.0),
        note=_("By default, the criteria's duration."),
    ),
    replace(TANK, name="foam_concentrate_tank"),
    replace(
        PIPE_VOLUME,
        name="foam_pipe_volume",
        note=_("By default, that of every pipe after the demand node."),
    ),
)


class Foam(Inspector):
    """Checks generators against their high-expansion calculation, and finds the concentrate.

    The concentrate is also found for heads that discharge low-expansion foam.
    """

    name = "foam"
    label = _("Foam")
    table_fields = MappingProxyType({"options": _OPTIONS})
    asks = (RESERVES, FLOODING)

    def review(self, scenario: ScenarioResult) -> Working:
        working = Working()
        rooms = [
            done
            for done in scenario.project.calculations
            if isinstance(done.calculator, HighExpansionFoam)
        ]
        roles = ["sprinkler", "drencher"]
        if not rooms:
            roles.append("foam")
        elif having_role(scenario, shown_point(scenario), ["foam"]).any():
            own = rooms if len(rooms) == 1 else [r for r in rooms if r.name == scenario.name]
            if len(own) == 1:
                review_generators(working, scenario, own[0].values, own[0].working.results)
            else:
                advice = _("Give the scenario the name of its high-expansion-foam calculation.")
                working.checks.append(unchecked("foam-generators", _("Generators open"), advice))
        if having_role(scenario, shown_point(scenario), roles).any():
            heads = review_low_expansion(scenario, roles)
            if not working.results:
                working.results, working.labels = heads.results, heads.labels
            elif heads.results:
                working.results["low_expansion"] = heads.results
            working.blocks += heads.blocks
            working.checks += heads.checks
            working.warnings += heads.warnings
        return working

    def review_project(self, result: Result) -> Working:
        working, names = Working(), {scenario.name for scenario in result.project.scenarios}
        rooms = [
            c for c in result.project.calculations if isinstance(c.calculator, HighExpansionFoam)
        ]
        if len(rooms) > 1 and "foam" in result.scenarios[0].network.sinks["role"]:
            for name in (room.name for room in rooms if room.name not in names):
                said = _(
                    'No scenario is named "{name}", so the network, pumps and tanks are not '
                    "checked for that room.",
                    name=name,
                )
                working.warnings.append(said)
                working.checks.append(unchecked("foam-generators", _("Generators open"), said))
        return working

    def clauses(self, result: Result | None) -> Iterable[Clause]:
        from thuyluc_plugins.foam.clauses import ledger

        return ledger({check.id for check in result.checks() if check.clause} if result else None)
