"""The ledger of NFPA 13 (2025): each clause on hydraulics, layout or storage, and its fate."""

from collections.abc import Sequence
from functools import partial

from thuyluc.api import LENGTH, Clause, Text, Values, _
from thuyluc_plugins.nfpa13.figures import FIGURES, exceeds, us

_LAYOUT = _("Where heads stand against walls, ceilings and obstructions: it is on the drawings.")
_CHOICE = _("The class of the hazard, and the facts that the criteria state: they are judgements.")
_TIME = _("The time that water takes to reach the heads of a dry system: the flow here is steady.")
_OTHER = _("Other design methods: their figures must be given as the engineer's own.")
_PLAN = _("x and y of the heads")
_HAZARD = _("The hazard")

_clause = partial(Clause, "NFPA 13 (2025)")


def _table(number: str) -> Text:
    return _("Table {number}", number=number)


_ALWAYS = (
    _clause("4.3", _("Class of the hazard"), outside=_CHOICE),
    _clause(
        "4.4.1",
        _("Floor area that one riser serves"),
        checks=("system-area",),
        needs=_("The hazard, and the heads' coverage or positions"),
    ),
    _clause("9.5.2.1.1", _("A head's area is S × L"), checks=("coverage",), needs=_PLAN),
    _clause("10.2.4.2", _("Largest area per head"), checks=("head-area",), needs=_HAZARD),
    _clause("10.2.4.2", _("Widest spacing of heads"), checks=("spacing",), needs=_PLAN),
    _clause("9.5, 10.2", _("Distances to walls, ceilings and obstructions"), outside=_LAYOUT),
    _clause("10.3, 11", _("Limits of sidewall and extended-coverage heads"), outside=_OTHER),
    _clause("10.2.6.4", _("Heads at least 6 ft apart"), checks=("least-spacing",), needs=_PLAN),
    _clause(
        _table("19.2.3.1.1"),
        _("Density and design area of the hazard"),
        checks=("density", "area", "own-density", "own-area"),
    ),
    _clause(
        _("19.1.6, Table 19.2.3.1.2"),
        _("Hose allowance and duration"),
        checks=("hose", "duration"),
        needs=_HAZARD,
    ),
    _clause("19.2.2, 28.5", _("Pipe schedules, beyond their calculator"), outside=_OTHER),
    _clause(
        "19.2.3.2",
        _("Changes to the area for slope, dry pipe, concealed spaces and quick response"),
        checks=("area", "head-count", "ceiling-height", "ceiling-slope"),
    ),
    _clause("19.2.3.2", _("Whether those conditions hold in the building"), outside=_CHOICE),
    _clause(
        "19.2.3.2.2.2", _("No quick-response heads in extra hazard"), checks=("quick-response",)
    ),
    _clause(
        "19.2.3.2.5.1",
        _("K11.2 or more over 30 ft, from ordinary hazard group 2"),
        checks=("high-ceiling-k",),
    ),
    _clause(
        "19.2.3.2.7.1",
        _("A smaller area for extra hazard, only up to 30 ft"),
        checks=("area", "large-k"),
    ),
    _clause("19.2.3.4, 19.3.2, 19.3.3", _("Chutes, exposures and water curtains"), outside=_OTHER),
    _clause("28.2.1.2", _("Steel from 1 in; copper and plastic from ¾ in"), checks=("pipe-size",)),
    _clause(
        "28.2.2, 28.2.3",
        _("Friction, and the equivalent lengths of fittings"),
        checks=("supply-margin", "supply-flow", "sink-pressure"),
    ),
    _clause(
        "28.2.4, 28.2.4.5",
        _("Size, shape and position of the design area"),
        checks=("area", "head-count", "area-shape", "area-in-one-piece"),
    ),
    _clause("28.2.4.2.5", _("Flow of at least density × area"), checks=("total-flow",)),
    _clause("28.2.4.7.1", _("Density at every head"), checks=("density",)),
    _clause("28.2.4.9.1", _("Whether an orifice plate serves to balance"), outside=_CHOICE),
    _clause("28.2.4.11", _("7 psi at every head"), checks=("head-pressure",)),
    Clause(
        "NFPA 22 (2018)",
        "4.1",
        _("Water for the whole duration"),
        checks=("water-volume",),
    ),
)
_HIGH_CEILING = (
    _clause(
        "19.2.3.2.5.1",
        _("No sidewall heads over 30 ft, from ordinary hazard group 1"),
        checks=("high-ceiling-sidewall",),
        needs=_("Each head's orientation"),
    ),
)
_DRY = (
    _clause("8.2.1", _("No gridded dry systems"), checks=("dry-grid",)),
    _clause("8.2.3", _("Size and delivery time of a dry system"), outside=_TIME),
    _clause(_table("28.2.4.8.1"), _("C of dry steel pipe"), checks=("dry-c",)),
)


_WALLS = _("Walls, doors and the heads' listing: they are on the drawings and in the makers' data.")
_ROOMS = (
    _clause(
        "19.2.3.3",
        _("All the heads of a room, or 5 in a corridor"),
        checks=("room-heads", "density"),
    ),
    _clause("19.2.3.3.2–19.2.3.3.5", _("Rated walls and self-closing doors"), outside=_WALLS),
)
_RESIDENTIAL = (
    _clause(
        "19.3.1",
        _("4 residential heads, at their listed flow and 0.1 gpm/ft²"),
        checks=("room-heads", "density", "listed-flow"),
    ),
    _clause("19.3.1", _("Use and position of residential heads"), outside=_WALLS),
)


def ledger(criteria: Sequence[Values] | None) -> list[Clause]:
    """The clauses that bear on scenarios with these criteria; with `None`, all of them."""
    if criteria is None:
        return [*_ALWAYS, *_HIGH_CEILING, *_DRY, *_ROOMS, *_RESIDENTIAL]
    rule = FIGURES["high_ceiling"]
    is_high = any(
        one["hazard"] in rule["no_sidewall"]
        and exceeds(one["ceiling_height"] or 0.0, us(rule["over"], LENGTH))
        for one in criteria
    )
    is_dry = any(one["system"] not in ("wet", "deluge") for one in criteria)
    designs = {one["design"] for one in criteria}
    special = (
        *_ROOMS * bool(designs & {"room", "corridor"}),
        *_RESIDENTIAL * ("residential" in designs),
    )
    return [*_ALWAYS, *_HIGH_CEILING * is_high, *_DRY * is_dry, *special]
