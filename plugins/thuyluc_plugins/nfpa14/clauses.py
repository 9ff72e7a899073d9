"""The ledger of NFPA 14 (2016): each clause on hydraulics, and its fate."""

from functools import partial

from thuyluc.api import Clause, _

_DRAWINGS = _("Where hose valves and connections stand, and their drains: it is on the drawings.")
_CHOICE = _("The class, and whether the building is sprinklered throughout: they are judgements.")
_SOURCE = _("A source with a type")
_clause = partial(Clause, "NFPA 14 (2016)")

LEDGER = (
    _clause("5", _("Class and type of the system"), outside=_CHOICE),
    _clause("7.2.1, 7.2.2", _("At most 350 psi"), checks=("standpipe-most",), needs=_SOURCE),
    _clause(
        "7.2.3",
        _("Regulators over 175 psi, or over 100 psi at a hose station"),
        checks=("standpipe-regulator",),
        needs=_SOURCE,
    ),
    _clause("7.3–7.5", _("Number, position and joining of standpipes"), outside=_DRAWINGS),
    _clause("7.6", _("Least sizes of risers and branches"), checks=("standpipe-size",)),
    _clause(
        "7.7.1, 7.7.2, 7.12.3",
        _("The demand from each fire department connection"),
        checks=("standpipe-connection",),
        needs=_("The nodes of the connections"),
    ),
    _clause(
        "7.8.1, 8.3.1",
        _("Least pressure at an outlet, after the valve's loss"),
        checks=("standpipe-pressure", "supply-margin", "supply-flow"),
    ),
    _clause(
        "7.10",
        _("Flow of each standpipe, for each floor where one ends, up to the cap"),
        checks=("standpipe-flow", "standpipe-floor", "standpipe-searched"),
    ),
    _clause(
        "7.10.1.3",
        _("The sprinklers' flow, in a partly sprinklered building"),
        checks=("standpipe-sprinklers",),
    ),
    _clause("9.2", _("Water for 30 minutes"), checks=("water-volume",)),
)
