"""The room, corridor and residential designs: NFPA 13 (2025) 19.2.3.3 and 19.3.1."""

from dataclasses import replace

from thuyluc.api import DENSITY, Criteria, Measure, Paragraph, Refusal, Values, _
from thuyluc_plugins.nfpa13.figures import CLAUSES, FIGURES, us

#: The name of the search that serves all three.
SEARCH = "rooms"
RULES = FIGURES["designs"]
#: Each field that only some designs read, with those designs.
_ONLY_FOR = {
    "corridors": ("room",),
    "openings": ("room",),
    "small_rooms": ("residential",),
    "area": ("area",),
    "heads": ("area",),
    "concealed_spaces": ("area", "residential"),
}


def check_design(values: Values) -> None:
    """Refuse fields and hazards that do not go with the design method."""
    design, hazard = values["design"], values["hazard"]
    for name, designs in _ONLY_FOR.items():
        if values[name] and design not in designs:
            cause = _("{name} does not go with the design {design}.", name=name, design=design)
            raise Refusal(cause, _("Remove it, or set design to: {names}.", names=designs), name)
    if design == "residential" and hazard not in (None, "LH"):
        cause = _(
            "Residential heads are for dwellings and their corridors, which are light hazard."
        )
        raise Refusal(cause, _("Leave it out."), "hazard")
    if values["openings"] and hazard != "LH":
        cause = _(
            "Only light hazard may have unprotected openings ({clause}).", clause=CLAUSES["room"]
        )
        raise Refusal(cause, _("Protect them, or give both sides one room."), "openings")


def residential_heads(values: Values) -> int:
    """How many adjacent residential heads flow (19.3.1.1, 19.3.1.2)."""
    return int(RULES["residential_heads"][bool(values["concealed_spaces"])])


def residential_density(values: Values) -> float:
    """Their least density in m/s, beside their listed flow (19.3.1.3)."""
    return float(max(us(RULES["residential_density"], DENSITY).value, values["density"] or 0.0))


def by_design(criteria: Criteria, values: Values) -> Criteria:
    """The hazard's criteria, with rooms or adjacent heads in place of the design area."""
    working, design = criteria.working, values["design"]
    working.results["design"] = design
    if design == "residential":
        density = Measure(residential_density(values), DENSITY)
        said = _(
            "The {count} adjacent heads that need most flow, each at its listed flow or at "
            "{density} over its area, whichever is more ({clause}).",
            count=residential_heads(values),
            density=density,
            clause=CLAUSES["residential"],
        )
        working.blocks.append(Paragraph(said))
        working.results["residential_density"] = density
        # A head's area may be less than its coverage here, so `rooms` applies the density.
        return replace(criteria, area=0.0, density=0.0)
    said = _(
        "All the heads of the most demanding room flow; in a corridor with one row, {count}. The "
        "walls must resist fire for the whole duration, and the doors must close by themselves "
        "({clause}).",
        count=RULES["corridor_heads"],
        clause=CLAUSES["room"],
    )
    working.blocks.append(Paragraph(said, "warn"))
    return replace(criteria, area=0.0)
