"""The levels of in-rack heads that are drawn, against those that the criteria state."""

from dataclasses import replace

import numpy as np

from thuyluc.api import LENGTH, NUMBER, Check, Ints, Measure, ScenarioResult, Text, Working, _, some
from thuyluc_plugins.racks.clearance import floor_of
from thuyluc_plugins.racks.design import Storage
from thuyluc_plugins.racks.layout import SAME_LEVEL, Rack

_LEVELS = _("Levels of in-rack heads")
_ROUNDED = 0.015


def review_counted_levels(
    working: Working, scenario: ScenarioResult, storage: Storage, rows: Ints
) -> None:
    """A design by count needs as many levels as it names, and heads that are in the goods."""
    heights = np.sort(scenario.network.nodes["elevation"][scenario.network.sinks["node"][rows]])
    count = Measure(1 + int((np.diff(heights) > SAME_LEVEL).sum()), NUMBER)
    limit, advice = Measure(storage.levels, NUMBER), _("Check the value.")
    working.checks.append(
        Check("rack-levels", _LEVELS, count, ">=", limit, storage.clause, "", advice)
    )
    floor = floor_of(scenario, storage)
    if floor is not None and storage.height and heights[0] - floor > storage.height:
        _doubt(working, storage, _("Every in-rack head is above the goods. Check the elevations."))


def review_levels(
    working: Working, scenario: ScenarioResult, storage: Storage, racks: list[Rack]
) -> None:
    """A rack of full height needs heads under every barrier. Of a lower one nothing is known."""
    top, stated = max(rack.levels[-1].height for rack in racks), len(storage.intensities)
    full = [rack for rack in racks if rack.levels[-1].height >= top - SAME_LEVEL]
    fewest = min(full, key=lambda rack: len(rack.levels))
    count, limit = Measure(len(fewest.levels), NUMBER), Measure(stated, NUMBER)
    advice = _("Draw a level of heads under every barrier.")
    working.checks.append(
        Check("rack-levels", _LEVELS, count, ">=", limit, storage.clause, fewest.name, advice)
    )
    if low := [r.name for r in racks if len(r.levels) < stated and all(r is not f for f in full)]:
        said = _(
            "These racks have fewer levels of heads than there are barriers: {names}. Check that "
            "their goods are lower too.",
            names=some(low),
        )
        _doubt(working, storage, said)
    if uneven := [rack.name for rack in racks if _has_short_level(rack)]:
        said = _(
            "In these racks, a level of heads stops short of the others: {names}. Check that its "
            "goods do too.",
            names=some(uneven),
        )
        _doubt(working, storage, said)
    if storage.barriers and len(fewest.levels) >= stated:
        _under_barriers(working, storage, full, floor_of(scenario, storage))


def _doubt(working: Working, storage: Storage, said: Text) -> None:
    working.warnings.append(said)
    working.checks.append(Check("rack-levels", _LEVELS, None, ">=", None, storage.clause, "", said))


def _has_short_level(rack: Rack) -> bool:
    """Staggered levels end apart too, but by less than one head's piece of the rack."""
    longest = max(rack.levels, key=lambda level: level.length)
    piece = (longest.stop - longest.start).max() - _ROUNDED
    return any(
        max(level.start[0] - longest.start[0], longest.stop[-1] - level.stop[-1]) >= piece
        for level in rack.levels
    )


def _under_barriers(
    working: Working, storage: Storage, racks: list[Rack], floor: float | None
) -> None:
    """Each barrier needs heads in the upper half of the level that it covers."""
    tops = np.array(storage.barriers)
    halves, found = np.diff(tops, prepend=0.0) / 2, []
    for rack in racks:
        heights = np.array([0.0, *(level.height - (floor or 0.0) for level in rack.levels)])
        for top, half in zip(tops.tolist(), halves.tolist(), strict=True):
            gap = max(top - heights[heights <= top + _ROUNDED].max(), 0.0)
            found.append((gap - half, gap, half, rack.name))
    _excess, gap, half, name = max(found)
    label, advice = _("Distance from a barrier down to its heads"), _("Check the elevations.")
    sides = Measure(float(gap), LENGTH), Measure(half, LENGTH)
    check = Check("rack-barriers", label, sides[0], "<=", sides[1], "", name, advice)
    if floor is None or (storage.floor is None and not check.ok):
        check = replace(check, value=None, advice=_("Give the floor's elevation as floor_level."))
        if floor is not None:
            said = _(
                "If the floor is at elevation zero, a barrier has no heads close under it. Give "
                "floor_level."
            )
            working.warnings.append(said)
    working.checks.append(check)
