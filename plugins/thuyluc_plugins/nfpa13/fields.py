"""The fields that the engineer fills in under `criteria`."""

from thuyluc.api import AREA, DENSITY, FLOW, LENGTH, PRESSURE, TIME, Field, Text, _
from thuyluc_plugins.nfpa13.figures import us

HAZARDS = {
    "LH": _("Light hazard"),
    "OH1": _("Ordinary hazard, group 1"),
    "OH2": _("Ordinary hazard, group 2"),
    "EH1": _("Extra hazard, group 1"),
    "EH2": _("Extra hazard, group 2"),
}
SYSTEMS = {
    "wet": _("Wet-pipe system"),
    "dry": _("Dry-pipe system"),
    "preaction-non-interlock": _("Preaction system, no interlock"),
    "preaction-single-interlock": _("Preaction system, single interlock"),
    "preaction-double-interlock": _("Preaction system, double interlock"),
    "deluge": _("Deluge system"),
}
DESIGNS = {
    "area": _("Density over an area"),
    "room": _("Room design"),
    "corridor": _("Corridor with one row of heads"),
    "residential": _("Residential heads"),
}
_PROTECTIONS = {
    "nitrogen": _("Nitrogen"),
    "vacuum": _("Vacuum"),
    "inhibitor": _("Vapour corrosion inhibitor"),
}


def _flag(name: str, label: Text, note: Text | None = None) -> Field:
    return Field(name, "flag", label, default=False, note=note)


FIELDS = (
    Field("hazard", "choice", _("Hazard"), choices=tuple(HAZARDS), labels=HAZARDS),
    Field(
        "system", "choice", _("System type"), default="wet", choices=tuple(SYSTEMS), labels=SYSTEMS
    ),
    Field("ceiling_height", LENGTH, _("Ceiling height"), above=0, maximum=200, typical=(2, 30)),
    _flag(
        "quick_response",
        _("Quick-response heads"),
        _("Lessens the area of a wet system of light or ordinary hazard. Needs ceiling_height."),
    ),
    _flag("sloped_ceiling", _("Ceiling slopes more than 2 in 12")),
    _flag("high_temperature", _("High-temperature heads")),
    _flag("large_k", _("Heads of K11.2 (metric K160) or larger")),
    _flag("concealed_spaces", _("Combustible concealed spaces without sprinklers")),
    _flag("monitored", _("Alarms are monitored"), _("Allows the shorter duration.")),
    Field(
        "corrosion_protection",
        "choice",
        _("Corrosion protection of dry pipe"),
        choices=tuple(_PROTECTIONS),
        labels=_PROTECTIONS,
        note=_("Allows C = 120 for the new steel of a dry-pipe or preaction system."),
    ),
    Field(
        "hose_allowance",
        FLOW,
        _("Hose allowance"),
        minimum=0,
        maximum=1,
        note=_("Inside and outside hose together. By default, that of the hazard."),
    ),
    Field(
        "hose_at",
        "node",
        _("Node of the outside hose"),
        note=_("By default the main's node, or else the demand node."),
    ),
    Field(
        "density",
        DENSITY,
        _("Engineer's own density"),
        above=0,
        maximum=us(250, DENSITY).value,
        typical=(us(0.04, DENSITY).value, us(2, DENSITY).value),
    ),
    Field(
        "area",
        AREA,
        _("Engineer's own design area"),
        above=0,
        maximum=1e6,
        typical=(20, 1000),
        note=_("Taken as it stands, with no adjustment."),
    ),
    Field("heads", "count", _("Engineer's own number of heads"), minimum=1),
    Field(
        "lines",
        "count",
        _("Engineer's own number of lines"),
        minimum=1,
        note=_("With heads, a fixed pattern: 12 heads on 3 lines are 4 on each."),
    ),
    Field(
        "min_pressure",
        PRESSURE,
        _("Engineer's own least pressure at a head"),
        above=0,
        maximum=1e8,
        typical=(3e4, 12.5e5),
    ),
    Field("duration", TIME, _("Engineer's own duration"), above=0),
    Field(
        "design",
        "choice",
        _("Design method"),
        default="area",
        choices=tuple(DESIGNS),
        labels=DESIGNS,
    ),
    Field(
        "corridors",
        "text",
        _("Rooms that are corridors"),
        many=True,
        note=_("For the room design. Each has one row of heads, of which 5 flow."),
    ),
    Field(
        "openings",
        "record",
        _("Unprotected openings"),
        many=True,
        fields=(
            Field("room", "text", _("Room"), required=True),
            Field("to", "text", _("Room beyond"), required=True),
            Field("x", LENGTH, _("Plan position x")),
            Field("y", LENGTH, _("Plan position y")),
        ),
        note=_("For the room design of light hazard. The two nearest heads beyond each flow too."),
    ),
    Field(
        "small_rooms",
        "record",
        _("Areas of small rooms"),
        many=True,
        fields=(
            Field("room", "text", _("Room"), required=True),
            Field("area", AREA, _("Floor area"), required=True, above=0),
        ),
        note=_("For residential heads. A room up to 800 ft² (74 m²) is shared among its heads."),
    ),
    Field("listed_spacing", LENGTH, _("Widest spacing in the heads' listing"), above=0, maximum=10),
    Field(
        "listed_coverage", AREA, _("Largest area per head in their listing"), above=0, maximum=100
    ),
    Field("source", "text", _("Source of the own figures")),
)
LABELS = {field.name: field.label for field in FIELDS}

WET_PIPE = Field(
    "wet",
    "flag",
    _("Always full of water"),
    default=False,
    note=_("For pipe before the valve of a dry-pipe or preaction system."),
)
