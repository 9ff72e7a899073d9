"""A rack warehouse with one set of pipes, and a scenario for each of NFPA and TCVN."""

from dataclasses import replace
from math import floor, sqrt
from typing import Any

from thuyluc.api import (
    K_FACTOR,
    LENGTH,
    SHARE,
    Field,
    Refusal,
    Setting,
    Starter,
    Values,
    Wording,
    _,
)
from thuyluc_plugins.starters.buildings.hall import BUILDING_FIELDS, draw_hall
from thuyluc_plugins.starters.buildings.site import LITRE, STANDARD, Heads, Site, length

_NFPA, _TCVN, _NFPA_METHOD = "nfpa13-storage", "tcvn14496", "nfpa13"
#: Both standards allow heads so far apart, in m. One riser serves at most so many m².
_SPACING, _SYSTEM_AREA = 3.0, 3700.0
#: The flow that sizes the pipes is that of a head at this pressure, in Pa.
_SIZING_PRESSURE = 1.5e5
_K_FACTORS = ("14", "16.8", "22.4", "25.2")


class Warehouse(Starter):
    """ESFR heads at the roof alone, by NFPA 13's table and by TCVN 14496's section 5."""

    name = "warehouse"
    label = _("A rack warehouse to NFPA and TCVN at once, with hydrants, pumps and tank.")
    fields = (
        length("length", _("Length of the building"), 60, 15, 400),
        length("width", _("Width of the building"), 42, 24, 120),
        length("height", _("Height at the eaves"), 11, 6.4, 13.7),
        Field("slope", SHARE, _("Slope of the roof"), default=0.05, minimum=0, maximum=0.33),
        length("storage_height", _("Storage height"), 9, 5.5, 12.5),
        Field(
            "commodity",
            "choice",
            _("Commodity"),
            default="IV",
            choices=("I", "II", "III", "IV", "CU", "CE", "EU", "EE"),
        ),
        Field("group", "choice", _("Hazard group"), default="5", choices=("5", "6")),
        Field(
            "k",
            "choice",
            _("K of the ESFR heads, in US units"),
            default="25.2",
            choices=_K_FACTORS,
            aliases={k: (str(round(float(k))),) for k in _K_FACTORS[1:]},
        ),
        Field(
            "pallet_material",
            "choice",
            _("Material of the pallets"),
            choices=("metal", "wood", "plastic"),
        ),
        *BUILDING_FIELDS,
    )

    def content(self, values: Values, setting: Setting, wording: Wording) -> dict[str, Any]:
        from thuyluc_plugins.starters.buildings.supply import with_supply

        registry = setting.registry
        for name, shelf in (
            (_NFPA, registry.standards),
            (_TCVN, registry.standards),
            (_NFPA_METHOD, registry.methods),
        ):
            if name not in shelf:
                raise Refusal(
                    _('There is no method "{name}".', name=name), registry.unknown("", [])
                )
        k = float(values["k"]) * K_FACTOR.factor("us")
        heads = Heads(
            round(k / K_FACTOR.factor("metric")), _SPACING, k * sqrt(_SIZING_PRESSURE) / LITRE
        )
        # Under this method the fittings are listed. They lose more than TCVN's usual 20%.
        site = Site(replace(setting, method=registry.methods[_NFPA_METHOD]), heads)
        ridge = values["height"] + values["slope"] * values["width"] / 2
        building = draw_hall(site, values, ridge, floor(_SYSTEM_AREA / _SPACING**2))
        top, stored = (site.number(height, LENGTH) for height in (ridge, values["storage_height"]))
        store = {"storage_height": stored, "floor_level": 0}
        nfpa = {"standard": _NFPA, "commodity": values["commodity"], **store, "ceiling_height": top}
        nfpa |= {"arrangement": "racks", "slope": f"{100 * values['slope']:g}%"}
        tcvn = {"standard": _TCVN, "group": values["group"], **store, "room_height": top}
        tcvn["pallet_material"] = values["pallet_material"]
        scenarios = [
            {"name": "NFPA", "open": "auto", "method": _NFPA_METHOD, "criteria": nfpa},
            {"name": "TCVN", "open": "auto", "method": STANDARD, "criteria": tcvn},
        ]
        content = site.content(wording.line(_("Warehouse")), building=building, scenarios=scenarios)
        content["defaults"]["sinks"] |= {"k": f"{values['k']} us", "orientation": "pendent"}
        content["options"]["local_losses"] = "fittings"
        return with_supply(site, content, wording)
