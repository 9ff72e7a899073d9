"""Let the default search measure the plan, and apply the coverage that it supplies."""

from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import Array
from thuyluc.base.errors import Problem, Refusal
from thuyluc.base.table import Table
from thuyluc.base.text import Text, _
from thuyluc.interfaces.context import Context
from thuyluc.interfaces.default_search import default_search
from thuyluc.model.fields import Values
from thuyluc.model.network import Network
from thuyluc.project.reading.network import NetworkReader


def with_plan(network: Network, tables: NetworkReader, options: Values) -> Network:
    """The network with its `plan`, and with each sink's coverage and least pressure complete."""
    reader, sinks, rows = tables.reader, network.sinks, tables.rows["sinks"]

    def refuse(at: int, refusal: Refusal) -> None:
        reader.refuse(refusal, rows[at])

    def warn(text: Text) -> None:
        reader.warnings.append(Problem(text))

    registry, assume = reader.registry, tables.assumptions.append
    context = Context(options, registry, refuse, warn, assume, (), tables.extras)
    plan: dict[str, Array] = {name: np.full(sinks.size, -1) for name in ("floor", "room")}
    for name in ("floor_area", "spacing", "plan_area", "nearest", "coverage"):
        plan[name] = np.full(sinks.size, np.nan)
    if search := default_search(registry):
        plan.update(search.plan(network, context))
    coverage = np.where(np.isnan(sinks["coverage"]), plan.pop("coverage"), sinks["coverage"])
    plan["floor_area"] = np.where(np.isnan(plan["floor_area"]), coverage, plan["floor_area"])
    context.refuse(
        ~np.isnan(tables.densities) & np.isnan(coverage),
        _("The head has a density but no coverage."),
        _("Give the area that one head protects as coverage."),
        "density",
    )
    with np.errstate(all="ignore"):
        for_density = (tables.densities * coverage / sinks["k"]) ** (1 / sinks["exponent"])
    need = np.fmax(sinks["need"], np.where(sinks["exponent"] > 0, for_density, np.nan))
    sinks = sinks.adding({"coverage": coverage, "need": need})
    return replace(network, sinks=sinks, plan=Table(sinks.size, plan))
