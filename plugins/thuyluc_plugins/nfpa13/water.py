"""The checks of the water demand: head flow, hose allowance, duration and stored volume."""

from math import isnan

import numpy as np

from thuyluc.api import (
    FLOW,
    HOSE,
    MAKE_UP,
    TIME,
    VOLUME,
    Basis,
    Check,
    Facts,
    Measure,
    Paragraph,
    ScenarioResult,
    Working,
    _,
    some,
)
from thuyluc_plugins.nfpa13.figures import CLAUSES, exceeds
from thuyluc_plugins.nfpa13.limits import Limits


def review_water(working: Working, scenario: ScenarioResult, basis: Basis, limits: Limits) -> None:
    """Add the flows and the volume, with their checks."""
    network, outlets, discharge = scenario.network, scenario.outlets, scenario.state.discharge
    inside = (outlets.sink >= 0) & (network.sinks["role"][outlets.sink.clip(0)] == "hose")
    heads = float(discharge[scenario.governed].sum())
    beside = float(discharge[outlets.are_heads(network) & ~scenario.governed].sum())
    in_racks = float(discharge[outlets.column(network, "role", "") == "rack"].sum())
    made_up = float(discharge[outlets.sink == MAKE_UP].sum())
    # Count the outside hose at its required flow. If the supply cannot give it, the supply check
    # fails.
    outside = outlets.sink == HOSE
    hose = float(discharge[inside].sum() + outlets.k[outside].sum())
    flows = {
        "head_flow": (_("Flow of the heads"), heads),
        **(
            {"listed_flow": (_("Flow of the heads listed beside the area"), beside)}
            if beside
            else {}
        ),
        **({"rack_flow": (_("Flow of the in-rack heads"), in_racks)} if in_racks else {}),
        "make_up": (_("Shortfall made up"), made_up),
        "hose_flow": (_("Inside and outside hose"), hose),
        "total_flow": (_("Total water, with hose"), _total_flow(scenario)),
    }
    working.results.update({name: Measure(flow, FLOW) for name, (_label, flow) in flows.items()})
    working.blocks.append(Facts([(label, Measure(flow, FLOW)) for label, flow in flows.values()]))
    if basis.criteria.min_flow:
        working.checks.append(
            Check(
                "total-flow",
                _("Flow of the heads, with any shortfall made up"),
                Measure(heads + made_up, FLOW),
                ">=",
                Measure(basis.criteria.min_flow, FLOW),
                CLAUSES["flow"],
                advice=_("The heads give less than density × area."),
            )
        )
    working.checks += [_hose(working, limits, Measure(hose, FLOW)), _duration(basis, limits)]
    is_plain = (outlets.sink >= 0) & (outlets.exponent == 0) & ~inside & (outlets.k > 0)
    if outside.any() and is_plain.any():
        said = _(
            "The fixed flows at {ids} are added on top of the hose allowance. If one is inside "
            "hose, give it hose: true, and it counts towards the allowance.",
            ids=some(network.nodes["id"][outlets.node[is_plain]]),
        )
        working.warnings.append(said)
    _volume(working, scenario, Measure(basis.criteria.duration, TIME))


def _total_flow(scenario: ScenarioResult) -> float:
    outlets = scenario.outlets
    return float(np.where(outlets.sink == HOSE, outlets.k, scenario.state.discharge).sum())


def _hose(working: Working, limits: Limits, hose: Measure) -> Check:
    label, clause, limit = _("Hose allowance"), limits.clause("hose"), limits.hose
    if limit is None:
        return Check("hose", label, hose, ">=", None, clause, advice=limits.lacking)
    if exceeds(limit.value, hose):
        # Outside hose may come from another supply, so this is "not checked", not a failure.
        advice = _(
            "Only {hose} of the hose allowance of {limit} is calculated. State where the rest "
            "comes from.",
            hose=hose,
            limit=limit,
        )
        working.warnings.append(advice)
        return Check("hose", label, None, ">=", limit, clause, advice=advice)
    return Check("hose", label, hose, ">=", limit, clause)


def _duration(basis: Basis, limits: Limits) -> Check:
    duration, limit = basis.criteria.duration, limits.duration
    value = None if isnan(duration) else Measure(duration, TIME)
    advice = _("Leave duration out to take the standard's.") if limit else limits.lacking
    return Check(
        "duration", _("Duration"), value, ">=", limit, limits.clause("hose"), advice=advice
    )


def _volume(working: Working, scenario: ScenarioResult, duration: Measure) -> None:
    """Add the water volume, V = Q·t, and check the stored volume (NFPA 22, 4.1).

    A tank, with its refill, must supply its part of the demand for the whole duration.
    Where a search gave an area for each floor, the one with the most flow counts.
    """
    largest = max((scenario, *scenario.others), key=_total_flow)
    total = _total_flow(largest)
    needs_tank = any(source.role != "mains" for source in scenario.network.sources)
    if needs_tank and not isnan(duration.value):
        if largest.position:
            said = _(
                "The volume rests on the area with the most flow: {area}.",
                area=largest.position.label,
            )
            working.blocks.append(Paragraph(said))
        label = _("Water for the duration, at the demand flow with hose")
        if not scenario.demand:
            label = _("Water for the duration, at the operating flow with hose")
        working.step("water_volume", label, "V = Q * t", VOLUME, Q=Measure(total, FLOW), t=duration)
        if heaviest := scenario.heaviest:
            label = _(
                "Water for the duration, at the heaviest operating flow (not checked against)"
            )
            flow = Measure(float(heaviest.state.discharge.sum()), FLOW)
            most = working.step(None, label, "V = Q * t", VOLUME, Q=flow, t=duration)
            working.results["water_volume_heaviest"] = most
    point = largest.demand or largest.operating
    scenario.check_storage(working, duration.value, at=point, clause=CLAUSES["volume"])
