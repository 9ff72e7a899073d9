"""The fields that the engineer fills in under `criteria`."""

from typing import Any

from thuyluc.api import AREA, DENSITY, FLOW, LENGTH, PRESSURE, SHARE, TIME, Field, Text, _
from thuyluc_plugins.nfpa13_storage.figures import us

COMMODITIES = {
    **{name: _("Class {name}", name=name) for name in ("I", "II", "III", "IV")},
    "CU": _("Cartoned nonexpanded plastics"),
    "CE": _("Cartoned expanded plastics"),
    "EU": _("Exposed nonexpanded plastics"),
    "EE": _("Exposed expanded plastics"),
}
_HEAD_TYPES = {
    "esfr": _("ESFR"),
    "cmsa": _("CMSA"),
    "cmsa-extended": _("CMSA with extended coverage"),
    "spray": _("Spray heads, by density"),
}
ARRANGEMENTS = {"racks": _("In racks"), "piles": _("In piles or on pallets")}
_ROOFS = {
    "unobstructed": _("Unobstructed"),
    "obstructed": _("Obstructed, non-combustible"),
    "obstructed-combustible": _("Obstructed and combustible"),
    "open-joists": _("Open wood joists"),
}
_SYSTEMS = {
    "wet": _("Wet-pipe system"),
    "dry": _("Dry-pipe system"),
    "preaction-non-interlock": _("Preaction system, no interlock"),
    "preaction-single-interlock": _("Preaction system, single interlock"),
    "preaction-double-interlock": _("Preaction system, double interlock"),
}
_PROTECTIONS = {
    "nitrogen": _("Nitrogen"),
    "vacuum": _("Vacuum"),
    "inhibitor": _("Vapour corrosion inhibitor"),
}
_PRESSURES: dict[str, Any] = {"above": 0, "maximum": 1e8, "typical": (3e4, 12.5e5)}


def _choice(name: str, label: Text, labels: dict[str, Text], **more: Any) -> Field:
    return Field(name, "choice", label, choices=tuple(labels), labels=labels, **more)


_STORE = (
    _choice(
        "commodity",
        _("Commodity"),
        COMMODITIES,
        aliases={name: (str(n),) for n, name in enumerate(("I", "II", "III", "IV"), 1)},
        note=_("With any rise for plastic pallets (20.3.2.2)."),
    ),
    Field("storage_height", LENGTH, _("Storage height"), above=0, maximum=200),
    Field(
        "ceiling_height",
        LENGTH,
        _("Ceiling height"),
        above=0,
        maximum=200,
        note=_("To the underside of the deck, at its highest."),
    ),
    Field("floor_level", LENGTH, _("Elevation of the floor")),
    _choice("arrangement", _("Arrangement of the goods"), ARRANGEMENTS),
    Field("solid_shelves", "flag", _("The racks have solid shelves"), default=False),
    Field("aisle_width", LENGTH, _("Narrowest aisle"), above=0, note=_("For EE in racks.")),
    Field(
        "barrier_spacing",
        LENGTH,
        _("Distance between vertical barriers"),
        above=0,
        note=_("For EE in racks."),
    ),
    Field(
        "slope", SHARE, _("Slope of the roof"), minimum=0, maximum=1, note=_("2 in 12 is 16.7%.")
    ),
    _choice("roof", _("Construction of the roof"), _ROOFS),
    _choice(
        "head_type", _("Type of the roof's heads"), _HEAD_TYPES, note=_("The table is for ESFR.")
    ),
    _choice("system", _("System type"), _SYSTEMS, default="wet"),
    _choice("corrosion_protection", _("Corrosion protection of dry pipe"), _PROTECTIONS),
    Field("hose_at", "node", _("Node of the outside hose")),
)
OWN = (
    Field("heads", "count", _("Engineer's own number of heads"), minimum=1),
    Field(
        "lines",
        "count",
        _("Engineer's own number of lines"),
        minimum=1,
        note=_("With heads, a fixed pattern: 12 heads on 3 lines are 4 on each."),
    ),
    Field("min_pressure", PRESSURE, _("Engineer's own least pressure at a head"), **_PRESSURES),
    Field(
        "density",
        DENSITY,
        _("Engineer's own density"),
        above=0,
        maximum=us(250, DENSITY).value,
        typical=(us(0.04, DENSITY).value, us(2, DENSITY).value),
    ),
    Field("area", AREA, _("Engineer's own design area"), above=0, maximum=1e6, typical=(20, 1000)),
    Field("hose_allowance", FLOW, _("Hose allowance"), minimum=0, maximum=1),
    Field("duration", TIME, _("Engineer's own duration"), above=0),
    Field("listed_spacing", LENGTH, _("Widest spacing in the heads' listing"), above=0, maximum=10),
    Field(
        "listed_coverage", AREA, _("Largest area per head in their listing"), above=0, maximum=100
    ),
    Field(
        "rack_heads",
        "count",
        _("Number of in-rack heads that flow"),
        minimum=0,
        note=_("From chapter 25 or an insurer's sheet. Zero leaves the in-rack heads shut."),
    ),
    Field("rack_levels", "count", _("Levels that share those heads"), minimum=1),
    Field("rack_pressure", PRESSURE, _("Least pressure at an in-rack head"), **_PRESSURES),
    Field("rack_flow", FLOW, _("Least flow of an in-rack head"), above=0, maximum=0.1),
)
FIELDS = (*_STORE, *OWN, Field("source", "text", _("Source of the own figures")))
