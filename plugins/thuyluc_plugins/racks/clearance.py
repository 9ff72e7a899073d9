"""The heights that the criteria state, against the elevations of the roof's heads."""

from thuyluc.api import LENGTH, Check, Measure, ScenarioResult, Working, _
from thuyluc_plugins.racks.design import Storage

#: In m: heads this near under the stated ceiling show that elevations count from the floor.
_UNDER_CEILING = 1.5
_ROUNDED = 0.015


def floor_of(scenario: ScenarioResult, storage: Storage) -> float | None:
    """The floor's elevation: that stated, or zero if the roof's heads then fit the ceiling."""
    network, heads = scenario.network, scenario.heads
    if storage.floor is not None or not (storage.ceiling and len(heads)):
        return storage.floor
    highest = network.nodes["elevation"][network.sinks["node"][heads]].max()
    return 0.0 if -_ROUNDED <= storage.ceiling - highest <= _UNDER_CEILING else None


def review_clearance(working: Working, scenario: ScenarioResult, storage: Storage) -> None:
    """Check the distance from the lowest roof head to the goods, and the ceiling's height."""
    network, heads = scenario.network, scenario.heads
    if not len(heads):
        return
    levels = network.nodes["elevation"][network.sinks["node"][heads]] - (storage.floor or 0.0)
    is_stated, ceiling = storage.floor is not None, storage.ceiling
    if ceiling and (is_stated or levels.max() > ceiling + _ROUNDED):
        said = _(
            "The heads stand {height} above the floor, which is more than the height stated. "
            "Check it, and give the floor's elevation as floor_level.",
            height=Measure(float(levels.max()), LENGTH),
        )
        highest = Measure(float(levels.max()), LENGTH) if is_stated else None
        label, limit = _("Height of the highest roof head"), Measure(ceiling, LENGTH)
        working.checks.append(
            Check("head-height", label, highest, "<=", limit, "", "", said, _ROUNDED)
        )
        working.warnings += [] if is_stated else [said]
    if not storage.height or storage.clearance is None:
        return
    clear: float | None = float(levels.min()) - storage.height
    advice = _("Lower the goods, or raise the heads.")
    if not is_stated and ceiling and ceiling - storage.height < storage.clearance - _ROUNDED:
        clear = ceiling - storage.height
    elif not is_stated:
        fits = floor_of(scenario, storage) is not None
        if fits and levels.min() - storage.height < storage.clearance - _ROUNDED:
            advice = _(
                "If the floor is at elevation zero, the heads are too close to the goods. Give "
                "floor_level."
            )
            working.warnings.append(advice)
            clear = None
        elif not fits:
            clear, advice = None, _("Give the floor's elevation as floor_level.")
    working.checks.append(
        Check(
            "storage-clearance",
            _("Clearance from the roof heads to the goods"),
            None if clear is None else Measure(clear, LENGTH),
            ">=",
            Measure(storage.clearance, LENGTH),
            storage.clearance_clause,
            network.sink_id(heads[levels.argmin()]),
            advice,
            _ROUNDED,
        )
    )
