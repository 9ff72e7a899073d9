"""The standard `nfpa14`."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from thuyluc.api import (
    AREA,
    FLOW,
    PRESSURE,
    TIME,
    Check,
    Clause,
    Criteria,
    Facts,
    Field,
    Measure,
    Network,
    Outlets,
    Paragraph,
    Refusal,
    Result,
    Scenario,
    ScenarioResult,
    Setting,
    Standard,
    Text,
    Values,
    Working,
    _,
    some,
)
from thuyluc_plugins.nfpa14.checks import floor_check, review_outlets, size_checks, sprinkler_check
from thuyluc_plugins.nfpa14.connections import review_connections
from thuyluc_plugins.nfpa14.figures import FIGURES, ROLE, VALVE_OF, clause, us
from thuyluc_plugins.nfpa14.pressures import HYDRANT_LIMITS, review_conflict, review_pressures
from thuyluc_plugins.nfpa14.search import StandpipeSearch
from thuyluc_plugins.nfpa14.sets import cases, most_outlets, valves_of
from thuyluc_plugins.nfpa14.standpipes import find_standpipes
from thuyluc_plugins.nfpa14.valve import duty_of

_STANDING = "standing_pressure"
_HAZARDS = {"light": _("Light hazard"), "ordinary": _("Ordinary hazard")}
_PARTLY = _("For a partly sprinklered building. The lesser of the two is added (7.10.1.3.2).")
FIELDS = (
    Field(
        "class",
        "choice",
        _("Class of the standpipes"),
        default="I",
        choices=tuple(VALVE_OF),
        labels={name: _("Class {name}", name=name) for name in VALVE_OF},
        aliases={name: (str(len(name)),) for name in VALVE_OF},
    ),
    Field("sprinklered", "flag", _("The building is sprinklered throughout"), default=False),
    Field("floor_area", AREA, _("Largest floor"), above=0),
    Field(
        "sprinkler_hazard",
        "choice",
        _("Hazard of the sprinklers"),
        choices=tuple(_HAZARDS),
        labels=_HAZARDS,
        note=_PARTLY,
    ),
    Field(
        "sprinkler_flow",
        FLOW,
        _("Calculated flow of the sprinklers"),
        above=0,
        maximum=1,
        note=_PARTLY,
    ),
    Field("sprinklers_at", "node", _("Node at which the sprinklers leave the standpipe")),
    Field("connections", "node", _("Nodes of the fire department connections"), many=True),
    Field(
        "pumper_pressure",
        PRESSURE,
        _("Pressure that the fire brigade gives there"),
        above=0,
        typical=(4e5, 4e6),
    ),
    Field(
        "manual",
        "flag",
        _("Manual system"),
        default=False,
        note=_("Only the fire brigade supplies it. Its source is the connection, and has no type."),
    ),
    Field(
        "duration",
        TIME,
        _("Engineer's own duration"),
        above=0,
        note=_("Where it is more than the standard's."),
    ),
    Field("source", "text", _("Source of the own figures")),
)


class Nfpa14(Standard):
    """Standpipes of Classes I, II and III."""

    name = "nfpa14"
    label = _("NFPA 14 (2016)")
    fields = FIELDS
    traits = {
        "family": "NFPA",
        "stores_demand": True,
        "inlets": "connections",
        "by_brigade": "manual",
    }
    asks = (HYDRANT_LIMITS, _STANDING)

    def criteria(self, values: Values, setting: Setting) -> Criteria:
        working, row = Working(), FIGURES["valves"][str(VALVE_OF[values["class"]])]
        rows = (
            ("outlet_flow", _("Flow of one outlet"), "7.10.3", us(row["gpm"], FLOW)),
            (
                "outlet_pressure",
                _("Least pressure at its outlet"),
                "7.8.1",
                us(row["psi"], PRESSURE),
            ),
            (
                "most_flow",
                _("Greatest total flow"),
                "7.10",
                us(most_outlets(values) * row["gpm"], FLOW),
            ),
        )
        cited: list[tuple[Text | str, object]] = []
        for name, what, number, value in rows:
            working.results[name] = value
            cited.append((_("{what} ({clause})", what=what, clause=clause(number)), value))
        working.blocks.append(Facts(cited))
        working.results.update({name: values[name] for name in ("class", "sprinklered")})
        if values["sprinklered"]:
            said = _(
                "The building is sprinklered throughout, so the supply meets the larger of this "
                "demand and the sprinklers', and not their sum ({clause}).",
                clause=clause("7.10.1.3.1.1"),
            )
            working.blocks.append(Paragraph(said))
        return Criteria(
            0.0,
            0.0,
            0.0,
            max(FIGURES["minutes"] * TIME.factor("min"), values["duration"] or 0.0),
            hose=_sprinkler_flow(values),
            hose_node=values["sprinklers_at"],
            search=StandpipeSearch.name,
            working=working,
        )

    def adjust_sinks(self, sinks: Outlets, scenario: Scenario, network: Network) -> Outlets | None:
        assert scenario.basis is not None
        if "valve_size" not in network.sinks:
            return None
        values = scenario.basis.values
        size, rows = VALVE_OF[values["class"]], np.flatnonzero(network.of_role(ROLE))
        if (
            scenario.searched is not None
            and not np.isin(valves_of(network, scenario), scenario.searched).any()
        ):
            cause = _("There is no hose valve of DN{size}, which this class has.", size=size)
            raise Refusal(cause, _("Check class, and the valves' valve_size."), "class")
        if len(both := np.intersect1d(values["connections"] or (), network.sinks["node"])):
            ids = some(network.nodes["id"][both.astype(np.intp)])
            cause = _("These nodes are outlets, and so no connections: {ids}.", ids=ids)
            raise Refusal(cause, _("Check the value."), "connections")
        valves = network.sinks.take(rows)
        duty, k, need = duty_of(valves, size), sinks.k.copy(), sinks.need.copy()
        if len(low := rows[valves["valve_setting"] < duty.residual * (1 - 1e-3)]):
            cause = _(
                "The regulators of these valves are set below their least pressure: {ids}.",
                ids=some([network.sink_id(row) for row in low.tolist()]),
            )
            least = Measure(float(duty.residual[np.isin(rows, low)].max()), PRESSURE)
            raise Refusal(cause, _("Raise it to {least} or more.", least=least))
        k[rows], need[rows] = duty.flow, duty.residual + duty.loss
        return replace(sinks, k=k, need=need)

    def review(self, scenario: ScenarioResult) -> Working:
        assert scenario.basis is not None
        working, values, network = Working(), scenario.basis.values, scenario.network
        valves = valves_of(network, scenario.definition)
        standpipes = find_standpipes(network, valves) if len(valves) else []
        review_outlets(working, scenario, values, cases(standpipes, values, {}))
        working.checks += sprinkler_check(scenario, values)
        if scenario.position:
            return working
        working.checks += [
            *floor_check(values, standpipes),
            *size_checks(network, values, standpipes),
        ]
        sets = [scenario.outlets.sink[scenario.governed]]
        if search := scenario.search:
            sets += [at.sinks for at in (*search.peaking, *search.others)]
        if len(sets[0]):
            review_connections(working, scenario, values, sets)
        if not values["manual"]:
            demands = [area.demand for area in (scenario, *scenario.others) if area.demand]
            most = max(demands, key=lambda one: one.flow, default=scenario.operating)
            duration = scenario.basis.criteria.duration
            if needed := scenario.check_storage(working, duration, at=most, clause=clause("9.2")):
                working.keep("volume_needed", _("Water to be stored"), needed)
        return working

    def review_project(self, result: Result) -> Working:
        working, registry = Working(), result.project.registry
        own = [one for one in result.scenarios if one.basis and one.basis.standard is self]
        network = own[0].network if own else None
        if not (network and own[0].basis and "valve_size" in network.sinks):
            return working
        values, ask = own[0].basis.values, registry.trait(_STANDING)
        standing = ask(replace(result, scenarios=tuple(own))) if ask else None
        standing = own[0].churn if standing is None else standing
        review_pressures(working, own[0], values, np.flatnonzero(network.of_role(ROLE)), standing)
        review_conflict(working, values, registry.trait(HYDRANT_LIMITS))
        _review_left_out(working, result, network)
        return working

    def clauses(self, result: Result | None) -> Iterable[Clause]:
        from thuyluc_plugins.nfpa14.clauses import LEDGER

        return LEDGER


def _sprinkler_flow(values: Values) -> float:
    """What a partly sprinklered building adds, in m³/s (7.10.1.3.2)."""
    most = FIGURES["sprinkler_gpm"].get(values["sprinkler_hazard"])
    given = [flow for flow in (values["sprinkler_flow"], most and us(most, FLOW).value) if flow]
    if given and values["sprinklered"]:
        cause = _("No flow is added for the sprinklers of a building that has them throughout.")
        raise Refusal(cause, _("Remove one of them."), "sprinklered")
    if given and values["sprinklers_at"] is None:
        cause = _("It is not known where the sprinklers draw their flow.")
        raise Refusal(cause, _("Add {name}.", name="sprinklers_at"))
    return float(min(given, default=0.0))


def _review_left_out(working: Working, result: Result, network: Network) -> None:
    """Name the valves that no scenario opens or searches. Listed ones may not be the worst."""
    unused = network.of_role(ROLE).copy()
    for scenario in result.project.scenarios:
        unused[scenario.open] = False
        if scenario.searched is not None:
            unused[scenario.searched] = False
    if unused.any():
        said = _(
            "No scenario opens or searches these hose valves, and one may be worse served: {ids}.",
            ids=some(network.nodes["id"][network.sinks["node"][unused]]),
        )
        working.warnings.append(said)
        label = _("Most demanding hose valves")
        working.checks.append(
            Check("standpipe-searched", label, None, ">=", None, clause("7.10.1.2"), "", said)
        )
