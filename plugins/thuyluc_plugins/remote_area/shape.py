"""Check that listed heads make a design area: in one piece, and long enough along the lines."""

import numpy as np

from thuyluc.api import (
    AREA,
    LENGTH,
    NUMBER,
    Basis,
    Check,
    Flags,
    Floats,
    Ints,
    Measure,
    Network,
    ScenarioResult,
    Table,
    Working,
    _,
    connected_groups,
)
from thuyluc_plugins.remote_area.gaps import SIDES, side_facing
from thuyluc_plugins.remote_area.points import Points

#: Where the standard sets no shape, an area fails only under this share of the usual length.
_FAR_TOO_SHORT = 0.5
#: Plan positions are rounded, and heads stand a little off: so much may be missing, as a share.
_SLACK = 0.02
_MOST_STEPS = 200


def check_shape(working: Working, scenario: ScenarioResult, basis: Basis) -> None:
    """Add the checks of a listed area's shape, if the plan shows it."""
    network, criteria = scenario.network, basis.criteria
    heads = _of_main_floor(network, scenario.outlets.sink[scenario.governed])
    if len(heads) < 2 or not (criteria.area or criteria.heads):
        return
    plan, is_open = network.plan, np.zeros(network.sinks.size + 1, bool)
    is_open[heads] = True
    area, clause = plan["floor_area"][heads], basis.standard.traits.get("area_shape")
    piece, total = _largest_piece(plan, heads, area), float(area.sum())
    asked = total if criteria.heads else min(criteria.area, total)
    if piece < asked * (1 - 1e-6):
        label, sides = _("Largest part of the open area that is in one piece"), (piece, asked)
        value, limit = (Measure(side, AREA) for side in sides)
        advice = _("Open heads that stand next to each other, or use open: auto.")
        working.checks.append(
            Check("area-in-one-piece", label, value, ">=", limit, clause or "", "", advice)
        )
    least = criteria.shape * (criteria.area or total) ** 0.5
    label, dimension = _("Length of the open area along the lines"), LENGTH
    if criteria.heads and criteria.lines:
        least, dimension = -(-criteria.heads // criteria.lines), NUMBER
        label = _("Open heads on each line")
    ways = [way for way in plan["along"][heads].T if np.count_nonzero(way) > len(heads) / 2]
    found = [_typical_run(plan, heads, way, is_open, least, dimension is NUMBER) for way in ways]
    length, needed = max(found, key=lambda pair: pair[0] / pair[1])
    advice = _("Open more heads on each line and fewer lines, or use open: auto.")
    value, limit = Measure(length, dimension), Measure(needed, dimension)
    check = Check(
        "area-shape", label, value, ">=", limit, clause or "", "", advice, _SLACK * needed
    )
    if clause or criteria.lines or check.ok or length < _FAR_TOO_SHORT * needed:
        working.checks.append(check)
    else:
        working.warnings.append(
            _(
                "The open area is {value} long along the lines, where {limit} is usual. A longer "
                "one may need more pressure. Compare with open: auto.",
                value=value,
                limit=limit,
            )
        )


def _of_main_floor(network: Network, heads: Ints) -> Ints:
    """Of some heads, the sprinklers of the floor that has most of their area; none if unknown."""
    plan = network.plan
    heads = heads[network.sinks["role"][heads] == "sprinkler"]
    floor, area = plan["floor"][heads], plan["floor_area"][heads]
    if not len(heads) or (floor < 0).any() or np.isnan(area).any():
        return np.zeros(0, np.intp)
    is_main = floor == np.bincount(floor, area).argmax()
    return np.sort(heads[is_main & (plan["host"][heads] == heads)])


def _largest_piece(plan: Table, heads: Ints, area: Floats) -> float:
    """The floor under the largest group of heads that touch, if only at a corner."""
    spot, reach = plan["spot"][heads], np.nan_to_num(plan["gap"][heads]).max(axis=1)
    beside = plan["neighbour"][heads]
    at = np.searchsorted(heads, beside).clip(max=len(heads) - 1)
    first, side = np.nonzero(heads[at] == beside)
    piece = connected_groups(len(heads), first, at[first, side])
    if piece.any() and len(heads) < 2000:
        touch = np.abs(spot[:, None] - spot) <= 1.45 * np.maximum(reach[:, None], reach)
        piece = connected_groups(len(heads), *np.nonzero(touch | (piece[:, None] == piece)))
    return float(np.bincount(piece, area).max())


def _typical_run(
    plan: Table, heads: Ints, way: Points, is_open: Flags, least: float, counting: bool
) -> tuple[float, float]:
    """The length of open line that the median head stands in, and what it should be there.

    That is `least`, or the whole line if it is shorter. With `counting`, lengths are in heads.
    """
    way = np.where(way == 0, plan["along"][heads, 0], way)
    # Each head walks its line both ways at once, and counts half of itself each way.
    at, heading = np.tile(heads, 2), np.append(way, -way)
    room, going = plan["room"][at], np.ones(len(at), bool)
    still_open, opened, whole = going, np.zeros(len(at)), np.zeros(len(at))
    for step in range(_MOST_STEPS):
        along = plan["along"][at, 0]
        side = side_facing(along, heading)
        width = 1.0 if counting else (plan["gap"][at, side] + plan["gap"][at, side ^ 1]) / 2
        counted = np.where(going, width, 0) / (1 if step else 2)
        opened, whole = opened + counted * still_open, whole + counted
        following = plan["neighbour"][at, side]
        still_open = still_open & is_open[following]
        going = going & (following >= 0) & (plan["room"][following] == room)
        going &= still_open | (whole < least)
        if not going.any():
            break
        at, heading = np.where(going, following, at), along * SIDES[side]
    opened, whole = (np.nan_to_num(both).reshape(2, -1).sum(axis=0) for both in (opened, whole))
    needed = np.maximum(np.minimum(whole, least), 1e-6)
    middle = np.argsort(np.minimum(opened / needed, 1), kind="stable")[len(heads) // 2]
    return float(opened[middle]), float(needed[middle])
