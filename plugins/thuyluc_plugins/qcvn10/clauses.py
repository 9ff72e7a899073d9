"""The ledger of QCVN 10:2025/BCA, Annex H: each clause on water, and what becomes of it."""

from functools import partial

from thuyluc.api import Clause, Result, _
from thuyluc_plugins.qcvn10.hydrants import INDOOR, OUTDOOR
from thuyluc_plugins.qcvn10.tables import STANDARD

_LAYOUT = _("Where the hydrants, valves and inlets stand: that is shown on the drawings.")
_STATED = _(
    "Which systems are needed, and the building's classes and volume: the engineer states them."
)
_SITE = _(
    "A settlement's or a whole site's water, and more than one fire: give your own outdoor flow."
)
_TANK = _(
    "The tank's feed pipe, inflow during a fire and drafting points: the engineer judges them."
)
_STATION = _(
    "The pumps' power and controls, and doing without a standby: the engineer judges them."
)
_SUPPLY = _("A known supply")

_clause = partial(Clause, STANDARD)
_GENERAL = (
    _clause(_("Annexes B, C; 2.3.2"), _("Buildings that need hydrants"), outside=_STATED),
    _clause("H.1.2.4, H.1.2.5, H.2.5", _("Volume behind fire walls"), outside=_STATED),
    _clause(
        "H.1.3.4, H.1.5.3, H.1.5.7, H.2.9",
        _("Reserve: each flow for its own duration, and more for a slow refill"),
        checks=("fire-reserve", "fire-reserve-filling", "qcvn10-volume"),
        needs=_("The tank's volume"),
    ),
    _clause("H.1.2.7, H.1.5.4, H.1.5.5, H.1.5.8, H.1.5.9", _("Feed of the tank"), outside=_TANK),
    _clause("H.1.5.6", _("Two tanks"), checks=("fire-reserve-tanks",)),
    _clause(
        "H.3.1", _("Standby pumps and suction lines"), checks=("pump-standby", "pump-suction-lines")
    ),
    _clause("H.3.2, H.3.3", _("Power, starting, and when no standby is needed"), outside=_STATION),
)
_INDOOR = (
    _clause(
        _("H.2.1–H.2.3, Tables H.5, H.6"),
        _("Number and flow of the jets, together with the other systems"),
        checks=("qcvn10-jets", "qcvn10-indoor-flow", "qcvn10-jet-flow", "qcvn10-searched"),
    ),
    _clause("H.2.4, H.2.11", _("Two jets at each point, from different risers"), outside=_LAYOUT),
    _clause(
        "H.2.6",
        _("Highest pressures at a hydrant, open and at no flow"),
        checks=("qcvn10-flowing-pressure", "qcvn10-static-pressure"),
        needs=_SUPPLY,
    ),
    _clause(
        _("H.2.7, Table H.7"),
        _("Compact jet"),
        checks=("qcvn10-jet-height",),
        needs=_("A nozzle of Table H.7"),
    ),
    _clause("H.2.8", _("Head tank, where the pumps have no automatic start"), outside=_STATED),
    _clause("H.2.12, H.2.13, H.2.15", _("Outlets, brigade inlets and feed pipes"), outside=_LAYOUT),
)
_OUTDOOR = (
    _clause(
        "H.1.1.2",
        _("Pressure in a low-pressure main"),
        checks=("qcvn10-outdoor-pressure", "qcvn10-shared-main"),
    ),
    _clause(_("H.1.2, Tables H.2–H.4"), _("Outdoor flow"), checks=("qcvn10-outdoor-flow",)),
    _clause(_("H.1.2.6, H.1.3.1, H.1.3.2, Table H.1"), _("Fires at once"), outside=_SITE),
    _clause("H.1.4.1, H.1.4.3, H.1.4.7", _("Feeds, valves and spacing"), outside=_LAYOUT),
    _clause("H.1.4.2", _("A ring, or a dead end of at most 200 m"), checks=("qcvn10-dead-end",)),
    _clause("H.1.4.5", _("Least size of the main"), checks=("qcvn10-main-size",)),
    _clause(
        "H.1.4.5",
        _("The flow arrives with any one section shut"),
        checks=("qcvn10-ring",),
        needs=_("A ring, and a known supply"),
    ),
)


def ledger(result: Result | None) -> list[Clause]:
    """The clauses that bear on a project; with `None`, all of them."""
    network = result and result.project.network
    roles = set(network.sinks["role"]) if network else set() if result else {INDOOR, OUTDOOR}
    return [*_GENERAL, *_INDOOR * (INDOOR in roles), *_OUTDOOR * (OUTDOOR in roles)]
