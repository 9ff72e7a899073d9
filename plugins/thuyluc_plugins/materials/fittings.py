"""The fittings of `fittings.toml`."""

from math import isnan

from thuyluc.api import LENGTH, Fitting, _, read_data
from thuyluc_plugins.materials.pipes import materials

_LABELS = {
    "elbow": _("Standard 90° elbow"),
    "elbow-45": _("45° elbow"),
    "medium-turn-elbow": _("Medium-turn 90° elbow"),
    "long-turn-elbow": _("Long-turn 90° elbow"),
    "tee": _("Tee, flow turned 90°"),
    "cross": _("Cross, flow turned 90°"),
    "butterfly-valve": _("Butterfly valve"),
    "gate-valve": _("Gate valve"),
    "check-valve": _("Swing check valve"),
    "flow-switch": _("Vane flow switch"),
    "reducer": _("Reducer, counted as a 45° elbow"),
}


def fittings() -> list[Fitting]:
    """Every fitting. It has a length only at the sizes for which the table has a figure."""
    table, foot = read_data(__file__, "fittings.toml"), LENGTH.factor("ft")
    bores = {
        dn: _bore("steel-sch30" if dn >= table["schedule_30_from"] else "steel-sch40", dn)
        for dn in table["dn"]
    }
    return [
        Fitting(
            name=name,
            label=_LABELS[name],
            lengths={
                dn: feet * foot
                for dn, feet in zip(table["dn"], entry["feet"], strict=True)
                if not isnan(feet)
            },
            bores=bores,
            code=entry["code"],
            aliases=tuple(entry["aliases"]),
            side_outlet=entry.get("side_outlet", False),
        )
        for name, entry in table["fittings"].items()
    ]


def _bore(material: str, nominal: int) -> float:
    return next(size.bore for size in materials()[material].sizes if size.nominal == nominal)
