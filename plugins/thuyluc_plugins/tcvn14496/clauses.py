"""The ledger of TCVN 14496:2025: each clause on hydraulics or layout, and its fate."""

from collections.abc import Set
from functools import partial

from thuyluc.api import Clause, _
from thuyluc_plugins.tcvn14496.figures import TITLE

_SCOPE = _("Goods that the standard does not cover, and packing areas: they are judgements.")
_RACKS = _("The racks, their flues and their barriers: they are on the drawings.")
_HEADS = _("The heads' tested intensity and orifice: they are in the makers' data.")
_REST = _(
    "The rules of TCVN 7336 for layout, pipework and the pump room: they are on the drawings."
)
_PLAN = _("x and y of the heads")
_clause = partial(Clause, TITLE)

_ALWAYS = (
    _clause("1.2, 4.5", _("Scope"), outside=_SCOPE),
    _clause(
        "4.7, 4.8",
        _("Water for heads, curtains and hydrants together, for 60 minutes"),
        checks=("tcvn14496-duration", "tcvn-volume"),
    ),
    _clause(
        "4.9",
        _("The supply gives the calculated flow and pressure"),
        checks=("supply-margin", "supply-flow", "sink-pressure"),
    ),
    _clause("4.9", _("The other rules of TCVN 7336"), outside=_REST),
    _clause(
        "4.11",
        _("Indoor hydrants, as in Table H.6 of QCVN 10"),
        checks=("tcvn14496-hydrants", "qcvn10-jets"),
        needs=_("The key building"),
    ),
    _clause(
        "4.19, 4.21",
        _("A curtain of one line up to 5 m wide, or else of two"),
        checks=("tcvn14496-curtain", "tcvn-curtain"),
    ),
)
_ROOF = (
    _clause(
        "5.2",
        _("0.9 m from the heads to the goods"),
        checks=("storage-clearance",),
        needs=_("The elevation of the floor"),
    ),
    _clause("5.3, 5.10", _("Every head in 90 m² flows"), checks=("tcvn14496-area",)),
    _clause(
        "5.4",
        _("Heads 2 to 3.5 m apart, or 3 m in a room over 9.1 m"),
        checks=("tcvn14496-spacing", "tcvn14496-least-spacing"),
        needs=_PLAN,
    ),
    _clause(
        "5.5",
        _("A response time index of at most 45"),
        checks=("tcvn14496-rti",),
        needs=_("Response time index"),
    ),
    _clause("5.6", _("Flow of the governing head"), checks=("tcvn14496-head-flow",)),
    _clause("5.8", _("K of at least 1.26"), checks=("tcvn14496-k",)),
    _clause("5.8, 5.9", _("Tested intensity of the heads"), outside=_HEADS),
    _clause(
        "5.11",
        _("Over 1 MPa only in equipment that is made for it"),
        checks=("tcvn-head-pressure-churn", "sink-rating"),
    ),
    _clause(
        "5.12, 5.13",
        _("No solid shelves; 7.5 m of goods on wooden or plastic pallets"),
        checks=("tcvn14496-shelves", "tcvn14496-pallets"),
    ),
    _clause("5.13", _("Special racks for such pallets"), outside=_RACKS),
)
_IN_RACKS = (
    _clause(
        "6.2",
        _("Roof heads 2 m apart where the racks carry the roof"),
        checks=("tcvn14496-spacing",),
        needs=_PLAN,
    ),
    _clause(
        "6.6",
        _("Intensity and area at the roof"),
        checks=("tcvn14496-intensity", "tcvn14496-area", "tcvn14496-flow"),
    ),
    _clause(
        "6.8",
        _("In-rack heads at 0.1 to 1 MPa, each over 3 m²"),
        checks=("rack-pressure", "rack-head-area", "sink-pressure"),
    ),
    _clause(_("Table {number}", number=4), _("Orifice of the in-rack heads"), outside=_HEADS),
    _clause(
        _("6.10, 6.13, Tables 5 and 6"),
        _("Flow of the in-rack heads, with that of the roof"),
        checks=("rack-flow", "rack-heads", "rack-width"),
    ),
    _clause(
        "6.14", _("Goods above the top barrier"), checks=("tcvn14496-top", "tcvn14496-top-roof")
    ),
    _clause(
        "6.15, 6.16",
        _("Heads under barriers at most 4.5 m apart"),
        checks=("rack-levels", "rack-barriers"),
    ),
    _clause("6.15, 6.16", _("Fixed racks, with solid barriers"), outside=_RACKS),
)


def ledger(with_racks: Set[bool]) -> list[Clause]:
    """The clauses for designs without in-rack heads, with them, or of both kinds."""
    return [*_ALWAYS, *_ROOF * (False in with_racks), *_IN_RACKS * (True in with_racks)]
