"""How much a report shows, and the traits by which plugins arrange it."""

from dataclasses import dataclass

#: The trait of a method whose readers expect no table of nodes beside the worksheet.
SHEET_ALONE = "sheet_alone"
#: The trait of a standard that gives a reviewer's checklists.
CHECKLISTS = "checklists"


@dataclass(frozen=True)
class Layout:
    """The choices that the sections of a report share."""

    units: str
    #: Whether the pipes that carry no water are listed.
    dry_pipes: bool = False
    #: Whether it is a dossier, and not the terminal's printout.
    paged: bool = False
    #: Whether it has only what a reviewer needs to follow the governing scenarios.
    short: bool = False
