"""A one-storey factory under a pitched roof, with sprinklers and indoor and outdoor hydrants."""

from typing import Any

from thuyluc.api import (
    FIRE_LOAD,
    LENGTH,
    SHARE,
    Field,
    Setting,
    Starter,
    Values,
    Wording,
    _,
)
from thuyluc_plugins.starters.buildings.hall import BUILDING_FIELDS, draw_hall
from thuyluc_plugins.starters.buildings.site import (
    HEADS,
    SECTION_HEADS,
    STANDARD,
    Site,
    heads_for,
    length,
)


class Factory(Starter):
    """A hall to TCVN 7336 and QCVN 10."""

    name = "factory"
    label = _("A whole factory to TCVN: sprinklers, hydrants, pumps and tank.")
    fields = (
        length("length", _("Length of the building"), 60, 15, 400),
        length("width", _("Width of the building"), 40, 12, 120),
        length("height", _("Height at the eaves"), 7, 4, 18),
        Field("slope", SHARE, _("Slope of the roof"), default=0.1, minimum=0, maximum=0.3),
        Field("group", "choice", _("Hazard group"), default="2", choices=tuple(HEADS)),
        Field("fire_load", FIRE_LOAD, _("Fire load"), above=0),
        *BUILDING_FIELDS,
    )

    def content(self, values: Values, setting: Setting, wording: Wording) -> dict[str, Any]:
        from thuyluc_plugins.starters.buildings.supply import with_supply

        ridge = values["height"] + values["slope"] * values["width"] / 2
        site = Site(setting, heads_for(setting, values["group"], ridge, values["fire_load"]))
        building, height = draw_hall(site, values, ridge, SECTION_HEADS), site.number(ridge, LENGTH)
        criteria = {"standard": STANDARD, "group": values["group"], "room_height": height}
        if values["fire_load"]:
            criteria["fire_load"] = site.number(values["fire_load"], FIRE_LOAD)
        scenarios = [{"name": wording.line(_("Sprinklers and hydrants")), "open": "auto"}]
        keys = {"building": building, "criteria": criteria, "scenarios": scenarios}
        return with_supply(site, site.content(wording.line(_("Factory")), **keys), wording)
