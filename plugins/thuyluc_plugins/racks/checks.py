"""The checks of in-rack heads: their number, levels, flow, area and pressure."""

from collections.abc import Iterator

import numpy as np

from thuyluc.api import (
    AREA,
    FLOW,
    LENGTH,
    NUMBER,
    PRESSURE,
    Check,
    Ints,
    Measure,
    ScenarioResult,
    Working,
    _,
)
from thuyluc_plugins.racks.design import Storage
from thuyluc_plugins.racks.layout import Rack, racks_of, stretch
from thuyluc_plugins.racks.levels import review_counted_levels, review_levels

#: What positions that are rounded to a centimetre may add to a length in m, or an area in m².
_ROUNDED = 0.04


def review_racks(
    working: Working, scenario: ScenarioResult, storage: Storage, rows: Ints, opened: Ints
) -> None:
    """Add the checks. `rows` are the scenario's in-rack heads, and `opened` those that flow."""
    least = storage.heads or 1
    if storage.heads or not len(opened):
        label, advice = (
            _("In-rack heads calculated"),
            _("Draw them as sinks of type in-rack. Under open: auto they are then opened."),
        )
        count, limit = Measure(len(opened), NUMBER), Measure(least, NUMBER)
        working.checks.append(
            Check("rack-heads", label, count, ">=", limit, storage.clause, "", advice)
        )
    if not len(opened):
        return
    if not storage.length:
        review_counted_levels(working, scenario, storage, rows)
        return
    racks = racks_of(scenario.network, rows)
    working.checks += [_flow(scenario, storage, racks, opened), *_layout(scenario, storage, racks)]
    review_levels(working, scenario, storage, racks)
    working.checks.append(_pressure(scenario, storage, rows))
    if stretch(racks, storage) > 1 + 1e-6:
        said = _(
            "No rack is drawn {length} long, so the heads of the longest give the flow of that "
            "length. If the racks are longer, draw them whole.",
            length=Measure(storage.length, LENGTH),
        )
        working.warnings.append(said)


def _flow(scenario: ScenarioResult, storage: Storage, racks: list[Rack], opened: Ints) -> Check:
    """Check the flow in the rack that has most of the open heads. A short rack needs less."""
    names = scenario.network.sinks["rack"][opened].tolist()
    rack = max(racks, key=lambda one: names.count(one.name))
    factor, levels = (
        stretch(racks, storage),
        zip(rack.levels, rack.intensities(storage), strict=True),
    )
    least = storage.width * sum(
        i * min(storage.length, factor * level.length) for level, i in levels
    )
    own = opened[[name == rack.name for name in names]]
    flow = float(scenario.state.discharge[np.isin(scenario.outlets.sink, own)].sum())
    advice = _("Open every level along the design length, or use open: auto.")
    sides = Measure(flow, FLOW), Measure(least, FLOW)
    label = _("Flow of the in-rack heads")
    return Check(
        "rack-flow",
        label,
        sides[0],
        ">=",
        sides[1],
        storage.clause,
        rack.name,
        advice,
        1e-3 * least,
    )


def _layout(scenario: ScenarioResult, storage: Storage, racks: list[Rack]) -> Iterator[Check]:
    levels = [(rack, level) for rack in racks for level in rack.levels]
    rack, level = max(levels, key=lambda pair: np.ptp(pair[1].across))
    yield Check(
        "rack-width",
        _("Distance across the heads of one rack"),
        Measure(float(np.ptp(level.across)), LENGTH),
        "<=",
        Measure(storage.width, LENGTH),
        storage.clause,
        rack.name,
        _("Check rack_width, and give each straight rack a name of its own."),
        _ROUNDED,
    )
    _rack, level = max(levels, key=lambda pair: pair[1].areas(storage.width).max())
    areas = level.areas(storage.width)
    yield Check(
        "rack-head-area",
        _("Area that one in-rack head covers"),
        Measure(float(areas.max()), AREA),
        "<=",
        Measure(storage.head_area, AREA),
        storage.head_clause,
        scenario.network.sink_id(level.sinks[areas.argmax()]),
        _("Set the heads closer together. If an aisle parts them, give each rack its own name."),
        _ROUNDED,
    )


def _pressure(scenario: ScenarioResult, storage: Storage, rows: Ints) -> Check:
    network, limit = scenario.network, Measure(storage.most_pressure, PRESSURE)
    points = (one.state.pressure for one in (scenario.demand, scenario.operating) if one)
    seen = np.fmax.reduce([*points, *([] if scenario.churn is None else [scenario.churn])])
    seen = np.nan_to_num(seen[network.sinks["node"][rows]])
    value: Measure | None = Measure(float(seen.max()), PRESSURE)
    advice = _("Lower the supply's pressure, or fit a reducing valve.")
    if scenario.churn is None and seen.max() <= limit.value:
        value, advice = None, _("The supply is not known. Give the source a type.")
    label, subject = _("Highest pressure at an in-rack head"), network.sink_id(rows[seen.argmax()])
    return Check("rack-pressure", label, value, "<=", limit, storage.head_clause, subject, advice)
