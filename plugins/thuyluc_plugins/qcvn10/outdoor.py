"""The outdoor flow, its duration and the refill time: QCVN 10:2025/BCA, H.1.2 and H.1.3."""

from dataclasses import dataclass

from thuyluc.api import FLOW, LENGTH, TIME, VOLUME, Measure, Refusal, Text, Values, _
from thuyluc_plugins.qcvn10.indoor import HOUSING
from thuyluc_plugins.qcvn10.tables import (
    DATA,
    HOUR,
    LITRE,
    ROUNDING,
    Figures,
    band,
    needed,
    no_row,
    production_row,
    table,
)

_OWN, _NOTES = "outdoor_flow", DATA["notes"]


@dataclass(frozen=True)
class Outdoor:
    """The outdoor water for one fire, in SI units."""

    flow: float
    duration: float

    @property
    def hydrants(self) -> int:
        """The fewest hydrants that share the flow (H.1.4.7)."""
        return 2 if self.flow >= DATA["outdoor"]["two_from"] * LITRE * (1 - ROUNDING) else 1


def look_up(figures: Figures) -> Outdoor:
    """The flow and its duration. Raises `Refusal` if neither a table nor the engineer gives one."""
    values = figures.values
    try:
        litres, source = _tabled(figures)
        tabled: float | None = litres * LITRE
    except Refusal:
        if values[_OWN] is None:
            raise
        tabled, source = None, ""
    flow = figures.take(_OWN, _("Outdoor flow, for one fire"), tabled, source, FLOW)
    hours = _hours(figures, None if tabled is None else max(tabled, flow))
    label = _("Duration of the outdoor flow")
    return Outdoor(
        flow, figures.take("outdoor_duration", label, hours * HOUR, "H.1.3.3", TIME, "h")
    )


def refill_time(figures: Figures, outdoor_flow: float | None) -> float:
    """The longest time that the reserve may take to refill, in seconds."""
    values, rule = figures.values, DATA["refill"]
    source: Text | str = "H.1.3.4"
    if values["kind"] == "farm":
        hours = rule["rural"]
    elif _is_production(values) and values["category"]:
        is_small = outdoor_flow is not None and not band([rule["small"] * LITRE], outdoor_flow)
        hours = rule["categories"][values["category"]][is_small]
    else:
        hours, source = rule["civil"], _("Common practice")
    return figures.take("refill_time", _("Longest refill time"), hours * HOUR, source, TIME, "h")


def _is_production(values: Values) -> bool:
    return (values["use"] or "").startswith("F5") and values["kind"] != "plant-service"


def _tabled(figures: Figures) -> tuple[float, Text | str]:
    values, notes = figures.values, _("H.1.2.3, notes")
    kind, farm = values["kind"], _NOTES["farm"]
    least = _NOTES["least"].get(kind, 0)
    if kind == "tunnel" or (kind == "substation" and values["use"] is None):
        return least, notes
    if kind != "plant-service":
        needed(values, "use", "H.2", _OWN)
    is_light = values["grade"] in ("I", "II") and values["category"] in ("D", "E")
    if (
        kind == "farm"
        and is_light
        and not band([farm["volume"]], needed(values, "volume", "H.3", _OWN))
    ):
        return farm["flow"], notes
    flow, source = _production(figures) if _is_production(values) else _civil(values)
    added = _NOTES["timber"] * (values["frame"] == "timber" and values["grade"] == "II")
    if added or least > flow:
        return max(flow + added, least), Text("{a}; {b}", {"a": source, "b": notes})
    return flow, source


def _civil(values: Values) -> tuple[float, Text]:
    rule = DATA["h2"]
    storeys, volume = (needed(values, name, "H.2", _OWN) for name in ("storeys", "volume"))
    rows = rule["housing" if values["use"] in HOUSING else "public"]
    flow = rows[band(rule["storeys"], storeys)][band(rule["volumes"], volume)]
    if not flow:
        case = _("{storeys} storeys in {volume}", storeys=storeys, volume=Measure(volume, VOLUME))
        raise no_row("H.2", case, _OWN, "volume")
    rural = rule["rural"]
    if values["rural"] and storeys <= rural["storeys"] and not band([rural["volume"]], volume):
        flow = rural["flow"]
    return flow, table("H.2")


def _production(figures: Figures) -> tuple[float, Text]:
    values, widest = figures.values, DATA["h3"]["width"]
    if values["roof_openings"] or (values["width"] and not band([widest], values["width"])):
        return _by_volume(values, "H.3")
    if values["width"]:
        return _by_volume(values, "H.4")
    narrow = _by_volume(values, "H.3")
    try:
        wide = _by_volume(values, "H.4")
    except Refusal:
        needed(values, "width", "H.3", _OWN)
        raise
    if wide[0] != narrow[0]:
        said = _(
            "No width is given. The greater of the outdoor flows for a building up to {width} wide "
            "and for a wider one is taken.",
            width=Measure(widest, LENGTH),
        )
        figures.assume(said)
    return max(narrow, wide, key=lambda found: found[0])


def _by_volume(values: Values, of: str) -> tuple[float, Text]:
    cells, case = production_row(values, of, _OWN)
    if cells is None:
        raise no_row(of, case, _OWN, "grade")
    volume, ends = needed(values, "volume", of, _OWN), DATA[of.replace(".", "").lower()]["volumes"]
    if not (flow := cells[0][band(ends, volume)]):
        case = Text("{case}, {volume}", {"case": case, "volume": Measure(volume, VOLUME)})
        raise no_row(of, case, _OWN, "volume")
    return flow, table(of)


def _hours(figures: Figures, flow: float | None) -> float:
    """H.1.3.3. `flow` is the table's or the engineer's, whichever is more; `None` with no row."""
    values, rule = figures.values, DATA["duration"]
    small = rule["small"]
    most = small["production" if _is_production(values) else "civil"] * LITRE
    is_light = values["grade"] in ("I", "II") and values["category"] in ("D", "E")
    is_noncombustible = is_light and values["noncombustible"]
    if flow is not None and not band([most], flow):
        if is_noncombustible:
            figures.note(_("Our reading of H.1.3.3: of two shorter durations, the shortest holds."))
        return float(small["hours"])
    return float(rule["noncombustible" if is_noncombustible else "general"])
