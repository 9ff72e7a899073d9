"""Measure a project's heads once, and give the columns of `Network.plan`.

Beside the public columns it keeps those that the search and the review need: `tee`, `spot` and
`along` (from `lines`), `neighbour`, `gap` and `walled` (`gaps`), `host` and `tangled` (`floors`).
"""

import numpy as np

from thuyluc.api import LENGTH, Array, Context, Ints, Measure, Network, _, some
from thuyluc_plugins.remote_area.floors import find_floors
from thuyluc_plugins.remote_area.gaps import Gaps, measure_gaps
from thuyluc_plugins.remote_area.lines import directions, find_tees, on_their_lines
from thuyluc_plugins.remote_area.nearest import nearest_heads
from thuyluc_plugins.remote_area.points import Points


def measure(network: Network, sinks: Ints, context: Context) -> dict[str, Array]:
    """The columns of the plan. `sinks` are the rows of the heads that have a position."""
    table, options = network.sinks.take(sinks), context.options
    nodes, spots = table["node"], network.nodes["x"] + 1j * network.nodes["y"]
    # Site coordinates have millions of metres, which would cost the gaps their last digits.
    spots = (spots - spots[nodes[0]]) * (_scale(network, spots) if options.get("schematic") else 1)
    spot, height = spots[nodes], network.nodes["elevation"][nodes]
    zone, role = (_numbers(table[name]) for name in ("zone", "role"))
    tees = find_tees(network, nodes, spots)
    floors = find_floors(spot, height, zone, role, tees.fed_from)
    floor, host = floors.floor, floors.host
    along = directions(tees, spot, floor)
    own = np.flatnonzero(host == np.arange(len(host)))
    at = np.searchsorted(own, host)
    coverage = table["coverage"]
    is_own = host == np.arange(len(host))
    in_line = on_their_lines(tees, spot, along[:, 0], 2 * floor + ~is_own)

    def measured(where: Points) -> Gaps:
        wall_gap = options.get("wall_gap")
        return measure_gaps(
            where[own], along[own, 0], floor[own], zone[own], coverage[own], wall_gap
        )

    # The floor is shared out by the lines. The spacing is that of the heads where they really are.
    gaps = measured(in_line)
    is_in_line = np.allclose(in_line, spot, rtol=0, atol=1e-6)
    real = gaps if is_in_line else measured(spot)
    larger, cell = real.larger[at], gaps.cell[at]
    area = larger.prod(axis=1)
    columns: dict[str, Array] = {
        "floor": floor,
        "room": _numbers((floor * (zone.max() + 1) + zone) * (role.max() + 1) + role),
        "floor_area": np.where(is_own, cell, 0.0),
        "spacing": np.where(is_own, np.fmax.reduce(larger, axis=1), np.nan),
        "plan_area": np.where(is_own, area, np.nan),
        "nearest": nearest_heads(table, spot, np.where(is_own, floor, -1)),
        "coverage": np.fmax(area, np.where(np.isnan(coverage[own][at]), cell, np.nan)),
    }
    columns["coverage"] = np.where(
        np.isnan(columns["coverage"]), coverage[host], columns["coverage"]
    )
    is_tangled = np.isin(floor, floor[floors.tangled >= 0])
    unknown = is_tangled | bool(options.get("schematic"))
    for name in ("floor_area", "spacing", "plan_area", "nearest", "coverage"):
        columns[name][unknown] = np.nan
    columns["floor"][is_tangled] = columns["room"][is_tangled] = -1
    neighbour = np.where(gaps.neighbour >= 0, sinks[own[gaps.neighbour]], -1)[at]
    columns |= {
        "spot": in_line,
        "along": along,
        "neighbour": neighbour,
        "gap": gaps.gap[at],
        "host": sinks[host],
        "tee": tees.node,
        "walled": real.walled[at],
        "tangled": np.where(floors.tangled >= 0, sinks[floors.tangled], -1),
    }
    _say_assumptions(network, sinks, columns, context)
    return {name: _of_every_sink(column, sinks, network) for name, column in columns.items()}


def _numbers(values: Array) -> Ints:
    """A number for each value, the same for equal values."""
    known: dict[object, int] = {}
    return np.array([known.setdefault(value or "", len(known)) for value in values.tolist()])


def _of_every_sink(column: Array, sinks: Ints, network: Network) -> Array:
    blank = -1 if column.dtype.kind == "i" else np.nan
    whole = np.full((network.sinks.size, *column.shape[1:]), blank, column.dtype)
    whole[sinks] = column
    return whole


def _scale(network: Network, spots: Points) -> float:
    """The metres in one unit of a schematic plan, by the lengths of its level pipes."""
    pipes, height = network.pipes, network.nodes["elevation"]
    drawn = np.abs(spots[pipes["to"]] - spots[pipes["from"]])
    level = np.abs(height[pipes["to"]] - height[pipes["from"]]) < pipes["length"] / 2
    usable = (drawn > 0) & level
    return float(np.median(pipes["length"][usable] / drawn[usable])) if usable.any() else 1.0


def _say_assumptions(
    network: Network, sinks: Ints, columns: dict[str, Array], context: Context
) -> None:
    def ids(marked: Array) -> object:
        return some(network.nodes["id"][network.sinks["node"][sinks[marked]]])

    if context.options.get("schematic"):
        context.assume(
            _(
                "The positions of the heads are only schematic. Areas are sums of coverage, and "
                "neither the spacing nor the coverage is checked against the plan."
            )
        )
        return
    supplied = np.isnan(network.sinks["coverage"][sinks]) & ~np.isnan(columns["coverage"])
    if supplied.any():
        said = _(
            "These heads take their coverage from the plan, as S × L by the larger gaps: {ids}.",
            ids=ids(supplied),
        )
        context.assume(said)
    if (riding := columns["host"] != sinks).any():
        said = _(
            "These heads share another head's floor, as under a duct. They open with it, and add "
            "no floor area: {ids}.",
            ids=ids(riding),
        )
        context.assume(said)
    if gap := context.options.get("wall_gap"):
        said = _(
            "A gap of more than {gap} between heads is taken for a wall or a shaft.",
            gap=Measure(gap, LENGTH),
        )
        context.assume(said)
    elif (walled := ~np.isnan(columns["walled"])).any():
        context.warn(
            _(
                "Gaps of up to {gap} beside these heads are taken for walls, and are not checked "
                "as spacing: {ids}. If that is so, set the option wall_gap or give zones.",
                gap=Measure(float(np.nanmax(columns["walled"])), LENGTH),
                ids=ids(walled),
            )
        )
    if (lone := np.isnan(columns["plan_area"]) & ~riding & (columns["floor"] >= 0)).any():
        said = _(
            "These heads have no line beside them, so only their coverage tells how wide a floor "
            "they protect: {ids}.",
            ids=ids(lone),
        )
        context.assume(said)
    context.assume(
        _(
            "Walls are not on the plan. Each is taken to stand half a spacing from the nearest "
            "heads. Check their distance on the drawing."
        )
    )
