"""The fields that the engineer fills in under `criteria`."""

from thuyluc.api import AREA, FLOW, LENGTH, NUMBER, PRESSURE, TIME, Field, Text, _
from thuyluc_plugins.tcvn14496.figures import ROOF

PALLETS = {"flat": _("Flat pallets"), "box": _("Box pallets"), "metal-box": _("Metal box pallets")}
GOODS = {
    "combustible": _("Solid combustibles"),
    "packed": _("Non-combustibles in combustible packing"),
    "rubber": _("Rubber goods"),
}
_MATERIALS = {"metal": _("Metal"), "wood": _("Wood"), "plastic": _("Plastic")}
_ONLY_RAISES = _("It counts only where it is more than the standard's.")


def _choice(name: str, label: Text, labels: dict[str, Text], note: Text | None = None) -> Field:
    return Field(name, "choice", label, choices=tuple(labels), labels=labels, note=note)


#: These state a design with in-rack heads, which needs them all.
RACK_FIELDS = (
    Field(
        "barriers",
        LENGTH,
        _("Heights of the barriers"),
        many=True,
        above=0,
        note=_("Above the floor. Each has a level of in-rack heads under it."),
    ),
    Field("rack_width", LENGTH, _("Greatest width of a rack"), above=0),
    _choice("pallet", _("Type of pallet"), PALLETS),
    _choice("goods", _("Goods"), GOODS),
)
FIELDS = (
    _choice(
        "group",
        _("Hazard group"),
        {group: _("Group {group}", group=group) for group in ROOF["flow"]},
        _("From Annex A of TCVN 7336."),
    ),
    Field("storage_height", LENGTH, _("Storage height"), required=True, above=0),
    Field(
        "room_height",
        LENGTH,
        _("Room height"),
        required=True,
        above=0,
        note=_("To the highest point of the roof."),
    ),
    Field("floor_level", LENGTH, _("Elevation of the floor")),
    _choice("pallet_material", _("Material of the pallets"), _MATERIALS),
    Field("solid_shelves", "flag", _("The racks have solid shelves"), default=False),
    Field("rti", NUMBER, _("Response time index of the roof heads, (m·s)^0.5"), above=0),
    *RACK_FIELDS,
    Field("carries_roof", "flag", _("The racks carry the roof"), default=False),
    Field("zone_flow_switches", "flag", _("Each zone has a flow switch"), default=False),
    Field("area", AREA, _("Engineer's own design area"), above=0, maximum=1e6, note=_ONLY_RAISES),
    Field(
        "min_pressure",
        PRESSURE,
        _("Engineer's own least pressure at a head"),
        above=0,
        typical=(3e4, 12.5e5),
        note=_ONLY_RAISES,
    ),
    Field(
        "min_flow", FLOW, _("Engineer's own least flow"), minimum=0, maximum=100, note=_ONLY_RAISES
    ),
    Field("duration", TIME, _("Engineer's own duration"), above=0, note=_ONLY_RAISES),
    Field("source", "text", _("Source of the own figures")),
)
