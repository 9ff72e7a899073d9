"""The report's summary of the system (clause 28.4.2), and the check of C for dry steel pipe."""

from typing import Any

import numpy as np

from thuyluc.api import (
    AREA,
    K_FACTOR,
    LENGTH,
    NUMBER,
    VELOCITY,
    VOLUME,
    Basis,
    Check,
    Dimension,
    Facts,
    Floats,
    Measure,
    Paragraph,
    ScenarioResult,
    Text,
    Working,
    _,
    read_data,
    some,
)
from thuyluc_plugins.nfpa13.fields import SYSTEMS
from thuyluc_plugins.nfpa13.figures import CLAUSES
from thuyluc_plugins.nfpa13.piping import dry_pipes, feeding

#: A flow below this, in m³/s, is the solver's noise.
_NO_FLOW = 1e-8
#: The summary lists up to this many different values. For more, it gives only the range.
_LISTED = 4


def review_system(working: Working, scenario: ScenarioResult, basis: Basis) -> None:
    """Add the summary's items, the highest velocity, and the check of dry steel."""
    network, system = scenario.network, basis.values["system"]
    sinks, pipes, outlets = network.sinks, network.pipes, scenario.outlets
    rows: list[tuple[Text | str, object]] = [(_("System type"), SYSTEMS[system])]

    def show(name: str, label: Text, value: Any, shown: object = None) -> None:
        working.results[name] = value
        rows.append((label, shown or value))

    heads = outlets.sink[scenario.governed]
    show("heads", _("Heads calculated"), len(heads))
    if len(heads):
        show("k", _("K-factor"), *_distinct(sinks["k"][heads], K_FACTOR))
        named = sinks["model"][heads] if "model" in sinks else ()
        if models := [model for model in dict.fromkeys(named) if model]:
            show("models", _("Make and model"), models)
        if not np.isnan(coverage := sinks["coverage"][heads]).all():
            show("coverage", _("Area per head"), *_distinct(coverage, AREA))
        highest = network.nodes["elevation"][sinks["node"][heads]].max()
        show("highest_head", _("Elevation of the highest open head"), Measure(highest, LENGTH))
    if pipes.size:
        volume = float((np.pi / 4 * pipes["bore"] ** 2 * pipes["length"]).sum())
        show("system_volume", _("Volume of all the pipes drawn"), Measure(volume, VOLUME))
        speed = np.nan_to_num(network.velocity(scenario.state.flow))
        label = _("Highest velocity, in pipe {id}", id=str(pipes["id"][speed.argmax()]))
        show("highest_velocity", label, Measure(float(speed.max()), VELOCITY))
    said = _("The standard sets no limit on velocity ({clause}).", clause=CLAUSES["velocity"])
    working.blocks += [Facts(rows), Paragraph(said)]
    if system not in ("wet", "deluge"):
        said = _("The time that water takes to reach the heads is not calculated.")
        working.blocks.append(Paragraph(said))
        working.checks += _dry_steel(scenario, basis)


def _distinct(values: Floats, dimension: Dimension) -> tuple[list[Measure], object]:
    found = [Measure(value, dimension) for value in np.unique(values[~np.isnan(values)]).tolist()]
    # Areas from the plan differ in their last digits.
    if len(shown := list({f"{one.value:.4g}": one for one in found}.values())) <= _LISTED:
        return found, shown
    return found, _("{least} to {most}", least=found[0], most=found[-1])


def _dry_steel(scenario: ScenarioResult, basis: Basis) -> list[Check]:
    """Check the C of dry steel pipe that carries flow, by Table 28.2.4.8.1.

    The limit is 100, or 120 with corrosion protection.
    """
    network, pipes = scenario.network, scenario.network.pipes
    table = read_data(__file__, "c_factors.toml")
    limit = Measure(
        table["new" if basis.values["corrosion_protection"] else "dry"]["steel"], NUMBER
    )
    steel = (pipes["family"] == "steel") & dry_pipes(network, scenario.heads)
    steel &= feeding(network, scenario.heads)[: pipes.size]
    steel &= np.abs(scenario.state.flow) > _NO_FLOW
    if scenario.demand:
        steel &= scenario.demand.downstream[pipes["from"]] & scenario.demand.downstream[pipes["to"]]
    if not steel.any():
        return []
    label, c, ids = _("Highest C of dry steel pipe"), pipes["c"][steel], pipes["id"][steel]
    if np.isnan(c).any() or all(field.name != "c" for field in network.method.fields):
        advice = _("This method uses no C. See that its roughness allows for dry pipe.")
        return [Check("dry-c", label, None, "<=", limit, CLAUSES["c"], "", advice)]
    advice = _(
        "Above the limit: {ids}. Set the option dry_system and give no higher c; or state the "
        "criteria's corrosion_protection; or mark pipe before the valve as wet.",
        ids=some(ids[c > limit.value]),
    )
    value = Measure(float(c.max()), NUMBER)
    return [Check("dry-c", label, value, "<=", limit, CLAUSES["c"], str(ids[c.argmax()]), advice)]
