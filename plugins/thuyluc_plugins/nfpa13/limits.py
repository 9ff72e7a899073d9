"""The limits that depend on what is protected: those of a hazard, or another standard's."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from operator import truediv

from thuyluc.api import AREA, DENSITY, FLOW, LENGTH, TIME, Measure, Text, Values, _
from thuyluc_plugins.nfpa13.figures import CLAUSES, FIGURES, us


@dataclass(frozen=True)
class Limits:
    """A limit is `None` where it is not known. Its check is then not made."""

    hose: Measure | None = None
    duration: Measure | None = None
    head_area: Measure | None = None
    spacing: Measure | None = None
    least_spacing: Measure = field(default=us(FIGURES["heads"]["least_spacing"], LENGTH))
    system_area: Measure | None = None
    #: The slope that the design allows for.
    slope: float = truediv(*FIGURES["slope"]["over"])
    #: The clauses that differ from `CLAUSES`.
    clauses: Mapping[str, Text | str] = field(default_factory=dict)
    #: What to give, where a limit is not known; and where the heads stand on a slope.
    lacking: Text = field(default=_("Give hazard, for the standard's limit."))
    on_slope: Text = field(
        default=_(
            "The heads' elevations rise more than 2 in 12. If the ceiling does, set "
            "sloped_ceiling: the design area is then 30% larger."
        )
    )

    def clause(self, name: str) -> Text | str:
        """The clause of one of the rules."""
        return self.clauses.get(name) or CLAUSES[name]


def hazard_of(values: Values) -> str | None:
    """The hazard. Residential heads take the hose and the duration of light hazard (19.3.1.5)."""
    hazard: str | None = values["hazard"] or ("LH" if values["design"] == "residential" else None)
    return hazard


def table_duration(values: Values) -> Measure | None:
    """The duration from Table 19.2.3.1.2, or `None` if no hazard is given.

    The shorter of the table's two durations applies only if the alarms are monitored.
    """
    if not (hazard := hazard_of(values)):
        return None
    shorter, longer = FIGURES["hazards"][hazard]["minutes"]
    return Measure(60.0 * (shorter if values["monitored"] else longer), TIME)


def limits_of(values: Values, density: float) -> Limits:
    """The limits of the criteria's hazard, at a design density in m/s, or of the heads' listing."""
    row = FIGURES["hazards"].get(hazard_of(values))
    area, spacing = (values[f"listed_{name}"] for name in ("coverage", "spacing"))
    head_area, widest = area and Measure(area, AREA), spacing and Measure(spacing, LENGTH)
    clauses = {"layout": _("The heads' listing")} if area or spacing else {}
    if row is None:
        return Limits(head_area=head_area, spacing=widest, clauses=clauses)
    low = row.get("low_density")
    is_low = low and density < us(low["under"], DENSITY).value * (1 - 1e-9)
    return Limits(
        hose=us(row["hose"], FLOW),
        duration=table_duration(values),
        head_area=head_area or us((low if is_low else row)["coverage"], AREA),
        spacing=widest or us(row["spacing"], LENGTH),
        system_area=us(FIGURES["system_area"][row["class"]], AREA),
        clauses=clauses,
    )
