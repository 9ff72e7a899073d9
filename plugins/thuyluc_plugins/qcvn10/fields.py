"""What the engineer states of a building: the key `building`, and the calculator `fire-water`."""

from thuyluc.api import FLOW, LENGTH, PRESSURE, TIME, VOLUME, Field, _
from thuyluc_plugins.qcvn10.tables import DATA

_GROUPS = {"F1": 4, "F2": 4, "F3": 6, "F4": 4, "F5": 3}
_USES = tuple(
    use
    for group, count in _GROUPS.items()
    for use in [group] * (group != "F1") + [f"{group}.{n}" for n in range(1, count + 1)]
)
_KINDS = {
    "stage": _("Theatre, cinema, club or hall with a stage"),
    "car-park": _("Closed car park"),
    "plant-service": _("Office or service building of a plant"),
    "tunnel": _("Road tunnel"),
    "farm": _("Farm building"),
    "broadcast": _("Radio or television station"),
    "substation": _("Substation or explosives store"),
}
_FRAMES = {"bare-steel": _("Unprotected steel"), "timber": _("Solid or glued timber")}
_SUPPLIES = {
    "pumps": _("From the pumps, through outdoor hydrants"),
    "tank": _("Drawn from the tank by fire engines"),
    "other": _("From the street's or the estate's supply"),
}
#: Under five minutes is probably hours typed with no unit.
_HOURS = (300.0, 4e5)

CLASSES = (
    Field(
        "use",
        "choice",
        _("Use class"),
        choices=_USES,
        note=_("Of QCVN 06: F1.3 for flats, F4.3 for offices, F5 for factories and stores."),
    ),
    Field("grade", "choice", _("Fire-resistance grade"), choices=("I", "II", "III", "IV", "V")),
    Field("structure", "choice", _("Structural fire class"), choices=("S0", "S1", "S2", "S3")),
    Field(
        "category",
        "choice",
        _("Fire and explosion category"),
        choices=tuple("ABCDE"),
        aliases={"C": ("C1", "C2", "C3", "C4")},
    ),
    Field(
        "volume",
        VOLUME,
        _("Volume of the building"),
        above=0,
        typical=(200, 5e6),
        note=_("Where fire walls divide it, that of the part which needs most."),
    ),
    Field("storeys", "count", _("Storeys"), minimum=1, maximum=300),
    Field(
        "fire_height",
        LENGTH,
        _("Fire height"),
        minimum=0,
        maximum=1000,
        note=_("From the fire road to the window sill of the top storey."),
    ),
    Field(
        "room_height",
        LENGTH,
        _("Height of the highest room"),
        above=0,
        maximum=1000,
        note=_("From the floor to the highest point of the roof or ceiling."),
    ),
    Field("width", LENGTH, _("Width of the building"), above=0, maximum=1e4),
    Field(
        "roof_openings",
        "flag",
        _("Roof openings"),
        default=False,
        note=_("Vents or roof lights of at least 2.5% of the footprint."),
    ),
    Field("corridor", LENGTH, _("Length of the corridor"), above=0, note=_("For flats.")),
    Field("kind", "choice", _("Special kind of building"), choices=tuple(_KINDS), labels=_KINDS),
    Field("seats", "count", _("Seats"), minimum=1),
    Field(
        "car_park_volume",
        VOLUME,
        _("Volume of a car park in the building"),
        above=0,
        typical=(200, 5e6),
        note=_("Of its largest fire compartment."),
    ),
    Field("frame", "choice", _("Load-bearing frame"), choices=tuple(_FRAMES), labels=_FRAMES),
    Field("combustible_envelope", "flag", _("Combustible envelope"), default=False),
    Field("noncombustible", "flag", _("Non-combustible structure and insulation"), default=False),
    Field("rural", "flag", _("In the countryside"), default=False),
    Field(
        "nozzle",
        "choice",
        _("Valve and nozzle tip"),
        choices=tuple(DATA["h7"]),
        note=_("By default DN50/13, or a larger one where that does not serve."),
    ),
    Field(
        "hose_length",
        LENGTH,
        _("Hose length"),
        default=20.0,
        above=0,
        maximum=DATA["hose"]["longest"],
    ),
)
OWN = (
    Field(
        "indoor_jets",
        "count",
        _("Engineer's own number of jets"),
        minimum=0,
        maximum=20,
        note=_("0 if the building needs no indoor hydrants."),
    ),
    Field("indoor_flow", FLOW, _("Engineer's own flow of one jet"), above=0, typical=(2e-4, 0.02)),
    Field(
        "indoor_pressure",
        PRESSURE,
        _("Engineer's own pressure at a hydrant"),
        above=0,
        typical=(5e4, 8e5),
    ),
    Field("jet_height", LENGTH, _("Engineer's own compact jet"), above=0, maximum=100),
    Field("indoor_duration", TIME, _("Engineer's own indoor duration"), above=0, typical=_HOURS),
    Field("car_park_jets", "count", _("Engineer's own number of jets in the car park"), minimum=1),
    Field(
        "car_park_flow",
        FLOW,
        _("Engineer's own flow of one jet in the car park"),
        above=0,
        typical=(2e-4, 0.02),
    ),
    Field("outdoor_flow", FLOW, _("Engineer's own outdoor flow"), minimum=0, maximum=2),
    Field("outdoor_duration", TIME, _("Engineer's own outdoor duration"), above=0, typical=_HOURS),
    Field("refill_time", TIME, _("Engineer's own refill time"), above=0, typical=(3600.0, 4e5)),
)
#: These bear only on a network.
SYSTEM = (
    Field(
        "car_park_zones",
        "text",
        _("Zones of the car park"),
        many=True,
        note=_("The hydrants of these zones take the car park's figures."),
    ),
    Field(
        "outdoor_supply",
        "choice",
        _("Outdoor fire water"),
        choices=tuple(_SUPPLIES),
        labels=_SUPPLIES,
        note=_("By default from the pumps, if outdoor hydrants are drawn."),
    ),
    Field(
        "stand_alone",
        "flag",
        _("The tank serves this building alone"),
        note=_("It may then be a single tank (H.1.5.6)."),
    ),
    Field("shared_system", "flag", _("Pipes shared with domestic water"), default=False),
)
