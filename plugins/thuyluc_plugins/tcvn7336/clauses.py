"""The ledger of TCVN 7336:2021: each clause on hydraulics, layout, pumps or storage, and its fate.

Clauses 4, 7, 8 and 9, on alarms, controls and power, bear on none of these. Clause 6 and Annex C
are in the plugin `foam`.
"""

from functools import partial

from thuyluc.api import Clause, Network, _

_CHOICE = _("The group, the agent and the type of system: they are judgements.")
_LAYOUT = _("Where heads stand against walls, ceilings and obstructions: it is on the drawings.")
_HEADS = _(
    "Temperature, response and spray of the heads, and spares: they are in the makers' data."
)
_PIPING = _("Valves, second feeds, drains, slopes, hangers and tests: they are on the drawings.")
_TIME = _("The time that water takes to reach the heads of a dry system: the flow here is steady.")
_SUPPLY = _("Jockey pump, pressure vessel and the fittings of tanks: they are on the drawings.")
_ROOM = _("The pump room, its pipework and its fittings: they are shown on the drawings.")
_CURTAIN = _("What a water curtain protects, and how it is started: it is on the drawings.")
_PLAN = _("x and y of the heads")
_GROUP = _("The group")
_SOURCE = _("A source with a type")
_DEMAND = ("supply-margin", "supply-flow", "sink-pressure", "sink-flow", "vapour-pressure", "crest")

_clause = partial(Clause, "TCVN 7336:2021")

_ALWAYS = (
    _clause(_("1.2, 1.3, 5.2.1, Annex A"), _("Scope, and choice of the group"), outside=_CHOICE),
    _clause(
        _("5.1.3, 5.2.2, Tables 1 to 3"),
        _("Intensity, flow, design area and duration, for the height of room or store"),
        checks=("tcvn-group", "tcvn-intensity", "tcvn-flow", "tcvn-area", "tcvn-duration"),
        needs=_GROUP,
    ),
    _clause(
        _("Table 1, note 5"),
        _("Less flow for a smaller protected area"),
        checks=("tcvn-protected-area",),
    ),
    _clause(
        _("Table 1, note 4; Table 2, note 2"),
        _("Height of a room with skylights; the agent for rubber and plastics"),
        outside=_CHOICE,
    ),
    _clause(_("Annex A, note 4"), _("Fire load of the group"), checks=("tcvn-fire-load",)),
    _clause(
        "5.1.4",
        _("At most 1 MPa at a head"),
        checks=("tcvn-head-pressure", "tcvn-head-pressure-churn", "tcvn-head-pressure-jockey"),
    ),
    _clause("5.1.9", _("One type of head in a room"), checks=("tcvn-head-type",)),
    _clause("5.1.10, 5.1.12", _("Makers' limits for the heads; spare heads"), outside=_HEADS),
    _clause("5.1.11", _("Clearance below the heads"), outside=_LAYOUT),
    _clause(
        "5.5.3",
        _("A supply ring no smaller than the feeds to the control units"),
        checks=("tcvn-ring-size",),
    ),
    _clause("5.5.3–5.5.11", _("Sections of a ring, drains, valves and slopes"), outside=_PIPING),
    _clause(
        "5.5.12",
        _("At most 1 MPa in mains and distribution pipes"),
        checks=("tcvn-pipe-pressure",),
        needs=_SOURCE,
    ),
    _clause(
        "5.5.14, 5.6.5",
        _("Pipes, joints and valves made for the highest pressure"),
        checks=("pipe-rating", "sink-rating", "device-rating"),
        needs=_SOURCE,
    ),
    _clause("5.5.13, 5.5.18–5.5.31", _("Pressure test, hangers and sleeves"), outside=_PIPING),
    _clause("5.6", _("Place and fittings of the control units"), outside=_PIPING),
    _clause(
        "5.7.2, 5.8.1, B.2, B.3.9–B.3.13",
        _("The supply gives the calculated flow and pressure"),
        checks=_DEMAND,
    ),
    _clause("5.7.4–5.7.12", _("Standing pressure; a reserve kept for fire"), outside=_SUPPLY),
    _clause("5.7.13", _("Two tanks for more than 1,000 m³"), checks=("tcvn-two-tanks",)),
    _clause("B.1.9", _("At most 10 m/s in pipes"), checks=("tcvn-velocity",)),
    _clause(
        "B.3.7, B.3.8, B.3.15, B.3.16",
        _("Water for heads, curtains and hydrants together, for the heads' duration"),
        checks=("tcvn-volume",),
    ),
    _clause(
        "B.3.14",
        _("At most 1 MPa at the control unit"),
        checks=("tcvn-control-pressure", "tcvn-control-pressure-churn"),
        needs=_("A device of type control-valve"),
    ),
)
_PUMPS = (
    _clause(
        "5.8.2",
        _("A standby pump that matches the duty pump"),
        checks=(
            "pump-standby",
            "pump-standby-flow",
            "pump-standby-pressure",
            "pump-standby-supply",
        ),
        needs=_("A pump marked standby"),
    ),
    _clause("5.8.3–5.8.20, 5.8.22–5.8.31", _("Pump room, inlets and fuel"), outside=_ROOM),
    _clause(
        "5.8.21",
        _("Two suction lines, each for the whole flow"),
        checks=("pump-suction-lines", "pump-suction-line-velocity", "pump-suction-line-pressure"),
        needs=_("Both suction lines, as pipes"),
    ),
    _clause(
        "B.1.9",
        _("At most 2.8 m/s in suction pipes"),
        checks=("pump-suction-velocity",),
        needs=_("The suction pipe, or suction_bore"),
    ),
)
#: Further clauses, by the role of the sinks that they are about.
_BY_ROLE = {
    "sprinkler": (
        _clause(
            _("Table {number}", number=1),
            _("Widest spacing of heads"),
            checks=("tcvn-spacing",),
            needs=_PLAN,
        ),
        _clause("5.2.3", _("At most 800 heads in a section"), checks=("tcvn-section-heads",)),
        _clause("5.2.4–5.2.9, 5.4", _("Water within 180 s in dry pipe"), outside=_TIME),
        _clause("5.2.11–5.2.16", _("Heads against beams, ceilings and ducts"), outside=_LAYOUT),
        _clause("5.2.17–5.2.21", _("Temperature, response and orientation"), outside=_HEADS),
        _clause(
            "5.2.22", _("Heads at least 1.5 m apart"), checks=("tcvn-least-spacing",), needs=_PLAN
        ),
        _clause("5.2.22", _("Distance from heads to walls"), outside=_LAYOUT),
        _clause("5.2.24", _("Two feeds to each section"), outside=_PIPING),
        _clause(
            "B.3.1, B.3.2, B.3.5",
            _("Flow and number of the open heads"),
            checks=("tcvn-flow", "tcvn-heads", "coverage"),
        ),
    ),
    "drencher": (
        _clause(
            _("B.3.6; Table 1, notes 1, 6 and 8"),
            _("All the drenchers of a section flow, at the table's intensity"),
            checks=("tcvn-drencher-section", "tcvn-intensity", "tcvn-flow"),
        ),
    ),
    "curtain": (
        _clause(
            "5.3.2.4–5.3.2.6",
            _("1 L/s for each metre of curtain, or two lines of 0.5"),
            checks=("tcvn-curtain", "tcvn-curtain-gap", "tcvn-curtain-wall"),
        ),
        _clause(
            "5.3.2.1–5.3.2.3, 5.3.2.5–5.3.2.8",
            _("Where two lines are needed; walls, clear space and starting"),
            outside=_CURTAIN,
        ),
    ),
    "hose": (
        _clause(
            "5.2.23",
            _("At most 0.4 MPa at a flowing hydrant"),
            checks=("tcvn-hydrant-pressure",),
            needs=_("A scenario that opens the hydrant"),
        ),
        Clause(
            "QCVN 10:2025/BCA",
            "H.2.6",
            _("At most 0.6 MPa at a hydrant at rest"),
            checks=("tcvn-hydrant-static", "tcvn-hydrant-static-jockey"),
            needs=_SOURCE,
        ),
    ),
}


def ledger(network: Network | None) -> list[Clause]:
    """The clauses that bear on a network; with `None`, all of them."""
    roles = [role for role in _BY_ROLE if network is None or role in network.sinks["role"]]
    # With no supply given, the demand is what the pumps will be chosen for.
    is_pumped = (
        network is None
        or not network.supply_known
        or any(element.role == "pump" for element in network.elements)
    )
    return [*_ALWAYS, *(one for role in roles for one in _BY_ROLE[role]), *_PUMPS * is_pumped]
