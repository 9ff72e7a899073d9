"""A block of typical floors over basements, in pressure zones, with two hydrant risers."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Any

from thuyluc.api import LENGTH, PRESSURE, VOLUME, Field, Setting, Starter, Values, Wording, _
from thuyluc_plugins.starters.buildings.site import (
    GRADE,
    HEADER,
    HEADS,
    MPA,
    SECTION_HEADS,
    STANDARD,
    SUPPLIES,
    Site,
    length,
    steps,
)

#: In m: the heads under the slab, a hydrant's outlet (H.2.12), and the most height of a zone.
_UNDER_SLAB, _OUTLET, _ZONE_HEIGHT = 0.4, 1.25, 35.0
#: What a zone's valve gives beyond the height of its top heads, at first.
_AT_THE_TOP = 0.25 * MPA
_WATER = 1e4
_CAR_PARK = "B"
_USES = {"F1.2": _("Hotel"), "F1.3": _("Flats"), "F4.3": _("Offices")}


class Tower(Starter):
    """Floor F1 and basement B1 are drawn, and `repeats` makes the others."""

    name = "tower"
    label = _("A whole block to TCVN: typical floors, basements, hydrants, pumps and tank.")
    fields = (
        Field("storeys", "count", _("Storeys"), default=20, minimum=2, maximum=45),
        Field("basements", "count", _("Basements"), default=2, minimum=0, maximum=5),
        length("length", _("Length of the building"), 30, 15, 80),
        length("width", _("Width of the building"), 18, 12, 50),
        length("height", _("Floor-to-floor height"), 3.3, 2.8, 5),
        length("basement_height", _("Floor-to-floor height of the basements"), 3.5, 2.8, 5),
        Field("use", "choice", _("Use class"), default="F1.3", choices=tuple(_USES), labels=_USES),
        replace(GRADE, default="I"),
        Field("indoor_jets", "count", _("Engineer's own number of jets"), minimum=1, maximum=8),
        Field(
            "outdoor",
            "choice",
            _("Outdoor fire water"),
            default="tank",
            choices=("tank", "other"),
            labels={name: SUPPLIES[name] for name in ("tank", "other")},
        ),
    )

    def content(self, values: Values, setting: Setting, wording: Wording) -> dict[str, Any]:
        from thuyluc_plugins.starters.buildings.supply import hydrant_valve, with_supply

        site, basements = Site(setting, HEADS["2"]), values["basements"]
        block = _Block(site, values, hydrant_valve(site))
        site.pump_room(-3.0, block.middle, -basements * values["basement_height"])
        block.lay_out()
        height = site.number(values["height"], LENGTH)
        scenarios: list[dict[str, Any]] = [
            {"name": wording.line(_("Floors {first} to {last}", first=first, last=last))}
            | {"open": "auto", "zone": zone}
            for zone, (first, last) in reversed(block.zones.items())
        ]
        if basements:
            criteria = {"group": "2", "room_height": site.number(values["basement_height"], LENGTH)}
            name = wording.line(_("Basements"))
            scenarios.append(
                {"name": name, "open": "auto", "zone": _CAR_PARK, "criteria": criteria}
            )
        keys = {
            "building": _building(site, values),
            "criteria": {"standard": STANDARD, "group": "1", "room_height": height},
            "scenarios": scenarios,
            "repeats": block.repeats,
        }
        title = wording.line(_("Block of {count} storeys", count=values["storeys"]))
        return with_supply(site, site.content(title, **keys), wording)


def _building(site: Site, values: Values) -> dict[str, Any]:
    floor, storey = values["length"] * values["width"], values["height"]
    below = floor * values["basement_height"]

    def volume(value: float) -> int:
        return round(value / VOLUME.factor(site.setting.units))

    building = {
        "use": values["use"],
        "grade": values["grade"],
        "volume": volume(floor * storey * values["storeys"] + below * values["basements"]),
        "storeys": values["storeys"],
        "fire_height": site.number((values["storeys"] - 1) * storey + 1, LENGTH),
        "room_height": site.number(max(storey, values["basement_height"]), LENGTH),
        "corridor": site.number(values["length"] - 4, LENGTH) if values["use"] == "F1.3" else None,
        "outdoor_supply": values["outdoor"],
        "indoor_jets": values["indoor_jets"],
    }
    if values["basements"]:
        # The basements are taken for one fire compartment, which is the safe side.
        building |= {
            "car_park_volume": volume(below * values["basements"]),
            "car_park_zones": [_CAR_PARK],
        }
    return {name: value for name, value in building.items() if value is not None}


class _Block:
    def __init__(self, site: Site, values: Values, valve: dict[str, float]) -> None:
        self._site, self._sheet, self._values, self._valve = site, site.sheet, values, valve
        self.middle, spacing = values["width"] / 2, HEADS["1"].spacing
        self._along, self._across = steps(values["length"], spacing), steps(self.middle, spacing)
        #: The plan position of each riser: S feeds the heads, R1 and R2 the hydrants.
        self._risers = {"S": (0.5, self.middle), "R1": (2.0, self.middle + 1)}
        self._risers["R2"] = (values["length"] - 2, self.middle + 1)
        storeys, self._heads = values["storeys"], 2 * len(self._along) * len(self._across)
        most = min(SECTION_HEADS // self._heads, int(_ZONE_HEIGHT / values["height"]))
        each = math.ceil(storeys / math.ceil(storeys / most))
        #: The first and the last floor of each zone.
        self.zones = {
            f"Z{n}": (first, min(first + each - 1, storeys))
            for n, first in enumerate(range(1, storeys + 1, each), 1)
        }
        self.repeats: list[dict[str, Any]] = []

    def lay_out(self) -> None:
        """Add the drawn floors, the risers, the zones' valves and the rows of `repeats`."""
        values, feed = self._values, HEADER
        self._floor("F", values["height"], values["storeys"], "Z1")
        for zone, (first, last) in self.zones.items():
            top = (last - first) * values["height"] + values["height"]
            feed = self._zone(zone, feed, f"F{first}-S", (first - 1) * values["height"], top)
            self._repeat("F1", first, last, values["height"], zone)
            for riser in ("R1", "R2") if first > 1 else ():
                self._riser(f"F{first - 1}-{riser}", f"F{first}-{riser}")
        lowest = "F1"
        if count := values["basements"]:
            height, lowest = values["basement_height"], f"B{count}"
            self._floor("B", -height, count, _CAR_PARK)
            self._zone(_CAR_PARK, HEADER, "B1-S", -height, height)
            self._repeat("B1", 1, count, -height, _CAR_PARK)
            for riser in ("R1", "R2"):
                self._riser(f"B1-{riser}", f"F1-{riser}")
        for riser in ("R1", "R2"):
            self._riser(HEADER, f"{lowest}-{riser}")

    def _floor(self, letter: str, step: float, count: int, zone: str) -> None:
        """Draw the first of some floors that lie a `step` apart, and its risers to the second."""
        sheet, name, level = self._sheet, f"{letter}1", min(step, 0.0)
        ceiling = level + abs(step) - _UNDER_SLAB
        for riser, spot in self._risers.items():
            height = ceiling if riser == "S" else level + _OUTLET
            sheet.node(f"{name}-{riser}", *spot, height)
            for number in range(2, count + 1):
                sheet.mark(f"{letter}{number}-{riser}", *spot, height + (number - 1) * step)
        for n, riser in enumerate(("R1", "R2"), 1):
            x, y = self._risers[riser]
            sheet.node(f"{name}-H{n}", x, y + 1, level + _OUTLET)
            sheet.pipe(f"{name}-{riser}", f"{name}-H{n}", 1, ["tee"], dn=65)
            self._site.sinks.append(
                {"node": f"{name}-H{n}", "zone": zone, "type": "hydrant", **self._valve}
            )
        main = [f"{name}-M{line}" for line in range(1, len(self._along) + 1)]
        for node, x in zip(main, self._along, strict=True):
            sheet.node(node, x, self.middle, ceiling)
        # A floor of flats flows half as many heads as a car park does.
        most = 24 if zone == _CAR_PARK else 10
        for at, (start, end) in enumerate(pairwise([f"{name}-S", *main])):
            heads = min((len(main) - at) * 2 * len(self._across), most)
            sheet.pipe(start, end, heads, None if at else ["tee", "gate-valve"])
        for sign in (-1, 1):
            spots = [
                [(x, self.middle + sign * d, ceiling) for d in self._across] for x in self._along
            ]
            self._site.lines(main, spots, zone=zone)
        is_repeated = count > 1 and (letter == "B" or self.zones["Z1"][1] > 1)
        for riser in self._risers if is_repeated else ():
            sheet.pipe(f"{name}-{riser}", f"{letter}2-{riser}", most * (riser == "S"), dn=100)

    def _zone(self, zone: str, feed: str, riser: str, level: float, top: float) -> str:
        """Add a zone's reducing valve and control unit at a level. Returns their inlet."""
        sheet, site = self._sheet, self._site
        inlet, between, outlet = (f"{zone}-{part}" for part in ("IN", "MID", "OUT"))
        for node, x in ((inlet, -1.0), (between, -0.5), (outlet, 0.0)):
            sheet.node(node, x, self.middle - (zone == _CAR_PARK), level + 1)
        heads = 24 if zone == _CAR_PARK else 10
        sheet.pipe(feed, inlet, heads, ["tee"], dn=100)
        setting = site.number(round(_AT_THE_TOP + _WATER * top, -4), PRESSURE)
        site.device(f"{zone}-PRV", inlet, between, "prv", 0.05 * MPA, setting=setting)
        site.device(f"{zone}-AV", between, outlet, "control-valve", 0.01 * MPA)
        sheet.pipe(outlet, riser, heads, ["elbow"], dn=100)
        return inlet

    def _riser(self, start: str, end: str) -> None:
        self._sheet.pipe(start, end, 1, ["tee"] if start == HEADER else None, dn=100)

    def _repeat(self, floor: str, first: int, last: int, height: float, zone: str) -> None:
        own = {"first": first, "zone": zone} if first > 1 else {}
        if last > 1:
            row = {"floor": floor, "last": last, "height": self._site.number(height, LENGTH)}
            self.repeats.append(row | own)
