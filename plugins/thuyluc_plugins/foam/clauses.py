"""The ledger of TCVN 7336:2021 on foam: clauses 5.7.18 to 5.7.24 and 6, and Annex C."""

from collections.abc import Set
from functools import partial

from thuyluc.api import Clause, _

_EQUIPMENT = _("Foam equipment, its place and its quality: they are on the drawings.")
_TIME = _("The time that foam takes to reach the generators: the flow here is steady.")
_ROOMS = _("Which room governs, and local application: they are judgements.")

_clause = partial(Clause, "TCVN 7336:2021")

_CONCENTRATE = (
    _clause("5.1.3", _("Duration of foam discharge"), checks=("foam-duration", "foam-water")),
    _clause("5.7.18, 5.7.21–5.7.24", _("Dosing and storing of concentrate"), outside=_EQUIPMENT),
    _clause(
        "5.7.19, 5.7.20, C.6",
        _("Concentrate for a fire, for the pipes, and as much again in reserve"),
        checks=("foam-concentrate-tank", "foam-concentrate"),
        needs=_("The concentration, and the concentrate held"),
    ),
)
_HIGH_EXPANSION = (
    _clause("6.3.1.2", _("The room fills within 10 minutes"), checks=("foam-fill-time",)),
    _clause(
        "6.3.1.2",
        _("Foam 1 m above the highest equipment"),
        checks=("foam-cover",),
        needs=_("The height of the equipment"),
    ),
    _clause(
        "6.3.1.11", _("At most 1 MPa in mains and distribution pipes"), checks=("foam-pressure",)
    ),
    _clause("6.3.1.3", _("Foam within 180 s"), outside=_TIME),
    _clause("6.3.1.4–6.3.1.6", _("The largest room; local application"), outside=_ROOMS),
    _clause(
        "6.3.1.7, 6.3.1.9–6.3.1.11, 6.3.2",
        _("Strainers, spare generators, galvanised pipe, and where generators stand"),
        outside=_EQUIPMENT,
    ),
    _clause(
        "6.3.1.8, C.3, C.4",
        _("Enough generators, and at least two"),
        checks=("foam-generators", "foam-generator-flow"),
    ),
)


def ledger(made: Set[str] | None) -> list[Clause]:
    """The clauses that bear on a project that `made` these checks; with `None`, all of them."""
    if made is None or "foam-generators" in made:
        return [*_CONCENTRATE, *_HIGH_EXPANSION]
    return [] if made.isdisjoint({"foam-concentrate", "foam-concentrate-tank"}) else [*_CONCENTRATE]
