"""The design point of a hazard, with the adjustments of NFPA 13 (2025) 19.2.3.2.

Each adjustment acts on the result of the one before. Reductions come first, so that an increase
also applies to the minimum area of a reduction. Concealed spaces come last.
"""

from thuyluc.api import (
    AREA,
    DENSITY,
    LENGTH,
    SHARE,
    Check,
    Measure,
    Paragraph,
    Text,
    Values,
    Working,
    _,
)
from thuyluc_plugins.nfpa13.fields import LABELS, SYSTEMS
from thuyluc_plugins.nfpa13.figures import CLAUSES, FIGURES, exceeds, us


class DesignPoint:
    """The density, area and least number of heads that the standard asks of a hazard."""

    def __init__(self, values: Values, working: Working) -> None:
        self._values, self._working = values, working
        self._row = FIGURES["hazards"][values["hazard"]]
        self.density, self.area = us(self._row["density"], DENSITY), us(self._row["area"], AREA)
        self.min_heads = 1
        #: The names of the adjustments that were made, in their order.
        self.adjustments: list[str] = []
        self._concealed_density = us(self._row["concealed_density"], DENSITY)
        if values["quick_response"]:
            self._quick_response()
        if heads := [name for name in ("high_temperature", "large_k") if values[name]]:
            self._extra_hazard_heads(heads[0])
        self._high_ceiling()
        if values["sloped_ceiling"]:
            self._scale("sloped_ceiling", LABELS["sloped_ceiling"], FIGURES["slope"])
        if values["system"] in FIGURES["delay"]["systems"]:
            self._scale("system", SYSTEMS[values["system"]], FIGURES["delay"])
        if values["concealed_spaces"]:
            self._concealed_spaces()

    def _quick_response(self) -> None:
        rule, height = FIGURES["quick_response"], self._values["ceiling_height"]
        highest = us(rule["highest_ceiling"], LENGTH)
        if self._values["system"] != "wet" or self._row["class"] not in rule["classes"]:
            why = _("it is for wet systems of light or ordinary hazard only")
        elif height is None:
            why = _("ceiling_height is not given")
        elif exceeds(height, highest):
            why = _("the ceiling is higher than {height}", height=highest)
        else:
            less = self._working.step(
                None,
                _("Reduction for quick-response heads ({clause})", clause=CLAUSES["adjustments"]),
                "r = min({percent} - {percent_per_foot} * H, {most_percent})".format(**rule),
                SHARE,
                "%",
                H=Measure(height, LENGTH, "ft"),
            )
            self._adjust("quick_response", LABELS["quick_response"], "A_0 * (1 - r)", r=less)
            self.min_heads = rule["least_heads"]
            return
        self._decline("quick_response", why)

    def _extra_hazard_heads(self, name: str) -> None:
        rule = FIGURES["extra_hazard_heads"]
        if self._row["class"] != "extra":
            self._decline(name, _("it is for extra hazard only"))
            return
        height, highest = self._values["ceiling_height"], us(rule["highest_ceiling"], LENGTH)
        if height is None or exceeds(height, highest):
            why = _("the ceiling is higher than {height}", height=highest)
            why = why if height else _("ceiling_height is not given")
            self._decline(name, why, "extra_hazard_heads")
            return
        expression = f"max({rule['area_factor']} * A_0, A_min)"
        self._adjust(name, LABELS[name], expression, A_min=us(rule["least_area"], AREA))

    def _high_ceiling(self) -> None:
        height, rules = self._values["ceiling_height"], self._row["high_ceiling"]
        if height is None:
            if rules:
                self._assume_ceiling(us(rules[0]["over"], LENGTH))
            return
        if not (passed := [rule for rule in rules if exceeds(height, us(rule["over"], LENGTH))]):
            return
        rule = passed[-1]
        cause = _("Ceiling higher than {height}", height=us(rule["over"], LENGTH))
        if "density" in rule:
            least = self._concealed_density = us(rule["density"], DENSITY)
            self._set_density(cause, "max(D_0, D_min)", D_min=least)
        if "area_factor" in rule:
            self._scale("ceiling_height", cause, rule)
        else:
            self.adjustments.append("ceiling_height")

    def _assume_ceiling(self, highest: Measure) -> None:
        said = _("No ceiling height is given: it is taken to be {height} or less.", height=highest)
        self._working.blocks.append(Paragraph(said, "warn"))
        label, clause = LABELS["ceiling_height"], CLAUSES["adjustments"]
        advice = _("Give ceiling_height: a higher ceiling raises the density or the area.")
        self._working.checks.append(
            Check("ceiling-height", label, None, "<=", highest, clause, advice=advice)
        )

    def _concealed_spaces(self) -> None:
        cause, before = LABELS["concealed_spaces"], self.area
        forced = us(FIGURES["concealed"]["area"], AREA)
        self._adjust("concealed_spaces", cause, "max(A_0, A_min)", A_min=forced)
        least = self._concealed_density
        self._set_density(cause, "max(D_min, D_0 * A_0 / A)", D_min=least, A_0=before, A=self.area)
        if exceeds(self.density.value, least):
            said = _(
                "The table's lower density is not taken in full, so that concealed spaces do not "
                "lessen the flow."
            )
            self._working.blocks.append(Paragraph(said))

    def _scale(self, name: str, cause: Text, rule: Values) -> None:
        self._adjust(name, cause, f"{rule['area_factor']} * A_0")

    def _adjust(self, name: str, cause: Text, expression: str, **terms: Measure) -> None:
        label = _("{cause}: area ({clause})", cause=cause, clause=CLAUSES["adjustments"])
        equation = f"A = {expression}"
        self.area = self._working.step(None, label, equation, AREA, A_0=self.area, **terms)
        self.adjustments.append(name)

    def _set_density(self, cause: Text, expression: str, **terms: Measure) -> None:
        label = _("{cause}: density ({clause})", cause=cause, clause=CLAUSES["adjustments"])
        equation = f"D = {expression}"
        self.density = self._working.step(None, label, equation, DENSITY, D_0=self.density, **terms)

    def _decline(self, name: str, why: Text, clause: str = "adjustments") -> None:
        warning = _(
            "{cause}: the area is not reduced, since {why} ({clause}).",
            cause=LABELS[name],
            why=why,
            clause=CLAUSES[clause],
        )
        self._working.warnings.append(warning)
        self._working.blocks.append(Paragraph(warning, "warn"))
