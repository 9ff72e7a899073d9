"""The ledger of NFPA 13 (2025) for storage: each clause on hydraulics or layout, and its fate."""

from collections.abc import Set
from functools import partial

from thuyluc.api import Clause, _

_GOODS = _("The commodity, its pallets and its containers: they are judgements.")
_LAYOUT = _("Where heads stand against walls, ceilings and obstructions: it is on the drawings.")
_TABLES = _("Tables that are not built in: the engineer gives their figures, and the source.")
_PLAN = _("x and y of the heads")
_clause = partial(Clause, "NFPA 13 (2025)")

_ALWAYS = (
    _clause("20.3", _("Class of the commodity"), outside=_GOODS),
    _clause("4.4.1", _("40,000 ft² of a store on one riser"), checks=("system-area",)),
    _clause(
        "20.9.1, 20.9.2",
        _("Slope and height of the ceiling"),
        checks=("storage-slope", "ceiling-slope", "head-height"),
    ),
    _clause(
        "20.9.6",
        _("Clearance from the heads to the goods"),
        checks=("storage-clearance",),
        needs=_("The storage height, and the elevation of the floor"),
    ),
    _clause("20–25", _("Source of the own figures"), checks=("own-source",)),
    _clause("20.13.1", _("A design runs 15 ft past its area"), outside=_LAYOUT),
    _clause(
        _("Table {number}", number="20.15.2.6"),
        _("Hose allowance and duration"),
        checks=("hose", "duration", "water-volume"),
    ),
    _clause(
        "28.2",
        _("The supply gives the calculated flow and pressure"),
        checks=("supply-margin", "supply-flow", "sink-pressure", "pipe-size"),
    ),
)
#: Further clauses, by the type of head; `None` is that of a listing.
_BY_TYPE: dict[str | None, tuple[Clause, ...]] = {
    "esfr": (
        _clause("14.2.2", _("ESFR heads on wet systems"), checks=("esfr-wet",)),
        _clause(
            "14.2.7, 14.2.8",
            _("Spacing and area of ESFR heads"),
            checks=("spacing", "least-spacing", "head-area", "least-head-area"),
            needs=_PLAN,
        ),
        _clause("14.2", _("Obstructions under ESFR heads"), outside=_LAYOUT),
        _clause("23.1.3", _("No solid shelves without in-rack heads"), checks=("storage-shelves",)),
        _clause("23.1.3", _("No open-top containers"), outside=_GOODS),
        _clause(
            "23.2.2, 23.2.3",
            _("4 heads on each of 3 lines, over 768 ft² or more"),
            checks=("head-count", "area-shape", "esfr-area", "own-heads", "own-lines"),
        ),
        _clause(
            _("Table {number}", number="23.3.1"),
            _("Pressure of ESFR heads"),
            checks=("head-pressure", "esfr-orientation", "own-pressure"),
        ),
        _clause(
            "23.4",
            _("Aisles and barriers for exposed expanded plastics"),
            checks=("esfr-aisle", "esfr-barriers"),
        ),
    ),
    "cmsa": (
        _clause(
            "13.2.4, 13.2.5",
            _("Spacing and area of CMSA heads"),
            checks=("spacing", "least-spacing", "head-area", "least-head-area"),
            needs=_PLAN,
        ),
        _clause("22", _("Number and pressure of CMSA heads"), outside=_TABLES),
        _clause("22.1.5.1", _("Pressure under open wood joists"), checks=("cmsa-joists",)),
        _clause("28.2.4.3", _("Shape of a CMSA design area"), checks=("head-count", "area-shape")),
    ),
    "spray": (
        _clause("21", _("Density and area for storage"), outside=_TABLES),
        _clause("21.1.2–21.1.4", _("Least K for the density"), checks=("storage-k",)),
    ),
    "racks": (
        _clause("25", _("Number, pressure and position of in-rack heads"), outside=_TABLES),
        _clause(
            "28.2.5.2",
            _("In-rack heads flow with the roof's"),
            checks=("rack-heads", "rack-levels"),
        ),
    ),
    None: (_clause("20–25", _("Conditions of a listing"), outside=_TABLES),),
}
_BY_TYPE["cmsa-extended"] = _BY_TYPE["cmsa"][1:2]


def ledger(kinds: Set[str | None] | None) -> list[Clause]:
    """The clauses for some types of head; with `None`, all of them."""
    own = (
        one for kind, listed in _BY_TYPE.items() if kinds is None or kind in kinds for one in listed
    )
    return list(dict.fromkeys([*_ALWAYS, *own]))
