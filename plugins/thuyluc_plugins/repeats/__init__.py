"""A typical floor, drawn once and repeated up its risers."""

from collections.abc import Callable
from typing import Any

from thuyluc.api import LENGTH, Draft, Field, Inspector, Row, Section, Setting, _, hookimpl

FIELDS = (
    Field(
        "floor",
        "text",
        _("Typical floor"),
        required=True,
        note=_("What the ids of its nodes begin with, with its number: F2 for F2-A1."),
    ),
    Field(
        "first",
        "count",
        _("First floor of new risers"),
        minimum=0,
        note=_(
            "Only for a further pressure zone. No riser then joins this floor to the one before."
        ),
    ),
    Field("last", "count", _("Last floor"), required=True, minimum=0, maximum=999),
    Field(
        "height",
        LENGTH,
        _("Floor-to-floor height"),
        required=True,
        minimum=-100,
        maximum=100,
        note=_("Negative for basements, whose numbers rise downwards."),
    ),
    Field("zone", "text", _("Zone"), note=_("It replaces the zone of the sinks on these floors.")),
)


class Repeats(Inspector):
    """Adds the rows of each repeated floor as the project is read."""

    name = "repeats"
    label = _("Repeated floors")
    project_keys = {"repeats": Section(label, FIELDS)}

    def expand(self, draft: Draft, read: Callable[[Field, Row], Any], setting: Setting) -> None:
        from thuyluc_plugins.repeats.copies import with_copies
        from thuyluc_plugins.repeats.floors import read_floors

        before = len(draft.problems)
        floors = read_floors(draft, FIELDS, read)
        if len(draft.problems) == before:
            draft.root = with_copies(draft, floors, read, setting)


@hookimpl
def register_standards() -> list[Inspector]:
    return [Repeats()]
