"""The fields that the engineer fills in under `criteria`."""

from thuyluc.api import AREA, DENSITY, FIRE_LOAD, FLOW, LENGTH, PRESSURE, TIME, Field, _
from thuyluc_plugins.tcvn7336.tables import AGENTS, DATA

_CATEGORIES = tuple(DATA["notes"]["foam_minutes"])
_INTENSITY = DENSITY.factor("tcvn")
_HAZARD = (
    Field(
        "group",
        "choice",
        _("Hazard group"),
        choices=tuple(DATA["table1"]),
        labels={group: _("Group {group}", group=group) for group in DATA["table1"]},
        note=_("From Annex A of TCVN 7336."),
    ),
    Field("room_height", LENGTH, _("Room height"), above=0),
    Field("storage_height", LENGTH, _("Storage height"), above=0, note=_("For groups 5 to 7.")),
    Field(
        "agent",
        "choice",
        _("Extinguishing agent"),
        default="water",
        choices=tuple(AGENTS),
        labels=AGENTS,
    ),
)
#: These fields adjust the figures of a table, so they need a group.
NOTE_FIELDS = (
    Field(
        "fire_category",
        "choice",
        _("Fire and explosion category"),
        choices=_CATEGORIES,
        labels={name: _("Category {name}", name=name) for name in _CATEGORIES},
        note=_("Sets the time for foam."),
    ),
    Field("fire_load", FIRE_LOAD, _("Fire load"), minimum=0, note=_("For groups 1, 2 and 4.1.")),
    Field("wetting_agent", "flag", _("Water with a wetting agent"), default=False),
    Field(
        "protected_area",
        AREA,
        _("Whole protected area"),
        above=0,
        note=_("Where it is under the table's area, the flow is lowered in proportion."),
    ),
)
_SWITCHES = Field("zone_flow_switches", "flag", _("Each zone has a flow switch"), default=False)
OWN_FIELDS = (
    Field(
        "density",
        DENSITY,
        _("Engineer's own design density"),
        above=0,
        maximum=100 * _INTENSITY,
        typical=(0.025 * _INTENSITY, 1.4 * _INTENSITY),
    ),
    Field("area", AREA, _("Engineer's own design area"), above=0, maximum=1e6),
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
    Field("min_flow", FLOW, _("Engineer's own least flow"), minimum=0, maximum=100),
    Field("duration", TIME, _("Engineer's own duration"), above=0),
)
_SOURCE = Field("source", "text", _("Source of the own figures"))
FIELDS = (*_HAZARD, *NOTE_FIELDS, _SWITCHES, *OWN_FIELDS, _SOURCE)
